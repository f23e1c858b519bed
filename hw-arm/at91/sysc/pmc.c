/*
 * AT91SAM9 Power Management Controller (PMC)
 *
 *   slck ----------------+
 *   xtal --+-- main -----+-- prescaler --+-- processor
 *          +-- PLLA -----+               +-- divider -- MCK --+-- PCSR gates
 *          +-- PLLB/UTMI +                                    +-- HCKn
 *                        +-- prescalers -- PCKn
 *
 * Oscillators start, PLLs lock and MCK switches at once. The processor clock
 * is reported, but does not set the speed of QEMU's CPU.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/pmc.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties.h"
#include "migration/vmstate.h"
#include "qapi/error.h"
#include "../mmio.h"
#include "trace.h"

REG32(SCER, 0x00)
REG32(SCDR, 0x04)
REG32(SCSR, 0x08)
    FIELD(SCSR, PCK, 0, 1)
    FIELD(SCSR, DDRCK, 2, 1)
    FIELD(SCSR, UHP, 6, 1)
    FIELD(SCSR, UDP, 7, 1)
    FIELD(SCSR, PCKN, 8, 4)
    FIELD(SCSR, HCKN, 16, 2)
REG32(PCER, 0x10)
REG32(PCDR, 0x14)
REG32(PCSR, 0x18)
REG32(UCKR, 0x1c)
    FIELD(UCKR, UPLLEN, 16, 1)
REG32(MOR, 0x20)
    FIELD(MOR, MOSCEN, 0, 1)
    FIELD(MOR, OSCBYPASS, 1, 1)
REG32(MCFR, 0x24)
    FIELD(MCFR, MAINF, 0, 16)
    FIELD(MCFR, MAINRDY, 16, 1)
REG32(PLLAR, 0x28)
REG32(PLLBR, 0x2c)
    FIELD(PLLR, DIV, 0, 8)
    FIELD(PLLR, MUL, 16, 11)
    FIELD(PLLBR, USBDIV, 28, 2)
REG32(MCKR, 0x30)
    FIELD(MCKR, CSS, 0, 2)
    FIELD(MCKR, PRES, 2, 3)
    FIELD(MCKR, MDIV, 8, 2)
    FIELD(MCKR, PLLADIV2, 12, 1)
REG32(USB, 0x38)
    FIELD(USB, USBS, 0, 1)
    FIELD(USB, USBDIV, 8, 4)
REG32(PCK0, 0x40)
    FIELD(PCK, SLCKMCK, 8, 1)
REG32(PCK1, 0x44)
REG32(PCK2, 0x48)
REG32(PCK3, 0x4c)
REG32(IER, 0x60)
REG32(IDR, 0x64)
REG32(SR, 0x68)
    FIELD(SR, MOSCS, 0, 1)
    FIELD(SR, LOCKA, 1, 1)
    FIELD(SR, LOCKB, 2, 1)
    FIELD(SR, MCKRDY, 3, 1)
    FIELD(SR, LOCKU, 6, 1)
    FIELD(SR, PCKRDY, 8, 4)
REG32(IMR, 0x6c)
REG32(PLLICPR, 0x80)

#define PLLR_RESET 0x00003f00
#define UCKR_RESET 0x10200000
#define SR_BITS 0x00000f4f
#define PCSR_BITS 0xfffffffc    /* the FIQ and system IDs have no gate */
#define UTMI_MULTIPLIER 40
#define MAINF_SLOW_CYCLES 16

enum { CSS_SLOW, CSS_MAIN, CSS_PLLA, CSS_PLLB_OR_UTMI };

/* The bits of each setting. A register that has none is not there. */
static const uint32_t writable_9261[AT91_PMC_REGS] = {
    [R_MOR] = 0x0000ff03,
    [R_PLLAR] = 0x27ffffff,
    [R_PLLBR] = 0x37ffffff,
    [R_MCKR] = 0x0000031f,
    [R_PCK0 ... R_PCK3] = 0x0000001f,
    [R_PLLICPR] = 0x00010001,
};

static const uint32_t writable_9rl[AT91_PMC_REGS] = {
    [R_UCKR] = 0xf1f10000,
    [R_MOR] = 0x0000ff03,
    [R_PLLAR] = 0x27ffffff,
    [R_MCKR] = 0x0000031f,
    [R_PCK0 ... R_PCK1] = 0x0000001f,
    [R_PLLICPR] = 0x00000001,
};

static const uint32_t writable_9g45[AT91_PMC_REGS] = {
    [R_UCKR] = 0xf1f10000,
    [R_MOR] = 0x0000ff03,
    [R_PLLAR] = 0x20ffffff,
    [R_MCKR] = 0x0000131f,
    [R_USB] = 0x00000f01,
    [R_PCK0 ... R_PCK1] = 0x0000011f,
    [R_PLLICPR] = 0x00000001,
};

