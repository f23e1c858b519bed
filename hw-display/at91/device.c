/*
 * AT91SAM9 LCD controller: the QEMU device
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/log.h"
#include "hw/display/at91_lcdc.h"
#include "hw/qdev-properties.h"

/* A guest in a loop must not fill the disk. */
#define MAX_COMPLAINTS 100

static void complain(At91LcdcState *s, hwaddr offset, const char *fault)
{
    if (s->complaints < MAX_COMPLAINTS) {
        s->complaints++;
        qemu_log_mask(LOG_GUEST_ERROR,
                      "at91-lcdc: offset 0x%03" HWADDR_PRIx ": %s%s\n",
                      offset, fault,
                      s->complaints < MAX_COMPLAINTS ? "" : " (last message)");
    }
}

/* Guess: a narrow read gives its part of the word, a narrow write nothing. */
static uint32_t at91_lcdc_read(ScanoutDevice *dev, hwaddr offset, unsigned size)
{
    At91LcdcState *s = AT91_LCDC(dev);
    hwaddr word = ROUND_DOWN(offset, 4);

    if (size != 4) {
        complain(s, offset, "registers take only word accesses");
    }
    return extract32(at91_lcdc_core_read(&s->core, word), (offset - word) * 8,
                     size * 8);
}

static void at91_lcdc_write(ScanoutDevice *dev, hwaddr offset, uint32_t value,
                            unsigned size)
{
    static const char *const faults[] = {
        [AT91_LCDC_NO_REGISTER] = "write to no register",
        [AT91_LCDC_READ_ONLY] = "write to a read-only register",
        [AT91_LCDC_PROTECTED] = "write to a protected register",
        [AT91_LCDC_UNLISTED] = "this chip's documents lack the register",
    };
    At91LcdcState *s = AT91_LCDC(dev);
    At91LcdcAccess result;

    if (size != 4) {
        complain(s, offset, "registers take only word accesses");
        return;
    }
    result = at91_lcdc_core_write(&s->core, offset, value);
    if (result != AT91_LCDC_OK) {
        complain(s, offset, faults[result]);
    }
}

static bool at91_lcdc_irq_level(ScanoutDevice *dev)
{
    return at91_lcdc_core_irq(&AT91_LCDC(dev)->core);
}

static uint32_t at91_lcdc_irq_events(ScanoutDevice *dev)
{
    return at91_lcdc_core_irq_events(&AT91_LCDC(dev)->core);
}

static void at91_lcdc_reset(ScanoutDevice *dev)
{
    at91_lcdc_core_reset(&AT91_LCDC(dev)->core);
}

static void at91_lcdc_realize(DeviceState *dev, Error **errp)
{
    At91LcdcState *s = AT91_LCDC(dev);
    const At91LcdcVariant *variant = at91_lcdc_variant(s->variant ?: "");
    ObjectClass *base = object_class_by_name(TYPE_SCANOUT_DEVICE);

    if (!variant) {
        error_setg(errp, "'variant' must be 9261, 9g10, 9263, 9rl, 9g45es "
                   "or 9g45");
        return;
    }
    at91_lcdc_core_init(&s->core, variant, &s->parent_obj.engine);
    DEVICE_CLASS(base)->realize(dev, errp);
}

static const VMStateDescription vmstate_at91_lcdc = {
    .name = TYPE_AT91_LCDC,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_SCANOUT_DEVICE(parent_obj, At91LcdcState),
        /* Any values are safe here: each field is masked where it is used. */
        VMSTATE_UINT32_ARRAY(core.dma_regs, At91LcdcState, AT91_LCDC_DMA_REGS),
        VMSTATE_UINT32_ARRAY(core.committed, At91LcdcState, AT91_LCDC_DMA_REGS),
        VMSTATE_UINT32_ARRAY(core.lcd_regs, At91LcdcState, AT91_LCDC_LCD_REGS),
        VMSTATE_END_OF_LIST()
    },
};

static const Property at91_lcdc_properties[] = {
    DEFINE_PROP_STRING("variant", At91LcdcState, variant),
};

static void at91_lcdc_class_init(ObjectClass *oc, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(oc);
    ScanoutDeviceClass *sc = SCANOUT_DEVICE_CLASS(oc);

    dc->desc = "Atmel AT91SAM9 LCD controller";
    dc->realize = at91_lcdc_realize;
    dc->vmsd = &vmstate_at91_lcdc;
    device_class_set_props(dc, at91_lcdc_properties);
    sc->mmio_size = LCDC_SIZE;
    sc->reset = at91_lcdc_reset;
    sc->read = at91_lcdc_read;
    sc->write = at91_lcdc_write;
    sc->irq_level = at91_lcdc_irq_level;
    sc->irq_events = at91_lcdc_irq_events;
}

static const TypeInfo at91_lcdc_types[] = {
    {
        .name = TYPE_AT91_LCDC,
        .parent = TYPE_SCANOUT_DEVICE,
        .instance_size = sizeof(At91LcdcState),
        .class_init = at91_lcdc_class_init,
    },
};

DEFINE_TYPES(at91_lcdc_types)
