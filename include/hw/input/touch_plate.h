/*
 * A resistive touch screen, pressed by QEMU's absolute pointer
 *
 * A touch controller has one as a child. The left button is the pen.
 *
 * QEMU interface:
 *  + unnamed GPIO output 0: high while the pen is down
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_INPUT_TOUCH_PLATE_H
#define HW_INPUT_TOUCH_PLATE_H

#include "hw/qdev-core.h"
#include "ui/input.h"

#define TYPE_TOUCH_PLATE "touch-plate"
OBJECT_DECLARE_SIMPLE_TYPE(TouchPlateState, TOUCH_PLATE)

struct TouchPlateState {
    DeviceState parent_obj;

    QemuInputHandlerState *input;
    qemu_irq contact;

    uint16_t position[INPUT_AXIS__MAX];
    bool button;            /* becomes @pressed at the end of an event batch */
    bool pressed;
};

/* The pen's place on @axis: @min at the left or top, @max at the far edge. */
int touch_plate_position(const TouchPlateState *s, InputAxis axis,
                         int min, int max);

#endif
