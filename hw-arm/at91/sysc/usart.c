/*
 * AT91SAM9 USART and Debug Unit (DBGU)
 *
 * Characters take no time, and the host's are held back until there is room,
 * so the receiver never overruns. The baud rate only sets the receiver's
 * time-out. Modem lines, test loops, and the synchronous, RS485, ISO 7816 and
 * IrDA modes are not modelled: their settings are only stored.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/usart.h"
#include "hw/qdev-properties.h"
#include "hw/qdev-properties-system.h"
#include "../mmio.h"

REG32(CR, 0x00)
    FIELD(CR, RSTRX, 2, 1)
    FIELD(CR, RSTTX, 3, 1)
    FIELD(CR, RXEN, 4, 1)
    FIELD(CR, RXDIS, 5, 1)
    FIELD(CR, TXEN, 6, 1)
    FIELD(CR, TXDIS, 7, 1)
    FIELD(CR, STTTO, 11, 1)
    FIELD(CR, RETTO, 15, 1)
REG32(MR, 0x04)
    FIELD(MR, USCLKS, 4, 2)
    FIELD(MR, OVER, 19, 1)
REG32(IER, 0x08)
REG32(IDR, 0x0c)
REG32(IMR, 0x10)
REG32(CSR, 0x14)
    FIELD(CSR, RXRDY, 0, 1)
    FIELD(CSR, TXRDY, 1, 1)
    FIELD(CSR, ENDRX, 3, 1)
    FIELD(CSR, ENDTX, 4, 1)
    FIELD(CSR, TIMEOUT, 8, 1)
    FIELD(CSR, TXEMPTY, 9, 1)
    FIELD(CSR, TXBUFE, 11, 1)
    FIELD(CSR, RXBUFF, 12, 1)
REG32(RHR, 0x18)
REG32(THR, 0x1c)
REG32(BRGR, 0x20)
    FIELD(BRGR, CD, 0, 16)
REG32(RTOR, 0x24)
REG32(TTGR, 0x28)
REG32(FIDI, 0x40)
REG32(IF, 0x4c)
REG32(NAME, 0xf0)
REG32(VERSION, 0xfc)

/* The DBGU has these in place of the ISO 7816 registers. */
REG32(CIDR, 0x40)
REG32(EXID, 0x44)
REG32(FNR, 0x48)

#define MR_NO_PARITY 0x800
#define FIDI_RESET 0x174
#define USCLKS_DIVIDED 1
#define USCLKS_DIVISOR 8

static const uint32_t usart_writable[AT91_USART_REGS] = {
    [R_MR] = 0xf7ffffff,
    [R_BRGR] = 0x0007ffff,
    [R_RTOR] = 0x0000ffff,
    [R_TTGR] = 0x000000ff,
    [R_FIDI] = 0x000007ff,
    [R_IF] = 0x000000ff,
};

static const uint32_t dbgu_writable[AT91_USART_REGS] = {
    [R_MR] = 0x0000ce00,
    [R_BRGR] = 0x0000ffff,
    [R_FNR] = 0x00000001,
};

static uint32_t usart_status(const AT91UsartState *s)
{
    uint32_t csr = s->regs[R_CSR];

    csr = FIELD_DP32(csr, CSR, TXRDY, s->tx_enabled);
    csr = FIELD_DP32(csr, CSR, TXEMPTY, s->tx_enabled);
    csr = FIELD_DP32(csr, CSR, ENDRX, at91_pdc_ended(&s->pdc.rx));
    csr = FIELD_DP32(csr, CSR, ENDTX, at91_pdc_ended(&s->pdc.tx));
    csr = FIELD_DP32(csr, CSR, RXBUFF, at91_pdc_exhausted(&s->pdc.rx));
    return FIELD_DP32(csr, CSR, TXBUFE, at91_pdc_exhausted(&s->pdc.tx));
}

static uint64_t usart_cycles_per_bit(const AT91UsartState *s)
{
    uint32_t mr = s->regs[R_MR];
    unsigned samples = FIELD_EX32(mr, MR, OVER) ? 8 : 16;
    bool divided = FIELD_EX32(mr, MR, USCLKS) == USCLKS_DIVIDED;

    return FIELD_EX32(s->regs[R_BRGR], BRGR, CD) * samples *
           (divided ? USCLKS_DIVISOR : 1);
}

static void usart_restart_timeout(AT91UsartState *s)
{
    uint64_t cycles = s->regs[R_RTOR] * usart_cycles_per_bit(s);

    s->timeout_at = cycles ? at91_timebase_now(&s->clk) + cycles : AT91_NEVER;
}

static void usart_update(AT91UsartState *s)
{
    at91_timer_arm(&s->timer, at91_timebase_deadline(&s->clk, s->timeout_at));
    qemu_set_irq(s->irq, !!(usart_status(s) & s->regs[R_IMR]));
}

static void usart_catch_up(void *opaque)
{
    AT91UsartState *s = opaque;

    if (at91_timebase_now(&s->clk) >= s->timeout_at) {
        s->regs[R_CSR] |= R_CSR_TIMEOUT_MASK;
        s->timeout_at = AT91_NEVER;
    }
    usart_update(s);
}

