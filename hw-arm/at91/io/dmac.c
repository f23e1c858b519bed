/*
 * AT91SAM9 AHB DMA Controller (SAM9RL and SAM9G45)
 *
 * Single buffers and linked lists, between memories and peripherals with a
 * hardware handshake. Not modelled: software handshakes, peripherals as flow
 * controllers, replay, picture-in-picture, and the load on the bus.
 *
 * Data moves from a timer, in bounded slices: a peripheral asks for it from
 * inside a register access, when it cannot be entered again, and a list that
 * loops must not keep QEMU from running.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/dmac.h"
#include "hw/irq.h"
#include "hw/qdev-properties.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "qapi/error.h"
#include "qemu/log.h"
#include "../mmio.h"
#include "trace.h"

REG32(GCFG, 0x00)
REG32(EN, 0x04)
    FIELD(EN, ENABLE, 0, 1)
REG32(SREQ, 0x08)
REG32(SYNC, 0x14)
REG32(EBCIER, 0x18)
REG32(EBCIDR, 0x1c)
REG32(EBCIMR, 0x20)
REG32(EBCISR, 0x24)
    FIELD(EBCISR, BTC, 0, 8)
    FIELD(EBCISR, CBTC, 8, 8)
    FIELD(EBCISR, ERR, 16, 8)
REG32(CHER, 0x28)
REG32(CHDR, 0x2c)
REG32(CHSR, 0x30)
    FIELD(CHSR, ENA, 0, 8)
    FIELD(CHSR, SUSP, 8, 8)
    FIELD(CHSR, EMPT, 16, 8)

#define CHANNEL_BASE 0x3c
#define CHANNEL_STRIDE 0x28

/* Within a channel */
REG32(SADDR, 0x00)
REG32(DADDR, 0x04)
REG32(DSCR, 0x08)
REG32(CTRLA, 0x0c)
    FIELD(CTRLA, BTSIZE, 0, 16)
    FIELD(CTRLA, SRC_WIDTH, 24, 2)
    FIELD(CTRLA, DST_WIDTH, 28, 2)
    FIELD(CTRLA, DONE, 31, 1)
REG32(CTRLB, 0x10)
    FIELD(CTRLB, SRC_PIP, 8, 1)
    FIELD(CTRLB, DST_PIP, 12, 1)
    FIELD(CTRLB, SRC_DSCR, 16, 1)   /* these two and IEN are active low */
    FIELD(CTRLB, DST_DSCR, 20, 1)
    FIELD(CTRLB, TO_PERIPHERAL, 21, 1)
    FIELD(CTRLB, FROM_PERIPHERAL, 22, 1)
    FIELD(CTRLB, PERIPHERAL_FLOW, 23, 1)
    FIELD(CTRLB, SRC_INCR, 24, 2)
    FIELD(CTRLB, DST_INCR, 28, 2)
    FIELD(CTRLB, IEN, 30, 1)
    FIELD(CTRLB, AUTO, 31, 1)
REG32(CFG, 0x14)
    FIELD(CFG, SRC_PER, 0, 4)
    FIELD(CFG, DST_PER, 4, 4)
    FIELD(CFG, SRC_H2SEL, 9, 1)
    FIELD(CFG, DST_H2SEL, 13, 1)
    FIELD(CFG, SOD, 16, 1)

#define CTRLB_UNMODELLED (R_CTRLB_SRC_PIP_MASK | R_CTRLB_DST_PIP_MASK | \
                          R_CTRLB_PERIPHERAL_FLOW_MASK | R_CTRLB_AUTO_MASK)

#define INCR_UP 0
#define INCR_DOWN 1

/* The words of a descriptor in memory */
enum { LLI_SADDR, LLI_DADDR, LLI_CTRLA, LLI_CTRLB, LLI_DSCR, LLI_WORDS };

/* Guess: these speeds are plausible, and no more than that. */
#define START_DELAY_NS 1000
#define SLICE_STEPS 2048
#define SLICE_NS 100000

