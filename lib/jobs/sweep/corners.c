/* The points that a panel's table gives. What each should do follows from how it was made, and
 * not from the checker that the sweep is to test. */
#include "datasheet/figure.h"
#include "jobs/sweep/points.h"
#include "report/limits/prediction.h"
#include "util/number.h"

/* A limit that the table lacks is taken as this multiple, or fraction, of the base mode's figure.
 */
enum { STAND_IN_FACTOR = 2 };

/* Edges are judged to a picosecond, so this is the least that is surely too little. */
enum { EDGE_STEP_PS = 2 };

enum side { SIDE_MIN, SIDE_MAX };

static const char *const side_names[] = {"min", "max"};

struct search {
    const struct plan *plan;
    struct sweep *sweep;
    struct notes *notes;
    panelsim_error *error;
    struct region unlimited, legal;
    struct region closed; /* the legal one, with stand-ins for its open sides */
    struct mode base;
};

static double end_of(struct bounds bounds, enum side side)
{
    return side == SIDE_MAX ? bounds.max : bounds.min;
}

/* `limit` is the check that has to fail, or CHECK_NONE for a pass. */
static int add(struct search *search, const struct mode *mode, const char *name,
               enum check_id limit)
{
    struct sweep_point *point =
        sweep_add_point(search->sweep, search->plan, mode, name, search->error);
    if (!point)
        return -1;
    point->should_pass = limit == CHECK_NONE;
    point->limit = limit;
    return 0;
}

static void close_total(struct search *search, enum figure first, const struct axis *base,
                        double pixels)
{
    struct bounds *totals = &search->closed.figures[first + ROW_TOTAL];
    double most = region_totals(&search->legal, first, base->active / pixels).max;
    double stand_in = STAND_IN_FACTOR * axis_total(base) / pixels;
    if (most < search->unlimited.figures[first + ROW_TOTAL].max || stand_in >= most)
        return;
    totals->max = stand_in;
    notes_add(search->notes, "%s has no maximum, so twice the base mode's stands in: %s %s",
              figure_id(first + ROW_TOTAL), NUMBER(stand_in, 0), figure_unit(first));
}

static void close_region(struct search *search)
{
    const struct limit *limit = &search->plan->sheet.limits[FIGURE_PIXEL_CLOCK];
    search->closed = search->legal;
    struct bounds *clocks = &search->closed.figures[FIGURE_PIXEL_CLOCK];
    double pixels = search->legal.pixels_per_clock, hz = (double)search->base.pixel_clock_hz;
    close_total(search, FIGURE_H_ACTIVE, &search->base.h, pixels);
    close_total(search, FIGURE_V_ACTIVE, &search->base.v, 1);
    clocks->max = fmin(clocks->max, region_full_link_hz(&search->legal));
    if (isnan(limit->min)) {
        clocks->min = fmax(clocks->min, ceil(hz / STAND_IN_FACTOR));
        notes_add(search->notes,
                  "pixel_clock has no minimum, so half the base mode's stands in: %s MHz",
                  NUMBER(clocks->min / pixels / 1e6, 6));
    }
    if (isnan(limit->max) && hz * STAND_IN_FACTOR < clocks->max) {
        clocks->max = hz * STAND_IN_FACTOR;
        notes_add(search->notes,
                  "pixel_clock has no maximum, so twice the base mode's stands in: %s MHz",
                  NUMBER(clocks->max / pixels / 1e6, 6));
    }
}

/* clock = total width x total height x frame rate */
enum { CLOCK, WIDTH, HEIGHT, RATE, FACTOR_COUNT };

static bool is_known(const struct sweep *sweep, const struct mode *mode)
{
    for (size_t i = 0; i < sweep->count; i++) {
        const struct mode *known = &sweep->points[i].mode;
        if (known->pixel_clock_hz == mode->pixel_clock_hz &&
            axis_total(&known->h) == axis_total(&mode->h) &&
            axis_total(&known->v) == axis_total(&mode->v))
            return true;
    }
    return false;
}

/* Three factors are at their minimum or maximum, as the bits of `sides` say. The fourth, `derived`,
 * is worked out from them; there is no corner if it is then out of bounds. */
