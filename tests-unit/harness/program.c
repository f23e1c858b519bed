/*
 * Random programs: the parts that are the same for every controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "program.h"

/* The reference model sets the pace, so programs are measured in cycles. */
#define LONGEST_WAIT    20000
#define USUAL_CYCLES    24000
#define MOST_ACTIONS    1500
#define USUAL_RAM_SIZE  0x4000
/* A large program has so many times the cycles and the memory. */
#define LARGE_SCALE     16

static uint32_t scale(const Program *p)
{
    return p->large ? LARGE_SCALE : 1;
}

static void add(Program *p, ActionKind kind, uint32_t where, uint32_t value)
{
    Action action = { kind, where, value };

    g_array_append_val(p->actions, action);
}

void program_write(Program *p, uint32_t offset, uint32_t value)
{
    add(p, ACTION_WRITE, offset, value);
    p->notes->chip->write(p->notes, offset, value);
}

static void add_wait(Program *p, uint64_t cycles)
{
    cycles = CLAMP(cycles, 1, LONGEST_WAIT * scale(p));
    add(p, ACTION_WAIT, 0, cycles);
    p->notes->now += cycles;
}

/* Near enough to choose waits by. */
static uint32_t frame_cycles(const Program *p)
{
    const RefChip *chip = p->notes->chip;
    RefShape s = chip->shape(p->notes);
    uint64_t dots = s.lead + s.sync + s.back + s.data + s.front;
    uint64_t lines = s.vback + s.height + s.vfront;

    return MIN(dots * lines * chip->dot_cycles(p->notes),
               LONGEST_WAIT * scale(p));
}

void program_wait_frames(Program *p, uint32_t frames)
{
    add_wait(p, (uint64_t)frames * frame_cycles(p));
}

uint32_t program_number(Program *p, uint32_t usual, uint32_t most)
{
    bool wild = p->hostile && dice_one_in(&p->dice, 12);

    if (wild && dice_one_in(&p->dice, 4)) {
        return most;
    }
    return dice_range(&p->dice, 0, wild ? most : usual);
}

uint32_t program_address(Program *p)
{
    Dice *dice = &p->dice;

    switch (p->hostile ? dice_range(dice, 0, 9) : 9) {
    case 0:
        return dice_word(dice);
    case 1:
        return p->ram_base - dice_range(dice, 1, 100);
    case 2:
        return p->ram_base + p->ram_size - dice_range(dice, 1, 100);
    default:
        return p->ram_base + dice_range(dice, 0, p->ram_size * 3 / 16) * 4;
    }
}

static void random_window(Dice *dice, ScanoutWindow *w, bool dynamic)
{
    w->latency = dice_range(dice, 0, dice_one_in(dice, 8) ? 40 : 4);
    w->word_cycles = dice_one_in(dice, 2) ? 1 : dice_range(dice, 1, 3);
    if (dice_one_in(dice, 16)) {
        w->word_cycles = dice_range(dice, 4, 20);
    }
    if (dynamic) {
        w->row_shift = dice_range(dice, 5, 11);
        w->bank_shift = dice_one_in(dice, 2) ? w->row_shift
                                             : dice_range(dice, 11, 24);
        w->precharge = dice_range(dice, 0, 4);
        w->activate = dice_range(dice, 0, 4);
    }
}

static ScanoutRival random_rival(Dice *dice, uint32_t one_in)
{
    ScanoutRival rival = { 0 };

    if (dice_one_in(dice, one_in)) {
        /* Round periods make ties, and frames that repeat exactly. */
        rival.period = dice_one_in(dice, 2) ? 4u << dice_range(dice, 0, 7)
                                            : dice_range(dice, 2, 900);
        rival.length = dice_range(dice, 1, dice_one_in(dice, 6)
                                  ? rival.period - 1
                                  : MIN(rival.period / 2, 12));
    }
    return rival;
}

