/*
 * Samsung S3C2440 clock and power management
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + clock input "xtal": the crystal
 *  + clock outputs "lcd" (HCLK, gated), "timers" (PCLK, gated) and "pclk"
 *  + GPIO output "idle": pulses when the guest asks for the CPU to be stopped
 *  + properties "boot-mpllcon" and "boot-clkdivn": what a boot loader would
 *    have written; without them the chip starts on its crystal
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_S3C24XX_CLOCKS_H
#define HW_S3C24XX_CLOCKS_H

#include "hw/sysbus.h"

#define TYPE_S3C24XX_CLOCKS "s3c24xx-clocks"
OBJECT_DECLARE_SIMPLE_TYPE(S3c24xxClocksState, S3C24XX_CLOCKS)

#define S3C24XX_CLOCKS_NUM_REGS 7

struct S3c24xxClocksState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    Clock *xtal;
    Clock *lcd;
    Clock *timers;
    Clock *pclk;
    qemu_irq idle;

    uint32_t regs[S3C24XX_CLOCKS_NUM_REGS];
    bool mpll_selected;

    uint32_t boot_mpllcon;
    uint32_t boot_clkdivn;
};

#endif
