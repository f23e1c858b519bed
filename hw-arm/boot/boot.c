/*
 * Tell the format of -kernel from its content, and start it at reset
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "cpu.h"
#include "hw/boards.h"
#include "qapi/error.h"
#include "qapi/visitor.h"
#include "system/reset.h"
#include "system/tcg.h"
#include "image.h"

/* Files that would otherwise be run as raw ARM code. */
static const struct {
    size_t offset;
    const char *magic;
    const char *complaint;
} foreign_formats[] = {
    { 0x38, "ARM\x64", "it is a kernel for another architecture (arm64)" },
    { 0x202, "HdrS", "it is a kernel for another architecture (x86)" },
    { 0, "\xd0\x0d\xfe\xed",
      "it is a device tree or a FIT image; give a device tree with -dtb" },
    { 0, "\x1f\x8b\x08", "it is compressed; unpack it with gunzip" },
};

/* Intel HEX and S-records: a mark, then hexadecimal digits. */
static bool is_hex_text(const BootImage *image)
{
    const size_t shortest_record = 10;

    if (image->size < shortest_record ||
        (image->data[0] != ':' && image->data[0] != 'S')) {
        return false;
    }
    for (size_t i = 1; i < shortest_record; i++) {
        if (!g_ascii_isxdigit(image->data[i])) {
            return false;
        }
    }
    return true;
}

static bool load_raw(BootImage *image, Error **errp)
{
    for (int i = 0; i < ARRAY_SIZE(foreign_formats); i++) {
        size_t offset = foreign_formats[i].offset;
        const char *magic = foreign_formats[i].magic;

        if (image->size >= offset + strlen(magic) &&
            !memcmp(image->data + offset, magic, strlen(magic))) {
            error_setg(errp, "%s", foreign_formats[i].complaint);
            return false;
        }
    }
    if (is_hex_text(image)) {
        error_setg(errp, "it is Intel HEX or S-record text; start it with "
                   "'lcdsim run', or convert it with objcopy");
        return false;
    }
    return boot_place_image(image, image->data, image->size, image->ram_base +
                            (image->is_linux ? LINUX_TEXT_OFFSET : 0), errp);
}

static bool load_image(BootImage *image, Error **errp)
{
    g_autoptr(GMappedFile) file = boot_map_file(image->path, errp);

    if (!file) {
        return false;
    }
    image->data = (uint8_t *)g_mapped_file_get_contents(file);
    image->size = g_mapped_file_get_length(file);

    if (boot_is_elf(image)) {
        return boot_load_elf(image, errp);
    } else if (boot_is_uimage(image)) {
        return boot_load_uimage(image, errp);
    } else if (boot_is_zimage(image)) {
        return boot_load_zimage(image, errp);
    }
    return load_raw(image, errp);
}

static void lcd_boot_reset(void *opaque)
{
    LcdBoot *boot = opaque;

    cpu_reset(CPU(boot->cpu));
    if (boot->loaded) {
        memcpy(boot->cpu->env.regs, boot->args, sizeof(boot->args));
        cpu_set_pc(CPU(boot->cpu), boot->entry);
        if (tcg_enabled()) {
            arm_rebuild_hflags(&boot->cpu->env);
        }
    }
}

bool lcd_boot_load(LcdBoot *boot, MachineState *machine, ARMCPU *cpu,
                   hwaddr ram_base, uint32_t board_id, Error **errp)
{
    ERRP_GUARD();
    BootImage image = {
        .path = machine->kernel_filename,
        .ram_base = ram_base,
        .load_addr = boot->load_addr,
        /* Raw and ELF files do not say, but only Linux takes these. */
        .is_linux = machine->dtb || machine->initrd_filename,
    };

    if (machine->firmware) {
        error_setg(errp, "this board takes no -bios; give the image with "
                   "-kernel");
        return false;
    }
    boot->cpu = cpu;
    qemu_register_reset(lcd_boot_reset, boot);

    if (!image.path) {
        if (boot->load_addr.given || boot->start_addr.given || machine->dtb) {
            error_setg(errp, "load-addr, start-addr and -dtb need an image; "
                       "give one with -kernel");
            return false;
        }
        return true;
    }

    if (!load_image(&image, errp)) {
        error_prepend(errp, "cannot load '%s': ", image.path);
        return false;
    }
    boot->entry = boot->start_addr.given ? boot->start_addr.value : image.entry;
    if (!boot_check_ram(boot->entry, 1, NULL)) {
        error_setg(errp, "cannot start '%s' at 0x%08" PRIx32 ", where this "
                   "board has no RAM; give the right address with start-addr",
                   image.path, boot->entry);
        return false;
    }
    boot->loaded = true;

    if (image.is_linux) {
        boot->args[1] = board_id;
        return boot_load_linux_params(&image, machine, cpu, &boot->args[2],
                                      errp);
    }
    return true;
}

static void get_address(Object *obj, Visitor *v, const char *name,
                        void *offset, Error **errp)
{
    LcdBootAddress *address = (void *)obj + GPOINTER_TO_SIZE(offset);

    visit_type_uint32(v, name, &address->value, errp);
}

static void set_address(Object *obj, Visitor *v, const char *name,
                        void *offset, Error **errp)
{
    LcdBootAddress *address = (void *)obj + GPOINTER_TO_SIZE(offset);

    if (phase_check(PHASE_MACHINE_INITIALIZED)) {
        error_setg(errp, "%s can only be given on the command line", name);
    } else if (visit_type_uint32(v, name, &address->value, errp)) {
        address->given = true;
    }
}

static void add_address_option(ObjectClass *oc, const char *name, size_t offset,
                               const char *description)
{
    object_class_property_add(oc, name, "uint32", get_address, set_address,
                              NULL, GSIZE_TO_POINTER(offset));
    object_class_property_set_description(oc, name, description);
}

void lcd_boot_add_options(ObjectClass *oc, size_t offset)
{
    add_address_option(oc, "load-addr", offset + offsetof(LcdBoot, load_addr),
                       "Where to load a -kernel that is not an ELF file");
    add_address_option(oc, "start-addr", offset + offsetof(LcdBoot, start_addr),
                       "Where to start -kernel, in place of its own entry");
}
