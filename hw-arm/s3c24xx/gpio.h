/*
 * Samsung S3C2440 I/O ports and chip ID
 *
 * QEMU interface:
 *  + sysbus MMIO region 0: the registers
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_S3C24XX_GPIO_H
#define HW_S3C24XX_GPIO_H

#include "hw/sysbus.h"

#define TYPE_S3C24XX_GPIO "s3c24xx-gpio"
OBJECT_DECLARE_SIMPLE_TYPE(S3c24xxGpioState, S3C24XX_GPIO)

#define S3C24XX_GPIO_NUM_REGS (0xdc / 4)

struct S3c24xxGpioState {
    SysBusDevice parent_obj;

    MemoryRegion iomem;

    uint32_t regs[S3C24XX_GPIO_NUM_REGS];
};

typedef enum S3c24xxPinFunction {
    S3C24XX_PIN_INPUT,
    S3C24XX_PIN_OUTPUT,
    S3C24XX_PIN_FIRST,          /* of the two peripherals that share it */
    S3C24XX_PIN_SECOND,
} S3c24xxPinFunction;

/* @port is 'B' to 'H'. */
S3c24xxPinFunction s3c24xx_gpio_function(const S3c24xxGpioState *s, char port,
                                         unsigned pin);
/* The level that the pin has as an output. */
bool s3c24xx_gpio_data(const S3c24xxGpioState *s, char port, unsigned pin);

#endif
