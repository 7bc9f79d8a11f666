#include "panel/trace/signals.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "protocol/lvds_word.h"
#include "util/number.h"

static const char raster_group[] = "Receiver", control_group[] = "Control", power_group[] = "Power";
static const char port_group[] = "Pixel port";
static const char *const groups[] = {raster_group,  "Odd channel", "Even channel", "Lane 0",
                                     "Lane 1",      "Lane 2",      "Lane 3",       port_group,
                                     control_group, power_group};

static void declare(struct trace_signals *signals, unsigned signal, const char *group,
                    unsigned width, enum radix radix, const char *pattern, ...) PRINTF_LIKE(6, 7);

static void declare(struct trace_signals *signals, unsigned signal, const char *group,
                    unsigned width, enum radix radix, const char *pattern, ...)
{
    size_t id = signals->count++;
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(signals->shown[id].path, sizeof signals->shown[id].path, pattern, arguments);
    va_end(arguments);
    signals->shown[id].group = group;
    signals->shown[id].radix = radix;
    signals->declared[id] = (struct wave_signal){signals->shown[id].path, width};
    signals->ids[signal] = (int)id;
}

static void declare_lvds(struct trace_signals *signals, const struct link *link)
{
    static const char *const channels[] = {"odd", "even"};
    for (unsigned channel = 0; channel < MIN(link->channels, 2); channel++) {
        unsigned first = TRACE_PIN + LVDS_CHANNEL_PINS * channel;
        declare(signals, first + LVDS_CLOCK_PAIR, groups[1 + channel], 1, RADIX_BINARY,
                "panelsim.lvds.%s.clk", channels[channel]);
        for (unsigned pair = 0; pair < mapping_pairs(link->mapping); pair++)
            declare(signals, first + pair, groups[1 + channel], 1, RADIX_BINARY,
                    "panelsim.lvds.%s.d%u", channels[channel], pair);
    }
    signals->pin_count = signals->count;
    for (unsigned channel = 0; channel < MIN(link->channels, 2); channel++)
        declare(signals, TRACE_PIXEL + channel, groups[1 + channel], link->bpc > 8 ? 30 : 24,
                RADIX_HEX, "panelsim.receiver.%s_pixel", channels[channel]);
}

static void declare_edp(struct trace_signals *signals, const struct link *link)
{
    for (unsigned lane = 0; lane < link->lanes; lane++)
        declare(signals, TRACE_PIN + lane, groups[3 + lane], 1, RADIX_BINARY, "panelsim.edp.lane%u",
                lane);
    signals->pin_count = signals->count;
    for (unsigned lane = 0; lane < link->lanes; lane++) {
        const char *group = groups[3 + lane];
        declare(signals, TRACE_SYMBOL + lane, group, 32, RADIX_TEXT, "panelsim.receiver.symbol%u",
                lane);
        declare(signals, TRACE_BYTE + lane, group, 8, RADIX_HEX, "panelsim.receiver.byte%u", lane);
        declare(signals, TRACE_PIXEL + lane, group, link->bpc > 8 ? 30 : 24, RADIX_HEX,
                "panelsim.receiver.pixel%u", lane);
    }
}

static void declare_port(struct trace_signals *signals, const struct port *port)
{
    declare(signals, TRACE_PIN, port_group, 1, RADIX_BINARY, "panelsim.port.clk");
    signals->pin_count = signals->count;
    declare(signals, TRACE_DE, port_group, 1, RADIX_BINARY, "panelsim.port.de");
    declare(signals, TRACE_HS, port_group, 1, RADIX_BINARY, "panelsim.port.hs");
    declare(signals, TRACE_VS, port_group, 1, RADIX_BINARY, "panelsim.port.vs");
    for (unsigned place = 0; place < port->pixels; place++)
        declare(signals, TRACE_PIXEL + place, port_group, 3 * port->bpc, RADIX_HEX,
                port->pixels == 1 ? "panelsim.port.rgb" : "panelsim.port.rgb%u", place);
}

static void declare_raster(struct trace_signals *signals, unsigned signal, unsigned width,
                           enum radix radix, const char *name)
{
    declare(signals, signal, raster_group, width, radix, "panelsim.receiver.%s", name);
}

