/*
 * AT91SAM9 Parallel I/O controller (PIO): one bank of 32 pins
 *
 * QEMU interface:
 *  + unnamed GPIO inputs 0 to 31: the level that the board puts on each pin
 *  + GPIO inputs "periph-a" and "periph-b", 32 of each: the level that a
 *    peripheral drives, which reaches the pin if the multiplexer selects it
 *  + unnamed GPIO outputs 0 to 31: the level of each pin, for the board and
 *    for peripheral inputs such as IRQ0. All are driven as a reset ends.
 *  + sysbus MMIO 0: the registers (0x200 bytes)
 *  + sysbus IRQ 0
 *
 * Every input is high until it is driven, and keeps its level over a reset.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_PIO_H
#define HW_AT91_PIO_H

#include "hw/sysbus.h"

#define TYPE_AT91_PIO "at91-pio"
OBJECT_DECLARE_SIMPLE_TYPE(AT91PioState, AT91_PIO)

#define AT91_PIO_PINS 32
#define AT91_PIO_REGS (0xb0 / 4)

typedef enum AT91PinFunction {
    AT91_PIN_INPUT,
    AT91_PIN_OUTPUT,
    AT91_PIN_PERIPH_A,
    AT91_PIN_PERIPH_B,
} AT91PinFunction;

struct AT91PioState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    qemu_irq pin[AT91_PIO_PINS];

    uint32_t regs[AT91_PIO_REGS];
    uint32_t board_levels;
    uint32_t periph_a_levels;
    uint32_t periph_b_levels;
};

AT91PinFunction at91_pio_pin_function(const AT91PioState *s, unsigned pin);
bool at91_pio_pin_level(const AT91PioState *s, unsigned pin);

#endif
