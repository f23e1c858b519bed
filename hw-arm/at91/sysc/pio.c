/*
 * AT91SAM9 Parallel I/O controller (PIO)
 *
 * Pins are digital and never float: one that nothing drives reads high, with
 * or without its pull-up. The glitch filter only stores its setting, and
 * inputs are sampled whether or not the bank's clock is on.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/pio.h"
#include "migration/vmstate.h"
#include "../mmio.h"
#include "trace.h"

/* Most settings are three registers: one sets bits, one clears, one shows. */
REG32(PER, 0x00)
REG32(PDR, 0x04)
REG32(PSR, 0x08)
REG32(OER, 0x10)
REG32(ODR, 0x14)
REG32(OSR, 0x18)
REG32(IFER, 0x20)
REG32(IFDR, 0x24)
REG32(IFSR, 0x28)
REG32(SODR, 0x30)
REG32(CODR, 0x34)
REG32(ODSR, 0x38)
REG32(PDSR, 0x3c)
REG32(IER, 0x40)
REG32(IDR, 0x44)
REG32(IMR, 0x48)
REG32(ISR, 0x4c)
REG32(MDER, 0x50)
REG32(MDDR, 0x54)
REG32(MDSR, 0x58)
REG32(PUDR, 0x60)
REG32(PUER, 0x64)
REG32(PUSR, 0x68)
REG32(ASR, 0x70)
REG32(BSR, 0x74)
REG32(ABSR, 0x78)
REG32(OWER, 0xa0)
REG32(OWDR, 0xa4)
REG32(OWSR, 0xa8)

#define STATUS_OF(offset) ((((offset) & ~0xf) | A_PSR) / 4)

AT91PinFunction at91_pio_pin_function(const AT91PioState *s, unsigned pin)
{
    if (extract32(s->regs[R_PSR], pin, 1)) {
        return s->regs[R_OSR] & BIT(pin) ? AT91_PIN_OUTPUT : AT91_PIN_INPUT;
    }
    return s->regs[R_ABSR] & BIT(pin) ? AT91_PIN_PERIPH_B : AT91_PIN_PERIPH_A;
}

bool at91_pio_pin_level(const AT91PioState *s, unsigned pin)
{
    return extract32(s->regs[R_PDSR], pin, 1);
}

static uint32_t choose(uint32_t select, uint32_t if_set, uint32_t if_clear)
{
    return (select & if_set) | (~select & if_clear);
}

/*
 * A push-pull output wins over the board. Elsewhere either side can pull a
 * pin low, which covers peripheral inputs and open-drain lines alike.
 */
static uint32_t pio_levels(const AT91PioState *s)
{
    const uint32_t *r = s->regs;
    uint32_t periph = choose(r[R_ABSR], s->periph_b_levels, s->periph_a_levels);
    uint32_t chip = choose(r[R_PSR], r[R_ODSR] | ~r[R_OSR], periph);
    uint32_t push_pull = r[R_PSR] & r[R_OSR] & ~r[R_MDSR];

    return chip & (push_pull | s->board_levels);
}

static void pio_drive(AT91PioState *s, uint32_t pins)
{
    /* A listener may move other pins, so look each level up afresh. */
    for (; pins; pins &= pins - 1) {
        unsigned pin = ctz32(pins);

        qemu_set_irq(s->pin[pin], at91_pio_pin_level(s, pin));
    }
    qemu_set_irq(s->irq, !!(s->regs[R_ISR] & s->regs[R_IMR]));
}

static void pio_update(AT91PioState *s)
{
    uint32_t changed = s->regs[R_PDSR] ^ pio_levels(s);

    if (changed) {
        s->regs[R_PDSR] ^= changed;
        s->regs[R_ISR] |= changed;
        trace_at91_pio_levels(DEVICE(s)->canonical_path, s->regs[R_PDSR]);
    }
    pio_drive(s, changed);
}

static void pio_set_board(void *opaque, int pin, int level)
{
    AT91PioState *s = opaque;

    s->board_levels = deposit32(s->board_levels, pin, 1, !!level);
    pio_update(s);
}

static void pio_set_periph_a(void *opaque, int pin, int level)
{
    AT91PioState *s = opaque;

    s->periph_a_levels = deposit32(s->periph_a_levels, pin, 1, !!level);
    pio_update(s);
}

