/*
 * Random programs: what guests write to the S3C2440's LCD controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "program.h"
#include "reference/s3c2440-regs.h"

static uint32_t written(const Program *p, uint32_t offset)
{
    return p->notes->regs[offset / 4];
}

static void write_format(Program *p)
{
    uint32_t value = dice_word(&p->dice) & 0xfe;

    if (dice_one_in(&p->dice, 3)) {
        value |= 3 << 5;
    }
    value |= program_number(p, 3, 1023) << 8;
    program_write(p, CON1, value | (written(p, CON1) & ENVID));
}

static void write_divider(Program *p)
{
    program_write(p, CON1, program_number(p, 4, 1023) << 8 |
                           ref_bits(written(p, CON1), 7, 0));
}

static void write_vertical(Program *p)
{
    uint32_t value = program_number(p, 1, 63);

    value |= program_number(p, 1, 255) << 6;
    value |= program_number(p, 5, 1023) << 14;
    value |= program_number(p, 1, 255) << 24;
    program_write(p, CON2, value);
}

static void write_horizontal(Program *p)
{
    uint32_t dots = dice_one_in(&p->dice, 4) ? 80 : 20;
    uint32_t value = program_number(p, 2, 255);

    value |= program_number(p, p->large ? 800 : dots, 2047) << 8;
    value |= program_number(p, 2, 127) << 19;
    program_write(p, CON3, value);

    value = program_number(p, 1, 255);
    program_write(p, CON4, value | program_number(p, 4, 255) << 8);
}

static void write_options(Program *p)
{
    program_write(p, CON5, dice_word(&p->dice));
}

static void flip_page(Program *p)
{
    uint32_t halfword = dice_one_in(&p->dice, 4);

    program_write(p, SADDR1, program_address(p) / 2 + halfword);
    program_write(p, SADDR2, program_address(p) / 2);
}

static void write_screen_width(Program *p)
{
    RefShape s = ref_s3c2440.shape(p->notes);
    uint32_t page = ref_divide_up(s.width * s.bits, 16) & 0x7ff;
    uint32_t skip = dice_one_in(&p->dice, 2) ? 0 : program_number(p, 30, 2047);

    if (dice_one_in(&p->dice, 6)) {
        page = dice_one_in(&p->dice, 2) ? 0 : program_number(p, 20, 2047);
    }
    program_write(p, SADDR3, skip << 11 | page);
}

static void write_colours(Program *p, uint32_t first, uint32_t count)
{
    uint32_t lut = REDLUT + 4 * dice_range(&p->dice, 0, 2);

    program_write(p, lut, dice_word(&p->dice));
    for (uint32_t i = first; i < first + count; i++) {
        program_write(p, PALETTE + 4 * i, dice_word(&p->dice));
    }
}

static uint32_t colours_in_use(const Program *p)
{
    RefShape s = ref_s3c2440.shape(p->notes);

    return s.stn || s.bits > 8 ? 4 : 1 << s.bits;
}

static void recolour(Program *p)
{
    write_colours(p, dice_range(&p->dice, 0, colours_in_use(p) - 1), 1);
}

static void write_solid_colour(Program *p)
{
    program_write(p, TPAL, dice_one_in(&p->dice, 2) ? dice_word(&p->dice) : 0);
}

static void choose_interrupt(Program *p)
{
    program_write(p, INTMSK, dice_word(&p->dice));
    program_write(p, INTPND, dice_word(&p->dice));
    program_write(p, SRCPND, dice_word(&p->dice));
}

static void restart(Program *p)
{
    program_write(p, CON1, written(p, CON1) & ~ENVID);
    if (dice_one_in(&p->dice, 2)) {
        program_wait_frames(p, dice_range(&p->dice, 0, 1));
    }
    program_write(p, CON1, written(p, CON1) | ENVID);
}

static void s3c2440_set_up(Program *p)
{
    if (!dice_one_in(&p->dice, 3)) {
        program_write(p, CON1, 0);
    }
    write_format(p);
    write_vertical(p);
    write_horizontal(p);
    write_options(p);
    flip_page(p);
    write_screen_width(p);
    write_colours(p, 0, colours_in_use(p));
    program_write(p, REDLUT, dice_word(&p->dice));
    program_write(p, BLUELUT, dice_word(&p->dice));
    choose_interrupt(p);
    program_write(p, CON1, written(p, CON1) | ENVID);
}

static void s3c2440_meddle(Program *p)
{
    static void (*const steps[])(Program *p) = {
        flip_page, flip_page, flip_page, recolour, recolour, choose_interrupt,
        choose_interrupt, choose_interrupt, write_solid_colour, restart,
        restart, write_divider, write_format, write_vertical, write_horizontal,
        write_options, write_screen_width,
    };

    steps[dice_word(&p->dice) % G_N_ELEMENTS(steps)](p);
}

static const char *const variants[] = { "s3c2440" };
static const uint32_t live_registers[] = { CON1, CON5, INTPND, SRCPND };

const Controller controller_s3c2440 = {
    .name = "s3c2440",
    .front_end = &front_end_s3c2440,
    .reference = &ref_s3c2440,
    .variants = variants,
    .variant_count = G_N_ELEMENTS(variants),
    .live_registers = live_registers,
    .live_count = G_N_ELEMENTS(live_registers),
    .set_up = s3c2440_set_up,
    .meddle = s3c2440_meddle,
};