static void declare_controls(struct trace_signals *signals, enum link_kind kind)
{
    declare_raster(signals, TRACE_DE, 1, RADIX_BINARY, "de");
    if (kind == LINK_LVDS) {
        declare_raster(signals, TRACE_HS, 1, RADIX_BINARY, "hs");
        declare_raster(signals, TRACE_VS, 1, RADIX_BINARY, "vs");
    } else {
        declare_raster(signals, TRACE_VERTICAL_BLANK, 1, RADIX_BINARY, "vblank");
        declare(signals, TRACE_TRAINING, control_group, 64, RADIX_TEXT,
                "panelsim.receiver.training");
        declare(signals, TRACE_SCREEN, control_group, 64, RADIX_TEXT, "panelsim.receiver.screen");
        declare(signals, TRACE_PSR, control_group, 64, RADIX_TEXT, "panelsim.receiver.psr");
    }
}

static void declare_slow_pins(struct trace_signals *signals, enum link_kind kind, bool pixels)
{
    for (panelsim_pin pin = PANELSIM_PIN_AUX; (int)pin < PIN_COUNT; pin++) {
        bool power = pin >= PANELSIM_PIN_VDD;
        if (!power &&
            ((kind == LINK_EDP) != (pin <= PANELSIM_PIN_HPD) || (pixels && kind == LINK_EDP)))
            continue;
        signals->shown[signals->count].idle = true;
        declare(signals, TRACE_SLOW_PIN + pin - FIRST_SLOW_PIN, power ? power_group : control_group,
                1, RADIX_BINARY, "panelsim.%s.%s",
                power              ? "power"
                : kind == LINK_EDP ? "edp"
                                   : "lvds",
                pin_names[pin]);
    }
}

void trace_signals_declare(struct trace_signals *signals, const struct link *link,
                           const struct port *port)
{
    bool pixels = port->kind == PORT_PIXELS;
    signals->count = 0;
    memset(signals->ids, -1, sizeof signals->ids);
    if (pixels)
        declare_port(signals, port);
    else if (link->kind == LINK_LVDS)
        declare_lvds(signals, link);
    else
        declare_edp(signals, link);

    declare_raster(signals, TRACE_STATE, 64, RADIX_TEXT, "state");
    declare_raster(signals, TRACE_FAILURE, 64, RADIX_TEXT, "failure");
    declare_raster(signals, TRACE_FRAME, 20, RADIX_DECIMAL, "frame");
    declare_raster(signals, TRACE_LINE, 16, RADIX_DECIMAL, "line");
    if (!pixels)
        declare_controls(signals, link->kind);
    declare_slow_pins(signals, link->kind, pixels);
}

static void add_group(const struct trace_signals *signals, const char *group, struct buffer *out)
{
    /* GTKWave's flags for each radix, and for the start and end of an open group. */
    static const char *const flags[] = {"28", "24", "22", "820"};
    bool open = false;
    for (size_t id = 0; id < signals->count; id++) {
        if (signals->shown[id].group != group || signals->shown[id].idle)
            continue;
        if (!open)
            buffer_printf(out, "@800200\n-%s\n", group);
        open = true;
        buffer_printf(out, "@%s\n%s", flags[signals->shown[id].radix], signals->shown[id].path);
        if (signals->declared[id].width > 1)
            buffer_printf(out, "[%u:0]", signals->declared[id].width - 1);
        buffer_puts(out, "\n");
    }
    if (open)
        buffer_printf(out, "@1000200\n-%s\n", group);
}

void trace_signals_layout(const struct trace_signals *signals, int64_t from_ps, int64_t to_ps,
                          int64_t marker_ps, struct buffer *out)
{
    /* At zoom z, 200 pixels show 2^-z time units; the waves get about 1200 of the window. */
    double zoom = -log2(fmax(1, (double)(to_ps - from_ps) * 200 / 1200));
    buffer_printf(out, "[timestart] %lld\n[size] 1500 720\n", (long long)from_ps);
    buffer_printf(out, "*%s %lld", NUMBER(zoom, 6), (long long)marker_ps);
    for (int marker = 0; marker < 26; marker++)
        buffer_puts(out, " -1");
    buffer_puts(out, "\n[signals_width] 280\n[sst_expanded] 0\n");
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        add_group(signals, groups[i], out);
}

uint64_t trace_text(const char *text)
{
    uint64_t value = 0;
    for (size_t i = 0; i < 8 && text[i]; i++)
        value = value << 8 | (uint8_t)text[i];
    return value;
}
