/*
 * Tests of the AT91SAM9 Timer Counter block
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "fixture.h"

#define TC 0xfffa0000
#define CCR(n) (TC + 0x40 * (n))
#define CMR(n) (CCR(n) + 0x04)
#define CV(n) (CCR(n) + 0x10)
#define RA(n) (CCR(n) + 0x14)
#define RB(n) (CCR(n) + 0x18)
#define RC(n) (CCR(n) + 0x1c)
#define SR(n) (CCR(n) + 0x20)
#define IER(n) (CCR(n) + 0x24)
#define BCR (TC + 0xc0)
#define BMR (TC + 0xc4)
#define ID_TC(n) (16 + (n))

#define CLKEN BIT(0)
#define CLKDIS BIT(1)
#define SWTRG BIT(2)

#define CLKI BIT(3)
#define CPCSTOP BIT(6)
#define CPCDIS BIT(7)
#define UPDOWN BIT(13)
#define TO_RC BIT(14)
#define WAVE BIT(15)
#define ACPA(action) ((action) << 16)
#define ACPC(action) ((action) << 18)
#define ASWTRG(action) ((action) << 22)

#define COVFS BIT(0)
#define CPAS BIT(2)
#define CPBS BIT(3)
#define CPCS BIT(4)
#define CLKSTA BIT(16)
#define MTIOA BIT(17)

#define XC0_FROM_TIOA1 0x02
#define XC1_FROM_TIOA0 0x08
#define XC2_FROM_TIOA1 0x30

enum { MCK_2, MCK_8, MCK_32, MCK_128, SLOW, XC0, XC1, XC2 };
enum { KEEP, SET, CLEAR, TOGGLE };

static QTestState *start(void)
{
    QTestState *qts = sysc_start("");

    qtest_writel(qts, PMC_PCER, BIT(ID_TC(0)) | BIT(ID_TC(1)) | BIT(ID_TC(2)));
    return qts;
}

static void run_channel(QTestState *qts, int n, uint32_t cmr, uint16_t rc)
{
    qtest_writel(qts, CMR(n), cmr);
    qtest_writel(qts, RC(n), rc);
    qtest_writel(qts, CCR(n), CLKEN | SWTRG);
}

static uint32_t read_pair(QTestState *qts)
{
    return qtest_readl(qts, CV(1)) << 16 | qtest_readl(qts, CV(0));
}

/* Two channels make Linux's 32-bit clock source. */
static void test_chained_pair(void)
{
    const int64_t tick_ns = 8 * MCK_NS;
    QTestState *qts = start();

    qtest_writel(qts, CMR(0),
                 MCK_8 | WAVE | ACPA(SET) | ACPC(CLEAR) | ASWTRG(SET));
    qtest_writel(qts, RC(0), 0x8000);
    qtest_writel(qts, CCR(0), CLKEN);
    qtest_writel(qts, CMR(1), XC1 | WAVE);
    qtest_writel(qts, CCR(1), CLKEN);
    qtest_writel(qts, BMR, XC1_FROM_TIOA0);
    qtest_writel(qts, BCR, 1);

    qtest_clock_set(qts, 0x10000 * tick_ns - 1);
    g_assert_cmphex(read_pair(qts), ==, 0xffff);
    qtest_clock_step(qts, 1);
    g_assert_cmphex(read_pair(qts), ==, 0x10000);
    qtest_writel(qts, IER(1), COVFS);
    qts = sysc_migrate(qts, "", 0x12345678 * tick_ns);
    g_assert_cmphex(read_pair(qts), ==, 0x12345678);
    assert_irq_rises_at(qts, ID_TC(1), (1LL << 32) * tick_ns);
    qtest_clock_set(qts, 0xabc89abcdefLL * tick_ns);
    g_assert_cmphex(read_pair(qts), ==, 0x89abcdef);
    qtest_quit(qts);
}

/* Linux's tick: once, and then periodically. */
static void test_slow_clock_events(void)
{
    QTestState *qts = start();

    qtest_writel(qts, IER(2), CPCS);
    run_channel(qts, 2, SLOW | WAVE | TO_RC | CPCSTOP, 327);
    assert_irq_rises_at(qts, ID_TC(2), slow_ns(327));
    assert_bits(qts, SR(2), CPCS | CLKSTA, CPCS | CLKSTA);
    qtest_clock_set(qts, SECOND);
    assert_irq(qts, ID_TC(2), false);
    assert_reg(qts, CV(2), 327);

    run_channel(qts, 2, SLOW | WAVE | TO_RC, 327);
    for (int i = 0; i < 3; i++) {
        assert_irq_rises_at(qts, ID_TC(2), SECOND + slow_ns(327 + 328 * i));
        assert_bits(qts, SR(2), CPCS | COVFS, CPCS);
    }
    qtest_quit(qts);
}

/* Switching one channel's clock must not cost another its phase. */
static void test_neighbour_gated(void)
{
    QTestState *qts = start();

    qtest_writel(qts, IER(2), CPCS);
    run_channel(qts, 2, SLOW | WAVE | TO_RC, 10);
    qtest_clock_set(qts, slow_ns(5) - 1);
    qtest_writel(qts, PMC_PCDR, BIT(ID_TC(0)));
    assert_irq_rises_at(qts, ID_TC(2), slow_ns(10));
    qtest_quit(qts);
}

