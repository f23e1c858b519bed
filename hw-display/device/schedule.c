/*
 * The QEMU side of a scan-out engine: catching up, and when to wake
 *
 * Every time is derived from one anchor, so nothing drifts.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/error-report.h"
#include "qemu/rcu.h"
#include "qemu/timer.h"
#include "hw/irq.h"
#include "internal.h"

/* Catch up this often at least, so that no single catch-up takes long. */
#define MAX_SLEEP_NS        (100 * SCALE_MS)
#define MAX_SLEEP_CYCLES    (1 << 24)

/* A guest can make frames a few cycles long; these bound the cost of that. */
#define MIN_FRAME_WAKE_NS   SCALE_MS
#define MAX_FRAMES_A_SYNC   256
#define MAX_HOST_SYNC_NS    (250 * SCALE_MS)

/* A forecast that may soon be void looks only this far, and then doubles. */
#define MIN_FORECAST_CYCLES 4096

uint64_t scanout_device_cycle_at(ScanoutDevice *dev, int64_t ns)
{
    return dev->anchor_cycle +
           clock_ns_to_ticks(dev->clk, MAX(ns - dev->anchor_ns, 0));
}

int64_t scanout_device_cycle_ns(ScanoutDevice *dev, uint64_t cycle)
{
    uint64_t ticks = cycle - MIN(cycle, dev->anchor_cycle);
    uint64_t ns = clock_ticks_to_ns(dev->clk, ticks);

    ns += clock_ns_to_ticks(dev->clk, ns) < ticks;
    return MIN(dev->anchor_ns + ns, INT64_MAX);
}

static void set_anchor(ScanoutDevice *dev)
{
    dev->anchor_ns = qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
    dev->anchor_cycle = scanout_now(&dev->engine);
}

static void run_to(ScanoutDevice *dev, uint64_t until, unsigned *frames)
{
    Scanout *engine = &dev->engine;

    while (scanout_now(engine) < until) {
        uint64_t stop = MIN(until, scanout_observers_next_pause(dev));
        bool each_frame = *frames < MAX_FRAMES_A_SYNC &&
                          scanout_observers_want_frames(dev);

        if (each_frame && scanout_frame_end(engine) <= stop) {
            stop = scanout_frame_end(engine);
            ++*frames;
        }
        scanout_set_last_frame_only(engine, !each_frame);
        scanout_run(engine, stop);
        NOTIFY_OBSERVERS(dev, advanced);
    }
}

/*
 * The host's clock does not wait for us, so a backlog that costs more than
 * real time would grow for ever.  Only a runaway set-up costs that much.
 */
static void run_on_host_clock(ScanoutDevice *dev, uint64_t until)
{
    Scanout *engine = &dev->engine;
    int64_t start = get_clock();
    unsigned frames = 0;

    while (scanout_is_running(engine) && scanout_now(engine) < until) {
        run_to(dev, MIN(until, scanout_now(engine) + MAX_SLEEP_CYCLES),
               &frames);
        if (get_clock() - start > MAX_HOST_SYNC_NS) {
            warn_report_once("lcd: this host cannot keep up with the display,"
                             " which will lose time; -icount avoids that");
            set_anchor(dev);
            return;
        }
    }
    run_to(dev, until, &frames);
}

void scanout_device_sync(ScanoutDevice *dev)
{
    unsigned frames = 0;
    uint64_t until;

    if (dev->syncing || !DEVICE(dev)->realized) {
        return;
    }
    until = scanout_device_cycle_at(dev, qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL));
    if (until <= scanout_now(&dev->engine)) {
        return;
    }

    RCU_READ_LOCK_GUARD();
    dev->syncing = true;
    if (dev->stores) {
        run_to(dev, until, &frames);
    } else {
        run_on_host_clock(dev, until);
    }
    dev->syncing = false;
    qemu_set_irq(dev->irq, dev->ops->irq_level(dev));
}

void scanout_device_forget_forecast(ScanoutDevice *dev)
{
    dev->quiet.events = 0;
    dev->quiet.reach = 0;
}

