/*
 * Choose the PLL setting that a boot loader would have left
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include <math.h>
#include "hw/clock.h"
#include "hw/registerfields.h"
#include "clock_plan.h"

FIELD(PLLAR, DIV, 0, 8)
FIELD(PLLAR, MUL, 16, 11)

/* MCK is the crystal times multiplier() over divider(). */
static uint32_t multiplier(uint32_t pllar)
{
    return FIELD_EX32(pllar, PLLAR, MUL) + 1;
}

static uint32_t divider(const AT91ClockTree *tree, uint32_t pllar)
{
    return FIELD_EX32(pllar, PLLAR, DIV) * tree->mck_divider;
}

AT91ClockPlan at91_clock_plan(const AT91ClockTree *tree, uint32_t crystal_hz,
                              uint32_t pllar)
{
    return (AT91ClockPlan) {
        .crystal_period = CLOCK_PERIOD_FROM_HZ(crystal_hz),
        .pllar = pllar,
        .mck_hz = muldiv64(crystal_hz, multiplier(pllar), divider(tree, pllar)),
    };
}

uint32_t at91_nearest_pllar(const AT91ClockTree *tree, uint32_t crystal_hz,
                            uint32_t mck_hz, uint32_t pllar)
{
    double ratio = (double)mck_hz * tree->mck_divider / crystal_hz;
    double least_error = INFINITY;

    for (unsigned div = 1; div <= R_PLLAR_DIV_MASK; div++) {
        /* A MUL field of zero would turn the PLL off. */
        unsigned mul = CLAMP(lround(ratio * div), 2, tree->max_multiplier);
        double error = fabs((double)mul / div - ratio);

        if (error < least_error) {
            least_error = error;
            pllar = FIELD_DP32(pllar, PLLAR, DIV, div);
            pllar = FIELD_DP32(pllar, PLLAR, MUL, mul - 1);
        }
    }
    return pllar;
}

void at91_clock_plan_trim(AT91ClockPlan *plan, const AT91ClockTree *tree,
                          uint32_t mck_hz)
{
    /* Up, because the PMC rounds the period of MCK down. */
    plan->crystal_period = muldiv64_round_up(CLOCK_PERIOD_FROM_HZ(mck_hz),
                                             multiplier(plan->pllar),
                                             divider(tree, plan->pllar));
    plan->mck_hz = mck_hz;
}
