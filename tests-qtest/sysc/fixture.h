/*
 * A machine for the tests of the AT91SAM9 system peripherals
 *
 * It is the 9RL-EK, which has every block, and whose MCK has a period of
 * exactly 10 ns.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef SYSC_FIXTURE_H
#define SYSC_FIXTURE_H

#include "qemu/bitops.h"
#include "../at91/support.h"

#define SECOND 1000000000LL
#define MCK_NS 10
#define SLOW_HZ 32768

#define AIC 0xfffff000
#define AIC_IPR (AIC + 0x10c)
#define ID_SYSTEM 1

#define PMC 0xfffffc00
#define PMC_PCER (PMC + 0x10)
#define PMC_PCDR (PMC + 0x14)
#define PMC_PLLAR (PMC + 0x28)
#define PMC_MCKR (PMC + 0x30)

#define assert_reg(qts, address, value) \
    g_assert_cmphex(qtest_readl(qts, address), ==, value)

#define assert_bits(qts, address, mask, value) \
    g_assert_cmphex(qtest_readl(qts, address) & (mask), ==, value)

/* Looking at the AIC gives the source no chance to catch up. */
#define assert_irq(qts, id, level) \
    assert_bits(qts, AIC_IPR, BIT(id), (level) ? BIT(id) : 0)

/* The interrupt @id must rise at the time @ns, and no sooner. */
#define assert_irq_rises_at(qts, id, ns) do {   \
    qtest_clock_set(qts, (ns) - 1);             \
    assert_irq(qts, id, false);                 \
    qtest_clock_step(qts, 1);                   \
    assert_irq(qts, id, true);                  \
} while (0)

/* The first nanosecond by which the slow clock has had @cycles cycles. */
static inline int64_t slow_ns(int64_t cycles)
{
    return DIV_ROUND_UP(cycles * SECOND, SLOW_HZ);
}

QTestState *sysc_start(const char *options);

/* Move the machine to a new QEMU, at the virtual time @now. */
QTestState *sysc_migrate(QTestState *from, const char *options, int64_t now);

void add_aic_tests(void);
void add_pio_tests(void);
void add_pit_tests(void);
void add_pmc_tests(void);
void add_reset_tests(void);
void add_rtc_tests(void);
void add_rtt_tests(void);
void add_tc_tests(void);
void add_usart_tests(void);

#endif
