/*
 * The checks that need only the engine, and why a panel is blank
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "exec/memory.h"
#include "qemu/cutils.h"
#include "qemu/rcu.h"
#include "findings.h"

/* A small memory can be mirrored many times; follow only so many. */
#define MAX_REGIONS 64

static const FindingKind clock_gated = {
    "clock-gated", FINDING_ERROR, FINDING_NEXT_FRAME, .blanks = true
};
static const FindingKind dma_disabled = {
    "dma-disabled", FINDING_ERROR, FINDING_LATE_STEP, .blanks = true
};
static const FindingKind base_outside_memory = {
    "base-outside-memory", FINDING_ERROR, FINDING_AT_ONCE, .blanks = true
};
static const FindingKind palette_not_loaded = {
    "palette-not-loaded", FINDING_ERROR, FINDING_LATE_STEP, .blanks = true
};
static const FindingKind dma_stopped_while_busy = {
    "dma-stopped-while-busy", FINDING_WARNING
};
static const FindingKind clock_gated_while_busy = {
    "clock-gated-while-busy", FINDING_WARNING
};
static const FindingKind underflow = { "underflow", FINDING_ERROR };
static const FindingKind tearing = { "tearing", FINDING_WARNING };

static const Scanout *engine_of(LcdFindings *f)
{
    return &findings_controller(f)->engine;
}

static void check_dma_enabled(LcdFindings *f)
{
    const CheckedField *enable = &f->checks->settings[CHECKED_DMA_ENABLE];

    if (!engine_of(f)->settings.dma_enabled) {
        findings_fault(f, &dma_disabled, enable->offset,
                       "the controller is on, but its DMA is not, so no pixel "
                       "is fetched: set %s", enable->name);
    }
}

/* How many of the @size bytes at @base the DMA can read, up to a gap. */
static uint64_t readable_bytes(ScanoutDevice *dev, uint32_t base, uint64_t size)
{
    uint64_t done = 0;

    RCU_READ_LOCK_GUARD();
    for (int i = 0; i < MAX_REGIONS && done < size; i++) {
        hwaddr offset, length = size - done;
        uint32_t address = base + done;
        MemoryRegion *mr = address_space_translate(&dev->dma, address, &offset,
                                                   &length, false,
                                                   MEMTXATTRS_UNSPECIFIED);

        if (!scanout_bus_window(&dev->engine.settings.bus, address) ||
            !memory_access_is_direct(mr, false, MEMTXATTRS_UNSPECIFIED)) {
            return done;
        }
        done += length;
    }
    return size;
}

/* This looks at what the DMA has loaded, which is past being half set up. */
static void check_frame_buffer(LcdFindings *f, uint32_t channel)
{
    const CheckedField *field = &f->checks->settings[CHECKED_BASE + channel];
    const ScanoutDma *dma = &engine_of(f)->timing.fetch.dma;
    uint32_t base = dma->base[channel];
    uint64_t size = dma->frame_words * 4ull;
    uint64_t readable;

    if (dma->line_words && dma->frame_words && (int32_t)dma->line_skip > 0) {
        size += (uint64_t)(dma->frame_words - 1) / dma->line_words *
                dma->line_skip;
    }
    readable = readable_bytes(findings_controller(f), base, size);
    if (readable == size) {
        return;
    }
    if (readable) {
        findings_fault(f, &base_outside_memory, field->offset,
                       "the frame buffer at 0x%08x takes %" PRIu64 " bytes, "
                       "but memory ends after %" PRIu64 ": move %s down, or "
                       "into a larger memory", base, size, readable,
                       field->name);
    } else {
        findings_fault(f, &base_outside_memory, field->offset,
                       "there is no memory at 0x%08x: set %s to the frame "
                       "buffer's physical address", base, field->name);
    }
}

static void check_palette(LcdFindings *f)
{
    const ScanoutSettings *settings = &engine_of(f)->settings;

    if (!buffer_is_zero(settings->palette, sizeof(settings->palette))) {
        findings_step_done(f, &palette_not_loaded);
    } else if (settings->mode.indexed && !settings->mode.solid) {
        findings_fault(f, &palette_not_loaded, FINDING_NO_REGISTER,
                       "at %u bpp the pixels index the palette, which is all "
                       "zero: load its first %u entries", settings->mode.bits,
                       1u << settings->mode.bits);
    }
}

bool findings_is_stalled(LcdFindings *f)
{
    const Scanout *engine = engine_of(f);

    return !clock_is_enabled(findings_controller(f)->clk) &&
           engine->settings.power && !engine->timing.beam.frames &&
           engine->timing.beam.frame_start == scanout_now(engine);
}

