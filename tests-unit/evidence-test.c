/*
 * The AT91 LCDC against values from outside the project: what people saw on
 * real boards, the datasheets, and Atmel's application note 6300
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "harness/kit.h"

/* The 240x320 TFT of the 9263-EK, as Linux programs it. */
static const KitSetUp ek_tft = {
    .variant = "9263",
    .lcdcon1 = CLKVAL(9),
    .lcdcon2 = 0x80008082,
    .lcdtim1 = 0x00000100,
    .lcdtim2 = 32 << 21 | 4 << 8,
    .lcdfrmcfg = FRAME_SIZE(240, 320),
    .words = 240 * 320 / 2,
};

/* The 320x240 mono STN of the 9261-EK. */
static const KitSetUp ek_stn = {
    .variant = "9261",
    .lcdcon1 = CLKVAL(34),
    .lcdcon2 = 0x80008000,
    .lcdfrmcfg = 0x09e000ef,
    .words = 320 * 240 / 32,
};

#define EK_TFT_CYCLES   (89880 * 20)

typedef struct Chip {
    const char *variant;
    bool rgb565;
    bool new_divider;
} Chip;

static const Chip chips[] = {
    { "9261" }, { "9g10", true }, { "9263" }, { "9rl" }, { "9g45es", true },
    { "9g45", true, true },
};

#define FOR_EACH_CHIP(chip) \
    for (const Chip *chip = chips; chip < chips + G_N_ELEMENTS(chips); chip++)

static uint64_t frame_period(const KitSetUp *set_up)
{
    g_autoptr(Kit) kit = kit_start(set_up);

    return kit_frame_period(kit);
}

static uint64_t pin_period(Kit *kit, uint32_t pin)
{
    uint64_t first = kit_wait_for_pin(kit, pin, true);

    return kit_wait_for_pin(kit, pin, true) - first;
}

static uint64_t time_high(Kit *kit, uint32_t pin)
{
    uint64_t rise = kit_wait_for_pin(kit, pin, true);

    return kit_wait_for_pin(kit, pin, false) - rise;
}

static void fill(Kit *kit, uint32_t first_word, uint32_t words, uint32_t value)
{
    for (uint32_t i = first_word; i < first_word + words; i++) {
        ram_store(kit->ram, RAM_BASE + 4 * i, value);
    }
}

/* The 9263's datasheet: 1-5-5-5 on the data pins. */
static uint32_t pins_of_1555(uint32_t v)
{
    return (v & 0x7c00) << 9 | (v & 0x3e0) << 6 | (v & 0x1f) << 3 |
           (v & 0x8000 ? 0x040404 : 0);
}

static void assert_ek_picture(Kit *kit)
{
    for (uint32_t i = 0; i < 240 * 320; i++) {
        g_assert_cmphex(screen_pixel(&kit->screen, i % 240, i / 240), ==,
                        pins_of_1555(ram_load(kit->ram, RAM_BASE + 2 * i)));
    }
}

/* Shipped firmware takes the depth for 2048 words, and yet has a picture. */
static void test_fifo_depth(void)
{
    static const struct {
        uint32_t threshold, burst;
    } drivers[] = { { 2029, 8 }, { 2037, 4 } };

    for (size_t i = 0; i < G_N_ELEMENTS(drivers); i++) {
        KitSetUp set_up = ek_tft;
        g_autoptr(Kit) kit = NULL;

        set_up.threshold = drivers[i].threshold;
        set_up.burst = drivers[i].burst;
        kit = kit_start(&set_up);
        kit_scribble(kit, i);

        kit_wait_for_pin(kit, SCANOUT_PIN_VSYNC, false);
        g_assert_cmpuint(rig_read(kit, DMAFRMPT1), ==, set_up.words - 512);
        kit_frame_period(kit);
        assert_ek_picture(kit);
        g_assert_cmphex(rig_read(kit, IRR), ==, IRQ_LN | IRQ_LSTLN | IRQ_EOF);
    }
}

