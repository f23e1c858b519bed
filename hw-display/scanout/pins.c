/*
 * Scan-out engine: the pins, worked out only when someone looks
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

#define PWM_STEPS 256

/* Guess: the pin is low while the counter is stopped. */
uint32_t scanout_pwm_duty(const Scanout *s)
{
    const ScanoutPwm *pwm = &s->settings.pwm;

    if (!pwm->enabled) {
        return 0;
    }
    return pwm->positive ? pwm->compare : PWM_STEPS - pwm->compare;
}

static uint32_t pwm_cycle(const Scanout *s)
{
    return (s->timing.now - s->settings.pwm_start) %
           (PWM_STEPS << s->settings.pwm.shift);
}

static bool pwm_level(const Scanout *s)
{
    const ScanoutPwm *pwm = &s->settings.pwm;
    bool below = pwm_cycle(s) >> pwm->shift < pwm->compare;

    return pwm->enabled && below == pwm->positive;
}

static uint64_t pwm_next_edge(const Scanout *s)
{
    const ScanoutPwm *pwm = &s->settings.pwm;
    uint32_t cycle = pwm_cycle(s);
    uint32_t step = cycle >> pwm->shift < pwm->compare ? pwm->compare
                                                       : PWM_STEPS;

    if (!pwm->enabled || !pwm->compare) {
        return SCANOUT_NEVER;
    }
    return s->timing.now - cycle + (step << pwm->shift);
}

/* One channel's bits of a data dot, the earliest on the highest pin. */
static uint32_t stn_data(const Scanout *s, uint32_t channel, uint32_t dot)
{
    const ScanoutBeam *beam = &s->timing.beam;
    const ScanoutMode *mode = &beam->mode;
    uint32_t subpixels = scanout_subpixels(mode);
    uint32_t data = 0;

    for (uint32_t i = 0; i < mode->data_lines; i++) {
        uint32_t place = dot * mode->data_lines + i;
        uint32_t x = place / subpixels;

        data <<= 1;
        if (x < mode->width) {
            uint32_t shade = s->lane[channel].samples[x] >>
                             (16 - place % subpixels * 8) & 0xf;

            data |= dither_nibble(&s->settings.dither[shade], beam->frames) >>
                    (3 - place % 4) & 1;
        }
    }
    return data;
}

static uint32_t data_pins(const Scanout *s)
{
    const ScanoutMode *mode = &s->timing.beam.mode;
    uint32_t dot = s->timing.beam.dot - scanout_data_start(mode);
    uint32_t data = 0;

    if (mode->display == SCANOUT_TFT) {
        return s->lane[0].samples[dot] & SCANOUT_PIN_DATA;
    }
    for (uint32_t c = 0; c < mode->channels; c++) {
        data |= stn_data(s, c, dot) << c * mode->data_lines;
    }
    return data;
}

/* Guess: an odd divider gives the shorter half first. */
static uint64_t dot_clock_fall(const ScanoutBeam *beam)
{
    return beam->dot_start + most((beam->dot_end - beam->dot_start) / 2, 1);
}

static bool in_vsync(const ScanoutBeam *beam)
{
    /* Wraps round before the switching dot of line 0. */
    uint32_t line = beam->line - (beam->dot < beam->mode.vsync_dot);

    return line < beam->mode.vsync;
}

/* Guess: the count of lines runs on across frames. */
static bool bias_level(const ScanoutBeam *beam)
{
    uint32_t lines = beam->mode.bias_lines;

    return (lines ? (beam->lines + beam->line) / lines : beam->frames) & 1;
}

uint32_t scanout_pins(const Scanout *s)
{
    const ScanoutBeam *beam = &s->timing.beam;
    const ScanoutMode *mode = &beam->mode;
    ScanoutPhase phase = scanout_position(s).phase;
    bool enable = phase == SCANOUT_PHASE_ACTIVE &&
                  beam->line - mode->vback < mode->height;
    bool clock = (enable || mode->clock_always) &&
                 s->timing.now < dot_clock_fall(beam);
    uint32_t pins = pwm_level(s) ? SCANOUT_PIN_CC : 0;

    /* Guess: the polarity bits do nothing while the core is idle. */
    if (!beam->running) {
        return pins;
    }
    pins |= enable ? SCANOUT_PIN_DEN | data_pins(s) : 0;
    pins |= clock ? SCANOUT_PIN_DOTCK : 0;
    pins |= phase == SCANOUT_PHASE_SYNC ? SCANOUT_PIN_HSYNC : 0;
    pins |= in_vsync(beam) ? SCANOUT_PIN_VSYNC : 0;
    pins |= bias_level(beam) ? SCANOUT_PIN_MOD : 0;
    pins |= beam->stopping || beam->guard ? 0 : SCANOUT_PIN_PWR;
    return pins ^ mode->invert;
}

uint64_t scanout_next_edge(const Scanout *s)
{
    const ScanoutBeam *beam = &s->timing.beam;
    const ScanoutBurst *burst = &s->timing.fetch.burst;
    uint64_t now = s->timing.now;
    uint64_t fall = dot_clock_fall(beam);
    uint64_t edge = pwm_next_edge(s);

    if (!beam->running) {
        return edge;
    }
    edge = least(edge, now < fall ? fall : beam->dot_end);
    if (burst->words_left) {
        return least(edge, burst->next_word);
    }
    return fetch_is_asking(s) ? now + 1 : edge;
}
