/*
 * The differences between Atmel's five kits
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "board.h"

#define PMC_SCER    REG(0xfffffc00)
#define PMC_PCER    REG(0xfffffc10)
#define PMC_PLLAR   REG(0xfffffc28)
#define PMC_MCKR    REG(0xfffffc30)
#define PMC_HCK1    BIT(17)

#define DBGU_CIDR   0x40
#define CIDR_VERSION BITS(4, 0)
#define G45_ENGINEERING_SAMPLE 0x819b05a1

enum {
    PIO_PER = 0x00, PIO_PDR = 0x04, PIO_OER = 0x10, PIO_SODR = 0x30,
    PIO_CODR = 0x34, PIO_ASR = 0x70, PIO_BSR = 0x74,
};

#define SAM9261_EK \
    .dbgu = 0xfffff200, .remap = 0xffffee00, .smc = 0xffffec00, \
    .lcdc = 0x00600000, .lcdc_id = 21, .lcdc_on_hck1 = true, \
    .lcd_pins = { \
        { 0xfffff600, BITS(4, 1) | BITS(12, 7) | BITS(20, 15), BITS(28, 23) }, \
    }, \
    .power_pio = 0xfffff400, .power_pin = BIT(12), .panel = &panel_240x320

static Board boards[] = {
    {
        .name = "AT91SAM9261-EK", .chip_id = 0x019703a0,
        .crystal_hz = 18432000, .sram_size = 160 * 1024,
        SAM9261_EK,
    }, {
        .name = "AT91SAM9G10-EK", .chip_id = 0x019903a0,
        .crystal_hz = 18432000, .sram_size = 16 * 1024, .rgb565 = true,
        SAM9261_EK,
    }, {
        .name = "AT91SAM9RL-EK", .chip_id = 0x019b03a0,
        .crystal_hz = 12000000, .sram_size = 64 * 1024,
        .dbgu = 0xfffff200, .remap = 0xffffef00, .smc = 0xffffec00,
        .lcdc = 0x00500000, .lcdc_id = 23, .rgb565 = true,
        .lcd_pins = {
            { 0xfffff800, BIT(3) | BITS(7, 5), BITS(13, 9) | BITS(25, 15) },
        },
        .power_pio = 0xfffff800, .power_pin = BIT(1),
        .panel = &panel_240x320,
    }, {
        .name = "AT91SAM9263-EK", .chip_id = 0x019607a0,
        .crystal_hz = 16367660, .sram_size = 80 * 1024,
        .dbgu = 0xffffee00, .remap = 0xffffed00, .smc = 0xffffe400,
        .lcdc = 0x00700000, .lcdc_id = 26,
        .lcd_pins = {
            { 0xfffff400, 0, BIT(9) },
            { 0xfffff600, BITS(3, 1) | BITS(11, 6) | BITS(16, 14) |
              BITS(19, 18) | BITS(24, 22) | BITS(27, 26), BIT(12) | BIT(17) },
        },
        .power_pio = 0xfffff200, .power_pin = BIT(30), .powered_high = true,
        .panel = &panel_240x320,
    }, {
        .name = "AT91SAM9M10G45-EK", .chip_id = 0x819b05a0,
        .crystal_hz = 12000000, .sram_size = 64 * 1024,
        .dbgu = 0xffffee00, .remap = 0xffffeb00, .smc = 0xffffe800,
        .lcdc = 0x00500000, .lcdc_id = 23, .fine_divider = true, .rgb565 = true,
        .lcd_pins = { { 0xfffffa00, BITS(30, 2), 0 } },
        .power_pio = 0xfffffa00, .power_pin = BIT(0), .powered_high = true,
        .panel = &panel_480x272,
    },
};

const Board *board;

/* Boot loaders take MCK from PLLA. Only the SAM9G45 has PLLADIV2, or thirds. */
static uint32_t read_mck_hz(uint32_t crystal_hz)
{
    static const uint8_t mdiv[] = { 1, 2, 4, 3 };
    uint32_t pllar = PMC_PLLAR, mckr = PMC_MCKR;
    uint32_t mula = pllar >> 16 & 0x7ff, diva = pllar & 0xff;
    uint32_t pres = mckr >> 2 & 7, plladiv2 = mckr >> 12 & 1;
    uint32_t plla_hz = (uint64_t)crystal_hz * (mula + 1) / diva;

    return (plla_hz >> plladiv2 >> pres) / mdiv[mckr >> 8 & 3];
}

void board_init(void)
{
    for (Board *b = boards; b < boards + ARRAY_SIZE(boards); b++) {
        /* On a chip whose DBGU is elsewhere, this read does no harm. */
        uint32_t id = REG(b->dbgu + DBGU_CIDR);

        if ((id & ~CIDR_VERSION) == b->chip_id) {
            b->fine_divider &= id != G45_ENGINEERING_SAMPLE;
            b->mck_hz = read_mck_hz(b->crystal_hz);
            board = b;
            /* The SRAM, with the vectors, at address 0 for both CPU buses. */
            REG(b->remap) = BIT(0) | BIT(1);
            return;
        }
    }
    __builtin_trap();
}

void board_clock_lcdc(void)
{
    if (board->lcdc_on_hck1) {
        PMC_SCER = PMC_HCK1;
    } else {
        PMC_PCER = BIT(board->lcdc_id);
    }
}

void board_route_lcd_pins(void)
{
    for (unsigned i = 0; i < ARRAY_SIZE(board->lcd_pins); i++) {
        const Pins *pins = &board->lcd_pins[i];

        if (pins->pio) {
            REG(pins->pio + PIO_ASR) = pins->function_a;
            REG(pins->pio + PIO_BSR) = pins->function_b;
            REG(pins->pio + PIO_PDR) = pins->function_a | pins->function_b;
        }
    }
}

void board_power_panel(bool on)
{
    uint32_t pio = board->power_pio, pin = board->power_pin;

    REG(pio + (on == board->powered_high ? PIO_SODR : PIO_CODR)) = pin;
    REG(pio + PIO_OER) = pin;
    REG(pio + PIO_PER) = pin;
}
