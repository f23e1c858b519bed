/*
 * Findings: each fault raises its own, and a sound set-up raises none
 *
 * A case is a sound set-up with a few registers changed.  Its findings are
 * compared in full, so a false alarm beside a true one fails too.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "support.h"

#define LITTLE          0x80000000u
#define MONO            0
#define COLOUR          1
#define DUAL            (1 << 2)
#define LINES_8         (1 << 3)
#define LINES_16        (2 << 3)
#define PIXELSIZE(n)    ((n) << 5)
#define DMAUPDT         0x08
#define DMA2DEN         0x10
#define WPKEY           0x4c434400

typedef struct Write {
    bool present;
    uint32_t offset, value;
} Write;

#define SET(offset, value)  { true, offset, value }
#define CLKVAL(n)           SET(LCDCON1, (n) << 12)
#define SIZE(width, height) SET(LCDFRMCFG, ((width) - 1) << 21 | ((height) - 1))
#define WORDS(count)        SET(DMAFRMCFG, 7 << 24 | (count))
#define WRITES(...)         (const Write[]) { __VA_ARGS__, { } }
#define LANDSCAPE           SIZE(320, 240)
#define COMMIT_2D           SET(DMACON, DMAEN | DMA2DEN | DMAUPDT)

/* Each of these changes the application note's TFT into another sound mode. */
static const Write at_8_bpp[] = {
    SET(LCDCON2, LCDCON2_TFT | PIXELSIZE(3)), WORDS(19200), { }
};
static const Write at_24_bpp[] = {
    SET(LCDCON2, LCDCON2_TFT | PIXELSIZE(5)), WORDS(57600), { }
};
static const Write unpacked[] = {
    SET(LCDCON2, LCDCON2_TFT | PIXELSIZE(6)), WORDS(76800), { }
};
static const Write note_stn[] = {
    CLKVAL(34), SET(LCDCON2, LITTLE | MONO | PIXELSIZE(2)), SET(LCDTIM1, 0),
    SET(LCDTIM2, 0), SIZE(320 / 4, 240), WORDS(9600), { }
};
static const Write dual_stn[] = {
    SET(LCDCON2, LITTLE | COLOUR | DUAL | LINES_16 | PIXELSIZE(4)),
    SIZE(640 * 3 / 8, 240), WORDS(76800), SET(LCDFIFO, 237),
    SET(DMABADDR2, SDRAM + 0x100000), { }
};

typedef struct Case {
    const char *name;
    const char *id;             /* NULL for a sound set-up */
    const char *message;        /* a part of it */
    const char *at_fault;       /* the register that it names */
    const char *all;            /* the ids, if the fault leads to others */
    const Kit *kit;             /* default: the 9261-EK */
    const char *options;
    const Write *mode;
    const Write *before;        /* the controller is switched on */
    void (*action)(Lcdc *lcdc); /* likewise */
    const Write *running;       /* in its fourth frame */
    void (*event)(Lcdc *lcdc);  /* likewise */
} Case;

static void gate_clock(Lcdc *lcdc)
{
    lcdc_gate(lcdc, false);
}

static void reclaim_pb7(Lcdc *lcdc)
{
    qtest_writel(lcdc->qts, 0xfffff600, 1 << 7);
}

static void raise_pa12(Lcdc *lcdc)
{
    qtest_writel(lcdc->qts, 0xfffff430, 1 << 12);
}

static void write_half_word(Lcdc *lcdc)
{
    qtest_writew(lcdc->qts, lcdc->kit->lcdc + LUT + 4, 0x1234);
}

static void stall_bus(Lcdc *lcdc)
{
    lcdc_stall(lcdc, 1 * MS);
}

static void stop_in_order(Lcdc *lcdc)
{
    lcdc_power_off(lcdc);
    lcdc_write(lcdc, DMACON, 0);
    gate_clock(lcdc);
}

static void reset_machine(Lcdc *lcdc)
{
    qtest_system_reset(lcdc->qts);
}

