/*
 * The data for a diagram of the mode's timing, and one of the FIFO's level
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bitops.h"
#include "qobject/json-writer.h"
#include "waveform.h"

#define FIFO_SLICES 400
/* Bounds the work, however long a frame is. */
#define SAMPLES_PER_SLICE 1024

char *diagram_timing(ScanoutDevice *dev)
{
    const ScanoutMode *mode = scanout_mode(&dev->engine);
    g_autoptr(JSONWriter) json = json_writer_new(false);
    g_autofree char *description = scanout_describe_mode(mode);

    if (!scanout_is_running(&dev->engine) &&
        !scanout_stats(&dev->engine)->frames) {
        return g_strdup("null");
    }
    json_writer_start_object(json, NULL);
    json_writer_str(json, "mode", description);
    json_writer_uint64(json, "clock_hz", clock_get_hz(dev->clk));
    json_writer_double(json, "dot_clock_hz", scanout_device_dot_clock(dev));
    json_writer_double(json, "refresh_hz", scanout_device_refresh_rate(dev));

    json_writer_start_object(json, "line");
    json_writer_uint64(json, "lead", mode->hlead);
    json_writer_uint64(json, "sync", mode->hsync);
    json_writer_uint64(json, "back", mode->hback);
    json_writer_uint64(json, "active", mode->hactive);
    json_writer_uint64(json, "front", mode->hfront);
    json_writer_end_object(json);

    json_writer_start_object(json, "frame");
    json_writer_uint64(json, "sync", mode->vsync);
    json_writer_uint64(json, "back", mode->vback);
    json_writer_uint64(json, "active", mode->height);
    json_writer_uint64(json, "front", mode->vfront);
    json_writer_end_object(json);

    json_writer_start_array(json, "inverted");
    if (mode->invert & SCANOUT_PIN_DATA) {
        json_writer_str(json, NULL, "LCDD");
    }
    for (int bit = SCANOUT_DATA_PINS; BIT(bit) < VCD_PIN_IRQ; bit++) {
        if (mode->invert & BIT(bit)) {
            json_writer_str(json, NULL, vcd_control_pin_name(bit));
        }
    }
    json_writer_end_array(json);
    json_writer_end_object(json);
    return g_strdup(json_writer_get(json));
}

/* No pixel's value can affect the timing, so the copy needs no memory. */
static const uint8_t *map_nothing(void *opaque, uint32_t address,
                                  uint32_t *length)
{
    return NULL;
}

/* A copy of @engine as its next frame begins. */
static bool copy_next_frame(Scanout *copy, const Scanout *engine)
{
    copy->settings = engine->settings;
    copy->timing = engine->timing;
    memcpy(copy->lane, engine->lane, sizeof(copy->lane));
    if (!scanout_is_running(copy) || !scanout_restore(copy)) {
        return false;
    }
    scanout_run(copy, scanout_frame_end(copy));
    return scanout_is_running(copy);
}

static void write_levels(JSONWriter *json, const char *name,
                         const uint32_t levels[FIFO_SLICES])
{
    json_writer_start_array(json, name);
    for (int i = 0; i < FIFO_SLICES; i++) {
        json_writer_uint64(json, NULL, levels[i]);
    }
    json_writer_end_array(json);
}

static void trace_frame(JSONWriter *json, Scanout *engine)
{
    uint64_t start = scanout_now(engine);
    uint64_t cycles = scanout_frame_end(engine) - start;
    uint64_t step = DIV_ROUND_UP(cycles, FIFO_SLICES * SAMPLES_PER_SLICE);
    uint32_t lowest[FIFO_SLICES], highest[FIFO_SLICES];

    json_writer_start_object(json, NULL);
    json_writer_uint64(json, "depth", scanout_fifo_depth(engine, 0));
    json_writer_uint64(json, "threshold", engine->settings.fifo.threshold[0]);
    json_writer_uint64(json, "frame_cycles", cycles);
    for (int i = 0; i < FIFO_SLICES; i++) {
        uint64_t end = start + cycles * (i + 1) / FIFO_SLICES;

        lowest[i] = UINT32_MAX;
        highest[i] = 0;
        do {
            uint32_t level = scanout_channel(engine, 0).level;

            lowest[i] = MIN(lowest[i], level);
            highest[i] = MAX(highest[i], level);
            scanout_run(engine, MIN(scanout_now(engine) + step, end));
        } while (scanout_now(engine) < end);
    }
    write_levels(json, "lowest", lowest);
    write_levels(json, "highest", highest);
    json_writer_end_object(json);
}

char *diagram_fifo(ScanoutDevice *dev)
{
    static const ScanoutHooks hooks = { .map = map_nothing };
    g_autoptr(JSONWriter) json = json_writer_new(false);
    g_autofree Scanout *copy = g_new(Scanout, 1);

    scanout_init(copy, &hooks, NULL);
    if (copy_next_frame(copy, &dev->engine)) {
        trace_frame(json, copy);
    } else {
        json_writer_null(json, NULL);
    }
    scanout_destroy(copy);
    return g_strdup(json_writer_get(json));
}
