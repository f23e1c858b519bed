/*
 * After 100,000 frames, the interrupt still comes on the very cycle
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "harness/kit.h"
#include "reference/s3c2440-regs.h"

#define FRAMES UINT64_C(100000)

typedef struct Chip {
    const char *variant;
    uint64_t dot_cycles;        /* with CLKVAL 6 */
} Chip;

/* Frames of 3 lines of 48 dots, each followed from interrupt to interrupt. */
static void test_stepwise(const void *data)
{
    const Chip *chip = data;
    KitSetUp set_up = {
        .variant = chip->variant,
        .lcdcon1 = CLKVAL(6),
        .lcdcon2 = 0x80008082,
        .lcdtim1 = 0x00000100,
        .lcdtim2 = 32 << 21 | 4 << 8,
        .lcdfrmcfg = FRAME_SIZE(8, 2),
        .words = 8,
    };
    g_autoptr(Kit) kit = kit_start(&set_up);

    for (uint64_t frame = 1; frame <= FRAMES; frame++) {
        g_assert_cmpuint(kit_wait_for(kit, IRQ_LSTLN), ==,
                         (frame * 3 * 48 - 33) * chip->dot_cycles);
    }
}

static void assert_undisturbed(Rig *rig)
{
    g_assert_cmpuint(scanout_stats(rig->engine)->frames, ==, FRAMES);
    g_assert_cmpuint(scanout_stats(rig->engine)->underflows, ==, 0);
}

/* 36 minutes of the panel that was measured at 45.70 Hz, in one run. */
static void test_at_once(void)
{
    g_autoptr(Kit) kit = kit_start(&kit_skov_tft);
    uint64_t first = kit_wait_for(kit, IRQ_LSTLN);

    scanout_set_last_frame_only(kit->engine, true);
    rig_run(kit, FRAMES * SKOV_CYCLES - 1);
    g_assert_cmpuint(kit_wait_for(kit, IRQ_LSTLN), ==,
                     first + FRAMES * SKOV_CYCLES);
    assert_undisturbed(kit);
}

/* 320x240 in 408 x 270 dots of 14 cycles: 64.84 Hz from 100 MHz. */
static void test_s3c2440(void)
{
    g_autofree Ram *ram = ram_new(RAM_BASE, 320 * 240 * 2);
    g_autoptr(Rig) rig = rig_new(&front_end_s3c2440, NULL, ram, NULL);
    ScanoutBusConfig bus = kit_bus("s3c2440");

    scanout_set_bus(rig->engine, &bus);
    scanout_set_last_frame_only(rig->engine, true);
    rig_write(rig, CON2, 14 << 24 | 239 << 14 | 11 << 6 | 2);
    rig_write(rig, CON3, 37 << 19 | 319 << 8 | 19);
    rig_write(rig, CON4, 29);
    rig_write(rig, SADDR1, RAM_BASE / 2);
    rig_write(rig, SADDR3, 320);
    rig_write(rig, CON1, 6 << 8 | 3 << 5 | 12 << 1 | ENVID);

    rig_run(rig, FRAMES * 408 * 270 * 14 - 1);
    rig_write(rig, INTMSK, FICNT);
    g_assert_false(rig->front_end->irq(rig));
    rig_run(rig, 1);
    g_assert_true(rig->front_end->irq(rig));
    assert_undisturbed(rig);
}

int main(int argc, char **argv)
{
    static const Chip chips[] = {
        { "9261", 14 }, { "9g10", 14 }, { "9263", 14 }, { "9rl", 14 },
        { "9g45es", 14 }, { "9g45", 7 },
    };

    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        g_autofree char *path = g_strconcat("/drift/", chips[i].variant, NULL);

        g_test_add_data_func(path, &chips[i], test_stepwise);
    }
    g_test_add_func("/drift/at-once", test_at_once);
    g_test_add_func("/drift/s3c2440", test_s3c2440);
    return g_test_run();
}
