/*
 * Reference model: the registers of the S3C2440's LCD controller, by the rules
 * of docs/s3c2440.md
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <glib.h>
#include "reference.h"
#include "s3c2440-regs.h"

#define REG(offset) (r->regs[(offset) / 4])

/* Where a frame keeps the registers that it has taken. */
enum { FRAME_CON1, FRAME_CON5, FRAME_TPAL };

/* Each shade is on for so many frames in so many. */
static const uint8_t duty[16][2] = {
    { 0, 1 }, { 1, 7 }, { 1, 5 }, { 1, 4 }, { 1, 3 }, { 2, 5 }, { 3, 7 },
    { 1, 2 }, { 4, 7 }, { 3, 5 }, { 2, 3 }, { 5, 7 }, { 3, 4 }, { 4, 5 },
    { 6, 7 }, { 1, 1 },
};

static bool is_tft(uint32_t con1)
{
    return ref_bits(con1, 6, 5) == 3;
}

static uint32_t format_row(uint32_t con1)
{
    return ref_bits(con1, 3, 1);
}

static void s3c_reset(Ref *r, const char *variant)
{
    REG(INTMSK) = 3;
    REG(TCONSEL) = 0xf84;
}

static void shape_tft(const Ref *r, RefShape *s)
{
    static const uint8_t depths[] = { 1, 2, 4, 8, 16, 32, 32, 32 };

    s->bits = depths[format_row(REG(CON1))];
    s->clock_always = true;
    s->channels = 1;
    s->data_lines = 1;
    s->subpixels = 1;
    s->sync = ref_bits(REG(CON4), 7, 0) + 1;
    s->back = ref_bits(REG(CON3), 25, 19) + 1;
    s->front = ref_bits(REG(CON3), 7, 0) + 1;
    s->vsync = ref_bits(REG(CON2), 5, 0) + 1;
    s->vback = s->vsync + ref_bits(REG(CON2), 31, 24) + 1;
    s->vfront = ref_bits(REG(CON2), 13, 6) + 1;
}

static void shape_stn(const Ref *r, RefShape *s)
{
    static const uint8_t depths[] = { 1, 2, 4, 8, 12, 16, 16, 16 };
    uint32_t pnrmode = ref_bits(REG(CON1), 6, 5);

    s->stn = true;
    s->bits = depths[format_row(REG(CON1))];
    s->channels = pnrmode == 0 ? 2 : 1;
    s->data_lines = pnrmode == 2 ? 8 : 4;
    s->subpixels = s->bits >= 8 ? 3 : 1;
    s->sync = 16 * (ref_bits(REG(CON4), 1, 0) + 1);
    s->back = 16 * (ref_bits(REG(CON3), 20, 19) + 1);
    s->front = 8 * ref_bits(REG(CON3), 7, 0);
    if (s->front == 0) {
        s->back--;
        s->front++;
    }
    s->vsync = 1;
}

static RefShape s3c_shape(const Ref *r)
{
    /* By BSWP and HWSWP: the bytes of a word in the order of their showing. */
    static const uint8_t bytes[4][4] = {
        { 3, 2, 1, 0 }, { 1, 0, 3, 2 }, { 0, 1, 2, 3 }, { 2, 3, 0, 1 },
    };
    uint32_t con5 = REG(CON5);
    bool power_pin = ref_bit(con5, 3) && !ref_bit(con5, 5);
    RefShape s = {
        .height = ref_bits(REG(CON2), 23, 14) + 1,
        .data = ref_bits(REG(CON3), 18, 8) + 1,
        .invert = (ref_bit(con5, 10) ? SCANOUT_PIN_DOTCK : 0) |
                  (ref_bit(con5, 9) ? SCANOUT_PIN_HSYNC : 0) |
                  (ref_bit(con5, 8) ? SCANOUT_PIN_VSYNC : 0) |
                  (ref_bit(con5, 7) ? SCANOUT_PIN_DATA : 0) |
                  (ref_bit(con5, 6) ? SCANOUT_PIN_DEN : 0) |
                  (power_pin ? 0 : SCANOUT_PIN_PWR),
        .bias_lines = ref_bit(REG(CON1), 7) ? ref_bits(REG(CON4), 15, 8) : 0,
        .top_bit_first = true,
        .format = { REG(CON1), con5, REG(TPAL) },
    };

    if (is_tft(REG(CON1))) {
        shape_tft(r, &s);
    } else {
        shape_stn(r, &s);
    }
    s.width = s.data * s.data_lines / s.subpixels;
    for (int i = 0; i < 32; i++) {
        s.order[i] = 8 * bytes[con5 & 3][i / 8] + 7 - i % 8;
    }
    return s;
}

