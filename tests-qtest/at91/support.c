/*
 * Helpers for the tests of the AT91SAM9 machines
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qobject/qdict.h"
#include "support.h"

static void delete_file(void *path)
{
    unlink(path);
    g_free(path);
}

const char *temp_file(const void *data, size_t size)
{
    char *path;
    int fd = g_file_open_tmp("at91-test-XXXXXX", &path, NULL);

    g_assert_cmpint(fd, >=, 0);
    g_assert_cmpint(write(fd, data, size), ==, size);
    close(fd);
    g_test_queue_destroy(delete_file, path);
    return path;
}

void run_migration(QTestState *qts, const char *command, const char *path)
{
    g_autofree char *uri = g_strconcat("file:", path, NULL);

    qtest_qmp_assert_success(qts, "{'execute': 'migrate-set-capabilities', "
        "'arguments': {'capabilities': [{'capability': 'events', "
        "'state': true}]}}");
    qtest_qmp_assert_success(qts, "{'execute': %s, 'arguments': {'uri': %s}}",
                             command, uri);
    for (bool done = false; !done;) {
        g_autoptr(QDict) event = qtest_qmp_eventwait_ref(qts, "MIGRATION");
        const char *status = qdict_get_str(qdict_get_qdict(event, "data"),
                                           "status");

        g_assert_cmpstr(status, !=, "failed");
        done = g_str_equal(status, "completed");
    }
}

uint32_t cpu_register(QTestState *qts, unsigned number)
{
    g_autofree char *text = qtest_hmp(qts, "info registers");
    g_autofree char *label = g_strdup_printf("R%02u=", number);
    const char *found = strstr(text, label);

    g_assert_nonnull(found);
    return g_ascii_strtoull(found + strlen(label), NULL, 16);
}

void assert_memory(QTestState *qts, uint32_t addr, const void *data,
                   size_t size)
{
    g_autofree void *found = g_malloc(size);

    qtest_bufread(qts, addr, found, size);
    g_assert_cmpmem(found, size, data, size);
}

/* Run a shell script, in which "qemu" takes the arguments of @format too. */
G_GNUC_PRINTF(3, 0)
static int run_qemu(const char *script, char **errors, const char *format,
                    va_list args)
{
    g_autofree char *options = g_strdup_vprintf(format, args);
    g_autofree char *command = g_strdup_printf(
        "qemu() { timeout 60 \"$QTEST_QEMU_BINARY\" -display none %s \"$@\"; }"
        "; %s", options, script);
    const char *argv[] = { "/bin/sh", "-c", command, NULL };
    int status;

    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL,
                               G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL,
                               errors, &status, NULL));
    g_assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

void assert_says(int status, const char *pattern, const char *format, ...)
{
    g_autofree char *errors = NULL;
    va_list args;
    int found;

    va_start(args, format);
    found = run_qemu("echo quit | qemu -S -monitor stdio", &errors, format,
                     args);
    va_end(args);

    if (!g_pattern_match_simple(pattern, errors)) {
        g_assert_cmpstr(errors, ==, pattern);
    }
    g_assert_cmpint(found, ==, status);
}

int run_guest(const char *format, ...)
{
    va_list args;
    int status;

    va_start(args, format);
    status = run_qemu("qemu", NULL, format, args);
    va_end(args);
    return status;
}
