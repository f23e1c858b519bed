/*
 * The LCD controller, driving a TFT
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_LCD_H
#define EXAMPLES_LCD_H

#include "board.h"
#include "canvas.h"

/* Aligned to a burst, so that none crosses a 1 KB boundary. */
#define FRAME_BUFFER __attribute__((aligned(64)))

enum {
    LCD_LINE = BIT(0),          /* the beam has finished a line */
    LCD_LAST_LINE = BIT(1),
    LCD_FETCHED = BIT(2),       /* EOF: the DMA has begun the next frame */
    LCD_UNDERFLOW = BIT(4),
};

/* Set everything up, in the order of application note 6300, section 6.3.1. */
void lcd_configure(const Panel *panel, const Canvas *canvas);
/* The last step. Load the palette, if one is needed, before it. */
void lcd_start(void);
/* Returns when the controller is idle. */
void lcd_stop(void);

/* A 16-bit pixel or palette entry for this board, from 0xRRGGBB. */
uint16_t lcd_colour(uint32_t rgb);
void lcd_set_palette(unsigned index, uint16_t colour);

/* The active line that the beam has last begun. */
int lcd_line(void);

/* Call a handler from the interrupt. There is one handler at a time. */
void lcd_on_event(uint32_t events, void (*handler)(void));
/* Sleep until an event next happens. Not for handlers. */
void lcd_wait(uint32_t event);

/* Show another buffer. Returns when the old one is free to be drawn on. */
void lcd_flip(const Canvas *canvas);

#endif