static RefLoad s3c_load(const Ref *r)
{
    RefShape s = s3c_shape(r);
    uint32_t bank = ref_bits(REG(SADDR1), 29, 21) << 22;
    uint32_t page = ref_bits(REG(SADDR3), 10, 0);
    RefLoad load = {
        .channels = s.channels,
        .base = { bank + 2 * ref_bits(REG(SADDR1), 20, 0),
                  bank + 2 * REG(SADDR2) },
    };

    if (page == 0) {
        page = ref_divide_up(s.width * s.bits, 16);
    }
    load.line_words = ref_divide_up(page, 2);
    load.line_gap = 2 * (page + ref_bits(REG(SADDR3), 21, 11)) -
                    4 * load.line_words;
    load.words = load.line_words * s.height;
    return load;
}

static RefLimits s3c_limits(const Ref *r, uint32_t channel)
{
    uint32_t depth = channel == 0 ? 16 : 12;

    return (RefLimits) {
        .depth = depth,
        .threshold = depth - 3,
        .burst = 4,
        .alarm = REG(INTMSK) & FIWSEL ? 8 : 4,
    };
}

static uint32_t s3c_dot_cycles(const Ref *r)
{
    uint32_t clkval = ref_bits(REG(CON1), 17, 8);

    if (is_tft(REG(CON1))) {
        return 2 * (clkval + 1);
    }
    return ref_phase(r) == SCANOUT_PHASE_ACTIVE ? MAX(2 * clkval, 4) : 1;
}

static uint32_t s3c_guard_frames(const Ref *r)
{
    return 0;
}

static uint32_t lut_shade(const Ref *r, uint32_t offset, uint32_t n)
{
    return ref_bits(REG(offset), 4 * n + 3, 4 * n);
}

static uint32_t colour_table(const Ref *r, uint32_t n)
{
    if (is_tft(REG(CON1))) {
        return REG(PALETTE + 4 * n);
    }
    switch (format_row(REG(CON1))) {
    case 0:
        return ref_bit(n, 0) ? 0xfff : 0;
    case 1:
        return lut_shade(r, BLUELUT, ref_bits(n, 1, 0)) * 0x111;
    case 2:
        return ref_bits(n, 3, 0) * 0x111;
    default:
        return lut_shade(r, REDLUT, ref_bits(n, 7, 5)) << 8 |
               lut_shade(r, GREENLUT, ref_bits(n, 4, 2)) << 4 |
               lut_shade(r, BLUELUT, ref_bits(n, 1, 0));
    }
}

static uint32_t tft_pins(const RefShape *s, uint32_t v)
{
    uint32_t con5 = s->format[FRAME_CON5];

    if (ref_bit(s->format[FRAME_TPAL], 24)) {
        return ref_bits(s->format[FRAME_TPAL], 23, 0);
    }
    if (s->bits == 32) {
        return ref_bit(con5, 12) ? ref_bits(v, 31, 8) : ref_bits(v, 23, 0);
    }
    if (ref_bit(con5, 11)) {
        return ref_bits(v, 15, 11) << 19 | ref_bits(v, 10, 5) << 10 |
               ref_bits(v, 4, 0) << 3;
    }
    return ref_bits(v, 15, 11) << 19 | ref_bits(v, 10, 6) << 11 |
           ref_bits(v, 5, 1) << 3 | (ref_bit(v, 0) ? 0x040404 : 0);
}

