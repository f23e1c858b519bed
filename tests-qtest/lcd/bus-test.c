/*
 * AT91SAM9 LCD controller: what its DMA costs on the bus
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "lcdc-harness.h"

#define SDRAMC_TR       0xffffea04
#define SDRAMC_CR       0xffffea08
#define MATRIX_SCFG(n)  (0xffffee04 + 4 * (n))

static double share_of(Lcdc *lcdc, const Setup *setup)
{
    double share;

    lcdc_start(lcdc, setup);
    lcdc_step(lcdc, 3 * setup_frame(setup));
    share = lcdc_statistic(lcdc, "bus-share");
    g_assert_cmpfloat(lcdc_statistic(lcdc, "underflows"), ==, 0);
    lcdc_power_off(lcdc);
    return share;
}

/* The fastest dot clock of 25 MHz or less, and porches that give the rate. */
static Setup setup_for_rate(uint32_t width, uint32_t height, uint32_t bits,
                            uint32_t hertz)
{
    Setup s = {
        .width = width, .height = height, .bits = bits,
        .hsync = 1, .hback = 1, .vsync = 1, .vback = 10, .vfront = 10,
        .base = SDRAM, .burst = 16,
    };
    uint32_t line = 100000000 / hertz / (height + 20);

    s.clkval = line / (width + 4) / 2 - 1;
    s.hfront = line / setup_dot(&s) - width - 3;
    g_assert_cmpfloat_with_epsilon(1e8 / setup_frame(&s), hertz, 0.3);
    return s;
}

/* Table 7-1 of application note 6300. */
static void test_note_table(void)
{
    static const struct {
        uint32_t width, height, bits, hertz, loss;
    } cells[] = {
        { 320, 240, 24, 50, 2 },  { 320, 240, 24, 70, 4 },
        { 640, 480, 24, 50, 15 }, { 640, 480, 24, 70, 23 },
        { 320, 240, 16, 50, 1 },  { 320, 240, 16, 70, 2 },
        { 640, 480, 16, 50, 9 },  { 640, 480, 16, 70, 15 },
    };
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",panel=auto");

    for (int i = 0; i < ARRAY_SIZE(cells); i++) {
        Setup setup = setup_for_rate(cells[i].width, cells[i].height,
                                     cells[i].bits, cells[i].hertz);
        double share = share_of(lcdc, &setup);

        g_test_message("%ux%u, %u bpp, %u Hz: %.1f %%", setup.width,
                       setup.height, setup.bits, cells[i].hertz, share);
        g_assert_cmpfloat_with_epsilon(share, cells[i].loss, 2);
    }
}

static void assert_burst_cycles(Lcdc *lcdc, uint32_t base, double cycles)
{
    Setup setup = note_tft;
    /* Each of the 75 rows of 2 KiB is opened once: tRP 2 and tRCD 2. */
    double rows = base == SDRAM ? 75 * 4 : 0;

    setup.base = base;
    g_assert_cmpfloat_with_epsilon(share_of(lcdc, &setup),
                                   100 * (4800 * cycles + rows) /
                                   setup_frame(&setup), 0.0000001);
}

static void test_burst_costs(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    QTestState *qts = lcdc->qts;
    uint32_t config = qtest_readl(qts, SDRAMC_CR);

    /* Arbitration, the controller's 2 and CAS, and the words. */
    qtest_writel(qts, SDRAMC_TR, 0);
    assert_burst_cycles(lcdc, SRAM, 1 + 8);
    assert_burst_cycles(lcdc, SDRAM, 1 + 2 + 2 + 8);

    qtest_writel(qts, SDRAMC_CR, config | 3 << 5);
    assert_burst_cycles(lcdc, SDRAM, 1 + 2 + 3 + 8);
    qtest_writel(qts, SDRAMC_CR, config);

    /* The display, master 3, as the fixed default of the EBI, slave 3. */
    qtest_writel(qts, MATRIX_SCFG(3), 3 << 18 | 2 << 16 | 16);
    assert_burst_cycles(lcdc, SDRAM, 2 + 2 + 8);
    assert_burst_cycles(lcdc, SRAM, 1 + 8);
}

/*
 * At 50 MHz and 16 bpp a line needs 8 words every 32 cycles.  They take 21 from
 * 16-bit SDRAM, so there is no room for another master's 20 between bursts.
 */
static void test_steady_load(const void *options)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, options);
    Setup setup = note_tft;

    setup.width = 800;
    setup.clkval = 0;
    lcdc_start(lcdc, &setup);
    lcdc_step(lcdc, 2 * setup_frame(&setup));
    g_assert_cmpint(lcdc_statistic(lcdc, "underflows") > 0, ==,
                    strstr(options, "bus-load") != NULL);
}

static void test_monitor(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",stall=1ms@30ms");
    g_autofree char *text = NULL;

    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, 2999999);
    g_assert_cmpfloat(lcdc_statistic(lcdc, "underflows"), ==, 0);
    g_assert_cmpfloat(lcdc_statistic(lcdc, "fifo-lowest"), ==, 492);
    lcdc_step(lcdc, 1000000);
    text = qtest_hmp(lcdc->qts, "info lcd");
    g_assert_true(g_regex_match_simple(
        "mode +240x320, 16 bpp, TFT\\s+dot-clock +5000000.00 Hz\\s+"
        "refresh-rate +55.98 Hz\\s+frames +2\\s+underflows +1\\s+"
        "fifo-lowest +0 words\\s+fifo-depth +512 words\\s+bus-share +3",
        text, 0, 0));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("lcdc/bus/note-table", test_note_table);
    qtest_add_func("lcdc/bus/burst-costs", test_burst_costs);
    qtest_add_data_func("lcdc/bus/no-load", ",panel=auto,ram-width=16",
                        test_steady_load);
    qtest_add_data_func("lcdc/bus/steady-load",
                        ",panel=auto,ram-width=16,bus-load=60",
                        test_steady_load);
    qtest_add_func("lcdc/bus/monitor", test_monitor);
    return g_test_run();
}
