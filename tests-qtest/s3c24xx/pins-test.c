/*
 * The S3C2440's LCD controller: its pins, as a waveform shows them
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "lcd.h"

/* A small TFT frame: 2 + 3 + 8 + 4 dots of 4 cycles, in 1 + 2 + 4 + 3 lines. */
#define SMALL_DOT_NS    (4 * HCLK_NS)
#define SMALL_LINE_NS   (17 * SMALL_DOT_NS)
#define SMALL_FRAME_NS  (10 * SMALL_LINE_NS)

typedef struct Pin {
    unsigned pulses;
    int64_t high_ns;
} Pin;

static const char *vcd_path;

/* The dump is of the first two frames. */
static void start_recording(void)
{
    g_autofree char *options = NULL;

    vcd_path = temp_file("", 0);
    options = g_strconcat("-M panel=auto,vcd=", vcd_path, NULL);
    mini2440_start(options);
    writel(LCDSADDR1, BUFFER >> 1);
}

/* What pin @name does before @end_ns. */
static Pin measure(const char *name, int64_t end_ns)
{
    g_autofree char *vcd = NULL;
    g_autofree char *declaration = g_strdup_printf(" %s $end", name);
    int64_t now = 0;
    bool high = false;
    Pin pin = { };
    char code;

    /* Any look at the controller brings it, and so the dump, up to date. */
    g_assert_cmpint(statistic("frames"), >=, 2);
    g_assert_true(g_file_get_contents(vcd_path, &vcd, NULL, NULL));
    g_assert_nonnull(strstr(vcd, declaration));
    code = strstr(vcd, declaration)[-1];

    for (char *line = strtok(vcd, "\n"); line && now < end_ns;
         line = strtok(NULL, "\n")) {
        if (line[0] == '#') {
            int64_t next = MIN(g_ascii_strtoll(line + 1, NULL, 10), end_ns);

            pin.high_ns += high ? next - now : 0;
            now = next;
        } else if (g_ascii_isdigit(line[0]) && line[1] == code) {
            high = line[0] == '1';
            pin.pulses += high;
        }
    }
    g_assert_cmpint(now, ==, end_ns);
    return pin;
}

static void assert_pulses(const char *name, int64_t end_ns, unsigned pulses,
                          int64_t each_ns)
{
    Pin pin = measure(name, end_ns);

    g_test_message("%s", name);
    g_assert_cmpuint(pin.pulses, ==, pulses);
    g_assert_cmpint(pin.high_ns, ==, pulses * each_ns);
}

static void test_tutorial(void)
{
    start_recording();
    start_tutorial_mode();
    clock_step(3 * FRAME_NS);
    assert_pulses("LCDDOTCK", FRAME_NS, 408 * 270, DOT_NS / 2);
    assert_pulses("LCDHSYNC", FRAME_NS, 270, 30 * DOT_NS);
    assert_pulses("LCDVSYNC", FRAME_NS, 1, 3 * LINE_NS);
    assert_pulses("LCDDEN", FRAME_NS, 240, 320 * DOT_NS);
}

/* Each bit inverts its own pin, and no other. */
static void test_polarity(const void *data)
{
    static const struct {
        const char *name;
        uint32_t inverted_by;
        int64_t high_ns;
    } pins[] = {
        { "LCDHSYNC", INVVLINE, 10 * 2 * SMALL_DOT_NS },
        { "LCDVSYNC", INVVFRAME, SMALL_LINE_NS },
        { "LCDDEN", INVVDEN, 4 * 8 * SMALL_DOT_NS },
        { "LCDD23", INVVD, SMALL_DOT_NS },
        { "LCDD0", INVVD, 0 },
        { "LCDPWR", INVPWREN, SMALL_FRAME_NS },
    };
    uint32_t bit = GPOINTER_TO_UINT(data);

    start_recording();
    writel(BUFFER, 0x800000);
    writel(LCDCON2, (2 - 1) << 24 | (4 - 1) << 14 | (3 - 1) << 6 | (1 - 1));
    writel(LCDCON3, (3 - 1) << 19 | (8 - 1) << 8 | (4 - 1));
    writel(LCDCON4, 2 - 1);
    writel(LCDCON5, PWREN | bit);
    writel(LCDSADDR3, 16);
    writel(LCDCON1, CLKVAL(1) | TFT | BPPMODE(13) | ENVID);
    clock_step(3 * SMALL_FRAME_NS);

    for (int i = 0; i < ARRAY_SIZE(pins); i++) {
        g_assert_cmpint(measure(pins[i].name, SMALL_FRAME_NS).high_ns, ==,
                        bit == pins[i].inverted_by ?
                        SMALL_FRAME_NS - pins[i].high_ns : pins[i].high_ns);
    }
    g_assert_cmpint(measure("LCDDOTCK", SMALL_DOT_NS / 2).high_ns, ==,
                    bit == INVVCLK ? 0 : SMALL_DOT_NS / 2);
}

/* 12 lines of 32 pixels on 4 data lines, with WLH 1, WDLY 2 and LINEBLANK 5. */
static void test_stn(void)
{
    const int64_t dot_ns = 2 * 3 * HCLK_NS;
    const int64_t line_ns = 8 * dot_ns + (32 + 48 + 40) * HCLK_NS;
    const int64_t frame_ns = 12 * line_ns;

    start_recording();
    /* The leftmost pixel of each four is on the highest line. */
    qtest_memset(global_qtest, BUFFER, 0x80, 12 * 4);
    writel(LCDCON2, (12 - 1) << 14);
    writel(LCDCON3, 2 << 19 | (8 - 1) << 8 | 5);
    writel(LCDCON4, 3 << 8 | 1);
    writel(LCDSADDR3, 2);
    writel(LCDCON1, CLKVAL(3) | MMODE | STN_4 | ENVID);
    clock_step(3 * frame_ns);

    assert_pulses("LCDDOTCK", frame_ns, 12 * 8, dot_ns / 2);
    assert_pulses("LCDHSYNC", frame_ns, 12, 32 * HCLK_NS);
    assert_pulses("LCDVSYNC", frame_ns, 1, line_ns);
    assert_pulses("LCDMOD", frame_ns, 2, 3 * line_ns);
    assert_pulses("LCDD3", frame_ns, 12 * 4, dot_ns);
    assert_pulses("LCDD0", frame_ns, 0, 0);
    assert_pulses("LCDPWR", frame_ns, 0, 0);
}

#define ADD_POLARITY(bit) \
    qtest_add_data_func("/s3c24xx/pins/" #bit, GUINT_TO_POINTER(bit), \
                        test_polarity)

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/s3c24xx/pins/tutorial", test_tutorial);
    qtest_add_func("/s3c24xx/pins/stn", test_stn);
    ADD_POLARITY(INVVCLK);
    ADD_POLARITY(INVVLINE);
    ADD_POLARITY(INVVFRAME);
    ADD_POLARITY(INVVDEN);
    ADD_POLARITY(INVVD);
    ADD_POLARITY(INVPWREN);
    return g_test_run();
}
