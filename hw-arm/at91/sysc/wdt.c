/*
 * AT91SAM9 Watchdog Timer (WDT)
 *
 * A 12-bit counter runs down at 256 Hz, which also bounds the rate of the QEMU
 * timer. A fault that should reset the chip does what QEMU's -action watchdog
 * says; a reset of the processor alone (WDRPROC) is not modelled.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/wdt.h"
#include "hw/qdev-properties.h"
#include "system/watchdog.h"
#include "../mmio.h"
#include "trace.h"

REG32(CR, 0x0)
    FIELD(CR, WDRSTT, 0, 1)
REG32(MR, 0x4)
    FIELD(MR, WDV, 0, 12)
    FIELD(MR, WDFIEN, 12, 1)
    FIELD(MR, WDRSTEN, 13, 1)
    FIELD(MR, WDDIS, 15, 1)
    FIELD(MR, WDD, 16, 12)
REG32(SR, 0x8)
    FIELD(SR, WDUNF, 0, 1)
    FIELD(SR, WDERR, 1, 1)

#define MR_BITS 0x3fffffff
#define MR_RESET 0x3fff2fff
#define PRESCALER 128

static bool wdt_is_running(const AT91WdtState *s)
{
    return !FIELD_EX32(s->mr, MR, WDDIS);
}

static uint32_t wdt_period(const AT91WdtState *s)
{
    return (FIELD_EX32(s->mr, MR, WDV) + 1) * PRESCALER;
}

static void wdt_fault(AT91WdtState *s, uint32_t cause)
{
    trace_at91_wdt_fault(cause);
    s->sr |= cause;
    if (FIELD_EX32(s->mr, MR, WDRSTEN)) {
        if (get_watchdog_action() == WATCHDOG_ACTION_RESET) {
            qemu_irq_pulse(s->fault);
        }
        watchdog_perform_action();
    }
}

static void wdt_sync(AT91WdtState *s)
{
    if (wdt_is_running(s) &&
        at91_timebase_take(&s->slck, &s->loaded_at, wdt_period(s))) {
        wdt_fault(s, R_SR_WDUNF_MASK);
    }
}

static void wdt_update(AT91WdtState *s)
{
    uint64_t cycle = wdt_is_running(s) ? s->loaded_at + wdt_period(s)
                                       : AT91_NEVER;

    at91_timer_arm(&s->timer, at91_timebase_deadline(&s->slck, cycle));
    qemu_set_irq(s->irq, s->sr && FIELD_EX32(s->mr, MR, WDFIEN));
}

static void wdt_catch_up(void *opaque)
{
    wdt_sync(opaque);
    wdt_update(opaque);
}

/* Feeding the watchdog while the counter is above WDD is a fault too. */
static void wdt_feed(AT91WdtState *s)
{
    uint64_t now = at91_timebase_now(&s->slck);
    uint64_t ticks = (now - s->loaded_at) / PRESCALER;

    if (wdt_is_running(s) &&
        FIELD_EX32(s->mr, MR, WDV) > FIELD_EX32(s->mr, MR, WDD) + ticks) {
        wdt_fault(s, R_SR_WDERR_MASK);
    }
    s->loaded_at = now;
}

/* Guess: MR takes one write after a reset, and ignores the rest. */
static void wdt_write_mr(AT91WdtState *s, uint32_t value)
{
    if (s->mr_written) {
        if (value != s->mr) {
            qemu_log_mask(LOG_GUEST_ERROR, "%s: MR can be written only once\n",
                          TYPE_AT91_WDT);
        }
        return;
    }
    s->mr = value & MR_BITS;
    s->mr_written = true;
    s->loaded_at = at91_timebase_now(&s->slck);
}

static uint64_t wdt_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91WdtState *s = opaque;
    uint32_t sr;

    switch (offset) {
    case A_MR:
        return s->mr;
    case A_SR:
        wdt_sync(s);
        sr = s->sr;
        s->sr = 0;
        wdt_update(s);
        return sr;
    default:
        return at91_bad_read(s, offset);
    }
}

static void wdt_write(void *opaque, hwaddr offset, uint64_t value,
                      unsigned size)
{
    AT91WdtState *s = opaque;

    wdt_sync(s);
    switch (offset) {
    case A_CR:
        if (at91_check_key(s, value) && FIELD_EX32(value, CR, WDRSTT)) {
            wdt_feed(s);
        }
        break;
    case A_MR:
        wdt_write_mr(s, value);
        break;
    default:
        at91_bad_write(s, offset);
    }
    wdt_update(s);
}

static const MemoryRegionOps wdt_ops = AT91_REGISTER_OPS(wdt_read, wdt_write);

static void at91_wdt_reset_enter(Object *obj, ResetType type)
{
    AT91WdtState *s = AT91_WDT(obj);

    s->mr = FIELD_DP32(MR_RESET, MR, WDDIS, s->preset_disabled);
    s->mr_written = s->preset_disabled;
    s->sr = 0;
    s->loaded_at = at91_timebase_now(&s->slck);
}

static void at91_wdt_reset_hold(Object *obj, ResetType type)
{
    wdt_update(AT91_WDT(obj));
}

static void at91_wdt_init(Object *obj)
{
    AT91WdtState *s = AT91_WDT(obj);

    at91_init_mmio(obj, &s->iomem, &wdt_ops, 0x10);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    qdev_init_gpio_out_named(DEVICE(obj), &s->fault, "fault", 1);
    at91_timebase_init(&s->slck, DEVICE(obj), "slck", wdt_catch_up);
    timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, wdt_catch_up, s);
}

static const VMStateDescription vmstate_at91_wdt = {
    .name = TYPE_AT91_WDT,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(timer, AT91WdtState),
        VMSTATE_AT91_TIMEBASE(slck, AT91WdtState),
        VMSTATE_UINT64(loaded_at, AT91WdtState),
        VMSTATE_UINT32(mr, AT91WdtState),
        VMSTATE_UINT32(sr, AT91WdtState),
        VMSTATE_BOOL(mr_written, AT91WdtState),
        VMSTATE_END_OF_LIST()
    }
};

static const Property at91_wdt_properties[] = {
    DEFINE_PROP_BOOL("preset-disabled", AT91WdtState, preset_disabled, false),
};

static void at91_wdt_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91 Watchdog Timer";
    dc->vmsd = &vmstate_at91_wdt;
    device_class_set_props(dc, at91_wdt_properties);
    rc->phases.enter = at91_wdt_reset_enter;
    rc->phases.hold = at91_wdt_reset_hold;
}

static const TypeInfo at91_wdt_types[] = {
    {
        .name = TYPE_AT91_WDT,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91WdtState),
        .instance_init = at91_wdt_init,
        .class_init = at91_wdt_class_init,
    },
};

DEFINE_TYPES(at91_wdt_types)
