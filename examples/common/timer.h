/*
 * Ticks and a cycle count, from the PIT
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_TIMER_H
#define EXAMPLES_TIMER_H

#include "base.h"

/* From 8 ticks a second up. */
void timer_start(unsigned hz);
/* Sleep until the next tick. */
void timer_wait(void);
/* MCK cycles since the start, in steps of 16. Not for handlers. */
uint32_t timer_cycles(void);

#endif
