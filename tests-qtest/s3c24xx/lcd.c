/*
 * Driving the S3C2440's LCD controller from a qtest
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "lcd.h"

void start_tutorial_mode(void)
{
    writel(LCDCON2, (15 - 1) << 24 | 239 << 14 | (12 - 1) << 6 | (3 - 1));
    writel(LCDCON3, (38 - 1) << 19 | 319 << 8 | (20 - 1));
    writel(LCDCON4, 30 - 1);
    writel(LCDSADDR1, BUFFER >> 1);
    writel(LCDSADDR2, (BUFFER + 240 * 320 * 4) >> 1);
    writel(LCDSADDR3, 320 * 32 / 16);
    writel(LCDCON1, CLKVAL(6) | TFT | BPPMODE(13) | ENVID);
}

QDict *property(const char *path, const char *name)
{
    return qmp("{'execute': 'qom-get', 'arguments': "
               "{'path': %s, 'property': %s}}", path, name);
}

double statistic(const char *name)
{
    g_autoptr(QDict) reply = property("/machine/soc/lcdc", name);

    return qdict_get_double(reply, "return");
}

void stall_bus(const char *duration)
{
    qtest_qmp_assert_success(global_qtest,
        "{'execute': 'qom-set', 'arguments': "
        "{'path': '/machine', 'property': 'stall', 'value': %s}}", duration);
}
