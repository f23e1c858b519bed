/*
 * The S3C2440's LCD controller: findings, its own and the shared ones
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qobject/qjson.h"
#include "qobject/qlist.h"
#include "lcd.h"

#define GPDCON      0x56000030
#define GPGCON      0x56000060
#define GPGDAT      0x56000064

#define ALL_TO_LCD      0xaaaaaaaa
#define GPG4_OUTPUT     (1 << 8)
#define GPG4_PWREN      (3 << 8)

#define RUNNING     (CLKVAL(6) | TFT | ENVID)

/* The tutorial's set-up with a few registers changed, and what is found. */
typedef struct Case {
    const char *name;
    struct {
        uint32_t address, value;
    } writes[7];
    const char *pattern;        /* of the text from findings() */
    const char *panel;          /* lines to add to the panel's file */
} Case;

static const Case cases[] = {
    { "none", { { TCONSEL, 0 }, { PALETTE, 1 } }, "" },
    { "none-when-stopped", { { LCDCON1, 0 }, { LCDSADDR3, 1 } }, "" },
    { "reserved-depth", { { LCDCON1, RUNNING | BPPMODE(5) } },
      "error reserved-encoding LCDCON1: BPPMODE is 5,* use 8 to 13\n" },
    { "reserved-divider",
      { { LCDCON1, 0 }, { LCDCON3, 79 << 8 }, { LCDSADDR3, 20 },
        { LCDSADDR2, (BUFFER + 240 * 40) >> 1 },
        { LCDCON1, CLKVAL(1) | STN_4 | ENVID } },
      "error reserved-encoding LCDCON1: CLKVAL is 1,* least 2\n",
      "type = stn-mono" },
    { "page-width", { { LCDSADDR3, 320 } },
      "error page-width LCDSADDR3: PAGEWIDTH is 320,* 640 halfwords\n" },
    { "page-width-zero", { { LCDSADDR3, 0 } },
      "warning page-width-zero LCDSADDR3: * 640 halfwords\n" },
    /* (0x12340 + 240 x 1280) / 2 */
    { "end-address", { { LCDSADDR2, 0 } },
      "warning end-address LCDSADDR2: * set it to 0x2e9a0\n" },
    { "none-at-end-of-bank",
      { { LCDSADDR1, (RAM_BASE + 4 * MiB - 240 * 1280) >> 1 },
        { LCDSADDR2, 0 } }, "" },
    { "crosses-bank",
      { { LCDSADDR1, (RAM_BASE + 4 * MiB - 240 * 1280 + 2) >> 1 } },
      "warning crosses-bank LCDSADDR1: * at 0x303b5002 *\n" },
    { "lower-half-crosses-bank",
      { { LCDCON1, 0 }, { LCDCON2, 119 << 14 }, { LCDCON3, 79 << 8 },
        { LCDSADDR3, 20 }, { LCDSADDR2, (4 * MiB - 4000) >> 1 },
        { LCDCON1, CLKVAL(8) | STN_DUAL4 | ENVID } },
      "warning crosses-bank LCDSADDR2: * at 0x30fff060 *\n",
      "type = stn-mono\nscan = dual" },
    { "pixel-order", { { LCDCON5, HWSWP } },
      "note pixel-order LCDCON5: * BSWP to 0 and HWSWP to 0\n" },
    { "base-outside-memory", { { LCDSADDR1, (BUFFER + 64 * MiB) >> 1 } },
      "error base-outside-memory LCDSADDR1: * at 0x34c12340*\n" },
    { "palette-not-loaded",
      { { LCDCON1, RUNNING | BPPMODE(10) }, { LCDSADDR3, 80 },
        { LCDSADDR2, (BUFFER + 240 * 160) >> 1 } },
      "error palette-not-loaded * 16 entries*\n" },
    { "clock-gated",
      { { LCDCON1, 0 }, { CLKCON, 0 }, { LCDCON1, RUNNING | BPPMODE(13) } },
      "error clock-gated LCDCON1: *ENVID* bit 5 of CLKCON\n" },
    { "clock-gated-while-busy", { { CLKCON, 0 } },
      "warning clock-gated-while-busy * line 100 * ENVID *\n" },
    { "panel-size",
      { { LCDCON2, 238 << 14 }, { LCDSADDR2, (BUFFER + 239 * 1280) >> 1 } },
      "error panel-size *320x239* HOZVAL and LINEVAL*\n" },
    { "panel-type", { }, "error panel-type LCDCON1: * PNRMODE *\n",
      "type = stn-colour" },
    { "dot-clock-limit", { },
      "warning dot-clock-limit LCDCON1: * 7.143 MHz* raise CLKVAL*\n",
      "dot-clock-max = 6.4 MHz" },
    { "refresh-limit", { },
      "warning refresh-limit LCDCON1: * 64.84 Hz* lower CLKVAL*\n",
      "refresh-min = 70" },
    { "rate-unusual", { }, "note rate-unusual LCDCON1: * raise CLKVAL*\n",
      "refresh = 30" },
    /* GPD0 and GPD1 carry VD8 and VD9, which 16 bpp does without. */
    { "pins-not-routed", { { GPCCON, 0xaaaaaaa2 }, { GPDCON, 0x2aaaaaa0 } },
      "warning pins-not-routed *: GPC1 (VCLK), GPD15 (VD23)\n" },
};

