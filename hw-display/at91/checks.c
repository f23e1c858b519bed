/*
 * AT91SAM9 LCD controller: checks of what a guest puts in the registers
 *
 * The rules are those of Atmel's application note 6300 and of the data
 * sheets.  docs/findings.md says which of them are only recalled.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/display/at91_lcdc.h"
#include "hw/display/lcd_findings.h"
#include "qemu/module.h"
#include "qemu/units.h"

#define GET(reg, field) AT91_LCDC_FIELD(core, reg, field)

#define PIXELSIZE_UNPACKED  6
#define PIXELSIZE_RESERVED  7
#define AHB_BOUNDARY        (1 * KiB)

static const FindingKind reserved_encoding = {
    "reserved-encoding", FINDING_ERROR, FINDING_NEXT_FRAME
};
static const FindingKind pixel_size_unlisted = {
    "pixel-size-unlisted", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind hozval_in_pixels = {
    "hozval-in-pixels", FINDING_ERROR, FINDING_NEXT_FRAME
};
static const FindingKind frame_size = {
    "frame-size", FINDING_ERROR, FINDING_NEXT_FRAME, .blanks = true
};
static const FindingKind fifo_threshold_zero = {
    "fifo-threshold-zero", FINDING_ERROR, FINDING_NEXT_FRAME, .blanks = true
};
static const FindingKind fifo_threshold_high = {
    "fifo-threshold-high", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind data_path_latency = {
    "data-path-latency", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind data_path_rate = {
    "data-path-rate", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind burst_crosses_1k = {
    "burst-crosses-1k", FINDING_WARNING, FINDING_AT_ONCE
};
static const FindingKind dma_update_missing = {
    "dma-update-missing", FINDING_WARNING, FINDING_LATE_STEP
};
static const FindingKind backlight_off = {
    "backlight-off", FINDING_WARNING, FINDING_LATE_STEP
};
static const FindingKind packed_24_base = { "packed-24-base", FINDING_WARNING };
static const FindingKind dma_reset_with_enable = {
    "dma-reset-with-enable", FINDING_WARNING
};
static const FindingKind narrow_write = { "narrow-write", FINDING_WARNING };
static const FindingKind write_protected = {
    "write-protected", FINDING_WARNING
};

/*
 * Guess: these figures are recalled from the data sheet.  For 8-bit colour it
 * is recalled to allow 2 cycles a dot, although the path needs 3.
 */
static const struct {
    ScanoutDisplay display;
    uint32_t channels;
    uint32_t data_lines;        /* per channel */
    uint32_t latency;           /* cycles from a line's start to its data */
    uint32_t dot_cycles;
} data_paths[] = {
    { SCANOUT_TFT,          1, 1,  9,  1 },
    { SCANOUT_STN_MONO,     1, 4, 13,  4 },
    { SCANOUT_STN_MONO,     1, 8, 17,  8 },
    { SCANOUT_STN_MONO,     2, 4, 17,  8 },
    { SCANOUT_STN_MONO,     2, 8, 25, 16 },
    { SCANOUT_STN_COLOUR,   1, 4, 11,  2 },
    { SCANOUT_STN_COLOUR,   1, 8, 12,  2 },
    { SCANOUT_STN_COLOUR,   2, 4, 14,  4 },
    { SCANOUT_STN_COLOUR,   2, 8, 15,  6 },
};