/* A bit for each channel, in each of the lowest @fields bytes */
static uint32_t at91_dmac_channel_mask(const AT91DMACState *s, unsigned fields)
{
    return MAKE_64BIT_MASK(0, s->num_channels) *
           extract32(0x01010101, 0, 8 * fields);
}

static void at91_dmac_update_irq(AT91DMACState *s)
{
    qemu_set_irq(s->irq, !!(s->isr & s->imr));
}

static bool at91_dmac_can_step(const AT91DMACState *s, unsigned n)
{
    const AT91DMACChannel *ch = &s->channel[n];
    uint32_t ctrlb = ch->regs[R_CTRLB];
    uint32_t cfg = ch->regs[R_CFG];

    if (!s->en || !(FIELD_EX32(s->chsr, CHSR, ENA) & BIT(n)) ||
        FIELD_EX32(s->chsr, CHSR, SUSP) & BIT(n)) {
        return false;
    }
    if (!ch->loaded) {
        return true;
    }
    if (FIELD_EX32(ctrlb, CTRLB, FROM_PERIPHERAL) &&
        !(FIELD_EX32(cfg, CFG, SRC_H2SEL) &&
          s->requests & BIT(FIELD_EX32(cfg, CFG, SRC_PER)))) {
        return false;
    }
    return !FIELD_EX32(ctrlb, CTRLB, TO_PERIPHERAL) ||
           (FIELD_EX32(cfg, CFG, DST_H2SEL) &&
            s->requests & BIT(FIELD_EX32(cfg, CFG, DST_PER)));
}

static void at91_dmac_schedule(AT91DMACState *s, int64_t delay_ns)
{
    for (unsigned n = 0; n < s->num_channels; n++) {
        if (at91_dmac_can_step(s, n) && !timer_pending(&s->timer)) {
            timer_mod(&s->timer,
                      qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL) + delay_ns);
        }
    }
}

/* Disable channel @n, and raise its bit of the status field at @shift. */
static void at91_dmac_stop(AT91DMACState *s, unsigned n, unsigned shift)
{
    s->chsr &= ~BIT(n);
    s->isr |= BIT(shift + n);
    s->channel[n].loaded = false;
}

static bool at91_dmac_has_descriptor(const AT91DMACChannel *ch)
{
    return ch->regs[R_DSCR] & ~3 &&
           !(FIELD_EX32(ch->regs[R_CTRLB], CTRLB, SRC_DSCR) &&
             FIELD_EX32(ch->regs[R_CTRLB], CTRLB, DST_DSCR));
}

static bool at91_dmac_fetch_descriptor(AT91DMACState *s, AT91DMACChannel *ch)
{
    uint32_t lli[LLI_WORDS];

    /* The low bits choose a master interface. */
    ch->descriptor = ch->regs[R_DSCR] & ~3;
    if (address_space_read(&s->as, ch->descriptor, MEMTXATTRS_UNSPECIFIED, lli,
                           sizeof(lli)) != MEMTX_OK) {
        return false;
    }
    if (!FIELD_EX32(ch->regs[R_CTRLB], CTRLB, SRC_DSCR)) {
        ch->regs[R_SADDR] = le32_to_cpu(lli[LLI_SADDR]);
    }
    if (!FIELD_EX32(ch->regs[R_CTRLB], CTRLB, DST_DSCR)) {
        ch->regs[R_DADDR] = le32_to_cpu(lli[LLI_DADDR]);
    }
    ch->regs[R_CTRLA] = le32_to_cpu(lli[LLI_CTRLA]);
    ch->regs[R_CTRLB] = le32_to_cpu(lli[LLI_CTRLB]);
    ch->regs[R_DSCR] = le32_to_cpu(lli[LLI_DSCR]);
    return true;
}

