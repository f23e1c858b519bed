/*
 * Samsung S3C2440 SoC: as much of it as Linux needs
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/units.h"
#include "exec/address-spaces.h"
#include "hw/irq.h"
#include "hw/misc/unimp.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties.h"
#include "system/system.h"
#include "soc.h"

#define SRAM_BASE       0x00000000      /* as when it boots from NAND */
#define SRAM_SIZE       (4 * KiB)
#define BLOCKS_BASE     0x48000000
#define BLOCKS_SIZE     0x18000000
#define INTC_BASE       0x4a000000
#define CLOCKS_BASE     0x4c000000
#define LCDC_BASE       0x4d000000
#define UART_BASE(n)    (0x50000000 + (n) * 0x4000)
#define TIMERS_BASE     0x51000000
#define WATCHDOG_BASE   0x53000000
#define GPIO_BASE       0x56000000
#define STUB_SIZE       (1 * MiB)

#define IRQ_TIMER(n)        (10 + (n))
#define IRQ_LCD             16
#define SUB_IRQ_UART_RX(n)  (3 * (n))
#define SUB_IRQ_UART_TX(n)  (3 * (n) + 1)
#define SUB_IRQ_WATCHDOG    13

static const struct {
    const char *name;
    hwaddr base;
} stubs[] = {
    { "s3c2440.memory-controller", 0x48000000 },
    { "s3c2440.usb-host", 0x49000000 },
    { "s3c2440.dma", 0x4b000000 },
    { "s3c2440.nand", 0x4e000000 },
    { "s3c2440.camera", 0x4f000000 },
    { "s3c2440.usb-device", 0x52000000 },
    { "s3c2440.i2c", 0x54000000 },
    { "s3c2440.i2s", 0x55000000 },
    { "s3c2440.rtc", 0x57000000 },
    { "s3c2440.adc", 0x58000000 },
    { "s3c2440.spi", 0x59000000 },
    { "s3c2440.sd", 0x5a000000 },
    { "s3c2440.ac97", 0x5b000000 },
};

/* The CPU sleeps until the interrupt controller has a request. */
static void s3c2440_idle(void *opaque, int n, int level)
{
    S3c2440State *s = opaque;

    if (level) {
        cpu_interrupt(CPU(&s->cpu), CPU_INTERRUPT_HALT);
    }
}

static bool realize_block(void *block, hwaddr base, Error **errp)
{
    if (!sysbus_realize(SYS_BUS_DEVICE(block), errp)) {
        return false;
    }
    sysbus_mmio_map(SYS_BUS_DEVICE(block), 0, base);
    return true;
}

static void connect_irq(S3c2440State *s, void *block, int n, int source)
{
    sysbus_connect_irq(SYS_BUS_DEVICE(block), n,
                       qdev_get_gpio_in(DEVICE(&s->intc), source));
}

static void connect_sub_irq(S3c2440State *s, void *block, int n, int source)
{
    sysbus_connect_irq(SYS_BUS_DEVICE(block), n,
                       qdev_get_gpio_in_named(DEVICE(&s->intc), "sub", source));
}

static void connect_clock(S3c2440State *s, void *block, const char *input,
                          const char *output)
{
    qdev_connect_clock_in(DEVICE(block), input,
                          qdev_get_clock_out(DEVICE(&s->clocks), output));
}

static bool realize_uarts(S3c2440State *s, Error **errp)
{
    for (int n = 0; n < S3C2440_NUM_UARTS; n++) {
        qdev_prop_set_chr(DEVICE(&s->uart[n]), "chardev", serial_hd(n));
        if (!realize_block(&s->uart[n], UART_BASE(n), errp)) {
            return false;
        }
        connect_sub_irq(s, &s->uart[n], 0, SUB_IRQ_UART_RX(n));
        connect_sub_irq(s, &s->uart[n], 1, SUB_IRQ_UART_TX(n));
    }
    return true;
}

