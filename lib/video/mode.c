#include "video/mode.h"
#include "util/number.h"

#include <inttypes.h>
#include <math.h>

#include "util/arithmetic.h"
#include "util/text/decimal.h"

double mode_line_ps(const struct mode *mode)
{
    return axis_total(&mode->h) * (double)PS_PER_S / (double)mode->pixel_clock_hz;
}

double mode_frame_rate_hz(const struct mode *mode)
{
    return (double)mode->pixel_clock_hz / ((double)axis_total(&mode->h) * axis_total(&mode->v));
}

static void shorten_blank(struct axis *axis, uint32_t blank, uint32_t shortest_part)
{
    uint32_t *parts[] = {&axis->back, &axis->front, &axis->sync};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (*parts[i] > shortest_part)
            *parts[i] -= MIN(*parts[i] - shortest_part, axis_blank(axis) - blank);
}

void axis_set_blank(struct axis *axis, uint32_t blank, uint32_t step)
{
    if (blank > axis_blank(axis))
        axis->back += blank - axis_blank(axis);
    shorten_blank(axis, blank, step);
    shorten_blank(axis, blank, 0);
}

static int validate_clock(double hz, panelsim_error *error)
{
    if (hz >= LIMIT_CLOCK_MIN_HZ && hz <= LIMIT_CLOCK_MAX_HZ)
        return 0;
    return error_set(error, "a pixel clock of %s Hz is outside the limits of 1 kHz to 10 GHz",
                     NUMBER(hz, 6));
}

int mode_set_clock(struct mode *mode, double hz, panelsim_error *error)
{
    if (validate_clock(hz, error) < 0)
        return -1;
    mode->pixel_clock_hz = (uint64_t)llround(hz);
    return 0;
}

static int validate_axis(const struct axis *axis, const char *name, panelsim_error *error)
{
    uint64_t total = (uint64_t)axis->active + axis->front + axis->sync + axis->back;
    if (axis->active < 1 || axis->active > LIMIT_ACTIVE)
        return error_set(error, "a %s active size of %" PRIu32 " is outside the limits of 1 to %d",
                         name, axis->active, LIMIT_ACTIVE);
    if (total > LIMIT_TOTAL)
        return error_set(error, "a %s total of %" PRIu64 " is past the limit of %d", name, total,
                         LIMIT_TOTAL);
    return 0;
}

int mode_validate(const struct mode *mode, panelsim_error *error)
{
    if (validate_axis(&mode->h, "horizontal", error) < 0 ||
        validate_axis(&mode->v, "vertical", error) < 0)
        return -1;
    return validate_clock((double)mode->pixel_clock_hz, error);
}

int mode_check_split(const struct mode *mode, unsigned channels, panelsim_error *error)
{
    const struct {
        const char *name;
        uint32_t pixels;
    } parts[] = {
        {"active width", mode->h.active},
        {"total", axis_total(&mode->h)},
        {"front porch", mode->h.front},
        {"sync width", mode->h.sync},
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i].pixels % channels)
            return error_set(
                error,
                "the mode cannot be split over two LVDS channels: its horizontal %s is "
                "%u pixels, an odd number, and each link clock carries two",
                parts[i].name, parts[i].pixels);
    return 0;
}

int mode_refuse_scan(const char *flag, panelsim_error *error)
{
    return error_set(error, "%s is not supported: a panel takes each line once, in order", flag);
}