static bool at91_dmac_begin_buffer(AT91DMACState *s, unsigned n)
{
    AT91DMACChannel *ch = &s->channel[n];

    ch->descriptor = 0;
    if (at91_dmac_has_descriptor(ch) && !at91_dmac_fetch_descriptor(s, ch)) {
        return false;
    }
    if (ch->descriptor && FIELD_EX32(ch->regs[R_CFG], CFG, SOD) &&
        FIELD_EX32(ch->regs[R_CTRLA], CTRLA, DONE)) {
        at91_dmac_stop(s, n, R_EBCISR_CBTC_SHIFT);
        return true;
    }
    if (ch->regs[R_CTRLB] & CTRLB_UNMODELLED) {
        qemu_log_mask(LOG_UNIMP, "at91-dmac: CTRLB bits 0x%08x are ignored\n",
                      (uint32_t)(ch->regs[R_CTRLB] & CTRLB_UNMODELLED));
    }
    trace_at91_dmac_buffer(n, ch->regs[R_SADDR], ch->regs[R_DADDR],
                           ch->regs[R_CTRLA], ch->regs[R_CTRLB]);
    ch->done = 0;
    ch->loaded = true;
    return true;
}

static void at91_dmac_end_buffer(AT91DMACState *s, unsigned n)
{
    AT91DMACChannel *ch = &s->channel[n];

    ch->loaded = false;
    if (ch->descriptor) {
        address_space_stl_le(&s->as, ch->descriptor + 4 * LLI_CTRLA,
                             ch->regs[R_CTRLA] | R_CTRLA_DONE_MASK,
                             MEMTXATTRS_UNSPECIFIED, NULL);
    }
    if (!FIELD_EX32(ch->regs[R_CTRLB], CTRLB, IEN)) {
        s->isr |= BIT(R_EBCISR_BTC_SHIFT + n);
    }
    if (!at91_dmac_has_descriptor(ch)) {
        at91_dmac_stop(s, n, R_EBCISR_CBTC_SHIFT);
    }
}

/* Read or write @size bytes at *@address, in accesses of @width. */
static bool at91_dmac_access(AT91DMACState *s, uint32_t *address,
                             unsigned incr, uint8_t *data, unsigned size,
                             unsigned width, bool is_write)
{
    for (unsigned i = 0; i < size; i += width) {
        if (address_space_rw(&s->as, *address, MEMTXATTRS_UNSPECIFIED, data + i,
                             MIN(width, size - i), is_write) != MEMTX_OK) {
            return false;
        }
        *address += incr == INCR_UP ? width : incr == INCR_DOWN ? -width : 0;
    }
    return true;
}

/* Move as much as the wider of the two sides takes in one access. */
static bool at91_dmac_move(AT91DMACState *s, unsigned n)
{
    AT91DMACChannel *ch = &s->channel[n];
    uint32_t ctrla = ch->regs[R_CTRLA];
    uint32_t ctrlb = ch->regs[R_CTRLB];
    unsigned src_width = 1 << MIN(FIELD_EX32(ctrla, CTRLA, SRC_WIDTH), 2);
    unsigned dst_width = 1 << MIN(FIELD_EX32(ctrla, CTRLA, DST_WIDTH), 2);
    unsigned total = FIELD_EX32(ctrla, CTRLA, BTSIZE);
    unsigned count = MIN(DIV_ROUND_UP(dst_width, src_width),
                         total - MIN(ch->done, total));
    uint8_t data[4];

    if (!at91_dmac_access(s, &ch->regs[R_SADDR],
                          FIELD_EX32(ctrlb, CTRLB, SRC_INCR), data,
                          count * src_width, src_width, false) ||
        !at91_dmac_access(s, &ch->regs[R_DADDR],
                          FIELD_EX32(ctrlb, CTRLB, DST_INCR), data,
                          count * src_width, dst_width, true)) {
        return false;
    }
    ch->done += count;
    if (ch->done >= total) {
        at91_dmac_end_buffer(s, n);
    }
    return true;
}