/* The memory is cut into windows, and now and then one is left out. */
void program_bus(const Program *p, uint32_t seed, ScanoutBusConfig *bus)
{
    Dice dice = { seed };
    uint32_t count = 1 << dice_range(&dice, p->ram_base != RAM_BASE, 2);
    uint32_t first = dice_range(&dice, 0, SCANOUT_BUS_WINDOWS - count);
    bool has_dynamic[SCANOUT_BUS_SLAVES] = { false };

    memset(bus, 0, sizeof(*bus));
    for (uint32_t i = 0; i < count; i++) {
        ScanoutWindow *w = &bus->window[first + i];
        bool dynamic;

        if (dice_one_in(&dice, 24)) {
            continue;
        }
        w->size = p->ram_size / count;
        w->base = p->ram_base + i * w->size;
        w->slave = dice_range(&dice, 0, SCANOUT_BUS_SLAVES - 1);
        dynamic = !has_dynamic[w->slave] && !dice_one_in(&dice, 3);
        has_dynamic[w->slave] |= dynamic;
        random_window(&dice, w, dynamic);
    }
    for (int i = 0; i < SCANOUT_BUS_SLAVES; i++) {
        ScanoutSlave *slave = &bus->slave[i];

        slave->refresh = random_rival(&dice, has_dynamic[i] ? 2 : 8);
        slave->load = random_rival(&dice, 4);
        slave->default_master = dice_range(&dice, 0, 2);
        slave->display_first = dice_one_in(&dice, 3);
    }
}

Ram *program_ram(const Program *p)
{
    Ram *ram = ram_new(p->ram_base, p->ram_size);
    Dice dice = { ~p->seed };
    /* In plain memory, a row can move and still look the same. */
    uint32_t change = dice_one_in(&dice, 5) ? 200 : 1;
    uint32_t word = 0;

    for (uint32_t i = 0; i < ram->size; i += 4) {
        if (dice_one_in(&dice, change)) {
            word = dice_word(&dice);
        }
        memcpy(&ram->bytes[i], &word, 4);
    }
    if (dice_one_in(&dice, 4)) {
        ram->piece = dice_one_in(&dice, 2) ? 256 : dice_range(&dice, 1, 300);
    }
    return ram;
}

static void add_stores(Program *p)
{
    RefLoad load = p->notes->chip->load(p->notes);
    Dice *dice = &p->dice;

    for (int n = dice_range(dice, 1, 4); n > 0; n--) {
        uint32_t base = load.base[dice_range(dice, 0, load.channels - 1)];

        add(p, ACTION_STORE, base + dice_range(dice, 0, load.words) * 4,
            dice_word(dice));
    }
}

static void add_disturbance(Program *p)
{
    Dice *dice = &p->dice;
    uint32_t offset = dice_word(dice) % p->controller->front_end->size & ~3u;
    uint32_t choice = dice_range(dice, 0, 99);

    if (choice < 50) {
        p->controller->meddle(p);
    } else if (choice < 75) {
        add_stores(p);
    } else if (choice < 87) {
        add(p, ACTION_HOLD, dice_range(dice, 0, SCANOUT_BUS_SLAVES - 1),
            dice_range(dice, 1, dice_one_in(dice, 3) ? 3000 : 40));
    } else if (choice < 91) {
        add(p, ACTION_BUS, 0, dice_word(dice));
    } else if (choice < 94) {
        p->controller->set_up(p);
    } else if (choice < 99) {
        /* Most registers are near the start of a 2 KiB block. */
        offset &= dice_one_in(dice, 4) ? ~0u : ~0x700u;
        if (p->hostile) {
            program_write(p, offset, dice_word(dice));
        }
        add(p, ACTION_READ, offset, 0);
    } else if (p->hostile) {
        add(p, ACTION_RESET, 0, 0);
        ref_reset(p->notes);
        p->controller->set_up(p);
    }
}

static void add_pause(Program *p, bool calm)
{
    Dice *dice = &p->dice;
    uint32_t frame = frame_cycles(p);

    switch (dice_range(dice, calm ? 3 : 0, calm ? 7 : 5)) {
    case 0:
        break;
    case 1:
        add_wait(p, dice_range(dice, 1, 12));
        break;
    case 2:
    case 3:
        add_wait(p, dice_range(dice, 1, frame));
        break;
    case 4:
        program_wait_frames(p, dice_range(dice, 1, 3));
        break;
    case 5:
        add_wait(p, dice_range(dice, 1, 4 * frame));
        break;
    default:
        add_wait(p, dice_range(dice, 4 * frame, 40 * frame));
        break;
    }
}

Program *program_new_empty(const Controller *controller, const char *variant,
                           uint64_t seed)
{
    Program *p = g_new0(Program, 1);

    p->controller = controller;
    p->variant = variant;
    p->seed = seed;
    p->ram_base = RAM_BASE;
    p->ram_size = USUAL_RAM_SIZE;
    p->actions = g_array_new(false, false, sizeof(Action));
    return p;
}

