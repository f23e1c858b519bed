/*
 * Booting from NAND, DataFlash and SD cards, through the ROM's stand-in
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bitops.h"
#include "qemu/bswap.h"
#include "support.h"

#define NAND " -drive if=mtd,index=0,format=raw,file=%s"
#define DATAFLASH " -drive if=mtd,index=1,format=raw,file=%s"
#define CARD " -drive if=sd,format=raw,file=%s"

#define PMC_MCKR 0xfffffc30
#define WDT_MR 0xfffffd44
#define WDDIS (1 << 15)

#define SECTOR 512

/* Several pages of any flash, and several clusters. */
typedef struct Program {
    uint8_t data[5000];
} Program;

static Program make_program(uint8_t seed)
{
    Program p;

    for (int i = 0; i < sizeof(p.data); i++) {
        p.data[i] = seed + i % 251;
    }
    for (int i = 0; i < 7; i++) {
        /* "b ." and "ldr pc, [pc, #24]" by turns */
        stl_le_p(p.data + 4 * i, i % 2 ? 0xe59ff018 : 0xeafffffe);
    }
    stl_le_p(p.data + 0x14, sizeof(p.data));
    return p;
}

static const char *save(const Program *p)
{
    return temp_file(p->data, sizeof(p->data));
}

static void assert_boots(QTestState *qts, const Program *p)
{
    for (int boot = 0; boot < 2; boot++) {
        assert_memory(qts, 0, p->data, sizeof(p->data));
        g_assert_cmphex(qtest_readl(qts, SRAM + sizeof(p->data)), ==, 0);
        g_assert_cmphex(cpu_register(qts, 15), ==, 0);
        /* No boot loader has run. */
        g_assert_cmphex(qtest_readl(qts, PMC_MCKR), ==, 1);
        g_assert_false(qtest_readl(qts, WDT_MR) & WDDIS);

        qtest_memset(qts, SRAM, 0, sizeof(p->data));
        qtest_system_reset(qts);
    }
    qtest_quit(qts);
}

static void test_order_of_media(void)
{
    Program a = make_program(1), b = make_program(2);

    assert_boots(qtest_initf("-M at91sam9261ek" NAND DATAFLASH,
                             save(&a), save(&b)), &b);
    assert_boots(qtest_initf("-M at91sam9m10g45ek" NAND DATAFLASH,
                             save(&a), save(&b)), &a);
    b.data[3] = 0;
    assert_boots(qtest_initf("-M at91sam9261ek" NAND DATAFLASH,
                             save(&a), save(&b)), &a);
}

static void test_kernel_comes_first(void)
{
    Program p = make_program(1);
    QTestState *qts = qtest_initf("-M at91sam9261ek -kernel %s" NAND,
                                  save(&p), save(&p));

    g_assert_cmphex(cpu_register(qts, 15), ==, SDRAM);
    g_assert_cmphex(qtest_readl(qts, SRAM), ==, 0);
    g_assert_true(qtest_readl(qts, WDT_MR) & WDDIS);
    qtest_quit(qts);
}

static void test_generic_loader_comes_first(void)
{
    QTestState *qts = qtest_init("-M at91sam9261ek "
                                 "-device loader,addr=0x20000100,cpu-num=0");

    g_assert_cmphex(cpu_register(qts, 15), ==, SDRAM + 0x100);
    qtest_quit(qts);
}

static void test_flash_not_bootable(void)
{
    Program p = make_program(1);

    stl_le_p(p.data + 0x14, 12 * KiB + 1);
    assert_says(0, "*NAND flash is not bootable*0x00003001*size*12288*",
                "-M at91sam9g10ek" NAND, save(&p));
    stl_le_p(p.data + 8, 0x0a000000);       /* a conditional branch */
    assert_says(0, "*DataFlash is not bootable*at 0x08 is 0x0a000000*",
                "-M at91sam9261ek" DATAFLASH, save(&p));
    memset(p.data, 0xff, sizeof(p.data));
    assert_says(0, "*NAND flash is not bootable: it is erased*",
                "-M at91sam9rlek" NAND, save(&p));
    assert_says(0, "*nothing to boot*", "-M at91sam9261ek");
}

typedef struct Card {
    unsigned bits;
    uint32_t start;             /* of the volume, in sectors */
    uint32_t sectors;           /* each is a cluster */
    uint32_t fat_sectors;
    uint32_t first_cluster;     /* of the file */
} Card;

static const Card fat12 = { 12, 0, 4000, 12, 341 };
static const Card fat16 = { 16, 63, 20000, 80, 5000 };
static const Card fat32 = { 32, 2048, 100000, 800, 70000 };

