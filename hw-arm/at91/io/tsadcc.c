/*
 * AT91SAM9 Touch Screen ADC Controller, with its touch screen
 *
 * A sequence of conversions takes no time, and the pen does not bounce. The
 * inputs that are not the touch screen's read 0. Not modelled: the PDC, the
 * external trigger, and the SAM9G45's pressure measurement and manual mode.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/tsadcc.h"
#include "hw/irq.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "qapi/error.h"
#include "qemu/log.h"
#include "../mmio.h"
#include "trace.h"

REG32(CR, 0x00)
    FIELD(CR, SWRST, 0, 1)
    FIELD(CR, START, 1, 1)
REG32(MR, 0x04)
    FIELD(MR, TSAMOD, 0, 2)
    FIELD(MR, LOWRES, 4, 1)
    FIELD(MR, PENDET, 6, 1)
    FIELD(MR, PRESCAL, 8, 8)
REG32(TRGR, 0x08)
    FIELD(TRGR, TRGMOD, 0, 3)
    FIELD(TRGR, TRGPER, 16, 16)
REG32(TSR, 0x0c)
REG32(CHER, 0x10)
REG32(CHDR, 0x14)
REG32(CHSR, 0x18)
REG32(SR, 0x1c)
    FIELD(SR, OVRE, 8, 8)
    FIELD(SR, DRDY, 16, 1)
    FIELD(SR, GOVRE, 17, 1)
    FIELD(SR, PENCNT, 20, 1)
    FIELD(SR, NOCNT, 21, 1)
REG32(LCDR, 0x20)
REG32(IER, 0x24)
REG32(IDR, 0x28)
REG32(IMR, 0x2c)
REG32(CDR0, 0x30)
REG32(CDR7, 0x4c)

#define SR_PEN_EVENTS (R_SR_PENCNT_MASK | R_SR_NOCNT_MASK)

#define TSAMOD_ADC_ONLY 0
#define TRGMOD_PEN 4
#define TRGMOD_PERIODIC 5
#define TRGMOD_CONTINUOUS 6

/* In touch screen mode, the first four results */
enum { CHANNEL_Y_SPAN, CHANNEL_Y, CHANNEL_X_SPAN, CHANNEL_X, TOUCH_CHANNELS };

#define FULL_SCALE 1023

/* Guess: no sequence is faster than this. It also bounds the timer's rate. */
#define MIN_PERIOD_NS (100 * SCALE_US)

static void at91_tsadcc_update_irq(AT91TSADCCState *s)
{
    qemu_set_irq(s->irq, !!(s->sr & s->imr));
}

/*
 * Guess: the plate has no margins, and values rise to the right and downwards.
 * A position stays below its span, so their ratio fits in ten bits.
 */
static uint32_t at91_tsadcc_touch_sample(AT91TSADCCState *s, unsigned channel)
{
    switch (channel) {
    case CHANNEL_X:
        return touch_plate_position(&s->plate, INPUT_AXIS_X, 0, FULL_SCALE - 1);
    case CHANNEL_Y:
        return touch_plate_position(&s->plate, INPUT_AXIS_Y, 0, FULL_SCALE - 1);
    default:
        return FULL_SCALE;
    }
}

static void at91_tsadcc_convert(AT91TSADCCState *s)
{
    bool touch_mode = FIELD_EX32(s->mr, MR, TSAMOD) != TSAMOD_ADC_ONLY;

    for (unsigned n = 0; n < s->num_channels; n++) {
        bool touch = touch_mode && n < TOUCH_CHANNELS;
        uint32_t sample = touch ? at91_tsadcc_touch_sample(s, n) : 0;

        if (!touch && !(s->chsr & BIT(n))) {
            continue;
        }
        s->lcdr = s->cdr[n] = sample >> (FIELD_EX32(s->mr, MR, LOWRES) ? 2 : 0);
        trace_at91_tsadcc_convert(n, s->lcdr);
        if (s->sr & BIT(n)) {
            s->sr |= BIT(R_SR_OVRE_SHIFT + n);
        }
        if (FIELD_EX32(s->sr, SR, DRDY)) {
            s->sr |= R_SR_GOVRE_MASK;
        }
        s->sr |= BIT(n) | R_SR_DRDY_MASK;
    }
}

/* The time between triggers, or 0 if they do not repeat */
static int64_t at91_tsadcc_period_ns(AT91TSADCCState *s)
{
    unsigned mode = FIELD_EX32(s->trgr, TRGR, TRGMOD);
    uint64_t cycles = 2 * (FIELD_EX32(s->mr, MR, PRESCAL) + 1);

    if (!clock_is_enabled(s->clk) ||
        (mode != TRGMOD_PERIODIC && mode != TRGMOD_CONTINUOUS)) {
        return 0;
    }
    if (mode == TRGMOD_PERIODIC) {
        cycles *= FIELD_EX32(s->trgr, TRGR, TRGPER) + 1;
    }
    return MAX(clock_ticks_to_ns(s->clk, cycles), MIN_PERIOD_NS);
}