static const Case faults[] = {
    {
        "clock-gated", "clock-gated",
        "LCD_PWR is set, but the controller's clock is off: set HCK1", "PWRCON",
        .action = gate_clock,
    }, {
        "dma-disabled", "dma-disabled", "set DMAEN", "DMACON",
        .before = WRITES(SET(DMACON, 0)),
    }, {
        "base/virtual-address", "base-outside-memory",
        "no memory at 0xc0100000: set DMABADDR1", "DMABADDR1",
        .before = WRITES(SET(DMABADDR1, 0xc0100000)),
    }, {
        "base/past-the-end", "base-outside-memory",
        "takes 153600 bytes, but memory ends after 131072", "DMABADDR1",
        .before = WRITES(SET(DMABADDR1, SRAM + (160 - 128) * 1024)),
    }, {
        "base/lower-half", "base-outside-memory", "no memory at 0xc0100000",
        "DMABADDR2", .options = ",panel=sharp-lm8v31",
        .mode = dual_stn,
        .before = WRITES(SET(DMABADDR2, 0xc0100000)),
    }, {
        "palette", "palette-not-loaded", "load its first 256 entries",
        .mode = at_8_bpp,
    }, {
        "panel-size", "panel-size",
        "the mode is 320x240, but the panel is 240x320", "LCDFRMCFG",
        .before = WRITES(LANDSCAPE),
    }, {
        "panel-type/tft", "panel-type",
        "drives a TFT, but the panel is a colour STN, single scan", "LCDCON2",
        .options = ",panel=stn-colour-320x240", .before = WRITES(LANDSCAPE),
    }, {
        "panel-type/data-lines", "panel-type",
        "8 data lines, but the panel is a mono STN, single scan, 4 data lines",
        "LCDCON2", "panel-type rate-unusual", .options = ",panel=sp06q002",
        .mode = note_stn,
        .before = WRITES(SIZE(320 / 8, 240),
                         SET(LCDCON2, LITTLE | LINES_8 | PIXELSIZE(2))),
    }, {
        "dot-clock/slow", "dot-clock-limit",
        "is 5 MHz, but the panel takes at least 5.58 MHz: lower CLKVAL",
        "LCDCON1", .options = ",panel=koe-tx14d24vm1bpa",
        .before = WRITES(LANDSCAPE),
    }, {
        "dot-clock/fast", "dot-clock-limit",
        "is 6.25 MHz, but the panel takes at most 6.2 MHz: raise CLKVAL",
        "LCDCON1", .options = ",panel=koe-tx14d24vm1bpa",
        .before = WRITES(LANDSCAPE, CLKVAL(7)),
    }, {
        "rate-unusual", "rate-unusual",
        "is 2.5 MHz, far from the panel's typical 4.965 MHz", "LCDCON1",
        .before = WRITES(CLKVAL(19)),
    }, {
        /* 274 dots of 200 ns, and 255 + 320 + 255 lines. */
        "long-porches", "rate-unusual",
        "is 21.99 Hz, far from the panel's typical 60 Hz: shorten the porches",
        .before = WRITES(SET(LCDTIM1, 0xffff)),
    }, {
        "pins", "pins-not-routed", "PB7 (LCDD2)", .action = reclaim_pb7,
    }, {
        "panel-power", "panel-power-off", "PA12 is high", .action = raise_pa12,
    }, {
        "backlight/disabled", "backlight-off", "CONTRAST_CTR 0x7, CVAL 200",
        "CONTRAST_CTR", .before = WRITES(SET(CONTRAST_CTR, 7)),
    }, {
        "backlight/dims-own-panel", "backlight-off", "CONTRAST_CTR 0xf, CVAL 0",
        "CONTRAST_CTR", .options = CUSTOM_BOARD ",backlight=on",
        .before = WRITES(SET(CONTRAST_VAL, 0)),
    }, {
        "dma-stopped", "dma-stopped-while-busy", "clear LCD_PWR first",
        "DMACON", "dma-stopped-while-busy underflow",
        .running = WRITES(SET(PWRCON, 0), SET(DMACON, 0)),
    }, {
        "clock-stopped", "clock-gated-while-busy", "stopped in line 100",
        .event = gate_clock,
    }, {
        /* The FIFO lasts 4 lines from line 96, and the stall 18. */
        "underflow", "underflow", "in frame 3, line 100", .event = stall_bus,
    }, {
        "frame-size/large", "frame-size",
        "FRMSIZE is 43200, but 240x320 at 16 bpp needs 38400", "DMAFRMCFG",
        .before = WRITES(WORDS(43200)),
    }, {
        "frame-size/zero", "frame-size", "FRMSIZE is 0,", "DMAFRMCFG",
        "frame-size underflow", .before = WRITES(WORDS(0)),
    }, {
        "frame-size/dual-scan", "frame-size",
        "153600, but each half of 640x480 at 16 bpp needs 76800", "DMAFRMCFG",
        .options = ",panel=sharp-lm8v31",
        .mode = dual_stn,
        .before = WRITES(WORDS(153600)),
    }, {
        /* 16 bits of offset make each of 320 lines a word longer. */
        "frame-size/2d", "frame-size", "needs 38720", "DMAFRMCFG",
        .kit = &kit_9g45,
        .before = WRITES(SET(DMA2DCFG, 16 << 24), COMMIT_2D),
    }, {
        "hozval", "hozval-in-pixels",
        "HOZVAL is 319, but this chip counts an STN's line in transfers: 320 "
        "pixels on 4 data lines need 79", "LCDFRMCFG",
        .options = CUSTOM_BOARD, .mode = note_stn,
        .before = WRITES(LANDSCAPE),
    }, {
        "threshold/zero", "fifo-threshold-zero", "set it to 493", "LCDFIFO",
        "fifo-threshold-zero underflow", .before = WRITES(SET(LCDFIFO, 0)),
    }, {
        "threshold/high", "fifo-threshold-high",
        "FIFOTH is 494, but a FIFO of 512 words with bursts of 8 needs at most "
        "493", "LCDFIFO", .before = WRITES(SET(LCDFIFO, 494)),
    }, {
        "threshold/dual-scan", "fifo-threshold-high", "at most 237", "LCDFIFO",
        .options = ",panel=sharp-lm8v31",
        .mode = dual_stn,
        .before = WRITES(SET(LCDFIFO, 493)),
    }, {
        "reserved/distype", "reserved-encoding", "DISTYPE 3", "LCDCON2",
        .before = WRITES(SET(LCDCON2, LITTLE | PIXELSIZE(4) | 3)),
    }, {
        "reserved/pixelsize", "reserved-encoding", "PIXELSIZE 7", "LCDCON2",
        .before = WRITES(SET(LCDCON2, LCDCON2_TFT | PIXELSIZE(7)),
                         WORDS(76800)),
    }, {
        "reserved/memor", "reserved-encoding", "MEMOR 1", "LCDCON2",
        .kit = &kit_9263,
        .before = WRITES(SET(LCDCON2, 1 << 30 | PIXELSIZE(4) | 2)),
    }, {
        "reserved/dual-tft", "reserved-encoding", "clear SCANMOD", "LCDCON2",
        .before = WRITES(SET(LCDCON2, LCDCON2_TFT | PIXELSIZE(4) | DUAL)),
    }, {
        "reserved/ifwidth", "reserved-encoding", "set IFWIDTH to 0 or 1",
        "LCDCON2", .kit = &kit_9263,
        .before = WRITES(SET(LCDCON2,
                             LITTLE | COLOUR | LINES_16 | PIXELSIZE(4))),
    }, {
        "reserved/deep-mono", "reserved-encoding", "at most 4 bpp", "LCDCON2",
        .kit = &kit_9263,
        .before = WRITES(SET(LCDCON2, LITTLE | MONO | PIXELSIZE(4))),
    }, {
        "unpacked", "pixel-size-unlisted", "use 5", "LCDCON2",
        .mode = unpacked,
    }, {
        "data-path/latency", "data-path-latency",
        "starts after 12 cycles, but the data path takes 13", "LCDTIM2",
        .options = CUSTOM_BOARD, .mode = note_stn,
        .before = WRITES(CLKVAL(1)),
    }, {
        "data-path/rate", "data-path-rate",
        "a dot lasts 2 cycles, but the data path needs 4", "LCDCON1",
        .options = CUSTOM_BOARD,
        .mode = note_stn,
        .before = WRITES(CLKVAL(0), SET(LCDTIM2, 9)),
    }, {
        "burst/base", "burst-crosses-1k", "8 words from 0x20000010",
        "DMABADDR1", .before = WRITES(SET(DMABADDR1, SDRAM + 16)),
    }, {
        "burst/length", "burst-crosses-1k", "bursts of 5 words", "DMAFRMCFG",
        .before = WRITES(SET(DMAFRMCFG, 4 << 24 | 38400)),
    }, {
        /* Lines start 484 bytes apart, and the third is the first to cross. */
        "burst/2d", "burst-crosses-1k", "from 0x200003c8", "DMABADDR1",
        .kit = &kit_9263,
        .before = WRITES(SET(DMA2DCFG, 4), COMMIT_2D),
    }, {
        "packed-24", "packed-24-base", "moved by 32 bytes", "DMABADDR1",
        .mode = at_24_bpp,
        .running = WRITES(SET(DMABADDR1, SDRAM + 32)),
    }, {
        "reset-with-enable", "dma-reset-with-enable", "written with 0x3",
        "DMACON", .before = WRITES(SET(DMACON, DMARST | DMAEN)),
    }, {
        "update", "dma-update-missing", "DMABADDR1 was changed to 0x20100000",
        "DMABADDR1", .kit = &kit_9263, .before = WRITES(COMMIT_2D),
        .running = WRITES(SET(DMABADDR1, SDRAM + 0x100000)),
    }, {
        "narrow-write", "narrow-write", "0xc04 was written with 16 bits",
        .action = write_half_word,
    }, {
        "write-protected", "write-protected",
        "0x00005000 to LCDCON1 was refused", "LCDCON1", .kit = &kit_9g45,
        .before = WRITES(SET(WPCR, WPKEY | 1), CLKVAL(5)),
    },
};

