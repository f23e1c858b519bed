/*
 * The findings observer: when to judge, and the user's view of the result
 *
 * A set-up is judged as a frame ends, and only if something has changed or a
 * fault is still in doubt, so a display that is left alone costs nothing.
 * The log belongs to the user's run: neither a reset nor a snapshot alters it.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "exec/cpu-common.h"
#include "exec/target_page.h"
#include "hw/core/cpu.h"
#include "qapi/error.h"
#include "qobject/json-writer.h"
#include "system/system.h"
#include "findings.h"

/* Frames can be a few cycles long; do not judge each of those. */
#define JUDGEMENT_INTERVAL 65536
#define STALL_INTERVAL_NS (10 * SCALE_MS)

static GSList *all_checks;

void scanout_checks_register(const ScanoutChecks *checks)
{
    all_checks = g_slist_prepend(all_checks, (void *)checks);
}

/* The CPU's PC is stale within a translation block, but for its page. */
static GuestWrite current_write(void)
{
    uint64_t data[8];           /* more than any target records */
    uint32_t page_mask = qemu_target_page_mask();
    CPUState *cpu = current_cpu;

    if (!cpu || !cpu_unwind_state_data(cpu, cpu->mem_io_pc, data)) {
        return (GuestWrite) { };
    }
    return (GuestWrite) {
        .pc = (cpu->cc->get_pc(cpu) & page_mask) | (data[0] & ~page_mask),
        .has_pc = true,
    };
}

static void findings_watch_stall(LcdFindings *f)
{
    if (!findings_is_stalled(f)) {
        timer_del(&f->stall_timer);
    } else if (!timer_pending(&f->stall_timer)) {
        findings_judge(f);
        if (findings_log_confirm(f)) {
            timer_mod(&f->stall_timer,
                      probe_now_ns(findings_controller(f)) + STALL_INTERVAL_NS);
        }
    }
}

static void findings_stall_expired(void *opaque)
{
    findings_watch_stall(opaque);
}

static void findings_written(ScanoutObserver *o, hwaddr offset, uint32_t value,
                             unsigned size)
{
    LcdFindings *f = LCD_FINDINGS(o);

    if (offset < FINDINGS_WINDOW) {
        f->last_write[offset / 4] = current_write();
    }
    f->was_written = true;
    f->was_powered |= o->controller->engine.settings.power;
    f->needs_judgement = true;
    findings_check_dma_stop(f, offset);
    if (f->checks->written) {
        f->checks->written(f, o->controller, offset, value, size);
    }
    findings_watch_stall(f);
}

static void findings_clock_changed(ScanoutObserver *o)
{
    LcdFindings *f = LCD_FINDINGS(o);

    f->needs_judgement = true;
    if (!device_is_in_reset(DEVICE(o))) {
        findings_check_clock_stop(f);
        findings_watch_stall(f);
    }
}

static void findings_frame_end(ScanoutObserver *o)
{
    LcdFindings *f = LCD_FINDINGS(o);
    uint64_t now = scanout_now(&o->controller->engine);

    if (f->needs_judgement && now >= f->next_judgement) {
        findings_judge(f);
        f->needs_judgement = findings_log_confirm(f);
        f->next_judgement = now + JUDGEMENT_INTERVAL;
    }
    findings_check_underflows(f);
}

static void findings_idle(ScanoutObserver *o)
{
    LcdFindings *f = LCD_FINDINGS(o);

    findings_check_underflows(f);
    findings_log_acquit(f);
    f->next_judgement = 0;
}

/* The signals may start again by themselves after a stop. */
static void findings_frame_start(ScanoutObserver *o, const ScanoutMode *mode)
{
    LCD_FINDINGS(o)->needs_judgement |=
        !o->controller->engine.timing.beam.frames;
}

static bool findings_update(LcdFindings *f, Error **errp)
{
    if (!probe_sync(SCANOUT_OBSERVER(f), errp)) {
        return false;
    }
    findings_judge(f);
    findings_check_underflows(f);
    return true;
}

static void findings_exit(Notifier *notifier, void *data)
{
    LcdFindings *f = container_of(notifier, LcdFindings, exit);

    findings_update(f, NULL);
    findings_log_close(f);
}

static char *findings_get_list(Object *obj, Error **errp)
{
    LcdFindings *f = LCD_FINDINGS(obj);

    return findings_update(f, errp) ? findings_log_json(f) : NULL;
}

static char *findings_get_blank_reason(Object *obj, Error **errp)
{
    LcdFindings *f = LCD_FINDINGS(obj);

    return findings_update(f, errp) ? findings_blank_reason(f) : NULL;
}

static void write_register(JSONWriter *json, LcdFindings *f, hwaddr offset)
{
    uint32_t value;
    const char *name = f->checks->peek(findings_controller(f), offset, &value);

    if (!name) {
        return;
    }
    json_writer_start_object(json, NULL);
    json_writer_str(json, "name", name);
    json_writer_uint64(json, "offset", offset);
    json_writer_uint64(json, "value", value);
    json_writer_start_object(json, "fields");
    for (const CheckedField *field = f->checks->fields; field->name; field++) {
        if (field->offset == offset) {
            json_writer_uint64(json, field->name,
                               (value & field->mask) >> ctz32(field->mask));
        }
    }
    json_writer_end_object(json);
    json_writer_end_object(json);
}

