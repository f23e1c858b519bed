/*
 * The QEMU side of a scan-out engine: statistics, for QOM and the monitor
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "monitor/monitor.h"
#include "qapi/error.h"
#include "qapi/type-helpers.h"
#include "qapi/visitor.h"
#include "internal.h"

char *scanout_describe_mode(const ScanoutMode *mode)
{
    static const char *const displays[] = {
        [SCANOUT_TFT] = "TFT",
        [SCANOUT_STN_MONO] = "mono STN",
        [SCANOUT_STN_COLOUR] = "colour STN",
    };
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%ux%u, %u bpp, %s", mode->width,
                    mode->height * mode->channels, mode->bits,
                    displays[mode->display]);
    if (mode->display != SCANOUT_TFT) {
        g_string_append_printf(text, ", %u data lines%s",
                               mode->data_lines * mode->channels,
                               mode->channels > 1 ? ", dual scan" : "");
    }
    return g_string_free(text, false);
}

static double rate_of(ScanoutDevice *dev, uint64_t cycles)
{
    if (!scanout_is_running(&dev->engine) || !clock_is_enabled(dev->clk)) {
        return 0;
    }
    return (double)CLOCK_PERIOD_1SEC / clock_get(dev->clk) / cycles;
}

double scanout_device_dot_clock(ScanoutDevice *dev)
{
    return rate_of(dev, dev->engine.settings.divider.active);
}

double scanout_device_refresh_rate(ScanoutDevice *dev)
{
    return rate_of(dev, scanout_frame_cycles(scanout_mode(&dev->engine),
                                             &dev->engine.settings.divider));
}

static double bus_share(ScanoutDevice *dev)
{
    const ScanoutFrameStats *last = &scanout_stats(&dev->engine)->last;

    return last->cycles ? 100.0 * last->bus_cycles / last->cycles : 0;
}

static uint64_t frames(ScanoutDevice *dev)
{
    return scanout_stats(&dev->engine)->frames;
}

static uint64_t underflows(ScanoutDevice *dev)
{
    return scanout_stats(&dev->engine)->underflows;
}

static uint64_t fifo_depth(ScanoutDevice *dev)
{
    return scanout_fifo_depth(&dev->engine, 0);
}

/* The frame in progress counts too. */
static uint64_t fifo_lowest(ScanoutDevice *dev)
{
    const Scanout *engine = &dev->engine;
    uint64_t lowest = MIN(scanout_stats(engine)->fifo_lowest, fifo_depth(dev));

    return scanout_is_running(engine)
           ? MIN(lowest, engine->timing.frame.fifo_lowest) : lowest;
}

typedef struct Statistic {
    const char *name;
    const char *description;
    const char *unit;
    /* One of: */
    uint64_t (*count)(ScanoutDevice *dev);
    double (*number)(ScanoutDevice *dev);
} Statistic;

static const Statistic statistics[] = {
    { "dot-clock", "The dot clock, in hertz", " Hz",
      .number = scanout_device_dot_clock },
    { "refresh-rate", "Frames a second", " Hz",
      .number = scanout_device_refresh_rate },
    { "frames", "Frames completed since reset", "", frames },
    { "underflows", "Runs of missed pixels since reset", "", underflows },
    { "fifo-lowest", "The lowest FIFO level since reset", " words",
      fifo_lowest },
    { "fifo-depth", "The words that the FIFO holds", " words", fifo_depth },
    { "bus-share", "Per cent of its memory's time that the last frame took",
      " %", .number = bus_share },
};

static ScanoutDevice *synced(Object *obj)
{
    scanout_device_sync(SCANOUT_DEVICE(obj));
    return SCANOUT_DEVICE(obj);
}

static void get_statistic(Object *obj, Visitor *v, const char *name,
                          void *opaque, Error **errp)
{
    const Statistic *statistic = opaque;

    if (statistic->count) {
        uint64_t count = statistic->count(synced(obj));

        visit_type_uint64(v, name, &count, errp);
    } else {
        double number = statistic->number(synced(obj));

        visit_type_number(v, name, &number, errp);
    }
}

static bool get_powered(Object *obj, Error **errp)
{
    return scanout_is_running(&synced(obj)->engine);
}

static char *get_mode(Object *obj, Error **errp)
{
    const Scanout *engine = &synced(obj)->engine;

    return scanout_is_running(engine)
           ? scanout_describe_mode(scanout_mode(engine)) : g_strdup("off");
}

static HumanReadableText *info_lcd(Error **errp)
{
    Object *obj = object_resolve_path_type("", TYPE_SCANOUT_DEVICE, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *mode = NULL;

    if (!obj) {
        error_setg(errp, "this machine has no LCD controller of lcdsim's");
        return NULL;
    }
    mode = get_mode(obj, errp);
    g_string_printf(text, "%-13s %s\n", "mode", mode);
    for (size_t i = 0; i < ARRAY_SIZE(statistics); i++) {
        const Statistic *s = &statistics[i];
        ScanoutDevice *dev = SCANOUT_DEVICE(obj);

        g_string_append_printf(text, "%-13s %.*f%s\n", s->name,
                               s->count ? 0 : 2,
                               s->count ? s->count(dev) : s->number(dev),
                               s->unit);
    }
    return human_readable_text_from_str(text);
}

void scanout_statistics_class_init(ObjectClass *oc)
{
    for (size_t i = 0; i < ARRAY_SIZE(statistics); i++) {
        const Statistic *s = &statistics[i];

        object_class_property_add(oc, s->name, s->count ? "uint64" : "number",
                                  get_statistic, NULL, NULL, (void *)s);
        object_class_property_set_description(oc, s->name, s->description);
    }
    object_class_property_add_bool(oc, "powered", get_powered, NULL);
    object_class_property_set_description(oc, "powered",
                                          "Whether the signals are running");
    object_class_property_add_str(oc, "mode", get_mode, NULL);
    object_class_property_set_description(oc, "mode",
                                          "Size, depth and display type");
    monitor_register_hmp_info_hrt("lcd", info_lcd);
}
