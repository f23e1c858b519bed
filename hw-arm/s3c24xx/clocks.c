/*
 * Samsung S3C2440 clock and power management
 *
 *   crystal -+-> MPLL ---------+-> FCLK -> HDIVN -> HCLK -> PDIVN -> PCLK
 *            +-> slow divider -+
 *
 * The PLL locks at once. The USB and camera clocks only store their settings,
 * and there is no sleep mode.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/log.h"
#include "hw/irq.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "clocks.h"
#include "trace.h"

REG32(LOCKTIME, 0x00)
REG32(MPLLCON, 0x04)
    FIELD(MPLLCON, SDIV, 0, 2)
    FIELD(MPLLCON, PDIV, 4, 6)
    FIELD(MPLLCON, MDIV, 12, 8)
REG32(UPLLCON, 0x08)
REG32(CLKCON, 0x0c)
    FIELD(CLKCON, IDLE, 2, 1)
    FIELD(CLKCON, SLEEP, 3, 1)
    FIELD(CLKCON, LCDC, 5, 1)
    FIELD(CLKCON, PWMTIMER, 8, 1)
REG32(CLKSLOW, 0x10)
    FIELD(CLKSLOW, SLOW_VAL, 0, 3)
    FIELD(CLKSLOW, SLOW_BIT, 4, 1)
REG32(CLKDIVN, 0x14)
    FIELD(CLKDIVN, PDIVN, 0, 1)
    FIELD(CLKDIVN, HDIVN, 1, 2)
REG32(CAMDIVN, 0x18)
    FIELD(CAMDIVN, HCLK3_HALF, 8, 1)
    FIELD(CAMDIVN, HCLK4_HALF, 9, 1)

static const struct {
    uint32_t reset;
    uint32_t writable;
} registers[S3C24XX_CLOCKS_NUM_REGS] = {
    [R_LOCKTIME] = { 0xffffffff, 0xffffffff },
    [R_MPLLCON] = { 0x00096030, 0x000ff3f3 },
    [R_UPLLCON] = { 0x0004d030, 0x000ff3f3 },
    [R_CLKCON] = { 0x001ffff0, 0x001ffffc },
    [R_CLKSLOW] = { 0x00000004, 0x000000b7 },
    [R_CLKDIVN] = { 0x00000000, 0x0000000f },
    [R_CAMDIVN] = { 0x00000000, 0x0000131f },
};

static uint64_t fclk_period(const S3c24xxClocksState *s)
{
    uint64_t crystal = clock_get(s->xtal);
    uint32_t slow = s->regs[R_CLKSLOW];
    uint32_t pll = s->regs[R_MPLLCON];
    uint32_t multiplier, divider;

    if (FIELD_EX32(slow, CLKSLOW, SLOW_BIT)) {
        return crystal * MAX(2 * FIELD_EX32(slow, CLKSLOW, SLOW_VAL), 1);
    }
    if (!s->mpll_selected) {
        return crystal;
    }

    multiplier = 2 * (FIELD_EX32(pll, MPLLCON, MDIV) + 8);
    divider = (FIELD_EX32(pll, MPLLCON, PDIV) + 2)
              << FIELD_EX32(pll, MPLLCON, SDIV);
    /* Guess: a PLL that is set far beyond its range stops rising at 1 GHz. */
    return MAX(muldiv64(crystal, divider, multiplier), CLOCK_PERIOD_FROM_NS(1));
}

static unsigned hclk_divider(const S3c24xxClocksState *s)
{
    switch (FIELD_EX32(s->regs[R_CLKDIVN], CLKDIVN, HDIVN)) {
    case 0:
        return 1;
    case 1:
        return 2;
    case 2:
        return 4 << FIELD_EX32(s->regs[R_CAMDIVN], CAMDIVN, HCLK4_HALF);
    default:
        return 3 << FIELD_EX32(s->regs[R_CAMDIVN], CAMDIVN, HCLK3_HALF);
    }
}

static void s3c24xx_clocks_update(S3c24xxClocksState *s)
{
    uint64_t hclk = fclk_period(s) * hclk_divider(s);
    uint64_t pclk = hclk << FIELD_EX32(s->regs[R_CLKDIVN], CLKDIVN, PDIVN);
    uint32_t gates = s->regs[R_CLKCON];

    clock_update(s->lcd, FIELD_EX32(gates, CLKCON, LCDC) ? hclk : 0);
    clock_update(s->timers, FIELD_EX32(gates, CLKCON, PWMTIMER) ? pclk : 0);
    clock_update(s->pclk, pclk);
}