static void s3c2440_realize(DeviceState *dev, Error **errp)
{
    S3c2440State *s = S3C2440(dev);
    DeviceState *cpu = DEVICE(&s->cpu);

    connect_clock(s, &s->timers, "pclk", "timers");
    connect_clock(s, &s->watchdog, "pclk", "pclk");
    connect_clock(s, &s->lcdc, "clk", "lcd");
    object_property_set_link(OBJECT(&s->lcdc), "memory",
                             OBJECT(get_system_memory()), &error_abort);

    if (!qdev_realize(cpu, NULL, errp) ||
        !memory_region_init_ram(&s->sram, OBJECT(s), "s3c2440.sram", SRAM_SIZE,
                                errp) ||
        !realize_block(&s->intc, INTC_BASE, errp) ||
        !realize_block(&s->clocks, CLOCKS_BASE, errp) ||
        !realize_block(&s->timers, TIMERS_BASE, errp) ||
        !realize_block(&s->watchdog, WATCHDOG_BASE, errp) ||
        !realize_block(&s->gpio, GPIO_BASE, errp) ||
        !realize_block(&s->lcdc, LCDC_BASE, errp) ||
        !realize_uarts(s, errp)) {
        return;
    }

    memory_region_add_subregion(get_system_memory(), SRAM_BASE, &s->sram);

    /* Gaps do not abort: Linux writes a register that only later UARTs have. */
    create_unimplemented_device("s3c2440.reserved", BLOCKS_BASE, BLOCKS_SIZE);
    for (int i = 0; i < ARRAY_SIZE(stubs); i++) {
        create_unimplemented_device(stubs[i].name, stubs[i].base, STUB_SIZE);
    }

    sysbus_connect_irq(SYS_BUS_DEVICE(&s->intc), 0,
                       qdev_get_gpio_in(cpu, ARM_CPU_IRQ));
    sysbus_connect_irq(SYS_BUS_DEVICE(&s->intc), 1,
                       qdev_get_gpio_in(cpu, ARM_CPU_FIQ));
    qdev_connect_gpio_out_named(DEVICE(&s->clocks), "idle", 0,
                                qdev_get_gpio_in_named(dev, "idle", 0));
    for (int n = 0; n < S3C24XX_NUM_TIMERS; n++) {
        connect_irq(s, &s->timers, n, IRQ_TIMER(n));
    }
    connect_sub_irq(s, &s->watchdog, 0, SUB_IRQ_WATCHDOG);
    connect_irq(s, &s->lcdc, 0, IRQ_LCD);
}

static void s3c2440_init(Object *obj)
{
    S3c2440State *s = S3C2440(obj);
    Object *clocks = OBJECT(&s->clocks);

    object_initialize_child(obj, "cpu", &s->cpu, S3C2440_CPU_TYPE);
    object_initialize_child(obj, "intc", &s->intc, TYPE_S3C24XX_INTC);
    object_initialize_child(obj, "clocks", &s->clocks, TYPE_S3C24XX_CLOCKS);
    object_initialize_child(obj, "timers", &s->timers, TYPE_S3C24XX_TIMERS);
    object_initialize_child(obj, "watchdog", &s->watchdog,
                            TYPE_S3C24XX_WATCHDOG);
    object_initialize_child(obj, "gpio", &s->gpio, TYPE_S3C24XX_GPIO);
    object_initialize_child(obj, "lcdc", &s->lcdc, TYPE_S3C24XX_LCD);
    for (int n = 0; n < S3C2440_NUM_UARTS; n++) {
        object_initialize_child(obj, "uart[*]", &s->uart[n], TYPE_S3C24XX_UART);
    }

    qdev_init_gpio_in_named(DEVICE(obj), s3c2440_idle, "idle", 1);
    qdev_alias_clock(DEVICE(clocks), "xtal", DEVICE(obj), "xtal");
    object_property_add_alias(obj, "boot-mpllcon", clocks, "boot-mpllcon");
    object_property_add_alias(obj, "boot-clkdivn", clocks, "boot-clkdivn");
}

static void s3c2440_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "Samsung S3C2440 SoC";
    dc->realize = s3c2440_realize;
    /* It takes the system memory and the serial ports for itself. */
    dc->user_creatable = false;
}

static const TypeInfo s3c2440_types[] = {
    {
        .name = TYPE_S3C2440,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(S3c2440State),
        .instance_align = __alignof__(S3c2440State),
        .instance_init = s3c2440_init,
        .class_init = s3c2440_class_init,
    },
};

DEFINE_TYPES(s3c2440_types)
