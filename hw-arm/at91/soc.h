/*
 * An AT91SAM9 system on chip, built from an AT91Chip
 *
 * The board fills in @config and connects the clock inputs "xtal" and "slck"
 * before it realizes the SoC. The peripherals are its children, named in the
 * chip's table, and map themselves into system memory.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_SOC_H
#define AT91_SOC_H

#include "hw/at91/aic.h"
#include "hw/at91/pmc.h"
#include "target/arm/cpu.h"
#include "bus.h"
#include "chip.h"

#define TYPE_AT91_SOC "at91sam9-soc"
OBJECT_DECLARE_SIMPLE_TYPE(AT91SocState, AT91_SOC)

/* The chip, and the state in which a reset is to leave it. */
typedef struct AT91SocConfig {
    const AT91Chip *chip;
    uint32_t pllar;
    bool watchdog_off;
    AT91BusConfig bus;
} AT91SocConfig;

struct AT91SocState {
    SysBusDevice parent_obj;

    AT91SocConfig config;
    Clock *xtal;
    Clock *slck;

    ARMCPU cpu;
    AT91AicState aic;
    AT91PmcState pmc;
    AT91BusState bus;

    /* The OR gate of each shared AIC source, and its inputs in use. */
    DeviceState *gate[AT91_AIC_SOURCES];
    uint8_t gate_inputs[AT91_AIC_SOURCES];
};

/* The peripheral called @name, or NULL. */
DeviceState *at91_soc_block(AT91SocState *s, const char *name);

/* A new line to the AIC's source @id. */
qemu_irq at91_soc_irq(AT91SocState *s, unsigned id);

/* Create the peripherals of a list, as part of realizing the SoC. */
bool at91_soc_add_blocks(AT91SocState *s, const AT91Block *blocks,
                         Error **errp);

#endif
