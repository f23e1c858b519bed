/*
 * A 256 MiB, 8-bit NAND flash on a static memory bus
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: 256 MiB, the whole of a chip select
 *  + properties "ale-bit" and "cle-bit": the address lines wired to ALE and
 *    CLE, 21 and 22 by default
 *  + property "drive": the contents; required
 *  + property "spare": whether the drive has each page's spare bytes after
 *    its data; "auto" by default
 *  + named GPIO input "nce": the chip enable pin, active low
 *
 * The chip is never busy, so its open-drain R/B pin has no GPIO: the board
 * must let that pin read high.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_BLOCK_NAND_FLASH_H
#define HW_BLOCK_NAND_FLASH_H

#include "hw/block/flash_image.h"
#include "hw/sysbus.h"
#include "qapi/qapi-types-common.h"

#define TYPE_NAND_FLASH "nand-flash"
OBJECT_DECLARE_SIMPLE_TYPE(NANDChipState, NAND_FLASH)

#define NAND_FLASH_DATA_SIZE 2048
#define NAND_FLASH_SPARE_SIZE 64
#define NAND_FLASH_PAGE_SIZE (NAND_FLASH_DATA_SIZE + NAND_FLASH_SPARE_SIZE)
#define NAND_FLASH_BLOCK_PAGES 64
#define NAND_FLASH_PAGES (2048 * NAND_FLASH_BLOCK_PAGES)

/* The memory cells, apart from the command interface */
typedef struct NANDArray {
    FlashImage image;
    OnOffAuto spare;
    GTree *spares;          /* by page: spare bytes that the image can't hold */
} NANDArray;

struct NANDChipState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    NANDArray array;
    uint8_t ale_bit;
    uint8_t cle_bit;

    bool deselected;
    bool failed;            /* the last program or erase */
    uint8_t command;
    uint8_t address_cycle;
    uint32_t row;
    uint32_t column;
    uint8_t page[NAND_FLASH_PAGE_SIZE];
};

/*
 * Read @size bytes at @offset, counting main areas only, without disturbing
 * the chip. Returns false if they are not all on it, or cannot be read.
 */
bool nand_flash_read(NANDChipState *s, uint64_t offset, void *data,
                     size_t size);

#endif
