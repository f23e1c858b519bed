/*
 * AT91SAM9 Serial Peripheral Interface, as a master
 *
 * A word is exchanged as soon as it is written, even with the clock gated.
 * Slave mode, mode faults, clock phase and the delays are not modelled.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/spi.h"
#include "hw/irq.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties.h"
#include "hw/registerfields.h"
#include "qemu/log.h"
#include "../mmio.h"
#include "trace.h"

REG32(CR, 0x00)
    FIELD(CR, SPIEN, 0, 1)
    FIELD(CR, SPIDIS, 1, 1)
    FIELD(CR, SWRST, 7, 1)
    FIELD(CR, LASTXFER, 24, 1)
REG32(MR, 0x04)
    FIELD(MR, MSTR, 0, 1)
    FIELD(MR, PS, 1, 1)
    FIELD(MR, PCSDEC, 2, 1)
    FIELD(MR, LLB, 7, 1)
    FIELD(MR, PCS, 16, 4)
REG32(RDR, 0x08)
    FIELD(RDR, PCS, 16, 4)
REG32(TDR, 0x0c)
    FIELD(TDR, PCS, 16, 4)
    FIELD(TDR, LASTXFER, 24, 1)
REG32(SR, 0x10)
    FIELD(SR, RDRF, 0, 1)
    FIELD(SR, TDRE, 1, 1)
    FIELD(SR, OVRES, 3, 1)
    FIELD(SR, ENDRX, 4, 1)
    FIELD(SR, ENDTX, 5, 1)
    FIELD(SR, RXBUFF, 6, 1)
    FIELD(SR, TXBUFE, 7, 1)
    FIELD(SR, TXEMPTY, 9, 1)
    FIELD(SR, SPIENS, 16, 1)
REG32(IER, 0x14)
REG32(IDR, 0x18)
REG32(IMR, 0x1c)
REG32(CSR0, 0x30)
    FIELD(CSR, CSAAT, 3, 1)
    FIELD(CSR, BITS, 4, 4)
    FIELD(CSR, SCBR, 8, 8)
REG32(CSR3, 0x3c)
REG32(VERSION, 0xfc)

#define MR_MASK 0xff0f0097
#define INTERRUPT_MASK 0x3ff
#define NPCS_IDLE 0xf

/* Guess: the version is one that Linux takes to have a PDC and no DMAC. */
#define SPI_VERSION 0x199

static uint32_t at91_spi_status(AT91SPIState *s)
{
    uint32_t sr = s->sr;

    if (FIELD_EX32(sr, SR, SPIENS)) {
        sr |= R_SR_TDRE_MASK | R_SR_TXEMPTY_MASK;
    }
    sr = FIELD_DP32(sr, SR, ENDRX, at91_pdc_ended(&s->pdc.rx));
    sr = FIELD_DP32(sr, SR, ENDTX, at91_pdc_ended(&s->pdc.tx));
    sr = FIELD_DP32(sr, SR, RXBUFF, at91_pdc_exhausted(&s->pdc.rx));
    return FIELD_DP32(sr, SR, TXBUFE, at91_pdc_exhausted(&s->pdc.tx));
}

static void at91_spi_update_irq(AT91SPIState *s)
{
    qemu_set_irq(s->irq, !!(at91_spi_status(s) & s->imr));
}

static void at91_spi_drive_npcs(AT91SPIState *s)
{
    for (unsigned i = 0; i < AT91_SPI_NUM_CS; i++) {
        qemu_set_irq(s->npcs[i], extract32(s->npcs_levels, i, 1));
    }
}

static void at91_spi_select(AT91SPIState *s, uint8_t levels)
{
    if (s->npcs_levels != levels) {
        s->npcs_levels = levels;
        at91_spi_drive_npcs(s);
    }
}

/* The shifter has run out of words. */
static void at91_spi_idle(void *opaque)
{
    AT91SPIState *s = opaque;

    timer_del(&s->timer);
    if (!s->keep_selected) {
        at91_spi_select(s, NPCS_IDLE);
    }
}

