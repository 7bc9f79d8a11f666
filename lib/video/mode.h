/* A video mode, in whole pixels and the whole pixel rate, on dual links too. */
#pragma once

#include "util/base.h"

#define LIMIT_CLOCK_MIN_HZ UINT64_C(1000)
#define LIMIT_CLOCK_MAX_HZ UINT64_C(10000000000)

struct axis {
    uint32_t active, front, sync, back;
    bool sync_positive;
};

struct mode {
    uint64_t pixel_clock_hz;
    struct axis h, v;
};

static inline uint32_t axis_blank(const struct axis *axis)
{
    return axis->front + axis->sync + axis->back;
}

static inline uint32_t axis_total(const struct axis *axis)
{
    return axis->active + axis_blank(axis);
}

double mode_frame_rate_hz(const struct mode *mode);
double mode_line_ps(const struct mode *mode);

/* Makes the blanking `blank` long. The back porch gives first, then the front porch and the sync,
 * each down to `step` while that is possible. */
void axis_set_blank(struct axis *axis, uint32_t blank, uint32_t step);

/* Sets the pixel clock to the nearest hertz, or refuses one past the limits. */
int mode_set_clock(struct mode *mode, double hz, panelsim_error *error);

/* Refuses a mode that is empty or past a documented limit, naming the limit. */
int mode_validate(const struct mode *mode, panelsim_error *error);

/* Refuses a mode that this many LVDS channels cannot share, with the reason. */
int mode_check_split(const struct mode *mode, unsigned channels, panelsim_error *error);

/* Always fails: `flag` names interlace or the like, as the user's format does. */
int mode_refuse_scan(const char *flag, panelsim_error *error);

/* An X11 modeline, with or without keyword and name. The result is validated. */
int modeline_parse(const char *text, struct mode *mode, panelsim_error *error);
