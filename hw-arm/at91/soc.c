/*
 * An AT91SAM9 system on chip: the processor, and what all else depends on
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/misc/unimp.h"
#include "hw/or-irq.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties.h"
#include "qapi/error.h"
#include "soc.h"

#define AIC_BASE 0xfffff000
#define APB_BASE 0xfff00000
#define MAX_SHARERS 8

/* The main oscillator is on, with a start-up time of 64 slow cycles. */
#define PRESET_MOR 0x0801

DeviceState *at91_soc_block(AT91SocState *s, const char *name)
{
    return DEVICE(object_resolve_path_component(OBJECT(s), name));
}

qemu_irq at91_soc_irq(AT91SocState *s, unsigned id)
{
    qemu_irq source = qdev_get_gpio_in(DEVICE(&s->aic), id);

    if (!(s->config.chip->family->shared_ids & BIT(id))) {
        return source;
    }
    if (!s->gate[id]) {
        g_autofree char *name = g_strdup_printf("shared-irq[%u]", id);

        s->gate[id] = qdev_new(TYPE_OR_IRQ);
        object_property_add_child(OBJECT(s), name, OBJECT(s->gate[id]));
        qdev_prop_set_uint16(s->gate[id], "num-lines", MAX_SHARERS);
        qdev_realize_and_unref(s->gate[id], NULL, &error_abort);
        qdev_connect_gpio_out(s->gate[id], 0, source);
    }
    return qdev_get_gpio_in(s->gate[id], s->gate_inputs[id]++);
}

static bool realize_cpu(AT91SocState *s, Error **errp)
{
    /* QEMU's ARM926 has the optional VFP9, and these chips do not. */
    qdev_prop_set_bit(DEVICE(&s->cpu), "vfp", false);
    return qdev_realize(DEVICE(&s->cpu), NULL, errp);
}

static bool realize_aic(AT91SocState *s, Error **errp)
{
    SysBusDevice *aic = SYS_BUS_DEVICE(&s->aic);

    qdev_prop_set_uint32(DEVICE(aic), "external-sources",
                         s->config.chip->family->external_ids);
    if (!sysbus_realize(aic, errp)) {
        return false;
    }
    sysbus_mmio_map(aic, 0, AIC_BASE);
    sysbus_connect_irq(aic, 0, qdev_get_gpio_in(DEVICE(&s->cpu), ARM_CPU_IRQ));
    sysbus_connect_irq(aic, 1, qdev_get_gpio_in(DEVICE(&s->cpu), ARM_CPU_FIQ));
    return true;
}

static bool realize_pmc(AT91SocState *s, Error **errp)
{
    const AT91Chip *chip = s->config.chip;
    DeviceState *pmc = DEVICE(&s->pmc);

    qdev_prop_set_string(pmc, "variant", chip->pmc_variant);
    qdev_prop_set_uint32(pmc, "preset-mor", PRESET_MOR);
    qdev_prop_set_uint32(pmc, "preset-pllar", s->config.pllar);
    qdev_prop_set_uint32(pmc, "preset-mckr", chip->family->clocks.mckr);
    qdev_connect_clock_in(pmc, "xtal", s->xtal);
    qdev_connect_clock_in(pmc, "slck", s->slck);
    if (!sysbus_realize(SYS_BUS_DEVICE(pmc), errp)) {
        return false;
    }
    sysbus_mmio_map(SYS_BUS_DEVICE(pmc), 0, AT91_PMC_BASE);
    sysbus_connect_irq(SYS_BUS_DEVICE(pmc), 0, at91_soc_irq(s, AT91_ID_SYSTEM));
    return true;
}

static void at91_soc_realize(DeviceState *dev, Error **errp)
{
    AT91SocState *s = AT91_SOC(dev);
    const AT91Chip *chip = s->config.chip;

    if (!chip) {
        error_setg(errp, "an AT91SAM9 can only be created by a board");
        return;
    }
    /* The gaps between the peripherals do not abort. */
    create_unimplemented_device("apb", APB_BASE, 1 * MiB);

    if (!realize_cpu(s, errp) || !realize_aic(s, errp) ||
        !realize_pmc(s, errp) ||
        !at91_soc_add_blocks(s, at91_common_blocks, errp) ||
        !at91_soc_add_blocks(s, chip->family->blocks, errp)) {
        return;
    }

    s->bus.chip = chip;
    s->bus.config = &s->config.bus;
    s->bus.lcdc = SCANOUT_DEVICE(at91_soc_block(s, "lcdc"));
    sysbus_realize(SYS_BUS_DEVICE(&s->bus), errp);
}

static void at91_soc_init(Object *obj)
{
    AT91SocState *s = AT91_SOC(obj);

    s->xtal = qdev_init_clock_in(DEVICE(s), "xtal", NULL, NULL, 0);
    s->slck = qdev_init_clock_in(DEVICE(s), "slck", NULL, NULL, 0);
    object_initialize_child(obj, "cpu", &s->cpu, ARM_CPU_TYPE_NAME("arm926"));
    object_initialize_child(obj, "aic", &s->aic, TYPE_AT91_AIC);
    object_initialize_child(obj, "pmc", &s->pmc, TYPE_AT91_PMC);
    object_initialize_child(obj, "bus", &s->bus, TYPE_AT91_BUS);
}

static void at91_soc_class_init(ObjectClass *oc, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(oc);

    /* All its state is in its children, so it has no reset or VMState. */
    dc->realize = at91_soc_realize;
    dc->user_creatable = false;
}

static const TypeInfo at91_soc_types[] = {
    {
        .name = TYPE_AT91_SOC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91SocState),
        .instance_align = __alignof__(AT91SocState),
        .instance_init = at91_soc_init,
        .class_init = at91_soc_class_init,
    },
};

DEFINE_TYPES(at91_soc_types)
