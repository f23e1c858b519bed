/*
 * From a boot loader to main()
 *
 * The clocks, the RAM and the serial port must work, and the watchdog be off.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#define MODE_IRQ            0xd2    /* both with interrupts masked */
#define MODE_SUPERVISOR     0xd3
#define CONTROL_MMU         (1 << 0)
#define CONTROL_DCACHE      (1 << 2)
#define CONTROL_ICACHE      (1 << 12)
#define CONTROL_HIGH_VECTORS (1 << 13)

    .section .start, "ax"
    .global _start
_start:
    msr     cpsr_c, #MODE_IRQ
    ldr     sp, =irq_stack_top
    msr     cpsr_c, #MODE_SUPERVISOR
    ldr     sp, =stack_top

    /* Without a data cache, the DMA sees every store. */
0:  mrc     p15, 0, APSR_nzcv, c7, c14, 3   /* clean and empty some of it */
    bne     0b
    mov     r0, #0
    mcr     p15, 0, r0, c7, c5, 0           /* empty the instruction cache */
    mrc     p15, 0, r0, c1, c0, 0
    bic     r0, r0, #CONTROL_MMU | CONTROL_DCACHE
    bic     r0, r0, #CONTROL_HIGH_VECTORS
    orr     r0, r0, #CONTROL_ICACHE
    mcr     p15, 0, r0, c1, c0, 0

    ldr     r0, =sram_start
    ldr     r1, =sram_end
    ldr     r2, =sram_image
1:  ldr     r3, [r2], #4
    str     r3, [r0], #4
    cmp     r0, r1
    blo     1b

    ldr     r0, =bss_start
    ldr     r1, =bss_end
    mov     r2, #0
2:  cmp     r0, r1
    strlo   r2, [r0], #4
    blo     2b

    bl      board_init
    bl      irq_init
    bl      main

    /* Interrupt handlers go on after main() has returned. */
3:  mcr     p15, 0, r0, c7, c0, 4
    b       3b

irq_entry:
    sub     lr, lr, #4
    push    {r0-r3, r12, lr}
    bl      irq_dispatch
    ldm     sp!, {r0-r3, r12, pc}^

    .section .vectors, "ax"
    ldr     pc, =_start
    b       .                       /* undefined instruction */
    b       .                       /* software interrupt */
    b       .                       /* prefetch abort */
    b       .                       /* data abort */
    b       .
    ldr     pc, =irq_entry
    b       .                       /* FIQ */
