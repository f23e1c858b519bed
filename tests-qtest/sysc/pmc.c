/*
 * Tests of the AT91SAM9 Power Management Controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"
#include "qobject/qdict.h"

#define SCER (PMC + 0x00)
#define SCDR (PMC + 0x04)
#define SCSR (PMC + 0x08)
#define PCSR (PMC + 0x18)
#define UCKR (PMC + 0x1c)
#define MOR (PMC + 0x20)
#define MCFR (PMC + 0x24)
#define PLLBR (PMC + 0x2c)
#define PCK1 (PMC + 0x44)
#define IER (PMC + 0x60)
#define SR (PMC + 0x68)

#define MOSCS BIT(0)
#define LOCKA BIT(1)
#define LOCKB BIT(2)
#define MCKRDY BIT(3)
#define LOCKU BIT(6)
#define PCK1RDY BIT(9)

/* A period of one second, in the unit of QEMU's clocks. */
#define PERIOD_1HZ (SECOND << 32)

static uint64_t period(QTestState *qts, const char *clock)
{
    g_autofree char *path = g_strconcat("/machine/soc/pmc/", clock, NULL);
    g_autoptr(QDict) reply = qtest_qmp(qts, "{'execute': 'qom-get',"
        "'arguments': {'path': %s, 'property': 'qtest-clock-period'}}", path);

    return qdict_get_int(reply, "return");
}

static void test_presets(void)
{
    static const struct {
        const char *machine;
        uint32_t mcfr;
        uint64_t mck_period;
    } kits[] = {
        { "at91sam9261ek", 0x12328, PERIOD_1HZ / 99328000 },
        /* 2^32 ns * 10^9 / (18432000 * 736 / 51 / 2), rounded down */
        { "at91sam9g10ek", 0x12328, 32293101449 },
        /* The same for 16367660 * 171 / 14 / 2 */
        { "at91sam9263ek", 0x11f38, 42967015368 },
        { "at91sam9rlek", 0x116e3, PERIOD_1HZ / 100000000 },
        { "at91sam9m10g45ek", 0x116e3, PERIOD_1HZ / 400000000 * 3 },
    };

    for (int i = 0; i < ARRAY_SIZE(kits); i++) {
        QTestState *qts = qtest_initf("-M %s", kits[i].machine);

        assert_reg(qts, SR, MOSCS | LOCKA | MCKRDY);
        assert_reg(qts, MCFR, kits[i].mcfr);
        g_assert_cmpuint(period(qts, "mck"), ==, kits[i].mck_period);
        qtest_quit(qts);
    }
}

static void test_master_clock(void)
{
    QTestState *qts = sysc_start("");

    qtest_writel(qts, PMC_MCKR, 0x000);
    g_assert_cmpuint(period(qts, "mck"), ==, PERIOD_1HZ / SLOW_HZ);
    qtest_writel(qts, PMC_MCKR, 0x209);     /* the crystal, by 4, by 4 */
    g_assert_cmpuint(period(qts, "mck"), ==, PERIOD_1HZ / 750000);

    qtest_writel(qts, PMC_MCKR, 0x003);     /* the UTMI PLL */
    g_assert_cmpuint(period(qts, "mck"), ==, 0);
    qtest_writel(qts, IER, LOCKU);
    assert_irq(qts, ID_SYSTEM, false);
    qtest_writel(qts, UCKR, BIT(16));
    assert_irq(qts, ID_SYSTEM, true);
    g_assert_cmpuint(period(qts, "mck"), ==, PERIOD_1HZ / 480000000);

    qtest_writel(qts, PMC_MCKR, 0x002);
    qtest_writel(qts, PMC_PLLAR, 0x20310000);   /* DIV is 0 */
    g_assert_cmpuint(period(qts, "mck"), ==, 0);
    assert_reg(qts, SR, MOSCS | MCKRDY | LOCKU);
    qtest_writel(qts, MOR, 0);
    assert_reg(qts, MCFR, 0);
    assert_bits(qts, SR, MOSCS, 0);

    qtest_system_reset(qts);
    g_assert_cmpuint(period(qts, "mck"), ==, PERIOD_1HZ / 100000000);
    qtest_quit(qts);
}

static void test_gates(void)
{
    QTestState *qts = qtest_init("-M at91sam9261ek");
    const uint64_t mck = PERIOD_1HZ / 99328000;

    g_assert_cmpuint(period(qts, "periph[21]"), ==, 0);
    qtest_writel(qts, PMC_PCER, BIT(21) | BIT(6));
    qtest_writel(qts, PMC_PCDR, BIT(6));
    assert_reg(qts, PCSR, BIT(21));
    g_assert_cmpuint(period(qts, "periph[21]"), ==, mck);
    g_assert_cmpuint(period(qts, "periph[6]"), ==, 0);

    g_assert_cmpuint(period(qts, "system[17]"), ==, 0);
    qtest_writel(qts, SCER, BIT(17));
    g_assert_cmpuint(period(qts, "system[17]"), ==, mck);
    qtest_writel(qts, SCDR, BIT(17) | BIT(0));
    assert_reg(qts, SCSR, BIT(0));
    g_assert_cmpuint(period(qts, "system[17]"), ==, 0);

    /* PLLB at 18.432 MHz * 125 / 24 = 96 MHz: by 2 for USB, by 8 for PCK1. */
    qtest_writel(qts, PLLBR, 0x107c3f18);
    qtest_writel(qts, PCK1, 0x0f);
    qtest_writel(qts, SCER, BIT(6) | BIT(9));
    assert_bits(qts, SR, LOCKB | PCK1RDY, LOCKB | PCK1RDY);
    g_assert_cmpuint(period(qts, "system[6]"), ==, PERIOD_1HZ / 48000000);
    g_assert_cmpuint(period(qts, "system[9]"), ==, PERIOD_1HZ / 12000000);
    qtest_quit(qts);
}

void add_pmc_tests(void)
{
    qtest_add_func("pmc/presets", test_presets);
    qtest_add_func("pmc/master-clock", test_master_clock);
    qtest_add_func("pmc/gates", test_gates);
}
