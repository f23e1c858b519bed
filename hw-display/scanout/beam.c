/*
 * Scan-out engine: the beam, which paces everything else
 *
 * It moves a whole phase of a line at a time.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

static bool in_active_line(const ScanoutBeam *beam)
{
    return beam->line - beam->mode.vback < beam->mode.height;
}

static void start_frame(Scanout *s)
{
    ScanoutTiming *timing = &s->timing;
    ScanoutBeam *beam = &timing->beam;

    /* Guess: all settings but the divider wait for the start of a frame. */
    if (mode_is_pending(s)) {
        bool same_display = beam->mode.display == s->settings.mode.display;

        beam->mode = s->settings.mode;
        if (!looking_ahead(s)) {
            pixels_adopt_mode(s);
            for (int c = 0; c < SCANOUT_CHANNELS && !same_display; c++) {
                s->lane[c].last_sample = 0;
            }
        }
    }
    beam->line = 0;
    beam->dot = 0;
    beam->frame_start = timing->now;
    beam->dot_start = timing->now;
    beam->dot_end = timing->now + s->settings.divider.blank;
    timing->frame.bus_cycles = 0;
    timing->frame.fifo_lowest = s->settings.fifo.depth[0];
    serializer_start_frame(s);
    raise_events(s, SCANOUT_EVENT_VSYNC, timing->now);
    if (!looking_ahead(s) && s->hooks->frame_start) {
        s->hooks->frame_start(s->opaque, &beam->mode);
    }
}

/* Guess: the first dot begins with the write that powers the core. */
void beam_start(Scanout *s)
{
    ScanoutBeam *beam = &s->timing.beam;

    beam->running = true;
    beam->guard = s->settings.guard;
    beam->frames = 0;
    beam->lines = 0;
    s->timing.fetch.ready = s->timing.now + 1;
    start_frame(s);
}

void beam_stop(Scanout *s)
{
    ScanoutFetch *fetch = &s->timing.fetch;

    s->timing.beam.running = false;
    s->timing.beam.stopping = false;
    fetch_abandon_burst(s);
    memset(&fetch->serializer, 0, sizeof(fetch->serializer));
    for (int c = 0; c < SCANOUT_CHANNELS; c++) {
        fetch->channel[c].level = 0;
    }
    if (looking_ahead(s)) {
        return;
    }

    for (int c = 0; c < SCANOUT_CHANNELS; c++) {
        s->lane[c].count = 0;
        memset(s->lane[c].held, 0, sizeof(s->lane[c].held));
        s->lane[c].last_sample = 0;
    }
    lanes_open(s);
    s->look++;
    if (s->hooks->idle) {
        s->hooks->idle(s->opaque);
    }
}

static void end_frame(Scanout *s)
{
    ScanoutTiming *timing = &s->timing;
    ScanoutBeam *beam = &timing->beam;
    ScanoutStats *stats = &timing->stats;

    timing->frame.cycles = timing->now - beam->frame_start;
    stats->last = timing->frame;
    stats->fifo_lowest = least(stats->fifo_lowest, timing->frame.fifo_lowest);
    stats->frames++;
    beam->frames++;
    beam->lines += scanout_frame_lines(&beam->mode);
    raise_events(s, SCANOUT_EVENT_FRAME, timing->now);
    if (!looking_ahead(s) && s->hooks->frame_end) {
        s->hooks->frame_end(s->opaque);
    }
}

/* Guess: the frame in which a stop is asked for is not a guard frame. */
static void turn_frame(Scanout *s)
{
    ScanoutBeam *beam = &s->timing.beam;

    s->timing.now = beam->dot_end;
    end_frame(s);
    if (beam->stopping && !beam->guard) {
        beam_stop(s);
        if (s->settings.power) {
            beam_start(s);
        }
    } else {
        beam->guard -= beam->guard > 0;
        start_frame(s);
    }
}

/* Guess: line events come as the front porch begins, in active lines only. */
static void end_line(Scanout *s, uint64_t time)
{
    const ScanoutBeam *beam = &s->timing.beam;
    bool last = beam->line + 1 == beam->mode.vback + beam->mode.height;

    raise_events(s, SCANOUT_EVENT_LINE | (last ? SCANOUT_EVENT_LAST_LINE : 0),
                 time);
    if (!looking_ahead(s)) {
        pixels_end_line(s);
    }
}

