/*
 * AT91SAM9 Periodic Interval Timer (PIT)
 *
 * QEMU interface:
 *  + clock input "mck"
 *  + sysbus MMIO 0: the registers (0x10 bytes)
 *  + sysbus IRQ 0
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_PIT_H
#define HW_AT91_PIT_H

#include "hw/at91/timebase.h"
#include "hw/sysbus.h"

#define TYPE_AT91_PIT "at91-pit"
OBJECT_DECLARE_SIMPLE_TYPE(AT91PitState, AT91_PIT)

struct AT91PitState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    QEMUTimer timer;
    AT91Timebase mck;

    uint64_t counted;   /* the MCK cycle that the counters stand at */
    uint32_t mr;
    uint32_t cpiv;
    uint32_t picnt;
    bool pits;
};

#endif
