/*
 * S3C2440 LCD controller: the register file, in plain C
 *
 * It turns register writes into settings of a scan-out engine, and the
 * engine's events into interrupts.  Run the engine up to the present before
 * each call.  docs/s3c2440.md has the rules.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_S3C24XX_LCD_CORE_H
#define HW_DISPLAY_S3C24XX_LCD_CORE_H

#include "hw/display/s3c24xx_lcd_regs.h"
#include "hw/display/scanout.h"

#define S3C24XX_LCD_REGS (S3C_TCONSEL / 4 + 1)

typedef struct S3c24xxLcdCore {
    Scanout *engine;

    uint32_t regs[S3C24XX_LCD_REGS];
    uint16_t palette[SCANOUT_PALETTE_SIZE];
} S3c24xxLcdCore;

typedef enum S3c24xxLcdAccess {
    S3C24XX_LCD_OK,
    S3C24XX_LCD_NO_REGISTER,
} S3c24xxLcdAccess;

/* Attach to an initialised engine, and reset. */
void s3c24xx_lcd_core_init(S3c24xxLcdCore *core, Scanout *engine);
/* Reset the registers and the engine. */
void s3c24xx_lcd_core_reset(S3c24xxLcdCore *core);
/* @offset is a multiple of 4 below S3C_LCD_SIZE. */
uint32_t s3c24xx_lcd_core_read(S3c24xxLcdCore *core, uint32_t offset);
S3c24xxLcdAccess s3c24xx_lcd_core_write(S3c24xxLcdCore *core, uint32_t offset,
                                        uint32_t value);
/* The level of the interrupt line. */
bool s3c24xx_lcd_core_irq(S3c24xxLcdCore *core);
/* The SCANOUT_EVENT_* that would raise the line; none while it is high. */
uint32_t s3c24xx_lcd_core_irq_events(S3c24xxLcdCore *core);

/* The name of a register, or NULL. */
const char *s3c24xx_lcd_core_name(uint32_t offset);
/* The present value of VSTATUS. */
uint32_t s3c24xx_lcd_core_vstatus(const S3c24xxLcdCore *core);

/* The value of a field's lowest bit. */
#define S3C_UNIT(mask) ((mask) & -(mask))

#define S3C24XX_LCD_FIELD(core, reg, field) \
    (((core)->regs[S3C_##reg / 4] & S3C_##reg##_##field) / \
     S3C_UNIT(S3C_##reg##_##field))

#endif
