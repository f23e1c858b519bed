/*
 * fbpattern [DEPTH]: fill /dev/fb0 with a test pattern, at a new depth if one
 * is given. The pixel at x, y has red x, green y and blue 8 * (x ^ y) + x + y,
 * each modulo 256 and cut to the bits that the frame buffer has.
 *
 * Built with the kernel's nolibc, so that it runs on ARMv4T too.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <linux/fb.h>
#include <linux/kd.h>

#define MAX_LINE_BYTES (2048 * 4)
#define PALETTE_SIZE 256

static int check(int result, const char *what)
{
    if (result < 0) {
        perror(what);
        exit(1);
    }
    return result;
}

/* Make an 8-bit frame buffer behave like direct colour, 3-3-2. */
static void load_palette(int fb, struct fb_var_screeninfo *mode)
{
    static __u16 red[PALETTE_SIZE], green[PALETTE_SIZE], blue[PALETTE_SIZE];
    struct fb_cmap palette = {
        .len = PALETTE_SIZE, .red = red, .green = green, .blue = blue,
    };

    for (unsigned i = 0; i < PALETTE_SIZE; i++) {
        red[i] = (i >> 5) << 13;
        green[i] = (i >> 2 & 7) << 13;
        blue[i] = (i & 3) << 14;
    }
    check(ioctl(fb, FBIOPUTCMAP, &palette), "loading the palette");
    mode->red = (struct fb_bitfield) { .offset = 5, .length = 3 };
    mode->green = (struct fb_bitfield) { .offset = 2, .length = 3 };
    mode->blue = (struct fb_bitfield) { .offset = 0, .length = 2 };
}

static __u32 place(__u8 level, const struct fb_bitfield *field)
{
    return (__u32)level >> (8 - field->length) << field->offset;
}

static void draw(int fb, const struct fb_var_screeninfo *mode)
{
    static __u8 line[MAX_LINE_BYTES];

    for (unsigned y = 0; y < mode->yres; y++) {
        __u8 *end = line;

        for (unsigned x = 0; x < mode->xres; x++) {
            __u32 pixel = place(x, &mode->red) | place(y, &mode->green) |
                          place(8 * (x ^ y) + x + y, &mode->blue);

            for (unsigned bit = 0; bit < mode->bits_per_pixel; bit += 8) {
                *end++ = pixel >> bit;
            }
        }
        check(write(fb, line, end - line), "writing to /dev/fb0");
    }
}

int main(int argc, char **argv)
{
    struct fb_var_screeninfo mode;
    int console = check(open("/dev/tty0", O_RDWR, 0), "/dev/tty0");
    int fb = check(open("/dev/fb0", O_RDWR, 0), "/dev/fb0");

    /* Keep the kernel's text and cursor out of the picture. */
    check(ioctl(console, KDSETMODE, (void *)KD_GRAPHICS), "/dev/tty0");
    check(ioctl(fb, FBIOGET_VSCREENINFO, &mode), "reading the mode");
    if (argc > 1) {
        mode.bits_per_pixel = atoi(argv[1]);
        check(ioctl(fb, FBIOPUT_VSCREENINFO, &mode), "setting the depth");
    }
    if (mode.bits_per_pixel < 8) {
        fputs("fbpattern needs a depth of 8 bits or more\n", stderr);
        return 1;
    }
    if (mode.bits_per_pixel == 8) {
        load_palette(fb, &mode);
    }
    draw(fb, &mode);
    return 0;
}
