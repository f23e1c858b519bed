/*
 * Turn the rows of a chip's table into peripherals
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "exec/address-spaces.h"
#include "hw/at91/dmac.h"
#include "hw/at91/macb.h"
#include "hw/at91/mci.h"
#include "hw/at91/pio.h"
#include "hw/at91/pit.h"
#include "hw/at91/regfile.h"
#include "hw/at91/rstc.h"
#include "hw/at91/rtc.h"
#include "hw/at91/rtt.h"
#include "hw/at91/shdwc.h"
#include "hw/at91/spi.h"
#include "hw/at91/tc.h"
#include "hw/at91/tsadcc.h"
#include "hw/at91/usart.h"
#include "hw/at91/wdt.h"
#include "hw/display/at91_lcdc.h"
#include "hw/misc/unimp.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties-system.h"
#include "hw/usb/hcd-ehci.h"
#include "hw/usb/hcd-ohci.h"
#include "qapi/error.h"
#include "qobject/qlist.h"
#include "system/system.h"
#include "soc.h"

#define CONSOLE_BAUD 115200
#define USB_PORTS 2

/* The 32768 Hz crystal is on, and selected. */
#define PRESET_SCKCR 0x0a

typedef void BlockHook(AT91SocState *s, const AT91Block *block,
                       DeviceState *dev);

typedef struct BlockRecipe {
    const char *type;
    const char *clock;          /* its input for the peripheral clock */
    bool slow_clock;
    bool bus_master;
    BlockHook *configure;       /* before it is realized */
    BlockHook *connect;         /* after */
} BlockRecipe;

static Clock *peripheral_clock(AT91SocState *s, unsigned id)
{
    /* The system controller's clock has no gate. */
    return id == AT91_ID_SYSTEM ? s->pmc.mck : s->pmc.periph[id];
}

static void configure_unimplemented(AT91SocState *s, const AT91Block *block,
                                    DeviceState *dev)
{
    qdev_prop_set_string(dev, "name", block->name);
    qdev_prop_set_uint64(dev, "size", block->param);
}

static void configure_backup_regs(AT91SocState *s, const AT91Block *block,
                                  DeviceState *dev)
{
    qdev_prop_set_string(dev, "name", block->name);
    qdev_prop_set_uint32(dev, "size", block->param);
    qdev_prop_set_bit(dev, "backup", true);
}

static void configure_sckcr(AT91SocState *s, const AT91Block *block,
                            DeviceState *dev)
{
    QList *values = qlist_new();

    configure_backup_regs(s, block, dev);
    qlist_append_int(values, PRESET_SCKCR);
    qdev_prop_set_array(dev, "reset-values", values);
}

static void configure_wdt(AT91SocState *s, const AT91Block *block,
                          DeviceState *dev)
{
    qdev_prop_set_bit(dev, "preset-disabled", s->config.watchdog_off);
}

static void connect_wdt(AT91SocState *s, const AT91Block *block,
                        DeviceState *dev)
{
    qdev_connect_gpio_out_named(dev, "fault", 0,
        qdev_get_gpio_in_named(at91_soc_block(s, "rstc"), "wdt-fault", 0));
}

static void configure_usart(AT91SocState *s, const AT91Block *block,
                            DeviceState *dev)
{
    qdev_prop_set_chr(dev, "chardev", serial_hd(block->param));
}

static void configure_dbgu(AT91SocState *s, const AT91Block *block,
                           DeviceState *dev)
{
    uint32_t divisor = (s->config.bus.mck_hz / CONSOLE_BAUD + 8) / 16;

    configure_usart(s, block, dev);
    qdev_prop_set_uint32(dev, "cidr", s->config.chip->cidr);
    qdev_prop_set_uint32(dev, "exid", s->config.chip->exid);
    qdev_prop_set_uint16(dev, "preset-brgr", MAX(divisor, 1));
}

static unsigned channel_id(const AT91Block *block, unsigned channel)
{
    return block->id + channel * block->param;
}

static void configure_tc(AT91SocState *s, const AT91Block *block,
                         DeviceState *dev)
{
    for (unsigned i = 0; i < AT91_TC_CHANNELS; i++) {
        g_autofree char *name = g_strdup_printf("clk[%u]", i);

        qdev_connect_clock_in(dev, name,
                              peripheral_clock(s, channel_id(block, i)));
    }
}

static void connect_tc(AT91SocState *s, const AT91Block *block,
                       DeviceState *dev)
{
    /* Channel 0 is connected as any block's interrupt is. */
    for (unsigned i = 1; i < AT91_TC_CHANNELS; i++) {
        sysbus_connect_irq(SYS_BUS_DEVICE(dev), i,
                           at91_soc_irq(s, channel_id(block, i)));
    }
}

static void configure_channels(AT91SocState *s, const AT91Block *block,
                               DeviceState *dev)
{
    qdev_prop_set_uint8(dev, "channels", block->param);
}

static void configure_mci(AT91SocState *s, const AT91Block *block,
                          DeviceState *dev)
{
    qdev_prop_set_uint32(dev, "version", block->kind == AT91_BLOCK_HSMCI ?
                         AT91_MCI_VERSION_HSMCI : AT91_MCI_VERSION_PDC);
}

static void connect_hsmci(AT91SocState *s, const AT91Block *block,
                          DeviceState *dev)
{
    qdev_connect_gpio_out_named(dev, "dma-request", 0,
        qdev_get_gpio_in_named(at91_soc_block(s, "dmac"), "request",
                               block->param));
}

