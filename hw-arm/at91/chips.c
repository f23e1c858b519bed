/*
 * The AT91SAM9 chips that have the LCD controller
 *
 * Guess: the numbers of the matrix's masters and slaves, and the order of
 * media and the size limit of the boot ROMs (but for the SAM9261's), are
 * recalled and were not checked against a datasheet.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/pmc.h"
#include "chip.h"

#define UNIMPLEMENTED(name, base, size) \
    { name, AT91_BLOCK_UNIMPLEMENTED, base, .param = size }

/* The processor runs at PLLA, and MCK is half that. */
#define HALF_PLLA { .mckr = 0x102, .mck_divider = 2, .max_multiplier = 2048 }

const AT91Block at91_common_blocks[] = {
    { "rstc", AT91_BLOCK_RSTC, 0xfffffd00 },
    { "shdwc", AT91_BLOCK_SHDWC, 0xfffffd10 },
    { "rtt[0]", AT91_BLOCK_RTT, 0xfffffd20, AT91_ID_SYSTEM },
    { "pit", AT91_BLOCK_PIT, 0xfffffd30, AT91_ID_SYSTEM },
    { "wdt", AT91_BLOCK_WDT, AT91_WDT_BASE, AT91_ID_SYSTEM },
    UNIMPLEMENTED("itcm", 0x00100000, AT91_WINDOW_SIZE),
    UNIMPLEMENTED("dtcm", 0x00200000, AT91_WINDOW_SIZE),
    { }
};

static const AT91Block sam9261_blocks[] = {
    { "dbgu", AT91_BLOCK_DBGU, 0xfffff200, AT91_ID_SYSTEM },
    { "pio[0]", AT91_BLOCK_PIO, 0xfffff400, 2 },
    { "pio[1]", AT91_BLOCK_PIO, 0xfffff600, 3 },
    { "pio[2]", AT91_BLOCK_PIO, 0xfffff800, 4 },
    { "gpbr", AT91_BLOCK_BACKUP_REGS, 0xfffffd50, 0, 16 },
    { "usart[0]", AT91_BLOCK_USART, 0xfffb0000, 6, 1 },
    { "usart[1]", AT91_BLOCK_USART, 0xfffb4000, 7, 2 },
    { "usart[2]", AT91_BLOCK_USART, 0xfffb8000, 8, 3 },
    { "mci[0]", AT91_BLOCK_MCI, 0xfffa8000, 9 },
    { "spi[0]", AT91_BLOCK_SPI, 0xfffc8000, 12 },
    { "spi[1]", AT91_BLOCK_SPI, 0xfffcc000, 13 },
    { "tc[0]", AT91_BLOCK_TC, 0xfffa0000, 17, 1 },
    { "ohci", AT91_BLOCK_OHCI, 0x00500000, 20 },
    { "lcdc", AT91_BLOCK_LCDC, 0x00600000, 21, AT91_PMC_HCK1 },
    UNIMPLEMENTED("udp", 0xfffa4000, 16 * KiB),
    UNIMPLEMENTED("twi", 0xfffac000, 16 * KiB),
    UNIMPLEMENTED("ssc0", 0xfffbc000, 16 * KiB),
    UNIMPLEMENTED("ssc1", 0xfffc0000, 16 * KiB),
    UNIMPLEMENTED("ssc2", 0xfffc4000, 16 * KiB),
    { }
};

static const AT91Family sam9261_family = {
    .blocks = sam9261_blocks,
    .shared_ids = BIT(AT91_ID_SYSTEM),
    .external_ids = BIT(29) | BIT(30) | BIT(31),
    .matrix = {
        .base = 0xffffee00, .remap = 0x00, .scfg = 0x04,
        .lcdc_master = 3, .sram_slave = 0, .rom_slave = 1,
    },
    .ports = {
        { .base = 0x10000000, .banks = 8, .dram_bank = 1, .slave = 3,
          .dram_controller = 0xffffea00, .smc = 0xffffec00 },
    },
    .clocks = HALF_PLLA,
};

const AT91Chip at91sam9261 = {
    .family = &sam9261_family,
    .pmc_variant = "at91sam9261",
    .lcdc_variant = "9261",
    .cidr = 0x019703a0,
    .sram_size = 160 * KiB,
    .rom = {
        .size = 32 * KiB,
        .order = { AT91_MEDIUM_DATAFLASH, AT91_MEDIUM_NAND, AT91_MEDIUM_SD },
        .max_image_size = 156 * KiB,
        .no_high_capacity_cards = true,
    },
};

