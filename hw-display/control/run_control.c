/*
 * Run control: pause the machine at an exact frame or virtual time
 *
 * Under -icount the CPU stops on the same instruction in every run, and a
 * pause changes nothing that the guest can see.  On the host's clock a pause
 * comes a little late.  The settings belong to the user and not to the
 * machine, so neither a reset nor a snapshot touches them.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qapi/visitor.h"
#include "system/cpus.h"
#include "system/runstate.h"
#include "system/system.h"
#include "hw/display/duration.h"
#include "hw/display/scanout_device.h"
#include "input_queue.h"

#define TYPE_LCD_RUN_CONTROL "lcd-run-control"
OBJECT_DECLARE_SIMPLE_TYPE(LcdRunControl, LCD_RUN_CONTROL)

typedef enum PauseOn {
    PAUSE_ON_OFF,
    PAUSE_ON_FRAME,
    PAUSE_ON_CHANGE,
    PAUSE_ON_COUNT,
} PauseOn;

static const char *const pause_on_names[PAUSE_ON_COUNT] = {
    [PAUSE_ON_OFF] = "off",
    [PAUSE_ON_FRAME] = "frame",
    [PAUSE_ON_CHANGE] = "change",
};

struct LcdRunControl {
    ScanoutObserver parent_obj;

    /* The controller's count of frames starts anew at each reset. */
    uint64_t frames_before_reset;
    uint64_t frames_since_reset;

    uint64_t pause_at_frame;    /* 0 for none */
    QEMUTimer pause_timer;
    PauseOn pause_on;
    const char *pause_reason;   /* NULL unless the present pause is ours */
    VMChangeStateEntry *run_state_entry;

    /* For PAUSE_ON_CHANGE: row number -> GBytes of its latest pixels. */
    GHashTable *rows;
    bool rows_changed;

    InputQueue inputs;
    Notifier machine_done;
};

/*
 * vm_stop() would wait for the timer that we are called from.  Ask the main
 * loop instead, and hold the CPU, if this is its thread, until then.
 */
static void run_control_pause(LcdRunControl *s, const char *reason)
{
    if (runstate_is_running() && !s->pause_reason) {
        s->pause_reason = reason;
        qemu_system_vmstop_request_prepare();
        qemu_system_vmstop_request(RUN_STATE_PAUSED);
        cpu_stop_current();
    }
}

static void run_control_run_state(void *opaque, bool running, RunState state)
{
    LcdRunControl *s = opaque;

    if (running) {
        s->pause_reason = NULL;
    }
}

static void run_control_time_reached(void *opaque)
{
    LcdRunControl *s = opaque;

    /* A frame that ends at this very time is the better reason. */
    scanout_device_sync(SCANOUT_OBSERVER(s)->controller);
    run_control_pause(s, "time");
}

static bool run_control_wants_frames(ScanoutObserver *o)
{
    LcdRunControl *s = LCD_RUN_CONTROL(o);

    return s->pause_at_frame || s->pause_on != PAUSE_ON_OFF;
}

static void run_control_line(ScanoutObserver *o, uint32_t row,
                             const uint32_t *pixels, uint32_t width)
{
    LcdRunControl *s = LCD_RUN_CONTROL(o);
    size_t size = width * sizeof(*pixels);
    GBytes *old;

    if (s->pause_on != PAUSE_ON_CHANGE) {
        return;
    }
    old = g_hash_table_lookup(s->rows, GUINT_TO_POINTER(row));
    if (!old || g_bytes_get_size(old) != size ||
        memcmp(g_bytes_get_data(old, NULL), pixels, size)) {
        g_hash_table_insert(s->rows, GUINT_TO_POINTER(row),
                            g_bytes_new(pixels, size));
        s->rows_changed = true;
    }
}

static uint64_t controller_frames(LcdRunControl *s)
{
    return scanout_stats(&SCANOUT_OBSERVER(s)->controller->engine)->frames;
}

static uint64_t total_frames(LcdRunControl *s)
{
    return s->frames_before_reset + controller_frames(s);
}

static void run_control_advanced(ScanoutObserver *o)
{
    LcdRunControl *s = LCD_RUN_CONTROL(o);

    s->frames_since_reset = controller_frames(s);
}

/* In the exit phase, since the controller catches up in the hold phase. */
static void run_control_reset_exit(Object *obj, ResetType type)
{
    LcdRunControl *s = LCD_RUN_CONTROL(obj);

    s->frames_before_reset += s->frames_since_reset;
    s->frames_since_reset = 0;
}

