/*
 * AT91SAM9 Advanced Interrupt Controller (AIC)
 *
 * A source interrupts the processor if its priority is above that of the
 * interrupt being served. Reading IVR starts a service; writing EOICR ends it.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/aic.h"
#include "hw/qdev-properties.h"
#include "migration/vmstate.h"
#include "../mmio.h"
#include "trace.h"

REG32(SMR0, 0x000)
    FIELD(SMR, PRIOR, 0, 3)
    FIELD(SMR, EDGE, 5, 1)
    FIELD(SMR, HIGH, 6, 1)
REG32(SMR31, 0x07c)
REG32(SVR0, 0x080)
REG32(SVR31, 0x0fc)
REG32(IVR, 0x100)
REG32(FVR, 0x104)
REG32(ISR, 0x108)
REG32(IPR, 0x10c)
REG32(IMR, 0x110)
REG32(CISR, 0x114)
    FIELD(CISR, NFIQ, 0, 1)
    FIELD(CISR, NIRQ, 1, 1)
REG32(IECR, 0x120)
REG32(IDCR, 0x124)
REG32(ICCR, 0x128)
REG32(ISCR, 0x12c)
REG32(EOICR, 0x130)
REG32(SPU, 0x134)
REG32(DCR, 0x138)
    FIELD(DCR, PROT, 0, 1)
    FIELD(DCR, GMSK, 1, 1)
REG32(FFER, 0x140)
REG32(FFDR, 0x144)
REG32(FFSR, 0x148)

/* Source 0 is the FIQ, so ISR uses that number for "no interrupt". */
#define FIQ_SOURCE 0
#define NO_SOURCE 0

static int aic_priority(const AT91AicState *s, unsigned source)
{
    return FIELD_EX32(s->smr[source], SMR, PRIOR);
}

static bool aic_is_edge(const AT91AicState *s, unsigned source)
{
    return FIELD_EX32(s->smr[source], SMR, EDGE);
}

/* Only a pin has a polarity: internal sources are active high. */
static bool aic_input_active(const AT91AicState *s, unsigned source)
{
    bool active_high = !(s->external_sources & BIT(source)) ||
                       FIELD_EX32(s->smr[source], SMR, HIGH);

    return extract32(s->levels, source, 1) == active_high;
}

static uint32_t aic_pending(const AT91AicState *s)
{
    uint32_t pending = 0;

    for (unsigned i = 0; i < AT91_AIC_SOURCES; i++) {
        if (aic_is_edge(s, i) ? s->latched & BIT(i) : aic_input_active(s, i)) {
            pending |= BIT(i);
        }
    }
    return pending;
}

static uint32_t aic_fast_sources(const AT91AicState *s)
{
    return s->ffsr | BIT(FIQ_SOURCE);
}

/* The source that may interrupt now: the lowest number wins a tie. */
static unsigned aic_next_source(const AT91AicState *s, uint32_t pending)
{
    uint32_t candidates = pending & s->imr & ~aic_fast_sources(s);
    int to_beat = s->depth ? s->stack_priority[s->depth - 1] : -1;
    unsigned best = NO_SOURCE;

    for (; candidates; candidates &= candidates - 1) {
        unsigned source = ctz32(candidates);

        if (aic_priority(s, source) > to_beat) {
            to_beat = aic_priority(s, source);
            best = source;
        }
    }
    return best;
}

static uint32_t aic_cisr(const AT91AicState *s)
{
    uint32_t pending = aic_pending(s);
    uint32_t cisr = 0;

    if (FIELD_EX32(s->dcr, DCR, GMSK)) {
        return 0;
    }
    if (pending & s->imr & aic_fast_sources(s)) {
        cisr |= R_CISR_NFIQ_MASK;
    }
    if (aic_next_source(s, pending) != NO_SOURCE) {
        cisr |= R_CISR_NIRQ_MASK;
    }
    return cisr;
}

