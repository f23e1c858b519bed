/*
 * The product's register files, behind one interface
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "rig.h"

static void at91_init(Rig *rig, const char *name)
{
    const At91LcdcVariant *variant = at91_lcdc_variant(name);

    g_assert_nonnull(variant);
    at91_lcdc_core_init(&rig->at91, variant, rig->engine);
}

static void at91_reset(Rig *rig)
{
    at91_lcdc_core_reset(&rig->at91);
}

static uint32_t at91_read(Rig *rig, uint32_t offset)
{
    return at91_lcdc_core_read(&rig->at91, offset);
}

static void at91_write(Rig *rig, uint32_t offset, uint32_t value)
{
    at91_lcdc_core_write(&rig->at91, offset, value);
}

static bool at91_irq(Rig *rig)
{
    return at91_lcdc_core_irq(&rig->at91);
}

static uint32_t at91_irq_events(Rig *rig)
{
    return at91_lcdc_core_irq_events(&rig->at91);
}

const FrontEnd front_end_at91 = {
    .size = 0x1000,
    .state_start = offsetof(Rig, at91.dma_regs),
    .state_end = offsetof(Rig, at91) + sizeof(At91LcdcCore),
    .init = at91_init,
    .reset = at91_reset,
    .read = at91_read,
    .write = at91_write,
    .irq = at91_irq,
    .irq_events = at91_irq_events,
};

static void s3c2440_init(Rig *rig, const char *name)
{
    s3c24xx_lcd_core_init(&rig->s3c2440, rig->engine);
}

static void s3c2440_reset(Rig *rig)
{
    s3c24xx_lcd_core_reset(&rig->s3c2440);
}

static uint32_t s3c2440_read(Rig *rig, uint32_t offset)
{
    return s3c24xx_lcd_core_read(&rig->s3c2440, offset);
}

static void s3c2440_write(Rig *rig, uint32_t offset, uint32_t value)
{
    s3c24xx_lcd_core_write(&rig->s3c2440, offset, value);
}

static bool s3c2440_irq(Rig *rig)
{
    return s3c24xx_lcd_core_irq(&rig->s3c2440);
}

static uint32_t s3c2440_irq_events(Rig *rig)
{
    return s3c24xx_lcd_core_irq_events(&rig->s3c2440);
}

const FrontEnd front_end_s3c2440 = {
    .size = 0x800,
    .state_start = offsetof(Rig, s3c2440.regs),
    .state_end = offsetof(Rig, s3c2440) + sizeof(S3c24xxLcdCore),
    .init = s3c2440_init,
    .reset = s3c2440_reset,
    .read = s3c2440_read,
    .write = s3c2440_write,
    .irq = s3c2440_irq,
    .irq_events = s3c2440_irq_events,
};
