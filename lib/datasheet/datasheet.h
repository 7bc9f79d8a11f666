/* What a panel's datasheet says. A plain value: it owns nothing and may be copied. */
#pragma once

#include "datasheet/dpcd_image.h"
#include "datasheet/edid/edid.h"
#include "datasheet/modefile/modefile.h"
#include "datasheet/sequence.h"
#include "protocol/pins.h"
#include "util/notes.h"
#include "video/link.h"
#include "video/mode.h"

/* The rows of the timing table. Clock and horizontal figures count link clocks. */
enum figure {
    FIGURE_PIXEL_CLOCK, /* MHz */
    FIGURE_FRAME_RATE,  /* Hz */
    FIGURE_H_ACTIVE,    /* clocks */
    FIGURE_H_TOTAL,
    FIGURE_H_BLANK,
    FIGURE_H_FRONT,
    FIGURE_H_SYNC,
    FIGURE_H_BACK,
    FIGURE_H_SYNC_BACK,
    FIGURE_V_ACTIVE, /* lines */
    FIGURE_V_TOTAL,
    FIGURE_V_BLANK,
    FIGURE_V_FRONT,
    FIGURE_V_SYNC,
    FIGURE_V_BACK,
    FIGURE_V_SYNC_BACK,
    FIGURE_CLOCK_PERIOD, /* ns */
    FIGURE_LINE_PERIOD,  /* us */
    FIGURE_FRAME_PERIOD, /* ms */
    FIGURE_SETUP,        /* ps. From here on the rows are of the wire, and no mode sets them. */
    FIGURE_HOLD,
    FIGURE_RSKM,
    FIGURE_CHANNEL_SKEW,
    FIGURE_SPREAD_SPECTRUM, /* ppm */
    FIGURE_SPREAD_RATE,     /* kHz */
    FIGURE_COUNT
};

struct datasheet {
    char name[64];
    char part[128];
    double width_mm, height_mm; /* 0 if unknown */
    bool has_table;             /* false for the generic panel */
    bool from_edid; /* link and table are not stated, and are left for the plan to assume */

    /* On eDP: the most lanes, the fastest rate, and what the panel is able to do. */
    struct link link;
    unsigned rate_mask;         /* bit n: edp_rates_mbps[n] is supported */
    bool uses_syncs;            /* timed by HS and VS as well as DE */
    int h_polarity, v_polarity; /* of the typical mode's syncs: 1, -1, or 0 if not given */

    /* The device tree or C that the panel comes from, if `from_code` is set in it. */
    struct described_mode described;

    struct limit limits[FIGURE_COUNT];

    /* For each row from FIGURE_SETUP on: why its limit is no real one, or empty. */
    char unreal_limits[FIGURE_COUNT - FIGURE_SETUP][240];

    struct sequence sequence;
    struct behaviour behaviour;
    uint8_t connector[PIN_COUNT][2]; /* negative and positive pin; 0 if unknown */

    /* What [dpcd] gives; empty without it. With no revision in 000, it leaves 000 to 01F to follow
     * from `link`. Otherwise `link` and `rate_mask` follow from it. */
    struct dpcd_image dpcd;

    uint8_t edid[EDID_MAX_SIZE];
    size_t edid_size; /* 0 if there is none */
    bool edid_made;   /* it is only there to be served, and says nothing of the panel */
};

static inline size_t datasheet_own_edid_size(const struct datasheet *sheet)
{
    return sheet->edid_made ? 0 : sheet->edid_size;
}

/* The id of the figure's check and its key in a panel file: "pixel_clock", "h_total". */
const char *figure_id(enum figure figure);
const char *figure_unit(enum figure figure);

/* A built-in panel by name, in any letter case, or else a file. */
int datasheet_open(const char *name_or_path, struct datasheet *sheet, struct notes *notes,
                   panelsim_error *error);

struct panel_request {
    const char *name_or_path;
    const char *edid_output; /* which of a listing's EDIDs; may be NULL */
    bool need_edid;
    const char *linux_tree; /* the folder of a kernel's sources; may be NULL */
};

/* datasheet_open with choices. A file is told by its content: a panel file, an EDID, or a device
 * tree or C, which may be FILE:N. The last two leave link and table for the plan to complete. */
int datasheet_load(const struct panel_request *request, struct datasheet *sheet,
                   struct notes *notes, panelsim_error *error);

/* A line for each entry of a device tree or C. The caller frees the text. */
char *datasheet_list_entries(const struct panel_request *request, panelsim_error *error);

/* Makes `mode` the table's active size and typical column, unless the link cannot split it. */
int datasheet_set_typical(struct datasheet *sheet, const struct mode *mode, panelsim_error *error);

/* The text of a panel file. `origin` names it in messages. */
int datasheet_parse(const char *text, const char *origin, struct datasheet *sheet,
                    struct notes *notes, panelsim_error *error);

/* A panel with this link, every eDP rate and no table. */
void datasheet_generic(const struct link *link, struct datasheet *sheet);

/* "typ", "edid", "edid:N", a modeline, FILE or FILE:N. */
int datasheet_mode(const struct datasheet *sheet, const char *choice, struct mode *mode,
                   struct notes *notes, panelsim_error *error);

/* The same, with all else that a file says. The two texts are as in a panel_request. */
int datasheet_describe_mode(const struct datasheet *sheet, const char *choice,
                            const char *edid_output, const char *linux_tree,
                            struct described_mode *mode, struct notes *notes,
                            panelsim_error *error);

/* The built-in panels: NULL past the last, or for an unknown name. */
const char *builtin_panel_name(size_t index);
const char *builtin_panel_text(const char *name, panelsim_error *error);
