/*
 * Bring image files into the guest's RAM
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "exec/address-spaces.h"
#include "hw/loader.h"
#include "qapi/error.h"
#include "image.h"

GMappedFile *boot_map_file(const char *path, Error **errp)
{
    g_autoptr(GError) err = NULL;
    GMappedFile *file;
    struct stat st;

    if (stat(path, &st) < 0) {
        error_setg(errp, "%s", strerror(errno));
        return NULL;
    }
    if (!S_ISREG(st.st_mode)) {
        error_setg(errp, "it is not a regular file");
        return NULL;
    }
    if (!st.st_size) {
        error_setg(errp, "the file is empty");
        return NULL;
    }
    file = g_mapped_file_new(path, false, &err);
    if (!file) {
        error_setg(errp, "%s", err->message);
    }
    return file;
}

bool boot_check_ram(hwaddr addr, uint64_t size, Error **errp)
{
    MemoryRegionSection found = memory_region_find(get_system_memory(),
                                                   addr, 1);
    uint64_t room = 0;

    if (found.mr) {
        if (memory_region_is_ram(found.mr) && !memory_region_is_rom(found.mr)) {
            room = memory_region_size(found.mr) - found.offset_within_region;
        }
        memory_region_unref(found.mr);
    }
    if (!room) {
        error_setg(errp, "this board has no RAM at 0x%08" HWADDR_PRIx
                   "; link or load the image at an address that has", addr);
        return false;
    }
    if (size > room) {
        error_setg(errp, "it is too large: %" PRIu64 " bytes are to go to 0x%08"
                   HWADDR_PRIx ", where the RAM has room for %" PRIu64,
                   size, addr, room);
        return false;
    }
    return true;
}

bool boot_place_image(BootImage *image, const void *data, size_t size,
                      hwaddr addr, Error **errp)
{
    if (image->load_addr.given) {
        addr = image->load_addr.value;
    }
    if (!boot_check_ram(addr, size, errp)) {
        return false;
    }
    rom_add_blob_fixed(image->path, data, size, addr);
    image->entry = image->low = addr;
    image->high = addr + size;
    return true;
}
