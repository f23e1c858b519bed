/*
 * The panels that the examples drive
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "panels.h"

/* The kits' panels, timed as in Linux's device trees. */
const Panel panel_240x320 = {
    .width = 240, .height = 320, .dot_hz = 4965000,
    .lead_in = 1, .hsync = 5, .hback = 1, .hfront = 33,
    .vsync = 1, .vback = 1, .vfront = 0,
};

const Panel panel_480x272 = {
    .width = 480, .height = 272, .dot_hz = 9000000,
    .lead_in = 1, .hsync = 45, .hback = 1, .hfront = 1,
    .vsync = 1, .vback = 40, .vfront = 1, .sync_low = true,
};

/* The panel of Freescale's note AN3493: 397 dots by 106 lines in all. */
const Panel panel_320x96 = {
    .width = 320, .height = 96, .dot_hz = 2500000,
    .lead_in = 1, .hsync = 16, .hback = 40, .hfront = 20,
    .vsync = 1, .vback = 10, .vfront = 0,
};
