/*
 * A damaged snapshot is refused, or else runs without harm
 *
 * That every sound one is accepted, and resumes exactly, is part of the
 * differential test.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "harness/kit.h"
#include "harness/program.h"

static void resume(const Program *p, Rig *rig)
{
    program_play(p, &(Action) { ACTION_WAIT, 0, 1500 }, rig);
}

static uint32_t spoil(uint32_t word, uint32_t way)
{
    const uint32_t ways[] = {
        word ^ 1, word ^ 0x100, word ^ 1u << 31, ~word, 0,
    };

    return ways[way % G_N_ELEMENTS(ways)];
}

/* Most of a snapshot is the unused end of a line's pixels. */
static bool in_empty_buffer(const GByteArray *snapshot, uint32_t index)
{
    static const uint32_t zeros[64];
    uint32_t start = 4 * index - sizeof(zeros) / 2;

    return start < snapshot->len - sizeof(zeros) &&
           !memcmp(snapshot->data + start, zeros, sizeof(zeros));
}

/* Spoil each word in turn, of a snapshot from the middle of a program. */
static void damage_every_word(const Controller *controller, uint64_t seed)
{
    g_autoptr(Program) p = program_new(controller, seed);
    g_autofree Ram *ram = program_ram(p);
    g_autoptr(Rig) rig = rig_new(controller->front_end, p->variant, ram, NULL);
    GByteArray *snapshot;
    uint32_t refused = 0;

    for (uint32_t i = 0; i < p->set_up_length; i++) {
        program_play(p, &g_array_index(p->actions, Action, i), rig);
    }
    resume(p, rig);
    snapshot = rig_save(rig);

    for (uint32_t i = 0; i < snapshot->len / 4; i++) {
        uint32_t *word = (uint32_t *)snapshot->data + i;
        uint32_t sound = *word;

        if (in_empty_buffer(snapshot, i)) {
            continue;
        }
        *word = spoil(sound, i + seed);
        if (rig_load(rig, snapshot)) {
            resume(p, rig);
        } else {
            refused++;
        }
        *word = sound;
    }
    g_assert_cmpuint(refused, >, 0);
    g_assert_true(rig_load(rig, snapshot));
}

static void test_damage(const void *controller)
{
    for (uint64_t seed = 1; seed <= 5; seed++) {
        damage_every_word(controller, seed);
    }
}

typedef struct BadValue {
    const char *member;
    size_t offset;
    uint32_t value;
} BadValue;

#define BAD(member, value) { #member, offsetof(Scanout, member), value }

/* Each is just outside the range that the public headers give. */
static const BadValue bad_values[] = {
    BAD(settings.mode.display, SCANOUT_STN_COLOUR + 1),
    BAD(settings.mode.channels, SCANOUT_CHANNELS + 1),
    BAD(settings.mode.width, SCANOUT_MAX_WIDTH + 1),
    BAD(settings.mode.height, SCANOUT_MAX_HEIGHT + 1),
    BAD(settings.mode.bits, 0),
    BAD(settings.mode.bits, 33),
    BAD(settings.divider.active, 0),
    BAD(settings.divider.blank, 0),
    BAD(settings.dma.channels, SCANOUT_CHANNELS + 1),
    BAD(settings.dma.line_offset, 32),
    BAD(settings.fifo.depth[0], SCANOUT_MAX_FIFO + 1),
    BAD(settings.fifo.burst, SCANOUT_MAX_BURST + 1),
    BAD(settings.bus.window[0].slave, SCANOUT_BUS_SLAVES),
    BAD(settings.bus.window[0].word_cycles, 0),
    BAD(settings.dither[3].frames, 0),
    BAD(settings.dither[3].frames, 9),
    BAD(timing.beam.mode.width, SCANOUT_MAX_WIDTH + 1),
    BAD(timing.beam.line, 2),
    BAD(timing.beam.dot, 68),
    BAD(timing.fetch.burst.channel, SCANOUT_CHANNELS),
    BAD(timing.fetch.burst.words_left, SCANOUT_MAX_BURST + 1),
    BAD(timing.fetch.channel[0].level, SCANOUT_MAX_FIFO + 1),
    BAD(timing.fetch.serializer.spare_bits, 33),
    BAD(lane[0].head, SCANOUT_QUEUE_WORDS),
    BAD(lane[0].count, SCANOUT_QUEUE_WORDS + 1),
};

static void test_ranges(void)
{
    /* Two lines of 68 dots. */
    static const KitSetUp set_up = {
        .variant = "9263",
        .lcdcon1 = CLKVAL(9),
        .lcdcon2 = 0x80008082,
        .lcdfrmcfg = FRAME_SIZE(64, 2),
        .words = 64,
    };
    g_autoptr(Kit) kit = kit_start(&set_up);
    const GByteArray *sound;

    rig_run(kit, 300);
    g_assert_true(scanout_in_burst(kit->engine));
    sound = rig_save(kit);
    for (size_t i = 0; i < G_N_ELEMENTS(bad_values); i++) {
        const BadValue *bad = &bad_values[i];

        memcpy((char *)kit->engine + bad->offset, &bad->value, 4);
        if (scanout_restore(kit->engine)) {
            g_test_fail_printf("%s may be %u", bad->member, bad->value);
        }
        g_assert_true(rig_load(kit, sound));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/snapshot/ranges", test_ranges);
    g_test_add_data_func("/snapshot/at91", &controller_at91, test_damage);
    g_test_add_data_func("/snapshot/s3c2440", &controller_s3c2440, test_damage);
    return g_test_run();
}