static void test_bypass(void)
{
    KitSetUp set_up = ek_tft;

    FOR_EACH_CHIP(chip) {
        set_up.variant = chip->variant;
        set_up.lcdcon1 = CLKVAL(0);
        g_assert_cmpuint(frame_period(&set_up), ==,
                         chip->new_divider ? 89880 : 2 * 89880);
        set_up.lcdcon1 = BYPASS;
        g_assert_cmpuint(frame_period(&set_up), ==, 89880);
    }
}

static double dot_clock_mhz(const char *variant, uint32_t clkval, double mck)
{
    KitSetUp set_up = ek_tft;
    g_autoptr(Kit) kit = NULL;

    set_up.variant = variant;
    set_up.lcdcon1 = CLKVAL(clkval);
    kit = kit_start(&set_up);
    return mck / pin_period(kit, SCANOUT_PIN_DOTCK);
}

static void test_9g45_dividers(void)
{
    g_assert_cmpfloat_with_epsilon(dot_clock_mhz("9g45", 6, 133.33), 19.05,
                                   0.005);
    g_assert_cmpfloat_with_epsilon(dot_clock_mhz("9g45es", 6, 133.33), 9.52,
                                   0.005);
}

/* The 9263's manual makes the front porch HFP + 2 dots. */
static void test_front_porch(void)
{
    g_autoptr(Kit) kit = kit_start(&ek_tft);
    uint64_t data_end = kit_wait_for_pin(kit, SCANOUT_PIN_DEN, false);

    g_assert_cmpuint(kit_wait_for_pin(kit, SCANOUT_PIN_HSYNC, true) - data_end,
                     ==, 34 * 20);
}

/* A driver that counted last-line interrupts on a 9263 found 45.70 Hz. */
static void test_measured_frame_rate(void)
{
    KitSetUp set_up = kit_skov_tft;
    uint64_t period = frame_period(&set_up);

    g_assert_cmpuint(period, ==, SKOV_CYCLES);
    g_assert_cmpfloat_with_epsilon(100e6 / period, 45.70, 0.005);

    set_up.lcdtim1 += 10 << 16;
    g_assert_cmpuint(frame_period(&set_up), ==, SKOV_CYCLES);
}

static uint64_t stn_line_dots(const char *variant, uint32_t size_field)
{
    KitSetUp set_up = ek_stn;
    g_autoptr(Kit) kit = NULL;

    set_up.variant = variant;
    set_up.lcdfrmcfg = size_field << 21 | 239;
    kit = kit_start(&set_up);
    return time_high(kit, SCANOUT_PIN_DEN) / 70;
}

/* 320 pixels are 80 transfers of 4 bits. */
static void test_stn_line_size(void)
{
    g_assert_cmpuint(stn_line_dots("9261", 79), ==, 80);
    g_assert_cmpuint(stn_line_dots("9g10", 79), ==, 80);
    g_assert_cmpuint(stn_line_dots("9261", 319), ==, 4 * 80);
    g_assert_cmpuint(stn_line_dots("9263", 319), ==, 80);
}

/* One line of 16 pixels, at a depth, from four words. */
static Kit *show_words(const char *variant, uint32_t lcdcon2,
                       const uint32_t words[4])
{
    KitSetUp set_up = ek_tft;
    Kit *kit;

    set_up.variant = variant;
    set_up.lcdcon2 = lcdcon2;
    set_up.lcdfrmcfg = FRAME_SIZE(16, 1);
    set_up.words = 16;
    kit = kit_start(&set_up);
    for (int i = 0; i < 4; i++) {
        fill(kit, i, 1, words[i]);
    }
    /* The pins then show an index below 32 in bits 7:3. */
    for (int i = 0; i < 256; i++) {
        rig_write(kit, LUT + 4 * i, i);
    }
    return kit;
}

static void check_colour_layout(const Chip *chip, uint32_t lcdcon2,
                                uint32_t word)
{
    g_autoptr(Kit) kit = show_words(chip->variant, lcdcon2,
                                    (uint32_t[4]) { word });

    rig_write(kit, LUT + 4, 0x7c00);
    rig_write(kit, LUT + 8, 0x8000);
    kit_wait_for(kit, IRQ_LSTLN);
    g_assert_cmphex(screen_pixel(&kit->screen, 0, 0), ==,
                    chip->rgb565 ? 0x788000 : 0xf80000);
    g_assert_cmphex(screen_pixel(&kit->screen, 1, 0), ==,
                    chip->rgb565 ? 0x800000 : 0x040404);
}

