/*
 * A running mini2440, for the tests of the S3C2440
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef S3C24XX_TEST_MINI2440_H
#define S3C24XX_TEST_MINI2440_H

#include "qemu/bitops.h"
#include "tests/qtest/libqtest-single.h"
#include "../at91/support.h"

#define RAM_BASE    0x30000000
#define SRCPND      0x4a000000
#define MPLLCON     0x4c000004
#define CLKCON      0x4c00000c
#define CLKSLOW     0x4c000010
#define CLKDIVN     0x4c000014
#define CAMDIVN     0x4c000018
#define GPCCON      0x56000020

#define HCLK_NS     10
#define PCLK_NS     20

#define assert_register(address, value) \
    g_assert_cmphex(readl(address), ==, value)

/* It is global_qtest until the test ends, with HCLK at 100 MHz. */
void mini2440_start(const char *options);
/* Move the machine's state into a new QEMU, one nanosecond later. */
void mini2440_migrate(void);

/* Whether interrupt @source has been requested since the last call. */
bool take_irq(unsigned source);

#endif
