/*
 * Panels and sources as SystemC modules. Each port is the positive side of one pair, and carries a
 * `Level`: bool or sc_dt::sc_logic. A parallel port carries an sc_bv or an sc_lv to match. Ports
 * that the link lacks may be left unbound.
 */
#ifndef PANELSIM_SYSTEMC_H
#define PANELSIM_SYSTEMC_H

#include <algorithm>
#include <cmath>
#include <cstring>
#include <exception>
#include <functional>
#include <iostream>
#include <memory>
#include <set>
#include <string>
#include <systemc>
#include <type_traits>
#include <utility>
#include <vector>

#include <panelsim_dpi.h>

namespace panelsim
{

template <class Level>
using input = sc_core::sc_port<sc_core::sc_signal_in_if<Level>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <class Level>
using output =
    sc_core::sc_port<sc_core::sc_signal_inout_if<Level>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

template <class Level, int Width>
using bits =
    std::conditional_t<std::is_same_v<Level, bool>, sc_dt::sc_bv<Width>, sc_dt::sc_lv<Width>>;

namespace detail
{

/* A kind of port, as panelsim_dpi.h names it. */
struct shape {
    const char *port;
    int width = 0, depth = 0;
};

/* The settings of +panelsim=SETTINGS. */
inline const char *overrides()
{
    static const char prefix[] = "+panelsim=";
    for (int i = 1; i < sc_core::sc_argc(); i++)
        if (std::strncmp(sc_core::sc_argv()[i], prefix, sizeof prefix - 1) == 0)
            return sc_core::sc_argv()[i] + sizeof prefix - 1;
    return "";
}

using handle = std::unique_ptr<void, void (*)(void *)>;

/* sc_logic numbers its values as panelsim_level does. */
inline unsigned level_of(const sc_dt::sc_logic &value)
{
    return value.value();
}

inline unsigned level_of(bool value)
{
    return value;
}

inline void drive(output<sc_dt::sc_logic> &port, unsigned level)
{
    port->write(sc_dt::sc_logic(static_cast<sc_dt::sc_logic_value_t>(level)));
}

inline void drive(output<bool> &port, unsigned level)
{
    port->write(level == PANELSIM_HIGH);
}

/* Converts between picoseconds and the kernel's resolution, to the nearest step. */
class time_scale
{
public:
    time_scale()
    {
        long long step_fs = std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
        ps_per_step = step_fs > 1000 ? step_fs / 1000 : 1;
        steps_per_ps = step_fs < 1000 ? 1000 / step_fs : 1;
    }

    long long now_ps() const
    {
        return (sc_core::sc_time_stamp().value() * ps_per_step + steps_per_ps / 2) / steps_per_ps;
    }

    sc_core::sc_time at(long long time_ps) const
    {
        return sc_core::sc_time::from_value((time_ps * steps_per_ps + ps_per_step / 2) /
                                            ps_per_step);
    }

private:
    sc_dt::uint64 ps_per_step, steps_per_ps;
};

/* The panels that still wait for their number of frames. */
inline int &counting_panels()
{
    static int count;
    return count;
}

struct planes {
    uint64_t aval = 0, bval = UINT64_MAX;

    template <class Port> void read(int pin, Port &port)
    {
        uint64_t level = port.size() ? level_of(port->read()) : unsigned{PANELSIM_Z};
        aval |= (level & 1) << pin;
        bval ^= (~level >> 1 & 1) << pin;
    }
};

template <class Port> void drive_pin(Port &port, int pin, long long aval, long long bval)
{
    if (port.size())
        drive(port, (aval >> pin & 1) | (bval >> pin & 1) << 1);
}

/* What a parallel port carries in one clock. A vector starts at a multiple of 32 bits. */
struct word {
    uint32_t aval[PANELSIM_DPI_WORD_PARTS] = {}, bval[PANELSIM_DPI_WORD_PARTS] = {};

