/*
 * Reference model: the pins, and the rows that a panel is given
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <glib.h>
#include "reference.h"

/* The shade behind bit @place of the present line's stream. */
static uint32_t shade_at(const Ref *r, uint32_t channel, uint32_t place)
{
    uint32_t sample = r->channel[channel].samples[place / r->shape.subpixels];
    uint32_t component = place % r->shape.subpixels;

    return (sample >> (16 - 8 * component)) & 15;
}

static bool stream_bit(const Ref *r, uint32_t channel, uint32_t place)
{
    uint32_t shade;

    if (place >= r->shape.width * r->shape.subpixels) {
        return false;
    }
    shade = shade_at(r, channel, place);
    return r->chip->dither(r, shade,
                           r->frames_ended % r->chip->dither_frames(r, shade),
                           place);
}

static uint32_t data_pins(const Ref *r)
{
    uint32_t dot = r->dot - ref_first_data_dot(r);
    uint32_t lines = r->shape.data_lines;
    uint32_t pins = 0;

    if (!r->shape.stn) {
        return r->channel[0].samples[dot];
    }
    for (uint32_t channel = 0; channel < r->shape.channels; channel++) {
        for (uint32_t i = 0; i < lines; i++) {
            pins |= stream_bit(r, channel, dot * lines + i)
                    << (channel * lines + lines - 1 - i);
        }
    }
    return pins;
}

/* Has the beam reached the dot of @line at which VSYNC can switch? */
static bool past_vsync_dot(const Ref *r, uint32_t line)
{
    return r->line > line || (r->line == line && r->dot >= r->shape.vsync_dot);
}

uint32_t ref_pins(const Ref *r)
{
    const RefShape *s = &r->shape;
    uint32_t pins = r->chip->contrast(r) ? SCANOUT_PIN_CC : 0;
    bool enable;

    if (!r->running) {
        return pins;
    }
    enable = ref_in_active_line(r) && ref_phase(r) == SCANOUT_PHASE_ACTIVE;
    if (enable) {
        pins |= SCANOUT_PIN_DEN | data_pins(r);
    }
    if ((enable || s->clock_always) && r->dot_age < MAX(r->dot_cycles / 2, 1)) {
        pins |= SCANOUT_PIN_DOTCK;
    }
    if (ref_phase(r) == SCANOUT_PHASE_SYNC) {
        pins |= SCANOUT_PIN_HSYNC;
    }
    if (past_vsync_dot(r, 0) && !past_vsync_dot(r, s->vsync)) {
        pins |= SCANOUT_PIN_VSYNC;
    }
    if ((s->bias_lines ? r->lines_ended / s->bias_lines
                       : r->frames_ended) % 2) {
        pins |= SCANOUT_PIN_MOD;
    }
    if (!r->stopping && r->guard == 0) {
        pins |= SCANOUT_PIN_PWR;
    }
    return pins ^ s->invert;
}

static uint32_t duty_cycle(const Ref *r, uint32_t channel, uint32_t place)
{
    uint32_t shade = shade_at(r, channel, place);
    uint32_t frames = r->chip->dither_frames(r, shade);
    uint32_t on = 0;

    for (uint32_t frame = 0; frame < frames; frame++) {
        on += r->chip->dither(r, shade, frame, place);
    }
    return (2 * 255 * on + frames) / (2 * frames);
}

static uint32_t panel_pixel(const Ref *r, uint32_t channel, uint32_t x)
{
    if (!r->shape.stn) {
        return r->channel[channel].samples[x];
    }
    if (r->shape.subpixels == 1) {
        return duty_cycle(r, channel, x) * 0x010101;
    }
    return duty_cycle(r, channel, 3 * x) << 16 |
           duty_cycle(r, channel, 3 * x + 1) << 8 |
           duty_cycle(r, channel, 3 * x + 2);
}

void ref_give_rows(const Ref *r)
{
    static uint32_t row[REF_MAX_WIDTH];
    const RefShape *s = &r->shape;

    for (uint32_t channel = 0; channel < s->channels; channel++) {
        for (uint32_t x = 0; x < s->width; x++) {
            row[x] = panel_pixel(r, channel, x) ^
                     (s->invert & SCANOUT_PIN_DATA);
        }
        if (r->world->row) {
            r->world->row(r->opaque, channel * s->height + r->line - s->vback,
                          row, s->width);
        }
    }
}
