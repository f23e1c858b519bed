/*
 * Read a file from the root folder of a FAT12, FAT16 or FAT32 volume
 *
 * The guest can write to the disk, so nothing on it is trusted.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/bswap.h"
#include "qemu/host-utils.h"
#include "system/block-backend.h"
#include "fat.h"

#define SECTOR_SIZE 512

/* Offsets in the first sector of a disk or volume. */
enum {
    BPB_SECTOR_SIZE = 11,
    BPB_CLUSTER_SECTORS = 13,
    BPB_RESERVED_SECTORS = 14,
    BPB_NUM_FATS = 16,
    BPB_ROOT_ENTRIES = 17,
    BPB_SECTORS_16 = 19,
    BPB_FAT_SECTORS_16 = 22,
    BPB_SECTORS_32 = 32,
    BPB_FAT_SECTORS_32 = 36,
    BPB_ROOT_CLUSTER = 44,
    MBR_FIRST_PARTITION_START = 454,
};

/* Offsets in a directory entry. */
enum {
    ENTRY_EXTENSION = 8,
    ENTRY_ATTRIBUTES = 11,
    ENTRY_CLUSTER_HIGH = 20,
    ENTRY_CLUSTER_LOW = 26,
    ENTRY_FILE_SIZE = 28,
    ENTRY_SIZE = 32,
};

#define ATTRIBUTES_NOT_A_FILE 0x18      /* label, long name or folder */
#define MAX_ROOT_SIZE (65536 * ENTRY_SIZE)
#define FIRST_CLUSTER 2
#define FAT16_MIN_CLUSTERS 4085

/* Places are byte offsets on the disk. */
typedef struct FatVolume {
    BlockBackend *blk;
    unsigned entry_bits;
    int64_t fat;
    int64_t root;               /* FAT12 and FAT16 */
    uint32_t root_size;
    uint32_t root_cluster;      /* FAT32 */
    int64_t data;
    uint32_t cluster_size;
    uint32_t clusters;
} FatVolume;

static bool parse_boot_sector(FatVolume *v, const uint8_t *sector,
                              int64_t start)
{
    int64_t sector_size = lduw_le_p(sector + BPB_SECTOR_SIZE);
    int64_t sectors = lduw_le_p(sector + BPB_SECTORS_16) ?:
                      (uint32_t)ldl_le_p(sector + BPB_SECTORS_32);
    int64_t fat_sectors = lduw_le_p(sector + BPB_FAT_SECTORS_16) ?:
                          (uint32_t)ldl_le_p(sector + BPB_FAT_SECTORS_32);
    int64_t end = start + sectors * sector_size;

    if (sector_size < SECTOR_SIZE || sector_size > 4096 ||
        !is_power_of_2(sector_size) ||
        !is_power_of_2(sector[BPB_CLUSTER_SECTORS]) ||
        !sector[BPB_NUM_FATS] || !fat_sectors) {
        return false;
    }
    v->cluster_size = sector[BPB_CLUSTER_SECTORS] * sector_size;
    v->fat = start + lduw_le_p(sector + BPB_RESERVED_SECTORS) * sector_size;
    v->root = v->fat + sector[BPB_NUM_FATS] * fat_sectors * sector_size;
    v->root_size = lduw_le_p(sector + BPB_ROOT_ENTRIES) * ENTRY_SIZE;
    v->root_cluster = ldl_le_p(sector + BPB_ROOT_CLUSTER);
    v->data = v->root + ROUND_UP(v->root_size, sector_size);
    if (v->data >= end) {
        return false;
    }
    v->clusters = (end - v->data) / v->cluster_size;
    v->entry_bits = !v->root_size ? 32 :
                    v->clusters >= FAT16_MIN_CLUSTERS ? 16 : 12;
    return true;
}

