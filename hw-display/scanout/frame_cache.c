/*
 * Scan-out engine: short cuts over whole frames
 *
 * The timing of a frame follows from the state of the fetch as it begins.
 * Measured from that moment, the state soon takes the same few values again
 * and again: one for each phase of the SDRAM's refresh.  So a frame that has
 * been worked out once is looked up, and a run that has come full circle
 * leaps over its remaining laps.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

#define CACHE_ENTRIES   2048
#define CACHE_WAYS      4

/* The fetch, with one slave, and with times counted from a frame's edge. */
typedef struct Moment {
    ScanoutBurst burst;
    ScanoutSlaveState slave;
    ScanoutDma dma;
    ScanoutChannel channel[SCANOUT_CHANNELS];
    ScanoutSerializer serializer;
} Moment;

typedef struct Key {
    uint64_t epoch;
    ScanoutDma next_dma;
    Moment start;
} Key;

typedef struct Entry {
    Key key;
    Moment end;
    ScanoutFrameStats stats;
    uint32_t events;
} Entry;

/* With the timing, this decides all data that a lane will give. */
typedef struct LaneMark {
    ScanoutCursor cursor;
    ScanoutDma dma;
    uint32_t count;
    uint32_t last_sample;
    uint8_t held[4];
} LaneMark;

/* A frame's start that later ones are compared with (Brent's method). */
typedef struct Landmark {
    uint64_t patience;          /* frames until it moves on; 0: none is set */
    ScanoutTiming timing;
    LaneMark lane[SCANOUT_CHANNELS];
} Landmark;

struct ScanoutFrameCache {
    /* The frame that is being worked out, if it is to be kept. */
    bool recording;
    Key key;
    uint32_t slave;

    Landmark landmark;
    Entry entry[CACHE_ENTRIES];
};

static void shift_slave(ScanoutSlaveState *slave, const ScanoutSlave *config,
                        uint64_t cycles)
{
    slave->free_at += cycles;
    slave->burst_end += cycles;
    slave->last_request += cycles;
    slave->refresh_due += config->refresh.period ? cycles : 0;
    slave->load_due += config->load.period ? cycles : 0;
}

static void shift_burst(ScanoutBurst *burst, uint64_t cycles)
{
    burst->next_word = burst->words_left ? burst->next_word + cycles : 0;
}

/* Padding is copied too, so that moments can be compared as bytes. */
static void capture(const Scanout *s, const ScanoutFetch *fetch, uint32_t slave,
                    uint64_t time, Moment *moment)
{
    memset(moment, 0, sizeof(*moment));
    memcpy(&moment->burst, &fetch->burst, sizeof(moment->burst));
    memcpy(moment->channel, fetch->channel, sizeof(moment->channel));
    moment->slave = fetch->slave[slave];
    moment->dma = fetch->dma;
    moment->serializer = fetch->serializer;
    shift_burst(&moment->burst, -time);
    shift_slave(&moment->slave, &s->settings.bus.slave[slave], -time);
}

static void install(Scanout *s, uint32_t slave, uint64_t time,
                    const Moment *moment)
{
    ScanoutFetch *fetch = &s->timing.fetch;

    memcpy(fetch->channel, moment->channel, sizeof(fetch->channel));
    fetch->burst = moment->burst;
    fetch->slave[slave] = moment->slave;
    fetch->dma = moment->dma;
    fetch->serializer = moment->serializer;
    fetch->ready = time + 1;
    shift_burst(&fetch->burst, time);
    shift_slave(&fetch->slave[slave], &s->settings.bus.slave[slave], time);
}

/* The entry with this key, or else the one to replace. */
static Entry *find(ScanoutFrameCache *cache, const Key *key)
{
    uint64_t words[sizeof(*key) / 8], hash = 0;
    Entry *victim = NULL;

    memcpy(words, key, sizeof(words));
    for (size_t i = 0; i < sizeof(words) / 8; i++) {
        hash = (hash ^ hash >> 32 ^ words[i]) * 0x9e3779b97f4a7c15ull;
    }
    for (int way = 0; way < CACHE_WAYS; way++) {
        Entry *entry = &cache->entry[((hash >> 32) + way) % CACHE_ENTRIES];

        if (!memcmp(&entry->key, key, sizeof(*key))) {
            return entry;
        }
        if (!victim || entry->key.epoch < victim->key.epoch) {
            victim = entry;
        }
    }
    return victim;
}

