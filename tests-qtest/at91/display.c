/*
 * A running display on each kit, for the tests of what surrounds it
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bitops.h"
#include "display.h"

const Kit sam9261 = { "at91sam9261ek", 0x600000, 0xfffffc00, 17 };
const Kit sam9263 = { "at91sam9263ek", 0x700000, 0xfffffc10, 26 };
const Kit sam9rl = { "at91sam9rlek", 0x500000, 0xfffffc10, 23 };
const Kit sam9g45 = { "at91sam9m10g45ek", 0x500000, 0xfffffc10, 23 };

QTestState *start_display(const Kit *kit, uint32_t base, unsigned clkval)
{
    QTestState *qts = qtest_initf("-M %s,mck=%d", kit->name, MCK_HZ);
    const uint32_t settings[][2] = {
        { 0x800, clkval << 12 },
        { 0x804, BIT(31) | 4 << 5 | 2 },
        { 0x810, 239 << 21 | 319 },
        { 0x814, 512 - (2 * BURST + 3) },
        { 0x000, base },
        { 0x018, (BURST - 1) << 24 | FRAME_WORDS },
        { 0x01c, 1 },
        { 0x83c, 1 },
    };

    qtest_writel(qts, kit->clock_register, BIT(kit->clock_bit));
    for (int i = 0; i < ARRAY_SIZE(settings); i++) {
        qtest_writel(qts, kit->lcdc + settings[i][0], settings[i][1]);
    }
    return qts;
}
