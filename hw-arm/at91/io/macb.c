/*
 * AT91SAM9 Ethernet MAC (EMAC, or MACB), with a DM9161A PHY
 *
 * Frames are sent at once, on a wire without errors or collisions. Of the
 * statistics only the good frames and the receive resource errors are counted.
 * Pause frames, wake-on-LAN, type ID and VLAN matching are not modelled.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/macb.h"
#include "hw/irq.h"
#include "hw/net/wire_frame.h"
#include "hw/qdev-properties.h"
#include "hw/registerfields.h"
#include "qapi/error.h"
#include "qemu/log.h"
#include "../mmio.h"
#include "trace.h"

REG32(NCR, 0x00)
    FIELD(NCR, LLB, 1, 1)
    FIELD(NCR, RE, 2, 1)
    FIELD(NCR, TE, 3, 1)
    FIELD(NCR, CLRSTAT, 5, 1)
    FIELD(NCR, TSTART, 9, 1)
    FIELD(NCR, THALT, 10, 1)
REG32(NCFGR, 0x04)
    FIELD(NCFGR, JFRAME, 3, 1)
    FIELD(NCFGR, CAF, 4, 1)
    FIELD(NCFGR, NBC, 5, 1)
    FIELD(NCFGR, MTI, 6, 1)
    FIELD(NCFGR, UNI, 7, 1)
    FIELD(NCFGR, BIG, 8, 1)
    FIELD(NCFGR, RBOF, 14, 2)
    FIELD(NCFGR, DRFCS, 17, 1)
REG32(NSR, 0x08)
    FIELD(NSR, MDIO, 1, 1)
    FIELD(NSR, IDLE, 2, 1)
REG32(TSR, 0x14)
    FIELD(TSR, UBR, 0, 1)
    FIELD(TSR, TGO, 3, 1)
    FIELD(TSR, BEX, 4, 1)
    FIELD(TSR, COMP, 5, 1)
    FIELD(TSR, UND, 6, 1)
REG32(RBQP, 0x18)
REG32(TBQP, 0x1c)
REG32(RSR, 0x20)
    FIELD(RSR, BNA, 0, 1)
    FIELD(RSR, REC, 1, 1)
    FIELD(RSR, OVR, 2, 1)
REG32(ISR, 0x24)
    FIELD(ISR, MFD, 0, 1)
    FIELD(ISR, RCOMP, 1, 1)
    FIELD(ISR, RXUBR, 2, 1)
    FIELD(ISR, TXUBR, 3, 1)
    FIELD(ISR, TUND, 4, 1)
    FIELD(ISR, TXERR, 6, 1)
    FIELD(ISR, TCOMP, 7, 1)
    FIELD(ISR, ROVR, 10, 1)
    FIELD(ISR, HRESP, 11, 1)
REG32(IER, 0x28)
REG32(IDR, 0x2c)
REG32(IMR, 0x30)
REG32(MAN, 0x34)
    FIELD(MAN, DATA, 0, 16)
    FIELD(MAN, REGA, 18, 5)
    FIELD(MAN, PHYA, 23, 5)
    FIELD(MAN, RW, 28, 2)
REG32(FIRST_STATISTIC, 0x3c)
REG32(FTO, 0x40)
REG32(FRO, 0x4c)
REG32(RRE, 0x6c)
REG32(LAST_STATISTIC, 0x8c)
REG32(HRB, 0x90)
REG32(HRT, 0x94)
REG32(SA1B, 0x98)
REG32(SA4T, 0xb4)
REG32(TID, 0xb8)
REG32(WOL, 0xc4)
REG32(MID, 0xfc)

/* The two words of a receive descriptor, and the second of a transmit one */
FIELD(RX_ADDRESS, USED, 0, 1)
FIELD(RX_ADDRESS, WRAP, 1, 1)
FIELD(RX_STATUS, OFFSET, 12, 2)
FIELD(RX_STATUS, SOF, 14, 1)
FIELD(RX_STATUS, EOF, 15, 1)
FIELD(RX_STATUS, ADDRESS1, 26, 1)   /* and the other three below it */
FIELD(RX_STATUS, UNICAST_HASH, 29, 1)
FIELD(RX_STATUS, MULTICAST_HASH, 30, 1)
FIELD(RX_STATUS, BROADCAST, 31, 1)
FIELD(TX_STATUS, LENGTH, 0, 11)
FIELD(TX_STATUS, LAST, 15, 1)
FIELD(TX_STATUS, NO_CRC, 16, 1)
FIELD(TX_STATUS, EXHAUSTED, 27, 1)
FIELD(TX_STATUS, WRAP, 30, 1)
FIELD(TX_STATUS, USED, 31, 1)