static void run_control_frame_end(ScanoutObserver *o)
{
    LcdRunControl *s = LCD_RUN_CONTROL(o);

    if (s->pause_at_frame && total_frames(s) >= s->pause_at_frame) {
        s->pause_at_frame = 0;
        run_control_pause(s, "frame");
    } else if (s->pause_on == PAUSE_ON_FRAME) {
        run_control_pause(s, "frame");
    } else if (s->pause_on == PAUSE_ON_CHANGE && s->rows_changed) {
        run_control_pause(s, "change");
    }
    s->rows_changed = false;
}

/* The panel goes black, which is a change too. */
static void run_control_idle(ScanoutObserver *o)
{
    LcdRunControl *s = LCD_RUN_CONTROL(o);

    g_hash_table_remove_all(s->rows);
    if (s->pause_on == PAUSE_ON_CHANGE) {
        run_control_pause(s, "change");
    }
}

/*
 * Call before and after a change of settings, so that it holds from now on.
 * Machine options are set before there is a controller.
 */
static void run_control_replan(LcdRunControl *s)
{
    if (DEVICE(s)->realized) {
        scanout_device_replan(SCANOUT_OBSERVER(s)->controller);
    }
}

static void get_pause_at_frame(Object *obj, Visitor *v, const char *name,
                               void *opaque, Error **errp)
{
    visit_type_uint64(v, name, &LCD_RUN_CONTROL(obj)->pause_at_frame, errp);
}

static void set_pause_at_frame(Object *obj, Visitor *v, const char *name,
                               void *opaque, Error **errp)
{
    LcdRunControl *s = LCD_RUN_CONTROL(obj);
    uint64_t frame;

    if (visit_type_uint64(v, name, &frame, errp)) {
        run_control_replan(s);
        s->pause_at_frame = frame;
        run_control_replan(s);
    }
}

static char *get_pause_at_time(Object *obj, Error **errp)
{
    QEMUTimer *timer = &LCD_RUN_CONTROL(obj)->pause_timer;

    if (!timer_pending(timer)) {
        return g_strdup("off");
    }
    return g_strdup_printf("%" PRIu64 "ns", timer_expire_time_ns(timer));
}

static void set_pause_at_time(Object *obj, const char *value, Error **errp)
{
    QEMUTimer *timer = &LCD_RUN_CONTROL(obj)->pause_timer;
    int64_t time_ns;

    if (g_str_equal(value, "off")) {
        timer_del(timer);
    } else if (duration_parse(value, &time_ns, errp)) {
        timer_mod(timer, time_ns);
    }
}

static char *get_pause_on(Object *obj, Error **errp)
{
    return g_strdup(pause_on_names[LCD_RUN_CONTROL(obj)->pause_on]);
}

static void set_pause_on(Object *obj, const char *value, Error **errp)
{
    LcdRunControl *s = LCD_RUN_CONTROL(obj);
    PauseOn choice = 0;

    while (choice < PAUSE_ON_COUNT && strcmp(value, pause_on_names[choice])) {
        choice++;
    }
    if (choice == PAUSE_ON_COUNT) {
        error_setg(errp, "pause-on is frame, change or off, not '%s'", value);
    } else if (choice != s->pause_on) {
        run_control_replan(s);
        s->pause_on = choice;
        /* The rows went unwatched, so the next frame counts as changed. */
        g_hash_table_remove_all(s->rows);
        s->rows_changed = true;
        run_control_replan(s);
    }
}

static char *get_pause_reason(Object *obj, Error **errp)
{
    return g_strdup(LCD_RUN_CONTROL(obj)->pause_reason ?: "");
}

static void get_virtual_time(Object *obj, Visitor *v, const char *name,
                             void *opaque, Error **errp)
{
    int64_t now = qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);

    visit_type_int64(v, name, &now, errp);
}

static void get_total_frames(Object *obj, Visitor *v, const char *name,
                             void *opaque, Error **errp)
{
    LcdRunControl *s = LCD_RUN_CONTROL(obj);
    uint64_t frames = 0;

    if (DEVICE(s)->realized) {
        scanout_device_sync(SCANOUT_OBSERVER(s)->controller);
        frames = total_frames(s);
    }
    visit_type_uint64(v, name, &frames, errp);
}