    template <class Value> void exchange(int bit, input<Value> &port)
    {
        if constexpr (std::is_base_of_v<sc_dt::sc_bv_base, Value> ||
                      std::is_base_of_v<sc_dt::sc_lv_base, Value>) {
            static const int parts = Value().size();
            for (int i = 0; i < parts; i++) {
                aval[bit / 32 + i] = port.size() ? port->read().get_word(i) : 0;
                bval[bit / 32 + i] = port.size() ? port->read().get_cword(i) : UINT32_MAX;
            }
        } else {
            unsigned level = port.size() ? level_of(port->read()) : unsigned{PANELSIM_Z};
            aval[bit / 32] |= (level & 1) << bit % 32;
            bval[bit / 32] |= (level >> 1) << bit % 32;
        }
    }

    template <class Value> void exchange(int bit, output<Value> &port)
    {
        if (!port.size())
            return;
        if constexpr (std::is_base_of_v<sc_dt::sc_bv_base, Value> ||
                      std::is_base_of_v<sc_dt::sc_lv_base, Value>) {
            Value value(false);
            for (int i = 0; i < value.size(); i++)
                value.set_word(i, aval[bit / 32 + i]);
            port->write(value);
        } else {
            drive(port, aval[bit / 32] >> bit % 32 & 1);
        }
    }
};

/* A module whose ports each stand for a panelsim_pin, or for a field of a word. */
template <class Port> class pin_module : public sc_core::sc_module
{
public:
    /** A slow pin, PANELSIM_PIN_AUX or later, as the other end drives it and as this one does. */
    input<sc_dt::sc_logic> &in(panelsim_pin pin)
    {
        return slow_in.at(pin - PANELSIM_PIN_AUX);
    }

    output<sc_dt::sc_logic> &out(panelsim_pin pin)
    {
        return slow_out.at(pin - PANELSIM_PIN_AUX);
    }

protected:
    explicit pin_module(const sc_core::sc_module_name &name) : sc_module(name)
    {
    }

    void add_pin(int pin, Port &port)
    {
        pins.emplace_back(pin, &port);
    }

    void add_pins(int first, sc_core::sc_vector<Port> &ports)
    {
        for (Port &port : ports)
            add_pin(first++, port);
    }

    template <class Field> void add_field(int bit, Field &port)
    {
        fields.emplace_back([bit, &port](word &clock) { clock.exchange(bit, port); });
    }

    void report_error(const char *message) const
    {
        if (message[0])
            SC_REPORT_ERROR("panelsim", (std::string(name()) + ": " + message).c_str());
    }

    void watch_slow_pins()
    {
        for (auto &port : slow_in)
            sensitive << port;
    }

    planes read_slow_pins()
    {
        planes levels;
        for (int i = 0; i < slow_pins; i++)
            levels.read(PANELSIM_PIN_AUX + i, slow_in[i]);
        return levels;
    }

    void drive_slow_pins(long long aval, long long bval)
    {
        for (int i = 0; i < slow_pins; i++)
            drive_pin(slow_out[i], PANELSIM_PIN_AUX + i, aval, bval);
    }

    std::vector<std::pair<int, Port *>> pins;
    std::vector<std::function<void(word &)>> fields;

private:
    static constexpr int slow_pins = PANELSIM_PIN_TOUCH_ENABLE + 1 - PANELSIM_PIN_AUX;
    sc_core::sc_vector<input<sc_dt::sc_logic>> slow_in{"in", slow_pins};
    sc_core::sc_vector<output<sc_dt::sc_logic>> slow_out{"out", slow_pins};
};

template <class Level> class panel_core : public pin_module<input<Level>>
{
public:
    SC_HAS_PROCESS(panel_core);
    template <class Value> using port = input<Value>;

    /** `panel` is a built-in name or a file. With `frames`, sc_stop() follows that many. */
    panel_core(const sc_core::sc_module_name &name, shape kind, const std::string &panel,
               const std::string &options = "", int frames = 0)
        : pin_module<input<Level>>(name), wanted_frames(frames),
          self(panelsim_dpi_panel_open(kind.port, kind.width, kind.depth, panel.c_str(),
                                       options.c_str(), overrides(), frames),
               panelsim_dpi_panel_free)
    {
        this->report_error(panelsim_dpi_panel_error(self.get()));
        open().panels.insert(this);
        counting_panels() += frames > 0;
    }

    ~panel_core() override
    {
        finish_late();
    }

    /** The whole frames so far. */
    int frames() const
    {
        return self ? panelsim_dpi_panel_frames(self.get()) : 0;
    }

    /** Notified when frames() grows. */
    const sc_core::sc_event &frame_event() const
    {
        return frame_arrived;
    }

    /** Completes the checks and prints the report. A failure is an SC_REPORT_ERROR. */
    void finish()
    {
        bool was_counting = !finished && wanted_frames > 0;
        const char *message = conclude();
        // A failure ends the simulation by itself, unless the bench catches it.
        if (was_counting && counting_panels() == 0 &&
            sc_core::sc_get_status() & (sc_core::SC_RUNNING | sc_core::SC_PAUSED))
            all_counted.notify(sc_core::SC_ZERO_TIME);
        this->report_error(message);
    }

    /** The report once the panel has finished, or null. It lasts as long as the module. */
    const panelsim_report *report() const
    {
        return self ? panelsim_dpi_panel_report(self.get()) : nullptr;
    }

private:
    /* Gives a verdict, at exit, on panels that were neither finished nor deleted. */
    struct registry {
        std::set<panel_core *> panels;

        ~registry()
        {
            while (!panels.empty())
                (*panels.begin())->finish_late();
        }
    };

    static registry &open()
    {
        static registry instance;
        return instance;
    }

    void before_end_of_elaboration() override
    {
        SC_METHOD(sample);
        for (auto [pin, port] : this->pins)
            this->sensitive << *port;
        this->watch_slow_pins();
        SC_METHOD(answer);
        this->sensitive << alarm;
        SC_METHOD(stop);
        this->sensitive << all_counted;
        this->dont_initialize();
    }

    void stop()
    {
        sc_core::sc_stop();
    }

    void start_of_simulation() override
    {
        scale = std::make_unique<time_scale>();
    }

    void end_of_simulation() override
    {
        finish();
    }

    void sample()
    {
        if (finished)
            return;
        planes levels = this->read_slow_pins();
        for (auto [pin, port] : this->pins)
            levels.read(pin, *port);
        bool has_news =
            panelsim_dpi_panel_step(self.get(), scale->now_ps(), levels.aval, levels.bval);
        bool high = (levels.aval & ~levels.bval) >> PANELSIM_PIN_ODD_CLK & 1;
        if (!std::exchange(clock_high, high) && high && !this->fields.empty())
            has_news |= take_word();
        if (!has_news)
            return;
        alarm.notify(sc_core::SC_ZERO_TIME);
        print_text();
        this->report_error(panelsim_dpi_panel_error(self.get()));
        if (std::exchange(told_frames, frames()) < frames())
            frame_arrived.notify(sc_core::SC_ZERO_TIME);
        if (wanted_frames > 0 && frames() >= wanted_frames)
            finish();
    }

    bool take_word()
    {
        word clock;
        for (auto &field : this->fields)
            field(clock);
        return panelsim_dpi_panel_clock(self.get(), scale->now_ps(), clock.aval, clock.bval);
    }

    void answer()
    {
        if (finished)
            return;
        long long aval, bval;
        long long due_ps = panelsim_dpi_panel_answer(self.get(), scale->now_ps(), &aval, &bval);
        this->drive_slow_pins(aval, bval);
        // A coarse resolution must not round the alarm back to now.
        if (due_ps >= 0)
            alarm.notify(std::max(scale->at(due_ps) - sc_core::sc_time_stamp(),
                                  sc_core::sc_get_time_resolution()));
    }

    void print_text()
    {
        const char *text = panelsim_dpi_panel_named_text(self.get(), this->name());
        if (text[0])
            std::cout << text << std::flush;
    }

    /* Returns why the panel failed, the first time that it is called. */
    const char *conclude()
    {
        if (std::exchange(finished, true))
            return "";
        open().panels.erase(this);
        counting_panels() -= wanted_frames > 0;
        if (!self)
            return "";
        panelsim_dpi_panel_finish(self.get(), scale ? scale->now_ps() : 0);
        print_text();
        return panelsim_dpi_panel_error(self.get());
    }

    /* A destructor cannot throw, so a failure that is found this late is fatal. */
    void finish_late()
    {
        const char *message = conclude();
        if (message[0] && !std::uncaught_exceptions())
            SC_REPORT_FATAL("panelsim", (std::string(this->name()) + ": " + message).c_str());
    }

    int wanted_frames, told_frames = 0;
    bool finished = false, clock_high = true;
    handle self;
    std::unique_ptr<time_scale> scale;
    sc_core::sc_event frame_arrived, alarm, all_counted;
};

template <class Level> class source_core : public pin_module<output<Level>>
{
public:
    SC_HAS_PROCESS(source_core);
    template <class Value> using port = output<Value>;

    source_core(const sc_core::sc_module_name &name, shape kind, const std::string &panel,
                const std::string &options = "")
        : pin_module<output<Level>>(name),
          self(panelsim_dpi_source_open(kind.port, kind.width, kind.depth, panel.c_str(),
                                        options.c_str(), overrides()),
               panelsim_dpi_source_free)
    {
        this->report_error(panelsim_dpi_source_error(self.get()));
        SC_THREAD(send);
        SC_METHOD(hear);
        this->watch_slow_pins();
    }

    /** A figure of what is sent, such as "h_active" or "word_rate_hz". */
    double figure(const std::string &key) const
    {
        return panelsim_dpi_source_figure(self.get(), key.c_str());
    }

    /** What a correct receiver shows at x, y of a frame, as 0xRRGGBB; -1 outside the picture. */
    int pixel(int frame, int x, int y) const
    {
        return panelsim_dpi_source_pixel(self.get(), frame, x, y);
    }

    /** Whether all has been sent, and the event that says so. */
    bool done() const
    {
        return ended;
    }

    const sc_core::sc_event &done_event() const
    {
        return end_reached;
    }

private:
    void hear()
    {
        planes levels = this->read_slow_pins();
        panelsim_dpi_source_hear(self.get(), time_scale().now_ps(), levels.aval, levels.bval);
    }

    void give_word()
    {
        word clock;
        panelsim_dpi_source_word(self.get(), clock.aval);
        for (auto &field : this->fields)
            field(clock);
    }

    void send()
    {
        time_scale scale;
        for (long long time_ps = self ? 0 : -1, aval, bval; time_ps >= 0;) {
            sc_core::wait(scale.at(time_ps) - sc_core::sc_time_stamp());
            time_ps = panelsim_dpi_source_step(self.get(), time_ps, &aval, &bval);
            for (auto [pin, port] : this->pins)
                drive_pin(*port, pin, aval, bval);
            this->drive_slow_pins(aval, bval);
            if (!this->fields.empty() && !(aval >> PANELSIM_PIN_ODD_CLK & 1))
                give_word();
        }
        this->report_error(panelsim_dpi_source_error(self.get()));
        ended = true;
        end_reached.notify(sc_core::SC_ZERO_TIME);
    }

    handle self;
    bool ended = false;
    sc_core::sc_event end_reached;
};

template <class Core, class Port> class lvds_ports : public Core
{
public:
    Port odd_clk{"odd_clk"}, even_clk{"even_clk"};
    sc_core::sc_vector<Port> odd_pairs{"odd_pairs", 5}, even_pairs{"even_pairs", 5};

    template <class... Rest>
    lvds_ports(const sc_core::sc_module_name &name, const std::string &panel, const Rest &...rest)
        : Core(name, {"lvds"}, panel, rest...)
    {
        this->add_pin(PANELSIM_PIN_ODD_CLK, odd_clk);
        this->add_pins(PANELSIM_PIN_ODD_D0, odd_pairs);
        this->add_pin(PANELSIM_PIN_EVEN_CLK, even_clk);
        this->add_pins(PANELSIM_PIN_EVEN_D0, even_pairs);
    }
};

template <class Core, class Port> class edp_ports : public Core
{
public:
    sc_core::sc_vector<Port> lanes{"lanes", 4};

    template <class... Rest>
    edp_ports(const sc_core::sc_module_name &name, const std::string &panel, const Rest &...rest)
        : Core(name, {"edp"}, panel, rest...)
    {
        this->add_pins(PANELSIM_PIN_LANE0, lanes);
    }
};

template <class Core, class Level> class clocked_ports : public Core
{
public:
    typename Core::template port<Level> clk{"clk"};

protected:
    template <class... Rest>
    clocked_ports(const sc_core::sc_module_name &name, shape kind, const Rest &...rest)
        : Core(name, kind, rest...)
    {
        this->add_pin(PANELSIM_PIN_ODD_CLK, clk);
    }
};

template <class Core, class Level, int Pixels, int Bpc>
class pixel_ports : public clocked_ports<Core, Level>
{
public:
    static_assert(Pixels <= 4 && Bpc <= 10, "a port has up to 4 pixels of 10 bits a colour");
    typename Core::template port<Level> de{"de"}, hs{"hs"}, vs{"vs"};
    typename Core::template port<bits<Level, 3 * Bpc * Pixels>> rgb{"rgb"};

