/*
 * Davicom DM9000 Ethernet controller, on a 16-bit bus
 *
 * A frame is sent at once, and without errors. There is no EEPROM: the
 * station address comes from the "mac" property. The flow control, wake-up
 * and GPIO registers only store values.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/irq.h"
#include "hw/net/dm9000.h"
#include "hw/net/wire_frame.h"
#include "hw/qdev-properties.h"
#include "hw/registerfields.h"
#include "qemu/log.h"
#include "trace.h"

REG8(NCR, 0x00)
    FIELD(NCR, RST, 0, 1)
    FIELD(NCR, LBK, 1, 2)
REG8(NSR, 0x01)
    FIELD(NSR, TX1END, 2, 1)
    FIELD(NSR, TX2END, 3, 1)
    FIELD(NSR, LINKST, 6, 1)
REG8(TCR, 0x02)
    FIELD(TCR, TXREQ, 0, 1)
REG8(TSR1, 0x03)
REG8(TSR2, 0x04)
REG8(RCR, 0x05)
    FIELD(RCR, RXEN, 0, 1)
    FIELD(RCR, PRMSC, 1, 1)
    FIELD(RCR, ALL, 3, 1)
    FIELD(RCR, DIS_LONG, 5, 1)
REG8(RSR, 0x06)
    FIELD(RSR, MF, 6, 1)
REG8(ROCR, 0x07)
REG8(BPTR, 0x08)
REG8(FCTR, 0x09)
REG8(EPCR, 0x0b)
    FIELD(EPCR, ERRE, 0, 1)
    FIELD(EPCR, ERPRW, 1, 1)
    FIELD(EPCR, ERPRR, 2, 1)
    FIELD(EPCR, EPOS, 3, 1)
REG8(EPAR, 0x0c)
    FIELD(EPAR, EROA, 0, 5)
REG8(EPDR, 0x0d)
REG8(PAR, 0x10)
REG8(MAR, 0x16)
REG8(GPCR, 0x1e)
REG8(GPR, 0x1f)
REG8(TRPA, 0x22)
REG8(RWPA, 0x24)
REG8(VID, 0x28)
REG8(PID, 0x2a)
REG8(CHIPR, 0x2c)
REG8(MRCMDX, 0xf0)
REG8(MRCMD, 0xf2)
REG8(MRR, 0xf4)
REG8(MWCMDX, 0xf6)
REG8(MWCMD, 0xf8)
REG8(MWR, 0xfa)
REG8(TXPL, 0xfc)
REG8(ISR, 0xfe)
    FIELD(ISR, PRS, 0, 1)
    FIELD(ISR, PTS, 1, 1)
REG8(IMR, 0xff)
    FIELD(IMR, PAR, 7, 1)

#define DATA_PORT BIT(2)
#define BUS_WIDTH 2

/* The SRAM is two rings: frames to send, then frames received. */
#define RX_START (3 * KiB)
#define RX_SIZE (DM9000_SRAM_SIZE - RX_START)

#define RX_HEADER_SIZE 4
#define RX_READY 0x01
#define LONG_FRAME 1522
#define MAX_FRAME 2048          /* the receive watchdog's limit */

static void dm9000_update_irq(DM9000State *s)
{
    qemu_set_irq(s->irq, !!(s->regs[A_ISR] & s->regs[A_IMR]));
}

static bool dm9000_link_is_up(DM9000State *s)
{
    return !qemu_get_queue(s->nic)->link_down;
}

/* The SRAM address in the register pair @reg */
static unsigned dm9000_pointer(DM9000State *s, unsigned reg)
{
    return lduw_le_p(&s->regs[reg]) % DM9000_SRAM_SIZE;
}

