/*
 * The AT91SAM9 Static Memory Controller: the length of an access
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/registerfields.h"
#include "memory_controllers.h"

/* Each chip select has these. */
REG32(SETUP, 0x0)
REG32(PULSE, 0x4)
REG32(CYCLE, 0x8)
    FIELD(CYCLE, NWE, 0, 9)
    FIELD(CYCLE, NRD, 16, 9)
REG32(MODE, 0xc)
    FIELD(MODE, DBW, 12, 2)

#define CHIP_SELECT_REGS 4
#define CHIP_SELECTS 8

typedef uint32_t ChipSelectRegs[CHIP_SELECT_REGS];

static const ChipSelectRegs after_reset = {
    0x01010101, 0x01010101, 0x00030003, 0x10001000
};

/* U-Boot's: 16 cycles on 16 bits, and 5 cycles on 8 bits. */
static const ChipSelectRegs for_ethernet = {
    0x00020002, 0x08040804, 0x00100010, 0x00011103
};
static const ChipSelectRegs for_nand = {
    0x00010001, 0x03030303, 0x00050005, 0x00020003
};

void at91_smc_preset(uint32_t *regs)
{
    for (unsigned cs = 0; cs < CHIP_SELECTS; cs++) {
        memcpy(regs + cs * CHIP_SELECT_REGS,
               cs == AT91_ETHERNET_CHIP_SELECT ? for_ethernet :
               cs == AT91_NAND_CHIP_SELECT ? for_nand : after_reset,
               sizeof(ChipSelectRegs));
    }
}

/*
 * Guess: an access takes just its cycle time. Data float time, page mode and
 * the wait states between chip selects are left out.
 */
uint32_t at91_smc_cycles(const uint32_t *regs, unsigned chip_select,
                         unsigned size, bool is_write)
{
    const uint32_t *cs = regs + chip_select * CHIP_SELECT_REGS;
    unsigned bus_bytes = 1 << FIELD_EX32(cs[R_MODE], MODE, DBW);
    unsigned coded = is_write ? FIELD_EX32(cs[R_CYCLE], CYCLE, NWE)
                              : FIELD_EX32(cs[R_CYCLE], CYCLE, NRD);
    unsigned cycles = extract32(coded, 7, 2) * 256 + extract32(coded, 0, 7);

    return MAX(cycles, 1) * DIV_ROUND_UP(size, bus_bytes);
}
