#include "datasheet/typical.h"

#include <math.h>

#include "datasheet/figure.h"

static int no_typical(const struct datasheet *sheet, enum figure figure, enum figure alternative,
                      panelsim_error *error)
{
    return error_set(error, "%s has no typical %s or %s: add one, or choose %sa modeline",
                     sheet->name, figure_id(figure), figure_id(alternative),
                     datasheet_own_edid_size(sheet) ? "the mode 'edid' or " : "");
}

static double within(double value, const struct limit *limit)
{
    value = fmax(value, limit->min_excluded ? floor(limit->min) + 1 : ceil(limit->min));
    return fmin(value, limit->max_excluded ? ceil(limit->max) - 1 : floor(limit->max));
}

/* In the table's own units, with NAN for a part that it leaves open. */
struct split {
    double front, sync, back;
};

static struct split table_split(const struct datasheet *sheet, enum figure first, double blank)
{
    const struct limit *rows = sheet->limits + first;
    struct split split = {rows[ROW_FRONT].typ, rows[ROW_SYNC].typ, rows[ROW_BACK].typ};
    double sync_back = rows[ROW_SYNC_BACK].typ;
    if (isnan(split.front))
        split.front = blank - (isnan(sync_back) ? split.sync + split.back : sync_back);
    if (isnan(split.sync))
        split.sync = blank - split.front - split.back;
    return split;
}

/* Fills in what the table leaves open with figures as near to `front` and `sync` as its limits
 * allow. The back porch is what remains of the blanking, so its limits bind the other two. */
static void guess_split(struct split *split, const struct limit *rows, double blank, double front,
                        double sync)
{
    const struct limit *back = &rows[ROW_BACK];
    bool front_open = isnan(split->front);
    front = front_open ? within(front, &rows[ROW_FRONT]) : split->front;
    if (isnan(split->sync)) {
        double least_front = front_open ? within(1, &rows[ROW_FRONT]) : front;
        if (!isnan(back->min))
            sync = fmin(sync, fmax(blank - least_front - within(0, back), 1));
        if (!isnan(rows[ROW_SYNC_BACK].typ))
            sync = fmin(sync, fmax(rows[ROW_SYNC_BACK].typ - 1, 1));
        if (!front_open)
            sync = blank - front - within(blank - front - sync, back);
        split->sync = within(sync, &rows[ROW_SYNC]);
    }
    if (front_open && !isnan(split->back)) {
        split->front = blank - split->sync - split->back;
    } else if (front_open) {
        double sync_back = split->sync + within(blank - split->sync - front, back);
        split->front = within(blank - within(sync_back, &rows[ROW_SYNC_BACK]), &rows[ROW_FRONT]);
    }
}

/* `hint` is the EDID's axis, or NULL. `*guessed` is set if the table left the split open. */
static int typical_axis(const struct datasheet *sheet, enum figure first,
                        const struct edid_axis *hint, struct axis *axis, bool *guessed,
                        panelsim_error *error)
{
    const struct limit *rows = sheet->limits + first;
    uint32_t step = first == FIGURE_H_ACTIVE ? link_pixels_per_clock(&sheet->link) : 1;
    double blank = typical_total(sheet, first) - rows[ROW_ACTIVE].typ;
    if (isnan(blank))
        return no_typical(sheet, first + ROW_TOTAL, first + ROW_BLANK, error);
    if (blank < 0)
        return error_set(error, "%s has a typical %s that is less than its %s", sheet->name,
                         figure_id(first + ROW_TOTAL), figure_id(first));

    struct split split = table_split(sheet, first, blank);
    double quarter = fmax(floor(blank / 4), 1);
    *guessed |= isnan(split.front) || isnan(split.sync);
    guess_split(&split, rows, blank, hint ? ceil((double)hint->front / step) : quarter,
                hint ? ceil((double)hint->sync / step) : quarter);

    int polarity = first == FIGURE_H_ACTIVE ? sheet->h_polarity : sheet->v_polarity;
    *axis = (struct axis){
        .active = (uint32_t)rows[ROW_ACTIVE].typ * step,
        .front = (uint32_t)fmax(split.front, 0) * step,
        .sync = (uint32_t)fmax(split.sync, 0) * step,
        .sync_positive = polarity ? polarity > 0 : hint && hint->sync_positive,
    };
    if (axis_blank(axis) > blank * step)
        axis->back = step;
    axis_set_blank(axis, (uint32_t)blank * step, step);
    return 0;
}

