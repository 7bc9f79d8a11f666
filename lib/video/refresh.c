#include "video/refresh.h"

#include <math.h>

#include "util/arithmetic.h"

struct mode refresh_mode(const struct refresh *refresh, const struct mode *mode, uint64_t frame)
{
    struct mode timed = *mode;
    if (refresh->count > 0) {
        const struct refresh_step *step = &refresh->steps[frame / refresh->hold % refresh->count];
        timed.pixel_clock_hz = step->pixel_clock_hz;
        timed.v.front = step->front;
    }
    return timed;
}

struct mode refresh_fastest(const struct refresh *refresh, const struct mode *mode)
{
    struct mode fastest = *mode;
    for (size_t i = 0; i < refresh->count; i++)
        fastest.pixel_clock_hz = MAX(fastest.pixel_clock_hz, refresh->steps[i].pixel_clock_hz);
    return fastest;
}

struct mode refresh_slowest(const struct refresh *refresh, const struct mode *mode)
{
    struct mode slowest = *mode;
    for (size_t i = 0; i < refresh->count; i++)
        slowest.pixel_clock_hz = MIN(slowest.pixel_clock_hz, refresh->steps[i].pixel_clock_hz);
    return slowest;
}

double refresh_active_ps(const struct refresh *refresh, const struct mode *mode, uint64_t frame)
{
    const struct mode timed = refresh_mode(refresh, mode, frame);
    return timed.v.active * mode_line_ps(&timed);
}

double refresh_blanking_ps(const struct refresh *refresh, const struct mode *mode, uint64_t frame)
{
    const struct mode timed = refresh_mode(refresh, mode, frame),
                      next = refresh_mode(refresh, mode, frame + 1);
    return axis_blank(&timed.v) * mode_line_ps(&next);
}

double refresh_span_ps(const struct refresh *refresh, const struct mode *mode, uint64_t frames,
                       double least_ps)
{
    if (refresh->count == 0) {
        double frame_ps = PS_PER_S / mode_frame_rate_hz(mode);
        return frame_ps * fmax((double)frames, ceil(least_ps / frame_ps));
    }
    double span_ps = 0;
    for (uint64_t frame = 0; frame < frames || span_ps < least_ps; frame++)
        span_ps +=
            refresh_active_ps(refresh, mode, frame) + refresh_blanking_ps(refresh, mode, frame);
    return span_ps;
}
