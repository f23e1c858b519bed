/*
 * Run a program on the reference model and on the product, and compare them
 *
 * The reference steps every cycle.  Several copies of the product follow it,
 * each cutting the run in its own way.  Wherever one stops, all that can be
 * seen of it is compared, and it is asked about the future; the reference then
 * holds it to those promises cycle by cycle.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <inttypes.h>
#include "compare.h"

#define THOROUGH_CUTTINGS 24

typedef enum Cut {
    CUT_CYCLES,                 /* stretches of single cycles, with gaps */
    CUT_RANDOM,
    CUT_FRAMES,                 /* as each frame ends */
    CUT_NONE,                   /* only where the program acts */
    CUT_LAST_FRAME,             /* the same, with "last frame only" */
    CUT_COUNT
} Cut;

static const char *const cut_names[CUT_COUNT] = {
    "every cycle", "random cuts", "whole frames", "uncut", "last frame only",
};

typedef struct Frame {
    uint64_t digest;
    ScanoutFrameStats stats;
} Frame;

/* What an engine has said of the time until the program next acts. */
typedef struct Promises {
    uint64_t horizon;           /* of the forecasts below */
    uint64_t irq;
    uint64_t event;
    uint32_t events;
    uint64_t frame_end;

    uint64_t edge;
    uint32_t pins;
    uint32_t level[SCANOUT_CHANNELS];

    bool has_spans;
    uint32_t span_count;
    ScanoutSpan spans[SCANOUT_MAX_SPANS];

    uint64_t read;
    uint32_t read_address;
    uint32_t read_size;
} Promises;

typedef struct Comparison Comparison;

typedef struct Subject {
    Comparison *c;
    Cut cut;
    Rig *rig;
    uint64_t next_stop;
    uint32_t requests_seen;
    uint64_t frames_seen;
    uint32_t height;            /* of the picture, as its frame began */
    uint64_t latest_digest;
    Promises promised;
} Subject;

struct Comparison {
    const Program *program;
    Tally *tally;
    Dice dice;
    char *difference;
    Ram *ram;

    Ref *ref;
    Screen screen;
    GArray *frames;             /* of Frame, since the reset */
    GArray *requests;
    uint64_t rows_given;

    Subject subjects[CUT_COUNT];
};

static void differ(Subject *s, const char *what, uint64_t product,
                   uint64_t reference)
{
    const Ref *r = s->c->ref;

    if (!s->c->difference) {
        s->c->difference = g_strdup_printf(
            "%s, cycle %" PRIu64 " (frame %" PRIu64 ", line %u, dot %u): "
            "%s is %" PRIu64 " (0x%" PRIx64 "), but the reference has %" PRIu64
            " (0x%" PRIx64 ")", cut_names[s->cut], r->now, r->stats.frames,
            r->line, r->dot, what, product, product, reference, reference);
    }
}

static inline void expect(Subject *s, const char *what, uint64_t product,
                          uint64_t reference)
{
    if (product != reference) {
        differ(s, what, product, reference);
    }
}

