/*
 * A sunset over a lake, which ripples at each of the controller's interrupts
 *
 * common/lcd.c has the set-up. This runs on all five kits.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "serial.h"
#include "shades.h"

static uint16_t buffers[2][MAX_PIXELS] FRAME_BUFFER;
static uint32_t land[MAX_PIXELS];       /* all above the shore, as 0xRRGGBB */
static uint16_t mirrored[MAX_PIXELS];   /* the lake, if it were still */
static int width, height, shore;

static void blend(int x, int y, uint32_t rgb, int part)
{
    land[y * width + x] = mix(land[y * width + x], rgb, part);
}

static void draw_sky(void)
{
    static const uint32_t dusk[] = {
        0x080c30, 0x1c1c58, 0x50307c, 0xb84c7c, 0xf88858, 0xffc870,
    };
    int sun_x = width * 5 / 8, sun_y = shore - 50;
    uint32_t random = 1;

    for (int y = 0; y < shore; y++) {
        uint32_t sky = gradient(dusk, y * 5 * 256 / shore);

        for (int x = 0; x < width; x++) {
            int square = (x - sun_x) * (x - sun_x) + (y - sun_y) * (y - sun_y);

            land[y * width + x] = sky;
            if (square < 100 * 100) {
                blend(x, y, 0xffc078, 240000 / (square + 900) - 22);
                blend(x, y, 0xfff4d0, (22 * 22 - square) * 6);
            }
            random = random * 1664525 + 1013904223;
            if (random >> 24 == 0) {
                blend(x, y, 0xffffff, (random >> 16) - y * 600 / shore);
            }
        }
    }
}

static void draw_ridge(int level, unsigned seed, uint32_t top, uint32_t foot)
{
    for (int x = 0; x < width; x++) {
        int crest = 256 * (shore - level);

        for (int octave = 1; octave < 30; octave = octave * 2 + 1) {
            int wave = sine((x - width / 2) * 2 * octave + seed * (octave + 2));

            crest += (ABS(wave) - 600) * level / 7 / octave;
        }
        for (int y = crest / 256; y < shore; y++) {
            blend(x, y, mix(top, foot, (y * 256 - crest) / level),
                  (y + 1) * 256 - crest);
        }
    }
}

/* Stamp a round pen at a point of the title, given in sixteenths. */
static void pen(int x, int y)
{
    x += 16 * (width / 2 - 88);
    y += 16 * (shore / 2 - 18);
    for (int j = y / 16 - 3; j <= y / 16 + 3; j++) {
        for (int i = x / 16 - 3; i <= x / 16 + 3; i++) {
            int dx = 16 * i - x, dy = 16 * j - y;

            blend(i, j, 0xffffff, (44 * 44 - dx * dx - dy * dy) / 8);
        }
    }
}

static void stem(int x, int top, int bottom)
{
    for (int y = 16 * top; y <= 16 * bottom; y += 8) {
        pen(16 * x, y);
    }
}

/* Angles are in degrees, anticlockwise from the right. */
static void arc(int x, int y, int rx, int ry, int from, int to)
{
    for (int a = from * TURN / 360; a <= to * TURN / 360; a += 72 / rx) {
        pen(16 * x + rx * cosine(a) / 64, 16 * y - ry * sine(a) / 64);
    }
}

static void draw_title(void)
{
    stem(0, -44, 0);                    /* l */
    arc(27, -14, 14, 14, 45, 315);      /* c */
    arc(61, -14, 14, 14, 0, 360);       /* d */
    stem(75, -44, 0);
    arc(98, -21, 10, 7, 30, 270);       /* s */
    arc(98, -7, 10, 7, 210, 450);
    stem(121, -28, 0);                  /* i */
    stem(121, -41, -40);
    stem(136, -28, 0);                  /* m */
    for (int x = 146; x < 176; x += 20) {
        arc(x, -18, 10, 10, 0, 180);
        stem(x + 10, -18, 0);
    }
}

/* An ordered dither hides the steps between 5-bit shades. */
static uint16_t dither(uint32_t rgb, int x, int y)
{
    static const uint8_t bias[2][4] = { { 0, 4, 1, 5 }, { 6, 2, 7, 3 } };

    return lcd_colour(mix(0, rgb, 248) + bias[y % 2][x % 4] * 0x010101);
}

static void draw_scenery(void)
{
    draw_sky();
    draw_ridge(44, 310, 0x8c4478, 0xe08070);
    draw_ridge(28, 130, 0x4c2860, 0x944870);
    draw_ridge(12, 720, 0x181434, 0x281c48);
    draw_title();
    for (int y = 0, i = 0; y < shore; y++) {
        for (int x = 0; x < width; x++, i++) {
            buffers[0][i] = buffers[1][i] = dither(land[i], x, y);
        }
    }
    for (int y = 0, i = 0; y < height - shore; y++) {
        const uint32_t *above = land + (shore - 1 - y * 6 / 5) * width;
        int gloom = 24 + y * y / 64;

        for (int x = 0; x < width; x++, i++) {
            mirrored[i] = dither(mix(above[x], 0x081430, gloom), x, y);
        }
    }
}

static void draw_lake(const Canvas *canvas, unsigned time)
{
    int depth = height - shore;

    for (int y = 0; y < depth; y++) {
        unsigned phase = 400000 / (y + 30) + time * 12;
        int sway = sine(phase * 2) * (y + 24) / 12000;
        int row = y + sine(phase) * (y + 8) / 16000;
        uint16_t *from = mirrored + MAX(0, MIN(row, depth - 1)) * width;
        uint16_t *to = (uint16_t *)canvas->pixels + (shore + y) * width;

        for (int x = 0; x < width; x++) {
            to[x] = from[MAX(0, MIN(x + sway, width - 1))];
        }
    }
    canvas_text(canvas, width / 2, height - 18, 1, board->name,
                lcd_colour(0xf0d0c0));
}

int main(void)
{
    Canvas canvas = {
        buffers[0], board->panel->width, board->panel->height, 16
    };

    print("Hello from the %s\n", board->name);
    width = canvas.width;
    height = canvas.height;
    shore = height * 11 / 16;
    draw_scenery();
    draw_lake(&canvas, 0);

    lcd_configure(board->panel, &canvas);
    lcd_start();
    for (unsigned time = 1; ; time++) {
        canvas.pixels = buffers[time % 2];
        draw_lake(&canvas, time);
        lcd_flip(&canvas);
    }
}
