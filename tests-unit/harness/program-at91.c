/*
 * Random programs: what guests write to the AT91 LCDC
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "program.h"
#include "reference/at91-regs.h"

static uint32_t written(const Program *p, uint32_t offset)
{
    return p->notes->regs[offset / 4];
}

static void write_divider(Program *p)
{
    uint32_t clkval = program_number(p, dice_one_in(&p->dice, 2) ? 0 : 3, 511);

    program_write(p, LCDCON1, clkval << 12 | dice_one_in(&p->dice, 3));
}

static void write_format(Program *p)
{
    Dice *dice = &p->dice;
    uint32_t value = dice_word(dice);

    if (!p->hostile || dice_one_in(dice, 2)) {
        uint32_t type = MIN(dice_word(dice) % 4, 2);
        uint32_t dual = type != 2 && dice_one_in(dice, 2);
        uint32_t ifwidth = dual + dice_range(dice, 0, 1);
        uint32_t depth = dice_range(dice, 0, 2 + 2 * type);

        value = (value & ~0xffu) | depth << 5 | ifwidth << 3 | dual << 2 | type;
    }
    program_write(p, LCDCON2, value);
}

static void write_vertical(Program *p)
{
    uint32_t value = program_number(p, 2, 255);

    value |= program_number(p, 2, 255) << 8;
    value |= program_number(p, 3, 63) << 16;
    value |= program_number(p, 1, 15) << 24;
    program_write(p, LCDTIM1, value | (dice_word(&p->dice) & 0x80000000));
}

static void write_horizontal(Program *p)
{
    uint32_t value = program_number(p, dice_one_in(&p->dice, 4) ? 30 : 3, 255);

    value |= program_number(p, 2, 63) << 8;
    value |= program_number(p, 3, 2047) << 21;
    program_write(p, LCDTIM2, value);
}

static void write_size(Program *p)
{
    Dice *dice = &p->dice;
    uint32_t size = program_number(p, dice_one_in(dice, 10) ? 200 : 24, 2047);
    uint32_t lines = program_number(p, dice_one_in(dice, 10) ? 20 : 4, 2047);

    if (p->large) {
        size = dice_range(dice, 100, dice_one_in(dice, 4) ? 2047 : 800);
        lines = dice_range(dice, 1, 6000 / size);
    }
    /* Real pictures have lines of whole words. */
    if (dice_one_in(dice, 2)) {
        size |= dice_one_in(dice, 3) ? 31 : 7;
    }
    program_write(p, LCDFRMCFG, size << 21 | lines);
}

static void write_frame_words(Program *p, bool two_d)
{
    RefShape s = ref_at91.shape(p->notes);
    uint32_t offset = ref_bits(written(p, DMA2DCFG), 28, 24);
    uint32_t words = ref_divide_up(s.width * s.height * s.bits, 32);
    uint32_t burst = (1 << dice_range(&p->dice, 2, 4)) - 1;

    if (two_d) {
        words = ref_divide_up(s.width * s.bits + offset, 32) * s.height;
    }
    if (dice_one_in(&p->dice, p->hostile ? 3 : 16)) {
        words = program_number(p, MIN(2 * words, 0x7fffff), 0x7fffff);
    }
    if (dice_one_in(&p->dice, 3)) {
        burst = program_number(p, 20, 127);
    }
    program_write(p, DMAFRMCFG, burst << 24 | (words & 0x7fffff));
}

static void write_threshold(Program *p)
{
    uint32_t burst = ref_bits(written(p, DMAFRMCFG), 30, 24) + 1;
    uint32_t depth = 512 / ref_at91.shape(p->notes).channels;
    uint32_t threshold = program_number(p, 40, 0xffff);

    /* Small frames need a small threshold to keep the DMA near the beam. */
    if (dice_one_in(&p->dice, 3) != p->large) {
        threshold = dice_one_in(&p->dice, 4) ? 2029 : depth - (2 * burst + 3);
    }
    program_write(p, LCDFIFO, threshold);
}

static void write_2d(Program *p)
{
    Dice *dice = &p->dice;
    uint32_t bits = ref_at91.shape(p->notes).bits;
    uint32_t offset = dice_range(dice, 0, 31) * (p->hostile ? 1 : bits) % 32;
    uint32_t gap = dice_one_in(dice, 4) ? 0 : program_number(p, 64, 0xffff);

    program_write(p, DMA2DCFG, offset << 24 | gap);
}

static void write_palette(Program *p, uint32_t first, uint32_t count)
{
    for (uint32_t i = first; i < first + count; i++) {
        program_write(p, LUT + 4 * i, dice_word(&p->dice));
    }
}

static void write_power(Program *p, bool on)
{
    program_write(p, PWRCON, program_number(p, 2, 127) << 1 | on);
}

static void write_bias(Program *p)
{
    uint32_t mode = dice_word(&p->dice) & 0x80000000;

    program_write(p, LCDMVAL, mode | program_number(p, 5, 255));
}

static void power_down(Program *p)
{
    write_power(p, false);
    program_wait_frames(p, ref_bits(written(p, PWRCON), 7, 1) + 1);
    program_write(p, DMACON, written(p, DMACON) & DMA2DEN);
}