Program *program_new(const Controller *controller, uint64_t seed)
{
    static const RefWorld nowhere;
    uint32_t index = seed % controller->variant_count;
    const char *variant = controller->variants[index];
    Program *p = program_new_empty(controller, variant, seed);
    bool calm;

    p->dice.state = seed << 20;
    p->hostile = dice_one_in(&p->dice, 4);
    p->large = !p->hostile && dice_one_in(&p->dice, 20);
    p->notes = ref_new(controller->reference, variant, &nowhere, NULL);
    p->ram_size *= scale(p);
    /* Some memories lie across the end of the address space. */
    if (p->hostile && dice_one_in(&p->dice, 8)) {
        p->ram_base = -(p->ram_size / 2);
    }
    calm = dice_one_in(&p->dice, 2);

    add(p, ACTION_BUS, 0, dice_word(&p->dice));
    add_wait(p, dice_range(&p->dice, 1, 1000));
    controller->set_up(p);
    p->set_up_length = p->actions->len;
    add_pause(p, calm);
    while (p->notes->now < USUAL_CYCLES * scale(p) / (calm ? 1 : 2) &&
           p->actions->len < MOST_ACTIONS) {
        add_disturbance(p);
        add_pause(p, calm);
    }
    g_clear_pointer(&p->notes, g_free);
    return p;
}

void program_free(Program *p)
{
    g_array_unref(p->actions);
    g_free(p);
}

uint32_t program_act(const Program *p, const Action *action, Rig *rig)
{
    ScanoutBusConfig bus;

    switch (action->kind) {
    case ACTION_READ:
        return rig_read(rig, action->where);
    case ACTION_WRITE:
        rig_write(rig, action->where, action->value);
        break;
    case ACTION_HOLD:
        scanout_hold_bus(rig->engine, action->where, action->value);
        break;
    case ACTION_BUS:
        program_bus(p, action->value, &bus);
        scanout_set_bus(rig->engine, &bus);
        break;
    case ACTION_RESET:
        rig->front_end->reset(rig);
        break;
    default:
        g_assert_not_reached();
    }
    return 0;
}

void program_play(const Program *p, const Action *action, Rig *rig)
{
    Scanout *engine = rig->engine;
    ScanoutSpan spans[SCANOUT_MAX_SPANS];
    uint64_t now;

    if (action->kind == ACTION_STORE) {
        ram_store(rig->ram, action->where, action->value);
        return;
    }
    if (action->kind != ACTION_WAIT) {
        program_act(p, action, rig);
        return;
    }

    for (int i = 0; i < 2; i++) {
        rig_run(rig, i ? action->value : 0);
        now = scanout_now(engine);
        for (uint32_t n = 0; n < p->controller->live_count; n++) {
            rig_read(rig, p->controller->live_registers[n]);
        }
        scanout_pins(engine);
        g_assert(scanout_pwm_duty(engine) <= 256);
        g_assert(scanout_channel(engine, i).level <= SCANOUT_MAX_FIFO);
        g_assert(scanout_spans(engine, spans) <= SCANOUT_MAX_SPANS);
        g_assert(scanout_next_edge(engine) > now);
        g_assert(scanout_next_read(engine, p->ram_base + 1024, 1024) > now);
        g_assert(scanout_next_event(engine, rig->front_end->irq_events(rig),
                                    now + action->value) > now);
    }
}

static void print_bus(const Program *p, uint32_t seed)
{
    ScanoutBusConfig bus;

    program_bus(p, seed, &bus);
    for (int i = 0; i < SCANOUT_BUS_WINDOWS; i++) {
        const ScanoutWindow *w = &bus.window[i];
        const ScanoutSlave *s = &bus.slave[w->slave];

        if (w->size) {
            g_printerr("        0x%x+0x%x: slave %u, latency %u, word %u, "
                       "row %u, bank %u, tRP %u, tRCD %u, refresh %u/%u, "
                       "load %u/%u, master %u, priority %u\n",
                       w->base, w->size, w->slave, w->latency, w->word_cycles,
                       w->row_shift, w->bank_shift, w->precharge, w->activate,
                       s->refresh.length, s->refresh.period, s->load.length,
                       s->load.period, s->default_master, s->display_first);
        }
    }
}

void program_print(const Program *p)
{
    static const char *const names[] = {
        "WAIT", "READ", "WRITE", "STORE", "HOLD", "BUS", "RESET",
    };

    g_printerr("With memory at 0x%x+0x%x:\n", p->ram_base, p->ram_size);
    for (uint32_t i = 0; i < p->actions->len; i++) {
        const Action *action = &g_array_index(p->actions, Action, i);

        g_printerr("    { ACTION_%s, 0x%x, 0x%x },\n", names[action->kind],
                   action->where, action->value);
        if (action->kind == ACTION_BUS) {
            print_bus(p, action->value);
        }
    }
}
