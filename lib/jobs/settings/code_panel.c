#include "jobs/settings/code_panel.h"

#include "datasheet/figure.h"

static unsigned depth_of(const struct plan *plan)
{
    unsigned stated = plan->sheet.described.link.bpc;
    return stated ? stated : (unsigned)or_default(plan->settings->bpc, 8);
}

static void fit_lvds(struct plan *plan)
{
    const panelsim_settings *settings = plan->settings;
    const struct described_mode *described = &plan->sheet.described;
    const struct stated_link *stated = &described->link;
    struct link *link = &plan->sheet.link;
    bool fast = described->mode.pixel_clock_hz > LVDS_MOST_HZ;
    bool has_channels = stated->dual || stated->single;
    link->channels =
        has_channels ? 1u + stated->dual : (unsigned)or_default(settings->channels, fast ? 2 : 1);
    link->mapping = stated->has_mapping
                        ? stated->mapping
                        : (enum lvds_mapping)or_default(settings->mapping,
                                                        mapping_of_depth(depth_of(plan), true));
    link->bpc = mapping_bpc(link->mapping);
    link->even_controls = or_default(settings->even_controls, true);
    plan->sheet.rate_mask = 0;
    if (!has_channels && settings->channels == UNSET)
        notes_add(
            &plan->notes,
            "the file names no dual-link ports, so %s assumed from its clock; --channels sets "
            "the number",
            fast ? "two LVDS channels are" : "one LVDS channel is");
    if (!stated->has_mapping && settings->mapping == UNSET)
        notes_add(&plan->notes, "the file names no mapping, so %s is assumed; --mapping sets it",
                  mapping_name(link->mapping));
    if (stated->mirrored)
        notes_add(&plan->notes, "the panel has data-mirror and its source is taken to match, so "
                                "the two cancel and the usual bit order is simulated");
    if (stated->halves || stated->crossed)
        notes_add(&plan->notes,
                  "the panel takes %s and its source is taken to match, so the usual order of "
                  "pixels is simulated",
                  stated->halves ? "a half of each line on each channel"
                                 : "the even pixels at its first port");
    if (stated->de_low)
        notes_add(&plan->notes, "the panel has DE active low and its source is taken to match, so "
                                "the two cancel and DE is simulated active high");
}

static void fit_edp(struct plan *plan)
{
    const panelsim_settings *settings = plan->settings;
    struct link *link = &plan->sheet.link;
    unsigned lanes = plan->sheet.described.link.lanes;
    link->bpc = depth_of(plan);
    link->lanes = lanes ? lanes : (unsigned)or_default(settings->lanes, EDP_MAX_LANES);
    link->rate_mbps = edp_rates_mbps[EDP_RATE_COUNT - 1];
    link->enhanced_framing = link->assr = true;
    notes_add(&plan->notes,
              "the panel is assumed to take %u bits a colour on %u lane%s, at any link rate and "
              "framing; --bpc and --lanes set them",
              link->bpc, link->lanes, link->lanes == 1 ? "" : "s");
}

static void fit_link(struct plan *plan)
{
    const panelsim_settings *settings = plan->settings;
    const struct stated_link *stated = &plan->sheet.described.link;
    bool lvds = states_lvds(stated);
    if (!lvds && !stated->edp && settings->link == UNSET && !settings_want_edp(settings) &&
        !settings_want_lvds(settings))
        notes_add(&plan->notes, "the file names no interface, so LVDS is assumed; --link sets it");
    enum link_kind usual = settings_want_edp(settings) ? LINK_EDP : LINK_LVDS;
    bool edp = stated->edp || (!lvds && or_default(settings->link, usual) == LINK_EDP);
    plan->sheet.link.kind = edp ? LINK_EDP : LINK_LVDS;
    (edp ? fit_edp : fit_lvds)(plan);
}

/* A lone figure is its own minimum and maximum. */
static struct limit bounds(const struct limit *range)
{
    return (struct limit){.min = isnan(range->min) ? range->typ : range->min,
                          .max = isnan(range->max) ? range->typ : range->max};
}

/* A range that holds no whole number of clocks, such as a lone odd figure, takes the two nearest.
 */
static void set_row(struct limit *row, struct limit pixels, double step)
{
    bool holds_one = ceil(pixels.min / step) <= floor(pixels.max / step);
    row->min = holds_one ? pixels.min / step : floor(pixels.min / step);
    row->max = holds_one ? pixels.max / step : ceil(pixels.max / step);
}

/* Moves rounded parts back into their ranges, and gives what that takes or leaves to the others. */
static void keep_in_ranges(struct axis *h, const struct limit *ranges, uint32_t step)
{
    uint32_t *const parts[] = {&h->front, &h->sync, &h->back};
    double owed = 0;
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = COUNT_OF(parts); i-- > 0;) {
            struct limit row;
            set_row(&row, bounds(&ranges[i]), step);
            if (!(ranges[i].typ >= row.min * step && ranges[i].typ <= row.max * step))
                continue;
            double wanted = *parts[i] + owed;
            *parts[i] = (uint32_t)fmin(fmax(wanted, ceil(row.min) * step), floor(row.max) * step);
            owed = wanted - *parts[i];
        }
    }
}

