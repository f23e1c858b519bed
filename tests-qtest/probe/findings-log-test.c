/*
 * Findings: when they are reported, their file, and what else can be asked
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qobject/qjson.h"
#include "support.h"

#define RIGHT_SIZE (7 << 24 | 38400)
#define WRONG_SIZE (7 << 24 | 43200)

static void run_frames(Lcdc *lcdc, unsigned frames)
{
    lcdc_step(lcdc, frames * setup_frame(&note_tft));
}

static int64_t count_of(Lcdc *lcdc, const char *id)
{
    g_autoptr(QDict) finding = get_finding(lcdc, id);

    return qdict_get_int(finding, "count");
}

static char *file_with(const char *text)
{
    char *path;

    close(g_file_open_tmp("findings-test-XXXXXX", &path, NULL));
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

static void assert_file(const char *path, const char *expected)
{
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, expected);
}

/* It is first seen as the first frame ends: 274 x 326 dots of 200 ns. */
#define FRAME_SIZE_LINE(count) \
    "{\"id\": \"frame-size\", \"severity\": \"error\", " \
    "\"time_ns\": 17864800, \"message\": \"FRMSIZE is 43200, but 240x320 at " \
    "16 bpp needs 38400\", \"count\": " #count ", " \
    "\"register\": \"DMAFRMCFG\"}\n"

static void test_file(void)
{
    g_autofree char *path = file_with("from an earlier run\n");
    g_autofree char *options = g_strconcat(CUSTOM_BOARD ",findings=", path,
                                           NULL);
    Lcdc *lcdc = lcdc_open(&kit_9261, options);

    assert_file(path, "");
    lcdc_start(lcdc, &note_tft);
    for (int spell = 0; spell < 3; spell++) {
        lcdc_write(lcdc, DMAFRMCFG, WRONG_SIZE);
        run_frames(lcdc, 5);
        lcdc_write(lcdc, DMAFRMCFG, RIGHT_SIZE);
        run_frames(lcdc, 1);
        assert_file(path, FRAME_SIZE_LINE(1));
    }
    lcdc_close(lcdc);
    assert_file(path, FRAME_SIZE_LINE(3));
    unlink(path);
}

static void test_events_are_counted(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, CUSTOM_BOARD);
    g_autoptr(QDict) finding = NULL;

    lcdc_step(lcdc, 123);
    for (int i = 0; i < 100; i++) {
        lcdc_write(lcdc, DMACON, DMARST | DMAEN);
        lcdc_step(lcdc, 1);
    }
    finding = get_finding(lcdc, "dma-reset-with-enable");
    g_assert_cmpint(qdict_get_int(finding, "count"), ==, 100);
    g_assert_cmpint(qdict_get_int(finding, "time_ns"), ==, 123 * CYCLE_NS);
}

/* The FIFO holds about 4 lines, and the picture starts on line 4. */
static void test_first_underflow_is_named(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, CUSTOM_BOARD);
    g_autoptr(QDict) finding = NULL;
    uint64_t line = setup_line(&note_tft);

    lcdc_start(lcdc, &note_tft);
    for (int i = 0; i < 5; i++) {
        lcdc_step(lcdc, 100 * line);
        lcdc_stall(lcdc, 10 * line);
    }
    run_frames(lcdc, 1);

    finding = get_finding(lcdc, "underflow");
    assert_contains(qdict_get_str(finding, "message"), "in frame 0, line 100,");
    g_assert_cmpint(qdict_get_int(finding, "time_ns") / CYCLE_NS / line, ==,
                    104);
    g_assert_cmpint(qdict_get_int(finding, "count"), ==, 5);
}

static void test_refresh_limit(void)
{
    g_autofree char *path = file_with("width=240\nheight=320\nrefresh-min=58");
    g_autofree char *options = g_strconcat(",wiring=auto,panel=", path, NULL);
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, options);
    g_autoptr(QDict) finding = NULL;

    unlink(path);
    lcdc_start(lcdc, &note_tft);
    run_frames(lcdc, 3);
    finding = get_finding(lcdc, "refresh-limit");
    g_assert_cmpstr(qdict_get_str(finding, "message"), ==,
                    "the refresh rate is 55.98 Hz, but the panel takes at "
                    "least 58 Hz: lower CLKVAL");
}

static void test_short_run(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_start(lcdc, &note_tft);
    run_frames(lcdc, 1);
    assert_findings(lcdc, "backlight-off panel-power-off pins-not-routed");
    /* Asking did not make them final. */
    prepare_board(lcdc);
    assert_findings(lcdc, "");
}

