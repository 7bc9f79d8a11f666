// Clocks the first half of the eDP core, and keeps what it hands to the second.
#include <edp_link_2/whole.h>
#include <edp_link_4/whole.h>

#include "panel/receiver/model.hpp"

struct edp_link_half : LaneModels<Vedp_link_2, Vedp_link_4> {
};

edp_link_half *edp_link_new(unsigned most_lanes)
{
    return lane_models_new<edp_link_half>(most_lanes);
}

void edp_link_free(edp_link_half *half)
{
    lane_models_free(half);
}

void edp_link_reset(edp_link_half *half, unsigned lanes, bool aligned)
{
    half->with_model([=](auto &model) {
        model.rtl.cfg_lanes_i = lanes;
        model.rtl.cfg_aligned_i = aligned;
        model.reset(model.rtl.clk_i);
    });
}

void edp_link_set_scrambling(edp_link_half *half, bool assr, unsigned scrambling)
{
    half->with_model([=](auto &model) {
        model.rtl.cfg_assr_i = assr;
        model.rtl.cfg_scrambling_i = scrambling;
    });
}

template <typename Ports>
static void read_state(const Ports &rtl, size_t clock, rx_link_state &state)
{
    state.clock = clock;
    state.code_errors = rtl.stat_code_errors_o;
    state.disparity_errors = rtl.stat_disparity_errors_o;
    state.patterns = rtl.stat_patterns_o;
    state.delays = rtl.stat_delays_o;
    state.bad_codes = rtl.err_codes_o;
    state.bad_disparities = rtl.err_disparities_o;
    state.locked = rtl.stat_locked_o;
    state.training = rtl.stat_training_o;
    state.offset = rtl.stat_offset_o;
    state.aligned = rtl.stat_aligned_o;
    state.synced = rtl.stat_synced_o;
    state.began_unscrambled = rtl.stat_unscrambled_o;
    state.event = rtl.event_o;
}

template <unsigned lanes, typename Ports>
static void run(Ports &rtl, const uint64_t *const rows[4], size_t clocks, rx_seam &seam)
{
    const uint64_t *words[lanes];
    std::memcpy(words, rows, sizeof words);
    rx_link_state *state = seam.states;
    for (size_t clock = 0; clock < clocks; clock++) {
        prepare_to_write(seam.symbols + lanes * clock);
        prepare_to_write(seam.valid + clock);
        // The stream takes at this edge what the link put out at the one before.
        port_read(rtl.symbols_o, seam.symbols + lanes * clock, lanes);
        seam.valid[clock] = rtl.valid_o;
        for (unsigned lane = 0; lane < lanes; lane++)
            port_write(rtl.words_i, lane, words[lane] + clock, 1);
        fast_tick(rtl, rtl.clk_i);
        if (VL_UNLIKELY(rtl.busy_o))
            read_state(rtl, clock, *state++);
    }
    state->clock = clocks;
}

MODEL_LOOP static void run_narrow(edp_link_half *half, const uint64_t *const words[4],
                                  size_t clocks, rx_seam *seam)
{
    run<2>(half->narrow->ports(), words, clocks, *seam);
}

MODEL_LOOP static void run_wide(edp_link_half *half, const uint64_t *const words[4], size_t clocks,
                                rx_seam *seam)
{
    run<4>(half->wide->ports(), words, clocks, *seam);
}

void edp_link_run(edp_link_half *half, const uint64_t *const lanes[4], size_t clocks, rx_seam *seam)
{
    (half->narrow ? run_narrow : run_wide)(half, lanes, clocks, seam);
}
