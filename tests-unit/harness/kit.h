/*
 * An AT91 LCDC on an evaluation kit, started as a driver starts it
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HARNESS_KIT_H
#define HARNESS_KIT_H

#include "reference/at91-regs.h"
#include "rig.h"

#define CLKVAL(n)           ((uint32_t)(n) << 12)
#define BYPASS              1u
#define FRAME_SIZE(x, y)    (((x) - 1u) << 21 | ((y) - 1u))

typedef struct KitSetUp {
    const char *variant;
    uint32_t lcdcon1;
    uint32_t lcdcon2;
    uint32_t lcdtim1;
    uint32_t lcdtim2;
    uint32_t lcdfrmcfg;
    uint32_t words;
    uint32_t burst;             /* 0: Linux's 8 words */
    uint32_t threshold;         /* 0: the recommended one */
    bool two_d;
} KitSetUp;

/* The 800x480 TFT of a SKOV board, whose clock is 100 MHz. */
extern const KitSetUp kit_skov_tft;
#define SKOV_CYCLES 2188000

/* The kit's dynamic memory, as its boot loader programs it. */
ScanoutBusConfig kit_bus(const char *variant);
/* Give each write that sets up and starts the controller to @write. */
void kit_program(const KitSetUp *set_up,
                 void (*write)(void *opaque, uint32_t offset, uint32_t value),
                 void *opaque);

/* A rig that is started at cycle 0, with memory for two frames. */
typedef Rig Kit;

Kit *kit_start(const KitSetUp *set_up);
void kit_free(Kit *kit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Kit, kit_free)

/* Fill the memory with noise. */
void kit_scribble(Kit *kit, uint64_t seed);
/* Run until the interrupt @source rises, and return that cycle. */
uint64_t kit_wait_for(Kit *kit, uint32_t source);
/* Run from one last-line interrupt to the next, and return the cycles. */
uint64_t kit_frame_period(Kit *kit);
/* Run until @pin changes to @level, and return that cycle. */
uint64_t kit_wait_for_pin(Kit *kit, uint32_t pin, bool level);

#endif