/* Return the byte that the pointer @reg is at, and move it round its ring. */
static uint8_t *dm9000_next_byte(DM9000State *s, unsigned reg)
{
    bool in_rings = reg == A_TRPA || reg == A_RWPA ||
                    FIELD_EX8(s->regs[A_IMR], IMR, PAR);
    bool transmit = reg == A_TRPA || reg == A_MWR;
    unsigned address = dm9000_pointer(s, reg);
    unsigned next = address + 1;

    if (in_rings && next == (transmit ? RX_START : DM9000_SRAM_SIZE)) {
        next = transmit ? 0 : RX_START;
    }
    stw_le_p(&s->regs[reg], next % DM9000_SRAM_SIZE);
    return &s->sram[address];
}

static bool dm9000_accepts(DM9000State *s, const uint8_t *destination)
{
    unsigned hash = net_crc32_le(destination, ETH_ALEN) % 64;

    if (FIELD_EX8(s->regs[A_RCR], RCR, PRMSC)) {
        return true;
    }
    if (!is_multicast_ether_addr(destination)) {
        return !memcmp(destination, &s->regs[A_PAR], ETH_ALEN);
    }
    /* Broadcasts go through the hash table too: theirs is the last bit. */
    return FIELD_EX8(s->regs[A_RCR], RCR, ALL) ||
           extract64(ldq_le_p(&s->regs[A_MAR]),
                     is_broadcast_ether_addr(destination) ? 63 : hash, 1);
}

/* Frames wait in QEMU's queue, rather than overflow the ring. */
static bool dm9000_can_receive(NetClientState *nc)
{
    DM9000State *s = qemu_get_nic_opaque(nc);
    unsigned used = (dm9000_pointer(s, A_RWPA) + 2 * RX_SIZE -
                     dm9000_pointer(s, A_MRR)) % RX_SIZE;

    return FIELD_EX8(s->regs[A_RCR], RCR, RXEN) &&
           RX_SIZE - used > RX_HEADER_SIZE + MAX_FRAME;
}

static ssize_t dm9000_receive(NetClientState *nc, const uint8_t *frame,
                              size_t size)
{
    DM9000State *s = qemu_get_nic_opaque(nc);
    size_t limit = FIELD_EX8(s->regs[A_RCR], RCR, DIS_LONG) ? LONG_FRAME
                                                            : MAX_FRAME;
    uint8_t record[RX_HEADER_SIZE + MAX_FRAME] = { RX_READY };
    size_t length;

    if (!dm9000_can_receive(nc)) {
        return 0;
    }
    if (size < ETH_HLEN || size + ETH_FCS_LEN > limit ||
        !dm9000_accepts(s, frame)) {
        return size;
    }

    trace_dm9000_receive(size);
    length = wire_frame_build(record + RX_HEADER_SIZE, frame, size);
    s->regs[A_RSR] = is_multicast_ether_addr(frame) ? R_RSR_MF_MASK : 0;
    record[1] = s->regs[A_RSR];
    stw_le_p(&record[2], length);
    for (size_t i = 0; i < ROUND_UP(RX_HEADER_SIZE + length, BUS_WIDTH); i++) {
        *dm9000_next_byte(s, A_RWPA) = record[i];
    }
    /* Drivers read on until a record is not marked as ready. */
    s->sram[dm9000_pointer(s, A_RWPA)] = 0;

    s->regs[A_ISR] |= R_ISR_PRS_MASK;
    dm9000_update_irq(s);
    return size;
}

static void dm9000_transmit(DM9000State *s)
{
    NetClientState *nc = qemu_get_queue(s->nic);
    size_t size = MIN(lduw_le_p(&s->regs[A_TXPL]), RX_START);
    uint8_t frame[RX_START] = { };

    trace_dm9000_transmit(size);
    for (size_t i = 0; i < ROUND_UP(size, BUS_WIDTH); i++) {
        frame[i] = *dm9000_next_byte(s, A_TRPA);
    }
    if (size % BUS_WIDTH) {
        frame[size] = 0;
    }
    size = MAX(size, ETH_ZLEN);
    if (FIELD_EX8(s->regs[A_NCR], NCR, LBK)) {
        dm9000_receive(nc, frame, size);
    } else {
        qemu_send_packet(nc, frame, size);
    }

    s->regs[A_NSR] |= s->second_packet ? R_NSR_TX2END_MASK : R_NSR_TX1END_MASK;
    s->second_packet = !s->second_packet;
    s->regs[A_ISR] |= R_ISR_PTS_MASK;
}

