/*
 * AT91SAM9 Timer Counter block (TC): three 16-bit channels
 *
 * QEMU interface:
 *  + clock inputs "clk[0]" to "clk[2]": each channel's peripheral clock
 *  + clock input "slck"
 *  + sysbus MMIO 0: the registers (0x100 bytes)
 *  + sysbus IRQs 0 to 2: one for each channel
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_TC_H
#define HW_AT91_TC_H

#include "hw/at91/timebase.h"
#include "hw/sysbus.h"

#define TYPE_AT91_TC "at91-tc"
OBJECT_DECLARE_SIMPLE_TYPE(AT91TcState, AT91_TC)

#define AT91_TC_CHANNELS 3

/* A plain value, so that a copy can be run ahead to find a deadline. */
typedef struct AT91TcCounter {
    uint32_t cmr;
    uint32_t sr;
    uint16_t cv;
    uint16_t ra;
    uint16_t rb;
    uint16_t rc;
    bool stopped;       /* by an RC compare, until the next trigger */
    bool counting_down;
} AT91TcCounter;

typedef struct AT91TcChannel {
    AT91TcState *block;
    qemu_irq irq;
    AT91Timebase clk;

    AT91TcCounter counter;
    uint64_t counted;   /* the cycle of clk that the counter stands at */
    uint32_t imr;
} AT91TcChannel;

struct AT91TcState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    QEMUTimer timer;
    AT91Timebase slck;

    AT91TcChannel channel[AT91_TC_CHANNELS];
    uint64_t slck_counted;
    uint32_t bmr;
};

#endif
