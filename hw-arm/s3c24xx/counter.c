/*
 * The 16-bit down-counter of the S3C2440 timers and watchdog
 *
 * Guess: the counter expires as it leaves 0, not as it reaches it. The ptimer
 * therefore holds the count plus one, and 0 once a single shot is over.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/timer.h"
#include "counter.h"

/* ptimer has such a limit too, but lifts it under icount. */
#define MIN_RELOAD_PERIOD_NS (10 * SCALE_US)

ptimer_state *s3c24xx_counter_new(ptimer_cb expired, void *opaque)
{
    return ptimer_init(expired, opaque, PTIMER_POLICY_NO_COUNTER_ROUND_DOWN);
}

uint16_t s3c24xx_counter_get(ptimer_state *counter)
{
    return MIN(MAX(ptimer_get_count(counter), 1) - 1, UINT16_MAX);
}

void s3c24xx_counter_set(ptimer_state *counter, uint16_t count)
{
    ptimer_transaction_begin(counter);
    ptimer_set_count(counter, count + 1);
    ptimer_transaction_commit(counter);
}

void s3c24xx_counter_set_rate(ptimer_state *counter, Clock *clock,
                              unsigned divider)
{
    ptimer_transaction_begin(counter);
    if (clock_is_enabled(clock) && divider) {
        ptimer_set_period_from_clock(counter, clock, divider);
    } else {
        ptimer_stop(counter);
    }
    ptimer_transaction_commit(counter);
}

void s3c24xx_counter_configure(ptimer_state *counter, Clock *clock,
                               S3c24xxCounterSettings settings)
{
    bool has_ticks = clock_is_enabled(clock) && settings.divider;
    bool spent = !settings.auto_reload && !ptimer_get_count(counter);

    ptimer_transaction_begin(counter);
    if (settings.running && has_ticks && !spent) {
        uint64_t least = clock_ns_to_ticks(clock, MIN_RELOAD_PERIOD_NS) /
                         settings.divider;

        ptimer_set_limit(counter, MAX(settings.reload + 1, least), false);
        ptimer_run(counter, !settings.auto_reload);
    } else {
        ptimer_stop(counter);
    }
    ptimer_transaction_commit(counter);
}