#define EXPECT_MEMBER(s, product, reference, member) \
    expect(s, #product "." #member, (product)->member, (reference)->member)

static void check_read_promises(Subject *s, uint32_t address)
{
    const Promises *p = &s->promised;
    bool spanned = !p->has_spans;

    for (uint32_t i = 0; i < p->span_count; i++) {
        uint64_t offset = (uint32_t)(address - p->spans[i].base);

        spanned |= offset + 4 <= p->spans[i].size;
    }
    if (!spanned) {
        differ(s, "the first span, none of which holds a read,",
               p->spans[0].base, address);
    }
    if (s->c->ref->now < p->read &&
        (address - p->read_address < p->read_size ||
         p->read_address - address < 4)) {
        differ(s, "scanout_next_read()", p->read, s->c->ref->now);
    }
}

static uint32_t reference_read_word(void *opaque, uint32_t address)
{
    Comparison *c = opaque;

    for (int i = 0; i < CUT_COUNT; i++) {
        check_read_promises(&c->subjects[i], address);
    }
    return ram_load(c->ram, address);
}

static void reference_request(void *opaque, const ScanoutRequest *request)
{
    g_array_append_vals(((Comparison *)opaque)->requests, request, 1);
}

static void reference_row(void *opaque, uint32_t y, const uint32_t *pixels,
                          uint32_t width)
{
    Comparison *c = opaque;

    c->rows_given++;
    screen_set_row(&c->screen, y, pixels, width);
}

static void reference_frame_end(void *opaque)
{
    Comparison *c = opaque;
    const RefShape *shape = &c->ref->shape;
    Frame frame = {
        .digest = screen_digest(&c->screen, shape->channels * shape->height),
        .stats = c->ref->stats.last,
    };

    g_array_append_val(c->frames, frame);
    c->tally->frames++;
}

static const RefWorld world = {
    .read_word = reference_read_word,
    .request = reference_request,
    .row = reference_row,
    .frame_end = reference_frame_end,
};

static void subject_request(void *opaque, const ScanoutRequest *request)
{
    Subject *s = opaque;
    const ScanoutRequest *wanted;

    if (s->requests_seen == s->c->requests->len) {
        differ(s, "the time of a request too many", request->time, 0);
        return;
    }
    wanted = &g_array_index(s->c->requests, ScanoutRequest, s->requests_seen++);
    EXPECT_MEMBER(s, request, wanted, time);
    EXPECT_MEMBER(s, request, wanted, channel);
    EXPECT_MEMBER(s, request, wanted, address);
    EXPECT_MEMBER(s, request, wanted, words);
    EXPECT_MEMBER(s, request, wanted, first_word);
}

static void compare_frame_stats(Subject *s, const ScanoutFrameStats *frame,
                                const ScanoutFrameStats *wanted)
{
    EXPECT_MEMBER(s, frame, wanted, cycles);
    EXPECT_MEMBER(s, frame, wanted, bus_cycles);
    EXPECT_MEMBER(s, frame, wanted, fifo_lowest);
}

static void subject_frame_start(void *opaque, const ScanoutMode *mode)
{
    Subject *s = opaque;

    s->height = mode->channels * mode->height;
}

static void subject_frame_end(void *opaque)
{
    Subject *s = opaque;
    const ScanoutStats *stats = scanout_stats(s->rig->engine);
    const Frame *wanted;

    if (stats->frames - 1 >= s->c->frames->len) {
        differ(s, "the count of frames", stats->frames, s->c->frames->len);
        return;
    }
    wanted = &g_array_index(s->c->frames, Frame, stats->frames - 1);
    compare_frame_stats(s, &stats->last, &wanted->stats);
    s->latest_digest = screen_digest(&s->rig->screen, s->height);
    if (s->cut != CUT_LAST_FRAME) {
        expect(s, "the frame that ends", stats->frames, s->frames_seen + 1);
        if (s->latest_digest != wanted->digest) {
            differ(s, "the first frame with a wrong picture", stats->frames, 0);
        }
    }
    s->c->tally->frames_leapt += stats->frames - s->frames_seen - 1;
    s->frames_seen = stats->frames;
}

static void compare_stats(Subject *s)
{
    const ScanoutStats *stats = scanout_stats(s->rig->engine);
    const ScanoutStats *wanted = &s->c->ref->stats;

    EXPECT_MEMBER(s, stats, wanted, frames);
    EXPECT_MEMBER(s, stats, wanted, underflows);
    EXPECT_MEMBER(s, stats, wanted, underflow_time);
    EXPECT_MEMBER(s, stats, wanted, underflow_frame);
    EXPECT_MEMBER(s, stats, wanted, underflow_line);
    expect(s, "the last frame to end", s->frames_seen, wanted->frames);
    if (wanted->frames) {
        EXPECT_MEMBER(s, stats, wanted, fifo_lowest);
        compare_frame_stats(s, &stats->last, &wanted->last);
        expect(s, "the digest of the last picture", s->latest_digest,
               g_array_index(s->c->frames, Frame, wanted->frames - 1).digest);
    }
}

static void compare_register(Subject *s, uint32_t offset, uint32_t value,
                             uint32_t wanted)
{
    if (value != wanted) {
        g_autofree char *what = g_strdup_printf("register 0x%03x", offset);

        differ(s, what, value, wanted);
    }
}

static void compare_state(Subject *s)
{
    const Controller *controller = s->c->program->controller;
    Scanout *engine = s->rig->engine;
    Ref *r = s->c->ref;

    s->c->tally->stops++;
    expect(s, "the time", scanout_now(engine), r->now);
    expect(s, "running", scanout_is_running(engine), r->running);
    expect(s, "in a burst", scanout_in_burst(engine), r->burst.active);
    if (r->running) {
        ScanoutPosition position = scanout_position(engine);

        EXPECT_MEMBER(s, &position, r, line);
        EXPECT_MEMBER(s, &position, r, dot);
        expect(s, "the phase", position.phase, ref_phase(r));
        EXPECT_MEMBER(s, scanout_mode(engine), &r->shape, width);
    }
    for (uint32_t i = 0; i < SCANOUT_CHANNELS; i++) {
        ScanoutChannelStatus channel = scanout_channel(engine, i);

        EXPECT_MEMBER(s, &channel, &r->channel[i], level);
        if (r->running) {
            EXPECT_MEMBER(s, &channel, &r->channel[i], words_left);
            EXPECT_MEMBER(s, &channel, &r->channel[i], last_address);
        }
        if (r->running && i < r->load.channels) {
            expect(s, "the depth", scanout_fifo_depth(engine, i),
                   r->chip->limits(r, i).depth);
        }
    }
    for (uint32_t i = 0; i < controller->live_count; i++) {
        uint32_t offset = controller->live_registers[i];

        compare_register(s, offset, rig_read(s->rig, offset),
                         r->chip->read(r, offset));
    }
    expect(s, "the interrupt", s->rig->front_end->irq(s->rig), r->chip->irq(r));
    expect(s, "the pins", scanout_pins(engine), ref_pins(r));
    if (s->rig->listener.request) {
        expect(s, "the count of requests", s->requests_seen,
               s->c->requests->len);
    }
    compare_stats(s);
}

static void ask_for_events(Subject *s, uint64_t until)
{
    Dice *dice = &s->c->dice;
    Promises *p = &s->promised;
    Scanout *engine = s->rig->engine;
    uint32_t irq_events = s->rig->front_end->irq_events(s->rig);
    uint64_t now = scanout_now(engine);

    p->horizon = now + dice_range(dice, 1, 2 * (until - now));
    p->events = 1 << dice_range(dice, 0, 7);
    if (dice_one_in(dice, 4)) {
        p->events |= dice_range(dice, 0, 0xff);
    }
    p->event = scanout_next_event(engine, p->events, p->horizon);
    p->frame_end = scanout_frame_end(engine);
    p->irq = scanout_next_event(engine, irq_events, p->horizon);
    if (s->rig->front_end->irq(s->rig)) {
        expect(s, "the events that raise a high line", irq_events, 0);
        p->irq = 0;
    }
    if (p->event <= now || (p->event > p->horizon &&
                            p->event != SCANOUT_NEVER)) {
        differ(s, "an event outside the horizon", p->event, p->horizon);
    }
}

static void ask_for_reads(Subject *s)
{
    Dice *dice = &s->c->dice;
    Promises *p = &s->promised;
    const Ref *r = s->c->ref;
    RefLoad load = dice_one_in(dice, 2) ? r->load : r->chip->load(r);
    uint32_t reach = MIN(load.words, s->c->ram->size / 16) * 8 + 8;

    p->has_spans = true;
    p->span_count = scanout_spans(s->rig->engine, p->spans);
    g_assert(p->span_count <= SCANOUT_MAX_SPANS);

    p->read_address = load.base[dice_range(dice, 0, 1)] - 8;
    p->read_address += dice_range(dice, 0, reach);
    p->read_size = dice_range(dice, 1, dice_one_in(dice, 2) ? 4 : 256);
    p->read_size = MIN(p->read_size, ~p->read_address + UINT64_C(1));
    p->read = scanout_next_read(s->rig->engine, p->read_address, p->read_size);
    if (p->read <= r->now) {
        differ(s, "a next read that is not after now", p->read, r->now);
    }
}

static void ask_for_edge(Subject *s)
{
    Promises *p = &s->promised;
    const Ref *r = s->c->ref;

    p->edge = scanout_next_edge(s->rig->engine);
    p->pins = ref_pins(r);
    p->level[0] = r->channel[0].level;
    p->level[1] = r->channel[1].level;
    if (p->edge <= r->now) {
        differ(s, "a next edge that is not after now", p->edge, r->now);
    }
}

/* *@promise is 0 once it has been kept. */
static void check_event(Subject *s, const char *what, uint64_t *promise,
                        bool happens)
{
    uint64_t now = s->c->ref->now;

    if (happens || *promise <= now) {
        expect(s, what, *promise, happens ? now : SCANOUT_NEVER);
        s->c->tally->predictions++;
        *promise = 0;
    }
}

static void check_promises(Subject *s)
{
    Promises *p = &s->promised;
    const Ref *r = s->c->ref;

    if (r->now <= p->horizon && p->irq) {
        check_event(s, "the next interrupt", &p->irq, r->chip->irq(r));
    }
    if (r->now <= p->horizon && p->event) {
        check_event(s, "scanout_next_event()", &p->event,
                    r->events & p->events);
    }
    if (p->frame_end) {
        check_event(s, "scanout_frame_end()", &p->frame_end,
                    r->events & SCANOUT_EVENT_FRAME);
    }
    if (r->now < p->edge &&
        (ref_pins(r) != p->pins || r->channel[0].level != p->level[0] ||
         r->channel[1].level != p->level[1])) {
        differ(s, "scanout_next_edge()", p->edge, r->now);
    }
}

static void resume_from_snapshot(Subject *s)
{
    Comparison *c = s->c;
    const GByteArray *snapshot = rig_save(s->rig);

    c->tally->snapshots++;
    c->tally->burst_snapshots += c->ref->burst.active;
    c->tally->starved_snapshots += c->ref->starving;
    if (dice_one_in(&c->dice, 8)) {
        rig_renew(s->rig);
    } else {
        /* Loading then goes back, into an engine that knows another future. */
        s->rig->unseen = true;
        rig_run(s->rig, dice_range(&c->dice, 0, 2000));
        s->rig->unseen = false;
    }
    expect(s, "scanout_restore()", rig_load(s->rig, snapshot), true);
    scanout_set_last_frame_only(s->rig->engine, s->cut == CUT_LAST_FRAME);
}

static uint32_t next_step(Subject *s)
{
    Dice *dice = &s->c->dice;

    switch (s->cut) {
    case CUT_CYCLES:
        return dice_one_in(dice, 100) ? dice_range(dice, 1, 3000) : 1;
    case CUT_RANDOM:
        return dice_range(dice, 1, 2 << dice_range(dice, 0, 10));
    default:
        return UINT32_MAX;
    }
}

/* Decide where to stop next, and ask what will happen before @until. */
static void plan(Subject *s, uint64_t until)
{
    /* Questions and snapshots are dear, so those that stop often ask seldom. */
    static const uint32_t rarity[CUT_COUNT] = { 60, 6, 6, 1, 1 };
    Dice *dice = &s->c->dice;
    uint64_t step = next_step(s);

    s->next_stop = MIN(s->c->ref->now + step, until);
    if (dice_one_in(dice, 12 * rarity[s->cut])) {
        resume_from_snapshot(s);
    }
    if (dice_one_in(dice, rarity[s->cut])) {
        ask_for_events(s, until);
        ask_for_reads(s);
    }
    if (s->cut <= CUT_RANDOM) {
        ask_for_edge(s);
    }
}

static void run(Comparison *c, uint64_t until)
{
    Ref *r = c->ref;

    for (Subject *s = c->subjects; s < c->subjects + CUT_COUNT; s++) {
        compare_state(s);
        plan(s, until);
    }
    while (r->now < until && !c->difference) {
        ref_step(r);
        for (Subject *s = c->subjects; s < c->subjects + CUT_COUNT; s++) {
            check_promises(s);
            if (r->now == s->next_stop ||
                (s->cut == CUT_FRAMES && (r->events & SCANOUT_EVENT_FRAME))) {
                scanout_run(s->rig->engine, r->now);
                compare_state(s);
                if (r->now < until) {
                    plan(s, until);
                }
            }
        }
    }
}

static uint32_t act_on_reference(Comparison *c, const Action *action)
{
    Ref *r = c->ref;

    switch (action->kind) {
    case ACTION_READ:
        return r->chip->read(r, action->where);
    case ACTION_WRITE:
        r->chip->write(r, action->where, action->value);
        break;
    case ACTION_HOLD:
        ref_bus_hold(r, action->where, action->value);
        break;
    case ACTION_BUS:
        program_bus(c->program, action->value, &r->bus);
        break;
    case ACTION_RESET:
        ref_reset(r);
        g_array_set_size(c->frames, 0);
        break;
    default:
        g_assert_not_reached();
    }
    return 0;
}

static void act(Comparison *c, const Action *action)
{
    uint32_t wanted = act_on_reference(c, action);

    for (Subject *s = c->subjects; s < c->subjects + CUT_COUNT; s++) {
        compare_register(s, action->where,
                         program_act(c->program, action, s->rig), wanted);
        if (action->kind != ACTION_READ) {
            s->promised = (Promises) { 0 };
        }
        if (action->kind == ACTION_RESET) {
            s->frames_seen = 0;
        }
    }
}

static void compare_all_registers(Comparison *c)
{
    Subject *s = &c->subjects[dice_range(&c->dice, 0, CUT_COUNT - 1)];

    for (uint32_t offset = 0; offset < s->rig->front_end->size; offset += 4) {
        compare_register(s, offset, rig_read(s->rig, offset),
                         c->ref->chip->read(c->ref, offset));
    }
}

static void add_subject(Comparison *c, Cut cut)
{
    const Program *p = c->program;
    Subject *s = &c->subjects[cut];
    RigListener listener = {
        .frame_start = subject_frame_start,
        .frame_end = subject_frame_end,
        /* Listening to requests would switch a short cut off. */
        .request = cut <= CUT_RANDOM ? subject_request : NULL,
        .opaque = s,
    };

    s->c = c;
    s->cut = cut;
    s->rig = rig_new(p->controller->front_end, p->variant, c->ram, &listener);
    scanout_set_last_frame_only(s->rig->engine, cut == CUT_LAST_FRAME);
}

char *compare_program(const Program *p, uint32_t cutting, Tally *tally,
                      uint32_t *actions_done)
{
    Comparison c = {
        .program = p,
        .tally = tally,
        .dice = { p->seed * 3 + ((uint64_t)cutting << 40) },
        .ram = program_ram(p),
        .frames = g_array_new(false, false, sizeof(Frame)),
        .requests = g_array_new(false, false, sizeof(ScanoutRequest)),
    };
    uint32_t done = 0;

    c.ref = ref_new(p->controller->reference, p->variant, &world, &c);
    screen_init(&c.screen);
    for (Cut cut = 0; cut < CUT_COUNT; cut++) {
        add_subject(&c, cut);
    }

    while (done < p->actions->len && !c.difference) {
        const Action *action = &g_array_index(p->actions, Action, done++);

        if (action->kind == ACTION_WAIT) {
            run(&c, c.ref->now + action->value);
        } else if (action->kind == ACTION_STORE) {
            ram_store(c.ram, action->where, action->value);
        } else {
            act(&c, action);
        }
    }
    compare_all_registers(&c);

    *actions_done = done;
    tally->cycles += c.ref->now;
    tally->requests += c.requests->len;
    tally->underflows += c.ref->stats.underflows;
    tally->rows_spared += c.rows_given - c.subjects[CUT_NONE].rig->rows_given;

    for (Cut cut = 0; cut < CUT_COUNT; cut++) {
        rig_free(c.subjects[cut].rig);
    }
    screen_destroy(&c.screen);
    g_array_unref(c.frames);
    g_array_unref(c.requests);
    g_free(c.ram);
    g_free(c.ref);
    return c.difference;
}

char *compare_thoroughly(const Program *p, uint32_t *actions_done)
{
    Tally tally = { 0 };
    char *difference = NULL;

    for (uint32_t i = 0; i < THOROUGH_CUTTINGS && !difference; i++) {
        difference = compare_program(p, i, &tally, actions_done);
    }
    return difference;
}
