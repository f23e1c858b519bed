/*
 * The contents of a flash chip, in a drive that may be shorter than the chip
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "block/block_int-common.h"
#include "hw/block/flash_image.h"
#include "qapi/error.h"
#include "qemu/error-report.h"
#include "qemu/units.h"
#include "system/block-backend.h"

#define FILL_CHUNK (1 * MiB)

bool flash_is_erased(const uint8_t *data, size_t size)
{
    return !size ||
           (data[0] == FLASH_ERASED && !memcmp(data, data + 1, size - 1));
}

void flash_program(uint8_t *cells, const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        cells[i] &= data[i];
    }
}

/*
 * The block layer pads a raw file with zeros to a whole sector, which would
 * look programmed. Only the file knows where it really ends.
 */
static int64_t flash_image_unpadded_size(BlockBackend *blk, int64_t length)
{
    BlockDriverState *base;
    struct stat st;

    GRAPH_RDLOCK_GUARD_MAINLOOP();
    base = bdrv_find_base(blk_bs(blk));
    if (!g_strcmp0(bdrv_get_format_name(base), "raw") &&
        !stat(base->filename, &st) &&
        ROUND_UP(st.st_size, BDRV_SECTOR_SIZE) == length) {
        return st.st_size;
    }
    return length;
}

bool flash_image_open(FlashImage *image, Error **errp)
{
    uint64_t perm = BLK_PERM_CONSISTENT_READ;
    int64_t length;

    if (!image->blk) {
        error_setg(errp, "a flash chip needs a 'drive'");
        return false;
    }
    if (blk_supports_write_perm(image->blk)) {
        perm |= BLK_PERM_WRITE | BLK_PERM_RESIZE;
    }
    if (blk_set_perm(image->blk, perm,
                     BLK_PERM_CONSISTENT_READ | BLK_PERM_WRITE_UNCHANGED,
                     errp) < 0) {
        return false;
    }
    length = blk_getlength(image->blk);
    if (length < 0) {
        error_setg_errno(errp, -length, "cannot get the size of drive '%s'",
                         blk_name(image->blk));
        return false;
    }
    image->initial_size = flash_image_unpadded_size(image->blk, length);
    return true;
}

bool flash_image_is_writable(const FlashImage *image)
{
    return blk_is_writable(image->blk);
}

/* Asked each time, because loading a snapshot can resize the drive. */
static int64_t flash_image_size(FlashImage *image)
{
    int64_t length = blk_getlength(image->blk);

    if (length < 0 ||
        length == ROUND_UP(image->initial_size, BDRV_SECTOR_SIZE)) {
        return image->initial_size;
    }
    return length;
}

static bool flash_image_check(FlashImage *image, int ret, const char *action)
{
    if (ret < 0) {
        error_report_once("cannot %s flash drive '%s': %s", action,
                          blk_name(image->blk), strerror(-ret));
    }
    return ret >= 0;
}

static int flash_image_fill(FlashImage *image, int64_t start, int64_t end)
{
    size_t chunk = MIN(end - start, FILL_CHUNK);
    g_autofree uint8_t *erased = g_malloc(chunk);
    int ret = 0;

    memset(erased, FLASH_ERASED, chunk);
    for (; start < end && ret >= 0; start += chunk) {
        ret = blk_pwrite(image->blk, start, MIN(end - start, chunk), erased, 0);
    }
    return ret;
}

static int flash_image_resize(FlashImage *image, int64_t size)
{
    return blk_truncate(image->blk, size, false, PREALLOC_MODE_OFF, 0, NULL);
}

/*
 * Prepare to write below @needed. The block layer would complete a partial
 * last sector with zeros, so a write near one extends the drive too.
 */
static bool flash_image_reserve(FlashImage *image, int64_t needed)
{
    int64_t old_size = flash_image_size(image);
    int64_t new_size = QEMU_ALIGN_UP(needed, image->growth);
    int ret;

    if (needed <= ROUND_DOWN(old_size, BDRV_SECTOR_SIZE)) {
        return true;
    }
    ret = flash_image_resize(image, new_size);
    if (ret >= 0) {
        ret = flash_image_fill(image, old_size, new_size);
    }
    if (ret < 0) {
        /* Leave no zeros behind where the flash is erased. */
        flash_image_resize(image, old_size);
    } else if (new_size == ROUND_UP(image->initial_size, BDRV_SECTOR_SIZE)) {
        /* Only the padding of the last sector has changed. */
        image->initial_size = new_size;
    }
    return flash_image_check(image, ret, "extend");
}

bool flash_image_read(FlashImage *image, int64_t offset, void *data,
                      size_t size)
{
    int64_t stored = MIN(flash_image_size(image) - offset, (int64_t)size);

    memset(data, FLASH_ERASED, size);
    return stored <= 0 ||
           flash_image_check(image,
                             blk_pread(image->blk, offset, stored, data, 0),
                             "read");
}

bool flash_image_write(FlashImage *image, int64_t offset, const void *data,
                       size_t size)
{
    if (flash_is_erased(data, size)) {
        return flash_image_erase(image, offset, size);
    }
    return flash_image_reserve(image, offset + size) &&
           flash_image_check(image,
                             blk_pwrite(image->blk, offset, size, data, 0),
                             "write");
}

bool flash_image_erase(FlashImage *image, int64_t offset, int64_t size)
{
    int64_t end = offset + size;
    int64_t stored = flash_image_size(image);

    if (offset >= stored) {
        return true;
    }
    return flash_image_reserve(image, MIN(end, stored)) &&
           flash_image_check(image,
                             flash_image_fill(image, offset, MIN(end, stored)),
                             "erase");
}
