/*
 * Samsung S3C2440 PWM timers
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + sysbus IRQ 0 to 4: each pulses when its timer expires
 *  + clock input "pclk"
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_S3C24XX_TIMERS_H
#define HW_S3C24XX_TIMERS_H

#include "hw/ptimer.h"
#include "hw/sysbus.h"

#define TYPE_S3C24XX_TIMERS "s3c24xx-timers"
OBJECT_DECLARE_SIMPLE_TYPE(S3c24xxTimersState, S3C24XX_TIMERS)

#define S3C24XX_NUM_TIMERS 5
#define S3C24XX_TIMERS_NUM_REGS 17

struct S3c24xxTimersState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    Clock *pclk;
    qemu_irq irq[S3C24XX_NUM_TIMERS];

    ptimer_state *counter[S3C24XX_NUM_TIMERS];
    uint32_t regs[S3C24XX_TIMERS_NUM_REGS];
};

#endif
