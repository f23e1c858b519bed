/*
 * The SPI of the AT91SAM9261-EK, and its DataFlash and ADS7843
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "kit.h"

#define SPI 0xfffc8000
#define SPI_ID 12
#define CR (SPI + 0x00)
#define MR (SPI + 0x04)
#define RDR (SPI + 0x08)
#define TDR (SPI + 0x0c)
#define SR (SPI + 0x10)
#define IER (SPI + 0x14)
#define CSR(n) (SPI + 0x30 + 4 * (n))
#define RPR (SPI + 0x100)
#define RCR (SPI + 0x104)
#define TPR (SPI + 0x108)
#define TCR (SPI + 0x10c)
#define TNPR (SPI + 0x118)
#define TNCR (SPI + 0x11c)
#define PTCR (SPI + 0x120)

#define CR_SPIEN BIT(0)
#define CR_LASTXFER BIT(24)
#define MR_MSTR BIT(0)
#define MR_LLB BIT(7)
#define MR_NPCS(n) ((0xf & ~BIT(n)) << 16)
#define SR_RDRF BIT(0)
#define SR_OVRES BIT(3)
#define SR_RXBUFF BIT(6)
#define CSR_CSAAT BIT(3)
#define CSR_16_BITS (8 << 4)
#define PTCR_ENABLE 0x101
#define PTCR_DISABLE 0x202

#define PIOA 0xfffff400
#define PIOC 0xfffff800
#define PIO_PDR 0x04
#define PIO_BSR 0x74

#define PAGE 1056
#define FLASH_SIZE (8192 * PAGE)
#define FLASH_OPTIONS "-M at91sam9261ek -drive if=mtd,index=1,format=raw,file="

#define TX_BUFFER SDRAM
#define RX_BUFFER (SDRAM + 0x10000)

static const Pin flash_select = { PIOA, 3 };
static const Pin touch_select = { PIOA, 28 };
static const Pin pen_pin = { PIOC, 2 };

static void spi_enable(uint32_t mode)
{
    writel(MR, MR_MSTR | mode);
    writel(CR, CR_SPIEN);
}

static void start_with_flash(const char *image, const char *drive_options)
{
    kit_start(FLASH_OPTIONS "%s%s", image, drive_options);
    writel(PIOA + PIO_PDR, BIT(flash_select.number));
    spi_enable(MR_NPCS(0));
}

/* Exchange @size bytes in place: one PDC burst, from two buffers. */
static void burst(uint8_t *data, size_t size)
{
    memwrite(TX_BUFFER, data, size);
    writel(PTCR, PTCR_DISABLE);
    writel(RPR, RX_BUFFER);
    writel(RCR, size);
    writel(TPR, TX_BUFFER);
    writel(TCR, 1);
    writel(TNPR, TX_BUFFER + 1);
    writel(TNCR, size - 1);
    writel(PTCR, PTCR_ENABLE);
    memread(RX_BUFFER, data, size);
}

/* Send a command, then @size bytes of @data or zeros; return their replies. */
static uint8_t *flash_command(uint8_t opcode, unsigned page, unsigned column,
                              const void *data, size_t size)
{
    uint8_t *bytes = g_malloc0(4 + size);

    g_test_queue_free(bytes);
    stl_be_p(bytes, (uint32_t)opcode << 24 | page << 11 | column);
    if (data) {
        memcpy(bytes + 4, data, size);
    }
    burst(bytes, 4 + size);
    return bytes + 4;
}

static uint8_t *flash_read(unsigned page, unsigned column, size_t size)
{
    return flash_command(0x0b, page, column, NULL, 1 + size) + 1;
}

static uint8_t flash_status(void)
{
    uint8_t bytes[2] = { 0xd7 };

    burst(bytes, sizeof(bytes));
    return bytes[1];
}