static const char *reserved_setting(const At91LcdcCore *core)
{
    uint32_t type = GET(LCDCON2, DISTYPE);
    uint32_t bits = core->engine->settings.mode.bits;
    uint32_t width = GET(LCDCON2, IFWIDTH);
    bool dual = GET(LCDCON2, SCANMOD);

    if (type > LCDC_DISTYPE_TFT) {
        return "DISTYPE 3 is reserved: use 0 or 1 for an STN, 2 for a TFT";
    }
    if (GET(LCDCON2, PIXELSIZE) == PIXELSIZE_RESERVED) {
        return "PIXELSIZE 7 is reserved: use 4 for 16 bpp, 5 for 24 bpp";
    }
    if (GET(LCDCON2, WINCE) && !GET(LCDCON2, LITTLE)) {
        return "MEMOR 1 is reserved: use 2 (bit 31) for little-endian";
    }
    if (type == LCDC_DISTYPE_TFT) {
        return dual ? "a TFT has no dual scan: clear SCANMOD" : NULL;
    }
    if (dual && width != 1 && width != 2) {
        return "dual scan has 8 or 16 data lines: set IFWIDTH to 1 or 2";
    }
    if (!dual && width > 1) {
        return "single scan has 4 or 8 data lines: set IFWIDTH to 0 or 1";
    }
    if (type == LCDC_DISTYPE_STN_MONO && bits > 4) {
        return "a mono STN has at most 4 bpp: set PIXELSIZE to 2 or less";
    }
    if (bits > 16) {
        return "a colour STN has at most 16 bpp: set PIXELSIZE to 4 or less";
    }
    return NULL;
}

static void check_encodings(LcdFindings *f, const At91LcdcCore *core)
{
    const char *reserved = reserved_setting(core);

    if (reserved) {
        findings_fault(f, &reserved_encoding, LCDC_LCDCON2,
                       "LCDCON2 is 0x%08x, but %s",
                       at91_lcdc_core_peek(core, LCDC_LCDCON2), reserved);
    } else if (GET(LCDCON2, PIXELSIZE) == PIXELSIZE_UNPACKED &&
               !core->variant->lists_unpacked) {
        findings_fault(f, &pixel_size_unlisted, LCDC_LCDCON2,
                       "PIXELSIZE 6, unpacked 24 bpp, is not documented for "
                       "this chip: use 5, with three bytes a pixel");
    }
}

static uint32_t frame_words(const ScanoutMode *mode, uint32_t width)
{
    return DIV_ROUND_UP((uint64_t)width * mode->height * mode->bits, 32);
}

/* The panel or FRMSIZE gives away how wide the line was meant to be. */
static bool is_hozval_in_pixels(LcdFindings *f, const At91LcdcCore *core)
{
    const ScanoutSettings *settings = &core->engine->settings;
    const ScanoutMode *mode = &settings->mode;
    const PanelSpec *spec = findings_panel_spec(f);

    return core->variant->counts_dots && mode->width != mode->hactive &&
           ((spec && spec->width == mode->hactive) ||
            (settings->dma.frame_words != frame_words(mode, mode->width) &&
             settings->dma.frame_words == frame_words(mode, mode->hactive)));
}

static void check_frame_size(LcdFindings *f, const At91LcdcCore *core)
{
    const ScanoutMode *mode = &core->engine->settings.mode;
    const ScanoutDma *dma = &core->engine->settings.dma;
    uint32_t needed = dma->line_words ? dma->line_words * mode->height
                                      : frame_words(mode, mode->width);

    if (is_hozval_in_pixels(f, core)) {
        findings_fault(f, &hozval_in_pixels, LCDC_LCDFRMCFG,
                       "HOZVAL is %u, but this chip counts an STN's line in "
                       "transfers: %u pixels on %u data lines need %u",
                       mode->hactive - 1, mode->hactive, mode->data_lines,
                       DIV_ROUND_UP(mode->hactive * scanout_subpixels(mode),
                                    mode->data_lines) - 1);
    } else if (dma->frame_words != needed &&
               GET(DMAFRMCFG, FRMSIZE) != needed) {
        findings_fault(f, &frame_size, LCDC_DMAFRMCFG,
                       "FRMSIZE is %u, but %s%ux%u at %u bpp needs %u",
                       GET(DMAFRMCFG, FRMSIZE),
                       mode->channels > 1 ? "each half of " : "", mode->width,
                       mode->height * mode->channels, mode->bits, needed);
    }
}

