/*
 * A running evaluation kit, for the tests of its input and output devices
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "kit.h"

#define AIC_IPR 0xfffff10c

#define PIO_PER 0x00
#define PIO_OER 0x10
#define PIO_SODR 0x30
#define PIO_CODR 0x34
#define PIO_PDSR 0x3c

#define PMC_PCER 0xfffffc10

static char *kit_options;

void kit_stop(void)
{
    qtest_end();
}

static void kit_destroy(void *unused)
{
    kit_stop();
}

void kit_start(const char *format, ...)
{
    va_list args;

    g_free(kit_options);
    va_start(args, format);
    kit_options = g_strdup_vprintf(format, args);
    va_end(args);

    qtest_start(kit_options);
    g_test_queue_destroy(kit_destroy, NULL);
    writel(PMC_PCER, UINT32_MAX);
}

void kit_reset(void)
{
    qtest_system_reset(global_qtest);
    writel(PMC_PCER, UINT32_MAX);
}

void kit_migrate(void)
{
    const char *path = temp_file("", 0);
    int64_t now = clock_step(1);

    run_migration(global_qtest, "migrate", path);
    kit_stop();
    global_qtest = qtest_initf("%s -incoming defer", kit_options);
    /* The test's clock is not part of the machine's state. */
    qtest_clock_set(global_qtest, now);
    run_migration(global_qtest, "migrate-incoming", path);
}

bool irq_pending(unsigned id)
{
    return readl(AIC_IPR) & BIT(id);
}

bool pin_level(Pin pin)
{
    return readl(pin.pio + PIO_PDSR) & BIT(pin.number);
}

void pin_drive(Pin pin, bool level)
{
    writel(pin.pio + (level ? PIO_SODR : PIO_CODR), BIT(pin.number));
    writel(pin.pio + PIO_OER, BIT(pin.number));
    writel(pin.pio + PIO_PER, BIT(pin.number));
}

/* The button comes first: the pen must still land at the new place. */
void pen_event(int x, int y, bool down)
{
    qtest_qmp_assert_success(global_qtest,
        "{'execute': 'input-send-event', 'arguments': {'events': ["
        " {'type': 'btn', 'data': {'button': 'left', 'down': %i}},"
        " {'type': 'abs', 'data': {'axis': 'x', 'value': %d}},"
        " {'type': 'abs', 'data': {'axis': 'y', 'value': %d}}]}}", down, x, y);
}

uint8_t *test_pattern(size_t size)
{
    uint8_t *data = g_malloc(size);

    for (size_t i = 0; i < size; i++) {
        data[i] = (i * 7 + i / 251) % 255;
    }
    g_test_queue_free(data);
    return data;
}

uint8_t *file_contents(const char *path, size_t *size)
{
    char *data;

    g_assert_true(g_file_get_contents(path, &data, size, NULL));
    g_test_queue_free(data);
    return (uint8_t *)data;
}

void assert_filled(const uint8_t *data, size_t size, uint8_t value)
{
    g_autofree void *expected = memset(g_malloc(size), value, size);

    g_assert_cmpmem(data, size, expected, size);
}
