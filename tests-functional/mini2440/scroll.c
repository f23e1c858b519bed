/*
 * Firmware for the mini2440: scroll a virtual screen of 8 bpp by two pixels
 * and a line in each FrSyn interrupt, and idle in between.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address)) /* volatile: MMIO */

#define SRCPND      REG(0x4a000000)
#define INTMSK      REG(0x4a000008)
#define INTPND      REG(0x4a000010)
#define CLKCON      REG(0x4c00000c)
#define LCDCON1     REG(0x4d000000)
#define LCDCON2     REG(0x4d000004)
#define LCDCON3     REG(0x4d000008)
#define LCDCON4     REG(0x4d00000c)
#define LCDCON5     REG(0x4d000010)
#define LCDSADDR1   REG(0x4d000014)
#define LCDSADDR2   REG(0x4d000018)
#define LCDSADDR3   REG(0x4d00001c)
#define LCDINTPND   REG(0x4d000054)
#define LCDSRCPND   REG(0x4d000058)
#define LCDINTMSK   REG(0x4d00005c)
#define PALETTE(n)  REG(0x4d000400 + 4 * (n))
#define GPCCON      REG(0x56000020)
#define GPDCON      REG(0x56000030)
#define IRQ_VECTOR  0x18

#define INT_LCD     (1 << 16)
#define IDLE        (1 << 2)
#define FRSYN       (1 << 1)
#define TFT_8BPP    (3 << 5 | 11 << 1)
#define ENVID       (1 << 0)
#define FRM565      (1 << 11)
#define BSWP        (1 << 1)

#define WIDTH       240
#define HEIGHT      320
#define PITCH       300
#define STEPS       30
#define SCREEN      ((uint8_t *)0x30400000)

static void show_step(unsigned step)
{
    uint32_t base = (uint32_t)SCREEN + step * (PITCH + 2);

    LCDSADDR1 = base >> 1;
    LCDSADDR2 = (base + HEIGHT * PITCH) >> 1;
}

/* The DMA has begun this frame already, so the new base is for the next. */
static void __attribute__((interrupt("IRQ"))) on_frame(void)
{
    static unsigned step;

    step = step + 1 < STEPS ? step + 1 : 0;
    show_step(step);
    LCDINTPND = FRSYN;
    LCDSRCPND = FRSYN;
    SRCPND = INT_LCD;
    INTPND = INT_LCD;
}

void load_palette(void)
{
    for (unsigned i = 0; i < 256; i++) {
        PALETTE(i) = i << 8 | (255 - i);
    }
}

int main(void)
{
    for (unsigned y = 0; y < HEIGHT + STEPS; y++) {
        for (unsigned x = 0; x < PITCH; x++) {
            SCREEN[y * PITCH + x] = x ^ y;
        }
    }
    load_palette();

    REG(IRQ_VECTOR) = 0xe51ff004;       /* ldr pc, [pc, #-4] */
    REG(IRQ_VECTOR + 4) = (uint32_t)on_frame;
    INTMSK = ~INT_LCD;
    LCDINTMSK &= ~FRSYN;

    GPCCON = 0xaaaaaaaa;
    GPDCON = 0xaaaaaaaa;
    LCDCON2 = (5 - 1) << 24 | (HEIGHT - 1) << 14 | (3 - 1) << 6 | (2 - 1);
    LCDCON3 = (30 - 1) << 19 | (WIDTH - 1) << 8 | (20 - 1);
    LCDCON4 = 10 - 1;
    LCDCON5 = FRM565 | BSWP;
    LCDSADDR3 = (PITCH - WIDTH) / 2 << 11 | WIDTH / 2;
    show_step(0);
    LCDCON1 = 7 << 8 | TFT_8BPP | ENVID;

    for (;;) {
#ifdef CARELESS
        load_palette();
#else
        CLKCON |= IDLE;
        CLKCON &= ~IDLE;
#endif
    }
}

void __attribute__((naked)) _start(void)
{
    asm("msr cpsr_c, #0xd2\n"           /* IRQ mode */
        "mov sp, #0x31000000\n"
        "msr cpsr_c, #0x53\n"           /* supervisor mode, with IRQs */
        "mov sp, #0x32000000\n"
        "b main");
}
