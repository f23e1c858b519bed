/*
 * AT91SAM9 Ethernet MAC (EMAC, or MACB), with a DM9161A PHY
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + sysbus IRQ 0
 *  + link property "memory": where descriptors and frames are
 *  + property "phy-addr": the PHY's MDIO address, 0 by default
 *  + the NIC properties, for qemu_configure_nic_device()
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_MACB_H
#define HW_AT91_MACB_H

#include "hw/net/davicom_phy.h"
#include "hw/sysbus.h"
#include "net/net.h"
#include "qemu/timer.h"

#define TYPE_AT91_MACB "at91-macb"
OBJECT_DECLARE_SIMPLE_TYPE(AT91MACBState, AT91_MACB)

#define AT91_MACB_NUM_REGS (0x100 / 4)

struct AT91MACBState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    MemoryRegion *memory;
    AddressSpace as;
    qemu_irq irq;
    QEMUTimer tx_timer;     /* resumes a long run of frames */
    NICState *nic;
    NICConf conf;
    uint8_t phy_addr;

    DavicomPHY phy;
    uint32_t regs[AT91_MACB_NUM_REGS];
    uint32_t rx_descriptor;
    uint32_t tx_descriptor;
    uint8_t addresses_enabled;  /* a bit for each specific address */
};

#endif