static char *findings_get_registers(Object *obj, Error **errp)
{
    LcdFindings *f = LCD_FINDINGS(obj);
    g_autoptr(JSONWriter) json = json_writer_new(false);

    if (!findings_update(f, errp)) {
        return NULL;
    }
    json_writer_start_array(json, NULL);
    for (hwaddr offset = 0; offset < FINDINGS_WINDOW; offset += 4) {
        write_register(json, f, offset);
    }
    json_writer_end_array(json);
    return g_strdup(json_writer_get(json));
}

static char *findings_get_path(Object *obj, Error **errp)
{
    return g_strdup(LCD_FINDINGS(obj)->path ?: "");
}

static void findings_set_path(Object *obj, const char *path, Error **errp)
{
    LcdFindings *f = LCD_FINDINGS(obj);

    if (lcd_option_may_change(obj, "findings", errp)) {
        g_free(f->path);
        f->path = *path ? g_strdup(path) : NULL;
    }
}

static const ScanoutChecks *checks_for(ScanoutDevice *dev, Error **errp)
{
    for (GSList *item = all_checks; item; item = item->next) {
        const ScanoutChecks *checks = item->data;

        if (object_dynamic_cast(OBJECT(dev), checks->type)) {
            return checks;
        }
    }
    error_setg(errp, "%s has not called scanout_checks_register()",
               object_get_typename(OBJECT(dev)));
    return NULL;
}

static void findings_realize(DeviceState *dev, Error **errp)
{
    ERRP_GUARD();
    LcdFindings *f = LCD_FINDINGS(dev);

    f->checks = checks_for(findings_controller(f), errp);
    if (!f->checks) {
        return;
    }
    f->panel = LCD_PANEL(object_resolve_type_unambiguous(TYPE_LCD_PANEL, errp));
    if (!f->panel || (f->path && !findings_log_open(f, errp))) {
        error_prepend(errp, "findings: ");
        return;
    }
    f->log = g_ptr_array_new();
    timer_init_ns(&f->stall_timer, QEMU_CLOCK_VIRTUAL, findings_stall_expired,
                  f);
    f->exit.notify = findings_exit;
    qemu_add_exit_notifier(&f->exit);
}

/* Forget what was suspected of a set-up that is no longer there. */
static void findings_start_afresh(LcdFindings *f)
{
    findings_log_reset(f);
    memset(f->last_write, 0, sizeof(f->last_write));
    f->needs_judgement = true;
    f->next_judgement = 0;
}

static void findings_reset_exit(Object *obj, ResetType type)
{
    LcdFindings *f = LCD_FINDINGS(obj);

    findings_start_afresh(f);
    timer_del(&f->stall_timer);
    f->was_written = false;
    f->was_powered = false;
    f->dma_was_enabled = false;
    f->underflows = 0;
}

static int findings_post_load(void *opaque, int version_id)
{
    findings_start_afresh(opaque);
    return 0;
}

static const VMStateDescription vmstate_findings = {
    .name = TYPE_LCD_FINDINGS,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = findings_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(stall_timer, LcdFindings),
        VMSTATE_BOOL(was_written, LcdFindings),
        VMSTATE_BOOL(was_powered, LcdFindings),
        VMSTATE_BOOL(dma_was_enabled, LcdFindings),
        VMSTATE_UINT64(underflows, LcdFindings),
        VMSTATE_END_OF_LIST()
    },
};

static void findings_class_init(ObjectClass *oc, void *data)
{
    ScanoutObserverClass *soc = SCANOUT_OBSERVER_CLASS(oc);
    DeviceClass *dc = DEVICE_CLASS(oc);

    dc->desc = "Checks of the use of an LCD controller";
    dc->realize = findings_realize;
    dc->vmsd = &vmstate_findings;
    RESETTABLE_CLASS(oc)->phases.exit = findings_reset_exit;
    soc->frame_start = findings_frame_start;
    soc->frame_end = findings_frame_end;
    soc->idle = findings_idle;
    soc->written = findings_written;
    soc->clock_changed = findings_clock_changed;
    soc->tear = findings_tear;

    object_class_property_add_str(oc, "findings", findings_get_path,
                                  findings_set_path);
    object_class_property_set_description(oc, "findings",
        "Write what is wrong with the display's set-up to this file");
    object_class_property_add_str(oc, "list", findings_get_list, NULL);
    object_class_property_set_description(oc, "list",
        "The findings so far, as JSON");
    object_class_property_add_str(oc, "blank-reason", findings_get_blank_reason,
                                  NULL);
    object_class_property_set_description(oc, "blank-reason",
        "The first missing step; empty once something has been shown");
    object_class_property_add_str(oc, "registers", findings_get_registers,
                                  NULL);
    object_class_property_set_description(oc, "registers",
        "The controller's registers and their fields, as JSON");
}

static const TypeInfo findings_types[] = {
    {
        .name = TYPE_LCD_FINDINGS,
        .parent = TYPE_SCANOUT_OBSERVER,
        .instance_size = sizeof(LcdFindings),
        .class_init = findings_class_init,
    },
};

DEFINE_TYPES(findings_types)
