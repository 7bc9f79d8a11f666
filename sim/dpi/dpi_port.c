#include "dpi_port.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int port_error(panelsim_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return -1;
}

static int check_1_2_or_4(const char *parameter, int value, panelsim_error *error)
{
    return value == 1 || value == 2 || value == 4
               ? 0
               : port_error(error, "%s is 1, 2 or 4, not %d", parameter, value);
}

int port_from_parameters(struct dpi_port *port, const char *name, int width, int depth,
                         panelsim_error *error)
{
    *port = (struct dpi_port){.width = (unsigned)width, .samples = 1};
    if (strcmp(name, "pixels") == 0) {
        port->kind = DPI_PIXELS;
        port->bpc = (unsigned)depth;
        return depth < 6 || depth > 10 ? port_error(error, "BPC is 6 to 10, not %d", depth)
                                       : check_1_2_or_4("PIXELS", width, error);
    }
    if (strcmp(name, "lvds-words") == 0) {
        port->kind = DPI_LVDS_WORDS;
        port->link = "lvds";
        return width < 3 || width > 5 ? port_error(error, "PAIRS is 3, 4 or 5, not %d", width) : 0;
    }
    bool bytes = strcmp(name, "edp-bytes") == 0;
    if (bytes || strcmp(name, "edp-codes") == 0) {
        port->kind = DPI_EDP_SYMBOLS;
        port->link = "edp";
        port->samples = (unsigned)depth;
        port->coding = bytes ? PANELSIM_BYTES : PANELSIM_CODE_GROUPS;
        return check_1_2_or_4("LANES", width, error) < 0 ? -1
                                                         : check_1_2_or_4("SYMBOLS", depth, error);
    }
    port->link = name;
    return 0;
}
