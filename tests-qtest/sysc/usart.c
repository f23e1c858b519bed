/*
 * Tests of the AT91SAM9 Debug Unit and USART, and of the PDC through them
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"
#include "qemu/sockets.h"

#define DBGU 0xfffff200
#define USART 0xfffb0000
#define ID_USART 6

#define CR 0x00
#define IER 0x08
#define IDR 0x0c
#define IMR 0x10
#define CSR 0x14
#define RHR 0x18
#define THR 0x1c
#define BRGR 0x20
#define RTOR 0x24
#define CIDR 0x40
#define NAME 0xf0
#define RPR 0x100
#define RCR 0x104
#define TPR 0x108
#define TCR 0x10c
#define RNPR 0x110
#define RNCR 0x114
#define TNPR 0x118
#define TNCR 0x11c
#define PTCR 0x120
#define PTSR 0x124

#define RXEN BIT(4)
#define TXEN BIT(6)
#define TXDIS BIT(7)
#define STTTO BIT(11)
#define RETTO BIT(15)

#define RXRDY BIT(0)
#define TXRDY BIT(1)
#define ENDRX BIT(3)
#define ENDTX BIT(4)
#define TIMEOUT BIT(8)
#define TXEMPTY BIT(9)
#define TXBUFE BIT(11)
#define RXBUFF BIT(12)

#define RXTEN BIT(0)
#define TXTEN BIT(8)

/* A machine whose serial port number @port is the far end of *@fd. */
static QTestState *start(int port, int *fd)
{
    g_autofree char *options = NULL;
    QTestState *qts;
    int pair[2];

    g_assert_no_errno(socketpair(AF_UNIX, SOCK_STREAM, 0, pair));
    options = g_strdup_printf("-chardev socket,id=line,fd=%d %s "
                              "-serial chardev:line", pair[1],
                              port ? "-serial null" : "");
    qts = sysc_start(options);
    close(pair[1]);
    *fd = pair[0];
    qtest_writel(qts, PMC_PCER, BIT(ID_USART));
    return qts;
}

static void send_text(int fd, const char *text)
{
    g_assert_cmpint(write(fd, text, strlen(text)), ==, strlen(text));
}

/* Transmission takes no time, so everything has arrived by now. */
static void assert_received(int fd, const void *data, size_t size)
{
    char buf[64];
    ssize_t count = recv(fd, buf, sizeof(buf), MSG_DONTWAIT);

    g_assert_cmpmem(buf, MAX(count, 0), data, size);
}

static void wait_for(QTestState *qts, uint32_t address, uint32_t mask,
                     uint32_t value)
{
    int64_t give_up = g_get_monotonic_time() + 60 * G_USEC_PER_SEC;

    while ((qtest_readl(qts, address) & mask) != value) {
        g_assert_cmpint(g_get_monotonic_time(), <, give_up);
    }
}

static void test_debug_unit(void)
{
    int fd;
    QTestState *qts = start(0, &fd);

    assert_reg(qts, DBGU + CIDR, 0x019b03a0);
    assert_reg(qts, DBGU + NAME, 0x44424755);
    assert_reg(qts, DBGU + BRGR, 54);
    assert_bits(qts, DBGU + CSR, RXRDY | TXRDY | TXEMPTY, TXRDY | TXEMPTY);
    qtest_writeb(qts, DBGU + THR, 'a');
    qtest_writel(qts, DBGU + IER, RXRDY | TXRDY);
    assert_irq(qts, ID_SYSTEM, true);
    qtest_writel(qts, DBGU + CR, TXDIS);
    assert_irq(qts, ID_SYSTEM, false);
    qtest_writeb(qts, DBGU + THR, 'b');
    assert_received(fd, "a", 1);

    qtest_writel(qts, DBGU + IDR, TXRDY);
    assert_reg(qts, DBGU + IMR, RXRDY);
    send_text(fd, "xyz");
    for (char c = 'x'; c <= 'z'; c++) {
        wait_for(qts, AIC_IPR, BIT(ID_SYSTEM), BIT(ID_SYSTEM));
        g_assert_cmpint(qtest_readb(qts, DBGU + RHR), ==, c);
    }
    assert_irq(qts, ID_SYSTEM, false);
    qtest_quit(qts);
    close(fd);
}

