/*
 * Tests of the AT91SAM9 Periodic Interval Timer
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"

#define MR 0xfffffd30
#define SR 0xfffffd34
#define PIVR 0xfffffd38
#define PIIR 0xfffffd3c

#define PITEN BIT(24)
#define PITIEN BIT(25)
#define PERIODS(n) ((n) << 20)
#define TICK_NS (16LL * MCK_NS)

static void test_interrupt(void)
{
    QTestState *qts = sysc_start("");

    assert_reg(qts, MR, 0xfffff);
    qtest_writel(qts, MR, PITEN | PITIEN | 99);
    assert_irq_rises_at(qts, ID_SYSTEM, 100 * TICK_NS);

    /* A late handler learns what it missed, and the timer does not drift. */
    qtest_clock_set(qts, 342 * TICK_NS);
    assert_reg(qts, PIIR, PERIODS(3) | 42);
    assert_reg(qts, SR, 1);
    assert_reg(qts, PIVR, PERIODS(3) | 42);
    assert_reg(qts, SR, 0);
    qts = sysc_migrate(qts, "", 350 * TICK_NS);
    assert_irq_rises_at(qts, ID_SYSTEM, 400 * TICK_NS);
    qtest_quit(qts);
}

/* Boot loaders use PIIR as one 32-bit counter. */
static void test_free_running(void)
{
    QTestState *qts = sysc_start("");

    qtest_writel(qts, MR, PITEN | 0xfffff);
    qtest_clock_step(qts, 0x123456789 * TICK_NS);
    assert_reg(qts, PIIR, 0x23456789);
    assert_irq(qts, ID_SYSTEM, false);
    qtest_quit(qts);
}

static void test_stops_at_end_of_period(void)
{
    QTestState *qts = sysc_start("");

    qtest_writel(qts, MR, PITEN | 99);
    qtest_clock_step(qts, 30 * TICK_NS);
    qtest_writel(qts, MR, 99);
    qtest_clock_step(qts, 69 * TICK_NS);
    assert_reg(qts, PIIR, 99);
    qtest_clock_step(qts, 555 * TICK_NS);
    assert_reg(qts, PIIR, PERIODS(1));
    qtest_quit(qts);
}

static void test_clock_changes(void)
{
    QTestState *qts = sysc_start("");
    uint32_t pllar = qtest_readl(qts, PMC_PLLAR);

    qtest_writel(qts, MR, PITEN | PITIEN | 99);
    qtest_clock_step(qts, 40 * TICK_NS);
    qtest_writel(qts, PMC_PLLAR, 0x20000000);
    qtest_clock_step(qts, SECOND);
    assert_reg(qts, PIIR, 40);
    qtest_writel(qts, PMC_MCKR, 0x202);     /* half the speed */
    qtest_writel(qts, PMC_PLLAR, pllar);
    assert_irq_rises_at(qts, ID_SYSTEM, SECOND + (40 + 2 * 60) * TICK_NS);
    qtest_quit(qts);
}

/* With a wake-up for each period, this would never end. */
static void test_shortest_period(void)
{
    QTestState *qts = sysc_start("");

    qtest_writel(qts, MR, PITEN | PITIEN);
    assert_irq_rises_at(qts, ID_SYSTEM, TICK_NS);
    qtest_clock_step(qts, (1LL << 40) * TICK_NS);
    assert_reg(qts, PIVR, PERIODS(1));
    qtest_quit(qts);
}

void add_pit_tests(void)
{
    qtest_add_func("pit/interrupt", test_interrupt);
    qtest_add_func("pit/free-running", test_free_running);
    qtest_add_func("pit/stops-at-end-of-period", test_stops_at_end_of_period);
    qtest_add_func("pit/clock-changes", test_clock_changes);
    qtest_add_func("pit/shortest-period", test_shortest_period);
}