static void check_threshold(LcdFindings *f, const At91LcdcCore *core)
{
    int threshold = GET(LCDFIFO, FIFOTH);
    int burst = GET(DMAFRMCFG, BRSTLN) + 1;
    int depth = LCDC_FIFO_WORDS / core->engine->settings.mode.channels;
    int advised = MAX(depth - (2 * burst + 3), 1);

    if (!threshold) {
        findings_fault(f, &fifo_threshold_zero, LCDC_LCDFIFO,
                       "FIFOTH is 0, so the DMA never fetches: with bursts of "
                       "%d words, set it to %d", burst, advised);
    } else if (threshold > advised) {
        findings_fault(f, &fifo_threshold_high, LCDC_LCDFIFO,
                       "FIFOTH is %d, but a FIFO of %d words with bursts of %d "
                       "needs at most %d, or bursts may be cut short",
                       threshold, depth, burst, advised);
    }
}

static void check_data_path(LcdFindings *f, const At91LcdcCore *core)
{
    const ScanoutMode *mode = &core->engine->settings.mode;
    uint32_t dot_cycles = core->engine->settings.divider.active;
    uint32_t lead_cycles = scanout_data_start(mode) * dot_cycles;

    for (int i = 0; i < ARRAY_SIZE(data_paths); i++) {
        if (data_paths[i].display != mode->display ||
            data_paths[i].channels != mode->channels ||
            data_paths[i].data_lines != mode->data_lines) {
            continue;
        }
        if (lead_cycles < data_paths[i].latency) {
            findings_fault(f, &data_path_latency, LCDC_LCDTIM2,
                           "a line's data starts after %u cycles, but the data "
                           "path takes %u: raise VHDLY, HPW or HBP",
                           lead_cycles, data_paths[i].latency);
        }
        if (dot_cycles < data_paths[i].dot_cycles) {
            findings_fault(f, &data_path_rate, LCDC_LCDCON1,
                           "a dot lasts %u cycles, but the data path needs %u "
                           "for this display: raise CLKVAL, without BYPASS",
                           dot_cycles, data_paths[i].dot_cycles);
        }
    }
}

/* If bursts fit the first two boundaries of a run, they fit them all. */
static bool run_crosses_boundary(uint32_t start, uint32_t size, uint32_t burst)
{
    uint32_t first = AHB_BOUNDARY - start % AHB_BOUNDARY;
    uint32_t second = first + AHB_BOUNDARY;

    return (first < size && first % burst) || (second < size && second % burst);
}

static void check_bursts(LcdFindings *f, const At91LcdcCore *core,
                         uint32_t channel)
{
    const ScanoutDma *dma = &core->engine->timing.fetch.dma;
    uint32_t burst = GET(DMAFRMCFG, BRSTLN) + 1;
    uint32_t run_words = dma->line_words ?: dma->frame_words;
    uint32_t runs = run_words ? dma->frame_words / run_words : 0;
    uint32_t start = dma->base[channel];

    /* After this many lines, their places between the boundaries repeat. */
    for (uint32_t i = 0; i < MIN(runs, AHB_BOUNDARY / 4); i++) {
        if (run_crosses_boundary(start, run_words * 4, burst * 4)) {
            findings_fault(f, &burst_crosses_1k,
                           is_power_of_2(burst) ? LCDC_DMABADDR1 + 4 * channel
                                                : LCDC_DMAFRMCFG,
                           "bursts of %u words from 0x%08x cross a 1 KB "
                           "boundary, where an erratum gives bad pixels: use "
                           "4, 8 or 16 words, from a multiple of their size",
                           burst, start);
            return;
        }
        start += run_words * 4 + dma->line_skip;
    }
}

static void check_update(LcdFindings *f, const At91LcdcCore *core)
{
    static const hwaddr held_back[] = {
        LCDC_DMABADDR1, LCDC_DMABADDR2, LCDC_DMAFRMCFG, LCDC_DMA2DCFG,
    };

    for (int i = 0; i < ARRAY_SIZE(held_back); i++) {
        hwaddr reg = held_back[i];
        uint32_t change = core->dma_regs[reg / 4] ^ core->committed[reg / 4];

        if (change & (reg == LCDC_DMAFRMCFG ? LCDC_DMAFRMCFG_FRMSIZE : ~0u)) {
            findings_fault(f, &dma_update_missing, reg,
                           "%s was changed to 0x%08x, but in dual scan or 2D "
                           "mode that is held back: write DMAUPDT",
                           at91_lcdc_core_name(core, reg),
                           core->dma_regs[reg / 4]);
        }
    }
}

