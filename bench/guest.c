/*
 * The benchmarks' guest: one workload, on the SAM9261-EK or on versatilepb
 *
 * Compile with WORKLOAD, COUNT, WIDTH, HEIGHT, BITS and DISPLAY defined, and
 * VERSATILE for the baseline.  MCK must be 100 MHz.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address)) /* volatile: MMIO */

enum { OFF, TFT, STN };

#ifdef VERSATILE
#define RAM         0x00000000
#else
#define RAM         0x20000000
#endif
#define FRAME       (RAM + 0x100000)
#define WORDS       (WIDTH * HEIGHT * BITS / 32)

#define PL110       0x10120000
#define LCDC        0x00600000
#define LCDC_IER    (LCDC + 0x848)
#define LCDC_ICR    (LCDC + 0x858)
#define AIC_SVR(id) (0xfffff080 + 4 * (id))
#define AIC_IECR    0xfffff120
#define AIC_EOICR   0xfffff130
#define PMC_SCER    0xfffffc00
#define RTT_AR      0xfffffd24
#define RTT_MR      0xfffffd20

enum { ID_SYSTEM = 1, ID_LCDC = 21 };
enum { LINE = 1, LAST_LINE = 2 };

static volatile uint32_t interrupts; /* volatile: the handler counts them */

static void start_pl110(void)
{
    REG(PL110 + 0x00) = (WIDTH / 16 - 1) << 2;
    REG(PL110 + 0x04) = HEIGHT - 1;
    REG(PL110 + 0x10) = FRAME;
    REG(PL110 + 0x18) = 1 << 11 | 1 << 5 | (BITS == 16 ? 4 : 5) << 1 | 1;
}

/* As near to 60 Hz as a dot clock of 25 MHz or less allows. */
static void start_lcdc(void)
{
    uint32_t dots = DISPLAY == STN ? WIDTH / 4 : WIDTH;
    uint32_t line = 100000000 / 60 / (HEIGHT + 20);
    uint32_t half_dot = line / (dots + 4) / 2;
    uint32_t porch = half_dot < 2 ? 1 : line / half_dot / 2 - dots - 3;
    uint32_t size = BITS == 32 ? 6 : __builtin_ctz(BITS);

    REG(PMC_SCER) = 1 << 17;
    REG(LCDC + 0x800) = (half_dot < 2 ? 1 : half_dot - 1) << 12;
    REG(LCDC + 0x804) = 1u << 31 | size << 5 | (DISPLAY == TFT ? 2 : 0);
    REG(LCDC + 0x808) = 10 << 8 | 10;
    REG(LCDC + 0x80c) = (porch - 1) << 21;
    REG(LCDC + 0x810) = (dots - 1) << 21 | (HEIGHT - 1);
    REG(LCDC + 0x814) = 512 - (2 * 16 + 3);
    REG(LCDC + 0x000) = FRAME;
    REG(LCDC + 0x018) = 15 << 24 | WORDS;
    REG(LCDC + 0x01c) = 1;
    REG(LCDC + 0x83c) = 1;
}

static void __attribute__((interrupt("IRQ"))) count_interrupt(void)
{
    REG(LCDC_ICR) = LINE | LAST_LINE;
    interrupts++;
    REG(AIC_EOICR) = 0;
}

static void enable_interrupt(uint32_t event)
{
    REG(0x18) = 0xe51fff20;     /* ldr pc, [AIC_IVR] */
    REG(AIC_SVR(ID_LCDC)) = (uint32_t)count_interrupt;
    REG(AIC_IECR) = 1 << ID_LCDC;
    REG(LCDC_IER) = event;
    __asm__ __volatile__("msr cpsr_c, #0x53");
}

static void wait_for_interrupt(void)
{
    __asm__ __volatile__("mcr p15, 0, %0, c7, c0, 4" : : "r"(0) : "memory");
}

/* Every pixel differs from that of the last picture. */
static void draw(uint32_t picture)
{
    uint32_t value = picture * 0x08430843;

    for (uint32_t at = FRAME; at < FRAME + 4 * WORDS; at += 4) {
        REG(at) = value++;
    }
}

/* The workloads.  COUNT is in turns, pictures, frames, lines or seconds. */

void compute(void)
{
    uint32_t x = 1;

    for (uint32_t i = 0; i < COUNT; i++) {
        x ^= x << 13;
        x ^= x >> 17;
        x ^= x << 5;
        REG(FRAME - 0x1000 + i % 256 * 4) = x;
    }
}

void redraw(void)
{
    for (uint32_t i = 1; i <= COUNT; i++) {
        draw(i);
    }
}

void animate(void)
{
    enable_interrupt(LAST_LINE);
    for (uint32_t i = 1; i <= COUNT; i++) {
        wait_for_interrupt();
        draw(i);
    }
}

void lines(void)
{
    enable_interrupt(LINE);
    while (interrupts < COUNT) {
        wait_for_interrupt();
    }
}

void idle(void)
{
    REG(RTT_AR) = COUNT - 1;
    REG(RTT_MR) = 1 << 18 | 1 << 16 | 32768;
    REG(AIC_IECR) = 1 << ID_SYSTEM;
    wait_for_interrupt();
}

void run(void)
{
    draw(0);
    if (DISPLAY != OFF) {
        (RAM ? start_lcdc : start_pl110)();
    }
    WORKLOAD();
}

/* Set up two stacks, run, and exit through semihosting. */
__asm__(".global _start\n"
        "_start:\n"
        "   msr cpsr_c, #0xd2\n"
        "   add sp, pc, #0x10000\n"
        "   bic sp, sp, #7\n"
        "   msr cpsr_c, #0xd3\n"
        "   add sp, pc, #0x20000\n"
        "   bic sp, sp, #7\n"
        "   bl run\n"
        "   mov r0, #0x18\n"
        "   ldr r1, =0x20026\n"
        "   svc 0x123456\n"
        "   .ltorg\n");
