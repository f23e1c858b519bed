/*
 * The memory system of an AT91SAM9
 *
 *   LCD controller --+          +-- SRAM, ROM
 *                    +- MATRIX -+           +-- SDRAMC or DDRSDRC -- RAM
 *   CPU, other DMA --+          +-- port ---+-- SMC -- NAND, Ethernet, PSRAM
 *
 * It maps the memories, the chip selects and the registers of these
 * controllers, and keeps the LCD controller told of what a burst will cost.
 * The SoC sets @chip, @config and @lcdc before it realizes the device.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_BUS_H
#define AT91_BUS_H

#include "hw/at91/regfile.h"
#include "hw/display/scanout_device.h"
#include "memory_controllers.h"

#define TYPE_AT91_BUS "at91-bus"
OBJECT_DECLARE_SIMPLE_TYPE(AT91BusState, AT91_BUS)

#define AT91_MAX_BANKS 8

/* The scan-out engine's slaves. Those before these are the ports. */
enum {
    AT91_SLAVE_SRAM = AT91_MAX_PORTS,
    AT91_SLAVE_OTHER,           /* the ROM, and any second SRAM */
};

typedef struct AT91BusConfig {
    uint32_t mck_hz;            /* for the preset of the refresh timer */
    AT91Memory rams[2];
} AT91BusConfig;

/* Stored registers, behind a region that notices a write. */
typedef struct AT91Controller {
    AT91BusState *bus;
    MemoryRegion front;
    AT91RegfileState *file;
} AT91Controller;

/* A static chip select: times an access, and passes it on to the part. */
typedef struct AT91ChipSelect {
    AT91BusState *bus;
    MemoryRegion front;
    MemoryRegion *part;         /* NULL if it is empty */
    uint8_t port;
    uint8_t number;
} AT91ChipSelect;

typedef struct AT91PortState {
    AT91Controller dram;
    AT91Controller smc;
    AT91ChipSelect banks[AT91_MAX_BANKS];
} AT91PortState;

struct AT91BusState {
    SysBusDevice parent_obj;

    const AT91Chip *chip;
    const AT91BusConfig *config;
    ScanoutDevice *lcdc;

    MemoryRegion sram;
    MemoryRegion second_sram;
    MemoryRegion rom;
    MemoryRegion sram_at_zero;
    MemoryRegion rom_at_zero;
    AT91Controller matrix;
    AT91PortState ports[AT91_MAX_PORTS];

    bool remapped;
};

/* Put a part on a chip select of the first port. It repeats over the bank. */
void at91_bus_attach(AT91BusState *s, unsigned chip_select, MemoryRegion *part);

/* The bus as the LCD controller sees it, with the registers as they are. */
void at91_bus_describe(const AT91BusState *s, ScanoutBusConfig *bus);

#endif
