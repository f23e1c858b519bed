/*
 * Scan-out engine: its state.  Include scanout.h, not this.
 *
 * It is public so that it can be embedded, saved, and read by probes.  Only
 * the engine writes to it.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_SCANOUT_STATE_H
#define HW_DISPLAY_SCANOUT_STATE_H

#include "hw/display/scanout_route.h"

/* The FIFO, and the rest of a burst that has begun to arrive. */
#define SCANOUT_QUEUE_WORDS 1024

/* As last set by the front end; some are not yet in force. */
typedef struct ScanoutSettings {
    ScanoutMode mode;
    ScanoutDivider divider;
    ScanoutDma dma;
    ScanoutFifo fifo;
    ScanoutBusConfig bus;
    ScanoutPwm pwm;
    ScanoutDither dither[SCANOUT_SHADES];
    uint32_t palette[SCANOUT_PALETTE_SIZE];
    uint64_t pwm_start;
    uint32_t guard;
    bool power;
    bool dma_enabled;
} ScanoutSettings;

typedef struct ScanoutBeam {
    ScanoutMode mode;
    uint64_t frame_start;
    uint64_t dot_start;
    uint64_t dot_end;
    uint64_t frames;            /* completed since the signals started */
    uint64_t lines;             /* in those frames */
    uint32_t line;
    uint32_t dot;
    uint32_t guard;             /* frames until PWR rises or the signals stop */
    bool running;
    bool stopping;
} ScanoutBeam;

/* A place in a frame buffer. */
typedef struct ScanoutCursor {
    uint32_t address;
    uint32_t frame_left;        /* words */
    uint32_t line_left;
} ScanoutCursor;

typedef struct ScanoutChannel {
    ScanoutCursor cursor;       /* the next word to arrive */
    uint32_t level;
    uint32_t last_address;
} ScanoutChannel;

typedef struct ScanoutBurst {
    uint64_t next_word;
    uint32_t words_left;        /* 0: there is no burst */
    uint32_t word_cycles;
    uint32_t channel;           /* of this burst, or of the last */
    bool begun;                 /* memory has been read */
    bool error;
} ScanoutBurst;

typedef struct ScanoutSlaveState {
    uint64_t free_at;
    uint64_t burst_end;
    uint64_t refresh_due;       /* the first since the last request */
    uint64_t load_due;
    uint64_t last_request;
    uint32_t row[SCANOUT_BUS_BANKS];    /* last used; 0: none, else row + 1 */
    uint32_t open_banks;
    uint32_t display_was_last;
} ScanoutSlaveState;

/* Takes words from the FIFO and cuts them into pixels. */
typedef struct ScanoutSerializer {
    uint32_t spare_bits;        /* left in the last word taken */
    uint32_t column;            /* pixels taken of a padded line */
    uint32_t line_offset;
    bool padded;                /* each line starts in a new word */
    bool armed;                 /* it takes pixels in this frame */
    bool primed;                /* it has taken one since the signals started */
    bool starved;               /* it missed the last one */
} ScanoutSerializer;

/* The way of words from memory to the serializer: counts and times only. */
typedef struct ScanoutFetch {
    uint64_t ready;             /* the first cycle still open to a request */
    ScanoutDma dma;
    ScanoutChannel channel[SCANOUT_CHANNELS];
    ScanoutBurst burst;
    ScanoutSerializer serializer;
    ScanoutSlaveState slave[SCANOUT_BUS_SLAVES];
} ScanoutFetch;

/* All that decides when things happen.  No pixel's value can affect it. */
typedef struct ScanoutTiming {
    uint64_t now;
    uint32_t events;
    ScanoutBeam beam;
    ScanoutFetch fetch;
    ScanoutFrameStats frame;    /* the frame in progress */
    ScanoutStats stats;
} ScanoutTiming;

/* The data of one channel. */
typedef struct ScanoutLane {
    uint8_t queue[SCANOUT_QUEUE_WORDS * 4];
    uint32_t head;              /* in words */
    uint32_t count;
    uint8_t held[4];            /* the last word taken */
    uint32_t last_sample;
    uint32_t samples[SCANOUT_MAX_WIDTH];    /* of the line in progress */

    /* Only meaningful within a run: where the queue continues in memory. */
    ScanoutCursor cursor;
    ScanoutDma dma;
    bool line_unchanged;
} ScanoutLane;

typedef struct ScanoutRowCache ScanoutRowCache;
typedef struct ScanoutFrameCache ScanoutFrameCache;

struct Scanout {
    ScanoutSettings settings;
    ScanoutTiming timing;
    ScanoutLane lane[SCANOUT_CHANNELS];

    /* The rest is derived, and not part of a snapshot. */
    const ScanoutHooks *hooks;
    void *opaque;
    bool last_frame_only;

    /* While scanout_next_event() tries out the future: */
    uint32_t sought_events;
    uint64_t found_at;

    ScanoutRouter router;
    uint32_t palette_samples[SCANOUT_PALETTE_SIZE];
    uint8_t duty[SCANOUT_SHADES][4];
    uint64_t plan;              /* counts changes to the timing's settings */
    uint64_t epoch;             /* ... leaving out the DMA's and the power */
    uint64_t look;              /* counts changes to how words are shown */
    uint32_t frame_events;      /* raised in the frame that is being cached */
    ScanoutRowCache *rows;
    ScanoutFrameCache *frames;
    uint8_t word_buffer[SCANOUT_MAX_WIDTH * 4 + 8];
    uint32_t pixel_buffer[SCANOUT_MAX_WIDTH];
};

#endif
