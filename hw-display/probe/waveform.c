/*
 * The waveform observer: records the pins for a window of frames
 *
 * While it records, it has the engine pause at every edge.  Before and after,
 * the engine runs at full speed.  The window belongs to the user's run, and is
 * no part of a snapshot.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/display/duration.h"
#include "hw/display/lcd_panel.h"
#include "qapi/visitor.h"
#include "qemu/cutils.h"
#include "qemu/error-report.h"
#include "qemu/units.h"
#include "system/system.h"
#include "waveform.h"

#define TYPE_LCD_WAVEFORM "lcd-waveform"
OBJECT_DECLARE_SIMPLE_TYPE(LcdWaveform, LCD_WAVEFORM)

#define DEFAULT_FRAMES  2
#define DEFAULT_LIMIT   (256 * MiB)
/* Looking no further ahead keeps the arithmetic within 64 bits. */
#define MAX_FRAMES_AHEAD 65536

typedef enum WaveformState {
    WAVEFORM_OFF,
    WAVEFORM_WAITING,
    WAVEFORM_RECORDING,
} WaveformState;

struct LcdWaveform {
    ScanoutObserver parent_obj;

    char *path;
    char *start;
    uint64_t start_frame;
    int64_t start_ns;
    uint32_t frames;
    uint64_t limit;

    WaveformState state;
    Notifier exit;
    VcdWriter vcd;
    uint64_t end_frame;
    uint64_t cycle;             /* of the latest sample */
    int64_t cycle_ns;           /* its virtual time, as it was then */
    int64_t lost_ns;            /* by a slow host, since the window began */
    int64_t half_cycle_ns;      /* when DOTCK turns within it, or 0 */
};

static uint64_t waveform_next_pause(ScanoutObserver *o)
{
    LcdWaveform *s = LCD_WAVEFORM(o);
    const Scanout *engine = &o->controller->engine;
    const ScanoutSettings *settings = &engine->settings;
    uint64_t next_frame = scanout_stats(engine)->frames + 1;
    uint64_t ahead = s->start_frame - MIN(s->start_frame, next_frame);

    if (s->state == WAVEFORM_OFF || !scanout_is_running(engine)) {
        return SCANOUT_NEVER;
    }
    if (s->state == WAVEFORM_RECORDING) {
        return scanout_next_edge(engine);
    }
    return scanout_frame_end(engine) + MIN(ahead, MAX_FRAMES_AHEAD) *
           scanout_frame_cycles(&settings->mode, &settings->divider);
}

static VcdSample take_sample(ScanoutDevice *dev)
{
    bool irq = dev->ops->irq_level(dev);

    return (VcdSample) {
        .pins = scanout_pins(&dev->engine) | (irq ? VCD_PIN_IRQ : 0),
        .fifo = {
            scanout_channel(&dev->engine, 0).level,
            scanout_channel(&dev->engine, 1).level,
        },
    };
}

static void mark_cycle(LcdWaveform *s, ScanoutDevice *dev)
{
    s->cycle = scanout_now(&dev->engine);
    s->cycle_ns = scanout_device_cycle_ns(dev, s->cycle);
}

/*
 * On the host's clock, the display loses time if recording it takes too long.
 * That must not show as a stretched line, so the dump leaves such time out.
 */
static int64_t dump_time_ns(LcdWaveform *s, ScanoutDevice *dev)
{
    s->lost_ns += scanout_device_cycle_ns(dev, s->cycle) - s->cycle_ns;
    return probe_now_ns(dev) - s->lost_ns;
}

/* A stopped clock does stretch a line. */
static void waveform_clock_changed(ScanoutObserver *o)
{
    LcdWaveform *s = LCD_WAVEFORM(o);

    s->cycle_ns = scanout_device_cycle_ns(o->controller, s->cycle);
}

static void waveform_begin(LcdWaveform *s, ScanoutDevice *dev)
{
    uint64_t frame = scanout_stats(&dev->engine)->frames;
    g_autofree char *mode = scanout_describe_mode(scanout_mode(&dev->engine));
    g_autofree char *comment = g_strdup_printf("%s, from frame %" PRIu64, mode,
                                               frame);
    VcdSample sample = take_sample(dev);
    Error *err = NULL;

    if (!vcd_open(&s->vcd, s->path, comment, probe_now_ns(dev), &sample,
                  &err)) {
        error_reportf_err(err, "vcd: ");
        s->state = WAVEFORM_OFF;
        return;
    }
    s->state = WAVEFORM_RECORDING;
    s->end_frame = frame + s->frames;
    mark_cycle(s, dev);
}

