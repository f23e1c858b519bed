/*
 * The QEMU machine of an AT91SAM9 evaluation kit, and its options
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/qdev-clock.h"
#include "qapi/error.h"
#include "qapi/visitor.h"
#include "qemu/cutils.h"
#include "system/blockdev.h"
#include "system/reset.h"
#include "system/runstate.h"
#include "clock_plan.h"
#include "kit.h"

#define MIN_RAM_SIZE (2 * MiB)

typedef struct NumberOption {
    const char *name;
    const char *description;
    size_t offset;
    uint32_t min, max;
    const char *unit;
} NumberOption;

static const NumberOption number_options[] = {
    { "crystal", "Frequency of the main crystal, in Hz",
      offsetof(AT91MachineState, crystal_hz), 3000000, 50000000, "Hz" },
    { "mck", "Master clock that the boot loader leaves, in Hz",
      offsetof(AT91MachineState, mck_hz), 1000000, 200000000, "Hz" },
    { "ram-width", "Data bus of the main RAM: 16 or 32 bits",
      offsetof(AT91MachineState, ram_width), 16, 32, "bits" },
};

static bool check_ram(const AT91MachineState *m, const AT91Memory *ram,
                      Error **errp)
{
    uint64_t size = MACHINE(m)->ram_size;
    unsigned max_width = m->kit->board->ram.width;

    if (!is_power_of_2(size) || size < MIN_RAM_SIZE || size > AT91_BANK_SIZE) {
        g_autofree char *text = size_to_str(size);

        error_setg(errp, "the board cannot have %s of RAM; give -m a power of "
                   "two from 2M to 256M", text);
        return false;
    }
    if (ram->width != 16 && ram->width != max_width) {
        error_setg(errp, "ram-width must be %s on this board",
                   max_width == 32 ? "16 or 32" : "16");
        return false;
    }
    return true;
}

static AT91ClockPlan plan_clocks(const AT91MachineState *m)
{
    AT91ClockPlan plan = {
        .tree = &m->kit->chip->family->clocks,
        .crystal_hz = m->kit->board->crystal_hz,
        .pllar = m->kit->pllar,
    };

    if (m->crystal_hz || m->mck_hz) {
        uint32_t mck_hz = m->mck_hz ?: at91_clock_plan_mck_hz(&plan);

        plan.crystal_hz = m->crystal_hz ?: plan.crystal_hz;
        at91_clock_plan_tune(&plan, mck_hz, !m->crystal_hz);
    }
    return plan;
}

static void connect_crystal(AT91MachineState *m, const char *name, uint32_t hz)
{
    Clock *clock = clock_new(OBJECT(m), name);

    clock_set_hz(clock, hz);
    qdev_connect_clock_in(DEVICE(m->soc), name, clock);
}

static bool boots_from_a_medium(const MachineState *machine)
{
    return !machine->kernel_filename &&
           (drive_get_max_bus(IF_MTD) >= 0 || drive_get(IF_SD, 0, 0));
}

static void create_soc(AT91MachineState *m)
{
    MachineState *machine = MACHINE(m);
    const AT91Kit *kit = m->kit;
    AT91ClockPlan clocks = plan_clocks(m);
    AT91Memory *ram;

    m->soc = AT91_SOC(qdev_new(TYPE_AT91_SOC));
    object_property_add_child(OBJECT(m), "soc", OBJECT(m->soc));
    m->soc->config = (AT91SocConfig) {
        .chip = m->engineering_sample ? kit->engineering_sample : kit->chip,
        .pllar = clocks.pllar,
        .watchdog_off = !boots_from_a_medium(machine),
        .bus.mck_hz = at91_clock_plan_mck_hz(&clocks),
        .bus.rams = { kit->board->ram, kit->board->second_ram },
    };

    ram = m->soc->config.bus.rams;
    ram[0].region = machine->ram;
    ram[0].size = machine->ram_size;
    ram[0].width = m->ram_width ?: ram[0].width;
    check_ram(m, &ram[0], &error_fatal);
    if (ram[1].size) {
        memory_region_init_ram(&m->second_ram, NULL, "at91.second-ram",
                               ram[1].size, &error_fatal);
        ram[1].region = &m->second_ram;
    }

    connect_crystal(m, "xtal", clocks.crystal_hz);
    connect_crystal(m, "slck", AT91_SLOW_CLOCK_HZ);
    sysbus_realize_and_unref(SYS_BUS_DEVICE(m->soc), &error_fatal);
}

static void at91_machine_init(MachineState *machine)
{
    AT91MachineState *m = AT91_MACHINE(machine);

    m->kit = AT91_MACHINE_GET_CLASS(m)->kit;
    create_soc(m);
    at91_kit_add_parts(m);
    lcd_machine_connect(LCD_MACHINE(m), m->soc->bus.lcdc);
    at91_boot_rom_install();
    lcd_boot_load(&m->boot, machine, &m->soc->cpu, m->kit->board->ram.base,
                  m->kit->linux_id, &error_fatal);
}

static void at91_machine_reset(MachineState *machine, ResetType type)
{
    AT91MachineState *m = AT91_MACHINE(machine);
    CPUState *cpu = CPU(&m->soc->cpu);

    qemu_devices_reset(type);

    if (type == RESET_TYPE_SNAPSHOT_LOAD ||
        runstate_check(RUN_STATE_INMIGRATE)) {
        return;
    }
    /* "-device loader" may have pointed the processor somewhere, too. */
    if (!machine->kernel_filename && !cpu->cc->get_pc(cpu)) {
        at91_boot_rom_run(&m->soc->config.chip->rom, &m->media, cpu);
    }
}

