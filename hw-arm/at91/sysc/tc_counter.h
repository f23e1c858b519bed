/*
 * The counter and comparators of one AT91SAM9 TC channel
 *
 * This part knows nothing of time: it is given a number of clock ticks.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_SYSC_TC_COUNTER_H
#define AT91_SYSC_TC_COUNTER_H

#include "hw/at91/tc.h"
#include "hw/registerfields.h"

REG32(CMR, 0x04)
    FIELD(CMR, TCCLKS, 0, 3)
    FIELD(CMR, CLKI, 3, 1)
    FIELD(CMR, BURST, 4, 2)
    FIELD(CMR, CPCSTOP, 6, 1)
    FIELD(CMR, CPCDIS, 7, 1)
    FIELD(CMR, EDGE, 8, 2)
    FIELD(CMR, UPDOWN, 13, 1)
    FIELD(CMR, CPCTRG, 14, 1)
    FIELD(CMR, WAVE, 15, 1)
    FIELD(CMR, ACPA, 16, 2)
    FIELD(CMR, ACPC, 18, 2)
    FIELD(CMR, ASWTRG, 22, 2)
    FIELD(CMR, BCPB, 24, 2)
    FIELD(CMR, BCPC, 26, 2)
    FIELD(CMR, BSWTRG, 30, 2)
REG32(SR, 0x20)
    FIELD(SR, EVENTS, 0, 8)
    FIELD(SR, COVFS, 0, 1)
    FIELD(SR, CPAS, 2, 1)
    FIELD(SR, CPBS, 3, 1)
    FIELD(SR, CPCS, 4, 1)
    FIELD(SR, CLKSTA, 16, 1)
    FIELD(SR, MTIOA, 17, 1)
    FIELD(SR, MTIOB, 18, 1)

/* Restart the counter from 0, if its clock is enabled. */
void at91_tc_counter_trigger(AT91TcCounter *c);

/* Count @ticks, and return how many times TIOA changed. */
uint64_t at91_tc_counter_advance(AT91TcCounter *c, uint64_t ticks);

/* The ticks until one of the @events of SR is set, or AT91_NEVER. */
uint64_t at91_tc_counter_until_event(const AT91TcCounter *c, uint32_t events);

/* The ticks until TIOA has changed @changes times, or AT91_NEVER. */
uint64_t at91_tc_counter_until_tioa(const AT91TcCounter *c, uint64_t changes);

#endif
