/*
 * Scan-out engine: the serializer, which takes pixels from the FIFO
 *
 * It plans a run of pixels, lets the DMA race against that plan, and takes
 * the pixels whose words came in time.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

void serializer_start_frame(Scanout *s)
{
    ScanoutFetch *fetch = &s->timing.fetch;
    ScanoutSerializer *serializer = &fetch->serializer;

    /* Guess: a core that is powered before its DMA waits for it, in black. */
    serializer->armed |= s->settings.dma_enabled;
    serializer->padded = fetch->dma.line_words;
    serializer->line_offset = fetch->dma.line_offset;
    if (!serializer->padded ||
        serializer->column >= s->timing.beam.mode.width) {
        serializer->column = 0;
    }
}

static void resize_run(const ScanoutMode *mode, PixelRun *run, uint32_t count)
{
    run->count = count;
    run->words = words_for_bits(count * mode->bits, run->spare_bits);
}

/* The pixels from @x to @end, as far as they follow each other in the words. */
static PixelRun plan_run(const Scanout *s, uint32_t x, uint32_t end)
{
    const ScanoutSerializer *serializer = &s->timing.fetch.serializer;
    const ScanoutMode *mode = &s->timing.beam.mode;
    PixelRun run = { .x = x, .spare_bits = serializer->spare_bits };
    uint32_t count = serializer->primed ? end - x : 1;

    if (serializer->padded) {
        count = least(count, mode->width - serializer->column);
        if (!serializer->column) {
            run.spare_bits = -(int32_t)serializer->line_offset;
        }
    }
    resize_run(mode, &run, count);
    return run;
}

static void trim_run_to_fifo(const Scanout *s, PixelRun *run)
{
    const ScanoutMode *mode = &s->timing.beam.mode;
    const ScanoutChannel *channel = s->timing.fetch.channel;
    uint32_t level = least(channel[0].level, channel[mode->channels - 1].level);

    if (level < run->words) {
        int32_t bits = (int32_t)level * 32 + run->spare_bits;

        resize_run(mode, run, bits > 0 ? bits / mode->bits : 0);
    }
}

static void pass_run(Scanout *s, const PixelRun *run)
{
    ScanoutSerializer *serializer = &s->timing.fetch.serializer;
    const ScanoutMode *mode = &s->timing.beam.mode;

    serializer->spare_bits = run->spare_bits + run->words * 32 -
                             run->count * mode->bits;
    if (serializer->padded) {
        serializer->column = (serializer->column + run->count) % mode->width;
    }
    serializer->primed = true;
    serializer->starved = false;
}

static void take_run(Scanout *s, const PixelRun *run, bool line_ends)
{
    for (uint32_t c = 0; c < s->timing.beam.mode.channels; c++) {
        s->timing.fetch.channel[c].level -= run->words;
        if (!looking_ahead(s)) {
            pixels_show(s, c, run, line_ends);
        }
    }
    pass_run(s, run);
}

static void note_underflow(Scanout *s, uint64_t time)
{
    ScanoutTiming *timing = &s->timing;
    ScanoutStats *stats = &timing->stats;

    raise_events(s, SCANOUT_EVENT_UNDERFLOW, time);
    timing->frame.fifo_lowest = 0;
    if (!stats->underflows) {
        stats->underflow_time = time;
        stats->underflow_frame = stats->frames;
        stats->underflow_line = timing->beam.line - timing->beam.mode.vback;
    }
    stats->underflows += !timing->fetch.serializer.starved;
    timing->fetch.serializer.starved = true;
}

/*
 * The pixel due at @time has no data.  Returns the first that may have.
 *
 * Guess: a missed pixel repeats the one before it and takes nothing, and
 * nothing ever puts the data back in step with the beam.
 */
static uint32_t starve(Scanout *s, const Demand *demand, uint64_t time)
{
    ScanoutFetch *fetch = &s->timing.fetch;
    const ScanoutMode *mode = &s->timing.beam.mode;
    uint64_t retry = time + 1;

    /* Guess: losing the race with the very first burst costs one frame. */
    if (!fetch->serializer.primed && fetch->burst.words_left) {
        fetch->serializer.armed = false;
        return mode->width;
    }

    note_underflow(s, time);
    fetch_settle(s, time);
    if (!fetch->burst.words_left) {
        return mode->width;
    }
    if (fetch->serializer.primed) {
        retry = fetch->burst.next_word;
    }
    return pixels_in_dots(mode, divide_up(retry - demand->origin,
                                          demand->dot_cycles));
}

/*
 * Begin @dots data dots from @dot, the first of them at @time.  @line_ends
 * promises that this run of the engine will reach the front porch.
 */
void serializer_run(Scanout *s, uint32_t dot, uint32_t dots, uint64_t time,
                    bool line_ends)
{
    const ScanoutMode *mode = &s->timing.beam.mode;
    uint32_t x = pixels_in_dots(mode, dot);
    uint32_t end = pixels_in_dots(mode, dot + dots);
    Demand demand = {
        .origin = time - (uint64_t)dot * s->settings.divider.active,
        .dot_cycles = s->settings.divider.active,
        .channels = mode->channels,
        .subpixels = scanout_subpixels(mode),
        .lines_shift = __builtin_ctz(mode->data_lines),
        .per_bit = UINT32_MAX / mode->bits + 1ull,
    };

    while (x < end) {
        uint32_t resume = end;

        if (s->timing.fetch.serializer.armed) {
            PixelRun run = plan_run(s, x, end);
            uint64_t reached;

            demand.run = run;
            reached = fetch_run(s, &demand,
                                demand_pixel_time(&demand, x + run.count - 1));
            trim_run_to_fifo(s, &run);
            if (run.count) {
                take_run(s, &run, line_ends);
                x += run.count;
            }
            if (run.count == demand.run.count) {
                continue;
            }
            resume = least(end, starve(s, &demand, reached));
        }
        if (!looking_ahead(s)) {
            pixels_repeat(s, x, resume - x);
        }
        x = resume;
    }
}

/* Move the data of a line whose timing is known, and free of underflow. */
void serializer_replay_line(Scanout *s, bool shown)
{
    const ScanoutMode *mode = &s->timing.beam.mode;

    for (uint32_t x = 0; x < mode->width;) {
        PixelRun run = plan_run(s, x, mode->width);

        for (uint32_t c = 0; c < mode->channels; c++) {
            if (shown) {
                pixels_show(s, c, &run, true);
            } else {
                lane_take(s, c, &run, false);
            }
        }
        pass_run(s, &run);
        x += run.count;
    }
    if (shown) {
        pixels_end_line(s);
    }
}
