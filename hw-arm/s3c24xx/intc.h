/*
 * Samsung S3C2440 interrupt controller
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + sysbus IRQ 0 and 1: the IRQ and FIQ of the CPU
 *  + unnamed GPIO inputs: the 32 sources
 *  + GPIO inputs "sub": the 15 sub-sources
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_S3C24XX_INTC_H
#define HW_S3C24XX_INTC_H

#include "hw/sysbus.h"

#define TYPE_S3C24XX_INTC "s3c24xx-intc"
OBJECT_DECLARE_SIMPLE_TYPE(S3c24xxIntcState, S3C24XX_INTC)

struct S3c24xxIntcState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    qemu_irq fiq;

    uint32_t levels;
    uint32_t sub_levels;

    uint32_t srcpnd;
    uint32_t intmod;
    uint32_t intmsk;
    uint32_t priority;
    uint32_t intpnd;
    uint32_t subsrcpnd;
    uint32_t intsubmsk;
};

#endif
