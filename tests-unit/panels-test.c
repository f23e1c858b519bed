/*
 * Panel set-ups from public board code: picture, period, and no underflow
 *
 * The AP7000 has the same controller, with 2D addressing and big-endian order;
 * its boards are run on a 9263.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "harness/kit.h"

#define FRAMES 10

typedef enum Driver {
    LINUX,
    U_BOOT,
    AT91LIB,
    KEIL,
    HYDRA,
} Driver;

typedef struct Panel {
    const char *name;
    const char *variant;        /* in the table, several */
    Driver driver;
    uint32_t width, height;
    uint32_t khz;               /* the dot clock that the source asks for */
    uint32_t h[3], v[3];        /* sync, back porch, front porch */
    uint32_t lcdcon2;
    double hz;                  /* at that clock, with no lead-in */
    uint32_t lead_in;           /* if it is not 1 */
} Panel;

static const Panel panels[] = {
    { "sp06q002", "9261 9g10", LINUX, 320, 240, 1440,
      { 1, 1, 1 }, { 1, 0, 0 }, 0x80008000, 72.3 },
    { "tx09d50", "9261 9g10 9263 9rl", LINUX, 240, 320, 4965,
      { 5, 1, 33 }, { 1, 1, 0 }, 0x80008082, 55.4 },
    { "tx09d70-neocore", "9263", LINUX, 240, 320, 5000,
      { 5, 1, 33 }, { 1, 1, 0 }, 0x80008082, 55.8 },
    { "ek-u-boot", "9261 9263", U_BOOT, 240, 320, 4965,
      { 5, 1, 33 }, { 1, 1, 0 }, 0x80008662, 55.4 },
    { "ek-at91lib", "9261 9g10 9263 9rl", AT91LIB, 240, 320, 4608,
      { 5, 17, 11 }, { 1, 4, 2 }, 0x800080a2, 51.8 },
    { "tx09d71-keil", "9261 9263", KEIL, 240, 320, 5001,
      { 5, 17, 81 }, { 1, 4, 2 }, 0x800080a2, 44.7 },
    { "9m10g45ek", "9g45es 9g45", LINUX, 480, 272, 9000,
      { 45, 1, 1 }, { 1, 40, 1 }, 0x800086c2, 54.6 },
    { "9m10g45ek-u-boot", "9g45es 9g45", U_BOOT, 480, 272, 9000,
      { 45, 1, 1 }, { 1, 40, 1 }, 0x80008062, 54.6 },
    { "9g45ek-at91lib", "9g45es 9g45", AT91LIB, 480, 272, 7834,
      { 5, 5, 5 }, { 4, 4, 4 }, 0x800086a2, 56.5, 2 },
    { "embest-4.3", "9g45es 9g45", AT91LIB, 480, 272, 7834,
      { 41, 5, 5 }, { 4, 4, 4 }, 0x800086a2, 52.7, 2 },
    { "embest-7", "9g45es 9g45", LINUX, 800, 480, 9000,
      { 45, 1, 1 }, { 1, 40, 1 }, 0x800086c2, 20.4 },
    { "embest-7-android", "9g45es 9g45", LINUX, 800, 480, 40000,
      { 1, 210, 45 }, { 1, 132, 22 }, 0x80008682, 59.7 },
    { "multek", "9g45", LINUX, 800, 480, 15000,
      { 48, 40, 40 }, { 3, 29, 13 }, 0x80008682, 31.0 },
    { "skov-l2rt", "9263", LINUX, 800, 480, 30000,
      { 3, 85, 1 }, { 3, 32, 1 }, 0x80008682, 65.8 },
    { "skov-l6whrt", "9263", LINUX, 800, 480, 33000,
      { 3, 43, 154 }, { 3, 20, 47 }, 0x80008682, 60.3 },
    { "skov-70wvw2az0", "9263", LINUX, 800, 480, 33000,
      { 0, 0, 256 }, { 0, 45, 0 }, 0x80008682, 59.5 },
    { "otc570", "9263", U_BOOT, 640, 480, 25175,
      { 5, 112, 1 }, { 1, 35, 5 }, 0x80008662, 63.9 },
    { "vl-ma2sc", "9263", U_BOOT, 320, 240, 6500,
      { 5, 68, 20 }, { 2, 18, 4 }, 0x80009762, 60.1 },
    { "gurnard-1", "9g45es 9g45", U_BOOT, 480, 272, 4167,
      { 1, 1, 1 }, { 1, 4, 2 }, 0x80008682, 31.0 },
    { "gurnard-2", "9g45es 9g45", U_BOOT, 480, 272, 4167,
      { 10, 2, 2 }, { 10, 2, 2 }, 0x80008682, 30.6 },
    { "ghi-cp7", "9rl", HYDRA, 800, 480, 24000,
      { 1, 46, 16 }, { 1, 23, 7 }, 0x80008082, 54.4 },
    { "ghi-t43", "9rl", HYDRA, 480, 272, 20000,
      { 41, 2, 2 }, { 10, 2, 2 }, 0x80008682, 133.2 },
    { "ghi-te35", "9rl", HYDRA, 320, 240, 15000,
      { 41, 29, 51 }, { 10, 3, 16 }, 0x80008682, 126.4 },
    { "ltv350qv", "9263", LINUX, 320, 240, 6891,
      { 16, 17, 33 }, { 1, 10, 10 }, 0x00008ea2, 68.7 },
    { "tcg057vglad", "9263", LINUX, 640, 480, 25180,
      { 64, 64, 96 }, { 15, 34, 11 }, 0x00008682, 55.5 },
    { "tcg057qvlad", "9263", LINUX, 320, 240, 6300,
      { 64, 34, 46 }, { 12, 7, 15 }, 0x00008682, 51.8 },
    { "ph320240t", "9263", LINUX, 320, 240, 6300,
      { 30, 38, 20 }, { 3, 15, 5 }, 0x00008682, 59.4 },
    { "tcg075vg2ad", "9263", LINUX, 640, 480, 25180,
      { 64, 96, 96 }, { 64, 34, 8 }, 0x000086a2, 53.8 },
    { "hda350t-lv", "9263", LINUX, 320, 240, 6891,
      { 20, 48, 18 }, { 2, 18, 4 }, 0x00008ea2, 64.8 },
    { "lq043t3dx02", "9263", LINUX, 480, 272, 9000,
      { 41, 2, 2 }, { 1, 3, 9 }, 0x000086a2, 60.4 },
    { "lb104v03", "9263", LINUX, 640, 480, 25100,
      { 12, 90, 70 }, { 2, 30, 15 }, 0x00008682, 58.9 },
    /* No board has this one: 50 MHz / (2051 x 2050). */
    { "largest", "9g45", LINUX, 2048, 2048, 50000,
      { 1, 1, 1 }, { 1, 1, 1 }, 0x80008062, 11.9 },
};

