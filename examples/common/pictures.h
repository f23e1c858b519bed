/*
 * 16-bit pictures that make display faults plain
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_PICTURES_H
#define EXAMPLES_PICTURES_H

#include "canvas.h"

/* A frame, a grid and colour bars, to show a shift. */
void draw_test_card(const Canvas *canvas);

/* Upright stripes, to show a tear. Each step moves them 16 pixels left. */
void prepare_stripes(void);
void draw_stripes(const Canvas *canvas, unsigned step);

#endif
