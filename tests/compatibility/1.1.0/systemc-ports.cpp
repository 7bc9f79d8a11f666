/* The parameters and ports of the SystemC modules that 1.1.0 added. It only has to compile. */
#include <type_traits>

#include <panelsim_systemc.h>

using namespace panelsim;
using sc_dt::sc_bv;
using sc_dt::sc_logic;
using sc_dt::sc_lv;

template <class Interface>
using port = sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <class Value> using in = port<sc_core::sc_signal_in_if<Value>>;
template <class Value> using out = port<sc_core::sc_signal_inout_if<Value>>;

#define PORT(module, name, ...) static_assert(std::is_same_v<decltype(module::name), __VA_ARGS__>)

template <template <class> class Port, class Plain, class Wide> void pixel_ports()
{
    PORT(Plain, clk, Port<bool>);
    PORT(Plain, de, Port<bool>);
    PORT(Plain, hs, Port<bool>);
    PORT(Plain, vs, Port<bool>);
    PORT(Plain, rgb, Port<sc_bv<24>>);
    PORT(Wide, de, Port<sc_logic>);
    PORT(Wide, rgb, Port<sc_lv<120>>);
}

template <template <class> class Port, class Plain, class Wide> void lvds_ports()
{
    PORT(Plain, clk, Port<bool>);
    PORT(Plain, odd_words, Port<sc_bv<28>>);
    PORT(Plain, even_words, Port<sc_bv<28>>);
    PORT(Wide, odd_words, Port<sc_lv<35>>);
}

template <template <class> class Port, class Plain, class Wide> void edp_ports()
{
    PORT(Plain, clk, Port<bool>);
    PORT(Plain, data, Port<sc_bv<16>>);
    PORT(Plain, k, Port<sc_bv<2>>);
    PORT(Wide, data, Port<sc_lv<80>>);
}

void use_modules()
{
    pixel_ports<in, pixel_panel<>, pixel_panel<4, 10, sc_logic>>();
    pixel_ports<out, pixel_source<>, pixel_source<4, 10, sc_logic>>();
    lvds_ports<in, lvds_word_panel<>, lvds_word_panel<5, sc_logic>>();
    lvds_ports<out, lvds_word_source<>, lvds_word_source<5, sc_logic>>();
    edp_ports<in, edp_word_panel<>, edp_word_panel<4, 2, true, sc_logic>>();
    edp_ports<out, edp_word_source<>, edp_word_source<4, 2, true, sc_logic>>();

    pixel_panel<> a("a", "panel", "options", 2);
    lvds_word_panel<> b("b", "panel", "options", 2);
    edp_word_panel<> c("c", "panel", "options", 2);
    pixel_source<> d("d", "panel", "options");
    lvds_word_source<> e("e", "panel", "options");
    edp_word_source<> f("f", "panel", "options");
}
