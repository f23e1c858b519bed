/*
 * Random programs: what a guest and the rest of a machine do to a controller
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HARNESS_PROGRAM_H
#define HARNESS_PROGRAM_H

#include "reference/reference.h"
#include "rig.h"

/* SplitMix64, so that a seed means the same with every version of GLib. */
typedef struct Dice {
    uint64_t state;
} Dice;

static inline uint32_t dice_word(Dice *dice)
{
    uint64_t z = dice->state += 0x9e3779b97f4a7c15;

    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return (z ^ (z >> 31)) >> 32;
}

static inline uint32_t dice_range(Dice *dice, uint32_t low, uint32_t high)
{
    return low + dice_word(dice) % (high - low + 1);
}

static inline bool dice_one_in(Dice *dice, uint32_t n)
{
    return dice_word(dice) % n == 0;
}

typedef enum ActionKind {
    ACTION_WAIT,                /* @value cycles */
    ACTION_READ,
    ACTION_WRITE,
    ACTION_STORE,
    ACTION_HOLD,                /* slave @where for @value cycles */
    ACTION_BUS,                 /* @value seeds the configuration */
    ACTION_RESET,
} ActionKind;

typedef struct Action {
    ActionKind kind;
    uint32_t where;
    uint32_t value;
} Action;

typedef struct Program Program;

/* A controller as the tests know it. */
typedef struct Controller {
    const char *name;
    const FrontEnd *front_end;
    const RefChip *reference;
    const char *const *variants;
    uint32_t variant_count;
    /* Registers that change by themselves, and that reading does not change. */
    const uint32_t *live_registers;
    uint32_t live_count;
    /* Add the writes that set up and start a new mode. */
    void (*set_up)(Program *p);
    /* Add a write or a few, of the kinds that a running guest makes. */
    void (*meddle)(Program *p);
} Controller;

extern const Controller controller_at91;
extern const Controller controller_s3c2440;

struct Program {
    const Controller *controller;
    const char *variant;
    uint64_t seed;
    uint32_t ram_base;
    uint32_t ram_size;
    GArray *actions;
    uint32_t set_up_length;     /* the actions that start the first mode */

    /* While it is being made: */
    Dice dice;
    bool hostile;               /* values may be anything that fits */
    bool large;                 /* lines are as long as a real panel's */
    Ref *notes;                 /* takes the writes, but is never stepped */
};

/* With no actions; @seed fills the memory. */
Program *program_new_empty(const Controller *controller, const char *variant,
                           uint64_t seed);
Program *program_new(const Controller *controller, uint64_t seed);
void program_free(Program *p);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Program, program_free)

/* The memory that the program begins with. */
Ram *program_ram(const Program *p);
void program_bus(const Program *p, uint32_t seed, ScanoutBusConfig *bus);
/* Do anything but a wait or a store to @rig; returns what a read gave. */
uint32_t program_act(const Program *p, const Action *action, Rig *rig);
/* Do any action to @rig alone, asking about the future around a wait. */
void program_play(const Program *p, const Action *action, Rig *rig);
/* List the actions as C, on standard error. */
void program_print(const Program *p);

/* For a Controller's functions: */
void program_write(Program *p, uint32_t offset, uint32_t value);
void program_wait_frames(Program *p, uint32_t frames);
/* At most @usual, but now and then, in a hostile program, up to @most. */
uint32_t program_number(Program *p, uint32_t usual, uint32_t most);
/* An address for a frame buffer. */
uint32_t program_address(Program *p);

#endif
