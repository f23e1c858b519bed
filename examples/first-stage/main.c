/*
 * A first-stage boot loader for the AT91SAM9261-EK
 *
 * The boot ROM copies it from the start of the NAND flash. It starts the
 * clocks and the SDRAM, then loads U-Boot from the flash and jumps to it.
 * It skips bad blocks, but corrects no bit errors.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <stdbool.h>
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address)) /* volatile: MMIO */
#define BYTE(address) (*(volatile uint8_t *)(address)) /* volatile: MMIO */
#define BIT(n) (1u << (n))

#define SDRAMC_MR       REG(0xffffea00)
#define SDRAMC_TR       REG(0xffffea04)
#define SDRAMC_CR       REG(0xffffea08)
#define SMC_SETUP3      REG(0xffffec30)
#define SMC_PULSE3      REG(0xffffec34)
#define SMC_CYCLE3      REG(0xffffec38)
#define SMC_MODE3       REG(0xffffec3c)
#define MATRIX_EBICSA   REG(0xffffee30)
#define DBGU_CR         REG(0xfffff200)
#define DBGU_MR         REG(0xfffff204)
#define DBGU_SR         REG(0xfffff214)
#define DBGU_THR        REG(0xfffff21c)
#define DBGU_BRGR       REG(0xfffff220)
#define PIOA_PDR        REG(0xfffff404)
#define PIOC_PDR        REG(0xfffff804)
#define PIOC_OER        REG(0xfffff810)
#define PIOC_SODR       REG(0xfffff830)
#define PIOC_CODR       REG(0xfffff834)
#define PMC_MOR         REG(0xfffffc20)
#define PMC_PLLAR       REG(0xfffffc28)
#define PMC_MCKR        REG(0xfffffc30)
#define PMC_SR          REG(0xfffffc68)
#define PIT_MR          REG(0xfffffd30)
#define PIT_PIIR        REG(0xfffffd3c)
#define WDT_MR          REG(0xfffffd44)

#define NAND_DATA       BYTE(0x40000000)
#define NAND_COMMAND    BYTE(0x40200000)
#define NAND_ADDRESS    BYTE(0x40400000)

enum { PMC_MOSCS = BIT(0), PMC_LOCKA = BIT(1), PMC_MCKRDY = BIT(3) };
enum { DBGU_RXEN = BIT(4), DBGU_TXEN = BIT(6), DBGU_NO_PARITY = 4 << 9 };
enum { DBGU_TXEMPTY = BIT(9) };
enum { SDRAM_NORMAL, SDRAM_NOP, SDRAM_PRECHARGE, SDRAM_MODE, SDRAM_REFRESH };
enum { NAND_READ = 0x00, NAND_READ_START = 0x30, NAND_STATUS = 0x70 };

#define WDT_DISABLE     BIT(15)
#define PIT_FREE_RUN    (BIT(24) | 0xfffff)
#define EBICSA_SDRAM    BIT(1)
#define EBICSA_NAND     BIT(3)
#define NAND_READY      BIT(6)

#define PINS_DBGU       (BIT(9) | BIT(10))      /* of PIOA */
#define PINS_NAND       (BIT(0) | BIT(1))       /* the rest are of PIOC */
#define PIN_NAND_CE     BIT(14)
#define PINS_D16_TO_D31 0xffff0000

#define MCK_HZ          99328000
#define SDRAM_BASE      0x20000000
#define PAGE_SIZE       2048
#define BLOCK_PAGES     64

#define U_BOOT_OFFSET   0x40000
#define U_BOOT_SIZE     0x80000
#define U_BOOT_ADDRESS  0x21f00000

static void wait_for_pmc(uint32_t flag)
{
    while (!(PMC_SR & flag)) {
        continue;
    }
}

/* 18.432 MHz * 97 / 9 gives the CPU 198.656 MHz; the bus has half of it. */
static void start_clocks(void)
{
    PMC_MOR = 8 << 8 | BIT(0);
    wait_for_pmc(PMC_MOSCS);
    PMC_PLLAR = BIT(29) | (97 - 1) << 16 | 2 << 14 | 63 << 8 | 9;
    wait_for_pmc(PMC_LOCKA);

    /* The divider goes first, so that the bus is never too fast. */
    PMC_MCKR = 1 << 8;
    wait_for_pmc(PMC_MCKRDY);
    PMC_MCKR = 1 << 8 | 2;
    wait_for_pmc(PMC_MCKRDY);
    PIT_MR = PIT_FREE_RUN;
}