static const Case sound[] = {
    { "tft" },
    { "9g10", .kit = &kit_9g10 },
    { "9rl", .kit = &kit_9rl },
    { "stn", .options = ",panel=sp06q002", .mode = note_stn },
    { "stn-in-pixels", .kit = &kit_9263, .options = ",panel=sp06q002",
      .mode = note_stn,
      .before = WRITES(LANDSCAPE) },
    { "dual-scan", .options = ",panel=sharp-lm8v31",
      .mode = dual_stn },
    { "clock-within-limits", .options = ",panel=tsd-tst043015cmhx",
      .before = WRITES(SIZE(480, 272), WORDS(65280)) },
    { "end-of-memory",
      .before = WRITES(SET(DMABADDR1, SRAM + 160 * 1024 - 153600)) },
    { "unpacked", .kit = &kit_9263,
      .mode = unpacked },
    { "no-burst-erratum", .kit = &kit_9g45,
      .before = WRITES(SET(DMABADDR1, 0x70000010)) },
    { "pan-by-pixels", .mode = at_24_bpp,
      .running = WRITES(SET(DMABADDR1, SDRAM + 96)) },
    { "flip", .mode = at_24_bpp,
      .running = WRITES(SET(DMABADDR1, SDRAM + 0x100000)) },
    { "update", .kit = &kit_9263, .before = WRITES(COMMIT_2D),
      .running = WRITES(SET(DMABADDR1, SDRAM + 0x100000), COMMIT_2D) },
    { "late-dma", .before = WRITES(SET(DMACON, 0)),
      .running = WRITES(SET(DMACON, DMAEN)) },
    { "late-palette", .mode = at_8_bpp,
      .running = WRITES(SET(LUT + 4, 1)) },
    { "late-backlight", .before = WRITES(SET(CONTRAST_VAL, 0)),
      .running = WRITES(SET(CONTRAST_VAL, 1)) },
    { "fade-to-black", .mode = at_8_bpp,
      .before = WRITES(SET(LUT, 1)),
      .running = WRITES(SET(LUT, 0), SET(CONTRAST_VAL, 0)) },
    { "backlight-unknown", .options = CUSTOM_BOARD,
      .before = WRITES(SET(CONTRAST_CTR, 0)) },
    { "other-wiring", .options = ",wiring=rgb565", .action = reclaim_pb7 },
    { "next-mode-while-stopping",
      .running = WRITES(SET(PWRCON, 7 << 1), LANDSCAPE, SET(LCDFIFO, 2029)) },
    { "orderly-stop", .event = stop_in_order },
    { "reset", .event = reset_machine },
};

