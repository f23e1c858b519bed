/*
 * AT91SAM9 USART, and the Debug Unit (DBGU), which is a cut-down one
 *
 * QEMU interface of both:
 *  + property "chardev"
 *  + link "memory": what the PDC sees (required)
 *  + clock input "clk": the peripheral clock; MCK for the DBGU
 *  + sysbus MMIO 0: the registers (0x200 bytes)
 *  + sysbus IRQ 0
 *
 * The DBGU also has:
 *  + properties "cidr" and "exid": the chip's identity
 *  + property "preset-brgr": if not 0, a reset leaves the port enabled with
 *    this divisor, to stand in for a boot loader
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_USART_H
#define HW_AT91_USART_H

#include "chardev/char-fe.h"
#include "hw/at91/pdc.h"
#include "hw/at91/timebase.h"
#include "hw/sysbus.h"

#define TYPE_AT91_USART "at91-usart"
OBJECT_DECLARE_TYPE(AT91UsartState, AT91UsartClass, AT91_USART)

/* Its state is an AT91UsartState too. */
#define TYPE_AT91_DBGU "at91-dbgu"

#define AT91_USART_REGS (0x100 / 4)

struct AT91UsartState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    qemu_irq irq;
    QEMUTimer timer;
    AT91Timebase clk;
    AT91Pdc pdc;

    uint32_t regs[AT91_USART_REGS];
    uint64_t timeout_at;    /* the cycle of the receiver's time-out */
    bool rx_enabled;
    bool tx_enabled;

    CharBackend chr;
    MemoryRegion *memory;
    uint32_t cidr;
    uint32_t exid;
    uint16_t preset_brgr;
};

struct AT91UsartClass {
    SysBusDeviceClass parent_class;

    const uint32_t *writable;   /* bits of each register that only stores */
    uint32_t name;              /* four letters that identify the block */
};

#endif
