#include "video/modeline_figures.h"

#include "util/number.h"

struct modeline_figures modeline_figures(const struct mode *mode)
{
    struct modeline_figures line = {""};
    string_append(line.text, sizeof line.text, "%s", NUMBER((double)mode->pixel_clock_hz / 1e6, 6));
    const struct axis *const axes[] = {&mode->h, &mode->v};
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        uint32_t start = axes[i]->active + axes[i]->front;
        string_append(line.text, sizeof line.text, " %u %u %u %u", axes[i]->active, start,
                      start + axes[i]->sync, axis_total(axes[i]));
    }
    string_append(line.text, sizeof line.text, " %chsync %cvsync",
                  mode->h.sync_positive ? '+' : '-', mode->v.sync_positive ? '+' : '-');
    return line;
}
