/*
 * Moving bits: from a pixel to the data pins, and from the pins to a panel
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_SCANOUT_ROUTE_H
#define HW_DISPLAY_SCANOUT_ROUTE_H

#include "hw/display/scanout_settings.h"

/* The bits that move the same distance are gathered in one move. */
typedef struct ScanoutMoves {
    uint32_t count;
    uint32_t shift[SCANOUT_DATA_PINS];
    uint32_t mask[SCANOUT_DATA_PINS];
} ScanoutMoves;

typedef struct ScanoutRouter {
    ScanoutMoves left;
    ScanoutMoves right;
} ScanoutRouter;

/* @route[n] is the input bit for output bit n, or SCANOUT_ROUTE_NONE. */
void scanout_router_init(ScanoutRouter *router,
                         const uint8_t route[SCANOUT_DATA_PINS]);
/* @out and @in must not overlap. */
void scanout_router_apply(const ScanoutRouter *router, uint32_t *restrict out,
                          const uint32_t *restrict in, uint32_t count);

#endif
