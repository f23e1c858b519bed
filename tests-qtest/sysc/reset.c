/*
 * Tests of the AT91SAM9 reset controller, watchdog and shutdown controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"
#include "qemu/bswap.h"
#include "qobject/qdict.h"

#define RSTC_CR 0xfffffd00
#define RSTC_SR 0xfffffd04
#define RSTC_MR 0xfffffd08
#define SHDWC_CR 0xfffffd10
#define WDT_CR 0xfffffd40
#define WDT_MR 0xfffffd44
#define WDT_SR 0xfffffd48
#define GPBR 0xfffffd60
#define SMC_SETUP1 0xffffec10

#define KEY 0xa5000000
#define PROCRST BIT(0)
#define PERRST BIT(2)
#define EXTRST BIT(3)

/* RSTC_SR after each kind of reset. */
#define AFTER_POWER_ON 0x10000
#define AFTER_WATCHDOG 0x10200
#define AFTER_SOFTWARE 0x10300
#define AFTER_BUTTON 0x10400

#define WDFIEN BIT(12)
#define WDDIS BIT(15)
#define WDD(n) ((n) << 16)
#define WDUNF BIT(0)
#define WDERR BIT(1)
#define WDT_TICK_NS (SECOND / 256)

#define BRANCH_TO_SELF 0xeafffffe
#define SIZE_VECTOR 5

static void test_software_reset(void)
{
    QTestState *qts = sysc_start("");
    uint32_t setup = qtest_readl(qts, SMC_SETUP1);

    qtest_writel(qts, GPBR, 0x12345678);
    qtest_writeb(qts, GPBR + 1, 0xab);
    qtest_writel(qts, SMC_SETUP1, setup ^ 1);
    qtest_writel(qts, RSTC_MR, KEY | 0xd01);
    qtest_writel(qts, RSTC_MR, 0);
    qtest_writel(qts, RSTC_CR, PROCRST | PERRST);
    qtest_writel(qts, RSTC_CR, KEY | EXTRST);
    qts = sysc_migrate(qts, "", 1);
    assert_reg(qts, RSTC_SR, AFTER_POWER_ON);
    assert_reg(qts, SMC_SETUP1, setup ^ 1);

    qtest_writel(qts, RSTC_CR, KEY | PROCRST | PERRST);
    qtest_qmp_eventwait(qts, "RESET");
    assert_reg(qts, RSTC_SR, AFTER_SOFTWARE);
    assert_reg(qts, SMC_SETUP1, setup);
    assert_reg(qts, RSTC_MR, 0xd01);
    assert_reg(qts, GPBR, 0x1234ab78);
    qtest_system_reset(qts);
    assert_reg(qts, RSTC_SR, AFTER_BUTTON);
    qtest_quit(qts);
}

static void test_shutdown(void)
{
    QTestState *qts = sysc_start("-no-shutdown");
    g_autoptr(QDict) status = NULL;

    qtest_writel(qts, SHDWC_CR, 1);
    status = qtest_qmp_assert_success_ref(qts, "{'execute': 'query-status'}");
    g_assert_true(qdict_get_bool(status, "running"));
    qtest_writel(qts, SHDWC_CR, KEY | 1);
    qtest_qmp_eventwait(qts, "SHUTDOWN");
    qtest_quit(qts);
}

static void test_watchdog_preset_off(void)
{
    QTestState *qts = sysc_start("");

    qtest_writel(qts, WDT_MR, 0x3fff2001);
    assert_bits(qts, WDT_MR, WDDIS, WDDIS);
    qtest_clock_step(qts, 100 * SECOND);
    assert_reg(qts, WDT_SR, 0);
    assert_reg(qts, RSTC_SR, AFTER_POWER_ON);
    qtest_quit(qts);
}

/* Only a machine that boots from flash finds the watchdog running. */
static char *bootable_flash_options(void)
{
    uint32_t vectors[128];

    for (int i = 0; i < ARRAY_SIZE(vectors); i++) {
        stl_le_p(&vectors[i],
                 i == SIZE_VECTOR ? sizeof(vectors) : BRANCH_TO_SELF);
    }
    return g_strconcat("-drive if=mtd,index=1,format=raw,file=",
                       temp_file(vectors, sizeof(vectors)), NULL);
}

static void test_watchdog_reset(void)
{
    g_autofree char *options = bootable_flash_options();
    QTestState *qts = sysc_start(options);

    assert_reg(qts, WDT_MR, 0x3fff2fff);
    qtest_clock_set(qts, 10 * SECOND);
    qtest_writel(qts, WDT_CR, KEY | 1);
    qts = sysc_migrate(qts, options, 11 * SECOND);
    qtest_writel(qts, WDT_CR, 1);
    qtest_clock_set(qts, 26 * SECOND - 1);
    assert_reg(qts, WDT_SR, 0);
    assert_reg(qts, RSTC_SR, AFTER_POWER_ON);
    qtest_clock_step(qts, 1);
    qtest_qmp_eventwait(qts, "RESET");
    assert_reg(qts, RSTC_SR, AFTER_WATCHDOG);
    qtest_quit(qts);
}

static void test_watchdog_interrupt(void)
{
    g_autofree char *options = bootable_flash_options();
    QTestState *qts = sysc_start(options);

    qtest_writel(qts, WDT_MR, WDFIEN | WDD(4) | 9);
    qtest_writel(qts, WDT_MR, WDDIS);
    assert_irq_rises_at(qts, ID_SYSTEM, 10 * WDT_TICK_NS);
    assert_reg(qts, WDT_SR, WDUNF);

    /* It may be fed once the counter is down from 9 to 4. */
    qtest_clock_step(qts, 5 * WDT_TICK_NS);
    qtest_writel(qts, WDT_CR, KEY | 1);
    assert_irq(qts, ID_SYSTEM, false);
    qtest_clock_step(qts, 5 * WDT_TICK_NS - 1);
    qtest_writel(qts, WDT_CR, KEY | 1);
    assert_irq(qts, ID_SYSTEM, true);
    assert_reg(qts, WDT_SR, WDERR);
    qtest_quit(qts);
}

void add_reset_tests(void)
{
    qtest_add_func("reset/software-reset", test_software_reset);
    qtest_add_func("reset/shutdown", test_shutdown);
    qtest_add_func("reset/watchdog-preset-off", test_watchdog_preset_off);
    qtest_add_func("reset/watchdog-reset", test_watchdog_reset);
    qtest_add_func("reset/watchdog-interrupt", test_watchdog_interrupt);
}
