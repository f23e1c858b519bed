/*
 * Scan-out engine: what its files share
 *
 * Timing (beam, serializer, fetch, bus) works on counts alone.  Data (lane,
 * pixels) follows it, and is left out when the engine only looks ahead.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef SCANOUT_INTERNAL_H
#define SCANOUT_INTERNAL_H

#include <stdlib.h>
#include <string.h>

#include "hw/display/scanout.h"

/* Compile a loop for wider vectors too, and pick one when the program loads. */
#ifdef SCANOUT_AVX_CLONES
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define VECTORISED
#endif

static inline uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t most(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t divide_up(uint64_t n, uint64_t d)
{
    return (n + d - 1) / d;
}

static inline bool looking_ahead(const Scanout *s)
{
    return s->sought_events;
}

static inline void raise_events(Scanout *s, uint32_t events, uint64_t time)
{
    s->timing.events |= events;
    s->frame_events |= events;
    if (events & s->sought_events) {
        s->found_at = least(s->found_at, time);
    }
}

static inline bool mode_is_pending(const Scanout *s)
{
    return memcmp(&s->timing.beam.mode, &s->settings.mode, sizeof(ScanoutMode));
}

/* The pixels that have been taken once @dots data dots have begun. */
static inline uint32_t pixels_in_dots(const ScanoutMode *mode, uint64_t dots)
{
    uint64_t bits = dots * mode->data_lines;

    return least(mode->display == SCANOUT_STN_COLOUR ? divide_up(bits, 3)
                                                     : bits, mode->width);
}

static inline uint32_t fifo_depth(const Scanout *s, uint32_t channel)
{
    const ScanoutFifo *fifo = &s->settings.fifo;

    return s->timing.fetch.dma.channels > 1 && fifo->dual_depth
           ? fifo->dual_depth : fifo->depth[channel];
}

/* Guess: a threshold above the depth means "whenever there is room". */
static inline uint32_t fifo_threshold(const Scanout *s, uint32_t channel)
{
    return least(s->settings.fifo.threshold[channel], fifo_depth(s, channel));
}

static inline ScanoutCursor cursor_at_base(const ScanoutDma *dma,
                                           uint32_t channel)
{
    return (ScanoutCursor) {
        .address = dma->base[channel],
        .frame_left = channel < dma->channels ? dma->frame_words : 0,
        .line_left = dma->line_words,
    };
}

/* The words that follow each other in memory from here. */
static inline uint32_t cursor_run(const ScanoutCursor *cursor)
{
    return cursor->line_left ? least(cursor->frame_left, cursor->line_left)
                             : cursor->frame_left;
}

/* @words is at most cursor_run(). */
static inline void cursor_advance(ScanoutCursor *cursor, const ScanoutDma *dma,
                                  uint32_t words)
{
    cursor->address += words * 4;
    cursor->frame_left -= words;
    if (cursor->line_left) {
        cursor->line_left -= words;
        if (!cursor->line_left) {
            cursor->address += dma->line_skip;
            cursor->line_left = dma->line_words;
        }
    }
}

/* Words that have been read from memory, but have not arrived. */
static inline uint32_t words_in_flight(const ScanoutFetch *fetch,
                                       uint32_t channel)
{
    const ScanoutBurst *burst = &fetch->burst;

    return burst->begun && burst->channel == channel ? burst->words_left : 0;
}

/* The next word that a channel will read from memory. */
static inline ScanoutCursor read_cursor(const ScanoutFetch *fetch,
                                        uint32_t channel)
{
    ScanoutCursor cursor = fetch->channel[channel].cursor;

    cursor_advance(&cursor, &fetch->dma, words_in_flight(fetch, channel));
    return cursor;
}

/* Consecutive pixels of one line, and their place in the stream of words. */
typedef struct PixelRun {
    uint32_t x;
    uint32_t count;
    /* Bits at hand before the first new word; below 0, bits to drop from it. */
    int32_t spare_bits;
    uint32_t words;             /* new ones that the run takes */
} PixelRun;

/* When a run would take its words, if none were late. */
typedef struct Demand {
    PixelRun run;
    uint64_t origin;            /* when data dot 0 begins, at this rate */
    uint32_t dot_cycles;
    uint32_t channels;          /* 0: there is no demand */
    uint32_t subpixels;
    uint32_t lines_shift;       /* log2 of the data lines */
    uint64_t per_bit;           /* 2^32 / bits per pixel, rounded up */
} Demand;

static inline uint64_t demand_pixel_time(const Demand *d, uint32_t x)
{
    return d->origin +
           (uint64_t)(x * d->subpixels >> d->lines_shift) * d->dot_cycles;
}

static inline uint32_t words_for_bits(uint32_t bits, int32_t spare_bits)
{
    return bits ? ((int32_t)bits - spare_bits + 31) / 32 : 0;
}

/* beam.c */
void beam_start(Scanout *s);
void beam_stop(Scanout *s);
void beam_run(Scanout *s, uint64_t until);
uint64_t beam_time_of(const Scanout *s, uint64_t line, uint32_t dot);

/* serializer.c */
void serializer_start_frame(Scanout *s);
void serializer_run(Scanout *s, uint32_t dot, uint32_t dots, uint64_t time,
                    bool line_ends);
void serializer_replay_line(Scanout *s, bool shown);

/* fetch.c */
void fetch_load(Scanout *s);
void fetch_abandon_burst(Scanout *s);
uint64_t fetch_run(Scanout *s, const Demand *demand, uint64_t end);
void fetch_settle(Scanout *s, uint64_t until);
bool fetch_is_asking(const Scanout *s);

/* bus.c */
void bus_retime(Scanout *s);
uint64_t bus_grant(Scanout *s, const ScanoutWindow *window, uint32_t address,
                   uint32_t words, uint64_t time);

/* lane.c */
void lanes_open(Scanout *s);
void lanes_close(Scanout *s);
const uint8_t *lane_take(Scanout *s, uint32_t channel, const PixelRun *run,
                         bool wanted);

/* pixels.c */
void pixels_adopt_mode(Scanout *s);
void pixels_resolve_palette(Scanout *s, uint32_t index);
void pixels_resolve_dither(Scanout *s);
void pixels_show(Scanout *s, uint32_t channel, const PixelRun *run,
                 bool line_ends);
void pixels_repeat(Scanout *s, uint32_t x, uint32_t count);
void pixels_end_line(Scanout *s);
uint32_t dither_nibble(const ScanoutDither *dither, uint64_t frame);

/* unpack.c */
void unpack_pixels(const ScanoutMode *mode, uint32_t *restrict out,
                   const uint8_t *restrict words, uint32_t first_bit,
                   uint32_t count);

/* frame_cache.c */
bool frame_cache_replay(Scanout *s, uint64_t until);
void frame_cache_record(Scanout *s);
void frame_cache_skip_repeats(Scanout *s, uint64_t until);
void frame_cache_start_run(Scanout *s);

#endif
