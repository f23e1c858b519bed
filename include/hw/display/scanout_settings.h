/*
 * Scan-out engine: the plain values that a register front end gives it
 *
 * A cycle is one period of the controller's input clock, a dot one period of
 * the dot clock, and a word 32 bits.  docs/timing.md has the rules.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_SCANOUT_SETTINGS_H
#define HW_DISPLAY_SCANOUT_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

#define SCANOUT_CHANNELS        2       /* upper and lower half of dual scan */
#define SCANOUT_MAX_WIDTH       16384   /* 2048 dots of 8 STN pixels */
#define SCANOUT_MAX_HEIGHT      2048
#define SCANOUT_MAX_FIFO        512
#define SCANOUT_MAX_BURST       128
#define SCANOUT_DATA_PINS       24
#define SCANOUT_PALETTE_SIZE    256
#define SCANOUT_SHADES          16
#define SCANOUT_NEVER           UINT64_MAX

enum {
    SCANOUT_PIN_DATA    = 0x00ffffff,
    SCANOUT_PIN_DOTCK   = 1 << 24,
    SCANOUT_PIN_HSYNC   = 1 << 25,
    SCANOUT_PIN_VSYNC   = 1 << 26,
    SCANOUT_PIN_DEN     = 1 << 27,
    SCANOUT_PIN_MOD     = 1 << 28,
    SCANOUT_PIN_PWR     = 1 << 29,
    SCANOUT_PIN_CC      = 1 << 30,
};

enum {
    SCANOUT_EVENT_FRAME     = 1 << 0,   /* a frame has ended */
    SCANOUT_EVENT_VSYNC     = 1 << 1,   /* a frame has begun */
    SCANOUT_EVENT_LINE      = 1 << 2,   /* an active line's data has ended */
    SCANOUT_EVENT_LAST_LINE = 1 << 3,   /* ... and it was the frame's last */
    SCANOUT_EVENT_RELOAD    = 1 << 4,   /* the DMA has fetched a whole frame */
    SCANOUT_EVENT_UNDERFLOW = 1 << 5,
    SCANOUT_EVENT_BUS_ERROR = 1 << 6,
    SCANOUT_EVENT_FIFO_LOW  = 1 << 7,   /* see ScanoutFifo.alarm_level */
};

typedef enum ScanoutDisplay {
    SCANOUT_TFT,
    SCANOUT_STN_MONO,
    SCANOUT_STN_COLOUR,
} ScanoutDisplay;

/* In a route: this output bit is always 0. */
#define SCANOUT_ROUTE_NONE 0xff

/* The shape of a frame and of its pixels.  Taken at each frame start. */
typedef struct ScanoutMode {
    uint32_t display;           /* a ScanoutDisplay */
    uint32_t channels;          /* 1, or 2 in dual scan */
    uint32_t data_lines;        /* STN: 4 or 8 per channel; TFT: 1 */
    uint32_t width;             /* pixels */
    uint32_t height;            /* active lines; the picture has channels x */

    /* The phases of a line, in order, in dots.  Only the first may be 0. */
    uint32_t hlead;
    uint32_t hsync;
    uint32_t hback;
    uint32_t hactive;
    uint32_t hfront;

    /* In lines.  VSYNC starts with the frame, so it overlaps what follows. */
    uint32_t vsync;
    uint32_t vback;
    uint32_t vfront;
    uint32_t vsync_dot;         /* the dot at which VSYNC switches */

    uint32_t invert;            /* SCANOUT_PIN_* that are active low */
    uint32_t bias_lines;        /* MOD toggles after so many; 0: each frame */

    uint32_t bits;              /* per pixel in memory, 1 to 32 */
    uint32_t byte_swap;         /* XORed with a byte's place in its word */
    uint32_t solid_colour;      /* with @solid, stands in for each sample */
    /*
     * For each bit of a sample, the bit of the pixel or palette entry that
     * it copies.  A TFT sample is the data pins.  An STN sample holds the
     * shades of red (and of mono) in bits 19:16, green in 11:8, blue in 3:0.
     */
    uint8_t route[SCANOUT_DATA_PINS];
    bool msb_first;             /* pixels leave a byte from its top */
    bool indexed;               /* pixels, of 8 bits or fewer, index a table */
    bool solid;
    bool clock_always;          /* the dot clock runs in blanking too */
} ScanoutMode;

/* Cycles per dot, both at least 1.  Taken at each dot. */
typedef struct ScanoutDivider {
    uint32_t active;            /* in the hactive phase of any line */
    uint32_t blank;             /* in the other phases */
} ScanoutDivider;

