/*
 * AT91SAM9 LCD controller: from registers to the engine's settings
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <string.h>

#include "decode.h"

#define FIELD(reg, field) AT91_LCDC_FIELD(core, reg, field)

/* So many bits of a pixel, from one place to another in a sample. */
typedef struct BitMove {
    uint8_t to, from, count;
} BitMove;

typedef BitMove Layout[6];

static const Layout tft_888 = { { 0, 0, 24 } };

/* The intensity bit is the sixth bit of all three colours. */
static const Layout tft_1555 = {
    { 19, 10, 5 }, { 11, 5, 5 }, { 3, 0, 5 },
    { 18, 15, 1 }, { 10, 15, 1 }, { 2, 15, 1 },
};

/* Guess: 5-6-5 sits at the top of each byte, for direct pixels too. */
static const Layout tft_565 = { { 19, 11, 5 }, { 10, 5, 6 }, { 3, 0, 5 } };

static const Layout stn_1555 = { { 16, 1, 4 }, { 8, 6, 4 }, { 0, 11, 4 } };
static const Layout stn_565 = { { 16, 12, 4 }, { 8, 7, 4 }, { 0, 1, 4 } };

/* Guess: mono takes bits 4:1 on the 5-6-5 chips too, as Linux expects. */
static const Layout stn_mono = { { 16, 1, 4 } };
static const Layout stn_grey = { { 16, 0, 4 } };

/* By PIXELSIZE.  Guess: reserved encodings act as their nearest neighbour. */
static const uint8_t pixel_bits[] = { 1, 2, 4, 8, 16, 24, 32, 32 };

static ScanoutDisplay display_type(const At91LcdcCore *core)
{
    switch (FIELD(LCDCON2, DISTYPE)) {
    case LCDC_DISTYPE_STN_MONO:
        return SCANOUT_STN_MONO;
    case LCDC_DISTYPE_STN_COLOUR:
        return SCANOUT_STN_COLOUR;
    default:
        return SCANOUT_TFT;
    }
}

bool at91_lcdc_is_dual_scan(const At91LcdcCore *core)
{
    return FIELD(LCDCON2, SCANMOD) && display_type(core) != SCANOUT_TFT;
}

static const BitMove *pixel_layout(const At91LcdcCore *core,
                                   const ScanoutMode *mode)
{
    bool rgb565 = core->variant->rgb565;

    switch (mode->display) {
    case SCANOUT_STN_MONO:
        return mode->bits == 4 ? stn_grey : stn_mono;
    case SCANOUT_STN_COLOUR:
        return rgb565 ? stn_565 : stn_1555;
    default:
        return mode->bits > 16 ? tft_888 : rgb565 ? tft_565 : tft_1555;
    }
}

static void decode_format(const At91LcdcCore *core, ScanoutMode *mode)
{
    const BitMove *layout;

    mode->bits = pixel_bits[FIELD(LCDCON2, PIXELSIZE)];
    if (FIELD(LCDCON2, LITTLE)) {
        mode->msb_first = FIELD(LCDCON2, WINCE) && mode->bits < 8;
    } else {
        mode->msb_first = true;
        mode->byte_swap = 3;
    }

    layout = pixel_layout(core, mode);
    mode->indexed = mode->bits <= 8 && layout != stn_grey;
    memset(mode->route, SCANOUT_ROUTE_NONE, sizeof(mode->route));
    for (size_t i = 0; i < sizeof(Layout) / sizeof(BitMove); i++) {
        for (int bit = 0; bit < layout[i].count; bit++) {
            mode->route[layout[i].to + bit] = layout[i].from + bit;
        }
    }
}

static void decode_size(const At91LcdcCore *core, ScanoutMode *mode)
{
    uint32_t size = FIELD(LCDFRMCFG, HOZVAL) + 1;
    uint32_t subpixels = scanout_subpixels(mode);

    mode->channels = at91_lcdc_is_dual_scan(core) ? 2 : 1;
    mode->data_lines = mode->display == SCANOUT_TFT ? 1
                     : FIELD(LCDCON2, IFWIDTH) < mode->channels ? 4 : 8;
    mode->height = FIELD(LCDFRMCFG, LINEVAL) + 1;
    /* Guess: a dot that is not full is padded, and a part pixel left out. */
    if (core->variant->counts_dots) {
        mode->hactive = size;
        mode->width = size * mode->data_lines / subpixels;
    } else {
        mode->width = size;
        mode->hactive = (size * subpixels + mode->data_lines - 1) /
                        mode->data_lines;
    }
}

