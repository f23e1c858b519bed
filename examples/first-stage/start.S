/*
 * The vectors that the boot ROM checks, and the way into C
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

    .section .vectors, "ax"
    .global _start
_start:
    b       reset
    b       .                   /* undefined instruction */
    b       .                   /* software interrupt */
    b       .                   /* prefetch abort */
    b       .                   /* data abort */
    .word   image_size          /* the ROM copies this many bytes to SRAM */
    b       .                   /* IRQ */
    b       .                   /* FIQ */

/* The ROM enters at address 0; go on at the address of the SRAM itself. */
reset:
    ldr     sp, =stack_top
    ldr     pc, =main