static void check_backlight(LcdFindings *f, const At91LcdcCore *core)
{
    if (scanout_pwm_duty(core->engine)) {
        findings_step_done(f, &backlight_off);
    } else if (findings_pwm_drives_backlight(f)) {
        findings_fault(f, &backlight_off, LCDC_CONTRAST_CTR,
                       "LCDCC, which drives the backlight, stays low "
                       "(CONTRAST_CTR 0x%x, CVAL %u): set ENA, POL and a CVAL "
                       "above 0",
                       at91_lcdc_core_peek(core, LCDC_CONTRAST_CTR),
                       GET(CONTRAST_VAL, CVAL));
    }
}

static void at91_checks_judge(LcdFindings *f, ScanoutDevice *dev)
{
    const At91LcdcCore *core = &AT91_LCDC(dev)->core;

    check_encodings(f, core);
    check_threshold(f, core);
    check_frame_size(f, core);
    check_data_path(f, core);
    if (core->variant->has_dma_errata && GET(DMACON, DMAEN)) {
        for (uint32_t i = 0; i < dev->engine.timing.fetch.dma.channels; i++) {
            check_bursts(f, core, i);
        }
    }
    check_update(f, core);
    check_backlight(f, core);
}

/* A step of less than a frame pans a picture; a longer one may be a flip. */
static void check_panning(LcdFindings *f, const At91LcdcCore *core)
{
    const ScanoutDma *dma = &core->engine->timing.fetch.dma;
    uint32_t base = at91_lcdc_core_peek(core, LCDC_DMABADDR1);
    uint32_t step = MAX(base, dma->base[0]) - MIN(base, dma->base[0]);

    if (core->variant->has_dma_errata && GET(PWRCON, LCD_PWR) &&
        scanout_mode(core->engine)->bits == 24 &&
        step < dma->frame_words * 4 && step % 3) {
        findings_event(f, &packed_24_base, LCDC_DMABADDR1,
                       "DMABADDR1 moved by %u bytes to 0x%08x, inside a packed "
                       "24-bit pixel, which rotates the colours: move it by "
                       "multiples of %u bytes", step, base,
                       12 * (GET(DMAFRMCFG, BRSTLN) + 1));
    }
}

static void check_dma_control(LcdFindings *f, const At91LcdcCore *core,
                              uint32_t value)
{
    if ((value & LCDC_DMACON_DMARST) && (value & LCDC_DMACON_DMAEN)) {
        findings_event(f, &dma_reset_with_enable, LCDC_DMACON,
                       "DMACON was written with 0x%x, DMARST and DMAEN "
                       "together: write DMARST first, and then DMAEN", value);
    }
    if ((value & LCDC_DMACON_DMAUPDT) && scanout_is_running(core->engine)) {
        findings_step_done(f, &dma_update_missing);
    }
}

static void at91_checks_written(LcdFindings *f, ScanoutDevice *dev,
                                hwaddr offset, uint32_t value, unsigned size)
{
    const At91LcdcCore *core = &AT91_LCDC(dev)->core;

    if (size != 4) {
        findings_event(f, &narrow_write, offset,
                       "offset 0x%03" HWADDR_PRIx " was written with %u bits, "
                       "but the registers and the palette take only 32",
                       offset, size * 8);
    } else if (GET(WPCR, WPEN) && GET(WPSR, WPVS) &&
               GET(WPSR, WPVSRC) == offset) {
        findings_event(f, &write_protected, offset,
                       "the write of 0x%08x to %s was refused: clear WPEN "
                       "first", value, at91_lcdc_core_name(core, offset));
    } else if (offset == LCDC_DMACON) {
        check_dma_control(f, core, value);
    } else if (offset == LCDC_DMABADDR1) {
        check_panning(f, core);
    }
}