static void aic_update(AT91AicState *s)
{
    uint32_t cisr = aic_cisr(s);

    qemu_set_irq(s->irq, FIELD_EX32(cisr, CISR, NIRQ));
    qemu_set_irq(s->fiq, FIELD_EX32(cisr, CISR, NFIQ));
}

static void aic_set_input(void *opaque, int source, int level)
{
    AT91AicState *s = opaque;

    if (extract32(s->levels, source, 1) == !!level) {
        return;
    }
    s->levels ^= BIT(source);
    if (aic_is_edge(s, source) && aic_input_active(s, source)) {
        s->latched |= BIT(source);
    }
    aic_update(s);
}

/* Guess: a spurious interrupt puts nothing on the stack. */
static void aic_begin_service(AT91AicState *s)
{
    if (s->current == NO_SOURCE || s->depth == AT91_AIC_PRIORITIES) {
        return;
    }
    trace_at91_aic_begin_service(s->current, s->depth);
    s->stack_source[s->depth] = s->current;
    s->stack_priority[s->depth] = aic_priority(s, s->current);
    s->depth++;
    s->latched &= ~BIT(s->current);
}

static void aic_end_service(AT91AicState *s)
{
    if (s->depth) {
        s->depth--;
        trace_at91_aic_end_service(s->stack_source[s->depth], s->depth);
    }
    s->current = s->depth ? s->stack_source[s->depth - 1] : NO_SOURCE;
}

static uint32_t aic_read_ivr(AT91AicState *s)
{
    s->current = aic_next_source(s, aic_pending(s));
    /* Protect mode lets a debugger read IVR: a write starts the service. */
    if (!FIELD_EX32(s->dcr, DCR, PROT)) {
        aic_begin_service(s);
        aic_update(s);
    }
    return s->current == NO_SOURCE ? s->spu : s->svr[s->current];
}

static uint32_t aic_read_fvr(AT91AicState *s)
{
    bool pending = aic_pending(s) & s->imr & aic_fast_sources(s);

    s->latched &= ~BIT(FIQ_SOURCE);
    aic_update(s);
    return pending ? s->svr[FIQ_SOURCE] : s->spu;
}

static uint64_t aic_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91AicState *s = opaque;

    switch (offset) {
    case A_SMR0 ... A_SMR31:
        return s->smr[(offset - A_SMR0) / 4];
    case A_SVR0 ... A_SVR31:
        return s->svr[(offset - A_SVR0) / 4];
    case A_IVR:
        return aic_read_ivr(s);
    case A_FVR:
        return aic_read_fvr(s);
    case A_ISR:
        return s->current;
    case A_IPR:
        return aic_pending(s);
    case A_IMR:
        return s->imr;
    case A_CISR:
        return aic_cisr(s);
    case A_SPU:
        return s->spu;
    case A_DCR:
        return s->dcr;
    case A_FFSR:
        return s->ffsr;
    default:
        return at91_bad_read(s, offset);
    }
}

static void aic_write(void *opaque, hwaddr offset, uint64_t value,
                      unsigned size)
{
    AT91AicState *s = opaque;

    switch (offset) {
    case A_SMR0 ... A_SMR31:
        s->smr[(offset - A_SMR0) / 4] =
            value & (R_SMR_PRIOR_MASK | R_SMR_EDGE_MASK | R_SMR_HIGH_MASK);
        break;
    case A_SVR0 ... A_SVR31:
        s->svr[(offset - A_SVR0) / 4] = value;
        break;
    case A_IVR:
        if (FIELD_EX32(s->dcr, DCR, PROT)) {
            aic_begin_service(s);
        }
        break;
    case A_IECR:
        s->imr |= value;
        break;
    case A_IDCR:
        s->imr &= ~value;
        break;
    case A_ICCR:
        s->latched &= ~value;
        break;
    case A_ISCR:
        s->latched |= value;
        break;
    case A_EOICR:
        aic_end_service(s);
        break;
    case A_SPU:
        s->spu = value;
        break;
    case A_DCR:
        s->dcr = value & (R_DCR_PROT_MASK | R_DCR_GMSK_MASK);
        break;
    case A_FFER:
        s->ffsr |= value & ~BIT(FIQ_SOURCE);
        break;
    case A_FFDR:
        s->ffsr &= ~value;
        break;
    default:
        at91_bad_write(s, offset);
    }
    aic_update(s);
}