const AT91Chip at91sam9g10 = {
    .family = &sam9261_family,
    .pmc_variant = "at91sam9g10",
    .lcdc_variant = "9g10",
    .cidr = 0x019903a0,
    .sram_size = 16 * KiB,
    .rom = {
        .size = 32 * KiB,
        .order = { AT91_MEDIUM_DATAFLASH, AT91_MEDIUM_NAND, AT91_MEDIUM_SD },
        .max_image_size = 12 * KiB,
    },
};

static const AT91Block sam9263_blocks[] = {
    { "dbgu", AT91_BLOCK_DBGU, 0xffffee00, AT91_ID_SYSTEM },
    { "pio[0]", AT91_BLOCK_PIO, 0xfffff200, 2 },
    { "pio[1]", AT91_BLOCK_PIO, 0xfffff400, 3 },
    { "pio[2]", AT91_BLOCK_PIO, 0xfffff600, 4 },
    { "pio[3]", AT91_BLOCK_PIO, 0xfffff800, 4 },
    { "pio[4]", AT91_BLOCK_PIO, 0xfffffa00, 4 },
    { "rtt[1]", AT91_BLOCK_RTT, 0xfffffd50, AT91_ID_SYSTEM },
    { "gpbr", AT91_BLOCK_BACKUP_REGS, 0xfffffd60, 0, 80 },
    { "usart[0]", AT91_BLOCK_USART, 0xfff8c000, 7, 1 },
    { "usart[1]", AT91_BLOCK_USART, 0xfff90000, 8, 2 },
    { "usart[2]", AT91_BLOCK_USART, 0xfff94000, 9, 3 },
    { "mci[0]", AT91_BLOCK_MCI, 0xfff80000, 10 },
    { "mci[1]", AT91_BLOCK_MCI, 0xfff84000, 11 },
    { "spi[0]", AT91_BLOCK_SPI, 0xfffa4000, 14 },
    { "spi[1]", AT91_BLOCK_SPI, 0xfffa8000, 15 },
    { "tc[0]", AT91_BLOCK_TC, 0xfff7c000, 19 },
    { "macb", AT91_BLOCK_MACB, 0xfffbc000, 21 },
    { "lcdc", AT91_BLOCK_LCDC, 0x00700000, 26 },
    { "ohci", AT91_BLOCK_OHCI, 0x00a00000, 29 },
    UNIMPLEMENTED("dmac", 0x00800000, AT91_WINDOW_SIZE),
    UNIMPLEMENTED("udp", 0xfff78000, 16 * KiB),
    UNIMPLEMENTED("twi", 0xfff88000, 16 * KiB),
    UNIMPLEMENTED("ssc0", 0xfff98000, 16 * KiB),
    UNIMPLEMENTED("ssc1", 0xfff9c000, 16 * KiB),
    UNIMPLEMENTED("ac97", 0xfffa0000, 16 * KiB),
    UNIMPLEMENTED("can", 0xfffac000, 16 * KiB),
    UNIMPLEMENTED("pwm", 0xfffb8000, 16 * KiB),
    UNIMPLEMENTED("isi", 0xfffc4000, 16 * KiB),
    UNIMPLEMENTED("2d-graphics", 0xfffc8000, 16 * KiB),
    UNIMPLEMENTED("ecc0", 0xffffe000, 0x200),
    UNIMPLEMENTED("ecc1", 0xffffe600, 0x200),
    { }
};

static const AT91Family sam9263_family = {
    .blocks = sam9263_blocks,
    .shared_ids = BIT(AT91_ID_SYSTEM) | BIT(4) | BIT(19),
    .external_ids = BIT(30) | BIT(31),
    .matrix = {
        .base = 0xffffec00, .remap = 0x100, .scfg = 0x40,
        .arbiter = AT91_ARBITER_SELECTABLE,
        .lcdc_master = 5, .sram_slave = 1, .rom_slave = 0,
    },
    .ports = {
        { .base = 0x10000000, .banks = 6, .dram_bank = 1, .slave = 4,
          .dram_controller = 0xffffe200, .smc = 0xffffe400 },
        { .base = 0x70000000, .banks = 3, .dram_bank = 1, .slave = 5,
          .dram_controller = 0xffffe800, .smc = 0xffffea00 },
    },
    .second_sram = { .base = 0x00500000, .size = 16 * KiB, .slave = 2 },
    .clocks = HALF_PLLA,
};

const AT91Chip at91sam9263 = {
    .family = &sam9263_family,
    .pmc_variant = "at91sam9263",
    .lcdc_variant = "9263",
    .cidr = 0x019607a0,
    .sram_size = 80 * KiB,
    .rom = {
        .size = 128 * KiB,
        .order = { AT91_MEDIUM_SD, AT91_MEDIUM_NAND, AT91_MEDIUM_DATAFLASH },
        .max_image_size = 72 * KiB,
    },
};

