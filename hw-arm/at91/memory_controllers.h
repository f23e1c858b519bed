/*
 * What the registers of the MATRIX, SDRAMC, DDRSDRC and SMC mean for timing
 *
 * Each controller is an array of AT91_CONTROLLER_REGS stored registers. The
 * preset functions fill a zeroed array as a boot loader would.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_MEMORY_CONTROLLERS_H
#define AT91_MEMORY_CONTROLLERS_H

#include "hw/display/scanout.h"
#include "chip.h"

#define AT91_CONTROLLER_REGS (0x200 / 4)

/* Where the kits, and the boot loaders for them, have these parts. */
#define AT91_ETHERNET_CHIP_SELECT 2
#define AT91_NAND_CHIP_SELECT 3

/* A RAM on an external port. */
typedef struct AT91Memory {
    hwaddr base;
    uint32_t size;              /* 0: not fitted */
    uint8_t width;              /* in bits */
    MemoryRegion *region;
} AT91Memory;

void at91_matrix_preset(const AT91Matrix *matrix, uint32_t *regs);
bool at91_matrix_is_remapped(const AT91Matrix *matrix, const uint32_t *regs);
/* Set how the matrix's slave @number is granted. */
void at91_matrix_describe(const AT91Matrix *matrix, const uint32_t *regs,
                          unsigned number, ScanoutSlave *slave);

void at91_dram_preset(AT91DramKind kind, const AT91Memory *ram, uint32_t mck_hz,
                      uint32_t *regs);
/* Set the timing of @window, and the refresh of its @slave. */
void at91_dram_describe(AT91DramKind kind, const uint32_t *regs,
                        ScanoutWindow *window, ScanoutSlave *slave);

void at91_smc_preset(uint32_t *regs);
/* The cycles of MCK for which an access of @size bytes holds the bus. */
uint32_t at91_smc_cycles(const uint32_t *regs, unsigned chip_select,
                         unsigned size, bool is_write);

#endif
