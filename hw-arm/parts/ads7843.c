/*
 * TI ADS7843 touch screen controller
 *
 * Control bytes must start on a byte boundary. The power-down modes are not
 * modelled: PENIRQ always follows the pen. The auxiliary inputs read 0.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/input/ads7843.h"
#include "hw/irq.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "trace.h"

FIELD(CONTROL, EIGHT_BITS, 3, 1)
FIELD(CONTROL, CHANNEL, 4, 3)
FIELD(CONTROL, START, 7, 1)

#define CHANNEL_Y 1
#define CHANNEL_X 5

/*
 * Guess: the edges of the glass give the limits in Linux's device tree for
 * the AT91SAM9261-EK, and values rise to the right and downwards.
 */
#define SAMPLE_LEFT 150
#define SAMPLE_TOP 190
#define SAMPLE_FAR_EDGE 3830

static uint16_t ads7843_sample(ADS7843State *s, unsigned channel)
{
    if (!s->plate.pressed) {
        return 0;
    }
    switch (channel) {
    case CHANNEL_X:
        return touch_plate_position(&s->plate, INPUT_AXIS_X, SAMPLE_LEFT,
                                    SAMPLE_FAR_EDGE);
    case CHANNEL_Y:
        return touch_plate_position(&s->plate, INPUT_AXIS_Y, SAMPLE_TOP,
                                    SAMPLE_FAR_EDGE);
    default:
        return 0;
    }
}

static uint32_t ads7843_transfer(SSIPeripheral *dev, uint32_t value)
{
    ADS7843State *s = ADS7843(dev);
    uint8_t reply = s->output >> 8;

    s->output <<= 8;
    if (FIELD_EX32(value, CONTROL, START)) {
        unsigned channel = FIELD_EX32(value, CONTROL, CHANNEL);
        uint16_t sample = ads7843_sample(s, channel);

        if (FIELD_EX32(value, CONTROL, EIGHT_BITS)) {
            sample &= 0xff0;
        }
        trace_ads7843_convert(channel, sample);
        /* One clock for BUSY, twelve bits, then zeros */
        s->output = sample << 3;
    }
    return reply;
}

static int ads7843_set_cs(SSIPeripheral *dev, bool level)
{
    ADS7843(dev)->output = 0;
    return 0;
}

static void ads7843_set_contact(void *opaque, int line, int level)
{
    ADS7843State *s = opaque;

    qemu_set_irq(s->penirq, !level);
}

static void ads7843_reset_enter(Object *obj, ResetType type)
{
    ADS7843(obj)->output = 0;
}

static void ads7843_reset_exit(Object *obj, ResetType type)
{
    ADS7843State *s = ADS7843(obj);

    qemu_set_irq(s->penirq, !s->plate.pressed);
}

static void ads7843_init(Object *obj)
{
    ADS7843State *s = ADS7843(obj);

    object_initialize_child(obj, "plate", &s->plate, TYPE_TOUCH_PLATE);
    qdev_init_gpio_in_named(DEVICE(s), ads7843_set_contact, "contact", 1);
    qdev_init_gpio_out_named(DEVICE(s), &s->penirq, "penirq", 1);
}

static void ads7843_realize(SSIPeripheral *dev, Error **errp)
{
    DeviceState *plate = DEVICE(&ADS7843(dev)->plate);

    if (qdev_realize(plate, NULL, errp)) {
        qdev_connect_gpio_out(plate, 0, qdev_get_gpio_in_named(DEVICE(dev),
                                                               "contact", 0));
    }
}

static const VMStateDescription vmstate_ads7843 = {
    .name = TYPE_ADS7843,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_SSI_PERIPHERAL(parent_obj, ADS7843State),
        VMSTATE_UINT16(output, ADS7843State),
        VMSTATE_END_OF_LIST()
    },
};

static void ads7843_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);
    SSIPeripheralClass *spc = SSI_PERIPHERAL_CLASS(klass);

    dc->desc = "ADS7843 touch screen controller";
    dc->vmsd = &vmstate_ads7843;
    /* Reason: the board must wire the chip select */
    dc->user_creatable = false;
    rc->phases.enter = ads7843_reset_enter;
    rc->phases.exit = ads7843_reset_exit;
    spc->realize = ads7843_realize;
    spc->transfer = ads7843_transfer;
    spc->set_cs = ads7843_set_cs;
    spc->cs_polarity = SSI_CS_LOW;
}

static const TypeInfo ads7843_types[] = {
    {
        .name = TYPE_ADS7843,
        .parent = TYPE_SSI_PERIPHERAL,
        .instance_size = sizeof(ADS7843State),
        .instance_init = ads7843_init,
        .class_init = ads7843_class_init,
    },
};

DEFINE_TYPES(ads7843_types)
