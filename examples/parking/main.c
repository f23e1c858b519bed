/*
 * A parking display that is animated by its palette alone
 *
 * As in Freescale's note AN3493, each of 80 segments has its own palette entry.
 * The frame buffer is never written once the display is on.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "shades.h"

#define WIDTH   320
#define HEIGHT  96
#define RINGS   5
#define SECTORS 16

/* The segments fan out from a point above the panel. */
#define CENTRE_Y        (-110)
#define FIRST_RADIUS    136
#define RING_PITCH      14
#define RING_GAP        3
#define SECTOR_ANGLE    14

enum { GROUND, BODY, GLASS, LAMP, LABEL, FIRST_SEGMENT = 170 };

static uint8_t buffer[WIDTH * HEIGHT] FRAME_BUFFER;

static int ring_at(int dx, int dy)
{
    for (int ring = 0; ring < RINGS; ring++) {
        int inner = FIRST_RADIUS + ring * RING_PITCH;
        int outer = inner + RING_PITCH - RING_GAP;

        if (dx * dx + dy * dy < outer * outer) {
            return dx * dx + dy * dy >= inner * inner ? ring : -1;
        }
    }
    return -1;
}

/* In 1024ths of a pixel, to the right of a sector's left edge. */
static int past_edge(int sector, int dx, int dy)
{
    int angle = (sector - SECTORS / 2) * SECTOR_ANGLE;

    return dx * cosine(angle) - dy * sine(angle);
}

static int sector_at(int dx, int dy)
{
    for (int sector = 0; sector < SECTORS; sector++) {
        if (past_edge(sector + 1, dx, dy) < -1024) {
            return past_edge(sector, dx, dy) > 1024 ? sector : -1;
        }
    }
    return -1;
}

static void draw_segments(const Canvas *canvas)
{
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            int dx = x - WIDTH / 2, dy = y - CENTRE_Y;
            int ring = ring_at(dx, dy);
            int sector = ring < 0 ? -1 : sector_at(dx, dy);

            if (sector >= 0) {
                canvas_put(canvas, x, y,
                           FIRST_SEGMENT + ring * SECTORS + sector);
            }
        }
    }
}

static void draw_car(const Canvas *canvas)
{
    for (int y = 0; y < 18; y++) {
        int half = 44 - y * y * y / 400;

        canvas_fill(canvas, WIDTH / 2 - half, y, 2 * half, 1, BODY);
    }
    canvas_fill(canvas, WIDTH / 2 - 30, 0, 60, 5, GLASS);
    canvas_fill(canvas, WIDTH / 2 - 36, 10, 14, 4, LAMP);
    canvas_fill(canvas, WIDTH / 2 + 22, 10, 14, 4, LAMP);
    canvas_text(canvas, 16, HEIGHT - 19, 2, "L", LABEL);
    canvas_text(canvas, WIDTH - 14, HEIGHT - 19, 2, "R", LABEL);
}

/* An obstacle sways from side to side. A segment glows if it is behind it. */
static void light_segments(unsigned frame)
{
    static const uint32_t lit[RINGS] = {
        0xff2020, 0xff8020, 0xffe020, 0xa0f030, 0x20e060,
    };
    int obstacle = (SECTORS - 1) * 128 + sine(frame * 4) * 3 / 2;

    for (int ring = 0; ring < RINGS; ring++) {
        for (int sector = 0; sector < SECTORS; sector++) {
            int glow = (ring + 1) * 256 - ABS(sector * 256 - obstacle) + 128;

            lcd_set_palette(FIRST_SEGMENT + ring * SECTORS + sector,
                            lcd_colour(mix(0x283040, lit[ring], glow)));
        }
    }
}

int main(void)
{
    static const uint32_t fixed[] = {
        [GROUND] = 0x080810, [BODY] = 0xb0b8c8, [GLASS] = 0x203048,
        [LAMP] = 0xe01010, [LABEL] = 0x8090a8,
    };
    Canvas canvas = { buffer, WIDTH, HEIGHT, 8 };

    draw_segments(&canvas);
    draw_car(&canvas);
    lcd_configure(&panel_320x96, &canvas);
    for (unsigned i = 0; i < ARRAY_SIZE(fixed); i++) {
        lcd_set_palette(i, lcd_colour(fixed[i]));
    }
    light_segments(0);
    lcd_start();

    /* Ten idle lines follow the last one: time enough for 80 entries. */
    for (unsigned frame = 1; ; frame++) {
        lcd_wait(LCD_LAST_LINE);
        light_segments(frame);
    }
}