    template <class... Rest>
    pixel_ports(const sc_core::sc_module_name &name, const std::string &panel, const Rest &...rest)
        : clocked_ports<Core, Level>(name, {"pixels", Pixels, Bpc}, panel, rest...)
    {
        this->add_field(0, rgb);
        this->add_field(PANELSIM_DPI_FLAGS_BIT, de);
        this->add_field(PANELSIM_DPI_FLAGS_BIT + 1, hs);
        this->add_field(PANELSIM_DPI_FLAGS_BIT + 2, vs);
    }
};

template <class Core, class Level, int Pairs>
class lvds_word_ports : public clocked_ports<Core, Level>
{
public:
    static_assert(Pairs <= 5, "a channel has up to 5 pairs");
    typename Core::template port<bits<Level, 7 * Pairs>> odd_words{"odd_words"},
        even_words{"even_words"};

    template <class... Rest>
    lvds_word_ports(const sc_core::sc_module_name &name, const std::string &panel,
                    const Rest &...rest)
        : clocked_ports<Core, Level>(name, {"lvds-words", Pairs}, panel, rest...)
    {
        this->add_field(0, odd_words);
        this->add_field(PANELSIM_DPI_EVEN_BIT, even_words);
    }
};

template <class Core, class Level, int Lanes, int Symbols, bool Coded>
class edp_word_ports : public clocked_ports<Core, Level>
{
public:
    static_assert(Lanes <= 4 && Symbols <= 4, "a port has up to 4 lanes of 4 symbols");
    typename Core::template port<bits<Level, (Coded ? 10 : 8) * Lanes * Symbols>> data{"data"};
    typename Core::template port<bits<Level, Lanes * Symbols>> k{"k"};

