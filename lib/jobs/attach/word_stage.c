#include "jobs/attach/word_stage.h"

#include <string.h>

#include "protocol/pixel_port.h"
#include "util/arithmetic.h"
#include "util/number.h"

void word_stage_start(struct word_stage *stage, struct panel *panel, enum link_kind kind,
                      unsigned phase_bits)
{
    stage->panel = panel;
    stage->block.kind = kind;
    stage->block.quality = edge_quality_start();
    /* The symbols need no comma alignment, unless word-offset shifts them by part of a symbol. */
    stage->block.aligned = phase_bits % EDP_SYMBOL_BITS == 0;
    code_table_fill(&stage->codes);
}

static double stretch_bits(const struct word_stage *stage, uint64_t samples)
{
    return (double)samples * sample_bits(stage->block.kind);
}

int64_t word_stage_end_ps(const struct word_stage *stage)
{
    return bit_time(&stage->times, stretch_bits(stage, stage->sent + stage->filled));
}

/* Sends the whole clocks, and moves what is left to the front. */
static int flush(struct word_stage *stage, panelsim_error *error)
{
    struct block *block = &stage->block;
    block->clocks = stage->filled / CLOCK_SAMPLES;
    if (block->clocks == 0)
        return 0;
    double offset_ps =
        stage->times.fraction_ps + stretch_bits(stage, stage->sent) * stage->times.bit_ps;
    block->times = (struct bit_times){stage->times.start_ps + (int64_t)offset_ps,
                                      offset_ps - trunc(offset_ps), stage->times.bit_ps};
    if (panel_take_block(stage->panel, block, error) < 0)
        return -1;

    block->quality.unknown_lanes = 0;
    stage->sent += block->clocks * CLOCK_SAMPLES;
    stage->filled %= CLOCK_SAMPLES;
    if (block->kind == LINK_LVDS) {
        /* Both rows, since a pixel port uses one more than its width. */
        for (unsigned row = 0; row < LVDS_MAX_CHANNELS; row++)
            memcpy(block_row(block, row), block_row(block, row) + block_row_length(block),
                   stage->filled * sizeof *block->words);
    } else if (stage->filled > 0) {
        struct clock_words rest;
        block_get_clock(block, block->clocks, &rest);
        block_set_clock(block, 0, &rest);
    }
    return 0;
}

int word_stage_begin(struct word_stage *stage, int64_t start_ps, double rate_hz, unsigned width,
                     panelsim_error *error)
{
    if (!(rate_hz >= 100 && rate_hz <= 1e10))
        return error_set(error, "a rate of %s Hz is past the limits of 100 Hz and 10 GHz",
                         NUMBER(rate_hz, 3));
    double sample_ps = PS_PER_S / rate_hz, bit_ps = sample_ps / sample_bits(stage->block.kind);
    int64_t end_ps = word_stage_end_ps(stage);
    if (start_ps == PANELSIM_FOLLOW_ON)
        start_ps = end_ps;
    if (start_ps < 0 || start_ps > LIMIT_TIME_PS || (double)(end_ps - start_ps) > sample_ps)
        return error_set(error, "words from %lld ps on cannot follow those that last until %lld ps",
                         (long long)start_ps, (long long)end_ps);

    /* The caller's clock may be rounded differently from the rate, which is no gap. */
    double slip_ps = (double)(start_ps - end_ps);
    bool follows = slip_ps <= sample_ps && width == stage->block.width;
    if (follows && bit_ps == stage->times.bit_ps && fabs(slip_ps) <= 1)
        return 0;
    if (follows) {
        struct edge_quality *quality = &stage->block.quality;
        quality->uncertainty_ps = fmax(quality->uncertainty_ps, fabs(slip_ps));
    } else {
        stage->filled = 0;
        if (panel_link_stops(stage->panel, error) < 0)
            return -1;
    }
    stage->times = (struct bit_times){start_ps, -(double)stage->filled * sample_ps, bit_ps};
    stage->sent = 0;
    stage->block.width = width;
    return 0;
}