#define NCR_MASK 0x19f
#define NCFGR_RESET 0x800
#define INTERRUPT_MASK 0x3fff
#define MAN_WRITE 1
#define MAN_READ 2
#define NUM_ADDRESSES 4

/* Guess: the revision. Linux needs only the module number, 1. */
#define MACB_MODULE_ID 0x0001010c

#define DESCRIPTOR_SIZE 8
#define RING_LIMIT 1024         /* descriptors, after which a ring wraps */
#define RX_BUFFER_SIZE 128
#define TX_MAX_BUFFERS 128
#define STANDARD_FRAME 1518
#define BIG_FRAME 1536
#define JUMBO_FRAME 10240

/* A ring in ROM never runs out, so send in slices. */
#define TX_SLICE_FRAMES 64
#define TX_SLICE_NS SCALE_MS

typedef struct MACBDescriptor {
    uint32_t address;
    uint32_t status;
} MACBDescriptor;

static void at91_macb_update_irq(AT91MACBState *s)
{
    qemu_set_irq(s->irq, !!(s->regs[R_ISR] & ~s->regs[R_IMR]));
}

/* Only memories can be reached, so that DMA never enters a device. */
static bool at91_macb_dma(AT91MACBState *s, uint32_t address, void *data,
                          size_t size, bool is_write)
{
    const MemTxAttrs attrs = { .memory = true };

    if (address_space_rw(&s->as, address, attrs, data, size, is_write)) {
        s->regs[R_ISR] |= R_ISR_HRESP_MASK;
        return false;
    }
    return true;
}

static bool at91_macb_load(AT91MACBState *s, uint32_t address,
                           MACBDescriptor *desc)
{
    bool ok = at91_macb_dma(s, address, desc, sizeof(*desc), false);

    le32_to_cpus(&desc->address);
    le32_to_cpus(&desc->status);
    return ok;
}

static bool at91_macb_store(AT91MACBState *s, uint32_t address,
                            MACBDescriptor desc)
{
    cpu_to_le32s(&desc.address);
    cpu_to_le32s(&desc.status);
    return at91_macb_dma(s, address, &desc, sizeof(desc), true);
}

static uint32_t at91_macb_next(uint32_t descriptor, uint32_t base, bool wrap)
{
    descriptor += DESCRIPTOR_SIZE;
    return wrap || descriptor - base >= RING_LIMIT * DESCRIPTOR_SIZE ?
           base : descriptor;
}

static void at91_macb_count(AT91MACBState *s, unsigned reg, unsigned bits)
{
    s->regs[reg] = MIN(s->regs[reg] + 1, MAKE_64BIT_MASK(0, bits));
}

/* Which filters pass @destination, as bits of the receive status */
static uint32_t at91_macb_match(AT91MACBState *s, const uint8_t *destination)
{
    uint64_t address = ldl_le_p(destination) & UINT32_MAX;
    uint64_t table = deposit64(s->regs[R_HRB], 32, 32, s->regs[R_HRT]);
    uint32_t config = s->regs[R_NCFGR];
    uint32_t matches = 0;
    unsigned hash = 0;

    address = deposit64(address, 32, 16, lduw_le_p(destination + 4));
    for (unsigned i = 0; i < NUM_ADDRESSES; i++) {
        const uint32_t *pair = &s->regs[R_SA1B + 2 * i];

        if (s->addresses_enabled & BIT(i) &&
            address == deposit64(pair[0], 32, 16, pair[1])) {
            matches |= R_RX_STATUS_ADDRESS1_MASK >> i;
        }
    }
    if (is_broadcast_ether_addr(destination)) {
        return FIELD_EX32(config, NCFGR, NBC) ? 0 : R_RX_STATUS_BROADCAST_MASK;
    }

    for (; address; address >>= 6) {
        hash ^= address % 64;
    }
    if (!extract64(table, hash, 1)) {
        return matches;
    }
    if (is_multicast_ether_addr(destination)) {
        return FIELD_DP32(matches, RX_STATUS, MULTICAST_HASH,
                          FIELD_EX32(config, NCFGR, MTI));
    }
    return FIELD_DP32(matches, RX_STATUS, UNICAST_HASH,
                      FIELD_EX32(config, NCFGR, UNI));
}

