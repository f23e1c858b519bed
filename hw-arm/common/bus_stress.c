/*
 * The user's hand on the bus: a steady load, stalls, and a CPU that waits
 *
 * Unlike the other observers, this one exists to change what the guest sees.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qapi/visitor.h"
#include "qemu/timer.h"
#include "cpu.h"
#include "hw/display/duration.h"
#include "hw/display/scanout_device.h"
#include "system/cpu-timers.h"

#define TYPE_LCD_BUS_STRESS "lcd-bus-stress"
OBJECT_DECLARE_SIMPLE_TYPE(LcdBusStress, LCD_BUS_STRESS)

/* How often the CPU is charged for the time that the DMA took from it. */
#define CHARGE_PERIOD_NS (50 * SCALE_US)

struct LcdBusStress {
    ScanoutObserver parent_obj;

    uint8_t load;
    char *stall;
    int64_t stall_ns;
    int64_t stall_at;           /* below 0: at once */
    QEMUTimer stall_timer;

    bool cpu_stall;
    QEMUTimer charge_timer;
    /* The DMA's bus cycles in the frames that have ended, and those charged. */
    uint64_t bus_cycles;
    uint64_t charged_cycles;
};

static void stall_now(void *opaque)
{
    LcdBusStress *s = opaque;

    scanout_device_stall(s->parent_obj.controller, s->stall_ns);
}

static void plan_stall(LcdBusStress *s)
{
    if (s->stall_at < 0) {
        stall_now(s);
    } else {
        timer_mod(&s->stall_timer, s->stall_at);
    }
}

/* Guess: with its instruction cache off, the CPU always wants the bus. */
static bool cpu_shares_slave(const Scanout *engine)
{
    const ScanoutBusConfig *bus = &engine->settings.bus;
    CPUARMState *env = cpu_env(first_cpu);
    const ScanoutWindow *code, *pixels;
    hwaddr page;

    if (first_cpu->halted || arm_sctlr(env, 1) & SCTLR_I) {
        return false;
    }
    page = cpu_get_phys_page_debug(first_cpu, env->regs[15] & TARGET_PAGE_MASK);
    code = page == -1 ? NULL : scanout_bus_window(bus, page);
    pixels = scanout_bus_window(bus, scanout_channel(engine, 0).last_address);
    return code && pixels && code->slave == pixels->slave;
}

static void plan_charge(LcdBusStress *s)
{
    if (s->cpu_stall && !timer_pending(&s->charge_timer)) {
        timer_mod(&s->charge_timer,
                  qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL) + CHARGE_PERIOD_NS);
    }
}

static void charge_cpu(void *opaque)
{
    LcdBusStress *s = opaque;
    ScanoutDevice *dev = s->parent_obj.controller;
    uint64_t total;

    scanout_device_sync(dev);
    if (!scanout_is_running(&dev->engine)) {
        return;
    }
    total = s->bus_cycles + dev->engine.timing.frame.bus_cycles;
    if (total > s->charged_cycles && cpu_shares_slave(&dev->engine)) {
        /* Round-robin leaves the CPU at least every other turn. */
        icount_stall(MIN(clock_ticks_to_ns(dev->clk, total - s->charged_cycles),
                         CHARGE_PERIOD_NS));
    }
    s->charged_cycles = total;
    plan_charge(s);
}

static void lcd_bus_stress_frame_end(ScanoutObserver *o)
{
    LCD_BUS_STRESS(o)->bus_cycles +=
        scanout_stats(&o->controller->engine)->last.bus_cycles;
}

static void lcd_bus_stress_written(ScanoutObserver *o, hwaddr offset,
                                   uint32_t value, unsigned size)
{
    plan_charge(LCD_BUS_STRESS(o));
}

static void get_load(Object *obj, Visitor *v, const char *name, void *opaque,
                     Error **errp)
{
    visit_type_uint8(v, name, &LCD_BUS_STRESS(obj)->load, errp);
}

static void set_load(Object *obj, Visitor *v, const char *name, void *opaque,
                     Error **errp)
{
    LcdBusStress *s = LCD_BUS_STRESS(obj);
    uint8_t load;

    if (!visit_type_uint8(v, name, &load, NULL) || load > 100) {
        error_setg(errp, "bus-load must be a whole number of per cent from 0 "
                   "to 100, such as 30");
        return;
    }
    s->load = load;
    if (DEVICE(s)->realized) {
        scanout_device_set_load(s->parent_obj.controller, load);
    }
}

static char *get_stall(Object *obj, Error **errp)
{
    return g_strdup(LCD_BUS_STRESS(obj)->stall ?: "");
}

