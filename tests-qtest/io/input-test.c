/*
 * The TSADCC and the buttons of the AT91SAM9M10G45-EK
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "kit.h"

#define TSADCC 0xfffb0000
#define TSADCC_ID 20
#define CR (TSADCC + 0x00)
#define MR (TSADCC + 0x04)
#define TRGR (TSADCC + 0x08)
#define CHER (TSADCC + 0x10)
#define SR (TSADCC + 0x1c)
#define IER (TSADCC + 0x24)
#define CDR(n) (TSADCC + 0x30 + 4 * (n))

#define CR_START BIT(1)
#define MR_TOUCH (1 | BIT(6))
#define TRGR_PEN 4
#define TRGR_PERIODIC 5
#define SR_EOC3 BIT(3)
#define SR_PENCNT BIT(20)
#define SR_NOCNT BIT(21)
#define SR_PEN_EVENTS (SR_PENCNT | SR_NOCNT)

#define PMC_PCDR 0xfffffc14
#define PMC_MCKR 0xfffffc30
#define PMC_MOR 0xfffffc20
#define PIOB 0xfffff400

static void test_pen(void)
{
    kit_start("-M at91sam9m10g45ek");
    writel(MR, MR_TOUCH);
    writel(TRGR, TRGR_PEN);
    writel(IER, SR_PEN_EVENTS);
    g_assert_false(irq_pending(TSADCC_ID));

    pen_event(0x4000, POINTER_MAX, true);
    kit_migrate();
    g_assert_true(irq_pending(TSADCC_ID));
    g_assert_cmphex(readl(SR), ==, SR_PENCNT | BIT(17) | BIT(16) | 0xf);
    g_assert_false(irq_pending(TSADCC_ID));
    g_assert_cmpuint(readl(CDR(3)) * 1024 / readl(CDR(2)), ==, 511);
    g_assert_cmpuint(readl(CDR(1)) * 1024 / readl(CDR(0)), ==, 1022);
    g_assert_cmphex(readl(SR) & 0xff, ==, 0);

    /* Quick events are reported in turn. */
    pen_event(0, 0, false);
    pen_event(0, 0, true);
    g_assert_cmphex(readl(SR) & SR_PEN_EVENTS, ==, SR_NOCNT);
    g_assert_cmphex(readl(SR) & SR_PEN_EVENTS, ==, SR_PENCNT);

    /* As a plain ADC, it converts only the enabled channels. */
    kit_reset();
    writel(CHER, BIT(5));
    writel(CR, CR_START);
    g_assert_cmphex(readl(SR), ==, BIT(16) | BIT(5));
}

static void test_periodic_trigger(void)
{
    /* 2 ms: 2000 periods of the 12 MHz crystal divided by (5 + 1) * 2 */
    const int64_t period_ns = 2000000;

    kit_start("-M at91sam9m10g45ek");
    writel(PMC_MOR, 1);
    writel(PMC_MCKR, 1);
    writel(MR, MR_TOUCH | 5 << 8);
    writel(TRGR, 1999 << 16 | TRGR_PERIODIC);
    writel(IER, SR_EOC3);
    clock_step(period_ns / 2);
    for (unsigned i = 0; i < 3; i++) {
        clock_step(period_ns / 2 - 10);
        g_assert_false(irq_pending(TSADCC_ID));
        clock_step(10);
        g_assert_true(irq_pending(TSADCC_ID));
        readl(CDR(3));
        clock_step(period_ns / 2);
    }

    writel(PMC_PCDR, BIT(TSADCC_ID));
    clock_step(2 * period_ns);
    g_assert_false(irq_pending(TSADCC_ID));
}

static void key_event(const char *key, bool down)
{
    qtest_qmp_assert_success(global_qtest,
        "{'execute': 'input-send-event', 'arguments': {'events': ["
        " {'type': 'key', 'data': {'down': %i,"
        "  'key': {'type': 'qcode', 'data': %s}}}]}}", down, key);
}

static void test_buttons(void)
{
    const Pin right_click = { PIOB, 7 };
    const Pin up = { PIOB, 16 };

    kit_start("-M at91sam9m10g45ek");
    key_event("2", true);
    g_assert_false(pin_level(right_click));
    g_assert_true(pin_level(up));

    /* A button stays down, whatever happens to the machine. */
    kit_migrate();
    kit_reset();
    key_event("up", true);
    g_assert_false(pin_level(right_click));
    key_event("2", false);
    g_assert_true(pin_level(right_click));
    g_assert_false(pin_level(up));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/tsadcc/pen", test_pen);
    qtest_add_func("/tsadcc/periodic-trigger", test_periodic_trigger);
    qtest_add_func("/buttons/held", test_buttons);
    return g_test_run();
}
