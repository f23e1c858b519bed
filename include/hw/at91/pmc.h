/*
 * AT91SAM9 Power Management Controller (PMC)
 *
 * QEMU interface:
 *  + property "variant": "at91sam9261", "at91sam9g10", "at91sam9263",
 *    "at91sam9rl" or "at91sam9g45"
 *  + properties "preset-mor", "preset-pllar", "preset-mckr": what those
 *    registers hold after a reset, to stand in for a boot loader. By default
 *    the chip starts on the slow clock.
 *  + clock inputs "slck" (32768 Hz) and "xtal" (the main crystal)
 *  + clock output "mck": the master clock
 *  + clock outputs "periph[0]" to "periph[31]": MCK, gated by that bit of PCSR
 *  + clock outputs "system[0]" to "system[31]": the clock of that bit of SCSR
 *    (0 the processor, 8 and up PCKn, 16 HCK0, 17 HCK1)
 *  + sysbus MMIO 0: the registers (0x100 bytes)
 *  + sysbus IRQ 0
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_PMC_H
#define HW_AT91_PMC_H

#include "hw/clock.h"
#include "hw/sysbus.h"

#define TYPE_AT91_PMC "at91-pmc"
OBJECT_DECLARE_SIMPLE_TYPE(AT91PmcState, AT91_PMC)

#define AT91_PMC_GATES 32
#define AT91_PMC_REGS (0x100 / 4)
#define AT91_PMC_HCK1 17

typedef struct AT91PmcVariant AT91PmcVariant;

struct AT91PmcState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    Clock *slck;
    Clock *xtal;
    Clock *mck;
    Clock *periph[AT91_PMC_GATES];
    Clock *system[AT91_PMC_GATES];

    uint32_t regs[AT91_PMC_REGS];

    char *variant_name;
    const AT91PmcVariant *variant;
    uint32_t preset_mor;
    uint32_t preset_pllar;
    uint32_t preset_mckr;
};

#endif
