/*
 * Scan-out engine: beam, DMA, FIFO, pixels and pins of a raster controller
 *
 * Plain C11 that knows neither QEMU nor any register.  Nothing ticks: the
 * caller runs the engine up to the present, and only then reads or changes
 * it.  The result is the same however the run is cut into steps.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_SCANOUT_H
#define HW_DISPLAY_SCANOUT_H

#include "hw/display/scanout_settings.h"

typedef struct Scanout Scanout;

/* One burst, as the bus grants it. */
typedef struct ScanoutRequest {
    uint64_t time;
    uint64_t first_word;        /* the cycle at which that word arrives */
    uint32_t channel;
    uint32_t address;
    uint32_t words;
} ScanoutRequest;

/* All but @map may be NULL.  A hook may read the engine, but not change it. */
typedef struct ScanoutHooks {
    /*
     * Return the bytes at @address, or NULL where there is no memory, and
     * lower *@length, to no less than 1, if the answer holds for fewer.
     * Memory counts as constant during one scanout_run().
     */
    const uint8_t *(*map)(void *opaque, uint32_t address, uint32_t *length);
    void (*frame_start)(void *opaque, const ScanoutMode *mode);
    /*
     * A finished row of the picture; dual scan's lower half follows the
     * upper.  For a TFT, @pixels are the data pins.  For an STN they are
     * 0xRRGGBB, each byte a duty cycle out of 255, all three equal in mono.
     * A row that is not given is as it was when last given.
     */
    void (*line)(void *opaque, uint32_t row, const uint32_t *pixels,
                 uint32_t width);
    /* The frame is complete, and scanout_stats() includes it. */
    void (*frame_end)(void *opaque);
    /* The signals have stopped.  Every row will be given again. */
    void (*idle)(void *opaque);
    /* Giving this hook switches off the short cut over whole frames. */
    void (*request)(void *opaque, const ScanoutRequest *request);
} ScanoutHooks;

typedef struct ScanoutFrameStats {
    uint64_t cycles;
    uint64_t bus_cycles;        /* for which its bursts held a slave */
    uint32_t fifo_lowest;       /* words, as a burst begins to arrive */
} ScanoutFrameStats;

typedef struct ScanoutStats {
    uint64_t frames;            /* completed since reset */
    uint64_t underflows;        /* unbroken runs of missed pixels */
    uint64_t underflow_time;    /* where the first run began: its cycle, */
    uint64_t underflow_frame;   /* the value of @frames then, */
    uint32_t underflow_line;    /* and its active line */
    uint32_t fifo_lowest;       /* over all completed frames */
    ScanoutFrameStats last;     /* the last completed frame */
} ScanoutStats;

typedef enum ScanoutPhase {
    SCANOUT_PHASE_LEAD,
    SCANOUT_PHASE_SYNC,
    SCANOUT_PHASE_BACK,
    SCANOUT_PHASE_ACTIVE,
    SCANOUT_PHASE_FRONT,
} ScanoutPhase;

typedef struct ScanoutPosition {
    uint32_t line;              /* from the start of the frame */
    uint32_t dot;               /* from the start of the line */
    ScanoutPhase phase;         /* of the line */
} ScanoutPosition;

typedef struct ScanoutChannelStatus {
    uint32_t level;             /* words in the FIFO */
    uint32_t words_left;        /* of this frame, still to arrive */
    uint32_t last_address;      /* of the latest word to arrive */
} ScanoutChannelStatus;

#include "hw/display/scanout_state.h"

/* Start at cycle 0, reset, with no memory on the bus. */
void scanout_init(Scanout *s, const ScanoutHooks *hooks, void *opaque);
void scanout_destroy(Scanout *s);
/* Go idle and forget all but the time and the bus configuration. */
void scanout_reset(Scanout *s);
/* Call after loading a snapshot into @s.  False if it is not a valid state. */
bool scanout_restore(Scanout *s);

