/*
 * S3C2440 LCD controller: checks of what a guest puts in the registers
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/display/lcd_findings.h"
#include "hw/display/s3c24xx_lcd.h"
#include "qemu/module.h"
#include "settings.h"

#define GET(reg, field) S3C24XX_LCD_FIELD(core, reg, field)

#define LAST_STN_BPPMODE 6
#define LAST_TFT_BPPMODE 13

static const FindingKind reserved_encoding = {
    "reserved-encoding", FINDING_ERROR, FINDING_NEXT_FRAME
};
static const FindingKind page_width = {
    "page-width", FINDING_ERROR, FINDING_NEXT_FRAME
};
static const FindingKind page_width_zero = {
    "page-width-zero", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind end_address = {
    "end-address", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind crosses_bank = {
    "crosses-bank", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind pixel_order = {
    "pixel-order", FINDING_NOTE, FINDING_NEXT_FRAME
};
static const FindingKind palette_in_active_video = {
    "palette-in-active-video", FINDING_WARNING
};
static const FindingKind narrow_write = { "narrow-write", FINDING_WARNING };

static void check_encodings(LcdFindings *f, const S3c24xxLcdCore *core)
{
    bool tft = s3c24xx_lcd_is_tft(core);
    uint32_t first = tft ? S3C_BPPMODE_TFT : 0;
    uint32_t last = tft ? LAST_TFT_BPPMODE : LAST_STN_BPPMODE;
    uint32_t bppmode = GET(LCDCON1, BPPMODE);

    if (bppmode < first || bppmode > last) {
        findings_fault(f, &reserved_encoding, S3C_LCDCON1,
                       "BPPMODE is %u, but PNRMODE selects %s: use %u to %u",
                       bppmode, tft ? "a TFT" : "an STN", first, last);
    } else if (!tft && GET(LCDCON1, CLKVAL) < S3C_STN_MIN_CLKVAL) {
        findings_fault(f, &reserved_encoding, S3C_LCDCON1,
                       "CLKVAL is %u, but an STN needs at least %u",
                       GET(LCDCON1, CLKVAL), S3C_STN_MIN_CLKVAL);
    }
}

/* Only once PAGEWIDTH is right, as the rest would follow from it. */
static void check_extent(LcdFindings *f, const S3c24xxLcdCore *core)
{
    const ScanoutMode *mode = &core->engine->settings.mode;
    const uint32_t *base = core->engine->settings.dma.base;
    uint32_t skip = 2 * GET(LCDSADDR3, OFFSIZE);
    uint32_t size = (2 * GET(LCDSADDR3, PAGEWIDTH) + skip) * mode->height;
    uint32_t end = (base[0] + size) % S3C_BANK_BYTES / 2;

    for (uint32_t i = 0; i < mode->channels; i++) {
        if (base[i] % S3C_BANK_BYTES + size - skip > S3C_BANK_BYTES) {
            findings_fault(f, &crosses_bank, i ? S3C_LCDSADDR2 : S3C_LCDSADDR1,
                           "the frame buffer at 0x%08x crosses a multiple of "
                           "4 MiB, but the chip's addresses stay in LCDBANK: "
                           "move it", base[i]);
            return;
        }
    }
    if (mode->channels == 1 && GET(LCDSADDR2, LCDBASEL) != end) {
        findings_fault(f, &end_address, S3C_LCDSADDR2,
                       "LCDBASEL is 0x%x, but the frame ends at LCDBASEU + "
                       "(PAGEWIDTH + OFFSIZE) x (LINEVAL + 1): set it to 0x%x",
                       GET(LCDSADDR2, LCDBASEL), end);
    }
}

static void check_frame_buffer(LcdFindings *f, const S3c24xxLcdCore *core)
{
    const ScanoutMode *mode = &core->engine->settings.mode;
    uint32_t needed = s3c24xx_lcd_line_halfwords(mode);
    uint32_t page = GET(LCDSADDR3, PAGEWIDTH);

    if (page == needed) {
        check_extent(f, core);
    } else {
        findings_fault(f, page ? &page_width : &page_width_zero, S3C_LCDSADDR3,
                       "PAGEWIDTH is %u, but a line of %u pixels of %u bits "
                       "needs %u halfwords", page, mode->width, mode->bits,
                       needed);
    }
}

/* The swap that shows an array of pixels, on this little-endian CPU. */
static void check_pixel_order(LcdFindings *f, const S3c24xxLcdCore *core)
{
    uint32_t bits = core->engine->settings.mode.bits;
    uint32_t bswp = bits == 8;
    uint32_t hwswp = bits == 16;

    if (bits % 8 == 0 &&
        (GET(LCDCON5, BSWP) != bswp || GET(LCDCON5, HWSWP) != hwswp)) {
        findings_fault(f, &pixel_order, S3C_LCDCON5,
                       "with BSWP %u and HWSWP %u, an array of %u-bit pixels "
                       "is shown out of order: set BSWP to %u and HWSWP to %u",
                       GET(LCDCON5, BSWP), GET(LCDCON5, HWSWP), bits, bswp,
                       hwswp);
    }
}

