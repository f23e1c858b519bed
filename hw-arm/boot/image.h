/*
 * What the image formats of -kernel share
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef LCD_BOOT_IMAGE_H
#define LCD_BOOT_IMAGE_H

#include "hw/arm/lcd_boot.h"

/* Where Linux expects to be, from the base of RAM. */
#define LINUX_TEXT_OFFSET 0x8000

typedef struct BootImage {
    const char *path;
    const uint8_t *data;
    size_t size;
    hwaddr ram_base;
    LcdBootAddress load_addr;

    /* Filled in by loading. */
    hwaddr low, high;           /* the memory taken: low <= address < high */
    hwaddr entry;
    bool is_linux;
} BootImage;

/* Map a file that is to be loaded; it must be a regular one, and not empty. */
GMappedFile *boot_map_file(const char *path, Error **errp);

/* Is there one RAM that holds all of @size bytes at @addr? */
bool boot_check_ram(hwaddr addr, uint64_t size, Error **errp);

/*
 * Have @data copied to RAM at every reset, as the whole of @image. The
 * option load-addr overrides @addr.
 */
bool boot_place_image(BootImage *image, const void *data, size_t size,
                      hwaddr addr, Error **errp);

bool boot_is_elf(const BootImage *image);
bool boot_load_elf(BootImage *image, Error **errp);

bool boot_is_uimage(const BootImage *image);
bool boot_load_uimage(BootImage *image, Error **errp);

/* Check a uImage, and leave only its payload in @image. */
bool boot_unwrap_uimage(BootImage *image, Error **errp);

bool boot_is_zimage(const BootImage *image);
bool boot_load_zimage(BootImage *image, Error **errp);

/*
 * Load the initrd, and the device tree or the ATAGs, for the kernel @image.
 * @params is set to the address that Linux wants in r2.
 */
bool boot_load_linux_params(const BootImage *image, MachineState *machine,
                            ARMCPU *cpu, uint32_t *params, Error **errp);

#endif
