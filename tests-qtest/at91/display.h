/*
 * A running display on each kit, for the tests of what surrounds it
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_TEST_DISPLAY_H
#define AT91_TEST_DISPLAY_H

#include "support.h"

#define MCK_HZ 100000000
#define BURST 8
#define FRAME_WORDS (240 * 320 / 2)

typedef struct Kit {
    const char *name;
    uint32_t lcdc;
    uint32_t clock_register, clock_bit;
} Kit;

extern const Kit sam9261, sam9263, sam9rl, sam9g45;

/* Start QEMU, and scan 240x320 at 16 bpp from @base. No pin is set up. */
QTestState *start_display(const Kit *kit, uint32_t base, unsigned clkval);

#endif
