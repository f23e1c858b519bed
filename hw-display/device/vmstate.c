/*
 * The QEMU side of a scan-out engine: snapshots
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/timer.h"
#include "internal.h"

static const VMStateDescription vmstate_mode = {
    .name = "scanout/mode",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(display, ScanoutMode),
        VMSTATE_UINT32(channels, ScanoutMode),
        VMSTATE_UINT32(data_lines, ScanoutMode),
        VMSTATE_UINT32(width, ScanoutMode),
        VMSTATE_UINT32(height, ScanoutMode),
        VMSTATE_UINT32(hlead, ScanoutMode),
        VMSTATE_UINT32(hsync, ScanoutMode),
        VMSTATE_UINT32(hback, ScanoutMode),
        VMSTATE_UINT32(hactive, ScanoutMode),
        VMSTATE_UINT32(hfront, ScanoutMode),
        VMSTATE_UINT32(vsync, ScanoutMode),
        VMSTATE_UINT32(vback, ScanoutMode),
        VMSTATE_UINT32(vfront, ScanoutMode),
        VMSTATE_UINT32(vsync_dot, ScanoutMode),
        VMSTATE_UINT32(invert, ScanoutMode),
        VMSTATE_UINT32(bias_lines, ScanoutMode),
        VMSTATE_UINT32(bits, ScanoutMode),
        VMSTATE_UINT32(byte_swap, ScanoutMode),
        VMSTATE_UINT32(solid_colour, ScanoutMode),
        VMSTATE_UINT8_ARRAY(route, ScanoutMode, SCANOUT_DATA_PINS),
        VMSTATE_BOOL(msb_first, ScanoutMode),
        VMSTATE_BOOL(indexed, ScanoutMode),
        VMSTATE_BOOL(solid, ScanoutMode),
        VMSTATE_BOOL(clock_always, ScanoutMode),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_dma = {
    .name = "scanout/dma",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32_ARRAY(base, ScanoutDma, SCANOUT_CHANNELS),
        VMSTATE_UINT32(channels, ScanoutDma),
        VMSTATE_UINT32(frame_words, ScanoutDma),
        VMSTATE_UINT32(line_words, ScanoutDma),
        VMSTATE_UINT32(line_skip, ScanoutDma),
        VMSTATE_UINT32(line_offset, ScanoutDma),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_window = {
    .name = "scanout/window",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(base, ScanoutWindow),
        VMSTATE_UINT32(size, ScanoutWindow),
        VMSTATE_UINT32(slave, ScanoutWindow),
        VMSTATE_UINT32(latency, ScanoutWindow),
        VMSTATE_UINT32(word_cycles, ScanoutWindow),
        VMSTATE_UINT32(row_shift, ScanoutWindow),
        VMSTATE_UINT32(bank_shift, ScanoutWindow),
        VMSTATE_UINT32(precharge, ScanoutWindow),
        VMSTATE_UINT32(activate, ScanoutWindow),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_slave = {
    .name = "scanout/slave",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(refresh.period, ScanoutSlave),
        VMSTATE_UINT32(refresh.length, ScanoutSlave),
        VMSTATE_UINT32(load.period, ScanoutSlave),
        VMSTATE_UINT32(load.length, ScanoutSlave),
        VMSTATE_UINT32(default_master, ScanoutSlave),
        VMSTATE_UINT32(display_first, ScanoutSlave),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_dither = {
    .name = "scanout/dither",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(pattern, ScanoutDither),
        VMSTATE_UINT32(frames, ScanoutDither),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_settings = {
    .name = "scanout/settings",
    .fields = (const VMStateField[]) {
        VMSTATE_STRUCT(mode, ScanoutSettings, 0, vmstate_mode, ScanoutMode),
        VMSTATE_UINT32(divider.active, ScanoutSettings),
        VMSTATE_UINT32(divider.blank, ScanoutSettings),
        VMSTATE_STRUCT(dma, ScanoutSettings, 0, vmstate_dma, ScanoutDma),
        VMSTATE_UINT32_ARRAY(fifo.depth, ScanoutSettings, SCANOUT_CHANNELS),
        VMSTATE_UINT32(fifo.dual_depth, ScanoutSettings),
        VMSTATE_UINT32_ARRAY(fifo.threshold, ScanoutSettings, SCANOUT_CHANNELS),
        VMSTATE_UINT32(fifo.burst, ScanoutSettings),
        VMSTATE_UINT32(fifo.alarm_level, ScanoutSettings),
        VMSTATE_STRUCT_ARRAY(bus.window, ScanoutSettings, SCANOUT_BUS_WINDOWS,
                             0, vmstate_window, ScanoutWindow),
        VMSTATE_STRUCT_ARRAY(bus.slave, ScanoutSettings, SCANOUT_BUS_SLAVES, 0,
                             vmstate_slave, ScanoutSlave),
        VMSTATE_UINT32(pwm.shift, ScanoutSettings),
        VMSTATE_UINT32(pwm.compare, ScanoutSettings),
        VMSTATE_BOOL(pwm.positive, ScanoutSettings),
        VMSTATE_BOOL(pwm.enabled, ScanoutSettings),
        VMSTATE_STRUCT_ARRAY(dither, ScanoutSettings, SCANOUT_SHADES, 0,
                             vmstate_dither, ScanoutDither),
        VMSTATE_UINT32_ARRAY(palette, ScanoutSettings, SCANOUT_PALETTE_SIZE),
        VMSTATE_UINT64(pwm_start, ScanoutSettings),
        VMSTATE_UINT32(guard, ScanoutSettings),
        VMSTATE_BOOL(power, ScanoutSettings),
        VMSTATE_BOOL(dma_enabled, ScanoutSettings),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_beam = {
    .name = "scanout/beam",
    .fields = (const VMStateField[]) {
        VMSTATE_STRUCT(mode, ScanoutBeam, 0, vmstate_mode, ScanoutMode),
        VMSTATE_UINT64(frame_start, ScanoutBeam),
        VMSTATE_UINT64(dot_start, ScanoutBeam),
        VMSTATE_UINT64(dot_end, ScanoutBeam),
        VMSTATE_UINT64(frames, ScanoutBeam),
        VMSTATE_UINT64(lines, ScanoutBeam),
        VMSTATE_UINT32(line, ScanoutBeam),
        VMSTATE_UINT32(dot, ScanoutBeam),
        VMSTATE_UINT32(guard, ScanoutBeam),
        VMSTATE_BOOL(running, ScanoutBeam),
        VMSTATE_BOOL(stopping, ScanoutBeam),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_channel = {
    .name = "scanout/channel",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(cursor.address, ScanoutChannel),
        VMSTATE_UINT32(cursor.frame_left, ScanoutChannel),
        VMSTATE_UINT32(cursor.line_left, ScanoutChannel),
        VMSTATE_UINT32(level, ScanoutChannel),
        VMSTATE_UINT32(last_address, ScanoutChannel),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_slave_state = {
    .name = "scanout/slave-state",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT64(free_at, ScanoutSlaveState),
        VMSTATE_UINT64(burst_end, ScanoutSlaveState),
        VMSTATE_UINT64(last_request, ScanoutSlaveState),
        VMSTATE_UINT32_ARRAY(row, ScanoutSlaveState, SCANOUT_BUS_BANKS),
        VMSTATE_UINT32(open_banks, ScanoutSlaveState),
        VMSTATE_UINT32(display_was_last, ScanoutSlaveState),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_fetch = {
    .name = "scanout/fetch",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT64(ready, ScanoutFetch),
        VMSTATE_STRUCT(dma, ScanoutFetch, 0, vmstate_dma, ScanoutDma),
        VMSTATE_STRUCT_ARRAY(channel, ScanoutFetch, SCANOUT_CHANNELS, 0,
                             vmstate_channel, ScanoutChannel),
        VMSTATE_UINT64(burst.next_word, ScanoutFetch),
        VMSTATE_UINT32(burst.words_left, ScanoutFetch),
        VMSTATE_UINT32(burst.word_cycles, ScanoutFetch),
        VMSTATE_UINT32(burst.channel, ScanoutFetch),
        VMSTATE_BOOL(burst.begun, ScanoutFetch),
        VMSTATE_BOOL(burst.error, ScanoutFetch),
        VMSTATE_UINT32(serializer.spare_bits, ScanoutFetch),
        VMSTATE_UINT32(serializer.column, ScanoutFetch),
        VMSTATE_UINT32(serializer.line_offset, ScanoutFetch),
        VMSTATE_BOOL(serializer.padded, ScanoutFetch),
        VMSTATE_BOOL(serializer.armed, ScanoutFetch),
        VMSTATE_BOOL(serializer.primed, ScanoutFetch),
        VMSTATE_BOOL(serializer.starved, ScanoutFetch),
        VMSTATE_STRUCT_ARRAY(slave, ScanoutFetch, SCANOUT_BUS_SLAVES, 0,
                             vmstate_slave_state, ScanoutSlaveState),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_frame_stats = {
    .name = "scanout/frame-stats",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT64(cycles, ScanoutFrameStats),
        VMSTATE_UINT64(bus_cycles, ScanoutFrameStats),
        VMSTATE_UINT32(fifo_lowest, ScanoutFrameStats),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_timing = {
    .name = "scanout/timing",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT64(now, ScanoutTiming),
        VMSTATE_UINT32(events, ScanoutTiming),
        VMSTATE_STRUCT(beam, ScanoutTiming, 0, vmstate_beam, ScanoutBeam),
        VMSTATE_STRUCT(fetch, ScanoutTiming, 0, vmstate_fetch, ScanoutFetch),
        VMSTATE_STRUCT(frame, ScanoutTiming, 0, vmstate_frame_stats,
                       ScanoutFrameStats),
        VMSTATE_UINT64(stats.frames, ScanoutTiming),
        VMSTATE_UINT64(stats.underflows, ScanoutTiming),
        VMSTATE_UINT64(stats.underflow_time, ScanoutTiming),
        VMSTATE_UINT64(stats.underflow_frame, ScanoutTiming),
        VMSTATE_UINT32(stats.underflow_line, ScanoutTiming),
        VMSTATE_UINT32(stats.fifo_lowest, ScanoutTiming),
        VMSTATE_STRUCT(stats.last, ScanoutTiming, 0, vmstate_frame_stats,
                       ScanoutFrameStats),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_lane = {
    .name = "scanout/lane",
    .fields = (const VMStateField[]) {
        VMSTATE_BUFFER(queue, ScanoutLane),
        VMSTATE_UINT32(head, ScanoutLane),
        VMSTATE_UINT32(count, ScanoutLane),
        VMSTATE_BUFFER(held, ScanoutLane),
        VMSTATE_UINT32(last_sample, ScanoutLane),
        VMSTATE_UINT32_ARRAY(samples, ScanoutLane, SCANOUT_MAX_WIDTH),
        VMSTATE_END_OF_LIST()
    },
};

static int scanout_device_pre_save(void *opaque)
{
    scanout_device_sync(opaque);
    return 0;
}

static int scanout_device_post_load(void *opaque, int version_id)
{
    ScanoutDevice *dev = opaque;

    if (!scanout_restore(&dev->engine) || dev->bus_load > 100 ||
        dev->anchor_ns < 0 || dev->anchor_cycle > scanout_now(&dev->engine)) {
        return -EINVAL;
    }
    /* Plan afresh as soon as the machine runs; the rest is not loaded yet. */
    timer_mod(dev->timer, 0);
    return 0;
}

const VMStateDescription vmstate_scanout_device = {
    .name = "scanout",
    .pre_save = scanout_device_pre_save,
    .post_load = scanout_device_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_CLOCK(clk, ScanoutDevice),
        VMSTATE_INT64(anchor_ns, ScanoutDevice),
        VMSTATE_UINT64(anchor_cycle, ScanoutDevice),
        VMSTATE_UINT32(bus_load, ScanoutDevice),
        VMSTATE_STRUCT(engine.settings, ScanoutDevice, 0, vmstate_settings,
                       ScanoutSettings),
        VMSTATE_STRUCT(engine.timing, ScanoutDevice, 0, vmstate_timing,
                       ScanoutTiming),
        VMSTATE_STRUCT_ARRAY(engine.lane, ScanoutDevice, SCANOUT_CHANNELS, 0,
                             vmstate_lane, ScanoutLane),
        VMSTATE_END_OF_LIST()
    },
};
