/*
 * The S3C2440's LCD controller: from memory to the panel
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "lcd.h"

/* The pictures of the format tests, and enough time to show one twice. */
#define WIDTH       48
#define HEIGHT      6
#define SHOW_NS     1000000

#define RED_SHADES      0xfdb97520
#define GREEN_SHADES    0x13468ace
#define BLUE_SHADES     0x5f2a

static uint8_t memory[4096];

typedef struct Format {
    const char *name;
    uint32_t lcdcon1;
    uint32_t lcdcon5;
    unsigned bits;
    uint32_t (*colour)(uint32_t pixel);
} Format;

/* Where a picture lies in memory[], in bytes. */
typedef struct View {
    unsigned start;
    unsigned pitch;
} View;

static uint16_t palette_entry(uint32_t index)
{
    return 0x9e37 * (index + 1);
}

static void start(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2440);

    mini2440_start("-M panel=auto");
    for (int i = 0; i < sizeof(memory); i++) {
        memory[i] = g_rand_int(rand);
    }
    memwrite(BUFFER, memory, sizeof(memory));
    for (int i = 0; i < 256; i++) {
        writel(PALETTE + 4 * i, palette_entry(i));
    }
    writel(REDLUT, RED_SHADES);
    writel(GREENLUT, GREEN_SHADES);
    writel(BLUELUT, BLUE_SHADES);
}

static uint32_t rgb(uint32_t red, uint32_t green, uint32_t blue)
{
    return red << 16 | green << 8 | blue;
}

static uint32_t tft_565(uint32_t p)
{
    return rgb(p >> 11 << 3, (p >> 5 & 63) << 2, (p & 31) << 3);
}

static uint32_t tft_5551(uint32_t p)
{
    return rgb(p >> 11 << 3, (p >> 6 & 31) << 3, (p >> 1 & 31) << 3) |
           (p & 1) * 0x040404;
}

static uint32_t tft_inverted(uint32_t p)
{
    return tft_565(p) ^ 0xffffff;
}

static uint32_t palette_565(uint32_t p)
{
    return tft_565(palette_entry(p));
}

static uint32_t palette_5551(uint32_t p)
{
    return tft_5551(palette_entry(p));
}

static uint32_t tft_low(uint32_t p)
{
    return p & 0xffffff;
}

static uint32_t tft_high(uint32_t p)
{
    return p >> 8;
}

static uint32_t shades(uint32_t red, uint32_t green, uint32_t blue)
{
    /* 255 times 0, 1/7, 1/5, 1/4, 1/3, 2/5, 3/7, 1/2, and so on back to 1. */
    static const uint8_t duty[] = { 0, 36, 51, 64, 85, 102, 109, 128, 146, 153,
                                    170, 182, 191, 204, 219, 255 };

    return rgb(duty[red & 15], duty[green & 15], duty[blue & 15]);
}

static uint32_t stn_1(uint32_t p)
{
    return p * 0xffffff;
}

static uint32_t stn_4(uint32_t p)
{
    return shades(p, p, p);
}

static uint32_t stn_2(uint32_t p)
{
    return stn_4(BLUE_SHADES >> 4 * p);
}

static uint32_t stn_332(uint32_t p)
{
    return shades(RED_SHADES >> 4 * (p >> 5), GREEN_SHADES >> 4 * (p >> 2 & 7),
                  BLUE_SHADES >> 4 * (p & 3));
}

static uint32_t stn_444(uint32_t p)
{
    return shades(p >> 8, p >> 4, p);
}

static uint32_t stn_565(uint32_t p)
{
    return shades(p >> 12, p >> 7, p >> 1);
}

static const Format formats[] = {
    { "tft-16", TFT | BPPMODE(12), FRM565, 16, tft_565 },
    { "tft-16-5551", TFT | BPPMODE(12), 0, 16, tft_5551 },
    { "tft-16-inverted", TFT | BPPMODE(12), FRM565 | INVVD, 16, tft_inverted },
    { "tft-1", TFT | BPPMODE(8), FRM565, 1, palette_565 },
    { "tft-2", TFT | BPPMODE(9), 0, 2, palette_5551 },
    { "tft-4", TFT | BPPMODE(10), FRM565, 4, palette_565 },
    { "tft-8", TFT | BPPMODE(11), FRM565, 8, palette_565 },
    { "tft-8-5551", TFT | BPPMODE(11), 0, 8, palette_5551 },
    { "tft-24", TFT | BPPMODE(13), 0, 32, tft_low },
    { "tft-24-high", TFT | BPPMODE(13), BPP24BL, 32, tft_high },
    { "stn-1", STN_4 | BPPMODE(0), 0, 1, stn_1 },
    { "stn-2", STN_8 | BPPMODE(1), 0, 2, stn_2 },
    { "stn-4", STN_4 | BPPMODE(2), 0, 4, stn_4 },
    { "stn-4-dual", STN_DUAL4 | BPPMODE(2), 0, 4, stn_4 },
    { "stn-8", STN_8 | BPPMODE(3), 0, 8, stn_332 },
    { "stn-8-dual", STN_DUAL4 | BPPMODE(3), 0, 8, stn_332 },
    { "stn-12", STN_8 | BPPMODE(4), 0, 12, stn_444 },
    { "stn-12-unpacked", STN_4 | BPPMODE(5), 0, 16, stn_444 },
    { "stn-16", STN_8 | BPPMODE(6), 0, 16, stn_565 },
};

static const Format *const rgb565 = &formats[0];

static unsigned line_bytes(const Format *format)
{
    return WIDTH * format->bits / 8;
}

