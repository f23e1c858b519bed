/*
 * The parts around the chip on an evaluation kit, and their wires
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/spi.h"
#include "hw/input/push_buttons.h"
#include "hw/irq.h"
#include "hw/net/dm9000.h"
#include "hw/qdev-properties-system.h"
#include "hw/sd/sd.h"
#include "qapi/error.h"
#include "qobject/qlist.h"
#include "system/blockdev.h"
#include "kit.h"

/* The index of each chip's -drive if=mtd. */
enum { MTD_NAND, MTD_DATAFLASH };

DeviceState *at91_kit_pio(AT91MachineState *m, AT91Pin pin)
{
    g_autofree char *name = g_strdup_printf("pio[%d]", pin.bank - 1);

    return at91_soc_block(m->soc, name);
}

static qemu_irq pin_input(AT91MachineState *m, AT91Pin pin)
{
    return pin.bank ? qdev_get_gpio_in(at91_kit_pio(m, pin), pin.number) : NULL;
}

static void connect_pin(AT91MachineState *m, AT91Pin pin, qemu_irq sink)
{
    qdev_connect_gpio_out(at91_kit_pio(m, pin), pin.number, sink);
}

/* Create a part, with the drive @drive if that is not NULL. */
static DeviceState *new_part(AT91MachineState *m, const char *name,
                             const char *type, DriveInfo *drive)
{
    DeviceState *dev = qdev_new(type);

    object_property_add_child(OBJECT(m), name, OBJECT(dev));
    if (drive) {
        qdev_prop_set_drive_err(dev, "drive", blk_by_legacy_dinfo(drive),
                                &error_fatal);
    }
    return dev;
}

static void add_to_chip_select(AT91MachineState *m, DeviceState *dev,
                               unsigned chip_select)
{
    sysbus_realize_and_unref(SYS_BUS_DEVICE(dev), &error_fatal);
    at91_bus_attach(&m->soc->bus, chip_select,
                    sysbus_mmio_get_region(SYS_BUS_DEVICE(dev), 0));
}

static void add_nand(AT91MachineState *m, const AT91Board *board)
{
    DriveInfo *drive = drive_get(IF_MTD, 0, MTD_NAND);
    DeviceState *dev;

    if (!drive) {
        return;
    }
    dev = new_part(m, "nand", TYPE_NAND_FLASH, drive);
    qdev_prop_set_uint8(dev, "ale-bit", board->nand_ale_bit);
    qdev_prop_set_uint8(dev, "cle-bit", board->nand_cle_bit);
    add_to_chip_select(m, dev, AT91_NAND_CHIP_SELECT);
    connect_pin(m, board->nand_enable, qdev_get_gpio_in_named(dev, "nce", 0));
    m->media.nand = NAND_FLASH(dev);
}

static void add_dm9000(AT91MachineState *m, const AT91Board *board)
{
    DeviceState *dev;

    if (!board->dm9000_irq.bank) {
        return;
    }
    dev = new_part(m, "dm9000", TYPE_DM9000, NULL);
    qemu_configure_nic_device(dev, true, NULL);
    add_to_chip_select(m, dev, AT91_ETHERNET_CHIP_SELECT);
    sysbus_connect_irq(SYS_BUS_DEVICE(dev), 0, pin_input(m, board->dm9000_irq));
    qemu_irq_lower(pin_input(m, board->dm9000_irq));
}

/*
 * Some guests select a slave by NPCS and others by GPIO, so the slave sees
 * the pin, and NPCS reaches that through the multiplexer.
 */
