/*
 * What the registers of the on-chip peripherals have in common
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_MMIO_H
#define AT91_MMIO_H

#include "hw/irq.h"
#include "hw/registerfields.h"
#include "hw/sysbus.h"
#include "qemu/log.h"

/* Writes that could do harm must carry this in their top byte. */
#define AT91_KEY 0xa5

/* The bus treats a narrow access, such as a byte to THR, as a whole word. */
#define AT91_REGISTER_OPS(read_fn, write_fn) {  \
    .read = read_fn,                            \
    .write = write_fn,                          \
    .endianness = DEVICE_LITTLE_ENDIAN,         \
    .valid.min_access_size = 1,                 \
    .valid.max_access_size = 4,                 \
    .impl.min_access_size = 4,                  \
    .impl.max_access_size = 4,                  \
}

static inline void at91_init_mmio(Object *obj, MemoryRegion *iomem,
                                  const MemoryRegionOps *ops, uint64_t size)
{
    memory_region_init_io(iomem, obj, ops, obj, object_get_typename(obj), size);
    sysbus_init_mmio(SYS_BUS_DEVICE(obj), iomem);
}

/* Log a read of no register, and return the value that it gives. */
static inline uint32_t at91_bad_read(void *dev, hwaddr offset)
{
    qemu_log_mask(LOG_GUEST_ERROR,
                  "%s: no readable register at 0x%" HWADDR_PRIx "\n",
                  object_get_typename(dev), offset);
    return 0;
}

static inline void at91_bad_write(void *dev, hwaddr offset)
{
    qemu_log_mask(LOG_GUEST_ERROR,
                  "%s: no writable register at 0x%" HWADDR_PRIx "\n",
                  object_get_typename(dev), offset);
}

static inline bool at91_check_key(void *dev, uint32_t value)
{
    if (extract32(value, 24, 8) != AT91_KEY) {
        qemu_log_mask(LOG_GUEST_ERROR, "%s: write of 0x%08x lacks the key\n",
                      object_get_typename(dev), value);
        return false;
    }
    return true;
}

#endif
