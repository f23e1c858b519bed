/*
 * The base of every board with an LCD controller
 *
 * It owns the controller's observers: the panel, the probes and the run
 * control.  Each settable class property of theirs is a machine option.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_ARM_LCD_MACHINE_H
#define HW_ARM_LCD_MACHINE_H

#include "hw/boards.h"
#include "hw/display/scanout_device.h"

#define TYPE_LCD_MACHINE MACHINE_TYPE_NAME("lcd")
OBJECT_DECLARE_TYPE(LcdMachineState, LcdMachineClass, LCD_MACHINE)

struct LcdMachineState {
    MachineState parent_obj;
};

struct LcdMachineClass {
    MachineClass parent_class;

    /* The defaults of the options of these names. */
    const char *panel;
    const char *wiring;

    /*
     * Optional, for the findings.  Each returns NULL if all is well, or else
     * new text: the pins that the panel needs and that are not multiplexed to
     * the controller ("PB1 (LCDHSYNC), PB7 (LCDD2)"); the pin that keeps the
     * panel switched off ("PA12 is high").
     */
    char *(*unrouted_pins)(LcdMachineState *machine);
    char *(*panel_unpowered)(LcdMachineState *machine);
};

/* Attach the observers to a realized controller.  Exits on a bad option. */
void lcd_machine_connect(LcdMachineState *machine, ScanoutDevice *controller);

#endif