static void pio_set_periph_b(void *opaque, int pin, int level)
{
    AT91PioState *s = opaque;

    s->periph_b_levels = deposit32(s->periph_b_levels, pin, 1, !!level);
    pio_update(s);
}

static uint64_t pio_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91PioState *s = opaque;
    uint32_t isr = s->regs[R_ISR];

    switch (offset) {
    case A_ISR:
        s->regs[R_ISR] = 0;
        pio_update(s);
        return isr;
    case A_PSR:
    case A_OSR:
    case A_IFSR:
    case A_ODSR:
    case A_PDSR:
    case A_IMR:
    case A_MDSR:
    case A_PUSR:
    case A_ABSR:
    case A_OWSR:
        return s->regs[offset / 4];
    default:
        return at91_bad_read(s, offset);
    }
}

static void pio_write(void *opaque, hwaddr offset, uint64_t value,
                      unsigned size)
{
    AT91PioState *s = opaque;

    switch (offset) {
    case A_PER:
    case A_OER:
    case A_IFER:
    case A_SODR:
    case A_IER:
    case A_MDER:
    case A_PUDR:
    case A_BSR:
    case A_OWER:
        s->regs[STATUS_OF(offset)] |= value;
        break;
    case A_PDR:
    case A_ODR:
    case A_IFDR:
    case A_CODR:
    case A_IDR:
    case A_MDDR:
    case A_PUER:
    case A_ASR:
    case A_OWDR:
        s->regs[STATUS_OF(offset)] &= ~value;
        break;
    case A_ODSR:
        s->regs[R_ODSR] = choose(s->regs[R_OWSR], value, s->regs[R_ODSR]);
        break;
    default:
        at91_bad_write(s, offset);
    }
    pio_update(s);
}

static const MemoryRegionOps pio_ops = AT91_REGISTER_OPS(pio_read, pio_write);

/* Guess: every pin starts as an input, though some bus pins do not. */
static void at91_pio_reset_enter(Object *obj, ResetType type)
{
    AT91PioState *s = AT91_PIO(obj);

    memset(s->regs, 0, sizeof(s->regs));
    s->regs[R_PSR] = UINT32_MAX;
    s->regs[R_PDSR] = pio_levels(s);
}

/* The parts on the board have set their own outputs by now. */
static void at91_pio_reset_exit(Object *obj, ResetType type)
{
    AT91PioState *s = AT91_PIO(obj);

    s->regs[R_ISR] = 0;
    pio_drive(s, UINT32_MAX);
}

static void at91_pio_init(Object *obj)
{
    AT91PioState *s = AT91_PIO(obj);
    DeviceState *dev = DEVICE(obj);

    at91_init_mmio(obj, &s->iomem, &pio_ops, 0x200);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    qdev_init_gpio_in(dev, pio_set_board, AT91_PIO_PINS);
    qdev_init_gpio_in_named(dev, pio_set_periph_a, "periph-a", AT91_PIO_PINS);
    qdev_init_gpio_in_named(dev, pio_set_periph_b, "periph-b", AT91_PIO_PINS);
    qdev_init_gpio_out(dev, s->pin, AT91_PIO_PINS);
    s->board_levels = UINT32_MAX;
    s->periph_a_levels = UINT32_MAX;
    s->periph_b_levels = UINT32_MAX;
}

static const VMStateDescription vmstate_at91_pio = {
    .name = TYPE_AT91_PIO,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32_ARRAY(regs, AT91PioState, AT91_PIO_REGS),
        VMSTATE_UINT32(board_levels, AT91PioState),
        VMSTATE_UINT32(periph_a_levels, AT91PioState),
        VMSTATE_UINT32(periph_b_levels, AT91PioState),
        VMSTATE_END_OF_LIST()
    }
};

static void at91_pio_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91 Parallel I/O controller";
    dc->vmsd = &vmstate_at91_pio;
    rc->phases.enter = at91_pio_reset_enter;
    rc->phases.exit = at91_pio_reset_exit;
}

static const TypeInfo at91_pio_types[] = {
    {
        .name = TYPE_AT91_PIO,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91PioState),
        .instance_init = at91_pio_init,
        .class_init = at91_pio_class_init,
    },
};

DEFINE_TYPES(at91_pio_types)