uint64_t scanout_now(const Scanout *s);
/* Run every cycle up to and including @until. */
void scanout_run(Scanout *s, uint64_t until);
/*
 * The first cycle after now, and no later than @horizon, at which one of
 * @events will occur if nothing is changed; or else SCANOUT_NEVER.
 */
uint64_t scanout_next_event(Scanout *s, uint32_t events, uint64_t horizon);
/* The SCANOUT_EVENT_* that have occurred since the last call. */
uint32_t scanout_take_events(Scanout *s);
/*
 * By default every frame's rows are given.  With @last_only, a run may leave
 * out those of a frame that another will replace before the run ends.
 */
void scanout_set_last_frame_only(Scanout *s, bool last_only);

void scanout_set_mode(Scanout *s, const ScanoutMode *mode);
void scanout_set_divider(Scanout *s, const ScanoutDivider *divider);
void scanout_set_dma(Scanout *s, const ScanoutDma *dma);
void scanout_set_fifo(Scanout *s, const ScanoutFifo *fifo);
void scanout_set_palette(Scanout *s, uint32_t index, uint32_t entry);
void scanout_set_dither(Scanout *s, uint32_t shade, ScanoutDither dither);
void scanout_set_pwm(Scanout *s, const ScanoutPwm *pwm);
void scanout_set_bus(Scanout *s, const ScanoutBusConfig *bus);

/* Start the signals, or ask them to stop; @guard is in frames. */
void scanout_set_power(Scanout *s, bool on, uint32_t guard);
/* Stop the signals now, in mid-frame if need be. */
void scanout_halt(Scanout *s);
void scanout_enable_dma(Scanout *s, bool on);
/* Abandon any burst and go back to the base address.  The FIFO is kept. */
void scanout_restart_dma(Scanout *s);
/* Another master takes @slave for @cycles, after the burst in progress. */
void scanout_hold_bus(Scanout *s, uint32_t slave, uint64_t cycles);

bool scanout_is_running(const Scanout *s);
bool scanout_in_burst(const Scanout *s);
/* The mode of the frame in progress, or of the last one. */
const ScanoutMode *scanout_mode(const Scanout *s);
/* The cycle at which this frame will end; SCANOUT_NEVER while idle. */
uint64_t scanout_frame_end(const Scanout *s);
ScanoutPosition scanout_position(const Scanout *s);
ScanoutChannelStatus scanout_channel(const Scanout *s, uint32_t channel);
/* In words, for the channels that the DMA has loaded. */
uint32_t scanout_fifo_depth(const Scanout *s, uint32_t channel);
const ScanoutStats *scanout_stats(const Scanout *s);
/* The levels of SCANOUT_PIN_*.  With one cycle a dot, DOTCK stays active. */
uint32_t scanout_pins(const Scanout *s);
/* A cycle after now before which no pin and no FIFO level will change. */
uint64_t scanout_next_edge(const Scanout *s);
/* The share of the time for which CC is high, out of 256. */
uint32_t scanout_pwm_duty(const Scanout *s);

/* The window that holds @address, or NULL. */
const ScanoutWindow *scanout_bus_window(const ScanoutBusConfig *bus,
                                        uint32_t address);

/* A run of addresses that the DMA reads upwards, perhaps with gaps. */
typedef struct ScanoutSpan {
    uint32_t base;
    uint64_t size;
} ScanoutSpan;

#define SCANOUT_MAX_SPANS (2 * SCANOUT_CHANNELS)

/* All that the DMA may read if nothing is changed.  Returns the count. */
uint32_t scanout_spans(const Scanout *s, ScanoutSpan spans[SCANOUT_MAX_SPANS]);
/*
 * A cycle after now before which, if nothing is changed, the DMA will read
 * none of the @size bytes at @address.  SCANOUT_NEVER if it never will.
 */
uint64_t scanout_next_read(const Scanout *s, uint32_t address, uint32_t size);

#endif
