/*
 * S3C2440 LCD controller: the register file
 *
 * DITHMODE, TCONSEL, ENLEND and INVLEND only store their values.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <string.h>

#include "hw/display/s3c24xx_lcd_core.h"
#include "settings.h"

#define FIELD(reg, field) S3C24XX_LCD_FIELD(core, reg, field)
#define REG(name) (core->regs[S3C_##name / 4])

typedef struct Register {
    const char *name;
    uint32_t writable;
    uint32_t reset;
} Register;

#define REGISTER(name, writable, reset) \
    [S3C_##name / 4] = { #name, writable, reset }

static const Register registers[S3C24XX_LCD_REGS] = {
    REGISTER(LCDCON1, 0x0003ffff, 0),
    REGISTER(LCDCON2, 0xffffffff, 0),
    REGISTER(LCDCON3, 0x03ffffff, 0),
    REGISTER(LCDCON4, 0x0000ffff, 0),
    REGISTER(LCDCON5, 0x00001fff, 0),
    REGISTER(LCDSADDR1, 0x3fffffff, 0),
    REGISTER(LCDSADDR2, 0x001fffff, 0),
    REGISTER(LCDSADDR3, 0x003fffff, 0),
    REGISTER(REDLUT, 0xffffffff, 0),
    REGISTER(GREENLUT, 0xffffffff, 0),
    REGISTER(BLUELUT, 0x0000ffff, 0),
    REGISTER(DITHMODE, 0x0007ffff, 0),
    REGISTER(TPAL, 0x01ffffff, 0),
    REGISTER(LCDINTPND, 0x00000003, 0),
    REGISTER(LCDSRCPND, 0x00000003, 0),
    REGISTER(LCDINTMSK, 0x00000007, 0x3),
    REGISTER(TCONSEL, 0x00000fff, 0xf84),
};

/* Guess: FrSyn is raised as VSYNC begins. */
static const struct {
    uint32_t bit;
    uint32_t event;
} interrupts[] = {
    { S3C_LCD_IRQ_FICNT, SCANOUT_EVENT_FIFO_LOW },
    { S3C_LCD_IRQ_FRSYN, SCANOUT_EVENT_VSYNC },
};

#define NUM_INTERRUPTS (sizeof(interrupts) / sizeof(interrupts[0]))

/*
 * LCDINTPND is set by the event, and not derived from LCDSRCPND: Linux clears
 * it first, and would find it set again.
 */
static void latch_events(S3c24xxLcdCore *core)
{
    uint32_t events = scanout_take_events(core->engine);

    for (size_t i = 0; i < NUM_INTERRUPTS; i++) {
        if (events & interrupts[i].event) {
            REG(LCDSRCPND) |= interrupts[i].bit;
            REG(LCDINTPND) |= interrupts[i].bit & ~REG(LCDINTMSK);
        }
    }
}

bool s3c24xx_lcd_core_irq(S3c24xxLcdCore *core)
{
    latch_events(core);
    return REG(LCDINTPND) != 0;
}

uint32_t s3c24xx_lcd_core_irq_events(S3c24xxLcdCore *core)
{
    uint32_t events = 0;

    if (s3c24xx_lcd_core_irq(core)) {
        return 0;
    }
    for (size_t i = 0; i < NUM_INTERRUPTS; i++) {
        if (!(REG(LCDINTMSK) & interrupts[i].bit)) {
            events |= interrupts[i].event;
        }
    }
    return events;
}

static void apply_colour(S3c24xxLcdCore *core, uint32_t index)
{
    scanout_set_palette(core->engine, index, s3c24xx_lcd_colour(core, index));
}

static void apply_colours(S3c24xxLcdCore *core)
{
    for (uint32_t index = 0; index < SCANOUT_PALETTE_SIZE; index++) {
        apply_colour(core, index);
    }
}

static void apply_settings(S3c24xxLcdCore *core)
{
    ScanoutMode mode = s3c24xx_lcd_mode(core);
    ScanoutDivider divider = s3c24xx_lcd_divider(core);
    ScanoutDma dma = s3c24xx_lcd_dma(core, &mode);
    ScanoutFifo fifo = s3c24xx_lcd_fifo(core);

    scanout_set_mode(core->engine, &mode);
    scanout_set_divider(core->engine, &divider);
    scanout_set_dma(core->engine, &dma);
    scanout_set_fifo(core->engine, &fifo);
}

/*
 * Guess: ENVID starts a frame at once, and stops the signals in mid-frame.
 * Nothing else brings the DMA and the beam back into step.
 */
static void apply_envid(S3c24xxLcdCore *core)
{
    bool on = FIELD(LCDCON1, ENVID);

    if (on == scanout_is_running(core->engine)) {
        return;
    }
    scanout_enable_dma(core->engine, on);
    scanout_set_power(core->engine, on, 0);
    if (!on) {
        scanout_halt(core->engine);
    }
}