static int add_corner(struct search *search, const struct bounds ends[FACTOR_COUNT],
                      unsigned derived, unsigned sides)
{
    static const char *const names[] = {"clock", "h", "v", "rate"};
    char name[sizeof search->sweep->points->name] = "corner";
    double at[FACTOR_COUNT];
    for (unsigned i = 0; i < FACTOR_COUNT; i++) {
        enum side side = sides >> i & 1;
        at[i] = i == derived ? 1 : end_of(ends[i], side);
        if (i != derived)
            string_append(name, sizeof name, "%s %s %s", name[6] ? "," : ":", names[i],
                          side_names[side]);
    }
    double product = at[WIDTH] * at[HEIGHT] * at[RATE];
    at[derived] = derived == CLOCK ? product : at[CLOCK] / product;
    if (!bounds_hold(ends[derived], at[derived]) ||
        !bounds_hold(search->legal.figures[FIGURE_LINE_PERIOD], 1e6 * at[WIDTH] / at[CLOCK]))
        return 0;

    /* Totals are whole, and go the way that keeps the frame rate legal. */
    double (*inwards)(double) = sides >> RATE & 1 ? ceil : floor;
    uint32_t pixels = search->legal.pixels_per_clock;
    struct mode wanted = search->base, mode;
    wanted.pixel_clock_hz = (uint64_t)at[CLOCK];
    axis_set_blank(&wanted.h, (uint32_t)inwards(at[WIDTH] / pixels) * pixels - wanted.h.active,
                   pixels);
    axis_set_blank(&wanted.v, (uint32_t)inwards(at[HEIGHT]) - wanted.v.active, 1);
    if (!region_nearest(&search->closed, &wanted, &mode) || is_known(search->sweep, &mode))
        return 0;
    return add(search, &mode, name, CHECK_NONE);
}

static int add_corners(struct search *search)
{
    const struct region *region = &search->closed;
    double pixels = region->pixels_per_clock;
    struct bounds h = region_totals(region, FIGURE_H_ACTIVE, search->base.h.active / pixels);
    const struct bounds ends[FACTOR_COUNT] = {
        [CLOCK] = region->figures[FIGURE_PIXEL_CLOCK],
        [WIDTH] = {h.min * pixels, h.max * pixels},
        [HEIGHT] = region_totals(region, FIGURE_V_ACTIVE, search->base.v.active),
        [RATE] = region->figures[FIGURE_FRAME_RATE],
    };
    for (unsigned derived = FACTOR_COUNT; derived-- > 0;)
        for (unsigned sides = 0; sides < 1u << FACTOR_COUNT; sides++)
            if (!(sides >> derived & 1) && add_corner(search, ends, derived, sides) < 0)
                return -1;
    return 0;
}

/* Which other limits may be broken along with the one under test. Each adds to the one before: the
 * axis's total and blanking, its porches, the rates and periods, and the link's bandwidth. */
enum leeway { LEEWAY_NONE, LEEWAY_TOTALS, LEEWAY_AXIS, LEEWAY_RATES, LEEWAY_LINK, LEEWAY_COUNT };

static bool gives_way(enum figure other, enum figure figure, enum leeway leeway)
{
    enum figure first = figure_is_horizontal(figure) ? FIGURE_H_ACTIVE : FIGURE_V_ACTIVE;
    bool same_axis = figure_is_horizontal(figure)
                         ? figure_is_horizontal(other)
                         : figure_is_vertical(figure) && figure_is_vertical(other);
    if (same_axis && (other == first + ROW_TOTAL || other == first + ROW_BLANK))
        return leeway >= LEEWAY_TOTALS;
    if (same_axis && other != first)
        return leeway >= LEEWAY_AXIS;
    return leeway >= LEEWAY_RATES && (other == FIGURE_PIXEL_CLOCK || !region_is_whole(other));
}

/* A mode with the figure within `target` that breaks as little else as it can. */
static bool find_outside(const struct search *search, enum figure figure, struct bounds target,
                         struct mode *mode)
{
    for (enum leeway leeway = 0; leeway < LEEWAY_COUNT; leeway++) {
        struct region region = search->closed;
        for (enum figure other = 0; other < FIGURE_SETUP; other++)
            if (gives_way(other, figure, leeway))
                region.figures[other] = search->unlimited.figures[other];
        region.figures[figure] = bounds_intersect(target, search->unlimited.figures[figure]);
        if (leeway == LEEWAY_LINK)
            region.rate_mask = 0;
        if (region_nearest(&region, &search->base, mode))
            return true;
    }
    return false;
}

/* Without a sync pulse LVDS shows no porches, and a panel timed by DE does not miss the pulse. */
static bool can_be_seen(const struct search *search, enum figure figure, const struct mode *mode)
{
    const struct datasheet *sheet = &search->plan->sheet;
    bool horizontal = figure_is_horizontal(figure);
    enum figure first = horizontal ? FIGURE_H_ACTIVE : FIGURE_V_ACTIVE;
    if (sheet->link.kind == LINK_EDP || figure < first + ROW_FRONT || figure_is_period(figure) ||
        (horizontal ? mode->h.sync : mode->v.sync) > 0)
        return true;
    return figure == first + ROW_SYNC && sheet->uses_syncs;
}

