/*
 * A slow 8-bit device on chip select 0, which shares its bus with the RAM
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_SLOW_DEVICE_H
#define EXAMPLES_SLOW_DEVICE_H

#include "base.h"

/* Nothing is fitted there on the kits, but a read takes its time anyway. */
#define SLOW_DEVICE 0x10000000

/* Time the chip select for 256 cycles a byte. */
void slow_device_init(void);

#endif