static void at91_dmac_run(void *opaque)
{
    AT91DMACState *s = opaque;
    MemReentrancyGuard *guard = &DEVICE(s)->mem_reentrancy_guard;

    /* A transfer aimed at our own registers is a bus error. */
    guard->engaged_in_io = true;
    for (unsigned n = 0; n < s->num_channels; n++) {
        for (unsigned i = 0; i < SLICE_STEPS && at91_dmac_can_step(s, n); i++) {
            if (!(s->channel[n].loaded ? at91_dmac_move(s, n)
                                       : at91_dmac_begin_buffer(s, n))) {
                qemu_log_mask(LOG_GUEST_ERROR,
                              "at91-dmac: bus error on channel %u\n", n);
                at91_dmac_stop(s, n, R_EBCISR_ERR_SHIFT);
            }
        }
    }
    guard->engaged_in_io = false;

    /* A request raised during the slice must not cut the pause short. */
    timer_del(&s->timer);
    at91_dmac_schedule(s, SLICE_NS);
    at91_dmac_update_irq(s);
}

static void at91_dmac_set_request(void *opaque, int line, int level)
{
    AT91DMACState *s = opaque;

    if (extract32(s->requests, line, 1) != !!level) {
        s->requests ^= BIT(line);
        at91_dmac_schedule(s, START_DELAY_NS);
    }
}

/* The channel that has a register at @addr, or NULL; *@reg is its index. */
static AT91DMACChannel *at91_dmac_decode(AT91DMACState *s, hwaddr addr,
                                         unsigned *reg)
{
    hwaddr n = (addr - CHANNEL_BASE) / CHANNEL_STRIDE;

    *reg = (addr - CHANNEL_BASE) % CHANNEL_STRIDE / 4;
    return n < s->num_channels && *reg < AT91_DMAC_CHANNEL_REGS ?
           &s->channel[n] : NULL;
}

static uint64_t at91_dmac_read(void *opaque, hwaddr addr, unsigned size)
{
    AT91DMACState *s = opaque;
    unsigned reg;
    AT91DMACChannel *ch = at91_dmac_decode(s, addr, &reg);
    uint32_t value;

    if (ch) {
        /* While a buffer moves, BTSIZE counts the transfers made. */
        return reg == R_CTRLA && ch->loaded ?
               FIELD_DP32(ch->regs[reg], CTRLA, BTSIZE, ch->done) :
               ch->regs[reg];
    }
    switch (addr) {
    case A_GCFG:
        return s->gcfg;
    case A_EN:
        return s->en;
    case A_SREQ ... A_SYNC:
        return 0;
    case A_EBCIMR:
        return s->imr;
    case A_EBCISR:
        value = s->isr;
        s->isr = 0;
        at91_dmac_update_irq(s);
        return value;
    case A_CHSR:
        return FIELD_DP32(s->chsr, CHSR, EMPT, at91_dmac_channel_mask(s, 1));
    default:
        return at91_bad_read(s, addr);
    }
}

static void at91_dmac_write(void *opaque, hwaddr addr, uint64_t value,
                            unsigned size)
{
    AT91DMACState *s = opaque;
    unsigned reg;
    AT91DMACChannel *ch = at91_dmac_decode(s, addr, &reg);

    switch (addr) {
    case A_GCFG:
        s->gcfg = value;
        break;
    case A_EN:
        s->en = FIELD_EX32(value, EN, ENABLE);
        break;
    case A_SREQ ... A_SYNC:
        qemu_log_mask(LOG_UNIMP, "at91-dmac: no software handshakes\n");
        break;
    case A_EBCIER:
        s->imr |= value & at91_dmac_channel_mask(s, 3);
        break;
    case A_EBCIDR:
        s->imr &= ~value;
        break;
    case A_CHER:
        s->chsr |= value & at91_dmac_channel_mask(s, 2);
        break;
    case A_CHDR:
        s->chsr &= ~value;
        for (unsigned n = 0; n < s->num_channels; n++) {
            s->channel[n].loaded &= !(value & BIT(n));
        }
        break;
    default:
        if (ch) {
            ch->regs[reg] = value;
        } else {
            at91_bad_write(s, addr);
        }
        break;
    }
    at91_dmac_schedule(s, START_DELAY_NS);
    at91_dmac_update_irq(s);
}

