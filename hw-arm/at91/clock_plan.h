/*
 * Choose the PLL setting that a boot loader would have left
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_CLOCK_PLAN_H
#define AT91_CLOCK_PLAN_H

#include "chip.h"

typedef struct AT91ClockPlan {
    const AT91ClockTree *tree;
    uint32_t crystal_hz;
    uint32_t pllar;
} AT91ClockPlan;

uint32_t at91_clock_plan_mck_hz(const AT91ClockPlan *plan);

/*
 * Change PLLA's multiplier and divider so that MCK comes nearest to @mck_hz.
 * With @pull_crystal, the crystal makes up for what they miss.
 */
void at91_clock_plan_tune(AT91ClockPlan *plan, uint32_t mck_hz,
                          bool pull_crystal);

#endif
