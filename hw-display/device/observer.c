/*
 * The QEMU side of a scan-out engine: those who watch it
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "internal.h"

bool scanout_device_observe(ScanoutDevice *dev, ScanoutObserver *o,
                            Error **errp)
{
    o->controller = dev;
    o->ops = SCANOUT_OBSERVER_GET_CLASS(o);
    if (!sysbus_realize(SYS_BUS_DEVICE(o), errp)) {
        return false;
    }
    QTAILQ_INSERT_TAIL(&dev->observers, o, link);
    return true;
}

bool scanout_observers_want_frames(ScanoutDevice *dev)
{
    ScanoutObserver *o;

    QTAILQ_FOREACH(o, &dev->observers, link) {
        if (o->ops->wants_frames && o->ops->wants_frames(o)) {
            return true;
        }
    }
    return false;
}

uint64_t scanout_observers_next_pause(ScanoutDevice *dev)
{
    uint64_t pause = SCANOUT_NEVER;
    ScanoutObserver *o;

    QTAILQ_FOREACH(o, &dev->observers, link) {
        if (o->ops->next_pause) {
            pause = MIN(pause, o->ops->next_pause(o));
        }
    }
    return MAX(pause, scanout_now(&dev->engine) + 1);
}

static const TypeInfo scanout_observer_types[] = {
    {
        .name = TYPE_SCANOUT_OBSERVER,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(ScanoutObserver),
        .class_size = sizeof(ScanoutObserverClass),
        .abstract = true,
    },
};

DEFINE_TYPES(scanout_observer_types)