static void at91_macb_store_frame(AT91MACBState *s, uint8_t *frame,
                                  size_t size, uint32_t matches)
{
    unsigned offset = FIELD_EX32(s->regs[R_NCFGR], NCFGR, RBOF);
    uint32_t status = FIELD_DP32(R_RX_STATUS_SOF_MASK, RX_STATUS, OFFSET,
                                 offset);

    for (size_t done = 0; done < size; offset = 0, status = 0) {
        size_t count = MIN(size - done, RX_BUFFER_SIZE - offset);
        MACBDescriptor desc;
        bool ok = at91_macb_load(s, s->rx_descriptor, &desc);

        if (ok && FIELD_EX32(desc.address, RX_ADDRESS, USED)) {
            s->regs[R_RSR] |= R_RSR_BNA_MASK;
            s->regs[R_ISR] |= R_ISR_RXUBR_MASK;
            at91_macb_count(s, R_RRE, 16);
            return;
        }
        ok = ok && at91_macb_dma(s, (desc.address & ~3) + offset, frame + done,
                                 count, true);
        done += count;
        desc.address |= R_RX_ADDRESS_USED_MASK;
        desc.status = status;
        if (done == size) {
            desc.status |= R_RX_STATUS_EOF_MASK | matches | size;
        }
        if (!ok || !at91_macb_store(s, s->rx_descriptor, desc)) {
            s->regs[R_RSR] |= R_RSR_OVR_MASK;
            s->regs[R_ISR] |= R_ISR_ROVR_MASK;
            return;
        }
        s->rx_descriptor = at91_macb_next(s->rx_descriptor, s->regs[R_RBQP],
                                          desc.address &
                                          R_RX_ADDRESS_WRAP_MASK);
    }
    s->regs[R_RSR] |= R_RSR_REC_MASK;
    s->regs[R_ISR] |= R_ISR_RCOMP_MASK;
    at91_macb_count(s, R_FRO, 24);
}

static bool at91_macb_can_receive(NetClientState *nc)
{
    AT91MACBState *s = qemu_get_nic_opaque(nc);

    return FIELD_EX32(s->regs[R_NCR], NCR, RE);
}

static ssize_t at91_macb_receive(NetClientState *nc, const uint8_t *frame,
                                 size_t size)
{
    AT91MACBState *s = qemu_get_nic_opaque(nc);
    uint32_t config = s->regs[R_NCFGR];
    size_t limit = FIELD_EX32(config, NCFGR, JFRAME) ? JUMBO_FRAME :
                   FIELD_EX32(config, NCFGR, BIG) ? BIG_FRAME : STANDARD_FRAME;
    uint8_t wire[JUMBO_FRAME];
    uint32_t matches;
    size_t length;

    if (!at91_macb_can_receive(nc) || size < ETH_HLEN ||
        size + ETH_FCS_LEN > limit) {
        return size;
    }
    matches = at91_macb_match(s, frame);
    if (!matches && !FIELD_EX32(config, NCFGR, CAF)) {
        return size;
    }

    trace_at91_macb_receive(s->rx_descriptor, size);
    length = wire_frame_build(wire, frame, size);
    if (FIELD_EX32(config, NCFGR, DRFCS)) {
        length -= ETH_FCS_LEN;
    }
    at91_macb_store_frame(s, wire, length, matches);
    at91_macb_update_irq(s);
    return size;
}

