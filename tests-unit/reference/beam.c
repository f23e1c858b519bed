/*
 * Reference model: one cycle, the beam and the power sequence
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <glib.h>
#include "reference.h"

Ref *ref_new(const RefChip *chip, const char *variant, const RefWorld *world,
             void *opaque)
{
    Ref *r = g_malloc(sizeof(*r));

    memset(r, 0, offsetof(Ref, regs));
    r->chip = chip;
    r->variant = variant;
    r->world = world;
    r->opaque = opaque;
    ref_reset(r);
    return r;
}

void ref_reset(Ref *r)
{
    memset((char *)r + offsetof(Ref, regs), 0,
           sizeof(*r) - offsetof(Ref, regs));
    r->stats.fifo_lowest = r->chip->fifo_words;
    r->chip->reset(r, r->variant);
}

void ref_raise(Ref *r, uint32_t events)
{
    r->events |= events;
    r->chip->latch_events(r, events);
}

uint32_t ref_first_data_dot(const Ref *r)
{
    return r->shape.lead + r->shape.sync + r->shape.back;
}

ScanoutPhase ref_phase(const Ref *r)
{
    if (r->dot < r->shape.lead) {
        return SCANOUT_PHASE_LEAD;
    }
    if (r->dot < r->shape.lead + r->shape.sync) {
        return SCANOUT_PHASE_SYNC;
    }
    if (r->dot < ref_first_data_dot(r)) {
        return SCANOUT_PHASE_BACK;
    }
    if (r->dot < ref_first_data_dot(r) + r->shape.data) {
        return SCANOUT_PHASE_ACTIVE;
    }
    return SCANOUT_PHASE_FRONT;
}

bool ref_in_active_line(const Ref *r)
{
    return r->line >= r->shape.vback &&
           r->line < r->shape.vback + r->shape.height;
}

static void begin_dot(Ref *r)
{
    const RefShape *s = &r->shape;
    uint32_t first_data = ref_first_data_dot(r);
    uint32_t y = r->line - s->vback;

    r->dot_age = 0;
    r->dot_cycles = r->chip->dot_cycles(r);
    if (!ref_in_active_line(r)) {
        return;
    }
    if (r->dot == first_data) {
        r->next_pixel = 0;
    }
    while (ref_phase(r) == SCANOUT_PHASE_ACTIVE && r->next_pixel < s->width &&
           r->next_pixel * s->subpixels / s->data_lines ==
           r->dot - first_data) {
        ref_serializer_take(r, r->next_pixel++);
    }
    if (r->dot == first_data + s->data) {
        ref_raise(r, SCANOUT_EVENT_LINE);
        if (y == s->height - 1) {
            ref_raise(r, SCANOUT_EVENT_LAST_LINE);
        }
        ref_give_rows(r);
    }
}

static void begin_frame(Ref *r)
{
    RefShape previous = r->shape;

    r->shape = r->chip->shape(r);
    r->frame = (ScanoutFrameStats) { .fifo_lowest = r->chip->fifo_words };
    r->line = 0;
    r->dot = 0;
    ref_serializer_begin_frame(r, &previous);
    ref_raise(r, SCANOUT_EVENT_VSYNC);
    begin_dot(r);
}

static void start(Ref *r)
{
    r->running = true;
    r->guard = r->chip->guard_frames(r);
    r->frames_ended = 0;
    r->lines_ended = 0;
    begin_frame(r);
}

void ref_stop(Ref *r)
{
    r->running = false;
    r->stopping = false;
    r->burst.active = false;
    ref_serializer_empty(r);
    if (r->world->idle) {
        r->world->idle(r->opaque);
    }
}

void ref_set_power(Ref *r, bool on)
{
    r->power_wanted = on;
    if (on && !r->running) {
        ref_dma_restart(r);
        start(r);
    } else if (!on && r->running && !r->stopping) {
        r->stopping = true;
        r->guard = 1 + r->chip->guard_frames(r);
    }
}

/* Returns true if the beam has left the frame's last dot. */
static bool show(Ref *r)
{
    const RefShape *s = &r->shape;

    r->frame.cycles++;
    if (++r->dot_age < r->dot_cycles) {
        return false;
    }
    if (++r->dot == ref_first_data_dot(r) + s->data + s->front) {
        r->dot = 0;
        r->lines_ended++;
        if (++r->line == s->vback + s->height + s->vfront) {
            return true;
        }
    }
    begin_dot(r);
    return false;
}

static void turn(Ref *r)
{
    r->frames_ended++;
    r->stats.frames++;
    r->stats.last = r->frame;
    r->stats.fifo_lowest = MIN(r->stats.fifo_lowest, r->frame.fifo_lowest);
    ref_raise(r, SCANOUT_EVENT_FRAME);
    if (r->world->frame_end) {
        r->world->frame_end(r->opaque);
    }

    if (r->guard) {
        r->guard--;
    }
    if (!r->stopping || r->guard) {
        begin_frame(r);
        return;
    }
    ref_stop(r);
    if (r->power_wanted) {
        start(r);
    }
}

void ref_step(Ref *r)
{
    bool frame_over;

    r->now++;
    r->events = 0;
    if (!r->running) {
        return;
    }
    ref_dma_arrive(r);
    frame_over = show(r);
    ref_dma_request(r);
    if (frame_over) {
        turn(r);
    }
}
