/*
 * Scan-out engine: what a burst costs on the bus
 *
 * Other users of a slave are not stepped.  They are settled when the display
 * next asks for it.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

const ScanoutWindow *scanout_bus_window(const ScanoutBusConfig *bus,
                                        uint32_t address)
{
    for (int i = 0; i < SCANOUT_BUS_WINDOWS; i++) {
        if (address - bus->window[i].base < bus->window[i].size) {
            return &bus->window[i];
        }
    }
    return NULL;
}

static uint64_t first_due_after(const ScanoutRival *rival, uint64_t time)
{
    return rival->period ? time - time % rival->period + rival->period
                         : SCANOUT_NEVER;
}

void bus_retime(Scanout *s)
{
    for (int i = 0; i < SCANOUT_BUS_SLAVES; i++) {
        const ScanoutSlave *slave = &s->settings.bus.slave[i];
        ScanoutSlaveState *state = &s->timing.fetch.slave[i];

        state->refresh_due = first_due_after(&slave->refresh,
                                             state->last_request);
        state->load_due = first_due_after(&slave->load, state->last_request);
    }
}

/* The latest instant at which a rival fell due, or SCANOUT_NEVER. */
static uint64_t claim(const ScanoutRival *rival, uint64_t *due, uint64_t time)
{
    uint64_t instant = *due;

    if (instant > time) {
        return SCANOUT_NEVER;
    }
    if (time - instant >= rival->period) {
        instant = time - time % rival->period;
    }
    *due = instant + rival->period;
    return instant;
}

static void serve_refresh(const ScanoutSlave *slave, ScanoutSlaveState *state,
                          uint64_t instant)
{
    if (instant != SCANOUT_NEVER) {
        state->free_at = most(state->free_at, instant) + slave->refresh.length;
        state->open_banks = 0;
    }
}

static void serve_load(const ScanoutSlave *slave, ScanoutSlaveState *state,
                       uint64_t instant, uint64_t request)
{
    uint64_t begin = most(state->free_at, instant);

    if (instant != SCANOUT_NEVER &&
        (!slave->display_first || begin < request)) {
        state->free_at = begin + slave->load.length;
        state->display_was_last = false;
    }
}

/* Guess: under round-robin, each rival gets one turn between two bursts. */
static void serve_rivals(const ScanoutSlave *slave, ScanoutSlaveState *state,
                         uint64_t time)
{
    uint64_t refresh = claim(&slave->refresh, &state->refresh_due, time);
    uint64_t load = claim(&slave->load, &state->load_due, time);

    if (refresh <= load) {
        serve_refresh(slave, state, refresh);
        serve_load(slave, state, load, time);
    } else {
        serve_load(slave, state, load, time);
        serve_refresh(slave, state, refresh);
    }
}

static uint32_t arbitration_cycles(const ScanoutSlave *slave,
                                   const ScanoutSlaveState *state)
{
    return !(slave->default_master == SCANOUT_MASTER_DISPLAY ||
             (slave->default_master == SCANOUT_MASTER_LAST &&
              state->display_was_last));
}

/*
 * Returns the cycles that it takes to open a row, and sets *@of_refresh to
 * those that only undo a refresh.
 *
 * Guess: no other master disturbs the banks that the display uses.
 */
static uint32_t open_row(const ScanoutWindow *window, ScanoutSlaveState *state,
                         uint32_t address, uint32_t *of_refresh)
{
    uint32_t bank = (address >> window->bank_shift) % SCANOUT_BUS_BANKS;
    uint32_t row = (address >> window->row_shift) + 1;
    bool was_open = state->open_banks >> bank & 1;
    bool same_row = state->row[bank] == row;

    state->open_banks |= 1 << bank;
    state->row[bank] = row;
    if (was_open) {
        return same_row ? 0 : window->precharge + window->activate;
    }
    *of_refresh = same_row ? window->activate : 0;
    return window->activate;
}

/* Book a burst that is requested at @time; returns its first word's cycle. */
uint64_t bus_grant(Scanout *s, const ScanoutWindow *window, uint32_t address,
                   uint32_t words, uint64_t time)
{
    const ScanoutSlave *slave = &s->settings.bus.slave[window->slave];
    ScanoutSlaveState *state = &s->timing.fetch.slave[window->slave];
    uint32_t of_refresh = 0;
    uint64_t start, data;

    if (time >= least(state->refresh_due, state->load_due)) {
        serve_rivals(slave, state, time);
    }
    start = most(time, state->free_at);
    data = start + arbitration_cycles(slave, state) + window->latency;
    if (window->row_shift) {
        data += open_row(window, state, address, &of_refresh);
    }

    state->burst_end = data + (uint64_t)words * window->word_cycles;
    state->free_at = state->burst_end;
    state->last_request = time;
    state->display_was_last = true;
    s->timing.frame.bus_cycles += state->burst_end - start - of_refresh;
    return data + window->word_cycles;
}

void scanout_hold_bus(Scanout *s, uint32_t slave, uint64_t cycles)
{
    ScanoutSlaveState *state = &s->timing.fetch.slave[slave];

    state->free_at = most(state->free_at,
                          most(s->timing.now, state->burst_end) + cycles);
    state->display_was_last = false;
}
