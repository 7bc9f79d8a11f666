#include "jobs/settings/made_edid.h"

#include "datasheet/edid/compose.h"
#include "util/number.h"

/* A panel that compares no pattern has had no use for the setting "mode" so far. */
static bool find_given_mode(const struct plan *plan, struct mode *mode, struct notes *notes)
{
    struct plan *deeper = NULL;
    panelsim_error error;
    if (!plan->mode.pixel_clock_hz && plan->settings->mode &&
        !(deeper = plan_new(plan->settings, PLAN_MODE, &error)))
        notes_add(notes, "the setting mode is not used: %s", error.message);
    *mode = (deeper ? deeper : plan)->mode;
    plan_free(deeper);
    return mode->pixel_clock_hz > 0;
}

void give_made_edid(const struct plan *plan, struct datasheet *sheet, struct notes *notes)
{
    /* DisplayPort's fail-safe mode, which every source can send. */
    static const struct mode fail_safe = {
        25175000, {640, 16, 96, 48, false}, {480, 10, 2, 33, false}};
    if (sheet->edid_size)
        return;
    struct mode mode;
    const char *origin = "from its table";
    if (datasheet_mode(sheet, "typ", &mode, NULL, NULL) < 0) {
        bool given = find_given_mode(plan, &mode, notes);
        origin = given ? "from the mode" : "up, for want of a usable mode";
        mode = given ? mode : fail_safe;
    }
    notes_add(notes, "the panel has no EDID of its own, so one was made %s: %ux%u at %s MHz",
              origin, mode.h.active, mode.v.active, NUMBER((double)mode.pixel_clock_hz / 1e6, 2));
    edid_compose(sheet, &mode, notes);
}
