/*
 * Samsung S3C2440 UART
 *
 * Characters take no time, so the transmitter is always empty, the receive
 * time-out is immediate and there are no line errors. The line, modem and
 * baud rate settings only store their values. Interrupts are levels, even
 * where UCON asks for pulses. There is no DMA.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/log.h"
#include "hw/irq.h"
#include "hw/qdev-properties-system.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "uart.h"

REG32(ULCON, 0x00)
REG32(UCON, 0x04)
    FIELD(UCON, RX_MODE, 0, 2)
    FIELD(UCON, TX_MODE, 2, 2)
    FIELD(UCON, LOOPBACK, 5, 1)
    FIELD(UCON, RX_TIMEOUT, 7, 1)
REG32(UFCON, 0x08)
    FIELD(UFCON, ENABLE, 0, 1)
    FIELD(UFCON, RX_RESET, 1, 1)
    FIELD(UFCON, TX_RESET, 2, 1)
    FIELD(UFCON, RX_TRIGGER, 4, 2)
REG32(UMCON, 0x0c)
REG32(UTRSTAT, 0x10)
    FIELD(UTRSTAT, RX_READY, 0, 1)
    FIELD(UTRSTAT, TX_BUFFER_EMPTY, 1, 1)
    FIELD(UTRSTAT, TX_EMPTY, 2, 1)
REG32(UERSTAT, 0x14)
REG32(UFSTAT, 0x18)
REG32(UMSTAT, 0x1c)
    FIELD(UMSTAT, CTS, 0, 1)
REG32(UTXH, 0x20)
REG32(URXH, 0x24)
REG32(UBRDIV, 0x28)

#define FIFO_SIZE 64
#define MODE_CPU 1

/* Receiving and sending are on from the start, as a boot loader leaves them. */
#define UCON_BOOT \
    (MODE_CPU << R_UCON_RX_MODE_SHIFT | MODE_CPU << R_UCON_TX_MODE_SHIFT)

static bool fifo_enabled(const S3c24xxUartState *s)
{
    return FIELD_EX32(s->regs[R_UFCON], UFCON, ENABLE);
}

static unsigned rx_trigger_level(const S3c24xxUartState *s)
{
    static const uint8_t levels[] = { 1, 8, 16, 32 };

    if (!fifo_enabled(s) || FIELD_EX32(s->regs[R_UCON], UCON, RX_TIMEOUT)) {
        return 1;
    }
    return levels[FIELD_EX32(s->regs[R_UFCON], UFCON, RX_TRIGGER)];
}

static void s3c24xx_uart_update_irqs(S3c24xxUartState *s)
{
    uint32_t ucon = s->regs[R_UCON];

    qemu_set_irq(s->rx_irq, FIELD_EX32(ucon, UCON, RX_MODE) == MODE_CPU &&
                            fifo8_num_used(&s->rx_fifo) >= rx_trigger_level(s));
    qemu_set_irq(s->tx_irq, FIELD_EX32(ucon, UCON, TX_MODE) == MODE_CPU);
}

static int s3c24xx_uart_can_receive(void *opaque)
{
    S3c24xxUartState *s = opaque;

    if (!FIELD_EX32(s->regs[R_UCON], UCON, RX_MODE)) {
        return 0;
    }
    return fifo_enabled(s) ? fifo8_num_free(&s->rx_fifo)
                           : fifo8_is_empty(&s->rx_fifo);
}

static void s3c24xx_uart_receive(void *opaque, const uint8_t *buf, int size)
{
    S3c24xxUartState *s = opaque;

    fifo8_push_all(&s->rx_fifo, buf, MIN(size, s3c24xx_uart_can_receive(s)));
    s3c24xx_uart_update_irqs(s);
}

static void s3c24xx_uart_send(S3c24xxUartState *s, uint8_t byte)
{
    if (FIELD_EX32(s->regs[R_UCON], UCON, LOOPBACK)) {
        s3c24xx_uart_receive(s, &byte, 1);
    } else {
        qemu_chr_fe_write_all(&s->chr, &byte, 1);
    }
}

static uint64_t s3c24xx_uart_read(void *opaque, hwaddr offset, unsigned size)
{
    S3c24xxUartState *s = opaque;

    switch (offset) {
    case A_UTRSTAT:
        return R_UTRSTAT_TX_EMPTY_MASK | R_UTRSTAT_TX_BUFFER_EMPTY_MASK |
               (fifo8_is_empty(&s->rx_fifo) ? 0 : R_UTRSTAT_RX_READY_MASK);
    case A_UFSTAT:
        /* The "full" flag lies just above the count, so 64 sets it. */
        return fifo_enabled(s) ? fifo8_num_used(&s->rx_fifo) : 0;
    case A_UMSTAT:
        return R_UMSTAT_CTS_MASK;
    case A_URXH:
        if (!fifo8_is_empty(&s->rx_fifo)) {
            s->regs[R_URXH] = fifo8_pop(&s->rx_fifo);
            s3c24xx_uart_update_irqs(s);
            qemu_chr_fe_accept_input(&s->chr);
        }
        return s->regs[R_URXH];
    default:
        return s->regs[offset / 4];
    }
}

