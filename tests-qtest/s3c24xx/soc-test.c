/*
 * The S3C2440 peripherals other than the LCD controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bswap.h"
#include "mini2440.h"

#define INTMOD      0x4a000004
#define INTMSK      0x4a000008
#define INTPND      0x4a000010
#define INTOFFSET   0x4a000014
#define SUBSRCPND   0x4a000018
#define INTSUBMSK   0x4a00001c

#define UART(n)     (0x50000000 + (n) * 0x4000)
#define UCON        0x04
#define UFCON       0x08
#define UTRSTAT     0x10
#define UFSTAT      0x18
#define UTXH        0x20
#define URXH        0x24

#define TCFG0       0x51000000
#define TCFG1       0x51000004
#define TCON        0x51000008
#define TCNTB(n)    (0x5100000c + 12 * (n))
#define TCNTO(n)    (TCNTB(n) + ((n) == 4 ? 4 : 8))

#define WTCON       0x53000000
#define WTDAT       0x53000004
#define WTCNT       0x53000008

#define EINTPEND    0x560000a8
#define GSTATUS1    0x560000b0

#define UCON_RX_CPU     0x01
#define UCON_TX_CPU     0x04
#define UCON_LOOPBACK   0x20
#define UCON_TIMEOUT    0x80

enum { CPU_IRQ, CPU_FIQ };

static void set_source(const char *group, int n, int level)
{
    qtest_set_irq_in(global_qtest, "/machine/soc/intc", group, n, level);
}

static void pulse_source(int n)
{
    set_source(NULL, n, 1);
    set_source(NULL, n, 0);
}

static void start_watching_cpu_lines(void)
{
    mini2440_start("");
    qtest_irq_intercept_in(global_qtest, "/machine/soc/cpu");
}

static void acknowledge(int source)
{
    assert_register(INTPND, BIT(source));
    assert_register(INTOFFSET, source);
    writel(SRCPND, BIT(source));
    writel(INTPND, BIT(source));
}

static void test_intc_arbitration(void)
{
    start_watching_cpu_lines();
    pulse_source(20);
    pulse_source(3);
    assert_register(SRCPND, BIT(20) | BIT(3));
    g_assert_false(get_irq(CPU_IRQ));

    writel(INTMSK, 0);
    g_assert_true(get_irq(CPU_IRQ));
    pulse_source(1);
    acknowledge(3);
    acknowledge(1);
    acknowledge(20);
    g_assert_false(get_irq(CPU_IRQ));

    writel(INTMOD, BIT(7));
    pulse_source(7);
    g_assert_true(get_irq(CPU_FIQ));
    g_assert_false(get_irq(CPU_IRQ));
    writel(SRCPND, BIT(7));
    g_assert_false(get_irq(CPU_FIQ));
}

static void test_intc_sub_source(void)
{
    mini2440_start("");
    set_source("sub", 10, 1);
    g_assert_false(take_irq(31));
    writel(INTSUBMSK, ~(1u << 10));

    /* It cannot be cleared while the line is high, nor its parent before it. */
    writel(SUBSRCPND, BIT(10));
    set_source("sub", 10, 0);
    g_assert_true(take_irq(31));
    writel(SUBSRCPND, BIT(10));
    g_assert_true(take_irq(31));
    g_assert_false(take_irq(31));
}

static unsigned tcon_shift(int timer)
{
    return timer ? 4 + 4 * timer : 0;
}

static void start_timer(int timer, uint16_t count, bool auto_reload)
{
    uint32_t reload_bit = timer == 4 ? 4 : 8;

    writel(TCNTB(timer), count);
    writel(TCON, 2 << tcon_shift(timer));
    writel(TCON, (1 | (auto_reload ? reload_bit : 0)) << tcon_shift(timer));
}

/* Time is left just after it, where rounding of the period cannot matter. */
static void assert_irq_after(unsigned source, int64_t ns)
{
    clock_step(ns - 3);
    g_assert_false(take_irq(source));
    clock_step(3);
    g_assert_true(take_irq(source));
}