static bool check_not_started(const char *option, Error **errp)
{
    if (phase_check(PHASE_MACHINE_INITIALIZED)) {
        error_setg(errp, "%s can only be given on the command line", option);
        return false;
    }
    return true;
}

static void get_number(Object *obj, Visitor *v, const char *name, void *opaque,
                       Error **errp)
{
    const NumberOption *option = opaque;

    visit_type_uint32(v, name, (void *)obj + option->offset, errp);
}

static void set_number(Object *obj, Visitor *v, const char *name, void *opaque,
                       Error **errp)
{
    const NumberOption *option = opaque;
    uint32_t *field = (void *)obj + option->offset;
    uint32_t value;

    if (!check_not_started(name, errp)) {
        return;
    }
    if (!visit_type_uint32(v, name, &value, NULL) ||
        value < option->min || value > option->max) {
        error_setg(errp, "%s must be a plain number of %s, from %" PRIu32
                   " to %" PRIu32, name, option->unit, option->min,
                   option->max);
        return;
    }
    *field = value;
}

static bool get_engineering_sample(Object *obj, Error **errp)
{
    return AT91_MACHINE(obj)->engineering_sample;
}

static void set_engineering_sample(Object *obj, bool value, Error **errp)
{
    if (check_not_started("engineering-sample", errp)) {
        AT91_MACHINE(obj)->engineering_sample = value;
    }
}

static void at91_machine_class_init(ObjectClass *oc, void *data)
{
    static const char *const cpu_types[] = {
        ARM_CPU_TYPE_NAME("arm926"), NULL
    };
    MachineClass *mc = MACHINE_CLASS(oc);

    mc->init = at91_machine_init;
    mc->reset = at91_machine_reset;
    mc->default_cpu_type = cpu_types[0];
    mc->valid_cpu_types = cpu_types;
    mc->default_ram_id = "at91.ram";
    mc->no_cdrom = true;
    mc->no_floppy = true;
    mc->no_parallel = true;

    lcd_boot_add_options(oc, offsetof(AT91MachineState, boot));
    for (int i = 0; i < ARRAY_SIZE(number_options); i++) {
        const NumberOption *option = &number_options[i];

        object_class_property_add(oc, option->name, "uint32", get_number,
                                  set_number, NULL, (void *)option);
        object_class_property_set_description(oc, option->name,
                                              option->description);
    }
}

static void at91_kit_class_init(ObjectClass *oc, void *data)
{
    MachineClass *mc = MACHINE_CLASS(oc);
    const AT91Kit *kit = data;

    AT91_MACHINE_CLASS(oc)->kit = kit;
    mc->desc = kit->description;
    mc->default_ram_size = kit->board->ram.size;
    mc->is_default = kit == at91_kits;
    at91_kit_lcd_class_init(LCD_MACHINE_CLASS(oc), kit);

    if (kit->engineering_sample) {
        object_class_property_add_bool(oc, "engineering-sample",
                                       get_engineering_sample,
                                       set_engineering_sample);
        object_class_property_set_description(oc, "engineering-sample",
            "Fit an early chip, which has the older dot clock divider");
    }
}

static void at91_machine_register_types(void)
{
    static const TypeInfo base = {
        .name = TYPE_AT91_MACHINE,
        .parent = TYPE_LCD_MACHINE,
        .abstract = true,
        .instance_size = sizeof(AT91MachineState),
        .class_size = sizeof(AT91MachineClass),
        .class_init = at91_machine_class_init,
    };

    type_register_static(&base);
    for (const AT91Kit *kit = at91_kits; kit->name; kit++) {
        g_autofree char *name = g_strconcat(kit->name, TYPE_MACHINE_SUFFIX,
                                            NULL);
        const TypeInfo info = {
            .name = name,
            .parent = TYPE_AT91_MACHINE,
            .class_init = at91_kit_class_init,
            .class_data = (void *)kit,
        };

        type_register_static(&info);
    }
}

type_init(at91_machine_register_types)
