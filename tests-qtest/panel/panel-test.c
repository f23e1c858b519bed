/*
 * The panel: wiring, size, backlight and snapshots
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bitops.h"
#include "qemu/bswap.h"
#include "qobject/qdict.h"
#include "../lcd/lcdc-harness.h"

#define STRAIGHT ",wiring=rgb888"

typedef uint32_t Colouring(uint32_t pixel);

/* Every bit of it varies, and no two neighbours are alike. */
static uint32_t pixel_at(const Setup *setup, uint32_t x, uint32_t y)
{
    uint32_t index = y * setup->width + x;

    return (index + 1) * 0x9e3779b1 >> (32 - setup->bits);
}

static Setup mode(const Kit *kit, uint32_t width, uint32_t height,
                  uint32_t bits)
{
    Setup setup = note_tft;

    setup.width = width;
    setup.height = height;
    setup.bits = bits;
    setup.base = kit->ram;
    return setup;
}

static void show(Lcdc *lcdc, const Setup *setup)
{
    uint32_t count = setup->width * setup->height;
    uint32_t size = setup->bits / 8;
    g_autofree uint8_t *bytes = g_malloc(count * size + 4);

    for (uint32_t i = 0; i < count; i++) {
        stl_le_p(bytes + i * size, pixel_at(setup, i, 0));
    }
    lcdc_power_off(lcdc);
    qtest_bufwrite(lcdc->qts, setup->base, bytes, count * size);
    lcdc_start(lcdc, setup);
    lcdc_step(lcdc, setup_frame(setup));
}

/* The mode is at the top left of a black panel of this size. */
static void assert_shown(Lcdc *lcdc, const Setup *setup, uint32_t width,
                         uint32_t height, Colouring *colour)
{
    g_autofree Picture *picture = lcdc_screendump(lcdc);

    g_assert_cmpuint(picture->width, ==, width);
    g_assert_cmpuint(picture->height, ==, height);
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++) {
            g_assert_cmphex(picture->pixels[y * width + x], ==,
                            x < setup->width && y < setup->height ?
                            colour(pixel_at(setup, x, y)) : 0);
        }
    }
}

static uint32_t black(uint32_t pixel)
{
    return 0;
}

static uint32_t unchanged(uint32_t pixel)
{
    return pixel;
}

static uint32_t swapped(uint32_t pixel)
{
    return bswap32(pixel) >> 8;
}

static uint32_t in_18_bits(uint32_t pixel)
{
    return (pixel & 0xfcfcfc) | (pixel >> 6 & 0x030303);
}

static uint32_t swapped_in_18_bits(uint32_t pixel)
{
    return in_18_bits(swapped(pixel));
}

static uint32_t from_565(uint32_t pixel)
{
    uint32_t red = pixel >> 11, green = pixel >> 5 & 63, blue = pixel & 31;

    return (red * 33 / 4) << 16 | (green * 65 / 16) << 8 | blue * 33 / 4;
}

static uint32_t from_1555_bgr(uint32_t pixel)
{
    return colour_1555(pixel);
}

static uint32_t from_1555_rgb(uint32_t pixel)
{
    return swapped(colour_1555(pixel));
}

static uint32_t from_332(uint32_t pixel)
{
    return (pixel >> 5 & 7) * 73 / 2 << 16 | (pixel >> 2 & 7) * 73 / 2 << 8 |
           (pixel & 3) * 85;
}

/* No two lines move by the same distance, which takes the slowest path. */
static uint32_t reversed(uint32_t pixel)
{
    return revbit32(pixel) >> 8;
}

static uint32_t from_one_line(uint32_t pixel)
{
    return pixel & BIT(9) ? 0xffffff : 0;
}

typedef struct Wiring {
    const char *name;
    const Kit *kit;
    const char *options;
    uint32_t bits;
    Colouring *colour;
} Wiring;

