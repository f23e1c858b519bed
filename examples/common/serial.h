/*
 * Text on the DBGU, at the speed that the boot loader set
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_SERIAL_H
#define EXAMPLES_SERIAL_H

/* Knows %s and %u. */
void print(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
