/*
 * A stand-in for the program in the AT91SAM9's boot ROM
 *
 * It reads the media behind their controllers' backs, and takes no time. The
 * SAM-BA monitor, and booting from TWI EEPROM or SPI NOR, are left out.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "exec/address-spaces.h"
#include "hw/core/cpu.h"
#include "hw/loader.h"
#include "qapi/error.h"
#include "qemu/bswap.h"
#include "qemu/error-report.h"
#include "system/block-backend.h"
#include "system/qtest.h"
#include "boot_rom.h"
#include "fat.h"

#define VECTORS_SIZE 28
#define SIZE_VECTOR 0x14
#define MAX_STANDARD_CARD (2 * GiB)

#define PMC_PLLAR (AT91_PMC_BASE + 0x28)
#define PMC_MCKR (AT91_PMC_BASE + 0x30)
#define MCKR_MAIN_OSCILLATOR 1
#define WDT_MR (AT91_WDT_BASE + 0x04)
#define WDT_MR_WDDIS BIT(15)

static const char *const medium_names[] = {
    [AT91_MEDIUM_DATAFLASH] = "DataFlash",
    [AT91_MEDIUM_NAND] = "NAND flash",
    [AT91_MEDIUM_SD] = "SD card",
};

void at91_boot_rom_install(void)
{
    const uint32_t idle_loop[] = {
        const_le32(0xee070f90),     /* mcr p15, 0, r0, c7, c0, 4 (wait) */
        const_le32(0xeafffffd),     /* b idle_loop */
    };

    rom_add_blob_fixed("boot ROM", idle_loop, sizeof(idle_loop), AT91_ROM_BASE);
}

static void write_register(hwaddr addr, uint32_t value)
{
    address_space_stl_le(&address_space_memory, addr, value,
                         MEMTXATTRS_UNSPECIFIED, NULL);
}

/*
 * Guess: the datasheets contradict each other on the bits of the load; any
 * "ldr pc, [pc, #offset]" passes.
 */
static bool is_jump(uint32_t instruction)
{
    return instruction >> 24 == 0xea ||
           (instruction & 0xff7ff000) == 0xe51ff000;
}

/* The size of the image that starts with @vectors, or 0 if they are bad. */
static uint32_t check_vectors(const AT91BootRom *rom, const uint8_t *vectors,
                              Error **errp)
{
    uint32_t size = ldl_le_p(vectors + SIZE_VECTOR);

    if (flash_is_erased(vectors, VECTORS_SIZE)) {
        error_setg(errp, "it is erased at offset 0");
        return 0;
    }
    for (unsigned at = 0; at < VECTORS_SIZE; at += 4) {
        uint32_t word = ldl_le_p(vectors + at);

        if (at != SIZE_VECTOR && !is_jump(word)) {
            error_setg(errp, "the word at 0x%02x is 0x%08" PRIx32 ", but an "
                       "ARM vector must be a branch or a load of the PC",
                       at, word);
            return 0;
        }
    }
    if (size < VECTORS_SIZE || size > rom->max_image_size) {
        error_setg(errp, "the word at 0x%02x is 0x%08" PRIx32 ", but must be "
                   "the size of the image, from %d to %" PRIu32 " bytes",
                   SIZE_VECTOR, size, VECTORS_SIZE, rom->max_image_size);
        return 0;
    }
    return size;
}

static GBytes *read_flash(const AT91BootRom *rom, const AT91BootMedia *media,
                          AT91Medium medium, Error **errp)
{
    size_t size = rom->max_image_size;
    g_autofree uint8_t *data = g_malloc(size);

    if (medium == AT91_MEDIUM_NAND ?
        !nand_flash_read(media->nand, 0, data, size) :
        !at45_read(media->dataflash, 0, data, size)) {
        error_setg(errp, "its drive cannot be read");
        return NULL;
    }
    size = check_vectors(rom, data, errp);
    return size ? g_bytes_new(data, size) : NULL;
}

static GBytes *read_card(const AT91BootRom *rom, BlockBackend *card,
                         Error **errp)
{
    if (rom->no_high_capacity_cards &&
        blk_getlength(card) > MAX_STANDARD_CARD) {
        error_setg(errp, "this chip's ROM cannot read cards of over 2 GiB");
        return NULL;
    }
    return fat_read_root_file(card, "boot.bin", rom->max_image_size, errp);
}

static bool is_fitted(const AT91BootMedia *media, AT91Medium medium)
{
    switch (medium) {
    case AT91_MEDIUM_DATAFLASH:
        return media->dataflash;
    case AT91_MEDIUM_NAND:
        return media->nand;
    default:
        return media->sd && blk_is_inserted(media->sd);
    }
}

static GBytes *find_image(const AT91BootRom *rom, const AT91BootMedia *media,
                          GString *reasons)
{
    for (int i = 0; i < AT91_NUM_MEDIA; i++) {
        AT91Medium medium = rom->order[i];
        Error *err = NULL;
        GBytes *image;

        if (!is_fitted(media, medium)) {
            continue;
        }
        image = medium == AT91_MEDIUM_SD ? read_card(rom, media->sd, &err) :
                                           read_flash(rom, media, medium, &err);
        if (image) {
            return image;
        }
        g_string_append_printf(reasons, "%sthe %s is not bootable: %s",
                               reasons->len ? "; " : "", medium_names[medium],
                               error_get_pretty(err));
        error_free(err);
    }
    return NULL;
}

void at91_boot_rom_run(const AT91BootRom *rom, const AT91BootMedia *media,
                       CPUState *cpu)
{
    g_autoptr(GString) reasons = g_string_new("");
    g_autoptr(GBytes) image = find_image(rom, media, reasons);

    if (image) {
        address_space_write(&address_space_memory, AT91_SRAM_BASE,
                            MEMTXATTRS_UNSPECIFIED,
                            g_bytes_get_data(image, NULL),
                            g_bytes_get_size(image));
        /*
         * Guess: the image starts on the main oscillator with PLLA off. Some
         * real ROMs leave MCK near 48 MHz; none leaves it at full speed.
         */
        write_register(PMC_MCKR, MCKR_MAIN_OSCILLATOR);
        write_register(PMC_PLLAR, 0);
        cpu_set_pc(cpu, 0);
        return;
    }

    if (reasons->len) {
        warn_report("boot ROM: %s", reasons->str);
        /* Or the message would come again every 16 seconds. */
        write_register(WDT_MR, WDT_MR_WDDIS);
    } else if (!qtest_enabled()) {
        warn_report("boot ROM: there is nothing to boot; give -kernel, "
                    "-drive if=mtd or -drive if=sd");
    }
    cpu_set_pc(cpu, AT91_ROM_BASE);
}