static const AT91Block sam9rl_blocks[] = {
    { "dbgu", AT91_BLOCK_DBGU, 0xfffff200, AT91_ID_SYSTEM },
    { "pio[0]", AT91_BLOCK_PIO, 0xfffff400, 2 },
    { "pio[1]", AT91_BLOCK_PIO, 0xfffff600, 3 },
    { "pio[2]", AT91_BLOCK_PIO, 0xfffff800, 4 },
    { "pio[3]", AT91_BLOCK_PIO, 0xfffffa00, 5 },
    { "sckcr", AT91_BLOCK_SCKCR, 0xfffffd50, 0, 4 },
    { "gpbr", AT91_BLOCK_BACKUP_REGS, 0xfffffd60, 0, 16 },
    { "rtc", AT91_BLOCK_RTC, 0xfffffe00, AT91_ID_SYSTEM },
    { "usart[0]", AT91_BLOCK_USART, 0xfffb0000, 6, 1 },
    { "usart[1]", AT91_BLOCK_USART, 0xfffb4000, 7, 2 },
    { "usart[2]", AT91_BLOCK_USART, 0xfffb8000, 8, 3 },
    { "usart[3]", AT91_BLOCK_USART, 0xfffbc000, 9, 4 },
    { "mci[0]", AT91_BLOCK_MCI, 0xfffa4000, 10 },
    { "spi[0]", AT91_BLOCK_SPI, 0xfffcc000, 13 },
    { "tc[0]", AT91_BLOCK_TC, 0xfffa0000, 16, 1 },
    { "tsadcc", AT91_BLOCK_TSADCC, 0xfffd0000, 20, 6 },
    { "dmac", AT91_BLOCK_DMAC, 0xffffe600, 21, 2 },
    { "lcdc", AT91_BLOCK_LCDC, 0x00500000, 23 },
    UNIMPLEMENTED("udphs-fifo", 0x00600000, AT91_WINDOW_SIZE),
    UNIMPLEMENTED("twi0", 0xfffa8000, 16 * KiB),
    UNIMPLEMENTED("twi1", 0xfffac000, 16 * KiB),
    UNIMPLEMENTED("ssc0", 0xfffc0000, 16 * KiB),
    UNIMPLEMENTED("ssc1", 0xfffc4000, 16 * KiB),
    UNIMPLEMENTED("pwm", 0xfffc8000, 16 * KiB),
    UNIMPLEMENTED("udphs", 0xfffd4000, 16 * KiB),
    UNIMPLEMENTED("ac97", 0xfffd8000, 16 * KiB),
    UNIMPLEMENTED("ecc", 0xffffe800, 0x200),
    { }
};

static const AT91Family sam9rl_family = {
    .blocks = sam9rl_blocks,
    .shared_ids = BIT(AT91_ID_SYSTEM),
    .external_ids = BIT(31),
    .matrix = {
        .base = 0xffffee00, .remap = 0x100, .scfg = 0x40,
        .arbiter = AT91_ARBITER_SELECTABLE,
        .lcdc_master = 2, .sram_slave = 1, .rom_slave = 0,
    },
    .ports = {
        { .base = 0x10000000, .banks = 6, .dram_bank = 1, .slave = 4,
          .dram_controller = 0xffffea00, .smc = 0xffffec00 },
    },
    .clocks = HALF_PLLA,
};

const AT91Chip at91sam9rl64 = {
    .family = &sam9rl_family,
    .pmc_variant = "at91sam9rl",
    .lcdc_variant = "9rl",
    .cidr = 0x019b03a0,
    .sram_size = 64 * KiB,
    .rom = {
        .size = 32 * KiB,
        .order = { AT91_MEDIUM_SD, AT91_MEDIUM_NAND, AT91_MEDIUM_DATAFLASH },
        .max_image_size = 60 * KiB,
    },
};

