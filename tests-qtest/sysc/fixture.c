/*
 * A machine for the tests of the AT91SAM9 system peripherals
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"
#include "qobject/qdict.h"

QTestState *sysc_start(const char *options)
{
    return qtest_initf("-M at91sam9rlek -m 16M %s", options);
}

char *sysc_temp_file(const void *data, size_t size)
{
    char *path;
    int fd = g_file_open_tmp("at91-sysc-XXXXXX", &path, NULL);

    g_assert_cmpint(fd, >=, 0);
    g_assert_cmpint(write(fd, data, size), ==, size);
    close(fd);
    return path;
}

static void run_migration(QTestState *qts, const char *command, const char *uri)
{
    bool completed = false;

    qtest_qmp_assert_success(qts, "{'execute': 'migrate-set-capabilities',"
        "'arguments': {'capabilities': [{'capability': 'events',"
        "'state': true}]}}");
    qtest_qmp_assert_success(qts, "{'execute': %s, 'arguments': {'uri': %s}}",
                             command, uri);
    while (!completed) {
        g_autoptr(QDict) event = qtest_qmp_eventwait_ref(qts, "MIGRATION");
        const char *status = qdict_get_str(qdict_get_qdict(event, "data"),
                                           "status");

        g_assert_cmpstr(status, !=, "failed");
        completed = g_str_equal(status, "completed");
    }
}

QTestState *sysc_migrate(QTestState *from, const char *options, int64_t now)
{
    g_autofree char *path = sysc_temp_file("", 0);
    g_autofree char *uri = g_strconcat("file:", path, NULL);
    g_autofree char *incoming = g_strconcat(options, " -incoming defer", NULL);
    QTestState *to;

    qtest_clock_set(from, now);
    run_migration(from, "migrate", uri);
    qtest_quit(from);

    /* The clock of qtest is not part of the migrated state. */
    to = sysc_start(incoming);
    qtest_clock_set(to, now);
    run_migration(to, "migrate-incoming", uri);
    unlink(path);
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
