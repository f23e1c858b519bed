/*
 * No guest may crash or hang an AT91SAM9 kit, whatever it writes where
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/bswap.h"
#include "qobject/qdict.h"
#include "support.h"

#define PMC_PCER        0xfffffc10
#define TABLE_WORDS     256
#define ACCESSES_A_TURN 100

typedef struct Block {
    uint32_t base, size;
} Block;

typedef struct Vandal {
    QTestState *qts;
    GRand *rand;
    GArray *blocks;
} Vandal;

static uint32_t below(Vandal *v, uint32_t limit)
{
    return g_rand_int(v->rand) % limit;
}

/* All our devices, but for the one whose job is to switch the machine off. */
static GArray *find_blocks(QTestState *qts)
{
    g_autofree char *map = qtest_hmp(qts, "info mtree -f");
    g_auto(GStrv) lines = g_strsplit(map, "\n", 0);
    GArray *blocks = g_array_new(false, false, sizeof(Block));

    for (char **line = lines; *line; line++) {
        uint32_t first, last;

        if (g_regex_match_simple("i/o\\): (at91(?!-shdwc)|matrix|smc|sdramc|"
                                 "ddrsdrc|ebi0.cs[23])", *line, 0, 0) &&
            sscanf(*line, "%x-%x", &first, &last) == 2) {
            Block block = { first, last - first + 1 };

            g_array_append_val(blocks, block);
        }
    }
    g_assert_cmpuint(blocks->len, >, 15);
    return blocks;
}

static const Block *any_block(Vandal *v)
{
    return &g_array_index(v->blocks, Block, below(v, v->blocks->len));
}

/* Most registers are near the start, but NAND's latches are address lines. */
static uint32_t any_register(Vandal *v, const Block *block)
{
    static const uint32_t spans[] = { 0x20, 0x80, 0x80, 0x130, 0x900 };
    uint32_t span = spans[below(v, ARRAY_SIZE(spans))];

    if (block->size > MiB) {
        return block->base + (below(v, 3) << 21) + 4 * below(v, 2);
    }
    return block->base + (below(v, MIN(span, block->size)) & ~3);
}

/* With pointers among them, so that DMA meets descriptors and registers. */
static uint32_t any_value(Vandal *v)
{
    switch (below(v, 8)) {
    case 0:
        return SRAM + 4 * below(v, TABLE_WORDS);
    case 1:
        return any_register(v, any_block(v));
    case 2:
        return 1u << below(v, 32);
    case 3:
        return below(v, 4);
    case 4:
        return below(v, 0x200);
    case 5:
        return UINT32_MAX >> below(v, 32);
    default:
        return g_rand_int(v->rand);
    }
}

static void take_turn(Vandal *v)
{
    const Block *block = any_block(v);
    uint32_t table[TABLE_WORDS];

    for (int i = 0; i < TABLE_WORDS; i++) {
        table[i] = cpu_to_le32(any_value(v));
    }
    qtest_bufwrite(v->qts, SRAM, table, sizeof(table));
    qtest_writel(v->qts, PMC_PCER, UINT32_MAX);

    for (int i = 0; i < ACCESSES_A_TURN; i++) {
        uint32_t address = any_register(v, block);
        uint32_t choice = below(v, 16);

        if (choice == 0) {
            qtest_clock_step(v->qts, 1 << below(v, 21));
        } else if (choice < 3) {
            qtest_readl(v->qts, address);
        } else if (choice == 3) {
            qtest_writeb(v->qts, address + below(v, 4), any_value(v));
        } else {
            qtest_writel(v->qts, address, any_value(v));
        }
    }
}

/* With "-m thorough" it runs for longer, from the seed that GLib prints. */
static void test_wild(const void *machine)
{
    g_autoptr(GRand) rand =
        g_rand_new_with_seed(g_test_thorough() ? g_test_rand_int() : 1);
    g_autoptr(QDict) status = NULL;
    Vandal v = { .rand = rand };

    v.qts = qtest_initf("-M %s -nic user,restrict=on -action watchdog=none "
                        "-drive if=sd,driver=null-co,size=4M "
                        "-drive if=mtd,index=0,format=raw,file=%s "
                        "-drive if=mtd,index=1,format=raw,file=%s",
                        (const char *)machine, temp_file("", 0),
                        temp_file("", 0));
    v.blocks = find_blocks(v.qts);
    for (int turn = g_test_thorough() ? 3000 : 150; turn > 0; turn--) {
        take_turn(&v);
    }

    status = qtest_qmp_assert_success_ref(v.qts, "{'execute': 'query-status'}");
    g_assert_true(qdict_get_bool(status, "running"));
    g_array_unref(v.blocks);
    qtest_quit(v.qts);
}

int main(int argc, char **argv)
{
    static const char *const machines[] = {
        "at91sam9261ek", "at91sam9g10ek", "at91sam9263ek", "at91sam9rlek",
        "at91sam9m10g45ek",
    };

    g_test_init(&argc, &argv, NULL);
    for (int i = 0; i < ARRAY_SIZE(machines); i++) {
        g_autofree char *path = g_strconcat("at91/wild/", machines[i], NULL);

        qtest_add_data_func(path, machines[i], test_wild);
    }
    return g_test_run();
}
