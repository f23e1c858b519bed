/*
 * The QEMU side of a scan-out engine, and the things that watch it
 *
 * ScanoutDevice is the base of every LCD controller.  It maps virtual time to
 * cycles, lets the engine read guest memory, orders the guest's stores against
 * those reads, and arms a timer for what someone can observe.  A subclass
 * adds only its registers.
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + sysbus IRQ 0
 *  + clock input "clk": gated, so a period of 0 freezes the controller
 *  + link property "memory": what the DMA sees
 *  + read-only properties: the statistics (docs/bus.md)
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_SCANOUT_DEVICE_H
#define HW_DISPLAY_SCANOUT_DEVICE_H

#include "hw/clock.h"
#include "hw/display/scanout.h"
#include "hw/sysbus.h"
#include "migration/vmstate.h"

#define TYPE_SCANOUT_DEVICE "scanout-device"
OBJECT_DECLARE_TYPE(ScanoutDevice, ScanoutDeviceClass, SCANOUT_DEVICE)

#define TYPE_SCANOUT_OBSERVER "scanout-observer"
OBJECT_DECLARE_TYPE(ScanoutObserver, ScanoutObserverClass, SCANOUT_OBSERVER)

typedef struct ScanoutStores ScanoutStores;

struct ScanoutDevice {
    SysBusDevice parent_obj;

    const ScanoutDeviceClass *ops;  /* a checked cast is too slow for a line */
    MemoryRegion mmio;
    qemu_irq irq;
    Clock *clk;
    MemoryRegion *memory;
    AddressSpace dma;
    QEMUTimer *timer;
    ScanoutStores *stores;      /* NULL on the host's clock */
    QTAILQ_HEAD(, ScanoutObserver) observers;

    /* Cycle anchor_cycle was at anchor_ns, and the clock has not changed. */
    int64_t anchor_ns;
    uint64_t anchor_cycle;
    uint32_t bus_load;          /* per cent */

    /* None of these events comes before a cycle, while the plan holds. */
    struct {
        uint32_t events;
        uint64_t until;
        uint64_t plan;
        uint64_t reach;         /* how far the last forecast looked */
    } quiet;
    bool syncing;

    Scanout engine;
};

/* The engine is up to date when any of these is called. */
struct ScanoutDeviceClass {
    SysBusDeviceClass parent_class;

    uint64_t mmio_size;
    /* Reset the registers and the engine. */
    void (*reset)(ScanoutDevice *dev);
    /* Accesses may be of 1, 2 or 4 bytes, and are aligned. */
    uint32_t (*read)(ScanoutDevice *dev, hwaddr offset, unsigned size);
    void (*write)(ScanoutDevice *dev, hwaddr offset, uint32_t value,
                  unsigned size);
    bool (*irq_level)(ScanoutDevice *dev);
    /* The SCANOUT_EVENT_* that would raise the interrupt line. */
    uint32_t (*irq_events)(ScanoutDevice *dev);
};

/* A subclass's VMState starts with this. */
extern const VMStateDescription vmstate_scanout_device;
#define VMSTATE_SCANOUT_DEVICE(field, type) \
    VMSTATE_STRUCT(field, type, 0, vmstate_scanout_device, ScanoutDevice)

/* Run the engine up to the present.  Does nothing inside an observer's hook. */
void scanout_device_sync(ScanoutDevice *dev);
/* Sync, and arm the timer anew: an observer's wishes have changed. */
void scanout_device_replan(ScanoutDevice *dev);
/* The virtual time of a cycle since the last change of clock, rounded up. */
int64_t scanout_device_cycle_ns(ScanoutDevice *dev, uint64_t cycle);
/* The mode in words, such as "240x320, 16 bpp, TFT".  The caller frees it. */
char *scanout_describe_mode(const ScanoutMode *mode);
/* In hertz, of the present settings; 0 while the signals or clock are off. */
double scanout_device_dot_clock(ScanoutDevice *dev);
double scanout_device_refresh_rate(ScanoutDevice *dev);

/*
 * For the SoC: describe the bus, at reset, whenever its timing changes, and
 * before the memory map does.  The loads are left to the user's options.
 */
void scanout_device_set_bus(ScanoutDevice *dev, const ScanoutBusConfig *bus);
/* For the SoC: an access to a slow device holds @slave for @cycles. */
void scanout_device_hold_bus(ScanoutDevice *dev, unsigned slave,
                             uint64_t cycles);
/* Stall every slave for @ns from now. */
void scanout_device_stall(ScanoutDevice *dev, int64_t ns);
/* Other masters take @percent of every slave's time. */
void scanout_device_set_load(ScanoutDevice *dev, unsigned percent);

/*
 * An observer watches a controller and never changes what the guest sees.
 * @controller is set before it is realized, and hooks are called after that.
 */
struct ScanoutObserver {
    SysBusDevice parent_obj;

    ScanoutDevice *controller;
    const ScanoutObserverClass *ops;
    QTAILQ_ENTRY(ScanoutObserver) link;
};

/*
 * All are optional.  They run under the BQL, possibly in the middle of a
 * guest's store.  The time is scanout_now(), not the virtual clock's.
 */
struct ScanoutObserverClass {
    SysBusDeviceClass parent_class;

    /* As in ScanoutHooks.  A guest can make millions of frames a second. */
    void (*frame_start)(ScanoutObserver *o, const ScanoutMode *mode);
    void (*line)(ScanoutObserver *o, uint32_t row, const uint32_t *pixels,
                 uint32_t width);
    void (*frame_end)(ScanoutObserver *o);
    void (*idle)(ScanoutObserver *o);
    /*
     * True to get the rows of every frame, and each frame_end() on time (but
     * with at most a wake-up a millisecond).  If no observer asks, hooks come
     * up to 100 ms late, and only the last frame of a sync has its rows.
     */
    bool (*wants_frames)(ScanoutObserver *o);

    /*
     * A cycle after the present at which the engine must pause as it catches
     * up, or SCANOUT_NEVER.  Asked again after each pause, and after each
     * frame if frames are wanted.
     */
    uint64_t (*next_pause)(ScanoutObserver *o);
    /* The engine has run some way: to a pause, or up to the present. */
    void (*advanced)(ScanoutObserver *o);
    /* A register has been written, by the guest if current_cpu is set. */
    void (*written)(ScanoutObserver *o, hwaddr offset, uint32_t value,
                    unsigned size);
    /* The input clock has changed its rate, or stopped. */
    void (*clock_changed)(ScanoutObserver *o);
    /* Frame number @frame, from 0, shows a tear near @row.  Needs -icount. */
    void (*tear)(ScanoutObserver *o, uint64_t frame, uint32_t row);
};

/* Realize @o as an observer of @dev. */
bool scanout_device_observe(ScanoutDevice *dev, ScanoutObserver *o,
                            Error **errp);

#endif
