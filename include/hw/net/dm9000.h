/*
 * Davicom DM9000 Ethernet controller, on a 16-bit bus
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: 4 KiB; address bit 2 picks the index port (0) or
 *    the data port (1)
 *  + sysbus IRQ 0: the INT pin, active high
 *  + the NIC properties, for qemu_configure_nic_device()
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_NET_DM9000_H
#define HW_NET_DM9000_H

#include "hw/net/davicom_phy.h"
#include "hw/sysbus.h"
#include "net/net.h"
#include "qemu/units.h"

#define TYPE_DM9000 "dm9000"
OBJECT_DECLARE_SIMPLE_TYPE(DM9000State, DM9000)

#define DM9000_SRAM_SIZE (16 * KiB)

struct DM9000State {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    NICState *nic;
    NICConf conf;

    DavicomPHY phy;
    uint8_t index;
    uint8_t regs[256];
    uint8_t sram[DM9000_SRAM_SIZE];
    bool second_packet;     /* which of the two status slots is next */
};

#endif
