/*
 * libFuzzer target: register writes, time steps and damaged snapshots
 *
 * An input is a flags byte, the seed of a first mode in two bytes, and then
 * actions of seven bytes: kind, place, value.  One input in eight is compared
 * with the reference model; the rest run alone, faster, and may have their
 * snapshots damaged.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <inttypes.h>
#include "harness/compare.h"

#define ACTION_SIZE     7
/* In all, so that a time-out means a hang. */
#define CYCLES_ALONE    200000
#define CYCLES_COMPARED 10000

typedef struct Input {
    const uint8_t *data;
    size_t size;
    uint32_t cycles_left;
} Input;

/* Past the end come zeros: libFuzzer gives up if one byte runs nothing. */
static uint32_t take(Input *in, size_t bytes)
{
    uint32_t value = 0;

    bytes = MIN(bytes, in->size);
    memcpy(&value, in->data, bytes);
    in->data += bytes;
    in->size -= bytes;
    return GUINT32_FROM_LE(value);
}

/* Returns false if the bytes ask for damage, which @action then describes. */
static bool take_action(Input *in, const Program *p, Action *action)
{
    static const ActionKind kinds[] = {
        ACTION_WAIT, ACTION_WAIT, ACTION_WAIT, ACTION_WRITE, ACTION_WRITE,
        ACTION_WRITE, ACTION_WRITE, ACTION_WRITE, ACTION_READ, ACTION_STORE,
        ACTION_HOLD, ACTION_BUS, ACTION_RESET,
    };
    uint32_t choice = take(in, 1);
    uint32_t where = take(in, 2);
    uint32_t value = take(in, 4);

    *action = (Action) { .where = where, .value = value };
    if (choice % 16 >= G_N_ELEMENTS(kinds)) {
        return false;
    }
    action->kind = kinds[choice % 16];
    switch (action->kind) {
    case ACTION_WAIT:
        action->value = MIN((value & 0xffff) >> choice / 16,
                            in->cycles_left) + 1;
        in->cycles_left -= action->value - 1;
        break;
    case ACTION_STORE:
        action->where = p->ram_base + where % p->ram_size;
        break;
    case ACTION_HOLD:
        action->where %= SCANOUT_BUS_SLAVES;
        action->value = MAX(value, 1);
        break;
    default:
        /* Most registers are near the start of a 2 KiB block. */
        where = choice & 0x80 ? where : (where & 0x3f) | (where & 0x40) << 3;
        action->where = where * 4 % p->controller->front_end->size;
        break;
    }
    return true;
}

static void run_compared(Input *in, Program *p)
{
    Tally tally = { 0 };
    Action action;
    uint32_t done;
    char *difference;

    in->cycles_left = CYCLES_COMPARED;
    while (in->size >= ACTION_SIZE) {
        if (take_action(in, p, &action)) {
            g_array_append_val(p->actions, action);
        }
    }
    difference = compare_program(p, 0, &tally, &done);
    if (difference) {
        g_array_set_size(p->actions, done);
        g_printerr("seed %" PRIu64 " on the %s: %s\n", p->seed, p->variant,
                   difference);
        program_print(p);
        abort();
    }
}

static void damage(Rig *rig, uint32_t place, uint32_t flip)
{
    GByteArray *snapshot = rig_save(rig);
    uint32_t *word = (uint32_t *)snapshot->data + place % (snapshot->len / 4);

    *word ^= flip;
    if (!rig_load(rig, snapshot)) {
        *word ^= flip;
        g_assert(rig_load(rig, snapshot));
    }
}

static void run_alone(Input *in, const Program *p, bool last_only)
{
    g_autofree Ram *ram = program_ram(p);
    g_autoptr(Rig) rig = rig_new(p->controller->front_end, p->variant, ram,
                                 NULL);
    Action action;

    in->cycles_left = CYCLES_ALONE;
    for (uint32_t i = 0; i < p->actions->len; i++) {
        program_play(p, &g_array_index(p->actions, Action, i), rig);
    }
    while (in->size >= ACTION_SIZE) {
        if (take_action(in, p, &action)) {
            scanout_set_last_frame_only(rig->engine, last_only);
            program_play(p, &action, rig);
        } else {
            damage(rig, action.where, action.value);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Input in = { data, size };
    g_autoptr(Program) p = NULL;
    uint32_t flags;

    flags = take(&in, 1);
    p = program_new(flags & 1 ? &controller_s3c2440 : &controller_at91,
                    take(&in, 2));
    g_array_set_size(p->actions, p->set_up_length);
    if (flags >> 5 == 7) {
        run_compared(&in, p);
    } else {
        run_alone(&in, p, flags & 2);
    }
    return 0;
}
