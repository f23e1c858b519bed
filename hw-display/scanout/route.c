/*
 * Moving bits: from a pixel to the data pins, and from the pins to a panel
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

/* A pass does this many moves each way; the spare ones have a mask of 0. */
#define MOVES_A_PASS 3

_Static_assert(SCANOUT_DATA_PINS % MOVES_A_PASS == 0, "a pass would overrun");

static void add_move(ScanoutMoves *moves, uint32_t shift, uint32_t bit)
{
    uint32_t move = 0;

    while (move < moves->count && moves->shift[move] != shift) {
        move++;
    }
    moves->count = most(moves->count, move + 1);
    moves->shift[move] = shift;
    moves->mask[move] |= 1u << bit;
}

void scanout_router_init(ScanoutRouter *router,
                         const uint8_t route[SCANOUT_DATA_PINS])
{
    memset(router, 0, sizeof(*router));
    for (uint32_t bit = 0; bit < SCANOUT_DATA_PINS; bit++) {
        if (route[bit] <= bit) {
            add_move(&router->left, bit - route[bit], bit);
        } else if (route[bit] != SCANOUT_ROUTE_NONE) {
            add_move(&router->right, route[bit] - bit, bit);
        }
    }
}

static inline uint32_t one_pass(const ScanoutRouter *router, uint32_t first,
                                uint32_t in)
{
    const ScanoutMoves *left = &router->left, *right = &router->right;
    uint32_t out = 0;

    for (uint32_t i = 0; i < MOVES_A_PASS; i++) {
        out |= in << left->shift[first + i] & left->mask[first + i];
        out |= in >> right->shift[first + i] & right->mask[first + i];
    }
    return out;
}

VECTORISED
static void apply(const ScanoutRouter *restrict router, uint32_t *restrict out,
                  const uint32_t *restrict in, size_t count)
{
    uint32_t moves = most(router->left.count, router->right.count);

    if (moves == 1 && !router->right.count) {
        for (size_t i = 0; i < count; i++) {
            out[i] = in[i] << router->left.shift[0] & router->left.mask[0];
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        out[i] = one_pass(router, 0, in[i]);
    }
    for (uint32_t move = MOVES_A_PASS; move < moves; move += MOVES_A_PASS) {
        for (size_t i = 0; i < count; i++) {
            out[i] |= one_pass(router, move, in[i]);
        }
    }
}

void scanout_router_apply(const ScanoutRouter *router, uint32_t *restrict out,
                          const uint32_t *restrict in, uint32_t count)
{
    apply(router, out, in, count);
}