static QList *findings_property(const char *name)
{
    g_autoptr(QDict) reply = property("/machine/lcd-findings", name);

    return qobject_to(QList, qobject_from_json(qdict_get_str(reply, "return"),
                                               &error_abort));
}

/* A line for each: severity, id, register and message. */
static char *findings(void)
{
    g_autoptr(QList) list = findings_property("list");
    GString *text = g_string_new(NULL);
    const QListEntry *entry;

    QLIST_FOREACH_ENTRY(list, entry) {
        QDict *finding = qobject_to(QDict, entry->value);

        g_string_append_printf(text, "%s %s %s: %s\n",
                               qdict_get_str(finding, "severity"),
                               qdict_get_str(finding, "id"),
                               qdict_get_try_str(finding, "register") ?: "-",
                               qdict_get_str(finding, "message"));
    }
    return g_string_free(text, false);
}

/* There is one finding, which matches @pattern; or none, if that is empty. */
static void assert_found(const char *pattern)
{
    g_autofree char *text = findings();

    if (!g_pattern_match_simple(pattern, text) ||
        strchr(text, '\n') != strrchr(text, '\n')) {
        g_assert_cmpstr(text, ==, pattern);
    }
}

static void start_with_panel(const char *lines)
{
    g_autofree char *ini = g_strconcat("width = 320\nheight = 240\n", lines,
                                       NULL);
    g_autofree char *options = g_strconcat("-M panel=",
                                           temp_file(ini, strlen(ini)), NULL);

    mini2440_start(options);
    writel(GPCCON, ALL_TO_LCD);
    writel(GPDCON, ALL_TO_LCD);
    start_tutorial_mode();
}

static void test_case(const void *data)
{
    const Case *c = data;

    start_with_panel(c->panel);
    clock_step(100 * LINE_NS);
    for (int i = 0; c->writes[i].address; i++) {
        writel(c->writes[i].address, c->writes[i].value);
    }
    clock_step(5 * FRAME_NS);
    assert_found(c->pattern);
}

static void test_narrow_write(void)
{
    start_with_panel(NULL);
    writew(PALETTE, 1);
    assert_found("");
    writeb(TPAL + 3, 1);
    assert_register(TPAL, 0);
    assert_found("warning narrow-write TPAL: * 8 bits*\n");
}

