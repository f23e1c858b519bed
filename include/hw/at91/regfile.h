/*
 * A block of 32-bit registers that only store values
 *
 * It stands for blocks such as GPBR, SCKCR and the memory controllers, which
 * guests read back but whose effects they cannot see.
 *
 * QEMU interface:
 *  + property "name": for the memory map and for traces
 *  + property "size": in bytes, a multiple of 4
 *  + array property "reset-values": of the first registers; the rest are 0
 *  + property "backup": the block is on the backup supply, so it takes its
 *    reset values at power-on only
 *  + sysbus MMIO 0: the registers
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_REGFILE_H
#define HW_AT91_REGFILE_H

#include "hw/sysbus.h"

#define TYPE_AT91_REGFILE "at91-regfile"
OBJECT_DECLARE_SIMPLE_TYPE(AT91RegfileState, AT91_REGFILE)

struct AT91RegfileState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;

    uint32_t *regs;
    uint32_t num_regs;

    char *name;
    uint32_t size;
    uint32_t *reset_values;
    uint32_t num_reset_values;
    bool backup;
};

#endif
