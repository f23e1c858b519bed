/*
 * AT91SAM9 LCD controller
 *
 * QEMU interface: that of ScanoutDevice, and
 *  + property "variant": see at91_lcdc_variant()
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_AT91_LCDC_H
#define HW_DISPLAY_AT91_LCDC_H

#include "hw/display/at91_lcdc_core.h"
#include "hw/display/scanout_device.h"

#define TYPE_AT91_LCDC "at91-lcdc"
OBJECT_DECLARE_SIMPLE_TYPE(At91LcdcState, AT91_LCDC)

struct At91LcdcState {
    ScanoutDevice parent_obj;

    char *variant;
    At91LcdcCore core;
    unsigned complaints;
};

#endif
