#include "dpi_settings.h"

static int apply_overrides(panelsim_settings *settings, const char *text, panelsim_error *error)
{
    panelsim_error cause;
    return panelsim_settings_parse(settings, text, &cause) < 0
               ? port_error(error, "in +panelsim: %s", cause.message)
               : 0;
}

panelsim_settings *dpi_settings_new(const struct dpi_port *port, const char *name,
                                    const char *options, const char *overrides,
                                    panelsim_error *error)
{
    panelsim_settings *settings = panelsim_settings_new(error);
    /* The link comes last because the module's ports decide it. */
    if (settings && panelsim_settings_parse(settings, options, error) == 0 &&
        (!name[0] || panelsim_settings_set(settings, "panel", name, error) == 0) &&
        apply_overrides(settings, overrides, error) == 0 &&
        (!port->link || panelsim_settings_set(settings, "link", port->link, error) == 0))
        return settings;
    panelsim_settings_free(settings);
    return NULL;
}
