/*
 * Describe an AT91SAM9's memory system to the scan-out engine
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "bus.h"

QEMU_BUILD_BUG_ON(AT91_SLAVE_OTHER >= SCANOUT_BUS_SLAVES);

/* Take the next window, for a memory that gives a word in every cycle. */
static ScanoutWindow *add_window(ScanoutBusConfig *bus, hwaddr base,
                                 uint32_t size, unsigned slave)
{
    ScanoutWindow *window = bus->window;

    while (window->size) {
        window++;
        assert(window < bus->window + SCANOUT_BUS_WINDOWS);
    }
    *window = (ScanoutWindow) {
        .base = base, .size = size, .slave = slave, .word_cycles = 1,
    };
    return window;
}

static void describe_internal(const AT91BusState *s, ScanoutBusConfig *bus)
{
    const AT91Chip *chip = s->chip;
    const AT91Matrix *matrix = &chip->family->matrix;
    const AT91Sram *second = &chip->family->second_sram;
    const uint32_t *regs = s->matrix.file->regs;

    add_window(bus, AT91_SRAM_BASE, chip->sram_size, AT91_SLAVE_SRAM);
    add_window(bus, AT91_ROM_BASE, chip->rom.size, AT91_SLAVE_OTHER);
    if (at91_matrix_is_remapped(matrix, regs)) {
        add_window(bus, 0, chip->sram_size, AT91_SLAVE_SRAM);
    } else {
        add_window(bus, 0, chip->rom.size, AT91_SLAVE_OTHER);
    }
    if (second->size) {
        add_window(bus, second->base, second->size, AT91_SLAVE_OTHER);
    }
    at91_matrix_describe(matrix, regs, matrix->sram_slave,
                         &bus->slave[AT91_SLAVE_SRAM]);
    at91_matrix_describe(matrix, regs,
                         second->size ? second->slave : matrix->rom_slave,
                         &bus->slave[AT91_SLAVE_OTHER]);
}

static void describe_port(const AT91BusState *s, unsigned number,
                          ScanoutBusConfig *bus)
{
    const AT91Family *family = s->chip->family;
    const AT91Port *port = &family->ports[number];
    const AT91PortState *state = &s->ports[number];

    for (unsigned bank = 0; bank < port->banks; bank++) {
        ScanoutWindow *window = add_window(bus, at91_bank_base(port, bank),
                                           AT91_BANK_SIZE, number);

        if (bank == port->dram_bank) {
            at91_dram_describe(port->dram_kind, state->dram.file->regs, window,
                               &bus->slave[number]);
        } else {
            window->word_cycles = at91_smc_cycles(state->smc.file->regs, bank,
                                                  4, false);
        }
    }
    at91_matrix_describe(&family->matrix, s->matrix.file->regs, port->slave,
                         &bus->slave[number]);
}

void at91_bus_describe(const AT91BusState *s, ScanoutBusConfig *bus)
{
    *bus = (ScanoutBusConfig) { };
    describe_internal(s, bus);
    for (unsigned i = 0; i < AT91_MAX_PORTS; i++) {
        if (s->chip->family->ports[i].banks) {
            describe_port(s, i, bus);
        }
    }
}
