/*
 * Play a table of stores, each at an exact instruction
 *
 * An entry is a delay, an address, a value and a flag that makes it a run of
 * 16 stores to successive words. Its first store comes 23 instructions, plus
 * the delay, after the first of the entry before.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

    .global _start
_start:
    adr     r0, table
next:
    ldmia   r0!, {r1-r4}
    movs    r1, r1, lsr #1
    bcc     pairs
    nop
pairs:
    subs    r1, r1, #1
    bpl     pairs
    cmp     r4, #0
    str     r3, [r2]
    .rept   15
    strne   r3, [r2, #4]!
    .endr
    b       next

table:
    .incbin "table.bin"
    .word   0x7fffffff, 0, 0, 0     /* longer than any test */
