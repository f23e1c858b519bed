/*
 * Pins and FIFO levels as a value change dump (IEEE 1364)
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/host-utils.h"
#include "waveform.h"

#define PIN_COUNT 32

/* A signal's code is one character; these are clear of '#' and '$'. */
#define PIN_CODE(bit)       ('A' + (bit))
#define FIFO_CODE(channel)  ('x' + (channel))

const char *vcd_control_pin_name(int bit)
{
    static const char *const names[PIN_COUNT - SCANOUT_DATA_PINS] = {
        "LCDDOTCK", "LCDHSYNC", "LCDVSYNC", "LCDDEN", "LCDMOD", "LCDPWR",
        "LCDCC", "IRQ",
    };

    return names[bit - SCANOUT_DATA_PINS];
}

static void write_header(FILE *file, const char *comment)
{
    fprintf(file, "$comment %s $end\n$timescale 1 ns $end\n"
            "$scope module lcd $end\n", comment);
    for (int bit = SCANOUT_DATA_PINS; bit < PIN_COUNT; bit++) {
        fprintf(file, "$var wire 1 %c %s $end\n", PIN_CODE(bit),
                vcd_control_pin_name(bit));
    }
    for (int bit = 0; bit < SCANOUT_DATA_PINS; bit++) {
        fprintf(file, "$var wire 1 %c LCDD%d $end\n", PIN_CODE(bit), bit);
    }
    /* Viewers draw a real as a curve, and sigrok stumbles over vectors. */
    for (int channel = 0; channel < SCANOUT_CHANNELS; channel++) {
        fprintf(file, "$var real 64 %c FIFO%d $end\n", FIFO_CODE(channel),
                channel + 1);
    }
    fprintf(file, "$upscope $end\n$enddefinitions $end\n");
}

static void write_time(VcdWriter *vcd, int64_t time_ns)
{
    if (time_ns > vcd->time_ns) {
        vcd->time_ns = time_ns;
        vcd->size += fprintf(vcd->out.file, "#%" PRId64 "\n", time_ns);
    }
}

void vcd_sample(VcdWriter *vcd, int64_t time_ns, const VcdSample *sample)
{
    FILE *file = vcd->out.file;

    for (uint32_t changed = sample->pins ^ vcd->last.pins; changed;
         changed &= changed - 1) {
        int bit = ctz32(changed);
        char line[] = { '0' + (sample->pins >> bit & 1), PIN_CODE(bit), '\n' };

        write_time(vcd, time_ns);
        vcd->size += fwrite(line, 1, sizeof(line), file);
    }
    for (int channel = 0; channel < SCANOUT_CHANNELS; channel++) {
        if (sample->fifo[channel] != vcd->last.fifo[channel]) {
            write_time(vcd, time_ns);
            vcd->size += fprintf(file, "r%u %c\n", sample->fifo[channel],
                                 FIFO_CODE(channel));
        }
    }
    vcd->last = *sample;
}

bool vcd_open(VcdWriter *vcd, const char *path, const char *comment,
              int64_t time_ns, const VcdSample *first, Error **errp)
{
    /* Unlike any first sample, so that all of it is written. */
    *vcd = (VcdWriter) {
        .time_ns = -1,
        .last = { ~first->pins, { UINT32_MAX, UINT32_MAX } },
    };
    if (!probe_output_open(&vcd->out, path, errp)) {
        return false;
    }
    write_header(vcd->out.file, comment);
    vcd_sample(vcd, time_ns, first);
    return true;
}

bool vcd_close(VcdWriter *vcd, Error **errp)
{
    /* Readers drop a change that has no time after it. */
    write_time(vcd, vcd->time_ns + 1);
    return probe_output_close(&vcd->out, errp);
}
