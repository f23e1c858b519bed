/*
 * Test firmware for the 9261-EK: four coloured quadrants at 8 bpp
 *
 * It wakes at the end of each frame.  Macros choose what it does then:
 *   BLINK_FRAMES   swap the first quadrant's colour after this many frames
 *   EXIT_FRAME     exit, with EXIT_STATUS, after this frame
 *   RESET_FRAME    reset the board after this frame
 *   OFF_FRAME      turn the display off after this frame
 *   SAY_FRAME      print MESSAGE after this frame
 * It always reports the first button and the pen when they change.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <stdint.h>

#define LCDC(offset) (0x00600000 + (offset))
#define SPI0(offset) (0xfffc8000 + (offset))
#define AIC(offset)  (0xfffff000 + (offset))
#define DBGU(offset) (0xfffff200 + (offset))
#define PIOA(offset) (0xfffff400 + (offset))
#define PIOB(offset) (0xfffff600 + (offset))
#define PIOC(offset) (0xfffff800 + (offset))
#define PMC(offset)  (0xfffffc00 + (offset))
#define RSTC_CR      0xfffffd00

enum { PMC_SCER = 0x00, PMC_PCER = 0x10, AIC_IECR = 0x120, DBGU_THR = 0x1c };
enum {
    PIO_PDR = 0x04, PIO_OER = 0x10, PIO_CODR = 0x34, PIO_PDSR = 0x3c,
    PIO_BSR = 0x74,
};
enum {
    SPI_CR = 0x00, SPI_MR = 0x04, SPI_RDR = 0x08, SPI_TDR = 0x0c,
    SPI_SR = 0x10, SPI_CSR2 = 0x38,
};
enum {
    DMABADDR1 = 0x000, DMAFRMCFG = 0x018, DMACON = 0x01c, LCDCON1 = 0x800,
    LCDCON2 = 0x804, LCDTIM1 = 0x808, LCDTIM2 = 0x80c, LCDFRMCFG = 0x810,
    LCDFIFO = 0x814, PWRCON = 0x83c, CONTRAST_CTR = 0x840,
    CONTRAST_VAL = 0x844, LCD_IER = 0x848, LCD_ICR = 0x858, LUT = 0xc00,
};
enum { ID_PIOA = 2, ID_PIOB = 3, ID_PIOC = 4, ID_SPI0 = 12, ID_LCDC = 21 };
enum { RED = 0x001f, GREEN = 0x03e0, BLUE = 0x7c00, WHITE = 0x7fff };

#define WIDTH        240
#define HEIGHT       320
#define FRAME_BUFFER 0x20100000
#define HCK1         (1 << 17)
#define LCD_EOF      (1 << 2)
#define PANEL_POWER  (1 << 12)
#define BUTTON_1     (1 << 27)
#define PEN          (1 << 2)

#ifndef CLOCK_GATE
#define CLOCK_GATE HCK1
#endif
#ifndef FRAME_WORDS
#define FRAME_WORDS (WIDTH * HEIGHT / 4)
#endif
#ifndef LCD_PINS
#define LCD_PINS 0x1f9f9f9e
#endif

/* A raw image starts at its first word, the others at their entry. */
asm(".text\n"
    "    b _start\n"
    ".global _start\n"
    "_start: ldr sp, =0x20100000\n"
    "    b main\n"
    ".ltorg");

static void put(uint32_t address, uint32_t value)
{
    asm("str %0, [%1]" : : "r"(value), "r"(address) : "memory");
}

static uint32_t get(uint32_t address)
{
    uint32_t value;

    asm volatile("ldr %0, [%1]" : "=r"(value) : "r"(address));
    return value;
}

static void print(const char *text)
{
    while (*text) {
        put(DBGU(DBGU_THR), *text++);
    }
}

static void print_hex(uint32_t value)
{
    put(DBGU(DBGU_THR), ' ');
    for (int shift = 8; shift >= 0; shift -= 4) {
        put(DBGU(DBGU_THR), "0123456789abcdef"[value >> shift & 15]);
    }
}

