#include "source/edp_encoder.h"

#include <stdlib.h>
#include <string.h>

#include "protocol/edp_layout.h"
#include "protocol/msa.h"
#include "source/edp_lanes.h"
#include "source/fault/edp_stream.h"
#include "util/arithmetic.h"
#include "util/tuning.h"

enum { TPS4_HEAD = 4, TPS4_PERIOD = 252 };
enum { TRAINING_REPEATS = 8, MOST_LINE_BYTES = (LIMIT_ACTIVE + RASTER_PADDING) * 4 };

struct edp_encoder {
    struct link link;
    struct mode mode;
    struct msa msa;
    enum edp_signal signal;

    struct raster *raster;           /* NULL without video */
    uint64_t video_start, video_end; /* symbols of the link */
    uint64_t video_pixels;           /* pixel clocks in the lines so far */
    uint64_t video_symbols;
    uint64_t active_symbols; /* of a line of the mode */
    uint8_t *unit_bytes;     /* valid bytes in each transfer unit of a line */

    unsigned blanking_starts; /* since the last SR */
    uint64_t key_position;    /* symbols since the scrambler was reset */

    struct psr_packets *packets; /* NULL if none are sent */

    const struct injector *injector;
    uint32_t faults_begun; /* as they were last looked at */
    const struct fault *missing_sr;
    int64_t resets_hidden; /* SRs that it has sent as BS */

    struct edp_lanes lanes;
    struct scrambler scrambler;
    uint8_t tps4_data[TPS4_PERIOD - TPS4_HEAD]; /* zeros, scrambled from the standard seed */
    uint8_t packed[MOST_LINE_BYTES];
};

static uint64_t symbols_for_pixels(const struct edp_encoder *encoder, uint64_t pixels)
{
    return multiply_divide(edp_symbol_hz(&encoder->link), pixels, encoder->mode.pixel_clock_hz,
                           NULL);
}

static uint64_t longest_line(const struct edp_encoder *encoder)
{
    uint64_t extra = (uint64_t)faults_largest(encoder->injector->faults, FAULT_LONG_LINE);
    return symbols_for_pixels(encoder, axis_total(&encoder->mode.h) + RASTER_PADDING + extra) + 1;
}

static size_t most_units(const struct edp_encoder *encoder)
{
    return longest_line(encoder) / EDP_TU_MAX + 2;
}

struct edp_encoder *edp_encoder_new(const struct link *link, const struct mode *mode,
                                    const struct injector *injector, panelsim_error *error)
{
    struct edp_encoder *encoder = allocate(1, sizeof *encoder, error);
    if (!encoder)
        return NULL;
    encoder->link = *link;
    encoder->mode = *mode;
    encoder->injector = injector;
    scrambler_fill(&encoder->scrambler, SEED_NORMAL);
    memcpy(encoder->tps4_data, encoder->scrambler.key, sizeof encoder->tps4_data);
    if (link->assr)
        scrambler_fill(&encoder->scrambler, SEED_ASSR);

    uint64_t longest = longest_line(encoder);
    /* Training may fall back to fewer lanes at a faster rate. */
    size_t growth = divide_up(edp_rates_mbps[EDP_RATE_COUNT - 1], link->rate_mbps);
    if (longest > EDP_LIMIT_LINE_SYMBOLS)
        error_format(error,
                     "a line would last %llu link symbols, and the limit is %d: the pixel clock is "
                     "too slow for eDP",
                     (unsigned long long)longest, EDP_LIMIT_LINE_SYMBOLS);
    else
        encoder->unit_bytes = allocate(growth * most_units(encoder), 1, error);
    if (encoder->unit_bytes &&
        edp_lanes_init(&encoder->lanes, link->lanes,
                       MAX(growth * longest + 2 * EDP_TU_MAX, 2 * EDP_IDLE_PERIOD), error) == 0)
        return encoder;
    edp_encoder_free(encoder);
    return NULL;
}

static void describe_video(struct edp_encoder *encoder)
{
    msa_describe(&encoder->mode, &encoder->link, &encoder->msa);
    corrupt_msa(encoder->injector, &encoder->msa);
}