/* 0x7c00 and 0x8000, as pixels and as palette entries. */
static void test_colour_layouts(void)
{
    FOR_EACH_CHIP(chip) {
        check_colour_layout(chip, 0x80008082, 0x80007c00);
        check_colour_layout(chip, 0x80008062, 0x0201);
    }
}

static void assert_contrast_steady(Kit *kit, bool level)
{
    for (int i = 0; i < 4096; i++) {
        g_assert_cmpint(!!(scanout_pins(kit->engine) & SCANOUT_PIN_CC), ==,
                        level);
        rig_run(kit, 1);
    }
    g_assert_cmpuint(scanout_pwm_duty(kit->engine), ==, level ? 256 : 0);
}

static void test_inverted_backlight(void)
{
    g_autoptr(Kit) kit = kit_start(&ek_tft);

    rig_write(kit, CONTRAST_VAL, 0);
    rig_write(kit, CONTRAST_CTR, 0);
    assert_contrast_steady(kit, false);
    rig_write(kit, CONTRAST_CTR, 0xb);
    assert_contrast_steady(kit, true);
}

/* Linux's default is 48.8 kHz and 78.1% at 100 MHz. */
static void test_default_contrast(void)
{
    g_autoptr(Kit) kit = kit_start(&ek_tft);

    rig_write(kit, CONTRAST_VAL, 0xc8);
    rig_write(kit, CONTRAST_CTR, 0xf);
    g_assert_cmpuint(pin_period(kit, SCANOUT_PIN_CC), ==, 2048);
    g_assert_cmpuint(time_high(kit, SCANOUT_PIN_CC), ==, 1600);
    g_assert_cmpuint(scanout_pwm_duty(kit->engine), ==, 200);
}

#define RED_WORD    0x001f001f
#define BLUE_WORD   0x7c007c00

static uint32_t count_blue_pixels(Kit *kit)
{
    uint32_t count = 0;

    for (uint32_t i = 0; i < 240 * 320; i++) {
        uint32_t pins = screen_pixel(&kit->screen, i % 240, i / 240);

        g_assert_true(pins == 0xf80000 || pins == 0x0000f8);
        count += pins == 0xf80000;
    }
    return count;
}

static void test_panning(void)
{
    for (int eighths = 1; eighths < 8; eighths += 2) {
        g_autoptr(Kit) kit = kit_start(&ek_tft);

        fill(kit, 0, ek_tft.words, RED_WORD);
        fill(kit, ek_tft.words, ek_tft.words, BLUE_WORD);
        rig_run(kit, EK_TFT_CYCLES / 8 * eighths);
        rig_write(kit, DMABADDR1, RAM_BASE + 4 * ek_tft.words);

        kit_wait_for(kit, IRQ_LSTLN);
        g_assert_cmpuint(count_blue_pixels(kit), ==, 0);
        kit_wait_for(kit, IRQ_LSTLN);
        g_assert_cmpuint(count_blue_pixels(kit), ==, 240 * 320);
    }
}

static void test_drawing_tears(void)
{
    g_autoptr(Kit) kit = kit_start(&ek_tft);
    uint32_t unfetched;

    fill(kit, 0, ek_tft.words, RED_WORD);
    for (int line = 0; line < 160; line++) {
        kit_wait_for(kit, IRQ_LN);
    }
    rig_run(kit, 100);
    g_assert_false(rig_read(kit, DMACON) & DMABUSY);
    unfetched = rig_read(kit, DMAFRMPT1);
    /* Half of the frame has been shown, and the FIFO is at its threshold. */
    g_assert_cmpuint(unfetched, <=, ek_tft.words / 2 - 493);
    g_assert_cmpuint(unfetched, >, ek_tft.words / 2 - 493 - 8);

    fill(kit, 0, ek_tft.words, BLUE_WORD);
    kit_wait_for(kit, IRQ_LSTLN);
    g_assert_cmpuint(count_blue_pixels(kit), ==, 2 * unfetched);
}

