/*
 * The NAND flash of the AT91SAM9263-EK, and its image formats
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "kit.h"

#define DATA_PORT 0x40000000
#define ADDRESS_PORT 0x40200000
#define COMMAND_PORT 0x40400000

#define DATA 2048
#define SPARE 64
#define PAGE (DATA + SPARE)
#define BLOCK_PAGES 64
#define PAGES (2048 * BLOCK_PAGES)
#define ECC_OFFSET 40

#define STATUS_OK 0xc0
#define STATUS_PROTECTED_AND_FAILED 0x41

#define OPTIONS "-M at91sam9263ek -drive if=mtd,index=0,format=raw,file="

static const Pin chip_enable = { 0xfffff800, 15 };

static void start(const char *image, const char *more)
{
    kit_start(OPTIONS "%s%s", image, more);
    pin_drive(chip_enable, false);
}

static void command(uint8_t opcode, uint64_t address, unsigned cycles)
{
    writeb(COMMAND_PORT, opcode);
    for (unsigned i = 0; i < cycles; i++) {
        writeb(ADDRESS_PORT, address >> 8 * i);
    }
}

static uint8_t status(void)
{
    command(0x70, 0, 0);
    return readb(DATA_PORT);
}

static uint8_t *read_data(size_t size)
{
    uint8_t *data = g_malloc(size);

    g_test_queue_free(data);
    memread(DATA_PORT, data, size);
    return data;
}

static uint8_t *read_page(uint64_t page, unsigned column, size_t size)
{
    command(0x00, page << 16 | column, 5);
    command(0x30, 0, 0);
    return read_data(size);
}

static uint8_t program(uint64_t page, unsigned column, const void *data,
                       size_t size)
{
    command(0x80, page << 16 | column, 5);
    memwrite(DATA_PORT, data, size);
    command(0x10, 0, 0);
    return status();
}

static uint8_t erase(unsigned page)
{
    command(0x60, page, 3);
    command(0xd0, 0, 0);
    return status();
}

static void test_commands(void)
{
    const size_t size = DATA + 1001;
    const uint8_t *image = test_pattern(size);
    uint8_t *data;

    start(temp_file(image, size), "");
    command(0x90, 0, 1);
    g_assert_cmpmem(read_data(4), 4, "\xec\xda\x10\x95", 4);

    /* AT91Bootstrap resumes a read after a look at the status. */
    read_page(1, 600, 1);
    g_assert_cmphex(status(), ==, STATUS_OK);
    command(0x00, 0, 0);
    kit_migrate();
    data = read_data(800);
    g_assert_cmpmem(data, 400, image + DATA + 601, 400);
    assert_filled(data + 400, 400, 0xff);

    command(0x05, 8, 2);
    command(0xe0, 0, 0);
    g_assert_cmphex(readl(DATA_PORT), ==, (uint32_t)ldl_le_p(image + DATA + 8));
    assert_filled(read_page(PAGES - 1, 0, PAGE + 8), PAGE + 8, 0xff);

    read_page(0, 0, 1);
    pin_drive(chip_enable, true);
    g_assert_cmphex(readb(DATA_PORT), ==, 0xff);
}

/*
 * With one bit set, each pair of parities spells a bit of its address: 01 for
 * a 1 and 10 for a 0, since they are stored inverted. The two last bits are 1.
 */
static void test_computed_ecc(void)
{
    uint8_t image[DATA] = { [0] = BIT(0), [256 + 0x5c] = BIT(7) };
    uint8_t *spare;

    start(temp_file(image, sizeof(image)), "");
    spare = read_page(0, DATA, SPARE);
    assert_filled(spare, ECC_OFFSET, 0xff);
    g_assert_cmpmem(spare + ECC_OFFSET, 6, "\xaa\xaa\xab\x99\x5a\x57", 6);
    assert_filled(spare + ECC_OFFSET + 6, 18, 0xff);
}

