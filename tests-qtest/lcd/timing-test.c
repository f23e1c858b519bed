/*
 * AT91SAM9 LCD controller: registers, interrupts and the beam
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "lcdc-harness.h"

/* The application note's example, worked out by hand. */
#define DOT         20
#define LINE        (274 * DOT)
#define FRAME       (326 * LINE)
#define FIRST_DOT   (4 * LINE + 23 * DOT)
#define FIRST_LN    (FIRST_DOT + 240 * DOT)

static const struct {
    uint32_t offset, reset, mask;
} registers[] = {
    { DMABADDR1, 0, 0xfffffffc },       { DMABADDR2, 0, 0xffffffff },
    { DMAFRMPT1, 0, 0 },                { DMAFRMPT2, 0, 0 },
    { DMAFRMADD1, 0, 0 },               { DMAFRMADD2, 0, 0 },
    { DMAFRMCFG, 0, 0x7f7fffff },       { DMACON, 0, 0x00000001 },
    { DMA2DCFG, 0, 0 },                 { LCDCON1, 0x2000, 0x001ff001 },
    { LCDCON2, 0, 0x80009fff },         { LCDTIM1, 0, 0x8f3fffff },
    { LCDTIM2, 0, 0xffe03fff },         { LCDFRMCFG, 0, 0xffe007ff },
    { LCDFIFO, 0, 0xffff },             { LCDMVAL, 0, 0x800000ff },
    { DP1_2, 0xa5, 0xff },              { DP4_7, 0x05af0fa5, 0x0fffffff },
    { DP3_5, 0xa5a5f, 0xfffff },        { DP2_3, 0xa5f, 0xfff },
    { DP5_7, 0x0faf5fa5, 0x0fffffff },  { DP3_4, 0xfaf5, 0xffff },
    { DP4_5, 0xfaf5f, 0xfffff },        { DP6_7, 0x0f5ffaff, 0x0fffffff },
    { CONTRAST_CTR, 0, 0xf },           { CONTRAST_VAL, 0, 0xff },
    { IMR, 0, 0 },                      { ISR, 0, 0 },
    { IER, 0, 0 },                      { WPCR, 0, 0 },
    { LUT, 0, 0xffff },                 { LUT + 255 * 4, 0, 0xffff },
    { PWRCON, 0xe, LCD_BUSY | 0xff },
};

static void test_reset_and_masks(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < ARRAY_SIZE(registers); i++) {
            g_assert_cmphex(lcdc_read(lcdc, registers[i].offset), ==,
                            registers[i].reset);
        }
        for (int i = 0; i < ARRAY_SIZE(registers); i++) {
            lcdc_write(lcdc, registers[i].offset, UINT32_MAX);
            g_assert_cmphex(lcdc_read(lcdc, registers[i].offset), ==,
                            registers[i].mask);
        }
        g_assert_cmphex(lcdc_read(lcdc, IMR), ==, 0x77);
        qtest_system_reset(lcdc->qts);
    }
}

static void test_narrow_write(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_write(lcdc, LUT, 0x1234);
    qtest_writew(lcdc->qts, kit_9261.lcdc + LUT, 0xffff);
    g_assert_cmphex(qtest_readb(lcdc->qts, kit_9261.lcdc + LUT + 1), ==, 0x12);
}

static void test_line_interrupts(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_start(lcdc, &note_tft);
    lcdc_expect_irq(lcdc, LN, FIRST_LN);
    lcdc_expect_irq(lcdc, LN, LINE);
    lcdc_expect_irq(lcdc, LSTLN, 318 * LINE);
    /* None comes in the six idle lines. */
    lcdc_expect_irq(lcdc, LN, 7 * LINE);
    lcdc_expect_irq(lcdc, LSTLN, 319 * LINE);
    lcdc_expect_irq(lcdc, LSTLN, FRAME);
    g_assert_cmpfloat(lcdc_statistic(lcdc, "dot-clock"), ==, 5e6);
    g_assert_cmpfloat_with_epsilon(lcdc_statistic(lcdc, "refresh-rate"),
                                   1e8 / FRAME, 0.000001);
}

static void test_end_of_frame(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    Setup setup = note_tft;
    /* The last burst is asked for when 492 of the words before it are left. */
    uint32_t pixel = (38400 - 8 - 493) * 2;
    /* From SRAM: a cycle to arbitrate, and one a word. */
    uint32_t burst = 1 + 8;

    setup.base = SRAM;
    lcdc_start(lcdc, &setup);
    lcdc_expect_irq(lcdc, END_OF_FRAME,
                    FIRST_DOT + pixel / 240 * LINE + pixel % 240 * DOT + burst);
    g_assert_cmpuint(lcdc_read(lcdc, DMAFRMPT1), ==, 38400);
    g_assert_cmphex(lcdc_read(lcdc, DMAFRMADD1), ==, SRAM + 38399 * 4);
    lcdc_expect_irq(lcdc, END_OF_FRAME, FRAME);
}

static void test_underflow_interrupt(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    /* The FIFO fills to 62 bursts of 8 words: 992 pixels, or 4 lines and 32. */
    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, LINE);
    lcdc_write(lcdc, DMACON, 0);
    lcdc_expect_irq(lcdc, UFLW, FIRST_DOT + 4 * LINE + 32 * DOT - LINE);
    lcdc_expect_irq(lcdc, UFLW, DOT);
}

static void test_bus_error(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    Setup setup = note_tft;

    setup.base = 0xa0000000;
    lcdc_start(lcdc, &setup);
    /* The request, and a two-cycle response. */
    lcdc_expect_irq(lcdc, MER, 1 + 2);
}

