/*
 * AT91SAM9 Real-time Clock (RTC)
 *
 * It starts at the date of QEMU's -rtc option and follows virtual time. It is
 * on the backup supply, so it runs on through a reset.
 *
 * QEMU interface:
 *  + clock input "slck"
 *  + sysbus MMIO 0: the registers (0x30 bytes)
 *  + sysbus IRQ 0
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_RTC_H
#define HW_AT91_RTC_H

#include "hw/at91/timebase.h"
#include "hw/sysbus.h"

#define TYPE_AT91_RTC "at91-rtc"
OBJECT_DECLARE_SIMPLE_TYPE(AT91RtcState, AT91_RTC)

struct AT91RtcState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    QEMUTimer timer;
    AT91Timebase slck;

    uint64_t counted;   /* the cycle at which the present second began */
    uint32_t second;    /* of the day */
    uint32_t calr;
    uint32_t cr;
    uint32_t mr;
    uint32_t timalr;
    uint32_t calalr;
    uint32_t sr;
    uint32_t imr;
    uint32_t ver;
};

#endif
