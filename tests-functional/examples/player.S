/*
 * Play a table of stores, each at an exact instruction
 *
 * An entry is a delay, an address and a value. Its store comes 7 instructions,
 * plus the delay, after the one before.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

    .global _start
_start:
    adr     r0, table
next:
    ldmia   r0!, {r1, r2, r3}
    movs    r1, r1, lsr #1
    bcc     pairs
    nop
pairs:
    subs    r1, r1, #1
    bpl     pairs
    str     r3, [r2]
    b       next

table:
    .incbin "table.bin"
    .word   0x7fffffff, 0, 0        /* longer than any test */