static void write_all(Lcdc *lcdc, const Write *write)
{
    for (; write && write->present; write++) {
        lcdc_write(lcdc, write->offset, write->value);
    }
}

static Lcdc *run_case(const Case *c)
{
    const Kit *kit = c->kit ?: &kit_9261;
    Lcdc *lcdc = lcdc_open(kit, c->options ?: c->kit ? CUSTOM_BOARD : "");
    Setup setup = note_tft;

    if (!c->kit) {
        prepare_board(lcdc);
    }
    setup.base = kit->ram;
    lcdc_configure(lcdc, &setup);
    lcdc_write(lcdc, DMACON, DMAEN);
    write_all(lcdc, c->mode);
    write_all(lcdc, c->before);
    if (c->action) {
        c->action(lcdc);
    }
    lcdc_write(lcdc, PWRCON, LCD_PWR);
    lcdc_step(lcdc, 3 * setup_frame(&setup) + 100 * setup_line(&setup));
    write_all(lcdc, c->running);
    if (c->event) {
        c->event(lcdc);
    }
    lcdc_step(lcdc, A_LONG_TIME);
    return lcdc;
}

static void test_fault(const void *data)
{
    const Case *c = data;
    g_autoptr(Lcdc) lcdc = run_case(c);
    g_autoptr(QDict) finding = get_finding(lcdc, c->id);

    assert_findings(lcdc, c->all ?: c->id);
    assert_contains(qdict_get_str(finding, "message"), c->message);
    g_assert_cmpstr(qdict_get_try_str(finding, "register"), ==, c->at_fault);
    g_assert_cmpint(qdict_get_int(finding, "count"), ==, 1);
}

