/* Gathers a user's words or symbols, fed in any numbers, into blocks of whole clocks. */
#pragma once

#include "panel/panel.h"
#include "protocol/code_8b10b.h"
#include "protocol/sampler.h"

struct word_stage {
    struct panel *panel;
    struct block block;
    size_t filled; /* samples */

    /* The stretch at one rate that is being fed. */
    struct bit_times times;
    uint64_t sent; /* samples of it before the block */

    struct code_table codes;
    unsigned positive[EDP_MAX_LANES];
    int64_t unknown_ps[LVDS_MAX_CHANNELS * LVDS_SIGNALS];
};

void word_stage_start(struct word_stage *stage, struct panel *panel, enum link_kind kind,
                      unsigned phase_bits);

/* Before each feed. A gap, another rate or another width starts a new stretch. */
int word_stage_begin(struct word_stage *stage, int64_t start_ps, double rate_hz, unsigned width,
                     panelsim_error *error);
int word_stage_add_lvds(struct word_stage *stage, const uint64_t *odd, const uint64_t *even,
                        size_t count, panelsim_error *error);
int word_stage_add_edp(struct word_stage *stage, panelsim_coding coding, const uint16_t *symbols,
                       size_t rows, panelsim_error *error);

/* For a stretch whose rate is that of the pixels. `mapping` is the receiver's. */
int word_stage_add_pixels(struct word_stage *stage, const struct port *port,
                          enum lvds_mapping mapping, const uint16_t *controls, const uint64_t *rgb,
                          size_t clocks, panelsim_error *error);

/* Before these words are added, with the arrays of panelsim_panel_feed_lvds_levels(). */
void word_stage_note_unknown_lvds(struct word_stage *stage, unsigned pairs, const uint64_t *words,
                                  const uint64_t *unknown, size_t count);

/* When the last sample that was fed ends. */
int64_t word_stage_end_ps(const struct word_stage *stage);
