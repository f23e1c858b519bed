/*
 * AT91SAM9 MultiMedia Card Interface (MCI and HSMCI)
 *
 * Commands end at once, and data moves as fast as the CPU, the PDC or the
 * DMAC takes it, as if the read and write proof modes were always on. SDIO
 * interrupts, streams, CE-ATA, boot mode and write protection are not modelled.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/mci.h"
#include "hw/irq.h"
#include "hw/qdev-properties.h"
#include "hw/registerfields.h"
#include "qemu/log.h"
#include "../mmio.h"
#include "trace.h"

#define TYPE_AT91_MCI_BUS "at91-mci-bus"

REG32(CR, 0x00)
    FIELD(CR, MCIEN, 0, 1)
    FIELD(CR, MCIDIS, 1, 1)
    FIELD(CR, SWRST, 7, 1)
REG32(MR, 0x04)
    FIELD(MR, FBYTE, 13, 1)
REG32(DTOR, 0x08)
REG32(SDCR, 0x0c)
    FIELD(SDCR, SDCSEL, 0, 2)
REG32(ARGR, 0x10)
REG32(CMDR, 0x14)
    FIELD(CMDR, CMDNB, 0, 6)
    FIELD(CMDR, RSPTYP, 6, 2)
    FIELD(CMDR, SPCMD, 8, 3)
    FIELD(CMDR, TRCMD, 16, 2)
    FIELD(CMDR, TRDIR, 18, 1)
    FIELD(CMDR, TRTYP, 19, 3)
REG32(BLKR, 0x18)
    FIELD(BLKR, BCNT, 0, 16)
    FIELD(BLKR, BLKLEN, 16, 16)     /* also seen in MR */
REG32(CSTOR, 0x1c)
REG32(RSPR0, 0x20)
REG32(RSPR1, 0x24)
REG32(RSPR3, 0x2c)
REG32(RDR, 0x30)
REG32(TDR, 0x34)
REG32(SR, 0x40)
    FIELD(SR, CMDRDY, 0, 1)
    FIELD(SR, RXRDY, 1, 1)
    FIELD(SR, TXRDY, 2, 1)
    FIELD(SR, BLKE, 3, 1)
    FIELD(SR, DTIP, 4, 1)
    FIELD(SR, NOTBUSY, 5, 1)
    FIELD(SR, ENDRX, 6, 1)
    FIELD(SR, ENDTX, 7, 1)
    FIELD(SR, RXBUFF, 14, 1)
    FIELD(SR, TXBUFE, 15, 1)
    FIELD(SR, RENDE, 19, 1)
    FIELD(SR, RTOE, 20, 1)
    FIELD(SR, DTOE, 22, 1)
    FIELD(SR, FIFOEMPTY, 26, 1)
    FIELD(SR, XFRDONE, 27, 1)
REG32(IER, 0x44)
REG32(IDR, 0x48)
REG32(IMR, 0x4c)
REG32(DMA, 0x50)
    FIELD(DMA, DMAEN, 8, 1)
REG32(CFG, 0x54)
REG32(VERSION, 0xfc)
REG32(FIFO, 0x200)

#define RSPTYP_NONE 0
#define RSPTYP_136_BITS 2
#define TRCMD_START 1
#define TRCMD_STOP 2
#define TRTYP_SINGLE_BLOCK 0
#define TRTYP_MULTIPLE_BLOCKS 1

static bool at91_mci_is_hsmci(const AT91MCIState *s)
{
    return s->version >= 0x300;
}

static bool at91_mci_is_transferring(const AT91MCIState *s)
{
    return s->reading || s->writing;
}

