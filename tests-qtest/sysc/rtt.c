/*
 * Tests of the AT91SAM9 Real-time Timer
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"

#define MR 0xfffffd20
#define AR 0xfffffd24
#define VR 0xfffffd28
#define SR 0xfffffd2c

#define ALMIEN BIT(16)
#define RTTINCIEN BIT(17)
#define RTTRST BIT(18)
#define ALMS BIT(0)
#define RTTINC BIT(1)

static void test_alarm(void)
{
    QTestState *qts = sysc_start("");

    assert_reg(qts, MR, SLOW_HZ);
    assert_reg(qts, AR, UINT32_MAX);
    qtest_writel(qts, AR, 99);
    qtest_writel(qts, MR, ALMIEN | SLOW_HZ);
    qtest_clock_step(qts, 5 * SECOND / 2);
    qtest_system_reset(qts);
    qts = sysc_migrate(qts, "", 42 * SECOND);
    assert_reg(qts, VR, 42);
    assert_irq_rises_at(qts, ID_SYSTEM, 100 * SECOND);
    assert_reg(qts, SR, ALMS | RTTINC);
    assert_irq(qts, ID_SYSTEM, false);
    qtest_quit(qts);
}

static void test_increment(void)
{
    QTestState *qts = sysc_start("");

    qtest_writel(qts, MR, RTTRST | RTTINCIEN | 3);
    assert_irq_rises_at(qts, ID_SYSTEM, slow_ns(3));
    qtest_clock_set(qts, 300000 * SECOND);
    assert_reg(qts, VR, 100000U * SLOW_HZ);
    assert_reg(qts, SR, RTTINC);

    /* A prescaler of 0 divides by 65536. */
    qtest_writel(qts, MR, RTTRST | RTTINCIEN);
    assert_irq_rises_at(qts, ID_SYSTEM, 300002 * SECOND);
    assert_reg(qts, VR, 1);
    qtest_quit(qts);
}

void add_rtt_tests(void)
{
    qtest_add_func("rtt/alarm", test_alarm);
    qtest_add_func("rtt/increment", test_increment);
}
