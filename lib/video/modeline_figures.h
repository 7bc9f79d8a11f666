/* A mode as the setting "mode" takes it. */
#pragma once

#include "video/mode.h"

struct modeline_figures {
    char text[112];
};

/* A modeline without keyword and name. It is exact to the hertz. */
struct modeline_figures modeline_figures(const struct mode *mode);