static const MemoryRegionOps aic_ops = AT91_REGISTER_OPS(aic_read, aic_write);

static void at91_aic_reset_enter(Object *obj, ResetType type)
{
    AT91AicState *s = AT91_AIC(obj);

    memset(s->smr, 0, sizeof(s->smr));
    memset(s->svr, 0, sizeof(s->svr));
    s->imr = 0;
    s->spu = 0;
    s->dcr = 0;
    s->ffsr = 0;
    s->latched = 0;
    s->depth = 0;
    s->current = NO_SOURCE;
}

static void at91_aic_reset_hold(Object *obj, ResetType type)
{
    aic_update(AT91_AIC(obj));
}

static void at91_aic_init(Object *obj)
{
    AT91AicState *s = AT91_AIC(obj);

    at91_init_mmio(obj, &s->iomem, &aic_ops, 0x200);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->fiq);
    qdev_init_gpio_in(DEVICE(obj), aic_set_input, AT91_AIC_SOURCES);
}

static void at91_aic_realize(DeviceState *dev, Error **errp)
{
    AT91AicState *s = AT91_AIC(dev);

    s->external_sources |= BIT(FIQ_SOURCE);
    s->levels = s->external_sources;
}

static int at91_aic_post_load(void *opaque, int version_id)
{
    AT91AicState *s = opaque;

    if (s->depth > AT91_AIC_PRIORITIES || s->current >= AT91_AIC_SOURCES) {
        return -EINVAL;
    }
    for (unsigned i = 0; i < s->depth; i++) {
        if (s->stack_source[i] >= AT91_AIC_SOURCES) {
            return -EINVAL;
        }
    }
    return 0;
}

static const VMStateDescription vmstate_at91_aic = {
    .name = TYPE_AT91_AIC,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = at91_aic_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32_ARRAY(smr, AT91AicState, AT91_AIC_SOURCES),
        VMSTATE_UINT32_ARRAY(svr, AT91AicState, AT91_AIC_SOURCES),
        VMSTATE_UINT32(imr, AT91AicState),
        VMSTATE_UINT32(spu, AT91AicState),
        VMSTATE_UINT32(dcr, AT91AicState),
        VMSTATE_UINT32(ffsr, AT91AicState),
        VMSTATE_UINT32(levels, AT91AicState),
        VMSTATE_UINT32(latched, AT91AicState),
        VMSTATE_UINT8_ARRAY(stack_source, AT91AicState, AT91_AIC_PRIORITIES),
        VMSTATE_UINT8_ARRAY(stack_priority, AT91AicState, AT91_AIC_PRIORITIES),
        VMSTATE_UINT8(depth, AT91AicState),
        VMSTATE_UINT8(current, AT91AicState),
        VMSTATE_END_OF_LIST()
    }
};

static const Property at91_aic_properties[] = {
    DEFINE_PROP_UINT32("external-sources", AT91AicState, external_sources, 0),
};

static void at91_aic_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91 Advanced Interrupt Controller";
    dc->realize = at91_aic_realize;
    dc->vmsd = &vmstate_at91_aic;
    device_class_set_props(dc, at91_aic_properties);
    rc->phases.enter = at91_aic_reset_enter;
    rc->phases.hold = at91_aic_reset_hold;
}

static const TypeInfo at91_aic_types[] = {
    {
        .name = TYPE_AT91_AIC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91AicState),
        .instance_init = at91_aic_init,
        .class_init = at91_aic_class_init,
    },
};

DEFINE_TYPES(at91_aic_types)
