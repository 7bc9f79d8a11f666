// What the bridges share: owning a Verilated model, clocking it, and reading common ports.
#pragma once

#include <cstring>
#include <mutex>
#include <new>
#include <type_traits>

#include <rtl_constants.h>
#include <verilated.h>

#include "panel/receiver/bridge.h"
#include "util/tuning.h"

#ifdef RTL_COUNTS_FOLDER
#include "tools/coverage/rtl_counters.hpp"
#endif

// Verilator's runtime notes the newest context in a global, so models are made one at a time.
std::mutex &model_lifetime_mutex();

struct SingleThreadedContext : VerilatedContext {
    SingleThreadedContext()
    {
        threads(1);
    }
};

// One clock, through Verilator's documented interface.
template <typename Rtl> void model_tick(Rtl &model, CData &clock)
{
    clock = 0;
    model.eval();
    clock = 1;
    model.eval();
}

// The hot loops reach a model through model_ports(). With INTERNAL_EVAL, its whole.h has a faster
// one, which gives the ports themselves for references that the compiler cannot see through. The
// model_tick() for those runs the same logic without Verilator's scheduler, where it can.
template <typename Rtl> Rtl &model_ports(Rtl &model)
{
    return model;
}

template <typename Rtl> struct Model {
    SingleThreadedContext context;
    Rtl rtl{&context};

    auto &ports()
    {
        return model_ports(rtl);
    }

    void tick(CData &clock)
    {
        model_tick(rtl, clock);
    }

    void reset(CData &clock)
    {
        rtl.rst_ni = 0;
        for (int i = 0; i < RTL_RESET_CLOCKS; i++)
            tick(clock);
        rtl.rst_ni = 1;
    }
};

// One clock of a model that has been reset. Saying so again lets the compiler drop its resets.
template <typename Ports> inline void fast_tick(Ports &ports, CData &clock)
{
    ports.rst_ni = 1;
    model_tick(ports, clock);
}

// The same RTL built for two lanes and for four, since unused lanes cost time.
template <typename Narrow, typename Wide> struct LaneModels {
    Model<Narrow> *narrow = nullptr;
    Model<Wide> *wide = nullptr;

    template <typename Action> void with_model(Action action)
    {
        if (narrow)
            action(*narrow);
        else
            action(*wide);
    }
};

template <typename Owner> Owner *model_new()
{
    const std::lock_guard<std::mutex> lock(model_lifetime_mutex());
    try {
        return new Owner;
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

template <typename Owner> void model_free(Owner *owner)
{
    if (!owner)
        return;
    const std::lock_guard<std::mutex> lock(model_lifetime_mutex());
    // A model's destructor works on the context that this thread used last.
    Verilated::threadContextp(&owner->context);
#ifdef RTL_COUNTS_FOLDER
    keep_rtl_counters(owner->context);
#endif
    delete owner;
}

template <typename Half> Half *lane_models_new(unsigned most_lanes)
{
    auto *half = new (std::nothrow) Half;
    if (half && most_lanes <= 2)
        half->narrow = model_new<std::remove_pointer_t<decltype(half->narrow)>>();
    else if (half)
        half->wide = model_new<std::remove_pointer_t<decltype(half->wide)>>();
    if (half && (half->narrow || half->wide))
        return half;
    delete half;
    return nullptr;
}

template <typename Half> void lane_models_free(Half *half)
{
    if (half)
        half->with_model([](auto &model) { model_free(&model); });
    delete half;
}

// A block's arrays were last read on the other core, and a store to them would stall the model
// until that core has given up the line. This asks for the line some time ahead. It cannot fault.
inline void prepare_to_write(const void *place)
{
    constexpr size_t AHEAD = 512;
#ifdef __x86_64__ // where __builtin_prefetch() asks only to read
    asm("prefetchw %c1(%0)" : : "r"(place), "i"(AHEAD));
#else
    __builtin_prefetch(static_cast<const char *>(place) + AHEAD, 1);
#endif
}

// Wide ports are arrays of 32-bit words, the lowest first.
template <typename Port>
void port_write(Port &port, size_t first, const uint64_t *words, size_t count)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    std::memcpy(&port[2 * first], words, count * sizeof *words);
#else
    for (size_t i = 0; i < count; i++) {
        port[2 * (first + i)] = static_cast<uint32_t>(words[i]);
        port[2 * (first + i) + 1] = static_cast<uint32_t>(words[i] >> 32);
    }
#endif
}

template <typename Port> void port_read(const Port &port, uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        words[i] = port[2 * i] | static_cast<uint64_t>(port[2 * i + 1]) << 32;
}

// Outputs are read after the edge that takes a word in, so they lag it by a clock less than the
// pipeline has registers.
constexpr int lag_samples(int latency)
{
    return (latency - 1) * RTL_SLOTS;
}

template <typename Rtl> rx_event &add_event(const Rtl &rtl, size_t clock, rx_output *output)
{
    rx_event &event = output->events[output->event_count++];
    prepare_to_write(&event);
    event.clock = clock;
    event.started = rtl.started_o;
    event.line.valid = rtl.line_valid_o;
    event.line.first = rtl.line_first_o;
    event.line.last = rtl.line_last_o;
    event.line.cut = rtl.line_cut_o;
    event.line.broken = rtl.line_broken_o;
    event.line.active = rtl.line_active_o;
    event.line.total = rtl.line_total_o;
    event.line.frame_lines = rtl.frame_lines_o;
    event.line.frame_total = rtl.frame_total_o;
    return event;
}
