#include "jobs/settings/refresh_plan.h"

#include <string.h>

#include "util/arithmetic.h"
#include "util/number.h"
#include "util/text/parts.h"
#include "util/text/quantity.h"
#include "video/modeline_figures.h"

/* So that three frames show each timing whole, and a switch. */
enum { USUAL_FRAMES_A_MODE = 2 };

/* A mode that is sold as 60 Hz may run at 59.9. */
static const double NOMINAL_RATE = 1.005;

static bool same_but_for_front(const struct axis *a, const struct axis *b)
{
    return a->active == b->active && a->sync == b->sync && a->back == b->back &&
           a->sync_positive == b->sync_positive;
}

static int add_second_mode(struct plan *plan, panelsim_error *error)
{
    const struct mode *first = &plan->mode;
    struct described_mode described;
    if (datasheet_describe_mode(&plan->sheet, plan->settings->second_mode,
                                plan->settings->edid_output, plan->settings->linux_tree, &described,
                                &plan->notes, error) < 0)
        return -1;
    const struct mode *second = &described.mode;
    if (!same_but_for_front(&first->h, &second->h) || first->h.front != second->h.front ||
        !same_but_for_front(&first->v, &second->v))
        return error_set(error,
                         "it may differ from the mode only in its clock and its vertical front "
                         "porch, but it is '%s', and the mode is '%s'",
                         modeline_figures(second).text, modeline_figures(first).text);
    if (second->v.front < first->v.front)
        return error_set(error,
                         "its vertical front porch is shorter than the mode's; swap the two");
    plan->refresh.steps[0] = (struct refresh_step){first->pixel_clock_hz, first->v.front};
    plan->refresh.steps[1] = (struct refresh_step){second->pixel_clock_hz, second->v.front};
    plan->refresh.count = 2;
    return 0;
}

static int add_stretch(struct plan *plan, const char *text, panelsim_error *error)
{
    const struct mode *mode = &plan->mode;
    struct refresh *refresh = &plan->refresh;
    double hz, own_hz = mode_frame_rate_hz(mode);
    if (parse_frequency(text, 1, &hz, error) < 0)
        return -1;
    if (hz > own_hz * NOMINAL_RATE)
        return error_set(error, "%s Hz is above the mode's %s Hz, and a front porch can only grow",
                         NUMBER(hz, 3), NUMBER(own_hz, 3));
    double total = floor((double)mode->pixel_clock_hz / (axis_total(&mode->h) * hz));
    if (!(hz > 0 && total <= LIMIT_TOTAL))
        return error_set(error, "%s Hz takes more than the limit of %d lines", NUMBER(hz, 3),
                         LIMIT_TOTAL);
    if (refresh->count == MOST_REFRESH_STEPS)
        return error_set(error, "there may be at most %d rates", MOST_REFRESH_STEPS);
    uint32_t extra = (uint32_t)fmax(0, total - axis_total(&mode->v));
    refresh->steps[refresh->count++] =
        (struct refresh_step){mode->pixel_clock_hz, mode->v.front + extra};
    return 0;
}

static int add_stretches(struct plan *plan, panelsim_error *error)
{
    char part[64];
    for (const char *rest = plan->settings->stretch_to; next_part(&rest, ",", part, sizeof part);) {
        if (!part[0] || strlen(part) == sizeof part - 1)
            return error_set(error, "'%s' is not a list of frame rates, such as 60,48,40",
                             plan->settings->stretch_to);
        if (add_stretch(plan, part, error) < 0)
            return -1;
    }
    plan->refresh.stretches = true;
    return 0;
}

int refresh_choose(struct plan *plan, panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    bool changes = settings->second_mode || settings->stretch_to;
    if (settings->second_mode && settings->stretch_to)
        return error_set(error, "give second-mode or stretch-to, not both");
    if (!changes && settings->switch_every != UNSET)
        return error_set(error, "switch-every needs second-mode or stretch-to");
    plan->refresh = (struct refresh){
        .hold = (uint32_t)or_default(settings->switch_every,
                                     settings->second_mode ? USUAL_FRAMES_A_MODE : 1),
        .variable = settings_vary_refresh(settings),
    };
    if (settings->second_mode && add_second_mode(plan, error) < 0)
        return error_prefix(error, "second-mode");
    if (settings->stretch_to && add_stretches(plan, error) < 0)
        return error_prefix(error, "stretch-to");
    return 0;
}