static void test_log_outlasts_reset(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, CUSTOM_BOARD);

    for (int boots = 1; boots <= 2; boots++) {
        lcdc_gate(lcdc, true);
        lcdc_start(lcdc, &note_tft);
        lcdc_write(lcdc, DMAFRMCFG, WRONG_SIZE);
        run_frames(lcdc, 3);
        qtest_system_reset(lcdc->qts);
        assert_findings(lcdc, "frame-size");
        g_assert_cmpint(count_of(lcdc, "frame-size"), ==, boots);
    }
}

/* A lasting fault is found anew, but an event of the past is not. */
static void test_snapshot(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, CUSTOM_BOARD);
    g_autoptr(Lcdc) clone = NULL;

    lcdc_start(lcdc, &note_tft);
    lcdc_write(lcdc, DMAFRMCFG, WRONG_SIZE);
    run_frames(lcdc, 1);
    lcdc_stall(lcdc, 1 * MS);
    run_frames(lcdc, 2);
    assert_findings(lcdc, "frame-size underflow");

    clone = lcdc_clone(lcdc, CUSTOM_BOARD);
    run_frames(clone, 3);
    assert_findings(clone, "frame-size");
}

static void assert_blank_reason(Lcdc *lcdc, const char *part)
{
    g_autofree char *reason = findings_property(lcdc, "blank-reason");

    assert_contains(reason, part);
}

/* Following each piece of advice in turn must lead to a picture. */
static void test_blank_reason(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, ",backlight=on");
    g_autofree char *reason = NULL;
    Setup setup = note_tft;

    lcdc_gate(lcdc, false);
    assert_blank_reason(lcdc, "clock is off: set HCK1");
    lcdc_gate(lcdc, true);
    assert_blank_reason(lcdc, "no register of the controller has been written");
    setup.bits = 8;
    setup.base = 0xc0000000;
    lcdc_configure(lcdc, &setup);
    assert_blank_reason(lcdc, "set LCD_PWR");
    lcdc_write(lcdc, PWRCON, LCD_PWR);
    assert_blank_reason(lcdc, "set DMAEN");
    lcdc_write(lcdc, DMACON, DMAEN);
    assert_blank_reason(lcdc, "no memory at 0xc0000000");
    lcdc_power_off(lcdc);
    setup.base = SDRAM;
    lcdc_start(lcdc, &setup);
    run_frames(lcdc, 1);
    assert_blank_reason(lcdc, "palette");
    lcdc_write(lcdc, LUT + 4, 0x7fff);
    run_frames(lcdc, 1);
    assert_blank_reason(lcdc, "backlight");
    light_backlight(lcdc);
    run_frames(lcdc, 1);
    assert_blank_reason(lcdc, "draw in the frame buffer at 0x20000000");
    qtest_writeb(lcdc->qts, SDRAM + 240 * 320 - 1, 1);
    run_frames(lcdc, 1);
    reason = findings_property(lcdc, "blank-reason");
    g_assert_cmpstr(reason, ==, "");
}

static void test_registers(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9g45, CUSTOM_BOARD);
    g_autofree char *json = NULL;

    lcdc_configure(lcdc, &note_tft);
    lcdc_write(lcdc, WPCR, 0x4c434401);
    lcdc_write(lcdc, LCDTIM2, 0);
    json = findings_property(lcdc, "registers");
    qobject_unref(qobject_from_json(json, &error_abort));
    assert_contains(json, "{\"name\": \"LCDTIM2\", \"offset\": 2060, "
                    "\"value\": 20972560, \"fields\": "
                    "{\"HBP\": 16, \"HPW\": 4, \"HFP\": 10}}");
    /* The guest's own read would have cleared this. */
    g_assert_cmphex(lcdc_read(lcdc, WPSR), ==, LCDTIM2 << 8 | 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("findings/file", test_file);
    qtest_add_func("findings/events-are-counted", test_events_are_counted);
    qtest_add_func("findings/first-underflow-is-named",
                   test_first_underflow_is_named);
    qtest_add_func("findings/refresh-limit", test_refresh_limit);
    qtest_add_func("findings/short-run", test_short_run);
    qtest_add_func("findings/log-outlasts-reset", test_log_outlasts_reset);
    qtest_add_func("findings/snapshot", test_snapshot);
    qtest_add_func("findings/blank-reason", test_blank_reason);
    qtest_add_func("findings/registers", test_registers);
    return g_test_run();
}