static DeviceState *add_spi_slave(AT91MachineState *m, const char *name,
                                  const AT91KitSpiSlave *slave,
                                  DriveInfo *drive)
{
    DeviceState *spi = at91_soc_block(m->soc, "spi[0]");
    DeviceState *dev = new_part(m, name, slave->type, drive);

    qdev_prop_set_uint8(dev, "cs", slave->npcs);
    qdev_realize_and_unref(dev, qdev_get_child_bus(spi, "spi"), &error_fatal);
    qdev_connect_gpio_out_named(spi, "npcs", slave->npcs,
        qdev_get_gpio_in_named(at91_kit_pio(m, slave->select),
                               slave->function == AT91_PIN_PERIPH_A ?
                               "periph-a" : "periph-b", slave->select.number));
    connect_pin(m, slave->select, qdev_get_gpio_in_named(dev, SSI_GPIO_CS, 0));
    return dev;
}

static void add_dataflash(AT91MachineState *m, const AT91Board *board)
{
    DriveInfo *drive = drive_get(IF_MTD, 0, MTD_DATAFLASH);

    if (drive) {
        m->media.dataflash = AT45(add_spi_slave(m, "dataflash",
                                                &board->dataflash, drive));
    }
}

static void add_touch(AT91MachineState *m, const AT91Board *board)
{
    DeviceState *dev;

    if (!board->touch.type) {
        return;
    }
    dev = add_spi_slave(m, "ads7843", &board->touch, NULL);
    qdev_connect_gpio_out_named(dev, "penirq", 0, pin_input(m, board->pen));
    connect_pin(m, board->pen, at91_soc_irq(m->soc, board->pen_id));
}

static void add_sd_card(AT91MachineState *m, const AT91KitSdSlot *slot,
                        unsigned index)
{
    DriveInfo *drive = drive_get(IF_SD, 0, index);
    DeviceState *mci;

    if (!slot->mci || !drive) {
        return;
    }
    mci = at91_soc_block(m->soc, slot->mci);
    qdev_connect_gpio_out_named(mci, "card-detect", 0,
                                pin_input(m, slot->detect));
    qdev_connect_gpio_out_named(mci, "write-protect", 0,
                                pin_input(m, slot->write_protect));
    qdev_realize_and_unref(new_part(m, "sd-card[*]", TYPE_SD_CARD, drive),
                           qdev_get_child_bus(mci, "sd-bus"), &error_fatal);
    if (index == 0) {
        m->media.sd = blk_by_legacy_dinfo(drive);
    }
}

static void add_buttons(AT91MachineState *m, const AT91Board *board)
{
    DeviceState *dev = new_part(m, "buttons", TYPE_PUSH_BUTTONS, NULL);
    QList *keys = qlist_new();
    unsigned count = 0;

    while (count < ARRAY_SIZE(board->buttons) && board->buttons[count].key) {
        qlist_append_int(keys, board->buttons[count++].key);
    }
    qdev_prop_set_array(dev, "keycodes", keys);
    sysbus_realize_and_unref(SYS_BUS_DEVICE(dev), &error_fatal);
    for (unsigned i = 0; i < count; i++) {
        qdev_connect_gpio_out(dev, i, pin_input(m, board->buttons[i].pin));
    }
}

static void add_led(AT91MachineState *m, const AT91KitLed *led)
{
    g_autofree char *pin = at91_pin_name(led->pin);
    g_autofree char *name = g_strconcat("LED ", pin, NULL);
    LEDState *dev = led_create_simple(OBJECT(m), led->polarity,
                                      LED_COLOR_GREEN, name);

    connect_pin(m, led->pin, qdev_get_gpio_in(DEVICE(dev), 0));
}

void at91_kit_add_parts(AT91MachineState *m)
{
    const AT91Board *board = m->kit->board;

    add_nand(m, board);
    add_dataflash(m, board);
    add_dm9000(m, board);
    add_touch(m, board);
    add_buttons(m, board);
    for (unsigned i = 0; i < ARRAY_SIZE(board->sd); i++) {
        add_sd_card(m, &board->sd[i], i);
    }
    for (unsigned i = 0; i < ARRAY_SIZE(board->leds); i++) {
        add_led(m, &board->leds[i]);
    }
    for (unsigned i = 0; i < ARRAY_SIZE(board->low_pins); i++) {
        qemu_irq_lower(pin_input(m, board->low_pins[i]));
    }
}