static void usart_run_pdc(AT91UsartState *s)
{
    uint8_t received = s->regs[R_RHR];
    uint8_t buf[256];
    size_t count;

    if (FIELD_EX32(s->regs[R_CSR], CSR, RXRDY) &&
        at91_pdc_store(&s->pdc, &received, 1, 1)) {
        s->regs[R_CSR] &= ~R_CSR_RXRDY_MASK;
    }
    while (s->tx_enabled &&
           (count = at91_pdc_fetch(&s->pdc, buf, 1, sizeof(buf)))) {
        qemu_chr_fe_write_all(&s->chr, buf, count);
    }
}

static int usart_can_receive(void *opaque)
{
    AT91UsartState *s = opaque;

    return s->rx_enabled && !FIELD_EX32(s->regs[R_CSR], CSR, RXRDY);
}

static void usart_receive(void *opaque, const uint8_t *buf, int size)
{
    AT91UsartState *s = opaque;

    s->regs[R_RHR] = buf[0];
    s->regs[R_CSR] |= R_CSR_RXRDY_MASK;
    usart_restart_timeout(s);
    usart_run_pdc(s);
    usart_update(s);
}

static uint32_t usart_read_rhr(AT91UsartState *s)
{
    uint32_t rhr = s->regs[R_RHR];

    s->regs[R_CSR] &= ~R_CSR_RXRDY_MASK;
    usart_update(s);
    qemu_chr_fe_accept_input(&s->chr);
    return rhr;
}

static uint64_t usart_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91UsartState *s = opaque;
    unsigned reg = offset / 4;

    switch (offset) {
    case A_CSR:
        return usart_status(s);
    case A_RHR:
        return usart_read_rhr(s);
    case A_NAME:
        return AT91_USART_GET_CLASS(s)->name;
    case A_IMR:
    case A_CIDR:
    case A_EXID:
    case A_VERSION:
        return s->regs[reg];
    case AT91_PDC_FIRST ... AT91_PDC_LAST:
        return at91_pdc_read(&s->pdc, offset);
    default:
        if (reg < AT91_USART_REGS && AT91_USART_GET_CLASS(s)->writable[reg]) {
            return s->regs[reg];
        }
        return at91_bad_read(s, offset);
    }
}

static void usart_write_cr(AT91UsartState *s, uint32_t cr)
{
    if (FIELD_EX32(cr, CR, RSTRX)) {
        s->rx_enabled = false;
        s->regs[R_CSR] &= ~R_CSR_RXRDY_MASK;
    }
    if (FIELD_EX32(cr, CR, RSTTX)) {
        s->tx_enabled = false;
    }
    if (cr & (R_CR_RXEN_MASK | R_CR_RXDIS_MASK)) {
        s->rx_enabled = !FIELD_EX32(cr, CR, RXDIS);
    }
    if (cr & (R_CR_TXEN_MASK | R_CR_TXDIS_MASK)) {
        s->tx_enabled = !FIELD_EX32(cr, CR, TXDIS);
    }
    if (FIELD_EX32(cr, CR, STTTO)) {
        /* The next character starts the count. */
        s->regs[R_CSR] &= ~R_CSR_TIMEOUT_MASK;
        s->timeout_at = AT91_NEVER;
    }
    if (FIELD_EX32(cr, CR, RETTO)) {
        usart_restart_timeout(s);
    }
}

static void usart_transmit(AT91UsartState *s, uint8_t ch)
{
    if (s->tx_enabled) {
        qemu_chr_fe_write_all(&s->chr, &ch, 1);
    } else {
        qemu_log_mask(LOG_GUEST_ERROR, "%s: the transmitter is disabled\n",
                      object_get_typename(OBJECT(s)));
    }
}

static void usart_store(AT91UsartState *s, hwaddr offset, uint32_t value)
{
    const uint32_t *writable = AT91_USART_GET_CLASS(s)->writable;
    unsigned reg = offset / 4;

    if (reg >= AT91_USART_REGS || !writable[reg]) {
        at91_bad_write(s, offset);
        return;
    }
    s->regs[reg] = value & writable[reg];
    if (reg == R_RTOR && !s->regs[R_RTOR]) {
        s->regs[R_CSR] &= ~R_CSR_TIMEOUT_MASK;
        s->timeout_at = AT91_NEVER;
    }
}

static void usart_write(void *opaque, hwaddr offset, uint64_t value,
                        unsigned size)
{
    AT91UsartState *s = opaque;
    bool had_room = usart_can_receive(s);

    switch (offset) {
    case A_CR:
        usart_write_cr(s, value);
        break;
    case A_IER:
        s->regs[R_IMR] |= value;
        break;
    case A_IDR:
        s->regs[R_IMR] &= ~value;
        break;
    case A_THR:
        usart_transmit(s, value);
        break;
    case AT91_PDC_FIRST ... AT91_PDC_LAST:
        at91_pdc_write(&s->pdc, offset, value);
        break;
    default:
        usart_store(s, offset, value);
    }
    usart_run_pdc(s);
    usart_update(s);
    if (!had_room && usart_can_receive(s)) {
        qemu_chr_fe_accept_input(&s->chr);
    }
}