/* @early says why the window was not completed, if it was not. */
static void waveform_end(LcdWaveform *s, const char *early)
{
    Error *err = NULL;

    s->state = WAVEFORM_OFF;
    if (!vcd_close(&s->vcd, &err)) {
        error_reportf_err(err, "vcd: ");
    } else if (early) {
        warn_report("vcd: '%s' has less than %u frames: %s", s->path, s->frames,
                    early);
    }
}

/* The engine knows whole cycles, but with BYPASS a dot clock pulse is half. */
static void record_sample(LcdWaveform *s, ScanoutDevice *dev)
{
    const ScanoutBeam *beam = &dev->engine.timing.beam;
    int64_t now_ns = dump_time_ns(s, dev);
    VcdSample sample = s->vcd.last;

    if (s->half_cycle_ns && scanout_now(&dev->engine) > s->cycle) {
        sample.pins ^= SCANOUT_PIN_DOTCK;
        vcd_sample(&s->vcd, s->half_cycle_ns, &sample);
    }
    sample = take_sample(dev);
    vcd_sample(&s->vcd, now_ns, &sample);

    mark_cycle(s, dev);
    s->half_cycle_ns = 0;
    if (beam->running && beam->dot_end - beam->dot_start == 1 &&
        (sample.pins ^ beam->mode.invert) & SCANOUT_PIN_DOTCK) {
        s->half_cycle_ns = now_ns + clock_ticks_to_ns(dev->clk, 1) / 2;
    }
}

static void waveform_advanced(ScanoutObserver *o)
{
    LcdWaveform *s = LCD_WAVEFORM(o);
    ScanoutDevice *dev = o->controller;
    const Scanout *engine = &dev->engine;
    uint64_t frame = scanout_stats(engine)->frames;

    if (s->state == WAVEFORM_WAITING && scanout_is_running(engine) &&
        scanout_now(engine) == engine->timing.beam.frame_start &&
        frame >= s->start_frame && probe_now_ns(dev) >= s->start_ns) {
        waveform_begin(s, dev);
    }
    if (s->state != WAVEFORM_RECORDING) {
        return;
    }
    record_sample(s, dev);
    if (frame >= s->end_frame) {
        waveform_end(s, NULL);
    } else if (!scanout_is_running(engine)) {
        waveform_end(s, "the controller stopped");
    } else if (s->vcd.size >= s->limit) {
        waveform_end(s, "it has reached vcd-limit");
    }
}

static void waveform_written(ScanoutObserver *o, hwaddr offset, uint32_t value,
                             unsigned size)
{
    waveform_advanced(o);
}

/* A reset, with or without a snapshot to follow, breaks the thread of time. */
static void waveform_reset_hold(Object *obj, ResetType type)
{
    LcdWaveform *s = LCD_WAVEFORM(obj);

    if (s->state == WAVEFORM_RECORDING) {
        waveform_end(s, "the machine was reset");
    }
}

static void waveform_exit(Notifier *notifier, void *data)
{
    LcdWaveform *s = container_of(notifier, LcdWaveform, exit);

    scanout_device_sync(SCANOUT_OBSERVER(s)->controller);
    if (s->state == WAVEFORM_RECORDING) {
        waveform_end(s, "the run ended");
    } else if (s->state == WAVEFORM_WAITING) {
        warn_report("vcd: '%s' was not written: no frame began at or after "
                    "vcd-start=%s", s->path, s->start);
    }
}

static void waveform_realize(DeviceState *dev, Error **errp)
{
    ERRP_GUARD();
    LcdWaveform *s = LCD_WAVEFORM(dev);

    if (!*s->path) {
        return;
    }
    if (!probe_output_check(s->path, errp)) {
        error_prepend(errp, "vcd: ");
        return;
    }
    s->state = WAVEFORM_WAITING;
    s->exit.notify = waveform_exit;
    qemu_add_exit_notifier(&s->exit);
}

static char *waveform_get_path(Object *obj, Error **errp)
{
    return g_strdup(LCD_WAVEFORM(obj)->path);
}

static void waveform_set_path(Object *obj, const char *path, Error **errp)
{
    LcdWaveform *s = LCD_WAVEFORM(obj);

    if (lcd_option_may_change(obj, "vcd", errp)) {
        g_free(s->path);
        s->path = g_strdup(path);
    }
}

static char *waveform_get_start(Object *obj, Error **errp)
{
    return g_strdup(LCD_WAVEFORM(obj)->start);
}