struct AT91PmcVariant {
    const char *name;
    const uint32_t *writable;
    uint32_t system_clocks;     /* the bits of SCSR */
    uint8_t mdiv[4];            /* 0 is reserved */
};

static const AT91PmcVariant pmc_variants[] = {
    { "at91sam9261", writable_9261, 0x00030fc1, { 1, 2, 4 } },
    { "at91sam9g10", writable_9261, 0x00030fc1, { 1, 2, 4 } },
    { "at91sam9263", writable_9261, 0x00000fc1, { 1, 2, 4 } },
    { "at91sam9rl", writable_9rl, 0x00000301, { 1, 2, 4 } },
    { "at91sam9g45", writable_9g45, 0x00000345, { 1, 2, 4, 3 } },
};

/* A frequency in hertz as a fraction, so that only its period is rounded. */
typedef struct Rate {
    uint64_t num;
    uint64_t den;
} Rate;

static const Rate stopped = { 0, 1 };

static Rate rate_scale(Rate rate, unsigned mul, unsigned div)
{
    return div ? (Rate) { rate.num * mul, rate.den * div } : stopped;
}

static uint64_t rate_period(Rate rate)
{
    uint64_t low, high;

    if (!rate.num) {
        return 0;
    }
    mulu64(&low, &high, CLOCK_PERIOD_1SEC, rate.den);
    divu128(&low, &high, rate.num);
    /* A clock that is too slow for QEMU to express counts as stopped. */
    return high ? 0 : low;
}

static bool pmc_has(const AT91PmcState *s, unsigned reg)
{
    return s->variant->writable[reg];
}

static bool pmc_oscillator_on(const AT91PmcState *s)
{
    return s->regs[R_MOR] & (R_MOR_MOSCEN_MASK | R_MOR_OSCBYPASS_MASK);
}

static bool pmc_pll_on(const AT91PmcState *s, unsigned reg)
{
    return FIELD_EX32(s->regs[reg], PLLR, DIV) &&
           FIELD_EX32(s->regs[reg], PLLR, MUL);
}

static Rate pmc_main(const AT91PmcState *s)
{
    return pmc_oscillator_on(s) ? (Rate) { clock_get_hz(s->xtal), 1 } : stopped;
}

static Rate pmc_pll(const AT91PmcState *s, unsigned reg)
{
    if (!pmc_pll_on(s, reg)) {
        return stopped;
    }
    return rate_scale(pmc_main(s), FIELD_EX32(s->regs[reg], PLLR, MUL) + 1,
                      FIELD_EX32(s->regs[reg], PLLR, DIV));
}

static Rate pmc_source(const AT91PmcState *s, unsigned css)
{
    switch (css) {
    case CSS_SLOW:
        return (Rate) { clock_get_hz(s->slck), 1 };
    case CSS_MAIN:
        return pmc_main(s);
    case CSS_PLLA:
        return rate_scale(pmc_pll(s, R_PLLAR), 1,
                          1 + FIELD_EX32(s->regs[R_MCKR], MCKR, PLLADIV2));
    default:
        if (FIELD_EX32(s->regs[R_UCKR], UCKR, UPLLEN)) {
            return rate_scale(pmc_main(s), UTMI_MULTIPLIER, 1);
        }
        return pmc_pll(s, R_PLLBR);
    }
}

static Rate pmc_processor(const AT91PmcState *s)
{
    uint32_t mckr = s->regs[R_MCKR];

    return rate_scale(pmc_source(s, FIELD_EX32(mckr, MCKR, CSS)), 1,
                      1 << FIELD_EX32(mckr, MCKR, PRES));
}

/* Guess: a reserved divider stops MCK. */
static Rate pmc_master(const AT91PmcState *s)
{
    unsigned mdiv = FIELD_EX32(s->regs[R_MCKR], MCKR, MDIV);

    return rate_scale(pmc_processor(s), 1, s->variant->mdiv[mdiv]);
}

/* PCKn has its source and prescaler in the same bits as MCKR. */
static Rate pmc_programmable(const AT91PmcState *s, unsigned n)
{
    uint32_t pck = s->regs[R_PCK0 + n];
    unsigned css = FIELD_EX32(pck, MCKR, CSS);
    bool from_mck = css == CSS_SLOW && FIELD_EX32(pck, PCK, SLCKMCK);

    return rate_scale(from_mck ? pmc_master(s) : pmc_source(s, css), 1,
                      1 << FIELD_EX32(pck, MCKR, PRES));
}

