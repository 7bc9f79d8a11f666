#include "report/port.h"

#include <math.h>
#include <stdio.h>

#include "report/results.h"

int port_check_same(const struct port *port, unsigned pixels, unsigned bpc, panelsim_error *error)
{
    if (pixels != port->pixels || bpc != port->bpc)
        return error_set(error, "a pixel port of %u x %u bits cannot change to %u x %u",
                         port->pixels, 3 * port->bpc, pixels, 3 * bpc);
    return 0;
}

struct link port_link(const struct results *results)
{
    const struct datasheet *sheet = &results->sheet;
    if (results->port.kind != PORT_PIXELS)
        return sheet->link;
    unsigned bpc = results->port.bpc & ~1u;
    if (sheet->has_table)
        bpc = MIN(bpc, sheet->link.bpc);
    return (struct link){
        .kind = LINK_LVDS, .bpc = bpc, .mapping = mapping_of_depth(bpc, false), .channels = 1};
}

void port_describe(struct results *results)
{
    const struct port *port = &results->port;
    snprintf(results->link, sizeof results->link, "pixel port, %u pixel%s a clock, %u bpp",
             port->pixels, port->pixels == 1 ? "" : "s", 3 * port->bpc);
}

static void withdraw_pass(struct results *results, enum check_id id)
{
    struct check *check = results->by_id[id];
    if (!check || check->view.status > PANELSIM_PASS)
        return;
    check->view.status = PANELSIM_SKIP;
    check->view.measured = NAN;
    snprintf(check->message, sizeof check->message, "the port does not show it");
}

static void note_pixels(struct results *results)
{
    const struct link *own = &results->sheet.link;
    notes_add(&results->notes, "a pixel port does not show %s, so none of that is checked",
              !results->sheet.has_table ? "the link, its mapping, its wiring or its edges"
              : own->kind == LINK_EDP   ? "the eDP link, with its bandwidth, training, framing, "
                                          "wiring and edges"
                                        : "the LVDS mapping, the wiring or the edges");
    if (link_pixels_per_clock(own) == 2)
        notes_add(&results->notes, "the clock and the horizontal checks count the panel's link "
                                   "clocks, of two pixels each");
    if (results->received.bpc < results->port.bpc)
        notes_add(&results->notes, "frames hold the top %u of the port's %u bits a colour",
                  results->received.bpc, results->port.bpc);
}

void port_conclude(struct results *results)
{
    enum port_kind kind = results->port.kind;
    if (kind == PORT_SERIAL)
        return;
    for (enum check_id id = CHECK_SETUP; id <= CHECK_CHANNEL_SKEW; id++)
        withdraw_pass(results, id);
    withdraw_pass(results, CHECK_CLOCK_PATTERN);
    if (kind == PORT_BYTES)
        withdraw_pass(results, CHECK_SYMBOL_ERRORS);
    if (kind == PORT_PIXELS)
        note_pixels(results);
    else
        notes_add(&results->notes,
                  "%s do not show %sthe serializer or the edges, so none of that is checked",
                  results->sheet.link.kind == LINK_EDP ? "symbols" : "words",
                  kind == PORT_BYTES ? "the 8b/10b coder, " : "");
}
