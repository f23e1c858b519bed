/*
 * U-Boot's legacy image format
 *
 * QEMU's own loader verifies neither the checksums nor the architecture, and
 * refuses stand-alone programs.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include <zlib.h>
#include "hw/core/uboot_image.h"
#include "hw/loader.h"
#include "qapi/error.h"
#include "qemu/bswap.h"
#include "qemu/units.h"
#include "image.h"

#define MAX_UNPACKED_SIZE (64 * MiB)

bool boot_is_uimage(const BootImage *image)
{
    return image->size >= 4 && ldl_be_p(image->data) == IH_MAGIC;
}

bool boot_unwrap_uimage(BootImage *image, Error **errp)
{
    uboot_image_header_t header;
    uint32_t header_crc, size;

    if (image->size < sizeof(header)) {
        error_setg(errp, "the uImage is truncated within its header");
        return false;
    }
    memcpy(&header, image->data, sizeof(header));
    header_crc = be32_to_cpu(header.ih_hcrc);
    header.ih_hcrc = 0;
    if (crc32(0, (uint8_t *)&header, sizeof(header)) != header_crc) {
        error_setg(errp, "the uImage's header has a bad checksum; "
                   "make or copy it again");
        return false;
    }
    if (header.ih_arch != IH_ARCH_ARM) {
        error_setg(errp, "the uImage is for another architecture (number %d); "
                   "make it with mkimage -A arm", header.ih_arch);
        return false;
    }

    image->data += sizeof(header);
    image->size -= sizeof(header);
    size = be32_to_cpu(header.ih_size);
    if (!size) {
        error_setg(errp, "the uImage holds no data");
        return false;
    }
    if (size > image->size) {
        error_setg(errp, "the uImage is truncated: it has %zu bytes of data "
                   "out of %" PRIu32, image->size, size);
        return false;
    }
    image->size = size;
    if (crc32(0, image->data, size) != be32_to_cpu(header.ih_dcrc)) {
        error_setg(errp, "the uImage's data has a bad checksum; "
                   "make or copy it again");
        return false;
    }
    return true;
}

static bool place_payload(BootImage *image, uint8_t compression, hwaddr addr,
                          Error **errp)
{
    g_autofree uint8_t *unpacked = NULL;
    ssize_t size;

    switch (compression) {
    case IH_COMP_NONE:
        return boot_place_image(image, image->data, image->size, addr, errp);
    case IH_COMP_GZIP:
        unpacked = g_malloc(MAX_UNPACKED_SIZE);
        size = gunzip(unpacked, MAX_UNPACKED_SIZE, (uint8_t *)image->data,
                      image->size);
        if (size <= 0) {
            error_setg(errp, "the uImage's gzip data is damaged, or unpacks "
                       "to more than %" PRId64 " MiB", MAX_UNPACKED_SIZE / MiB);
            return false;
        }
        return boot_place_image(image, unpacked, size, addr, errp);
    default:
        error_setg(errp, "the uImage's compression (number %d) is not "
                   "supported; use gzip or none", compression);
        return false;
    }
}

bool boot_load_uimage(BootImage *image, Error **errp)
{
    const uboot_image_header_t *header = (const void *)image->data;
    uint32_t addr, entry_offset;

    if (!boot_unwrap_uimage(image, errp)) {
        return false;
    }
    addr = be32_to_cpu(header->ih_load);
    entry_offset = be32_to_cpu(header->ih_ep) - addr;

    switch (header->ih_type) {
    case IH_TYPE_KERNEL_NOLOAD:
        addr = image->ram_base + LINUX_TEXT_OFFSET;
        /* fall through */
    case IH_TYPE_KERNEL:
        image->is_linux |= header->ih_os == IH_OS_LINUX;
        break;
    case IH_TYPE_STANDALONE:
    case IH_TYPE_FIRMWARE:
        break;
    default:
        error_setg(errp, "the uImage (type %d) is not a kernel, firmware or "
                   "a stand-alone program", header->ih_type);
        return false;
    }

    if (!place_payload(image, header->ih_comp, addr, errp)) {
        return false;
    }
    image->entry = (uint32_t)(image->low + entry_offset);
    return true;
}
