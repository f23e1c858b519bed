/*
 * AT91SAM9 Advanced Interrupt Controller (AIC)
 *
 * QEMU interface:
 *  + property "external-sources": mask of the sources that are pins, and so
 *    have a polarity. Source 0 (FIQ) always is one.
 *  + unnamed GPIO inputs 0 to 31: the sources. An external one takes the
 *    level of its pin, and is high until it is driven.
 *  + sysbus MMIO 0: the registers (0x200 bytes)
 *  + sysbus IRQ 0: the processor's IRQ; sysbus IRQ 1: its FIQ
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_AIC_H
#define HW_AT91_AIC_H

#include "hw/sysbus.h"

#define TYPE_AT91_AIC "at91-aic"
OBJECT_DECLARE_SIMPLE_TYPE(AT91AicState, AT91_AIC)

#define AT91_AIC_SOURCES 32
#define AT91_AIC_PRIORITIES 8

struct AT91AicState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    qemu_irq fiq;

    uint32_t smr[AT91_AIC_SOURCES];
    uint32_t svr[AT91_AIC_SOURCES];
    uint32_t imr;
    uint32_t spu;
    uint32_t dcr;
    uint32_t ffsr;
    uint32_t levels;    /* of the inputs */
    uint32_t latched;   /* edges that have not been served */

    /* The interrupts being served, innermost last. */
    uint8_t stack_source[AT91_AIC_PRIORITIES];
    uint8_t stack_priority[AT91_AIC_PRIORITIES];
    uint8_t depth;
    uint8_t current;    /* the source that ISR shows */

    uint32_t external_sources;
};

#endif
