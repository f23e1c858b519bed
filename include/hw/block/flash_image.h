/*
 * The contents of a flash chip, in a drive that may be shorter than the chip
 *
 * What lies past the end of the drive reads as erased, and the drive grows
 * when something is programmed there.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_BLOCK_FLASH_IMAGE_H
#define HW_BLOCK_FLASH_IMAGE_H

#define FLASH_ERASED 0xff

typedef struct FlashImage {
    BlockBackend *blk;      /* the chip's "drive" property */
    int64_t initial_size;   /* in bytes, not rounded up to a sector */
    uint32_t growth;        /* the unit it grows by: whole pages and sectors */
} FlashImage;

/* Take the drive. The caller checks @initial_size, and sets @growth. */
bool flash_image_open(FlashImage *image, Error **errp);

bool flash_image_is_writable(const FlashImage *image);
bool flash_is_erased(const uint8_t *data, size_t size);

/* Program @data over @cells: bits can only go from 1 to 0. */
void flash_program(uint8_t *cells, const uint8_t *data, size_t size);

/* These report a failure of the host's file, and return false. */
bool flash_image_read(FlashImage *image, int64_t offset, void *data,
                      size_t size);
bool flash_image_write(FlashImage *image, int64_t offset, const void *data,
                       size_t size);
bool flash_image_erase(FlashImage *image, int64_t offset, int64_t size);

#endif