/* Without a decoder, only the lowest zero of @pcs counts. */
static uint8_t at91_spi_npcs_levels(AT91SPIState *s, unsigned pcs)
{
    return FIELD_EX32(s->mr, MR, PCSDEC) ? pcs : NPCS_IDLE & ~BIT(cto32(pcs));
}

static uint32_t at91_spi_csr(AT91SPIState *s, unsigned pcs)
{
    unsigned n = FIELD_EX32(s->mr, MR, PCSDEC) ? pcs / 4 : cto32(pcs);

    return s->csr[n % AT91_SPI_NUM_CS];
}

static unsigned at91_spi_word_bits(uint32_t csr)
{
    return MIN(8 + FIELD_EX32(csr, CSR, BITS), 16);
}

/* The bytes that a word takes in a PDC buffer */
static unsigned at91_spi_pdc_width(AT91SPIState *s)
{
    uint32_t csr = at91_spi_csr(s, FIELD_EX32(s->mr, MR, PCS));

    return FIELD_EX32(s->mr, MR, PS) ? 4 : at91_spi_word_bits(csr) > 8 ? 2 : 1;
}

/* RDR is free, or about to be overrun: the word behind it moves up. */
static void at91_spi_advance_rdr(AT91SPIState *s)
{
    if (s->next_rdr_full) {
        if (FIELD_EX32(s->sr, SR, RDRF)) {
            s->sr |= R_SR_OVRES_MASK;
        }
        s->sr |= R_SR_RDRF_MASK;
        s->rdr = s->next_rdr;
        s->next_rdr_full = false;
    }
}

static uint32_t at91_spi_take_rdr(AT91SPIState *s)
{
    uint32_t word = s->rdr;

    s->sr &= ~R_SR_RDRF_MASK;
    at91_spi_advance_rdr(s);
    return word;
}

static void at91_spi_store_received(AT91SPIState *s)
{
    while (FIELD_EX32(s->sr, SR, RDRF) && at91_pdc_ready(&s->pdc.rx)) {
        uint32_t word = cpu_to_le32(at91_spi_take_rdr(s));

        at91_pdc_store(&s->pdc, &word, at91_spi_pdc_width(s), 1);
    }
}

/*
 * A driver may write the next word just before it reads the last, counting on
 * the time that shifting takes. So the reply waits behind an unread RDR, and
 * overruns it only once the driver has looked at SR or sent yet another word.
 */
static void at91_spi_receive(AT91SPIState *s, uint32_t word)
{
    at91_spi_advance_rdr(s);
    s->next_rdr = word;
    s->next_rdr_full = true;
    if (!FIELD_EX32(s->sr, SR, RDRF)) {
        at91_spi_advance_rdr(s);
    }
    at91_spi_store_received(s);
}

/* QEMU's SSI peripherals work in bytes. */
static uint32_t at91_spi_shift(AT91SPIState *s, uint32_t word, unsigned bits)
{
    uint32_t reply = 0;

    if (bits == 16) {
        reply = (ssi_transfer(s->bus, word >> 8) & 0xff) << 8;
        return reply | (ssi_transfer(s->bus, word & 0xff) & 0xff);
    }
    return extract32(ssi_transfer(s->bus, word), 0, bits);
}

/* Returns the clock cycles that the word would take. */
static unsigned at91_spi_exchange(AT91SPIState *s, uint32_t tdr)
{
    bool variable = FIELD_EX32(s->mr, MR, PS);
    unsigned pcs = variable ? FIELD_EX32(tdr, TDR, PCS)
                            : FIELD_EX32(s->mr, MR, PCS);
    uint32_t csr = at91_spi_csr(s, pcs);
    unsigned bits = at91_spi_word_bits(csr);
    uint32_t word = extract32(tdr, 0, bits);
    uint32_t reply;

    at91_spi_select(s, at91_spi_npcs_levels(s, pcs));
    s->keep_selected = FIELD_EX32(csr, CSR, CSAAT);
    reply = FIELD_EX32(s->mr, MR, LLB) ? word : at91_spi_shift(s, word, bits);
    trace_at91_spi_exchange(s->npcs_levels, word, reply);
    at91_spi_receive(s, FIELD_DP32(reply, RDR, PCS, s->npcs_levels));
    if (variable && FIELD_EX32(tdr, TDR, LASTXFER)) {
        at91_spi_select(s, NPCS_IDLE);
    }
    return bits * FIELD_EX32(csr, CSR, SCBR);
}