/* Linux has dual-link panels with odd porches. The total stays, if it is even. */
static void round_to_clocks(struct axis *h, const struct limit *ranges, uint32_t step,
                            struct notes *notes)
{
    const struct axis given = *h;
    h->front -= h->front % step;
    h->sync += h->sync % step;
    h->back = axis_blank(&given) + axis_blank(&given) % step - h->front - h->sync;
    if (limit_exists(&ranges[0]) || limit_exists(&ranges[1]) || limit_exists(&ranges[2]))
        keep_in_ranges(h, ranges, step);
    if (h->front != given.front || h->sync != given.sync || h->back != given.back)
        notes_add(notes,
                  "front porch, sync and back porch of %u, %u and %u pixels are rounded to %u, %u "
                  "and %u, since a link clock carries two",
                  given.front, given.sync, given.back, h->front, h->sync, h->back);
}

static void set_axis_limits(struct limit *rows, const struct limit *ranges, double step)
{
    struct limit sum = {0};
    for (size_t i = 0; i <= ROW_BACK - ROW_FRONT; i++) {
        struct limit part = bounds(&ranges[1 + i]);
        set_row(&rows[ROW_FRONT + i], part, step);
        sum.min += part.min;
        sum.max += part.max;
    }
    /* Rounded inwards, unless that would shut out the typical figure. */
    rows[ROW_BLANK].min = ceil(sum.min / step);
    rows[ROW_BLANK].max = fmax(floor(sum.max / step), rows[ROW_BLANK].min);
    if (fmod(sum.max, step) != 0 && rows[ROW_BLANK].typ == ceil(sum.max / step))
        rows[ROW_BLANK].max = rows[ROW_BLANK].typ;
    rows[ROW_TOTAL].min = rows[ROW_ACTIVE].typ + rows[ROW_BLANK].min;
    rows[ROW_TOTAL].max = rows[ROW_ACTIVE].typ + rows[ROW_BLANK].max;
}

static void set_limits(struct datasheet *sheet, struct notes *notes)
{
    static const char *const names[FIELD_COUNT] = {"clock",
                                                   "width",
                                                   "horizontal front porch",
                                                   "horizontal sync",
                                                   "horizontal back porch",
                                                   "height",
                                                   "vertical front porch",
                                                   "vertical sync",
                                                   "vertical back porch"};
    const struct limit *ranges = sheet->described.ranges;
    size_t triples = 0, lone = 0;
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        bool active = i == FIELD_H_ACTIVE || i == FIELD_V_ACTIVE;
        triples += limit_exists(&ranges[i]);
        lone += !active && !limit_exists(&ranges[i]);
        if (ranges[i].typ < ranges[i].min || ranges[i].typ > ranges[i].max)
            notes_add(notes, "the %s is not in the order min, typ, max", names[i]);
        else if (active && ranges[i].min < ranges[i].max)
            notes_add(notes, "the %s has a range, but is taken as exactly the typical", names[i]);
    }
    if (!triples) {
        notes_add(notes, "the file has no min-typ-max triples, so of the timing only the active "
                         "size is checked");
        return;
    }
    if (lone)
        notes_add(notes,
                  "a figure that is not a min-typ-max triple is taken as exact, as in Linux");
    double step = link_pixels_per_clock(&sheet->link);
    struct limit clock = bounds(&ranges[FIELD_CLOCK]);
    sheet->limits[FIGURE_PIXEL_CLOCK].min = clock.min / step / 1e6;
    sheet->limits[FIGURE_PIXEL_CLOCK].max = clock.max / step / 1e6;
    set_axis_limits(sheet->limits + FIGURE_H_ACTIVE, ranges + FIELD_H_ACTIVE, step);
    set_axis_limits(sheet->limits + FIGURE_V_ACTIVE, ranges + FIELD_V_ACTIVE, 1);
}

int code_panel_complete(struct plan *plan, panelsim_error *error)
{
    struct datasheet *sheet = &plan->sheet;
    struct mode typical = sheet->described.mode;
    sheet->width_mm = sheet->described.width_mm;
    sheet->height_mm = sheet->described.height_mm;
    plan->link_notes[0] = plan->notes.count;
    fit_link(plan);
    plan->link_notes[1] = plan->notes.count;
    round_to_clocks(&typical.h, sheet->described.ranges + FIELD_H_FRONT,
                    link_pixels_per_clock(&sheet->link), &plan->notes);
    if (mode_validate(&typical, error) < 0 || datasheet_set_typical(sheet, &typical, error) < 0)
        return error_prefix(error, "%s:%zu", plan->settings->panel, sheet->described.line);
    set_limits(sheet, &plan->notes);
    return 0;
}
