/*
 * Integer helpers for computed pictures
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_SHADES_H
#define EXAMPLES_SHADES_H

#include "base.h"

#define TURN 1024

/* From -1024 to 1024, by Bhaskara's approximation. */
static inline int sine(unsigned angle)
{
    int x = angle % (TURN / 2), p = x * (TURN / 2 - x);
    int value = 4096 * p / (5 * TURN * TURN / 16 - p);

    return angle % TURN < TURN / 2 ? value : -value;
}

static inline int cosine(unsigned angle)
{
    return sine(angle + TURN / 4);
}

/* Between two colours 0xRRGGBB: the first up to 0, the second from 256. */
static inline uint32_t mix(uint32_t from, uint32_t to, int part)
{
    uint32_t b = MAX(0, MIN(part, 256)), a = 256 - b;

    return (((from & 0xff00ff) * a + (to & 0xff00ff) * b) >> 8 & 0xff00ff) |
           (((from & 0x00ff00) * a + (to & 0x00ff00) * b) >> 8 & 0x00ff00);
}

/* Along a list of colours that are 256 apart. */
static inline uint32_t gradient(const uint32_t *stops, unsigned position)
{
    return mix(stops[position / 256], stops[position / 256 + 1],
               position % 256);
}

#endif