static uint32_t at91_mci_status(AT91MCIState *s)
{
    uint32_t sr = s->sr | R_SR_CMDRDY_MASK | R_SR_TXRDY_MASK;

    sr = FIELD_DP32(sr, SR, RXRDY, s->reading);
    sr = FIELD_DP32(sr, SR, DTIP, at91_mci_is_transferring(s));
    sr = FIELD_DP32(sr, SR, NOTBUSY,
                    !s->writing || s->block_left == s->block_size);
    if (at91_mci_is_hsmci(s)) {
        sr = FIELD_DP32(sr, SR, FIFOEMPTY, !s->reading);
        return FIELD_DP32(sr, SR, XFRDONE, !at91_mci_is_transferring(s));
    }
    sr = FIELD_DP32(sr, SR, RXBUFF, at91_pdc_exhausted(&s->pdc.rx));
    sr = FIELD_DP32(sr, SR, TXBUFE, at91_pdc_exhausted(&s->pdc.tx));
    sr = FIELD_DP32(sr, SR, ENDRX, at91_pdc_ended(&s->pdc.rx));
    return FIELD_DP32(sr, SR, ENDTX, at91_pdc_ended(&s->pdc.tx));
}

static void at91_mci_update(AT91MCIState *s)
{
    qemu_set_irq(s->irq, !!(at91_mci_status(s) & s->imr));
    qemu_set_irq(s->dma_request, FIELD_EX32(s->dma, DMA, DMAEN) &&
                                 at91_mci_is_transferring(s));
}

static void at91_mci_stop_transfer(AT91MCIState *s)
{
    s->reading = false;
    s->writing = false;
}

static void at91_mci_begin_block(AT91MCIState *s)
{
    s->block_left = s->block_size;
    if (s->reading ? !sdbus_data_ready(&s->sdbus)
                   : !sdbus_receive_ready(&s->sdbus)) {
        s->sr |= R_SR_DTOE_MASK;
        at91_mci_stop_transfer(s);
    }
}

/* The bytes in one access to RDR or TDR */
static unsigned at91_mci_data_width(const AT91MCIState *s)
{
    return FIELD_EX32(s->mr, MR, FBYTE) ? 1 : 4;
}

/* Move one access's worth between @data and the card. */
static void at91_mci_move(AT91MCIState *s, void *data)
{
    unsigned count = MIN(at91_mci_data_width(s), s->block_left);

    if (s->reading) {
        sdbus_read_data(&s->sdbus, data, count);
    } else {
        sdbus_write_data(&s->sdbus, data, count);
    }
    s->block_left -= count;
    if (s->block_left) {
        return;
    }
    s->sr |= R_SR_BLKE_MASK;
    if (s->blocks_left && !--s->blocks_left) {
        at91_mci_stop_transfer(s);
    } else {
        at91_mci_begin_block(s);
    }
}

static uint32_t at91_mci_read_data(AT91MCIState *s)
{
    uint32_t word = 0;

    if (s->reading) {
        at91_mci_move(s, &word);
    }
    return le32_to_cpu(word);
}

static void at91_mci_write_data(AT91MCIState *s, uint32_t value)
{
    uint32_t word = cpu_to_le32(value);

    if (s->writing) {
        at91_mci_move(s, &word);
    }
}

/* The PDC's two 16-bit counters bound the work. */
static void at91_mci_run_pdc(AT91MCIState *s)
{
    unsigned width = at91_mci_data_width(s);
    uint32_t word = 0;

    while (s->reading && at91_pdc_ready(&s->pdc.rx)) {
        at91_mci_move(s, &word);
        at91_pdc_store(&s->pdc, &word, width, 1);
    }
    while (s->writing && at91_pdc_fetch(&s->pdc, &word, width, 1)) {
        at91_mci_move(s, &word);
    }
}

static void at91_mci_start_transfer(AT91MCIState *s, uint32_t cmdr)
{
    unsigned type = FIELD_EX32(cmdr, CMDR, TRTYP);

    s->block_size = FIELD_EX32(s->blkr, BLKR, BLKLEN);
    if (type > TRTYP_MULTIPLE_BLOCKS || !s->block_size) {
        qemu_log_mask(LOG_UNIMP, "at91-mci: cannot transfer blocks of %u "
                      "bytes with TRTYP %u\n", s->block_size, type);
        s->sr |= R_SR_DTOE_MASK;
        at91_mci_stop_transfer(s);
        return;
    }
    s->reading = FIELD_EX32(cmdr, CMDR, TRDIR);
    s->writing = !s->reading;
    s->blocks_left = type == TRTYP_SINGLE_BLOCK ?
                     1 : FIELD_EX32(s->blkr, BLKR, BCNT);
    at91_mci_begin_block(s);
}

