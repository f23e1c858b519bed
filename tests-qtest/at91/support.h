/*
 * Helpers for the tests of the AT91SAM9 machines
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_TEST_SUPPORT_H
#define AT91_TEST_SUPPORT_H

#include "qemu/units.h"
#include "tests/qtest/libqtest.h"

#define SRAM 0x00300000
#define ROM 0x00400000
#define SDRAM 0x20000000

/* A file with these contents, which is deleted when the test ends. */
const char *temp_file(const void *data, size_t size);

/* Run "migrate" or "migrate-incoming" on a file, until it has completed. */
void run_migration(QTestState *qts, const char *command, const char *path);

uint32_t cpu_register(QTestState *qts, unsigned number);
void assert_memory(QTestState *qts, uint32_t addr, const void *data,
                   size_t size);

/* Start QEMU and quit at once; check its status and its standard error. */
void assert_says(int status, const char *pattern, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Run QEMU until the guest ends it, and return the exit status. */
int run_guest(const char *format, ...) G_GNUC_PRINTF(1, 2);

#endif
