/* How a mode's timing changes from frame to frame. */
#pragma once

#include "video/mode.h"

enum { MOST_REFRESH_STEPS = 16 };

/* The steps take turns, each for `hold` frames. With none, as in {0}, every frame is the mode's. */
struct refresh {
    size_t count;
    struct refresh_step {
        uint64_t pixel_clock_hz;
        uint32_t front; /* the vertical front porch: no shorter than the mode's */
    } steps[MOST_REFRESH_STEPS];
    uint32_t hold;
    bool stretches; /* the MSA keeps the mode's front porch */
    bool variable;  /* the source sets DPCD 107 bit 7 */
};

/* The timing of a frame, counted from the start of video. Its clock takes over in the blanking
 * before it, and its front porch comes after it. */
struct mode refresh_mode(const struct refresh *refresh, const struct mode *mode, uint64_t frame);

struct mode refresh_fastest(const struct refresh *refresh, const struct mode *mode);
struct mode refresh_slowest(const struct refresh *refresh, const struct mode *mode);

/* From the start of a frame's first line to the end of its last, and from there to the next. */
double refresh_active_ps(const struct refresh *refresh, const struct mode *mode, uint64_t frame);
double refresh_blanking_ps(const struct refresh *refresh, const struct mode *mode, uint64_t frame);

/* The time of the fewest whole frames that are at least so many, and last at least so long. */
double refresh_span_ps(const struct refresh *refresh, const struct mode *mode, uint64_t frames,
                       double least_ps);