static void test_write_without_spare(void)
{
    const uint8_t *pattern = test_pattern(DATA);
    const char *path = temp_file(pattern, 10);
    uint8_t *file;
    size_t size;

    start(path, "");
    g_assert_cmphex(program(0, 100, "\x0f", 1), ==, STATUS_OK);
    g_assert_cmphex(program(0, 100, "\x3c", 1), ==, STATUS_OK);
    g_assert_cmphex(program(70, 0, pattern, DATA), ==, STATUS_OK);

    /* Spare bytes that the file cannot hold last until they are erased. */
    program(130, DATA + 8, "Bbt0", 4);
    kit_migrate();
    g_assert_cmpmem(read_page(130, DATA + 8, 4), 4, "Bbt0", 4);
    g_assert_cmphex(erase(191), ==, STATUS_OK);
    assert_filled(read_page(130, 0, PAGE), PAGE, 0xff);
    kit_stop();

    file = file_contents(path, &size);
    g_assert_cmpuint(size, ==, 2 * BLOCK_PAGES * DATA);
    g_assert_cmpmem(file, 10, pattern, 10);
    assert_filled(file + 10, 90, 0xff);
    g_assert_cmphex(file[100], ==, 0x0c);
    assert_filled(file + 101, 70 * DATA - 101, 0xff);
    g_assert_cmpmem(file + 70 * DATA, DATA, pattern, DATA);
}

/* One block with spare bytes has the size of 66 pages without. */
static void test_layout_detection(void)
{
    const size_t size = BLOCK_PAGES * PAGE;
    uint8_t *image = test_pattern(size);
    const char *path = temp_file(image, size);

    start(path, "");
    g_assert_cmpmem(read_page(5, 0, DATA), DATA, image + 5 * DATA, DATA);
    kit_stop();

    start(path, " -global nand-flash.spare=on");
    g_assert_cmpmem(read_page(5, 0, PAGE), PAGE, image + 5 * PAGE, PAGE);
    kit_stop();

    for (unsigned i = 0; i < BLOCK_PAGES; i++) {
        stw_le_p(image + i * PAGE + DATA, i == 9 ? 0 : 0xffff);
    }
    path = temp_file(image, size);
    start(path, "");
    g_assert_cmpmem(read_page(5, 0, PAGE), PAGE, image + 5 * PAGE, PAGE);
    program(65, 0, image, PAGE);
    erase(0);
    kit_stop();

    start(path, "");
    assert_filled(read_page(63, 0, PAGE), PAGE, 0xff);
    g_assert_cmpmem(read_page(65, 0, PAGE), PAGE, image, PAGE);
}

static void test_snapshot(void)
{
    const char *path = temp_file("boot", 4);
    size_t size;

    start(path, ",snapshot=on");
    program(200, 0, "new", 3);
    g_assert_cmpmem(read_page(0, 0, 5), 5, "boot\xff", 5);
    erase(0);
    assert_filled(read_page(0, 0, PAGE), PAGE, 0xff);
    g_assert_cmpmem(read_page(200, 0, 3), 3, "new", 3);
    kit_stop();
    g_assert_cmpstr((char *)file_contents(path, &size), ==, "boot");
    g_assert_cmpuint(size, ==, 4);
}

static void test_read_only(void)
{
    start(temp_file("boot", 4), ",readonly=on");
    g_assert_cmphex(erase(0), ==, STATUS_PROTECTED_AND_FAILED);
    g_assert_cmphex(program(0, 0, "", 1), ==, STATUS_PROTECTED_AND_FAILED);
    g_assert_cmpmem(read_page(0, 0, 4), 4, "boot", 4);
}

static void test_bad_sizes(void)
{
    const char *path = temp_file("", 0);

    g_assert_no_errno(truncate(path, PAGES * PAGE + PAGE));
    assert_says(1, "*holds 268435456, or 276824064*smaller image*",
                OPTIONS "%s", path);
    g_assert_no_errno(truncate(path, PAGES * DATA + 1));
    assert_says(1, "*has 268435457 bytes*whole pages of 2112*",
                OPTIONS "%s", path);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/nand/commands", test_commands);
    qtest_add_func("/nand/computed-ecc", test_computed_ecc);
    qtest_add_func("/nand/write-without-spare", test_write_without_spare);
    qtest_add_func("/nand/layout-detection", test_layout_detection);
    qtest_add_func("/nand/snapshot", test_snapshot);
    qtest_add_func("/nand/read-only", test_read_only);
    qtest_add_func("/nand/bad-sizes", test_bad_sizes);
    return g_test_run();
}