static const Wiring wirings[] = {
    { "bgr666", &kit_9261, ",wiring=bgr666", 24, swapped_in_18_bits },
    { "rgb666", &kit_9261, ",wiring=rgb666", 24, in_18_bits },
    { "bgr888", &kit_9261, ",wiring=bgr888", 24, swapped },
    { "rgb888", &kit_9261, ",wiring=RGB888", 24, unchanged },
    { "rgb565", &kit_9261, ",wiring=rgb565", 16, from_565 },
    { "bgr666-at-16-bpp", &kit_9261, ",wiring=bgr666", 16, from_1555_bgr },
    { "9rl-for-555", &kit_9rl, ",wiring=rgb666", 16, from_1555_rgb },
    { "map/332", &kit_9261, ",wiring=B1+0:R7-5:G4-2", 24, from_332 },
    { "map/reversed", &kit_9261, ",wiring=r0-7:g8-15:b16-23", 24, reversed },
    { "map/shared", &kit_9261, ",wiring=r9:g9:b9", 24, from_one_line },
    { "default/9261", &kit_9261, "", 24, swapped_in_18_bits },
    { "default/9g10", &kit_9g10, "", 24, in_18_bits },
    { "default/9263", &kit_9263, "", 24, swapped_in_18_bits },
    { "default/9rl", &kit_9rl, "", 16, from_565 },
    { "default/9g45", &kit_9g45, "", 24, unchanged },
    { "auto/9261", &kit_9261, ",wiring=auto", 24, swapped },
    { "auto/9rl", &kit_9rl, ",wiring=auto", 24, unchanged },
};

static void test_wiring(const void *data)
{
    const Wiring *w = data;
    g_autofree char *options = g_strconcat(",panel=tft-320x96", w->options,
                                           NULL);
    g_autoptr(Lcdc) lcdc = lcdc_open(w->kit, options);
    Setup setup = mode(w->kit, 320, 96, w->bits);

    show(lcdc, &setup);
    assert_shown(lcdc, &setup, 320, 96, w->colour);
}

/* Narrower and taller, wider and shorter, larger, tiny, and smaller. */
static const uint32_t sizes[][2] = {
    { 240, 120 }, { 400, 60 }, { 321, 100 }, { 4, 1 }, { 319, 92 },
};

static void test_crop_and_pad(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",panel=tft-320x96" STRAIGHT);

    for (int i = 0; i < ARRAY_SIZE(sizes); i++) {
        Setup setup = mode(&kit_9261, sizes[i][0], sizes[i][1], 24);

        show(lcdc, &setup);
        assert_shown(lcdc, &setup, 320, 96, unchanged);
    }
}

/* Without a stop in between, nothing of the larger picture may remain. */
static void test_shrink_while_running(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",panel=tft-320x96" STRAIGHT);
    Setup setup = mode(&kit_9261, 320, 96, 24);

    show(lcdc, &setup);
    setup.height = 48;
    lcdc_configure(lcdc, &setup);
    lcdc_step(lcdc, 5 * setup_frame(&setup));
    assert_shown(lcdc, &setup, 320, 96, unchanged);
}

static int64_t panel_number(Lcdc *lcdc, const char *name)
{
    g_autoptr(QDict) reply = qtest_qmp(lcdc->qts,
        "{'execute': 'qom-get', 'arguments':"
        " {'path': '/machine/panel', 'property': %s}}", name);

    return qdict_get_int(reply, "return");
}

static void test_auto(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",panel=auto");
    Setup setup = note_tft;

    assert_shown(lcdc, &setup, 320, 240, black);
    for (int i = 0; i < ARRAY_SIZE(sizes); i++) {
        setup = mode(&kit_9261, sizes[i][0], sizes[i][1], 24);
        show(lcdc, &setup);
        g_assert_cmpint(panel_number(lcdc, "width"), ==, setup.width);
        g_assert_cmpint(panel_number(lcdc, "height"), ==, setup.height);
        assert_shown(lcdc, &setup, setup.width, setup.height, swapped);
    }
    qtest_system_reset(lcdc->qts);
    assert_shown(lcdc, &setup, setup.width, setup.height, black);
}

/* Dual scan doubles the height, and an STN's shades pass by the wiring. */
static void test_auto_stn(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9263, ",panel=auto,wiring=r0:g0:b0");
    g_autofree Picture *picture = NULL;
    Setup setup = mode(&kit_9263, 64, 10, 4);

    setup.lcdcon2 = 0x8000000c;
    qtest_memset(lcdc->qts, SDRAM, 0x44, 320);
    qtest_memset(lcdc->qts, SDRAM + 320, 0x99, 320);
    lcdc_write(lcdc, DMABADDR2, SDRAM + 320);
    lcdc_start(lcdc, &setup);
    lcdc_step(lcdc, setup_frame(&setup));

    picture = lcdc_screendump(lcdc);
    g_assert_cmpuint(picture->width, ==, 64);
    g_assert_cmpuint(picture->height, ==, 20);
    for (uint32_t i = 0; i < 64 * 20; i++) {
        g_assert_cmphex(picture->pixels[i], ==,
                        (i < 640 ? 255 / 3 : 255 * 3 / 5) * 0x010101);
    }
}

