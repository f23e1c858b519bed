/*
 * Driving the AT91SAM9 LCD controller from a qtest
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bswap.h"
#include "qobject/qdict.h"
#include "qobject/qnum.h"
#include "lcdc-harness.h"

#define PMC 0xfffffc00
#define RAMP_LENGTH 0x8000

const Kit kit_9261 = {
    "at91sam9261ek", 0x600000, PMC + 0x00, PMC + 0x04, 17, SDRAM
};
const Kit kit_9g10 = {
    "at91sam9g10ek", 0x600000, PMC + 0x00, PMC + 0x04, 17, SDRAM
};
const Kit kit_9263 = {
    "at91sam9263ek", 0x700000, PMC + 0x10, PMC + 0x14, 26, SDRAM
};
const Kit kit_9rl = {
    "at91sam9rlek", 0x500000, PMC + 0x10, PMC + 0x14, 23, SDRAM
};
const Kit kit_9g45 = {
    "at91sam9m10g45ek", 0x500000, PMC + 0x10, PMC + 0x14, 23, 0x70000000
};

const Setup note_tft = {
    .width = 240, .height = 320, .bits = 16, .clkval = 9,
    .hsync = 5, .hback = 17, .hfront = 11,
    .vsync = 1, .vback = 4, .vfront = 2,
    .base = SDRAM, .burst = 8,
};

static Lcdc *launch(const Kit *kit, const char *options, const char *more)
{
    Lcdc *lcdc = g_new(Lcdc, 1);

    lcdc->kit = kit;
    lcdc->qts = qtest_initf("-M %s,mck=100000000%s %s", kit->machine, options,
                            more);
    qtest_irq_intercept_out_named(lcdc->qts, "/machine/soc/lcdc", "sysbus-irq");
    return lcdc;
}

Lcdc *lcdc_open(const Kit *kit, const char *options)
{
    Lcdc *lcdc = launch(kit, options, "");

    lcdc_gate(lcdc, true);
    return lcdc;
}

void lcdc_close(Lcdc *lcdc)
{
    qtest_quit(lcdc->qts);
    g_free(lcdc);
}

Lcdc *lcdc_clone(Lcdc *lcdc, const char *options)
{
    const char *path = temp_file("", 0);
    Lcdc *clone = launch(lcdc->kit, options, "-incoming defer");

    run_migration(lcdc->qts, "migrate", path);
    qtest_qmp_assert_success(lcdc->qts, "{'execute': 'cont'}");

    /* qtest's clock is not part of a snapshot. */
    qtest_clock_set(clone->qts, qtest_clock_step(lcdc->qts, 1));
    run_migration(clone->qts, "migrate-incoming", path);
    return clone;
}

uint32_t lcdc_read(Lcdc *lcdc, uint32_t offset)
{
    return qtest_readl(lcdc->qts, lcdc->kit->lcdc + offset);
}

void lcdc_write(Lcdc *lcdc, uint32_t offset, uint32_t value)
{
    qtest_writel(lcdc->qts, lcdc->kit->lcdc + offset, value);
}

void lcdc_gate(Lcdc *lcdc, bool open)
{
    const Kit *kit = lcdc->kit;

    qtest_writel(lcdc->qts, open ? kit->clock_on : kit->clock_off,
                 1u << kit->clock_bit);
}

bool lcdc_irq(Lcdc *lcdc)
{
    return qtest_get_irq(lcdc->qts, 0);
}

void lcdc_step(Lcdc *lcdc, uint64_t cycles)
{
    if (cycles) {
        qtest_clock_step(lcdc->qts, cycles * CYCLE_NS);
    }
}

/* It looks at the pin alone, so it is the timer that must raise it. */
void lcdc_expect_irq(Lcdc *lcdc, uint32_t irq, uint64_t cycles)
{
    lcdc_write(lcdc, IDR, ~irq);
    lcdc_write(lcdc, ICR, irq);
    lcdc_write(lcdc, IER, irq);
    lcdc_step(lcdc, cycles - 1);
    g_assert_false(lcdc_irq(lcdc));
    lcdc_step(lcdc, 1);
    g_assert_true(lcdc_irq(lcdc));
    g_assert_cmphex(lcdc_read(lcdc, ISR), ==, irq);
}

void lcdc_configure(Lcdc *lcdc, const Setup *s)
{
    uint32_t pixel_size = s->bits > 16 ? 2 + s->bits / 8
                                       : g_bit_nth_lsf(s->bits, -1);

    lcdc_write(lcdc, LCDCON1, s->clkval << 12);
    lcdc_write(lcdc, LCDCON2, (s->lcdcon2 ?: LCDCON2_TFT) | pixel_size << 5);
    lcdc_write(lcdc, LCDTIM1, (s->vsync - 1) << 16 | s->vback << 8 | s->vfront);
    lcdc_write(lcdc, LCDTIM2,
               (s->hfront - 1) << 21 | (s->hsync - 1) << 8 | (s->hback - 1));
    lcdc_write(lcdc, LCDFRMCFG, (s->width - 1) << 21 | (s->height - 1));
    lcdc_write(lcdc, LCDFIFO, s->threshold ?: 512 - (2 * s->burst + 3));
    lcdc_write(lcdc, DMABADDR1, s->base);
    lcdc_write(lcdc, DMAFRMCFG,
               (s->burst - 1) << 24 | s->width * s->height * s->bits / 32);
}