int typical_mode(const struct datasheet *sheet, struct mode *mode, struct notes *notes,
                 panelsim_error *error)
{
    if (!sheet->has_table)
        return error_set(error, "a generic panel has no typical mode: give a modeline");
    struct edid edid;
    bool guessed = false;
    bool hinted = edid_parse(sheet->edid, datasheet_own_edid_size(sheet), &edid, NULL, NULL) == 0 &&
                  edid.timing_count;
    const struct edid_timing *hint = edid.timings;
    if (typical_axis(sheet, FIGURE_H_ACTIVE, hinted ? &hint->h : NULL, &mode->h, &guessed, error) <
            0 ||
        typical_axis(sheet, FIGURE_V_ACTIVE, hinted ? &hint->v : NULL, &mode->v, &guessed, error) <
            0)
        return -1;
    /* The EDID's faults matter only now that its porches are in use. */
    if (guessed && hinted &&
        edid_parse(sheet->edid, datasheet_own_edid_size(sheet), &edid, notes, error) < 0)
        return -1;
    if (guessed && !hinted && sheet->uses_syncs)
        notes_add(notes, "%s gives no typical porches and syncs, so they are assumed", sheet->name);

    double hz = sheet->limits[FIGURE_PIXEL_CLOCK].typ * 1e6 * link_pixels_per_clock(&sheet->link);
    if (isnan(hz))
        hz = axis_total(&mode->h) * 1e6 / sheet->limits[FIGURE_LINE_PERIOD].typ;
    if (isnan(hz))
        hz = sheet->limits[FIGURE_FRAME_RATE].typ * axis_total(&mode->h) * axis_total(&mode->v);
    if (isnan(hz))
        return no_typical(sheet, FIGURE_PIXEL_CLOCK, FIGURE_FRAME_RATE, error);
    if (mode_set_clock(mode, hz, error) < 0 || mode_validate(mode, error) < 0)
        return error_prefix(error, "the typical mode of %s", sheet->name);
    return 0;
}

static void set_typical_axis(struct limit *rows, const struct axis *axis, double step)
{
    double active = axis->active / step;
    rows[ROW_ACTIVE] = (struct limit){.min = active, .typ = active, .max = active};
    rows[ROW_TOTAL].typ = axis_total(axis) / step;
    rows[ROW_BLANK].typ = axis_blank(axis) / step;
    rows[ROW_FRONT].typ = axis->front / step;
    rows[ROW_SYNC].typ = axis->sync / step;
    rows[ROW_BACK].typ = axis->back / step;
    rows[ROW_SYNC_BACK].typ = (axis->sync + axis->back) / step;
}

int datasheet_set_typical(struct datasheet *sheet, const struct mode *mode, panelsim_error *error)
{
    unsigned step = link_pixels_per_clock(&sheet->link);
    if (mode_check_split(mode, step, error) < 0)
        return -1;
    struct limit *limits = sheet->limits;
    set_typical_axis(limits + FIGURE_H_ACTIVE, &mode->h, step);
    set_typical_axis(limits + FIGURE_V_ACTIVE, &mode->v, 1);
    limits[FIGURE_PIXEL_CLOCK].typ = (double)mode->pixel_clock_hz / step / 1e6;
    limits[FIGURE_FRAME_RATE].typ = round(mode_frame_rate_hz(mode) * 1e3) / 1e3;
    const double periods[] = {1e3 / limits[FIGURE_PIXEL_CLOCK].typ,
                              limits[FIGURE_H_TOTAL].typ / limits[FIGURE_PIXEL_CLOCK].typ,
                              1e3 / mode_frame_rate_hz(mode)};
    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        struct limit *row = &limits[FIGURE_CLOCK_PERIOD + i];
        if (limit_exists(row) || !isnan(row->typ))
            row->typ = periods[i];
    }
    sheet->h_polarity = mode->h.sync_positive ? 1 : -1;
    sheet->v_polarity = mode->v.sync_positive ? 1 : -1;
    sheet->has_table = true;
    return 0;
}
