/*
 * Tests of the AT91SAM9 Advanced Interrupt Controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"

#define SMR(n) (AIC + 4 * (n))
#define SVR(n) (AIC + 0x80 + 4 * (n))
#define IVR (AIC + 0x100)
#define FVR (AIC + 0x104)
#define ISR (AIC + 0x108)
#define CISR (AIC + 0x114)
#define IECR (AIC + 0x120)
#define IDCR (AIC + 0x124)
#define ICCR (AIC + 0x128)
#define ISCR (AIC + 0x12c)
#define EOICR (AIC + 0x130)
#define SPU (AIC + 0x134)
#define DCR (AIC + 0x138)
#define FFER (AIC + 0x140)

#define LOW_LEVEL 0x00
#define FALLING 0x20
#define HIGH_LEVEL 0x40
#define RISING 0x60

#define PROTECT 1
#define GENERAL_MASK 2
#define ID_EXTERNAL 31
#define VECTOR(n) (0x1000 + (n))
#define SPURIOUS 0xbad

enum { CPU_IRQ, CPU_FIQ };

static QTestState *start(void)
{
    QTestState *qts = sysc_start("");

    qtest_irq_intercept_in(qts, "/machine/soc/cpu");
    qtest_writel(qts, SPU, SPURIOUS);
    return qts;
}

static void enable(QTestState *qts, unsigned id, uint32_t smr)
{
    qtest_writel(qts, SMR(id), smr);
    qtest_writel(qts, SVR(id), VECTOR(id));
    qtest_writel(qts, IECR, BIT(id));
}

static void set_source(QTestState *qts, unsigned id, bool level)
{
    qtest_set_irq_in(qts, "/machine/soc/aic", NULL, id, level);
}

static void test_level_source(void)
{
    QTestState *qts = start();

    /* Guests unwind the stack blindly as they start. */
    for (int i = 0; i < 9; i++) {
        qtest_writel(qts, EOICR, 0);
    }
    /* An internal source is active high, whatever its type says. */
    enable(qts, 10, LOW_LEVEL);
    g_assert_false(qtest_get_irq(qts, CPU_IRQ));
    set_source(qts, 10, true);
    g_assert_true(qtest_get_irq(qts, CPU_IRQ));
    assert_reg(qts, IVR, VECTOR(10));
    assert_reg(qts, ISR, 10);
    g_assert_false(qtest_get_irq(qts, CPU_IRQ));
    qtest_writel(qts, EOICR, 0);
    g_assert_true(qtest_get_irq(qts, CPU_IRQ));

    qtest_writel(qts, IDCR, BIT(10));
    g_assert_false(qtest_get_irq(qts, CPU_IRQ));
    assert_irq(qts, 10, true);
    assert_reg(qts, IVR, SPURIOUS);
    assert_reg(qts, ISR, 0);
    qtest_quit(qts);
}

static void test_external_source(void)
{
    static const struct {
        uint32_t type;
        bool while_low;
        bool high_again;
    } cases[] = {
        { LOW_LEVEL, true, false },
        { FALLING, true, true },
        { HIGH_LEVEL, false, true },
        { RISING, false, true },
    };
    QTestState *qts = start();

    for (int i = 0; i < ARRAY_SIZE(cases); i++) {
        enable(qts, ID_EXTERNAL, cases[i].type);
        set_source(qts, ID_EXTERNAL, false);
        assert_irq(qts, ID_EXTERNAL, cases[i].while_low);
        set_source(qts, ID_EXTERNAL, true);
        assert_irq(qts, ID_EXTERNAL, cases[i].high_again);
        qtest_writel(qts, ICCR, BIT(ID_EXTERNAL));
        assert_irq(qts, ID_EXTERNAL, cases[i].type == HIGH_LEVEL);
    }
    qtest_quit(qts);
}

static void test_nesting_and_migration(void)
{
    QTestState *qts = start();

    enable(qts, 10, RISING | 3);
    enable(qts, 11, RISING | 3);
    enable(qts, 12, RISING | 4);
    qtest_writel(qts, ISCR, BIT(10) | BIT(11));
    assert_reg(qts, IVR, VECTOR(10));
    g_assert_false(qtest_get_irq(qts, CPU_IRQ));
    qtest_writel(qts, ISCR, BIT(12));
    g_assert_true(qtest_get_irq(qts, CPU_IRQ));
    assert_reg(qts, IVR, VECTOR(12));

    qts = sysc_migrate(qts, "", 1);
    assert_reg(qts, ISR, 12);
    qtest_writel(qts, EOICR, 0);
    assert_reg(qts, ISR, 10);
    assert_reg(qts, CISR, 0);
    qtest_writel(qts, EOICR, 0);
    assert_reg(qts, IVR, VECTOR(11));
    qtest_quit(qts);
}

static void test_fast_interrupt(void)
{
    QTestState *qts = start();

    enable(qts, 0, FALLING);
    set_source(qts, 0, false);
    g_assert_true(qtest_get_irq(qts, CPU_FIQ));
    assert_reg(qts, FVR, VECTOR(0));
    g_assert_false(qtest_get_irq(qts, CPU_FIQ));

    enable(qts, 10, HIGH_LEVEL);
    qtest_writel(qts, FFER, BIT(10));
    set_source(qts, 10, true);
    g_assert_true(qtest_get_irq(qts, CPU_FIQ));
    g_assert_false(qtest_get_irq(qts, CPU_IRQ));
    qtest_writel(qts, DCR, GENERAL_MASK);
    g_assert_false(qtest_get_irq(qts, CPU_FIQ));
    qtest_quit(qts);
}

static void test_protect_mode(void)
{
    QTestState *qts = start();

    qtest_writel(qts, DCR, PROTECT);
    enable(qts, 10, RISING);
    qtest_writel(qts, ISCR, BIT(10));
    assert_reg(qts, IVR, VECTOR(10));
    g_assert_true(qtest_get_irq(qts, CPU_IRQ));
    /* More writes than the stack has room for must do no harm. */
    for (int i = 0; i < 300; i++) {
        qtest_writel(qts, IVR, 0);
    }
    g_assert_false(qtest_get_irq(qts, CPU_IRQ));
    assert_irq(qts, 10, false);
    assert_reg(qts, ISR, 10);
    qtest_quit(qts);
}

void add_aic_tests(void)
{
    qtest_add_func("aic/level-source", test_level_source);
    qtest_add_func("aic/external-source", test_external_source);
    qtest_add_func("aic/nesting-and-migration", test_nesting_and_migration);
    qtest_add_func("aic/fast-interrupt", test_fast_interrupt);
    qtest_add_func("aic/protect-mode", test_protect_mode);
}