static void test_mask_and_test_register(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_write(lcdc, ITR, 0x20 | LN);
    g_assert_cmphex(lcdc_read(lcdc, IRR), ==, 0x21);
    g_assert_cmphex(lcdc_read(lcdc, ISR), ==, 0);
    g_assert_false(lcdc_irq(lcdc));
    lcdc_write(lcdc, IER, 0x20);
    g_assert_cmphex(lcdc_read(lcdc, ISR), ==, 0x20);
    g_assert_true(lcdc_irq(lcdc));
    lcdc_write(lcdc, ICR, 0x20);
    g_assert_false(lcdc_irq(lcdc));
    g_assert_cmphex(lcdc_read(lcdc, IRR), ==, LN);
}

static void test_live_registers(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    Setup setup = note_tft;

    setup.base = SRAM;
    lcdc_start(lcdc, &setup);
    g_assert_cmphex(lcdc_read(lcdc, DMACON), ==, DMAEN);
    lcdc_step(lcdc, 1 + 1 + 3);
    g_assert_cmphex(lcdc_read(lcdc, DMACON), ==, DMAEN | DMABUSY);
    g_assert_cmpuint(lcdc_read(lcdc, DMAFRMPT1), ==, 38400 - 3);
    g_assert_cmphex(lcdc_read(lcdc, DMAFRMADD1), ==, SRAM + 2 * 4);

    /* HSYNC of active line 100 ends 6 dots into it. */
    lcdc_step(lcdc, 104 * LINE + 6 * DOT - 1 - 5);
    g_assert_cmpuint(lcdc_read(lcdc, LCDCON1) >> 21, ==, 319 - 99);
    lcdc_step(lcdc, 1);
    g_assert_cmpuint(lcdc_read(lcdc, LCDCON1) >> 21, ==, 319 - 100);
    g_assert_cmpuint(lcdc_read(lcdc, DMAFRMPT1), ==, 38400 - 100 * 120 - 496);
}

static void test_guard_time(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, FRAME / 2);
    lcdc_write(lcdc, PWRCON, 2 << 1);
    lcdc_step(lcdc, FRAME / 2 + 2 * FRAME - 1);
    g_assert_cmphex(lcdc_read(lcdc, PWRCON), ==, LCD_BUSY | 2 << 1);
    lcdc_step(lcdc, 1);
    g_assert_cmphex(lcdc_read(lcdc, PWRCON), ==, 2 << 1);
    lcdc_step(lcdc, FRAME);
    g_assert_cmpfloat(lcdc_statistic(lcdc, "frames"), ==, 3);
}

static void test_gated_clock(const void *kit)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(kit, "");
    Setup setup = note_tft;

    setup.base = lcdc->kit->ram;
    setup.clkval = kit == &kit_9g45 ? 19 : 9;
    lcdc_start(lcdc, &setup);
    lcdc_write(lcdc, IER, LN);
    lcdc_step(lcdc, 1000);
    lcdc_gate(lcdc, false);
    lcdc_step(lcdc, 10 * FRAME);
    g_assert_false(lcdc_irq(lcdc));
    g_assert_cmpfloat(lcdc_statistic(lcdc, "frames"), ==, 0);
    lcdc_gate(lcdc, true);
    lcdc_expect_irq(lcdc, LN, FIRST_LN - 1000);
}

static void test_mck_change(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");
    uint32_t mckr = 0xfffffc30;

    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, 1000);
    /* The next prescaler halves MCK. */
    qtest_writel(lcdc->qts, mckr, qtest_readl(lcdc->qts, mckr) + (1 << 2));
    lcdc_expect_irq(lcdc, LN, 2 * (FIRST_LN - 1000));
}

static void test_divider_change(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, FIRST_DOT + 5);
    lcdc_write(lcdc, LCDCON1, 4 << 12);
    lcdc_expect_irq(lcdc, LN, DOT - 5 + 239 * 10);
}

static void test_no_drift(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, 5000ull * FRAME);
    g_assert_cmpfloat(lcdc_statistic(lcdc, "frames"), ==, 5000);
    lcdc_expect_irq(lcdc, LN, FIRST_LN);
}

int main(int argc, char **argv)
{
    const Kit *kits[] = {
        &kit_9261, &kit_9g10, &kit_9263, &kit_9rl, &kit_9g45
    };

    g_test_init(&argc, &argv, NULL);
    qtest_add_func("lcdc/reset-and-masks", test_reset_and_masks);
    qtest_add_func("lcdc/narrow-write", test_narrow_write);
    qtest_add_func("lcdc/line-interrupts", test_line_interrupts);
    qtest_add_func("lcdc/end-of-frame", test_end_of_frame);
    qtest_add_func("lcdc/underflow-interrupt", test_underflow_interrupt);
    qtest_add_func("lcdc/bus-error", test_bus_error);
    qtest_add_func("lcdc/mask-and-test-register", test_mask_and_test_register);
    qtest_add_func("lcdc/live-registers", test_live_registers);
    qtest_add_func("lcdc/guard-time", test_guard_time);
    qtest_add_func("lcdc/mck-change", test_mck_change);
    qtest_add_func("lcdc/divider-change", test_divider_change);
    qtest_add_func("lcdc/no-drift", test_no_drift);
    for (int i = 0; i < ARRAY_SIZE(kits); i++) {
        g_autofree char *name = g_strconcat("lcdc/gated-clock/",
                                            kits[i]->machine, NULL);

        qtest_add_data_func(name, kits[i], test_gated_clock);
    }
    return g_test_run();
}
