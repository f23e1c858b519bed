/*
 * The product under test: an engine and a front end, with memory and a screen
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "rig.h"

Ram *ram_new(uint32_t base, uint32_t size)
{
    Ram *ram = g_malloc0(sizeof(*ram) + size);

    ram->base = base;
    ram->size = size;
    return ram;
}

uint8_t *ram_at(Ram *ram, uint32_t address)
{
    uint32_t offset = address - ram->base;

    return offset < ram->size ? &ram->bytes[offset] : NULL;
}

uint32_t ram_load(Ram *ram, uint32_t address)
{
    uint32_t word = 0;

    for (int i = 0; i < 4; i++) {
        uint8_t *byte = ram_at(ram, address + i);

        word |= (byte ? (uint32_t)*byte : 0) << (8 * i);
    }
    return word;
}

void ram_store(Ram *ram, uint32_t address, uint32_t word)
{
    for (int i = 0; i < 4; i++) {
        uint8_t *byte = ram_at(ram, address + i);

        if (byte) {
            *byte = word >> (8 * i);
        }
    }
}

static void free_row(void *row)
{
    if (row) {
        g_array_unref(row);
    }
}

void screen_init(Screen *screen)
{
    screen->rows = g_ptr_array_new_with_free_func(free_row);
}

void screen_destroy(Screen *screen)
{
    g_ptr_array_unref(screen->rows);
}

void screen_clear(Screen *screen)
{
    g_ptr_array_set_size(screen->rows, 0);
}

static GArray *screen_row(const Screen *screen, uint32_t y)
{
    return y < screen->rows->len ? screen->rows->pdata[y] : NULL;
}

void screen_set_row(Screen *screen, uint32_t y, const uint32_t *pixels,
                    uint32_t width)
{
    GArray *row = screen_row(screen, y);

    g_assert(y < SCANOUT_CHANNELS * SCANOUT_MAX_HEIGHT);
    g_assert(width > 0 && width <= SCANOUT_MAX_WIDTH);
    if (!row) {
        row = g_array_new(false, false, sizeof(uint32_t));
        g_ptr_array_set_size(screen->rows, MAX(screen->rows->len, y + 1));
        screen->rows->pdata[y] = row;
    }
    g_array_set_size(row, width);
    memcpy(row->data, pixels, width * sizeof(uint32_t));
}

uint32_t screen_pixel(const Screen *screen, uint32_t x, uint32_t y)
{
    GArray *row = screen_row(screen, y);

    g_assert(row && x < row->len);
    return g_array_index(row, uint32_t, x);
}

uint64_t screen_digest(const Screen *screen, uint32_t height)
{
    const uint64_t prime = 0x100000001b3;
    uint64_t digest = height;

    for (uint32_t y = 0; y < height; y++) {
        GArray *row = screen_row(screen, y);
        uint32_t width = row ? row->len : 0;

        digest = (digest ^ width) * prime;
        for (uint32_t x = 0; x < width; x++) {
            digest = (digest ^ g_array_index(row, uint32_t, x)) * prime;
        }
    }
    return digest;
}

static const uint8_t *rig_map(void *opaque, uint32_t address, uint32_t *length)
{
    Ram *ram = ((Rig *)opaque)->ram;
    uint32_t offset = address - ram->base;

    g_assert(*length > 0);
    if (offset >= ram->size) {
        *length = MIN(*length, ram->base - address);
        return NULL;
    }
    *length = MIN(*length, ram->size - offset);
    if (ram->piece) {
        *length = MIN(*length, ram->piece - offset % ram->piece);
    }
    return ram_at(ram, address);
}

static void rig_frame_start(void *opaque, const ScanoutMode *mode)
{
    Rig *rig = opaque;

    if (!rig->unseen) {
        rig->listener.frame_start(rig->listener.opaque, mode);
    }
}

static void rig_line(void *opaque, uint32_t y, const uint32_t *pixels,
                     uint32_t width)
{
    Rig *rig = opaque;

    if (!rig->unseen) {
        rig->rows_given++;
        screen_set_row(&rig->screen, y, pixels, width);
    }
}

static void rig_frame_end(void *opaque)
{
    Rig *rig = opaque;

    if (!rig->unseen) {
        rig->listener.frame_end(rig->listener.opaque);
    }
}

static void rig_idle(void *opaque)
{
    Rig *rig = opaque;

    if (!rig->unseen) {
        screen_clear(&rig->screen);
    }
}

static void rig_request(void *opaque, const ScanoutRequest *request)
{
    Rig *rig = opaque;

    if (!rig->unseen) {
        rig->listener.request(rig->listener.opaque, request);
    }
}

/* Engines are large, and under ASan fresh memory is slow to come by. */
static GSList *spare_engines;

static Scanout *engine_new(Rig *rig)
{
    Scanout *engine = spare_engines ? spare_engines->data : g_new(Scanout, 1);

    spare_engines = g_slist_remove(spare_engines, engine);
    scanout_init(engine, &rig->hooks, rig);
    return engine;
}

static void engine_free(Scanout *engine)
{
    scanout_destroy(engine);
    spare_engines = g_slist_prepend(spare_engines, engine);
}

Rig *rig_new(const FrontEnd *front_end, const char *variant, Ram *ram,
             const RigListener *listener)
{
    Rig *rig = g_new0(Rig, 1);

    rig->front_end = front_end;
    rig->ram = ram;
    if (listener) {
        rig->listener = *listener;
    }
    rig->hooks = (ScanoutHooks) {
        .map = rig_map,
        .line = rig_line,
        .idle = rig_idle,
        .frame_start = rig->listener.frame_start ? rig_frame_start : NULL,
        .frame_end = rig->listener.frame_end ? rig_frame_end : NULL,
        .request = rig->listener.request ? rig_request : NULL,
    };
    screen_init(&rig->screen);
    rig->engine = engine_new(rig);
    front_end->init(rig, variant);
    return rig;
}

void rig_free(Rig *rig)
{
    engine_free(rig->engine);
    screen_destroy(&rig->screen);
    g_free(rig);
}

#define MEMBER(name) { offsetof(Scanout, name), sizeof(((Scanout *)0)->name) }

static const struct {
    size_t offset;
    size_t size;
} migrated[] = { MEMBER(settings), MEMBER(timing), MEMBER(lane) };

GByteArray *rig_save(const Rig *rig)
{
    const FrontEnd *f = rig->front_end;
    static GByteArray *snapshot;

    snapshot = g_byte_array_set_size(snapshot ? snapshot : g_byte_array_new(),
                                     0);
    for (size_t i = 0; i < G_N_ELEMENTS(migrated); i++) {
        g_byte_array_append(snapshot,
                            (uint8_t *)rig->engine + migrated[i].offset,
                            migrated[i].size);
    }
    return g_byte_array_append(snapshot, (uint8_t *)rig + f->state_start,
                               f->state_end - f->state_start);
}

bool rig_load(Rig *rig, const GByteArray *snapshot)
{
    const FrontEnd *f = rig->front_end;
    const uint8_t *data = snapshot->data;

    for (size_t i = 0; i < G_N_ELEMENTS(migrated); i++) {
        memcpy((char *)rig->engine + migrated[i].offset, data,
               migrated[i].size);
        data += migrated[i].size;
    }
    memcpy((char *)rig + f->state_start, data, f->state_end - f->state_start);
    return scanout_restore(rig->engine);
}

void rig_renew(Rig *rig)
{
    scanout_destroy(rig->engine);
    scanout_init(rig->engine, &rig->hooks, rig);
}
