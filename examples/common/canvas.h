/*
 * Drawing in memory, in the controller's little-endian pixel order
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_CANVAS_H
#define EXAMPLES_CANVAS_H

#include "base.h"

typedef struct Canvas {
    void *pixels;
    int width, height;
    unsigned bits;              /* up to 16 can be drawn on */
} Canvas;

/* Only for 8 bits or fewer, and inside the canvas. */
static inline unsigned canvas_get(const Canvas *canvas, int x, int y)
{
    unsigned bit = (y * canvas->width + x) * canvas->bits;

    return ((uint8_t *)canvas->pixels)[bit / 8] >> bit % 8 &
           (BIT(canvas->bits) - 1);
}

/* What falls outside the canvas is left out. */
void canvas_put(const Canvas *canvas, int x, int y, unsigned value);
void canvas_fill(const Canvas *canvas, int x, int y, int width, int height,
                 unsigned value);

/* Capitals, digits and "-.,/", centred on x. A glyph is 5x7 times the scale. */
void canvas_text(const Canvas *canvas, int x, int y, int scale,
                 const char *text, unsigned value);

#endif
