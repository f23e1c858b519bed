/*
 * AT91SAM9 LCD controller: underflows as people have met them on boards
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "lcdc-harness.h"

#define NAND        0x40000000
#define SMC_CS3     0xffffe430      /* on the 9263 */

static void run_frames(Lcdc *lcdc, const Setup *setup, int frames)
{
    lcdc_step(lcdc, frames * setup_frame(setup));
}

/* Linux's recovery, which has used both orders of starting. */
static void recover(Lcdc *lcdc, bool dma_first)
{
    lcdc_power_off(lcdc);
    lcdc_write(lcdc, DMACON, 0);
    g_assert_cmphex(lcdc_read(lcdc, DMACON), ==, 0);
    lcdc_write(lcdc, ICR, UFLW);
    lcdc_write(lcdc, dma_first ? DMACON : PWRCON, 1);
    lcdc_step(lcdc, 50);
    lcdc_write(lcdc, dma_first ? PWRCON : DMACON, 1);
}

static void test_shift_lasts(const void *dma_first)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    Setup setup = note_tft;
    uint64_t line = setup_line(&setup);
    uint64_t dry = setup_pixel_time(&setup, 32, 104) - 104 * line;

    setup.base = SRAM;
    lcdc_draw_ramp(lcdc, &setup);
    lcdc_start(lcdc, &setup);

    /*
     * Stall as active line 100 begins, with 992 pixels in the FIFO.  The first
     * word comes 2 cycles after the stall, just in time for the 50th miss.
     */
    lcdc_step(lcdc, 104 * line);
    lcdc_stall(lcdc, dry + 50 * 20 - 2);
    lcdc_expect_irq(lcdc, UFLW, dry);
    for (int i = 0; i < 2; i++) {
        run_frames(lcdc, &setup, 3);
        g_assert_cmpuint(lcdc_ramp_shift(lcdc), ==, 50);
    }
    g_assert_cmpfloat(lcdc_statistic(lcdc, "underflows"), ==, 1);

    recover(lcdc, dma_first);
    run_frames(lcdc, &setup, 2);
    g_assert_cmpuint(lcdc_ramp_shift(lcdc), ==, 0);
    g_assert_false(lcdc_irq(lcdc));
}

/* A driver that starts a running controller anew, @line lines into a frame. */
static uint32_t shift_after_reinit(uint32_t line, bool wait)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    Setup setup = note_tft;

    setup.guard = 1;
    lcdc_draw_ramp(lcdc, &setup);
    lcdc_start(lcdc, &setup);
    lcdc_step(lcdc, line * setup_line(&setup));
    lcdc_write(lcdc, PWRCON, 1 << 1);
    g_assert_true(lcdc_read(lcdc, PWRCON) & LCD_BUSY);
    if (wait) {
        lcdc_power_off(lcdc);
    }
    lcdc_write(lcdc, DMACON, 0);
    lcdc_step(lcdc, 1000);
    lcdc_start(lcdc, &setup);
    run_frames(lcdc, &setup, 4);
    return lcdc_ramp_shift(lcdc);
}

static void test_reinit(void)
{
    uint32_t early = shift_after_reinit(50, false);
    uint32_t late = shift_after_reinit(150, false);

    g_assert_cmpuint(early, >, 0);
    g_assert_cmpuint(late - early, ==, 100 * 240);
    g_assert_cmpuint(shift_after_reinit(50, true), ==, 0);
    g_assert_cmpuint(shift_after_reinit(150, true), ==, 0);
}

/* A 9RL with a 7 inch panel, 5-word bursts, and a CPU that uses the SDRAM. */
static void test_divider_in_two_steps(const void *through_zero)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9rl, ",panel=auto,wiring=bgr666,"
                                     "ram-width=16,bus-load=50");
    Setup setup = {
        .width = 800, .height = 480, .bits = 16, .clkval = 6,
        .hsync = 1, .hback = 46, .hfront = 16,
        .vsync = 1, .vback = 24, .vfront = 7,
        .base = SDRAM, .burst = 5,
    };

    lcdc_draw_ramp(lcdc, &setup);
    lcdc_start(lcdc, &setup);
    lcdc_step(lcdc, 100 * setup_line(&setup));
    if (through_zero) {
        lcdc_write(lcdc, LCDCON1, 0);
        lcdc_step(lcdc, 50000);
    }
    setup.clkval = 1;
    lcdc_write(lcdc, LCDCON1, 1 << 12);
    run_frames(lcdc, &setup, 3);
    g_assert_cmpint(lcdc_ramp_shift(lcdc) > 0, ==, !!through_zero);
}

