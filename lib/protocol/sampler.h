/* Recovers a clock from pin changes and samples the pins with it, giving blocks. */
#pragma once

#include "protocol/block.h"
#include "protocol/pins.h"

struct block_sink {
    int (*take)(void *user, const struct block *block, panelsim_error *error);
    int (*stop)(void *user, panelsim_error *error); /* the clock was lost */
    void *user;
};

/* Short, so that a testbench hears of a frame soon after it has sent it. */
enum { SAMPLER_CLOCKS = 32 };

/* What one channel carries: the colour bits of each pair, the clock, and then these. */
enum { LVDS_SIGNAL_DE = LVDS_CHANNEL_PINS, LVDS_SIGNAL_VS, LVDS_SIGNAL_HS, LVDS_SIGNALS };

/* What the LVDS sampler saw besides a block's words. It lasts while the block is being taken. */
struct lvds_sampling {
    /* For each cycle: the odd clock's rise from `origin_ps`, and by how much the period that it
     * ends differs from the one before. */
    int64_t origin_ps;
    double rises[SAMPLER_CLOCKS * CLOCK_SAMPLES], period_changes[SAMPLER_CLOCKS * CLOCK_SAMPLES];

    double wander_ps[LVDS_MAX_CHANNELS]; /* the furthest that a rise was from the smoothed clock */
    bool has_even_clock;
    double even_offset_ps;

    /* When each was last sampled as x or z, in any block; 0 if never. Colours count under DE. */
    int64_t unknown_ps[LVDS_MAX_CHANNELS][LVDS_SIGNALS];
};

struct lvds_sampler;

/* `link` says which pins the panel has. */
struct lvds_sampler *lvds_sampler_new(const struct link *link, const struct block_sink *sink,
                                      panelsim_error *error);
int lvds_sampler_take(struct lvds_sampler *sampler, const struct wave_step *steps, size_t count,
                      panelsim_error *error);

/* Ends the run of clocks if nothing has come for too long before `time_ps`. */
int lvds_sampler_wait(struct lvds_sampler *sampler, int64_t time_ps, panelsim_error *error);

struct edp_sampler;

struct edp_sampler *edp_sampler_new(const struct link *link, const struct block_sink *sink,
                                    panelsim_error *error);
int edp_sampler_take(struct edp_sampler *sampler, const struct wave_step *steps, size_t count,
                     panelsim_error *error);
int edp_sampler_wait(struct edp_sampler *sampler, int64_t time_ps, panelsim_error *error);