static void waveform_set_start(Object *obj, const char *text, Error **errp)
{
    LcdWaveform *s = LCD_WAVEFORM(obj);
    uint64_t frame = 0;
    int64_t ns = 0;

    if (!lcd_option_may_change(obj, "vcd-start", errp)) {
        return;
    }
    if (parse_uint_full(text, 10, &frame) && !duration_parse(text, &ns, NULL)) {
        error_setg(errp, "vcd-start is '%s', but must be a frame number, or a "
                   "time such as 250ms", text);
        return;
    }
    s->start_frame = frame;
    s->start_ns = ns;
    g_free(s->start);
    s->start = g_strdup(text);
}

static void waveform_get_frames(Object *obj, Visitor *v, const char *name,
                                void *opaque, Error **errp)
{
    visit_type_uint32(v, name, &LCD_WAVEFORM(obj)->frames, errp);
}

static void waveform_set_frames(Object *obj, Visitor *v, const char *name,
                                void *opaque, Error **errp)
{
    uint32_t frames;

    if (!lcd_option_may_change(obj, name, errp) ||
        !visit_type_uint32(v, name, &frames, errp)) {
        return;
    }
    if (!frames) {
        error_setg(errp, "vcd-frames must be at least 1");
        return;
    }
    LCD_WAVEFORM(obj)->frames = frames;
}

static void waveform_visit_limit(Object *obj, Visitor *v, const char *name,
                                 void *opaque, Error **errp)
{
    visit_type_size(v, name, &LCD_WAVEFORM(obj)->limit, errp);
}

static char *waveform_get_timing(Object *obj, Error **errp)
{
    ScanoutObserver *o = SCANOUT_OBSERVER(obj);

    return probe_sync(o, errp) ? diagram_timing(o->controller) : NULL;
}

static char *waveform_get_fifo_trace(Object *obj, Error **errp)
{
    ScanoutObserver *o = SCANOUT_OBSERVER(obj);

    return probe_sync(o, errp) ? diagram_fifo(o->controller) : NULL;
}

static void waveform_init(Object *obj)
{
    LcdWaveform *s = LCD_WAVEFORM(obj);

    s->path = g_strdup("");
    s->start = g_strdup("0");
    s->frames = DEFAULT_FRAMES;
    s->limit = DEFAULT_LIMIT;
}

static void waveform_finalize(Object *obj)
{
    g_free(LCD_WAVEFORM(obj)->path);
    g_free(LCD_WAVEFORM(obj)->start);
}

static void waveform_class_init(ObjectClass *oc, void *data)
{
    ScanoutObserverClass *soc = SCANOUT_OBSERVER_CLASS(oc);
    DeviceClass *dc = DEVICE_CLASS(oc);

    dc->desc = "Waveforms of an LCD controller's pins";
    dc->realize = waveform_realize;
    RESETTABLE_CLASS(oc)->phases.hold = waveform_reset_hold;
    soc->next_pause = waveform_next_pause;
    soc->advanced = waveform_advanced;
    soc->written = waveform_written;
    soc->clock_changed = waveform_clock_changed;

    object_class_property_add_str(oc, "vcd", waveform_get_path,
                                  waveform_set_path);
    object_class_property_set_description(oc, "vcd",
        "Write the LCD pins to this file, as a value change dump");
    object_class_property_add_str(oc, "vcd-start", waveform_get_start,
                                  waveform_set_start);
    object_class_property_set_description(oc, "vcd-start",
        "The dump's first frame: its number, from 0, or a virtual time");
    object_class_property_add(oc, "vcd-frames", "uint32", waveform_get_frames,
                              waveform_set_frames, NULL, NULL);
    object_class_property_set_description(oc, "vcd-frames",
        "How many frames the dump holds (default 2)");
    object_class_property_add(oc, "vcd-limit", "size", waveform_visit_limit,
                              waveform_visit_limit, NULL, NULL);
    object_class_property_set_description(oc, "vcd-limit",
        "The size at which the dump ends early (default 256M)");
    object_class_property_add_str(oc, "timing", waveform_get_timing, NULL);
    object_class_property_set_description(oc, "timing",
        "The phases of a line and of a frame, as JSON");
    object_class_property_add_str(oc, "fifo-trace", waveform_get_fifo_trace,
                                  NULL);
    object_class_property_set_description(oc, "fifo-trace",
        "The FIFO's level over the next frame, as JSON");
}

static const TypeInfo waveform_types[] = {
    {
        .name = TYPE_LCD_WAVEFORM,
        .parent = TYPE_SCANOUT_OBSERVER,
        .instance_size = sizeof(LcdWaveform),
        .instance_init = waveform_init,
        .instance_finalize = waveform_finalize,
        .class_init = waveform_class_init,
    },
};

DEFINE_TYPES(waveform_types)
