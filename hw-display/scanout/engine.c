/*
 * Scan-out engine: life cycle, settings and status
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

/* The smallest valid settings, until a front end gives its own. */
static const ScanoutSettings initial_settings = {
    .mode = {
        .channels = 1, .data_lines = 1, .width = 1, .height = 1, .bits = 1,
        .hsync = 1, .hback = 1, .hactive = 1, .hfront = 1, .vsync = 1,
    },
    .divider = { .active = 1, .blank = 1 },
    .dma = { .channels = 1 },
    .fifo = { .depth = { 1, 1 }, .burst = 1 },
};

void scanout_init(Scanout *s, const ScanoutHooks *hooks, void *opaque)
{
    memset(s, 0, sizeof(*s));
    s->hooks = hooks;
    s->opaque = opaque;
    scanout_reset(s);
}

void scanout_destroy(Scanout *s)
{
    free(s->rows);
    free(s->frames);
}

void scanout_reset(Scanout *s)
{
    ScanoutBusConfig bus = s->settings.bus;
    ScanoutTiming *timing = &s->timing;
    uint64_t now = timing->now;

    scanout_halt(s);
    s->settings = initial_settings;
    s->settings.bus = bus;
    for (int shade = 0; shade < SCANOUT_SHADES; shade++) {
        s->settings.dither[shade].frames = 1;
    }

    memset(timing, 0, sizeof(*timing));
    timing->now = now;
    timing->beam.mode = s->settings.mode;
    timing->stats.fifo_lowest = SCANOUT_MAX_FIFO;
    fetch_load(s);
    bus_retime(s);
    pixels_adopt_mode(s);
    s->plan++;
    s->epoch++;
}

uint64_t scanout_now(const Scanout *s)
{
    return s->timing.now;
}

void scanout_run(Scanout *s, uint64_t until)
{
    if (until <= s->timing.now) {
        return;
    }
    if (s->timing.beam.running) {
        lanes_open(s);
        beam_run(s, until);
        lanes_close(s);
    }
    s->timing.now = until;
}

uint32_t scanout_take_events(Scanout *s)
{
    uint32_t events = s->timing.events;

    s->timing.events = 0;
    return events;
}

void scanout_set_last_frame_only(Scanout *s, bool last_only)
{
    s->last_frame_only = last_only;
}

/* Drivers rewrite registers all the time; only a real change costs anything. */
static bool update(void *setting, const void *value, size_t size)
{
    bool differs = memcmp(setting, value, size);

    memcpy(setting, value, size);
    return differs;
}

static bool update_timing(Scanout *s, void *setting, const void *value,
                          size_t size)
{
    bool differs = update(setting, value, size);

    s->plan += differs;
    s->epoch += differs;
    return differs;
}

void scanout_set_mode(Scanout *s, const ScanoutMode *mode)
{
    update_timing(s, &s->settings.mode, mode, sizeof(*mode));
}

void scanout_set_divider(Scanout *s, const ScanoutDivider *divider)
{
    update_timing(s, &s->settings.divider, divider, sizeof(*divider));
}

void scanout_set_fifo(Scanout *s, const ScanoutFifo *fifo)
{
    update_timing(s, &s->settings.fifo, fifo, sizeof(*fifo));
}

void scanout_set_bus(Scanout *s, const ScanoutBusConfig *bus)
{
    if (update_timing(s, &s->settings.bus, bus, sizeof(*bus))) {
        bus_retime(s);
    }
}

void scanout_enable_dma(Scanout *s, bool on)
{
    update_timing(s, &s->settings.dma_enabled, &on, sizeof(on));
}

void scanout_set_dma(Scanout *s, const ScanoutDma *dma)
{
    const ScanoutChannel *channel = s->timing.fetch.channel;

    s->plan += update(&s->settings.dma, dma, sizeof(*dma));
    /* An empty frame has no last word to trigger the next load. */
    if (!channel[0].cursor.frame_left && !channel[1].cursor.frame_left) {
        fetch_load(s);
    }
}

void scanout_restart_dma(Scanout *s)
{
    ScanoutFetch *fetch = &s->timing.fetch;

    fetch_abandon_burst(s);
    fetch_load(s);
    fetch->burst.channel = SCANOUT_CHANNELS - 1;
    for (int c = 0; c < SCANOUT_CHANNELS; c++) {
        fetch->channel[c].last_address = fetch->dma.base[c];
        s->lane[c].count = fetch->channel[c].level;
    }
    s->plan++;
}

void scanout_set_palette(Scanout *s, uint32_t index, uint32_t entry)
{
    if (update(&s->settings.palette[index], &entry, sizeof(entry))) {
        pixels_resolve_palette(s, index);
    }
}

void scanout_set_dither(Scanout *s, uint32_t shade, ScanoutDither dither)
{
    if (update(&s->settings.dither[shade], &dither, sizeof(dither))) {
        pixels_resolve_dither(s);
    }
}

void scanout_set_pwm(Scanout *s, const ScanoutPwm *pwm)
{
    ScanoutSettings *settings = &s->settings;

    if (!settings->pwm.enabled || settings->pwm.shift != pwm->shift) {
        settings->pwm_start = s->timing.now;
    }
    settings->pwm = *pwm;
}

void scanout_set_power(Scanout *s, bool on, uint32_t guard)
{
    ScanoutBeam *beam = &s->timing.beam;

    s->settings.guard = guard;
    if (!update(&s->settings.power, &on, sizeof(on))) {
        return;
    }
    s->plan++;
    if (on && !beam->running) {
        /* Guess: an idle core holds its DMA at the base address. */
        scanout_restart_dma(s);
        beam_start(s);
    } else if (!on && beam->running && !beam->stopping) {
        beam->stopping = true;
        beam->guard = guard;
    }
}

void scanout_halt(Scanout *s)
{
    s->settings.power = false;
    if (s->timing.beam.running) {
        beam_stop(s);
        s->plan++;
    }
}

bool scanout_is_running(const Scanout *s)
{
    return s->timing.beam.running;
}

bool scanout_in_burst(const Scanout *s)
{
    return s->timing.fetch.burst.words_left;
}

const ScanoutMode *scanout_mode(const Scanout *s)
{
    return &s->timing.beam.mode;
}

ScanoutChannelStatus scanout_channel(const Scanout *s, uint32_t channel)
{
    const ScanoutChannel *state = &s->timing.fetch.channel[channel];

    return (ScanoutChannelStatus) {
        .level = state->level,
        .words_left = state->cursor.frame_left,
        .last_address = state->last_address,
    };
}

uint32_t scanout_fifo_depth(const Scanout *s, uint32_t channel)
{
    return fifo_depth(s, channel);
}

const ScanoutStats *scanout_stats(const Scanout *s)
{
    return &s->timing.stats;
}