static void test_frozen_by_the_clock(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",panel=auto" STRAIGHT);
    Setup setup = mode(&kit_9261, 64, 48, 24);

    show(lcdc, &setup);
    qtest_memset(lcdc->qts, SDRAM, 0, 64 * 48 * 3);
    lcdc_step(lcdc, setup_frame(&setup) / 2);
    lcdc_gate(lcdc, false);
    lcdc_step(lcdc, 2 * setup_frame(&setup));
    assert_shown(lcdc, &setup, 64, 48, unchanged);
}

static void assert_dimmed(Lcdc *lcdc, const Setup *setup, uint32_t duty)
{
    g_autofree Picture *picture = lcdc_screendump(lcdc);

    for (uint32_t i = 0; i < setup->width * setup->height; i++) {
        for (int shift = 0; shift < 24; shift += 8) {
            double full = extract32(pixel_at(setup, i, 0), shift, 8);
            double shown = extract32(picture->pixels[i], shift, 8);

            g_assert_cmpfloat_with_epsilon(shown, full * duty / 256,
                                           duty % 256 ? 1 : 0.1);
        }
    }
}

static void test_backlight(const void *dims)
{
    static const struct {
        uint32_t control, value, duty;
    } levels[] = {
        { 0xf, 200, 200 }, { 0xc, 64, 64 }, { 0xb, 64, 192 }, { 0x7, 64, 0 },
        { 0xb, 0, 256 }, { 0xf, 0, 0 }, { 0xf, 255, 255 },
    };
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, dims ?
                                     ",panel=auto,backlight=on" STRAIGHT :
                                     ",panel=auto" STRAIGHT);
    Setup setup = mode(&kit_9261, 64, 48, 24);

    show(lcdc, &setup);
    for (int i = 0; i < ARRAY_SIZE(levels); i++) {
        lcdc_write(lcdc, CONTRAST_CTR, levels[i].control);
        lcdc_write(lcdc, CONTRAST_VAL, levels[i].value);
        lcdc_step(lcdc, setup_frame(&setup));
        g_assert_cmpint(panel_number(lcdc, "backlight-duty"), ==,
                        levels[i].duty);
        assert_dimmed(lcdc, &setup, dims ? levels[i].duty : 256);
    }
}

/*
 * In mid-frame, neither the shown picture nor the rows of the next are in
 * memory any more, so both must come from the snapshot.
 */
static void test_snapshot(const void *panel)
{
    g_autofree char *options = g_strconcat(STRAIGHT ",panel=", panel, NULL);
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, options);
    g_autoptr(Lcdc) clone = NULL;
    g_autofree Picture *picture = NULL;
    Setup setup = mode(&kit_9261, 320, 96, 24);
    uint64_t half = setup_frame(&setup) / 2;

    show(lcdc, &setup);
    qtest_memset(lcdc->qts, SDRAM, 0x11, 320 * 96 * 3);
    lcdc_step(lcdc, half);
    qtest_memset(lcdc->qts, SDRAM, 0x22, 320 * 96 * 3);

    clone = lcdc_clone(lcdc, options);
    assert_shown(clone, &setup, 320, 96, unchanged);
    lcdc_step(clone, half);
    picture = lcdc_screendump(clone);
    g_assert_cmphex(picture->pixels[0], ==, pixel_at(&setup, 0, 0));
    g_assert_cmphex(picture->pixels[320 * 20], ==, 0x111111);
    g_assert_cmphex(picture->pixels[320 * 80], ==, 0x222222);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int i = 0; i < ARRAY_SIZE(wirings); i++) {
        g_autofree char *name = g_strconcat("panel/wiring/", wirings[i].name,
                                            NULL);

        qtest_add_data_func(name, &wirings[i], test_wiring);
    }
    qtest_add_func("panel/crop-and-pad", test_crop_and_pad);
    qtest_add_func("panel/shrink-while-running", test_shrink_while_running);
    qtest_add_func("panel/auto/tft", test_auto);
    qtest_add_func("panel/auto/stn", test_auto_stn);
    qtest_add_func("panel/frozen-by-the-clock", test_frozen_by_the_clock);
    qtest_add_data_func("panel/backlight/on", "on", test_backlight);
    qtest_add_data_func("panel/backlight/off", NULL, test_backlight);
    qtest_add_data_func("panel/snapshot/fixed", "tft-320x96", test_snapshot);
    qtest_add_data_func("panel/snapshot/auto", "auto", test_snapshot);
    return g_test_run();
}
