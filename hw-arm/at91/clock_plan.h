/*
 * Choose the PLL setting that a boot loader would have left
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_CLOCK_PLAN_H
#define AT91_CLOCK_PLAN_H

#include "chip.h"

typedef struct AT91ClockPlan {
    uint64_t crystal_period;    /* in the Clock API's unit */
    uint32_t pllar;
    uint32_t mck_hz;
} AT91ClockPlan;

/* The plan that a crystal and a value of PLLAR amount to. */
AT91ClockPlan at91_clock_plan(const AT91ClockTree *tree, uint32_t crystal_hz,
                              uint32_t pllar);

/* @pllar, with the multiplier and divider that come nearest to @mck_hz. */
uint32_t at91_nearest_pllar(const AT91ClockTree *tree, uint32_t crystal_hz,
                            uint32_t mck_hz, uint32_t pllar);

/* Pull the crystal of @plan until MCK is exactly @mck_hz. */
void at91_clock_plan_trim(AT91ClockPlan *plan, const AT91ClockTree *tree,
                          uint32_t mck_hz);

#endif
