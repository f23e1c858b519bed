/*
 * How fast the engine turns a changing picture into panel pixels
 *
 * Prints a line of JSON for each depth: Mpixel/s of the engine, the reference
 * model and memcpy() of the output, each the median of turns taken in rotation.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <stdio.h>
#include <time.h>
#include "harness/kit.h"
#include "hw/display/scanout_route.h"
#include "reference/reference.h"

#define WIDTH           800
#define HEIGHT          480
#define PIXELS          (WIDTH * HEIGHT)
#define TURNS           9
#define FRAMES_A_TURN   20

typedef struct Bench {
    Ram *ram;
    uint32_t line_bytes;
    Scanout engine;
    At91LcdcCore core;
    Ref *ref;
    ScanoutRouter wiring;
    uint64_t rows;
    uint32_t panel[PIXELS];
    uint32_t copy[PIXELS];
} Bench;

static const uint8_t *map(void *opaque, uint32_t address, uint32_t *length)
{
    Ram *ram = ((Bench *)opaque)->ram;

    g_assert(address - ram->base < ram->size);
    *length = MIN(*length, ram->base + ram->size - address);
    return ram_at(ram, address);
}

static uint32_t read_word(void *opaque, uint32_t address)
{
    return ram_load(((Bench *)opaque)->ram, address);
}

static void show_row(void *opaque, uint32_t y, const uint32_t *pixels,
                     uint32_t width)
{
    Bench *b = opaque;

    b->rows++;
    scanout_router_apply(&b->wiring, &b->panel[y * WIDTH], pixels, width);
}

static void write_both(void *opaque, uint32_t offset, uint32_t value)
{
    Bench *b = opaque;

    at91_lcdc_core_write(&b->core, offset, value);
    b->ref->chip->write(b->ref, offset, value);
}

/* Change every row, so that none is skipped. */
static void redraw(Bench *b)
{
    for (uint32_t y = 0; y < HEIGHT; y++) {
        b->ram->bytes[y * b->line_bytes]++;
    }
}

static void engine_frame(Bench *b)
{
    redraw(b);
    scanout_run(&b->engine, scanout_now(&b->engine) + SKOV_CYCLES);
}

static void reference_frame(Bench *b)
{
    for (int i = 0; i < SKOV_CYCLES; i++) {
        ref_step(b->ref);
    }
}

static void copy_frame(Bench *b)
{
    /* Through a volatile pointer, or the copy might be optimised away. */
    static void *(*volatile copy)(void *, const void *, size_t) = memcpy;

    copy(b->copy, b->panel, sizeof(b->panel));
}

/* By the processor's time, which other processes disturb the least. */
static double mpixels_per_second(Bench *b, void (*frame)(Bench *b), int frames)
{
    clock_t start = clock();

    for (int i = 0; i < frames; i++) {
        frame(b);
    }
    return frames * (PIXELS / 1e6) * CLOCKS_PER_SEC / MAX(clock() - start, 1);
}

static int compare_doubles(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;

    return (x > y) - (x < y);
}

static double median(double rates[TURNS])
{
    qsort(rates, TURNS, sizeof(rates[0]), compare_doubles);
    return rates[TURNS / 2];
}

static void start(Bench *b, uint32_t bits)
{
    static const ScanoutHooks hooks = { .map = map, .line = show_row };
    static const RefWorld world = { .read_word = read_word, .row = show_row };
    KitSetUp set_up = kit_skov_tft;
    uint8_t route[SCANOUT_DATA_PINS];

    set_up.lcdcon2 = 0x80008002 | (bits / 8 + 2) << 5;
    set_up.words = PIXELS * bits / 32;
    set_up.burst = 16;

    /* The kit's wiring: 18 lines, red and blue exchanged, top bits repeated. */
    for (int i = 0; i < SCANOUT_DATA_PINS; i++) {
        route[i] = (2 - i / 8) * 8 + (i % 8 < 2 ? i % 8 + 6 : i % 8);
    }
    scanout_router_init(&b->wiring, route);

    b->line_bytes = WIDTH * bits / 8;
    b->ram = ram_new(RAM_BASE, 4 * set_up.words);
    for (uint32_t i = 0; i < b->ram->size; i++) {
        b->ram->bytes[i] = i * 151 + i / 251;
    }
    b->ref = ref_new(&ref_at91, set_up.variant, &world, b);
    b->ref->bus = kit_bus(set_up.variant);
    scanout_init(&b->engine, &hooks, b);
    scanout_set_bus(&b->engine, &b->ref->bus);
    at91_lcdc_core_init(&b->core, at91_lcdc_variant(set_up.variant),
                        &b->engine);
    kit_program(&set_up, write_both, b);
}

static void measure(uint32_t bits)
{
    g_autofree Bench *b = g_new0(Bench, 1);
    double engine[TURNS], reference[TURNS], copy[TURNS];

    start(b, bits);
    for (int i = 0; i < TURNS; i++) {
        b->rows = 0;
        engine[i] = mpixels_per_second(b, engine_frame, FRAMES_A_TURN);
        /* The first rows are in the FIFO before the picture changes. */
        g_assert_cmpuint(b->rows, >=, FRAMES_A_TURN * (HEIGHT - 2));
        copy[i] = mpixels_per_second(b, copy_frame, FRAMES_A_TURN);
        reference[i] = mpixels_per_second(b, reference_frame, 1);
    }
    g_assert_cmpuint(scanout_stats(&b->engine)->underflows, ==, 0);
    g_assert_cmpuint(b->ref->stats.underflows, ==, 0);

    printf("{\"bpp\": %u, \"engine\": %.1f, \"reference\": %.2f, "
           "\"memcpy\": %.1f, \"unit\": \"Mpixel/s\"}\n",
           bits, median(engine), median(reference), median(copy));
    scanout_destroy(&b->engine);
    g_free(b->ref);
    g_free(b->ram);
}

int main(void)
{
    measure(16);
    measure(24);
    measure(32);
    return 0;
}
