/*
 * Davicom 10/100 Ethernet PHY, to embed in a MAC
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_NET_DAVICOM_PHY_H
#define HW_NET_DAVICOM_PHY_H

#include "migration/vmstate.h"

#define DAVICOM_PHY_ID_DM9161A 0x0181b8a0
#define DAVICOM_PHY_ID_DM9000 0x0181b8c0

#define DAVICOM_PHY_NUM_REGS 32

typedef struct DavicomPHY {
    uint16_t regs[DAVICOM_PHY_NUM_REGS];
} DavicomPHY;

extern const VMStateDescription vmstate_davicom_phy;

void davicom_phy_reset(DavicomPHY *phy, uint32_t id);
uint16_t davicom_phy_read(const DavicomPHY *phy, unsigned reg, bool link_up);
void davicom_phy_write(DavicomPHY *phy, unsigned reg, uint16_t value);

#endif
