/*
 * S3C2440 LCD controller: what its registers mean to the scan-out engine
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <string.h>

#include "settings.h"

#define FIELD(reg, field) S3C24XX_LCD_FIELD(core, reg, field)

#define BURST_WORDS     4
#define FIFOH_WORDS     16
#define FIFOL_WORDS     12
#define STN_DELAY_STEP  16      /* cycles for each count of WLH and WDLY */
#define STN_BLANK_STEP  8       /* and of LINEBLANK */

/* Where red, green and blue lie in a pixel or a palette entry. */
typedef struct Layout {
    uint8_t top_bit[3];
    uint8_t length[3];
    bool has_intensity;         /* bit 0 goes below each colour */
} Layout;

static const Layout rgb565 = { { 15, 10, 4 }, { 5, 6, 5 }, false };
static const Layout rgb5551 = { { 15, 10, 5 }, { 5, 5, 5 }, true };
static const Layout rgb888_low = { { 23, 15, 7 }, { 8, 8, 8 }, false };
static const Layout rgb888_high = { { 31, 23, 15 }, { 8, 8, 8 }, false };
static const Layout stn444 = { { 11, 7, 3 }, { 4, 4, 4 }, false };
static const Layout stn565 = { { 15, 10, 4 }, { 4, 4, 4 }, false };

typedef struct Format {
    ScanoutDisplay display;
    uint8_t bits;
    bool indexed;
    const Layout *layout;       /* NULL: LCDCON5 chooses */
} Format;

/*
 * By the low three bits of BPPMODE.  Guess: PNRMODE alone chooses between
 * the tables, and a reserved value acts as the highest that is defined.
 */
static const Format tft_formats[] = {
    { SCANOUT_TFT, 1, true, NULL },
    { SCANOUT_TFT, 2, true, NULL },
    { SCANOUT_TFT, 4, true, NULL },
    { SCANOUT_TFT, 8, true, NULL },
    { SCANOUT_TFT, 16, false, NULL },
    { SCANOUT_TFT, 32, false, NULL },
    { SCANOUT_TFT, 32, false, NULL },
    { SCANOUT_TFT, 32, false, NULL },
};

static const Format stn_formats[] = {
    { SCANOUT_STN_MONO, 1, true, &stn444 },
    { SCANOUT_STN_MONO, 2, true, &stn444 },
    { SCANOUT_STN_MONO, 4, true, &stn444 },
    { SCANOUT_STN_COLOUR, 8, true, &stn444 },
    { SCANOUT_STN_COLOUR, 12, false, &stn444 },
    { SCANOUT_STN_COLOUR, 16, false, &stn444 },
    { SCANOUT_STN_COLOUR, 16, false, &stn565 },
    { SCANOUT_STN_COLOUR, 16, false, &stn565 },
};

bool s3c24xx_lcd_is_tft(const S3c24xxLcdCore *core)
{
    return FIELD(LCDCON1, PNRMODE) == S3C_PNRMODE_TFT;
}

static const Format *pixel_format(const S3c24xxLcdCore *core)
{
    const Format *table = s3c24xx_lcd_is_tft(core) ? tft_formats : stn_formats;

    return &table[FIELD(LCDCON1, BPPMODE) & ~S3C_BPPMODE_TFT];
}

static const Layout *pixel_layout(const S3c24xxLcdCore *core)
{
    const Format *format = pixel_format(core);

    if (format->layout) {
        return format->layout;
    }
    if (format->bits == 32) {
        return FIELD(LCDCON5, BPP24BL) ? &rgb888_high : &rgb888_low;
    }
    return FIELD(LCDCON5, FRM565) ? &rgb565 : &rgb5551;
}

static void set_route(ScanoutMode *mode, const Layout *layout)
{
    /* A colour starts at the top of its byte of pins, or of its shade. */
    unsigned top = mode->display == SCANOUT_TFT ? 7 : 3;

    memset(mode->route, SCANOUT_ROUTE_NONE, sizeof(mode->route));
    for (unsigned colour = 0; colour < 3; colour++) {
        unsigned out = 8 * (2 - colour) + top;

        for (unsigned i = 0; i < layout->length[colour]; i++) {
            mode->route[out - i] = layout->top_bit[colour] - i;
        }
        if (layout->has_intensity) {
            mode->route[out - layout->length[colour]] = 0;
        }
    }
}

