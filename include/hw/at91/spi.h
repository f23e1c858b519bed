/*
 * AT91SAM9 Serial Peripheral Interface, as a master
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers, with the PDC's at 0x100
 *  + sysbus IRQ 0
 *  + clock input "clk": the peripheral clock
 *  + link property "memory": what the PDC reads and writes
 *  + SSI bus "spi"
 *  + named GPIO outputs "npcs"[0..3]: the chip select pins, active low
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_SPI_H
#define HW_AT91_SPI_H

#include "hw/at91/pdc.h"
#include "hw/clock.h"
#include "hw/ssi/ssi.h"
#include "hw/sysbus.h"
#include "qemu/timer.h"

#define TYPE_AT91_SPI "at91-spi"
OBJECT_DECLARE_SIMPLE_TYPE(AT91SPIState, AT91_SPI)

#define AT91_SPI_NUM_CS 4

struct AT91SPIState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;
    MemoryRegion *memory;
    qemu_irq irq;
    qemu_irq npcs[AT91_SPI_NUM_CS];
    Clock *clk;
    SSIBus *bus;
    AT91Pdc pdc;
    QEMUTimer timer;        /* releases the chip select after a lone word */

    uint32_t mr;
    uint32_t rdr;
    uint32_t next_rdr;      /* received behind an unread word */
    uint32_t sr;            /* only the flags that are not derived */
    uint32_t imr;
    uint32_t csr[AT91_SPI_NUM_CS];
    uint8_t npcs_levels;
    bool next_rdr_full;
    bool keep_selected;     /* CSAAT of the last word */
};

#endif
