/*
 * AT91SAM9 Periodic Interval Timer (PIT)
 *
 * The QEMU timer runs only while the interrupt is enabled and not yet raised,
 * so however short the period, each wake-up costs the guest a read of PIVR.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/pit.h"
#include "../mmio.h"

REG32(MR, 0x0)
    FIELD(MR, PIV, 0, 20)
    FIELD(MR, PITEN, 24, 1)
    FIELD(MR, PITIEN, 25, 1)
REG32(SR, 0x4)
REG32(PIVR, 0x8)
REG32(PIIR, 0xc)
    FIELD(PIIR, CPIV, 0, 20)
    FIELD(PIIR, PICNT, 20, 12)

#define PRESCALER 16

/* Once PITEN is cleared, the counter still finishes its period. */
static bool pit_is_running(const AT91PitState *s)
{
    return FIELD_EX32(s->mr, MR, PITEN) || s->cpiv;
}

/* A counter that is already beyond PIV has to overflow first. */
static uint32_t pit_ticks_left(const AT91PitState *s)
{
    return ((FIELD_EX32(s->mr, MR, PIV) - s->cpiv) & R_PIIR_CPIV_MASK) + 1;
}

static void pit_sync(AT91PitState *s)
{
    uint64_t ticks = at91_timebase_take(&s->mck, &s->counted, PRESCALER);
    uint32_t period = FIELD_EX32(s->mr, MR, PIV) + 1;
    uint32_t left = pit_ticks_left(s);

    if (!pit_is_running(s)) {
        return;
    }
    if (ticks < left) {
        s->cpiv = (s->cpiv + ticks) & R_PIIR_CPIV_MASK;
        return;
    }
    ticks = FIELD_EX32(s->mr, MR, PITEN) ? ticks - left : 0;
    s->cpiv = ticks % period;
    s->picnt += 1 + ticks / period;
    s->pits = true;
}

static void pit_update(AT91PitState *s)
{
    bool enabled = FIELD_EX32(s->mr, MR, PITIEN);
    uint64_t cycle = AT91_NEVER;

    if (enabled && !s->pits && pit_is_running(s)) {
        cycle = s->counted + pit_ticks_left(s) * PRESCALER;
    }
    at91_timer_arm(&s->timer, at91_timebase_deadline(&s->mck, cycle));
    qemu_set_irq(s->irq, enabled && s->pits);
}

static void pit_catch_up(void *opaque)
{
    pit_sync(opaque);
    pit_update(opaque);
}

static uint64_t pit_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91PitState *s = opaque;
    uint32_t value;

    pit_sync(s);
    switch (offset) {
    case A_MR:
        value = s->mr;
        break;
    case A_SR:
        value = s->pits;
        break;
    case A_PIVR:
    case A_PIIR:
        value = s->picnt << R_PIIR_PICNT_SHIFT | s->cpiv;
        break;
    default:
        value = at91_bad_read(s, offset);
    }
    if (offset == A_PIVR) {
        s->picnt = 0;
        s->pits = false;
    }
    pit_update(s);
    return value;
}

static void pit_write(void *opaque, hwaddr offset, uint64_t value,
                      unsigned size)
{
    AT91PitState *s = opaque;

    if (offset != A_MR) {
        at91_bad_write(s, offset);
        return;
    }
    pit_sync(s);
    s->mr = value & (R_MR_PIV_MASK | R_MR_PITEN_MASK | R_MR_PITIEN_MASK);
    pit_update(s);
}

static const MemoryRegionOps pit_ops = AT91_REGISTER_OPS(pit_read, pit_write);

static void at91_pit_reset_enter(Object *obj, ResetType type)
{
    AT91PitState *s = AT91_PIT(obj);

    s->counted = at91_timebase_now(&s->mck);
    s->mr = R_MR_PIV_MASK;
    s->cpiv = 0;
    s->picnt = 0;
    s->pits = false;
}

static void at91_pit_reset_hold(Object *obj, ResetType type)
{
    pit_update(AT91_PIT(obj));
}

static void at91_pit_init(Object *obj)
{
    AT91PitState *s = AT91_PIT(obj);

    at91_init_mmio(obj, &s->iomem, &pit_ops, 0x10);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    at91_timebase_init(&s->mck, DEVICE(obj), "mck", pit_catch_up);
    timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, pit_catch_up, s);
}

static const VMStateDescription vmstate_at91_pit = {
    .name = TYPE_AT91_PIT,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(timer, AT91PitState),
        VMSTATE_AT91_TIMEBASE(mck, AT91PitState),
        VMSTATE_UINT64(counted, AT91PitState),
        VMSTATE_UINT32(mr, AT91PitState),
        VMSTATE_UINT32(cpiv, AT91PitState),
        VMSTATE_UINT32(picnt, AT91PitState),
        VMSTATE_BOOL(pits, AT91PitState),
        VMSTATE_END_OF_LIST()
    }
};

static void at91_pit_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91 Periodic Interval Timer";
    dc->vmsd = &vmstate_at91_pit;
    rc->phases.enter = at91_pit_reset_enter;
    rc->phases.hold = at91_pit_reset_hold;
}

static const TypeInfo at91_pit_types[] = {
    {
        .name = TYPE_AT91_PIT,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91PitState),
        .instance_init = at91_pit_init,
        .class_init = at91_pit_class_init,
    },
};

DEFINE_TYPES(at91_pit_types)
