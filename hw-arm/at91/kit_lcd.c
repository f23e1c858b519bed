/*
 * Tell the findings whether the pins between controller and panel are set up
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "kit.h"

static const char *const sync_names[] = {
    "LCDVSYNC", "LCDHSYNC", "LCDDOTCK", "LCDDEN",
};

static void describe_pin(GString *text, AT91Pin pin, unsigned signal)
{
    g_autofree char *name = at91_pin_name(pin);

    g_string_append_printf(text, "%s%s", text->len ? ", " : "", name);
    if (signal < AT91_LCDVSYNC) {
        g_string_append_printf(text, " (LCDD%u)", signal);
    } else {
        g_string_append_printf(text, " (%s)",
                               sync_names[signal - AT91_LCDVSYNC]);
    }
}

static char *unrouted_pins(LcdMachineState *machine)
{
    AT91MachineState *m = AT91_MACHINE(machine);
    const AT91KitLcd *lcd = &m->kit->board->lcd;
    GString *text = g_string_new("");

    for (int i = 0; i < ARRAY_SIZE(lcd->pins) && lcd->pins[i].count; i++) {
        const AT91PinRun *run = &lcd->pins[i];
        AT91PioState *pio = AT91_PIO(at91_kit_pio(m, run->first));
        AT91Pin pin = run->first;

        for (unsigned n = 0; n < run->count; n++, pin.number++) {
            if (at91_pio_pin_function(pio, pin.number) != run->function) {
                describe_pin(text, pin, run->signal + n);
            }
        }
    }
    return g_string_free(text, text->len == 0);
}

static char *panel_unpowered(LcdMachineState *machine)
{
    AT91MachineState *m = AT91_MACHINE(machine);
    const AT91KitLcd *lcd = &m->kit->board->lcd;
    AT91PioState *pio = AT91_PIO(at91_kit_pio(m, lcd->power));
    AT91PinFunction function = at91_pio_pin_function(pio, lcd->power.number);
    bool level = at91_pio_pin_level(pio, lcd->power.number);
    g_autofree char *name = at91_pin_name(lcd->power);

    if (level == lcd->powered_level ||
        (lcd->lcdpwr && function == lcd->lcdpwr)) {
        return NULL;
    }
    return g_strdup_printf("%s is %s%s", name, level ? "high" : "low",
                           function == AT91_PIN_OUTPUT ? "" :
                           " (it is pulled up, and not an output)");
}

void at91_kit_lcd_class_init(LcdMachineClass *lmc, const AT91Kit *kit)
{
    lmc->panel = kit->board->lcd.panel;
    lmc->wiring = kit->wiring;
    lmc->unrouted_pins = unrouted_pins;
    lmc->panel_unpowered = panel_unpowered;
}
