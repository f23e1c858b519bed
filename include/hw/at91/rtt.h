/*
 * AT91SAM9 Real-time Timer (RTT)
 *
 * It is on the backup supply, so it runs on through a reset.
 *
 * QEMU interface:
 *  + clock input "slck"
 *  + sysbus MMIO 0: the registers (0x10 bytes)
 *  + sysbus IRQ 0
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_RTT_H
#define HW_AT91_RTT_H

#include "hw/at91/timebase.h"
#include "hw/sysbus.h"

#define TYPE_AT91_RTT "at91-rtt"
OBJECT_DECLARE_SIMPLE_TYPE(AT91RttState, AT91_RTT)

struct AT91RttState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    QEMUTimer timer;
    AT91Timebase slck;

    uint64_t counted;   /* the cycle at which vr took its value */
    uint32_t mr;
    uint32_t ar;
    uint32_t vr;
    uint32_t sr;
};

#endif
