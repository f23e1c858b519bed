/*
 * Run a program on the reference model and on the product, and compare them
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HARNESS_COMPARE_H
#define HARNESS_COMPARE_H

#include "program.h"

/* How much was compared, to show that the programs reach what they should. */
typedef struct Tally {
    uint64_t cycles;
    uint64_t stops;             /* at which everything was compared */
    uint64_t frames;
    uint64_t requests;
    uint64_t underflows;
    uint64_t predictions;       /* events that came at the cycle foretold */
    uint64_t snapshots;
    uint64_t burst_snapshots;   /* those taken in mid-burst, */
    uint64_t starved_snapshots; /* and in mid-underflow */
    uint64_t rows_spared;       /* not given, because they were unchanged */
    uint64_t frames_leapt;      /* not given, because another replaced them */
} Tally;

/*
 * Returns NULL, or a description of the first difference, in which case
 * *@actions_done says how far the program had come.  @cutting varies where the
 * engines stop and what they are asked.
 */
char *compare_program(const Program *p, uint32_t cutting, Tally *tally,
                      uint32_t *actions_done);
/* The same, with cutting 0 and many others. */
char *compare_thoroughly(const Program *p, uint32_t *actions_done);
/* Take actions out of a program that fails, for as long as it still does. */
void shrink_program(Program *p);

#endif