static void test_sound(const void *data)
{
    g_autoptr(Lcdc) lcdc = run_case(data);

    assert_findings(lcdc, "");
}

/* Each register gets a wrong value first, and the firmware takes its time. */
static void test_slow_programming(void)
{
    static const uint32_t registers[] = {
        DMABADDR1, DMAFRMCFG, LCDCON1, LCDCON2, LCDTIM1, LCDTIM2, LCDFRMCFG,
        LCDFIFO,
    };
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, "");

    lcdc_write(lcdc, DMACON, DMAEN);
    for (int i = 0; i < ARRAY_SIZE(registers); i++) {
        lcdc_write(lcdc, registers[i], UINT32_MAX);
        lcdc_step(lcdc, A_LONG_TIME);
        assert_findings(lcdc, "");
    }
    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, 900 * MS);
    prepare_board(lcdc);
    lcdc_step(lcdc, A_LONG_TIME);
    assert_findings(lcdc, "");
}

static void test_change_across_a_frame_end(void)
{
    g_autoptr(Lcdc) lcdc = lcdc_open(&kit_9261, CUSTOM_BOARD);

    lcdc_start(lcdc, &note_tft);
    lcdc_step(lcdc, 2 * setup_frame(&note_tft) - 10);
    lcdc_write(lcdc, LCDCON2, LCDCON2_TFT | PIXELSIZE(5));
    lcdc_step(lcdc, 20);
    lcdc_write(lcdc, DMAFRMCFG, 7 << 24 | 57600);
    lcdc_step(lcdc, A_LONG_TIME);
    assert_findings(lcdc, "");
}

static void add_cases(const char *group, const Case *cases, size_t count,
                      void (*test)(const void *data))
{
    for (size_t i = 0; i < count; i++) {
        g_autofree char *name = g_strconcat(group, cases[i].name, NULL);

        qtest_add_data_func(name, &cases[i], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_cases("findings/fault/", faults, ARRAY_SIZE(faults), test_fault);
    add_cases("findings/sound/", sound, ARRAY_SIZE(sound), test_sound);
    qtest_add_func("findings/sound/slow-programming", test_slow_programming);
    qtest_add_func("findings/sound/change-across-a-frame-end",
                   test_change_across_a_frame_end);
    return g_test_run();
}
