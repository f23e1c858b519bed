/*
 * What the memory controllers' registers do to the LCD controller's bursts
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bitops.h"
#include "qobject/qdict.h"
#include "display.h"

/* A frame at two cycles a dot is a little under 2 ms. */
#define THREE_FRAMES_NS 6000000

/* The SAM9261's. */
#define MATRIX_SCFG(slave) (0xffffee04 + 4 * (slave))
#define SDRAMC_TR 0xffffea04
#define SDRAMC_CR 0xffffea08
#define SMC_CYCLE(cs) (0xffffec08 + 16 * (cs))
#define NAND 0x40000000
#define DM9000 0x30000000

#define FIXED_MASTER(master) (2 << 16 | (master) << 18)
#define SLOW_READS 0x01ff0001
#define SLOW_WRITES 0x000101ff

typedef enum Access { READ_BYTE, READ_WORD, WRITE_WORD } Access;

static double lcdc_property(QTestState *qts, const char *name)
{
    g_autoptr(QDict) reply = qtest_qmp(qts,
        "{'execute': 'qom-get', 'arguments': "
        "{'path': '/machine/soc/lcdc', 'property': %s}}", name);

    return qdict_get_double(reply, "return");
}

static double frame_cycles(QTestState *qts)
{
    return MCK_HZ / lcdc_property(qts, "refresh-rate");
}

/* The mean cost of a burst, over a whole frame with the present settings. */
static double burst_cycles(QTestState *qts)
{
    double frame = frame_cycles(qts);

    qtest_clock_step(qts, 3 * frame * 1e9 / MCK_HZ);
    return lcdc_property(qts, "bus-share") / 100 * frame * BURST / FRAME_WORDS;
}

/* The tolerance is for the row misses: at most one in 32 bursts, 4 cycles. */
#define assert_burst(qts, cycles) \
    g_assert_cmpfloat_with_epsilon(burst_cycles(qts), cycles, 0.2)

static void test_sram_and_default_master(void)
{
    QTestState *qts = start_display(&sam9261, SRAM, 9);

    assert_burst(qts, 1 + BURST);
    qtest_writel(qts, MATRIX_SCFG(3), FIXED_MASTER(3));
    assert_burst(qts, 1 + BURST);
    qtest_writel(qts, MATRIX_SCFG(0), FIXED_MASTER(3));
    assert_burst(qts, BURST);
    qtest_writel(qts, MATRIX_SCFG(0), FIXED_MASTER(1));
    assert_burst(qts, 1 + BURST);
    qtest_quit(qts);
}

static void test_sdram(void)
{
    QTestState *qts = start_display(&sam9261, SDRAM, 9);
    uint32_t cr = qtest_readl(qts, SDRAMC_CR);

    qtest_writel(qts, SDRAMC_TR, 0);
    assert_burst(qts, 1 + (2 + 2) + BURST);
    qtest_writel(qts, SDRAMC_CR, deposit32(cr, 5, 2, 3));
    assert_burst(qts, 1 + (3 + 2) + BURST);
    qtest_writel(qts, SDRAMC_CR, cr | BIT(7));
    assert_burst(qts, 1 + (2 + 2) + 2 * BURST);

    /* With 8 column bits a row holds 32 bursts; a miss takes tRP + tRCD. */
    qtest_writel(qts, SDRAMC_CR, (cr & ~0xff0003) | 15 << 20 | 9 << 16);
    assert_burst(qts, 1 + (2 + 2) + BURST + (9 + 15) / 32.0);
    qtest_quit(qts);
}

static bool starves(QTestState *qts)
{
    qtest_clock_step(qts, THREE_FRAMES_NS);
    return lcdc_property(qts, "underflows") > 0;
}

/* A burst is used up in 32 cycles, and takes 13 and a refresh's 2 + 7 + 2. */
static void test_refresh(void)
{
    QTestState *qts = start_display(&sam9261, SDRAM, 0);

    qtest_writel(qts, SDRAMC_TR, 1);
    g_assert_false(starves(qts));
    qtest_writel(qts, SDRAMC_TR, 40);
    g_assert_false(starves(qts));

    /* Now a refresh takes 15 + 15 cycles of every 40. */
    qtest_writel(qts, SDRAMC_CR, qtest_readl(qts, SDRAMC_CR) | 0xff000);
    g_assert_true(starves(qts));
    qtest_quit(qts);
}

