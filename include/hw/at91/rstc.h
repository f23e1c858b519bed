/*
 * AT91SAM9 Reset Controller (RSTC)
 *
 * QEMU interface:
 *  + GPIO input "wdt-fault": a pulse says that the coming reset is the
 *    watchdog's
 *  + sysbus MMIO 0: the registers (0x10 bytes)
 *
 * There is no IRQ: its only cause is the NRST pin, which nothing drives.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_RSTC_H
#define HW_AT91_RSTC_H

#include "hw/sysbus.h"

#define TYPE_AT91_RSTC "at91-rstc"
OBJECT_DECLARE_SIMPLE_TYPE(AT91RstcState, AT91_RSTC)

struct AT91RstcState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;

    uint32_t mr;
    uint8_t cause;      /* of the last reset */
    uint8_t next_cause;
};

#endif
