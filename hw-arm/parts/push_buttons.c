/*
 * Push buttons to ground, each held down by a key
 *
 * A button stays down through a reset, as boot loaders that look for a
 * recovery button expect.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/input/push_buttons.h"
#include "hw/irq.h"
#include "hw/qdev-properties.h"
#include "migration/vmstate.h"
#include "qapi/error.h"

static void push_buttons_update(PushButtonsState *s)
{
    for (unsigned i = 0; i < s->num_buttons; i++) {
        qemu_set_irq(s->pins[i], !extract32(s->pressed, i, 1));
    }
}

static void push_buttons_event(DeviceState *dev, QemuConsole *src,
                               InputEvent *event)
{
    PushButtonsState *s = PUSH_BUTTONS(dev);
    const InputKeyEvent *key = event->u.key.data;
    int qcode = qemu_input_key_value_to_qcode(key->key);

    for (unsigned i = 0; i < s->num_buttons; i++) {
        if (s->keycodes[i] == qcode) {
            s->pressed = deposit32(s->pressed, i, 1, key->down);
        }
    }
    push_buttons_update(s);
}

static const QemuInputHandler push_buttons_handler = {
    .name = "Push buttons",
    .mask = INPUT_EVENT_MASK_KEY,
    .event = push_buttons_event,
};

static void push_buttons_reset_exit(Object *obj, ResetType type)
{
    push_buttons_update(PUSH_BUTTONS(obj));
}

static void push_buttons_realize(DeviceState *dev, Error **errp)
{
    PushButtonsState *s = PUSH_BUTTONS(dev);

    if (s->num_buttons < 1 || s->num_buttons > PUSH_BUTTONS_MAX) {
        error_setg(errp, "'keycodes' must have 1 to %d keys", PUSH_BUTTONS_MAX);
        return;
    }
    qdev_init_gpio_out(dev, s->pins, s->num_buttons);
    s->input = qemu_input_handler_register(dev, &push_buttons_handler);
}

static void push_buttons_finalize(Object *obj)
{
    g_free(PUSH_BUTTONS(obj)->keycodes);
}

static const VMStateDescription vmstate_push_buttons = {
    .name = TYPE_PUSH_BUTTONS,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(pressed, PushButtonsState),
        VMSTATE_END_OF_LIST()
    },
};

static const Property push_buttons_properties[] = {
    DEFINE_PROP_ARRAY("keycodes", PushButtonsState, num_buttons, keycodes,
                      qdev_prop_uint32, uint32_t),
};

static void push_buttons_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "Push buttons";
    dc->realize = push_buttons_realize;
    dc->vmsd = &vmstate_push_buttons;
    device_class_set_props(dc, push_buttons_properties);
    RESETTABLE_CLASS(klass)->phases.exit = push_buttons_reset_exit;
}

static const TypeInfo push_buttons_types[] = {
    {
        .name = TYPE_PUSH_BUTTONS,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(PushButtonsState),
        .instance_finalize = push_buttons_finalize,
        .class_init = push_buttons_class_init,
    },
};

DEFINE_TYPES(push_buttons_types)
