/*
 * The product under test: an engine and a front end, with memory and a screen
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HARNESS_RIG_H
#define HARNESS_RIG_H

#include <glib.h>
#include "hw/display/at91_lcdc_core.h"
#include "hw/display/s3c24xx_lcd_core.h"

#define RAM_BASE 0x30000000u

typedef struct Ram {
    uint32_t base;
    uint32_t size;
    uint32_t piece;             /* if not 0, it is mapped in such pieces */
    uint8_t bytes[];
} Ram;

Ram *ram_new(uint32_t base, uint32_t size);
/* A byte, or NULL outside the memory. */
uint8_t *ram_at(Ram *ram, uint32_t address);
uint32_t ram_load(Ram *ram, uint32_t address);
void ram_store(Ram *ram, uint32_t address, uint32_t word);

/* The rows of a picture as they were last given; NULL if they never were. */
typedef struct Screen {
    GPtrArray *rows;            /* of GArray of uint32_t */
} Screen;

void screen_init(Screen *screen);
void screen_destroy(Screen *screen);
void screen_clear(Screen *screen);
void screen_set_row(Screen *screen, uint32_t y, const uint32_t *pixels,
                    uint32_t width);
uint32_t screen_pixel(const Screen *screen, uint32_t x, uint32_t y);
uint64_t screen_digest(const Screen *screen, uint32_t height);

typedef struct Rig Rig;

typedef struct FrontEnd {
    uint32_t size;              /* of the register window */
    size_t state_start;         /* where in a Rig its registers are */
    size_t state_end;
    void (*init)(Rig *rig, const char *variant);
    void (*reset)(Rig *rig);
    uint32_t (*read)(Rig *rig, uint32_t offset);
    void (*write)(Rig *rig, uint32_t offset, uint32_t value);
    bool (*irq)(Rig *rig);
    uint32_t (*irq_events)(Rig *rig);
} FrontEnd;

extern const FrontEnd front_end_at91;
extern const FrontEnd front_end_s3c2440;

/* Who is told of the engine's work.  Any function may be NULL. */
typedef struct RigListener {
    void (*frame_start)(void *opaque, const ScanoutMode *mode);
    void (*frame_end)(void *opaque);
    void (*request)(void *opaque, const ScanoutRequest *request);
    void *opaque;
} RigListener;

struct Rig {
    const FrontEnd *front_end;
    Scanout *engine;
    union {
        At91LcdcCore at91;
        S3c24xxLcdCore s3c2440;
    };
    Ram *ram;
    Screen screen;
    ScanoutHooks hooks;
    RigListener listener;
    uint64_t rows_given;
    bool unseen;                /* the screen and the listener are not told */
};

/* @ram is borrowed, and @listener may be NULL. */
Rig *rig_new(const FrontEnd *front_end, const char *variant, Ram *ram,
             const RigListener *listener);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

/* The members that QEMU migrates, in a buffer that the next call reuses. */
GByteArray *rig_save(const Rig *rig);
/* Load over whatever state @rig is in.  False if the engine refuses. */
bool rig_load(Rig *rig, const GByteArray *snapshot);
/* Replace the engine with a new one, as at the far end of a migration. */
void rig_renew(Rig *rig);

static inline uint32_t rig_read(Rig *rig, uint32_t offset)
{
    return rig->front_end->read(rig, offset);
}

static inline void rig_write(Rig *rig, uint32_t offset, uint32_t value)
{
    rig->front_end->write(rig, offset, value);
}

static inline void rig_run(Rig *rig, uint64_t cycles)
{
    scanout_run(rig->engine, scanout_now(rig->engine) + cycles);
}

#endif