static int add_limit(struct search *search, enum figure figure, enum side side)
{
    double edge = end_of(region_row(&search->legal, &search->plan->sheet, figure), side);
    if (!isfinite(edge))
        return 0;
    /* A frame rate or a period cannot be set exactly, so it gets a window. */
    double step = region_step(figure, edge), past = side == SIDE_MAX ? edge + step : edge - step;
    double window = region_is_whole(figure) ? 0 : step;
    const char *id = figure_id(figure);
    char on_name[48] = "", past_name[48] = "";
    string_append(on_name, sizeof on_name, "%s at %s", id, side_names[side]);
    string_append(past_name, sizeof past_name, "%s past %s", id, side_names[side]);

    struct mode mode, wanted = search->base;
    struct region on = search->closed;
    on.figures[figure] =
        bounds_intersect(on.figures[figure], (struct bounds){edge - window, edge + window});
    bool fixed = figure == FIGURE_H_ACTIVE || figure == FIGURE_V_ACTIVE;
    if (!fixed && region_nearest(&on, &wanted, &mode) &&
        add(search, &mode, on_name, CHECK_NONE) < 0)
        return -1;
    struct bounds target = side == SIDE_MAX ? (struct bounds){past, past + window}
                                            : (struct bounds){past - window, past};
    if (find_outside(search, figure, target, &mode) && can_be_seen(search, figure, &mode))
        return add(search, &mode, past_name, figure_check(figure));
    notes_add(search->notes, "no mode can show %s", past_name);
    return 0;
}

static int add_clock(struct search *search, double hz, const char *name, enum check_id limit)
{
    struct mode mode;
    if (find_outside(search, FIGURE_PIXEL_CLOCK, (struct bounds){hz, hz}, &mode))
        return add(search, &mode, name, limit);
    notes_add(search->notes, "no mode can show %s", name);
    return 0;
}

/* These limits are on the link, and it is the clock that reaches them. */
static int add_link_limits(struct search *search)
{
    const struct plan *plan = search->plan;
    if (plan->link.kind == LINK_EDP) {
        double steps = floor(region_full_link_hz(&search->legal) / CLOCK_STEP_HZ);
        return add_clock(search, (steps + 1) * CLOCK_STEP_HZ, "bandwidth past max",
                         CHECK_BANDWIDTH);
    }
    for (enum figure figure = FIGURE_SETUP; figure <= FIGURE_HOLD; figure++) {
        double too_short_ps = floor(plan->sheet.limits[figure].min) - EDGE_STEP_PS;
        double steps = ceil(predict_half_bit_ps(&plan->link, CLOCK_STEP_HZ) / too_short_ps);
        char name[48] = "";
        string_append(name, sizeof name, "%s past min", figure_id(figure));
        if (too_short_ps > 0 &&
            add_clock(search, steps * CLOCK_STEP_HZ, name, figure_check(figure)) < 0)
            return -1;
    }
    return 0;
}

static void note_wire_limits(struct search *search)
{
    for (enum figure figure = FIGURE_RSKM; figure < FIGURE_COUNT; figure++)
        if (limit_exists(&search->plan->sheet.limits[figure]))
            notes_add(search->notes, "no mode can show %s past its limit: that takes a --fault",
                      figure_id(figure));
}

int sweep_choose_corners(const struct plan *plan, panelsim_report *report, panelsim_error *error)
{
    if (!plan->sheet.has_table)
        return error_set(error, "this panel has no table to sweep: name one that has with --panel, "
                                "or give a range, as in --pixel-clock 70MHz:141MHz");
    struct search search = {
        .plan = plan, .sweep = report->sweep, .notes = &report->results.notes, .error = error};
    region_unlimited(&search.unlimited, &plan->link, plan_rate_mask(plan));
    search.legal = search.unlimited;
    region_limit(&search.legal, &plan->sheet);
    if (!region_nearest(&search.legal, &plan->mode, &search.base)) {
        results_flag(&report->results, CHECK_SWEEP, PANELSIM_FAIL, NOWHERE,
                     "no mode meets all the limits of this panel's table and link");
        return 0;
    }
    close_region(&search);
    if (add(&search, &search.base, "base", CHECK_NONE) < 0 || add_corners(&search) < 0)
        return -1;
    for (enum figure figure = 0; figure < FIGURE_SETUP; figure++)
        if (add_limit(&search, figure, SIDE_MIN) < 0 || add_limit(&search, figure, SIDE_MAX) < 0)
            return -1;
    note_wire_limits(&search);
    return add_link_limits(&search);
}