static bool is_9g45(const Panel *p)
{
    return g_str_has_prefix(p->variant, "9g45");
}

static bool is_stn(const Panel *p)
{
    return (p->lcdcon2 & 3) == 0;
}

static bool is_big_endian(const Panel *p)
{
    return !(p->lcdcon2 >> 31);
}

static uint32_t depth(const Panel *p)
{
    static const uint32_t bits[] = { 1, 2, 4, 8, 16, 24, 32 };

    return bits[(p->lcdcon2 >> 5) & 7];
}

static uint32_t cycles_per_count(const Panel *p)
{
    return g_str_equal(p->variant, "9g45") ? 1 : 2;
}

static uint32_t clkval(const Panel *p)
{
    uint32_t mck = is_9g45(p) ? 133333 : 100000;
    uint32_t ratio = (mck + p->khz - 1) / p->khz;

    switch (p->driver) {
    case LINUX:
        return ratio / cycles_per_count(p) - 1;
    case U_BOOT:
        return ratio / 2 - 1;
    case AT91LIB:
        return mck / 2 / p->khz - 2;
    case KEIL:
        return 9;
    default:
        return (50000 + p->khz - 1) / p->khz - 1;
    }
}

/* The drivers raise a length of 0 to 1. */
static uint32_t field(uint32_t length)
{
    return MAX(length, 1) - 1;
}

static uint32_t vertical_back_porch(const Panel *p)
{
    return p->v[1] + (p->driver == HYDRA ? p->v[0] : 0);
}

static uint32_t data_dots(const Panel *p)
{
    return is_stn(p) ? p->width / 4 : p->width;
}

