/*
 * The DMAC of the AT91SAM9G45, and SD cards through the CPU, PDC and DMAC
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/timer.h"
#include "kit.h"

#define DMAC 0xffffec00
#define DMAC_ID 21
#define DMAC_EN (DMAC + 0x04)
#define EBCIER (DMAC + 0x18)
#define EBCISR (DMAC + 0x24)
#define CHER (DMAC + 0x28)
#define CHDR (DMAC + 0x2c)
#define CHSR (DMAC + 0x30)

/* The tests use channel 1. */
#define SADDR (DMAC + 0x64)
#define DADDR (DMAC + 0x68)
#define DSCR (DMAC + 0x6c)
#define CTRLA (DMAC + 0x70)
#define CTRLB (DMAC + 0x74)
#define CFG (DMAC + 0x78)
#define CHANNEL BIT(1)
#define SUSPENDED BIT(9)
#define BTC BIT(1)
#define CBTC BIT(9)
#define ERR BIT(17)

#define SRC_WORDS (2 << 24)
#define DST_WORDS (2 << 28)
#define CTRLA_DONE BIT(31)
#define CTRLB_LAST (BIT(16) | BIT(20))
#define CTRLB_TO_PERIPHERAL (1 << 21 | 2 << 28)
#define CTRLB_FROM_PERIPHERAL (2 << 21 | 2 << 24)
#define CTRLB_NO_INTERRUPT BIT(30)
#define CFG_HANDSHAKE(n) ((n) | (n) << 4 | BIT(9) | BIT(13))

#define MCI_CR 0x00
#define MCI_MR 0x04
#define MCI_SDCR 0x0c
#define MCI_ARGR 0x10
#define MCI_CMDR 0x14
#define MCI_BLKR 0x18
#define MCI_RSPR 0x20
#define MCI_RDR 0x30
#define MCI_TDR 0x34
#define MCI_SR 0x40
#define MCI_IER 0x44
#define MCI_DMA 0x50
#define MCI_RPR 0x100
#define MCI_RCR 0x104
#define MCI_TPR 0x108
#define MCI_TCR 0x10c
#define MCI_PTCR 0x120

#define SHORT_RESPONSE (1 << 6)
#define LONG_RESPONSE (2 << 6)
#define WRITE (SHORT_RESPONSE | 1 << 16)
#define READ (WRITE | BIT(18))
#define MULTIPLE BIT(19)
#define STOP (12 | SHORT_RESPONSE | 2 << 16)

#define SR_RXRDY BIT(1)
#define SR_DTIP BIT(4)
#define SR_RXBUFF BIT(14)
#define SR_RTOE BIT(20)
#define SR_DTOE BIT(22)
#define SR_XFRDONE BIT(27)

#define MCI_9RL 0xfffa4000
#define MCI_9RL_ID 10
#define MCI1_9G45 0xfffd0000
#define MCI1_9G45_REQUEST 13

#define BLOCK 512
#define CARD_SIZE (256 * KiB)

#define LIST DDR
#define SOURCE (DDR + 0x10000)
#define TARGET (DDR + 0x20000)

static uint32_t mci;

static void put_descriptor(uint32_t address, uint32_t from, uint32_t to,
                           uint32_t ctrla, uint32_t ctrlb, uint32_t next)
{
    const uint32_t words[] = { from, to, ctrla, ctrlb, next };

    for (unsigned i = 0; i < ARRAY_SIZE(words); i++) {
        writel(address + 4 * i, words[i]);
    }
}

static void start_list(void)
{
    writel(DMAC_EN, 1);
    writel(CTRLB, 0);
    writel(DSCR, LIST);
    writel(CHER, CHANNEL);
}

static void start_buffer(uint32_t from, uint32_t to, uint32_t ctrla,
                         uint32_t ctrlb)
{
    writel(DMAC_EN, 1);
    writel(SADDR, from);
    writel(DADDR, to);
    writel(DSCR, 0);
    writel(CTRLA, ctrla);
    writel(CTRLB, ctrlb | CTRLB_LAST);
    writel(CHER, CHANNEL);
    clock_step(SCALE_MS);
}

