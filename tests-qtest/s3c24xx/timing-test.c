/*
 * The S3C2440's LCD controller: registers, the beam and interrupts
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "lcd.h"

enum { SYNC, BACK, ACTIVE, FRONT };

static void test_registers(void)
{
    static const struct {
        uint32_t address, reset, stored;
    } registers[] = {
        { LCDCON2, 0, 0xffffffff },
        { LCDCON3, 0, 0x03ffffff },
        { LCDCON4, 0, 0x0000ffff },
        { LCDCON5, 0, 0x00001fff },
        { LCDSADDR1, 0, 0x3fffffff },
        { LCDSADDR2, 0, 0x001fffff },
        { LCDSADDR3, 0, 0x003fffff },
        { BLUELUT, 0, 0x0000ffff },
        { BLUELUT + 4, 0, 0 },
        { TPAL, 0, 0x01ffffff },
        { LCDINTPND, 0, 0 },
        { LCDINTMSK, 3, 7 },
        { TCONSEL, 0xf84, 0xfff },
        { PALETTE + 4 * 255, 0, 0xffff },
    };

    mini2440_start("");
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < ARRAY_SIZE(registers); i++) {
            assert_register(registers[i].address, registers[i].reset);
            writel(registers[i].address, UINT32_MAX);
            assert_register(registers[i].address, registers[i].stored);
        }
        writew(PALETTE, 0xbeef);
        g_assert_cmphex(readw(PALETTE), ==, 0xbeef);
        qtest_system_reset(global_qtest);
    }
}

static void assert_beam(unsigned linecnt, unsigned vstatus, unsigned hstatus)
{
    g_assert_cmpuint(readl(LCDCON1) >> 18, ==, linecnt);
    g_assert_cmpuint(readl(LCDCON5) >> 15, ==, vstatus);
    g_assert_cmpuint(readl(LCDCON5) >> 13 & 3, ==, hstatus);
}

static void test_beam(void)
{
    /* What is read one cycle before a dot begins, and as it does. */
    static const struct {
        unsigned line, dot;
        unsigned before[3], after[3];
    } edges[] = {
        { 0, 30, { 239, SYNC, SYNC }, { 239, SYNC, BACK } },
        { 3, 0, { 239, SYNC, FRONT }, { 239, BACK, SYNC } },
        { 18, 0, { 239, BACK, FRONT }, { 239, ACTIVE, SYNC } },
        { 18, 68, { 239, ACTIVE, BACK }, { 239, ACTIVE, ACTIVE } },
        { 18, 388, { 239, ACTIVE, ACTIVE }, { 239, ACTIVE, FRONT } },
        { 19, 0, { 239, ACTIVE, FRONT }, { 238, ACTIVE, SYNC } },
        { 257, 0, { 1, ACTIVE, FRONT }, { 0, ACTIVE, SYNC } },
        { 258, 0, { 0, ACTIVE, FRONT }, { 0, FRONT, SYNC } },
        { 270, 0, { 0, FRONT, FRONT }, { 239, SYNC, SYNC } },
    };

    mini2440_start("");
    start_tutorial_mode();
    for (int i = 0; i < ARRAY_SIZE(edges); i++) {
        const unsigned *before = edges[i].before, *after = edges[i].after;

        qtest_clock_set(global_qtest, edges[i].line * LINE_NS +
                                      edges[i].dot * DOT_NS - HCLK_NS);
        assert_beam(before[0], before[1], before[2]);
        clock_step(HCLK_NS);
        assert_beam(after[0], after[1], after[2]);
    }

    clock_step(100 * LINE_NS + 100 * DOT_NS);
    writel(LCDCON1, readl(LCDCON1) & ~ENVID);
    assert_beam(0, SYNC, SYNC);
    clock_step(FRAME_NS);
    g_assert_cmpint(statistic("frames"), ==, 1);
}

static void test_tutorial_rates(void)
{
    mini2440_start("");
    start_tutorial_mode();
    clock_step(100LL * FRAME_NS - HCLK_NS);
    g_assert_cmpint(statistic("frames"), ==, 99);
    clock_step(HCLK_NS);
    g_assert_cmpint(statistic("frames"), ==, 100);

    g_assert_cmpfloat_with_epsilon(statistic("dot-clock") / 408, 17507, 0.5);
    g_assert_cmpfloat_with_epsilon(statistic("refresh-rate"), 64.84, 0.005);
    g_assert_cmpint(statistic("underflows"), ==, 0);

    /*
     * Each of 19200 bursts takes 1 cycle of arbitration, 3 of latency and 4 of
     * data, and each of the 151 rows of 2 KiB that the frame touches adds 4.
     */
    g_assert_cmpfloat_with_epsilon(statistic("bus-share"),
                                   100.0 * (19200 * 8 + 151 * 4) /
                                   (FRAME_NS / HCLK_NS), 0.005);
}

