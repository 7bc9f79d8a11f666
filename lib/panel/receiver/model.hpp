// What the bridges share: owning a Verilated model, clocking it, and reading common ports.
#pragma once

#include <cstring>
#include <mutex>
#include <new>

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

// The hot loops reach a model through these two. With INTERNAL_EVAL, its whole.h has faster ones:
// the ports themselves, for references that the compiler cannot see through, and the core of
// eval(), whose remainder serves threads and $display, which these models do not have.
#ifndef INTERNAL_EVAL
template <typename Rtl> Rtl &model_ports(Rtl &model)
{
    return model;
}

template <typename Rtl> void model_evaluate(Rtl &ports)
{
    ports.eval();
}
#endif

template <typename Rtl> struct Model {
    SingleThreadedContext context;
    Rtl rtl{&context};

    auto &ports()
    {
        return model_ports(rtl);
    }

    void tick(CData &clock)
    {
        clock = 0;
        rtl.eval();
        clock = 1;
        rtl.eval();
    }

    void reset(CData &clock)
    {
        rtl.rst_ni = 0;
        for (int i = 0; i < RTL_RESET_CLOCKS; i++)
            tick(clock);
        rtl.rst_ni = 1;
    }
};

// One clock of a model that has been reset, for the hot loops.
template <typename Ports> inline void fast_tick(Ports &ports, CData &clock)
{
    clock = 0;
    model_evaluate(ports);

    clock = 1;
    model_evaluate(ports);
}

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
