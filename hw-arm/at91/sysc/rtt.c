/*
 * AT91SAM9 Real-time Timer (RTT)
 *
 * The QEMU timer runs only while an interrupt is enabled and not yet raised,
 * so however short the period, each wake-up costs the guest a read of SR.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/rtt.h"
#include "../mmio.h"

REG32(MR, 0x0)
    FIELD(MR, RTPRES, 0, 16)
    FIELD(MR, IEN, 16, 2)       /* in the order of the bits of SR */
    FIELD(MR, RTTRST, 18, 1)
REG32(AR, 0x4)
REG32(VR, 0x8)
REG32(SR, 0xc)
    FIELD(SR, ALMS, 0, 1)
    FIELD(SR, RTTINC, 1, 1)

#define MR_POWER_ON 0x8000

static uint32_t rtt_prescaler(const AT91RttState *s)
{
    return FIELD_EX32(s->mr, MR, RTPRES) ?: 1 << R_MR_RTPRES_LENGTH;
}

/* Guess: the alarm goes off as the counter reaches AR + 1. */
static uint64_t rtt_ticks_to_alarm(const AT91RttState *s)
{
    return (uint64_t)(s->ar - s->vr) + 1;
}

static void rtt_sync(AT91RttState *s)
{
    uint64_t ticks = at91_timebase_take(&s->slck, &s->counted,
                                        rtt_prescaler(s));

    if (ticks) {
        s->sr |= R_SR_RTTINC_MASK;
    }
    if (ticks >= rtt_ticks_to_alarm(s)) {
        s->sr |= R_SR_ALMS_MASK;
    }
    s->vr += ticks;
}

static void rtt_update(AT91RttState *s)
{
    uint32_t enabled = FIELD_EX32(s->mr, MR, IEN);
    bool raised = s->sr & enabled;
    uint64_t cycle = AT91_NEVER;

    if (enabled && !raised) {
        uint64_t ticks = enabled & R_SR_RTTINC_MASK ? 1 : rtt_ticks_to_alarm(s);

        cycle = s->counted + ticks * rtt_prescaler(s);
    }
    at91_timer_arm(&s->timer, at91_timebase_deadline(&s->slck, cycle));
    qemu_set_irq(s->irq, raised);
}

static void rtt_catch_up(void *opaque)
{
    rtt_sync(opaque);
    rtt_update(opaque);
}

static uint64_t rtt_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91RttState *s = opaque;
    uint32_t sr;

    rtt_sync(s);
    switch (offset) {
    case A_MR:
        return s->mr;
    case A_AR:
        return s->ar;
    case A_VR:
        return s->vr;
    case A_SR:
        sr = s->sr;
        s->sr = 0;
        rtt_update(s);
        return sr;
    default:
        return at91_bad_read(s, offset);
    }
}

static void rtt_write_mr(AT91RttState *s, uint32_t value)
{
    uint32_t changed = s->mr ^ value;

    s->mr = value & (R_MR_RTPRES_MASK | R_MR_IEN_MASK);
    if (FIELD_EX32(value, MR, RTTRST)) {
        s->vr = 0;
    }
    if (FIELD_EX32(value, MR, RTTRST) || FIELD_EX32(changed, MR, RTPRES)) {
        s->counted = at91_timebase_now(&s->slck);
    }
}

static void rtt_write(void *opaque, hwaddr offset, uint64_t value,
                      unsigned size)
{
    AT91RttState *s = opaque;

    rtt_sync(s);
    switch (offset) {
    case A_MR:
        rtt_write_mr(s, value);
        break;
    case A_AR:
        s->ar = value;
        break;
    default:
        at91_bad_write(s, offset);
    }
    rtt_update(s);
}

static const MemoryRegionOps rtt_ops = AT91_REGISTER_OPS(rtt_read, rtt_write);

static void at91_rtt_init(Object *obj)
{
    AT91RttState *s = AT91_RTT(obj);

    at91_init_mmio(obj, &s->iomem, &rtt_ops, 0x10);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    at91_timebase_init(&s->slck, DEVICE(obj), "slck", rtt_catch_up);
    timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, rtt_catch_up, s);
    s->mr = MR_POWER_ON;
    s->ar = UINT32_MAX;
}

static const VMStateDescription vmstate_at91_rtt = {
    .name = TYPE_AT91_RTT,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(timer, AT91RttState),
        VMSTATE_AT91_TIMEBASE(slck, AT91RttState),
        VMSTATE_UINT64(counted, AT91RttState),
        VMSTATE_UINT32(mr, AT91RttState),
        VMSTATE_UINT32(ar, AT91RttState),
        VMSTATE_UINT32(vr, AT91RttState),
        VMSTATE_UINT32(sr, AT91RttState),
        VMSTATE_END_OF_LIST()
    }
};

static void at91_rtt_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "AT91 Real-time Timer";
    dc->vmsd = &vmstate_at91_rtt;
}

static const TypeInfo at91_rtt_types[] = {
    {
        .name = TYPE_AT91_RTT,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91RttState),
        .instance_init = at91_rtt_init,
        .class_init = at91_rtt_class_init,
    },
};

DEFINE_TYPES(at91_rtt_types)