void lcdc_start(Lcdc *lcdc, const Setup *setup)
{
    lcdc_configure(lcdc, setup);
    lcdc_write(lcdc, DMACON, DMARST);
    lcdc_write(lcdc, DMACON, DMAEN);
    lcdc_write(lcdc, PWRCON, setup->guard << 1 | LCD_PWR);
}

void lcdc_power_off(Lcdc *lcdc)
{
    lcdc_write(lcdc, PWRCON, lcdc_read(lcdc, PWRCON) & ~LCD_PWR);
    for (int i = 0; lcdc_read(lcdc, PWRCON) & LCD_BUSY; i++) {
        g_assert_cmpint(i, <, 1000);
        lcdc_step(lcdc, 100000);
    }
}

uint64_t setup_dot(const Setup *s)
{
    return 2 * (s->clkval + 1);
}

uint64_t setup_line(const Setup *s)
{
    return (1 + s->hsync + s->hback + s->width + s->hfront) * setup_dot(s);
}

uint64_t setup_frame(const Setup *s)
{
    return (s->vback + s->height + s->vfront) * setup_line(s);
}

uint64_t setup_pixel_time(const Setup *s, uint32_t x, uint32_t y)
{
    return (s->vback + y) * setup_line(s) +
           (1 + s->hsync + s->hback + x) * setup_dot(s);
}

double lcdc_statistic(Lcdc *lcdc, const char *name)
{
    g_autoptr(QDict) reply = qtest_qmp(lcdc->qts,
        "{'execute': 'qom-get', 'arguments':"
        " {'path': '/machine/soc/lcdc', 'property': %s}}", name);

    return qdict_get_double(reply, "return");
}

void lcdc_stall(Lcdc *lcdc, uint64_t cycles)
{
    g_autofree char *length = g_strdup_printf("%" PRIu64 "ns",
                                              cycles * CYCLE_NS);

    qtest_qmp_assert_success(lcdc->qts,
        "{'execute': 'qom-set', 'arguments':"
        " {'path': '/machine', 'property': 'stall', 'value': %s}}", length);
}

Picture *lcdc_screendump(Lcdc *lcdc)
{
    const char *path = temp_file("", 0);
    g_autofree char *ppm = NULL;
    uint32_t width, height;
    const uint8_t *rgb;
    Picture *picture;
    gsize size;

    qtest_qmp_assert_success(lcdc->qts,
        "{'execute': 'screendump', 'arguments': {'filename': %s}}", path);
    g_assert_true(g_file_get_contents(path, &ppm, &size, NULL));
    g_assert_cmpint(sscanf(ppm, "P6 %u %u", &width, &height), ==, 2);

    picture = g_malloc(sizeof(*picture) + width * height * sizeof(uint32_t));
    picture->width = width;
    picture->height = height;
    rgb = (uint8_t *)ppm + size - width * height * 3;
    for (uint32_t i = 0; i < width * height; i++, rgb += 3) {
        picture->pixels[i] = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
    }
    return picture;
}

uint32_t colour_1555(uint16_t pixel)
{
    uint32_t colour = 0;

    for (int i = 0; i < 3; i++) {
        uint32_t six = (pixel >> 5 * i & 0x1f) << 1 | pixel >> 15;

        colour = colour << 8 | six << 2 | six >> 4;
    }
    return colour;
}

void lcdc_draw_ramp(Lcdc *lcdc, const Setup *setup)
{
    uint32_t count = setup->width * setup->height;
    g_autofree uint16_t *pixels = g_new(uint16_t, count);

    for (uint32_t i = 0; i < count; i++) {
        pixels[i] = cpu_to_le16(i % RAMP_LENGTH);
    }
    qtest_bufwrite(lcdc->qts, setup->base, pixels, count * 2);
}

uint32_t lcdc_ramp_shift(Lcdc *lcdc)
{
    g_autofree Picture *picture = lcdc_screendump(lcdc);
    uint32_t count = picture->width * picture->height;

    for (uint32_t shift = 0; shift < count; shift++) {
        uint32_t i = 0;

        while (i < count && picture->pixels[(i + shift) % count] ==
                            colour_1555(i % RAMP_LENGTH)) {
            i++;
        }
        if (i == count) {
            return shift;
        }
    }
    g_error("the panel does not show the ramp");
}
