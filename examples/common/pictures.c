/*
 * 16-bit pictures that make display faults plain
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "pictures.h"
#include "shades.h"

#define GRID_PITCH      20
#define STRIPE_WIDTH    80
#define STRIPE_STEP     16

static uint32_t stripes[(MAX_WIDTH + STRIPE_WIDTH) / 2];    /* pixel pairs */

void draw_test_card(const Canvas *canvas)
{
    static const uint32_t bars[] = {
        0xffffff, 0xffff00, 0x00ffff, 0x00ff00,
        0xff00ff, 0xff0000, 0x0000ff, 0x000000,
    };
    int width = canvas->width, height = canvas->height;
    int bar = (width - 2 * GRID_PITCH) / ARRAY_SIZE(bars);

    canvas_fill(canvas, 0, 0, width, height, lcd_colour(0xff8000));
    canvas_fill(canvas, 4, 4, width - 8, height - 8, lcd_colour(0x182030));
    for (int x = GRID_PITCH; x < width; x += GRID_PITCH) {
        canvas_fill(canvas, x, 4, 1, height - 8, lcd_colour(0x485870));
    }
    for (int y = GRID_PITCH; y < height; y += GRID_PITCH) {
        canvas_fill(canvas, 4, y, width - 8, 1, lcd_colour(0x485870));
    }
    for (unsigned i = 0; i < ARRAY_SIZE(bars); i++) {
        canvas_fill(canvas, GRID_PITCH + i * bar, height / 2 - 60, bar, 120,
                    lcd_colour(bars[i]));
    }
    canvas_text(canvas, width / 2, 26, 4, "TOP", lcd_colour(0xffffff));
    canvas_text(canvas, width / 2, height - 54, 4, "BOTTOM",
                lcd_colour(0xffffff));
}

void prepare_stripes(void)
{
    static const uint32_t ramp[] = { 0x081040, 0x1090b0, 0xfff0b0 };

    for (unsigned x = 0; x < 2 * ARRAY_SIZE(stripes); x++) {
        uint32_t rgb = gradient(ramp, x % STRIPE_WIDTH * 512 / STRIPE_WIDTH);

        stripes[x / 2] |= (uint32_t)lcd_colour(rgb) << x % 2 * 16;
    }
}

void draw_stripes(const Canvas *canvas, unsigned step)
{
    const uint32_t *line = stripes + step * STRIPE_STEP % STRIPE_WIDTH / 2;
    uint32_t *to = canvas->pixels;
    int words = canvas->width / 2;

    for (int y = canvas->height; y > 0; y--) {
        for (int i = 0; i < words; i++) {
            *to++ = line[i];
        }
    }
}
