#include "tools/exhaust/stream.h"

#include "protocol/code_8b10b.h"
#include "protocol/edp_layout.h"
#include "protocol/msa.h"
#include "protocol/scrambler.h"
#include "util/arithmetic.h"

enum { LOCK_LINES = 3, IDLE_SYMBOLS = 16, FIRST_IDLE_SYMBOLS = 48 };

#define LVDS_HZ 50e6
#define SYMBOL_HZ 162e6

unsigned reverse_seven(unsigned bits)
{
    unsigned reversed = 0;
    for (unsigned i = 0; i < LVDS_WORD_BITS; i++)
        reversed |= (bits >> i & 1) << (LVDS_WORD_BITS - 1 - i);
    return reversed;
}

/* Lines are counted from the first active one, and a stream begins with a vertical blanking. */
static unsigned line_in_frame(const struct span *v, unsigned line)
{
    return (v->active + line) % span_total(v);
}

static unsigned stream_lines(const struct span *v)
{
    return (STREAM_FRAMES + 1) * span_total(v) - v->active + 1;
}

static bool in_sync(const struct span *span, unsigned at)
{
    return at >= span->active + span->front && at < span->active + span->front + span->sync;
}

static void add_lvds_line(struct stream *stream, unsigned y)
{
    const struct specimen *specimen = stream->specimen;
    unsigned channels = specimen->link.channels;
    for (unsigned x = 0; x < span_total(&specimen->h); x++) {
        uint64_t word = LVDS_CLOCK | (in_sync(&specimen->h, x) ? LVDS_HS : 0) |
                        (in_sync(&specimen->v, y) ? 0 : LVDS_VS);
        if (x < specimen->h.active && y < specimen->v.active)
            lvds_map(specimen->link.mapping, &stream->picture[y][x], 1, 1, word | LVDS_DE, &word);
        uint16_t *bits = stream->bits[stream->clocks + x / channels];
        for (unsigned pair = 0; pair < LVDS_CHANNEL_PINS; pair++)
            bits[x % channels * LVDS_CHANNEL_PINS + pair] =
                (uint16_t)reverse_seven(word >> 8 * pair & 0x7f);
    }
    stream->clocks += stream->line_clocks;
}

static void make_lvds(struct stream *stream)
{
    const struct specimen *specimen = stream->specimen;
    const struct span *v = &specimen->v;
    uint32_t pins = ((1u << mapping_pairs(specimen->link.mapping)) - 1) | 1u << LVDS_CLOCK_PAIR;
    stream->pins = specimen->link.channels == 2 ? pins | pins << LVDS_CHANNEL_PINS : pins;
    stream->clock_hz = LVDS_HZ;
    stream->clock_bits = LVDS_WORD_BITS;

    for (unsigned line = 0; line < LOCK_LINES; line++)
        add_lvds_line(stream, v->active);
    struct frame_marks *frame = stream->frames;
    for (unsigned line = 0; line < stream_lines(v); line++) {
        unsigned y = line_in_frame(v, line);
        if (y == v->active)
            frame->needs = stream->clocks - (size_t)LOCK_LINES * stream->line_clocks;
        if (y == 0)
            frame->start = stream->clocks;
        if (y == v->active - 1)
            frame++->end = stream->clocks + specimen->h.active / specimen->link.channels;
        add_lvds_line(stream, y);
    }
}

struct lane_writer {
    struct stream *stream;
    unsigned lane;
    size_t at;
};

static void put(struct lane_writer *writer, unsigned symbol, unsigned role)
{
    assert_true(writer->at < STREAM_CLOCKS);
    writer->stream->symbols[writer->lane][writer->at] = (uint16_t)symbol;
    writer->stream->roles[writer->lane][writer->at++] = (uint8_t)role;
}

static void put_dummies(struct lane_writer *writer, size_t end)
{
    assert_true(writer->at <= end);
    while (writer->at < end)
        put(writer, 0, ROLE_DUMMY);
}

static void put_header(struct lane_writer *writer, unsigned start, unsigned vbid)
{
    const struct specimen *specimen = writer->stream->specimen;
    for (unsigned i = 0; i < (specimen->link.enhanced_framing ? 4 : 1); i++)
        put(writer, i % 3 ? SYMBOL_BF : start, ROLE_CONTROL);
    for (unsigned copy = 0; copy < EDP_MAX_LANES / specimen->link.lanes; copy++) {
        put(writer, vbid, ROLE_VBID);
        put(writer, vbid & VBID_NO_VIDEO ? 0 : specimen->mvid, ROLE_MVID);
        put(writer, 0, ROLE_MAUD);
    }
}

