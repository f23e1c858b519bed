/*
 * Reference model: the bus, which decides when the words of a burst arrive
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <glib.h>
#include "reference.h"

static const ScanoutWindow *find_window(const Ref *r, uint32_t address)
{
    for (int i = 0; i < SCANOUT_BUS_WINDOWS; i++) {
        const ScanoutWindow *w = &r->bus.window[i];

        if (address >= w->base && address < (uint64_t)w->base + w->size) {
            return w;
        }
    }
    return NULL;
}

/* The instant of @rival that counts for a request now; 0 if there is none. */
static uint64_t instant(const Ref *r, const RefSlave *slave,
                        const ScanoutRival *rival)
{
    uint64_t latest;

    if (rival->period == 0) {
        return 0;
    }
    latest = r->now / rival->period * rival->period;
    return latest > slave->previous_request ? latest : 0;
}

static void serve_refresh(RefSlave *slave, const ScanoutSlave *config,
                          uint64_t due)
{
    if (due) {
        slave->free = MAX(due, slave->free) + config->refresh.length;
        for (int i = 0; i < 4; i++) {
            slave->bank[i].open = false;
        }
    }
}

static void serve_load(RefSlave *slave, const ScanoutSlave *config,
                       uint64_t due, uint64_t now)
{
    uint64_t begin = MAX(due, slave->free);

    if (due && !(config->display_first && begin >= now)) {
        slave->free = begin + config->load.length;
        slave->display_was_last = false;
    }
}

static void serve_rivals(Ref *r, RefSlave *slave, const ScanoutSlave *config)
{
    uint64_t refresh = instant(r, slave, &config->refresh);
    uint64_t load = instant(r, slave, &config->load);

    if (refresh <= load) {
        serve_refresh(slave, config, refresh);
        serve_load(slave, config, load, r->now);
    } else {
        serve_load(slave, config, load, r->now);
        serve_refresh(slave, config, refresh);
    }
    slave->previous_request = r->now;
}

static uint32_t arbitration(const RefSlave *slave, const ScanoutSlave *config)
{
    switch (config->default_master) {
    case SCANOUT_MASTER_DISPLAY:
        return 0;
    case SCANOUT_MASTER_LAST:
        return slave->display_was_last ? 0 : 1;
    default:
        return 1;
    }
}

/* The cycles that it takes; @reopened is set if a refresh is to blame. */
static uint32_t open_row(RefSlave *slave, const ScanoutWindow *w,
                         uint32_t address, bool *reopened)
{
    RefBank *bank = &slave->bank[(address >> w->bank_shift) & 3];
    uint32_t row = address >> w->row_shift;
    uint32_t cycles = 0;

    if (!bank->open) {
        cycles = w->activate;
        *reopened = bank->used && bank->row == row;
    } else if (bank->row != row) {
        cycles = w->precharge + w->activate;
    }
    *bank = (RefBank) { .open = true, .used = true, .row = row };
    return cycles;
}

void ref_bus_grant(Ref *r, RefBurst *b)
{
    const ScanoutWindow *w = find_window(r, b->address);
    const ScanoutSlave *config;
    RefSlave *slave;
    uint64_t start;
    bool reopened = false;

    b->error = !w;
    if (!w) {
        b->word_cycles = 2;
        b->due = r->now + 2;
        return;
    }
    config = &r->bus.slave[w->slave];
    slave = &r->slave[w->slave];
    serve_rivals(r, slave, config);

    start = MAX(r->now, slave->free);
    b->word_cycles = w->word_cycles;
    b->due = start + arbitration(slave, config) + w->latency + w->word_cycles;
    if (w->row_shift) {
        b->due += open_row(slave, w, b->address, &reopened);
    }

    slave->free = b->due + (uint64_t)(b->words - 1) * w->word_cycles;
    slave->display_done = slave->free;
    slave->display_was_last = true;
    r->frame.bus_cycles += slave->free - start - (reopened ? w->activate : 0);
}

void ref_bus_hold(Ref *r, uint32_t index, uint64_t cycles)
{
    RefSlave *slave = &r->slave[index];
    uint64_t begin = MAX(r->now, slave->display_done);

    slave->free = MAX(slave->free, begin + cycles);
    slave->display_was_last = false;
}