static void begin_faults(struct edp_encoder *encoder)
{
    const struct fault *seed = injector_find(encoder->injector, FAULT_SCRAMBLER_SEED);
    if (seed)
        scrambler_fill(&encoder->scrambler, (uint16_t)seed->amount);
    describe_video(encoder);
    encoder->faults_begun = encoder->injector->begun;
}

/* Follows the mode's clock and the link's rate. */
static void lay_out_lines(struct edp_encoder *encoder)
{
    encoder->active_symbols =
        edp_active_symbols(&encoder->mode, &encoder->link, encoder->mode.h.active);
    describe_video(encoder);

    uint64_t before = 0;
    for (size_t unit = 0, count = most_units(encoder); unit < count; unit++) {
        uint64_t after = edp_unit_bytes(&encoder->mode, &encoder->link, unit + 1);
        encoder->unit_bytes[unit] = (uint8_t)(after - before);
        before = after;
    }
}

static void follow_timing(struct edp_encoder *encoder, const struct raster_line *line)
{
    struct mode *mode = &encoder->mode;
    if (line->pixel_clock_hz == mode->pixel_clock_hz && line->declared_front == mode->v.front)
        return;
    if (line->pixel_clock_hz != mode->pixel_clock_hz)
        encoder->video_pixels = encoder->video_symbols = 0;
    mode->pixel_clock_hz = line->pixel_clock_hz;
    mode->v.front = line->declared_front;
    lay_out_lines(encoder);
}

void edp_encoder_restart(struct edp_encoder *encoder, unsigned rate_mbps, unsigned lanes)
{
    encoder->link.lanes = lanes;
    encoder->link.rate_mbps = rate_mbps;
    encoder->signal = SIGNAL_TPS1;
    lay_out_lines(encoder);
    edp_lanes_restart(&encoder->lanes, lanes);
}

void edp_encoder_free(struct edp_encoder *encoder)
{
    if (!encoder)
        return;
    edp_lanes_release(&encoder->lanes);
    free(encoder->unit_bytes);
    free(encoder);
}

void edp_encoder_add_packets(struct edp_encoder *encoder, struct psr_packets *packets)
{
    encoder->packets = packets;
}

void edp_encoder_send(struct edp_encoder *encoder, enum edp_signal signal)
{
    /* TPS1 is the same at either disparity, and the patterns after it start from negative. */
    if (encoder->signal == SIGNAL_TPS1)
        memset(encoder->lanes.positive, 0, sizeof encoder->lanes.positive);
    /* With no pattern before it, an SR would be lost: a receiver locks on the comma of a BS. */
    if (encoder->signal != SIGNAL_IDLE)
        encoder->blanking_starts =
            signal == SIGNAL_IDLE && encoder->lanes.appended == 0 ? EDP_SR_INTERVAL - 1 : 0;
    encoder->signal = signal;
    encoder->raster = NULL;
}

void edp_encoder_send_video(struct edp_encoder *encoder, struct raster *raster, uint64_t start,
                            uint64_t end)
{
    edp_encoder_send(encoder, SIGNAL_IDLE);
    encoder->raster = raster;
    encoder->video_start = start;
    encoder->video_end = end;
    encoder->video_pixels = encoder->video_symbols = 0;
}

static unsigned training_symbol(const struct edp_encoder *encoder, unsigned index)
{
    enum edp_signal signal = encoder->signal;
    if (signal == SIGNAL_TPS4 && index >= TPS4_HEAD)
        return encoder->tps4_data[index - TPS4_HEAD];
    if (signal == SIGNAL_TPS4)
        return index % 3 ? SYMBOL_BS : SYMBOL_SR;
    if (signal == SIGNAL_TPS2 && index < 4)
        return index % 2 ? SYMBOL_D11_6 : SYMBOL_BS;
    if (signal == SIGNAL_TPS3 && (index < 4 || index >= 12))
        return index < 14 ? SYMBOL_BS : SYMBOL_D30_3;
    return SYMBOL_D10_2;
}