static void test_palette_in_active_video(void)
{
    start_with_panel(NULL);
    writel(LCDCON1, 0);
    writel(LCDSADDR3, 80);
    writel(LCDSADDR2, (BUFFER + 240 * 160) >> 1);
    writel(LCDCON1, RUNNING | BPPMODE(10));
    clock_step(18 * LINE_NS - HCLK_NS);
    writel(PALETTE, 2);
    assert_found("");
    clock_step(HCLK_NS);
    writel(PALETTE, 3);
    assert_found("warning palette-in-active-video *\n");
}

static void test_underflow(void)
{
    start_with_panel(NULL);
    clock_step(2 * FRAME_NS + (18 + 12) * LINE_NS + 100 * DOT_NS);
    stall_bus("5us");
    clock_step(FRAME_NS);
    assert_found("error underflow * frame 2, line 12,*\n");
}

static void test_tearing(void)
{
    start_with_panel(NULL);
    clock_step(FRAME_NS + LINE_NS);
    qtest_memset(global_qtest, BUFFER, 0x11, 240 * 1280);
    clock_step(FRAME_NS + (17 + 50) * LINE_NS);
    assert_found("");
    for (int y = 48; y < 53; y++) {
        writel(BUFFER + y * 1280 + 640, 0xffffff);
    }
    clock_step(2 * FRAME_NS);
    assert_found("warning tearing *frame 2 * line 50,*\n");
}

/* The finding is only for the board's own panel, of 240x320. */
static void start_own_panel(uint32_t gpgcon)
{
    mini2440_start("");
    writel(GPCCON, ALL_TO_LCD);
    writel(GPDCON, ALL_TO_LCD);
    writel(GPGCON, gpgcon);
    start_tutorial_mode();
    writel(LCDCON2, 319 << 14);
    writel(LCDCON3, 239 << 8);
    writel(LCDSADDR3, 480);
    clock_step(3 * FRAME_NS);
}

static void test_power_by_port(void)
{
    start_own_panel(GPG4_OUTPUT);
    assert_found("warning panel-power-off * GPG4 is low*\n");
    writel(GPGDAT, BIT(4));
    assert_found("");
}

static void test_power_by_controller(void)
{
    start_own_panel(GPG4_PWREN);
    assert_found("warning panel-power-off * (LCD_PWREN) low*\n");
    writel(LCDCON5, PWREN);
    clock_step(FRAME_NS);
    assert_found("");
}

static void test_decoding(void)
{
    g_autoptr(QList) registers = NULL;
    QDict *first, *fields;

    mini2440_start("");
    start_tutorial_mode();
    clock_step(20 * LINE_NS);
    registers = findings_property("registers");
    first = qobject_to(QDict, qlist_peek(registers));
    fields = qdict_get_qdict(first, "fields");

    g_assert_cmpint(qlist_size(registers), ==, 17);
    g_assert_cmpstr(qdict_get_str(first, "name"), ==, "LCDCON1");
    g_assert_cmpint(qdict_get_int(fields, "CLKVAL"), ==, 6);
    g_assert_cmpint(qdict_get_int(fields, "LINECNT"), ==, 237);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int i = 0; i < ARRAY_SIZE(cases); i++) {
        g_autofree char *path = g_strconcat("/s3c24xx/findings/", cases[i].name,
                                            NULL);

        qtest_add_data_func(path, &cases[i], test_case);
    }
    qtest_add_func("/s3c24xx/findings/narrow-write", test_narrow_write);
    qtest_add_func("/s3c24xx/findings/palette-in-active-video",
                   test_palette_in_active_video);
    qtest_add_func("/s3c24xx/findings/underflow", test_underflow);
    qtest_add_func("/s3c24xx/findings/tearing", test_tearing);
    qtest_add_func("/s3c24xx/findings/power-by-port", test_power_by_port);
    qtest_add_func("/s3c24xx/findings/power-by-controller",
                   test_power_by_controller);
    qtest_add_func("/s3c24xx/findings/decoding", test_decoding);
    return g_test_run();
}
