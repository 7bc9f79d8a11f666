/* What the DPI panel and the DPI source share. */
#pragma once

#include "dpi_port.h"

/* Settings from a module's parameters and the simulator's command line, or NULL. */
panelsim_settings *dpi_settings_new(const struct dpi_port *port, const char *name,
                                    const char *options, const char *overrides,
                                    panelsim_error *error);