/* Arm the timer for the first trigger to come, of those after @anchor_ns. */
static void at91_tsadcc_schedule(AT91TSADCCState *s, int64_t anchor_ns)
{
    int64_t now = qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
    int64_t period = at91_tsadcc_period_ns(s);

    if (period) {
        s->next_trigger_ns = now + period - MAX(now - anchor_ns, 0) % period;
        timer_mod(&s->timer, s->next_trigger_ns);
    } else {
        timer_del(&s->timer);
    }
}

static void at91_tsadcc_restart(AT91TSADCCState *s)
{
    at91_tsadcc_schedule(s, qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL));
}

static void at91_tsadcc_trigger(void *opaque)
{
    AT91TSADCCState *s = opaque;

    at91_tsadcc_convert(s);
    at91_tsadcc_schedule(s, s->next_trigger_ns);
    at91_tsadcc_update_irq(s);
}

static void at91_tsadcc_clock_changed(void *opaque, ClockEvent event)
{
    at91_tsadcc_restart(opaque);
}

/*
 * A script can tap faster than any finger, and Linux would miss the release
 * if it found both flags at once. So an event waits until the last is read.
 */
static void at91_tsadcc_detect_pen(AT91TSADCCState *s)
{
    if (!FIELD_EX32(s->mr, MR, PENDET) || s->sr & SR_PEN_EVENTS ||
        s->pen_detected == s->plate.pressed) {
        return;
    }
    s->pen_detected = s->plate.pressed;
    s->sr |= s->pen_detected ? R_SR_PENCNT_MASK : R_SR_NOCNT_MASK;
    if (s->pen_detected && FIELD_EX32(s->trgr, TRGR, TRGMOD) == TRGMOD_PEN) {
        at91_tsadcc_convert(s);
    }
}

static void at91_tsadcc_set_contact(void *opaque, int line, int level)
{
    AT91TSADCCState *s = opaque;

    at91_tsadcc_detect_pen(s);
    at91_tsadcc_update_irq(s);
}

static void at91_tsadcc_reset_registers(AT91TSADCCState *s)
{
    timer_del(&s->timer);
    s->mr = 0;
    s->trgr = 0;
    s->tsr = 0;
    s->chsr = 0;
    s->sr = 0;
    s->imr = 0;
    s->lcdr = 0;
    memset(s->cdr, 0, sizeof(s->cdr));
    s->pen_detected = false;
}

static uint64_t at91_tsadcc_read(void *opaque, hwaddr addr, unsigned size)
{
    AT91TSADCCState *s = opaque;
    uint32_t value;

    switch (addr) {
    case A_MR:
        return s->mr;
    case A_TRGR:
        return s->trgr;
    case A_TSR:
        return s->tsr;
    case A_CHSR:
        return s->chsr;
    case A_IMR:
        return s->imr;
    case A_SR:
        value = s->sr;
        s->sr &= ~(R_SR_OVRE_MASK | R_SR_GOVRE_MASK | SR_PEN_EVENTS);
        at91_tsadcc_detect_pen(s);
        break;
    case A_LCDR:
        value = s->lcdr;
        s->sr &= ~R_SR_DRDY_MASK;
        break;
    case A_CDR0 ... A_CDR7:
        value = s->cdr[(addr - A_CDR0) / 4];
        s->sr &= ~BIT((addr - A_CDR0) / 4);
        break;
    default:
        qemu_log_mask(LOG_UNIMP, "at91-tsadcc: nothing to read at 0x%"
                      HWADDR_PRIx "\n", addr);
        return 0;
    }
    at91_tsadcc_update_irq(s);
    return value;
}

static void at91_tsadcc_write(void *opaque, hwaddr addr, uint64_t value,
                              unsigned size)
{
    AT91TSADCCState *s = opaque;

    switch (addr) {
    case A_CR:
        if (FIELD_EX32(value, CR, SWRST)) {
            at91_tsadcc_reset_registers(s);
        } else if (FIELD_EX32(value, CR, START)) {
            at91_tsadcc_convert(s);
        }
        break;
    case A_MR:
        s->mr = value;
        at91_tsadcc_detect_pen(s);
        break;
    case A_TRGR:
        s->trgr = value & (R_TRGR_TRGMOD_MASK | R_TRGR_TRGPER_MASK);
        at91_tsadcc_restart(s);
        break;
    case A_TSR:
        s->tsr = value;
        break;
    case A_CHER:
        s->chsr |= extract32(value, 0, s->num_channels);
        break;
    case A_CHDR:
        s->chsr &= ~value;
        break;
    case A_IER:
        s->imr |= value;
        break;
    case A_IDR:
        s->imr &= ~value;
        break;
    default:
        qemu_log_mask(LOG_UNIMP, "at91-tsadcc: nothing to write at 0x%"
                      HWADDR_PRIx "\n", addr);
        break;
    }
    at91_tsadcc_update_irq(s);
}