/* Returns the error flags. */
static uint32_t at91_mci_send_command(AT91MCIState *s, uint32_t cmdr)
{
    SDRequest request = {
        .cmd = FIELD_EX32(cmdr, CMDR, CMDNB),
        .arg = s->argr,
    };
    unsigned type = FIELD_EX32(cmdr, CMDR, RSPTYP);
    uint8_t response[sizeof(s->response)];
    int length = 0;

    if (FIELD_EX32(s->sdcr, SDCR, SDCSEL) == s->slot) {
        length = sdbus_do_command(&s->sdbus, &request, response);
    }
    trace_at91_mci_command(request.cmd, request.arg, length);
    if (type == RSPTYP_NONE) {
        return 0;
    }
    if (length <= 0) {
        return R_SR_RTOE_MASK;
    }
    if (length != (type == RSPTYP_136_BITS ? 16 : 4)) {
        return R_SR_RENDE_MASK;
    }
    /* Guess: a short response can be read again and again. */
    for (unsigned i = 0; i < ARRAY_SIZE(s->response); i++) {
        s->response[i] = ldl_be_p(&response[4 * i % length]);
    }
    return 0;
}

static void at91_mci_write_cmdr(AT91MCIState *s, uint32_t cmdr)
{
    if (!s->enabled) {
        qemu_log_mask(LOG_GUEST_ERROR, "at91-mci: command while disabled\n");
        s->sr = R_SR_RTOE_MASK;
        return;
    }
    s->response_index = 0;
    /* The special commands only give the card some clock cycles. */
    s->sr = FIELD_EX32(cmdr, CMDR, SPCMD) ? 0 : at91_mci_send_command(s, cmdr);

    if (FIELD_EX32(cmdr, CMDR, TRCMD) == TRCMD_STOP) {
        at91_mci_stop_transfer(s);
    } else if (FIELD_EX32(cmdr, CMDR, TRCMD) == TRCMD_START && !s->sr) {
        at91_mci_start_transfer(s, cmdr);
    }
}

/* A software reset leaves the PDC alone. */
static void at91_mci_reset_registers(AT91MCIState *s)
{
    s->mr = 0;
    s->dtor = 0;
    s->sdcr = 0;
    s->argr = 0;
    s->blkr = 0;
    s->cstor = 0;
    s->sr = 0;
    s->imr = 0;
    s->dma = 0;
    s->cfg = 0;
    memset(s->response, 0, sizeof(s->response));
    s->response_index = 0;
    s->enabled = false;
    at91_mci_stop_transfer(s);
}

static void at91_mci_write_cr(AT91MCIState *s, uint32_t value)
{
    if (FIELD_EX32(value, CR, SWRST)) {
        at91_mci_reset_registers(s);
    }
    if (FIELD_EX32(value, CR, MCIDIS)) {
        s->enabled = false;
    } else if (FIELD_EX32(value, CR, MCIEN)) {
        s->enabled = true;
    }
}

/* The HSMCI has some more registers and a FIFO window, but no PDC. */
static bool at91_mci_decodes(const AT91MCIState *s, hwaddr addr)
{
    bool hsmci_only = addr == A_CSTOR || addr == A_DMA || addr == A_CFG ||
                      addr >= A_FIFO;

    return at91_mci_is_hsmci(s) ? !at91_pdc_decodes(addr) : !hsmci_only;
}

/* The registers that only hold what is written, or NULL */
static uint32_t *at91_mci_plain_register(AT91MCIState *s, hwaddr addr)
{
    switch (addr) {
    case A_DTOR:
        return &s->dtor;
    case A_SDCR:
        return &s->sdcr;
    case A_ARGR:
        return &s->argr;
    case A_BLKR:
        return &s->blkr;
    case A_CSTOR:
        return &s->cstor;
    case A_DMA:
        return &s->dma;
    case A_CFG:
        return &s->cfg;
    default:
        return NULL;
    }
}

