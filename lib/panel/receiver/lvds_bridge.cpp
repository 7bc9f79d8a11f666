// Clocks the LVDS core.
#include <lvds_core/whole.h>

#include "panel/receiver/model.hpp"

constexpr int WORD_BITS = 7;

struct lvds_core : Model<Vlvds_core> {
    unsigned channels = 1;
    unsigned status = 0;
};

lvds_core *lvds_core_new(unsigned mapping, unsigned channels)
{
    auto *core = model_new<lvds_core>();
    if (!core)
        return nullptr;
    core->channels = channels;
    core->rtl.cfg_mapping_i = mapping;

    core->reset(core->rtl.clk_i);
    return core;
}

void lvds_core_free(lvds_core *core)
{
    model_free(core);
}

template <typename Ports> static void read_event(const Ports &rtl, rx_event &event)
{
    // The pipeline, and the head of a word, which came with the word before.
    event.lag_bits = (lag_samples(RTL_LVDS_LATENCY) + 1) * WORD_BITS - rtl.stat_tail_bits_o;
    event.lvds.locked = rtl.stat_locked_o;
    event.lvds.bad_clock = rtl.err_clock_o;
    event.lvds.even_has_de = rtl.stat_even_de_o;
    event.lvds.even_de_differs = rtl.err_even_de_o;
    event.lvds.hs = {rtl.hs_idle_o != 0, rtl.hs_under_de_o != 0, rtl.hs_edges_o, rtl.hs_lead_o,
                     rtl.hs_trail_o};
    event.lvds.vs = {rtl.vs_idle_o != 0, rtl.vs_under_de_o != 0, rtl.vs_edges_o, rtl.vs_lead_o,
                     rtl.vs_trail_o};
    event.lvds.hs_pulses = {rtl.hs_narrowest_o, rtl.hs_widest_o, rtl.hs_shortest_gap_o,
                            rtl.hs_longest_gap_o};
}

template <unsigned channels>
MODEL_LOOP static void run(lvds_core *core, const uint64_t *odd, const uint64_t *even,
                           size_t clocks, rx_output *output)
{
    auto &rtl = core->ports();
    uint32_t *pixels = output->pixels;
    rx_probes *probes = output->probes;
    if (probes)
        probes->pixel_rows = 4;
    output->event_count = 0;

    for (size_t clock = 0; clock < clocks; clock++) {
        port_write(rtl.odd_i, 0, odd + 4 * clock, 4);
        port_write(rtl.even_i, 0, even + 4 * clock, 4);
        fast_tick(rtl, rtl.clk_i);

        const unsigned de = rtl.de_o;
        const unsigned status = rtl.stat_locked_o;
        if ((rtl.started_o | rtl.line_valid_o | rtl.err_clock_o | rtl.err_even_de_o) ||
            status != core->status) {
            rx_event &event = add_event(rtl, clock, output);
            const unsigned earlier = event.started ? de & (event.started - 1) : 0;
            event.pixels = pixels - output->pixels + channels * __builtin_popcount(earlier);
            read_event(rtl, event);
            core->status = status;
        }

        uint32_t row[8] = {}; // in raster order
        for (unsigned slot = 0; slot < 4; slot++) {
            row[channels * slot] = rtl.odd_pixels_o[slot];
            if (channels == 2)
                row[2 * slot + 1] = rtl.even_pixels_o[slot];
        }
        prepare_to_write(pixels);
        if (de == 0xf) {
            for (unsigned i = 0; i < 4 * channels; i++)
                *pixels++ = row[i];
        } else if (de) {
            for (unsigned i = 0; i < 4 * channels; i++)
                if (de >> i / channels & 1)
                    *pixels++ = row[i];
        }

        if (probes) {
            for (unsigned slot = 0; slot < 4; slot++) {
                prepare_to_write(probes->pixels[slot][clock]);
                std::memcpy(probes->pixels[slot][clock], row + channels * slot,
                            channels * sizeof *row);
            }
            prepare_to_write(&probes->controls[clock]);
            probes->controls[clock] = {rtl.de_o, rtl.hs_o, rtl.vs_o, channels, 0, 0, false};
        }
    }
    output->pixel_count = pixels - output->pixels;
}

void lvds_core_run(lvds_core *core, const uint64_t *odd, const uint64_t *even, size_t clocks,
                   rx_output *output)
{
    (core->channels == 2 ? run<2> : run<1>)(core, odd, even, clocks, output);
}
