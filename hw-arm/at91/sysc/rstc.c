/*
 * AT91SAM9 Reset Controller (RSTC)
 *
 * The NRST pin goes nowhere and always reads high. A reset from QEMU's monitor
 * is reported as a press of the reset button.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/rstc.h"
#include "migration/vmstate.h"
#include "system/runstate.h"
#include "../mmio.h"

REG32(CR, 0x0)
    FIELD(CR, PROCRST, 0, 1)
    FIELD(CR, PERRST, 2, 1)
REG32(SR, 0x4)
    FIELD(SR, RSTTYP, 8, 3)
    FIELD(SR, NRSTL, 16, 1)
REG32(MR, 0x8)

#define MR_BITS 0x00000f11

enum { CAUSE_GENERAL, CAUSE_WAKEUP, CAUSE_WDT, CAUSE_SOFTWARE, CAUSE_USER };

static uint64_t rstc_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91RstcState *s = opaque;

    switch (offset) {
    case A_SR:
        return FIELD_DP32(R_SR_NRSTL_MASK, SR, RSTTYP, s->cause);
    case A_MR:
        return s->mr;
    default:
        return at91_bad_read(s, offset);
    }
}

static void rstc_write_cr(AT91RstcState *s, uint32_t cr)
{
    if (FIELD_EX32(cr, CR, PROCRST) != FIELD_EX32(cr, CR, PERRST)) {
        qemu_log_mask(LOG_UNIMP, "%s: the processor and the peripherals can "
                      "only be reset together\n", TYPE_AT91_RSTC);
    }
    if (FIELD_EX32(cr, CR, PROCRST)) {
        s->next_cause = CAUSE_SOFTWARE;
        qemu_system_reset_request(SHUTDOWN_CAUSE_GUEST_RESET);
    }
}

static void rstc_write(void *opaque, hwaddr offset, uint64_t value,
                       unsigned size)
{
    AT91RstcState *s = opaque;

    if (!at91_check_key(s, value)) {
        return;
    }
    switch (offset) {
    case A_CR:
        rstc_write_cr(s, value);
        break;
    case A_MR:
        s->mr = value & MR_BITS;
        break;
    default:
        at91_bad_write(s, offset);
    }
}

static const MemoryRegionOps rstc_ops =
    AT91_REGISTER_OPS(rstc_read, rstc_write);

static void rstc_wdt_fault(void *opaque, int line, int level)
{
    AT91RstcState *s = opaque;

    if (level) {
        s->next_cause = CAUSE_WDT;
    }
}

/* MR is on the backup supply, and keeps its value. */
static void at91_rstc_reset_enter(Object *obj, ResetType type)
{
    AT91RstcState *s = AT91_RSTC(obj);

    s->cause = s->next_cause;
    s->next_cause = CAUSE_USER;
}

static void at91_rstc_init(Object *obj)
{
    AT91RstcState *s = AT91_RSTC(obj);

    at91_init_mmio(obj, &s->iomem, &rstc_ops, 0x10);
    qdev_init_gpio_in_named(DEVICE(obj), rstc_wdt_fault, "wdt-fault", 1);
    s->next_cause = CAUSE_GENERAL;
}

static const VMStateDescription vmstate_at91_rstc = {
    .name = TYPE_AT91_RSTC,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(mr, AT91RstcState),
        VMSTATE_UINT8(cause, AT91RstcState),
        VMSTATE_UINT8(next_cause, AT91RstcState),
        VMSTATE_END_OF_LIST()
    }
};

static void at91_rstc_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "AT91 Reset Controller";
    dc->vmsd = &vmstate_at91_rstc;
    RESETTABLE_CLASS(klass)->phases.enter = at91_rstc_reset_enter;
}

static const TypeInfo at91_rstc_types[] = {
    {
        .name = TYPE_AT91_RSTC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91RstcState),
        .instance_init = at91_rstc_init,
        .class_init = at91_rstc_class_init,
    },
};

DEFINE_TYPES(at91_rstc_types)