static const MemoryRegionOps at91_dmac_ops = {
    .read = at91_dmac_read,
    .write = at91_dmac_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid = { .min_access_size = 4, .max_access_size = 4 },
};

static void at91_dmac_reset_enter(Object *obj, ResetType type)
{
    AT91DMACState *s = AT91_DMAC(obj);

    timer_del(&s->timer);
    s->gcfg = 0x10;
    s->en = 0;
    s->imr = 0;
    s->isr = 0;
    s->chsr = 0;
    memset(s->channel, 0, sizeof(s->channel));
}

static void at91_dmac_reset_hold(Object *obj, ResetType type)
{
    at91_dmac_update_irq(AT91_DMAC(obj));
}

static void at91_dmac_init(Object *obj)
{
    AT91DMACState *s = AT91_DMAC(obj);

    at91_init_mmio(obj, &s->iomem, &at91_dmac_ops, 0x200);
    sysbus_init_irq(SYS_BUS_DEVICE(s), &s->irq);
    qdev_init_gpio_in_named(DEVICE(s), at91_dmac_set_request, "request",
                            AT91_DMAC_NUM_REQUESTS);
}

static void at91_dmac_realize(DeviceState *dev, Error **errp)
{
    AT91DMACState *s = AT91_DMAC(dev);

    if (!s->memory) {
        error_setg(errp, "the DMAC's 'memory' link is not set");
        return;
    }
    if (s->num_channels < 1 || s->num_channels > AT91_DMAC_MAX_CHANNELS) {
        error_setg(errp, "'channels' must be 1 to %d", AT91_DMAC_MAX_CHANNELS);
        return;
    }
    address_space_init(&s->as, s->memory, TYPE_AT91_DMAC);
    timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, at91_dmac_run, s);
}

static const VMStateDescription vmstate_at91_dmac_channel = {
    .name = TYPE_AT91_DMAC "-channel",
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32_ARRAY(regs, AT91DMACChannel, AT91_DMAC_CHANNEL_REGS),
        VMSTATE_BOOL(loaded, AT91DMACChannel),
        VMSTATE_UINT32(descriptor, AT91DMACChannel),
        VMSTATE_UINT32(done, AT91DMACChannel),
        VMSTATE_END_OF_LIST()
    },
};

static const VMStateDescription vmstate_at91_dmac = {
    .name = TYPE_AT91_DMAC,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(timer, AT91DMACState),
        VMSTATE_UINT32(gcfg, AT91DMACState),
        VMSTATE_UINT32(en, AT91DMACState),
        VMSTATE_UINT32(imr, AT91DMACState),
        VMSTATE_UINT32(isr, AT91DMACState),
        VMSTATE_UINT32(chsr, AT91DMACState),
        VMSTATE_UINT16(requests, AT91DMACState),
        VMSTATE_STRUCT_ARRAY(channel, AT91DMACState, AT91_DMAC_MAX_CHANNELS, 1,
                             vmstate_at91_dmac_channel, AT91DMACChannel),
        VMSTATE_END_OF_LIST()
    },
};

static const Property at91_dmac_properties[] = {
    DEFINE_PROP_UINT8("channels", AT91DMACState, num_channels,
                      AT91_DMAC_MAX_CHANNELS),
    DEFINE_PROP_LINK("memory", AT91DMACState, memory, TYPE_MEMORY_REGION,
                     MemoryRegion *),
};

static void at91_dmac_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91SAM9 DMA controller";
    dc->realize = at91_dmac_realize;
    dc->vmsd = &vmstate_at91_dmac;
    device_class_set_props(dc, at91_dmac_properties);
    rc->phases.enter = at91_dmac_reset_enter;
    rc->phases.hold = at91_dmac_reset_hold;
}

static const TypeInfo at91_dmac_types[] = {
    {
        .name = TYPE_AT91_DMAC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91DMACState),
        .instance_init = at91_dmac_init,
        .class_init = at91_dmac_class_init,
    },
};

DEFINE_TYPES(at91_dmac_types)
