/*
 * The 16-bit down-counter of the S3C2440 timers and watchdog
 *
 * It counts from its start value to 0, and expires on the tick after that.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_S3C24XX_COUNTER_H
#define HW_S3C24XX_COUNTER_H

#include "hw/clock.h"
#include "hw/ptimer.h"

typedef struct S3c24xxCounterSettings {
    bool running;
    bool auto_reload;
    uint16_t reload;
    unsigned divider;       /* cycles of the clock in a tick; 0 stops it */
} S3c24xxCounterSettings;

ptimer_state *s3c24xx_counter_new(ptimer_cb expired, void *opaque);

uint16_t s3c24xx_counter_get(ptimer_state *counter);
void s3c24xx_counter_set(ptimer_state *counter, uint16_t count);

/*
 * Call this after the clock or the divider has changed. It keeps the count,
 * but starts the present tick again.
 */
void s3c24xx_counter_set_rate(ptimer_state *counter, Clock *clock,
                              unsigned divider);

/* Call this after anything has changed. It does not disturb the count. */
void s3c24xx_counter_configure(ptimer_state *counter, Clock *clock,
                               S3c24xxCounterSettings settings);

#endif