static void test_pdc_transmit(void)
{
    int fd;
    QTestState *qts = start(1, &fd);

    assert_reg(qts, USART + NAME, 0x55534152);
    qtest_memwrite(qts, SDRAM, "one two", 7);
    qtest_writel(qts, USART + TPR, SDRAM + 4);
    qtest_writel(qts, USART + TCR, 3);
    qtest_writel(qts, USART + TNPR, SDRAM);
    qtest_writel(qts, USART + TNCR, 4);
    qtest_writel(qts, USART + PTCR, TXTEN);
    assert_reg(qts, USART + PTSR, TXTEN);
    assert_bits(qts, USART + CSR, ENDTX | TXBUFE, 0);
    qtest_writel(qts, USART + CR, TXEN);
    assert_received(fd, "twoone ", 7);
    assert_bits(qts, USART + CSR, ENDTX | TXBUFE, ENDTX | TXBUFE);
    assert_reg(qts, USART + TPR, SDRAM + 4);
    qtest_quit(qts);
    close(fd);
}

static void test_pdc_cannot_reach_registers(void)
{
    int fd;
    QTestState *qts = start(1, &fd);

    qtest_writel(qts, USART + CR, RXEN | TXEN);
    qtest_writel(qts, USART + PTCR, RXTEN | TXTEN);
    qtest_writel(qts, USART + TPR, DBGU + CIDR);
    qtest_writel(qts, USART + TCR, 4);
    assert_received(fd, "\0\0\0\0", 4);

    qtest_writel(qts, USART + RPR, USART + THR);
    qtest_writel(qts, USART + RCR, 1);
    send_text(fd, "x");
    wait_for(qts, USART + CSR, RXBUFF, RXBUFF);
    assert_received(fd, "", 0);
    qtest_quit(qts);
    close(fd);
}

/* As Linux receives: two buffers, and a time-out for what is left over. */
static void test_pdc_receive_with_timeout(void)
{
    const int64_t timeout_ns = 20 * 54 * 16 * MCK_NS;
    char buf[5];
    int fd;
    QTestState *qts = start(1, &fd);

    qtest_writel(qts, USART + BRGR, 54);
    qtest_writel(qts, USART + RTOR, 20);
    qtest_writel(qts, USART + RPR, SDRAM + 2);
    qtest_writel(qts, USART + RCR, 3);
    qtest_writel(qts, USART + RNPR, SDRAM);
    qtest_writel(qts, USART + RNCR, 8);
    qtest_writel(qts, USART + PTCR, RXTEN);
    qtest_writel(qts, USART + IER, TIMEOUT);
    qtest_writel(qts, USART + CR, RXEN | STTTO);
    qtest_clock_step(qts, SECOND);
    assert_irq(qts, ID_USART, false);

    send_text(fd, "abcde");
    wait_for(qts, USART + RCR, 0xffff, 6);
    qts = sysc_migrate(qts, "", SECOND + 1000);
    qtest_memread(qts, SDRAM, buf, sizeof(buf));
    g_assert_cmpmem(buf, sizeof(buf), "deabc", 5);
    assert_bits(qts, USART + CSR, RXRDY | ENDRX | RXBUFF, ENDRX);
    qtest_writel(qts, USART + RNCR, 8);
    assert_bits(qts, USART + CSR, ENDRX, 0);

    assert_irq_rises_at(qts, ID_USART, SECOND + timeout_ns);
    qtest_writel(qts, USART + CR, STTTO | RETTO);
    assert_irq_rises_at(qts, ID_USART, SECOND + 2 * timeout_ns);
    qtest_quit(qts);
    close(fd);
}

void add_usart_tests(void)
{
    qtest_add_func("usart/debug-unit", test_debug_unit);
    qtest_add_func("usart/pdc-transmit", test_pdc_transmit);
    qtest_add_func("usart/pdc-cannot-reach-registers",
                   test_pdc_cannot_reach_registers);
    qtest_add_func("usart/pdc-receive-with-timeout",
                   test_pdc_receive_with_timeout);
}
