/*
 * The formats of -kernel, and what is said about a bad one
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bswap.h"
#include "support.h"

#define KIT "-M at91sam9261ek"
#define KIT_LINUX_ID 848

typedef struct Image {
    uint8_t data[256];
    size_t size;
} Image;

static const char payload[16] = "some ARM program";

/* The payload, through gzip -n. */
static const uint8_t gzipped[] = {
    0x1f, 0x8b, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x03, 0x2b, 0xce,
    0xcf, 0x4d, 0x55, 0x70, 0x0c, 0xf2, 0x55, 0x28, 0x28, 0xca, 0x4f, 0x2f,
    0x4a, 0xcc, 0x05, 0x00, 0xa1, 0x39, 0x64, 0x4f, 0x10, 0x00, 0x00, 0x00,
};

static const char *save(const Image *image)
{
    return temp_file(image->data, image->size);
}

/* One segment, which runs at 0xc0000000, with its entry at the second word. */
static Image make_elf(uint32_t physical)
{
    Image elf = { .data = "\177ELF\1\1\1", .size = 84 + sizeof(payload) };
    const uint32_t segment[] = {
        1, 84, 0xc0000000, physical, sizeof(payload), sizeof(payload), 5, 4
    };

    stw_le_p(elf.data + 16, 2);             /* an executable */
    stw_le_p(elf.data + 18, 40);            /* for ARM */
    stl_le_p(elf.data + 24, 0xc0000004);
    stl_le_p(elf.data + 28, 52);            /* the table of segments */
    stw_le_p(elf.data + 42, 32);
    stw_le_p(elf.data + 44, 1);
    for (int i = 0; i < ARRAY_SIZE(segment); i++) {
        stl_le_p(elf.data + 52 + 4 * i, segment[i]);
    }
    memcpy(elf.data + 84, payload, sizeof(payload));
    return elf;
}

static uint32_t checksum(const uint8_t *data, size_t size)
{
    uint32_t crc = ~0;

    for (size_t bit = 0; bit < size * 8; bit++) {
        crc = crc >> 1 ^ ((crc ^ data[bit / 8] >> bit % 8) & 1) * 0xedb88320;
    }
    return ~crc;
}

enum { STANDALONE = 1, KERNEL = 2, RAMDISK = 3, ARM = 2, MIPS = 5, LZMA = 3 };

/* Labelled Linux, with its entry at the third word. */
static Image make_uimage(uint32_t addr, int arch, int type, int compression)
{
    Image image = { .data = "\x27\x05\x19\x56" };
    size_t size = compression ? sizeof(gzipped) : sizeof(payload);

    memcpy(image.data + 64, compression ? (void *)gzipped : payload, size);
    stl_be_p(image.data + 12, size);
    stl_be_p(image.data + 16, addr);
    stl_be_p(image.data + 20, addr + 8);
    stl_be_p(image.data + 24, checksum(image.data + 64, size));
    stl_be_p(image.data + 28, 5 << 24 | arch << 16 | type << 8 | compression);
    stl_be_p(image.data + 4, checksum(image.data, 64));
    image.size = 64 + size;
    return image;
}

static Image make_zimage(void)
{
    Image image = { .size = 128 };

    stl_le_p(image.data + 0x24, 0x016f2818);
    stl_le_p(image.data + 0x2c, image.size);
    return image;
}

/* The payload is at @addr and the PC at @entry, and again after a reset. */
static void assert_starts(const char *machine, const char *path, uint32_t addr,
                          uint32_t entry)
{
    QTestState *qts = qtest_initf("%s -kernel %s", machine, path);

    for (int boot = 0; boot < 2; boot++) {
        assert_memory(qts, addr, payload, sizeof(payload));
        g_assert_cmphex(cpu_register(qts, 15), ==, entry);
        qtest_memset(qts, addr, 0, sizeof(payload));
        qtest_system_reset(qts);
    }
    qtest_quit(qts);
}

static void assert_refused(const Image *image, const char *pattern)
{
    assert_says(1, pattern, KIT " -kernel %s", save(image));
}

static void test_raw(void)
{
    const char *path = temp_file(payload, sizeof(payload));

    assert_starts(KIT, path, SDRAM, SDRAM);
    assert_starts("-M at91sam9m10g45ek", path, 0x70000000, 0x70000000);
    assert_starts(KIT ",load-addr=0x21f00000", path, 0x21f00000, 0x21f00000);
    assert_starts(KIT ",load-addr=0x300000,start-addr=0", path, SRAM, 0);
    assert_starts(KIT ",load-addr=0", path, SRAM, 0);
    assert_starts(KIT ",load-addr=0x327ff0", path, 0x327ff0, 0x327ff0);
}

static void test_raw_refused(void)
{
    const char *path = temp_file(payload, sizeof(payload));
    Image image = { .size = 0 };

    assert_says(1, "*too large: 16 bytes*room for 15\n",
                KIT ",load-addr=0x327ff1 -kernel %s", path);
    assert_says(1, "*no RAM at 0x00400000*",
                KIT ",load-addr=0x400000 -kernel %s", path);
    assert_says(1, "*cannot start*0x10000000*",
                KIT ",start-addr=0x10000000 -kernel %s", path);
    assert_says(1, "*need an image*", KIT ",load-addr=0");
    assert_says(1, "*no -bios*", KIT " -bios %s", path);
    assert_says(1, "*not a regular file*", KIT " -kernel /");
    assert_says(1, "*No such file*", KIT " -kernel %s.absent", path);
    assert_refused(&image, "*is empty*");
    assert_refused(&(Image) { ":00000001FF\n", 12 }, "*Intel HEX*");
    assert_refused(&(Image) { "\x1f\x8b\x08", 20 }, "*gunzip*");
    memcpy(image.data + 0x38, "ARMd", 4);
    image.size = 64;
    assert_refused(&image, "*arm64*");
}

