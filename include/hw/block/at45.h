/*
 * Atmel AT45 DataFlash
 *
 * QEMU interface:
 *  + an SSI peripheral of type TYPE_AT45DB321D or TYPE_AT45DB642D; its "cs"
 *    property must be unique on the bus
 *  + property "drive": whole pages of 528 or 1056 bytes, end to end; required
 *  + named GPIO input SSI_GPIO_CS: the chip select pin, active low
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_BLOCK_AT45_H
#define HW_BLOCK_AT45_H

#include "hw/block/flash_image.h"
#include "hw/ssi/ssi.h"

#define TYPE_AT45 "at45"
OBJECT_DECLARE_TYPE(AT45State, AT45Class, AT45)

#define TYPE_AT45DB321D "at45db321d"
#define TYPE_AT45DB642D "at45db642d"

#define AT45_MAX_PAGE_SIZE 1056

struct AT45State {
    SSIPeripheral parent_obj;

    FlashImage image;

    uint8_t opcode;
    uint8_t received;       /* bytes of opcode, address and padding */
    uint32_t address;
    uint32_t page_number;
    uint32_t column;
    bool mismatch;          /* the result of the last comparison */
    uint8_t page[AT45_MAX_PAGE_SIZE];
    uint8_t buffer[2][AT45_MAX_PAGE_SIZE];
};

/*
 * Read @size bytes at @offset, counting whole pages, without disturbing the
 * chip. Returns false if they are not all on it, or cannot be read.
 */
bool at45_read(AT45State *s, uint64_t offset, void *data, size_t size);

#endif