static void at91_macb_send(AT91MACBState *s, uint8_t *frame, size_t size,
                           bool has_crc)
{
    NetClientState *nc = qemu_get_queue(s->nic);

    if (has_crc) {
        size -= MIN(size, ETH_FCS_LEN);
    } else if (size < ETH_ZLEN) {
        memset(frame + size, 0, ETH_ZLEN - size);
        size = ETH_ZLEN;
    }
    trace_at91_macb_transmit(size);
    if (FIELD_EX32(s->regs[R_NCR], NCR, LLB)) {
        at91_macb_receive(nc, frame, size);
    } else if (size) {
        qemu_send_packet(nc, frame, size);
    }
    s->regs[R_TSR] |= R_TSR_COMP_MASK;
    s->regs[R_ISR] |= R_ISR_TCOMP_MASK;
    at91_macb_count(s, R_FTO, 24);
}

/*
 * Collect the buffers of the next frame, and move on to the one after.
 * Returns the last descriptor's status, which lacks LAST if the frame is bad.
 */
static uint32_t at91_macb_gather(AT91MACBState *s, uint8_t *frame, size_t *size)
{
    MACBDescriptor desc = { };

    for (unsigned i = 0;
         i < TX_MAX_BUFFERS && !FIELD_EX32(desc.status, TX_STATUS, LAST); i++) {
        size_t count;

        if (!at91_macb_load(s, s->tx_descriptor, &desc) ||
            FIELD_EX32(desc.status, TX_STATUS, USED)) {
            return 0;
        }
        count = FIELD_EX32(desc.status, TX_STATUS, LENGTH);
        if (*size + count > JUMBO_FRAME ||
            !at91_macb_dma(s, desc.address, frame + *size, count, false)) {
            return 0;
        }
        *size += count;
        s->tx_descriptor = at91_macb_next(s->tx_descriptor, s->regs[R_TBQP],
                                          desc.status & R_TX_STATUS_WRAP_MASK);
    }
    return desc.status;
}

/* Returns whether the transmitter goes on. */
static bool at91_macb_transmit_frame(AT91MACBState *s)
{
    uint32_t first_address = s->tx_descriptor;
    uint8_t frame[JUMBO_FRAME];
    MACBDescriptor first;
    size_t size = 0;
    uint32_t last;

    if (!at91_macb_load(s, first_address, &first)) {
        s->regs[R_TSR] |= R_TSR_UND_MASK;
        s->regs[R_ISR] |= R_ISR_TUND_MASK;
        return false;
    }
    if (FIELD_EX32(first.status, TX_STATUS, USED)) {
        s->regs[R_TSR] |= R_TSR_UBR_MASK;
        s->regs[R_ISR] |= R_ISR_TXUBR_MASK;
        return false;
    }

    last = at91_macb_gather(s, frame, &size);
    first.status |= R_TX_STATUS_USED_MASK;
    if (!FIELD_EX32(last, TX_STATUS, LAST)) {
        qemu_log_mask(LOG_GUEST_ERROR, "at91-macb: the frame at descriptor "
                      "0x%08x is incomplete or too long\n", first_address);
        first.status |= R_TX_STATUS_EXHAUSTED_MASK;
        at91_macb_store(s, first_address, first);
        s->regs[R_TSR] |= R_TSR_BEX_MASK;
        s->regs[R_ISR] |= R_ISR_TXERR_MASK;
        s->tx_descriptor = s->regs[R_TBQP];
        return false;
    }
    at91_macb_store(s, first_address, first);
    at91_macb_send(s, frame, size, FIELD_EX32(last, TX_STATUS, NO_CRC));
    return true;
}

static void at91_macb_transmit(void *opaque)
{
    AT91MACBState *s = opaque;
    unsigned frames = 0;

    while (frames < TX_SLICE_FRAMES && at91_macb_transmit_frame(s)) {
        frames++;
    }
    if (frames == TX_SLICE_FRAMES) {
        timer_mod(&s->tx_timer,
                  qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL) + TX_SLICE_NS);
    }
    at91_macb_update_irq(s);
}

