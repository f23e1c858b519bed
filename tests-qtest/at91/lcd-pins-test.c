/*
 * What the kits tell the findings about the pins that lead to the panel
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bitops.h"
#include "qobject/qdict.h"
#include "display.h"

#define PIO_PDR 0x04
#define PIO_OER 0x10
#define PIO_BSR 0x74

typedef struct Pins {
    const Kit *kit;
    uint32_t pio, as_a, as_b;
    /* A pin to leave out, and its name. */
    unsigned forgotten;
    const char *complaint;
    /* The power pin, as an output at its reset level of 0. */
    uint32_t power_pio, power_pin;
    const char *unpowered;
    bool powered_when_low;
} Pins;

static const Pins kits[] = {
    { &sam9261, 0xfffff600, 0x001f9f8e, 0x1f800000, 24, ": PB24 (LCDD19)\"",
      0xfffff400, 12, "PA12 is high (it is pulled up", true },
    { &sam9263, 0xfffff600, 0x0dcdcfce, 0x00021000, 12, ": PC12 (LCDD13)\"",
      0xfffff200, 30, "PA30 is low:", false },
    { &sam9rl, 0xfffff800, 0x000000e0, 0x03ffbe00, 7, ": PC7 (LCDDEN)\"",
      0xfffff800, 1, "PC1 is high", true },
    { &sam9g45, 0xfffffa00, 0x7ffffff8, 0, 3, ": PE3 (LCDVSYNC)\"",
      0xfffffa00, 0, "PE0 is low", false },
};

static char *findings(const Pins *pins, uint32_t left_out, bool power_low)
{
    QTestState *qts = start_display(pins->kit, SDRAM, 9);
    g_autoptr(QDict) reply = NULL;

    qtest_writel(qts, pins->pio + PIO_BSR, pins->as_b);
    qtest_writel(qts, pins->pio + PIO_PDR,
                 (pins->as_a | pins->as_b) & ~left_out);
    if (power_low) {
        qtest_writel(qts, pins->power_pio + PIO_OER, BIT(pins->power_pin));
    }
    qtest_clock_step(qts, 2000000000);
    reply = qtest_qmp(qts, "{'execute': 'qom-get', 'arguments': "
                      "{'path': '/machine/lcd-findings', 'property': 'list'}}");
    qtest_quit(qts);
    return g_strdup(qdict_get_str(reply, "return"));
}

static void test_pins(const void *data)
{
    const Pins *pins = data;
    g_autofree char *right = findings(pins, 0, pins->powered_when_low);
    g_autofree char *wrong = findings(pins, BIT(pins->forgotten),
                                      !pins->powered_when_low);

    g_assert_null(strstr(right, "(LCD"));
    g_assert_null(strstr(right, "switched on"));
    g_assert_nonnull(strstr(wrong, pins->complaint));
    g_assert_nonnull(strstr(wrong, pins->unpowered));
}

/* Linux and U-Boot give the SAM9RL's PC1 to the controller, as function B. */
static void test_lcdpwr(void)
{
    Pins pins = kits[2];
    g_autofree char *found = NULL;

    pins.as_b |= BIT(1);
    found = findings(&pins, 0, false);
    g_assert_null(strstr(found, "switched on"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int i = 0; i < ARRAY_SIZE(kits); i++) {
        g_autofree char *name = g_strconcat("/lcd-pins/", kits[i].kit->name,
                                            NULL);

        qtest_add_data_func(name, &kits[i], test_pins);
    }
    qtest_add_func("/lcd-pins/lcdpwr", test_lcdpwr);
    return g_test_run();
}