static Rate pmc_usb(const AT91PmcState *s)
{
    uint32_t usb = s->regs[R_USB];

    if (pmc_has(s, R_USB)) {
        unsigned css = FIELD_EX32(usb, USB, USBS) ? CSS_PLLB_OR_UTMI : CSS_PLLA;

        return rate_scale(pmc_source(s, css), 1,
                          1 + FIELD_EX32(usb, USB, USBDIV));
    }
    return rate_scale(pmc_pll(s, R_PLLBR), 1,
                      1 << FIELD_EX32(s->regs[R_PLLBR], PLLBR, USBDIV));
}

static Rate pmc_system(const AT91PmcState *s, unsigned bit)
{
    uint32_t enabled = s->regs[R_SCSR] & BIT(bit);

    if (enabled & R_SCSR_PCK_MASK) {
        return pmc_processor(s);
    } else if (enabled & R_SCSR_DDRCK_MASK) {
        return rate_scale(pmc_master(s), 2, 1);
    } else if (enabled & (R_SCSR_UHP_MASK | R_SCSR_UDP_MASK)) {
        return pmc_usb(s);
    } else if (enabled & R_SCSR_PCKN_MASK) {
        return pmc_programmable(s, bit - R_SCSR_PCKN_SHIFT);
    } else if (enabled & R_SCSR_HCKN_MASK) {
        return pmc_master(s);
    }
    return stopped;
}

static uint32_t pmc_status(const AT91PmcState *s)
{
    uint32_t sr = R_SR_MCKRDY_MASK;

    sr = FIELD_DP32(sr, SR, MOSCS, pmc_oscillator_on(s));
    sr = FIELD_DP32(sr, SR, LOCKA, pmc_pll_on(s, R_PLLAR));
    sr = FIELD_DP32(sr, SR, LOCKB, pmc_pll_on(s, R_PLLBR));
    sr = FIELD_DP32(sr, SR, LOCKU, FIELD_EX32(s->regs[R_UCKR], UCKR, UPLLEN));
    return FIELD_DP32(sr, SR, PCKRDY, FIELD_EX32(s->regs[R_SCSR], SCSR, PCKN));
}

static uint32_t pmc_mcfr(const AT91PmcState *s)
{
    uint64_t slow_hz = clock_get_hz(s->slck);

    if (!pmc_oscillator_on(s) || !slow_hz) {
        return 0;
    }
    return R_MCFR_MAINRDY_MASK |
           (pmc_main(s).num * MAINF_SLOW_CYCLES / slow_hz & R_MCFR_MAINF_MASK);
}

static void pmc_update(AT91PmcState *s)
{
    uint64_t mck = rate_period(pmc_master(s));

    if (clock_set(s->mck, mck)) {
        trace_at91_pmc_mck(CLOCK_PERIOD_TO_HZ(mck));
        clock_propagate(s->mck);
    }
    for (unsigned i = 0; i < AT91_PMC_GATES; i++) {
        clock_update(s->periph[i], s->regs[R_PCSR] & BIT(i) ? mck : 0);
        clock_update(s->system[i], rate_period(pmc_system(s, i)));
    }
    qemu_set_irq(s->irq, !!(pmc_status(s) & s->regs[R_IMR]));
}

static void pmc_store(AT91PmcState *s, unsigned reg, uint32_t value)
{
    s->regs[reg] = value & s->variant->writable[reg];
}

static uint64_t pmc_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91PmcState *s = opaque;
    unsigned reg = offset / 4;

    switch (reg) {
    case R_MCFR:
        return pmc_mcfr(s);
    case R_SR:
        return pmc_status(s);
    case R_SCSR:
    case R_PCSR:
    case R_IMR:
        return s->regs[reg];
    default:
        return pmc_has(s, reg) ? s->regs[reg] : at91_bad_read(s, offset);
    }
}

static void pmc_write(void *opaque, hwaddr offset, uint64_t value,
                      unsigned size)
{
    AT91PmcState *s = opaque;
    unsigned reg = offset / 4;

    switch (reg) {
    case R_SCER:
        s->regs[R_SCSR] |= value & s->variant->system_clocks;
        break;
    case R_SCDR:
        /*
         * Idle loops stop the processor clock until the next interrupt. Here
         * it runs on, so only a loop that also executes WFI sleeps.
         */
        if (value == R_SCSR_PCK_MASK) {
            return;
        }
        s->regs[R_SCSR] &= ~value | R_SCSR_PCK_MASK;
        break;
    case R_PCER:
        s->regs[R_PCSR] |= value & PCSR_BITS;
        break;
    case R_PCDR:
        s->regs[R_PCSR] &= ~value;
        break;
    case R_IER:
        s->regs[R_IMR] |= value & SR_BITS;
        break;
    case R_IDR:
        s->regs[R_IMR] &= ~value;
        break;
    default:
        if (!pmc_has(s, reg)) {
            at91_bad_write(s, offset);
            return;
        }
        pmc_store(s, reg, value);
    }
    pmc_update(s);
}