static bool at91_mci_read_register(AT91MCIState *s, hwaddr addr,
                                   uint32_t *value)
{
    uint32_t *plain = at91_mci_plain_register(s, addr);

    switch (addr >= A_FIFO ? A_RDR : addr) {
    case A_MR:
        *value = s->mr | (s->blkr & R_BLKR_BLKLEN_MASK);
        return true;
    case A_RSPR0:
        *value = s->response[s->response_index++ % ARRAY_SIZE(s->response)];
        return true;
    case A_RSPR1 ... A_RSPR3:
        *value = s->response[(addr - A_RSPR0) / 4];
        return true;
    case A_RDR:
        *value = at91_mci_read_data(s);
        return true;
    case A_SR:
        *value = at91_mci_status(s);
        s->sr &= ~(R_SR_BLKE_MASK | R_SR_DTOE_MASK);
        return true;
    case A_IMR:
        *value = s->imr;
        return true;
    case A_VERSION:
        *value = s->version;
        return true;
    case AT91_PDC_FIRST ... AT91_PDC_LAST:
        *value = at91_pdc_read(&s->pdc, addr);
        return true;
    default:
        *value = plain ? *plain : 0;
        return plain;
    }
}

static bool at91_mci_write_register(AT91MCIState *s, hwaddr addr,
                                    uint32_t value)
{
    uint32_t *plain = at91_mci_plain_register(s, addr);

    switch (addr >= A_FIFO ? A_TDR : addr) {
    case A_CR:
        at91_mci_write_cr(s, value);
        return true;
    case A_MR:
        s->mr = value & ~R_BLKR_BLKLEN_MASK;
        s->blkr = FIELD_DP32(s->blkr, BLKR, BLKLEN,
                             FIELD_EX32(value, BLKR, BLKLEN));
        return true;
    case A_CMDR:
        at91_mci_write_cmdr(s, value);
        return true;
    case A_TDR:
        at91_mci_write_data(s, value);
        return true;
    case A_IER:
        s->imr |= value;
        return true;
    case A_IDR:
        s->imr &= ~value;
        return true;
    case AT91_PDC_FIRST ... AT91_PDC_LAST:
        at91_pdc_write(&s->pdc, addr, value);
        return true;
    default:
        if (plain) {
            *plain = value;
        }
        return plain;
    }
}

static uint64_t at91_mci_read(void *opaque, hwaddr addr, unsigned size)
{
    AT91MCIState *s = opaque;
    uint32_t value = 0;

    if (!at91_mci_decodes(s, addr) ||
        !at91_mci_read_register(s, addr, &value)) {
        at91_bad_read(s, addr);
    }
    at91_mci_update(s);
    return value;
}

static void at91_mci_write(void *opaque, hwaddr addr, uint64_t value,
                           unsigned size)
{
    AT91MCIState *s = opaque;

    if (!at91_mci_decodes(s, addr) ||
        !at91_mci_write_register(s, addr, value)) {
        at91_bad_write(s, addr);
    }
    at91_mci_run_pdc(s);
    at91_mci_update(s);
}

static const MemoryRegionOps at91_mci_ops =
    AT91_REGISTER_OPS(at91_mci_read, at91_mci_write);

static void at91_mci_set_inserted(DeviceState *dev, bool inserted)
{
    qemu_set_irq(AT91_MCI(dev)->card_detect, !inserted);
}

static void at91_mci_set_readonly(DeviceState *dev, bool readonly)
{
    qemu_set_irq(AT91_MCI(dev)->write_protect, readonly);
}

static void at91_mci_reset_enter(Object *obj, ResetType type)
{
    AT91MCIState *s = AT91_MCI(obj);

    at91_mci_reset_registers(s);
    at91_pdc_reset(&s->pdc);
}

/* By this phase the card has looked at its drive. */
static void at91_mci_reset_exit(Object *obj, ResetType type)
{
    AT91MCIState *s = AT91_MCI(obj);

    at91_mci_set_inserted(DEVICE(s), sdbus_get_inserted(&s->sdbus));
    at91_mci_set_readonly(DEVICE(s), sdbus_get_readonly(&s->sdbus));
    at91_mci_update(s);
}

