/*
 * Scan-out engine: DMA bursts and the FIFO's level
 *
 * This moves a burst at a time.  While it runs against a demand, a channel's
 * level still includes the words that the demand takes.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

/* An error response takes two cycles on the AHB. */
#define ERROR_CYCLES 2

static const Demand no_demand;

/* When the demand takes its word number @word from a channel. */
static inline uint64_t take_time(const Demand *d, uint32_t channel,
                                 uint32_t word)
{
    int32_t bit = (int32_t)word * 32 + d->run.spare_bits;

    if (channel >= d->channels || word >= d->run.words) {
        return SCANOUT_NEVER;
    }
    return demand_pixel_time(d, d->run.x +
                                ((bit > 0 ? bit : 0) * d->per_bit >> 32));
}

/* A channel's true level after cycle @time. */
static uint32_t level_at(const Scanout *s, const Demand *d, uint32_t channel,
                         uint64_t time)
{
    const ScanoutMode *mode = &s->timing.beam.mode;
    uint32_t level = s->timing.fetch.channel[channel].level;
    uint32_t pixels;

    if (time < take_time(d, channel, 0)) {
        return level;
    }
    pixels = pixels_in_dots(mode, (time - d->origin) / d->dot_cycles + 1);
    pixels = least(pixels - d->run.x, d->run.count);
    return level - words_for_bits(pixels * mode->bits, d->run.spare_bits);
}

/* When a channel's level is first below @mark, if no more words arrive. */
static inline uint64_t time_below(const Scanout *s, const Demand *d,
                                  uint32_t channel, uint32_t mark)
{
    uint32_t level = s->timing.fetch.channel[channel].level;

    return level < mark ? 0 : take_time(d, channel, level - mark);
}

static inline uint64_t ask_time(const Scanout *s, const Demand *d,
                                uint32_t channel)
{
    const ScanoutFetch *fetch = &s->timing.fetch;
    uint32_t threshold;

    if (!fetch->channel[channel].cursor.frame_left) {
        return SCANOUT_NEVER;
    }
    threshold = fifo_threshold(s, channel);
    return threshold ? most(fetch->ready, time_below(s, d, channel, threshold))
                     : SCANOUT_NEVER;
}

/* Guess: two channels that both ask take turns. */
static inline uint64_t next_request(const Scanout *s, const Demand *d,
                                    uint32_t *channel)
{
    uint64_t first, second;

    if (!s->settings.dma_enabled) {
        return SCANOUT_NEVER;
    }
    first = ask_time(s, d, 0);
    second = ask_time(s, d, 1);
    *channel = first == second ? !s->timing.fetch.burst.channel
                               : second < first;
    return least(first, second);
}

bool fetch_is_asking(const Scanout *s)
{
    uint32_t channel;

    return next_request(s, &no_demand, &channel) != SCANOUT_NEVER;
}

/* Guess: a burst is cut short to fit the FIFO, the frame and a 2D line. */
static inline void request(Scanout *s, const Demand *d, uint32_t channel,
                           uint64_t time)
{
    ScanoutFetch *fetch = &s->timing.fetch;
    const ScanoutCursor *cursor = &fetch->channel[channel].cursor;
    const ScanoutWindow *window = scanout_bus_window(&s->settings.bus,
                                                     cursor->address);
    ScanoutBurst *burst = &fetch->burst;
    uint32_t depth = fifo_depth(s, channel);
    uint32_t words = least(s->settings.fifo.burst, cursor_run(cursor));

    if (fifo_threshold(s, channel) - 1 + words > depth) {
        words = least(words, depth - level_at(s, d, channel, time));
    }
    burst->words_left = words;
    burst->channel = channel;
    burst->error = !window;
    burst->word_cycles = window ? window->word_cycles : ERROR_CYCLES;
    burst->next_word = window ? bus_grant(s, window, cursor->address, words,
                                          time)
                              : time + ERROR_CYCLES;

    if (s->hooks->request && !looking_ahead(s)) {
        s->hooks->request(s->opaque, &(ScanoutRequest) {
            .time = time,
            .first_word = burst->next_word,
            .channel = channel,
            .address = cursor->address,
            .words = words,
        });
    }
}

