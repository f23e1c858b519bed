/*
 * Samsung S3C2440 watchdog
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + sysbus IRQ 0: pulses on a time-out
 *  + clock input "pclk"
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_S3C24XX_WATCHDOG_H
#define HW_S3C24XX_WATCHDOG_H

#include "hw/ptimer.h"
#include "hw/sysbus.h"

#define TYPE_S3C24XX_WATCHDOG "s3c24xx-watchdog"
OBJECT_DECLARE_SIMPLE_TYPE(S3c24xxWatchdogState, S3C24XX_WATCHDOG)

struct S3c24xxWatchdogState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    Clock *pclk;
    qemu_irq irq;

    ptimer_state *counter;
    uint16_t wtcon;
    uint16_t wtdat;
};

#endif
