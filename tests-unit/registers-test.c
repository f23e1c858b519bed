/*
 * The register maps: names, reset values, stored bits and refused writes
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "harness/rig.h"
#include "reference/at91-regs.h"
#include "reference/s3c2440-regs.h"

enum {
    EVERY_CHIP = 0,
    TWO_D = 1 << 0,
    WINCE = 1 << 1,
    PROTECTION = 1 << 2,
    LISTED_ITR = 1 << 3,
};

typedef struct Chip {
    const char *variant;
    uint32_t has;
} Chip;

static const Chip chips[] = {
    { "9261", LISTED_ITR },
    { "9g10", WINCE | PROTECTION },
    { "9263", TWO_D | WINCE | LISTED_ITR },
    { "9rl", TWO_D | WINCE | LISTED_ITR },
    { "9g45es", TWO_D | WINCE | PROTECTION | LISTED_ITR },
    { "9g45", TWO_D | WINCE | PROTECTION | LISTED_ITR },
};

typedef struct Register {
    const char *name;
    uint32_t offset;
    uint32_t reset;
    uint32_t stored;            /* what it reads after all ones are written */
    bool read_only;
    uint32_t needs;
} Register;

#define ROW(name, ...) { #name, name, __VA_ARGS__ }

/* The tests' names leave out prefixes.  The AT91's palette has none. */
static void check_name(const char *name, const Register *r)
{
    if (r && r->name) {
        g_assert_true(g_str_has_suffix(name, r->name));
    } else {
        g_assert_cmpstr(name, ==, NULL);
    }
}

static const Register at91_registers[] = {
    ROW(DMABADDR1, 0, 0xfffffffc),
    ROW(DMABADDR2, 0, 0xffffffff),
    ROW(DMAFRMPT1, .read_only = true),
    ROW(DMAFRMPT2, .read_only = true),
    ROW(DMAFRMADD1, .read_only = true),
    ROW(DMAFRMADD2, .read_only = true),
    ROW(DMAFRMCFG, 0, 0x7f7fffff),
    ROW(DMACON, 0, DMAEN | DMA2DEN),
    ROW(DMA2DCFG, 0, 0x1f00ffff, .needs = TWO_D),
    ROW(LCDCON1, 0x2000, 0x001ff001),
    ROW(LCDCON2, 0, 0xc0009fff),
    ROW(LCDTIM1, 0, 0x8f3fffff),
    ROW(LCDTIM2, 0, 0xffe03fff),
    ROW(LCDFRMCFG, 0, 0xffe007ff),
    ROW(LCDFIFO, 0, 0x0000ffff),
    ROW(LCDMVAL, 0, 0x800000ff),
    ROW(DP1_2, 0x000000a5, 0x000000ff),
    ROW(DP4_7, 0x05af0fa5, 0x0fffffff),
    ROW(DP3_5, 0x000a5a5f, 0x000fffff),
    ROW(DP2_3, 0x00000a5f, 0x00000fff),
    ROW(DP5_7, 0x0faf5fa5, 0x0fffffff),
    ROW(DP3_4, 0x0000faf5, 0x0000ffff),
    ROW(DP4_5, 0x000faf5f, 0x000fffff),
    ROW(DP6_7, 0x0f5ffaff, 0x0fffffff),
    ROW(PWRCON, 0x0e, LCD_BUSY | 0xff),
    ROW(CONTRAST_CTR, 0, 0x0f),
    ROW(CONTRAST_VAL, 0, 0xff),
    ROW(IER, 0, 0),
    ROW(IDR, 0, 0),
    ROW(IMR, .read_only = true),
    ROW(ISR, .read_only = true),
    ROW(ICR, 0, 0),
    ROW(ITR, 0, 0),
    ROW(IRR, .read_only = true),
    ROW(WPCR, 0, 0, .needs = PROTECTION),
    ROW(WPSR, .read_only = true, .needs = PROTECTION),
};

static const Register *at91_register(const Chip *chip, uint32_t offset)
{
    static const Register lut = { NULL, LUT, 0, 0xffff };

    for (size_t i = 0; i < G_N_ELEMENTS(at91_registers); i++) {
        const Register *r = &at91_registers[i];

        if (r->offset == offset && !(r->needs & ~chip->has)) {
            return r;
        }
    }
    return offset >= LUT ? &lut : NULL;
}

static uint32_t at91_missing_bits(const Chip *chip, uint32_t offset)
{
    if (offset == DMACON && !(chip->has & TWO_D)) {
        return DMA2DEN;
    }
    return offset == LCDCON2 && !(chip->has & WINCE) ? 1 << 30 : 0;
}

static At91LcdcAccess at91_access(const Chip *chip, const Register *r)
{
    if (r->offset == ITR && !(chip->has & LISTED_ITR)) {
        return AT91_LCDC_UNLISTED;
    }
    return r->read_only ? AT91_LCDC_READ_ONLY : AT91_LCDC_OK;
}

