/*
 * The first stage runs from the AT91SAM9261's SRAM, and has no variables.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

ENTRY(_start)

SECTIONS
{
    .text 0x00300000 : {
        KEEP(*(.vectors))
        *(.text* .rodata*)
        . = ALIGN(4);
    }
    .data : { *(.data* .bss* COMMON) }
    /DISCARD/ : { *(.ARM.exidx*) }
}

image_size = SIZEOF(.text);
stack_top = 0x00304000;

ASSERT(SIZEOF(.data) == 0, "nothing sets variables up: keep them on the stack")
