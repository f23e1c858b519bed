/*
 * AT91SAM9 Shutdown Controller (SHDWC)
 *
 * QEMU interface:
 *  + sysbus MMIO 0: the registers (0x10 bytes)
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_SHDWC_H
#define HW_AT91_SHDWC_H

#include "hw/sysbus.h"

#define TYPE_AT91_SHDWC "at91-shdwc"
OBJECT_DECLARE_SIMPLE_TYPE(AT91ShdwcState, AT91_SHDWC)

struct AT91ShdwcState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;

    uint32_t mr;
};

#endif
