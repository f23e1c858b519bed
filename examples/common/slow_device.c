/*
 * A slow 8-bit device on chip select 0
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "board.h"
#include "slow_device.h"

#define SMC_SETUP0  REG(board->smc + 0x0)
#define SMC_PULSE0  REG(board->smc + 0x4)
#define SMC_CYCLE0  REG(board->smc + 0x8)
#define SMC_MODE0   REG(board->smc + 0xc)

/* In these codes, the bit above the low 6 or 7 is worth 256 cycles. */
#define PULSES_OF_256   0x40404040
#define CYCLES_OF_256   0x00800080
#define STROBED_8_BITS  0x00000003

void slow_device_init(void)
{
    SMC_SETUP0 = 0;
    SMC_PULSE0 = PULSES_OF_256;
    SMC_CYCLE0 = CYCLES_OF_256;
    SMC_MODE0 = STROBED_8_BITS;
}