static void configure_macb(AT91SocState *s, const AT91Block *block,
                           DeviceState *dev)
{
    qemu_configure_nic_device(dev, true, "macb");
}

static void configure_ehci(AT91SocState *s, const AT91Block *block,
                           DeviceState *dev)
{
    qdev_prop_set_bit(dev, "companion-enable", true);
}

static void configure_ohci(AT91SocState *s, const AT91Block *block,
                           DeviceState *dev)
{
    DeviceState *ehci = at91_soc_block(s, "ehci");

    qdev_prop_set_uint32(dev, "num-ports", USB_PORTS);
    if (ehci) {
        qdev_prop_set_string(dev, "masterbus",
                             BUS(&SYS_BUS_EHCI(ehci)->ehci.bus)->name);
    }
}

static void configure_lcdc(AT91SocState *s, const AT91Block *block,
                           DeviceState *dev)
{
    qdev_prop_set_string(dev, "variant", s->config.chip->lcdc_variant);
    qdev_connect_clock_in(dev, "clk", block->param ?
                          s->pmc.system[block->param] :
                          peripheral_clock(s, block->id));
}

static const BlockRecipe recipes[] = {
    [AT91_BLOCK_UNIMPLEMENTED] = { TYPE_UNIMPLEMENTED_DEVICE,
                                   .configure = configure_unimplemented },
    [AT91_BLOCK_BACKUP_REGS] = { TYPE_AT91_REGFILE,
                                 .configure = configure_backup_regs },
    [AT91_BLOCK_SCKCR] = { TYPE_AT91_REGFILE, .configure = configure_sckcr },
    [AT91_BLOCK_RSTC] = { TYPE_AT91_RSTC },
    [AT91_BLOCK_SHDWC] = { TYPE_AT91_SHDWC },
    [AT91_BLOCK_WDT] = { TYPE_AT91_WDT, .slow_clock = true,
                         .configure = configure_wdt, .connect = connect_wdt },
    [AT91_BLOCK_PIT] = { TYPE_AT91_PIT, .clock = "mck" },
    [AT91_BLOCK_RTT] = { TYPE_AT91_RTT, .slow_clock = true },
    [AT91_BLOCK_RTC] = { TYPE_AT91_RTC, .slow_clock = true },
    [AT91_BLOCK_PIO] = { TYPE_AT91_PIO },
    [AT91_BLOCK_DBGU] = { TYPE_AT91_DBGU, .clock = "clk", .bus_master = true,
                          .configure = configure_dbgu },
    [AT91_BLOCK_USART] = { TYPE_AT91_USART, .clock = "clk", .bus_master = true,
                           .configure = configure_usart },
    [AT91_BLOCK_TC] = { TYPE_AT91_TC, .slow_clock = true,
                        .configure = configure_tc, .connect = connect_tc },
    [AT91_BLOCK_SPI] = { TYPE_AT91_SPI, .clock = "clk", .bus_master = true },
    [AT91_BLOCK_DMAC] = { TYPE_AT91_DMAC, .bus_master = true,
                          .configure = configure_channels },
    [AT91_BLOCK_MCI] = { TYPE_AT91_MCI, .bus_master = true,
                         .configure = configure_mci },
    [AT91_BLOCK_HSMCI] = { TYPE_AT91_MCI, .bus_master = true,
                           .configure = configure_mci,
                           .connect = connect_hsmci },
    [AT91_BLOCK_MACB] = { TYPE_AT91_MACB, .bus_master = true,
                          .configure = configure_macb },
    [AT91_BLOCK_TSADCC] = { TYPE_AT91_TSADCC, .clock = "clk",
                            .configure = configure_channels },
    [AT91_BLOCK_EHCI] = { TYPE_PLATFORM_EHCI, .configure = configure_ehci },
    [AT91_BLOCK_OHCI] = { TYPE_SYSBUS_OHCI, .configure = configure_ohci },
    [AT91_BLOCK_LCDC] = { TYPE_AT91_LCDC, .bus_master = true,
                          .configure = configure_lcdc },
};

static bool add_block(AT91SocState *s, const AT91Block *block, Error **errp)
{
    const BlockRecipe *recipe = &recipes[block->kind];
    DeviceState *dev = qdev_new(recipe->type);

    object_property_add_child(OBJECT(s), block->name, OBJECT(dev));
    if (recipe->clock) {
        qdev_connect_clock_in(dev, recipe->clock,
                              peripheral_clock(s, block->id));
    }
    if (recipe->slow_clock) {
        qdev_connect_clock_in(dev, "slck", s->slck);
    }
    if (recipe->bus_master) {
        object_property_set_link(OBJECT(dev), "memory",
                                 OBJECT(get_system_memory()), &error_abort);
    }
    if (recipe->configure) {
        recipe->configure(s, block, dev);
    }
    if (!sysbus_realize_and_unref(SYS_BUS_DEVICE(dev), errp)) {
        return false;
    }

    sysbus_mmio_map(SYS_BUS_DEVICE(dev), 0, block->base);
    if (block->id) {
        sysbus_connect_irq(SYS_BUS_DEVICE(dev), 0, at91_soc_irq(s, block->id));
    }
    if (recipe->connect) {
        recipe->connect(s, block, dev);
    }
    return true;
}

bool at91_soc_add_blocks(AT91SocState *s, const AT91Block *blocks, Error **errp)
{
    for (; blocks->name; blocks++) {
        if (!add_block(s, blocks, errp)) {
            return false;
        }
    }
    return true;
}
