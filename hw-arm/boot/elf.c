/*
 * ELF images, loaded by physical address
 *
 * QEMU's loader does the work. It only says that a file failed, and drops
 * what falls outside memory, so the file is examined first.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "elf.h"
#include "hw/loader.h"
#include "qapi/error.h"
#include "qemu/bswap.h"
#include "image.h"

bool boot_is_elf(const BootImage *image)
{
    return image->size >= SELFMAG && !memcmp(image->data, ELFMAG, SELFMAG);
}

static bool check_length(const BootImage *image, uint64_t offset, uint64_t size,
                         Error **errp)
{
    if (offset + size > image->size) {
        error_setg(errp, "the ELF file is truncated: it has %zu bytes of at "
                   "least %" PRIu64, image->size, offset + size);
        return false;
    }
    return true;
}

static bool check_header(const Elf32_Ehdr *header, Error **errp)
{
    if (header->e_ident[EI_DATA] != ELFDATA2LSB) {
        error_setg(errp, "the ELF file is big-endian; build it for "
                   "little-endian 32-bit ARM");
        return false;
    }
    if (header->e_ident[EI_CLASS] != ELFCLASS32 ||
        le16_to_cpu(header->e_machine) != EM_ARM) {
        error_setg(errp, "the ELF file is for another architecture (machine "
                   "%d); build it for 32-bit ARM",
                   le16_to_cpu(header->e_machine));
        return false;
    }
    return true;
}

static bool check_segments(const BootImage *image, const Elf32_Ehdr *header,
                           Error **errp)
{
    uint32_t table = le32_to_cpu(header->e_phoff);
    unsigned count = le16_to_cpu(header->e_phnum);
    bool has_code = false;

    if (!check_length(image, table, count * sizeof(Elf32_Phdr), errp)) {
        return false;
    }
    for (unsigned i = 0; i < count; i++) {
        Elf32_Phdr segment;

        memcpy(&segment, image->data + table + i * sizeof(segment),
               sizeof(segment));
        if (le32_to_cpu(segment.p_type) != PT_LOAD || !segment.p_memsz) {
            continue;
        }
        if (segment.p_filesz) {
            has_code = true;
            if (!check_length(image, le32_to_cpu(segment.p_offset),
                              le32_to_cpu(segment.p_filesz), errp)) {
                return false;
            }
        }
        if (!boot_check_ram(le32_to_cpu(segment.p_paddr),
                            le32_to_cpu(segment.p_memsz), errp)) {
            return false;
        }
    }
    if (!has_code) {
        error_setg(errp, "the ELF file has nothing to load; give the linked "
                   "program, not an object file");
    }
    return has_code;
}

bool boot_load_elf(BootImage *image, Error **errp)
{
    Elf32_Ehdr header;
    ssize_t result;

    if (!check_length(image, 0, sizeof(header), errp)) {
        return false;
    }
    memcpy(&header, image->data, sizeof(header));
    if (!check_header(&header, errp) || !check_segments(image, &header, errp)) {
        return false;
    }
    if (image->load_addr.given) {
        error_setg(errp, "an ELF file has its own load addresses; leave out "
                   "load-addr, or give start-addr");
        return false;
    }

    result = load_elf(image->path, NULL, NULL, NULL, &image->entry, &image->low,
                      &image->high, NULL, ELFDATA2LSB, EM_ARM, 1, 0);
    if (result < 0) {
        error_setg(errp, "%s", load_elf_strerror(result));
        return false;
    }
    return true;
}
