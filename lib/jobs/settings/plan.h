/* Settings made definite: the panel, the source's link, the mode and the picture. */
#pragma once

#include "datasheet/datasheet.h"
#include "jobs/settings/settings.h"
#include "source/fault/fault.h"
#include "source/intervals.h"
#include "video/picture/picture.h"
#include "video/refresh.h"

struct plan {
    panelsim_settings *settings;
    struct datasheet sheet;
    struct link link; /* the source's */
    struct mode mode;
    struct refresh refresh;
    bool mode_from_edid;
    struct intervals intervals;
    unsigned stated_intervals;          /* a bit for each that "delay" or the driver sets */
    struct driver_delays driver_delays; /* from the mode's file */
    struct faults faults;
    struct picture *picture;
    struct notes notes;
    /* The range of `notes`, from and to, that say what was assumed of the panel's link. */
    size_t link_notes[2];
    char doubts[NOTE_SIZE]; /* why the link may not be as the files mean it; may be empty */
};

/* How much of the plan is needed; each includes those before it. */
enum plan_depth { PLAN_PANEL, PLAN_MODE, PLAN_PICTURE };

struct plan *plan_new(const panelsim_settings *settings, enum plan_depth depth,
                      panelsim_error *error);
void plan_free(struct plan *plan);

/* A copy with another mode. It does not read the panel's file again. */
struct plan *plan_with_mode(const struct plan *base, const struct mode *mode, enum plan_depth depth,
                            panelsim_error *error);

/* The eDP rates that the source may choose from, as in a datasheet. */
unsigned plan_rate_mask(const struct plan *plan);

/* Without AUX, a panel's scrambler seed is strapped. Only one that has ASSR can be strapped so. */
static inline bool plan_straps_assr(const struct plan *plan)
{
    return plan->link.assr && plan->sheet.link.assr;
}

/* Sets the clock that gives the setting frame-rate, if there is one. */
int plan_apply_frame_rate(const panelsim_settings *settings, struct mode *mode,
                          panelsim_error *error);
