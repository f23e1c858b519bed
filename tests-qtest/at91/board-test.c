/*
 * The five evaluation kits: identity, memory map, presets, wires and options
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bitops.h"
#include "qobject/qdict.h"
#include "support.h"

#define AIC_IPR 0xfffff10c
#define PMC_PLLAR 0xfffffc28
#define PMC_MCKR 0xfffffc30
#define WDT_MR 0xfffffd44
#define PIT_MR 0xfffffd30
#define PIT_PIVR 0xfffffd38

#define DBGU_IER 0x08
#define DBGU_IDR 0x0c
#define DBGU_BRGR 0x20
#define DBGU_CIDR 0x40
#define TXRDY BIT(1)

#define PIO_OER 0x10
#define PIO_SODR 0x30
#define PIO_CODR 0x34
#define PIO_PDSR 0x3c

/* The Clock API counts periods in 2^-32 ns. */
#define ONE_SECOND (1000000000ull << 32)

typedef struct Kit {
    const char *name;
    uint32_t dbgu, cidr, brgr;
    uint32_t mck_khz;
    uint32_t sram_size, ram, ram_size;
    uint32_t remap;
    uint32_t ohci;
    uint32_t button_pio, button_pin;
} Kit;

static const Kit kits[] = {
    { "at91sam9261ek", 0xfffff200, 0x019703a0, 54, 99328, 160 * KiB,
      SDRAM, 64 * MiB, 0xffffee00, 0x500000, 0xfffff400, 27 },
    { "at91sam9g10ek", 0xfffff200, 0x019903a0, 72, 133000, 16 * KiB,
      SDRAM, 64 * MiB, 0xffffee00, 0x500000, 0xfffff400, 27 },
    { "at91sam9263ek", 0xffffee00, 0x019607a0, 54, 99960, 80 * KiB,
      SDRAM, 64 * MiB, 0xffffed00, 0xa00000, 0xfffff600, 5 },
    { "at91sam9rlek", 0xfffff200, 0x019b03a0, 54, 100000, 64 * KiB,
      SDRAM, 64 * MiB, 0xffffef00, 0, 0xfffff600, 1 },
    { "at91sam9m10g45ek", 0xffffee00, 0x819b05a2, 72, 133333, 64 * KiB,
      0x70000000, 128 * MiB, 0xffffeb00, 0x700000, 0xfffff400, 6 },
};

static uint64_t clock_period(QTestState *qts, const char *path)
{
    g_autoptr(QDict) reply = qtest_qmp(qts,
        "{'execute': 'qom-get', 'arguments': "
        "{'path': %s, 'property': 'qtest-clock-period'}}", path);

    return qdict_get_int(reply, "return");
}

static uint64_t mck_period(QTestState *qts)
{
    return clock_period(qts, "/machine/soc/pmc/mck");
}

static void check_presets(QTestState *qts, const Kit *kit)
{
    g_assert_cmphex(qtest_readl(qts, kit->dbgu + DBGU_CIDR), ==, kit->cidr);
    g_assert_cmpuint(qtest_readl(qts, kit->dbgu + DBGU_BRGR), ==, kit->brgr);
    g_assert_cmpfloat_with_epsilon(ONE_SECOND / mck_period(qts) / 1e3,
                                   kit->mck_khz, 1);
    g_assert_true(qtest_readl(qts, WDT_MR) & BIT(15));
    g_assert_cmphex(cpu_register(qts, 15), ==, ROM);
}

static void check_memories(QTestState *qts, const Kit *kit)
{
    uint32_t sram_top = SRAM + kit->sram_size - 4;

    qtest_writel(qts, sram_top, 1);
    qtest_writel(qts, sram_top + 4, 2);
    g_assert_cmpuint(qtest_readl(qts, sram_top), ==, 1);
    g_assert_cmpuint(qtest_readl(qts, sram_top + 4), ==, 0);

    qtest_writel(qts, kit->ram, 3);
    qtest_writel(qts, kit->ram + kit->ram_size / 2, 4);
    g_assert_cmpuint(qtest_readl(qts, kit->ram + kit->ram_size), ==, 3);
    g_assert_cmpuint(qtest_readl(qts, kit->ram + 256 * MiB - kit->ram_size / 2),
                     ==, 4);
}

static void check_remap(QTestState *qts, const Kit *kit)
{
    qtest_writel(qts, 0, 0x12345678);
    g_assert_cmphex(qtest_readl(qts, SRAM), ==, 0x12345678);

    qtest_writel(qts, kit->remap, 0);
    g_assert_cmphex(qtest_readl(qts, 0), ==, qtest_readl(qts, ROM));
    g_assert_cmphex(qtest_readl(qts, 0), !=, 0x12345678);
    qtest_writel(qts, kit->remap, 3);
    g_assert_cmphex(qtest_readl(qts, 0), ==, 0x12345678);

    qtest_writel(qts, kit->remap, 0);
    qtest_system_reset(qts);
    g_assert_cmphex(qtest_readl(qts, 0), ==, 0x12345678);
}

