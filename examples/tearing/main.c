/*
 * Repainting on a timer tears the picture
 *
 * The CPU paints faster than the DMA fetches, and overtakes it on some line.
 * That frame shows the old picture above the line, and the new one below.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "pictures.h"
#include "serial.h"
#include "timer.h"

static uint16_t buffer[MAX_PIXELS] FRAME_BUFFER;

int main(void)
{
    Canvas canvas = { buffer, board->panel->width, board->panel->height, 16 };

    prepare_stripes();
    draw_stripes(&canvas, 0);
    lcd_configure(board->panel, &canvas);
    lcd_start();

    timer_start(50);
    for (unsigned step = 1; ; step++) {
        unsigned start, end;

        timer_wait();
        start = timer_cycles();
        draw_stripes(&canvas, step);
        end = timer_cycles();
        print("painted from cycle %u to %u\n", start, end);
    }
}
