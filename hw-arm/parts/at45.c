/*
 * Atmel AT45 DataFlash
 *
 * Every operation ends at once, so the chip is always ready. Not modelled:
 * power-of-two pages, sector protection, the security register, power-down.
 * A read-only drive acts as a chip whose sectors are all protected.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/block/at45.h"
#include "hw/qdev-properties-system.h"
#include "migration/vmstate.h"
#include "qapi/error.h"
#include "qemu/log.h"
#include "trace.h"

#define AT45_PAGES 8192
#define AT45_BLOCK_PAGES 8
#define AT45_GROWTH_PAGES 32    /* makes whole 512-byte sectors */
#define AT45_ADDRESS_BYTES 3
#define AT45_CHIP_ERASE_KEY 0x94809a

#define STATUS_READY BIT(7)
#define STATUS_MISMATCH BIT(6)
#define STATUS_DENSITY_SHIFT 2
#define STATUS_PROTECTED BIT(1)

typedef struct AT45Part {
    uint8_t id[4];
    uint8_t density;
    uint8_t column_bits;
    uint16_t page_size;
    uint16_t sector_pages;
} AT45Part;

struct AT45Class {
    SSIPeripheralClass parent_class;

    const AT45Part *part;
};

/* What the bytes after a command's header do */
typedef enum {
    DATA_NONE,
    DATA_ID,
    DATA_STATUS,
    DATA_READ_ARRAY,
    DATA_READ_PAGE,
    DATA_READ_BUFFER,
    DATA_WRITE_BUFFER,
} AT45Data;

/* What happens when the chip select rises */
typedef enum {
    END_NOTHING,
    END_LOAD,
    END_COMPARE,
    END_PROGRAM,
    END_ERASE_AND_PROGRAM,
    END_ERASE_PAGE,
    END_ERASE_BLOCK,
    END_ERASE_SECTOR,
    END_ERASE_CHIP,
} AT45End;

typedef struct AT45Command {
    uint8_t header;     /* bytes of opcode, address and padding; 0: unknown */
    AT45Data data;
    AT45End end;
    uint8_t buffer;
} AT45Command;

static const AT45Command at45_commands[256] = {
    [0x9f] = { 1, DATA_ID },
    [0x57] = { 1, DATA_STATUS },
    [0xd7] = { 1, DATA_STATUS },
    [0x03] = { 4, DATA_READ_ARRAY },
    [0x0b] = { 5, DATA_READ_ARRAY },
    [0x68] = { 8, DATA_READ_ARRAY },
    [0xe8] = { 8, DATA_READ_ARRAY },
    [0x52] = { 8, DATA_READ_PAGE },
    [0xd2] = { 8, DATA_READ_PAGE },
    [0xd1] = { 4, DATA_READ_BUFFER, END_NOTHING, 0 },
    [0xd3] = { 4, DATA_READ_BUFFER, END_NOTHING, 1 },
    [0x54] = { 5, DATA_READ_BUFFER, END_NOTHING, 0 },
    [0x56] = { 5, DATA_READ_BUFFER, END_NOTHING, 1 },
    [0xd4] = { 5, DATA_READ_BUFFER, END_NOTHING, 0 },
    [0xd6] = { 5, DATA_READ_BUFFER, END_NOTHING, 1 },
    [0x84] = { 4, DATA_WRITE_BUFFER, END_NOTHING, 0 },
    [0x87] = { 4, DATA_WRITE_BUFFER, END_NOTHING, 1 },
    [0x82] = { 4, DATA_WRITE_BUFFER, END_ERASE_AND_PROGRAM, 0 },
    [0x85] = { 4, DATA_WRITE_BUFFER, END_ERASE_AND_PROGRAM, 1 },
    [0x83] = { 4, DATA_NONE, END_ERASE_AND_PROGRAM, 0 },
    [0x86] = { 4, DATA_NONE, END_ERASE_AND_PROGRAM, 1 },
    [0x88] = { 4, DATA_NONE, END_PROGRAM, 0 },
    [0x89] = { 4, DATA_NONE, END_PROGRAM, 1 },
    [0x53] = { 4, DATA_NONE, END_LOAD, 0 },
    [0x55] = { 4, DATA_NONE, END_LOAD, 1 },
    /* Rewriting a page with its own contents only changes the buffer. */
    [0x58] = { 4, DATA_NONE, END_LOAD, 0 },
    [0x59] = { 4, DATA_NONE, END_LOAD, 1 },
    [0x60] = { 4, DATA_NONE, END_COMPARE, 0 },
    [0x61] = { 4, DATA_NONE, END_COMPARE, 1 },
    [0x81] = { 4, DATA_NONE, END_ERASE_PAGE },
    [0x50] = { 4, DATA_NONE, END_ERASE_BLOCK },
    [0x7c] = { 4, DATA_NONE, END_ERASE_SECTOR },
    [0xc7] = { 4, DATA_NONE, END_ERASE_CHIP },
};

