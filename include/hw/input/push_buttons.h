/*
 * Push buttons to ground, each held down by a key
 *
 * QEMU interface (a sysbus device with no registers):
 *  + array property "keycodes": a QKeyCode for each button
 *  + unnamed GPIO outputs, one a button: low while it is pressed
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_INPUT_PUSH_BUTTONS_H
#define HW_INPUT_PUSH_BUTTONS_H

#include "hw/sysbus.h"
#include "ui/input.h"

#define TYPE_PUSH_BUTTONS "push-buttons"
OBJECT_DECLARE_SIMPLE_TYPE(PushButtonsState, PUSH_BUTTONS)

#define PUSH_BUTTONS_MAX 32

struct PushButtonsState {
    SysBusDevice parent_obj;

    QemuInputHandlerState *input;
    qemu_irq pins[PUSH_BUTTONS_MAX];
    uint32_t num_buttons;
    uint32_t *keycodes;

    uint32_t pressed;       /* a bit for each button */
};

#endif