static void set_stall(Object *obj, const char *value, Error **errp)
{
    ERRP_GUARD();
    LcdBusStress *s = LCD_BUS_STRESS(obj);
    g_auto(GStrv) parts = g_strsplit(value, "@", 2);
    int64_t length, at = -1;

    if (!duration_parse(parts[0] ?: "", &length, errp) ||
        (parts[1] && !duration_parse(parts[1], &at, errp))) {
        error_prepend(errp, "stall is LENGTH@TIME, such as 2ms@100ms: ");
        return;
    }
    if (!DEVICE(s)->realized && at < 0) {
        error_setg(errp, "stall needs a time too, such as stall=2ms@100ms");
        return;
    }
    if (DEVICE(s)->realized && at >= 0 &&
        at < qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL)) {
        error_setg(errp, "the time %s has passed; leave it out to stall now",
                   parts[1]);
        return;
    }
    g_free(s->stall);
    s->stall = g_strdup(value);
    s->stall_ns = length;
    s->stall_at = at;
    if (DEVICE(s)->realized) {
        timer_del(&s->stall_timer);
        plan_stall(s);
    }
}

static bool get_cpu_stall(Object *obj, Error **errp)
{
    return LCD_BUS_STRESS(obj)->cpu_stall;
}

static void set_cpu_stall(Object *obj, bool value, Error **errp)
{
    if (DEVICE(obj)->realized) {
        error_setg(errp, "cpu-stall can be set only on the command line");
        return;
    }
    LCD_BUS_STRESS(obj)->cpu_stall = value;
}

static void lcd_bus_stress_realize(DeviceState *dev, Error **errp)
{
    LcdBusStress *s = LCD_BUS_STRESS(dev);

    if (s->cpu_stall && !icount_enabled()) {
        error_setg(errp, "cpu-stall needs counted time; add -icount shift=3");
        return;
    }
    timer_init_ns(&s->stall_timer, QEMU_CLOCK_VIRTUAL, stall_now, s);
    timer_init_ns(&s->charge_timer, QEMU_CLOCK_VIRTUAL, charge_cpu, s);
    scanout_device_set_load(s->parent_obj.controller, s->load);
    if (s->stall) {
        plan_stall(s);
    }
}

static int lcd_bus_stress_post_load(void *opaque, int version_id)
{
    LcdBusStress *s = opaque;

    if (s->stall_ns < 0 || s->stall_ns > INT64_MAX / 4) {
        return -EINVAL;
    }
    if (!s->cpu_stall) {
        timer_del(&s->charge_timer);
    }
    return 0;
}

static const VMStateDescription vmstate_lcd_bus_stress = {
    .name = TYPE_LCD_BUS_STRESS,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = lcd_bus_stress_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT8(load, LcdBusStress),
        VMSTATE_INT64(stall_ns, LcdBusStress),
        VMSTATE_TIMER(stall_timer, LcdBusStress),
        VMSTATE_TIMER(charge_timer, LcdBusStress),
        VMSTATE_UINT64(bus_cycles, LcdBusStress),
        VMSTATE_UINT64(charged_cycles, LcdBusStress),
        VMSTATE_END_OF_LIST()
    },
};

static void lcd_bus_stress_finalize(Object *obj)
{
    g_free(LCD_BUS_STRESS(obj)->stall);
}

static void lcd_bus_stress_class_init(ObjectClass *oc, void *data)
{
    ScanoutObserverClass *soc = SCANOUT_OBSERVER_CLASS(oc);

    DEVICE_CLASS(oc)->realize = lcd_bus_stress_realize;
    DEVICE_CLASS(oc)->vmsd = &vmstate_lcd_bus_stress;
    soc->frame_end = lcd_bus_stress_frame_end;
    soc->written = lcd_bus_stress_written;

    object_class_property_add(oc, "bus-load", "uint8", get_load, set_load,
                              NULL, NULL);
    object_class_property_set_description(oc, "bus-load",
        "Per cent of each memory's time that other masters ask for");
    object_class_property_add_str(oc, "stall", get_stall, set_stall);
    object_class_property_set_description(oc, "stall",
        "Keep the display off the bus: LENGTH@TIME, such as 2ms@100ms");
    object_class_property_add_bool(oc, "cpu-stall", get_cpu_stall,
                                   set_cpu_stall);
    object_class_property_set_description(oc, "cpu-stall",
        "Let the display's DMA slow an uncached CPU (needs -icount)");
}

static const TypeInfo lcd_bus_stress_types[] = {
    {
        .name = TYPE_LCD_BUS_STRESS,
        .parent = TYPE_SCANOUT_OBSERVER,
        .instance_size = sizeof(LcdBusStress),
        .instance_finalize = lcd_bus_stress_finalize,
        .class_init = lcd_bus_stress_class_init,
    },
};

DEFINE_TYPES(lcd_bus_stress_types)