/* A cycle before which the interrupt line cannot rise. */
static uint64_t forecast_irq(ScanoutDevice *dev)
{
    Scanout *engine = &dev->engine;
    uint32_t events = dev->ops->irq_events(dev);
    uint64_t now = scanout_now(engine);
    uint64_t horizon;

    if (!events) {
        return SCANOUT_NEVER;
    }
    if (dev->quiet.plan != engine->plan) {
        /* Page flips change the plan once a frame, so look as far as that. */
        dev->quiet.events = 0;
        dev->quiet.plan = engine->plan;
        dev->quiet.reach = (scanout_frame_end(engine) - now) / 2;
    }
    if (events & ~dev->quiet.events || dev->quiet.until <= now) {
        dev->quiet.reach = MIN(MAX(dev->quiet.reach * 2, MIN_FORECAST_CYCLES),
                               MAX_SLEEP_CYCLES);
        horizon = now + dev->quiet.reach;
        dev->quiet.events = events;
        dev->quiet.until = MIN(scanout_next_event(engine, events, horizon),
                               horizon);
    }
    return dev->quiet.until;
}

/* Whole frames can be looked up, so catching up is cheapest between two. */
static uint64_t routine_wake(ScanoutDevice *dev)
{
    const Scanout *engine = &dev->engine;
    uint64_t end = scanout_frame_end(engine);
    uint64_t frame = scanout_frame_cycles(scanout_mode(engine),
                                          &engine->settings.divider);
    uint64_t cycle = scanout_now(engine) +
                     MIN(clock_ns_to_ticks(dev->clk, MAX_SLEEP_NS),
                         MAX_SLEEP_CYCLES);

    return cycle > end ? cycle - (cycle - end) % frame : cycle;
}

/* Waking too early is harmless, and moving a timer is not cheap. */
void scanout_device_wake_at(ScanoutDevice *dev, int64_t ns)
{
    if (ns < timer_expire_time_ns(dev->timer)) {
        timer_mod(dev->timer, ns);
    }
}

/* After any change: drive the interrupt line, and arm the timer. */
void scanout_device_plan(ScanoutDevice *dev)
{
    Scanout *engine = &dev->engine;
    int64_t wake;

    if (!DEVICE(dev)->realized) {
        return;
    }
    qemu_set_irq(dev->irq, dev->ops->irq_level(dev));
    if (dev->stores) {
        scanout_stores_plan(dev->stores);
    }
    if (!scanout_is_running(engine) || !clock_is_enabled(dev->clk)) {
        timer_del(dev->timer);
        return;
    }

    wake = scanout_device_cycle_ns(dev, MIN(forecast_irq(dev),
                                            routine_wake(dev)));
    if (scanout_observers_want_frames(dev)) {
        int64_t end = scanout_device_cycle_ns(dev, scanout_frame_end(engine));
        int64_t start = scanout_device_cycle_ns(dev,
                                            engine->timing.beam.frame_start);

        wake = MIN(wake, MAX(end, start + MIN_FRAME_WAKE_NS));
    }
    /* Never before the next cycle, however slow the clock. */
    wake = MAX(wake, scanout_device_cycle_ns(dev, scanout_now(engine) + 1));
    scanout_device_wake_at(dev, wake);
}

void scanout_device_replan(ScanoutDevice *dev)
{
    /* Whoever began a sync plans after it, or the timer does. */
    if (!dev->syncing) {
        scanout_device_sync(dev);
        scanout_device_plan(dev);
    }
}

void scanout_device_expired(void *opaque)
{
    scanout_device_replan(opaque);
}

void scanout_device_clock_event(void *opaque, ClockEvent event)
{
    ScanoutDevice *dev = opaque;

    if (event == ClockPreUpdate) {
        scanout_device_sync(dev);
    } else {
        set_anchor(dev);
        NOTIFY_OBSERVERS(dev, clock_changed);
        scanout_device_plan(dev);
    }
}
