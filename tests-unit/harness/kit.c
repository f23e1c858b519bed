/*
 * An AT91 LCDC on an evaluation kit, started as a driver starts it
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "kit.h"
#include "program.h"

/* Longer than any frame in the tests. */
#define PATIENCE 20000000

const KitSetUp kit_skov_tft = {
    .variant = "9263",
    .lcdcon1 = 0x00001000,
    .lcdcon2 = 0x80008682,
    .lcdtim1 = 0x0002142f,
    .lcdtim2 = 0x1300022a,
    .lcdfrmcfg = 0x63e001df,
    .words = 800 * 480 / 2,
};

ScanoutBusConfig kit_bus(const char *variant)
{
    bool ddr2 = g_str_has_prefix(variant, "9g45");

    /* The machines' defaults: SDRAM at 100 MHz, or DDR2 at 133 MHz. */
    return (ScanoutBusConfig) {
        .window[0] = {
            .base = RAM_BASE,
            .size = 64 << 20,
            .latency = ddr2 ? 6 : 4,
            .word_cycles = 1,
            .row_shift = 11,
            .bank_shift = 24,
            .precharge = 2,
            .activate = 2,
        },
        .slave[0].refresh = {
            .period = ddr2 ? 587 : 700,
            .length = ddr2 ? 16 : 9,
        },
    };
}

void kit_program(const KitSetUp *s,
                 void (*write)(void *opaque, uint32_t offset, uint32_t value),
                 void *opaque)
{
    uint32_t burst = s->burst ? s->burst : 8;

    write(opaque, LCDCON1, s->lcdcon1);
    write(opaque, LCDCON2, s->lcdcon2);
    write(opaque, LCDTIM1, s->lcdtim1);
    write(opaque, LCDTIM2, s->lcdtim2);
    write(opaque, LCDFRMCFG, s->lcdfrmcfg);
    write(opaque, LCDFIFO, s->threshold ? s->threshold : 512 - (2 * burst + 3));
    write(opaque, DMABADDR1, RAM_BASE);
    write(opaque, DMAFRMCFG, (burst - 1) << 24 | s->words);
    write(opaque, DMACON, DMAEN | (s->two_d ? DMA2DEN | DMAUPDT : 0));
    write(opaque, PWRCON, 1 << 1 | LCD_PWR);
}

static void write_kit(void *opaque, uint32_t offset, uint32_t value)
{
    rig_write(opaque, offset, value);
}

Kit *kit_start(const KitSetUp *set_up)
{
    Ram *ram = ram_new(RAM_BASE, 2 * 4 * set_up->words);
    Kit *kit = rig_new(&front_end_at91, set_up->variant, ram, NULL);
    ScanoutBusConfig bus = kit_bus(set_up->variant);

    scanout_set_bus(kit->engine, &bus);
    kit_program(set_up, write_kit, kit);
    return kit;
}

void kit_free(Kit *kit)
{
    Ram *ram = kit->ram;

    rig_free(kit);
    g_free(ram);
}

void kit_scribble(Kit *kit, uint64_t seed)
{
    Dice dice = { seed };

    for (uint32_t i = 0; i < kit->ram->size; i += 4) {
        uint32_t word = dice_word(&dice);

        memcpy(&kit->ram->bytes[i], &word, 4);
    }
}

uint64_t kit_wait_for(Kit *kit, uint32_t source)
{
    uint64_t cycle;

    rig_write(kit, ICR, source);
    rig_write(kit, IER, source);
    cycle = scanout_next_event(kit->engine, kit->front_end->irq_events(kit),
                               scanout_now(kit->engine) + PATIENCE);
    g_assert_cmpuint(cycle, !=, SCANOUT_NEVER);

    scanout_run(kit->engine, cycle - 1);
    g_assert_false(kit->front_end->irq(kit));
    scanout_run(kit->engine, cycle);
    g_assert_true(kit->front_end->irq(kit));
    g_assert_cmphex(rig_read(kit, ISR), ==, source);
    rig_write(kit, IDR, source);
    return cycle;
}

uint64_t kit_frame_period(Kit *kit)
{
    uint64_t first = kit_wait_for(kit, IRQ_LSTLN);

    return kit_wait_for(kit, IRQ_LSTLN) - first;
}

uint64_t kit_wait_for_pin(Kit *kit, uint32_t pin, bool level)
{
    uint64_t deadline = scanout_now(kit->engine) + PATIENCE;

    for (int wanted = !level, n = 0; n < 2; wanted = level, n++) {
        while (!!(scanout_pins(kit->engine) & pin) != wanted) {
            uint64_t edge = scanout_next_edge(kit->engine);

            g_assert_cmpuint(edge, <, deadline);
            scanout_run(kit->engine, edge);
        }
    }
    return scanout_now(kit->engine);
}