static void test_timers(void)
{
    mini2440_start("");
    writel(TCFG0, 24 << 8 | 9);
    writel(TCFG1, 0x13210);
    for (int n = 0; n < 5; n++) {
        static const int dividers[] = { 10 * 2, 10 * 4, 25 * 8, 25 * 16,
                                        25 * 4 };
        int64_t tick = dividers[n] * PCLK_NS;

        start_timer(n, 99, true);
        clock_step(40 * tick + tick / 2);
        assert_register(TCNTO(n), 59);

        /* A new count waits for the reload. */
        writel(TCNTB(n), 49);
        assert_irq_after(10 + n, 59 * tick + tick / 2);
        assert_irq_after(10 + n, 50 * tick);
    }
}

static void test_timer_one_shot(void)
{
    const int64_t period = 1000 * 2 * PCLK_NS;

    mini2440_start("");
    start_timer(3, 999, false);
    assert_irq_after(13, period);

    /* Starting another timer does not start this one again. */
    writel(TCON, readl(TCON) | 1);
    clock_step(3 * period);
    g_assert_false(take_irq(13));
    assert_register(TCNTO(3), 0);
}

static void test_timer_gate(void)
{
    uint32_t gates;

    mini2440_start("");
    gates = readl(CLKCON);
    start_timer(4, 999, true);
    clock_step(100 * 2 * PCLK_NS + 5);
    writel(CLKCON, gates & ~(1u << 8));
    clock_step(1000000);
    assert_register(TCNTO(4), 899);
    writel(CLKCON, gates);
    assert_irq_after(14, 900 * 2 * PCLK_NS);
}

/* The fastest clock and the shortest period must not swamp QEMU. */
static void test_timer_flat_out(void)
{
    mini2440_start("");
    writel(MPLLCON, 0xff << 12);
    writel(CLKDIVN, 0);
    start_timer(0, 0, true);
    clock_step(100000000);
    g_assert_true(take_irq(10));
}

static void test_clock_tree(void)
{
    static const struct {
        uint32_t address, value;
        double pclk_mhz;
    } steps[] = {
        { CLKDIVN, 0, 400 },
        { CLKDIVN, 1, 200 },
        { CLKDIVN, 2, 200 },
        { CLKDIVN, 4, 100 },
        { CAMDIVN, BIT(9), 50 },
        { CLKDIVN, 6, 400 / 3.0 },
        { CAMDIVN, BIT(8), 400 / 6.0 },
        { MPLLCON, 0x7f021, 405 / 6.0 },
        { CLKSLOW, BIT(4), 12 / 6.0 },
        { CLKSLOW, BIT(4) | 3, 12 / 6.0 / 6 },
    };

    mini2440_start("");
    for (int i = 0; i < ARRAY_SIZE(steps); i++) {
        writel(steps[i].address, steps[i].value);
        start_timer(4, 59999, false);
        assert_irq_after(14, 60000 * 2 * 1000 / steps[i].pclk_mhz + 1);
    }
}

/* Run @code, which must leave 0x26 in r1 for the exit to count as normal. */
static void assert_guest_succeeds(const uint32_t *code, size_t words)
{
    static const uint32_t exit_code[] = {
        0xe3811802,     /* orr r1, r1, #0x20000 */
        0xe3a00018,     /* mov r0, #0x18 */
        0xef123456,     /* svc 0x123456             SYS_EXIT */
    };
    size_t total = words + ARRAY_SIZE(exit_code);
    g_autofree uint32_t *image = g_new(uint32_t, total);

    for (size_t i = 0; i < total; i++) {
        image[i] = cpu_to_le32(i < words ? code[i] : exit_code[i - words]);
    }
    g_assert_cmpint(run_guest("-M mini2440 -icount shift=0,sleep=off "
                              "-semihosting -kernel %s",
                              temp_file(image, total * 4)), ==, 0);
}

/* The CPU must not go on until timer 0, interrupt 10, has expired. */
static void test_idle(void)
{
    static const uint32_t code[] = {
        0xe3a0044a,     /* mov r0, #0x4a000000 */
        0xe3e01b01,     /* mvn r1, #1 << 10 */
        0xe5801008,     /* str r1, [r0, #8]         unmask timer 0 */
        0xe3a02451,     /* mov r2, #0x51000000 */
        0xe3a01902,     /* mov r1, #0x8000 */
        0xe582100c,     /* str r1, [r2, #12] */
        0xe3a01002,     /* mov r1, #2 */
        0xe5821008,     /* str r1, [r2, #8]         load it */
        0xe3a01001,     /* mov r1, #1 */
        0xe5821008,     /* str r1, [r2, #8]         start it */
        0xe3a0244c,     /* mov r2, #0x4c000000 */
        0xe3a01f41,     /* mov r1, #0x104 */
        0xe582100c,     /* str r1, [r2, #12]        idle */
        0xeaffffff,     /* b .+4 */
        0xe5901014,     /* ldr r1, [r0, #0x14]      INTOFFSET */
        0xe281101c,     /* add r1, r1, #0x26 - 10 */
    };

    assert_guest_succeeds(code, ARRAY_SIZE(code));
}

