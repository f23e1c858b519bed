/*
 * AT91SAM9 MultiMedia Card Interface (MCI and HSMCI)
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + sysbus IRQ 0
 *  + property "version": AT91_MCI_VERSION_*
 *  + link property "memory": what the PDC reads and writes
 *  + property "slot": the slot that the board wires, 0 (A) or 1 (B)
 *  + SD bus "sd-bus"
 *  + named GPIO output "dma-request": to the DMAC's "request" input
 *    (on the SAM9G45, number 0 for MCI0 and 13 for MCI1)
 *  + named GPIO outputs "card-detect" (low with a card) and "write-protect"
 *    (high with a read-only card): the switches of the socket
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_MCI_H
#define HW_AT91_MCI_H

#include "hw/at91/pdc.h"
#include "hw/sd/sd.h"
#include "hw/sysbus.h"

#define TYPE_AT91_MCI "at91-mci"
OBJECT_DECLARE_SIMPLE_TYPE(AT91MCIState, AT91_MCI)

#define AT91_MCI_VERSION_PDC 0x210      /* all but the SAM9G45 */
#define AT91_MCI_VERSION_HSMCI 0x410    /* SAM9G45: served by the DMAC */

struct AT91MCIState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    MemoryRegion *memory;
    qemu_irq irq;
    qemu_irq dma_request;
    qemu_irq card_detect;
    qemu_irq write_protect;
    SDBus sdbus;
    AT91Pdc pdc;
    uint32_t version;
    uint8_t slot;

    uint32_t mr;
    uint32_t dtor;
    uint32_t sdcr;
    uint32_t argr;
    uint32_t blkr;
    uint32_t cstor;
    uint32_t sr;            /* only the flags that are not derived */
    uint32_t imr;
    uint32_t dma;
    uint32_t cfg;
    uint32_t response[4];
    uint8_t response_index;
    bool enabled;

    /* The data transfer in progress */
    bool reading;
    bool writing;
    uint32_t block_size;
    uint32_t block_left;    /* bytes */
    uint32_t blocks_left;   /* 0: until a command stops it */
};

#endif
