/*
 * Tests of the AT91SAM9 Real-time Clock
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"

#define RTC 0xfffffe00
#define CR (RTC + 0x00)
#define MR (RTC + 0x04)
#define TIMR (RTC + 0x08)
#define CALR (RTC + 0x0c)
#define TIMALR (RTC + 0x10)
#define CALALR (RTC + 0x14)
#define SR (RTC + 0x18)
#define SCCR (RTC + 0x1c)
#define IER (RTC + 0x20)
#define IDR (RTC + 0x24)
#define VER (RTC + 0x2c)

#define UPDATE_BOTH 3
#define AT_NOON (3 << 8)
#define EACH_MONTH (1 << 16)
#define TWELVE_HOURS 1
#define PM BIT(22)

#define ACKUPD BIT(0)
#define ALARM BIT(1)
#define SECEV BIT(2)
#define TIMEV BIT(3)
#define CALEV BIT(4)
#define NVTIM BIT(0)
#define NVCAL BIT(1)

#define HOUR (3600 * SECOND)

/* All in BCD. */
#define DATE(year, month, day, weekday) \
    ((day) << 24 | (weekday) << 21 | (month) << 16 | \
     ((year) & 0xff) << 8 | (year) >> 8)

/* A Thursday, the fifth day of the week. */
#define START "-rtc base=2008-02-28T23:59:58,clock=vm"

static void test_calendar(void)
{
    QTestState *qts = sysc_start(START);

    assert_reg(qts, TIMR, 0x235958);
    assert_reg(qts, CALR, DATE(0x2008, 0x02, 0x28, 5));
    qtest_writel(qts, CR, AT_NOON | EACH_MONTH);
    qtest_clock_set(qts, 2 * SECOND);
    assert_reg(qts, CALR, DATE(0x2008, 0x02, 0x29, 6));
    assert_reg(qts, SR, SECEV);
    qtest_writel(qts, IER, TIMEV);
    qtest_clock_set(qts, 2 * SECOND + 12 * HOUR - 1);
    assert_irq(qts, ID_SYSTEM, false);
    qtest_clock_step(qts, 1);
    assert_irq(qts, ID_SYSTEM, true);

    qtest_writel(qts, MR, TWELVE_HOURS);
    assert_reg(qts, TIMR, PM | 0x120000);
    qtest_clock_step(qts, (365 * 24 + 13) * HOUR);
    assert_reg(qts, TIMR, 0x010000);
    assert_reg(qts, CALR, DATE(0x2009, 0x03, 0x01, 1));
    assert_reg(qts, SR, SECEV | TIMEV | CALEV);
    qtest_quit(qts);
}

/* The steps that Linux takes, with impossible values on the way. */
static void test_setting(void)
{
    QTestState *qts = sysc_start(START);

    qtest_writel(qts, TIMR, 0x101010);
    qtest_writel(qts, IER, SECEV);
    assert_irq_rises_at(qts, ID_SYSTEM, SECOND);
    qtest_writel(qts, IDR, SECEV);
    qtest_writel(qts, CR, UPDATE_BOTH);
    qtest_writel(qts, IER, ACKUPD);
    assert_irq(qts, ID_SYSTEM, true);
    qtest_writel(qts, SCCR, ACKUPD);
    assert_irq(qts, ID_SYSTEM, false);

    qtest_writel(qts, TIMR, 0x12001a);
    qtest_writel(qts, CALR, DATE(0x2009, 0x02, 0x29, 1));
    assert_reg(qts, VER, NVTIM | NVCAL);
    qtest_writel(qts, CALR, DATE(0x2009, 0x1f, 0x01, 1));
    qtest_clock_step(qts, 5 * SECOND);
    assert_reg(qts, TIMR, 0x235959);
    assert_reg(qts, CALR, DATE(0x2008, 0x02, 0x28, 5));

    qtest_writel(qts, TIMR, 0x235959);
    qtest_writel(qts, CALR, DATE(0x1999, 0x12, 0x31, 7));
    assert_reg(qts, VER, 0);
    qtest_writel(qts, CR, 0);
    qtest_system_reset(qts);
    qts = sysc_migrate(qts, "", 8 * SECOND);
    assert_reg(qts, TIMR, 0x000001);
    assert_reg(qts, CALR, DATE(0x2000, 0x01, 0x01, 1));
    qtest_quit(qts);
}

static void test_alarm(void)
{
    const int64_t alarm_ns = 2 * SECOND + 25 * HOUR + (2 * 60 + 3) * SECOND;
    QTestState *qts = sysc_start(START);

    qtest_writel(qts, TIMALR, 0x818283);    /* 01:02:03 */
    qtest_writel(qts, CALALR, 0x81830000);  /* 1 March */
    qtest_clock_set(qts, alarm_ns - 5 * SECOND);
    qtest_writel(qts, IER, ALARM);
    assert_irq_rises_at(qts, ID_SYSTEM, alarm_ns);

    /* It is noticed even if nobody is looking. */
    qtest_writel(qts, IDR, ALARM);
    qtest_writel(qts, SCCR, ALARM);
    qtest_clock_step(qts, 364 * 24 * HOUR);
    assert_bits(qts, SR, ALARM, 0);
    qtest_clock_step(qts, 2 * 24 * HOUR);
    assert_bits(qts, SR, ALARM, ALARM);
    qtest_quit(qts);
}

void add_rtc_tests(void)
{
    qtest_add_func("rtc/calendar", test_calendar);
    qtest_add_func("rtc/setting", test_setting);
    qtest_add_func("rtc/alarm", test_alarm);
}
