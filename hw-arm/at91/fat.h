/*
 * Read a file from the root folder of a FAT12, FAT16 or FAT32 volume
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_FAT_H
#define AT91_FAT_H

/**
 * fat_read_root_file:
 * @blk: a disk that is a FAT volume, or has one as its first partition
 * @name: the file's 8.3 name, in lower case
 * @max_size: a larger file is an error
 * @errp: set to the reason for a failure
 *
 * Returns: the file's contents, or NULL.
 */
GBytes *fat_read_root_file(BlockBackend *blk, const char *name, size_t max_size,
                           Error **errp);

#endif