static const AT91Block sam9g45_blocks[] = {
    { "dbgu", AT91_BLOCK_DBGU, 0xffffee00, AT91_ID_SYSTEM },
    { "pio[0]", AT91_BLOCK_PIO, 0xfffff200, 2 },
    { "pio[1]", AT91_BLOCK_PIO, 0xfffff400, 3 },
    { "pio[2]", AT91_BLOCK_PIO, 0xfffff600, 4 },
    { "pio[3]", AT91_BLOCK_PIO, 0xfffff800, 5 },
    { "pio[4]", AT91_BLOCK_PIO, 0xfffffa00, 5 },
    { "sckcr", AT91_BLOCK_SCKCR, 0xfffffd50, 0, 4 },
    { "gpbr", AT91_BLOCK_BACKUP_REGS, 0xfffffd60, 0, 16 },
    { "rtc", AT91_BLOCK_RTC, 0xfffffdb0, AT91_ID_SYSTEM },
    { "dmac", AT91_BLOCK_DMAC, 0xffffec00, 21, 8 },
    { "usart[0]", AT91_BLOCK_USART, 0xfff8c000, 7, 1 },
    { "usart[1]", AT91_BLOCK_USART, 0xfff90000, 8, 2 },
    { "usart[2]", AT91_BLOCK_USART, 0xfff94000, 9, 3 },
    { "usart[3]", AT91_BLOCK_USART, 0xfff98000, 10, 4 },
    { "mci[0]", AT91_BLOCK_HSMCI, 0xfff80000, 11, 0 },
    { "mci[1]", AT91_BLOCK_HSMCI, 0xfffd0000, 29, 13 },
    { "spi[0]", AT91_BLOCK_SPI, 0xfffa4000, 14 },
    { "spi[1]", AT91_BLOCK_SPI, 0xfffa8000, 15 },
    { "tc[0]", AT91_BLOCK_TC, 0xfff7c000, 18 },
    { "tc[1]", AT91_BLOCK_TC, 0xfffd4000, 18 },
    { "tsadcc", AT91_BLOCK_TSADCC, 0xfffb0000, 20, 8 },
    { "ehci", AT91_BLOCK_EHCI, 0x00800000, 22 },
    { "ohci", AT91_BLOCK_OHCI, 0x00700000, 22 },
    { "lcdc", AT91_BLOCK_LCDC, 0x00500000, 23 },
    { "macb", AT91_BLOCK_MACB, 0xfffbc000, 25 },
    UNIMPLEMENTED("udphs-fifo", 0x00600000, AT91_WINDOW_SIZE),
    UNIMPLEMENTED("vdec", 0x00900000, AT91_WINDOW_SIZE),
    UNIMPLEMENTED("udphs", 0xfff78000, 16 * KiB),
    UNIMPLEMENTED("twi0", 0xfff84000, 16 * KiB),
    UNIMPLEMENTED("twi1", 0xfff88000, 16 * KiB),
    UNIMPLEMENTED("ssc0", 0xfff9c000, 16 * KiB),
    UNIMPLEMENTED("ssc1", 0xfffa0000, 16 * KiB),
    UNIMPLEMENTED("ac97", 0xfffac000, 16 * KiB),
    UNIMPLEMENTED("isi", 0xfffb4000, 16 * KiB),
    UNIMPLEMENTED("pwm", 0xfffb8000, 16 * KiB),
    UNIMPLEMENTED("trng", 0xfffcc000, 16 * KiB),
    UNIMPLEMENTED("ecc", 0xffffe200, 0x200),
    { }
};

static const AT91Family sam9g45_family = {
    .blocks = sam9g45_blocks,
    .shared_ids = BIT(AT91_ID_SYSTEM) | BIT(5) | BIT(18) | BIT(22),
    .external_ids = BIT(31),
    .matrix = {
        .base = 0xffffea00, .remap = 0x100, .scfg = 0x40,
        .arbiter = AT91_ARBITER_POOLS,
        .lcdc_master = 7, .sram_slave = 0, .rom_slave = 1,
    },
    .ports = {
        { .base = 0x10000000, .banks = 6, .dram_bank = 1, .slave = 6,
          .dram_kind = AT91_DDRSDRC, .dram_controller = 0xffffe400,
          .smc = 0xffffe800 },
        { .base = 0x70000000, .banks = 1, .dram_bank = 0, .slave = 4,
          .dram_kind = AT91_DDRSDRC, .dram_controller = 0xffffe600 },
    },
    /* The processor runs at half of PLLA, and MCK is a third of that. */
    .clocks = { .mckr = 0x1302, .mck_divider = 6, .max_multiplier = 256 },
};

#define SAM9G45(chip_id, lcdc) {                                              \
    .family = &sam9g45_family,                                                \
    .pmc_variant = "at91sam9g45",                                             \
    .lcdc_variant = lcdc,                                                     \
    .cidr = chip_id,                                                          \
    .exid = 4,                                                                \
    .sram_size = 64 * KiB,                                                    \
    .rom = {                                                                  \
        .size = 64 * KiB,                                                     \
        .order = { AT91_MEDIUM_NAND, AT91_MEDIUM_SD, AT91_MEDIUM_DATAFLASH }, \
        .max_image_size = 60 * KiB,                                           \
    },                                                                        \
}

const AT91Chip at91sam9g45 = SAM9G45(0x819b05a2, "9g45");
const AT91Chip at91sam9g45_es = SAM9G45(0x819b05a1, "9g45es");