static bool find_volume(FatVolume *v)
{
    uint8_t sector[SECTOR_SIZE];
    int64_t start;

    if (blk_pread(v->blk, 0, sizeof(sector), sector, 0) < 0) {
        return false;
    }
    if (parse_boot_sector(v, sector, 0)) {
        return true;
    }
    start = (int64_t)SECTOR_SIZE *
            (uint32_t)ldl_le_p(sector + MBR_FIRST_PARTITION_START);
    return blk_pread(v->blk, start, sizeof(sector), sector, 0) >= 0 &&
           parse_boot_sector(v, sector, start);
}

static uint32_t next_cluster(const FatVolume *v, uint32_t cluster)
{
    int64_t bit = (int64_t)cluster * v->entry_bits;
    uint8_t entry[4];

    if (blk_pread(v->blk, v->fat + bit / 8, sizeof(entry), entry, 0) < 0) {
        return 0;
    }
    return extract32(ldl_le_p(entry), bit % 8, MIN(v->entry_bits, 28));
}

/* Read up to @size bytes, and return how many the chain had. */
static size_t read_chain(const FatVolume *v, uint32_t cluster, uint8_t *data,
                         size_t size)
{
    size_t done = 0;

    while (done < size && cluster - FIRST_CLUSTER < v->clusters) {
        size_t part = MIN(size - done, v->cluster_size);
        int64_t place = v->data +
                        (int64_t)(cluster - FIRST_CLUSTER) * v->cluster_size;

        if (blk_pread(v->blk, place, part, data + done, 0) < 0) {
            break;
        }
        done += part;
        cluster = next_cluster(v, cluster);
    }
    return done;
}

static size_t read_root(const FatVolume *v, uint8_t *root)
{
    if (v->entry_bits == 32) {
        return read_chain(v, v->root_cluster, root, MAX_ROOT_SIZE);
    }
    return blk_pread(v->blk, v->root, v->root_size, root, 0) < 0 ?
           0 : v->root_size;
}

static bool entry_is_file(const uint8_t *entry, const char *name)
{
    g_autofree char *base = g_strndup((char *)entry, ENTRY_EXTENSION);
    g_autofree char *full = g_strdup_printf("%s.%.3s", g_strchomp(base),
                                            entry + ENTRY_EXTENSION);

    return !(entry[ENTRY_ATTRIBUTES] & ATTRIBUTES_NOT_A_FILE) &&
           !g_ascii_strcasecmp(g_strchomp(full), name);
}

static GBytes *read_file(const FatVolume *v, const uint8_t *entry,
                         const char *name, size_t max_size, Error **errp)
{
    uint32_t size = ldl_le_p(entry + ENTRY_FILE_SIZE);
    uint32_t cluster = lduw_le_p(entry + ENTRY_CLUSTER_LOW);
    g_autofree uint8_t *data = NULL;

    if (v->entry_bits == 32) {
        cluster |= (uint32_t)lduw_le_p(entry + ENTRY_CLUSTER_HIGH) << 16;
    }
    if (!size || size > max_size) {
        error_setg(errp, "%s has %" PRIu32 " bytes, but must have 1 to %zu",
                   name, size, max_size);
        return NULL;
    }
    data = g_malloc(size);
    if (read_chain(v, cluster, data, size) != size) {
        error_setg(errp, "%s is cut short; check the file system", name);
        return NULL;
    }
    return g_bytes_new_take(g_steal_pointer(&data), size);
}

GBytes *fat_read_root_file(BlockBackend *blk, const char *name, size_t max_size,
                           Error **errp)
{
    FatVolume v = { .blk = blk };
    g_autofree uint8_t *root = NULL;
    size_t root_size;

    if (!find_volume(&v)) {
        error_setg(errp, "neither it nor its first partition is a FAT volume");
        return NULL;
    }
    root = g_malloc(MAX_ROOT_SIZE);
    root_size = read_root(&v, root);
    for (size_t at = 0; at < root_size && root[at]; at += ENTRY_SIZE) {
        if (entry_is_file(root + at, name)) {
            return read_file(&v, root + at, name, max_size, errp);
        }
    }
    error_setg(errp, "its root folder has no %s", name);
    return NULL;
}