static void power_up(Program *p, uint32_t dmacon)
{
    bool dma_first = !dice_one_in(&p->dice, 4);

    if (dma_first) {
        program_write(p, DMACON, dmacon);
    }
    write_power(p, true);
    if (!dma_first) {
        program_write(p, DMACON, dmacon);
    }
}

static void at91_set_up(Program *p)
{
    bool two_d = dice_one_in(&p->dice, 3);
    uint32_t bits;

    if ((written(p, PWRCON) & LCD_PWR) && dice_one_in(&p->dice, 2)) {
        power_down(p);
    }
    write_divider(p);
    write_format(p);
    write_vertical(p);
    write_horizontal(p);
    write_size(p);
    write_bias(p);
    program_write(p, DMABADDR1, program_address(p));
    program_write(p, DMABADDR2, program_address(p));
    write_2d(p);
    /* A chip without 2D addressing keeps neither bit nor register. */
    program_write(p, DMACON, (written(p, DMACON) & DMAEN) | two_d * DMA2DEN);
    write_frame_words(p, written(p, DMACON) & DMA2DEN);
    write_threshold(p);
    bits = ref_at91.shape(p->notes).bits;
    write_palette(p, 0, bits <= 8 ? 1 << bits : 2);
    program_write(p, IER, 1 << dice_range(&p->dice, 0, 6));
    power_up(p, written(p, DMACON) | DMAEN | DMAUPDT);
}

static void flip_page(Program *p)
{
    program_write(p, dice_one_in(&p->dice, 4) ? DMABADDR2 : DMABADDR1,
                  program_address(p));
    if (!dice_one_in(&p->dice, 4)) {
        program_write(p, DMACON, written(p, DMACON) | DMAUPDT);
    }
}

static void scroll(Program *p)
{
    write_2d(p);
    write_frame_words(p, written(p, DMACON) & DMA2DEN);
    flip_page(p);
}

static void recolour(Program *p)
{
    uint32_t bits = MIN(ref_at91.shape(p->notes).bits, 8);

    write_palette(p, dice_range(&p->dice, 0, (1 << bits) - 1), 1);
}

static void write_dither(Program *p)
{
    uint32_t offset = DP1_2 + 4 * dice_range(&p->dice, 0, 7);

    program_write(p, offset, dice_word(&p->dice));
}

static void write_contrast(Program *p)
{
    program_write(p, CONTRAST_CTR, dice_word(&p->dice));
    if (dice_one_in(&p->dice, 2)) {
        program_write(p, CONTRAST_VAL, dice_one_in(&p->dice, 4)
                                       ? 0 : dice_word(&p->dice));
    }
}

static void choose_interrupt(Program *p)
{
    program_write(p, IDR, dice_word(&p->dice));
    program_write(p, IER, 1 << dice_range(&p->dice, 0, 7));
    program_write(p, ICR, ~0u);
}

static void acknowledge(Program *p)
{
    uint32_t offset = dice_one_in(&p->dice, 8) ? ITR : ICR;

    program_write(p, offset, dice_word(&p->dice));
}

static void restart(Program *p)
{
    power_down(p);
    power_up(p, written(p, DMACON) | DMAEN);
}

static void switch_power(Program *p)
{
    write_power(p, false);
    if (dice_one_in(&p->dice, 2)) {
        program_wait_frames(p, dice_range(&p->dice, 0, 2));
    }
    if (!dice_one_in(&p->dice, 8)) {
        write_power(p, true);
    }
}

static void write_dma_control(Program *p)
{
    program_write(p, DMACON, dice_word(&p->dice));
    if (!(written(p, DMACON) & DMAEN)) {
        program_wait_frames(p, dice_range(&p->dice, 0, 2));
        program_write(p, DMACON, written(p, DMACON) | DMAEN);
    }
}

static void try_protection(Program *p)
{
    program_write(p, WPCR, WPKEY | 1);
    program_write(p, WPCR, dice_word(&p->dice));
    write_bias(p);
    program_write(p, WPCR, WPKEY);
}

static void at91_meddle(Program *p)
{
    static void (*const everyday[])(Program *p) = {
        flip_page, flip_page, scroll, recolour, recolour, choose_interrupt,
        choose_interrupt, acknowledge, write_dither, write_contrast, restart,
    };
    static void (*const disruptive[])(Program *p) = {
        write_divider, write_divider, write_format, write_vertical,
        write_horizontal, write_size, write_bias, write_threshold,
        switch_power, write_dma_control, try_protection,
    };

    if (dice_one_in(&p->dice, 3)) {
        disruptive[dice_word(&p->dice) % G_N_ELEMENTS(disruptive)](p);
    } else {
        everyday[dice_word(&p->dice) % G_N_ELEMENTS(everyday)](p);
    }
}

static const char *const variants[] = {
    "9261", "9g10", "9263", "9rl", "9g45es", "9g45",
};

static const uint32_t live_registers[] = {
    DMAFRMPT1, DMAFRMPT2, DMAFRMADD1, DMAFRMADD2, DMACON, LCDCON1, PWRCON,
    ISR, IRR,
};

const Controller controller_at91 = {
    .name = "at91",
    .front_end = &front_end_at91,
    .reference = &ref_at91,
    .variants = variants,
    .variant_count = G_N_ELEMENTS(variants),
    .live_registers = live_registers,
    .live_count = G_N_ELEMENTS(live_registers),
    .set_up = at91_set_up,
    .meddle = at91_meddle,
};
