/*
 * Reference model: a raster controller and its bus, one clock at a time
 *
 * It is written from docs/timing.md, to be obvious rather than fast.  From the
 * engine it takes only the vocabulary needed to compare the two: the pin and
 * event bits, and the structures of the bus, a request and the statistics.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef REFERENCE_H
#define REFERENCE_H

#include "hw/display/scanout.h"

#define REF_REGS        1024
#define REF_FIFO        512
#define REF_MAX_BURST   128
#define REF_MAX_WIDTH   16384

typedef struct Ref Ref;

/* The world around the model.  All but @read_word may be NULL. */
typedef struct RefWorld {
    uint32_t (*read_word)(void *opaque, uint32_t address);
    void (*request)(void *opaque, const ScanoutRequest *request);
    void (*row)(void *opaque, uint32_t row, const uint32_t *pixels,
                uint32_t width);
    void (*frame_end)(void *opaque);
    void (*idle)(void *opaque);
} RefWorld;

/* What a frame takes from the registers when it begins. */
typedef struct RefShape {
    bool stn;
    bool clock_always;
    uint32_t channels;
    uint32_t data_lines;        /* W */
    uint32_t subpixels;         /* k */
    uint32_t width;             /* X */
    uint32_t height;
    uint32_t lead, sync, back, data, front;
    uint32_t vsync, vback, vfront, vsync_dot;
    uint32_t invert;
    uint32_t bias_lines;        /* 0: MOD follows frames */
    uint32_t bits;
    uint8_t order[32];          /* where each bit of the stream is in a word */
    bool top_bit_first;         /* of a pixel */
    uint32_t format[3];         /* registers that the chip's @sample needs */
} RefShape;

/* What the DMA takes from the registers when it loads. */
typedef struct RefLoad {
    uint32_t channels;
    uint32_t base[2];
    uint32_t words;
    uint32_t line_words;        /* 0 outside 2D mode */
    uint32_t line_gap;          /* bytes */
    uint32_t line_offset;       /* bits */
} RefLoad;

/* What a request takes from the registers. */
typedef struct RefLimits {
    uint32_t depth;
    uint32_t threshold;
    uint32_t burst;
    uint32_t alarm;             /* a burst that finds fewer words is an event */
} RefLimits;

/* A register file, and all else that differs between controllers. */
typedef struct RefChip {
    uint32_t fifo_words;
    void (*reset)(Ref *r, const char *variant);
    uint32_t (*read)(Ref *r, uint32_t offset);
    void (*write)(Ref *r, uint32_t offset, uint32_t value);
    void (*latch_events)(Ref *r, uint32_t events);
    bool (*irq)(const Ref *r);
    RefShape (*shape)(const Ref *r);
    RefLoad (*load)(const Ref *r);
    RefLimits (*limits)(const Ref *r, uint32_t channel);
    uint32_t (*dot_cycles)(const Ref *r);
    uint32_t (*guard_frames)(const Ref *r);
    /* A TFT's data pins, or an STN's shades as 0x0R0G0B. */
    uint32_t (*sample)(const Ref *r, uint32_t pixel);
    uint32_t (*dither_frames)(const Ref *r, uint32_t shade);
    /* Is bit @place of a line's stream on in @frame of the pattern? */
    bool (*dither)(const Ref *r, uint32_t shade, uint32_t frame,
                   uint32_t place);
    bool (*contrast)(const Ref *r);
} RefChip;

typedef struct RefBank {
    bool open;
    bool used;
    uint32_t row;
} RefBank;

typedef struct RefSlave {
    uint64_t free;
    uint64_t previous_request;
    uint64_t display_done;
    bool display_was_last;
    RefBank bank[4];
} RefSlave;

typedef struct RefBurst {
    bool active;
    bool error;
    uint32_t channel;
    uint32_t address;
    uint32_t words;
    uint32_t arrived;
    uint64_t due;               /* the cycle of the next word */
    uint32_t word_cycles;
    uint32_t data[REF_MAX_BURST];
} RefBurst;

typedef struct RefChannel {
    uint32_t address;
    uint32_t words_left;
    uint32_t words_in_line;
    uint32_t last_address;

    uint32_t fifo[REF_FIFO];
    uint32_t oldest;
    uint32_t level;

    uint32_t held_word;
    uint32_t last_sample;
    uint32_t samples[REF_MAX_WIDTH];
} RefChannel;

struct Ref {
    const RefChip *chip;
    const char *variant;
    const RefWorld *world;
    void *opaque;
    ScanoutBusConfig bus;
    uint64_t now;

    /* A reset clears everything from here on. */
    uint32_t regs[REF_REGS];
    uint32_t held_regs[16];     /* the chip's double-buffered registers */
    const void *traits;         /* the chip's row for this variant */
    uint64_t contrast_start;

    uint32_t events;            /* SCANOUT_EVENT_* of the latest cycle */
    ScanoutStats stats;
    ScanoutFrameStats frame;

    bool power_wanted;
    bool running;
    bool stopping;
    uint32_t guard;             /* frames that must still end */
    uint64_t frames_ended;      /* since the start */
    uint64_t lines_ended;

    RefShape shape;
    uint32_t line;
    uint32_t dot;
    uint32_t dot_age;           /* cycles */
    uint32_t dot_cycles;

    bool dma_enabled;
    RefLoad load;
    RefBurst burst;
    uint32_t favoured;          /* the channel that wins if both ask */
    RefSlave slave[SCANOUT_BUS_SLAVES];

    bool armed;
    bool has_taken;
    bool starving;
    uint32_t held_bits;         /* not yet used, of both held words */
    bool two_d;
    uint32_t line_offset;
    uint32_t pixel_count;
    uint32_t next_pixel;
    RefChannel channel[2];
};

extern const RefChip ref_at91;
extern const RefChip ref_s3c2440;

/* beam.c */
Ref *ref_new(const RefChip *chip, const char *variant, const RefWorld *world,
             void *opaque);
void ref_reset(Ref *r);
void ref_step(Ref *r);
void ref_set_power(Ref *r, bool on);
void ref_stop(Ref *r);
void ref_raise(Ref *r, uint32_t events);
ScanoutPhase ref_phase(const Ref *r);
bool ref_in_active_line(const Ref *r);
uint32_t ref_first_data_dot(const Ref *r);

/* dma.c */
void ref_dma_arrive(Ref *r);
void ref_dma_request(Ref *r);
void ref_dma_restart(Ref *r);
void ref_dma_load_if_empty(Ref *r);

/* bus.c */
void ref_bus_grant(Ref *r, RefBurst *burst);
void ref_bus_hold(Ref *r, uint32_t slave, uint64_t cycles);

/* serializer.c */
void ref_serializer_begin_frame(Ref *r, const RefShape *previous);
void ref_serializer_take(Ref *r, uint32_t x);
void ref_serializer_empty(Ref *r);

/* output.c */
uint32_t ref_pins(const Ref *r);
void ref_give_rows(const Ref *r);

/* Bits @high to @low of @value, as a datasheet writes them. */
static inline uint32_t ref_bits(uint32_t value, int high, int low)
{
    return (value >> low) & (UINT32_MAX >> (31 - high + low));
}

static inline bool ref_bit(uint32_t value, int n)
{
    return (value >> n) & 1;
}

static inline uint32_t ref_divide_up(uint32_t n, uint32_t divisor)
{
    return (n + divisor - 1) / divisor;
}

#endif
