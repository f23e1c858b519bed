/*
 * Drawing in memory
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "canvas.h"
#include "font.h"

void canvas_put(const Canvas *canvas, int x, int y, unsigned value)
{
    unsigned index = y * canvas->width + x, bit = index * canvas->bits;

    if (x < 0 || x >= canvas->width || y < 0 || y >= canvas->height) {
        return;
    }
    if (canvas->bits == 16) {
        ((uint16_t *)canvas->pixels)[index] = value;
    } else {
        ((uint8_t *)canvas->pixels)[bit / 8] ^=
            (canvas_get(canvas, x, y) ^ value) << bit % 8;
    }
}

void canvas_fill(const Canvas *canvas, int x, int y, int width, int height,
                 unsigned value)
{
    for (int j = 0; j < height; j++) {
        for (int i = 0; i < width; i++) {
            canvas_put(canvas, x + i, y + j, value);
        }
    }
}

static void draw_glyph(const Canvas *canvas, int x, int y, int scale,
                       const uint8_t *rows, unsigned value)
{
    for (int j = 0; j < FONT_HEIGHT; j++) {
        for (int i = 0; i < FONT_WIDTH; i++) {
            if (rows[j] & BIT(FONT_WIDTH - 1 - i)) {
                canvas_fill(canvas, x + i * scale, y + j * scale, scale, scale,
                            value);
            }
        }
    }
}

void canvas_text(const Canvas *canvas, int x, int y, int scale,
                 const char *text, unsigned value)
{
    int pitch = (FONT_WIDTH + 1) * scale;

    for (const char *c = text; *c; c++) {
        x -= pitch / 2;
    }
    for (; *text; text++, x += pitch) {
        draw_glyph(canvas, x, y, scale, font[*text & 0x7f], value);
    }
}
