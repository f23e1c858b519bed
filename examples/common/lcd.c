/*
 * The LCD controller, driving a TFT
 *
 * Section numbers are those of Atmel's application note 6300.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "irq.h"
#include "lcd.h"

#define LCDC(offset)    REG(board->lcdc + (offset))
#define DMABADDR1       LCDC(0x000)
#define DMAFRMCFG       LCDC(0x018)
#define DMACON          LCDC(0x01c)
#define LCDCON1         LCDC(0x800)
#define LCDCON2         LCDC(0x804)
#define LCDTIM1         LCDC(0x808)
#define LCDTIM2         LCDC(0x80c)
#define LCDFRMCFG       LCDC(0x810)
#define LCDFIFO         LCDC(0x814)
#define PWRCON          LCDC(0x83c)
#define CONTRAST_CTR    LCDC(0x840)
#define CONTRAST_VAL    LCDC(0x844)
#define LCD_IER         LCDC(0x848)
#define LCD_IDR         LCDC(0x84c)
#define LCD_ISR         LCDC(0x854)
#define LCD_ICR         LCDC(0x858)
#define LUT_ENTRY(n)    LCDC(0xc00 + 4 * (n))

#define DMAEN           BIT(0)
#define DMARST          BIT(1)
#define DMABUSY         BIT(2)
#define DISTYPE_TFT     2
#define INVFRAME        BIT(9)
#define INVLINE         BIT(10)
#define CLKMOD_ALWAYS   BIT(15)
#define MEMOR_LITTLE    BIT(31)
#define LCD_PWR         BIT(0)
#define GUARD_ONE_FRAME (1 << 1)
#define LCD_BUSY        BIT(31)
#define PWM_MCK_BY_8    3
#define PWM_POSITIVE    BIT(2)
#define PWM_ENABLE      BIT(3)

#define FIFO_WORDS      512
#define BURST_WORDS     16

static const Panel *current_panel;
static uint32_t seen_events, handled_events;
static void (*event_handler)(void);

static void interrupt(void)
{
    uint32_t events = LCD_ISR;

    LCD_ICR = events;
    seen_events |= events;
    if (events & handled_events) {
        event_handler();
    }
}

static void set_dot_clock(uint32_t hz)
{
    uint32_t fastest = board->mck_hz / (board->fine_divider ? 1 : 2);

    LCDCON1 = ((fastest + hz / 2) / hz - 1) << 12;
}

static void set_mode(const Panel *p, unsigned bits)
{
    uint32_t pixel_size = bits == 24 ? 5 : __builtin_ctz(bits);

    LCDCON2 = MEMOR_LITTLE | CLKMOD_ALWAYS | pixel_size << 5 | DISTYPE_TFT |
              (p->sync_low ? INVFRAME | INVLINE : 0);
    LCDFRMCFG = (p->width - 1) << 21 | (p->height - 1);
    LCDTIM1 = (p->lead_in - 1) << 24 | (p->vsync - 1) << 16 | p->vback << 8 |
              p->vfront;
    LCDTIM2 = (p->hfront - 1) << 21 | (p->hsync - 1) << 8 | (p->hback - 1);
}

void lcd_configure(const Panel *panel, const Canvas *canvas)
{
    uint32_t words = panel->width * panel->height * canvas->bits / 32;

    current_panel = panel;
    board_clock_lcdc();                         /* 6.3.1.1 */
    board_route_lcd_pins();                     /* 6.3.1.2 */
    lcd_stop();                                 /* 6.3.1.3 */
    set_dot_clock(panel->dot_hz);               /* 6.3.1.5 */
    set_mode(panel, canvas->bits);              /* 6.3.1.6 to 6.3.1.9 */

    LCD_IDR = ~0u;                              /* 6.3.1.10 */
    irq_attach(board->lcdc_id, interrupt);

    CONTRAST_VAL = 200;                         /* 6.3.1.11 */
    CONTRAST_CTR = PWM_ENABLE | PWM_POSITIVE | PWM_MCK_BY_8;

    DMABADDR1 = (uint32_t)canvas->pixels;       /* 6.3.1.12 to 6.3.1.14 */
    DMAFRMCFG = (BURST_WORDS - 1) << 24 | words;
    LCDFIFO = FIFO_WORDS - (2 * BURST_WORDS + 3);

    DMACON = DMARST;                            /* 6.3.1.15 */
    DMACON = DMAEN;
}

void lcd_start(void)
{
    /* A mode that is meant for another panel must not reach the kit's own. */
    board_power_panel(current_panel->width == board->panel->width &&
                      current_panel->height == board->panel->height);
    PWRCON = GUARD_ONE_FRAME | LCD_PWR;         /* 6.3.1.16 */
}

/* A pause between two reads leaves the bus to the DMA. */
static void pause(void)
{
    for (int i = 0; i < 16; i++) {
        barrier();
    }
}

/* The beam runs on for a while, and would drain the FIFO without the DMA. */
void lcd_stop(void)
{
    PWRCON = GUARD_ONE_FRAME;
    while (PWRCON & LCD_BUSY) {
        pause();
    }
    DMACON = 0;
    while (DMACON & DMABUSY) {
        pause();
    }
}

uint16_t lcd_colour(uint32_t rgb)
{
    uint8_t red = rgb >> 16, green = rgb >> 8, blue = rgb;

    if (board->rgb565) {
        return red >> 3 << 11 | green >> 2 << 5 | blue >> 3;
    }
    return blue >> 3 << 10 | green >> 3 << 5 | red >> 3;
}

void lcd_set_palette(unsigned index, uint16_t colour)
{
    LUT_ENTRY(index) = colour;
}

int lcd_line(void)
{
    return current_panel->height - 1 - (LCDCON1 >> 21);
}

void lcd_on_event(uint32_t events, void (*handler)(void))
{
    LCD_IDR = handled_events;
    event_handler = handler;
    handled_events = events;
    barrier();
    LCD_ICR = events;
    LCD_IER = events;
}

void lcd_wait(uint32_t event)
{
    irq_mask();
    LCD_ICR = event;
    LCD_IER = event;
    seen_events &= ~event;
    while (!(seen_events & event)) {
        irq_sleep();
    }
    LCD_IDR = event & ~handled_events;
    irq_unmask();
}

/* The DMA takes the new address when it has fetched the old buffer's end. */
void lcd_flip(const Canvas *canvas)
{
    DMABADDR1 = (uint32_t)canvas->pixels;
    lcd_wait(LCD_FETCHED);
}
