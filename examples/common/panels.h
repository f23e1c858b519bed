/*
 * The sizes and timings of TFT panels
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_PANELS_H
#define EXAMPLES_PANELS_H

#include "base.h"

/* Enough for the panel of any kit. */
#define MAX_WIDTH   480
#define MAX_PIXELS  (MAX_WIDTH * 272)

typedef struct Panel {
    int width, height;
    uint32_t dot_hz;
    unsigned lead_in, hsync, hback, hfront;     /* in dots, at least 1 */
    unsigned vsync, vback, vfront;              /* in lines */
    bool sync_low;
} Panel;

extern const Panel panel_240x320, panel_480x272, panel_320x96;

#endif
