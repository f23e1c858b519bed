/*
 * AT91SAM9 AHB DMA Controller (SAM9RL and SAM9G45)
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers (0x200 bytes)
 *  + sysbus IRQ 0
 *  + property "channels": 2 on the SAM9RL, 8 on the SAM9G45
 *  + link property "memory": the system bus, peripherals included
 *  + named GPIO inputs "request"[0..15]: the hardware handshake interfaces,
 *    high while the peripheral can give or take a word
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_DMAC_H
#define HW_AT91_DMAC_H

#include "hw/sysbus.h"
#include "qemu/timer.h"

#define TYPE_AT91_DMAC "at91-dmac"
OBJECT_DECLARE_SIMPLE_TYPE(AT91DMACState, AT91_DMAC)

#define AT91_DMAC_MAX_CHANNELS 8
#define AT91_DMAC_NUM_REQUESTS 16
#define AT91_DMAC_CHANNEL_REGS 8

typedef struct AT91DMACChannel {
    uint32_t regs[AT91_DMAC_CHANNEL_REGS];
    bool loaded;            /* the registers describe a buffer in progress */
    uint32_t descriptor;    /* where they came from, or 0 */
    uint32_t done;          /* source transfers made of this buffer */
} AT91DMACChannel;

struct AT91DMACState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    MemoryRegion *memory;
    AddressSpace as;
    qemu_irq irq;
    QEMUTimer timer;
    uint8_t num_channels;

    uint32_t gcfg;
    uint32_t en;
    uint32_t imr;
    uint32_t isr;
    uint32_t chsr;
    uint16_t requests;
    AT91DMACChannel channel[AT91_DMAC_MAX_CHANNELS];
};

#endif