static uint32_t s3c_sample(const Ref *r, uint32_t pixel)
{
    const RefShape *s = &r->shape;
    uint32_t v = s->bits <= 8 ? colour_table(r, pixel) : pixel;

    if (!s->stn) {
        return tft_pins(s, v);
    }
    if (format_row(s->format[FRAME_CON1]) >= 6) {
        return ref_bits(v, 15, 12) << 16 | ref_bits(v, 10, 7) << 8 |
               ref_bits(v, 4, 1);
    }
    return ref_bits(v, 11, 8) << 16 | ref_bits(v, 7, 4) << 8 |
           ref_bits(v, 3, 0);
}

static uint32_t s3c_dither_frames(const Ref *r, uint32_t shade)
{
    return duty[shade][1];
}

static bool s3c_dither(const Ref *r, uint32_t shade, uint32_t frame,
                       uint32_t place)
{
    uint32_t on = duty[shade][0];

    return (frame + place % 4) * on % duty[shade][1] < on;
}

static bool s3c_contrast(const Ref *r)
{
    return false;
}

static void s3c_latch_events(Ref *r, uint32_t events)
{
    uint32_t sources = (events & SCANOUT_EVENT_VSYNC ? FRSYN : 0) |
                       (events & SCANOUT_EVENT_FIFO_LOW ? FICNT : 0);

    REG(SRCPND) |= sources;
    REG(INTPND) |= sources & ~REG(INTMSK);
}

static bool s3c_irq(const Ref *r)
{
    return REG(INTPND);
}

static uint32_t line_count(const Ref *r)
{
    if (r->line < r->shape.vback) {
        return r->shape.height - 1;
    }
    if (ref_in_active_line(r)) {
        return r->shape.height - 1 - (r->line - r->shape.vback);
    }
    return 0;
}

static uint32_t beam_status(const Ref *r)
{
    uint32_t vertical = r->line < r->shape.vsync ? 0 :
                        r->line < r->shape.vback ? 1 :
                        ref_in_active_line(r) ? 2 : 3;

    return vertical << 15 | (ref_phase(r) - SCANOUT_PHASE_SYNC) << 13;
}

static uint32_t s3c_read(Ref *r, uint32_t offset)
{
    if (offset == CON1 && r->running) {
        return REG(CON1) | line_count(r) << 18;
    }
    if (offset == CON5 && r->running && !r->shape.stn) {
        return REG(CON5) | beam_status(r);
    }
    return REG(offset);
}

static void s3c_write(Ref *r, uint32_t offset, uint32_t value)
{
    static const uint8_t widths[PALETTE / 4] = {
        [CON1 / 4] = 18, [CON2 / 4] = 32, [CON3 / 4] = 26, [CON4 / 4] = 16,
        [CON5 / 4] = 13, [SADDR1 / 4] = 30, [SADDR2 / 4] = 21,
        [SADDR3 / 4] = 22, [REDLUT / 4] = 32, [GREENLUT / 4] = 32,
        [BLUELUT / 4] = 16, [DITHMODE / 4] = 19, [TPAL / 4] = 25,
        [INTMSK / 4] = 3, [TCONSEL / 4] = 12,
    };
    int width = offset >= PALETTE ? 16 : widths[offset / 4];

    if (offset == INTPND || offset == SRCPND) {
        REG(offset) &= ~value;
    } else if (width) {
        REG(offset) = ref_bits(value, width - 1, 0);
    }

    r->dma_enabled = REG(CON1) & ENVID;
    if (r->dma_enabled) {
        ref_set_power(r, true);
    } else if (r->running) {
        ref_stop(r);
    }
}

const RefChip ref_s3c2440 = {
    .fifo_words = 16,
    .reset = s3c_reset,
    .read = s3c_read,
    .write = s3c_write,
    .latch_events = s3c_latch_events,
    .irq = s3c_irq,
    .shape = s3c_shape,
    .load = s3c_load,
    .limits = s3c_limits,
    .dot_cycles = s3c_dot_cycles,
    .guard_frames = s3c_guard_frames,
    .sample = s3c_sample,
    .dither_frames = s3c_dither_frames,
    .dither = s3c_dither,
    .contrast = s3c_contrast,
};
