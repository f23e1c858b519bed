/*
 * Samsung S3C2440 UART
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *  + sysbus IRQ 0 and 1: receive and transmit
 *  + property "chardev"
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_S3C24XX_UART_H
#define HW_S3C24XX_UART_H

#include "chardev/char-fe.h"
#include "hw/sysbus.h"
#include "qemu/fifo8.h"

#define TYPE_S3C24XX_UART "s3c24xx-uart"
OBJECT_DECLARE_SIMPLE_TYPE(S3c24xxUartState, S3C24XX_UART)

#define S3C24XX_UART_NUM_REGS 11

struct S3c24xxUartState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    CharBackend chr;
    qemu_irq rx_irq;
    qemu_irq tx_irq;

    uint32_t regs[S3C24XX_UART_NUM_REGS];
    Fifo8 rx_fifo;
};

#endif