/* Source 1 stays high for as long as either the DBGU or the PIT wants. */
static void check_system_interrupt(QTestState *qts, const Kit *kit)
{
    qtest_writel(qts, kit->dbgu + DBGU_IER, TXRDY);
    g_assert_true(qtest_readl(qts, AIC_IPR) & BIT(1));
    qtest_writel(qts, PIT_MR, BIT(25) | BIT(24) | 100);
    qtest_clock_step(qts, 100000);
    qtest_writel(qts, kit->dbgu + DBGU_IDR, TXRDY);
    g_assert_true(qtest_readl(qts, AIC_IPR) & BIT(1));
    qtest_readl(qts, PIT_PIVR);
    g_assert_false(qtest_readl(qts, AIC_IPR) & BIT(1));
}

static void check_first_button(QTestState *qts, const Kit *kit)
{
    uint32_t pdsr = kit->button_pio + PIO_PDSR;
    uint32_t idle = qtest_readl(qts, pdsr);

    qtest_qmp_assert_success(qts,
        "{'execute': 'input-send-event', 'arguments': {'events': [{'type': "
        "'key', 'data': {'down': true, 'key': {'type': 'qcode', 'data': '1'}}}"
        "]}}");
    g_assert_cmphex(idle - qtest_readl(qts, pdsr), ==, BIT(kit->button_pin));
}

static void test_kit(const void *data)
{
    const Kit *kit = data;
    QTestState *qts = qtest_initf("-M %s", kit->name);

    check_presets(qts, kit);
    check_memories(qts, kit);
    check_remap(qts, kit);
    check_system_interrupt(qts, kit);
    check_first_button(qts, kit);
    if (kit->ohci) {
        g_assert_cmphex(qtest_readl(qts, kit->ohci), ==, 0x10);    /* 1.0 */
    }

    qtest_writel(qts, PMC_MCKR, 0);
    qtest_system_reset(qts);
    check_presets(qts, kit);
    qtest_quit(qts);
}

/* What reading an address does to a guest: 0 if it gives zero, 2 an abort. */
static int guest_read(uint32_t addr)
{
    const uint32_t program[] = {
        const_le32(0xe59f2024),     /* ldr r2, addr */
        const_le32(0xe5922000),     /* ldr r2, [r2] */
        const_le32(0xea000001),     /* b exit */
        0,
        const_le32(0xe3a02002),     /* data abort: mov r2, #2 */
        const_le32(0xe58f200c),     /* exit: str r2, status */
        const_le32(0xe3a00020),     /* mov r0, #SYS_EXIT_EXTENDED */
        const_le32(0xe28f1000),     /* add r1, pc, #0 */
        const_le32(0xef123456),     /* svc 0x123456 */
        const_le32(0x20026),
        0,                          /* status */
        cpu_to_le32(addr),
    };

    return run_guest("-M at91sam9261ek,load-addr=0 -semihosting -kernel %s",
                     temp_file(program, sizeof(program)));
}

static void test_aborts(void)
{
    g_assert_cmpint(guest_read(0x50000000), ==, 0);     /* chip select 4 */
    g_assert_cmpint(guest_read(0xfffac000), ==, 0);     /* TWI */
    g_assert_cmpint(guest_read(0x90000000), ==, 2);     /* no bank */
}

static void test_second_ram(void)
{
    QTestState *qts = qtest_init("-M at91sam9m10g45ek");

    qtest_writel(qts, SDRAM, 1);
    qtest_writel(qts, 0x70000000, 2);
    g_assert_cmpuint(qtest_readl(qts, SDRAM), ==, 1);
    qtest_quit(qts);

    qts = qtest_init("-M at91sam9263ek");
    qtest_writel(qts, 0x70000000, 3);
    qtest_writel(qts, 0x00500000, 4);
    g_assert_cmpuint(qtest_readl(qts, 0x70000000), ==, 3);
    g_assert_cmpuint(qtest_readl(qts, 0x00500000), ==, 4);
    qtest_quit(qts);
}

static void test_usb_keyboard(void)
{
    const uint32_t ehci = 0x800000, ohci_port = 0x700054;
    QTestState *qts = qtest_init("-M at91sam9m10g45ek "
                                 "-device usb-kbd,port=1");

    /* The port is the OHCI's until a driver configures the EHCI. */
    g_assert_cmphex(qtest_readw(qts, ehci + 2), ==, 0x100);
    g_assert_true(qtest_readl(qts, ohci_port) & BIT(0));
    qtest_quit(qts);
}

static void test_led(void)
{
    const uint32_t pioa = 0xfffff400;
    QTestState *qts = qtest_init("-M at91sam9261ek");

    qtest_irq_intercept_in(qts, "/machine/led-pa13");
    qtest_writel(qts, pioa + PIO_OER, BIT(13));
    qtest_writel(qts, pioa + PIO_SODR, BIT(13));
    g_assert_true(qtest_get_irq(qts, 0));
    qtest_writel(qts, pioa + PIO_CODR, BIT(13));
    g_assert_false(qtest_get_irq(qts, 0));
    qtest_quit(qts);
}