static void check_at91_offset(const Chip *chip, Rig *rig, uint32_t offset)
{
    const Register *r = at91_register(chip, offset);

    g_assert_cmphex(rig_read(rig, offset), ==, r ? r->reset : 0);
    g_assert_cmphex(at91_lcdc_core_peek(&rig->at91, offset), ==,
                    r ? r->reset : 0);
    g_assert_cmpint(at91_lcdc_core_write(&rig->at91, offset, ~0u), ==,
                    r ? at91_access(chip, r) : AT91_LCDC_NO_REGISTER);
    g_assert_cmphex(rig_read(rig, offset), ==,
                    r ? r->stored & ~at91_missing_bits(chip, offset) : 0);
    check_name(at91_lcdc_core_name(&rig->at91, offset), r);
}

static void test_at91_map(const void *data)
{
    const Chip *chip = data;
    g_autofree Ram *ram = ram_new(RAM_BASE, 4);
    g_autoptr(Rig) rig = rig_new(&front_end_at91, chip->variant, ram, NULL);

    for (uint32_t offset = 0; offset < 0x1000; offset += 4) {
        check_at91_offset(chip, rig, offset);
        rig->front_end->reset(rig);
    }
}

static void test_at91_protection(const void *data)
{
    const Chip *chip = data;
    g_autofree Ram *ram = ram_new(RAM_BASE, 4);
    g_autoptr(Rig) rig = rig_new(&front_end_at91, chip->variant, ram, NULL);
    bool protects = chip->has & PROTECTION;

    rig_write(rig, WPCR, WPKEY | 1);
    rig_write(rig, WPCR, 0);
    g_assert_cmphex(rig_read(rig, WPCR), ==, protects);
    for (uint32_t offset = LCDCON1; offset <= DP1_2; offset += 4) {
        bool refused = protects && offset <= LCDMVAL;
        uint32_t before = rig_read(rig, offset);

        g_assert_cmpint(at91_lcdc_core_write(&rig->at91, offset, 1), ==,
                        refused ? AT91_LCDC_PROTECTED : AT91_LCDC_OK);
        g_assert_cmphex(rig_read(rig, offset), ==, refused ? before : 1);
        g_assert_cmphex(rig_read(rig, WPSR), ==, refused ? offset << 8 | 1 : 0);
        g_assert_cmphex(rig_read(rig, WPSR), ==, 0);
    }
    rig_write(rig, WPCR, WPKEY);
    rig_write(rig, LCDFIFO, 493);
    g_assert_cmpuint(rig_read(rig, LCDFIFO), ==, 493);
}

static void test_at91_unknown_variant(void)
{
    g_assert_null(at91_lcdc_variant("9g20"));
}

static const Register s3c2440_registers[] = {
    ROW(CON1, 0, 0x0003ffff),
    ROW(CON2, 0, 0xffffffff),
    ROW(CON3, 0, 0x03ffffff),
    ROW(CON4, 0, 0x0000ffff),
    ROW(CON5, 0, 0x00001fff),
    ROW(SADDR1, 0, 0x3fffffff),
    ROW(SADDR2, 0, 0x001fffff),
    ROW(SADDR3, 0, 0x003fffff),
    ROW(REDLUT, 0, 0xffffffff),
    ROW(GREENLUT, 0, 0xffffffff),
    ROW(BLUELUT, 0, 0x0000ffff),
    ROW(DITHMODE, 0, 0x0007ffff),
    ROW(TPAL, 0, 0x01ffffff),
    ROW(INTPND, 0, 0),
    ROW(SRCPND, 0, 0),
    ROW(INTMSK, 3, 7),
    ROW(TCONSEL, 0xf84, 0xfff),
};

static const Register *s3c2440_register(uint32_t offset)
{
    static const Register palette = { "PALETTE", PALETTE, 0, 0xffff };

    for (size_t i = 0; i < G_N_ELEMENTS(s3c2440_registers); i++) {
        if (s3c2440_registers[i].offset == offset) {
            return &s3c2440_registers[i];
        }
    }
    return offset >= PALETTE ? &palette : NULL;
}

static void test_s3c2440_map(void)
{
    g_autofree Ram *ram = ram_new(RAM_BASE, 4);
    g_autoptr(Rig) rig = rig_new(&front_end_s3c2440, NULL, ram, NULL);

    for (uint32_t offset = 0; offset < 0x800; offset += 4) {
        const Register *r = s3c2440_register(offset);

        g_assert_cmphex(rig_read(rig, offset), ==, r ? r->reset : 0);
        g_assert_cmpint(s3c24xx_lcd_core_write(&rig->s3c2440, offset, ~0u), ==,
                        r ? S3C24XX_LCD_OK : S3C24XX_LCD_NO_REGISTER);
        g_assert_cmphex(rig_read(rig, offset), ==, r ? r->stored : 0);
        check_name(s3c24xx_lcd_core_name(offset), r);
        rig->front_end->reset(rig);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const Chip *c = chips; c < chips + G_N_ELEMENTS(chips); c++) {
        g_autofree char *map = g_strdup_printf("/%s/map", c->variant);
        g_autofree char *lock = g_strdup_printf("/%s/protection", c->variant);

        g_test_add_data_func(map, c, test_at91_map);
        g_test_add_data_func(lock, c, test_at91_protection);
    }
    g_test_add_func("/unknown-variant", test_at91_unknown_variant);
    g_test_add_func("/s3c2440/map", test_s3c2440_map);
    return g_test_run();
}
