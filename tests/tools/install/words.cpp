// Each parallel source joined to its panel. With +by_hand, one more panel waits for frames in vain.
#include <cstring>
#include <iostream>

#include <panelsim_systemc.h>

using namespace sc_core;
using sc_dt::sc_logic;

static const std::string raster = "mode='50 128 144 160 192 32 34 36 40' pattern=noise frames=4 ";

template <class Signal, class Source, class Panel> static void join(Source &source, Panel &panel)
{
    Signal *signal = new Signal;
    source(*signal);
    panel(*signal);
}

int sc_main(int argc, char **argv)
{
    panelsim::pixel_source<2> pixel_source("pixel_source", "", raster);
    panelsim::pixel_panel<2> pixel_panel("pixel_panel", "", raster, 2);
    join<sc_signal<bool>>(pixel_source.clk, pixel_panel.clk);
    join<sc_signal<bool>>(pixel_source.de, pixel_panel.de);
    join<sc_signal<sc_dt::sc_bv<48>>>(pixel_source.rgb, pixel_panel.rgb);

    const std::string dual = raster + "channels=2 mapping=jeida-18";
    panelsim::lvds_word_source<3> lvds_source("lvds_source", "", dual);
    panelsim::lvds_word_panel<3> lvds_panel("lvds_panel", "", dual, 2);
    join<sc_signal<bool>>(lvds_source.clk, lvds_panel.clk);
    join<sc_signal<sc_dt::sc_bv<21>>>(lvds_source.odd_words, lvds_panel.odd_words);
    join<sc_signal<sc_dt::sc_bv<21>>>(lvds_source.even_words, lvds_panel.even_words);

    const std::string trained = raster + "lanes=2 skip-training=no";
    panelsim::edp_word_source<2, 4, false, sc_logic> edp_source("edp_source", "", trained);
    panelsim::edp_word_panel<2, 4, false, sc_logic> edp_panel("edp_panel", "", trained, 2);
    join<sc_signal<sc_logic>>(edp_source.clk, edp_panel.clk);
    join<sc_signal<sc_dt::sc_lv<64>>>(edp_source.data, edp_panel.data);
    join<sc_signal<sc_dt::sc_lv<8>>>(edp_source.k, edp_panel.k);
    join<sc_signal<sc_logic>>(edp_source.out(PANELSIM_PIN_AUX), edp_panel.in(PANELSIM_PIN_AUX));
    for (panelsim_pin pin : {PANELSIM_PIN_AUX, PANELSIM_PIN_HPD})
        join<sc_signal<sc_logic>>(edp_panel.out(pin), edp_source.in(pin));

    if (argc > 1 && std::strcmp(argv[1], "+by_hand") == 0) {
        auto *unfed = new panelsim::lvds_panel<>("unfed", "", "", 1);
        try {
            unfed->finish();
        } catch (const sc_report &) {
            std::cout << "the unfed panel failed\n";
        }
    }
    sc_start();
    std::cout << (sc_get_status() == SC_STOPPED ? "stopped" : "ran dry") << '\n';
    return 0;
}
