/*
 * What the probes share
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef LCD_PROBE_H
#define LCD_PROBE_H

#include "hw/display/scanout_device.h"
#include "qapi/error.h"
#include "qemu/timer.h"

/* The virtual time that the engine has reached. */
static inline int64_t probe_now_ns(ScanoutDevice *dev)
{
    if (!clock_is_enabled(dev->clk)) {
        return qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
    }
    return scanout_device_cycle_ns(dev, scanout_now(&dev->engine));
}

/* Bring the controller up to date, for a property's getter. */
static inline bool probe_sync(ScanoutObserver *o, Error **errp)
{
    if (!qdev_is_realized(DEVICE(o))) {
        error_setg(errp, "the machine has not been built yet");
        return false;
    }
    scanout_device_sync(o->controller);
    return true;
}

/* An output file that appears whole or not at all. */
typedef struct ProbeOutput {
    FILE *file;
    char *path;
    char *temporary;            /* NULL for a stream */
} ProbeOutput;

/* Whether @path is a pipe or a device, which cannot be replaced. */
bool probe_path_is_stream(const char *path);
/* Find out early if probe_output_open() would fail. */
bool probe_output_check(const char *path, Error **errp);
bool probe_output_open(ProbeOutput *out, const char *path, Error **errp);
/* Put the file in its place.  After an error, what was there is kept. */
bool probe_output_close(ProbeOutput *out, Error **errp);

#endif
