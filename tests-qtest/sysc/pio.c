/*
 * Tests of the AT91SAM9 Parallel I/O controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"

#define BANK "/machine/soc/pio[1]"
#define ID_PIOB 3

#define PIOB 0xfffff600
#define PER (PIOB + 0x00)
#define PDR (PIOB + 0x04)
#define PSR (PIOB + 0x08)
#define OER (PIOB + 0x10)
#define SODR (PIOB + 0x30)
#define CODR (PIOB + 0x34)
#define ODSR (PIOB + 0x38)
#define PDSR (PIOB + 0x3c)
#define IER (PIOB + 0x40)
#define ISR (PIOB + 0x4c)
#define MDER (PIOB + 0x50)
#define PUDR (PIOB + 0x60)
#define PUER (PIOB + 0x64)
#define PUSR (PIOB + 0x68)
#define ASR (PIOB + 0x70)
#define BSR (PIOB + 0x74)
#define ABSR (PIOB + 0x78)
#define OWER (PIOB + 0xa0)

/* Nothing on the board uses this pin. */
#define PIN 20

#define assert_pin(qts, level) do {                         \
    assert_bits(qts, PDSR, BIT(PIN), (level) << PIN);       \
    g_assert_cmpint(qtest_get_irq(qts, PIN), ==, level);    \
} while (0)

static QTestState *start(void)
{
    QTestState *qts = sysc_start("");

    qtest_irq_intercept_out(qts, BANK);
    qtest_system_reset(qts);
    return qts;
}

static void test_outputs(void)
{
    QTestState *qts = start();

    assert_pin(qts, 1);
    qtest_writel(qts, OER, BIT(PIN));
    assert_pin(qts, 0);
    qtest_writel(qts, SODR, BIT(PIN));
    qtest_set_irq_in(qts, BANK, NULL, PIN, 0);
    assert_pin(qts, 1);

    /* An open drain lets the board pull the pin low. */
    qtest_writel(qts, MDER, BIT(PIN));
    assert_pin(qts, 0);
    qtest_set_irq_in(qts, BANK, NULL, PIN, 1);
    assert_pin(qts, 1);
    qtest_writel(qts, CODR, BIT(PIN));
    assert_pin(qts, 0);

    qtest_writel(qts, OWER, 0x00ff0000);
    qtest_writel(qts, ODSR, 0x12345678);
    assert_reg(qts, ODSR, 0x00340000);
    assert_pin(qts, 1);
    qtest_writel(qts, PUDR, 0xf0);
    qtest_writel(qts, PUER, 0x30);
    assert_reg(qts, PUSR, 0xc0);
    qtest_quit(qts);
}

static void test_multiplexer(void)
{
    QTestState *qts = start();

    qtest_set_irq_in(qts, BANK, "periph-b", PIN, 0);
    qtest_writel(qts, PDR, BIT(PIN));
    assert_reg(qts, PSR, (uint32_t)~BIT(PIN));
    assert_pin(qts, 1);
    qtest_writel(qts, BSR, BIT(PIN));
    assert_reg(qts, ABSR, BIT(PIN));
    assert_pin(qts, 0);
    qtest_writel(qts, ASR, BIT(PIN));
    assert_pin(qts, 1);
    qtest_set_irq_in(qts, BANK, "periph-a", PIN, 0);
    assert_pin(qts, 0);
    qtest_writel(qts, PER, BIT(PIN));
    assert_pin(qts, 1);
    qtest_quit(qts);
}

static void test_input_changes(void)
{
    QTestState *qts = sysc_start("");

    assert_reg(qts, ISR, 0);
    qtest_set_irq_in(qts, BANK, NULL, PIN, 0);
    assert_irq(qts, ID_PIOB, false);
    qtest_writel(qts, IER, BIT(PIN));
    assert_irq(qts, ID_PIOB, true);

    qts = sysc_migrate(qts, "", 1);
    assert_reg(qts, ISR, BIT(PIN));
    assert_irq(qts, ID_PIOB, false);
    qtest_set_irq_in(qts, BANK, NULL, PIN, 1);
    assert_irq(qts, ID_PIOB, true);

    /* The board goes on holding a pin through a reset. */
    qtest_set_irq_in(qts, BANK, NULL, PIN, 0);
    qtest_system_reset(qts);
    assert_irq(qts, ID_PIOB, false);
    assert_bits(qts, PDSR, BIT(PIN), 0);
    qtest_quit(qts);
}

void add_pio_tests(void)
{
    qtest_add_func("pio/outputs", test_outputs);
    qtest_add_func("pio/multiplexer", test_multiplexer);
    qtest_add_func("pio/input-changes", test_input_changes);
}