static struct msa_axis msa_axis_of(const struct span *span)
{
    return (struct msa_axis){span_total(span), span->sync + span->back, span->active, span->sync,
                             false};
}

static void put_msa(struct lane_writer *writer)
{
    const struct specimen *specimen = writer->stream->specimen;
    const struct msa msa = {
        .mvid = specimen->mvid,
        .nvid = specimen->nvid,
        .h = msa_axis_of(&specimen->h),
        .v = msa_axis_of(&specimen->v),
        .misc0 = (uint8_t)(MISC0_SYNCHRONOUS | msa_depth_code(specimen->link.bpc) << 5),
    };
    uint8_t bytes[MSA_BYTES];
    unsigned group_bytes = MSA_BYTES / EDP_MAX_LANES;
    msa_lane_bytes(&msa, 1, 0, bytes);
    put(writer, SYMBOL_SS, ROLE_CONTROL);
    put(writer, SYMBOL_SS, ROLE_CONTROL);
    for (unsigned i = 0; i < MSA_BYTES; i++)
        if (i / group_bytes % specimen->link.lanes == writer->lane)
            put(writer, bytes[i], ROLE_MSA + i);
    put(writer, SYMBOL_SE, ROLE_CONTROL);
}

/* One transfer unit with fill, and then the rest of the pixels, up to `end`. Returns BE's clock. */
static size_t put_pixels(struct lane_writer *writer, unsigned y, size_t end)
{
    const struct specimen *specimen = writer->stream->specimen;
    unsigned lanes = specimen->link.lanes, pixel_bits = 3 * specimen->link.bpc;
    unsigned pixels = (unsigned)divide_up(specimen->h.active, lanes);
    unsigned count = pixels * pixel_bits / 8;
    unsigned valid = EDP_TU_MIN * specimen->mvid * pixel_bits / (8 * lanes * specimen->nvid);
    uint8_t bytes[8 * WIDEST_LINE];
    edp_pack_lane(writer->stream->picture[y] + writer->lane, pixels, lanes, specimen->link.bpc,
                  bytes);

    size_t start = end - (count - valid) - EDP_TU_MIN - 1;
    put_dummies(writer, start);
    put(writer, SYMBOL_BE, ROLE_CONTROL);
    for (unsigned i = 0; i < count; i++) {
        if (i == valid) {
            put(writer, SYMBOL_FS, ROLE_CONTROL);
            put_dummies(writer, start + EDP_TU_MIN);
            put(writer, SYMBOL_FE, ROLE_CONTROL);
        }
        unsigned x = i * 8 / pixel_bits * lanes + writer->lane;
        put(writer, bytes[i], x < specimen->h.active ? ROLE_PIXEL : ROLE_PADDING);
    }
    return start;
}

static void put_video(struct lane_writer *writer)
{
    const struct span *v = &writer->stream->specimen->v;
    const struct training *training = &writer->stream->training;
    struct frame_marks *frame = writer->stream->frames;
    for (unsigned line = 0; line < stream_lines(v); line++) {
        unsigned y = line_in_frame(v, line);
        size_t end = writer->at + writer->stream->line_clocks;
        put_header(writer, SYMBOL_BS, y == 0 || y >= v->active ? VBID_VERTICAL_BLANK : 0);
        if (y == v->active)
            put_msa(writer);
        size_t start = y < v->active ? put_pixels(writer, y, end) : 0;
        put_dummies(writer, end);
        if (writer->lane == 0 && y == 0)
            *frame = (struct frame_marks){training->tps1 + training->tps2 / 2, start, 0};
        if (writer->lane == 0 && y == v->active - 1)
            frame++->end = end;
    }
}

/* Idle patterns are far shorter than the standard's, which would be most of the stream. The first
 * outlasts the deskew, so that the lanes are lined up on SR alone. */
