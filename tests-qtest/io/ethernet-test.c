/*
 * The MACB of the AT91SAM9263-EK and the DM9000 of the AT91SAM9261-EK
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "kit.h"

#define NIC " -nic user,id=net,restrict=on,ipv6=off,mac=02:00:00:00:00:01"
#define STATION "\x02\x00\x00\x00\x00\x01"
#define STRANGER "\x02\x00\x00\x00\x00\x02"
#define BROADCAST "\xff\xff\xff\xff\xff\xff"
#define MULTICAST "\x01\x00\x5e\x00\x00\x01"
#define GATEWAY_IP "\x0a\x00\x02\x02"

#define MACB 0xfffbc000
#define MACB_ID 21
#define NCR (MACB + 0x00)
#define NCFGR (MACB + 0x04)
#define TSR (MACB + 0x14)
#define RBQP (MACB + 0x18)
#define TBQP (MACB + 0x1c)
#define RSR (MACB + 0x20)
#define ISR (MACB + 0x24)
#define IER (MACB + 0x28)
#define MAN (MACB + 0x34)
#define HRT (MACB + 0x94)
#define SA1B (MACB + 0x98)
#define SA1T (MACB + 0x9c)

#define NCR_LOOPBACK BIT(1)
#define NCR_ENABLE (BIT(2) | BIT(3))
#define NCR_TSTART BIT(9)
#define NCFGR_MTI BIT(6)
#define NCFGR_OFFSET_2 (2 << 14)
#define TSR_BEX BIT(4)
#define RSR_BNA BIT(0)
#define ISR_RCOMP BIT(1)
#define ISR_TXUBR BIT(3)
#define ISR_TCOMP BIT(7)
#define ISR_HRESP BIT(11)
#define RX_USED BIT(0)
#define RX_WRAP BIT(1)
#define RX_SOF BIT(14)
#define RX_EOF BIT(15)
#define RX_ADDRESS1 BIT(26)
#define TX_LAST BIT(15)
#define TX_WRAP BIT(30)
#define TX_USED BIT(31)

#define RX_RING SDRAM
#define TX_RING (SDRAM + 0x100)
#define RX_BUFFERS (SDRAM + 0x1000)
#define TX_BUFFER (SDRAM + 0x2000)
#define RX_DESCRIPTORS 3

#define DM_INDEX 0x30000000
#define DM_DATA 0x30000004
#define DM_NCR 0x00
#define DM_NSR 0x01
#define DM_TCR 0x02
#define DM_RCR 0x05
#define DM_EPCR 0x0b
#define DM_EPAR 0x0c
#define DM_EPDRH 0x0e
#define DM_MAR 0x16
#define DM_PIDH 0x2b
#define DM_MRCMDX 0xf0
#define DM_MRCMD 0xf2
#define DM_MWCMD 0xf8
#define DM_TXPLL 0xfc
#define DM_TXPLH 0xfd
#define DM_ISR 0xfe
#define DM_IMR 0xff

/* Who has the gateway's address? The reply has it at this offset. */
#define ARP_SENDER_IP 28
static const char arp_request[42] =
    BROADCAST STATION "\x08\x06" "\x00\x01\x08\x00\x06\x04\x00\x01"
    STATION "\x0a\x00\x02\x0f" "\x00\x00\x00\x00\x00\x00" GATEWAY_IP;

static uint8_t *frame_to(const char *destination, size_t size)
{
    return memcpy(test_pattern(size + 1), destination, 6);
}

static void macb_start(uint32_t control)
{
    kit_start("-M at91sam9263ek" NIC);
    for (unsigned i = 0; i < RX_DESCRIPTORS; i++) {
        writel(RX_RING + 8 * i,
               RX_BUFFERS + 128 * i + (i == RX_DESCRIPTORS - 1 ? RX_WRAP : 0));
    }
    writel(RBQP, RX_RING);
    writel(TBQP, TX_RING);
    writel(SA1B, ldl_le_p(STATION));
    writel(SA1T, lduw_le_p(&STATION[4]));
    writel(NCR, NCR_ENABLE | control);
}

