/*
 * Samsung S3C2440 LCD controller
 *
 * Its QEMU interface is that of ScanoutDevice.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_S3C24XX_LCD_H
#define HW_DISPLAY_S3C24XX_LCD_H

#include "hw/display/s3c24xx_lcd_core.h"
#include "hw/display/scanout_device.h"

#define TYPE_S3C24XX_LCD "s3c24xx-lcd"
OBJECT_DECLARE_SIMPLE_TYPE(S3c24xxLcdState, S3C24XX_LCD)

struct S3c24xxLcdState {
    ScanoutDevice parent_obj;

    S3c24xxLcdCore core;
};

/* Whether a write covers only part of a register or of a palette entry. */
static inline bool s3c24xx_lcd_is_narrow_write(hwaddr offset, unsigned size)
{
    return offset % 4 || size < (offset >= S3C_PALETTE ? 2 : 4);
}

#endif