static void at91_macb_write_ncr(AT91MACBState *s, uint32_t value)
{
    s->regs[R_NCR] = value & NCR_MASK;
    if (FIELD_EX32(value, NCR, CLRSTAT)) {
        memset(&s->regs[R_FIRST_STATISTIC], 0,
               A_LAST_STATISTIC + 4 - A_FIRST_STATISTIC);
    }
    if (!FIELD_EX32(value, NCR, TE)) {
        timer_del(&s->tx_timer);
        s->tx_descriptor = s->regs[R_TBQP];
    } else if (FIELD_EX32(value, NCR, THALT)) {
        timer_del(&s->tx_timer);
    } else if (FIELD_EX32(value, NCR, TSTART) && !timer_pending(&s->tx_timer)) {
        at91_macb_transmit(s);
    }
    if (FIELD_EX32(value, NCR, RE)) {
        qemu_flush_queued_packets(qemu_get_queue(s->nic));
    }
}

static void at91_macb_write_man(AT91MACBState *s, uint32_t value)
{
    bool present = FIELD_EX32(value, MAN, PHYA) == s->phy_addr;
    bool link_up = !qemu_get_queue(s->nic)->link_down;
    unsigned reg = FIELD_EX32(value, MAN, REGA);

    if (FIELD_EX32(value, MAN, RW) == MAN_READ) {
        /* With no PHY to drive it, MDIO is pulled up. */
        uint16_t data = present ? davicom_phy_read(&s->phy, reg, link_up)
                                : 0xffff;

        value = FIELD_DP32(value, MAN, DATA, data);
    } else if (FIELD_EX32(value, MAN, RW) == MAN_WRITE && present) {
        davicom_phy_write(&s->phy, reg, FIELD_EX32(value, MAN, DATA));
    }
    s->regs[R_MAN] = value;
    s->regs[R_ISR] |= R_ISR_MFD_MASK;
}

static uint64_t at91_macb_read(void *opaque, hwaddr addr, unsigned size)
{
    AT91MACBState *s = opaque;
    uint32_t value = s->regs[addr / 4];

    switch (addr) {
    case A_TSR:
        return FIELD_DP32(value, TSR, TGO, timer_pending(&s->tx_timer));
    case A_RBQP:
        return s->rx_descriptor;
    case A_TBQP:
        return s->tx_descriptor;
    case A_ISR:
    case A_FIRST_STATISTIC ... A_LAST_STATISTIC:
        s->regs[addr / 4] = 0;
        at91_macb_update_irq(s);
        return value;
    default:
        return value;
    }
}

static void at91_macb_write(void *opaque, hwaddr addr, uint64_t value,
                            unsigned size)
{
    AT91MACBState *s = opaque;
    uint32_t *reg = &s->regs[addr / 4];

    switch (addr) {
    case A_NCR:
        at91_macb_write_ncr(s, value);
        break;
    case A_TSR:
    case A_RSR:
        *reg &= ~value;
        break;
    case A_RBQP:
        s->rx_descriptor = *reg = value & ~3;
        break;
    case A_TBQP:
        s->tx_descriptor = *reg = value & ~3;
        break;
    case A_IER:
        s->regs[R_IMR] &= ~value;
        break;
    case A_IDR:
        s->regs[R_IMR] |= value & INTERRUPT_MASK;
        break;
    case A_MAN:
        at91_macb_write_man(s, value);
        break;
    case A_SA1B ... A_SA4T:
        /* An address is off from the write of its bottom to that of its top. */
        s->addresses_enabled = deposit32(s->addresses_enabled,
                                         (addr - A_SA1B) / 8, 1,
                                         (addr - A_SA1B) / 4);
        *reg = value;
        break;
    case A_NCFGR:
    case A_HRB ... A_HRT:
    case A_TID ... A_WOL:
        *reg = value;
        break;
    default:
        at91_bad_write(s, addr);
        break;
    }
    at91_macb_update_irq(s);
}

static const MemoryRegionOps at91_macb_ops = {
    .read = at91_macb_read,
    .write = at91_macb_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid = { .min_access_size = 4, .max_access_size = 4 },
};