static void set_tft_frame(const S3c24xxLcdCore *core, ScanoutMode *mode)
{
    mode->channels = 1;
    mode->data_lines = 1;
    mode->hsync = FIELD(LCDCON4, HSPW) + 1;
    mode->hback = FIELD(LCDCON3, HBPD) + 1;
    mode->hfront = FIELD(LCDCON3, HFPD) + 1;
    mode->vsync = FIELD(LCDCON2, VSPW) + 1;
    mode->vback = mode->vsync + FIELD(LCDCON2, VBPD) + 1;
    mode->vfront = FIELD(LCDCON2, VFPD) + 1;
    mode->clock_always = true;

    /* Guess: TPAL has no effect on an STN, and the DMA goes on under it. */
    mode->solid = FIELD(TPAL, TPALEN);
    mode->solid_colour = FIELD(TPAL, TPALVAL);
}

/* Outside the data phase of an STN, a dot is one cycle. */
static void set_stn_frame(const S3c24xxLcdCore *core, ScanoutMode *mode)
{
    uint32_t panel = FIELD(LCDCON1, PNRMODE);

    mode->channels = panel == S3C_PNRMODE_STN_DUAL4 ? 2 : 1;
    mode->data_lines = panel == S3C_PNRMODE_STN_SINGLE8 ? 8 : 4;
    mode->vsync = 1;

    /* Guess: WLH and WDLY count in steps of 16 cycles, as Linux assumes. */
    mode->hsync = STN_DELAY_STEP * (FIELD(LCDCON4, WLH) + 1);
    mode->hback = STN_DELAY_STEP * (FIELD(LCDCON3, WDLY) + 1);
    mode->hfront = STN_BLANK_STEP * FIELD(LCDCON3, LINEBLANK);
    if (!mode->hfront) {
        /* The engine needs a front porch.  Keep the length of the line. */
        mode->hfront = 1;
        mode->hback--;
    }
}

static uint32_t inverted_pins(const S3c24xxLcdCore *core)
{
    /* Inverting the power pin of a running engine is what holds it low. */
    bool power_low = !FIELD(LCDCON5, PWREN) || FIELD(LCDCON5, INVPWREN);

    return (FIELD(LCDCON5, INVVCLK) ? SCANOUT_PIN_DOTCK : 0) |
           (FIELD(LCDCON5, INVVLINE) ? SCANOUT_PIN_HSYNC : 0) |
           (FIELD(LCDCON5, INVVFRAME) ? SCANOUT_PIN_VSYNC : 0) |
           (FIELD(LCDCON5, INVVD) ? SCANOUT_PIN_DATA : 0) |
           (FIELD(LCDCON5, INVVDEN) ? SCANOUT_PIN_DEN : 0) |
           (power_low ? SCANOUT_PIN_PWR : 0);
}

ScanoutMode s3c24xx_lcd_mode(const S3c24xxLcdCore *core)
{
    const Format *format = pixel_format(core);
    ScanoutMode mode = {
        .display = format->display,
        .height = FIELD(LCDCON2, LINEVAL) + 1,
        .hactive = FIELD(LCDCON3, HOZVAL) + 1,
        .invert = inverted_pins(core),
        .bias_lines = FIELD(LCDCON1, MMODE) ? FIELD(LCDCON4, MVAL) : 0,
        .bits = format->bits,
        .indexed = format->indexed,
        /* Unswapped, pixels leave a little-endian word from its top. */
        .byte_swap = (FIELD(LCDCON5, BSWP) ? 0 : 3) ^
                     (FIELD(LCDCON5, HWSWP) ? 2 : 0),
        .msb_first = true,
    };

    if (mode.display == SCANOUT_TFT) {
        set_tft_frame(core, &mode);
    } else {
        set_stn_frame(core, &mode);
    }
    mode.width = mode.hactive * mode.data_lines / scanout_subpixels(&mode);
    set_route(&mode, pixel_layout(core));
    return mode;
}

