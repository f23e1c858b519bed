/*
 * A resistive touch screen, pressed by QEMU's absolute pointer
 *
 * The pen is outside the machine, so a reset does not lift it.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/input/touch_plate.h"
#include "hw/irq.h"
#include "migration/vmstate.h"
#include "trace.h"

int touch_plate_position(const TouchPlateState *s, InputAxis axis,
                         int min, int max)
{
    return qemu_input_scale_axis(s->position[axis], INPUT_EVENT_ABS_MIN,
                                 INPUT_EVENT_ABS_MAX, min, max);
}

static void touch_plate_event(DeviceState *dev, QemuConsole *src,
                              InputEvent *event)
{
    TouchPlateState *s = TOUCH_PLATE(dev);

    if (event->type == INPUT_EVENT_KIND_ABS) {
        const InputMoveEvent *move = event->u.abs.data;

        s->position[move->axis] = CLAMP(move->value, INPUT_EVENT_ABS_MIN,
                                        INPUT_EVENT_ABS_MAX);
    } else if (event->u.btn.data->button == INPUT_BUTTON_LEFT) {
        s->button = event->u.btn.data->down;
    }
}

/* The pen lands only once both coordinates of the batch are known. */
static void touch_plate_sync(DeviceState *dev)
{
    TouchPlateState *s = TOUCH_PLATE(dev);

    if (s->pressed != s->button) {
        s->pressed = s->button;
        trace_touch_plate_contact(s->pressed, s->position[INPUT_AXIS_X],
                                  s->position[INPUT_AXIS_Y]);
        qemu_set_irq(s->contact, s->pressed);
    }
}

static const QemuInputHandler touch_plate_handler = {
    .name = "Touch screen",
    .mask = INPUT_EVENT_MASK_BTN | INPUT_EVENT_MASK_ABS,
    .event = touch_plate_event,
    .sync = touch_plate_sync,
};

static void touch_plate_init(Object *obj)
{
    qdev_init_gpio_out(DEVICE(obj), &TOUCH_PLATE(obj)->contact, 1);
}

static void touch_plate_realize(DeviceState *dev, Error **errp)
{
    TouchPlateState *s = TOUCH_PLATE(dev);

    s->input = qemu_input_handler_register(dev, &touch_plate_handler);
    qemu_input_handler_activate(s->input);
}

static int touch_plate_post_load(void *opaque, int version_id)
{
    TouchPlateState *s = opaque;

    s->button = s->pressed;
    return MAX(s->position[INPUT_AXIS_X], s->position[INPUT_AXIS_Y]) >
           INPUT_EVENT_ABS_MAX ? -EINVAL : 0;
}

static const VMStateDescription vmstate_touch_plate = {
    .name = TYPE_TOUCH_PLATE,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = touch_plate_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT16_ARRAY(position, TouchPlateState, INPUT_AXIS__MAX),
        VMSTATE_BOOL(pressed, TouchPlateState),
        VMSTATE_END_OF_LIST()
    },
};

static void touch_plate_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "Resistive touch screen";
    dc->realize = touch_plate_realize;
    dc->vmsd = &vmstate_touch_plate;
    /* Reason: part of a touch controller */
    dc->user_creatable = false;
}

static const TypeInfo touch_plate_types[] = {
    {
        .name = TYPE_TOUCH_PLATE,
        .parent = TYPE_DEVICE,
        .instance_size = sizeof(TouchPlateState),
        .instance_init = touch_plate_init,
        .class_init = touch_plate_class_init,
    },
};

DEFINE_TYPES(touch_plate_types)