static bool at91_spi_is_master(AT91SPIState *s)
{
    return FIELD_EX32(s->sr, SR, SPIENS) && FIELD_EX32(s->mr, MR, MSTR);
}

/* The PDC's two 16-bit counters bound the work. */
static void at91_spi_run_pdc(AT91SPIState *s)
{
    uint32_t word = 0;

    at91_spi_store_received(s);
    if (at91_spi_is_master(s) && at91_pdc_ready(&s->pdc.tx)) {
        while (at91_pdc_fetch(&s->pdc, &word, at91_spi_pdc_width(s), 1)) {
            at91_spi_exchange(s, le32_to_cpu(word));
        }
        at91_spi_idle(s);
    }
}

static void at91_spi_write_tdr(AT91SPIState *s, uint32_t value)
{
    unsigned cycles;

    if (!at91_spi_is_master(s)) {
        qemu_log_mask(LOG_GUEST_ERROR,
                      "at91-spi: TDR written, but not an enabled master\n");
        return;
    }
    cycles = at91_spi_exchange(s, value);
    if (!s->keep_selected) {
        timer_mod(&s->timer, qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL) +
                             clock_ticks_to_ns(s->clk, cycles));
    }
}

/* A software reset leaves the PDC alone. */
static void at91_spi_reset_registers(AT91SPIState *s)
{
    timer_del(&s->timer);
    s->mr = 0;
    s->rdr = 0;
    s->sr = 0;
    s->imr = 0;
    memset(s->csr, 0, sizeof(s->csr));
    s->next_rdr_full = false;
    s->keep_selected = false;
}

static void at91_spi_write_cr(AT91SPIState *s, uint32_t value)
{
    if (FIELD_EX32(value, CR, SWRST)) {
        at91_spi_reset_registers(s);
    } else if (FIELD_EX32(value, CR, SPIDIS)) {
        s->sr &= ~R_SR_SPIENS_MASK;
    } else if (FIELD_EX32(value, CR, SPIEN)) {
        s->sr |= R_SR_SPIENS_MASK;
    }
    if (FIELD_EX32(value, CR, LASTXFER) || !FIELD_EX32(s->sr, SR, SPIENS)) {
        at91_spi_select(s, NPCS_IDLE);
    }
}

static uint64_t at91_spi_read(void *opaque, hwaddr addr, unsigned size)
{
    AT91SPIState *s = opaque;
    uint32_t value;

    switch (addr) {
    case A_MR:
        return s->mr;
    case A_RDR:
        if (!s->next_rdr_full) {
            at91_spi_idle(s);
        }
        value = at91_spi_take_rdr(s);
        break;
    case A_SR:
        at91_spi_advance_rdr(s);
        value = at91_spi_status(s);
        s->sr &= ~R_SR_OVRES_MASK;
        break;
    case A_IMR:
        return s->imr;
    case A_CSR0 ... A_CSR3:
        return s->csr[(addr - A_CSR0) / 4];
    case A_VERSION:
        return SPI_VERSION;
    case AT91_PDC_FIRST ... AT91_PDC_LAST:
        return at91_pdc_read(&s->pdc, addr);
    default:
        return at91_bad_read(s, addr);
    }
    at91_spi_update_irq(s);
    return value;
}

