/*
 * AT91SAM9 LCD controller: snapshots, and guests that run wild
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "lcdc-harness.h"

static void assert_same_state(Lcdc *a, Lcdc *b)
{
    static const uint32_t live[] = {
        DMAFRMPT1, DMAFRMADD1, DMACON, LCDCON1, PWRCON, IRR,
    };
    g_autofree Picture *first = lcdc_screendump(a);
    g_autofree Picture *second = lcdc_screendump(b);
    size_t size = first->width * first->height * sizeof(uint32_t);

    for (int i = 0; i < ARRAY_SIZE(live); i++) {
        g_assert_cmphex(lcdc_read(a, live[i]), ==, lcdc_read(b, live[i]));
    }
    g_assert_cmpmem(first->pixels, size, second->pixels, size);
    g_assert_cmpfloat(lcdc_statistic(a, "underflows"), ==,
                      lcdc_statistic(b, "underflows"));
}

static void test_snapshot(const void *in_underflow)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    g_autoptr(Lcdc) clone = NULL;
    Setup setup = note_tft;
    uint64_t frame = setup_frame(&setup);
    /* Three words into the burst that pixel 6 sets off. */
    uint64_t time = setup_pixel_time(&setup, 6, 100) + 4;

    setup.base = SRAM;
    lcdc_draw_ramp(lcdc, &setup);
    lcdc_start(lcdc, &setup);
    lcdc_write(lcdc, IER, LSTLN);
    lcdc_step(lcdc, frame + time);
    if (in_underflow) {
        lcdc_stall(lcdc, 50000);
        lcdc_step(lcdc, 40000);
        time += 40000;
    }
    g_assert_true(lcdc_read(lcdc, DMACON) & DMABUSY);
    g_assert_cmpint(!!(lcdc_read(lcdc, IRR) & UFLW), ==, !!in_underflow);
    /* From here on, the old picture is only in the FIFO and the panel. */
    qtest_memset(lcdc->qts, SRAM, 0x55, 240 * 320 * 2);
    lcdc_write(lcdc, ICR, LSTLN);

    clone = lcdc_clone(lcdc, "");
    assert_same_state(lcdc, clone);
    time = setup_pixel_time(&setup, 240, 319) - time;
    lcdc_step(lcdc, time);
    lcdc_step(clone, time - 1);
    g_assert_false(lcdc_irq(clone));
    lcdc_step(clone, 1);
    g_assert_true(lcdc_irq(clone));
    for (int i = 0; i < 2; i++) {
        lcdc_step(lcdc, frame);
        lcdc_step(clone, frame);
        assert_same_state(lcdc, clone);
    }
}

typedef struct WildGuest {
    const char *name;
    uint32_t lcdcon2, frame_config, base;
    uint32_t irqs;              /* of UFLW and MER, those that it raises */
} WildGuest;

static const WildGuest wild_guests[] = {
    { "tiny-frames", LCDCON2_TFT, 0x07000001, SRAM, 0 },
    { "frmsize-0", LCDCON2_TFT, 0, SDRAM, UFLW },
    { "reserved", 0x400000ff, 0x7f000001, SDRAM, UFLW },
    { "unmapped", LCDCON2_TFT, 0x07000100, 0xa0000000, MER },
    { "own-registers", LCDCON2_TFT, 0x07000400, 0x600000, MER },
    { "top-of-memory", LCDCON2_TFT, 0x07000100, 0xfffffff0, MER },
};

/* Frames of one pixel and five cycles, for a second: 20 million of them. */
static void test_wild_guest(const void *data)
{
    const WildGuest *guest = data;
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",panel=auto");

    lcdc_write(lcdc, LCDCON1, 1);
    lcdc_write(lcdc, LCDCON2, guest->lcdcon2);
    lcdc_write(lcdc, LCDFIFO, 0xffff);
    lcdc_write(lcdc, DMABADDR1, guest->base);
    lcdc_write(lcdc, DMAFRMCFG, guest->frame_config);
    lcdc_write(lcdc, DMACON, DMAEN);
    lcdc_write(lcdc, IER, UFLW | MER);
    lcdc_write(lcdc, PWRCON, LCD_PWR);
    lcdc_step(lcdc, 100000000);

    g_assert_cmpfloat(lcdc_statistic(lcdc, "frames"), ==, 20000000);
    g_assert_cmphex(lcdc_read(lcdc, ISR), ==, guest->irqs);
    lcdc_power_off(lcdc);
}

static void test_log_is_bounded(void)
{
    const char *path = temp_file("", 0);
    g_autofree char *options = NULL, *log = NULL;
    g_auto(GStrv) lines = NULL;
    Lcdc *lcdc;

    options = g_strdup_printf(" -d guest_errors -D %s", path);
    lcdc = lcdc_open(&kit_9261, options);
    for (int i = 0; i < 1000; i++) {
        lcdc_write(lcdc, 0x400, i);
    }
    lcdc_close(lcdc);
    g_assert_true(g_file_get_contents(path, &log, NULL, NULL));
    lines = g_strsplit(g_strchomp(log), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, 100);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_data_func("lcdc/snapshot/in-burst", NULL, test_snapshot);
    qtest_add_data_func("lcdc/snapshot/in-underflow", "", test_snapshot);
    for (int i = 0; i < ARRAY_SIZE(wild_guests); i++) {
        g_autofree char *name = g_strconcat("lcdc/wild/", wild_guests[i].name,
                                            NULL);

        qtest_add_data_func(name, &wild_guests[i], test_wild_guest);
    }
    qtest_add_func("lcdc/wild/log-is-bounded", test_log_is_bounded);
    return g_test_run();
}