/* U-Boot inverts both syncs of a panel for which Linux inverts neither. */
static void test_sync_polarity(void)
{
    KitSetUp set_up = ek_tft;
    g_autoptr(Kit) normal = kit_start(&set_up);
    g_autoptr(Kit) inverted = NULL;

    set_up.lcdcon2 |= 0x600;
    inverted = kit_start(&set_up);
    kit_scribble(normal, 1);
    kit_scribble(inverted, 1);
    for (int i = 0; i < 3 * 280 * 20; i++) {
        g_assert_cmphex(scanout_pins(normal->engine) ^
                        scanout_pins(inverted->engine), ==,
                        SCANOUT_PIN_HSYNC | SCANOUT_PIN_VSYNC);
        rig_run(normal, 1);
        rig_run(inverted, 1);
    }
    g_assert_cmpuint(kit_frame_period(normal), ==, EK_TFT_CYCLES);
    g_assert_cmpuint(kit_frame_period(inverted), ==, EK_TFT_CYCLES);
    assert_ek_picture(normal);
    assert_ek_picture(inverted);
}

static void test_memory_order(void)
{
    static const uint32_t words[4] = { 0x04030201, 0x08070605, 0x0c0b0a09 };
    static const struct {
        uint32_t lcdcon2;
        uint32_t pixels[4];
    } orders[] = {
        /* Little-endian, big-endian and WinCE: 8 bpp, 4 bpp and packed 24. */
        { 0x80008062, { 1, 2, 3, 4 } },
        { 0x00008062, { 4, 3, 2, 1 } },
        { 0xc0008062, { 1, 2, 3, 4 } },
        { 0x80008042, { 1, 0, 2, 0 } },
        { 0x00008042, { 0, 4, 0, 3 } },
        { 0xc0008042, { 0, 1, 0, 2 } },
        { 0x800080a2, { 0x030201, 0x060504, 0x090807, 0x0c0b0a } },
        { 0x000080a2, { 0x040302, 0x010807, 0x06050c, 0x0b0a09 } },
        { 0xc00080a2, { 0x030201, 0x060504, 0x090807, 0x0c0b0a } },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(Kit) kit = show_words("9g45", orders[i].lcdcon2, words);
        bool indexed = !(orders[i].lcdcon2 & 0x80);

        kit_wait_for(kit, IRQ_LSTLN);
        for (int x = 0; x < 4; x++) {
            g_assert_cmphex(screen_pixel(&kit->screen, x, 0), ==,
                            orders[i].pixels[x] << (indexed ? 3 : 0));
        }
    }
}

/* The first dot of successive frames, under @mask, for a uniform picture. */
static void check_dither(const Chip *chip, uint32_t lcdcon2, uint32_t word,
                         uint32_t pattern, uint32_t value, uint32_t mask,
                         const uint8_t *dots, int count)
{
    KitSetUp set_up = {
        .variant = chip->variant,
        .lcdcon1 = CLKVAL(34),
        .lcdcon2 = lcdcon2,
        .lcdfrmcfg = FRAME_SIZE(8, 2),
        .words = 8,
    };
    g_autoptr(Kit) kit = kit_start(&set_up);

    fill(kit, 0, set_up.words, word);
    rig_write(kit, pattern, value);
    for (int frame = 0; frame < 2 * count; frame++) {
        /* The datasheet has no dependence on the line. */
        for (int line = 0; line < 2; line++) {
            kit_wait_for_pin(kit, SCANOUT_PIN_DEN, true);
            g_assert_cmphex(scanout_pins(kit->engine) & mask, ==,
                            dots[frame % count]);
        }
    }
}

static void test_dither_mono(void)
{
    static const uint8_t dots[] = { 0xa, 0x5, 0xa, 0x5, 0xf };

    FOR_EACH_CHIP(chip) {
        check_dither(chip, 0x80000040, 0x99999999, DP3_5, 0xa5a5f, 0xff, dots,
                     5);
    }
}

