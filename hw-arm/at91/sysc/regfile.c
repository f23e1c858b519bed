/*
 * A block of 32-bit registers that only store values
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/regfile.h"
#include "hw/qdev-properties.h"
#include "migration/vmstate.h"
#include "qapi/error.h"
#include "trace.h"

static uint64_t regfile_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91RegfileState *s = opaque;

    return extract32(s->regs[offset / 4], offset % 4 * 8, size * 8);
}

static void regfile_write(void *opaque, hwaddr offset, uint64_t value,
                          unsigned size)
{
    AT91RegfileState *s = opaque;
    uint32_t *reg = &s->regs[offset / 4];

    trace_at91_regfile_write(memory_region_name(&s->iomem), offset, value);
    *reg = deposit32(*reg, offset % 4 * 8, size * 8, value);
}

static const MemoryRegionOps regfile_ops = {
    .read = regfile_read,
    .write = regfile_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 1,
    .valid.max_access_size = 4,
};

static void regfile_load_reset_values(AT91RegfileState *s)
{
    for (unsigned i = 0; i < s->num_regs; i++) {
        s->regs[i] = i < s->num_reset_values ? s->reset_values[i] : 0;
    }
}

static void at91_regfile_reset_enter(Object *obj, ResetType type)
{
    AT91RegfileState *s = AT91_REGFILE(obj);

    if (!s->backup) {
        regfile_load_reset_values(s);
    }
}

static void at91_regfile_realize(DeviceState *dev, Error **errp)
{
    AT91RegfileState *s = AT91_REGFILE(dev);

    if (!s->size || s->size % 4 || s->num_reset_values > s->size / 4) {
        error_setg(errp, "'size' must be a positive multiple of 4, with room "
                   "for all of 'reset-values'");
        return;
    }
    s->num_regs = s->size / 4;
    s->regs = g_new(uint32_t, s->num_regs);
    regfile_load_reset_values(s);
    memory_region_init_io(&s->iomem, OBJECT(s), &regfile_ops, s,
                          s->name ?: TYPE_AT91_REGFILE, s->size);
    sysbus_init_mmio(SYS_BUS_DEVICE(s), &s->iomem);
}

static void at91_regfile_finalize(Object *obj)
{
    AT91RegfileState *s = AT91_REGFILE(obj);

    g_free(s->regs);
}

static const VMStateDescription vmstate_at91_regfile = {
    .name = TYPE_AT91_REGFILE,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32_EQUAL(num_regs, AT91RegfileState, NULL),
        VMSTATE_VARRAY_UINT32(regs, AT91RegfileState, num_regs, 0,
                              vmstate_info_uint32, uint32_t),
        VMSTATE_END_OF_LIST()
    }
};

static const Property at91_regfile_properties[] = {
    DEFINE_PROP_STRING("name", AT91RegfileState, name),
    DEFINE_PROP_UINT32("size", AT91RegfileState, size, 0),
    DEFINE_PROP_ARRAY("reset-values", AT91RegfileState, num_reset_values,
                      reset_values, qdev_prop_uint32, uint32_t),
    DEFINE_PROP_BOOL("backup", AT91RegfileState, backup, false),
};

static void at91_regfile_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "AT91 registers that only store values";
    dc->realize = at91_regfile_realize;
    dc->vmsd = &vmstate_at91_regfile;
    device_class_set_props(dc, at91_regfile_properties);
    RESETTABLE_CLASS(klass)->phases.enter = at91_regfile_reset_enter;
}

static const TypeInfo at91_regfile_types[] = {
    {
        .name = TYPE_AT91_REGFILE,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91RegfileState),
        .instance_finalize = at91_regfile_finalize,
        .class_init = at91_regfile_class_init,
    },
};

DEFINE_TYPES(at91_regfile_types)
