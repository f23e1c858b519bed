/*
 * The tearing example, with two buffers that are flipped on the interrupt
 *
 * The CPU only ever paints the buffer that the DMA has finished with.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "pictures.h"

static uint16_t buffers[2][MAX_PIXELS] FRAME_BUFFER;

int main(void)
{
    Canvas canvas = {
        buffers[0], board->panel->width, board->panel->height, 16
    };

    prepare_stripes();
    draw_stripes(&canvas, 0);
    lcd_configure(board->panel, &canvas);
    lcd_start();

    for (unsigned step = 1; ; step++) {
        canvas.pixels = buffers[step % 2];
        draw_stripes(&canvas, step);
        lcd_flip(&canvas);
    }
}
