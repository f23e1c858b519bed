/*
 * Reference model: the registers of the AT91SAM9 LCD controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <glib.h>
#include "reference.h"
#include "at91-regs.h"

#define REG(offset)     (r->regs[(offset) / 4])
#define HELD(offset)    (r->held_regs[(offset) / 4])

enum {
    HOZVAL = 1 << 0,
    RGB565 = 1 << 1,
    TWO_D = 1 << 2,
    WINCE = 1 << 3,
    PROTECTION = 1 << 4,
    NEW_DIVIDER = 1 << 5,
};

typedef struct Traits {
    const char *variant;
    uint32_t has;
} Traits;

static const Traits traits[] = {
    { "9261", HOZVAL },
    { "9g10", HOZVAL | RGB565 | WINCE | PROTECTION },
    { "9263", TWO_D | WINCE },
    { "9rl", TWO_D | WINCE },
    { "9g45es", RGB565 | TWO_D | WINCE | PROTECTION },
    { "9g45", RGB565 | TWO_D | WINCE | PROTECTION | NEW_DIVIDER },
};

/* By the shade that each makes; DP1_2 makes 7 when it is inverted. */
static const struct {
    uint32_t offset;
    uint32_t frames;
    uint32_t reset;
} patterns[] = {
    [7] = { DP1_2, 2, 0xa5 },
    [8] = { DP4_7, 7, 0x5af0fa5 },
    [9] = { DP3_5, 5, 0xa5a5f },
    [10] = { DP2_3, 3, 0xa5f },
    [11] = { DP5_7, 7, 0xfaf5fa5 },
    [12] = { DP3_4, 4, 0xfaf5 },
    [13] = { DP4_5, 5, 0xfaf5f },
    [14] = { DP6_7, 7, 0xf5ffaff },
};

/* For shades 1 to 14, the row of @patterns.  Below 8 it is inverted. */
static const uint8_t pattern_of_shade[15] = {
    0, 14, 13, 12, 10, 9, 8, 7, 8, 9, 10, 11, 12, 13, 14,
};

static bool has(const Ref *r, uint32_t trait)
{
    return ((const Traits *)r->traits)->has & trait;
}

static void at91_reset(Ref *r, const char *variant)
{
    for (size_t i = 0; i < G_N_ELEMENTS(traits); i++) {
        if (g_str_equal(variant, traits[i].variant)) {
            r->traits = &traits[i];
        }
    }
    g_assert(r->traits);
    REG(LCDCON1) = 0x2000;
    REG(PWRCON) = 0xe;
    for (int i = 7; i <= 14; i++) {
        REG(patterns[i].offset) = patterns[i].reset;
    }
}

