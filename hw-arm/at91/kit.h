/*
 * What sets one evaluation kit apart from another, and a machine made from it
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef AT91_KIT_H
#define AT91_KIT_H

#include "hw/arm/lcd_boot.h"
#include "hw/arm/lcd_machine.h"
#include "hw/at91/pio.h"
#include "hw/misc/led.h"
#include "qapi/qapi-types-ui.h"
#include "boot_rom.h"
#include "soc.h"

/* A PIO pin. Banks count from 1, so that a zeroed pin is no pin. */
typedef struct AT91Pin {
    uint8_t bank;
    uint8_t number;
} AT91Pin;

#define PA(number) { 1, number }
#define PB(number) { 2, number }
#define PC(number) { 3, number }
#define PD(number) { 4, number }
#define PE(number) { 5, number }

/* Such as "PA12". The caller frees it. */
static inline char *at91_pin_name(AT91Pin pin)
{
    return g_strdup_printf("P%c%d", 'A' + pin.bank - 1, pin.number);
}

/* The controller's outputs: 0 to 23 are the data lines. */
enum {
    AT91_LCDVSYNC = 24,
    AT91_LCDHSYNC,
    AT91_LCDDOTCK,
    AT91_LCDDEN,
};

/* Adjacent pins that one peripheral function must have. */
typedef struct AT91PinRun {
    AT91Pin first;
    uint8_t count;
    AT91PinFunction function;
    uint8_t signal;             /* on the first; the others count up from it */
} AT91PinRun;

/* A slave of the first SPI. */
typedef struct AT91KitSpiSlave {
    const char *type;
    uint8_t npcs;
    AT91Pin select;
    AT91PinFunction function;   /* that puts NPCS on the pin */
} AT91KitSpiSlave;

typedef struct AT91KitSdSlot {
    const char *mci;
    AT91Pin detect;
    AT91Pin write_protect;
} AT91KitSdSlot;

typedef struct AT91KitButton {
    AT91Pin pin;
    QKeyCode key;
} AT91KitButton;

typedef struct AT91KitLed {
    AT91Pin pin;
    GpioPolarity polarity;
} AT91KitLed;

typedef struct AT91KitLcd {
    const char *panel;
    AT91PinRun pins[8];         /* that the panel cannot do without */
    AT91Pin power;
    bool powered_level;
    AT91PinFunction lcdpwr;     /* that gives it to the controller, or 0 */
} AT91KitLcd;

/* A printed circuit board. Its lists end at the first unused entry. */
typedef struct AT91Board {
    uint32_t crystal_hz;
    AT91Memory ram;             /* its size is the default of -m */
    AT91Memory second_ram;
    AT91KitLcd lcd;

    uint8_t nand_ale_bit;
    uint8_t nand_cle_bit;
    AT91Pin nand_enable;
    AT91KitSpiSlave dataflash;
    AT91KitSdSlot sd[2];        /* the first is the one to boot from */

    AT91KitSpiSlave touch;
    AT91Pin pen;
    uint8_t pen_id;             /* the external interrupt on that pin */
    AT91Pin dm9000_irq;

    AT91KitButton buttons[7];
    AT91KitLed leds[3];
    AT91Pin low_pins[2];        /* inputs that idle low */
} AT91Board;

/* A board with a chip on it. */
typedef struct AT91Kit {
    const char *name;
    const char *description;
    const AT91Board *board;
    const AT91Chip *chip;
    const AT91Chip *engineering_sample;
    const char *wiring;         /* of the panel */
    uint32_t pllar;             /* as AT91Bootstrap leaves it */
    uint32_t linux_id;
} AT91Kit;

/* Ends at an entry with no name. */
extern const AT91Kit at91_kits[];

#define TYPE_AT91_MACHINE MACHINE_TYPE_NAME("at91sam9-kit")
OBJECT_DECLARE_TYPE(AT91MachineState, AT91MachineClass, AT91_MACHINE)

struct AT91MachineState {
    LcdMachineState parent_obj;

    const AT91Kit *kit;
    AT91SocState *soc;
    MemoryRegion second_ram;
    AT91BootMedia media;
    LcdBoot boot;

    /* Options. Zero stands for the kit's own. */
    uint32_t crystal_hz;
    uint32_t mck_hz;
    uint32_t ram_width;
    bool engineering_sample;
};

struct AT91MachineClass {
    LcdMachineClass parent_class;

    const AT91Kit *kit;
};

/* The PIO controller that has @pin. */
DeviceState *at91_kit_pio(AT91MachineState *m, AT91Pin pin);

/* Create and wire all that is on the board, but for the RAM and the panel. */
void at91_kit_add_parts(AT91MachineState *m);

/* Fill in what the LCD machine wants to know about the board. */
void at91_kit_lcd_class_init(LcdMachineClass *lmc, const AT91Kit *kit);

#endif