static const AT45Part *at45_part(AT45State *s)
{
    return AT45_GET_CLASS(s)->part;
}

static uint32_t at45_size(AT45State *s)
{
    return AT45_PAGES * at45_part(s)->page_size;
}

bool at45_read(AT45State *s, uint64_t offset, void *data, size_t size)
{
    return offset <= at45_size(s) && size <= at45_size(s) - offset &&
           flash_image_read(&s->image, offset, data, size);
}

static void at45_load_page(AT45State *s)
{
    unsigned size = at45_part(s)->page_size;

    flash_image_read(&s->image, s->page_number * size, s->page, size);
}

static void at45_store_page(AT45State *s, const uint8_t *data)
{
    unsigned size = at45_part(s)->page_size;

    if (flash_image_is_writable(&s->image)) {
        flash_image_write(&s->image, s->page_number * size, data, size);
    }
}

static void at45_erase(AT45State *s, unsigned first, unsigned pages)
{
    unsigned size = at45_part(s)->page_size;

    if (flash_image_is_writable(&s->image)) {
        flash_image_erase(&s->image, first * size, pages * size);
    }
}

/* The first sector is split in two: its first block, and the rest. */
static void at45_erase_sector(AT45State *s)
{
    unsigned pages = at45_part(s)->sector_pages;

    if (s->page_number < AT45_BLOCK_PAGES) {
        at45_erase(s, 0, AT45_BLOCK_PAGES);
    } else if (s->page_number < pages) {
        at45_erase(s, AT45_BLOCK_PAGES, pages - AT45_BLOCK_PAGES);
    } else {
        at45_erase(s, ROUND_DOWN(s->page_number, pages), pages);
    }
}

static void at45_end_command(AT45State *s, const AT45Command *command)
{
    uint8_t *buffer = s->buffer[command->buffer];
    unsigned size = at45_part(s)->page_size;

    switch (command->end) {
    case END_NOTHING:
        break;
    case END_LOAD:
        at45_load_page(s);
        memcpy(buffer, s->page, size);
        break;
    case END_COMPARE:
        at45_load_page(s);
        s->mismatch = memcmp(buffer, s->page, size);
        break;
    case END_PROGRAM:
        at45_load_page(s);
        flash_program(s->page, buffer, size);
        at45_store_page(s, s->page);
        break;
    case END_ERASE_AND_PROGRAM:
        at45_store_page(s, buffer);
        break;
    case END_ERASE_PAGE:
        at45_erase(s, s->page_number, 1);
        break;
    case END_ERASE_BLOCK:
        at45_erase(s, ROUND_DOWN(s->page_number, AT45_BLOCK_PAGES),
                   AT45_BLOCK_PAGES);
        break;
    case END_ERASE_SECTOR:
        at45_erase_sector(s);
        break;
    case END_ERASE_CHIP:
        if (s->address == AT45_CHIP_ERASE_KEY) {
            at45_erase(s, 0, AT45_PAGES);
        }
        break;
    }
}

static void at45_receive_header(AT45State *s, uint8_t value)
{
    const AT45Part *part = at45_part(s);
    const AT45Command *command;

    if (!s->received) {
        s->opcode = value;
        s->address = 0;
    } else if (s->received <= AT45_ADDRESS_BYTES) {
        s->address = s->address << 8 | value;
    }
    s->received++;

    command = &at45_commands[s->opcode];
    if (!command->header) {
        qemu_log_mask(LOG_UNIMP, "at45: command 0x%02x is not modelled\n",
                      s->opcode);
    } else if (s->received == command->header) {
        s->page_number = (s->address >> part->column_bits) % AT45_PAGES;
        /* Guess: a byte address past the end of the page wraps round. */
        s->column = extract32(s->address, 0, part->column_bits) %
                    part->page_size;
        trace_at45_command(s->opcode, s->page_number, s->column);
        if (command->data == DATA_READ_ARRAY ||
            command->data == DATA_READ_PAGE) {
            at45_load_page(s);
        }
    }
}

static uint8_t at45_status(AT45State *s)
{
    return STATUS_READY | at45_part(s)->density << STATUS_DENSITY_SHIFT |
           (s->mismatch ? STATUS_MISMATCH : 0) |
           (flash_image_is_writable(&s->image) ? 0 : STATUS_PROTECTED);
}

