/*
 * A faultless set-up to start from, and ways to read the findings
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/cutils.h"
#include "qobject/qjson.h"
#include "support.h"

#define PIOA    0xfffff400
#define PIOB    0xfffff600
#define PIO_PDR 0x04
#define PIO_OER 0x10
#define PIO_BSR 0x74

void route_pins(Lcdc *lcdc)
{
    qtest_writel(lcdc->qts, PIOB + PIO_BSR, 0x1f800000);
    qtest_writel(lcdc->qts, PIOB + PIO_PDR, 0x1f9f9f9e);
}

void power_panel(Lcdc *lcdc)
{
    qtest_writel(lcdc->qts, PIOA + PIO_OER, 1 << 12);
}

void light_backlight(Lcdc *lcdc)
{
    lcdc_write(lcdc, CONTRAST_CTR, 0xf);
    lcdc_write(lcdc, CONTRAST_VAL, 0xc8);
}

void prepare_board(Lcdc *lcdc)
{
    route_pins(lcdc);
    power_panel(lcdc);
    light_backlight(lcdc);
}

char *findings_property(Lcdc *lcdc, const char *name)
{
    g_autoptr(QDict) reply = qtest_qmp(lcdc->qts,
        "{'execute': 'qom-get', 'arguments':"
        " {'path': '/machine/lcd-findings', 'property': %s}}", name);

    return g_strdup(qdict_get_str(reply, "return"));
}

static QList *list_findings(Lcdc *lcdc)
{
    g_autofree char *json = findings_property(lcdc, "list");

    g_test_message("%s", json);
    return qobject_to(QList, qobject_from_json(json, &error_abort));
}

void assert_findings(Lcdc *lcdc, const char *ids)
{
    g_autoptr(QList) list = list_findings(lcdc);
    g_autofree const char **names = g_new0(const char *, qlist_size(list) + 1);
    g_autofree char *found = NULL;
    const QListEntry *entry;
    size_t count = 0;

    QLIST_FOREACH_ENTRY(list, entry) {
        names[count++] = qdict_get_str(qobject_to(QDict, entry->value), "id");
    }
    qsort(names, count, sizeof(*names), (GCompareFunc)qemu_pstrcmp0);
    found = g_strjoinv(" ", (char **)names);
    g_assert_cmpstr(found, ==, ids);
}

QDict *get_finding(Lcdc *lcdc, const char *id)
{
    g_autoptr(QList) list = list_findings(lcdc);
    const QListEntry *entry;

    QLIST_FOREACH_ENTRY(list, entry) {
        QDict *finding = qobject_to(QDict, entry->value);

        if (g_str_equal(qdict_get_str(finding, "id"), id)) {
            return qobject_ref(finding);
        }
    }
    g_error("there is no finding '%s'", id);
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part)) {
        g_error("'%s' lacks '%s'", text, part);
    }
}
