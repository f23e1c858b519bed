/*
 * TI ADS7843 touch screen controller, with its touch screen
 *
 * QEMU interface:
 *  + an SSI peripheral; its "cs" property must be unique on the bus
 *  + named GPIO input SSI_GPIO_CS: the chip select pin, active low
 *  + named GPIO output "penirq": low while the pen is down
 *
 * A conversion takes no time, so BUSY is always low and has no GPIO.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_INPUT_ADS7843_H
#define HW_INPUT_ADS7843_H

#include "hw/input/touch_plate.h"
#include "hw/ssi/ssi.h"

#define TYPE_ADS7843 "ads7843"
OBJECT_DECLARE_SIMPLE_TYPE(ADS7843State, ADS7843)

struct ADS7843State {
    SSIPeripheral parent_obj;

    TouchPlateState plate;
    qemu_irq penirq;

    uint16_t output;        /* the bits yet to leave, from the top */
};

#endif