static void decode_signals(const At91LcdcCore *core, ScanoutMode *mode)
{
    /* Guess: every line has this lead-in, which explains "HFP + 2". */
    mode->hlead = FIELD(LCDTIM1, VHDLY) + 1;
    mode->hsync = FIELD(LCDTIM2, HPW) + 1;
    mode->hback = FIELD(LCDTIM2, HBP) + 1;
    mode->hfront = FIELD(LCDTIM2, HFP) + 1;

    /* Guess: VSYNC overlaps the back porch, and adds no lines. */
    mode->vsync = FIELD(LCDTIM1, VPW) + 1;
    mode->vback = FIELD(LCDTIM1, VBP);
    mode->vfront = FIELD(LCDTIM1, VFP);
    mode->vsync_dot = mode->display == SCANOUT_TFT ? 0
                                                   : scanout_data_start(mode);

    mode->invert = (FIELD(LCDCON2, INVVD) ? SCANOUT_PIN_DATA : 0) |
                   (FIELD(LCDCON2, INVFRAME) ? SCANOUT_PIN_VSYNC : 0) |
                   (FIELD(LCDCON2, INVLINE) ? SCANOUT_PIN_HSYNC : 0) |
                   (FIELD(LCDCON2, INVCLK) ? SCANOUT_PIN_DOTCK : 0) |
                   (FIELD(LCDCON2, INVDVAL) ? SCANOUT_PIN_DEN : 0);
    mode->clock_always = FIELD(LCDCON2, CLKMOD);
    mode->bias_lines = FIELD(LCDMVAL, MMODE) ? FIELD(LCDMVAL, MVAL) + 1 : 0;
}

static ScanoutDma decode_dma(const At91LcdcCore *core, const ScanoutMode *mode)
{
    const uint32_t *regs = core->committed;
    uint32_t config_2d = regs[LCDC_DMA2DCFG / 4];
    ScanoutDma dma = {
        .base[0] = regs[LCDC_DMABADDR1 / 4],
        .base[1] = mode->channels > 1 ? regs[LCDC_DMABADDR2 / 4] & ~3u : 0,
        .channels = mode->channels,
        .frame_words = lcdc_extract(regs[LCDC_DMAFRMCFG / 4],
                                    LCDC_DMAFRMCFG_FRMSIZE),
    };

    /* Guess: ADDRINC counts from the end of a line's last word. */
    if (FIELD(DMACON, DMA2DEN)) {
        dma.line_offset = lcdc_extract(config_2d, LCDC_DMA2DCFG_PIXELOFF);
        dma.line_skip = lcdc_extract(config_2d, LCDC_DMA2DCFG_ADDRINC) & ~3u;
        dma.line_words = (mode->width * mode->bits + dma.line_offset + 31) / 32;
    }
    return dma;
}

void at91_lcdc_decode_settings(At91LcdcCore *core)
{
    uint32_t dot_cycles = FIELD(LCDCON1, BYPASS)
                          ? 1 : (FIELD(LCDCON1, CLKVAL) + 1) *
                                core->variant->clkval_step;
    uint32_t threshold = FIELD(LCDFIFO, FIFOTH);
    ScanoutMode mode = { .display = display_type(core) };
    ScanoutDma dma;

    decode_size(core, &mode);
    decode_format(core, &mode);
    decode_signals(core, &mode);
    dma = decode_dma(core, &mode);

    scanout_set_mode(core->engine, &mode);
    scanout_set_dma(core->engine, &dma);
    scanout_set_divider(core->engine,
                        &(ScanoutDivider) { dot_cycles, dot_cycles });
    scanout_set_fifo(core->engine, &(ScanoutFifo) {
        .depth = { LCDC_FIFO_WORDS, LCDC_FIFO_WORDS },
        .dual_depth = LCDC_FIFO_WORDS / 2,
        .threshold = { threshold, threshold },
        .burst = FIELD(DMAFRMCFG, BRSTLN) + 1,
    });
    scanout_set_pwm(core->engine, &(ScanoutPwm) {
        .shift = FIELD(CONTRAST_CTR, PS),
        .compare = FIELD(CONTRAST_VAL, CVAL),
        .positive = FIELD(CONTRAST_CTR, POL),
        .enabled = FIELD(CONTRAST_CTR, ENA),
    });
}

/* For shades 1 to 14.  Those up to 7 are the complement of their register. */
static const struct {
    uint32_t offset, frames;
} shade_patterns[] = {
    { LCDC_DP6_7, 7 }, { LCDC_DP4_5, 5 }, { LCDC_DP3_4, 4 }, { LCDC_DP2_3, 3 },
    { LCDC_DP3_5, 5 }, { LCDC_DP4_7, 7 }, { LCDC_DP1_2, 2 }, { LCDC_DP4_7, 7 },
    { LCDC_DP3_5, 5 }, { LCDC_DP2_3, 3 }, { LCDC_DP5_7, 7 }, { LCDC_DP3_4, 4 },
    { LCDC_DP4_5, 5 }, { LCDC_DP6_7, 7 },
};

void at91_lcdc_decode_dither(At91LcdcCore *core)
{
    scanout_set_dither(core->engine, 0, (ScanoutDither) { 0x0, 1 });
    scanout_set_dither(core->engine, 15, (ScanoutDither) { 0xf, 1 });
    for (uint32_t shade = 1; shade < 15; shade++) {
        uint32_t offset = shade_patterns[shade - 1].offset;
        uint32_t pattern = at91_lcdc_core_peek(core, offset);

        scanout_set_dither(core->engine, shade, (ScanoutDither) {
            .pattern = shade <= 7 ? ~pattern : pattern,
            .frames = shade_patterns[shade - 1].frames,
        });
    }
}
