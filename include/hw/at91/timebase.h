/*
 * A count of clock cycles for the AT91 timers
 *
 * The count is computed on demand from an anchor, so nothing ticks and
 * nothing drifts. It stands still while the clock is stopped.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_TIMEBASE_H
#define HW_AT91_TIMEBASE_H

#include "hw/clock.h"
#include "migration/vmstate.h"
#include "qemu/timer.h"

/* A number of cycles, or a time, that is never reached. */
#define AT91_NEVER UINT64_MAX

typedef struct AT91Timebase {
    Clock *clk;
    int64_t anchor_ns;
    uint64_t anchor_cycles;

    QEMUTimerCB *catch_up;
    DeviceState *owner;
} AT91Timebase;

extern const VMStateDescription vmstate_at91_timebase;

#define VMSTATE_AT91_TIMEBASE(field, state) \
    VMSTATE_STRUCT(field, state, 0, vmstate_at91_timebase, AT91Timebase)

/*
 * Give @owner a clock input called @name, and count it. @catch_up is called
 * with @owner just before its rate changes, and again just after.
 */
void at91_timebase_init(AT91Timebase *tb, DeviceState *owner, const char *name,
                        QEMUTimerCB *catch_up);

/* The cycles counted up to the present. */
uint64_t at91_timebase_now(const AT91Timebase *tb);

/*
 * Return how many whole periods of @divisor cycles have passed since the
 * cycle *@counted, and move *@counted on by as many.
 */
uint64_t at91_timebase_take(const AT91Timebase *tb, uint64_t *counted,
                            uint32_t divisor);

/* The first nanosecond at which the count is @cycles, or AT91_NEVER. */
uint64_t at91_timebase_deadline(const AT91Timebase *tb, uint64_t cycles);

/* Arm @timer for @deadline, or stop it if that is AT91_NEVER. */
void at91_timer_arm(QEMUTimer *timer, uint64_t deadline);

#endif
