/*
 * The memory system of an AT91SAM9: its map
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "exec/address-spaces.h"
#include "hw/misc/unimp.h"
#include "hw/qdev-properties.h"
#include "qapi/error.h"
#include "qobject/qlist.h"
#include "bus.h"

static uint64_t forward_read(MemoryRegion *target, hwaddr offset, unsigned size)
{
    uint64_t value = 0;

    memory_region_dispatch_read(target, offset % memory_region_size(target),
                                &value, size_memop(size) | MO_LE,
                                MEMTXATTRS_UNSPECIFIED);
    return value;
}

static void forward_write(MemoryRegion *target, hwaddr offset, uint64_t value,
                          unsigned size)
{
    memory_region_dispatch_write(target, offset % memory_region_size(target),
                                 value, size_memop(size) | MO_LE,
                                 MEMTXATTRS_UNSPECIFIED);
}

static void apply_remap(AT91BusState *s)
{
    memory_region_transaction_begin();
    memory_region_set_enabled(&s->sram_at_zero, s->remapped);
    memory_region_set_enabled(&s->rom_at_zero, !s->remapped);
    memory_region_transaction_commit();
}

static void at91_bus_update(AT91BusState *s)
{
    ScanoutBusConfig bus;

    /* First, so that the bursts that are owed still see the old map. */
    at91_bus_describe(s, &bus);
    scanout_device_set_bus(s->lcdc, &bus);

    s->remapped = at91_matrix_is_remapped(&s->chip->family->matrix,
                                          s->matrix.file->regs);
    apply_remap(s);
}

static uint64_t controller_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91Controller *controller = opaque;

    return forward_read(&controller->file->iomem, offset, size);
}

static void controller_write(void *opaque, hwaddr offset, uint64_t value,
                             unsigned size)
{
    AT91Controller *controller = opaque;

    forward_write(&controller->file->iomem, offset, value, size);
    at91_bus_update(controller->bus);
}

static const MemoryRegionOps controller_ops = {
    .read = controller_read,
    .write = controller_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 1,
    .valid.max_access_size = 4,
};

static void hold_port(AT91ChipSelect *cs, unsigned size, bool is_write)
{
    const uint32_t *smc = cs->bus->ports[cs->port].smc.file->regs;

    scanout_device_hold_bus(cs->bus->lcdc, cs->port,
                            at91_smc_cycles(smc, cs->number, size, is_write));
}

static uint64_t chip_select_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91ChipSelect *cs = opaque;

    hold_port(cs, size, false);
    /* Guess: an empty chip select reads as zero, and does not abort. */
    return cs->part ? forward_read(cs->part, offset, size) : 0;
}

static void chip_select_write(void *opaque, hwaddr offset, uint64_t value,
                              unsigned size)
{
    AT91ChipSelect *cs = opaque;

    hold_port(cs, size, true);
    if (cs->part) {
        forward_write(cs->part, offset, value, size);
    }
}

static const MemoryRegionOps chip_select_ops = {
    .read = chip_select_read,
    .write = chip_select_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 1,
    .valid.max_access_size = 4,
};

void at91_bus_attach(AT91BusState *s, unsigned chip_select, MemoryRegion *part)
{
    s->ports[0].banks[chip_select].part = part;
}

static void add_controller(AT91BusState *s, AT91Controller *controller,
                           const char *name, hwaddr base,
                           const uint32_t preset[AT91_CONTROLLER_REGS])
{
    g_autofree char *child = g_strconcat(name, "[*]", NULL);
    DeviceState *file = qdev_new(TYPE_AT91_REGFILE);
    QList *values = qlist_new();

    for (unsigned i = 0; i < AT91_CONTROLLER_REGS; i++) {
        qlist_append_int(values, preset[i]);
    }
    object_property_add_child(OBJECT(s), child, OBJECT(file));
    qdev_prop_set_string(file, "name", name);
    qdev_prop_set_uint32(file, "size", AT91_CONTROLLER_REGS * 4);
    qdev_prop_set_array(file, "reset-values", values);
    sysbus_realize_and_unref(SYS_BUS_DEVICE(file), &error_abort);

    controller->bus = s;
    controller->file = AT91_REGFILE(file);
    memory_region_init_io(&controller->front, OBJECT(s), &controller_ops,
                          controller, name, AT91_CONTROLLER_REGS * 4);
    memory_region_add_subregion(get_system_memory(), base, &controller->front);
}

static void add_chip_select(AT91BusState *s, unsigned port, unsigned number)
{
    const AT91Port *info = &s->chip->family->ports[port];
    AT91ChipSelect *cs = &s->ports[port].banks[number];
    g_autofree char *name = g_strdup_printf("ebi%u.cs%u", port, number);

    cs->bus = s;
    cs->port = port;
    cs->number = number;
    memory_region_init_io(&cs->front, OBJECT(s), &chip_select_ops, cs, name,
                          AT91_BANK_SIZE);
    /* Below any RAM that the board has there. */
    memory_region_add_subregion_overlap(get_system_memory(),
                                        at91_bank_base(info, number),
                                        &cs->front, -1);
}