    template <class... Rest>
    edp_word_ports(const sc_core::sc_module_name &name, const std::string &panel,
                   const Rest &...rest)
        : clocked_ports<Core, Level>(name, {Coded ? "edp-codes" : "edp-bytes", Lanes, Symbols},
                                     panel, rest...)
    {
        this->add_field(0, data);
        this->add_field(PANELSIM_DPI_FLAGS_BIT, k);
    }
};

} // namespace detail

/** Made from (name, panel, options = "", frames = 0). */
template <class Level = bool>
using lvds_panel = detail::lvds_ports<detail::panel_core<Level>, input<Level>>;
template <class Level = bool>
using edp_panel = detail::edp_ports<detail::panel_core<Level>, input<Level>>;
template <int Pixels = 1, int Bpc = 8, class Level = bool>
using pixel_panel = detail::pixel_ports<detail::panel_core<Level>, Level, Pixels, Bpc>;
template <int Pairs = 4, class Level = bool>
using lvds_word_panel = detail::lvds_word_ports<detail::panel_core<Level>, Level, Pairs>;
template <int Lanes = 2, int Symbols = 1, bool Coded = false, class Level = bool>
using edp_word_panel =
    detail::edp_word_ports<detail::panel_core<Level>, Level, Lanes, Symbols, Coded>;

/** Made from (name, panel, options = ""). */
template <class Level = bool>
using lvds_source = detail::lvds_ports<detail::source_core<Level>, output<Level>>;
template <class Level = bool>
using edp_source = detail::edp_ports<detail::source_core<Level>, output<Level>>;
template <int Pixels = 1, int Bpc = 8, class Level = bool>
using pixel_source = detail::pixel_ports<detail::source_core<Level>, Level, Pixels, Bpc>;
template <int Pairs = 4, class Level = bool>
using lvds_word_source = detail::lvds_word_ports<detail::source_core<Level>, Level, Pairs>;
template <int Lanes = 2, int Symbols = 1, bool Coded = false, class Level = bool>
using edp_word_source =
    detail::edp_word_ports<detail::source_core<Level>, Level, Lanes, Symbols, Coded>;

} // namespace panelsim

#endif
