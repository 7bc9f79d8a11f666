// Clocks the second half of the eDP core, and makes events of the outputs of both.
#include <edp_stream_2/whole.h>
#include <edp_stream_4/whole.h>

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

struct edp_stream_half : LaneModels<Vedp_stream_2, Vedp_stream_4> {
    unsigned lanes = 0; // in use
    PixelLead lead;
    rx_link_state link = {};
};

edp_stream_half *edp_stream_new(unsigned most_lanes)
{
    return lane_models_new<edp_stream_half>(most_lanes);
}

void edp_stream_free(edp_stream_half *half)
{
    lane_models_free(half);
}

void edp_stream_reset(edp_stream_half *half, unsigned lanes, unsigned depth)
{
    half->lanes = lanes;
    half->with_model([=](auto &model) {
        model.rtl.enable_i = (1u << lanes) - 1;
        model.rtl.valid_i = model.rtl.synced_i = 0;
        model.rtl.cfg_depth_i = depth;
        model.reset(model.rtl.clk_i);
    });
}

void edp_stream_set_crc(edp_stream_half *half, bool crc)
{
    half->with_model([crc](auto &model) { model.rtl.cfg_crc_i = crc; });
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

template <typename Ports>
static void read_event(const Ports &rtl, const rx_link_state &link, rx_event &event)
{
    // The pipeline, and the symbols that the deskew holds lane 0 back by.
    const int symbols = lag_samples(RTL_EDP_LATENCY) + (link.delays & 15);
    event.lag_bits = symbols * SYMBOL_BITS - link.offset;
    rx_edp &edp = event.edp;
    edp.counters = {link.code_errors, link.disparity_errors, rtl.stat_crc_o, rtl.stat_crc_count_o};
    edp.locked = link.locked;
    edp.training = link.training;
    edp.patterns = link.patterns;
    edp.delays = link.delays;
    edp.bad_codes = link.bad_codes;
    edp.bad_disparities = link.bad_disparities;
    edp.aligned = link.aligned;
    edp.began_unscrambled = link.began_unscrambled;
    edp.synced = link.synced;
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

// The stream's ports run a clock ahead of its pixels, so they are read before the edge.
template <unsigned lanes, typename Ports>
static void probe_stream(const Ports &rtl, rx_probes &probes, size_t clock)
{
    uint64_t symbols[lanes];
    port_read(rtl.symbols_o, symbols, lanes);
    for (unsigned lane = 0; lane < lanes; lane++) {
        prepare_to_write(&probes.symbols[lane][clock]);
        prepare_to_write(probes.pixels[lane][clock]);
        probes.symbols[lane][clock] = symbols[lane];
    }
    prepare_to_write(&probes.controls[clock]);
    probes.controls[clock] = {rtl.de_o,         0, 0, 0, rtl.pixel_slots_o, rtl.msa_slots_o,
                              rtl.synced_i != 0};
}

template <unsigned lanes, typename Ports>
static void probe_pixels(const Ports &rtl, rx_probes &probes, size_t clock)
{
    for (unsigned lane = 0; lane < lanes; lane++)
        std::memcpy(probes.pixels[lane][clock], &rtl.pixels_o[2 * lane], 2 * sizeof(uint32_t));
    probes.controls[clock].pixel_count = rtl.pixel_count_o;
}

template <unsigned lanes, typename Ports>
static void run(Ports &rtl, edp_stream_half &half, const rx_seam &seam, size_t clocks,
                rx_output *output)
{
    const unsigned in_use = half.lanes;
    const rx_link_state *news = seam.states;
    PixelLead lead = half.lead;
    uint32_t *pixels = output->pixels;
    rx_probes *probes = output->probes;
    if (probes)
        probes->pixel_rows = probes->symbol_rows = lanes;
    output->event_count = 0;

    for (size_t clock = 0; clock < clocks; clock++) {
        port_write(rtl.symbols_i, 0, seam.symbols + lanes * clock, lanes);
        rtl.valid_i = seam.valid[clock];
        rtl.synced_i = rtl.valid_i >> 3;
        if (probes)
            probe_stream<lanes>(rtl, *probes, clock);
        fast_tick(rtl, rtl.clk_i);

        bool is_event = rtl.event_o;
        if (VL_UNLIKELY(news->clock == clock)) {
            half.link = *news++;
            is_event |= half.link.event;
        }
        if (VL_UNLIKELY(is_event)) {
            rx_event &event = add_event(rtl, clock, output);
            event.pixels = pixels - output->pixels;
            read_event(rtl, half.link, event);
            event.edp.least_lead = static_cast<float>(lead.least);
            event.edp.greatest_lead = static_cast<float>(lead.greatest);
            if (event.started)
                lead.start_line(in_use, rtl.msa_mvid_o, rtl.msa_nvid_o);
        }
        prepare_to_write(pixels);
        lead.tick(rtl.pixel_count_o);
        for (unsigned lane = 0; lane < lanes; lane++)
            pixels[lane] = rtl.pixels_o[2 * lane];
        for (unsigned lane = 0; lane < lanes; lane++)
            pixels[in_use + lane] = rtl.pixels_o[2 * lane + 1];
        pixels += in_use * rtl.pixel_count_o;
        if (probes)
            probe_pixels<lanes>(rtl, *probes, clock);
    }
    half.lead = lead;
    output->pixel_count = pixels - output->pixels;
}

MODEL_LOOP static void run_narrow(edp_stream_half *half, const rx_seam *seam, size_t clocks,
                                  rx_output *output)
{
    run<2>(half->narrow->ports(), *half, *seam, clocks, output);
}

MODEL_LOOP static void run_wide(edp_stream_half *half, const rx_seam *seam, size_t clocks,
                                rx_output *output)
{
    run<4>(half->wide->ports(), *half, *seam, clocks, output);
}

void edp_stream_run(edp_stream_half *half, const rx_seam *seam, size_t clocks, rx_output *output)
{
    (half->narrow ? run_narrow : run_wide)(half, seam, clocks, output);
}
