/*
 * Scan-out engine: the words in the FIFO
 *
 * Memory is constant during a run, so a word that is fetched and shown in the
 * same run need never be queued: the serializer reads it where it lies.  Only
 * when the run ends is the rest of what the DMA has read copied to the queue.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

void lanes_open(Scanout *s)
{
    for (int c = 0; c < SCANOUT_CHANNELS; c++) {
        s->lane[c].cursor = read_cursor(&s->timing.fetch, c);
        s->lane[c].dma = s->timing.fetch.dma;
    }
}

static const uint8_t *map(Scanout *s, uint32_t address, uint32_t *length)
{
    *length = least(*length, (1ull << 32) - address);
    return s->hooks->map(s->opaque, address, length);
}

static void copy_memory(Scanout *s, uint8_t *to, uint32_t address,
                        uint32_t size)
{
    while (size) {
        uint32_t length = size;
        const uint8_t *from = map(s, address, &length);

        if (from) {
            memcpy(to, from, length);
        } else {
            memset(to, 0, length);
        }
        to += length;
        address += length;
        size -= length;
    }
}

/* Read on from memory, in the DMA's tracks.  With @to NULL, just move on. */
static void read_stream(Scanout *s, uint32_t channel, uint8_t *to,
                        uint32_t words)
{
    ScanoutLane *lane = &s->lane[channel];

    while (words) {
        uint32_t count;

        if (!lane->cursor.frame_left) {
            /* The DMA has read past here, so it loaded during this run. */
            lane->dma = s->settings.dma;
            lane->cursor = cursor_at_base(&lane->dma, channel);
        }
        count = least(words, cursor_run(&lane->cursor));
        if (to) {
            copy_memory(s, to, lane->cursor.address, count * 4);
            to += count * 4;
        }
        cursor_advance(&lane->cursor, &lane->dma, count);
        words -= count;
    }
}

static void read_words(Scanout *s, uint32_t channel, uint8_t *to,
                       uint32_t words)
{
    ScanoutLane *lane = &s->lane[channel];

    while (words && lane->count) {
        uint32_t count = least(least(words, lane->count),
                               SCANOUT_QUEUE_WORDS - lane->head);

        if (to) {
            memcpy(to, &lane->queue[lane->head * 4], count * 4);
            to += count * 4;
        }
        lane->head = (lane->head + count) % SCANOUT_QUEUE_WORDS;
        lane->count -= count;
        words -= count;
    }
    read_stream(s, channel, to, words);
}

/* The next words, if they lie together in memory and none is queued. */
static const uint8_t *read_in_place(Scanout *s, ScanoutLane *lane,
                                    uint32_t words)
{
    uint32_t length = words * 4;
    const uint8_t *from;

    if (lane->count || cursor_run(&lane->cursor) < words) {
        return NULL;
    }
    from = map(s, lane->cursor.address, &length);
    if (!from || length < words * 4) {
        return NULL;
    }
    cursor_advance(&lane->cursor, &lane->dma, words);
    return from;
}

/*
 * Take the words of @run.  If they are @wanted, return them, after the held
 * word if the run begins in that.
 */
const uint8_t *lane_take(Scanout *s, uint32_t channel, const PixelRun *run,
                         bool wanted)
{
    ScanoutLane *lane = &s->lane[channel];
    uint8_t *buffer = s->word_buffer + sizeof(lane->held);
    const uint8_t *words = NULL;

    memcpy(s->word_buffer, lane->held, sizeof(lane->held));
    if (!run->words) {
        return s->word_buffer;
    }
    if (!wanted) {
        read_words(s, channel, NULL, run->words - 1);
        read_words(s, channel, lane->held, 1);
        return NULL;
    }

    if (run->spare_bits <= 0) {
        words = read_in_place(s, lane, run->words);
    }
    if (!words) {
        read_words(s, channel, buffer, run->words);
        words = buffer;
    }
    memcpy(lane->held, words + (run->words - 1) * 4, sizeof(lane->held));
    return run->spare_bits > 0 ? s->word_buffer : words;
}

void lanes_close(Scanout *s)
{
    const ScanoutFetch *fetch = &s->timing.fetch;

    for (int c = 0; c < SCANOUT_CHANNELS; c++) {
        ScanoutLane *lane = &s->lane[c];
        uint32_t read = fetch->channel[c].level + words_in_flight(fetch, c);

        while (lane->count < read) {
            uint32_t tail = (lane->head + lane->count) % SCANOUT_QUEUE_WORDS;
            uint32_t count = least(read - lane->count,
                                   SCANOUT_QUEUE_WORDS - tail);

            read_stream(s, c, &lane->queue[tail * 4], count);
            lane->count += count;
        }
    }
}
