// Clocks the eDP core.
#include <edp_core_2/whole.h>
#include <edp_core_4/whole.h>

#include <algorithm>
#include <cmath>

#include "panel/receiver/model.hpp"

constexpr int SYMBOL_BITS = 10;

// How far a line's pixels are ahead of the pixel clock, which starts at BE. It is followed in every
// clock, so it has tables where it would have branches. They go by the pixels from each lane.
struct PixelLead {
    double now = 0, least = 0, greatest = 0;
    double step[4] = {};
    // Once the last pixel is in, nothing can be late: a lag counts only when a pixel ends it.
    double excuse[4] = {INFINITY};

    void start_line(unsigned lanes, uint32_t mvid, uint32_t nvid)
    {
        now = least = greatest = 0;
        const double drained = nvid ? static_cast<double>(RTL_SLOTS) * mvid / nvid : 0;
        for (unsigned count = 0; count < 4; count++)
            step[count] = count * lanes - drained;
    }

    void tick(unsigned count)
    {
        least = std::min(now + excuse[count], least);
        now += step[count];
        greatest = std::max(now, greatest);
    }
};

// The same RTL is built for two lanes and for four, since unused lanes cost time.
struct edp_core {
    Model<Vedp_core_2> *narrow = nullptr;
    Model<Vedp_core_4> *wide = nullptr;
    PixelLead lead;
    rx_probe ahead = {}; // the stream's ports run a clock ahead of the others

    template <typename Action> void with_model(Action action)
    {
        if (narrow)
            action(*narrow);
        else
            action(*wide);
    }
};

edp_core *edp_core_new(unsigned most_lanes)
{
    auto *core = new (std::nothrow) edp_core;
    if (core && most_lanes <= 2)
        core->narrow = model_new<Model<Vedp_core_2>>();
    else if (core)
        core->wide = model_new<Model<Vedp_core_4>>();
    if (core && (core->narrow || core->wide))
        return core;
    delete core;
    return nullptr;
}

void edp_core_free(edp_core *core)
{
    if (core)
        core->with_model([](auto &model) { model_free(&model); });
    delete core;
}

void edp_core_configure(edp_core *core, const edp_core_config *config)
{
    core->with_model([config](auto &model) {
        model.rtl.cfg_lanes_i = config->lanes;
        model.rtl.cfg_aligned_i = config->aligned;
        model.rtl.cfg_depth_i = config->depth;
        model.reset(model.rtl.clk_i);
    });
}

void edp_core_set_options(edp_core *core, bool assr, bool crc, unsigned scrambling)
{
    core->with_model([=](auto &model) {
        model.rtl.cfg_assr_i = assr;
        model.rtl.cfg_crc_i = crc;
        model.rtl.cfg_scrambling_i = scrambling;
    });
}

template <typename Ports> static void read_packet(const Ports &rtl, rx_packet &ended)
{
    ended.valid = true;
    ended.bad_header = rtl.err_packet_header_o;
    ended.bad_payload = rtl.err_packet_payload_o;
    ended.symbols = rtl.packet_length_o;
    for (unsigned i = 0; i < PACKET_HEADER_BYTES; i++)
        ended.packet.header[i] = static_cast<uint8_t>(rtl.packet_header_o >> 8 * i);
    for (unsigned i = 0; i < PACKET_PAYLOAD_BYTES; i++)
        ended.packet.payload[i] = static_cast<uint8_t>(rtl.packet_payload_o[i / 4] >> 8 * (i % 4));
}

