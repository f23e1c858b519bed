/*
 * The parts of the waveform observer
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef LCD_PROBE_WAVEFORM_H
#define LCD_PROBE_WAVEFORM_H

#include "probe.h"

/* The interrupt line takes the bit that SCANOUT_PIN_* leave free. */
#define VCD_PIN_IRQ (1u << 31)

typedef struct VcdSample {
    uint32_t pins;
    uint32_t fifo[SCANOUT_CHANNELS];
} VcdSample;

typedef struct VcdWriter {
    ProbeOutput out;
    uint64_t size;              /* bytes of changes so far */
    int64_t time_ns;            /* the last that was written */
    VcdSample last;
} VcdWriter;

/* vcd.c */
/* The name of the pin in bit @bit, which is not a data line. */
const char *vcd_control_pin_name(int bit);
bool vcd_open(VcdWriter *vcd, const char *path, const char *comment,
              int64_t time_ns, const VcdSample *first, Error **errp);
void vcd_sample(VcdWriter *vcd, int64_t time_ns, const VcdSample *sample);
bool vcd_close(VcdWriter *vcd, Error **errp);

/* diagrams.c: JSON, described in docs/waveforms.md */
char *diagram_timing(ScanoutDevice *dev);
char *diagram_fifo(ScanoutDevice *dev);

#endif