void s3c24xx_lcd_core_init(S3c24xxLcdCore *core, Scanout *engine)
{
    core->engine = engine;
    s3c24xx_lcd_core_reset(core);
}

void s3c24xx_lcd_core_reset(S3c24xxLcdCore *core)
{
    scanout_reset(core->engine);
    for (size_t i = 0; i < S3C24XX_LCD_REGS; i++) {
        core->regs[i] = registers[i].reset;
    }
    memset(core->palette, 0, sizeof(core->palette));

    for (uint32_t shade = 0; shade < SCANOUT_SHADES; shade++) {
        scanout_set_dither(core->engine, shade, s3c24xx_lcd_dither(shade));
    }
    apply_colours(core);
    apply_settings(core);
}

const char *s3c24xx_lcd_core_name(uint32_t offset)
{
    if (offset >= S3C_PALETTE) {
        return "PALETTE";
    }
    return offset / 4 < S3C24XX_LCD_REGS ? registers[offset / 4].name : NULL;
}

/* Guess: LINECNT steps as a line begins, and is 0 while the signals are off. */
static uint32_t line_count(const S3c24xxLcdCore *core)
{
    const ScanoutMode *mode = scanout_mode(core->engine);
    uint32_t line, last;

    if (!scanout_is_running(core->engine)) {
        return 0;
    }
    line = scanout_position(core->engine).line;
    last = mode->vback + mode->height - 1;
    if (line < mode->vback) {
        return mode->height - 1;
    }
    return line < last ? last - line : 0;
}

static bool shows_tft(const S3c24xxLcdCore *core)
{
    return scanout_is_running(core->engine) &&
           scanout_mode(core->engine)->display == SCANOUT_TFT;
}

uint32_t s3c24xx_lcd_core_vstatus(const S3c24xxLcdCore *core)
{
    const ScanoutMode *mode = scanout_mode(core->engine);
    uint32_t line = scanout_position(core->engine).line;

    if (!shows_tft(core) || line < mode->vsync) {
        return S3C_STATUS_SYNC;
    }
    if (line < mode->vback) {
        return S3C_STATUS_BACK_PORCH;
    }
    return line < mode->vback + mode->height ? S3C_STATUS_ACTIVE
                                             : S3C_STATUS_FRONT_PORCH;
}

static uint32_t hstatus(const S3c24xxLcdCore *core)
{
    static const uint8_t status[] = {
        [SCANOUT_PHASE_SYNC] = S3C_STATUS_SYNC,
        [SCANOUT_PHASE_BACK] = S3C_STATUS_BACK_PORCH,
        [SCANOUT_PHASE_ACTIVE] = S3C_STATUS_ACTIVE,
        [SCANOUT_PHASE_FRONT] = S3C_STATUS_FRONT_PORCH,
    };

    return shows_tft(core) ? status[scanout_position(core->engine).phase]
                           : S3C_STATUS_SYNC;
}

uint32_t s3c24xx_lcd_core_read(S3c24xxLcdCore *core, uint32_t offset)
{
    latch_events(core);
    switch (offset) {
    case S3C_LCDCON1:
        return REG(LCDCON1) | line_count(core) * S3C_UNIT(S3C_LCDCON1_LINECNT);
    case S3C_LCDCON5:
        return REG(LCDCON5) | hstatus(core) * S3C_UNIT(S3C_LCDCON5_HSTATUS) |
               s3c24xx_lcd_core_vstatus(core) * S3C_UNIT(S3C_LCDCON5_VSTATUS);
    default:
        if (offset >= S3C_PALETTE) {
            return core->palette[(offset - S3C_PALETTE) / 4];
        }
        return s3c24xx_lcd_core_name(offset) ? core->regs[offset / 4] : 0;
    }
}

S3c24xxLcdAccess s3c24xx_lcd_core_write(S3c24xxLcdCore *core, uint32_t offset,
                                        uint32_t value)
{
    if (!s3c24xx_lcd_core_name(offset)) {
        return S3C24XX_LCD_NO_REGISTER;
    }

    /* Guess: the palette takes a write during active video like any other. */
    if (offset >= S3C_PALETTE) {
        uint32_t index = (offset - S3C_PALETTE) / 4;

        core->palette[index] = value;
        apply_colour(core, index);
        return S3C24XX_LCD_OK;
    }

    /* What has happened so far did so under the old mask. */
    latch_events(core);
    if (offset == S3C_LCDINTPND || offset == S3C_LCDSRCPND) {
        core->regs[offset / 4] &= ~value;
        return S3C24XX_LCD_OK;
    }

    core->regs[offset / 4] = value & registers[offset / 4].writable;
    switch (offset) {
    case S3C_LCDCON1:
    case S3C_REDLUT:
    case S3C_GREENLUT:
    case S3C_BLUELUT:
        apply_colours(core);
        break;
    }
    apply_settings(core);
    apply_envid(core);
    return S3C24XX_LCD_OK;
}
