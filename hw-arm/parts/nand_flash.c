/*
 * A 256 MiB, 8-bit NAND flash on a static memory bus: the command interface
 *
 * It has the identity and the commands of a Samsung K9F2G08U0A, which is
 * older than ONFI. Every operation ends at once, and no cell ever fails.
 * A read-only drive acts as a chip whose write-protect pin is low.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/qdev-properties-system.h"
#include "migration/vmstate.h"
#include "qapi/error.h"
#include "qemu/log.h"
#include "nand_array.h"
#include "trace.h"

#define WINDOW_BITS 28

#define CMD_READ 0x00
#define CMD_READ_COLUMN 0x05
#define CMD_PROGRAM_CONFIRM 0x10
#define CMD_READ_CONFIRM 0x30
#define CMD_COPY_BACK_CONFIRM 0x35
#define CMD_ERASE 0x60
#define CMD_STATUS 0x70
#define CMD_PROGRAM 0x80
#define CMD_PROGRAM_COLUMN 0x85
#define CMD_READ_ID 0x90
#define CMD_ERASE_CONFIRM 0xd0
#define CMD_READ_COLUMN_CONFIRM 0xe0
#define CMD_RESET 0xff

#define STATUS_FAILED BIT(0)
#define STATUS_READY BIT(6)
#define STATUS_WRITABLE BIT(7)

#define COLUMN_CYCLES 2
#define ROW_CYCLES 3

static const uint8_t nand_flash_id[] = { 0xec, 0xda, 0x10, 0x95, 0x44 };

bool nand_flash_read(NANDChipState *s, uint64_t offset, void *data,
                     size_t size)
{
    uint8_t page[NAND_FLASH_PAGE_SIZE];

    while (size) {
        uint64_t row = offset / NAND_FLASH_DATA_SIZE;
        size_t column = offset % NAND_FLASH_DATA_SIZE;
        size_t count = MIN(size, NAND_FLASH_DATA_SIZE - column);

        if (row >= NAND_FLASH_PAGES || !nand_array_read(&s->array, row, page)) {
            return false;
        }
        memcpy(data, page + column, count);
        data += count;
        offset += count;
        size -= count;
    }
    return true;
}

static bool nand_flash_is_programming(const NANDChipState *s)
{
    return s->command == CMD_PROGRAM || s->command == CMD_PROGRAM_COLUMN;
}

static void nand_flash_command(NANDChipState *s, uint8_t command)
{
    bool writable = flash_image_is_writable(&s->array.image);
    uint32_t row = s->row % NAND_FLASH_PAGES;

    trace_nand_flash_command(command, row, s->column);
    switch (command) {
    case CMD_READ_CONFIRM:
    case CMD_COPY_BACK_CONFIRM:
        nand_array_read(&s->array, row, s->page);
        break;
    case CMD_PROGRAM:
        memset(s->page, FLASH_ERASED, sizeof(s->page));
        break;
    case CMD_PROGRAM_CONFIRM:
        if (nand_flash_is_programming(s)) {
            s->failed = !writable ||
                        !nand_array_program(&s->array, row, s->page);
        }
        break;
    case CMD_ERASE_CONFIRM:
        if (s->command == CMD_ERASE) {
            s->failed = !writable || !nand_array_erase(&s->array, row);
        }
        break;
    case CMD_READ_ID:
        s->column = 0;
        break;
    case CMD_RESET:
        s->failed = false;
        break;
    case CMD_READ:
    case CMD_READ_COLUMN:
    case CMD_READ_COLUMN_CONFIRM:
    case CMD_PROGRAM_COLUMN:
    case CMD_ERASE:
    case CMD_STATUS:
        break;
    default:
        qemu_log_mask(LOG_GUEST_ERROR, "nand-flash: unknown command 0x%02x\n",
                      command);
        break;
    }
    s->command = command;
    s->address_cycle = command == CMD_ERASE ? COLUMN_CYCLES : 0;
}

/*
 * The address is kept until a new one comes, so a read command alone resumes
 * the data after a look at the status.
 */
static void nand_flash_address(NANDChipState *s, uint8_t value)
{
    unsigned cycle = s->address_cycle;

    if (s->command != CMD_READ && s->command != CMD_READ_COLUMN &&
        s->command != CMD_ERASE && !nand_flash_is_programming(s)) {
        return;
    }
    if (cycle < COLUMN_CYCLES) {
        s->column = deposit32(cycle ? s->column : 0, 8 * cycle, 8, value);
        s->address_cycle++;
    } else if (cycle < COLUMN_CYCLES + ROW_CYCLES) {
        cycle -= COLUMN_CYCLES;
        s->row = deposit32(cycle ? s->row : 0, 8 * cycle, 8, value);
        s->address_cycle++;
    }
}

