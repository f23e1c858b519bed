/*
 * A machine for the tests of the AT91SAM9 system peripherals
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"

QTestState *sysc_start(const char *options)
{
    return qtest_initf("-M at91sam9rlek -m 16M %s", options);
}

QTestState *sysc_migrate(QTestState *from, const char *options, int64_t now)
{
    const char *path = temp_file("", 0);
    g_autofree char *incoming = g_strconcat(options, " -incoming defer", NULL);
    QTestState *to;

    qtest_clock_set(from, now);
    run_migration(from, "migrate", path);
    qtest_quit(from);

    /* The clock of qtest is not part of the migrated state. */
    to = sysc_start(incoming);
    qtest_clock_set(to, now);
    run_migration(to, "migrate-incoming", path);
    return to;
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_aic_tests();
    add_pio_tests();
    add_pit_tests();
    add_pmc_tests();
    add_reset_tests();
    add_rtc_tests();
    add_rtt_tests();
    add_tc_tests();
    add_usart_tests();
    return g_test_run();
}