static void queue_training(struct edp_encoder *encoder)
{
    unsigned period = encoder->signal == SIGNAL_TPS4   ? TPS4_PERIOD
                      : encoder->signal == SIGNAL_TPS3 ? 32
                                                       : 10;
    uint16_t *places[EDP_MAX_LANES];
    edp_lanes_append(&encoder->lanes, period * TRAINING_REPEATS, places);
    for (unsigned lane = 0; lane < encoder->link.lanes; lane++)
        for (unsigned i = 0; i < period * TRAINING_REPEATS; i++)
            places[lane][i] = (uint16_t)training_symbol(encoder, i % period);
}

/* A period is what lies from one BS to the next. */
struct period {
    size_t length;
    size_t active; /* the symbols after BE, at its end */
    unsigned vbid, mvid;
    bool reset, msa;
    const struct packet *packet;    /* NULL if there is none */
    const struct raster_line *line; /* NULL if there are no pixels */
};

static uint16_t *write_header(const struct link *link, const struct period *period, uint16_t *at)
{
    uint16_t start = period->reset ? SYMBOL_SR : SYMBOL_BS;
    *at++ = start;
    if (link->enhanced_framing) {
        *at++ = SYMBOL_BF;
        *at++ = SYMBOL_BF;
        *at++ = start;
    }
    for (unsigned copy = 0; copy < 4 / link->lanes; copy++) {
        *at++ = (uint16_t)period->vbid;
        *at++ = (uint16_t)period->mvid;
        *at++ = 0;
    }
    return at;
}

static uint16_t *write_msa(const struct edp_encoder *encoder, unsigned lane, uint16_t *at)
{
    uint8_t bytes[MSA_BYTES];
    msa_lane_bytes(&encoder->msa, encoder->link.lanes, lane, bytes);
    *at++ = SYMBOL_SS;
    *at++ = SYMBOL_SS;
    for (unsigned i = 0; i < MSA_BYTES / encoder->link.lanes; i++)
        *at++ = bytes[i];
    *at++ = SYMBOL_SE;
    return at;
}

static uint16_t *write_packet(const struct edp_encoder *encoder, const struct packet *packet,
                              unsigned lane, uint16_t *at)
{
    uint8_t bytes[PACKET_CODED_BYTES];
    unsigned count = PACKET_CODED_BYTES / encoder->link.lanes;
    packet_lane_bytes(packet, encoder->link.lanes, lane, bytes);
    /* Two bad nibbles in the last word, which is more than the parity can repair. */
    if (lane + 1 == encoder->link.lanes && injector_find(encoder->injector, FAULT_PACKET_PARITY)) {
        bytes[count - 2] ^= 1;
        bytes[count - 1] ^= 1;
    }
    *at++ = SYMBOL_SS;
    for (unsigned i = 0; i < count; i++)
        *at++ = bytes[i];
    *at++ = SYMBOL_SE;
    return at;
}

VECTORISED static void write_transfer_units(const uint8_t *unit_bytes,
                                            const uint8_t *restrict bytes, uint16_t *restrict at,
                                            size_t symbols)
{
    for (; symbols > EDP_TU_MAX; symbols -= EDP_TU_MAX, at += EDP_TU_MAX) {
        unsigned valid = *unit_bytes++;
        for (unsigned i = 0; i < EDP_TU_MAX; i++)
            at[i] = bytes[i] & ((uint8_t)i < (uint8_t)valid ? 0xff : 0);
        bytes += valid;
        if (valid < EDP_TU_MAX) {
            at[valid] = SYMBOL_FS;
            at[EDP_TU_MAX - 1] = SYMBOL_FE;
        }
    }
    for (size_t i = 0; i < symbols; i++)
        at[i] = bytes[i];
}