static void at91_mci_init(Object *obj)
{
    AT91MCIState *s = AT91_MCI(obj);
    DeviceState *dev = DEVICE(obj);

    at91_init_mmio(obj, &s->iomem, &at91_mci_ops, 0x4000);
    sysbus_init_irq(SYS_BUS_DEVICE(s), &s->irq);
    qdev_init_gpio_out_named(dev, &s->dma_request, "dma-request", 1);
    qdev_init_gpio_out_named(dev, &s->card_detect, "card-detect", 1);
    qdev_init_gpio_out_named(dev, &s->write_protect, "write-protect", 1);
    qbus_init(&s->sdbus, sizeof(s->sdbus), TYPE_AT91_MCI_BUS, dev, "sd-bus");
}

static void at91_mci_realize(DeviceState *dev, Error **errp)
{
    AT91MCIState *s = AT91_MCI(dev);

    at91_pdc_realize(&s->pdc, s->memory, errp);
}

static int at91_mci_post_load(void *opaque, int version_id)
{
    AT91MCIState *s = opaque;

    return s->reading && s->writing ? -EINVAL : 0;
}

static const VMStateDescription vmstate_at91_mci = {
    .name = TYPE_AT91_MCI,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = at91_mci_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_AT91_PDC(pdc, AT91MCIState),
        VMSTATE_UINT32(mr, AT91MCIState),
        VMSTATE_UINT32(dtor, AT91MCIState),
        VMSTATE_UINT32(sdcr, AT91MCIState),
        VMSTATE_UINT32(argr, AT91MCIState),
        VMSTATE_UINT32(blkr, AT91MCIState),
        VMSTATE_UINT32(cstor, AT91MCIState),
        VMSTATE_UINT32(sr, AT91MCIState),
        VMSTATE_UINT32(imr, AT91MCIState),
        VMSTATE_UINT32(dma, AT91MCIState),
        VMSTATE_UINT32(cfg, AT91MCIState),
        VMSTATE_UINT32_ARRAY(response, AT91MCIState, 4),
        VMSTATE_UINT8(response_index, AT91MCIState),
        VMSTATE_BOOL(enabled, AT91MCIState),
        VMSTATE_BOOL(reading, AT91MCIState),
        VMSTATE_BOOL(writing, AT91MCIState),
        VMSTATE_UINT32(block_size, AT91MCIState),
        VMSTATE_UINT32(block_left, AT91MCIState),
        VMSTATE_UINT32(blocks_left, AT91MCIState),
        VMSTATE_END_OF_LIST()
    },
};

static const Property at91_mci_properties[] = {
    DEFINE_PROP_UINT32("version", AT91MCIState, version, AT91_MCI_VERSION_PDC),
    DEFINE_PROP_UINT8("slot", AT91MCIState, slot, 0),
    DEFINE_PROP_LINK("memory", AT91MCIState, memory, TYPE_MEMORY_REGION,
                     MemoryRegion *),
};

static void at91_mci_bus_class_init(ObjectClass *klass, void *data)
{
    SDBusClass *sbc = SD_BUS_CLASS(klass);

    sbc->set_inserted = at91_mci_set_inserted;
    sbc->set_readonly = at91_mci_set_readonly;
}

static void at91_mci_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91SAM9 MultiMedia Card Interface";
    dc->realize = at91_mci_realize;
    dc->vmsd = &vmstate_at91_mci;
    device_class_set_props(dc, at91_mci_properties);
    rc->phases.enter = at91_mci_reset_enter;
    rc->phases.exit = at91_mci_reset_exit;
}

static const TypeInfo at91_mci_types[] = {
    {
        .name = TYPE_AT91_MCI,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91MCIState),
        .instance_init = at91_mci_init,
        .class_init = at91_mci_class_init,
    }, {
        .name = TYPE_AT91_MCI_BUS,
        .parent = TYPE_SD_BUS,
        .instance_size = sizeof(SDBus),
        .class_init = at91_mci_bus_class_init,
    },
};

DEFINE_TYPES(at91_mci_types)
