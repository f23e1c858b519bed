/*
 * The QEMU side of a scan-out engine: the device, its registers and its DMA
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/timer.h"
#include "qemu/units.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties.h"
#include "system/cpu-timers.h"
#include "system/qtest.h"
#include "internal.h"
#include "../trace.h"

/* Guess: another master keeps a slave for about one 16-word SDRAM burst. */
#define LOAD_SLOT_CYCLES 20

/* Only memory is read, so a DMA that is aimed at registers disturbs none. */
static const uint8_t *engine_map(void *opaque, uint32_t address,
                                 uint32_t *length)
{
    ScanoutDevice *dev = opaque;
    hwaddr offset, size = *length;
    MemoryRegion *mr = address_space_translate(&dev->dma, address, &offset,
                                               &size, false,
                                               MEMTXATTRS_UNSPECIFIED);

    if (!memory_access_is_direct(mr, false, MEMTXATTRS_UNSPECIFIED)) {
        /* QEMU does not say where the gap ends.  No memory starts off 1 KiB. */
        *length = MIN(*length, KiB - address % KiB);
        return NULL;
    }
    *length = size;
    return qemu_map_ram_ptr(mr->ram_block, offset);
}

static void engine_frame_start(void *opaque, const ScanoutMode *mode)
{
    NOTIFY_OBSERVERS((ScanoutDevice *)opaque, frame_start, mode);
}

static void engine_line(void *opaque, uint32_t row, const uint32_t *pixels,
                        uint32_t width)
{
    NOTIFY_OBSERVERS((ScanoutDevice *)opaque, line, row, pixels, width);
}

static void engine_frame_end(void *opaque)
{
    ScanoutDevice *dev = opaque;
    const ScanoutStats *stats = scanout_stats(&dev->engine);

    trace_scanout_frame(stats->frames, stats->last.fifo_lowest);
    NOTIFY_OBSERVERS(dev, frame_end);
}

static void engine_idle(void *opaque)
{
    NOTIFY_OBSERVERS((ScanoutDevice *)opaque, idle);
}

static const ScanoutHooks engine_hooks = {
    .map = engine_map,
    .frame_start = engine_frame_start,
    .line = engine_line,
    .frame_end = engine_frame_end,
    .idle = engine_idle,
};

static uint64_t scanout_device_read(void *opaque, hwaddr offset, unsigned size)
{
    ScanoutDevice *dev = opaque;
    uint32_t value;

    scanout_device_sync(dev);
    value = dev->ops->read(dev, offset, size);
    trace_scanout_read(offset, value);
    return value;
}

static void scanout_device_write(void *opaque, hwaddr offset, uint64_t value,
                                 unsigned size)
{
    ScanoutDevice *dev = opaque;

    trace_scanout_write(offset, value);
    scanout_device_sync(dev);
    dev->syncing = true;
    dev->ops->write(dev, offset, value, size);
    NOTIFY_OBSERVERS(dev, written, offset, value, size);
    dev->syncing = false;
    scanout_device_plan(dev);
}

static const MemoryRegionOps scanout_device_ops = {
    .read = scanout_device_read,
    .write = scanout_device_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 1,
    .valid.max_access_size = 4,
};

void scanout_device_set_bus(ScanoutDevice *dev, const ScanoutBusConfig *bus)
{
    ScanoutBusConfig loaded = *bus;
    ScanoutRival load = { 0 };

    if (dev->bus_load) {
        load.period = DIV_ROUND_UP(LOAD_SLOT_CYCLES * 100, dev->bus_load);
        load.length = LOAD_SLOT_CYCLES;
    }
    for (int i = 0; i < SCANOUT_BUS_SLAVES; i++) {
        loaded.slave[i].load = load;
    }
    scanout_device_sync(dev);
    scanout_set_bus(&dev->engine, &loaded);
    scanout_device_plan(dev);
}