static void queue_period(struct edp_encoder *encoder, struct period *period)
{
    const struct link *link = &encoder->link;
    period->reset = encoder->blanking_starts++ % EDP_SR_INTERVAL == 0;
    size_t unscrambled = !period->reset ? 0 : link->enhanced_framing ? 4 : 1;
    if (period->reset) {
        const struct fault *missing = injector_find(encoder->injector, FAULT_MISSING_SR);
        if (missing != encoder->missing_sr)
            encoder->resets_hidden = 0;
        encoder->missing_sr = missing;
        period->reset = !missing || encoder->resets_hidden++ >= missing->amount;
        encoder->key_position = 0;
    }

    uint16_t *places[EDP_MAX_LANES];
    edp_lanes_append(&encoder->lanes, period->length, places);
    for (unsigned lane = 0; lane < link->lanes; lane++) {
        uint16_t *at = write_header(link, period, places[lane]);
        uint16_t *pixels = places[lane] + period->length - period->active;
        if (period->msa)
            at = write_msa(encoder, lane, at);
        else if (period->packet)
            at = write_packet(encoder, period->packet, lane, at);
        memset(at, 0, (size_t)(pixels - at) * sizeof *at);
        if (period->line) {
            const struct raster_line *line = period->line;
            pixels[-1] = line->lacks_be ? 0 : SYMBOL_BE;
            edp_pack_lane(line->pixels + lane, divide_up(line->h.active, link->lanes), link->lanes,
                          link->bpc, encoder->packed);
            if (!line->unit_size ||
                !write_resized_units(line->unit_size, encoder->packed,
                                     edp_line_bytes(line->h.active, link->lanes, link->bpc), pixels,
                                     period->active))
                write_transfer_units(encoder->unit_bytes, encoder->packed, pixels, period->active);
        }
        scrambler_apply(&encoder->scrambler, encoder->key_position, places[lane] + unscrambled,
                        period->length - unscrambled);
    }
    encoder->key_position += period->length - unscrambled;
}

static void queue_idle(struct edp_encoder *encoder)
{
    struct period period = {.length = EDP_IDLE_PERIOD, .vbid = VBID_NO_VIDEO | VBID_VERTICAL_BLANK};
    if (encoder->raster) {
        /* The last pattern is cut or stretched a little, so that video starts on time. */
        uint64_t left = encoder->video_start - encoder->lanes.appended;
        if (left < EDP_IDLE_PERIOD + EDP_TU_MAX)
            period.length = MAX(left, EDP_TU_MAX);
    }
    queue_period(encoder, &period);
}

static void queue_line(struct edp_encoder *encoder)
{
    struct raster_line line;
    raster_next(encoder->raster, &line);
    follow_timing(encoder, &line);
    encoder->video_pixels += axis_total(&line.h);
    uint64_t end = symbols_for_pixels(encoder, encoder->video_pixels);

    struct period period = {
        .length = end - encoder->video_symbols,
        .vbid = !line.active || line.y == 0 ? VBID_VERTICAL_BLANK : 0,
        .mvid = encoder->msa.mvid & 0xff,
        .msa = line.opens_blanking,
    };
    if (line.active) {
        period.line = &line;
        period.active = encoder->active_symbols;
    }
    if (line.active && line.h.active != encoder->mode.h.active) {
        period.active = edp_active_symbols(&encoder->mode, &encoder->link, line.h.active);
        period.length = MAX(period.length, period.active + edp_header_symbols(&encoder->link) + 1);
    }
    struct packet packet;
    if (encoder->packets &&
        psr_packets_take_line(encoder->packets, encoder->raster, &line, &packet)) {
        period.packet = period.length >= edp_packet_line_symbols(&encoder->link) ? &packet : NULL;
        if (encoder->packets->stage == PSR_STAGE_RESTING)
            encoder->video_end = 0;
    }
    encoder->video_symbols = end;
    queue_period(encoder, &period);
}

void edp_encoder_fill(struct edp_encoder *encoder, struct block *block)
{
    block->kind = LINK_EDP;
    block->width = encoder->lanes.width;
    if (encoder->faults_begun != encoder->injector->begun)
        begin_faults(encoder);
    for (size_t done = 0; done < block->clocks;) {
        size_t clocks = MIN(edp_lanes_clocks(&encoder->lanes), block->clocks - done);
        edp_lanes_take(&encoder->lanes, block, done, clocks);
        done += clocks;
        if (done == block->clocks)
            break;
        if (encoder->lanes.appended >= encoder->video_end)
            encoder->raster = NULL;
        if (encoder->signal != SIGNAL_IDLE)
            queue_training(encoder);
        else if (!encoder->raster || encoder->lanes.appended < encoder->video_start)
            queue_idle(encoder);
        else
            queue_line(encoder);
    }
}
