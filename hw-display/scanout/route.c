/*
 * Moving bits: from a pixel to the data pins, and from the pins to a panel
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

/* A pass does this many moves at once; the spare ones have a mask of 0. */
#define MOVES_A_PASS 6

_Static_assert(SCANOUT_DATA_PINS % MOVES_A_PASS == 0, "a pass would overrun");

void scanout_router_init(ScanoutRouter *router,
                         const uint8_t route[SCANOUT_DATA_PINS])
{
    memset(router, 0, sizeof(*router));
    for (uint32_t bit = 0; bit < SCANOUT_DATA_PINS; bit++) {
        uint32_t rotation = (bit - route[bit]) % 32;
        uint32_t move = 0;

        if (route[bit] == SCANOUT_ROUTE_NONE) {
            continue;
        }
        while (move < router->moves && router->rotation[move] != rotation) {
            move++;
        }
        router->moves = most(router->moves, move + 1);
        router->rotation[move] = rotation;
        router->mask[move] |= 1u << bit;
    }
}

static inline uint32_t apply_moves(const ScanoutRouter *router, uint32_t first,
                                   uint32_t moves, uint32_t in)
{
    uint32_t out = 0;

    for (uint32_t move = 0; move < moves; move++) {
        uint32_t rotation = router->rotation[first + move];

        out |= (in << rotation | in >> -rotation % 32) &
               router->mask[first + move];
    }
    return out;
}

VECTORISED
static void apply(const ScanoutRouter *restrict router, uint32_t *restrict out,
                  const uint32_t *restrict in, size_t count)
{
    if (router->moves <= 1) {
        for (size_t i = 0; i < count; i++) {
            out[i] = apply_moves(router, 0, 1, in[i]);
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        out[i] = apply_moves(router, 0, MOVES_A_PASS, in[i]);
    }
    for (uint32_t move = MOVES_A_PASS; move < router->moves;
         move += MOVES_A_PASS) {
        for (size_t i = 0; i < count; i++) {
            out[i] |= apply_moves(router, move, MOVES_A_PASS, in[i]);
        }
    }
}

void scanout_router_apply(const ScanoutRouter *router, uint32_t *restrict out,
                          const uint32_t *restrict in, uint32_t count)
{
    apply(router, out, in, count);
}