static const MemoryRegionOps pmc_ops = AT91_REGISTER_OPS(pmc_read, pmc_write);

static void pmc_input_changed(void *opaque, ClockEvent event)
{
    AT91PmcState *s = opaque;

    if (qdev_is_realized(DEVICE(s))) {
        pmc_update(s);
    }
}

static void at91_pmc_reset_enter(Object *obj, ResetType type)
{
    AT91PmcState *s = AT91_PMC(obj);

    memset(s->regs, 0, sizeof(s->regs));
    s->regs[R_SCSR] = R_SCSR_PCK_MASK;
    pmc_store(s, R_UCKR, UCKR_RESET);
    pmc_store(s, R_PLLBR, PLLR_RESET);
    pmc_store(s, R_MOR, s->preset_mor);
    pmc_store(s, R_PLLAR, s->preset_pllar);
    pmc_store(s, R_MCKR, s->preset_mckr);
}

static void at91_pmc_reset_hold(Object *obj, ResetType type)
{
    pmc_update(AT91_PMC(obj));
}

static void at91_pmc_init(Object *obj)
{
    AT91PmcState *s = AT91_PMC(obj);
    DeviceState *dev = DEVICE(obj);

    at91_init_mmio(obj, &s->iomem, &pmc_ops, sizeof(s->regs));
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    s->slck = qdev_init_clock_in(dev, "slck", pmc_input_changed, s,
                                 ClockUpdate);
    s->xtal = qdev_init_clock_in(dev, "xtal", pmc_input_changed, s,
                                 ClockUpdate);
    s->mck = qdev_init_clock_out(dev, "mck");
    for (unsigned i = 0; i < AT91_PMC_GATES; i++) {
        g_autofree char *periph = g_strdup_printf("periph[%u]", i);
        g_autofree char *system = g_strdup_printf("system[%u]", i);

        s->periph[i] = qdev_init_clock_out(dev, periph);
        s->system[i] = qdev_init_clock_out(dev, system);
    }
}

static void at91_pmc_realize(DeviceState *dev, Error **errp)
{
    AT91PmcState *s = AT91_PMC(dev);

    if (!clock_has_source(s->slck) || !clock_has_source(s->xtal)) {
        error_setg(errp, "the clocks 'slck' and 'xtal' must be connected");
        return;
    }
    for (unsigned i = 0; i < ARRAY_SIZE(pmc_variants); i++) {
        if (!g_strcmp0(s->variant_name, pmc_variants[i].name)) {
            s->variant = &pmc_variants[i];
            return;
        }
    }
    error_setg(errp, "'variant' must name a chip, such as '%s'",
               pmc_variants[0].name);
}

static const VMStateDescription vmstate_at91_pmc = {
    .name = TYPE_AT91_PMC,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_CLOCK(slck, AT91PmcState),
        VMSTATE_CLOCK(xtal, AT91PmcState),
        VMSTATE_CLOCK(mck, AT91PmcState),
        VMSTATE_ARRAY_CLOCK(periph, AT91PmcState, AT91_PMC_GATES),
        VMSTATE_ARRAY_CLOCK(system, AT91PmcState, AT91_PMC_GATES),
        VMSTATE_UINT32_ARRAY(regs, AT91PmcState, AT91_PMC_REGS),
        VMSTATE_END_OF_LIST()
    }
};

static const Property at91_pmc_properties[] = {
    DEFINE_PROP_STRING("variant", AT91PmcState, variant_name),
    DEFINE_PROP_UINT32("preset-mor", AT91PmcState, preset_mor, 0),
    DEFINE_PROP_UINT32("preset-pllar", AT91PmcState, preset_pllar, PLLR_RESET),
    DEFINE_PROP_UINT32("preset-mckr", AT91PmcState, preset_mckr, 0),
};

static void at91_pmc_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91 Power Management Controller";
    dc->realize = at91_pmc_realize;
    dc->vmsd = &vmstate_at91_pmc;
    device_class_set_props(dc, at91_pmc_properties);
    rc->phases.enter = at91_pmc_reset_enter;
    rc->phases.hold = at91_pmc_reset_hold;
}

static const TypeInfo at91_pmc_types[] = {
    {
        .name = TYPE_AT91_PMC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91PmcState),
        .instance_init = at91_pmc_init,
        .class_init = at91_pmc_class_init,
    },
};

DEFINE_TYPES(at91_pmc_types)
