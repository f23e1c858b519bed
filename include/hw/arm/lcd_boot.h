/*
 * Start the image given with -kernel, whatever its format
 *
 * A board embeds an LcdBoot in its machine state, calls
 * lcd_boot_add_options() from class_init, and calls lcd_boot_load() once its
 * memory is mapped. That replaces arm_load_kernel(): the CPU is reset, and
 * the image loaded and started again, at every system reset.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_ARM_LCD_BOOT_H
#define HW_ARM_LCD_BOOT_H

#include "exec/hwaddr.h"
#include "qom/object.h"
#include "target/arm/cpu-qom.h"

typedef struct LcdBootAddress {
    uint32_t value;
    bool given;
} LcdBootAddress;

/* All zero is the initial state. The members are private. */
typedef struct LcdBoot {
    LcdBootAddress load_addr;
    LcdBootAddress start_addr;

    ARMCPU *cpu;
    bool loaded;
    uint32_t entry;
    uint32_t args[3];           /* r0 to r2 at the entry */
} LcdBoot;

/**
 * lcd_boot_add_options: add the machine options load-addr and start-addr
 * @oc: the machine's class
 * @offset: the offsetof() the LcdBoot in the machine's state
 */
void lcd_boot_add_options(ObjectClass *oc, size_t offset);

/**
 * lcd_boot_load: load -kernel, -dtb and -initrd, and take charge of CPU reset
 * @boot: the machine's LcdBoot
 * @machine: the machine
 * @cpu: its CPU, realized
 * @ram_base: the address of the machine's main RAM
 * @board_id: the machine's number in Linux's mach-types
 * @errp: set if an image is unusable
 *
 * Call it without -kernel too: the CPU then starts at its reset vector.
 *
 * Returns: false on error.
 */
bool lcd_boot_load(LcdBoot *boot, MachineState *machine, ARMCPU *cpu,
                   hwaddr ram_base, uint32_t board_id, Error **errp);

#endif