/* Send a frame from two buffers, which fill the ring. */
static void macb_send(const void *frame, size_t size)
{
    memwrite(TX_BUFFER, frame, size);
    writel(TX_RING, TX_BUFFER);
    writel(TX_RING + 4, 14);
    writel(TX_RING + 8, TX_BUFFER + 14);
    writel(TX_RING + 12, TX_WRAP | TX_LAST | (size - 14));
    writel(NCR, readl(NCR) | NCR_TSTART);
}

static uint16_t macb_phy_read(unsigned phy, unsigned reg)
{
    writel(MAN, 0x60020000 | phy << 23 | reg << 18);
    return readl(MAN);
}

static void test_macb_arp(void)
{
    macb_start(0);
    writel(IER, ISR_RCOMP);
    kit_migrate();
    macb_send(arp_request, sizeof(arp_request));
    g_assert_true(readl(TX_RING + 4) & TX_USED);
    g_assert_true(irq_pending(MACB_ID));
    g_assert_cmphex(readl(ISR), ==, ISR_RCOMP | ISR_TCOMP | ISR_TXUBR);
    g_assert_false(irq_pending(MACB_ID));
    g_assert_cmphex(readl(RX_RING), ==, RX_BUFFERS | RX_USED);
    assert_memory(global_qtest, RX_BUFFERS + ARP_SENDER_IP, GATEWAY_IP, 4);

    g_assert_cmphex(macb_phy_read(0, 2), ==, 0x0181);
    g_assert_cmphex(macb_phy_read(1, 2), ==, 0xffff);
    g_assert_true(macb_phy_read(0, 1) & BIT(2));
    g_free(qtest_hmp(global_qtest, "set_link net off"));
    g_assert_false(macb_phy_read(0, 1) & BIT(2));
}

static void test_macb_receive(void)
{
    const uint8_t *frame = frame_to(STATION, 200);

    macb_start(NCR_LOOPBACK);
    writel(NCFGR, NCFGR_OFFSET_2 | NCFGR_MTI);
    macb_send(frame_to(STRANGER, 60), 60);
    macb_send(frame_to(MULTICAST, 60), 60);
    g_assert_cmphex(readl(RBQP), ==, RX_RING);

    macb_send(frame, 200);
    assert_memory(global_qtest, RX_BUFFERS + 2, frame, 200);
    g_assert_cmphex(readl(RX_RING + 4), ==, RX_SOF | 2 << 12);
    g_assert_cmphex(readl(RX_RING + 12), ==, RX_ADDRESS1 | RX_EOF | 204);

    /* Bits 0, 17, 18, 19, 20, 22 and 40 fold, modulo 6, to 1, 2 and 5. */
    writel(HRT, BIT(0x26 - 32));
    macb_send(frame_to(MULTICAST, 60), 60);
    g_assert_true(readl(RX_RING + 16) & RX_USED);

    /* The ring has wrapped, and is full. */
    g_assert_false(readl(RSR) & RSR_BNA);
    macb_send(frame_to(BROADCAST, 60), 60);
    g_assert_true(readl(RSR) & RSR_BNA);
    assert_memory(global_qtest, RX_BUFFERS + 2, frame, 200);
}

static void test_macb_bad_rings(void)
{
    macb_start(0);

    /* A frame without end */
    writel(TX_RING, TX_BUFFER);
    writel(TX_RING + 4, TX_WRAP);
    writel(NCR, NCR_ENABLE | NCR_TSTART);
    g_assert_true(readl(TSR) & TSR_BEX);

    /* A ring in the MAC's own registers */
    writel(TBQP, MACB);
    writel(NCR, NCR_ENABLE | NCR_TSTART);
    g_assert_true(readl(ISR) & ISR_HRESP);
}