/* What the DMA fetches.  Taken when it restarts or finishes a frame. */
typedef struct ScanoutDma {
    uint32_t base[SCANOUT_CHANNELS];
    uint32_t channels;
    uint32_t frame_words;       /* per channel */
    uint32_t line_words;        /* 0: the frame is one run of bits */
    uint32_t line_skip;         /* bytes added after each line, modulo 2^32 */
    uint32_t line_offset;       /* bits, below 32, dropped before each line */
} ScanoutDma;

/* When the DMA fetches.  Taken at each request. */
typedef struct ScanoutFifo {
    uint32_t depth[SCANOUT_CHANNELS];
    uint32_t dual_depth;        /* if not 0, replaces both in dual scan */
    uint32_t threshold[SCANOUT_CHANNELS];   /* ask while holding fewer words */
    uint32_t burst;
    uint32_t alarm_level;       /* FIFO_LOW: a burst finds fewer words */
} ScanoutFifo;

/* The frame-rate pattern of one STN shade. */
typedef struct ScanoutDither {
    uint32_t pattern;           /* a nibble a frame, the highest first */
    uint32_t frames;            /* 1 to 8 */
} ScanoutDither;

/* The contrast output: an 8-bit counter and a comparator. */
typedef struct ScanoutPwm {
    uint32_t shift;             /* the counter steps every 2^shift cycles */
    uint32_t compare;
    bool positive;
    bool enabled;
} ScanoutPwm;

#define SCANOUT_BUS_SLAVES      4
#define SCANOUT_BUS_WINDOWS     16
#define SCANOUT_BUS_BANKS       4

/* A range of addresses with one timing, in cycles.  Unused if size is 0. */
typedef struct ScanoutWindow {
    uint32_t base;
    uint32_t size;
    uint32_t slave;             /* windows of one slave share its time */
    uint32_t latency;           /* once a burst */
    uint32_t word_cycles;       /* at least 1 */
    /* Dynamic memory only, in at most one window of a slave: */
    uint32_t row_shift;         /* log2 of a row's bytes; 0: static memory */
    uint32_t bank_shift;        /* the lower of the two bank address bits */
    uint32_t precharge;         /* tRP */
    uint32_t activate;          /* tRCD */
} ScanoutWindow;

/* Something else that takes a slave regularly.  Absent if period is 0. */
typedef struct ScanoutRival {
    uint32_t period;
    uint32_t length;
} ScanoutRival;

typedef enum ScanoutDefaultMaster {
    SCANOUT_MASTER_NONE,        /* none, or fixed to another master */
    SCANOUT_MASTER_LAST,
    SCANOUT_MASTER_DISPLAY,
} ScanoutDefaultMaster;

typedef struct ScanoutSlave {
    ScanoutRival refresh;
    ScanoutRival load;          /* other masters */
    uint32_t default_master;    /* a ScanoutDefaultMaster */
    uint32_t display_first;     /* 1: fixed priority, the display highest */
} ScanoutSlave;

/* The bus as the DMA sees it.  A burst outside every window is an error. */
typedef struct ScanoutBusConfig {
    ScanoutWindow window[SCANOUT_BUS_WINDOWS];
    ScanoutSlave slave[SCANOUT_BUS_SLAVES];
} ScanoutBusConfig;

static inline uint32_t scanout_data_start(const ScanoutMode *mode)
{
    return mode->hlead + mode->hsync + mode->hback;
}

static inline uint32_t scanout_line_dots(const ScanoutMode *mode)
{
    return scanout_data_start(mode) + mode->hactive + mode->hfront;
}

static inline uint32_t scanout_frame_lines(const ScanoutMode *mode)
{
    return mode->vback + mode->height + mode->vfront;
}

/* The bits that a pixel takes in an STN's stream; 1 for a TFT. */
static inline uint32_t scanout_subpixels(const ScanoutMode *mode)
{
    return mode->display == SCANOUT_STN_COLOUR ? 3 : 1;
}

static inline uint64_t scanout_line_cycles(const ScanoutMode *mode,
                                           const ScanoutDivider *divider)
{
    uint64_t blank_dots = scanout_line_dots(mode) - mode->hactive;

    return blank_dots * divider->blank +
           (uint64_t)mode->hactive * divider->active;
}

static inline uint64_t scanout_frame_cycles(const ScanoutMode *mode,
                                            const ScanoutDivider *divider)
{
    return scanout_line_cycles(mode, divider) * scanout_frame_lines(mode);
}

#endif
