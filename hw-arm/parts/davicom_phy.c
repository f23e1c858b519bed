/*
 * Davicom 10/100 Ethernet PHY
 *
 * Negotiation ends at once, with a partner that can do everything. The
 * vendor's registers, apart from the negotiated mode, only store values, and
 * there is no interrupt.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/net/davicom_phy.h"
#include "hw/net/mii.h"
#include "qemu/bitops.h"

#define DAVICOM_DSCSR 17
#define DSCSR_MODE_SHIFT 12     /* one bit each: 10 half, 10 full, 100... */

#define ALL_MODES \
    (MII_ANAR_10 | MII_ANAR_10FD | MII_ANAR_TX | MII_ANAR_TXFD)

void davicom_phy_reset(DavicomPHY *phy, uint32_t id)
{
    *phy = (DavicomPHY) {
        .regs = {
            [MII_BMCR] = MII_BMCR_SPEED100 | MII_BMCR_AUTOEN | MII_BMCR_FD,
            [MII_PHYID1] = id >> 16,
            [MII_PHYID2] = id & 0xffff,
            [MII_ANAR] = ALL_MODES | MII_ANAR_CSMACD,
        },
    };
}

/* The best advertised mode, or the forced one, as a bit of DSCSR */
static uint16_t davicom_phy_mode(const DavicomPHY *phy)
{
    uint16_t control = phy->regs[MII_BMCR];
    unsigned modes;

    if (control & MII_BMCR_AUTOEN) {
        modes = (phy->regs[MII_ANAR] & ALL_MODES) / MII_ANAR_10;
    } else {
        modes = BIT((control & MII_BMCR_SPEED100 ? 2 : 0) +
                    (control & MII_BMCR_FD ? 1 : 0));
    }
    return pow2floor(modes) << DSCSR_MODE_SHIFT;
}

uint16_t davicom_phy_read(const DavicomPHY *phy, unsigned reg, bool link_up)
{
    assert(reg < DAVICOM_PHY_NUM_REGS);
    switch (reg) {
    case MII_BMSR:
        return MII_BMSR_100TX_FD | MII_BMSR_100TX_HD | MII_BMSR_10T_FD |
               MII_BMSR_10T_HD | MII_BMSR_MFPS | MII_BMSR_AUTONEG |
               MII_BMSR_EXTCAP |
               (link_up ? MII_BMSR_AN_COMP | MII_BMSR_LINK_ST : 0);
    case MII_ANLPAR:
        return link_up ? MII_ANLPAR_ACK | ALL_MODES | MII_ANLPAR_CSMACD : 0;
    case MII_ANER:
        return link_up ? MII_ANER_NWAY : 0;
    case DAVICOM_DSCSR:
        return link_up ? davicom_phy_mode(phy) : 0;
    default:
        return phy->regs[reg];
    }
}

void davicom_phy_write(DavicomPHY *phy, unsigned reg, uint16_t value)
{
    assert(reg < DAVICOM_PHY_NUM_REGS);
    switch (reg) {
    case MII_BMCR:
        if (value & MII_BMCR_RESET) {
            davicom_phy_reset(phy, phy->regs[MII_PHYID1] << 16 |
                                   phy->regs[MII_PHYID2]);
        } else {
            phy->regs[reg] = value & ~MII_BMCR_ANRESTART;
        }
        break;
    case MII_PHYID1:
    case MII_PHYID2:
        break;
    default:
        phy->regs[reg] = value;
        break;
    }
}

const VMStateDescription vmstate_davicom_phy = {
    .name = "davicom-phy",
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT16_ARRAY(regs, DavicomPHY, DAVICOM_PHY_NUM_REGS),
        VMSTATE_END_OF_LIST()
    },
};
