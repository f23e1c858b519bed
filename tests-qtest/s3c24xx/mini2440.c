/*
 * A running mini2440, for the tests of the S3C2440
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "mini2440.h"

/* 2 x (92 + 8) x 12 MHz / ((1 + 2) x 2^1) */
#define MPLL_400_MHZ (92 << 12 | 1 << 4 | 1)

static char *command_line;

static void mini2440_stop(void *unused)
{
    qtest_end();
    g_free(command_line);
}

void mini2440_start(const char *options)
{
    command_line = g_strconcat("-M mini2440 ", options, NULL);
    qtest_start(command_line);
    g_test_queue_destroy(mini2440_stop, NULL);
    writel(MPLLCON, MPLL_400_MHZ);
}

void mini2440_migrate(void)
{
    const char *path = temp_file("", 0);
    int64_t now = clock_step(1);

    run_migration(global_qtest, "migrate", path);
    qtest_end();

    global_qtest = qtest_initf("%s -incoming defer", command_line);
    qtest_clock_set(global_qtest, now);
    run_migration(global_qtest, "migrate-incoming", path);
}

bool take_irq(unsigned source)
{
    bool pending = readl(SRCPND) & BIT(source);

    writel(SRCPND, BIT(source));
    return pending;
}