static void test_stn_timing(void)
{
    mini2440_start("");
    for (unsigned blank = 0; blank <= 5; blank += 5) {
        /* 80 dots of 2 x 7 cycles, with WLH 1 and WDLY 2. */
        int64_t line_ns = (80 * 14 + 32 + 48 + 8 * blank) * HCLK_NS;

        writel(LCDCON1, 0);
        writel(LCDCON2, 239 << 14);
        writel(LCDCON3, 2 << 19 | 79 << 8 | blank);
        writel(LCDCON4, 1);
        writel(LCDSADDR1, BUFFER >> 1);
        writel(LCDSADDR3, 20);
        writel(LCDCON1, CLKVAL(7) | STN_4 | ENVID);
        clock_step(3 * 240 * line_ns - HCLK_NS);
        assert_beam(0, 0, 0);
        clock_step(HCLK_NS);
        assert_beam(239, 0, 0);
    }
}

/* In the order of Linux's handler. */
static void acknowledge(uint32_t bit)
{
    assert_register(LCDINTPND, bit);
    writel(LCDINTPND, bit);
    writel(LCDSRCPND, bit);
    g_assert_true(take_irq(IRQ_LCD));
}

static void assert_frsyn_after(int64_t ns)
{
    clock_step(ns - HCLK_NS);
    g_assert_false(take_irq(IRQ_LCD));
    clock_step(HCLK_NS);
    g_assert_true(take_irq(IRQ_LCD));
    acknowledge(FRSYN);
}

static void test_frame_interrupt(void)
{
    mini2440_start("");
    start_tutorial_mode();
    clock_step(FRAME_NS + LINE_NS);

    /* Unmasking does not deliver what happened before. */
    writel(LCDINTMSK, FICNT);
    assert_register(LCDSRCPND, FRSYN);
    assert_register(LCDINTPND, 0);
    assert_frsyn_after(FRAME_NS - LINE_NS);
    assert_frsyn_after(FRAME_NS);

    /* The beam stands still while its clock is gated. */
    writel(CLKCON, readl(CLKCON) & ~BIT(5));
    clock_step(FRAME_NS * 5 / 2);
    writel(CLKCON, readl(CLKCON) | BIT(5));
    assert_frsyn_after(FRAME_NS);
}

/*
 * A word leaves every 140 ns, and the FIFO is full as a line's data begins, so
 * a stall of 1.3 us and the burst's own delay let it fall to about 6.
 */
static bool fifo_interrupt_after_stall(uint32_t fiwsel, const char *stall)
{
    bool raised;

    writel(LCDCON1, 0);
    writel(LCDINTMSK, FRSYN | fiwsel);
    start_tutorial_mode();
    clock_step(20 * LINE_NS + 68 * DOT_NS);
    g_assert_false(take_irq(IRQ_LCD));
    stall_bus(stall);
    clock_step(LINE_NS);
    raised = take_irq(IRQ_LCD);
    if (raised) {
        acknowledge(FICNT);
    }
    return raised;
}

static void test_fifo_interrupt(void)
{
    mini2440_start("");
    g_assert_true(fifo_interrupt_after_stall(FIWSEL, "1300ns"));
    g_assert_false(fifo_interrupt_after_stall(0, "1300ns"));
    g_assert_cmpint(statistic("underflows"), ==, 0);
    g_assert_true(fifo_interrupt_after_stall(0, "5us"));
    g_assert_cmpint(statistic("underflows"), >, 0);
}

static void test_migration(void)
{
    mini2440_start("");
    start_tutorial_mode();
    writel(LCDINTMSK, FICNT);
    clock_step(100 * LINE_NS - 1);
    mini2440_migrate();
    assert_beam(239 - (100 - 18), ACTIVE, SYNC);
    assert_frsyn_after(170 * LINE_NS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/s3c24xx/timing/registers", test_registers);
    qtest_add_func("/s3c24xx/timing/tutorial-rates", test_tutorial_rates);
    qtest_add_func("/s3c24xx/timing/beam", test_beam);
    qtest_add_func("/s3c24xx/timing/stn-timing", test_stn_timing);
    qtest_add_func("/s3c24xx/timing/frame-interrupt", test_frame_interrupt);
    qtest_add_func("/s3c24xx/timing/fifo-interrupt", test_fifo_interrupt);
    qtest_add_func("/s3c24xx/timing/migration", test_migration);
    return g_test_run();
}