static void test_polled(void)
{
    kit_start("-M at91sam9261ek");
    g_assert_cmphex(readl(SR), ==, 0xf0);
    spi_enable(MR_LLB | MR_NPCS(1));
    g_assert_cmphex(readl(SR), ==, 0x102f2);

    /* U-Boot writes the next word before it reads the last. */
    writel(TDR, 0x111);
    writel(TDR, 0x22);
    kit_migrate();
    g_assert_cmphex(readl(RDR), ==, 0xd0011);
    g_assert_cmphex(readl(SR) & (SR_RDRF | SR_OVRES), ==, SR_RDRF);
    g_assert_cmphex(readl(RDR), ==, 0xd0022);
    g_assert_false(readl(SR) & SR_RDRF);

    /* A driver that never reads gets an overrun, and the last word. */
    writel(CSR(1), CSR_16_BITS);
    writel(TDR, 0x3333);
    writel(TDR, 0x4444);
    g_assert_true(readl(SR) & SR_OVRES);
    g_assert_false(readl(SR) & SR_OVRES);
    g_assert_cmphex(readl(RDR), ==, 0xd4444);

    kit_reset();
    g_assert_cmphex(readl(SR), ==, 0xf0);
}

static void test_chip_select(void)
{
    start_with_flash(temp_file("", 0), "");
    writel(CSR(0), CSR_CSAAT);
    writel(TDR, 0x9f);
    readl(RDR);
    g_assert_false(pin_level(flash_select));
    writel(TDR, 0);
    g_assert_cmphex(readl(RDR) & 0xff, ==, 0x1f);
    writel(CR, CR_LASTXFER);
    g_assert_true(pin_level(flash_select));

    /* Without CSAAT it rises when the word is over: here within 0.1 s. */
    writel(CSR(0), 1 << 8);
    writel(TDR, 0x9f);
    g_assert_false(pin_level(flash_select));
    clock_step(100 * 1000 * 1000);
    g_assert_true(pin_level(flash_select));
}

static void test_pdc_interrupt(void)
{
    uint8_t id[4] = { 0x9f };

    start_with_flash(temp_file("", 0), "");
    writel(RCR, 1);
    writel(IER, SR_RXBUFF);
    g_assert_false(irq_pending(SPI_ID));
    burst(id, sizeof(id));
    g_assert_true(irq_pending(SPI_ID));
    g_assert_cmpmem(id + 1, 3, "\x1f\x28\x00", 3);
    g_assert_cmphex(flash_status(), ==, 0xbc);
}

static void test_flash_read(void)
{
    const size_t size = 2 * PAGE + 100;
    const uint8_t *image = test_pattern(size);
    uint8_t *data;

    start_with_flash(temp_file(image, size), "");

    /* Across a page, and past the end of a file that is not whole sectors */
    data = flash_read(1, 1000, 400);
    g_assert_cmpmem(data, 156, image + PAGE + 1000, 156);
    assert_filled(data + 156, 244, 0xff);

    /* The array wraps at its end, and a page read at the page's. */
    data = flash_command(0xe8, 8191, PAGE - 1, NULL, 4 + 3) + 4;
    g_assert_cmphex(data[0], ==, 0xff);
    g_assert_cmpmem(data + 1, 2, image, 2);
    data = flash_command(0xd2, 1, PAGE - 1, NULL, 4 + 2) + 4;
    g_assert_cmphex(data[0], ==, image[2 * PAGE - 1]);
    g_assert_cmphex(data[1], ==, image[PAGE]);
}

static void test_flash_write(void)
{
    const uint8_t *pattern = test_pattern(PAGE);
    const char *path = temp_file(pattern, 100);
    uint8_t *file;
    size_t size;

    start_with_flash(path, "");
    flash_command(0x82, 40, 0, pattern, PAGE);
    kit_migrate();
    flash_command(0x60, 40, 0, NULL, 0);
    g_assert_cmphex(flash_status(), ==, 0xbc);
    flash_command(0x60, 41, 0, NULL, 0);
    g_assert_cmphex(flash_status(), ==, 0xfc);

    /* Without an erase, bits can only be cleared. */
    flash_command(0x87, 0, 0, "\x0f", 1);
    flash_command(0x86, 41, 0, NULL, 0);
    flash_command(0x87, 0, 0, "\x3c", 1);
    flash_command(0x89, 41, 0, NULL, 0);
    kit_stop();

    file = file_contents(path, &size);
    g_assert_cmpuint(size, >=, 42 * PAGE);
    g_assert_cmpmem(file, 100, pattern, 100);
    assert_filled(file + 100, 40 * PAGE - 100, 0xff);
    g_assert_cmpmem(file + 40 * PAGE, PAGE, pattern, PAGE);
    g_assert_cmphex(file[41 * PAGE], ==, 0x0c);
}