/* Linux does this, and would die of an abort. */
static void test_register_gap(void)
{
    static const uint32_t code[] = {
        0xe3a00205,     /* mov r0, #0x50000000 */
        0xe580002c,     /* str r0, [r0, #0x2c] */
        0xe3a01026,     /* mov r1, #0x26 */
    };

    assert_guest_succeeds(code, ARRAY_SIZE(code));
}

static void test_uart_fifo(void)
{
    mini2440_start("");
    for (int n = 0; n < 3; n++) {
        writel(UART(n) + UCON, UCON_RX_CPU | UCON_LOOPBACK);
        writel(UART(n) + UFCON, 1 << 4 | 1);
        writel(SUBSRCPND, 7 << 3 * n);
        for (int i = 0; i < 70; i++) {
            g_assert_cmphex(readl(SUBSRCPND) >> 3 * n & 7, ==, i >= 8);
            assert_register(UART(n) + UFSTAT, i < 64 ? i : BIT(6));
            writeb(UART(n) + UTXH, i);
        }
        for (int i = 0; i < 63; i++) {
            g_assert_cmpint(readb(UART(n) + URXH), ==, i);
        }

        /* Only the time-out tells of the last character. */
        writel(SUBSRCPND, 7 << 3 * n);
        g_assert_cmphex(readl(SUBSRCPND) >> 3 * n & 7, ==, 0);
        writel(UART(n) + UCON, UCON_RX_CPU | UCON_TX_CPU | UCON_TIMEOUT);
        g_assert_cmphex(readl(SUBSRCPND) >> 3 * n & 7, ==, 3);

        assert_register(UART(n) + UTRSTAT, 7);
        writel(UART(n) + UFCON, 3);
        assert_register(UART(n) + UTRSTAT, 6);
    }
}

static void test_uart_host(void)
{
    int fd;
    QTestState *qts = qtest_init_with_serial("-M mini2440", &fd);
    char c;

    qtest_writeb(qts, UART(0) + UTXH, 'a');
    g_assert_cmpint(recv(fd, &c, 1, 0), ==, 1);
    g_assert_cmpint(c, ==, 'a');

    g_assert_cmpint(send(fd, "bc", 2, 0), ==, 2);
    for (c = 'b'; c <= 'c'; c++) {
        while (!(qtest_readl(qts, UART(0) + UTRSTAT) & 1)) {
            g_usleep(1000);
        }
        g_assert_cmpint(qtest_readb(qts, UART(0) + URXH), ==, c);
    }
    close(fd);
    qtest_quit(qts);
}

static void test_gpio(void)
{
    mini2440_start("");
    writel(GSTATUS1, 0);
    assert_register(GSTATUS1, 0x32440001);
    writel(EINTPEND, UINT32_MAX);
    assert_register(EINTPEND, 0);
    writel(GPCCON, 0xaaaa02a8);
    assert_register(GPCCON, 0xaaaa02a8);
}

static void test_watchdog(void)
{
    const uint32_t enabled = 4 << 8 | BIT(5) | 1 << 3;
    const int64_t tick = 5 * 32 * PCLK_NS;

    mini2440_start("");
    writel(INTSUBMSK, ~(1u << 13));
    writel(WTDAT, 199);
    writel(WTCNT, 99);
    writel(WTCON, enabled | BIT(2));
    clock_step(50 * tick + 5);
    assert_register(WTCNT, 49);
    writel(WTCNT, 99);
    assert_irq_after(9, 100 * tick);

    writel(GPCCON, 1);
    writel(WTCON, enabled | BIT(0));
    clock_step(199 * tick);
    assert_register(GPCCON, 1);
    clock_step(2 * tick);
    qtest_qmp_eventwait(global_qtest, "RESET");

    assert_register(GPCCON, 0);
    assert_register(WTCON, 0);
    assert_register(SRCPND, 0);
    assert_register(INTSUBMSK, 0x7fff);
    assert_register(MPLLCON, 0x7f021);
    assert_register(CLKDIVN, 5);
}