static uint8_t nand_flash_data_out(NANDChipState *s)
{
    switch (s->command) {
    case CMD_STATUS:
        return STATUS_READY | (s->failed ? STATUS_FAILED : 0) |
               (flash_image_is_writable(&s->array.image) ? STATUS_WRITABLE : 0);
    case CMD_READ_ID:
        return nand_flash_id[s->column++ % sizeof(nand_flash_id)];
    default:
        return s->column < sizeof(s->page) ? s->page[s->column++]
                                           : FLASH_ERASED;
    }
}

/* The memory controller splits a wide access into byte cycles. */
static uint64_t nand_flash_bus_read(void *opaque, hwaddr addr, unsigned size)
{
    NANDChipState *s = opaque;

    return s->deselected ? 0xff : nand_flash_data_out(s);
}

static void nand_flash_bus_write(void *opaque, hwaddr addr, uint64_t value,
                                 unsigned size)
{
    NANDChipState *s = opaque;

    if (s->deselected) {
        qemu_log_mask(LOG_GUEST_ERROR, "nand-flash: write while CE is high\n");
    } else if (addr & BIT(s->cle_bit)) {
        nand_flash_command(s, value);
    } else if (addr & BIT(s->ale_bit)) {
        nand_flash_address(s, value);
    } else if (nand_flash_is_programming(s) && s->column < sizeof(s->page)) {
        s->page[s->column++] = value;
    }
}

static const MemoryRegionOps nand_flash_ops = {
    .read = nand_flash_bus_read,
    .write = nand_flash_bus_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid = { .min_access_size = 1, .max_access_size = 4 },
    .impl = { .min_access_size = 1, .max_access_size = 1 },
};

static void nand_flash_set_nce(void *opaque, int line, int level)
{
    NANDChipState *s = opaque;

    s->deselected = level;
}

static void nand_flash_reset_enter(Object *obj, ResetType type)
{
    NANDChipState *s = NAND_FLASH(obj);

    s->failed = false;
    s->command = CMD_READ;
    s->address_cycle = 0;
    s->row = 0;
    s->column = 0;
    memset(s->page, 0, sizeof(s->page));
}

static void nand_flash_init(Object *obj)
{
    NANDChipState *s = NAND_FLASH(obj);

    memory_region_init_io(&s->iomem, obj, &nand_flash_ops, s, TYPE_NAND_FLASH,
                          BIT(WINDOW_BITS));
    sysbus_init_mmio(SYS_BUS_DEVICE(s), &s->iomem);
    qdev_init_gpio_in_named(DEVICE(s), nand_flash_set_nce, "nce", 1);
}

static void nand_flash_realize(DeviceState *dev, Error **errp)
{
    NANDChipState *s = NAND_FLASH(dev);

    if (s->ale_bit == s->cle_bit ||
        MAX(s->ale_bit, s->cle_bit) >= WINDOW_BITS) {
        error_setg(errp, "'ale-bit' and 'cle-bit' must be two different "
                   "address lines below %d", WINDOW_BITS);
        return;
    }
    nand_array_open(&s->array, errp);
}

/* The row and the column are checked where they are used. */
static const VMStateDescription vmstate_nand_flash = {
    .name = TYPE_NAND_FLASH,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_STRUCT(array, NANDChipState, 1, vmstate_nand_array, NANDArray),
        VMSTATE_BOOL(deselected, NANDChipState),
        VMSTATE_BOOL(failed, NANDChipState),
        VMSTATE_UINT8(command, NANDChipState),
        VMSTATE_UINT8(address_cycle, NANDChipState),
        VMSTATE_UINT32(row, NANDChipState),
        VMSTATE_UINT32(column, NANDChipState),
        VMSTATE_UINT8_ARRAY(page, NANDChipState, NAND_FLASH_PAGE_SIZE),
        VMSTATE_END_OF_LIST()
    },
};

static const Property nand_flash_properties[] = {
    DEFINE_PROP_DRIVE("drive", NANDChipState, array.image.blk),
    DEFINE_PROP_ON_OFF_AUTO("spare", NANDChipState, array.spare,
                            ON_OFF_AUTO_AUTO),
    DEFINE_PROP_UINT8("ale-bit", NANDChipState, ale_bit, 21),
    DEFINE_PROP_UINT8("cle-bit", NANDChipState, cle_bit, 22),
};

static void nand_flash_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "256 MiB NAND flash";
    dc->realize = nand_flash_realize;
    dc->vmsd = &vmstate_nand_flash;
    device_class_set_props(dc, nand_flash_properties);
    RESETTABLE_CLASS(klass)->phases.enter = nand_flash_reset_enter;
}

static const TypeInfo nand_flash_types[] = {
    {
        .name = TYPE_NAND_FLASH,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(NANDChipState),
        .instance_init = nand_flash_init,
        .class_init = nand_flash_class_init,
    },
};

DEFINE_TYPES(nand_flash_types)