static const MemoryRegionOps at91_tsadcc_ops =
    AT91_REGISTER_OPS(at91_tsadcc_read, at91_tsadcc_write);

static void at91_tsadcc_reset_enter(Object *obj, ResetType type)
{
    at91_tsadcc_reset_registers(AT91_TSADCC(obj));
}

static void at91_tsadcc_reset_hold(Object *obj, ResetType type)
{
    at91_tsadcc_update_irq(AT91_TSADCC(obj));
}

static void at91_tsadcc_init(Object *obj)
{
    AT91TSADCCState *s = AT91_TSADCC(obj);

    at91_init_mmio(obj, &s->iomem, &at91_tsadcc_ops, 0x4000);
    sysbus_init_irq(SYS_BUS_DEVICE(s), &s->irq);
    s->clk = qdev_init_clock_in(DEVICE(s), "clk", at91_tsadcc_clock_changed, s,
                                ClockUpdate);
    object_initialize_child(obj, "plate", &s->plate, TYPE_TOUCH_PLATE);
    qdev_init_gpio_in_named(DEVICE(s), at91_tsadcc_set_contact, "contact", 1);
}

static void at91_tsadcc_realize(DeviceState *dev, Error **errp)
{
    AT91TSADCCState *s = AT91_TSADCC(dev);

    if (s->num_channels < TOUCH_CHANNELS ||
        s->num_channels > AT91_TSADCC_MAX_CHANNELS) {
        error_setg(errp, "'channels' must be %d to %d", TOUCH_CHANNELS,
                   AT91_TSADCC_MAX_CHANNELS);
        return;
    }
    if (!qdev_realize(DEVICE(&s->plate), NULL, errp)) {
        return;
    }
    qdev_connect_gpio_out(DEVICE(&s->plate), 0,
                          qdev_get_gpio_in_named(dev, "contact", 0));
    timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, at91_tsadcc_trigger, s);
}

static int at91_tsadcc_post_load(void *opaque, int version_id)
{
    AT91TSADCCState *s = opaque;

    return s->next_trigger_ns < 0 ? -EINVAL : 0;
}

static const VMStateDescription vmstate_at91_tsadcc = {
    .name = TYPE_AT91_TSADCC,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = at91_tsadcc_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_CLOCK(clk, AT91TSADCCState),
        VMSTATE_TIMER(timer, AT91TSADCCState),
        VMSTATE_UINT32(mr, AT91TSADCCState),
        VMSTATE_UINT32(trgr, AT91TSADCCState),
        VMSTATE_UINT32(tsr, AT91TSADCCState),
        VMSTATE_UINT32(chsr, AT91TSADCCState),
        VMSTATE_UINT32(sr, AT91TSADCCState),
        VMSTATE_UINT32(imr, AT91TSADCCState),
        VMSTATE_UINT32(lcdr, AT91TSADCCState),
        VMSTATE_UINT32_ARRAY(cdr, AT91TSADCCState, AT91_TSADCC_MAX_CHANNELS),
        VMSTATE_INT64(next_trigger_ns, AT91TSADCCState),
        VMSTATE_BOOL(pen_detected, AT91TSADCCState),
        VMSTATE_END_OF_LIST()
    },
};

static const Property at91_tsadcc_properties[] = {
    DEFINE_PROP_UINT8("channels", AT91TSADCCState, num_channels,
                      AT91_TSADCC_MAX_CHANNELS),
};

static void at91_tsadcc_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91SAM9 touch screen ADC controller";
    dc->realize = at91_tsadcc_realize;
    dc->vmsd = &vmstate_at91_tsadcc;
    device_class_set_props(dc, at91_tsadcc_properties);
    rc->phases.enter = at91_tsadcc_reset_enter;
    rc->phases.hold = at91_tsadcc_reset_hold;
}

static const TypeInfo at91_tsadcc_types[] = {
    {
        .name = TYPE_AT91_TSADCC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91TSADCCState),
        .instance_init = at91_tsadcc_init,
        .class_init = at91_tsadcc_class_init,
    },
};

DEFINE_TYPES(at91_tsadcc_types)