static void put(int fd, uint32_t sector, const void *data, size_t size)
{
    g_assert_cmpint(pwrite(fd, data, size, (off_t)sector * SECTOR), ==, size);
}

static void link_cluster(const Card *card, uint8_t *fat, uint32_t cluster,
                         uint32_t next)
{
    uint8_t *entry = fat + cluster * card->bits / 8;
    unsigned shift = card->bits == 12 && cluster % 2 ? 4 : 0;

    next &= MAKE_64BIT_MASK(0, card->bits);
    stl_le_p(entry, ldl_le_p(entry) | next << shift);
}

static void put_boot_sectors(int fd, const Card *card)
{
    uint8_t mbr[SECTOR] = { [510] = 0x55, 0xaa };
    uint8_t boot[SECTOR] = { [13] = 1, [14] = 1, [16] = 1, [44] = 2 };

    stl_le_p(mbr + 454, card->start);
    put(fd, 0, mbr, SECTOR);

    stw_le_p(boot + 11, SECTOR);
    if (card->bits == 32) {
        stl_le_p(boot + 32, card->sectors);
        stl_le_p(boot + 36, card->fat_sectors);
    } else {
        stw_le_p(boot + 17, SECTOR / 32);
        stw_le_p(boot + 19, card->sectors);
        stw_le_p(boot + 22, card->fat_sectors);
    }
    put(fd, card->start, boot, SECTOR);
}

/* The file lies backwards in every third cluster, and claims @size bytes. */
static const char *make_card(const Card *card, const char *name,
                             const Program *p, uint32_t size)
{
    const char *path = temp_file("", 0);
    g_autofree uint8_t *fat = g_malloc0(card->fat_sectors * SECTOR);
    uint32_t root_sector = card->start + 1 + card->fat_sectors;
    uint32_t cluster_0 = root_sector + (card->bits != 32) - 2;
    uint32_t cluster = card->first_cluster;
    uint8_t root[2][32] = { "BOOT    BIN\x08" };        /* the volume's label */
    int fd = open(path, O_WRONLY);

    g_assert_no_errno(ftruncate(fd, 64 * MiB));
    put_boot_sectors(fd, card);

    memcpy(root[1], name, 11);
    stw_le_p(root[1] + 20, cluster >> 16);
    stw_le_p(root[1] + 26, cluster);
    stl_le_p(root[1] + 28, size);
    put(fd, root_sector, root, sizeof(root));

    for (size_t at = 0; at < sizeof(p->data); at += SECTOR, cluster -= 3) {
        size_t left = sizeof(p->data) - at;

        put(fd, cluster_0 + cluster, p->data + at, MIN(left, SECTOR));
        link_cluster(card, fat, cluster, left > SECTOR ? cluster - 3 : ~0);
    }
    put(fd, card->start + 1, fat, card->fat_sectors * SECTOR);
    close(fd);
    return path;
}

static void test_card(const void *card)
{
    Program p = make_program(3);

    assert_boots(qtest_initf("-M at91sam9263ek" CARD,
                             make_card(card, "BOOT    BIN", &p, sizeof(p))),
                 &p);
}

static void test_card_not_bootable(void)
{
    static const struct {
        const char *name;
        uint32_t size;
        const char *pattern;
    } files[] = {
        { "BOOT    TXT", 5000, "*SD card is not bootable*no boot.bin*" },
        { "BOOT    BIN", 6000, "*boot.bin is cut short*" },
        { "BOOT    BIN", 72 * KiB + 1, "*has 73729 bytes*73728*" },
    };
    Program p = make_program(3);
    const char *blank = temp_file("", 0);

    for (int i = 0; i < ARRAY_SIZE(files); i++) {
        assert_says(0, files[i].pattern, "-M at91sam9263ek" CARD,
                    make_card(&fat16, files[i].name, &p, files[i].size));
    }
    g_assert_no_errno(truncate(blank, 4 * GiB));
    assert_says(0, "*is a FAT volume*", "-M at91sam9263ek" CARD, blank);
    assert_says(0, "*cards of over 2 GiB*", "-M at91sam9261ek" CARD, blank);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    qtest_add_func("/boot-rom/order-of-media", test_order_of_media);
    qtest_add_func("/boot-rom/kernel-first", test_kernel_comes_first);
    qtest_add_func("/boot-rom/loader-first", test_generic_loader_comes_first);
    qtest_add_func("/boot-rom/flash-not-bootable", test_flash_not_bootable);
    qtest_add_data_func("/boot-rom/fat12", &fat12, test_card);
    qtest_add_data_func("/boot-rom/fat16", &fat16, test_card);
    qtest_add_data_func("/boot-rom/fat32", &fat32, test_card);
    qtest_add_func("/boot-rom/card-not-bootable", test_card_not_bootable);
    return g_test_run();
}
