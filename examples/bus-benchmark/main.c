/*
 * How much the display's DMA slows an uncached CPU
 *
 * These are the measurements of section 7 of Atmel's application note 6300,
 * with a simpler workload than Dhrystone.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "lcd.h"
#include "pictures.h"
#include "serial.h"
#include "timer.h"

#define ROUNDS          400000
#define CONTROL_ICACHE  BIT(12)

/* Both give 70 Hz from an MCK of 100 MHz. */
static const Panel vga = {
    .width = 640, .height = 480, .dot_hz = 24000000,
    .lead_in = 1, .hsync = 32, .hback = 25, .hfront = 16,
    .vsync = 2, .vback = 10, .vfront = 10,
};

static const Panel qvga = {
    .width = 240, .height = 320, .dot_hz = 6250000,
    .lead_in = 1, .hsync = 5, .hback = 1, .hfront = 31,
    .vsync = 1, .vback = 1, .vfront = 0,
};

static uint8_t buffer[640 * 480 * 3] FRAME_BUFFER;

static inline __attribute__((always_inline)) void work(uint32_t *data)
{
    for (unsigned i = 0; i < ROUNDS; i++) {
        data[i % 16] += data[(i + 5) % 16] ^ i;
        barrier();
    }
}

static __attribute__((noinline)) void work_in_sdram(void)
{
    static uint32_t data[16];

    work(data);
}

static __attribute__((noinline, section(".sram"))) void work_in_sram(void)
{
    work((uint32_t *)SRAM_FREE);
}

static struct {
    const char *memory;
    void (*work)(void);
    uint32_t undisturbed;
} programs[] = { { "SDRAM", work_in_sdram, 0 }, { "SRAM", work_in_sram, 0 } };

static void disable_instruction_cache(void)
{
    uint32_t control;

    __asm__ __volatile__("mrc p15, 0, %0, c1, c0, 0" : "=r"(control));
    control &= ~CONTROL_ICACHE;
    __asm__ __volatile__("mcr p15, 0, %0, c1, c0, 0" : : "r"(control));
}

static uint32_t cycles_of(void (*function)(void))
{
    uint32_t start = timer_cycles();

    function();
    return timer_cycles() - start;
}

static void measure(const Panel *panel, unsigned bits, void *pixels,
                    const char *memory)
{
    Canvas canvas = { pixels, panel->width, panel->height, bits };

    lcd_configure(panel, &canvas);
    if (bits == 16) {
        draw_test_card(&canvas);
    }
    lcd_start();
    for (unsigned i = 0; i < ARRAY_SIZE(programs); i++) {
        uint32_t cycles = cycles_of(programs[i].work);
        uint32_t lost = cycles - MIN(cycles, programs[i].undisturbed);
        unsigned permille = (lost * 1000ull + cycles / 2) / cycles;

        print("%ux%u, %u bpp, buffer in %s, code in %s: %u.%u%% lost\n",
              panel->width, panel->height, bits, memory, programs[i].memory,
              permille / 10, permille % 10);
    }
}

int main(void)
{
    /* The SRAM's frame buffer comes after the data of work_in_sram(). */
    uint32_t sram_buffer = SRAM_FREE + 64;

    disable_instruction_cache();
    timer_start(10);
    for (unsigned i = 0; i < ARRAY_SIZE(programs); i++) {
        programs[i].undisturbed = cycles_of(programs[i].work);
    }
    measure(&vga, 24, buffer, "SDRAM");
    measure(&qvga, 16, buffer, "SDRAM");
    if (sram_buffer + 240 * 320 * 2 <= SRAM_BASE + board->sram_size) {
        measure(&qvga, 16, (void *)sram_buffer, "SRAM");
    }
    print("done\n");
    return 0;
}
