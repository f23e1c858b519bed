/*
 * Samsung S3C2440 I/O ports and chip ID
 *
 * No pin is connected to anything, so the ports only store their values and
 * there are no external interrupts.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "gpio.h"

REG32(GPACON, 0x00)
REG32(GPADAT, 0x04)
REG32(MISCCR, 0x80)
REG32(EINTMASK, 0xa4)
REG32(EINTPEND, 0xa8)
REG32(GSTATUS0, 0xac)
REG32(GSTATUS1, 0xb0)
REG32(GSTATUS2, 0xb4)

/* How many registers a port lies after port A. */
#define PORT(letter) (((letter) - 'A') * 4)

static const uint32_t reset_values[S3C24XX_GPIO_NUM_REGS] = {
    [R_GPACON] = 0x00ffffff,
    [R_MISCCR] = 0x00010020,
    [R_EINTMASK] = 0x00fffff0,
    [R_GSTATUS1] = 0x32440001,      /* the S3C2440A */
    [R_GSTATUS2] = 0x00000001,      /* a power-on reset */
};

S3c24xxPinFunction s3c24xx_gpio_function(const S3c24xxGpioState *s, char port,
                                         unsigned pin)
{
    return extract32(s->regs[R_GPACON + PORT(port)], 2 * pin, 2);
}

bool s3c24xx_gpio_data(const S3c24xxGpioState *s, char port, unsigned pin)
{
    return extract32(s->regs[R_GPADAT + PORT(port)], pin, 1);
}

static uint64_t s3c24xx_gpio_read(void *opaque, hwaddr offset, unsigned size)
{
    S3c24xxGpioState *s = opaque;

    return s->regs[offset / 4];
}

static void s3c24xx_gpio_write(void *opaque, hwaddr offset, uint64_t value,
                               unsigned size)
{
    S3c24xxGpioState *s = opaque;

    switch (offset) {
    case A_GSTATUS0:
    case A_GSTATUS1:
        break;
    case A_EINTPEND:
    case A_GSTATUS2:
        s->regs[offset / 4] &= ~value;
        break;
    default:
        s->regs[offset / 4] = value;
    }
}

static const MemoryRegionOps s3c24xx_gpio_ops = {
    .read = s3c24xx_gpio_read,
    .write = s3c24xx_gpio_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 4,
    .valid.max_access_size = 4,
};

static void s3c24xx_gpio_reset_enter(Object *obj, ResetType type)
{
    memcpy(S3C24XX_GPIO(obj)->regs, reset_values, sizeof(reset_values));
}

static void s3c24xx_gpio_init(Object *obj)
{
    S3c24xxGpioState *s = S3C24XX_GPIO(obj);

    memory_region_init_io(&s->iomem, obj, &s3c24xx_gpio_ops, s,
                          TYPE_S3C24XX_GPIO, sizeof(s->regs));
    sysbus_init_mmio(SYS_BUS_DEVICE(obj), &s->iomem);
}

static const VMStateDescription vmstate_s3c24xx_gpio = {
    .name = TYPE_S3C24XX_GPIO,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32_ARRAY(regs, S3c24xxGpioState, S3C24XX_GPIO_NUM_REGS),
        VMSTATE_END_OF_LIST()
    },
};

static void s3c24xx_gpio_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "S3C2440 I/O ports";
    dc->vmsd = &vmstate_s3c24xx_gpio;
    RESETTABLE_CLASS(klass)->phases.enter = s3c24xx_gpio_reset_enter;
}

static const TypeInfo s3c24xx_gpio_types[] = {
    {
        .name = TYPE_S3C24XX_GPIO,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(S3c24xxGpioState),
        .instance_init = s3c24xx_gpio_init,
        .class_init = s3c24xx_gpio_class_init,
    },
};

DEFINE_TYPES(s3c24xx_gpio_types)