static uint64_t s3c24xx_clocks_read(void *opaque, hwaddr offset, unsigned size)
{
    S3c24xxClocksState *s = opaque;

    return s->regs[offset / 4];
}

static void s3c24xx_clocks_write(void *opaque, hwaddr offset, uint64_t value,
                                 unsigned size)
{
    S3c24xxClocksState *s = opaque;
    unsigned reg = offset / 4;
    uint32_t raised = value & ~s->regs[reg];

    trace_s3c24xx_clocks_write(offset, value);
    s->regs[reg] = value & registers[reg].writable;

    /* FCLK stays on the crystal until MPLLCON is first written. */
    s->mpll_selected |= reg == R_MPLLCON;
    s3c24xx_clocks_update(s);

    if (reg == R_CLKCON && FIELD_EX32(raised, CLKCON, IDLE)) {
        qemu_irq_pulse(s->idle);
    }
    if (reg == R_CLKCON && FIELD_EX32(raised, CLKCON, SLEEP)) {
        qemu_log_mask(LOG_UNIMP, "%s: sleep mode is not modelled\n", __func__);
    }
}

static const MemoryRegionOps s3c24xx_clocks_ops = {
    .read = s3c24xx_clocks_read,
    .write = s3c24xx_clocks_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 4,
    .valid.max_access_size = 4,
};

static void s3c24xx_clocks_reset_enter(Object *obj, ResetType type)
{
    S3c24xxClocksState *s = S3C24XX_CLOCKS(obj);

    for (int i = 0; i < S3C24XX_CLOCKS_NUM_REGS; i++) {
        s->regs[i] = registers[i].reset;
    }
    s->regs[R_CLKDIVN] = s->boot_clkdivn;
    s->mpll_selected = s->boot_mpllcon != 0;
    if (s->mpll_selected) {
        s->regs[R_MPLLCON] = s->boot_mpllcon;
    }
}

static void s3c24xx_clocks_reset_hold(Object *obj, ResetType type)
{
    s3c24xx_clocks_update(S3C24XX_CLOCKS(obj));
}

static const ClockPortInitArray s3c24xx_clocks_ports = {
    QDEV_CLOCK_IN(S3c24xxClocksState, xtal, NULL, 0),
    QDEV_CLOCK_OUT(S3c24xxClocksState, lcd),
    QDEV_CLOCK_OUT(S3c24xxClocksState, timers),
    QDEV_CLOCK_OUT(S3c24xxClocksState, pclk),
    QDEV_CLOCK_END
};

static void s3c24xx_clocks_init(Object *obj)
{
    S3c24xxClocksState *s = S3C24XX_CLOCKS(obj);

    memory_region_init_io(&s->iomem, obj, &s3c24xx_clocks_ops, s,
                          TYPE_S3C24XX_CLOCKS, sizeof(s->regs));
    sysbus_init_mmio(SYS_BUS_DEVICE(obj), &s->iomem);
    qdev_init_clocks(DEVICE(obj), s3c24xx_clocks_ports);
    qdev_init_gpio_out_named(DEVICE(obj), &s->idle, "idle", 1);
}

static const VMStateDescription vmstate_s3c24xx_clocks = {
    .name = TYPE_S3C24XX_CLOCKS,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_CLOCK(lcd, S3c24xxClocksState),
        VMSTATE_CLOCK(timers, S3c24xxClocksState),
        VMSTATE_CLOCK(pclk, S3c24xxClocksState),
        VMSTATE_UINT32_ARRAY(regs, S3c24xxClocksState, S3C24XX_CLOCKS_NUM_REGS),
        VMSTATE_BOOL(mpll_selected, S3c24xxClocksState),
        VMSTATE_END_OF_LIST()
    },
};

static const Property s3c24xx_clocks_properties[] = {
    DEFINE_PROP_UINT32("boot-mpllcon", S3c24xxClocksState, boot_mpllcon, 0),
    DEFINE_PROP_UINT32("boot-clkdivn", S3c24xxClocksState, boot_clkdivn, 0),
};

static void s3c24xx_clocks_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "S3C2440 clock and power management";
    dc->vmsd = &vmstate_s3c24xx_clocks;
    device_class_set_props(dc, s3c24xx_clocks_properties);
    rc->phases.enter = s3c24xx_clocks_reset_enter;
    rc->phases.hold = s3c24xx_clocks_reset_hold;
}

static const TypeInfo s3c24xx_clocks_types[] = {
    {
        .name = TYPE_S3C24XX_CLOCKS,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(S3c24xxClocksState),
        .instance_init = s3c24xx_clocks_init,
        .class_init = s3c24xx_clocks_class_init,
    },
};

DEFINE_TYPES(s3c24xx_clocks_types)