static void test_list(void)
{
    const uint8_t *data = test_pattern(20007);

    kit_start("-M at91sam9m10g45ek");
    memwrite(SOURCE, data, 20007);
    put_descriptor(LIST, SOURCE, TARGET, SRC_WORDS | 5000, CTRLB_NO_INTERRUPT,
                   LIST + 32);
    put_descriptor(LIST + 32, SOURCE + 20000, TARGET + 20000, DST_WORDS | 7,
                   CTRLB_LAST, 0);
    writel(EBCIER, BTC);
    start_list();
    clock_step(10 * SCALE_US);
    writel(CHER, SUSPENDED);
    clock_step(SCALE_MS);
    g_assert_true(readl(CHSR) & CHANNEL);
    g_assert_false(irq_pending(DMAC_ID));
    g_assert_cmphex(readl(SADDR), ==, SOURCE + 4 * (readl(CTRLA) & 0xffff));

    writel(CHDR, SUSPENDED);
    kit_migrate();
    clock_step(SCALE_MS);
    assert_memory(global_qtest, TARGET, data, 20007);
    g_assert_cmphex(readb(TARGET + 20007), ==, 0);
    g_assert_true(readl(LIST + 8) & CTRLA_DONE);
    g_assert_cmphex(readl(CHSR), ==, 0xff0000);
    g_assert_true(irq_pending(DMAC_ID));
    g_assert_cmphex(readl(EBCISR), ==, BTC | CBTC);
    g_assert_false(irq_pending(DMAC_ID));
}

static void test_bad_transfers(void)
{
    kit_start("-M at91sam9m10g45ek");
    start_buffer(SOURCE, 0xa0000000, 4, 0);
    g_assert_cmphex(readl(EBCISR), ==, ERR);
    start_buffer(SOURCE, CHER, SRC_WORDS | DST_WORDS | 1, 0);
    g_assert_cmphex(readl(EBCISR), ==, ERR);

    /* A list without end, of empty buffers, runs until it is stopped. */
    put_descriptor(LIST, SOURCE, TARGET, 0, 0, LIST);
    start_list();
    clock_step(SCALE_MS);
    g_assert_true(readl(CHSR) & CHANNEL);
    kit_reset();
    clock_step(SCALE_MS);
    g_assert_false(readl(CHSR) & CHANNEL);
    g_assert_cmphex(readl(EBCISR), ==, 0);
}

static uint32_t sd_command(uint32_t cmdr, uint32_t argument)
{
    writel(mci + MCI_ARGR, argument);
    writel(mci + MCI_CMDR, cmdr);
    return readl(mci + MCI_RSPR);
}

/* Start a machine with a card, and bring that to the transfer state. */
static const char *start_card(const char *machine, unsigned index,
                              uint32_t base)
{
    const char *path = temp_file(test_pattern(CARD_SIZE), CARD_SIZE);
    uint32_t address;

    kit_start("-M %s -drive if=sd,index=%u,format=raw,file=%s", machine, index,
              path);
    mci = base;
    writel(mci + MCI_CR, 1);
    sd_command(0, 0);
    g_assert_cmphex(sd_command(8 | SHORT_RESPONSE, 0x1aa), ==, 0x1aa);
    sd_command(55 | SHORT_RESPONSE, 0);
    g_assert_true(sd_command(41 | SHORT_RESPONSE, 0xff8000) & BIT(31));

    /* QEMU's card is called "QEMU!", from the fourth byte of its CID. */
    g_assert_cmphex(sd_command(2 | LONG_RESPONSE, 0) & 0xff, ==, 'Q');
    g_assert_cmphex(readl(mci + MCI_RSPR), ==, (uint32_t)ldl_be_p("EMU!"));
    address = sd_command(3 | SHORT_RESPONSE, 0) & 0xffff0000;
    sd_command(7 | SHORT_RESPONSE, address);
    writel(mci + MCI_BLKR, BLOCK << 16 | 2);
    return path;
}

static void assert_card_block(const char *path, unsigned block,
                              const uint8_t *data, size_t size)
{
    size_t card_size;

    kit_stop();
    g_assert_cmpmem(file_contents(path, &card_size) + block * BLOCK, size,
                    data, size);
}