void scanout_device_set_load(ScanoutDevice *dev, unsigned percent)
{
    dev->bus_load = percent;
    scanout_device_set_bus(dev, &dev->engine.settings.bus);
}

void scanout_device_hold_bus(ScanoutDevice *dev, unsigned slave,
                             uint64_t cycles)
{
    scanout_device_sync(dev);
    scanout_hold_bus(&dev->engine, slave, cycles);
    if (scanout_is_running(&dev->engine)) {
        scanout_device_forget_forecast(dev);
        scanout_device_plan(dev);
    }
}

void scanout_device_stall(ScanoutDevice *dev, int64_t ns)
{
    for (int slave = 0; slave < SCANOUT_BUS_SLAVES; slave++) {
        scanout_device_hold_bus(dev, slave, clock_ns_to_ticks(dev->clk, ns));
    }
}

/* In the hold phase, since the observers see the signals stop. */
static void scanout_device_reset_hold(Object *obj, ResetType type)
{
    ScanoutDevice *dev = SCANOUT_DEVICE(obj);

    scanout_device_sync(dev);
    dev->syncing = true;
    dev->ops->reset(dev);
    dev->syncing = false;
    scanout_device_plan(dev);
}

static void scanout_device_realize(DeviceState *qdev, Error **errp)
{
    ScanoutDevice *dev = SCANOUT_DEVICE(qdev);

    if (!dev->memory) {
        error_setg(errp, "the 'memory' link must be set");
        return;
    }
    if (!clock_has_source(dev->clk)) {
        error_setg(errp, "the 'clk' input must be connected");
        return;
    }
    dev->ops = SCANOUT_DEVICE_GET_CLASS(dev);
    memory_region_init_io(&dev->mmio, OBJECT(dev), &scanout_device_ops, dev,
                          object_get_typename(OBJECT(dev)),
                          dev->ops->mmio_size);
    sysbus_init_mmio(SYS_BUS_DEVICE(dev), &dev->mmio);
    address_space_init(&dev->dma, dev->memory, "lcd-dma");
    dev->timer = timer_new_ns(QEMU_CLOCK_VIRTUAL, scanout_device_expired, dev);

    /* On the host's clock a store has no time of its own to be ordered by. */
    if (icount_enabled() || qtest_enabled()) {
        dev->stores = scanout_stores_new(dev);
    }
}

static void scanout_device_init(Object *obj)
{
    ScanoutDevice *dev = SCANOUT_DEVICE(obj);

    QTAILQ_INIT(&dev->observers);
    scanout_init(&dev->engine, &engine_hooks, dev);
    sysbus_init_irq(SYS_BUS_DEVICE(dev), &dev->irq);
    dev->clk = qdev_init_clock_in(DEVICE(dev), "clk",
                                  scanout_device_clock_event, dev,
                                  ClockPreUpdate | ClockUpdate);
}

static void scanout_device_finalize(Object *obj)
{
    scanout_destroy(&SCANOUT_DEVICE(obj)->engine);
}

static const Property scanout_device_properties[] = {
    DEFINE_PROP_LINK("memory", ScanoutDevice, memory, TYPE_MEMORY_REGION,
                     MemoryRegion *),
};

static void scanout_device_class_init(ObjectClass *oc, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(oc);

    dc->realize = scanout_device_realize;
    RESETTABLE_CLASS(oc)->phases.hold = scanout_device_reset_hold;
    device_class_set_props(dc, scanout_device_properties);
    set_bit(DEVICE_CATEGORY_DISPLAY, dc->categories);
    scanout_statistics_class_init(oc);
}

static const TypeInfo scanout_device_types[] = {
    {
        .name = TYPE_SCANOUT_DEVICE,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(ScanoutDevice),
        .instance_init = scanout_device_init,
        .instance_finalize = scanout_device_finalize,
        .class_size = sizeof(ScanoutDeviceClass),
        .class_init = scanout_device_class_init,
        .abstract = true,
    },
};

DEFINE_TYPES(scanout_device_types)
