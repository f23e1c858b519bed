/*
 * AT91SAM9 Shutdown Controller (SHDWC)
 *
 * Shutting down powers the machine off, so the wake-up settings are only
 * stored. They are on the backup supply, which no reset touches.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/shdwc.h"
#include "migration/vmstate.h"
#include "system/runstate.h"
#include "../mmio.h"

REG32(CR, 0x0)
    FIELD(CR, SHDW, 0, 1)
REG32(MR, 0x4)
REG32(SR, 0x8)

#define MR_BITS 0x000300f3
#define MR_POWER_ON 0x00000003

static uint64_t shdwc_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91ShdwcState *s = opaque;

    switch (offset) {
    case A_MR:
        return s->mr;
    case A_SR:
        return 0;
    default:
        return at91_bad_read(s, offset);
    }
}

static void shdwc_write(void *opaque, hwaddr offset, uint64_t value,
                        unsigned size)
{
    AT91ShdwcState *s = opaque;

    switch (offset) {
    case A_CR:
        if (at91_check_key(s, value) && FIELD_EX32(value, CR, SHDW)) {
            qemu_system_shutdown_request(SHUTDOWN_CAUSE_GUEST_SHUTDOWN);
        }
        break;
    case A_MR:
        s->mr = value & MR_BITS;
        break;
    default:
        at91_bad_write(s, offset);
    }
}

static const MemoryRegionOps shdwc_ops =
    AT91_REGISTER_OPS(shdwc_read, shdwc_write);

static void at91_shdwc_init(Object *obj)
{
    AT91ShdwcState *s = AT91_SHDWC(obj);

    at91_init_mmio(obj, &s->iomem, &shdwc_ops, 0x10);
    s->mr = MR_POWER_ON;
}

static const VMStateDescription vmstate_at91_shdwc = {
    .name = TYPE_AT91_SHDWC,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(mr, AT91ShdwcState),
        VMSTATE_END_OF_LIST()
    }
};

static void at91_shdwc_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "AT91 Shutdown Controller";
    dc->vmsd = &vmstate_at91_shdwc;
}

static const TypeInfo at91_shdwc_types[] = {
    {
        .name = TYPE_AT91_SHDWC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91ShdwcState),
        .instance_init = at91_shdwc_init,
        .class_init = at91_shdwc_class_init,
    },
};

DEFINE_TYPES(at91_shdwc_types)