static void delay_us(uint32_t microseconds)
{
    const uint32_t ticks_per_us = MCK_HZ / 16 / 1000000 + 1;
    uint32_t start = PIT_PIIR;

    while (PIT_PIIR - start < microseconds * ticks_per_us) {
        continue;
    }
}

static void start_console(void)
{
    PIOA_PDR = PINS_DBGU;
    DBGU_BRGR = (MCK_HZ / 16 + 115200 / 2) / 115200;
    DBGU_MR = DBGU_NO_PARITY;
    DBGU_CR = DBGU_RXEN | DBGU_TXEN;
}

static void print(const char *text)
{
    while (*text) {
        DBGU_THR = *text++;
        while (!(DBGU_SR & DBGU_TXEMPTY)) {
            continue;
        }
    }
}

/* The controller sends a command when the memory is next written. */
static void sdram_command(uint32_t command)
{
    SDRAMC_MR = command;
    REG(SDRAM_BASE) = 0;
}

static void start_sdram(void)
{
    MATRIX_EBICSA |= EBICSA_SDRAM;
    PIOC_PDR = PINS_D16_TO_D31;

    /*
     * 9 column bits, 13 row bits, 4 banks, CAS latency 2, 32 bits wide; then
     * tWR, tRC, tRP, tRCD, tRAS and tXSR in cycles.
     */
    SDRAMC_CR = 1 << 0 | 2 << 2 | 1 << 4 | 2 << 5 |
                2 << 8 | 7 << 12 | 2 << 16 | 2 << 20 | 5 << 24 | 8u << 28;
    delay_us(200);
    sdram_command(SDRAM_NOP);
    sdram_command(SDRAM_PRECHARGE);
    for (int i = 0; i < 8; i++) {
        sdram_command(SDRAM_REFRESH);
    }
    sdram_command(SDRAM_MODE);
    sdram_command(SDRAM_NORMAL);
    SDRAMC_TR = MCK_HZ / 1000 * 64 / 8192;      /* 8192 rows in 64 ms */
}

/* An access takes five cycles: one of set-up, three of pulse, one of hold. */
static void start_nand(void)
{
    MATRIX_EBICSA |= EBICSA_NAND;
    SMC_SETUP3 = 0x00010001;
    SMC_PULSE3 = 0x03030303;
    SMC_CYCLE3 = 0x00050005;
    SMC_MODE3 = 0x00020003;
    PIOC_PDR = PINS_NAND;
    PIOC_CODR = PIN_NAND_CE;
    PIOC_OER = PIN_NAND_CE;
}

static void nand_seek(uint32_t page, uint32_t column)
{
    NAND_COMMAND = NAND_READ;
    NAND_ADDRESS = column;
    NAND_ADDRESS = column >> 8;
    NAND_ADDRESS = page;
    NAND_ADDRESS = page >> 8;
    NAND_ADDRESS = page >> 16;
    NAND_COMMAND = NAND_READ_START;

    NAND_COMMAND = NAND_STATUS;
    while (!(NAND_DATA & NAND_READY)) {
        continue;
    }
    NAND_COMMAND = NAND_READ;       /* back from the status to the data */
}

/* The factory marks a bad block in the first spare byte of its first page. */
static bool starts_bad_block(uint32_t page)
{
    if (page % BLOCK_PAGES) {
        return false;
    }
    nand_seek(page, PAGE_SIZE);
    return NAND_DATA != 0xff;
}

static void nand_load(uint8_t *to, uint32_t offset, uint32_t size)
{
    const uint8_t *end = to + size;

    for (uint32_t page = offset / PAGE_SIZE; to < end; page++) {
        while (starts_bad_block(page)) {
            page += BLOCK_PAGES;
        }
        nand_seek(page, 0);
        for (int i = 0; i < PAGE_SIZE; i++) {
            *to++ = NAND_DATA;
        }
    }
}

int main(void)
{
    void (*u_boot)(void) = (void (*)(void))U_BOOT_ADDRESS;

    WDT_MR = WDT_DISABLE;
    start_clocks();
    start_console();
    start_sdram();
    start_nand();

    print("first stage: loading U-Boot from NAND\r\n");
    nand_load((uint8_t *)U_BOOT_ADDRESS, U_BOOT_OFFSET, U_BOOT_SIZE);
    PIOC_SODR = PIN_NAND_CE;
    u_boot();
    return 0;
}
