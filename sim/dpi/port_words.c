#include "port_words.h"

/* Clocks at one rate. */
struct batch {
    const struct port_clock *clocks;
    size_t count;
    int64_t start_ps;
    double period_ps;
};

static uint16_t pixel_controls(struct port_words *words, const struct port_clock *clock)
{
    unsigned high = word_get(clock->aval, PANELSIM_DPI_FLAGS_BIT, 3);
    unsigned unknown = word_get(clock->bval, PANELSIM_DPI_FLAGS_BIT, 3);
    words->driven_flags |= high | ~unknown;
    unsigned absent = ~words->driven_flags & (PANELSIM_HS | PANELSIM_VS);
    return (uint16_t)((high & ~unknown) | absent * (PANELSIM_NO_HS / PANELSIM_HS) |
                      (unknown & ~absent) * PANELSIM_X_DE);
}

static int feed_pixels(struct port_words *words, struct batch batch, panelsim_error *error)
{
    const struct dpi_port *port = &words->port;
    unsigned bits = 3 * port->bpc;
    for (size_t i = 0; i < batch.count; i++) {
        const struct port_clock *clock = &batch.clocks[i];
        words->shorts[i] = pixel_controls(words, clock);
        for (unsigned pixel = 0; pixel < port->width; pixel++) {
            uint32_t unknown = word_get(clock->bval, pixel * bits, bits);
            words->values[i * port->width + pixel] =
                word_get(clock->aval, pixel * bits, bits) & ~unknown;
            words->shorts[i] |= unknown ? PANELSIM_X_RGB : 0;
        }
    }
    return panelsim_panel_feed_pixels(words->panel, batch.start_ps, PORT_PS_PER_S / batch.period_ps,
                                      port->width, port->bpc, words->shorts, words->values,
                                      batch.count, error);
}

static uint64_t lvds_word(const uint32_t *plane, unsigned channel, unsigned pairs)
{
    uint64_t word = 0;
    for (unsigned pair = 0; pair < pairs; pair++)
        word |= (uint64_t)word_get(plane, channel * PANELSIM_DPI_EVEN_BIT + pair * PORT_PAIR_BITS,
                                   PORT_PAIR_BITS)
                << 8 * pair;
    return word;
}

static int feed_lvds(struct port_words *words, struct batch batch, panelsim_error *error)
{
    uint64_t *high = words->values, *unknown = high + 2 * batch.count;
    for (unsigned channel = 0; channel < 2; channel++) {
        for (size_t i = 0, at = channel * batch.count; i < batch.count; i++, at++) {
            unknown[at] = lvds_word(batch.clocks[i].bval, channel, words->port.width);
            high[at] =
                (lvds_word(batch.clocks[i].aval, channel, words->port.width) & ~unknown[at]) |
                PANELSIM_LVDS_CLOCK;
        }
    }
    return panelsim_panel_feed_lvds_levels(words->panel, batch.start_ps,
                                           PORT_PS_PER_S / batch.period_ps, high, unknown,
                                           batch.count, error);
}

/* `index` counts through lane 0's symbols, then lane 1's. */
static inline unsigned symbol_of(const struct dpi_port *port, const uint32_t *plane, unsigned index)
{
    if (port->coding != PANELSIM_BYTES)
        return word_get(plane, 10 * index, 10);
    return (plane[index / 4] >> 8 * (index % 4) & 0xff) |
           (plane[PANELSIM_DPI_FLAGS_BIT / 32] >> index & 1) * PANELSIM_K;
}

/* A port has no electrical idle, so a lane counts as off until it is first neither 0 nor z. The
 * link is off as long as no lane has a good symbol, as in reset. */
static unsigned count_lanes(const struct dpi_port *port, const struct port_clock *clock,
                            unsigned lanes)
{
    bool begun = lanes > 0;
    for (unsigned index = lanes * port->samples; index < port->width * port->samples; index++) {
        if (symbol_of(port, clock->aval, index)) {
            begun |= !symbol_of(port, clock->bval, index);
            lanes = index / port->samples + 1;
        }
    }
    return !begun ? 0 : lanes == 3 ? PORT_MOST_LANES : lanes;
}

static int feed_edp(struct port_words *words, struct batch batch, panelsim_error *error)
{
    const struct dpi_port port = words->port;
    size_t idle = 0;
    for (size_t i = 0; i < batch.count && words->lanes < port.width; i++) {
        words->lanes = count_lanes(&port, &batch.clocks[i], words->lanes);
        idle += words->lanes == 0;
    }
    if (words->lanes == 0)
        return 0;

    unsigned lanes = words->lanes;
    uint16_t *symbol = words->shorts;
    for (size_t i = idle; i < batch.count; i++) {
        const struct port_clock *clock = &batch.clocks[i];
        uint32_t any_unknown = 0;
        for (unsigned part = 0; part < PANELSIM_DPI_WORD_PARTS; part++)
            any_unknown |= clock->bval[part];
        for (unsigned row = 0; row < port.samples; row++) {
            for (unsigned lane = 0; lane < lanes; lane++) {
                unsigned index = lane * port.samples + row;
                bool unknown = any_unknown && symbol_of(&port, clock->bval, index);
                *symbol++ =
                    (uint16_t)(unknown ? PANELSIM_X_SYMBOL : symbol_of(&port, clock->aval, index));
            }
        }
    }
    return panelsim_panel_feed_edp(
        words->panel, batch.start_ps + (int64_t)((double)idle * batch.period_ps),
        PORT_PS_PER_S * port.samples / batch.period_ps, port.coding, words->shorts, lanes,
        (batch.count - idle) * port.samples, error);
}

int port_words_feed(struct port_words *words, size_t first, size_t count, int64_t start_ps,
                    double period_ps, panelsim_error *error)
{
    const struct batch batch = {&words->clocks[first], count, start_ps, period_ps};
    return words->port.kind == DPI_PIXELS       ? feed_pixels(words, batch, error)
           : words->port.kind == DPI_LVDS_WORDS ? feed_lvds(words, batch, error)
                                                : feed_edp(words, batch, error);
}

int port_words_stop(struct port_words *words, int64_t time_ps, double period_ps,
                    panelsim_error *error)
{
    /* A gap before no words at all shows the panel the stop at once. */
    int result = port_words_feed(words, 0, 0, time_ps, period_ps, error);
    words->lanes = 0;
    return result;
}
