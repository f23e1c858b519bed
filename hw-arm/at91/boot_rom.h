/*
 * A stand-in for the program in the AT91SAM9's boot ROM
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_BOOT_ROM_H
#define AT91_BOOT_ROM_H

#include "hw/block/at45.h"
#include "hw/block/nand_flash.h"
#include "chip.h"

/* NULL for those that are not fitted. */
typedef struct AT91BootMedia {
    AT45State *dataflash;
    NANDChipState *nand;
    BlockBackend *sd;
} AT91BootMedia;

/* Have the ROM hold the loop in which the processor waits if nothing boots. */
void at91_boot_rom_install(void);

/*
 * Do at once what the ROM does after a reset: copy the first bootable image to
 * SRAM and point @cpu at it, or else say why none is.
 */
void at91_boot_rom_run(const AT91BootRom *rom, const AT91BootMedia *media,
                       CPUState *cpu);

#endif
