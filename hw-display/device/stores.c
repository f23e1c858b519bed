/*
 * Ordering the guest's stores against the display's DMA
 *
 * The engine reads memory late, so it must catch up before a store changes a
 * word that it should already have read.  Trapping every store would cost
 * far too much.  Instead the frame buffer starts out protected, and a store
 * releases its page if the DMA will not reach it for a while.  A timer
 * protects all again before the DMA reaches the first released page.  So only
 * the page under the DMA traps every store, and a still picture costs nothing.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/main-loop.h"
#include "qemu/rcu.h"
#include "qemu/timer.h"
#include "exec/target_page.h"
#include "hw/core/cpu.h"
#include "system/cpu-timers.h"
#include "system/ram-watch.h"
#include "internal.h"

/* Enough for any real frame buffer; one that laps its memory gets no more. */
#define MAX_PIECES          16
/* Far from the DMA, pages are released so many at a time. */
#define GROUP_PAGES         16
/* Closer than this, trapping the stores is cheaper than a timer. */
#define MIN_RELEASE_NS      (10 * SCALE_US)
/* Stores to the page under the DMA let the engine lag by no more. */
#define MAX_LAG_CYCLES      2048

/* Whole pages of RAM that the DMA may read. */
typedef struct Piece {
    ram_addr_t ram;
    uint8_t *host;
    uint32_t address;
    uint32_t size;
} Piece;

struct ScanoutStores {
    RAMWatch watch;
    MemoryListener listener;
    ScanoutDevice *dev;

    ScanoutSpan spans[SCANOUT_MAX_SPANS];
    unsigned span_count;
    Piece pieces[MAX_PIECES];
    unsigned piece_count;

    /* Released pages are safe before this cycle, while these two hold. */
    uint64_t safe_until;
    uint64_t plan;
    int64_t anchor_ns;

    /* The page under the DMA, as of a cycle of the engine. */
    ram_addr_t busy_page;
    uint64_t busy_at;

    ScanoutTearDetector tears;
};

static void protect_all(ScanoutStores *stores)
{
    for (unsigned i = 0; i < stores->piece_count; i++) {
        ram_watch_protect(stores->pieces[i].ram, stores->pieces[i].size);
    }
    stores->safe_until = SCANOUT_NEVER;
}

static void add_pieces(ScanoutStores *stores, const ScanoutSpan *span)
{
    uint64_t page = qemu_target_page_size();
    uint64_t address = ROUND_DOWN(span->base, page);
    uint64_t end = MIN(ROUND_UP(span->base + span->size, page), 1ull << 32);

    RCU_READ_LOCK_GUARD();
    while (address < end && stores->piece_count < MAX_PIECES) {
        hwaddr offset, size = end - address;
        MemoryRegion *mr = address_space_translate(&stores->dev->dma, address,
                                                   &offset, &size, true,
                                                   MEMTXATTRS_UNSPECIFIED);

        if (!memory_region_is_ram(mr)) {
            return;
        }
        stores->pieces[stores->piece_count++] = (Piece) {
            .ram = memory_region_get_ram_addr(mr) + offset,
            .host = qemu_map_ram_ptr(mr->ram_block, offset),
            .address = address,
            .size = size,
        };
        address += size;
    }
}

/* Pages that are no longer watched release themselves when next written. */
static void watch_spans(ScanoutStores *stores)
{
    stores->piece_count = 0;
    for (unsigned i = 0; i < stores->span_count; i++) {
        add_pieces(stores, &stores->spans[i]);
    }
    protect_all(stores);
}

static void memory_map_changed(MemoryListener *listener)
{
    watch_spans(container_of(listener, ScanoutStores, listener));
}

/* An instruction that starts before a deadline ends after it. */
static int64_t protect_time(ScanoutStores *stores, uint64_t cycle)
{
    return scanout_device_cycle_ns(stores->dev, cycle) -
           (icount_enabled() ? icount_to_ns(1) : 0);
}

void scanout_stores_plan(ScanoutStores *stores)
{
    ScanoutDevice *dev = stores->dev;
    bool changed = stores->plan != dev->engine.plan ||
                   stores->anchor_ns != dev->anchor_ns;

    if (changed) {
        stores->plan = dev->engine.plan;
        stores->anchor_ns = dev->anchor_ns;
        stores->span_count = scanout_spans(&dev->engine, stores->spans);
        watch_spans(stores);
    } else if (stores->safe_until != SCANOUT_NEVER) {
        int64_t deadline = protect_time(stores, stores->safe_until);

        if (deadline <= qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL)) {
            protect_all(stores);
        } else {
            scanout_device_wake_at(dev, deadline);
        }
    }
}

/* A cycle before which the DMA reads none of a range of RAM. */
static uint64_t next_read(ScanoutStores *stores, ram_addr_t ram,
                          ram_addr_t size)
{
    uint64_t cycle = SCANOUT_NEVER;

    for (unsigned i = 0; i < stores->piece_count; i++) {
        const Piece *piece = &stores->pieces[i];
        ram_addr_t start = MAX(ram, piece->ram);
        ram_addr_t end = MIN(ram + size, piece->ram + piece->size);

        if (start < end) {
            cycle = MIN(cycle,
                        scanout_next_read(&stores->dev->engine,
                                          piece->address + (start - piece->ram),
                                          end - start));
        }
    }
    return cycle;
}

