/*
 * A scene: regions of 0, 1, 2, 4 and 8 bits a pixel in one picture
 *
 * The idea is from Freescale's note AN3493. The display has 8 bits. After
 * each line, the interrupt expands one line of a region just ahead of the DMA,
 * and if a region begins, loads the palette from that region's colour table.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "shades.h"

#define WIDTH   320
#define HEIGHT  96

/* The FIFO holds 6.4 lines, so the DMA is within the 7th after this one. */
#define LINES_AHEAD 9

typedef struct Region {
    int height;
    unsigned bits;
    const uint16_t *table;
    unsigned offset;            /* into the table, for pixel value 0 */
    int speed;                  /* pixels a frame, to the left */
    const char *text;
} Region;

static uint16_t flat[2], two[4], four[8], sixteen[32], full[256];

static const Region regions[] = {
    { 20, 1, two, 0, 0, "ONE SCENE, FIVE DEPTHS" },
    { 2, 0, flat, 0, 0, NULL },
    { 12, 2, four, 4, -1, NULL },
    { 2, 0, flat, 1, 0, NULL },
    { 12, 4, sixteen, 8, 2, NULL },
    { 2, 0, flat, 1, 0, NULL },
    { 33, 8, full, 0, -3, NULL },
    { 2, 0, flat, 0, 0, NULL },
    { 11, 1, two, 2, 1, "0, 1, 2, 4 AND 8 BITS, JUST AHEAD OF THE BEAM" },
};

static uint8_t buffer[HEIGHT][WIDTH] FRAME_BUFFER;
static uint8_t packed[WIDTH * HEIGHT / 2];
static Canvas images[ARRAY_SIZE(regions)];
static struct { uint8_t region, row; } lines[HEIGHT];
static int frame;

static void fill_table(uint16_t *table, unsigned size, const uint32_t *stops,
                       unsigned spans)
{
    for (unsigned i = 0; i < size; i++) {
        table[i] = lcd_colour(gradient(stops, i * spans * 256 / size));
    }
}

static void make_tables(void)
{
    static const uint32_t pairs[] = {
        0x102050, 0xffffff, 0x201008, 0xffc040, 0x000000,
    };
    static const uint32_t sea[] = { 0x000000, 0x004030, 0x80ffc0 };
    static const uint32_t fire[] = { 0x000000, 0xe02010, 0xffff60, 0xffffff };
    static const uint32_t dusk[] = {
        0x100840, 0x2070e0, 0xe0f0ff, 0xe040a0, 0x100840,
    };

    flat[0] = lcd_colour(0xffc040);
    flat[1] = lcd_colour(0x000000);
    fill_table(two, ARRAY_SIZE(two), pairs, ARRAY_SIZE(pairs) - 1);
    fill_table(four, ARRAY_SIZE(four), sea, ARRAY_SIZE(sea) - 1);
    fill_table(sixteen, ARRAY_SIZE(sixteen), fire, ARRAY_SIZE(fire) - 1);
    fill_table(full, ARRAY_SIZE(full), dusk, ARRAY_SIZE(dusk) - 1);
}

/* Each of these joins up with itself after WIDTH pixels. */
static unsigned pattern(unsigned bits, int x, int y)
{
    int angle = x * TURN / WIDTH;

    switch (bits) {
    case 2:
        return (x + ABS(2 * y - 11)) / 5 % 4;
    case 4:
        return ABS((x + 2 * y) / 2 % 32 * 2 - 31) / 2;
    default:
        return (4096 + sine(2 * angle + y * 12) + sine(y * 24 + cosine(angle)) +
                sine(5 * angle - y * 20) / 2) / 12 % 256;
    }
}

static void draw_image(const Canvas *image, const char *text)
{
    int scale = image->height / 9;

    if (text) {
        canvas_text(image, WIDTH / 2, (image->height - 7 * scale) / 2, scale,
                    text, 1);
        return;
    }
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < WIDTH; x++) {
            canvas_put(image, x, y, pattern(image->bits, x, y));
        }
    }
}

static void make_images(void)
{
    uint8_t *free = packed;
    int y = 0;

    for (unsigned i = 0; i < ARRAY_SIZE(regions); i++) {
        const Region *region = &regions[i];

        images[i] = (Canvas) { free, WIDTH, region->height, region->bits };
        free += WIDTH * region->height * region->bits / 8;
        if (region->bits) {
            draw_image(&images[i], region->text);
        }
        for (int row = 0; row < region->height; row++, y++) {
            lines[y].region = i;
            lines[y].row = row;
        }
    }
}

/* With 0 bits every pixel is 0, whatever the memory holds. */
static void expand_line(int y)
{
    const Canvas image = images[lines[y].region];
    int row = lines[y].row;
    int from = (frame * regions[lines[y].region].speed + WIDTH * WIDTH) % WIDTH;

    for (int x = 0; x < WIDTH; x++) {
        buffer[y][x] = canvas_get(&image, from, row);
        from = from + 1 < WIDTH ? from + 1 : 0;
    }
    if (y == HEIGHT - 1) {
        frame = (frame + 1) % WIDTH;
    }
}

static void load_palette(const Region *region)
{
    for (unsigned i = 0; i < BIT(region->bits); i++) {
        lcd_set_palette(i, region->table[region->offset + i]);
    }
}

static void line_ended(void)
{
    int y = lcd_line(), next = (y + 1) % HEIGHT;

    if (lines[next].row == 0) {
        load_palette(&regions[lines[next].region]);
    }
    expand_line((y + LINES_AHEAD) % HEIGHT);
}

int main(void)
{
    Canvas canvas = { buffer, WIDTH, HEIGHT, 8 };

    make_tables();
    make_images();
    for (int y = 0; y < LINES_AHEAD; y++) {
        expand_line(y);
    }
    lcd_configure(&panel_320x96, &canvas);
    load_palette(&regions[0]);
    lcd_on_event(LCD_LINE, line_ended);
    lcd_start();
    return 0;
}
