/*
 * The QEMU side of a scan-out engine: what its files share
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef SCANOUT_DEVICE_INTERNAL_H
#define SCANOUT_DEVICE_INTERNAL_H

#include "hw/display/scanout_device.h"

/* Call a hook of every observer that has it. */
#define NOTIFY_OBSERVERS(dev, hook, ...) do {                               \
    ScanoutObserver *o_;                                                    \
    QTAILQ_FOREACH(o_, &(dev)->observers, link) {                           \
        if (o_->ops->hook) {                                                \
            o_->ops->hook(o_, ## __VA_ARGS__);                              \
        }                                                                   \
    }                                                                       \
} while (0)

/* schedule.c */
uint64_t scanout_device_cycle_at(ScanoutDevice *dev, int64_t ns);
void scanout_device_plan(ScanoutDevice *dev);
void scanout_device_wake_at(ScanoutDevice *dev, int64_t ns);
void scanout_device_forget_forecast(ScanoutDevice *dev);
void scanout_device_expired(void *opaque);
void scanout_device_clock_event(void *opaque, ClockEvent event);

/* observer.c */
bool scanout_observers_want_frames(ScanoutDevice *dev);
uint64_t scanout_observers_next_pause(ScanoutDevice *dev);

/* statistics.c */
void scanout_statistics_class_init(ObjectClass *oc);

/* stores.c */
ScanoutStores *scanout_stores_new(ScanoutDevice *dev);
/* Keep the guest's stores in order with what the DMA will read next. */
void scanout_stores_plan(ScanoutStores *stores);

/* tear.c */
typedef struct ScanoutStore {
    const uint32_t *word;       /* in host memory; NULL: there is no store */
    uint32_t old_value;
    uint32_t address;
    uint64_t time;              /* in cycles, as is the next */
    uint64_t next_read;
} ScanoutStore;

typedef struct ScanoutTearDetector {
    ScanoutStore latest;        /* its value was not known when it was seen */
    ScanoutStore changed;       /* the one before it that changed a word */
    uint64_t reported;          /* the last torn frame, plus 1 */
} ScanoutTearDetector;

void scanout_tear_watch(ScanoutDevice *dev, ScanoutTearDetector *detector,
                        const ScanoutStore *store);

#endif
