/*
 * The counter and comparators of one AT91SAM9 TC channel
 *
 * The counter jumps from one value at which something happens to the next, and
 * over whole repeats of its waveform, so a run of any length takes a few steps.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "tc_counter.h"

#define TIO_STATES 4

enum { TIO_KEEP, TIO_SET, TIO_CLEAR, TIO_TOGGLE };

/* How far a run has come, or may go. */
typedef struct Progress {
    uint64_t ticks;
    uint64_t changes;   /* of TIOA */
} Progress;

static bool is_running(const AT91TcCounter *c)
{
    return FIELD_EX32(c->sr, SR, CLKSTA) && !c->stopped;
}

static bool is_waveform(const AT91TcCounter *c)
{
    return FIELD_EX32(c->cmr, CMR, WAVE);
}

static bool turns_at_rc(const AT91TcCounter *c)
{
    return FIELD_EX32(c->cmr, CMR, CPCTRG) && c->cv <= c->rc;
}

static unsigned top_value(const AT91TcCounter *c)
{
    return turns_at_rc(c) ? c->rc : UINT16_MAX;
}

static void drive(AT91TcCounter *c, uint32_t output, unsigned action)
{
    switch (action) {
    case TIO_SET:
        c->sr |= output;
        break;
    case TIO_CLEAR:
        c->sr &= ~output;
        break;
    case TIO_TOGGLE:
        c->sr ^= output;
        break;
    }
}

/* The ticks to the next value at which something may happen. */
static unsigned ticks_to_landmark(const AT91TcCounter *c)
{
    const int compared[] = { c->ra, c->rb, c->rc };
    int ticks = c->counting_down ? c->cv : top_value(c) - c->cv;

    for (unsigned i = 0; i < ARRAY_SIZE(compared); i++) {
        int ahead = c->counting_down ? c->cv - compared[i]
                                     : compared[i] - c->cv;

        if (ahead > 0) {
            ticks = MIN(ticks, ahead);
        }
    }
    return MAX(ticks, 1);
}

/* Guess: CV holds RC for a whole tick, so a period is RC + 1 ticks. */
static void move(AT91TcCounter *c, unsigned ticks)
{
    if (c->counting_down) {
        c->cv -= ticks;
    } else if (c->cv != top_value(c)) {
        c->cv += ticks;
    } else {
        if (!turns_at_rc(c)) {
            c->sr |= R_SR_COVFS_MASK;
        }
        c->counting_down = c->cv && is_waveform(c) &&
                           FIELD_EX32(c->cmr, CMR, UPDOWN);
        c->cv = c->counting_down ? c->cv - 1 : 0;
    }
    if (!c->cv) {
        c->counting_down = false;
    }
}

static void compare(AT91TcCounter *c)
{
    unsigned tioa = TIO_KEEP, tiob = TIO_KEEP;

    if (c->cv == c->rc) {
        c->sr |= R_SR_CPCS_MASK;
    }
    if (!is_waveform(c)) {
        return;
    }
    if (c->cv == c->ra) {
        c->sr |= R_SR_CPAS_MASK;
        tioa = FIELD_EX32(c->cmr, CMR, ACPA);
    }
    if (c->cv == c->rb) {
        c->sr |= R_SR_CPBS_MASK;
        tiob = FIELD_EX32(c->cmr, CMR, BCPB);
    }
    if (c->cv == c->rc) {
        tioa = FIELD_EX32(c->cmr, CMR, ACPC) ?: tioa;
        tiob = FIELD_EX32(c->cmr, CMR, BCPC) ?: tiob;
        c->stopped = FIELD_EX32(c->cmr, CMR, CPCSTOP);
        if (FIELD_EX32(c->cmr, CMR, CPCDIS)) {
            c->sr &= ~R_SR_CLKSTA_MASK;
        }
    }
    drive(c, R_SR_MTIOA_MASK, tioa);
    drive(c, R_SR_MTIOB_MASK, tiob);
}

/* The state at @start has come round again: repeat that as often as fits. */
static void skip_repeats(Progress *done, Progress start, Progress limit)
{
    uint64_t ticks = done->ticks - start.ticks;
    uint64_t changes = done->changes - start.changes;
    uint64_t repeats = (limit.ticks - done->ticks) / ticks;

    if (changes) {
        /* Stop short, since the last change may come early in a repeat. */
        repeats = MIN(repeats, (limit.changes - done->changes - 1) / changes);
    }
    done->ticks += repeats * ticks;
    done->changes += repeats * changes;
}

/* Count until either part of @limit is reached or one of @events is set. */
static Progress run(AT91TcCounter *c, Progress limit, uint32_t events)
{
    Progress at_zero[TIO_STATES] = { };
    Progress done = { };

    while (done.ticks < limit.ticks && is_running(c)) {
        unsigned ticks = MIN(ticks_to_landmark(c), limit.ticks - done.ticks);
        uint32_t before = c->sr;

        move(c, ticks);
        compare(c);
        done.ticks += ticks;
        done.changes += FIELD_EX32(before ^ c->sr, SR, MTIOA);
        if (c->sr & events || done.changes == limit.changes) {
            return done;
        }
        if (!c->cv && is_running(c)) {
            Progress *last = &at_zero[extract32(c->sr, R_SR_MTIOA_SHIFT, 2)];

            if (last->ticks) {
                skip_repeats(&done, *last, limit);
            }
            *last = done;
        }
    }
    done.ticks = limit.ticks;
    return done;
}

void at91_tc_counter_trigger(AT91TcCounter *c)
{
    if (is_waveform(c)) {
        drive(c, R_SR_MTIOA_MASK, FIELD_EX32(c->cmr, CMR, ASWTRG));
        drive(c, R_SR_MTIOB_MASK, FIELD_EX32(c->cmr, CMR, BSWTRG));
    }
    if (FIELD_EX32(c->sr, SR, CLKSTA)) {
        c->cv = 0;
        c->stopped = false;
        c->counting_down = false;
    }
}

uint64_t at91_tc_counter_advance(AT91TcCounter *c, uint64_t ticks)
{
    return run(c, (Progress) { ticks, AT91_NEVER }, 0).changes;
}

uint64_t at91_tc_counter_until_event(const AT91TcCounter *c, uint32_t events)
{
    AT91TcCounter copy = *c;

    return run(&copy, (Progress) { AT91_NEVER, AT91_NEVER }, events).ticks;
}

uint64_t at91_tc_counter_until_tioa(const AT91TcCounter *c, uint64_t changes)
{
    AT91TcCounter copy = *c;

    return run(&copy, (Progress) { AT91_NEVER, changes }, 0).ticks;
}