static void at91_spi_write(void *opaque, hwaddr addr, uint64_t value,
                           unsigned size)
{
    AT91SPIState *s = opaque;

    switch (addr) {
    case A_CR:
        at91_spi_write_cr(s, value);
        break;
    case A_MR:
        s->mr = value & MR_MASK;
        break;
    case A_TDR:
        at91_spi_write_tdr(s, value);
        break;
    case A_IER:
        s->imr |= value & INTERRUPT_MASK;
        break;
    case A_IDR:
        s->imr &= ~value;
        break;
    case A_CSR0 ... A_CSR3:
        s->csr[(addr - A_CSR0) / 4] = value;
        break;
    case AT91_PDC_FIRST ... AT91_PDC_LAST:
        at91_pdc_write(&s->pdc, addr, value);
        break;
    default:
        at91_bad_write(s, addr);
        return;
    }
    at91_spi_run_pdc(s);
    at91_spi_update_irq(s);
}

static const MemoryRegionOps at91_spi_ops =
    AT91_REGISTER_OPS(at91_spi_read, at91_spi_write);

static void at91_spi_reset_enter(Object *obj, ResetType type)
{
    AT91SPIState *s = AT91_SPI(obj);

    at91_spi_reset_registers(s);
    at91_pdc_reset(&s->pdc);
    s->npcs_levels = NPCS_IDLE;
}

static void at91_spi_reset_hold(Object *obj, ResetType type)
{
    AT91SPIState *s = AT91_SPI(obj);

    at91_spi_drive_npcs(s);
    at91_spi_update_irq(s);
}

static void at91_spi_init(Object *obj)
{
    AT91SPIState *s = AT91_SPI(obj);
    DeviceState *dev = DEVICE(obj);

    at91_init_mmio(obj, &s->iomem, &at91_spi_ops, 0x4000);
    sysbus_init_irq(SYS_BUS_DEVICE(s), &s->irq);
    qdev_init_gpio_out_named(dev, s->npcs, "npcs", AT91_SPI_NUM_CS);
    s->clk = qdev_init_clock_in(dev, "clk", NULL, NULL, 0);
    s->bus = ssi_create_bus(dev, "spi");
}

static void at91_spi_realize(DeviceState *dev, Error **errp)
{
    AT91SPIState *s = AT91_SPI(dev);

    if (at91_pdc_realize(&s->pdc, s->memory, errp)) {
        timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, at91_spi_idle, s);
    }
}

static const VMStateDescription vmstate_at91_spi = {
    .name = TYPE_AT91_SPI,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_CLOCK(clk, AT91SPIState),
        VMSTATE_AT91_PDC(pdc, AT91SPIState),
        VMSTATE_TIMER(timer, AT91SPIState),
        VMSTATE_UINT32(mr, AT91SPIState),
        VMSTATE_UINT32(rdr, AT91SPIState),
        VMSTATE_UINT32(next_rdr, AT91SPIState),
        VMSTATE_UINT32(sr, AT91SPIState),
        VMSTATE_UINT32(imr, AT91SPIState),
        VMSTATE_UINT32_ARRAY(csr, AT91SPIState, AT91_SPI_NUM_CS),
        VMSTATE_UINT8(npcs_levels, AT91SPIState),
        VMSTATE_BOOL(next_rdr_full, AT91SPIState),
        VMSTATE_BOOL(keep_selected, AT91SPIState),
        VMSTATE_END_OF_LIST()
    },
};

static const Property at91_spi_properties[] = {
    DEFINE_PROP_LINK("memory", AT91SPIState, memory, TYPE_MEMORY_REGION,
                     MemoryRegion *),
};

static void at91_spi_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91SAM9 SPI";
    dc->realize = at91_spi_realize;
    dc->vmsd = &vmstate_at91_spi;
    device_class_set_props(dc, at91_spi_properties);
    rc->phases.enter = at91_spi_reset_enter;
    rc->phases.hold = at91_spi_reset_hold;
}

static const TypeInfo at91_spi_types[] = {
    {
        .name = TYPE_AT91_SPI,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91SPIState),
        .instance_init = at91_spi_init,
        .class_init = at91_spi_class_init,
    },
};

DEFINE_TYPES(at91_spi_types)