static void add_port(AT91BusState *s, unsigned number)
{
    const AT91Port *port = &s->chip->family->ports[number];
    hwaddr dram_base = at91_bank_base(port, port->dram_bank);
    uint32_t dram[AT91_CONTROLLER_REGS] = { };
    uint32_t smc[AT91_CONTROLLER_REGS] = { };

    for (unsigned i = 0; i < ARRAY_SIZE(s->config->rams); i++) {
        if (s->config->rams[i].base == dram_base) {
            at91_dram_preset(port->dram_kind, &s->config->rams[i],
                             s->config->mck_hz, dram);
        }
    }
    add_controller(s, &s->ports[number].dram,
                   port->dram_kind == AT91_SDRAMC ? "sdramc" : "ddrsdrc",
                   port->dram_controller, dram);
    if (port->smc) {
        at91_smc_preset(smc);
        add_controller(s, &s->ports[number].smc, "smc", port->smc, smc);
    }
    for (unsigned bank = 0; bank < port->banks; bank++) {
        if (bank == port->dram_bank) {
            create_unimplemented_device("absent-ram", dram_base,
                                        AT91_BANK_SIZE);
        } else {
            add_chip_select(s, number, bank);
        }
    }
}

/* A RAM ignores the upper address lines, so it repeats over its bank. */
static void add_ram(AT91BusState *s, const AT91Memory *ram)
{
    memory_region_add_subregion(get_system_memory(), ram->base, ram->region);
    for (hwaddr at = ram->size; at < AT91_BANK_SIZE; at += ram->size) {
        MemoryRegion *mirror = g_new(MemoryRegion, 1);

        memory_region_init_alias(mirror, OBJECT(s), "ram-mirror", ram->region,
                                 0, ram->size);
        memory_region_add_subregion(get_system_memory(), ram->base + at,
                                    mirror);
    }
}

static void add_at_zero(AT91BusState *s, MemoryRegion *alias,
                        MemoryRegion *memory)
{
    memory_region_init_alias(alias, OBJECT(s), "boot-window", memory, 0,
                             memory_region_size(memory));
    memory_region_add_subregion(get_system_memory(), 0, alias);
}

static bool add_internal_memories(AT91BusState *s, Error **errp)
{
    const AT91Sram *second = &s->chip->family->second_sram;
    MemoryRegion *system = get_system_memory();

    if (!memory_region_init_ram(&s->sram, OBJECT(s), "at91.sram",
                                s->chip->sram_size, errp) ||
        !memory_region_init_rom(&s->rom, OBJECT(s), "at91.rom",
                                s->chip->rom.size, errp)) {
        return false;
    }
    memory_region_add_subregion(system, AT91_SRAM_BASE, &s->sram);
    memory_region_add_subregion(system, AT91_ROM_BASE, &s->rom);
    add_at_zero(s, &s->sram_at_zero, &s->sram);
    add_at_zero(s, &s->rom_at_zero, &s->rom);

    if (second->size) {
        if (!memory_region_init_ram(&s->second_sram, OBJECT(s), "at91.sram1",
                                    second->size, errp)) {
            return false;
        }
        memory_region_add_subregion(system, second->base, &s->second_sram);
    }
    return true;
}

static void at91_bus_realize(DeviceState *dev, Error **errp)
{
    AT91BusState *s = AT91_BUS(dev);
    const AT91Family *family = s->chip->family;
    uint32_t matrix[AT91_CONTROLLER_REGS] = { };

    if (!add_internal_memories(s, errp)) {
        return;
    }
    at91_matrix_preset(&family->matrix, matrix);
    add_controller(s, &s->matrix, "matrix", family->matrix.base, matrix);
    for (unsigned i = 0; i < AT91_MAX_PORTS && family->ports[i].banks; i++) {
        add_port(s, i);
    }
    for (unsigned i = 0; i < ARRAY_SIZE(s->config->rams); i++) {
        if (s->config->rams[i].size) {
            add_ram(s, &s->config->rams[i]);
        }
    }

    /* Images are checked against the map before the first reset. */
    s->remapped = at91_matrix_is_remapped(&family->matrix, matrix);
    apply_remap(s);
}

/* Not at the exit: images are copied to memory before that. */
static void at91_bus_reset_hold(Object *obj, ResetType type)
{
    at91_bus_update(AT91_BUS(obj));
}

static int at91_bus_post_load(void *opaque, int version_id)
{
    apply_remap(opaque);
    return 0;
}

static const VMStateDescription vmstate_at91_bus = {
    .name = TYPE_AT91_BUS,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = at91_bus_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_BOOL(remapped, AT91BusState),
        VMSTATE_END_OF_LIST()
    },
};

static void at91_bus_class_init(ObjectClass *oc, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(oc);

    dc->realize = at91_bus_realize;
    dc->vmsd = &vmstate_at91_bus;
    dc->user_creatable = false;
    RESETTABLE_CLASS(oc)->phases.hold = at91_bus_reset_hold;
}

static const TypeInfo at91_bus_types[] = {
    {
        .name = TYPE_AT91_BUS,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91BusState),
        .class_init = at91_bus_class_init,
    },
};

DEFINE_TYPES(at91_bus_types)