static void dm_write(uint8_t reg, uint8_t value)
{
    writeb(DM_INDEX, reg);
    writeb(DM_DATA, value);
}

static uint8_t dm_read(uint8_t reg)
{
    writeb(DM_INDEX, reg);
    return readb(DM_DATA);
}

static void dm_start(uint8_t control)
{
    kit_start("-M at91sam9261ek" NIC);
    dm_write(DM_NCR, BIT(0));
    g_assert_cmphex(dm_read(DM_NCR), ==, 0);
    g_assert_cmphex(dm_read(DM_PIDH), ==, 0x90);
    dm_write(DM_NCR, control);
    dm_write(DM_IMR, BIT(7) | BIT(0));
    dm_write(DM_RCR, BIT(0));
}

static void dm_send(const void *frame, size_t size)
{
    writeb(DM_INDEX, DM_MWCMD);
    for (size_t i = 0; i < size; i += 2) {
        writew(DM_DATA, lduw_le_p(frame + i));
    }
    dm_write(DM_TXPLL, size);
    dm_write(DM_TXPLH, size >> 8);
    dm_write(DM_TCR, BIT(0));
}

/* Returns the size with the checksum, or 0 if no frame is waiting. */
static size_t dm_receive(uint8_t *frame)
{
    size_t size;

    if (dm_read(DM_MRCMDX) != 1) {
        return 0;
    }
    writeb(DM_INDEX, DM_MRCMD);
    readw(DM_DATA);
    size = readw(DM_DATA);
    for (size_t i = 0; i < size; i += 2) {
        stw_le_p(frame + i, readw(DM_DATA));
    }
    return size;
}

static void test_dm9000_arp(void)
{
    const Pin interrupt = { 0xfffff800, 11 };
    uint8_t reply[2048];

    dm_start(0);
    g_assert_false(pin_level(interrupt));
    dm_send(arp_request, sizeof(arp_request));
    kit_migrate();
    g_assert_cmphex(dm_read(DM_NSR), ==, BIT(6) | BIT(2));
    g_assert_true(pin_level(interrupt));
    g_assert_cmphex(dm_read(DM_ISR), ==, 3);
    dm_write(DM_ISR, 1);
    g_assert_false(pin_level(interrupt));
    g_assert_cmpuint(dm_receive(reply), >=, 64);
    g_assert_cmpmem(reply + ARP_SENDER_IP, 4, GATEWAY_IP, 4);
    g_assert_cmpuint(dm_receive(reply), ==, 0);

    /* The PHY has settled on 100 Mbit/s, full duplex. */
    dm_write(DM_EPAR, 0x40 | 17);
    dm_write(DM_EPCR, 0x0c);
    g_assert_cmphex(dm_read(DM_EPDRH), ==, 0x80);
}

static void test_dm9000_rings(void)
{
    const size_t size = 1501;
    const uint8_t *frame = frame_to(STATION, size);
    uint8_t reply[2048];

    dm_start(BIT(1));
    dm_send(frame_to(STRANGER, 60), 60);
    dm_send(frame_to(BROADCAST, 60), 60);
    g_assert_cmpuint(dm_receive(reply), ==, 0);
    dm_write(DM_MAR + 7, BIT(7));
    dm_send(frame_to(BROADCAST, 20), 20);
    g_assert_cmpuint(dm_receive(reply), ==, 64);

    /* Nine of these go round both rings. */
    for (unsigned i = 0; i < 9; i++) {
        dm_send(frame, size);
        g_assert_cmpuint(dm_receive(reply), ==, size + 4);
        g_assert_cmpmem(reply, size, frame, size);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/macb/arp", test_macb_arp);
    qtest_add_func("/macb/receive", test_macb_receive);
    qtest_add_func("/macb/bad-rings", test_macb_bad_rings);
    qtest_add_func("/dm9000/arp", test_dm9000_arp);
    qtest_add_func("/dm9000/rings", test_dm9000_rings);
    return g_test_run();
}
