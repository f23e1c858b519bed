/*
 * Print the MCK cycles between the controller's events
 *
 * To check the model's guesses, compare a real board's figures with those in
 * docs/examples.md. The PIT counts in steps of 16 cycles.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "pictures.h"
#include "serial.h"
#include "timer.h"

#define LINES_AVERAGED  256
#define FRAMES_AVERAGED 8

static uint16_t buffer[MAX_PIXELS] FRAME_BUFFER;
static unsigned line_count;

/* Waking up takes the same time for each event, so it cancels out. */
static uint32_t time_of(uint32_t event, unsigned count)
{
    while (count--) {
        lcd_wait(event);
    }
    return timer_cycles();
}

static unsigned between(uint32_t first, uint32_t second, unsigned count)
{
    uint32_t start = time_of(first, 1);

    return (time_of(second, count) - start + count / 2) / count;
}

static void count_line(void)
{
    line_count++;
}

static unsigned lines_in_a_frame(void)
{
    lcd_wait(LCD_LAST_LINE);
    lcd_on_event(LCD_LINE, count_line);
    lcd_wait(LCD_LAST_LINE);
    lcd_on_event(0, NULL);
    return line_count;
}

int main(void)
{
    Panel panel = *board->panel;
    Canvas canvas = { buffer, panel.width, panel.height, 16 };
    unsigned first_line, line, stop;

    /* All different, so that a wrong total shows which field is at fault. */
    panel.lead_in = 4;
    panel.vsync = 3;
    panel.vback += 4;
    panel.vfront = 2;
    print("%s\n", board->name);
    print("dots: lead-in %u, sync %u, back %u, data %u, front %u\n",
          panel.lead_in, panel.hsync, panel.hback, panel.width, panel.hfront);
    print("lines: sync %u, back %u, data %u, front %u\n",
          panel.vsync, panel.vback, panel.height, panel.vfront);

    draw_test_card(&canvas);
    lcd_configure(&panel, &canvas);
    timer_start(10);
    lcd_start();
    first_line = timer_cycles();
    first_line = time_of(LCD_LINE, 1) - first_line;
    line = between(LCD_LINE, LCD_LINE, LINES_AVERAGED);

    print("power on to LN: %u\n", first_line);
    print("LN to LN: %u\n", line);
    print("LSTLN to LSTLN: %u\n",
          between(LCD_LAST_LINE, LCD_LAST_LINE, FRAMES_AVERAGED));
    print("LSTLN to LN: %u\n", between(LCD_LAST_LINE, LCD_LINE, 1));
    print("EOF to LSTLN: %u\n", between(LCD_FETCHED, LCD_LAST_LINE, 1));
    print("LN events a frame: %u\n", lines_in_a_frame());

    stop = time_of(LCD_LAST_LINE, 1);
    lcd_stop();
    stop = timer_cycles() - stop;
    print("power off at LSTLN to idle: %u\n", stop);

    lcd_configure(board->panel, &canvas);
    lcd_start();
    print("done\n");
    return 0;
}