ScanoutDivider s3c24xx_lcd_divider(const S3c24xxLcdCore *core)
{
    uint32_t clkval = FIELD(LCDCON1, CLKVAL);

    if (s3c24xx_lcd_is_tft(core)) {
        return (ScanoutDivider) { 2 * (clkval + 1), 2 * (clkval + 1) };
    }
    /* Guess: the values that an STN forbids act as the least it allows. */
    if (clkval < S3C_STN_MIN_CLKVAL) {
        clkval = S3C_STN_MIN_CLKVAL;
    }
    return (ScanoutDivider) { .active = 2 * clkval, .blank = 1 };
}

/*
 * Guess: the DMA counts LINEVAL + 1 lines, whatever LCDBASEL says, reads whole
 * words from any halfword address, and runs on past the end of a bank.
 */
ScanoutDma s3c24xx_lcd_dma(const S3c24xxLcdCore *core, const ScanoutMode *mode)
{
    uint32_t bank = FIELD(LCDSADDR1, LCDBANK) * S3C_BANK_BYTES;
    uint32_t page = FIELD(LCDSADDR3, PAGEWIDTH);
    ScanoutDma dma = {
        .base = { bank + 2 * FIELD(LCDSADDR1, LCDBASEU) },
        .channels = mode->channels,
    };

    /* Guess: 0, which Linux sets for 1024 pixels, is the width of the mode. */
    if (!page) {
        page = s3c24xx_lcd_line_halfwords(mode);
    }
    if (dma.channels == 2) {
        dma.base[1] = bank + 2 * FIELD(LCDSADDR2, LCDBASEL);
    }
    dma.line_words = (page + 1) / 2;
    dma.line_skip = 2 * (page + FIELD(LCDSADDR3, OFFSIZE)) - 4 * dma.line_words;
    dma.frame_words = dma.line_words * mode->height;
    return dma;
}

/*
 * Guess: a FIFO asks as soon as it has room for a whole burst, and FiCnt is
 * raised when a burst finds it below the trigger level.
 */
ScanoutFifo s3c24xx_lcd_fifo(const S3c24xxLcdCore *core)
{
    return (ScanoutFifo) {
        .depth = { FIFOH_WORDS, FIFOL_WORDS },
        .threshold = { FIFOH_WORDS - BURST_WORDS + 1,
                       FIFOL_WORDS - BURST_WORDS + 1 },
        .burst = BURST_WORDS,
        .alarm_level = FIELD(LCDINTMSK, FIWSEL) ? 8 : 4,
    };
}

static uint32_t look_up(const S3c24xxLcdCore *core, uint32_t table,
                        uint32_t index)
{
    return core->regs[table / 4] >> (4 * index) & 0xf;
}

uint32_t s3c24xx_lcd_colour(const S3c24xxLcdCore *core, uint32_t index)
{
    const uint32_t grey = 0x111;    /* a shade in all three colours */

    if (s3c24xx_lcd_is_tft(core)) {
        return core->palette[index];
    }
    switch (pixel_format(core)->bits) {
    case 1:
        return index & 1 ? 0xf * grey : 0;
    case 2:
        return look_up(core, S3C_BLUELUT, index & 3) * grey;
    case 4:
        return (index & 0xf) * grey;
    default:
        return look_up(core, S3C_REDLUT, index >> 5) << 8 |
               look_up(core, S3C_GREENLUT, index >> 2 & 7) << 4 |
               look_up(core, S3C_BLUELUT, index & 3);
    }
}

/*
 * Guess: the shades have the duty cycles of the SAM9's, with the frames that
 * are on spread evenly, and DITHMODE changes nothing.
 */
ScanoutDither s3c24xx_lcd_dither(uint32_t shade)
{
    static const struct {
        uint8_t on, frames;
    } duty[SCANOUT_SHADES] = {
        { 0, 1 }, { 1, 7 }, { 1, 5 }, { 1, 4 }, { 1, 3 }, { 2, 5 }, { 3, 7 },
        { 1, 2 }, { 4, 7 }, { 3, 5 }, { 2, 3 }, { 5, 7 }, { 3, 4 }, { 4, 5 },
        { 6, 7 }, { 1, 1 },
    };
    uint32_t on = duty[shade].on;
    ScanoutDither dither = { .frames = duty[shade].frames };

    for (uint32_t frame = 0; frame < dither.frames; frame++) {
        for (uint32_t column = 0; column < 4; column++) {
            bool lit = (frame + column) * on % dither.frames < on;

            dither.pattern = dither.pattern << 1 | lit;
        }
    }
    return dither;
}
