/*
 * Reading a slow device starves the display
 *
 * The bus is not given up within an access, and a word from the 8-bit device
 * takes 1024 cycles. The DMA gets one burst of 32 pixels between two words, but
 * the panel takes 44 in that time. The FIFO runs dry, and the picture stays
 * shifted from then on.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "pictures.h"
#include "serial.h"
#include "slow_device.h"
#include "timer.h"

static uint16_t buffer[MAX_PIXELS] FRAME_BUFFER;

static void report_underflow(void)
{
    print("underflow\n");
    lcd_on_event(0, NULL);
}

int main(void)
{
    Canvas canvas = { buffer, board->panel->width, board->panel->height, 16 };
    uint32_t end;

    draw_test_card(&canvas);
    slow_device_init();
    lcd_configure(board->panel, &canvas);
    lcd_on_event(LCD_UNDERFLOW, report_underflow);
    lcd_start();

    timer_start(10);
    timer_wait();
    end = timer_cycles() + board->mck_hz / 100;
    while (timer_cycles() < end) {
        (void)REG(SLOW_DEVICE);
    }
    print("read for 10 ms\n");
    return 0;
}