static void dm9000_access_phy_or_eeprom(DM9000State *s, uint8_t command)
{
    unsigned reg = FIELD_EX8(s->regs[A_EPAR], EPAR, EROA);
    bool phy = FIELD_EX8(command, EPCR, EPOS);

    if (FIELD_EX8(command, EPCR, ERPRR)) {
        stw_le_p(&s->regs[A_EPDR],
                 phy ? davicom_phy_read(&s->phy, reg, dm9000_link_is_up(s))
                     : 0xffff);
    } else if (FIELD_EX8(command, EPCR, ERPRW) && phy) {
        davicom_phy_write(&s->phy, reg, lduw_le_p(&s->regs[A_EPDR]));
    }
}

/* The address filter and the GPIOs, from PAR to GPR, are left alone. */
static void dm9000_soft_reset(DM9000State *s)
{
    memset(s->regs, 0, A_PAR);
    memset(&s->regs[A_GPR + 1], 0, sizeof(s->regs) - (A_GPR + 1));
    s->regs[A_BPTR] = 0x37;
    s->regs[A_FCTR] = 0x38;
    s->regs[A_EPAR] = 0x40;
    stw_le_p(&s->regs[A_VID], 0x0a46);
    stw_le_p(&s->regs[A_PID], 0x9000);
    stw_le_p(&s->regs[A_RWPA], RX_START);
    s->sram[RX_START] = 0;
    s->second_packet = false;
}

static uint16_t dm9000_read_register(DM9000State *s)
{
    unsigned address = dm9000_pointer(s, A_MRR);
    uint16_t value;

    switch (s->index) {
    case A_NSR:
        return FIELD_DP8(s->regs[A_NSR], NSR, LINKST, dm9000_link_is_up(s));
    case A_MRCMDX:
        return lduw_le_p(&s->sram[ROUND_DOWN(address, BUS_WIDTH)]);
    case A_MRCMD:
        value = *dm9000_next_byte(s, A_MRR);
        return value | *dm9000_next_byte(s, A_MRR) << 8;
    default:
        return s->regs[s->index];
    }
}

static void dm9000_write_register(DM9000State *s, uint16_t value)
{
    unsigned address = dm9000_pointer(s, A_MWR);
    uint8_t *reg = &s->regs[s->index];

    switch (s->index) {
    case A_NCR:
        *reg = value;
        if (FIELD_EX8(value, NCR, RST)) {
            dm9000_soft_reset(s);
        }
        break;
    case A_NSR:
    case A_ISR:
        *reg &= ~value;
        break;
    case A_TCR:
        *reg = value & ~R_TCR_TXREQ_MASK;
        if (FIELD_EX8(value, TCR, TXREQ)) {
            dm9000_transmit(s);
        }
        break;
    case A_EPCR:
        *reg = value & ~R_EPCR_ERRE_MASK;
        dm9000_access_phy_or_eeprom(s, value);
        break;
    case A_MWCMDX:
        stw_le_p(&s->sram[ROUND_DOWN(address, BUS_WIDTH)], value);
        break;
    case A_MWCMD:
        *dm9000_next_byte(s, A_MWR) = value;
        *dm9000_next_byte(s, A_MWR) = value >> 8;
        break;
    case A_IMR:
        *reg = value;
        if (FIELD_EX8(value, IMR, PAR) && dm9000_pointer(s, A_MRR) < RX_START) {
            stw_le_p(&s->regs[A_MRR], RX_START);
        }
        break;
    case A_TSR1 ... A_TSR2:
    case A_RSR ... A_ROCR:
    case A_TRPA ... A_CHIPR:
        qemu_log_mask(LOG_GUEST_ERROR,
                      "dm9000: register 0x%02x is read-only\n", s->index);
        break;
    default:
        *reg = value;
        break;
    }
}

