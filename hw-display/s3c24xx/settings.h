/*
 * S3C2440 LCD controller: what its registers mean to the scan-out engine
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_S3C24XX_SETTINGS_H
#define HW_DISPLAY_S3C24XX_SETTINGS_H

#include "hw/display/s3c24xx_lcd_core.h"

bool s3c24xx_lcd_is_tft(const S3c24xxLcdCore *core);
ScanoutMode s3c24xx_lcd_mode(const S3c24xxLcdCore *core);
ScanoutDivider s3c24xx_lcd_divider(const S3c24xxLcdCore *core);
ScanoutDma s3c24xx_lcd_dma(const S3c24xxLcdCore *core, const ScanoutMode *mode);
ScanoutFifo s3c24xx_lcd_fifo(const S3c24xxLcdCore *core);
/* What pixel value @index stands for, from the palette or the STN tables. */
uint32_t s3c24xx_lcd_colour(const S3c24xxLcdCore *core, uint32_t index);
ScanoutDither s3c24xx_lcd_dither(uint32_t shade);

/* The halfwords that a line of @mode shows. */
static inline uint32_t s3c24xx_lcd_line_halfwords(const ScanoutMode *mode)
{
    return (mode->width * mode->bits + 15) / 16;
}

#endif