int word_stage_add_lvds(struct word_stage *stage, const uint64_t *odd, const uint64_t *even,
                        size_t count, panelsim_error *error)
{
    for (size_t i = 0; i < count; i++) {
        block_row(&stage->block, 0)[stage->filled] = odd[i] & LVDS_EVERY_PAIR(0x7f);
        block_row(&stage->block, 1)[stage->filled] = even ? even[i] & LVDS_EVERY_PAIR(0x7f) : 0;
        if (++stage->filled == BLOCK_WORDS && flush(stage, error) < 0)
            return -1;
    }
    return flush(stage, error);
}

int word_stage_add_pixels(struct word_stage *stage, const struct port *port,
                          enum lvds_mapping mapping, const uint16_t *controls, const uint64_t *rgb,
                          size_t clocks, panelsim_error *error)
{
    for (size_t done = 0; done < clocks;) {
        size_t count = MIN(clocks - done, (BLOCK_WORDS - stage->filled) / port->pixels);
        port_to_block(mapping, port->pixels, port->bpc, controls + done, rgb + done * port->pixels,
                      count, &stage->block, stage->filled);
        stage->filled += count * port->pixels;
        done += count;
        if (flush(stage, error) < 0)
            return -1;
    }
    return 0;
}

void word_stage_note_unknown_lvds(struct word_stage *stage, unsigned pairs, const uint64_t *words,
                                  const uint64_t *unknown, size_t count)
{
    const uint64_t reserved = UINT64_C(0x4040) << 24;
    uint64_t colours = ((UINT64_C(1) << 8 * pairs) - 1) & ~(LVDS_DE | LVDS_VS | LVDS_HS | reserved);
    stage->block.quality.unknown_ps = stage->unknown_ps;
    for (size_t channel = 0; channel < stage->block.width; channel++) {
        for (size_t i = 0; i < count; i++) {
            uint64_t bits = unknown[channel * count + i];
            uint64_t shown = words[i] & LVDS_DE ? bits & colours : 0;
            for (unsigned signal = 0; bits && signal < LVDS_SIGNALS; signal++)
                if (signal < LVDS_SIGNAL_DE ? shown & LVDS_PAIR_MASK(signal)
                                            : bits & LVDS_DE >> (signal - LVDS_SIGNAL_DE))
                    stage->unknown_ps[channel * LVDS_SIGNALS + signal] =
                        bit_time(&stage->times,
                                 stretch_bits(stage, stage->sent + stage->filled + i + 1) - 1);
        }
    }
}

int word_stage_add_edp(struct word_stage *stage, panelsim_coding coding, const uint16_t *symbols,
                       size_t rows, panelsim_error *error)
{
    unsigned largest = coding == PANELSIM_BYTES ? 0x1ff : 0x3ff;
    for (size_t row = 0; row < rows; row++) {
        unsigned slot = stage->filled % CLOCK_SAMPLES;
        for (unsigned lane = 0; lane < stage->block.width; lane++) {
            unsigned symbol = *symbols++;
            if (symbol & PANELSIM_X_SYMBOL) {
                stage->block.quality.unknown_lanes |= 1u << lane;
                symbol = coding == PANELSIM_BYTES ? PANELSIM_K : 0; /* neither is legal */
            }
            if (symbol > largest)
                return error_set(error, "row %zu, lane %u: %#x has more bits than a symbol", row,
                                 lane, symbol);
            uint64_t code = coding == PANELSIM_BYTES
                                ? code_encode(&stage->codes, symbol, &stage->positive[lane])
                                : symbol;
            uint64_t *word = &block_row(&stage->block, lane)[stage->filled / CLOCK_SAMPLES];
            *word = slot == 0 ? code : *word | code << EDP_SYMBOL_BITS * slot;
        }
        if (++stage->filled == BLOCK_WORDS && flush(stage, error) < 0)
            return -1;
    }
    return flush(stage, error);
}
