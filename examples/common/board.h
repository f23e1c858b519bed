/*
 * The evaluation kit that the firmware finds itself on
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_BOARD_H
#define EXAMPLES_BOARD_H

#include "panels.h"

/* link.ld keeps the first 4 KiB of the SRAM for vectors and code. */
#define SRAM_BASE   0x00300000
#define SRAM_FREE   (SRAM_BASE + 4096)

typedef struct Pins {
    uint32_t pio;
    uint32_t function_a, function_b;
} Pins;

typedef struct Board {
    const char *name;
    uint32_t chip_id;
    uint32_t crystal_hz;
    uint32_t mck_hz;            /* as the boot loader set it */
    uint32_t sram_size;
    uint32_t dbgu, remap, smc, lcdc;
    unsigned lcdc_id;
    bool lcdc_on_hck1;          /* else it has a peripheral clock */
    bool fine_divider;          /* a dot is CLKVAL + 1 cycles, not twice that */
    bool rgb565;                /* else 5-5-5, with blue on top */
    Pins lcd_pins[2];
    uint32_t power_pio, power_pin;
    bool powered_high;
    const Panel *panel;
} Board;

extern const Board *board;

/* Called by start.S. */
void board_init(void);

void board_clock_lcdc(void);
void board_route_lcd_pins(void);
void board_power_panel(bool on);

#endif
