/*
 * FriendlyARM mini2440: an S3C2440 with SDRAM and a 3.5 inch TFT
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/error-report.h"
#include "qemu/units.h"
#include "exec/address-spaces.h"
#include "hw/arm/lcd_boot.h"
#include "hw/arm/lcd_machine.h"
#include "hw/misc/unimp.h"
#include "hw/qdev-clock.h"
#include "hw/qdev-properties.h"
#include "system/qtest.h"
#include "soc.h"

#define TYPE_MINI2440_MACHINE MACHINE_TYPE_NAME("mini2440")
OBJECT_DECLARE_SIMPLE_TYPE(Mini2440State, MINI2440_MACHINE)

struct Mini2440State {
    LcdMachineState parent_obj;

    S3c2440State *soc;
    LcdBoot boot;
};

#define LINUX_BOARD_ID  1999
#define CRYSTAL_HZ      12000000
#define SDRAM_SIZE      (64 * MiB)
#define DM9000_BASE     0x20000000

/* FCLK 405 MHz, HCLK a quarter of that, and PCLK an eighth. */
#define BOOT_MPLLCON    0x7f021
#define BOOT_CLKDIVN    5

/*
 * Two 16-bit chips side by side.  Guess: their timing at 100 MHz, with a CAS
 * latency of 3 and a refresh every 7.8 us, whatever the memory controller is
 * told; and the display outranks the CPU on the bus.
 */
static const ScanoutBusConfig mini2440_bus = {
    .window[0] = {
        .base = S3C2440_SDRAM_BASE,
        .size = SDRAM_SIZE,
        .latency = 3,
        .word_cycles = 1,
        .row_shift = 11,
        .bank_shift = 24,
        .precharge = 2,
        .activate = 2,
    },
    .slave[0] = {
        .refresh = { .period = 790, .length = 7 },
        .default_master = SCANOUT_MASTER_NONE,
        .display_first = 1,
    },
};

static char *mini2440_unrouted_pins(LcdMachineState *machine)
{
    return s3c2440_unrouted_lcd_pins(MINI2440_MACHINE(machine)->soc);
}

static char *mini2440_panel_unpowered(LcdMachineState *machine)
{
    return s3c2440_lcd_power_pin_low(MINI2440_MACHINE(machine)->soc);
}

static void mini2440_init(MachineState *machine)
{
    Mini2440State *s = MINI2440_MACHINE(machine);
    ScanoutDevice *lcdc;
    DeviceState *soc;
    Clock *crystal;

    if (machine->ram_size != SDRAM_SIZE) {
        error_report("the mini2440 has 64 MiB of RAM; leave out -m");
        exit(EXIT_FAILURE);
    }
    if (object_property_get_bool(OBJECT(machine), "backlight", &error_abort)) {
        error_report("the S3C2440 has no contrast PWM to dim the panel by; "
                     "leave out backlight=on");
        exit(EXIT_FAILURE);
    }
    memory_region_add_subregion(get_system_memory(), S3C2440_SDRAM_BASE,
                                machine->ram);
    create_unimplemented_device("mini2440.dm9000", DM9000_BASE, 4 * KiB);

    crystal = clock_new(OBJECT(machine), "crystal");
    clock_set_hz(crystal, CRYSTAL_HZ);

    soc = qdev_new(TYPE_S3C2440);
    s->soc = S3C2440(soc);
    object_property_add_child(OBJECT(machine), "soc", OBJECT(soc));
    qdev_connect_clock_in(soc, "xtal", crystal);
    qdev_prop_set_uint32(soc, "boot-mpllcon", BOOT_MPLLCON);
    qdev_prop_set_uint32(soc, "boot-clkdivn", BOOT_CLKDIVN);
    sysbus_realize_and_unref(SYS_BUS_DEVICE(soc), &error_fatal);

    lcdc = SCANOUT_DEVICE(&s->soc->lcdc);
    scanout_device_set_bus(lcdc, &mini2440_bus);
    lcd_machine_connect(LCD_MACHINE(machine), lcdc);
    lcd_boot_load(&s->boot, machine, &s->soc->cpu, S3C2440_SDRAM_BASE,
                  LINUX_BOARD_ID, &error_fatal);
    if (!machine->kernel_filename && !qtest_enabled()) {
        warn_report("the mini2440 has no flash to boot from; give an image "
                    "with -kernel");
    }
}

static void mini2440_class_init(ObjectClass *oc, void *data)
{
    static const char *const valid_cpu_types[] = { S3C2440_CPU_TYPE, NULL };
    MachineClass *mc = MACHINE_CLASS(oc);
    LcdMachineClass *lmc = LCD_MACHINE_CLASS(oc);

    mc->desc = "FriendlyARM mini2440 (S3C2440, ARM920T)";
    mc->init = mini2440_init;
    mc->default_cpu_type = S3C2440_CPU_TYPE;
    mc->valid_cpu_types = valid_cpu_types;
    mc->default_ram_id = "mini2440.sdram";
    mc->default_ram_size = SDRAM_SIZE;

    lmc->panel = "nec-nl2432hc22";
    lmc->wiring = "rgb888";
    lmc->unrouted_pins = mini2440_unrouted_pins;
    lmc->panel_unpowered = mini2440_panel_unpowered;
    lcd_boot_add_options(oc, offsetof(Mini2440State, boot));
}

static const TypeInfo mini2440_types[] = {
    {
        .name = TYPE_MINI2440_MACHINE,
        .parent = TYPE_LCD_MACHINE,
        .instance_size = sizeof(Mini2440State),
        .class_init = mini2440_class_init,
    },
};

DEFINE_TYPES(mini2440_types)
