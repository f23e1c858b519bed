/*
 * Scan-out engine: from pixel values to the rows of the picture
 *
 * A row whose words and look are what they were a frame ago is not made again.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

/* What a row was last made from. */
typedef struct Row {
    uint64_t look;              /* 0: unknown */
    uint32_t first_bit;
    uint32_t last_sample;
    uint8_t words[];
} Row;

struct ScanoutRowCache {
    size_t size;
    size_t stride;
    uint64_t rows[];
};

/* Wider than any panel: not worth the memory. */
#define MAX_CACHED_WIDTH 2048

static void size_row_cache(Scanout *s)
{
    const ScanoutMode *mode = &s->timing.beam.mode;
    size_t stride = sizeof(Row) + (mode->width * mode->bits / 64 + 2) * 8;
    size_t size = stride * mode->height * mode->channels;

    if (s->rows && s->rows->stride == stride && s->rows->size == size) {
        return;
    }
    free(s->rows);
    s->rows = mode->width <= MAX_CACHED_WIDTH
              ? calloc(1, sizeof(*s->rows) + size) : NULL;
    if (s->rows) {
        s->rows->size = size;
        s->rows->stride = stride;
    }
}

static uint32_t row_number(const Scanout *s, uint32_t channel)
{
    const ScanoutBeam *beam = &s->timing.beam;

    return channel * beam->mode.height + beam->line - beam->mode.vback;
}

static Row *cached_row(Scanout *s, uint32_t channel)
{
    if (!s->rows) {
        return NULL;
    }
    return (Row *)&s->rows->rows[row_number(s, channel) * s->rows->stride / 8];
}

static void forget_row(Row *row)
{
    if (row) {
        row->look = 0;
    }
}

void pixels_resolve_palette(Scanout *s, uint32_t index)
{
    scanout_router_apply(&s->router, &s->palette_samples[index],
                         &s->settings.palette[index], 1);
    s->look += s->timing.beam.mode.indexed;
}

/* Guess: a pattern starts at its highest nibble, and ignores the line. */
uint32_t dither_nibble(const ScanoutDither *dither, uint64_t frame)
{
    uint32_t place = dither->frames - 1 - frame % dither->frames;

    return dither->pattern >> 4 * place & 0xf;
}

void pixels_resolve_dither(Scanout *s)
{
    uint8_t invert = s->timing.beam.mode.invert;

    for (int shade = 0; shade < SCANOUT_SHADES; shade++) {
        const ScanoutDither *dither = &s->settings.dither[shade];

        for (int place = 0; place < 4; place++) {
            uint32_t on = 0;

            for (uint32_t frame = 0; frame < dither->frames; frame++) {
                on += dither_nibble(dither, frame) >> (3 - place) & 1;
            }
            s->duty[shade][place] =
                (255 * on + dither->frames / 2) / dither->frames ^ invert;
        }
    }
    s->look++;
}

void pixels_adopt_mode(Scanout *s)
{
    scanout_router_init(&s->router, s->timing.beam.mode.route);
    scanout_router_apply(&s->router, s->palette_samples, s->settings.palette,
                         SCANOUT_PALETTE_SIZE);
    pixels_resolve_dither(s);
    size_row_cache(s);
}

static void fill(uint32_t *samples, uint32_t sample, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        samples[i] = sample;
    }
}

static void make_samples(Scanout *s, uint32_t *restrict samples,
                         const uint8_t *words, uint32_t first_bit,
                         uint32_t count)
{
    const ScanoutMode *mode = &s->timing.beam.mode;

    if (mode->solid) {
        fill(samples, mode->solid_colour, count);
        return;
    }
    unpack_pixels(mode, s->pixel_buffer, words, first_bit, count);
    if (mode->indexed) {
        for (uint32_t i = 0; i < count; i++) {
            samples[i] = s->palette_samples[s->pixel_buffer[i]];
        }
    } else {
        scanout_router_apply(&s->router, samples, s->pixel_buffer, count);
    }
}

void pixels_show(Scanout *s, uint32_t channel, const PixelRun *run,
                 bool line_ends)
{
    ScanoutLane *lane = &s->lane[channel];
    const uint8_t *words = lane_take(s, channel, run, true);
    uint32_t first_bit = (uint32_t)-run->spare_bits % 32;
    size_t size = (run->words + (run->spare_bits > 0)) * 4;
    Row *row = cached_row(s, channel);

    /* The pins show the samples, so skip them only if no one can look. */
    if (!row || !line_ends || run->count < s->timing.beam.mode.width) {
        forget_row(row);
        make_samples(s, &lane->samples[run->x], words, first_bit, run->count);
        lane->last_sample = lane->samples[run->x + run->count - 1];
        return;
    }

    lane->line_unchanged = row->look == s->look &&
                           row->first_bit == first_bit &&
                           !memcmp(row->words, words, size);
    if (!lane->line_unchanged) {
        /* Use the copy: on the host's clock the guest is still running. */
        memcpy(row->words, words, size);
        make_samples(s, lane->samples, row->words, first_bit, run->count);
        row->look = s->look;
        row->first_bit = first_bit;
        row->last_sample = lane->samples[run->count - 1];
    }
    lane->last_sample = row->last_sample;
}

void pixels_repeat(Scanout *s, uint32_t x, uint32_t count)
{
    for (uint32_t c = 0; c < s->timing.beam.mode.channels; c++) {
        forget_row(cached_row(s, c));
        fill(&s->lane[c].samples[x], s->lane[c].last_sample, count);
    }
}

/* The line as a panel gets it: see ScanoutHooks.line. */
static const uint32_t *finish_row(Scanout *s, const uint32_t *samples)
{
    const ScanoutMode *mode = &s->timing.beam.mode;
    uint32_t invert = mode->invert & SCANOUT_PIN_DATA;
    uint32_t *out = s->pixel_buffer;
    uint32_t width = mode->width;

    switch (mode->display) {
    case SCANOUT_STN_MONO:
        for (uint32_t x = 0; x < width; x++) {
            out[x] = s->duty[samples[x] >> 16 & 0xf][x % 4] * 0x010101;
        }
        return out;
    case SCANOUT_STN_COLOUR:
        for (uint32_t x = 0; x < width; x++) {
            out[x] = s->duty[samples[x] >> 16 & 0xf][3 * x % 4] << 16 |
                     s->duty[samples[x] >> 8 & 0xf][(3 * x + 1) % 4] << 8 |
                     s->duty[samples[x] & 0xf][(3 * x + 2) % 4];
        }
        return out;
    default:
        if (!invert) {
            return samples;
        }
        for (uint32_t x = 0; x < width; x++) {
            out[x] = samples[x] ^ invert;
        }
        return out;
    }
}

void pixels_end_line(Scanout *s)
{
    const ScanoutMode *mode = &s->timing.beam.mode;

    for (uint32_t c = 0; c < mode->channels; c++) {
        ScanoutLane *lane = &s->lane[c];

        if (!lane->line_unchanged && s->hooks->line) {
            s->hooks->line(s->opaque, row_number(s, c),
                           finish_row(s, lane->samples), mode->width);
        }
        lane->line_unchanged = false;
    }
}