static void test_migration(void)
{
    mini2440_start("");
    writel(GPCCON, 0x1234);
    writel(UART(1) + UCON, UCON_RX_CPU | UCON_LOOPBACK);
    writeb(UART(1) + UTXH, 'x');
    writel(INTMSK, ~(1u << 5));
    pulse_source(5);
    writel(WTCNT, 9999);
    writel(WTCON, BIT(5));
    start_timer(2, 999, true);
    clock_step(10000 - 1);

    mini2440_migrate();
    assert_register(GPCCON, 0x1234);
    g_assert_cmpint(readb(UART(1) + URXH), ==, 'x');
    acknowledge(5);
    assert_register(WTCNT, 9999 - 10000 / (16 * PCLK_NS));
    assert_irq_after(12, 30000);

    /* The rate of the clock has come along too. */
    writel(TCFG1, 1 << 8);
    start_timer(2, 999, false);
    assert_irq_after(12, 80000);
}

/* Random accesses of every size harm nothing that a reset does not mend. */
static void test_random_accesses(void)
{
    static const struct {
        uint32_t base, size;
    } blocks[] = {
        { SRCPND, 0x24 }, { MPLLCON - 4, 0x20 }, { UART(1), 0x30 },
        { TCFG0, 0x48 }, { WTCON, 0x10 }, { 0x56000000, 0xe0 },
        { 0x4d000000, 0x20 }, { 0x4d000000, 0x68 }, { 0x4d000400, 0x408 },
    };
    g_autoptr(GRand) rand = g_rand_new_with_seed(2440);

    mini2440_start("-M panel=auto -action watchdog=none");
    for (int i = 0; i < 5000; i++) {
        int n = g_rand_int_range(rand, 0, ARRAY_SIZE(blocks));
        uint32_t address = blocks[n].base +
                           g_rand_int_range(rand, 0, blocks[n].size);
        uint32_t value = g_rand_int(rand) >> g_rand_int_range(rand, 0, 32);

        switch (i % 8) {
        case 0:
            writeb(address, readw(address));
            break;
        case 1:
            clock_step(1 + value % 100000);
            break;
        default:
            writel(address & ~3, value);
        }
    }

    qtest_system_reset(global_qtest);
    assert_register(SRCPND, 0);
    start_timer(4, 40499, false);
    assert_irq_after(14, 40500 * 2 * 1000 / 50.625 + 1);
}

static void test_refusals(void)
{
    assert_says(0, "*give an image with -kernel*", "-M mini2440");
    assert_says(1, "*has 64 MiB of RAM; leave out -m*", "-M mini2440 -m 128");
    assert_says(1, "*leave out backlight=on*", "-M mini2440,backlight=on");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/s3c24xx/intc/arbitration", test_intc_arbitration);
    qtest_add_func("/s3c24xx/intc/sub-source", test_intc_sub_source);
    qtest_add_func("/s3c24xx/timers/periodic", test_timers);
    qtest_add_func("/s3c24xx/timers/one-shot", test_timer_one_shot);
    qtest_add_func("/s3c24xx/timers/gate", test_timer_gate);
    qtest_add_func("/s3c24xx/timers/flat-out", test_timer_flat_out);
    qtest_add_func("/s3c24xx/clocks/tree", test_clock_tree);
    qtest_add_func("/s3c24xx/clocks/idle", test_idle);
    qtest_add_func("/s3c24xx/register-gap", test_register_gap);
    qtest_add_func("/s3c24xx/uart/fifo", test_uart_fifo);
    qtest_add_func("/s3c24xx/uart/host", test_uart_host);
    qtest_add_func("/s3c24xx/gpio", test_gpio);
    qtest_add_func("/s3c24xx/watchdog", test_watchdog);
    qtest_add_func("/s3c24xx/migration", test_migration);
    qtest_add_func("/s3c24xx/random-accesses", test_random_accesses);
    qtest_add_func("/s3c24xx/refusals", test_refusals);
    return g_test_run();
}
