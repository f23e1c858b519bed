/*
 * Driving the AT91SAM9 LCD controller from a qtest
 *
 * Offsets are restated here, so that a wrong header cannot agree with itself.
 * MCK is always 100 MHz, so a cycle is 10 ns.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef LCDC_HARNESS_H
#define LCDC_HARNESS_H

#include "../at91/support.h"

enum {
    DMABADDR1 = 0x000, DMABADDR2 = 0x004, DMAFRMPT1 = 0x008, DMAFRMPT2 = 0x00c,
    DMAFRMADD1 = 0x010, DMAFRMADD2 = 0x014, DMAFRMCFG = 0x018, DMACON = 0x01c,
    DMA2DCFG = 0x020, LCDCON1 = 0x800, LCDCON2 = 0x804, LCDTIM1 = 0x808,
    LCDTIM2 = 0x80c, LCDFRMCFG = 0x810, LCDFIFO = 0x814, LCDMVAL = 0x818,
    DP1_2 = 0x81c, DP4_7 = 0x820, DP3_5 = 0x824, DP2_3 = 0x828, DP5_7 = 0x82c,
    DP3_4 = 0x830, DP4_5 = 0x834, DP6_7 = 0x838, PWRCON = 0x83c,
    CONTRAST_CTR = 0x840, CONTRAST_VAL = 0x844, IER = 0x848, IDR = 0x84c,
    IMR = 0x850, ISR = 0x854, ICR = 0x858, ITR = 0x860, IRR = 0x864,
    WPCR = 0x8e4, WPSR = 0x8e8, LUT = 0xc00,
};

enum { LN = 0x01, LSTLN = 0x02, END_OF_FRAME = 0x04, UFLW = 0x10, MER = 0x40 };
enum { DMAEN = 0x01, DMARST = 0x02, DMABUSY = 0x04 };

#define LCD_PWR         0x00000001u
#define LCD_BUSY        0x80000000u
#define LCDCON2_TFT     0x80008002u     /* little-endian, clock always on */

#define CYCLE_NS        10

typedef struct Kit {
    const char *machine;
    uint32_t lcdc;
    /* The PMC's registers that open and close the clock gate, and its bit. */
    uint32_t clock_on, clock_off, clock_bit;
    uint32_t ram;
} Kit;

extern const Kit kit_9261, kit_9g10, kit_9263, kit_9rl, kit_9g45;

/* Lengths are true ones, not the register's "minus one". */
typedef struct Setup {
    uint32_t width, height, bits;
    uint32_t clkval;
    uint32_t hsync, hback, hfront;
    uint32_t vsync, vback, vfront;
    uint32_t base;
    uint32_t burst;
    uint32_t threshold;         /* 0: as the application note advises */
    uint32_t lcdcon2;           /* without PIXELSIZE; 0: LCDCON2_TFT */
    uint32_t guard;
} Setup;

/* The application note's TFT at 16 bpp: 274 dots of 20 cycles, 326 lines. */
extern const Setup note_tft;

typedef struct Lcdc {
    QTestState *qts;
    const Kit *kit;
} Lcdc;

typedef struct Picture {
    uint32_t width, height;
    uint32_t pixels[];          /* 0xRRGGBB */
} Picture;

/* @options follow the machine's name: ",panel=auto -S".  The clock is on. */
Lcdc *lcdc_open(const Kit *kit, const char *options);
void lcdc_close(Lcdc *lcdc);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lcdc, lcdc_close)
/* A new machine that goes on from a snapshot of @lcdc, at the same time. */
Lcdc *lcdc_clone(Lcdc *lcdc, const char *options);

uint32_t lcdc_read(Lcdc *lcdc, uint32_t offset);
void lcdc_write(Lcdc *lcdc, uint32_t offset, uint32_t value);
void lcdc_gate(Lcdc *lcdc, bool open);
bool lcdc_irq(Lcdc *lcdc);
void lcdc_step(Lcdc *lcdc, uint64_t cycles);
/* Assert that @irq, which is cleared first, is raised in exactly @cycles. */
void lcdc_expect_irq(Lcdc *lcdc, uint32_t irq, uint64_t cycles);

void lcdc_configure(Lcdc *lcdc, const Setup *setup);
/* Configure, reset and enable the DMA, and power on, all in one cycle. */
void lcdc_start(Lcdc *lcdc, const Setup *setup);
/* Power off, and run until the controller is idle. */
void lcdc_power_off(Lcdc *lcdc);

/* For chips that divide by 2 x (CLKVAL + 1). */
uint64_t setup_dot(const Setup *setup);
uint64_t setup_line(const Setup *setup);
uint64_t setup_frame(const Setup *setup);
/* Cycles from the start of a frame to the pixel at @x, @y. */
uint64_t setup_pixel_time(const Setup *setup, uint32_t x, uint32_t y);

/* A numeric property of the controller. */
double lcdc_statistic(Lcdc *lcdc, const char *name);
void lcdc_stall(Lcdc *lcdc, uint64_t cycles);
Picture *lcdc_screendump(Lcdc *lcdc);

/* At 16 bpp, fill the frame buffer so that a pixel's place can be told. */
void lcdc_draw_ramp(Lcdc *lcdc, const Setup *setup);
/* By how many pixels the whole ramp has moved on; fails if it is not whole. */
uint32_t lcdc_ramp_shift(Lcdc *lcdc);
/* A 1-5-5-5 pixel on the 18-bit glass of the 9261-EK. */
uint32_t colour_1555(uint16_t pixel);

#endif
