/*
 * Noticing a torn picture
 *
 * A picture tears where drawing and the DMA cross: of two neighbouring words
 * that change at about the same time, one shows in this frame and the other
 * in the next.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "internal.h"

/* How close, in place and in time, two stores of one drawing are. */
#define NEAR_LINES 4

static uint64_t difference(uint64_t a, uint64_t b)
{
    return MAX(a, b) - MIN(a, b);
}

static uint32_t line_bytes(const Scanout *engine)
{
    const ScanoutDma *dma = &engine->timing.fetch.dma;
    const ScanoutMode *mode = scanout_mode(engine);
    uint32_t bytes = dma->line_words ? dma->line_words * 4 + dma->line_skip
                                     : mode->width * mode->bits / 8;

    return MAX(bytes, 1);
}

static bool straddle_dma(const Scanout *engine, const ScanoutStore *a,
                         const ScanoutStore *b)
{
    const ScanoutMode *mode = scanout_mode(engine);
    uint64_t line = scanout_line_cycles(mode, &engine->settings.divider);
    uint64_t frame = line * scanout_frame_lines(mode);

    return difference(a->next_read, b->next_read) > frame / 4 * 3 &&
           MIN(a->next_read, b->next_read) < b->time + frame / 4 &&
           difference(a->time, b->time) <= NEAR_LINES * line &&
           a->address != b->address &&
           difference(a->address, b->address) <=
           NEAR_LINES * line_bytes(engine);
}

static void report(ScanoutDevice *dev, ScanoutTearDetector *detector,
                   uint32_t address)
{
    const Scanout *engine = &dev->engine;
    const ScanoutDma *dma = &engine->timing.fetch.dma;
    const ScanoutMode *mode = scanout_mode(engine);

    for (uint32_t c = 0; c < dma->channels; c++) {
        uint32_t y = (address - dma->base[c]) / line_bytes(engine);
        /* The DMA runs ahead of the beam, perhaps into the next frame. */
        uint64_t frame = scanout_stats(engine)->frames +
                         (scanout_position(engine).line >
                          mode->vback + y + mode->height / 2);

        if (y < mode->height && frame + 1 != detector->reported) {
            detector->reported = frame + 1;
            NOTIFY_OBSERVERS(dev, tear, frame, c * mode->height + y);
        }
    }
}

/* Called before @store happens, so it is the one before that is judged. */
void scanout_tear_watch(ScanoutDevice *dev, ScanoutTearDetector *detector,
                        const ScanoutStore *store)
{
    const ScanoutStore *latest = &detector->latest;

    if (latest->word && *latest->word != latest->old_value &&
        latest->next_read != SCANOUT_NEVER) {
        if (detector->changed.word &&
            straddle_dma(&dev->engine, &detector->changed, latest)) {
            report(dev, detector, latest->address);
        }
        detector->changed = *latest;
    }
    detector->latest = *store;
}
