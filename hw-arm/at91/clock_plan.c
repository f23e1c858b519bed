/*
 * Choose the PLL setting that a boot loader would have left
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include <math.h>
#include "hw/registerfields.h"
#include "qemu/host-utils.h"
#include "clock_plan.h"

FIELD(PLLAR, DIV, 0, 8)
FIELD(PLLAR, MUL, 16, 11)

/* A MUL field of zero would turn the PLL off. */
#define MIN_MULTIPLIER 2

/* How much further to pull a crystal for an MCK that is exact to the hertz. */
#define WORTH_OF_EXACTNESS 0.002

uint32_t at91_clock_plan_mck_hz(const AT91ClockPlan *plan)
{
    return muldiv64(plan->crystal_hz, FIELD_EX32(plan->pllar, PLLAR, MUL) + 1,
                    FIELD_EX32(plan->pllar, PLLAR, DIV) *
                    plan->tree->mck_divider);
}

void at91_clock_plan_tune(AT91ClockPlan *plan, uint32_t mck_hz,
                          bool pull_crystal)
{
    uint64_t pll_hz = (uint64_t)mck_hz * plan->tree->mck_divider;
    double crystal_hz = plan->crystal_hz;
    double least_cost = INFINITY;

    for (unsigned mul = MIN_MULTIPLIER; mul <= plan->tree->max_multiplier;
         mul++) {
        unsigned div = CLAMP(lround(crystal_hz * mul / pll_hz), 1,
                             R_PLLAR_DIV_MASK);
        double ideal_crystal_hz = (double)pll_hz * div / mul;
        double cost = fabs(ideal_crystal_hz / crystal_hz - 1);

        /* The PMC takes its crystal in whole hertz. */
        if (pull_crystal && pll_hz * div % mul) {
            cost += WORTH_OF_EXACTNESS;
        }
        if (cost < least_cost) {
            least_cost = cost;
            plan->pllar = FIELD_DP32(plan->pllar, PLLAR, DIV, div);
            plan->pllar = FIELD_DP32(plan->pllar, PLLAR, MUL, mul - 1);
            if (pull_crystal) {
                plan->crystal_hz = lround(ideal_crystal_hz);
            }
        }
    }
}
