/*
 * The base of every board with an LCD controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "hw/arm/lcd_machine.h"
#include "hw/display/lcd_panel.h"

/* Each is a child of the machine, named after its type. */
static const char *const observer_types[] = {
    TYPE_LCD_PANEL,
    "lcd-bus-stress",
    "lcd-findings",
    "lcd-waveform",
    "lcd-run-control",
};

static void get_option(Object *obj, Visitor *v, const char *name, void *type,
                       Error **errp)
{
    object_property_get(object_resolve_path_component(obj, type), name, v,
                        errp);
}

static void set_option(Object *obj, Visitor *v, const char *name, void *type,
                       Error **errp)
{
    object_property_set(object_resolve_path_component(obj, type), name, v,
                        errp);
}

static Object *resolve_panel(Object *obj, void *type, const char *part)
{
    return object_resolve_path_component(obj, type);
}

static void add_options(ObjectClass *oc, const char *type)
{
    ObjectProperty *property;
    GHashTableIter iter;

    /* The class's own properties, not those of every device. */
    g_hash_table_iter_init(&iter, object_class_by_name(type)->properties);
    while (g_hash_table_iter_next(&iter, NULL, (void **)&property)) {
        ObjectProperty *option;

        if (!property->set) {
            continue;
        }
        option = object_class_property_add(oc, property->name, property->type,
                                           property->get ? get_option : NULL,
                                           set_option, NULL, (void *)type);
        option->description = g_strdup(property->description);
        /* One name serves as the option panel= and the path /machine/panel. */
        if (g_str_equal(property->name, "panel")) {
            option->resolve = resolve_panel;
        }
    }
}

static void default_option(Object *obj, const char *name, const char *value)
{
    g_autofree char *given = object_property_get_str(obj, name, &error_abort);

    if (!*given) {
        object_property_set_str(obj, name, value, &error_fatal);
    }
}

void lcd_machine_connect(LcdMachineState *machine, ScanoutDevice *controller)
{
    LcdMachineClass *lmc = LCD_MACHINE_GET_CLASS(machine);
    Object *obj = OBJECT(machine);

    default_option(obj, "panel", lmc->panel);
    default_option(obj, "wiring", lmc->wiring);
    for (size_t i = 0; i < ARRAY_SIZE(observer_types); i++) {
        Object *o = object_resolve_path_component(obj, observer_types[i]);

        scanout_device_observe(controller, SCANOUT_OBSERVER(o), &error_fatal);
    }
}

static void lcd_machine_init(Object *obj)
{
    for (size_t i = 0; i < ARRAY_SIZE(observer_types); i++) {
        Object *o = object_new(observer_types[i]);

        object_property_add_child(obj, observer_types[i], o);
        object_unref(o);
    }
}

static void lcd_machine_class_init(ObjectClass *oc, void *data)
{
    for (size_t i = 0; i < ARRAY_SIZE(observer_types); i++) {
        add_options(oc, observer_types[i]);
    }
}

static const TypeInfo lcd_machine_types[] = {
    {
        .name = TYPE_LCD_MACHINE,
        .parent = TYPE_MACHINE,
        .instance_size = sizeof(LcdMachineState),
        .instance_init = lcd_machine_init,
        .class_size = sizeof(LcdMachineClass),
        .class_init = lcd_machine_class_init,
        .abstract = true,
    },
};

DEFINE_TYPES(lcd_machine_types)
