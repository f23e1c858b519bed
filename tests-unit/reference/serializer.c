/*
 * Reference model: the serializer, which takes pixels from the FIFOs bit by bit
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "reference.h"

void ref_serializer_begin_frame(Ref *r, const RefShape *previous)
{
    if (r->shape.stn != previous->stn ||
        r->shape.subpixels != previous->subpixels) {
        r->channel[0].last_sample = 0;
        r->channel[1].last_sample = 0;
    }
    r->armed = r->armed || r->dma_enabled;
    r->two_d = r->load.line_words != 0;
    r->line_offset = r->load.line_offset;
    if (!r->two_d || r->shape.width <= r->pixel_count) {
        r->pixel_count = 0;
    }
}

void ref_serializer_empty(Ref *r)
{
    r->armed = false;
    r->has_taken = false;
    r->starving = false;
    r->held_bits = 0;
    r->pixel_count = 0;
    for (int i = 0; i < 2; i++) {
        r->channel[i].level = 0;
        r->channel[i].held_word = 0;
        r->channel[i].last_sample = 0;
    }
}

static bool at_line_start(const Ref *r)
{
    return r->two_d && r->pixel_count == 0;
}

static bool has_pixel(const Ref *r, const RefChannel *c)
{
    if (at_line_start(r)) {
        return 32 * c->level >= r->line_offset + r->shape.bits;
    }
    return 32 * c->level + r->held_bits >= r->shape.bits;
}

/* Move on by a bit in every channel, and return its place in the held words. */
static uint32_t next_bit(Ref *r)
{
    if (r->held_bits == 0) {
        r->held_bits = 32;
        for (uint32_t i = 0; i < r->shape.channels; i++) {
            RefChannel *c = &r->channel[i];

            c->held_word = c->fifo[c->oldest];
            c->oldest = (c->oldest + 1) % REF_FIFO;
            c->level--;
        }
    }
    return r->shape.order[32 - r->held_bits--];
}

static void take_pixels(Ref *r)
{
    uint32_t bits = r->shape.bits;
    uint32_t pixel[2] = { 0, 0 };

    if (at_line_start(r)) {
        r->held_bits = 0;
        for (uint32_t i = 0; i < r->line_offset; i++) {
            next_bit(r);
        }
    }
    for (uint32_t i = 0; i < bits; i++) {
        uint32_t from = next_bit(r);
        uint32_t to = r->shape.top_bit_first ? bits - 1 - i : i;

        pixel[0] |= ref_bits(r->channel[0].held_word, from, from) << to;
        pixel[1] |= ref_bits(r->channel[1].held_word, from, from) << to;
    }
    for (uint32_t i = 0; i < r->shape.channels; i++) {
        r->channel[i].last_sample = r->chip->sample(r, pixel[i]);
    }
}

static void underflow(Ref *r)
{
    ref_raise(r, SCANOUT_EVENT_UNDERFLOW);
    r->frame.fifo_lowest = 0;
    if (r->stats.underflows == 0) {
        r->stats.underflow_time = r->now;
        r->stats.underflow_frame = r->stats.frames;
        r->stats.underflow_line = r->line - r->shape.vback;
    }
    r->stats.underflows += !r->starving;
    r->starving = true;
}

void ref_serializer_take(Ref *r, uint32_t x)
{
    uint32_t channels = r->shape.channels;
    bool enough = true;

    for (uint32_t i = 0; i < channels; i++) {
        enough = enough && has_pixel(r, &r->channel[i]);
    }
    if (!enough && !r->has_taken && r->burst.active) {
        r->armed = false;
    }

    if (r->armed && enough) {
        take_pixels(r);
        r->has_taken = true;
        r->starving = false;
        if (r->two_d) {
            r->pixel_count = (r->pixel_count + 1) % r->shape.width;
        }
    } else if (r->armed) {
        underflow(r);
    }

    for (uint32_t i = 0; i < channels; i++) {
        r->channel[i].samples[x] = r->armed ? r->channel[i].last_sample : 0;
    }
}