static void test_sd_polled(void)
{
    const uint8_t *card = test_pattern(CARD_SIZE);
    const char *path = start_card("at91sam9rlek", 0, MCI_9RL);

    g_assert_false(pin_level((Pin) { 0xfffff400, 15 }));
    sd_command(17 | READ, 3 * BLOCK);
    for (unsigned i = 0; i < BLOCK; i += 4) {
        if (i == 100) {
            kit_migrate();
        }
        g_assert_true(readl(mci + MCI_SR) & SR_RXRDY);
        g_assert_cmphex(readl(mci + MCI_RDR), ==,
                        (uint32_t)ldl_le_p(card + 3 * BLOCK + i));
    }
    g_assert_cmphex(readl(mci + MCI_SR) & (SR_RXRDY | SR_DTIP), ==, 0);

    sd_command(24 | WRITE, 9 * BLOCK);
    for (unsigned i = 0; i < BLOCK; i += 4) {
        writel(mci + MCI_TDR, ldl_le_p(card + i));
    }
    assert_card_block(path, 9, card, BLOCK);
}

static void test_sd_errors(void)
{
    start_card("at91sam9rlek", 0, MCI_9RL);
    sd_command(17 | READ, CARD_SIZE);
    g_assert_cmphex(readl(mci + MCI_SR) & (SR_DTOE | SR_DTIP), ==, SR_DTOE);

    /* The other slot is empty. */
    writel(mci + MCI_SDCR, 1);
    sd_command(17 | READ, 0);
    g_assert_cmphex(readl(mci + MCI_SR) & (SR_RTOE | SR_DTIP), ==, SR_RTOE);

    kit_reset();
    g_assert_cmphex(readl(mci + MCI_SR), ==, 0xc0e5);
}

static void test_sd_pdc(void)
{
    const uint8_t *data = test_pattern(CARD_SIZE) + 5 * BLOCK;
    const char *path = start_card("at91sam9rlek", 0, MCI_9RL);

    writel(mci + MCI_MR, BLOCK << 16 | BIT(15));
    writel(mci + MCI_RPR, SDRAM);
    writel(mci + MCI_RCR, 2 * BLOCK / 4);
    writel(mci + MCI_PTCR, BIT(0));
    writel(mci + MCI_IER, SR_RXBUFF);
    g_assert_false(irq_pending(MCI_9RL_ID));
    sd_command(18 | READ | MULTIPLE, 5 * BLOCK);
    g_assert_true(irq_pending(MCI_9RL_ID));
    assert_memory(global_qtest, SDRAM, data, 2 * BLOCK);
    sd_command(STOP, 0);

    sd_command(25 | WRITE | MULTIPLE, 20 * BLOCK);
    writel(mci + MCI_TPR, SDRAM);
    writel(mci + MCI_TCR, 2 * BLOCK / 4);
    writel(mci + MCI_PTCR, BIT(1) | BIT(8));
    g_assert_false(readl(mci + MCI_SR) & SR_DTIP);
    assert_card_block(path, 20, data, 2 * BLOCK);
}

static void test_sd_dmac(void)
{
    const uint32_t ctrla = SRC_WORDS | DST_WORDS | 2 * BLOCK / 4;
    const uint8_t *data = test_pattern(CARD_SIZE) + 5 * BLOCK;
    const char *path = start_card("at91sam9m10g45ek", 1, MCI1_9G45);

    /* The channel waits for the card. */
    writel(mci + MCI_DMA, BIT(8));
    writel(CFG, CFG_HANDSHAKE(MCI1_9G45_REQUEST));
    start_buffer(mci + MCI_RDR, TARGET, ctrla, CTRLB_FROM_PERIPHERAL);
    g_assert_cmphex(readl(DADDR), ==, TARGET);
    sd_command(18 | READ | MULTIPLE, 5 * BLOCK);
    g_assert_false(readl(mci + MCI_SR) & SR_XFRDONE);
    clock_step(SCALE_MS);
    g_assert_true(readl(mci + MCI_SR) & SR_XFRDONE);
    assert_memory(global_qtest, TARGET, data, 2 * BLOCK);
    sd_command(STOP, 0);

    sd_command(25 | WRITE | MULTIPLE, 20 * BLOCK);
    start_buffer(TARGET, mci + MCI_TDR, ctrla, CTRLB_TO_PERIPHERAL);
    assert_card_block(path, 20, data, 2 * BLOCK);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/dmac/list", test_list);
    qtest_add_func("/dmac/bad-transfers", test_bad_transfers);
    qtest_add_func("/mci/polled", test_sd_polled);
    qtest_add_func("/mci/errors", test_sd_errors);
    qtest_add_func("/mci/pdc", test_sd_pdc);
    qtest_add_func("/mci/dmac", test_sd_dmac);
    return g_test_run();
}