template <typename Ports> static void read_event(const Ports &rtl, rx_event &event)
{
    // The pipeline, and the symbols that the deskew holds lane 0 back by.
    const int symbols = lag_samples(RTL_EDP_LATENCY) + (rtl.stat_delays_o & 15);
    event.lag_bits = symbols * SYMBOL_BITS - rtl.stat_offset_o;
    rx_edp &edp = event.edp;
    edp.counters = {rtl.stat_code_errors_o, rtl.stat_disparity_errors_o, rtl.stat_crc_o,
                    rtl.stat_crc_count_o};
    edp.locked = rtl.stat_locked_o;
    edp.training = rtl.stat_training_o;
    edp.patterns = rtl.stat_patterns_o;
    edp.delays = rtl.stat_delays_o;
    edp.bad_codes = rtl.err_codes_o;
    edp.bad_disparities = rtl.err_disparities_o;
    edp.aligned = rtl.stat_aligned_o;
    edp.began_unscrambled = rtl.stat_unscrambled_o;
    edp.synced = rtl.stat_synced_o;
    edp.enhanced = rtl.enhanced_o;
    edp.packet = rtl.packet_o;
    edp.lanes_differ = rtl.err_lanes_o;
    edp.bad_order = rtl.err_order_o;
    edp.vbid_differs = rtl.err_vbid_o;
    edp.bad_msa = rtl.err_msa_o;
    edp.vbid_valid = rtl.vbid_valid_o;
    edp.vbid_reset = rtl.vbid_reset_o;
    edp.vbid = rtl.vbid_o;
    edp.vbid_mvid = rtl.vbid_mvid_o;
    edp.vbid_mvid_differs = rtl.err_vbid_mvid_o;
    edp.vbid_time = rtl.vbid_time_o;
    edp.msa_valid = rtl.msa_valid_o;
    edp.msa_mvid_differs = rtl.err_msa_mvid_o;
    edp.mvid = rtl.msa_mvid_o;
    edp.nvid = rtl.msa_nvid_o;
    edp.msa_h = rtl.msa_h_o;
    edp.msa_v = rtl.msa_v_o;
    edp.misc = rtl.msa_misc_o;
    edp.ended = {};
    if (rtl.packet_valid_o)
        read_packet(rtl, edp.ended);
    edp.depth = rtl.depth_o;
    edp.line_bytes = rtl.line_bytes_o;
    edp.tu_min = rtl.line_tu_min_o;
    edp.tu_max = rtl.line_tu_max_o;
}

template <unsigned lanes, typename Ports>
static void read_probe(const Ports &rtl, rx_probe &ahead, rx_probe &probe)
{
    probe = ahead;
    for (unsigned i = 0; i < 2 * lanes; i++)
        probe.pixels[i / 2 + 4 * (i % 2)] = rtl.pixels_o[i];
    probe.pixel_count = rtl.pixel_count_o;
    port_read(rtl.symbols_o, ahead.symbols, lanes);
    ahead.synced = rtl.stat_synced_o;
    ahead.de = rtl.de_o;
    ahead.pixel_slots = rtl.pixel_slots_o;
    ahead.msa_slots = rtl.msa_slots_o;
}

template <unsigned lanes, typename Ports>
static void run(Ports &rtl, edp_core &core, const uint64_t *const words[4], size_t clocks,
                rx_output *output)
{
    const unsigned in_use = rtl.cfg_lanes_i;
    uint32_t *pixels = output->pixels;
    rx_probe *probes = output->probes;
    output->event_count = 0;

    for (size_t clock = 0; clock < clocks; clock++) {
        for (unsigned lane = 0; lane < lanes; lane++)
            port_write(rtl.words_i, lane, words[lane] + clock, 1);
        fast_tick(rtl, rtl.clk_i);

        if (VL_UNLIKELY(rtl.event_o)) {
            rx_event &event = add_event(rtl, clock, output);
            event.pixels = pixels - output->pixels;
            read_event(rtl, event);
            event.edp.least_lead = static_cast<float>(core.lead.least);
            event.edp.greatest_lead = static_cast<float>(core.lead.greatest);
            if (event.started)
                core.lead.start_line(in_use, rtl.msa_mvid_o, rtl.msa_nvid_o);
        }
        core.lead.tick(rtl.pixel_count_o);
        for (unsigned lane = 0; lane < lanes; lane++)
            pixels[lane] = rtl.pixels_o[2 * lane];
        for (unsigned lane = 0; lane < lanes; lane++)
            pixels[in_use + lane] = rtl.pixels_o[2 * lane + 1];
        pixels += in_use * rtl.pixel_count_o;
        if (probes)
            read_probe<lanes>(rtl, core.ahead, probes[clock]);
    }
    output->pixel_count = pixels - output->pixels;
}

MODEL_LOOP static void run_narrow(edp_core *core, const uint64_t *const words[4], size_t clocks,
                                  rx_output *output)
{
    run<2>(core->narrow->ports(), *core, words, clocks, output);
}

MODEL_LOOP static void run_wide(edp_core *core, const uint64_t *const words[4], size_t clocks,
                                rx_output *output)
{
    run<4>(core->wide->ports(), *core, words, clocks, output);
}

void edp_core_run(edp_core *core, const uint64_t *const lanes[4], size_t clocks, rx_output *output)
{
    (core->narrow ? run_narrow : run_wide)(core, lanes, clocks, output);
}
