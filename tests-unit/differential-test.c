/*
 * The engine against the reference model, on random programs
 *
 * LCDSIM_SEED is the first seed, and LCDSIM_PROGRAMS the number of programs for
 * each controller.  With LCDSIM_PROGRAMS=1, a program that fails is cut down
 * and listed, in the form of regression-test.c.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <inttypes.h>
#include "harness/compare.h"

#define MOST_REPORTS 20

typedef struct Batch {
    const Controller *controller;
    uint64_t programs;
} Batch;

static uint64_t setting(const char *name, uint64_t fallback)
{
    const char *text = g_getenv(name);
    g_autoptr(GError) error = NULL;
    guint64 value = fallback;

    if (text && !g_ascii_string_to_unsigned(text, 10, 1, UINT32_MAX, &value,
                                            &error)) {
        g_printerr("%s: %s\n", name, error->message);
        exit(2);
    }
    return value;
}

static bool agrees(const Controller *controller, uint64_t seed, bool list,
                   Tally *tally)
{
    g_autoptr(Program) p = program_new(controller, seed);
    uint32_t done;
    g_autofree char *difference = compare_program(p, 0, tally, &done);

    if (difference) {
        if (list) {
            g_array_set_size(p->actions, done);
            shrink_program(p);
            program_print(p);
            g_free(difference);
            difference = compare_thoroughly(p, &done);
        }
        g_printerr("seed %" PRIu64 " on the %s: %s\n", seed, p->variant,
                   difference);
    }
    return !difference;
}

/* Agreement means little unless the programs reach what they should. */
static void check_tally(const Tally *t, uint64_t programs)
{
    const struct {
        const char *name;
        uint64_t count;
        double least;           /* for each program */
    } figures[] = {
        { "programs", programs, 1 },
        { "cycles", t->cycles, 10000 },
        { "stops", t->stops, 1000 },
        { "frames", t->frames, 10 },
        { "requests", t->requests, 100 },
        { "underflows", t->underflows, 1 },
        { "forecasts", t->predictions, 10 },
        { "snapshots", t->snapshots, 4 },
        { "snapshots in a burst", t->burst_snapshots, 0.5 },
        { "snapshots in an underflow", t->starved_snapshots, 0.2 },
        { "rows spared", t->rows_spared, 10 },
        { "frames leapt", t->frames_leapt, 1 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++) {
        g_test_message("%s: %" PRIu64, figures[i].name, figures[i].count);
        if (programs >= 500) {
            g_assert_cmpfloat(figures[i].count, >=,
                              figures[i].least * programs);
        }
    }
}

static void test_batch(const void *data)
{
    const Batch *batch = data;
    uint64_t first = setting("LCDSIM_SEED", 1);
    uint64_t count = setting("LCDSIM_PROGRAMS", batch->programs);
    uint32_t failures = 0;
    Tally t = { 0 };

    for (uint64_t i = 0; i < count && failures < MOST_REPORTS; i++) {
        failures += !agrees(batch->controller, first + i, count == 1, &t);
    }
    g_assert_cmpuint(failures, ==, 0);
    check_tally(&t, count);
}

int main(int argc, char **argv)
{
    static const Batch at91 = { &controller_at91, 2000 };
    static const Batch s3c2440 = { &controller_s3c2440, 500 };

    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/differential/at91", &at91, test_batch);
    g_test_add_data_func("/differential/s3c2440", &s3c2440, test_batch);
    return g_test_run();
}