static uint32_t at45_transfer(SSIPeripheral *dev, uint32_t value)
{
    AT45State *s = AT45(dev);
    const AT45Part *part = at45_part(s);
    const AT45Command *command = &at45_commands[s->opcode];
    unsigned column = s->column;
    uint8_t reply;

    if (!s->received || s->received < command->header) {
        at45_receive_header(s, value);
        return 0;
    }

    s->column = (column + 1) % part->page_size;
    switch (command->data) {
    case DATA_ID:
        return column < sizeof(part->id) ? part->id[column] : 0;
    case DATA_STATUS:
        return at45_status(s);
    case DATA_READ_ARRAY:
        reply = s->page[column];
        if (!s->column) {
            s->page_number = (s->page_number + 1) % AT45_PAGES;
            at45_load_page(s);
        }
        return reply;
    case DATA_READ_PAGE:
        return s->page[column];
    case DATA_READ_BUFFER:
        return s->buffer[command->buffer][column];
    case DATA_WRITE_BUFFER:
        s->buffer[command->buffer][column] = value;
        return 0;
    default:
        return 0;
    }
}

static int at45_set_cs(SSIPeripheral *dev, bool level)
{
    AT45State *s = AT45(dev);
    const AT45Command *command = &at45_commands[s->opcode];

    if (level && s->received == command->header) {
        at45_end_command(s, command);
    }
    s->received = 0;
    return 0;
}

static void at45_reset_enter(Object *obj, ResetType type)
{
    AT45State *s = AT45(obj);

    s->received = 0;
    s->mismatch = false;
    memset(s->buffer, FLASH_ERASED, sizeof(s->buffer));
}

static void at45_realize(SSIPeripheral *dev, Error **errp)
{
    AT45State *s = AT45(dev);
    unsigned page_size = at45_part(s)->page_size;

    s->image.growth = AT45_GROWTH_PAGES * page_size;
    if (flash_image_open(&s->image, errp) &&
        s->image.initial_size > at45_size(s)) {
        error_setg(errp, "the DataFlash image has %" PRId64 " bytes, but an "
                   "%s holds %u (%d pages of %u); use a smaller image",
                   s->image.initial_size, object_get_typename(OBJECT(s)),
                   at45_size(s), AT45_PAGES, page_size);
    }
}

static int at45_post_load(void *opaque, int version_id)
{
    AT45State *s = opaque;

    return s->page_number < AT45_PAGES &&
           s->column < at45_part(s)->page_size ? 0 : -EINVAL;
}

static const VMStateDescription vmstate_at45 = {
    .name = TYPE_AT45,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = at45_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_SSI_PERIPHERAL(parent_obj, AT45State),
        VMSTATE_UINT8(opcode, AT45State),
        VMSTATE_UINT8(received, AT45State),
        VMSTATE_UINT32(address, AT45State),
        VMSTATE_UINT32(page_number, AT45State),
        VMSTATE_UINT32(column, AT45State),
        VMSTATE_BOOL(mismatch, AT45State),
        VMSTATE_UINT8_ARRAY(page, AT45State, AT45_MAX_PAGE_SIZE),
        VMSTATE_UINT8_2DARRAY(buffer, AT45State, 2, AT45_MAX_PAGE_SIZE),
        VMSTATE_END_OF_LIST()
    },
};

static const Property at45_properties[] = {
    DEFINE_PROP_DRIVE("drive", AT45State, image.blk),
};

static void at45_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    SSIPeripheralClass *spc = SSI_PERIPHERAL_CLASS(klass);

    dc->desc = "AT45 DataFlash";
    dc->vmsd = &vmstate_at45;
    /* Reason: the board must wire the chip select */
    dc->user_creatable = false;
    device_class_set_props(dc, at45_properties);
    RESETTABLE_CLASS(klass)->phases.enter = at45_reset_enter;
    spc->realize = at45_realize;
    spc->transfer = at45_transfer;
    spc->set_cs = at45_set_cs;
    spc->cs_polarity = SSI_CS_LOW;
}

static void at45_part_class_init(ObjectClass *klass, void *data)
{
    AT45_CLASS(klass)->part = data;
}

static const AT45Part at45db321d = {
    .id = { 0x1f, 0x27, 0x01 },
    .density = 0xd,
    .column_bits = 10,
    .page_size = 528,
    .sector_pages = 128,
};

static const AT45Part at45db642d = {
    .id = { 0x1f, 0x28, 0x00 },
    .density = 0xf,
    .column_bits = 11,
    .page_size = 1056,
    .sector_pages = 256,
};

static const TypeInfo at45_types[] = {
    {
        .name = TYPE_AT45,
        .parent = TYPE_SSI_PERIPHERAL,
        .instance_size = sizeof(AT45State),
        .class_size = sizeof(AT45Class),
        .class_init = at45_class_init,
        .abstract = true,
    }, {
        .name = TYPE_AT45DB321D,
        .parent = TYPE_AT45,
        .class_init = at45_part_class_init,
        .class_data = (void *)&at45db321d,
    }, {
        .name = TYPE_AT45DB642D,
        .parent = TYPE_AT45,
        .class_init = at45_part_class_init,
        .class_data = (void *)&at45db642d,
    },
};

DEFINE_TYPES(at45_types)