static void set_touch(Object *obj, const char *value, Error **errp)
{
    input_queue_add(&LCD_RUN_CONTROL(obj)->inputs, TIMED_INPUT_TOUCH, value,
                    errp);
}

static void set_press(Object *obj, const char *value, Error **errp)
{
    input_queue_add(&LCD_RUN_CONTROL(obj)->inputs, TIMED_INPUT_KEY, value,
                    errp);
}

static void run_control_machine_done(Notifier *notifier, void *data)
{
    LcdRunControl *s = container_of(notifier, LcdRunControl, machine_done);

    input_queue_connect(&s->inputs, &error_fatal);
}

static void run_control_realize(DeviceState *dev, Error **errp)
{
    LcdRunControl *s = LCD_RUN_CONTROL(dev);

    s->machine_done.notify = run_control_machine_done;
    qemu_add_machine_init_done_notifier(&s->machine_done);
}

static void run_control_init(Object *obj)
{
    LcdRunControl *s = LCD_RUN_CONTROL(obj);

    timer_init_ns(&s->pause_timer, QEMU_CLOCK_VIRTUAL,
                  run_control_time_reached, s);
    s->run_state_entry =
        qemu_add_vm_change_state_handler(run_control_run_state, s);
    s->rows = g_hash_table_new_full(NULL, NULL, NULL,
                                    (GDestroyNotify)g_bytes_unref);
    input_queue_init(&s->inputs);
}

static void run_control_finalize(Object *obj)
{
    LcdRunControl *s = LCD_RUN_CONTROL(obj);

    input_queue_destroy(&s->inputs);
    g_hash_table_destroy(s->rows);
    qemu_del_vm_change_state_handler(s->run_state_entry);
    timer_del(&s->pause_timer);
}

static void run_control_class_init(ObjectClass *oc, void *data)
{
    ScanoutObserverClass *soc = SCANOUT_OBSERVER_CLASS(oc);

    DEVICE_CLASS(oc)->desc = "LCD run control";
    DEVICE_CLASS(oc)->realize = run_control_realize;
    RESETTABLE_CLASS(oc)->phases.exit = run_control_reset_exit;
    soc->advanced = run_control_advanced;
    soc->wants_frames = run_control_wants_frames;
    soc->line = run_control_line;
    soc->frame_end = run_control_frame_end;
    soc->idle = run_control_idle;

    object_class_property_add(oc, "pause-at-frame", "uint64",
        get_pause_at_frame, set_pause_at_frame, NULL, NULL);
    object_class_property_set_description(oc, "pause-at-frame",
        "Pause once, when this many frames are complete (0: never)");

    object_class_property_add_str(oc, "pause-at-time",
        get_pause_at_time, set_pause_at_time);
    object_class_property_set_description(oc, "pause-at-time",
        "Pause once, at a virtual time such as 250ms (off: never)");

    object_class_property_add_str(oc, "pause-on", get_pause_on, set_pause_on);
    object_class_property_set_description(oc, "pause-on",
        "Pause after every frame (frame), every changed one (change) or off");

    object_class_property_add_str(oc, "touch", NULL, set_touch);
    object_class_property_set_description(oc, "touch",
        "Queue touches: X:Y@TIME[+LENGTH], separated by spaces");

    object_class_property_add_str(oc, "press", NULL, set_press);
    object_class_property_set_description(oc, "press",
        "Queue button presses: KEY@TIME[+LENGTH], separated by spaces");

    object_class_property_add_str(oc, "pause-reason", get_pause_reason, NULL);
    object_class_property_set_description(oc, "pause-reason",
        "frame, time or change; empty if the run control has not paused");

    object_class_property_add(oc, "total-frames", "uint64",
        get_total_frames, NULL, NULL, NULL);
    object_class_property_set_description(oc, "total-frames",
        "Frames completed, also before any reset");

    object_class_property_add(oc, "virtual-time", "int64",
        get_virtual_time, NULL, NULL, NULL);
    object_class_property_set_description(oc, "virtual-time",
        "The virtual clock, in nanoseconds");
}

static const TypeInfo run_control_types[] = {
    {
        .name = TYPE_LCD_RUN_CONTROL,
        .parent = TYPE_SCANOUT_OBSERVER,
        .instance_size = sizeof(LcdRunControl),
        .instance_init = run_control_init,
        .instance_finalize = run_control_finalize,
        .class_init = run_control_class_init,
    },
};

DEFINE_TYPES(run_control_types)
