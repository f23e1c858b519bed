/*
 * A small font
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_FONT_H
#define EXAMPLES_FONT_H

#include "base.h"

#define FONT_WIDTH  5
#define FONT_HEIGHT 7

/* A byte a row, with the leftmost pixel in bit 4. */
extern const uint8_t font[128][FONT_HEIGHT];

#endif