static uint64_t frame_cycles(const Scanout *s)
{
    return scanout_frame_cycles(&s->timing.beam.mode, &s->settings.divider);
}

/* The frame that has just begun runs on the present settings, and in full. */
static bool frame_is_plain(const Scanout *s, uint64_t until)
{
    const ScanoutBeam *beam = &s->timing.beam;

    return s->frames && !s->hooks->request && beam->running &&
           until - beam->frame_start >= frame_cycles(s) &&
           beam->dot_end - beam->dot_start == s->settings.divider.blank &&
           !mode_is_pending(s);
}

static void replay_data(Scanout *s, uint64_t until)
{
    ScanoutBeam *beam = &s->timing.beam;
    const ScanoutMode *mode = &beam->mode;
    bool replaced = s->last_frame_only && !beam->stopping &&
                    until - beam->frame_start >= 2 * frame_cycles(s);

    for (uint32_t y = 0; y < mode->height; y++) {
        beam->line = mode->vback + y;
        /* An underflow in the next frame would repeat the last pixel. */
        serializer_replay_line(s, !replaced || y == mode->height - 1);
    }
}

void frame_cache_start_run(Scanout *s)
{
    if (!s->frames) {
        s->frames = calloc(1, sizeof(*s->frames));
    }
    if (s->frames) {
        s->frames->recording = false;
        s->frames->landmark.patience = 0;
    }
}

/*
 * At the first dot of a frame: if it is known, move to its last dot and
 * return true.  If not, prepare to keep it.
 */
bool frame_cache_replay(Scanout *s, uint64_t until)
{
    ScanoutFrameCache *cache = s->frames;
    ScanoutTiming *timing = &s->timing;
    ScanoutBeam *beam = &timing->beam;
    const ScanoutWindow *window;
    const Entry *entry;

    if (timing->now != beam->frame_start || !timing->fetch.serializer.armed ||
        !frame_is_plain(s, until)) {
        return false;
    }
    window = scanout_bus_window(&s->settings.bus,
                                timing->fetch.channel[0].cursor.address);
    if (!window) {
        return false;
    }
    memset(&cache->key, 0, sizeof(cache->key));
    cache->key.epoch = s->epoch;
    cache->key.next_dma = s->settings.dma;
    capture(s, &timing->fetch, window->slave, timing->now, &cache->key.start);
    entry = find(cache, &cache->key);

    if (memcmp(&entry->key, &cache->key, sizeof(Key))) {
        cache->recording = true;
        cache->slave = window->slave;
        s->frame_events = 0;
        return false;
    }
    if (entry->events & s->sought_events) {
        return false;
    }

    if (!looking_ahead(s)) {
        replay_data(s, until);
    }
    beam->line = scanout_frame_lines(&beam->mode) - 1;
    beam->dot = scanout_line_dots(&beam->mode) - 1;
    beam->dot_end = beam->frame_start + frame_cycles(s);
    beam->dot_start = beam->dot_end - s->settings.divider.blank;
    install(s, window->slave, beam->dot_end, &entry->end);
    timing->frame = entry->stats;
    timing->events |= entry->events;
    return true;
}

static bool slave_was_used(const ScanoutTiming *timing, uint32_t slave,
                           uint64_t since)
{
    return timing->fetch.slave[slave].last_request > since;
}