static void test_mck_is_exact(void)
{
    for (int i = 0; i < ARRAY_SIZE(kits); i++) {
        QTestState *qts = qtest_initf("-M %s,mck=100000000", kits[i].name);

        g_assert_cmpuint(mck_period(qts), ==, ONE_SECOND / 100000000);
        qtest_quit(qts);
    }
}

static void test_crystal(void)
{
    /* 16 MHz x 15 / 2 = 120 MHz */
    QTestState *qts = qtest_init("-M at91sam9261ek,crystal=16000000,"
                                 "mck=120000000");

    g_assert_cmphex(qtest_readl(qts, PMC_PLLAR) & 0x7ff00ff, ==, 14 << 16 | 1);
    g_assert_cmpuint(clock_period(qts, "/machine/xtal"), ==,
                     ONE_SECOND / 16000000);
    qtest_quit(qts);

    /* On its own it leaves MCK as on the kit: 16 MHz x 25 / 2 / 2. */
    qts = qtest_init("-M at91sam9rlek,crystal=16000000");
    g_assert_cmphex(qtest_readl(qts, PMC_PLLAR) & 0x7ff00ff, ==, 24 << 16 | 2);
    qtest_quit(qts);
}

static void test_dram_presets(void)
{
    static const struct {
        const char *options;
        uint32_t controller, refresh, cr;
    } cases[] = {
        /* 7 us; 13 row bits, and 9 or 10 column bits */
        { "at91sam9261ek", 0xffffea00, 695, 0x85227259 },
        { "at91sam9rlek,ram-width=16", 0xffffea00, 700, 0x852272da },
        { "at91sam9rlek,ram-width=16 -m 32M", 0xffffea00, 700, 0x852272d9 },
        /* CAS 3, 14 row bits, 10 column bits */
        { "at91sam9m10g45ek", 0xffffe600, 587, 0x3d },
    };

    for (int i = 0; i < ARRAY_SIZE(cases); i++) {
        QTestState *qts = qtest_initf("-M %s", cases[i].options);

        g_assert_cmpuint(qtest_readl(qts, cases[i].controller + 4), ==,
                         cases[i].refresh);
        g_assert_cmphex(qtest_readl(qts, cases[i].controller + 8), ==,
                        cases[i].cr);
        qtest_quit(qts);
    }
}

static void test_engineering_sample(void)
{
    QTestState *qts = qtest_init("-M at91sam9m10g45ek,engineering-sample=on");

    g_assert_cmphex(qtest_readl(qts, 0xffffee00 + DBGU_CIDR), ==, 0x819b05a1);
    qtest_quit(qts);
}

static void test_bad_options(void)
{
    assert_says(1, "*48 MiB of RAM*power of two*", "-M at91sam9261ek -m 48M");
    assert_says(1, "*512 MiB of RAM*", "-M at91sam9261ek -m 512M");
    assert_says(1, "*must be 16 or 32*", "-M at91sam9261ek,ram-width=24");
    assert_says(1, "*must be 16 on*", "-M at91sam9m10g45ek,ram-width=32");
    assert_says(1, "*mck must be*Hz*", "-M at91sam9261ek,mck=100");
    assert_says(1, "*crystal must be*Hz*", "-M at91sam9261ek,crystal=12MHz");
}

static void test_remap_migrates(void)
{
    const char *path = temp_file("", 0);
    QTestState *qts = qtest_init("-M at91sam9261ek -m 2M");

    qtest_writel(qts, SRAM, 0x12345678);
    qtest_writel(qts, kits[0].remap, 0);
    run_migration(qts, "migrate", path);
    qtest_quit(qts);

    qts = qtest_init("-M at91sam9261ek -m 2M -incoming defer");
    run_migration(qts, "migrate-incoming", path);
    g_assert_cmphex(qtest_readl(qts, SRAM), ==, 0x12345678);
    g_assert_cmphex(qtest_readl(qts, 0), ==, qtest_readl(qts, ROM));
    qtest_quit(qts);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int i = 0; i < ARRAY_SIZE(kits); i++) {
        g_autofree char *name = g_strconcat("/board/", kits[i].name, NULL);

        qtest_add_data_func(name, &kits[i], test_kit);
    }
    qtest_add_func("/board/aborts", test_aborts);
    qtest_add_func("/board/second-ram", test_second_ram);
    qtest_add_func("/board/usb-keyboard", test_usb_keyboard);
    qtest_add_func("/board/led", test_led);
    qtest_add_func("/board/mck-is-exact", test_mck_is_exact);
    qtest_add_func("/board/crystal", test_crystal);
    qtest_add_func("/board/dram-presets", test_dram_presets);
    qtest_add_func("/board/engineering-sample", test_engineering_sample);
    qtest_add_func("/board/bad-options", test_bad_options);
    qtest_add_func("/board/remap-migrates", test_remap_migrates);
    return g_test_run();
}