static void test_elf(void)
{
    Image elf = make_elf(SRAM + 0x100);

    assert_starts(KIT, save(&elf), SRAM + 0x100, SRAM + 0x104);
    assert_starts(KIT ",start-addr=0x300100", save(&elf), SRAM + 0x100,
                  SRAM + 0x100);
}

static void test_elf_refused(void)
{
    const Image good = make_elf(SDRAM);
    Image elf = make_elf(0x70000000);

    assert_refused(&elf, "*no RAM at 0x70000000*");
    assert_says(1, "*own load addresses*", KIT ",load-addr=0 -kernel %s",
                save(&good));
    elf = good;
    elf.data[18] = 62;
    assert_refused(&elf, "*another architecture*");
    elf = good;
    elf.data[5] = 2;
    assert_refused(&elf, "*big-endian*");
    elf = good;
    elf.data[44] = 0;
    assert_refused(&elf, "*nothing to load*");

    /* In the payload, in the table of segments, and in the header. */
    elf = good;
    for (elf.size = good.size - 1; elf.size > 30; elf.size -= 30) {
        assert_refused(&elf, "*truncated*");
    }
}

static void test_uimage(void)
{
    Image image = make_uimage(SDRAM + 0x8000, ARM, STANDALONE, 0);

    assert_starts(KIT, save(&image), SDRAM + 0x8000, SDRAM + 0x8008);
    assert_starts(KIT ",load-addr=0x300000", save(&image), SRAM, SRAM + 8);
    image = make_uimage(SDRAM + 0x8000, ARM, KERNEL, 1);
    assert_starts(KIT, save(&image), SDRAM + 0x8000, SDRAM + 0x8008);

    /* A program where the ATAGs would go is left whole. */
    image = make_uimage(SDRAM + 0x100, ARM, KERNEL, 0);
    assert_starts(KIT, save(&image), SDRAM + 0x100, SDRAM + 0x108);
}

static void test_uimage_refused(void)
{
    const Image good = make_uimage(SDRAM, ARM, KERNEL, 0);
    Image image = make_uimage(SDRAM, MIPS, KERNEL, 0);

    assert_refused(&image, "*another architecture*");
    image = make_uimage(SDRAM, ARM, RAMDISK, 0);
    assert_refused(&image, "*not a kernel*");
    image = make_uimage(SDRAM, ARM, KERNEL, LZMA);
    assert_refused(&image, "*use gzip or none*");
    image = good;
    image.data[40] ^= 1;
    assert_refused(&image, "*header has a bad checksum*");
    image = good;
    image.data[70] ^= 1;
    assert_refused(&image, "*data has a bad checksum*");
    image = good;
    image.size--;
    assert_refused(&image, "*truncated*15 bytes*of 16*");
}

static void test_zimage_with_atags(void)
{
    const uint32_t atags[] = {
        2, 0x54410001,
        4, 0x54410002, 32 * MiB, SDRAM,
        4, 0x54420005, SDRAM + 16 * MiB, sizeof(payload),
        4, 0x54410009, 0x64636261, 0,
        0, 0,
    };
    Image kernel = make_zimage();
    Image initrd = make_uimage(0, ARM, RAMDISK, 0);
    QTestState *qts = qtest_initf(KIT " -m 32M -kernel %s -initrd %s "
                                  "-append abcd", save(&kernel), save(&initrd));

    assert_memory(qts, cpu_register(qts, 15), kernel.data, kernel.size);
    g_assert_cmpuint(cpu_register(qts, 0), ==, 0);
    g_assert_cmpuint(cpu_register(qts, 1), ==, KIT_LINUX_ID);
    g_assert_cmphex(cpu_register(qts, 2), ==, SDRAM + 0x100);
    for (int i = 0; i < ARRAY_SIZE(atags); i++) {
        g_assert_cmphex(qtest_readl(qts, SDRAM + 0x100 + 4 * i), ==, atags[i]);
    }
    assert_memory(qts, SDRAM + 16 * MiB, payload, sizeof(payload));
    qtest_quit(qts);
}

static void test_zimage_refused(void)
{
    Image kernel = make_zimage();
    const char *path = save(&kernel);
    const char *big = temp_file("", 0);

    g_assert_no_errno(truncate(big, 32 * MiB + 1));
    assert_says(1, "*too large*", KIT " -kernel %s -initrd %s", path, big);
    assert_says(1, "*as a device tree*", KIT " -kernel %s -dtb %s", path, path);
    kernel.size--;
    assert_refused(&kernel, "*truncated*127 bytes of 128*");
}

static void test_semihosting(void)
{
    const uint32_t program[] = {
        const_le32(0xe3a00020),     /* mov r0, #SYS_EXIT_EXTENDED */
        const_le32(0xe28f1000),     /* add r1, pc, #0 */
        const_le32(0xef123456),     /* svc 0x123456 */
        const_le32(0x20026),        /* the application has ended */
        const_le32(42),
    };

    g_assert_cmpint(run_guest(KIT " -semihosting -kernel %s",
                              temp_file(program, sizeof(program))), ==, 42);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/image/raw", test_raw);
    qtest_add_func("/image/raw-refused", test_raw_refused);
    qtest_add_func("/image/elf", test_elf);
    qtest_add_func("/image/elf-refused", test_elf_refused);
    qtest_add_func("/image/uimage", test_uimage);
    qtest_add_func("/image/uimage-refused", test_uimage_refused);
    qtest_add_func("/image/zimage-with-atags", test_zimage_with_atags);
    qtest_add_func("/image/zimage-refused", test_zimage_refused);
    qtest_add_func("/image/semihosting", test_semihosting);
    return g_test_run();
}