static const MemoryRegionOps usart_ops =
    AT91_REGISTER_OPS(usart_read, usart_write);

static void usart_clear(AT91UsartState *s)
{
    memset(s->regs, 0, sizeof(s->regs));
    s->timeout_at = AT91_NEVER;
    s->rx_enabled = false;
    s->tx_enabled = false;
    at91_pdc_reset(&s->pdc);
}

static void at91_usart_reset_enter(Object *obj, ResetType type)
{
    AT91UsartState *s = AT91_USART(obj);

    usart_clear(s);
    s->regs[R_FIDI] = FIDI_RESET;
}

static void at91_dbgu_reset_enter(Object *obj, ResetType type)
{
    AT91UsartState *s = AT91_USART(obj);

    usart_clear(s);
    s->regs[R_CIDR] = s->cidr;
    s->regs[R_EXID] = s->exid;
    if (s->preset_brgr) {
        s->regs[R_MR] = MR_NO_PARITY;
        s->regs[R_BRGR] = s->preset_brgr;
        s->rx_enabled = true;
        s->tx_enabled = true;
    }
}

static void at91_usart_reset_hold(Object *obj, ResetType type)
{
    usart_update(AT91_USART(obj));
}

static void at91_usart_init(Object *obj)
{
    AT91UsartState *s = AT91_USART(obj);

    at91_init_mmio(obj, &s->iomem, &usart_ops, 0x200);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    at91_timebase_init(&s->clk, DEVICE(obj), "clk", usart_catch_up);
    timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, usart_catch_up, s);
}

static void at91_usart_realize(DeviceState *dev, Error **errp)
{
    AT91UsartState *s = AT91_USART(dev);

    if (!at91_pdc_realize(&s->pdc, s->memory, errp)) {
        return;
    }
    qemu_chr_fe_set_handlers(&s->chr, usart_can_receive, usart_receive, NULL,
                             NULL, s, NULL, true);
}

static const VMStateDescription vmstate_at91_usart = {
    .name = TYPE_AT91_USART,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(timer, AT91UsartState),
        VMSTATE_AT91_TIMEBASE(clk, AT91UsartState),
        VMSTATE_AT91_PDC(pdc, AT91UsartState),
        VMSTATE_UINT32_ARRAY(regs, AT91UsartState, AT91_USART_REGS),
        VMSTATE_UINT64(timeout_at, AT91UsartState),
        VMSTATE_BOOL(rx_enabled, AT91UsartState),
        VMSTATE_BOOL(tx_enabled, AT91UsartState),
        VMSTATE_END_OF_LIST()
    }
};

static const Property at91_usart_properties[] = {
    DEFINE_PROP_CHR("chardev", AT91UsartState, chr),
    DEFINE_PROP_LINK("memory", AT91UsartState, memory, TYPE_MEMORY_REGION,
                     MemoryRegion *),
};

static const Property at91_dbgu_properties[] = {
    DEFINE_PROP_UINT32("cidr", AT91UsartState, cidr, 0),
    DEFINE_PROP_UINT32("exid", AT91UsartState, exid, 0),
    DEFINE_PROP_UINT16("preset-brgr", AT91UsartState, preset_brgr, 0),
};

static void at91_usart_class_init(ObjectClass *klass, void *data)
{
    AT91UsartClass *uc = AT91_USART_CLASS(klass);
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    uc->writable = usart_writable;
    uc->name = ldl_be_p("USAR");
    dc->desc = "AT91 USART";
    dc->realize = at91_usart_realize;
    dc->vmsd = &vmstate_at91_usart;
    device_class_set_props(dc, at91_usart_properties);
    rc->phases.enter = at91_usart_reset_enter;
    rc->phases.hold = at91_usart_reset_hold;
}

static void at91_dbgu_class_init(ObjectClass *klass, void *data)
{
    AT91UsartClass *uc = AT91_USART_CLASS(klass);
    DeviceClass *dc = DEVICE_CLASS(klass);

    uc->writable = dbgu_writable;
    uc->name = ldl_be_p("DBGU");
    dc->desc = "AT91 Debug Unit";
    device_class_set_props(dc, at91_dbgu_properties);
    RESETTABLE_CLASS(klass)->phases.enter = at91_dbgu_reset_enter;
}

static const TypeInfo at91_usart_types[] = {
    {
        .name = TYPE_AT91_USART,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91UsartState),
        .instance_init = at91_usart_init,
        .class_size = sizeof(AT91UsartClass),
        .class_init = at91_usart_class_init,
    }, {
        .name = TYPE_AT91_DBGU,
        .parent = TYPE_AT91_USART,
        .class_init = at91_dbgu_class_init,
    },
};

DEFINE_TYPES(at91_usart_types)
