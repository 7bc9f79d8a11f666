#include "port_output.h"

#include <stdlib.h>
#include <string.h>

enum { BATCH_CLOCKS = 256 };

struct port_output {
    struct dpi_port port;
    panelsim_source *source;
    unsigned lanes; /* that the source uses */
    uint32_t word[PANELSIM_DPI_WORD_PARTS];

    /* Pixels have one stretch, which ends when they run out. */
    panelsim_stretch stretch;
    size_t changes_made;
    double half_period_ps;
    uint64_t edges, edges_made; /* a fall with each word, and then a rise */
    int64_t edge_ps;            /* the next, or else the stretch's end */

    size_t pulled, taken; /* clocks */
    uint64_t values[BATCH_CLOCKS * PORT_MOST_SAMPLES];
    uint16_t shorts[BATCH_CLOCKS * PORT_MOST_SAMPLES * PORT_MOST_LANES];
};

struct port_output *port_output_new(const struct dpi_port *port, panelsim_source *source,
                                    panelsim_error *error)
{
    unsigned lanes =
        port->kind == DPI_EDP_SYMBOLS ? (unsigned)panelsim_source_figure(source, "lanes") : 0;
    if (lanes > port->width) {
        port_error(error, "LANES is %u, but the source has %u", port->width, lanes);
        return NULL;
    }
    struct port_output *output = calloc(1, sizeof *output);
    if (!output) {
        port_error(error, DPI_NO_MEMORY);
        return NULL;
    }
    output->port = *port;
    output->source = source;
    output->lanes = lanes;
    if (port->kind == DPI_PIXELS) {
        output->edges = UINT64_MAX;
        output->half_period_ps =
            0.5 * PORT_PS_PER_S * port->width / panelsim_source_figure(source, "pixel_clock_hz");
    }
    return output;
}

static int64_t pull_clocks(struct port_output *output, panelsim_error *error)
{
    const struct dpi_port *port = &output->port;
    if (port->kind == DPI_PIXELS)
        return panelsim_source_pull_pixels(output->source, port->width, port->bpc, output->shorts,
                                           output->values, BATCH_CLOCKS, error);
    if (port->kind == DPI_LVDS_WORDS)
        return panelsim_source_pull_lvds(output->source, output->values,
                                         output->values + BATCH_CLOCKS, BATCH_CLOCKS, error);
    int64_t rows = panelsim_source_pull_edp(output->source, port->coding, output->shorts,
                                            (size_t)BATCH_CLOCKS * port->samples, error);
    return rows < 0 ? -1 : rows / port->samples;
}

static void put_pixels(struct port_output *output, size_t clock)
{
    unsigned pixels = output->port.width, bits = 3 * output->port.bpc;
    word_put(output->word, PANELSIM_DPI_FLAGS_BIT, 3, output->shorts[clock]);
    for (unsigned pixel = 0; pixel < pixels; pixel++)
        word_put(output->word, pixel * bits, bits,
                 (uint32_t)output->values[clock * pixels + pixel]);
}

static void put_lvds(struct port_output *output, size_t clock)
{
    for (size_t channel = 0; channel < 2; channel++)
        for (unsigned pair = 0; pair < output->port.width; pair++)
            word_put(output->word,
                     (unsigned)channel * PANELSIM_DPI_EVEN_BIT + pair * PORT_PAIR_BITS,
                     PORT_PAIR_BITS,
                     (uint32_t)(output->values[channel * BATCH_CLOCKS + clock] >> 8 * pair));
}

static void put_edp(struct port_output *output, size_t clock)
{
    unsigned samples = output->port.samples, lanes = output->lanes;
    unsigned bits = port_symbol_bits(&output->port);
    const uint16_t *symbol = &output->shorts[clock * samples * lanes];
    uint32_t k_flags = 0;
    for (unsigned row = 0; row < samples; row++) {
        for (unsigned lane = 0; lane < lanes; lane++, symbol++) {
            unsigned index = lane * samples + row;
            word_put(output->word, index * bits, bits, *symbol);
            k_flags |= (uint32_t)(*symbol >> bits) << index;
        }
    }
    output->word[PANELSIM_DPI_FLAGS_BIT / 32] = k_flags;
}

static int next_word(struct port_output *output, panelsim_error *error)
{
    if (output->taken == output->pulled) {
        int64_t clocks = pull_clocks(output, error);
        if (clocks <= 0)
            return (int)clocks;
        output->pulled = (size_t)clocks;
        output->taken = 0;
    }
    if (output->port.kind == DPI_PIXELS)
        put_pixels(output, output->taken++);
    else if (output->port.kind == DPI_LVDS_WORDS)
        put_lvds(output, output->taken++);
    else
        put_edp(output, output->taken++);
    return 1;
}

static int next_stretch(struct port_output *output, panelsim_error *error)
{
    const panelsim_stretch *stretch;
    int result = panelsim_source_next_stretch(output->source, &stretch, error);
    if (result != 1)
        return result;
    output->stretch = *stretch;
    output->changes_made = 0;
    output->edges_made = 0;
    output->edges = 2 * stretch->words / output->port.samples;
    if (output->edges > 0)
        output->half_period_ps =
            (double)(stretch->end_ps - stretch->start_ps) / (double)output->edges;
    return 1;
}

static int next_edge(struct port_output *output, struct planes *pins, panelsim_error *error)
{
    bool rises = output->edges_made % 2;
    planes_apply(pins, &(panelsim_change){0, PANELSIM_PIN_ODD_CLK, (panelsim_level)rises});
    if (!rises)
        memset(output->word, 0, sizeof output->word);
    int result = output->edges_made == output->edges ? next_stretch(output, error)
                 : output->edges_made++ % 2          ? 1
                                                     : next_word(output, error);
    output->edge_ps =
        output->edges_made == output->edges
            ? output->stretch.end_ps
            : output->stretch.start_ps +
                  (int64_t)((double)output->edges_made * output->half_period_ps + 0.5);
    return result;
}

int port_output_step(struct port_output *output, int64_t time_ps, struct planes *pins,
                     int64_t *next_ps, panelsim_error *error)
{
    for (;;) {
        const panelsim_change *change = output->changes_made < output->stretch.change_count
                                            ? &output->stretch.changes[output->changes_made]
                                            : NULL;
        bool slow_first = change && change->time_ps <= output->edge_ps;
        *next_ps = slow_first ? change->time_ps : output->edge_ps;
        if (*next_ps > time_ps)
            return 1;
        if (slow_first) {
            planes_apply(pins, change);
            output->changes_made++;
            continue;
        }
        int result = next_edge(output, pins, error);
        if (result != 1)
            return result;
    }
}

const uint32_t *port_output_word(const struct port_output *output)
{
    return output->word;
}
