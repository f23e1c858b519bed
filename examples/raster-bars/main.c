/*
 * Moving bars of colour behind a 1-bit picture, on a 320x96 panel
 *
 * The bars take no memory: the two palette entries change after every line.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "shades.h"

#define WIDTH       320
#define HEIGHT      96
#define BAR_RADIUS  8

enum { PAPER, INK };

static uint8_t buffer[WIDTH * HEIGHT / 8] FRAME_BUFFER;
static unsigned frame;

static uint32_t paper_colour(int y)
{
    static const uint32_t bars[] = {
        0x8040ff, 0x2080ff, 0x20e080, 0xffe020, 0xff8020, 0xff2050,
    };
    uint32_t rgb = 0x000018;

    for (unsigned i = 0; i < ARRAY_SIZE(bars); i++) {
        int centre = HEIGHT / 2 + sine(frame * 8 + i * 72) * 40 / 1024;

        if (ABS(y - centre) < BAR_RADIUS) {
            rgb = mix(bars[i], 0, ABS(y - centre) * 256 / BAR_RADIUS);
        }
    }
    return rgb;
}

/* The next line's colours are worked out while this one is shown. */
static uint16_t paper, ink;

static void prepare_line(int y)
{
    paper = lcd_colour(paper_colour(y));
    ink = lcd_colour(mix(0xffffff, 0x90b0ff, (y - 34) * 9));
}

static void load_line(int y)
{
    lcd_set_palette(PAPER, paper);
    lcd_set_palette(INK, ink);
    frame += y == HEIGHT - 1;
    prepare_line((y + 1) % HEIGHT);
}

static void line_ended(void)
{
    load_line((lcd_line() + 1) % HEIGHT);
}

int main(void)
{
    Canvas canvas = { buffer, WIDTH, HEIGHT, 1 };

    canvas_text(&canvas, WIDTH / 2, 34, 4, "RASTER BARS", INK);
    lcd_configure(&panel_320x96, &canvas);
    prepare_line(0);
    load_line(0);
    lcd_on_event(LCD_LINE, line_ended);
    lcd_start();
    return 0;
}
