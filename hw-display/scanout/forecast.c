/*
 * Scan-out engine: what will happen if nothing is changed
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

#define BEAM_EVENTS (SCANOUT_EVENT_FRAME | SCANOUT_EVENT_VSYNC | \
                     SCANOUT_EVENT_LINE | SCANOUT_EVENT_LAST_LINE)

/* Run the timing itself, without the data, and then take it all back. */
uint64_t scanout_next_event(Scanout *s, uint32_t events, uint64_t horizon)
{
    ScanoutTiming present = s->timing;
    bool dma_enabled = s->settings.dma_enabled;

    if (!events || !present.beam.running || horizon <= present.now) {
        return SCANOUT_NEVER;
    }
    if (!(events & ~BEAM_EVENTS)) {
        /* The beam never waits for data, so that need not be tried out. */
        s->settings.dma_enabled = false;
        s->timing.fetch.serializer.armed = false;
    }
    s->sought_events = events;
    s->found_at = SCANOUT_NEVER;
    beam_run(s, horizon);

    s->sought_events = 0;
    s->settings.dma_enabled = dma_enabled;
    s->timing = present;
    return s->found_at;
}

static uint32_t line_stride(const ScanoutDma *dma)
{
    return dma->line_words * 4 + dma->line_skip;
}

/* The addresses from a cursor to the end of its frame. */
static ScanoutSpan span_from(const ScanoutCursor *cursor, const ScanoutDma *dma)
{
    ScanoutSpan span = { cursor->address, cursor->frame_left * 4ull };

    if (cursor->line_left && cursor->frame_left > cursor->line_left) {
        uint32_t skips = divide_up(cursor->frame_left - cursor->line_left,
                                   dma->line_words);
        int32_t skip = dma->line_skip;

        if (skip >= 0) {
            span.size += (uint64_t)skips * skip;
        } else {
            /* Lines that overlap can reach back behind the cursor. */
            uint64_t reach = (uint64_t)skips * -(int64_t)skip;

            span.base -= reach;
            span.size += reach;
        }
    }
    return span;
}

uint32_t scanout_spans(const Scanout *s, ScanoutSpan spans[SCANOUT_MAX_SPANS])
{
    const ScanoutFetch *fetch = &s->timing.fetch;
    uint32_t count = 0;

    for (int c = 0; c < SCANOUT_CHANNELS && s->timing.beam.running; c++) {
        ScanoutCursor present = fetch->channel[c].cursor;
        ScanoutCursor next = cursor_at_base(&s->settings.dma, c);

        if (next.frame_left) {
            spans[count++] = span_from(&next, &s->settings.dma);
        }
        if (present.frame_left &&
            memcmp(&fetch->dma, &s->settings.dma, sizeof(fetch->dma))) {
            spans[count++] = span_from(&present, &fetch->dma);
        }
    }
    return count;
}

/* At least how many words a cursor reads before any in a range, this frame. */
static uint64_t words_before(const ScanoutCursor *cursor, const ScanoutDma *dma,
                             uint32_t address, uint32_t size)
{
    ScanoutSpan span = span_from(cursor, dma);
    uint32_t distance = address - span.base;

    if (span.size && span.base - address < size) {
        return 0;
    }
    if (distance >= span.size) {
        return SCANOUT_NEVER;
    }
    if (!cursor->line_left) {
        return distance / 4;
    }
    if (span.base != cursor->address || (int32_t)dma->line_skip < 0) {
        return 0;
    }
    return (uint64_t)(distance / line_stride(dma)) * dma->line_words;
}

/* The earliest that the serializer could have taken @words more words. */
static uint64_t time_to_take(const Scanout *s, uint64_t words)
{
    const ScanoutFetch *fetch = &s->timing.fetch;
    const ScanoutBeam *beam = &s->timing.beam;
    const ScanoutMode *mode = &beam->mode;
    uint32_t data_start = scanout_data_start(mode);
    uint32_t frame_lines = scanout_frame_lines(mode);
    uint64_t bits = (words - 1) * 32;
    uint64_t y = least(most(beam->line, mode->vback) - mode->vback,
                       mode->height);
    uint64_t x = 0;

    if (fetch->serializer.padded || fetch->dma.line_words ||
        s->settings.dma.line_words) {
        /* Each line may drop up to a word at either end. */
        uint64_t lines = bits / (mode->width * mode->bits) + 2;

        bits -= least(bits, lines * 64);
    }
    if (beam->line - mode->vback < mode->height && beam->dot >= data_start) {
        x = pixels_in_dots(mode, beam->dot + 1 - data_start);
    }
    x += bits / mode->bits;
    y += x / mode->width;
    x %= mode->width;
    return beam_time_of(s, y / mode->height * frame_lines + mode->vback +
                           y % mode->height,
                        data_start + x * scanout_subpixels(mode) /
                                     mode->data_lines);
}

static uint64_t channel_next_read(const Scanout *s, uint32_t channel,
                                  uint32_t address, uint32_t size)
{
    const ScanoutFetch *fetch = &s->timing.fetch;
    const ScanoutFifo *fifo = &s->settings.fifo;
    ScanoutCursor cursor = read_cursor(fetch, channel);
    uint64_t words = words_before(&cursor, &fetch->dma, address, size);
    uint64_t slack;

    if (words == SCANOUT_NEVER) {
        ScanoutCursor next = cursor_at_base(&s->settings.dma, channel);

        words = words_before(&next, &s->settings.dma, address, size);
        if (words == SCANOUT_NEVER) {
            return SCANOUT_NEVER;
        }
        words += cursor.frame_left;
    }

    if (fetch->burst.words_left && !fetch->burst.begun &&
        fetch->burst.channel == channel && words < fetch->burst.words_left) {
        return fetch->burst.next_word;
    }

    /* Its burst cannot be asked for until the FIFO has drained enough. */
    words += fetch->channel[channel].level + words_in_flight(fetch, channel);
    slack = least(fifo->threshold[channel], SCANOUT_MAX_FIFO) + fifo->burst;
    return words > slack ? time_to_take(s, words - slack) : s->timing.now + 1;
}

uint64_t scanout_next_read(const Scanout *s, uint32_t address, uint32_t size)
{
    const ScanoutFetch *fetch = &s->timing.fetch;
    const ScanoutBeam *beam = &s->timing.beam;
    uint64_t time = SCANOUT_NEVER;

    for (int c = 0; c < SCANOUT_CHANNELS && beam->running; c++) {
        time = least(time, channel_next_read(s, c, address, size));
        /* A stop abandons a burst, whose words may then be read again. */
        if (beam->stopping &&
            words_before(&fetch->channel[c].cursor, &fetch->dma, address,
                         size) != SCANOUT_NEVER) {
            time = least(time, scanout_frame_end(s));
        }
    }
    /* The next frame may be nothing like this one. */
    if (time != SCANOUT_NEVER && (beam->stopping || mode_is_pending(s))) {
        time = least(time, scanout_frame_end(s));
    }
    return time;
}