static void set_view(const Format *format, View view)
{
    bool dual = (format->lcdcon1 & TFT) == STN_DUAL4;
    uint32_t base = BUFFER + view.start;

    writel(LCDSADDR1, base >> 1);
    writel(LCDSADDR2, (base + view.pitch * HEIGHT / (1 + dual)) >> 1);
    writel(LCDSADDR3, (view.pitch - line_bytes(format)) / 2 << 11 |
                      line_bytes(format) / 2);
}

static void show(const Format *format, uint32_t swaps, View view)
{
    uint32_t panel = format->lcdcon1 & TFT;
    unsigned lines = panel == STN_DUAL4 ? HEIGHT / 2 : HEIGHT;
    unsigned dots = WIDTH;

    if (panel != TFT) {
        dots = WIDTH * (format->bits >= 8 ? 3 : 1) / (panel == STN_8 ? 8 : 4);
    }
    writel(LCDCON1, 0);
    writel(LCDCON2, (lines - 1) << 14);
    writel(LCDCON3, (dots - 1) << 8);
    writel(LCDCON5, format->lcdcon5 | swaps);
    set_view(format, view);
    writel(LCDCON1, CLKVAL(8) | format->lcdcon1 | ENVID);
    clock_step(SHOW_NS);
}

/* Pixel @x of the line at @line, bit by bit. */
static uint32_t pixel_at(const uint8_t *line, unsigned x, unsigned bits,
                         uint32_t swaps)
{
    static const uint8_t display_order[4][4] = {
        [0] = { 3, 2, 1, 0 },
        [HWSWP] = { 1, 0, 3, 2 },
        [BSWP] = { 0, 1, 2, 3 },
        [BSWP | HWSWP] = { 2, 3, 0, 1 },
    };
    uint32_t pixel = 0;

    for (unsigned bit = x * bits; bit < (x + 1) * bits; bit++) {
        uint8_t byte = line[bit / 32 * 4 + display_order[swaps][bit / 8 % 4]];

        pixel = pixel << 1 | (byte >> (7 - bit % 8) & 1);
    }
    return pixel;
}

static void assert_picture(const Format *format, uint32_t swaps, View view)
{
    const char header[] = "P6\n" stringify(WIDTH) " " stringify(HEIGHT)
                          "\n255\n";
    const char *path = temp_file("", 0);
    g_autofree char *ppm = NULL;
    const uint8_t *shown;

    qtest_qmp_assert_success(global_qtest,
        "{'execute': 'screendump', 'arguments': {'filename': %s}}", path);
    g_assert_true(g_file_get_contents(path, &ppm, NULL, NULL));
    g_assert_true(g_str_has_prefix(ppm, header));

    shown = (uint8_t *)ppm + strlen(header);
    for (unsigned y = 0; y < HEIGHT; y++) {
        const uint8_t *line = memory + view.start + y * view.pitch;

        for (unsigned x = 0; x < WIDTH; x++, shown += 3) {
            uint32_t pixel = pixel_at(line, x, format->bits, swaps);

            g_assert_cmphex(rgb(shown[0], shown[1], shown[2]), ==,
                            format->colour(pixel));
        }
    }
}

static void test_formats(void)
{
    start();
    for (const Format *f = formats; f < formats + ARRAY_SIZE(formats); f++) {
        View view = { 0, line_bytes(f) };

        for (uint32_t swaps = 0; swaps <= (BSWP | HWSWP); swaps++) {
            g_test_message("%s, swaps %u", f->name, swaps);
            show(f, swaps, view);
            assert_picture(f, swaps, view);
        }
    }
    g_assert_cmpint(statistic("underflows"), ==, 0);
}

/* A window moves over a wider screen, by odd numbers of halfwords too. */
static void test_scrolling(void)
{
    start();
    for (unsigned pitch = 200; pitch <= 202; pitch += 2) {
        show(rgb565, HWSWP, (View) { 0, pitch });
        for (unsigned step = 0; step < 6; step++) {
            View view = { step * pitch + step * step * 2, pitch };

            set_view(rgb565, view);
            clock_step(SHOW_NS);
            assert_picture(rgb565, HWSWP, view);
        }
    }
}

static void test_pagewidth_zero(void)
{
    View view = { 0, line_bytes(rgb565) };

    start();
    show(rgb565, HWSWP, view);
    writel(LCDSADDR3, 0);
    clock_step(SHOW_NS);
    assert_picture(rgb565, HWSWP, view);
}

static uint32_t temporary_colour(uint32_t p)
{
    return 0x123456;
}

static void test_tpal(void)
{
    const Format filled = { .bits = 16, .colour = temporary_colour };
    View view = { 0, line_bytes(rgb565) };

    start();
    show(rgb565, HWSWP, view);
    writel(TPAL, BIT(24) | 0x123456);
    clock_step(SHOW_NS);
    assert_picture(&filled, 0, view);
    writel(TPAL, 0x123456);
    clock_step(SHOW_NS);
    assert_picture(rgb565, HWSWP, view);
}

static void test_migration(void)
{
    const Format *format = &formats[6];
    View view = { 2, 102 };

    start();
    show(format, BSWP, view);
    clock_step(HCLK_NS - 1);
    mini2440_migrate();
    view.start = 300;
    set_view(format, view);
    clock_step(SHOW_NS);
    assert_picture(format, BSWP, view);
    assert_register(PALETTE + 4 * 77, palette_entry(77));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/s3c24xx/picture/formats", test_formats);
    qtest_add_func("/s3c24xx/picture/scrolling", test_scrolling);
    qtest_add_func("/s3c24xx/picture/pagewidth-zero", test_pagewidth_zero);
    qtest_add_func("/s3c24xx/picture/tpal", test_tpal);
    qtest_add_func("/s3c24xx/picture/migration", test_migration);
    return g_test_run();
}
