/*
 * The underflow example, with the device read a byte at a time
 *
 * The DMA now gets the bus every 256 cycles, which is often enough.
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
        (void)REG8(SLOW_DEVICE);
    }
    print("read for 10 ms\n");
    return 0;
}
