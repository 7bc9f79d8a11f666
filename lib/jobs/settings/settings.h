/* The options, parsed but not yet held against each other. */
#pragma once

#include "util/progress.h"
#include "video/link.h"

enum dump_format { DUMP_PNG, DUMP_PPM, DUMP_NONE };
enum trace_level { TRACE_SUMMARY, TRACE_FULL, TRACE_NONE };

enum { UNSET = -1 };
enum { LOWEST_PWM_HZ = 20, HIGHEST_PWM_HZ = 200000 };

/* A figure that a sweep may vary. The step is 0 for one value, and UNSET if it is left open. */
enum range_part { RANGE_FROM, RANGE_TO, RANGE_STEP, RANGE_PARTS };

static inline bool range_is_given(const int64_t range[RANGE_PARTS])
{
    return range[RANGE_STEP] != 0;
}

/* Numbers are UNSET and texts NULL where the default depends on something else. */
struct panelsim_settings {
    char *panel, *mode;
    char *edid_output, *linux_tree;
    struct opened_panel *opened; /* `panel` as it was read, or NULL */
    int64_t frames;
    bool frames_given;
    int64_t pixel_clock_hz[RANGE_PARTS], h_blank[RANGE_PARTS], v_blank[RANGE_PARTS];
    int64_t frame_microhertz;
    char *second_mode, *stretch_to;
    int64_t switch_every, variable_refresh;
    int64_t jobs, shard[2]; /* which shard, from 1, and of how many */

    int64_t link, mapping, channels, even_controls;
    int64_t lanes, bpc, rate_mbps, framing, assr;

    int64_t skip_training, read_crc, self_test;
    int64_t psr_ps, psr_frame, psr_link;
    int64_t hpd_delay_ps, hpd_glitch_ps, defers, needed_swing, failing_rate_mbps, failing_lanes;
    int64_t power_cycle, pwm_millihertz, pwm_duty_ppm;
    char *delays; /* a line for each */
    char *faults; /* likewise */

    char *pattern, *image, *expect, *pins;
    int64_t engine, word_offset, threads, seed;
    int64_t strict;

    char *out, *out_parent, *trace_file, *symbols, *junit;
    int64_t dump, trace;
    int64_t window_ps[2]; /* from and to */

    panelsim_frame_fn *on_frame;
    panelsim_finding_fn *on_finding;
    void *frame_user, *finding_user;
    struct progress progress;
};

panelsim_settings *settings_copy(const panelsim_settings *settings, panelsim_error *error);

bool settings_have_range(const panelsim_settings *settings);

/* Fills in `opened`, unless that is done. */
int settings_open_panel(panelsim_settings *settings, bool need_edid, panelsim_error *error);

/* Whether an option is set that only this kind of link has. */
bool settings_want_edp(const panelsim_settings *settings);
bool settings_want_lvds(const panelsim_settings *settings);

static inline int64_t or_default(int64_t setting, int64_t fallback)
{
    return setting == UNSET ? fallback : setting;
}

/* Whether DPCD 107 bit 7 is to be set. */
static inline bool settings_vary_refresh(const panelsim_settings *settings)
{
    return or_default(settings->variable_refresh, settings->stretch_to != NULL);
}

/* A number of threads or jobs: as set, or else the cores that the process may use. */
size_t cores_to_use(int64_t setting);