void findings_judge(LcdFindings *f)
{
    ScanoutDevice *dev = findings_controller(f);
    const Scanout *engine = &dev->engine;
    const CheckedField *power = &f->checks->settings[CHECKED_POWER];

    findings_log_begin(f);
    if (findings_is_stalled(f)) {
        findings_fault(f, &clock_gated, power->offset,
                       "%s is set, but the controller's clock is off: %s",
                       power->name, f->checks->clock_cure);
    }
    /* Drivers program the next mode while the last one is still stopping. */
    if (!clock_is_enabled(dev->clk) || !engine->settings.power ||
        !scanout_is_running(engine) || engine->timing.beam.stopping) {
        return;
    }

    check_dma_enabled(f);
    if (engine->settings.dma_enabled) {
        for (uint32_t i = 0; i < engine->timing.fetch.dma.channels; i++) {
            check_frame_buffer(f, i);
        }
    }
    if (f->checks->judge) {
        f->checks->judge(f, dev);
    }
    check_palette(f);
    findings_check_panel(f);
}

void findings_check_underflows(LcdFindings *f)
{
    ScanoutDevice *dev = findings_controller(f);
    const ScanoutStats *stats = scanout_stats(&dev->engine);

    if (stats->underflows > f->underflows) {
        findings_log_events(f, &underflow, stats->underflows - f->underflows,
                            scanout_device_cycle_ns(dev, stats->underflow_time),
                            "the FIFO ran dry in frame %" PRIu64 ", line %u, "
                            "which shifts the picture: lower the dot clock or "
                            "the depth, or give the display more of the bus, "
                            "then restart the controller",
                            stats->underflow_frame, stats->underflow_line);
    }
    f->underflows = stats->underflows;
}

void findings_check_dma_stop(LcdFindings *f, hwaddr offset)
{
    const Scanout *engine = engine_of(f);

    if (f->dma_was_enabled && !engine->settings.dma_enabled &&
        scanout_is_running(engine) && engine->timing.fetch.serializer.armed &&
        clock_is_enabled(findings_controller(f)->clk)) {
        findings_event(f, &dma_stopped_while_busy, offset,
                       "%s was cleared while frames were still being sent, "
                       "which starves the FIFO: clear %s first, and wait until "
                       "the controller is idle",
                       f->checks->settings[CHECKED_DMA_ENABLE].name,
                       f->checks->settings[CHECKED_POWER].name);
    }
    f->dma_was_enabled = engine->settings.dma_enabled;
}

void findings_check_clock_stop(LcdFindings *f)
{
    if (!clock_is_enabled(findings_controller(f)->clk) &&
        scanout_is_running(engine_of(f)) && !findings_is_stalled(f)) {
        findings_event(f, &clock_gated_while_busy, FINDING_NO_REGISTER,
                       "the controller's clock was stopped in line %u of a "
                       "frame: clear %s first, and wait until the controller "
                       "is idle", scanout_position(engine_of(f)).line,
                       f->checks->settings[CHECKED_POWER].name);
    }
}

void findings_tear(ScanoutObserver *o, uint64_t frame, uint32_t row)
{
    findings_event(LCD_FINDINGS(o), &tearing, FINDING_NO_REGISTER,
                   "frame %" PRIu64 " tears near line %u, where the beam "
                   "crossed the drawing: draw in a second buffer, and flip",
                   frame, row);
}

char *findings_blank_reason(LcdFindings *f)
{
    ScanoutDevice *dev = findings_controller(f);
    const char *cause = findings_log_blank_cause(f);

    if (f->panel->glass.was_lit) {
        return g_strdup("");
    }
    if (!clock_is_enabled(dev->clk) && !scanout_stats(&dev->engine)->frames) {
        return g_strdup_printf("the controller's clock is off: %s",
                               f->checks->clock_cure);
    }
    if (!f->was_written) {
        return g_strdup("no register of the controller has been written: "
                        "check that the firmware gets that far, and that it "
                        "is for this board");
    }
    if (!f->was_powered) {
        return g_strdup_printf("the controller has not been switched on: set "
                               "%s", f->checks->settings[CHECKED_POWER].name);
    }
    if (cause) {
        return g_strdup(cause);
    }
    if (!scanout_stats(&dev->engine)->frames) {
        return g_strdup("the first frame has not been completed: run longer");
    }
    if (!f->panel->glass.brightness) {
        return g_strdup("the backlight is off: set the contrast PWM");
    }
    return g_strdup_printf("every pixel has been black: draw in the frame "
                           "buffer at 0x%08x",
                           dev->engine.settings.dma.base[0]);
}
