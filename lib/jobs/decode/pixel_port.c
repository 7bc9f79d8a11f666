#include "jobs/decode/pixel_port.h"

enum { LEAST_BPC = 6, MOST_BPC = 10 };

const char *const port_pin_names[PORT_PINS] = {"pclk", "de", "hs", "vs", "rgb", "r", "g", "b"};

int pixel_port_add(struct pixel_port *port, enum port_pin pin, const char *signal,
                   const struct catalogue *catalogue, panelsim_error *error)
{
    struct bus *bus = &port->pins[pin];
    if (pin < PORT_RGB && bus->width)
        return error_set(error, "%s is given twice", port_pin_names[pin]);
    if (pin >= PORT_RGB && catalogue_find_bus(catalogue, signal, bus, error) == 0)
        return 0;
    if (bus->width == WIDEST_BUS || catalogue_find(catalogue, signal, &bus->bits[bus->width],
                                                   pin < PORT_RGB ? error : NULL) < 0)
        return error_prefix(error, "%s", port_pin_names[pin]);
    bus->width++;
    return 0;
}

static int split_rgb(struct pixel_port *port, panelsim_error *error)
{
    unsigned width = port->pins[PORT_RGB].width;
    for (port->pixels = 1; port->pixels <= PORT_MOST_PIXELS; port->pixels *= 2)
        for (port->bpc = LEAST_BPC; port->bpc <= MOST_BPC; port->bpc += 2)
            if (3 * port->bpc * port->pixels == width)
                return 0;
    return error_set(error,
                     "rgb has %u bits, which is not 1, 2 or 4 pixels of 18, 24 or 30; name a part, "
                     "as in rgb=data[23:0], or r, g and b",
                     width);
}

/* Narrower colours, as in RGB565, are the upper bits of a panel's. */
static int split_colours(struct pixel_port *port, panelsim_error *error)
{
    const struct bus *colours = &port->pins[PORT_R];
    unsigned widest = MAX(colours[0].width, MAX(colours[1].width, colours[2].width));
    port->pixels = widest <= MOST_BPC ? 1 : widest <= 2 * MOST_BPC ? 2 : PORT_MOST_PIXELS;
    unsigned bits = widest / port->pixels;
    port->bpc = MAX(LEAST_BPC, bits + bits % 2);
    for (unsigned i = 0; i < 3; i++) {
        if (!colours[i].width)
            return error_set(error, "%s is missing", widest ? port_pin_names[PORT_R + i] : "rgb");
        if (port->pixels > 1 && (colours[i].width != port->pixels * port->bpc || bits > MOST_BPC))
            return error_set(error, "%s has %u bits, which is not %u pixels of 6, 8 or 10",
                             port_pin_names[PORT_R + i], colours[i].width, port->pixels);
    }
    return 0;
}

int pixel_port_complete(struct pixel_port *port, panelsim_error *error)
{
    const struct bus *pins = port->pins;
    unsigned bits = 0;
    for (size_t pin = 0; pin < PORT_PINS; pin++)
        bits += pins[pin].width;
    if (bits == 0)
        return 0;
    if (!pins[PORT_DE].width)
        return error_set(error, "de is missing");
    if (pins[PORT_RGB].width && pins[PORT_R].width + pins[PORT_G].width + pins[PORT_B].width)
        return error_set(error, "give rgb, or r, g and b, not both");
    return pins[PORT_RGB].width ? split_rgb(port, error) : split_colours(port, error);
}

unsigned pixel_port_place(const struct pixel_port *port, enum port_pin pin, unsigned bit,
                          unsigned *shift)
{
    unsigned each = port->pins[pin].width / port->pixels;
    *shift = bit % each + (pin == PORT_RGB ? 0 : (PORT_B - pin + 1) * port->bpc - each);
    return bit / each;
}