static const char *at91_checks_peek(ScanoutDevice *dev, hwaddr offset,
                                    uint32_t *value)
{
    At91LcdcCore *core = &AT91_LCDC(dev)->core;

    switch (offset) {
    case LCDC_IER:
    case LCDC_IDR:
    case LCDC_ICR:
    case LCDC_ITR:
    case LCDC_LUT ... LCDC_SIZE:
        return NULL;
    case LCDC_WPSR:
        /* The only register that a read changes. */
        *value = at91_lcdc_core_peek(core, offset);
        break;
    default:
        *value = at91_lcdc_core_read(core, offset);
        break;
    }
    return at91_lcdc_core_name(core, offset);
}

#define SHOW(reg, field) { LCDC_##reg, #field, LCDC_##reg##_##field }

static const CheckedField at91_fields[] = {
    SHOW(DMAFRMCFG, FRMSIZE), SHOW(DMAFRMCFG, BRSTLN),
    SHOW(DMACON, DMAEN), SHOW(DMACON, DMABUSY), SHOW(DMACON, DMA2DEN),
    SHOW(DMA2DCFG, ADDRINC), SHOW(DMA2DCFG, PIXELOFF),
    SHOW(LCDCON1, BYPASS), SHOW(LCDCON1, CLKVAL), SHOW(LCDCON1, LINECNT),
    SHOW(LCDCON2, DISTYPE), SHOW(LCDCON2, SCANMOD), SHOW(LCDCON2, IFWIDTH),
    SHOW(LCDCON2, PIXELSIZE), SHOW(LCDCON2, INVVD), SHOW(LCDCON2, INVFRAME),
    SHOW(LCDCON2, INVLINE), SHOW(LCDCON2, INVCLK), SHOW(LCDCON2, INVDVAL),
    SHOW(LCDCON2, CLKMOD),
    { LCDC_LCDCON2, "MEMOR", LCDC_LCDCON2_LITTLE | LCDC_LCDCON2_WINCE },
    SHOW(LCDTIM1, VFP), SHOW(LCDTIM1, VBP), SHOW(LCDTIM1, VPW),
    SHOW(LCDTIM1, VHDLY),
    SHOW(LCDTIM2, HBP), SHOW(LCDTIM2, HPW), SHOW(LCDTIM2, HFP),
    SHOW(LCDFRMCFG, LINEVAL), SHOW(LCDFRMCFG, HOZVAL),
    SHOW(LCDFIFO, FIFOTH),
    SHOW(LCDMVAL, MVAL), SHOW(LCDMVAL, MMODE),
    SHOW(PWRCON, LCD_PWR), SHOW(PWRCON, GUARD_TIME), SHOW(PWRCON, LCD_BUSY),
    SHOW(CONTRAST_CTR, PS), SHOW(CONTRAST_CTR, POL), SHOW(CONTRAST_CTR, ENA),
    SHOW(CONTRAST_VAL, CVAL),
    SHOW(WPCR, WPEN),
    SHOW(WPSR, WPVS), SHOW(WPSR, WPVSRC),
    { }
};

static const ScanoutChecks at91_checks = {
    .type = TYPE_AT91_LCDC,
    .clock_cure = "set HCK1 in PMC_SCER on the 9261 and 9G10, or the LCDC's "
                  "bit in PMC_PCER on the other chips",
    .settings = {
        [CHECKED_POWER] = { LCDC_PWRCON, "LCD_PWR" },
        [CHECKED_DMA_ENABLE] = { LCDC_DMACON, "DMAEN" },
        [CHECKED_BASE] = { LCDC_DMABADDR1, "DMABADDR1" },
        [CHECKED_LOWER_BASE] = { LCDC_DMABADDR2, "DMABADDR2" },
        [CHECKED_SIZE] = { LCDC_LCDFRMCFG, "LCDFRMCFG" },
        [CHECKED_TYPE] = { LCDC_LCDCON2, "LCDCON2" },
        [CHECKED_DIVIDER] = { LCDC_LCDCON1, "CLKVAL" },
    },
    .fields = at91_fields,
    .peek = at91_checks_peek,
    .written = at91_checks_written,
    .judge = at91_checks_judge,
};

static void at91_checks_init(void)
{
    scanout_checks_register(&at91_checks);
}

type_init(at91_checks_init)