static const Piece *find_piece(ScanoutStores *stores, ram_addr_t ram)
{
    for (unsigned i = 0; i < stores->piece_count; i++) {
        if (ram - stores->pieces[i].ram < stores->pieces[i].size) {
            return &stores->pieces[i];
        }
    }
    return NULL;
}

/* Release the aligned @size bytes round @ram, if they are safe until @ns. */
static bool try_release(ScanoutStores *stores, const Piece *piece,
                        ram_addr_t ram, ram_addr_t size, int64_t ns)
{
    ram_addr_t start = MAX(ROUND_DOWN(ram, size), piece->ram);
    ram_addr_t end = MIN(ROUND_DOWN(ram, size) + size,
                         piece->ram + piece->size);
    /* One byte more, to see both sides of a tear at the edge of a page. */
    uint64_t cycle = next_read(stores, start, end - start + 1);

    if (cycle < stores->safe_until) {
        int64_t deadline = protect_time(stores, cycle);

        if (deadline <= ns) {
            return false;
        }
        stores->safe_until = cycle;
        scanout_device_wake_at(stores->dev, deadline);
    }
    ram_watch_release(start, end - start);
    return true;
}

static void watch_for_tears(ScanoutStores *stores, const Piece *piece,
                            ram_addr_t ram, uint64_t now, uint64_t read)
{
    ram_addr_t offset = ROUND_DOWN(ram - piece->ram, 4);
    const uint32_t *word = (const uint32_t *)(piece->host + offset);

    scanout_tear_watch(stores->dev, &stores->tears, &(ScanoutStore) {
        .word = word,
        .old_value = *word,
        .address = piece->address + offset,
        .time = now,
        .next_read = read,
    });
}

static RAMWatchVerdict cpu_store(RAMWatch *watch, CPUState *cpu, ram_addr_t ram,
                                 unsigned size)
{
    ScanoutStores *stores = container_of(watch, ScanoutStores, watch);
    ScanoutDevice *dev = stores->dev;
    ram_addr_t page_size = qemu_target_page_size();
    ram_addr_t page = ROUND_DOWN(ram, page_size);
    const Piece *piece;
    uint64_t now, read;
    int64_t ns;

    BQL_LOCK_GUARD();
    piece = find_piece(stores, ram);
    if (!piece || !icount_enabled() || !clock_is_enabled(dev->clk)) {
        return RAM_WATCH_RELEASE;
    }

    /* Most stores can be let through without knowing their exact time. */
    ns = icount_get_upper_bound(cpu);
    now = scanout_device_cycle_at(dev, ns);
    read = next_read(stores, ram, size);
    if (read <= now) {
        if (!cpu->neg.can_do_io) {
            return RAM_WATCH_NEED_IO;
        }
        scanout_device_sync(dev);
        read = next_read(stores, ram, size);
    }
    watch_for_tears(stores, piece, ram, now, read);

    if (stores->busy_page == page &&
        stores->busy_at == scanout_now(&dev->engine) &&
        now - stores->busy_at < MAX_LAG_CYCLES) {
        return RAM_WATCH_KEEP;
    }
    if (cpu->neg.can_do_io) {
        scanout_device_sync(dev);
    }
    if (try_release(stores, piece, ram, GROUP_PAGES * page_size,
                    ns + GROUP_PAGES * MIN_RELEASE_NS) ||
        try_release(stores, piece, ram, page_size, ns + MIN_RELEASE_NS)) {
        return RAM_WATCH_RELEASE;
    }
    if (!cpu->neg.can_do_io &&
        now - scanout_now(&dev->engine) >= MAX_LAG_CYCLES) {
        /* The engine lags so far that the DMA may have left the page. */
        return RAM_WATCH_NEED_IO;
    }
    stores->busy_page = page;
    stores->busy_at = scanout_now(&dev->engine);
    return RAM_WATCH_KEEP;
}

static void device_write(RAMWatch *watch, ram_addr_t ram, ram_addr_t size)
{
    ScanoutStores *stores = container_of(watch, ScanoutStores, watch);
    ScanoutDevice *dev = stores->dev;
    const Piece *piece;

    BQL_LOCK_GUARD();
    /* Outside an I/O access, the CPU only writes to its page tables. */
    if ((current_cpu && !current_cpu->neg.can_do_io) ||
        next_read(stores, ram, size) == SCANOUT_NEVER) {
        return;
    }
    scanout_device_sync(dev);
    piece = find_piece(stores, ram);
    if (piece) {
        watch_for_tears(stores, piece, ram, scanout_now(&dev->engine),
                        next_read(stores, ram, 1));
    }
}

ScanoutStores *scanout_stores_new(ScanoutDevice *dev)
{
    ScanoutStores *stores = g_new0(ScanoutStores, 1);

    stores->dev = dev;
    stores->safe_until = SCANOUT_NEVER;
    stores->watch.cpu_store = cpu_store;
    stores->watch.device_write = device_write;
    stores->listener.name = "lcd-stores";
    stores->listener.commit = memory_map_changed;
    memory_listener_register(&stores->listener, &dev->dma);
    assert(!ram_watch);
    ram_watch = &stores->watch;
    return stores;
}