static RefShape at91_shape(const Ref *r)
{
    static const uint8_t depths[] = { 1, 2, 4, 8, 16, 24, 32, 32 };
    uint32_t con = REG(LCDCON2);
    uint32_t type = ref_bits(con, 1, 0);
    uint32_t ifwidth = ref_bits(con, 4, 3);
    uint32_t memor = ref_bits(con, 31, 30);
    uint32_t size = ref_bits(REG(LCDFRMCFG), 31, 21) + 1;
    RefShape s = {
        .stn = type < 2,
        .clock_always = ref_bit(con, 15),
        .channels = type < 2 && ref_bit(con, 2) ? 2 : 1,
        .subpixels = type == 1 ? 3 : 1,
        .height = ref_bits(REG(LCDFRMCFG), 10, 0) + 1,
        .lead = ref_bits(REG(LCDTIM1), 27, 24) + 1,
        .sync = ref_bits(REG(LCDTIM2), 13, 8) + 1,
        .back = ref_bits(REG(LCDTIM2), 7, 0) + 1,
        .front = ref_bits(REG(LCDTIM2), 31, 21) + 1,
        .vsync = ref_bits(REG(LCDTIM1), 21, 16) + 1,
        .vback = ref_bits(REG(LCDTIM1), 15, 8),
        .vfront = ref_bits(REG(LCDTIM1), 7, 0),
        .invert = (ref_bit(con, 8) ? SCANOUT_PIN_DATA : 0) |
                  (ref_bit(con, 9) ? SCANOUT_PIN_VSYNC : 0) |
                  (ref_bit(con, 10) ? SCANOUT_PIN_HSYNC : 0) |
                  (ref_bit(con, 11) ? SCANOUT_PIN_DOTCK : 0) |
                  (ref_bit(con, 12) ? SCANOUT_PIN_DEN : 0),
        .bits = depths[ref_bits(con, 7, 5)],
    };

    if (!s.stn) {
        s.data_lines = 1;
    } else if (s.channels == 1) {
        s.data_lines = ifwidth == 0 ? 4 : 8;
    } else {
        s.data_lines = ifwidth >= 2 ? 8 : 4;
    }
    if (has(r, HOZVAL)) {
        s.data = size;
        s.width = size * s.data_lines / s.subpixels;
    } else {
        s.width = size;
        s.data = ref_divide_up(size * s.subpixels, s.data_lines);
    }
    if (s.stn) {
        s.vsync_dot = s.lead + s.sync + s.back;
    }
    if (ref_bit(REG(LCDMVAL), 31)) {
        s.bias_lines = ref_bits(REG(LCDMVAL), 7, 0) + 1;
    }

    s.top_bit_first = memor < 2 || (memor == 3 && s.bits < 8);
    for (int i = 0; i < 32; i++) {
        if (memor < 2) {
            s.order[i] = 31 - i;
        } else if (s.top_bit_first) {
            s.order[i] = i / 8 * 8 + 7 - i % 8;
        } else {
            s.order[i] = i;
        }
    }
    return s;
}

static RefLoad at91_load(const Ref *r)
{
    RefShape s = at91_shape(r);
    RefLoad load = {
        .channels = s.channels,
        .base = { HELD(DMABADDR1), HELD(DMABADDR2) & ~3u },
        .words = ref_bits(HELD(DMAFRMCFG), 22, 0),
    };

    if (REG(DMACON) & DMA2DEN) {
        load.line_offset = ref_bits(HELD(DMA2DCFG), 28, 24);
        load.line_gap = ref_bits(HELD(DMA2DCFG), 15, 2) * 4;
        load.line_words = ref_divide_up(s.width * s.bits + load.line_offset,
                                        32);
    }
    return load;
}

static RefLimits at91_limits(const Ref *r, uint32_t channel)
{
    return (RefLimits) {
        .depth = r->load.channels == 2 ? 256 : 512,
        .threshold = REG(LCDFIFO),
        .burst = ref_bits(REG(DMAFRMCFG), 30, 24) + 1,
    };
}

static uint32_t at91_dot_cycles(const Ref *r)
{
    uint32_t clkval = ref_bits(REG(LCDCON1), 20, 12);

    if (ref_bit(REG(LCDCON1), 0)) {
        return 1;
    }
    return has(r, NEW_DIVIDER) ? clkval + 1 : 2 * (clkval + 1);
}

static uint32_t at91_guard_frames(const Ref *r)
{
    return ref_bits(REG(PWRCON), 7, 1);
}

static uint32_t tft_pins(const Ref *r, uint32_t v)
{
    if (r->shape.bits > 16) {
        return ref_bits(v, 23, 0);
    }
    if (has(r, RGB565)) {
        return ref_bits(v, 15, 11) << 19 | ref_bits(v, 10, 5) << 10 |
               ref_bits(v, 4, 0) << 3;
    }
    return ref_bits(v, 14, 10) << 19 | ref_bits(v, 9, 5) << 11 |
           ref_bits(v, 4, 0) << 3 | (ref_bit(v, 15) ? 0x040404 : 0);
}