static NetClientInfo at91_macb_net_info = {
    .type = NET_CLIENT_DRIVER_NIC,
    .size = sizeof(NICState),
    .can_receive = at91_macb_can_receive,
    .receive = at91_macb_receive,
};

static void at91_macb_reset_enter(Object *obj, ResetType type)
{
    AT91MACBState *s = AT91_MACB(obj);

    timer_del(&s->tx_timer);
    memset(s->regs, 0, sizeof(s->regs));
    s->regs[R_NCFGR] = NCFGR_RESET;
    s->regs[R_NSR] = R_NSR_MDIO_MASK | R_NSR_IDLE_MASK;
    s->regs[R_IMR] = INTERRUPT_MASK;
    s->regs[R_MID] = MACB_MODULE_ID;
    s->rx_descriptor = 0;
    s->tx_descriptor = 0;
    davicom_phy_reset(&s->phy, DAVICOM_PHY_ID_DM9161A);

    /* Linux looks here for the address that a boot loader has chosen. */
    s->regs[R_SA1B] = ldl_le_p(s->conf.macaddr.a);
    s->regs[R_SA1B + 1] = lduw_le_p(s->conf.macaddr.a + 4);
    s->addresses_enabled = 0;
}

static void at91_macb_reset_hold(Object *obj, ResetType type)
{
    at91_macb_update_irq(AT91_MACB(obj));
}

static void at91_macb_init(Object *obj)
{
    AT91MACBState *s = AT91_MACB(obj);

    at91_init_mmio(obj, &s->iomem, &at91_macb_ops, sizeof(s->regs));
    sysbus_init_irq(SYS_BUS_DEVICE(s), &s->irq);
}

static void at91_macb_realize(DeviceState *dev, Error **errp)
{
    AT91MACBState *s = AT91_MACB(dev);

    if (!s->memory) {
        error_setg(errp, "the MACB's 'memory' link is not set");
        return;
    }
    address_space_init(&s->as, s->memory, TYPE_AT91_MACB);
    timer_init_ns(&s->tx_timer, QEMU_CLOCK_VIRTUAL, at91_macb_transmit, s);
    qemu_macaddr_default_if_unset(&s->conf.macaddr);
    s->nic = qemu_new_nic(&at91_macb_net_info, &s->conf, TYPE_AT91_MACB,
                          dev->id, &dev->mem_reentrancy_guard, s);
    qemu_format_nic_info_str(qemu_get_queue(s->nic), s->conf.macaddr.a);
}

static const VMStateDescription vmstate_at91_macb = {
    .name = TYPE_AT91_MACB,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(tx_timer, AT91MACBState),
        VMSTATE_STRUCT(phy, AT91MACBState, 1, vmstate_davicom_phy, DavicomPHY),
        VMSTATE_UINT32_ARRAY(regs, AT91MACBState, AT91_MACB_NUM_REGS),
        VMSTATE_UINT32(rx_descriptor, AT91MACBState),
        VMSTATE_UINT32(tx_descriptor, AT91MACBState),
        VMSTATE_UINT8(addresses_enabled, AT91MACBState),
        VMSTATE_END_OF_LIST()
    },
};

static const Property at91_macb_properties[] = {
    DEFINE_NIC_PROPERTIES(AT91MACBState, conf),
    DEFINE_PROP_UINT8("phy-addr", AT91MACBState, phy_addr, 0),
    DEFINE_PROP_LINK("memory", AT91MACBState, memory, TYPE_MEMORY_REGION,
                     MemoryRegion *),
};

static void at91_macb_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91SAM9 Ethernet MAC";
    dc->realize = at91_macb_realize;
    dc->vmsd = &vmstate_at91_macb;
    device_class_set_props(dc, at91_macb_properties);
    rc->phases.enter = at91_macb_reset_enter;
    rc->phases.hold = at91_macb_reset_hold;
}

static const TypeInfo at91_macb_types[] = {
    {
        .name = TYPE_AT91_MACB,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91MACBState),
        .instance_init = at91_macb_init,
        .class_init = at91_macb_class_init,
    },
};

DEFINE_TYPES(at91_macb_types)