static KitSetUp program(const Panel *p)
{
    KitSetUp s = {
        .variant = p->variant,
        .lcdcon1 = CLKVAL(clkval(p)),
        .lcdcon2 = p->lcdcon2,
        .lcdtim1 = field(p->lead_in) << 24 | field(p->v[0]) << 16 |
                   vertical_back_porch(p) << 8 | p->v[2],
        .lcdtim2 = field(p->h[2]) << 21 | field(p->h[0]) << 8 | field(p->h[1]),
        .lcdfrmcfg = FRAME_SIZE(data_dots(p), p->height),
        .words = p->width * p->height * depth(p) / 32,
        .two_d = is_big_endian(p),
    };

    if (p->driver == U_BOOT) {
        s.lcdtim1 |= 1u << 31;
        s.threshold = g_str_equal(p->variant, "9263") ? 2029 : 493;
    } else if (p->driver == HYDRA) {
        s.burst = 5;
    } else if (p->driver != LINUX) {
        s.burst = 4;
        s.threshold = 2037;
    }
    return s;
}

static uint32_t palette_entry(const Panel *p, uint32_t index)
{
    return is_stn(p) ? 0x1f * (index & 1) : (index * 40503) & 0xffff;
}

static uint32_t pixel_in_memory(const Panel *p, const uint8_t *memory,
                                uint32_t index)
{
    uint32_t bytes = depth(p) / 8;
    uint32_t pixel = 0;

    if (depth(p) == 1) {
        return (memory[index / 8] >> index % 8) & 1;
    }
    for (uint32_t i = 0; i < bytes; i++) {
        pixel = pixel << 8 | (is_big_endian(p)
                              ? memory[(index * bytes + i) ^ 3]
                              : memory[index * bytes + bytes - 1 - i]);
    }
    return pixel;
}

static uint32_t pins_for(const Panel *p, uint32_t pixel)
{
    uint32_t v = depth(p) <= 8 ? palette_entry(p, pixel) : pixel;

    if (is_stn(p)) {
        return pixel ? 0xffffff : 0;
    }
    if (depth(p) >= 24) {
        return v & 0xffffff;
    }
    if (is_9g45(p) || g_str_equal(p->variant, "9g10")) {
        return (v & 0xf800) << 8 | (v & 0x7e0) << 5 | (v & 0x1f) << 3;
    }
    return (v & 0x7c00) << 9 | (v & 0x3e0) << 6 | (v & 0x1f) << 3 |
           (v >> 15) * 0x040404;
}

static void check_picture(const Panel *p, Kit *kit)
{
    uint32_t invert = p->lcdcon2 & 0x100 ? 0xffffff : 0;

    for (uint32_t i = 0; i < p->width * p->height; i++) {
        uint32_t pixel = pixel_in_memory(p, kit->ram->bytes, i);

        g_assert_cmphex(screen_pixel(&kit->screen, i % p->width, i / p->width),
                        ==, pins_for(p, pixel) ^ invert);
    }
}

static void check_period(const Panel *p, uint64_t period)
{
    uint64_t dot = (clkval(p) + 1) * cycles_per_count(p);
    uint64_t lines = vertical_back_porch(p) + p->height + p->v[2];
    uint32_t added = MAX(p->lead_in, 1) + !p->h[0] + !p->h[1];
    uint32_t dots = p->h[0] + p->h[1] + data_dots(p) + p->h[2];

    g_assert_cmpuint(period, ==, (dots + added) * lines * dot);
    g_assert_cmpfloat_with_epsilon(p->khz * 1e3 / (period / dot -
                                                   added * lines),
                                   p->hz, 0.051);
}

static void check_panel(const Panel *p)
{
    KitSetUp set_up = program(p);
    g_autoptr(Kit) kit = kit_start(&set_up);
    uint64_t period;

    kit_scribble(kit, p->khz);
    for (uint32_t i = 0; i < 256; i++) {
        rig_write(kit, LUT + 4 * i, palette_entry(p, i));
    }
    period = kit_frame_period(kit);
    check_period(p, period);
    /* Each frame meets the memory's refreshes at other places. */
    rig_run(kit, FRAMES * period);
    check_picture(p, kit);
    g_assert_cmphex(rig_read(kit, IRR), ==, IRQ_LN | IRQ_LSTLN | IRQ_EOF);
}

static void test_panel(const void *data)
{
    Panel panel = *(const Panel *)data;
    g_auto(GStrv) variants = g_strsplit(panel.variant, " ", 0);

    for (char **variant = variants; *variant; variant++) {
        g_test_message("on the %s", *variant);
        panel.variant = *variant;
        check_panel(&panel);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(panels); i++) {
        g_autofree char *path = g_strconcat("/panels/", panels[i].name, NULL);

        g_test_add_data_func(path, &panels[i], test_panel);
    }
    return g_test_run();
}
