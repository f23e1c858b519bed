/*
 * Every kit has RAM at 0x20000000, and at least 16 KiB of SRAM.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

ENTRY(_start)

MEMORY
{
    ram : ORIGIN = 0x20000000, LENGTH = 8M
    sram : ORIGIN = 0x00300000, LENGTH = 4K
}

SECTIONS
{
    .text : { KEEP(*(.start)) *(.text*) } > ram
    .rodata : { *(.rodata*) } > ram
    .data : { *(.data*) } > ram

    /* start.S copies this to its place. */
    .sram : ALIGN(4) {
        sram_start = .;
        KEEP(*(.vectors)) *(.sram)
        . = ALIGN(4);
        sram_end = .;
    } > sram AT > ram
    sram_image = LOADADDR(.sram);

    .bss (NOLOAD) : ALIGN(8) {
        bss_start = .;
        *(.bss*)
        . = ALIGN(8);
        bss_end = .;
        irq_stack_top = . + 4K;
        stack_top = irq_stack_top + 16K;
        . = stack_top;
    } > ram AT > ram

    /DISCARD/ : { *(.ARM.exidx*) }
}
