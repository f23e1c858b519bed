/*
 * AT91SAM9 Touch Screen ADC Controller, with its touch screen
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + sysbus IRQ 0
 *  + clock input "clk": the peripheral clock
 *  + property "channels": 6 on the SAM9RL, 8 on the SAM9G45
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_TSADCC_H
#define HW_AT91_TSADCC_H

#include "hw/clock.h"
#include "hw/input/touch_plate.h"
#include "hw/sysbus.h"
#include "qemu/timer.h"

#define TYPE_AT91_TSADCC "at91-tsadcc"
OBJECT_DECLARE_SIMPLE_TYPE(AT91TSADCCState, AT91_TSADCC)

#define AT91_TSADCC_MAX_CHANNELS 8

struct AT91TSADCCState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    Clock *clk;
    QEMUTimer timer;        /* the periodic trigger */
    TouchPlateState plate;
    uint8_t num_channels;

    uint32_t mr;
    uint32_t trgr;
    uint32_t tsr;
    uint32_t chsr;
    uint32_t sr;
    uint32_t imr;
    uint32_t lcdr;
    uint32_t cdr[AT91_TSADCC_MAX_CHANNELS];
    int64_t next_trigger_ns;
    bool pen_detected;
};

#endif
