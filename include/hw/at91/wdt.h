/*
 * AT91SAM9 Watchdog Timer (WDT)
 *
 * QEMU interface:
 *  + property "preset-disabled": a reset leaves the watchdog off, to stand in
 *    for a boot loader
 *  + clock input "slck"
 *  + GPIO output "fault": pulsed when the watchdog resets the machine, for
 *    the RSTC's "wdt-fault"
 *  + sysbus MMIO 0: the registers (0x10 bytes)
 *  + sysbus IRQ 0
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_WDT_H
#define HW_AT91_WDT_H

#include "hw/at91/timebase.h"
#include "hw/sysbus.h"

#define TYPE_AT91_WDT "at91-wdt"
OBJECT_DECLARE_SIMPLE_TYPE(AT91WdtState, AT91_WDT)

struct AT91WdtState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    qemu_irq fault;
    QEMUTimer timer;
    AT91Timebase slck;

    uint64_t loaded_at; /* the cycle at which the counter was last loaded */
    uint32_t mr;
    uint32_t sr;
    bool mr_written;

    bool preset_disabled;
};

#endif
