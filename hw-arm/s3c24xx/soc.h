/*
 * Samsung S3C2440 SoC: as much of it as Linux needs
 *
 * QEMU interface:
 *  + clock input "xtal": the crystal
 *  + properties "boot-mpllcon" and "boot-clkdivn": see clocks.h
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_S3C24XX_SOC_H
#define HW_S3C24XX_SOC_H

#include "hw/display/s3c24xx_lcd.h"
#include "target/arm/cpu.h"
#include "clocks.h"
#include "gpio.h"
#include "intc.h"
#include "timers.h"
#include "uart.h"
#include "watchdog.h"

#define TYPE_S3C2440 "s3c2440"
OBJECT_DECLARE_SIMPLE_TYPE(S3c2440State, S3C2440)

#define S3C2440_CPU_TYPE ARM_CPU_TYPE_NAME("arm920t")
#define S3C2440_NUM_UARTS 3
#define S3C2440_SDRAM_BASE 0x30000000

struct S3c2440State {
    SysBusDevice parent_obj;

    ARMCPU cpu;
    MemoryRegion sram;
    S3c24xxIntcState intc;
    S3c24xxClocksState clocks;
    S3c24xxTimersState timers;
    S3c24xxWatchdogState watchdog;
    S3c24xxUartState uart[S3C2440_NUM_UARTS];
    S3c24xxGpioState gpio;
    S3c24xxLcdState lcdc;
};

/* lcd_pins.c.  Each returns new text, or NULL if all is well. */
/* The pins that a TFT needs and does not have. */
char *s3c2440_unrouted_lcd_pins(S3c2440State *s);
/* What drives GPG4, the pin of LCD_PWREN, low. */
char *s3c2440_lcd_power_pin_low(S3c2440State *s);

#endif