/* Begin the dots from @dot to the end of its phase, but none after @until. */
static void run_phase(Scanout *s, uint32_t dot, uint64_t until)
{
    ScanoutBeam *beam = &s->timing.beam;
    uint32_t data_start = scanout_data_start(&beam->mode);
    uint32_t data_end = data_start + beam->mode.hactive;
    bool data = dot >= data_start && dot < data_end;
    uint64_t period = data ? s->settings.divider.active
                           : s->settings.divider.blank;
    uint64_t time = beam->dot_end;
    uint32_t end = data ? data_end
                 : dot < data_start ? data_start
                 : scanout_line_dots(&beam->mode);
    uint32_t dots = end - dot;
    bool phase_ends = time + dots * period <= until;

    if (!phase_ends) {
        dots = (until - time) / period + 1;
    }
    if (in_active_line(beam)) {
        if (data) {
            serializer_run(s, dot - data_start, dots, time, phase_ends);
        } else if (dot == data_end) {
            end_line(s, time);
        }
    }
    beam->dot = dot + dots - 1;
    beam->dot_end = time + dots * period;
    beam->dot_start = beam->dot_end - period;
}

void beam_run(Scanout *s, uint64_t until)
{
    ScanoutBeam *beam = &s->timing.beam;

    frame_cache_start_run(s);
    while (beam->running && beam->dot_end <= until) {
        if (beam->dot_start == beam->frame_start &&
            frame_cache_replay(s, until)) {
            turn_frame(s);
            frame_cache_skip_repeats(s, until);
        } else if (beam->dot + 1 < scanout_line_dots(&beam->mode)) {
            run_phase(s, beam->dot + 1, until);
        } else if (beam->line + 1 < scanout_frame_lines(&beam->mode)) {
            beam->line++;
            run_phase(s, 0, until);
        } else {
            fetch_settle(s, beam->dot_end);
            frame_cache_record(s);
            turn_frame(s);
            frame_cache_skip_repeats(s, until);
        }
        if (looking_ahead(s)) {
            until = least(until, s->found_at);
        }
    }
    if (beam->running) {
        fetch_settle(s, until);
    }
}

static uint64_t cycles_into_frame(const Scanout *s, uint64_t line, uint32_t dot)
{
    const ScanoutMode *mode = &s->timing.beam.mode;
    const ScanoutDivider *divider = &s->settings.divider;
    uint32_t start = scanout_data_start(mode);
    uint64_t data = least(most(dot, start) - start, mode->hactive);

    return line * scanout_line_cycles(mode, divider) +
           data * divider->active + (dot - data) * divider->blank;
}

/* When a later dot will begin, if this mode goes on for that long. */
uint64_t beam_time_of(const Scanout *s, uint64_t line, uint32_t dot)
{
    const ScanoutBeam *beam = &s->timing.beam;

    return beam->dot_end + cycles_into_frame(s, line, dot) -
           cycles_into_frame(s, beam->line, beam->dot + 1);
}

uint64_t scanout_frame_end(const Scanout *s)
{
    const ScanoutBeam *beam = &s->timing.beam;

    return beam->running ? beam_time_of(s, scanout_frame_lines(&beam->mode), 0)
                         : SCANOUT_NEVER;
}

ScanoutPosition scanout_position(const Scanout *s)
{
    const ScanoutBeam *beam = &s->timing.beam;
    const ScanoutMode *mode = &beam->mode;
    uint32_t data_start = scanout_data_start(mode);

    return (ScanoutPosition) {
        .line = beam->line,
        .dot = beam->dot,
        .phase = beam->dot < mode->hlead ? SCANOUT_PHASE_LEAD
               : beam->dot < mode->hlead + mode->hsync ? SCANOUT_PHASE_SYNC
               : beam->dot < data_start ? SCANOUT_PHASE_BACK
               : beam->dot < data_start + mode->hactive ? SCANOUT_PHASE_ACTIVE
               : SCANOUT_PHASE_FRONT,
    };
}
