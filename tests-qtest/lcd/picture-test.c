/*
 * AT91SAM9 LCD controller: the picture, and changes in mid-frame
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bswap.h"
#include "lcdc-harness.h"

#define PIXELS  (240 * 320)
#define RED     0x001f
#define BLUE    0x7c00

static uint16_t palette_entry(uint32_t index)
{
    return index * 40503 + 0x1234;
}

static uint32_t on_18_bit_glass(const uint8_t *red_green_blue)
{
    uint32_t colour = 0;

    for (int i = 0; i < 3; i++) {
        colour = colour << 8 | (red_green_blue[i] & 0xfc) |
                 red_green_blue[i] >> 6;
    }
    return colour;
}

static uint32_t expected_colour(const uint8_t *bytes, uint32_t bits, uint32_t i)
{
    const uint8_t *p = bytes + i * bits / 8;

    if (bits <= 8) {
        return colour_1555(palette_entry(*p >> i * bits % 8 &
                                         ((1 << bits) - 1)));
    }
    return bits == 16 ? colour_1555(lduw_le_p(p)) : on_18_bit_glass(p);
}

static void test_depth(const void *data)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autofree Picture *picture = NULL;
    Setup setup = note_tft;
    uint32_t size = PIXELS * GPOINTER_TO_INT(data) / 8;
    g_autofree uint8_t *bytes = g_malloc(size);

    setup.bits = GPOINTER_TO_INT(data);
    for (uint32_t i = 0; i < size; i++) {
        bytes[i] = g_rand_int(rand);
    }
    for (uint32_t i = 0; i < 256; i++) {
        lcdc_write(lcdc, LUT + 4 * i, palette_entry(i));
    }
    qtest_bufwrite(lcdc->qts, setup.base, bytes, size);
    lcdc_start(lcdc, &setup);
    lcdc_step(lcdc, setup_frame(&setup));

    picture = lcdc_screendump(lcdc);
    g_assert_cmpuint(picture->width, ==, 240);
    g_assert_cmpuint(picture->height, ==, 320);
    for (uint32_t i = 0; i < PIXELS; i++) {
        g_assert_cmphex(picture->pixels[i], ==,
                        expected_colour(bytes, setup.bits, i));
    }
}

/* The first @split pixels are of one colour, and the rest of another. */
static void assert_split(Lcdc *lcdc, uint32_t split, uint16_t before,
                         uint16_t after)
{
    g_autofree Picture *picture = lcdc_screendump(lcdc);

    for (uint32_t i = 0; i < PIXELS; i++) {
        g_assert_cmphex(picture->pixels[i], ==,
                        colour_1555(i < split ? before : after));
    }
}

static void test_shows_completed_frames(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    qtest_memset(lcdc->qts, SDRAM, 0x11, PIXELS * 2);
    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, setup_frame(&note_tft) - 1);
    assert_split(lcdc, 0, 0, 0);
    lcdc_step(lcdc, 1);
    assert_split(lcdc, 0, 0, 0x1111);
    lcdc_power_off(lcdc);
    assert_split(lcdc, 0, 0, 0);
}

static void test_palette_in_mid_line(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    Setup setup = note_tft;
    uint64_t time = setup_pixel_time(&setup, 77, 100);

    setup.bits = 8;
    lcdc_write(lcdc, LUT, RED);
    lcdc_start(lcdc, &setup);
    lcdc_step(lcdc, time);
    lcdc_write(lcdc, LUT, BLUE);
    lcdc_step(lcdc, setup_frame(&setup) - time);
    assert_split(lcdc, 100 * 240 + 78, RED, BLUE);
}

static void test_base_in_mid_frame(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    uint64_t frame = setup_frame(&note_tft);

    qtest_memset(lcdc->qts, SDRAM, 0x11, PIXELS * 2);
    qtest_memset(lcdc->qts, SDRAM + 0x100000, 0x22, PIXELS * 2);
    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, frame / 2);
    lcdc_write(lcdc, DMABADDR1, SDRAM + 0x100000);
    lcdc_step(lcdc, frame / 2);
    assert_split(lcdc, 0, 0, 0x1111);
    lcdc_step(lcdc, frame);
    assert_split(lcdc, 0, 0, 0x2222);
}

/*
 * As line 100 begins, the DMA has read 496 words of it.  It asks for the next
 * 8 as pixel 6 leaves 492, and reads them 2 cycles later.
 */
static void test_write_races_dma(const void *data)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    Setup setup = note_tft;
    bool in_time = GPOINTER_TO_INT(data);
    uint64_t time = setup_pixel_time(&setup, 6, 100) + 2 - in_time;

    setup.base = SRAM;
    qtest_memset(lcdc->qts, SRAM, 0x11, PIXELS * 2);
    lcdc_start(lcdc, &setup);
    lcdc_step(lcdc, time);
    qtest_memset(lcdc->qts, SRAM, 0x22, PIXELS * 2);
    lcdc_step(lcdc, setup_frame(&setup) - time);
    assert_split(lcdc, 100 * 240 + 2 * (in_time ? 496 : 504), 0x1111, 0x2222);
}

static void test_largest_picture(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",panel=auto");
    g_autofree Picture *picture = NULL;
    Setup setup = note_tft;

    setup.width = setup.height = 2048;
    qtest_writew(lcdc->qts, SDRAM + (2048 * 2048 - 1) * 2, RED);
    lcdc_start(lcdc, &setup);
    lcdc_step(lcdc, setup_frame(&setup));
    picture = lcdc_screendump(lcdc);
    g_assert_cmpuint(picture->width * picture->height, ==, 2048 * 2048);
    g_assert_cmphex(picture->pixels[2048 * 2048 - 2], ==, 0);
    g_assert_cmphex(picture->pixels[2048 * 2048 - 1], ==, 0xf80000);
}

int main(int argc, char **argv)
{
    static const int depths[] = { 1, 2, 4, 8, 16, 24, 32 };

    g_test_init(&argc, &argv, NULL);
    for (int i = 0; i < ARRAY_SIZE(depths); i++) {
        g_autofree char *name = g_strdup_printf("lcdc/depth/%d", depths[i]);

        qtest_add_data_func(name, GINT_TO_POINTER(depths[i]), test_depth);
    }
    qtest_add_func("lcdc/shows-completed-frames", test_shows_completed_frames);
    qtest_add_func("lcdc/palette-in-mid-line", test_palette_in_mid_line);
    qtest_add_func("lcdc/base-in-mid-frame", test_base_in_mid_frame);
    qtest_add_data_func("lcdc/write-before-burst", GINT_TO_POINTER(true),
                        test_write_races_dma);
    qtest_add_data_func("lcdc/write-after-burst", GINT_TO_POINTER(false),
                        test_write_races_dma);
    qtest_add_func("lcdc/largest-picture", test_largest_picture);
    return g_test_run();
}