static void s3c24xx_checks_judge(LcdFindings *f, ScanoutDevice *dev)
{
    const S3c24xxLcdCore *core = &S3C24XX_LCD(dev)->core;

    check_encodings(f, core);
    check_frame_buffer(f, core);
    check_pixel_order(f, core);
}

static void s3c24xx_checks_written(LcdFindings *f, ScanoutDevice *dev,
                                   hwaddr offset, uint32_t value, unsigned size)
{
    const S3c24xxLcdCore *core = &S3C24XX_LCD(dev)->core;

    if (s3c24xx_lcd_is_narrow_write(offset, size)) {
        findings_event(f, &narrow_write, offset,
                       "offset 0x%03" HWADDR_PRIx " was written with %u bits, "
                       "which is only part of a register: write 32",
                       offset, size * 8);
    } else if (offset >= S3C_PALETTE && scanout_mode(core->engine)->indexed &&
               s3c24xx_lcd_core_vstatus(core) == S3C_STATUS_ACTIVE) {
        findings_event(f, &palette_in_active_video, offset,
                       "the palette was written during active video, which the "
                       "manual forbids: wait for FrSyn, or until VSTATUS is "
                       "not 2");
    }
}

static const char *s3c24xx_checks_peek(ScanoutDevice *dev, hwaddr offset,
                                       uint32_t *value)
{
    if (offset >= S3C_PALETTE) {
        return NULL;
    }
    *value = s3c24xx_lcd_core_read(&S3C24XX_LCD(dev)->core, offset);
    return s3c24xx_lcd_core_name(offset);
}

#define SHOW(reg, field) { S3C_##reg, #field, S3C_##reg##_##field }
#define SHOW_IRQ(reg, irq) { S3C_##reg, #irq, S3C_LCD_IRQ_##irq }

static const CheckedField s3c24xx_fields[] = {
    SHOW(LCDCON1, ENVID), SHOW(LCDCON1, BPPMODE), SHOW(LCDCON1, PNRMODE),
    SHOW(LCDCON1, MMODE), SHOW(LCDCON1, CLKVAL), SHOW(LCDCON1, LINECNT),
    SHOW(LCDCON2, VSPW), SHOW(LCDCON2, VFPD), SHOW(LCDCON2, LINEVAL),
    SHOW(LCDCON2, VBPD),
    SHOW(LCDCON3, HFPD), SHOW(LCDCON3, HOZVAL), SHOW(LCDCON3, HBPD),
    SHOW(LCDCON4, HSPW), SHOW(LCDCON4, MVAL),
    SHOW(LCDCON5, HWSWP), SHOW(LCDCON5, BSWP), SHOW(LCDCON5, ENLEND),
    SHOW(LCDCON5, PWREN), SHOW(LCDCON5, INVLEND), SHOW(LCDCON5, INVPWREN),
    SHOW(LCDCON5, INVVDEN), SHOW(LCDCON5, INVVD), SHOW(LCDCON5, INVVFRAME),
    SHOW(LCDCON5, INVVLINE), SHOW(LCDCON5, INVVCLK), SHOW(LCDCON5, FRM565),
    SHOW(LCDCON5, BPP24BL), SHOW(LCDCON5, HSTATUS), SHOW(LCDCON5, VSTATUS),
    SHOW(LCDSADDR1, LCDBASEU), SHOW(LCDSADDR1, LCDBANK),
    SHOW(LCDSADDR2, LCDBASEL),
    SHOW(LCDSADDR3, PAGEWIDTH), SHOW(LCDSADDR3, OFFSIZE),
    SHOW(TPAL, TPALVAL), SHOW(TPAL, TPALEN),
    SHOW_IRQ(LCDINTPND, FICNT), SHOW_IRQ(LCDINTPND, FRSYN),
    SHOW_IRQ(LCDSRCPND, FICNT), SHOW_IRQ(LCDSRCPND, FRSYN),
    SHOW_IRQ(LCDINTMSK, FICNT), SHOW_IRQ(LCDINTMSK, FRSYN),
    SHOW(LCDINTMSK, FIWSEL),
    { }
};

static const ScanoutChecks s3c24xx_checks = {
    .type = TYPE_S3C24XX_LCD,
    .clock_cure = "set bit 5 of CLKCON",
    .settings = {
        [CHECKED_POWER] = { S3C_LCDCON1, "ENVID" },
        [CHECKED_DMA_ENABLE] = { S3C_LCDCON1, "ENVID" },
        [CHECKED_BASE] = { S3C_LCDSADDR1, "LCDSADDR1" },
        [CHECKED_LOWER_BASE] = { S3C_LCDSADDR2, "LCDSADDR2" },
        [CHECKED_SIZE] = { S3C_LCDCON3, "HOZVAL and LINEVAL" },
        [CHECKED_TYPE] = { S3C_LCDCON1, "PNRMODE and BPPMODE" },
        [CHECKED_DIVIDER] = { S3C_LCDCON1, "CLKVAL" },
    },
    .fields = s3c24xx_fields,
    .peek = s3c24xx_checks_peek,
    .written = s3c24xx_checks_written,
    .judge = s3c24xx_checks_judge,
};

static void s3c24xx_checks_init(void)
{
    scanout_checks_register(&s3c24xx_checks);
}

type_init(s3c24xx_checks_init)