/* Read NAND without a pause for 2 ms, and return the interrupt status. */
static uint32_t status_after_flash_reads(uint32_t base, uint32_t access_cycles)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9263, ",panel=auto");
    Setup setup = {
        .width = 480, .height = 272, .bits = 16, .clkval = 4,
        .hsync = 41, .hback = 2, .hfront = 2,
        .vsync = 10, .vback = 12, .vfront = 2,
        .base = base, .burst = 8,
    };

    if (base == SRAM) {
        setup.height = 80;
    }
    qtest_writel(lcdc->qts, SMC_CS3 + 0x8, access_cycles << 16 | access_cycles);
    qtest_writel(lcdc->qts, SMC_CS3 + 0xc, 0x3);
    lcdc_start(lcdc, &setup);
    lcdc_write(lcdc, IER, 0x70);
    lcdc_step(lcdc, 20 * setup_line(&setup));
    for (int i = 0; i < 2000; i++) {
        qtest_readl(lcdc->qts, NAND);
        lcdc_step(lcdc, 100);
    }
    return lcdc_read(lcdc, ISR);
}

/* A burst lasts 160 cycles on the panel, and a word is four 8-bit accesses. */
static void test_flash_activity(void)
{
    g_assert_cmphex(status_after_flash_reads(SDRAM, 7), ==, 0);
    g_assert_cmphex(status_after_flash_reads(SDRAM, 70), ==, UFLW);
    g_assert_cmphex(status_after_flash_reads(SRAM, 70), ==, 0);
}

static void test_clock_gated_while_busy(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_draw_ramp(lcdc, &note_tft);
    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, 4);
    lcdc_gate(lcdc, false);
    lcdc_write(lcdc, PWRCON, 0);
    lcdc_write(lcdc, DMACON, 0);
    run_frames(lcdc, &note_tft, 10);
    g_assert_cmphex(lcdc_read(lcdc, PWRCON), ==, LCD_BUSY);
    g_assert_cmphex(lcdc_read(lcdc, DMACON), ==, DMABUSY);
    lcdc_gate(lcdc, true);
    run_frames(lcdc, &note_tft, 1);
    g_assert_true(lcdc_read(lcdc, IRR) & UFLW);

    /* In good order: stop, gate, ungate, start. */
    recover(lcdc, true);
    run_frames(lcdc, &note_tft, 1);
    lcdc_power_off(lcdc);
    lcdc_write(lcdc, DMACON, 0);
    lcdc_gate(lcdc, false);
    run_frames(lcdc, &note_tft, 1);
    lcdc_gate(lcdc, true);
    lcdc_start(lcdc, &note_tft);
    run_frames(lcdc, &note_tft, 2);
    g_assert_false(lcdc_read(lcdc, IRR) & UFLW);
    g_assert_cmpuint(lcdc_ramp_shift(lcdc), ==, 0);
}

static bool survives(Lcdc *lcdc, const Setup *setup, uint64_t stall)
{
    lcdc_start(lcdc, setup);
    lcdc_write(lcdc, ICR, UFLW);
    lcdc_step(lcdc, setup->vback * setup_line(setup));
    lcdc_stall(lcdc, stall);
    lcdc_power_off(lcdc);
    return !(lcdc_read(lcdc, IRR) & UFLW);
}

/* The FIFO rests at the first whole number of bursts that reaches FIFOTH. */
static void test_stall_survived(void)
{
    static const struct {
        uint32_t threshold, burst, level;
    } cases[] = {
        { 493, 8, 496 }, { 241, 8, 248 },
        { 257, 64, 320 }, { 257, 4, 260 },
    };
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    for (int i = 0; i < ARRAY_SIZE(cases); i++) {
        Setup setup = note_tft;
        uint32_t pixels = cases[i].level * 2;
        /* The next word arrives 2 cycles after the stall. */
        uint64_t longest =
            setup_pixel_time(&setup, pixels % 240, pixels / 240) -
            setup.vback * setup_line(&setup) - 2;

        setup.base = SRAM;
        setup.threshold = cases[i].threshold;
        setup.burst = cases[i].burst;
        g_assert_true(survives(lcdc, &setup, longest));
        g_assert_false(survives(lcdc, &setup, longest + 1));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_data_func("lcdc/underflow/shift-lasts/dma-first", "",
                        test_shift_lasts);
    qtest_add_data_func("lcdc/underflow/shift-lasts/power-first", NULL,
                        test_shift_lasts);
    qtest_add_func("lcdc/underflow/reinit", test_reinit);
    qtest_add_data_func("lcdc/underflow/divider/two-steps", "",
                        test_divider_in_two_steps);
    qtest_add_data_func("lcdc/underflow/divider/one-step", NULL,
                        test_divider_in_two_steps);
    qtest_add_func("lcdc/underflow/flash-activity", test_flash_activity);
    qtest_add_func("lcdc/underflow/clock-gated", test_clock_gated_while_busy);
    qtest_add_func("lcdc/underflow/stall-survived", test_stall_survived);
    return g_test_run();
}
