/*
 * The zImage format, and what ARM Linux expects from a boot loader
 *
 * See Documentation/arm/booting.rst in Linux.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "exec/address-spaces.h"
#include "hw/arm/boot.h"
#include "hw/boards.h"
#include "hw/loader.h"
#include "qapi/error.h"
#include "qemu/bswap.h"
#include "qemu/range.h"
#include "qemu/units.h"
#include "image.h"

#define ZIMAGE_MAGIC 0x016f2818

/* Offsets in a zImage. */
enum {
    ZIMAGE_MAGIC_AT = 0x24,
    ZIMAGE_START_AT = 0x28,
    ZIMAGE_END_AT = 0x2c,
    ZIMAGE_HEADER_SIZE = 0x30,
};

enum {
    ATAG_NONE = 0,
    ATAG_CORE = 0x54410001,
    ATAG_MEM = 0x54410002,
    ATAG_CMDLINE = 0x54410009,
    ATAG_INITRD2 = 0x54420005,
};

#define ATAGS_OFFSET 0x100
#define MAX_CMDLINE 1023
#define LINUX_PAGE_SIZE (4 * KiB)

/* An initrd any higher might lie outside the kernel's low memory. */
#define MAX_INITRD_OFFSET (128 * MiB)

bool boot_is_zimage(const BootImage *image)
{
    return image->size >= ZIMAGE_HEADER_SIZE &&
           ldl_le_p(image->data + ZIMAGE_MAGIC_AT) == ZIMAGE_MAGIC;
}

bool boot_load_zimage(BootImage *image, Error **errp)
{
    uint32_t size = ldl_le_p(image->data + ZIMAGE_END_AT) -
                    ldl_le_p(image->data + ZIMAGE_START_AT);

    if (image->size < size) {
        error_setg(errp, "the zImage is truncated: it has %zu bytes of %"
                   PRIu32, image->size, size);
        return false;
    }
    image->is_linux = true;
    /* The whole file, since a device tree may be appended. */
    return boot_place_image(image, image->data, image->size,
                            image->ram_base + LINUX_TEXT_OFFSET, errp);
}

static bool load_initrd(struct arm_boot_info *info, const char *path,
                        Error **errp)
{
    g_autoptr(GMappedFile) file = boot_map_file(path, errp);
    BootImage initrd = { .path = path };

    if (!file) {
        return false;
    }
    initrd.data = (uint8_t *)g_mapped_file_get_contents(file);
    initrd.size = g_mapped_file_get_length(file);
    if (boot_is_uimage(&initrd) && !boot_unwrap_uimage(&initrd, errp)) {
        return false;
    }
    info->initrd_size = initrd.size;
    return boot_place_image(&initrd, initrd.data, initrd.size,
                            info->initrd_start, errp);
}

static void add_word(GByteArray *tags, uint32_t word)
{
    cpu_to_le32s(&word);
    g_byte_array_append(tags, (uint8_t *)&word, sizeof(word));
}

static void begin_tag(GByteArray *tags, uint32_t tag, unsigned words)
{
    add_word(tags, 2 + words);
    add_word(tags, tag);
}

static GByteArray *make_atags(const struct arm_boot_info *info)
{
    GByteArray *tags = g_byte_array_new();
    size_t length = strlen(info->kernel_cmdline);

    begin_tag(tags, ATAG_CORE, 0);
    begin_tag(tags, ATAG_MEM, 2);
    add_word(tags, info->ram_size);
    add_word(tags, info->loader_start);
    if (info->initrd_size) {
        begin_tag(tags, ATAG_INITRD2, 2);
        add_word(tags, info->initrd_start);
        add_word(tags, info->initrd_size);
    }
    if (length) {
        unsigned words = DIV_ROUND_UP(length + 1, 4);

        begin_tag(tags, ATAG_CMDLINE, words);
        g_byte_array_append(tags, (uint8_t *)info->kernel_cmdline, length);
        g_byte_array_append(tags, (uint8_t[4]) {}, words * 4 - length);
    }
    add_word(tags, 0);
    add_word(tags, ATAG_NONE);
    return tags;
}

static bool load_atags(const BootImage *image, const struct arm_boot_info *info,
                       uint32_t *params, Error **errp)
{
    g_autoptr(GByteArray) tags = make_atags(info);

    if (strlen(info->kernel_cmdline) > MAX_CMDLINE) {
        error_setg(errp, "-append is longer than the %d bytes that Linux "
                   "takes", MAX_CMDLINE);
        return false;
    }
    *params = info->loader_start + ATAGS_OFFSET;
    if (ranges_overlap(*params, tags->len,
                       image->low, image->high - image->low)) {
        /* mkimage labels any program Linux unless told otherwise. */
        *params = 0;
    } else {
        rom_add_blob_fixed("atags", tags->data, tags->len, *params);
    }
    return true;
}

static bool load_dtb(const struct arm_boot_info *info, MachineState *machine,
                     ARMCPU *cpu, uint32_t *params, Error **errp)
{
    int size;

    /* Linux frees the initrd in whole pages. */
    *params = ROUND_UP(info->initrd_start + info->initrd_size, LINUX_PAGE_SIZE);
    size = arm_load_dtb(*params, info, info->loader_start + info->ram_size,
                        &address_space_memory, machine, cpu);
    if (size < 0) {
        error_setg(errp, "cannot load '%s' as a device tree blob",
                   info->dtb_filename);
    } else if (!size) {
        error_setg(errp, "no room is left for the device tree; "
                   "give more RAM with -m");
    }
    return size > 0;
}

bool boot_load_linux_params(const BootImage *image, MachineState *machine,
                            ARMCPU *cpu, uint32_t *params, Error **errp)
{
    ERRP_GUARD();
    /* Half-way up, the initrd is clear of the unpacked kernel. */
    hwaddr initrd = image->ram_base +
                    MIN(machine->ram_size / 2, MAX_INITRD_OFFSET);
    struct arm_boot_info info = {
        .loader_start = image->ram_base,
        .ram_size = machine->ram_size,
        .kernel_cmdline = machine->kernel_cmdline,
        .dtb_filename = machine->dtb,
        .initrd_start = ROUND_UP(MAX(initrd, image->high), LINUX_PAGE_SIZE),
    };

    if (machine->initrd_filename &&
        !load_initrd(&info, machine->initrd_filename, errp)) {
        error_prepend(errp, "cannot load '%s': ", machine->initrd_filename);
        return false;
    }
    return machine->dtb ? load_dtb(&info, machine, cpu, params, errp)
                        : load_atags(image, &info, params, errp);
}