/* As a frame ends: keep it, if all its pixels came from one slave in time. */
void frame_cache_record(Scanout *s)
{
    ScanoutFrameCache *cache = s->frames;
    const ScanoutTiming *timing = &s->timing;
    Entry *entry;

    if (!cache || !cache->recording) {
        return;
    }
    cache->recording = false;
    if (s->frame_events & SCANOUT_EVENT_UNDERFLOW ||
        !timing->fetch.serializer.armed) {
        return;
    }
    for (uint32_t i = 0; i < SCANOUT_BUS_SLAVES; i++) {
        if (i != cache->slave &&
            slave_was_used(timing, i, timing->beam.frame_start)) {
            return;
        }
    }
    entry = find(cache, &cache->key);
    memcpy(&entry->key, &cache->key, sizeof(Key));
    capture(s, &timing->fetch, cache->slave, timing->beam.dot_end, &entry->end);
    entry->stats = timing->frame;
    entry->events = s->frame_events;
}

static LaneMark mark_lane(const ScanoutLane *lane)
{
    LaneMark mark = { lane->cursor, lane->dma, lane->count, lane->last_sample };

    memcpy(mark.held, lane->held, sizeof(mark.held));
    return mark;
}

static bool is_back_at(const Scanout *s, const Landmark *landmark)
{
    const ScanoutTiming *now = &s->timing, *then = &landmark->timing;

    if (memcmp(now->fetch.channel, then->fetch.channel,
               sizeof(now->fetch.channel))) {
        return false;
    }
    for (uint32_t i = 0; i < SCANOUT_BUS_SLAVES; i++) {
        Moment a, b;

        capture(s, &now->fetch, i, now->now, &a);
        capture(s, &then->fetch, i, then->now, &b);
        if (!slave_was_used(now, i, then->now)) {
            a.slave = b.slave;
        }
        if (memcmp(&a, &b, sizeof(a))) {
            return false;
        }
    }
    for (int c = 0; c < SCANOUT_CHANNELS; c++) {
        LaneMark mark = mark_lane(&s->lane[c]);

        if (memcmp(&mark, &landmark->lane[c], sizeof(mark))) {
            return false;
        }
    }
    return true;
}

/* Do again, @laps times, all that has happened since @then. */
static void leap(Scanout *s, const ScanoutTiming *then, uint64_t laps)
{
    ScanoutTiming *timing = &s->timing;
    ScanoutStats *stats = &timing->stats;
    ScanoutBeam *beam = &timing->beam;
    uint64_t cycles = (timing->now - then->now) * laps;
    uint64_t frames = (stats->frames - then->stats.frames) * laps;
    uint64_t underflows = (stats->underflows - then->stats.underflows) * laps;

    for (uint32_t i = 0; i < SCANOUT_BUS_SLAVES; i++) {
        if (slave_was_used(timing, i, then->now)) {
            shift_slave(&timing->fetch.slave[i], &s->settings.bus.slave[i],
                        cycles);
        }
    }
    shift_burst(&timing->fetch.burst, cycles);
    timing->fetch.ready += cycles;
    timing->now += cycles;
    beam->frame_start += cycles;
    beam->dot_start += cycles;
    beam->dot_end += cycles;
    beam->frames += frames;
    beam->lines += frames * scanout_frame_lines(&beam->mode);
    stats->frames += frames;
    stats->underflows += underflows;
}

/* Just after a frame has begun.  The last whole frame is always run. */
void frame_cache_skip_repeats(Scanout *s, uint64_t until)
{
    const ScanoutTiming *timing = &s->timing;
    Landmark *landmark;
    uint64_t age;

    if (!frame_is_plain(s, until) || timing->beam.stopping ||
        timing->beam.guard) {
        return;
    }
    if (looking_ahead(s) ? s->found_at != SCANOUT_NEVER : !s->last_frame_only) {
        return;
    }
    landmark = &s->frames->landmark;
    age = timing->stats.frames - landmark->timing.stats.frames;
    if (landmark->patience && is_back_at(s, landmark)) {
        leap(s, &landmark->timing, (until - timing->now - frame_cycles(s)) /
                                   (timing->now - landmark->timing.now));
        landmark->patience = 0;
    } else if (!landmark->patience || age == landmark->patience) {
        landmark->patience = most(landmark->patience * 2, 1);
        landmark->timing = *timing;
        for (int c = 0; c < SCANOUT_CHANNELS; c++) {
            landmark->lane[c] = mark_lane(&s->lane[c]);
        }
    }
}
