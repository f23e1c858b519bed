/*
 * Scan-out engine: checking a loaded snapshot
 *
 * A snapshot is outside input.  Whatever passes here can be run safely.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

/* Far beyond any register, and small enough that no sum overflows. */
#define MAX_COUNT   (1u << 16)
#define MAX_WORDS   (1u << 24)
#define MAX_TIME    (1ull << 62)

static bool within(uint64_t value, uint64_t low, uint64_t high)
{
    return value >= low && value <= high;
}

static bool format_is_valid(const ScanoutMode *mode)
{
    for (int bit = 0; bit < SCANOUT_DATA_PINS; bit++) {
        if (mode->route[bit] >= 32 && mode->route[bit] != SCANOUT_ROUTE_NONE) {
            return false;
        }
    }
    if (mode->display == SCANOUT_TFT
        ? mode->data_lines != 1 || mode->channels != 1 ||
          mode->width != mode->hactive
        : mode->data_lines != 4 && mode->data_lines != 8) {
        return false;
    }
    return mode->display <= SCANOUT_STN_COLOUR && mode->byte_swap < 4 &&
           within(mode->channels, 1, SCANOUT_CHANNELS) &&
           within(mode->bits, 1, mode->indexed ? 8 : 32);
}

static bool mode_is_valid(const ScanoutMode *mode)
{
    return format_is_valid(mode) &&
           within(mode->width, 1, SCANOUT_MAX_WIDTH) &&
           within(mode->height, 1, SCANOUT_MAX_HEIGHT) &&
           within(mode->hactive, 1, MAX_COUNT) &&
           pixels_in_dots(mode, mode->hactive) == mode->width &&
           within(mode->hsync, 1, MAX_COUNT) &&
           within(mode->hback, 1, MAX_COUNT) &&
           within(mode->hfront, 1, MAX_COUNT) && mode->hlead <= MAX_COUNT &&
           mode->vback <= SCANOUT_MAX_HEIGHT &&
           mode->vfront <= SCANOUT_MAX_HEIGHT;
}

static bool dma_is_valid(const ScanoutDma *dma)
{
    return within(dma->channels, 1, SCANOUT_CHANNELS) &&
           dma->frame_words <= MAX_WORDS && dma->line_words <= MAX_WORDS &&
           dma->line_offset < 32;
}

static bool fifo_is_valid(const ScanoutFifo *fifo)
{
    return within(fifo->depth[0], 1, SCANOUT_MAX_FIFO) &&
           fifo->depth[1] <= SCANOUT_MAX_FIFO &&
           fifo->dual_depth <= SCANOUT_MAX_FIFO &&
           within(fifo->burst, 1, SCANOUT_MAX_BURST);
}

static bool bus_is_valid(const ScanoutBusConfig *bus)
{
    for (int i = 0; i < SCANOUT_BUS_WINDOWS; i++) {
        const ScanoutWindow *window = &bus->window[i];

        if (window->size &&
            (window->slave >= SCANOUT_BUS_SLAVES ||
             !within(window->word_cycles, 1, MAX_COUNT) ||
             window->row_shift >= 32 || window->bank_shift >= 32)) {
            return false;
        }
    }
    return true;
}

static bool settings_are_valid(const ScanoutSettings *settings)
{
    for (int shade = 0; shade < SCANOUT_SHADES; shade++) {
        if (!within(settings->dither[shade].frames, 1, 8)) {
            return false;
        }
    }
    return mode_is_valid(&settings->mode) && dma_is_valid(&settings->dma) &&
           fifo_is_valid(&settings->fifo) && bus_is_valid(&settings->bus) &&
           within(settings->divider.active, 1, MAX_COUNT) &&
           within(settings->divider.blank, 1, MAX_COUNT) &&
           settings->pwm.shift <= 8 && settings->pwm.compare <= UINT8_MAX;
}

static bool beam_is_valid(const ScanoutBeam *beam, uint64_t now)
{
    if (!mode_is_valid(&beam->mode)) {
        return false;
    }
    return !beam->running ||
           (beam->line < scanout_frame_lines(&beam->mode) &&
            beam->dot < scanout_line_dots(&beam->mode) &&
            within(beam->dot_start, beam->frame_start, now) &&
            (beam->dot_start == beam->frame_start) ==
            (!beam->line && !beam->dot) &&
            within(beam->dot_end, now + 1, beam->dot_start + MAX_COUNT));
}

static bool burst_is_valid(const ScanoutFetch *fetch, uint64_t now)
{
    const ScanoutBurst *burst = &fetch->burst;
    const ScanoutChannel *channel;

    if (burst->channel >= SCANOUT_CHANNELS) {
        return false;
    }
    channel = &fetch->channel[burst->channel];
    if (!burst->words_left) {
        return !burst->begun;
    }
    return burst->words_left <= cursor_run(&channel->cursor) &&
           (uint64_t)channel->level + burst->words_left <= SCANOUT_MAX_FIFO &&
           within(burst->word_cycles, 1, MAX_COUNT) &&
           within(burst->next_word, now + 1, MAX_TIME);
}

static bool channel_is_valid(const Scanout *s, uint32_t c)
{
    const ScanoutFetch *fetch = &s->timing.fetch;
    const ScanoutChannel *channel = &fetch->channel[c];

    return channel->level <= SCANOUT_MAX_FIFO &&
           channel->cursor.frame_left <= fetch->dma.frame_words &&
           within(channel->cursor.line_left, !!fetch->dma.line_words,
                  fetch->dma.line_words) &&
           s->lane[c].head < SCANOUT_QUEUE_WORDS &&
           s->lane[c].count == channel->level + words_in_flight(fetch, c);
}

static bool fetch_is_valid(const Scanout *s)
{
    const ScanoutTiming *timing = &s->timing;
    const ScanoutFetch *fetch = &timing->fetch;
    const ScanoutSerializer *serializer = &fetch->serializer;

    for (int i = 0; i < SCANOUT_BUS_SLAVES; i++) {
        if (fetch->slave[i].free_at > MAX_TIME ||
            fetch->slave[i].burst_end > MAX_TIME ||
            fetch->slave[i].last_request > timing->now) {
            return false;
        }
    }
    if (timing->beam.running ? fetch->ready != timing->now + 1
                             : fetch->burst.words_left) {
        return false;
    }
    return dma_is_valid(&fetch->dma) && burst_is_valid(fetch, timing->now) &&
           channel_is_valid(s, 0) && channel_is_valid(s, 1) &&
           serializer->spare_bits < 32 && serializer->line_offset < 32 &&
           serializer->column < timing->beam.mode.width;
}

bool scanout_restore(Scanout *s)
{
    if (s->timing.now > MAX_TIME / 2 || !settings_are_valid(&s->settings) ||
        !beam_is_valid(&s->timing.beam, s->timing.now) || !fetch_is_valid(s)) {
        return false;
    }
    for (int c = 0; c < SCANOUT_CHANNELS; c++) {
        s->lane[c].line_unchanged = false;
    }
    bus_retime(s);
    pixels_adopt_mode(s);
    s->plan++;
    s->epoch++;
    return true;
}
