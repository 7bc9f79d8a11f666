/* A mode as X11 and a device tree take it. */
#include <inttypes.h>

#include "jobs/export/export.h"
#include "util/number.h"
#include "video/modeline_figures.h"

void export_modeline(const struct mode *mode, struct buffer *out)
{
    buffer_printf(out, "Modeline \"%ux%u_%s\" %s\n", mode->h.active, mode->v.active,
                  NUMBER(mode_frame_rate_hz(mode), 2), modeline_figures(mode).text);
}

static void add_properties(char letter, const struct axis *axis, struct buffer *out)
{
    static const char *const names[] = {"active", "front-porch", "sync-len", "back-porch",
                                        "sync-active"};
    const uint32_t values[] = {axis->active, axis->front, axis->sync, axis->back,
                               axis->sync_positive};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        buffer_printf(out, "\t%c%s = <%u>;\n", letter, names[i], values[i]);
}

int export_device_tree(const struct mode *mode, struct buffer *out, panelsim_error *error)
{
    if (mode->pixel_clock_hz > UINT32_MAX)
        return error_set(error, "the pixel clock is past a device tree's limit of %u Hz",
                         UINT32_MAX);
    buffer_printf(out, "panel-timing {\n\tclock-frequency = <%" PRIu64 ">;\n",
                  mode->pixel_clock_hz);
    add_properties('h', &mode->h, out);
    add_properties('v', &mode->v, out);
    buffer_puts(out, "};\n");
    return 0;
}