static inline void begin_burst(Scanout *s, const Demand *d)
{
    ScanoutTiming *timing = &s->timing;
    ScanoutBurst *burst = &timing->fetch.burst;
    uint32_t alarm = s->settings.fifo.alarm_level;
    uint32_t mark = most(timing->frame.fifo_lowest, alarm);
    uint64_t time = burst->next_word;

    burst->begun = true;
    /* Guess: after an error the DMA goes on, with words of zeros. */
    if (burst->error) {
        raise_events(s, SCANOUT_EVENT_BUS_ERROR, time);
    }
    if (time_below(s, d, burst->channel, mark) < time &&
        timing->fetch.serializer.primed) {
        uint32_t level = level_at(s, d, burst->channel, time - 1);

        timing->frame.fifo_lowest = least(timing->frame.fifo_lowest, level);
        if (level < alarm) {
            raise_events(s, SCANOUT_EVENT_FIFO_LOW, time);
        }
    }
}

void fetch_load(Scanout *s)
{
    ScanoutFetch *fetch = &s->timing.fetch;

    fetch->dma = s->settings.dma;
    for (int c = 0; c < SCANOUT_CHANNELS; c++) {
        fetch->channel[c].cursor = cursor_at_base(&fetch->dma, c);
    }
}

void fetch_abandon_burst(Scanout *s)
{
    s->timing.fetch.burst.words_left = 0;
    s->timing.fetch.burst.begun = false;
}

/* Let the words that are due by @limit arrive; there is at least one. */
static inline void deliver(Scanout *s, const Demand *d, uint64_t limit)
{
    ScanoutFetch *fetch = &s->timing.fetch;
    ScanoutBurst *burst = &fetch->burst;
    ScanoutChannel *channel = &fetch->channel[burst->channel];
    uint64_t words = burst->words_left;

    if (!burst->begun) {
        begin_burst(s, d);
    }
    if (burst->next_word + (words - 1) * burst->word_cycles > limit) {
        words = (limit - burst->next_word) / burst->word_cycles + 1;
    }
    channel->level += words;
    channel->last_address = channel->cursor.address + (words - 1) * 4;
    cursor_advance(&channel->cursor, &fetch->dma, words);
    burst->next_word += words * burst->word_cycles;
    burst->words_left -= words;
    if (burst->words_left) {
        return;
    }

    burst->begun = false;
    fetch->ready = burst->next_word - burst->word_cycles;
    /* Guess: the DMA wraps by its own count, with no regard to the beam. */
    if (!fetch->channel[0].cursor.frame_left &&
        !fetch->channel[1].cursor.frame_left) {
        fetch_load(s);
        raise_events(s, SCANOUT_EVENT_RELOAD, fetch->ready);
    }
}

/* When the demand first finds a FIFO empty, if no more words arrive. */
static inline uint64_t dry_time(const Scanout *s, const Demand *d)
{
    return least(time_below(s, d, 0, 0), time_below(s, d, 1, 0));
}

/*
 * Run until @end, or until the demand finds a FIFO empty, and return that
 * cycle.  Its arrivals are done; its request must wait for its pixels.
 */
uint64_t fetch_run(Scanout *s, const Demand *demand, uint64_t end)
{
    ScanoutFetch *fetch = &s->timing.fetch;
    const Demand d = *demand;
    uint64_t limit = least(end, dry_time(s, &d));

    for (;;) {
        if (!fetch->burst.words_left) {
            uint32_t channel = 0;
            uint64_t time = next_request(s, &d, &channel);

            if (time >= limit) {
                break;
            }
            request(s, &d, channel, time);
        }
        if (fetch->burst.next_word > limit) {
            break;
        }
        deliver(s, &d, limit);
        if (limit < end) {
            limit = least(end, dry_time(s, &d));
        }
    }
    fetch->ready = most(fetch->ready, limit);
    return limit;
}

/* Finish every cycle up to @until, given that no more pixels are taken. */
void fetch_settle(Scanout *s, uint64_t until)
{
    ScanoutFetch *fetch = &s->timing.fetch;
    uint32_t channel = 0;

    fetch_run(s, &no_demand, until);
    if (!fetch->burst.words_left &&
        next_request(s, &no_demand, &channel) == until) {
        request(s, &no_demand, channel, until);
    }
    fetch->ready = most(fetch->ready, until + 1);
}