static size_t make_lane(struct stream *stream, unsigned lane, const struct scrambler *scrambler)
{
    struct lane_writer writer = {stream, lane, 0};
    for (unsigned i = 0; i < stream->training.tps1 + EDP_LANE_SKEW * lane; i++)
        put(&writer, SYMBOL_D10_2, ROLE_TRAINING);
    for (unsigned i = 0; i < stream->training.tps2; i++)
        put(&writer, i % 10 >= 4 ? SYMBOL_D10_2 : i % 2 ? SYMBOL_D11_6 : SYMBOL_BS, ROLE_TRAINING);

    size_t scrambled = writer.at + (stream->specimen->link.enhanced_framing ? 4 : 1);
    for (unsigned i = 0; i < EDP_IDLE_PATTERNS; i++) {
        size_t end = writer.at + (i == 0 ? FIRST_IDLE_SYMBOLS : IDLE_SYMBOLS);
        put_header(&writer, i == 0 ? SYMBOL_SR : SYMBOL_BS, VBID_NO_VIDEO | VBID_VERTICAL_BLANK);
        put_dummies(&writer, end);
    }
    put_video(&writer);
    scrambler_apply(scrambler, 0, stream->symbols[lane] + scrambled, writer.at - scrambled);
    return writer.at;
}

void stream_encode(struct stream *stream, unsigned lane)
{
    static struct code_table codes;
    if (!codes.entries[0])
        code_table_fill(&codes);
    unsigned positive = 0;
    for (size_t clock = 0; clock < stream->clocks; clock++)
        stream->bits[clock][lane] =
            (uint16_t)code_encode(&codes, stream->symbols[lane][clock], &positive);
}

static void make_edp(struct stream *stream)
{
    static struct scrambler scrambler;
    scrambler_fill(&scrambler, SEED_NORMAL);
    stream->pins = (1u << stream->specimen->link.lanes) - 1;
    stream->clock_hz = SYMBOL_HZ;
    stream->clock_bits = EDP_SYMBOL_BITS;
    for (unsigned lane = 0; lane < stream->specimen->link.lanes; lane++) {
        stream->clocks = make_lane(stream, lane, &scrambler) - (size_t)EDP_LANE_SKEW * lane;
        stream_encode(stream, lane);
    }
}

static const char *make_picture(struct stream *stream, uint64_t seed)
{
    const struct specimen *specimen = stream->specimen;
    char file[32 + 3 * MOST_LINES * WIDEST_LINE];
    size_t size = (size_t)sprintf(file, "P6 %u %u 255\n", specimen->h.active, specimen->v.active);
    for (unsigned y = 0; y < specimen->v.active; y++) {
        for (unsigned x = 0; x < specimen->h.active; x++) {
            pixel_t pixel = stream->picture[y][x] = random_next(&seed) & 0xffffff;
            for (unsigned colour = 0; colour < 3; colour++)
                file[size++] = (char)(pixel >> 8 * colour);
        }
    }
    return scratch_bytes(format("%s.ppm", specimen->name), file, size);
}

static const char *exact_row(char axis, const char *name, unsigned value)
{
    return format("%c_%s = %u / %u / %u\n", axis, name, value, value, value);
}

static const char *axis_rows(char axis, const struct span *span, unsigned per_clock, bool syncs)
{
    return format("%s%s%s%s", exact_row(axis, "active", span->active / per_clock),
                  exact_row(axis, "total", span_total(span) / per_clock),
                  syncs ? exact_row(axis, "front", span->front / per_clock) : "",
                  syncs ? exact_row(axis, "sync", span->sync / per_clock) : "");
}

/* The table allows just the mode that is sent, so that no change hides within its limits. */
static const char *make_panel_file(const struct stream *stream)
{
    const struct specimen *specimen = stream->specimen;
    unsigned per_clock = is_edp(stream) ? 1 : specimen->link.channels;
    double mhz = stream->clock_hz / 1e6 * specimen->mvid / specimen->nvid / per_clock;
    return scratch_text(format("%s.ini", specimen->name),
                        format("[panel]\nformat = 1\n[link]\n%s\nuses_syncs = %s\n[timing]\n"
                               "pixel_clock = %.3f / %.3f / %.3f MHz\n%s%s",
                               specimen->link_rows, specimen->uses_syncs ? "yes" : "no", 0.95 * mhz,
                               mhz, 1.05 * mhz,
                               axis_rows('h', &specimen->h, per_clock, specimen->uses_syncs),
                               axis_rows('v', &specimen->v, 1, specimen->uses_syncs)));
}

void stream_make(struct stream *stream, const struct specimen *specimen, struct training training,
                 uint64_t seed)
{
    *stream = (struct stream){
        .specimen = specimen,
        .training = training,
        .line_clocks = span_total(&specimen->h) * specimen->nvid / specimen->mvid,
    };
    const char *picture = make_picture(stream, seed);
    if (is_edp(stream))
        make_edp(stream);
    else
        make_lvds(stream);
    stream->settings = format("panel=%s expect=%s threads=1", make_panel_file(stream), picture);
}