static void s3c24xx_uart_write(void *opaque, hwaddr offset, uint64_t value,
                               unsigned size)
{
    S3c24xxUartState *s = opaque;

    switch (offset) {
    case A_UTXH:
        s3c24xx_uart_send(s, value);
        return;
    case A_UFCON:
        if (FIELD_EX32(value, UFCON, RX_RESET)) {
            fifo8_reset(&s->rx_fifo);
        }
        s->regs[R_UFCON] = value & ~(R_UFCON_RX_RESET_MASK |
                                     R_UFCON_TX_RESET_MASK);
        break;
    case A_ULCON:
    case A_UCON:
    case A_UMCON:
    case A_UBRDIV:
        s->regs[offset / 4] = value;
        break;
    default:
        qemu_log_mask(LOG_GUEST_ERROR,
                      "%s: offset 0x%" HWADDR_PRIx " is not writable\n",
                      __func__, offset);
        return;
    }
    s3c24xx_uart_update_irqs(s);
    qemu_chr_fe_accept_input(&s->chr);
}

static const MemoryRegionOps s3c24xx_uart_ops = {
    .read = s3c24xx_uart_read,
    .write = s3c24xx_uart_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 1,
    .valid.max_access_size = 4,
};

static void s3c24xx_uart_reset_enter(Object *obj, ResetType type)
{
    S3c24xxUartState *s = S3C24XX_UART(obj);

    memset(s->regs, 0, sizeof(s->regs));
    s->regs[R_UCON] = UCON_BOOT;
    fifo8_reset(&s->rx_fifo);
}

static void s3c24xx_uart_reset_hold(Object *obj, ResetType type)
{
    s3c24xx_uart_update_irqs(S3C24XX_UART(obj));
}

static void s3c24xx_uart_init(Object *obj)
{
    S3c24xxUartState *s = S3C24XX_UART(obj);

    memory_region_init_io(&s->iomem, obj, &s3c24xx_uart_ops, s,
                          TYPE_S3C24XX_UART, sizeof(s->regs));
    sysbus_init_mmio(SYS_BUS_DEVICE(obj), &s->iomem);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->rx_irq);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->tx_irq);
    fifo8_create(&s->rx_fifo, FIFO_SIZE);
}

static void s3c24xx_uart_finalize(Object *obj)
{
    fifo8_destroy(&S3C24XX_UART(obj)->rx_fifo);
}

static void s3c24xx_uart_realize(DeviceState *dev, Error **errp)
{
    S3c24xxUartState *s = S3C24XX_UART(dev);

    qemu_chr_fe_set_handlers(&s->chr, s3c24xx_uart_can_receive,
                             s3c24xx_uart_receive, NULL, NULL, s, NULL, true);
}

static int s3c24xx_uart_post_load(void *opaque, int version_id)
{
    const Fifo8 *fifo = &S3C24XX_UART(opaque)->rx_fifo;

    return fifo->head < FIFO_SIZE && fifo->num <= FIFO_SIZE ? 0 : -EINVAL;
}

static const VMStateDescription vmstate_s3c24xx_uart = {
    .name = TYPE_S3C24XX_UART,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = s3c24xx_uart_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32_ARRAY(regs, S3c24xxUartState, S3C24XX_UART_NUM_REGS),
        VMSTATE_FIFO8(rx_fifo, S3c24xxUartState),
        VMSTATE_END_OF_LIST()
    },
};

static const Property s3c24xx_uart_properties[] = {
    DEFINE_PROP_CHR("chardev", S3c24xxUartState, chr),
};

static void s3c24xx_uart_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "S3C2440 UART";
    dc->realize = s3c24xx_uart_realize;
    dc->vmsd = &vmstate_s3c24xx_uart;
    device_class_set_props(dc, s3c24xx_uart_properties);
    rc->phases.enter = s3c24xx_uart_reset_enter;
    rc->phases.hold = s3c24xx_uart_reset_hold;
}

static const TypeInfo s3c24xx_uart_types[] = {
    {
        .name = TYPE_S3C24XX_UART,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(S3c24xxUartState),
        .instance_init = s3c24xx_uart_init,
        .instance_finalize = s3c24xx_uart_finalize,
        .class_init = s3c24xx_uart_class_init,
    },
};

DEFINE_TYPES(s3c24xx_uart_types)