static void start_display(void)
{
    static const uint16_t colours[] = { RED, GREEN, BLUE, WHITE };

    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x += 4) {
            put(FRAME_BUFFER + y * WIDTH + x,
                0x01010101 * (2 * (y >= HEIGHT / 2) + (x >= WIDTH / 2)));
        }
    }
    put(PIOB(PIO_BSR), 0x1f800000);
    put(PIOB(PIO_PDR), LCD_PINS);
    put(PIOA(PIO_CODR), PANEL_POWER);
    put(PIOA(PIO_OER), PANEL_POWER);
    put(PMC(PMC_SCER), CLOCK_GATE);

    for (int i = 0; i < 4; i++) {
        put(LCDC(LUT + 4 * i), colours[i]);
    }
    /* 280 x 321 dots of 20 cycles each; TFT, 8 bpp, little-endian. */
    put(LCDC(LCDCON1), 9 << 12);
    put(LCDC(LCDCON2), 0x80008062);
    put(LCDC(LCDTIM1), 1 << 8);
    put(LCDC(LCDTIM2), 32 << 21 | 4 << 8);
    put(LCDC(LCDFRMCFG), (WIDTH - 1) << 21 | (HEIGHT - 1));
    put(LCDC(LCDFIFO), 512 - (2 * 8 + 3));
    put(LCDC(DMABADDR1), FRAME_BUFFER);
    put(LCDC(DMAFRMCFG), 7 << 24 | FRAME_WORDS);
    put(LCDC(CONTRAST_VAL), 0xda);
    put(LCDC(CONTRAST_CTR), 0xd);
    put(LCDC(LCD_IER), LCD_EOF);
    put(LCDC(DMACON), 1);
    put(LCDC(PWRCON), 1);
}

static void start_touch(void)
{
    put(PIOA(PIO_BSR), 1 << 28);
    put(PIOA(PIO_PDR), 1 << 28 | 7);
    put(SPI0(SPI_MR), 0xb << 16 | 0x11);
    put(SPI0(SPI_CSR2), 50 << 8 | 0xa);
    put(SPI0(SPI_CR), 1);
}

static uint32_t transfer(uint32_t byte)
{
    put(SPI0(SPI_TDR), byte);
    while (!(get(SPI0(SPI_SR)) & 1)) {
        /* until the answer is in */
    }
    return get(SPI0(SPI_RDR)) & 0xff;
}

static uint32_t convert(uint32_t command)
{
    uint32_t high;

    transfer(command);
    high = transfer(0);
    return (high << 8 | transfer(0)) >> 3;
}

/* Prints "button FRAME DOWN" and "pen FRAME DOWN [X Y]". */
static void report_inputs(uint32_t frame)
{
    static int button, pen;

    if (button != !(get(PIOA(PIO_PDSR)) & BUTTON_1)) {
        button = !button;
        print("button");
        print_hex(frame);
        print(button ? " down\n" : " up\n");
    }
    if (pen != !(get(PIOC(PIO_PDSR)) & PEN)) {
        pen = !pen;
        print("pen");
        print_hex(frame);
        print(pen ? " down" : " up");
        if (pen) {
            print_hex(convert(0xd0));
            print_hex(convert(0x90));
        }
        print("\n");
    }
}

static inline void exit_with(uint32_t status)
{
    uint32_t block[] = { 0x20026, status };     /* "the application exits" */

    asm("mov r1, %0; mov r0, #0x20; svc 0x123456" : : "r"(block) : "memory");
}

int main(void)
{
    put(PMC(PMC_PCER),
        1 << ID_PIOA | 1 << ID_PIOB | 1 << ID_PIOC | 1 << ID_SPI0);
    put(AIC(AIC_IECR), 1 << ID_LCDC);
    start_touch();
    start_display();

    for (uint32_t frame = 1;; frame++) {
        /* Wait for the interrupt, which is masked in the CPU. */
        asm("mcr p15, 0, %0, c7, c0, 4" : : "r"(0) : "memory");
        put(LCDC(LCD_ICR), LCD_EOF);
        report_inputs(frame);
#ifdef BLINK_FRAMES
        put(LCDC(LUT), frame / BLINK_FRAMES % 2 ? WHITE : RED);
#endif
#ifdef SAY_FRAME
        if (frame == SAY_FRAME) {
            print(MESSAGE);
        }
#endif
#ifdef RESET_FRAME
        if (frame == RESET_FRAME) {
            put(RSTC_CR, 0xa5000005);   /* the processor and peripherals */
        }
#endif
#ifdef OFF_FRAME
        if (frame == OFF_FRAME) {
            put(LCDC(PWRCON), 0);
        }
#endif
#ifdef EXIT_FRAME
        if (frame == EXIT_FRAME) {
            exit_with(EXIT_STATUS);
            print("still running\n");
        }
#endif
    }
}
