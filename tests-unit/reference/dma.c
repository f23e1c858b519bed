/*
 * Reference model: the DMA channels, which fill the FIFOs
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <glib.h>
#include "reference.h"

static void load(Ref *r)
{
    r->load = r->chip->load(r);
    for (uint32_t i = 0; i < 2; i++) {
        RefChannel *c = &r->channel[i];
        bool used = i < r->load.channels;

        c->address = used ? r->load.base[i] : 0;
        c->words_left = used ? r->load.words : 0;
        c->words_in_line = 0;
    }
}

static bool nothing_to_go(const Ref *r)
{
    return r->channel[0].words_left == 0 && r->channel[1].words_left == 0;
}

void ref_dma_load_if_empty(Ref *r)
{
    if (nothing_to_go(r)) {
        load(r);
    }
}

void ref_dma_restart(Ref *r)
{
    r->burst.active = false;
    r->favoured = 0;
    load(r);
    r->channel[0].last_address = r->channel[0].address;
    r->channel[1].last_address = r->channel[1].address;
}

static void begin_arriving(Ref *r, RefBurst *b)
{
    uint32_t level = r->channel[b->channel].level;

    for (uint32_t i = 0; i < b->words; i++) {
        b->data[i] = r->world->read_word(r->opaque, b->address + 4 * i);
    }
    if (b->error) {
        ref_raise(r, SCANOUT_EVENT_BUS_ERROR);
    }
    if (r->has_taken) {
        r->frame.fifo_lowest = MIN(r->frame.fifo_lowest, level);
    }
    if (r->has_taken && level < r->chip->limits(r, b->channel).alarm) {
        ref_raise(r, SCANOUT_EVENT_FIFO_LOW);
    }
}

void ref_dma_arrive(Ref *r)
{
    RefBurst *b = &r->burst;
    RefChannel *c = &r->channel[b->channel];

    if (!b->active || b->due != r->now) {
        return;
    }
    if (b->arrived == 0) {
        begin_arriving(r, b);
    }
    g_assert(c->level < REF_FIFO);
    c->fifo[(c->oldest + c->level++) % REF_FIFO] = b->data[b->arrived++];
    b->due += b->word_cycles;
    b->active = b->arrived < b->words;

    c->last_address = c->address;
    c->address += 4;
    c->words_left--;
    if (r->load.line_words && ++c->words_in_line == r->load.line_words) {
        c->words_in_line = 0;
        c->address += r->load.line_gap;
    }
    if (nothing_to_go(r)) {
        load(r);
        ref_raise(r, SCANOUT_EVENT_RELOAD);
    }
}

/* The length of the burst that a channel asks for; 0 if it does not ask. */
static uint32_t words_wanted(const Ref *r, uint32_t channel)
{
    const RefChannel *c = &r->channel[channel];
    RefLimits limits;
    uint32_t words;

    if (c->words_left == 0) {
        return 0;
    }
    limits = r->chip->limits(r, channel);
    if (c->level >= limits.threshold || c->level >= limits.depth) {
        return 0;
    }
    words = MIN(limits.burst, limits.depth - c->level);
    words = MIN(words, c->words_left);
    if (r->load.line_words) {
        words = MIN(words, r->load.line_words - c->words_in_line);
    }
    return words;
}

void ref_dma_request(Ref *r)
{
    RefBurst *b = &r->burst;
    uint32_t channel = r->favoured;
    uint32_t words;

    if (b->active || !r->dma_enabled) {
        return;
    }
    words = words_wanted(r, channel);
    if (!words) {
        channel = !channel;
        words = words_wanted(r, channel);
    }
    if (!words) {
        return;
    }

    r->favoured = !channel;
    b->active = true;
    b->channel = channel;
    b->address = r->channel[channel].address;
    b->words = words;
    b->arrived = 0;
    ref_bus_grant(r, b);
    if (r->world->request) {
        r->world->request(r->opaque, &(ScanoutRequest) {
            .time = r->now,
            .first_word = b->due,
            .channel = channel,
            .address = b->address,
            .words = words,
        });
    }
}