static uint32_t at91_sample(const Ref *r, uint32_t pixel)
{
    const RefShape *s = &r->shape;
    uint32_t v = s->bits <= 8 ? REG(LUT + 4 * pixel) : pixel;

    if (!s->stn) {
        return tft_pins(r, v);
    }
    if (s->subpixels == 1) {
        return (s->bits == 4 ? pixel : ref_bits(v, 4, 1)) << 16;
    }
    if (has(r, RGB565)) {
        return ref_bits(v, 15, 12) << 16 | ref_bits(v, 10, 7) << 8 |
               ref_bits(v, 4, 1);
    }
    return ref_bits(v, 4, 1) << 16 | ref_bits(v, 9, 6) << 8 |
           ref_bits(v, 14, 11);
}

static uint32_t at91_dither_frames(const Ref *r, uint32_t shade)
{
    if (shade == 0 || shade == 15) {
        return 1;
    }
    return patterns[pattern_of_shade[shade]].frames;
}

static bool at91_dither(const Ref *r, uint32_t shade, uint32_t frame,
                        uint32_t place)
{
    uint32_t nibble;

    if (shade == 0 || shade == 15) {
        return shade == 15;
    }
    nibble = REG(patterns[pattern_of_shade[shade]].offset) >>
             4 * (at91_dither_frames(r, shade) - 1 - frame);
    return ref_bit(nibble, 3 - place % 4) == (shade >= 8);
}

static bool at91_contrast(const Ref *r)
{
    uint32_t control = REG(CONTRAST_CTR);
    uint8_t counter = (r->now - r->contrast_start) >> ref_bits(control, 1, 0);

    return ref_bit(control, 3) &&
           (counter < REG(CONTRAST_VAL)) == ref_bit(control, 2);
}

static void at91_latch_events(Ref *r, uint32_t events)
{
    REG(IRR) |= (events & SCANOUT_EVENT_LINE ? IRQ_LN : 0) |
                (events & SCANOUT_EVENT_LAST_LINE ? IRQ_LSTLN : 0) |
                (events & SCANOUT_EVENT_RELOAD ? IRQ_EOF : 0) |
                (events & SCANOUT_EVENT_UNDERFLOW ? IRQ_UFLW : 0) |
                (events & SCANOUT_EVENT_BUS_ERROR ? IRQ_MER : 0);
}

static bool at91_irq(const Ref *r)
{
    return REG(IRR) & REG(IMR);
}

static uint32_t line_count(const Ref *r)
{
    /* The lines, idle ones too, whose HSYNC is over. */
    uint32_t synced = r->line + (ref_phase(r) >= SCANOUT_PHASE_BACK);
    uint32_t y = synced > r->shape.vback ? synced - r->shape.vback - 1 : 0;

    return r->running && y < r->shape.height ? r->shape.height - 1 - y : 0;
}

static uint32_t at91_read(Ref *r, uint32_t offset)
{
    uint32_t value = REG(offset);

    switch (offset) {
    case DMAFRMPT1:
    case DMAFRMPT2:
        return r->channel[offset == DMAFRMPT2].words_left;
    case DMAFRMADD1:
    case DMAFRMADD2:
        return r->channel[offset == DMAFRMADD2].last_address;
    case DMACON:
        return value | (r->burst.active ? DMABUSY : 0);
    case LCDCON1:
        return value | line_count(r) << 21;
    case PWRCON:
        return value | (r->running ? LCD_BUSY : 0);
    case ISR:
        return REG(IRR) & REG(IMR);
    case WPSR:
        REG(WPSR) = 0;
        return value;
    default:
        return value;
    }
}

