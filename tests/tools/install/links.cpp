// Each source joined to its panel, with faults chosen by arguments. The test writes dual.ini.
#include <iostream>
#include <set>

#include <panelsim_systemc.h>

using namespace sc_core;

struct Links {
    const std::string raster = "mode='50 128 144 160 192 32 34 36 40' pattern=noise ";
    sc_signal<bool> clk, low;
    sc_vector<sc_signal<bool>> odd{"odd", 3}, even{"even", 3};
    sc_vector<sc_signal<sc_dt::sc_logic>> lanes{"lanes", 2};
    sc_signal<sc_dt::sc_logic> request, reply, hpd;

    panelsim::lvds_source<> lvds_source{"lvds_source", "",
                                        raster + "channels=2 mapping=jeida-18 frames=4"};
    panelsim::lvds_panel<> lvds_panel;
    panelsim::edp_source<sc_dt::sc_logic> edp_source{"edp_source", "",
                                                     raster + "lanes=2 skip-training=no"};
    panelsim::edp_panel<sc_dt::sc_logic> edp_panel{"edp_panel", "", raster + "lanes=2 out=edp"};

    explicit Links(const std::set<std::string> &asked)
        : lvds_panel("lvds_panel", "dual.ini", "pattern=noise out=lvds",
                     asked.count("+five_frames") ? 5 : 0)
    {
        lvds_source.odd_clk(clk);
        lvds_source.odd_pairs.bind(odd);
        lvds_source.even_pairs.bind(even);
        lvds_panel.odd_clk(asked.count("+no_clock") ? low : clk);
        lvds_panel.odd_pairs.bind(odd);
        for (size_t pair = 0; pair < even.size(); pair++)
            lvds_panel.even_pairs[pair](pair == 0 && asked.count("+bad_pair") ? low : even[pair]);
        edp_source.out(PANELSIM_PIN_AUX)(request);
        edp_panel.in(PANELSIM_PIN_AUX)(request);
        edp_panel.out(PANELSIM_PIN_AUX)(reply);
        edp_panel.out(PANELSIM_PIN_HPD)(hpd);
        if (!asked.count("+no_answers")) {
            edp_source.in(PANELSIM_PIN_AUX)(reply);
            edp_source.in(PANELSIM_PIN_HPD)(hpd);
        }
        edp_source.lanes.bind(lanes);
        for (size_t lane = 0; lane < lanes.size(); lane++)
            edp_panel.lanes[lane](lanes[lane ^ asked.count("+swap_lanes")]);
    }
};

int sc_main(int argc, char **argv)
{
    const std::set<std::string> asked(argv + 1, argv + argc);
    if (asked.count("+fine"))
        sc_set_time_resolution(1, SC_FS);
    if (asked.count("+coarse"))
        sc_set_time_resolution(10, SC_PS);

    static Links *links = new Links(asked);
    sc_start();
    std::cout << "counted " << links->lvds_panel.frames() << " frames\n";
    if (!asked.count("+no_stop"))
        sc_stop();
    if (!asked.count("+no_delete"))
        delete links;
    return 0;
}