/* Other masters keep the first port busy; the LCD controller is master 5. */
static bool starves_with_priorities(uint32_t scfg, uint32_t pras)
{
    QTestState *qts = start_display(&sam9263, SDRAM, 0);
    bool starved;

    qtest_writel(qts, 0xffffec50, scfg);
    qtest_writel(qts, 0xffffeca0, pras);
    qtest_writel(qts, 0xffffe208, qtest_readl(qts, 0xffffe208) | BIT(7));
    g_assert_false(starves(qts));
    qtest_qmp_assert_success(qts, "{'execute': 'qom-set', 'arguments': "
        "{'path': '/machine', 'property': 'bus-load', 'value': 95}}");
    starved = starves(qts);
    qtest_quit(qts);
    return starved;
}

static void test_priority(void)
{
    const uint32_t fixed_priority = BIT(24);

    g_assert_true(starves_with_priorities(0, 3 << 20));
    g_assert_true(starves_with_priorities(fixed_priority, 2 << 20 | 3));
    g_assert_false(starves_with_priorities(fixed_priority, 3 << 20 | 2));
}

static void test_ddr2(void)
{
    QTestState *qts = start_display(&sam9g45, 0x70000000, 9);

    qtest_writel(qts, 0xffffe604, 0);
    assert_burst(qts, 1 + (3 + 3) + BURST);
    qtest_quit(qts);
}

/* 16 bits wide, at 3 cycles after a reset and then at 5. */
static void test_psram(void)
{
    QTestState *qts = start_display(&sam9263, 0x70000000, 9);

    assert_burst(qts, 1 + 2 * 3 * BURST);
    qtest_writel(qts, 0xffffea08, 5 << 16 | 1);
    assert_burst(qts, 1 + 2 * 5 * BURST);
    qtest_quit(qts);
}

/*
 * At four cycles a word the FIFO lasts for about 2000 cycles. The slowest
 * cycle of the SMC is 3 x 256 + 127 = 895, so the FIFO outlasts one or two of
 * them, but not four.
 */
static bool access_starves(uint32_t base, uint32_t addr, uint32_t smc_cycle,
                           Access access)
{
    QTestState *qts = start_display(&sam9261, base, 0);
    bool starved;

    qtest_writel(qts, SMC_CYCLE(addr / 0x10000000 - 1), smc_cycle);
    g_assert_false(starves(qts));
    if (access == READ_BYTE) {
        qtest_readb(qts, addr);
    } else if (access == READ_WORD) {
        qtest_readl(qts, addr);
    } else {
        qtest_writel(qts, addr, 0);
    }
    starved = starves(qts);
    qtest_quit(qts);
    return starved;
}

static void test_slow_access(void)
{
    g_assert_true(access_starves(SDRAM, NAND, SLOW_READS, READ_WORD));
    g_assert_false(access_starves(SDRAM, NAND, SLOW_READS, READ_BYTE));
    g_assert_false(access_starves(SDRAM, NAND, SLOW_WRITES, READ_WORD));
    g_assert_true(access_starves(SDRAM, NAND, SLOW_WRITES, WRITE_WORD));
    /* Not on a 16-bit bus, nor if the picture is on another slave. */
    g_assert_false(access_starves(SDRAM, DM9000, SLOW_READS, READ_WORD));
    g_assert_false(access_starves(SRAM, NAND, SLOW_READS, READ_WORD));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/bus/default-master", test_sram_and_default_master);
    qtest_add_func("/bus/sdram", test_sdram);
    qtest_add_func("/bus/refresh", test_refresh);
    qtest_add_func("/bus/priority", test_priority);
    qtest_add_func("/bus/ddr2", test_ddr2);
    qtest_add_func("/bus/psram", test_psram);
    qtest_add_func("/bus/slow-access", test_slow_access);
    return g_test_run();
}