static void test_dither_colour(void)
{
    /* R0 G0 B0 R1 G1 B1, on LCDD7 to LCDD2: 110111, 101110, 011001. */
    static const uint8_t dots[] = { 0x37 << 2, 0x2e << 2, 0x19 << 2 };

    FOR_EACH_CHIP(chip) {
        uint32_t pixel = (10 << 11 | 10 << 6) << chip->rgb565 | 10 << 1;

        check_dither(chip, 0x80000089, pixel << 16 | pixel, DP2_3, 0xdb6, 0xfc,
                     dots, 3);
    }
}

static void test_shade_duties(void)
{
    static const uint8_t duties[16][2] = {
        { 0, 1 }, { 1, 7 }, { 1, 5 }, { 1, 4 }, { 1, 3 }, { 2, 5 }, { 3, 7 },
        { 1, 2 }, { 4, 7 }, { 3, 5 }, { 2, 3 }, { 5, 7 }, { 3, 4 }, { 4, 5 },
        { 6, 7 }, { 1, 1 },
    };
    KitSetUp set_up = ek_stn;
    g_autoptr(Kit) kit = NULL;

    /* A line of eight pixels for each shade. */
    set_up.lcdcon2 = 0x80008040;
    set_up.lcdfrmcfg = FRAME_SIZE(2, 16);
    set_up.words = 16;
    kit = kit_start(&set_up);
    for (uint32_t shade = 0; shade < 16; shade++) {
        fill(kit, shade, 1, shade * 0x11111111);
    }
    kit_wait_for(kit, IRQ_LSTLN);
    for (uint32_t i = 0; i < 16 * 8; i++) {
        const uint8_t *duty = duties[i / 8];
        uint32_t grey = screen_pixel(&kit->screen, i % 8, i / 8) & 0xff;

        g_assert_cmpfloat_with_epsilon(grey, 255.0 * duty[0] / duty[1], 0.51);
    }
}

static void test_note_tft(void)
{
    g_assert_cmpfloat(dot_clock_mhz("9261", 9, 100), ==, 5);
}

/* The note asks for 1.44 MHz from 100, and finds CLKVAL 34 and 1.43 MHz. */
static void test_note_stn(void)
{
    g_autoptr(Kit) kit = kit_start(&ek_stn);

    g_assert_cmpfloat_with_epsilon(100.0 / pin_period(kit, SCANOUT_PIN_DOTCK),
                                   1.43, 0.005);
    g_assert_cmpuint(pin_period(kit, SCANOUT_PIN_HSYNC), ==, 84 * 70);
    g_assert_cmpuint(kit_frame_period(kit), ==, 20160 * 70);
    /* The first-line marker lasts one line. */
    g_assert_cmpuint(time_high(kit, SCANOUT_PIN_VSYNC), ==, 84 * 70);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/field/fifo-depth", test_fifo_depth);
    g_test_add_func("/field/bypass", test_bypass);
    g_test_add_func("/field/9g45-dividers", test_9g45_dividers);
    g_test_add_func("/field/front-porch", test_front_porch);
    g_test_add_func("/field/measured-frame-rate", test_measured_frame_rate);
    g_test_add_func("/field/stn-line-size", test_stn_line_size);
    g_test_add_func("/field/colour-layouts", test_colour_layouts);
    g_test_add_func("/field/inverted-backlight", test_inverted_backlight);
    g_test_add_func("/field/default-contrast", test_default_contrast);
    g_test_add_func("/field/panning", test_panning);
    g_test_add_func("/field/drawing-tears", test_drawing_tears);
    g_test_add_func("/field/sync-polarity", test_sync_polarity);
    g_test_add_func("/field/memory-order", test_memory_order);
    g_test_add_func("/datasheet/dither-mono", test_dither_mono);
    g_test_add_func("/datasheet/dither-colour", test_dither_colour);
    g_test_add_func("/datasheet/shade-duties", test_shade_duties);
    g_test_add_func("/application-note/tft", test_note_tft);
    g_test_add_func("/application-note/stn", test_note_stn);
    return g_test_run();
}