static uint64_t dm9000_read(void *opaque, hwaddr addr, unsigned size)
{
    DM9000State *s = opaque;

    return addr & DATA_PORT ? dm9000_read_register(s) : s->index;
}

static void dm9000_write(void *opaque, hwaddr addr, uint64_t value,
                         unsigned size)
{
    DM9000State *s = opaque;
    NetClientState *nc = qemu_get_queue(s->nic);

    if (addr & DATA_PORT) {
        dm9000_write_register(s, value);
        dm9000_update_irq(s);
    } else {
        s->index = value;
    }
    /* A driver that has made room goes on to select another register. */
    if (dm9000_can_receive(nc)) {
        qemu_flush_queued_packets(nc);
    }
}

static const MemoryRegionOps dm9000_ops = {
    .read = dm9000_read,
    .write = dm9000_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid = { .min_access_size = 1, .max_access_size = 4 },
    .impl = { .min_access_size = 1, .max_access_size = BUS_WIDTH },
};

static NetClientInfo dm9000_net_info = {
    .type = NET_CLIENT_DRIVER_NIC,
    .size = sizeof(NICState),
    .can_receive = dm9000_can_receive,
    .receive = dm9000_receive,
};

static void dm9000_reset_enter(Object *obj, ResetType type)
{
    DM9000State *s = DM9000(obj);

    memset(s->regs, 0, sizeof(s->regs));
    memcpy(&s->regs[A_PAR], s->conf.macaddr.a, ETH_ALEN);
    s->regs[A_GPCR] = 0x01;
    s->regs[A_GPR] = 0x01;
    s->index = 0;
    dm9000_soft_reset(s);
    davicom_phy_reset(&s->phy, DAVICOM_PHY_ID_DM9000);
}

static void dm9000_reset_exit(Object *obj, ResetType type)
{
    dm9000_update_irq(DM9000(obj));
}

static void dm9000_init(Object *obj)
{
    DM9000State *s = DM9000(obj);

    memory_region_init_io(&s->iomem, obj, &dm9000_ops, s, TYPE_DM9000, 4 * KiB);
    sysbus_init_mmio(SYS_BUS_DEVICE(s), &s->iomem);
    sysbus_init_irq(SYS_BUS_DEVICE(s), &s->irq);
}

static void dm9000_realize(DeviceState *dev, Error **errp)
{
    DM9000State *s = DM9000(dev);

    qemu_macaddr_default_if_unset(&s->conf.macaddr);
    s->nic = qemu_new_nic(&dm9000_net_info, &s->conf, TYPE_DM9000, dev->id,
                          &dev->mem_reentrancy_guard, s);
    qemu_format_nic_info_str(qemu_get_queue(s->nic), s->conf.macaddr.a);
}

/* dm9000_pointer() keeps whatever is loaded inside the SRAM. */
static const VMStateDescription vmstate_dm9000 = {
    .name = TYPE_DM9000,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_STRUCT(phy, DM9000State, 1, vmstate_davicom_phy, DavicomPHY),
        VMSTATE_UINT8(index, DM9000State),
        VMSTATE_BUFFER(regs, DM9000State),
        VMSTATE_BUFFER(sram, DM9000State),
        VMSTATE_BOOL(second_packet, DM9000State),
        VMSTATE_END_OF_LIST()
    },
};

static const Property dm9000_properties[] = {
    DEFINE_NIC_PROPERTIES(DM9000State, conf),
};

static void dm9000_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "DM9000 Ethernet controller";
    dc->realize = dm9000_realize;
    dc->vmsd = &vmstate_dm9000;
    device_class_set_props(dc, dm9000_properties);
    set_bit(DEVICE_CATEGORY_NETWORK, dc->categories);
    rc->phases.enter = dm9000_reset_enter;
    rc->phases.exit = dm9000_reset_exit;
}

static const TypeInfo dm9000_types[] = {
    {
        .name = TYPE_DM9000,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(DM9000State),
        .instance_init = dm9000_init,
        .class_init = dm9000_class_init,
    },
};

DEFINE_TYPES(dm9000_types)
