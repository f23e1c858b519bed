/*
 * Programs on which the engine once went wrong, cut down to what matters, and
 * corners that random programs seldom reach
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "harness/compare.h"
#include "reference/at91-regs.h"

typedef struct Case {
    const char *path;
    const Controller *controller;
    const char *variant;
    uint64_t seed;              /* of the memory */
    const Action *actions;
    uint32_t count;
} Case;

/* A stop abandons a burst that was granted late, and the next reads sooner. */
static const Action read_after_restart[] = {
    { ACTION_WRITE, DMABADDR1, 0x30000908 },
    { ACTION_WRITE, DMAFRMCFG, 0x07000009 },
    { ACTION_WRITE, LCDFIFO, 3 },
    { ACTION_WRITE, DMACON, DMAEN },
    { ACTION_WRITE, PWRCON, 5 },
    { ACTION_BUS, 0, 0x578afba9 },      /* the frame is on slave 3 */
    { ACTION_HOLD, 3, 2006 },
    { ACTION_WAIT, 0, 51 },
    { ACTION_BUS, 0, 0x23d2ed45 },      /* and now on slave 2 */
    { ACTION_WRITE, PWRCON, 2 },
    { ACTION_WRITE, PWRCON, 3 },
    { ACTION_WAIT, 0, 132 },
};

/* The FIFO holds four frames of the old buffer as a leap begins. */
static const Action leap_after_flip[] = {
    { ACTION_WRITE, LCDFRMCFG, 0x01e00001 },
    { ACTION_WRITE, DMAFRMCFG, 1 },
    { ACTION_WRITE, LCDFIFO, 4 },
    { ACTION_WRITE, LUT + 4, 0x6e68 },
    { ACTION_WRITE, PWRCON, 5 },
    { ACTION_WRITE, DMABADDR1, 0x30001290 },
    { ACTION_WRITE, DMACON, DMAEN | DMAUPDT },
    { ACTION_HOLD, 2, 2616 },
    { ACTION_WAIT, 0, 467 },
    { ACTION_BUS, 0, 0x8e769f9d },
    { ACTION_WAIT, 0, 2832 },
    { ACTION_WRITE, DMABADDR1, 0x30001a48 },
    { ACTION_WAIT, 0, 678 },
};

/* What a stop cuts off a burst is read again, though the base has moved. */
static const Action read_twice[] = {
    { ACTION_WRITE, LCDCON1, 0 },
    { ACTION_WRITE, LCDCON2, 0xa22188ca },
    { ACTION_WRITE, LCDFRMCFG, 0x00e00001 },
    { ACTION_WRITE, LCDFIFO, 11 },
    { ACTION_WRITE, PWRCON, 3 },
    { ACTION_WRITE, DMAFRMCFG, 0x0f000010 },
    { ACTION_WRITE, DMACON, DMAEN | DMAUPDT },
    { ACTION_WRITE, PWRCON, 2 },
    { ACTION_WRITE, PWRCON, 5 },
    { ACTION_WAIT, 0, 43 },
    { ACTION_WRITE, DMABADDR1, 0x3000220c },
    { ACTION_WAIT, 0, 516 },
};

/* Dual scan begins in mid-word: the lower half must not show an old word. */
static const Action held_over_reset[] = {
    { ACTION_WRITE, LCDCON2, 0xa67a710c },
    { ACTION_WRITE, DMABADDR2, 0x30000470 },
    { ACTION_WRITE, DMAFRMCFG, 0x2a000003 },
    { ACTION_WRITE, LCDFIFO, 3 },
    { ACTION_WRITE, DMACON, DMAEN },
    { ACTION_WRITE, PWRCON, 3 },
    { ACTION_WAIT, 0, 324 },
    { ACTION_RESET },
    { ACTION_WRITE, DMAFRMCFG, 0x0f000003 },
    { ACTION_WRITE, LCDFIFO, 36 },
    { ACTION_WRITE, LUT + 4, 0xde3e },
    { ACTION_WRITE, DMACON, DMAEN },
    { ACTION_WRITE, PWRCON, 5 },
    { ACTION_WRITE, LCDCON2, 0xbc38c124 },
    { ACTION_WAIT, 0, 200 },
};

/* A 2D line has starved at pixel 8 of 16, and the next frame is 8 wide. */
static const Action narrowed_to_column[] = {
    { ACTION_WRITE, LCDCON1, 0x9000 },
    { ACTION_WRITE, LCDCON2, 0x800080c2 },
    { ACTION_WRITE, LCDFRMCFG, 15 << 21 },
    { ACTION_WRITE, DMABADDR1, RAM_BASE },
    { ACTION_WRITE, DMA2DCFG, 8 << 24 },
    { ACTION_WRITE, DMAFRMCFG, 8 << 24 | 17 },
    { ACTION_WRITE, LCDFIFO, 1 },
    { ACTION_WRITE, DMACON, DMAEN | DMA2DEN },
    { ACTION_WRITE, PWRCON, LCD_PWR },
    { ACTION_WAIT, 0, 30 },
    { ACTION_WRITE, DMACON, DMA2DEN },
    { ACTION_WRITE, LCDFRMCFG, 7 << 21 },
    { ACTION_WAIT, 0, 360 },
    { ACTION_WRITE, DMACON, DMAEN | DMA2DEN },
    { ACTION_WAIT, 0, 1000 },
};

#define CASE(name, controller, variant, seed) \
    { "/regression/" #name, &controller_##controller, variant, seed, name, \
      G_N_ELEMENTS(name) }

static const Case cases[] = {
    CASE(read_after_restart, at91, "9rl", 663),
    CASE(leap_after_flip, at91, "9g45", 1445),
    CASE(read_twice, at91, "9g45", 41573),
    CASE(held_over_reset, at91, "9g10", 60211),
    CASE(narrowed_to_column, at91, "9263", 1),
};

static void test_case(const void *data)
{
    const Case *c = data;
    g_autoptr(Program) p = program_new_empty(c->controller, c->variant,
                                             c->seed);
    uint32_t done;

    g_array_append_vals(p->actions, c->actions, c->count);
    g_assert_cmpstr(compare_thoroughly(p, &done), ==, NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_add_data_func(cases[i].path, &cases[i], test_case);
    }
    return g_test_run();
}