static uint32_t stored_bits(const Ref *r, uint32_t offset)
{
    static const uint32_t masks[LUT / 4] = {
        [DMABADDR1 / 4] = 0xfffffffc,
        [DMABADDR2 / 4] = 0xffffffff,
        [DMAFRMCFG / 4] = 0x7f7fffff,
        [LCDCON1 / 4] = 0x001ff001,
        [LCDTIM1 / 4] = 0x8f3fffff,
        [LCDTIM2 / 4] = 0xffe03fff,
        [LCDFRMCFG / 4] = 0xffe007ff,
        [LCDFIFO / 4] = 0x0000ffff,
        [LCDMVAL / 4] = 0x800000ff,
        [DP1_2 / 4] = 0x000000ff,
        [DP4_7 / 4] = 0x0fffffff,
        [DP3_5 / 4] = 0x000fffff,
        [DP2_3 / 4] = 0x00000fff,
        [DP5_7 / 4] = 0x0fffffff,
        [DP3_4 / 4] = 0x0000ffff,
        [DP4_5 / 4] = 0x000fffff,
        [DP6_7 / 4] = 0x0fffffff,
        [PWRCON / 4] = 0x000000ff,
        [CONTRAST_CTR / 4] = 0x0000000f,
        [CONTRAST_VAL / 4] = 0x000000ff,
    };

    switch (offset) {
    case DMACON:
        return has(r, TWO_D) ? DMAEN | DMA2DEN : DMAEN;
    case DMA2DCFG:
        return has(r, TWO_D) ? 0x1f00ffff : 0;
    case LCDCON2:
        return has(r, WINCE) ? 0xc0009fff : 0x80009fff;
    default:
        return offset >= LUT ? 0xffff : masks[offset / 4];
    }
}

static void pass_dma_settings(Ref *r)
{
    memcpy(r->held_regs, r->regs, DMA2DCFG + 4);
}

static bool holds_dma_settings(const Ref *r)
{
    return has(r, TWO_D) &&
           ((REG(DMACON) & DMA2DEN) || at91_shape(r).channels == 2);
}

static void at91_write(Ref *r, uint32_t offset, uint32_t value)
{
    uint32_t mask = stored_bits(r, offset);
    uint32_t old = REG(offset);
    uint32_t risen = value & ~old;

    if (REG(WPCR) && offset >= LCDCON1 && offset <= LCDMVAL) {
        REG(WPSR) = offset << 8 | 1;
        return;
    }
    REG(offset) = (old & ~mask) | (value & mask);
    if (!holds_dma_settings(r)) {
        pass_dma_settings(r);
    }

    switch (offset) {
    case DMACON:
        r->dma_enabled = value & DMAEN;
        if (value & DMAUPDT) {
            pass_dma_settings(r);
        }
        if ((value & DMARST) || (risen & DMAEN)) {
            pass_dma_settings(r);
            ref_dma_restart(r);
        }
        break;
    case PWRCON:
        ref_set_power(r, value & LCD_PWR);
        break;
    case CONTRAST_CTR:
        if (ref_bit(risen, 3) || ref_bits(value ^ old, 1, 0)) {
            r->contrast_start = r->now;
        }
        break;
    case IER:
        REG(IMR) |= value & IRQ_ALL;
        break;
    case IDR:
        REG(IMR) &= ~value;
        break;
    case ITR:
        REG(IRR) |= value & IRQ_ALL;
        break;
    case ICR:
        REG(IRR) &= ~value;
        break;
    case WPCR:
        if (has(r, PROTECTION) && (value & 0xffffff00) == WPKEY) {
            REG(WPCR) = value & 1;
        }
        break;
    }
    ref_dma_load_if_empty(r);
}

const RefChip ref_at91 = {
    .fifo_words = 512,
    .reset = at91_reset,
    .read = at91_read,
    .write = at91_write,
    .latch_events = at91_latch_events,
    .irq = at91_irq,
    .shape = at91_shape,
    .load = at91_load,
    .limits = at91_limits,
    .dot_cycles = at91_dot_cycles,
    .guard_frames = at91_guard_frames,
    .sample = at91_sample,
    .dither_frames = at91_dither_frames,
    .dither = at91_dither,
    .contrast = at91_contrast,
};
