/*
 * What sets one AT91SAM9 chip apart from another
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_CHIP_H
#define AT91_CHIP_H

#include "exec/hwaddr.h"
#include "qemu/units.h"

/* The same on every chip. */
#define AT91_SRAM_BASE 0x00300000
#define AT91_ROM_BASE 0x00400000
#define AT91_PMC_BASE 0xfffffc00
#define AT91_WDT_BASE 0xfffffd40
#define AT91_SLOW_CLOCK_HZ 32768

/* An internal memory has a window, and an external chip select a bank. */
#define AT91_WINDOW_SIZE (1 * MiB)
#define AT91_BANK_SIZE (256 * MiB)

/* The peripheral ID that the blocks of the system controller share. */
#define AT91_ID_SYSTEM 1

#define AT91_MAX_PORTS 2

typedef enum AT91BlockKind {
    AT91_BLOCK_UNIMPLEMENTED,   /* param: size */
    AT91_BLOCK_BACKUP_REGS,     /* param: size */
    AT91_BLOCK_SCKCR,           /* param: size */
    AT91_BLOCK_RSTC,
    AT91_BLOCK_SHDWC,
    AT91_BLOCK_WDT,
    AT91_BLOCK_PIT,
    AT91_BLOCK_RTT,
    AT91_BLOCK_RTC,
    AT91_BLOCK_PIO,
    AT91_BLOCK_DBGU,
    AT91_BLOCK_USART,           /* param: the number of its -serial */
    AT91_BLOCK_TC,              /* param: 1 if each channel has an ID, else 0 */
    AT91_BLOCK_SPI,
    AT91_BLOCK_DMAC,            /* param: channels */
    AT91_BLOCK_MCI,
    AT91_BLOCK_HSMCI,           /* param: its DMAC interface */
    AT91_BLOCK_MACB,
    AT91_BLOCK_TSADCC,          /* param: channels */
    AT91_BLOCK_EHCI,
    AT91_BLOCK_OHCI,
    AT91_BLOCK_LCDC,            /* param: its bit in SCER, or 0 for PCER */
} AT91BlockKind;

/* A peripheral. It comes after those that it connects to. */
typedef struct AT91Block {
    const char *name;           /* under /machine/soc; NULL ends a list */
    AT91BlockKind kind;
    hwaddr base;
    uint8_t id;                 /* its AIC source and its bit in PCER */
    uint32_t param;
} AT91Block;

typedef enum AT91DramKind {
    AT91_SDRAMC,
    AT91_DDRSDRC,
} AT91DramKind;

/* An external memory port: one slave of the matrix. */
typedef struct AT91Port {
    hwaddr base;                /* of its first bank */
    uint8_t banks;              /* 0: the chip has no such port */
    uint8_t dram_bank;          /* the others are static chip selects */
    uint8_t slave;
    AT91DramKind dram_kind;
    hwaddr dram_controller;
    hwaddr smc;                 /* 0 if it has no static chip select */
} AT91Port;

typedef enum AT91Arbiter {
    AT91_ARBITER_ROUND_ROBIN,
    AT91_ARBITER_SELECTABLE,    /* SCFG.ARBT turns the priorities on */
    AT91_ARBITER_POOLS,         /* the priorities always count */
} AT91Arbiter;

typedef struct AT91Matrix {
    hwaddr base;
    uint16_t remap;             /* register offsets */
    uint16_t scfg;
    AT91Arbiter arbiter;
    uint8_t lcdc_master;
    uint8_t sram_slave;
    uint8_t rom_slave;
} AT91Matrix;

typedef struct AT91Sram {
    hwaddr base;
    uint32_t size;
    uint8_t slave;
} AT91Sram;

/* How a boot loader derives MCK from PLLA. */
typedef struct AT91ClockTree {
    uint32_t mckr;
    uint8_t mck_divider;
    uint16_t max_multiplier;
} AT91ClockTree;

typedef enum AT91Medium {
    AT91_MEDIUM_DATAFLASH,
    AT91_MEDIUM_NAND,
    AT91_MEDIUM_SD,
    AT91_NUM_MEDIA,
} AT91Medium;

typedef struct AT91BootRom {
    uint32_t size;
    AT91Medium order[AT91_NUM_MEDIA];
    uint32_t max_image_size;
    bool no_high_capacity_cards;
} AT91BootRom;

/* What the chips with one memory map share. */
typedef struct AT91Family {
    const AT91Block *blocks;
    uint32_t shared_ids;        /* AIC sources with more than one block */
    uint32_t external_ids;      /* AIC sources that are pins */
    AT91Matrix matrix;
    AT91Port ports[AT91_MAX_PORTS];
    AT91Sram second_sram;
    AT91ClockTree clocks;
} AT91Family;

typedef struct AT91Chip {
    const AT91Family *family;
    const char *pmc_variant;
    const char *lcdc_variant;
    uint32_t cidr;
    uint32_t exid;
    uint32_t sram_size;
    AT91BootRom rom;
} AT91Chip;

/* The blocks that every chip has, at the same place. */
extern const AT91Block at91_common_blocks[];

extern const AT91Chip at91sam9261, at91sam9g10, at91sam9263, at91sam9rl64,
                      at91sam9g45, at91sam9g45_es;

static inline hwaddr at91_bank_base(const AT91Port *port, unsigned bank)
{
    return port->base + bank * AT91_BANK_SIZE;
}

#endif
