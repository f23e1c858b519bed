/*
 * AT91SAM9 LCD controller: from registers to the engine's settings
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_LCDC_DECODE_H
#define AT91_LCDC_DECODE_H

#include "hw/display/at91_lcdc_core.h"

bool at91_lcdc_is_dual_scan(const At91LcdcCore *core);
/* Give the engine all but the palette, the dithering and the enable bits. */
void at91_lcdc_decode_settings(At91LcdcCore *core);
void at91_lcdc_decode_dither(At91LcdcCore *core);

#endif