static void test_dividers_and_gates(void)
{
    static const unsigned divisor[] = { 2, 8, 32, 128 };
    QTestState *qts = start();

    for (int i = MCK_2; i <= MCK_128; i++) {
        run_channel(qts, 0, i, 0);
        qtest_clock_step(qts, 1280 * MCK_NS);
        assert_reg(qts, CV(0), 1280 / divisor[i]);
    }
    qtest_writel(qts, CCR(0), CLKEN | CLKDIS);
    qtest_clock_step(qts, 1280 * MCK_NS);
    assert_bits(qts, SR(0), CLKSTA, 0);
    qtest_writel(qts, CCR(0), CLKEN);
    qtest_writel(qts, PMC_PCDR, BIT(ID_TC(0)));
    qtest_clock_step(qts, SECOND);
    qtest_writel(qts, PMC_PCER, BIT(ID_TC(0)));
    qtest_clock_step(qts, 128 * MCK_NS);
    assert_reg(qts, CV(0), 11);

    run_channel(qts, 0, MCK_2 | WAVE | CPCDIS, 5);
    qtest_clock_step(qts, SECOND);
    assert_reg(qts, CV(0), 5);
    assert_reg(qts, SR(0), CPCS);
    qtest_quit(qts);
}

static void test_chain_of_three(void)
{
    QTestState *qts = start();

    /*
     * TIOA0 rises on ticks 9, 29, 49 and so on. TIOA1 changes on the 4th,
     * 9th, 14th... of those, so its third fall is on the 29th.
     */
    qtest_writel(qts, BMR, XC1_FROM_TIOA0 | XC2_FROM_TIOA1);
    qtest_writel(qts, IER(2), CPCS);
    run_channel(qts, 2, XC2 | CLKI | WAVE, 3);
    run_channel(qts, 1, XC1 | WAVE | TO_RC | ACPC(TOGGLE), 4);
    run_channel(qts, 0, MCK_2 | WAVE | TO_RC | ACPC(TOGGLE), 9);
    assert_irq_rises_at(qts, ID_TC(2), (9 + 28 * 20) * 2 * MCK_NS);
    qtest_quit(qts);
}

/* A ring, the shortest period, and an event that never comes. */
static void test_awkward_settings(void)
{
    QTestState *qts = start();

    qtest_writel(qts, BMR, XC0_FROM_TIOA1 | XC1_FROM_TIOA0);
    run_channel(qts, 0, XC0 | WAVE | TO_RC | ACPC(TOGGLE), 0);
    run_channel(qts, 1, XC1 | WAVE | TO_RC | ACPC(TOGGLE), 0);
    run_channel(qts, 2, MCK_2 | WAVE | TO_RC | UPDOWN | ACPC(TOGGLE), 0);
    qtest_writel(qts, IER(0), CPCS);
    qtest_writel(qts, IER(2), COVFS);
    qtest_clock_step(qts, 100000 * SECOND);
    assert_irq(qts, ID_TC(0), false);
    assert_irq(qts, ID_TC(2), false);
    qtest_writel(qts, IER(2), CPCS);
    qtest_clock_step(qts, 100000 * SECOND);
    assert_irq(qts, ID_TC(2), true);
    qtest_quit(qts);
}

/* What a waveform should have done after @ticks, one tick at a time. */
typedef struct Waveform {
    unsigned ra, rb, rc, acpa, acpc;
    bool updown;

    unsigned cv, rises;
    uint32_t sr;
} Waveform;

static void simulate(Waveform *w, unsigned ticks)
{
    for (unsigned t = 1; t <= ticks; t++) {
        unsigned phase = t % (w->updown ? 2 * w->rc : w->rc + 1);
        bool was_high = w->sr & MTIOA;
        unsigned action;

        w->cv = phase <= w->rc ? phase : 2 * w->rc - phase;
        w->sr |= (w->cv == w->ra ? CPAS : 0) | (w->cv == w->rb ? CPBS : 0) |
                 (w->cv == w->rc ? CPCS : 0);
        action = w->cv == w->rc && w->acpc ? w->acpc :
                 w->cv == w->ra ? w->acpa : KEEP;
        if (action == TOGGLE || action == (was_high ? CLEAR : SET)) {
            w->sr ^= MTIOA;
            w->rises += !was_high;
        }
    }
}

static void test_waveforms(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(9261);
    QTestState *qts = start();

    qtest_writel(qts, BMR, XC1_FROM_TIOA0);
    for (unsigned i = 0; i < 128; i++) {
        unsigned ticks = g_rand_int_range(rand, 1, i & 32 ? 20 : 50000);
        Waveform w = { .acpa = i & 3, .acpc = i >> 2 & 3, .updown = i & 16 };

        w.ra = g_rand_int_range(rand, 0, 8);
        w.rb = g_rand_int_range(rand, 0, 8);
        w.rc = g_rand_int_range(rand, 1, 8);
        qtest_writel(qts, RA(0), w.ra);
        qtest_writel(qts, RB(0), w.rb);
        run_channel(qts, 0, MCK_2 | WAVE | TO_RC | (w.updown ? UPDOWN : 0) |
                    ACPA(w.acpa) | ACPC(w.acpc) | ASWTRG(CLEAR), w.rc);
        run_channel(qts, 1, XC1, 0);
        qtest_clock_step(qts, ticks * 2 * MCK_NS);
        simulate(&w, ticks);
        assert_reg(qts, SR(0), CLKSTA | w.sr);
        g_assert_cmphex(read_pair(qts), ==, w.rises << 16 | w.cv);
    }
    qtest_quit(qts);
}

void add_tc_tests(void)
{
    qtest_add_func("tc/chained-pair", test_chained_pair);
    qtest_add_func("tc/slow-clock-events", test_slow_clock_events);
    qtest_add_func("tc/neighbour-gated", test_neighbour_gated);
    qtest_add_func("tc/dividers-and-gates", test_dividers_and_gates);
    qtest_add_func("tc/chain-of-three", test_chain_of_three);
    qtest_add_func("tc/awkward-settings", test_awkward_settings);
    qtest_add_func("tc/waveforms", test_waveforms);
}
