/* Every constructor, port and function of 1.0.0's SystemC modules. */
#include <cstdlib>
#include <type_traits>

#include <panelsim_systemc.h>

using sc_core::sc_event;
using sc_core::sc_vector;
using sc_dt::sc_logic;

template <class Interface>
using port = sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <class Level> using input = port<sc_core::sc_signal_in_if<Level>>;
template <class Level> using output = port<sc_core::sc_signal_inout_if<Level>>;

#define HAS_TYPE(expression, ...) static_assert(std::is_same_v<decltype(expression), __VA_ARGS__>)

template <class Port, class Module> static bool has_lvds_ports(Module &module)
{
    HAS_TYPE(module.odd_clk, Port);
    HAS_TYPE(module.even_clk, Port);
    HAS_TYPE(module.odd_pairs, sc_vector<Port>);
    HAS_TYPE(module.even_pairs, sc_vector<Port>);
    return module.odd_pairs.size() == 5 && module.even_pairs.size() == 5;
}

template <class Port, class Module> static bool has_edp_ports(Module &module)
{
    HAS_TYPE(module.lanes, sc_vector<Port>);
    return module.lanes.size() == 4;
}

/* A pin that the module lacks throws. */
template <class Module> static void use_slow_pins(Module &module)
{
    for (panelsim_pin pin : {PANELSIM_PIN_AUX, PANELSIM_PIN_TOUCH_ENABLE}) {
        HAS_TYPE(module.in(pin), input<sc_logic> &);
        HAS_TYPE(module.out(pin), output<sc_logic> &);
        module.in(pin);
        module.out(pin);
    }
}

template <class Panel> static void use_panel(Panel &panel)
{
    HAS_TYPE(panel.frames(), int);
    HAS_TYPE(panel.frame_event(), const sc_event &);
    HAS_TYPE(panel.finish(), void);
    HAS_TYPE(panel.report(), const panelsim_report *);
    use_slow_pins(panel);
}

template <class Source> static void use_source(Source &source)
{
    HAS_TYPE(source.figure("bpc"), double);
    HAS_TYPE(source.pixel(0, 0, 0), int);
    HAS_TYPE(source.done(), bool);
    HAS_TYPE(source.done_event(), const sc_event &);
    use_slow_pins(source);
}

int sc_main(int, char *[])
{
    panelsim::lvds_panel<> lvds_panel("lvds_panel", "b141ew03");
    panelsim::edp_panel<sc_logic> edp_panel("edp_panel", "b156hak01", "pattern=bars", 2);
    panelsim::lvds_source<sc_logic> lvds_source("lvds_source", "b141ew03", "frames=1");
    panelsim::edp_source<> edp_source("edp_source", "b156hak01");
    use_panel(lvds_panel);
    use_panel(edp_panel);
    use_source(lvds_source);
    use_source(edp_source);

    bool kept =
        has_lvds_ports<input<bool>>(lvds_panel) && has_edp_ports<input<sc_logic>>(edp_panel) &&
        has_lvds_ports<output<sc_logic>>(lvds_source) && has_edp_ports<output<bool>>(edp_source);
    if (!kept)
        std::cerr << "a module has another number of pairs or lanes\n";
    /* The panels' destructors would fail them for having had no frame. */
    std::_Exit(kept ? EXIT_SUCCESS : EXIT_FAILURE);
}