static void test_flash_erase(void)
{
    static const struct {
        uint8_t opcode;
        unsigned page, first, last;
    } erases[] = {
        { 0x81, 600, 600, 600 },
        { 0x50, 523, 520, 527 },
        { 0x7c, 100, 8, 255 },
        { 0x7c, 800, 768, 1023 },
    };
    const size_t size = 1100 * PAGE;
    g_autofree uint8_t *zeros = g_malloc0(size);
    const char *path = temp_file(zeros, size);
    size_t found;

    start_with_flash(path, ",snapshot=on");
    for (unsigned i = 0; i < ARRAY_SIZE(erases); i++) {
        flash_command(erases[i].opcode, erases[i].page, 0, NULL, 0);
        g_assert_cmphex(lduw_be_p(flash_read(erases[i].first - 1, PAGE - 1, 2)),
                        ==, 0x00ff);
        g_assert_cmphex(lduw_be_p(flash_read(erases[i].last, PAGE - 1, 2)),
                        ==, 0xff00);
    }
    kit_stop();
    assert_filled(file_contents(path, &found), size, 0);
    g_assert_cmpuint(found, ==, size);
}

static void test_flash_read_only(void)
{
    start_with_flash(temp_file("\x12", 1), ",readonly=on");
    flash_command(0x81, 0, 0, NULL, 0);
    g_assert_cmphex(*flash_read(0, 0, 1), ==, 0x12);
    g_assert_cmphex(flash_status(), ==, 0xbe);
}

static void test_flash_too_big(void)
{
    const char *path = temp_file("", 0);

    g_assert_no_errno(truncate(path, FLASH_SIZE + 1));
    assert_says(1, "*has 8650753 bytes*holds 8650752*smaller image*",
                FLASH_OPTIONS "%s", path);
}

/* X then Y, with the second command under the first one's last bits */
static void assert_touch(unsigned x, unsigned y)
{
    uint8_t bytes[5] = { 0xd0, 0, 0x90, 0, 0 };

    burst(bytes, sizeof(bytes));
    g_assert_cmpuint(lduw_be_p(bytes + 1), ==, x << 3);
    g_assert_cmpuint(lduw_be_p(bytes + 3), ==, y << 3);
}

static void test_touch(void)
{
    kit_start("-M at91sam9261ek");
    writel(PIOA + PIO_BSR, BIT(touch_select.number));
    writel(PIOA + PIO_PDR, BIT(touch_select.number));
    spi_enable(MR_NPCS(2));
    g_assert_true(pin_level(pen_pin));

    pen_event(0, POINTER_MAX, true);
    g_assert_false(pin_level(pen_pin));
    assert_touch(150, 3830);
    pen_event(0x2000, 0, true);
    kit_migrate();
    assert_touch(150 + (3830 - 150) / 4, 190);

    /* Linux selects it by GPIO, whatever the SPI's own choice. */
    writel(MR, MR_MSTR | MR_NPCS(0));
    assert_touch(0, 0);
    pin_drive(touch_select, false);
    assert_touch(150 + (3830 - 150) / 4, 190);

    kit_reset();
    g_assert_false(pin_level(pen_pin));
    pen_event(0, 0, false);
    g_assert_true(pin_level(pen_pin));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/spi/polled", test_polled);
    qtest_add_func("/spi/chip-select", test_chip_select);
    qtest_add_func("/spi/pdc-interrupt", test_pdc_interrupt);
    qtest_add_func("/dataflash/read", test_flash_read);
    qtest_add_func("/dataflash/write", test_flash_write);
    qtest_add_func("/dataflash/erase", test_flash_erase);
    qtest_add_func("/dataflash/read-only", test_flash_read_only);
    qtest_add_func("/dataflash/too-big", test_flash_too_big);
    qtest_add_func("/ads7843/touch", test_touch);
    return g_test_run();
}
