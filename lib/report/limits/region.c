#include "report/limits/region.h"

#include "datasheet/figure.h"
#include "protocol/edp_layout.h"
#include "report/limits/prediction.h"

/* A part in 5000, or 0.012 Hz at 60 Hz: well above what one measured frame resolves. */
#define FRAME_RATE_STEP 2e-4

/* How much more a change of a total costs than the same change, in proportion, of the clock. */
#define TOTAL_WEIGHT 4

/* Keeps a product that should be whole from rounding past itself. */
#define ROUNDING_SLACK 1e-13

static bool is_empty(struct bounds bounds)
{
    return bounds.min > bounds.max;
}

static double clamp(double value, struct bounds bounds)
{
    return fmin(fmax(value, bounds.min), bounds.max);
}

static struct bounds sum(struct bounds a, struct bounds b)
{
    return (struct bounds){a.min + b.min, a.max + b.max};
}

static struct bounds rest_of(double whole, struct bounds part)
{
    return (struct bounds){whole - part.max, whole - part.min};
}

static struct bounds whole_numbers(double min, double max)
{
    return (struct bounds){ceil(min * (1 - ROUNDING_SLACK)), floor(max * (1 + ROUNDING_SLACK))};
}

void region_unlimited(struct region *region, const struct link *link, unsigned rate_mask)
{
    unsigned pixels = link_pixels_per_clock(link);
    *region = (struct region){.pixels_per_clock = pixels, .link = *link};
    region->rate_mask = link->kind == LINK_EDP ? rate_mask : 0;
    struct bounds *figures = region->figures;
    for (enum figure figure = 0; figure < FIGURE_SETUP; figure++)
        figures[figure] = (struct bounds){0, INFINITY};
    figures[FIGURE_PIXEL_CLOCK] = (struct bounds){LIMIT_CLOCK_MIN_HZ, LIMIT_CLOCK_MAX_HZ};
    figures[FIGURE_H_ACTIVE] = whole_numbers(1, (double)LIMIT_ACTIVE / pixels);
    figures[FIGURE_V_ACTIVE] = whole_numbers(2, LIMIT_ACTIVE);
    figures[FIGURE_H_TOTAL] = whole_numbers(4, (double)LIMIT_TOTAL / pixels);
    figures[FIGURE_V_TOTAL].max = LIMIT_TOTAL;
    figures[FIGURE_H_BLANK].min = figures[FIGURE_V_BLANK].min = 1;
}

bool region_is_whole(enum figure figure)
{
    return figure != FIGURE_FRAME_RATE && !figure_is_period(figure);
}

double region_step(enum figure figure, double value)
{
    if (!region_is_whole(figure))
        return value * FRAME_RATE_STEP;
    return figure == FIGURE_PIXEL_CLOCK ? CLOCK_STEP_HZ : 1;
}

struct bounds region_row(const struct region *region, const struct datasheet *sheet,
                         enum figure figure)
{
    const struct limit *limit = &sheet->limits[figure];
    double unit = figure == FIGURE_PIXEL_CLOCK ? 1e6 * region->pixels_per_clock : 1;
    struct bounds given = {isnan(limit->min) ? -INFINITY : limit->min * unit,
                           isnan(limit->max) ? INFINITY : limit->max * unit};
    struct bounds row = region_is_whole(figure) ? whole_numbers(given.min, given.max) : given;
    if (limit->min_excluded && row.min <= given.min * (1 + ROUNDING_SLACK))
        row.min += region_step(figure, row.min);
    if (limit->max_excluded && row.max >= given.max * (1 - ROUNDING_SLACK))
        row.max -= region_step(figure, row.max);
    return row;
}

void region_limit(struct region *region, const struct datasheet *sheet)
{
    struct bounds *figures = region->figures;
    for (enum figure figure = 0; figure < FIGURE_SETUP; figure++)
        figures[figure] = bounds_intersect(figures[figure], region_row(region, sheet, figure));
    if (region->link.kind != LINK_LVDS)
        return;
    if (sheet->uses_syncs) {
        figures[FIGURE_H_SYNC].min = fmax(figures[FIGURE_H_SYNC].min, 1);
        figures[FIGURE_V_SYNC].min = fmax(figures[FIGURE_V_SYNC].min, 1);
    }
    double needed_ps = fmax(sheet->limits[FIGURE_SETUP].min, sheet->limits[FIGURE_HOLD].min);
    if (needed_ps > 0)
        figures[FIGURE_PIXEL_CLOCK].max =
            fmin(figures[FIGURE_PIXEL_CLOCK].max,
                 floor(predict_half_bit_ps(&region->link, 1) / needed_ps));
}

static struct bounds sync_and_back(const struct region *region, enum figure first)
{
    const struct bounds *rows = region->figures + first;
    return bounds_intersect(sum(rows[ROW_SYNC], rows[ROW_BACK]), rows[ROW_SYNC_BACK]);
}

struct bounds region_totals(const struct region *region, enum figure first, double active)
{
    const struct bounds *rows = region->figures + first;
    struct bounds after_front = sync_and_back(region, first);
    if (is_empty(after_front))
        return after_front;
    struct bounds blank = bounds_intersect(rows[ROW_BLANK], sum(rows[ROW_FRONT], after_front));
    return bounds_intersect(rows[ROW_TOTAL], sum(blank, (struct bounds){active, active}));
}

/* `total` is one that the axis allows. */
static struct axis fit_axis(const struct region *region, enum figure first, struct axis wanted,
                            double active, double total)
{
    const struct bounds *rows = region->figures + first;
    uint32_t step = first == FIGURE_H_ACTIVE ? region->pixels_per_clock : 1;
    double blank = total - active;
    axis_set_blank(&wanted, (uint32_t)blank * step, step);
    double front =
        clamp(ceil((double)wanted.front / step),
              bounds_intersect(rows[ROW_FRONT], rest_of(blank, sync_and_back(region, first))));
    double sync = clamp(ceil((double)wanted.sync / step),
                        bounds_intersect(rows[ROW_SYNC], rest_of(blank - front, rows[ROW_BACK])));
    return (struct axis){(uint32_t)active * step, (uint32_t)front * step, (uint32_t)sync * step,
                         (uint32_t)(blank - front - sync) * step, wanted.sync_positive};
}

double region_full_link_hz(const struct region *region)
{
    struct link link = region->link;
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++)
        if (region->rate_mask >> i & 1)
            link.rate_mbps = edp_rates_mbps[i];
    return region->rate_mask ? floor((1 + ROUNDING_SLACK) / edp_utilisation(1, &link)) : INFINITY;
}

static bool link_carries(const struct region *region, struct mode mode, double hz)
{
    mode.pixel_clock_hz = (uint64_t)hz;
    return !region->rate_mask || edp_lowest_rate(&mode, &region->link, region->rate_mask);
}

/* The clocks at which the link carries this mode's lines. */
static struct bounds clocks_for_line(const struct region *region, const struct mode *mode)
{
    struct bounds clocks = region->figures[FIGURE_PIXEL_CLOCK];
    if (link_carries(region, *mode, clocks.max))
        return clocks;
    double fits = clocks.min - 1, too_fast = clocks.max;
    while (too_fast - fits > 1) {
        double middle = floor((fits + too_fast) / 2);
        *(link_carries(region, *mode, middle) ? &fits : &too_fast) = middle;
    }
    return (struct bounds){clocks.min, fits};
}

static double nearest_clock(double wanted_hz, struct bounds clocks)
{
    struct bounds steps = whole_numbers(clocks.min / CLOCK_STEP_HZ, clocks.max / CLOCK_STEP_HZ);
    if (bounds_hold(clocks, wanted_hz) || is_empty(steps))
        return clamp(wanted_hz, clocks);
    return CLOCK_STEP_HZ * clamp(round(wanted_hz / CLOCK_STEP_HZ), steps);
}

/* The whole pixel rates at which so many pixels last as long as a row of periods allows. */
static struct bounds clocks_for_period(const struct region *region, enum figure figure,
                                       double pixels, double units_per_s)
{
    struct bounds periods = region->figures[figure];
    return whole_numbers(pixels * units_per_s / periods.max, pixels * units_per_s / periods.min);
}

/* Finds a height and a clock for a mode whose line is chosen. */
static bool complete_mode(const struct region *region, const struct mode *wanted, struct mode *mode)
{
    const struct bounds frame_ms = region->figures[FIGURE_FRAME_PERIOD];
    const struct bounds rates =
        bounds_intersect(region->figures[FIGURE_FRAME_RATE],
                         (struct bounds){1e3 / frame_ms.max, 1e3 / frame_ms.min});
    struct bounds clocks = clocks_for_line(region, mode);
    double width = axis_total(&mode->h);
    clocks = bounds_intersect(clocks, clocks_for_period(region, FIGURE_LINE_PERIOD, width, 1e6));
    clocks = bounds_intersect(
        clocks, clocks_for_period(region, FIGURE_CLOCK_PERIOD, region->pixels_per_clock, 1e9));
    double active = clamp(wanted->v.active, region->figures[FIGURE_V_ACTIVE]);
    struct bounds totals = bounds_intersect(
        region_totals(region, FIGURE_V_ACTIVE, active),
        whole_numbers(clocks.min / width / rates.max, clocks.max / width / rates.min));
    if (is_empty(clocks) || is_empty(totals))
        return false;
    double total = clamp(active + axis_blank(&wanted->v), totals);
    clocks = bounds_intersect(clocks,
                              whole_numbers(rates.min * width * total, rates.max * width * total));
    if (is_empty(clocks))
        return false;
    double hz = nearest_clock((double)wanted->pixel_clock_hz, clocks);
    mode->v = fit_axis(region, FIGURE_V_ACTIVE, wanted->v, active, total);
    mode->pixel_clock_hz = (uint64_t)hz;
    return link_carries(region, *mode, hz);
}

static double change(double value, double wanted)
{
    return fabs(log(value / wanted));
}

bool region_nearest(const struct region *region, const struct mode *wanted, struct mode *mode)
{
    for (enum figure figure = 0; figure < FIGURE_SETUP; figure++)
        if (is_empty(region->figures[figure]))
            return false;
    double pixels = region->pixels_per_clock, least = INFINITY;
    double active = clamp(ceil(wanted->h.active / pixels), region->figures[FIGURE_H_ACTIVE]);
    struct bounds totals = region_totals(region, FIGURE_H_ACTIVE, active);
    double start = clamp(active + ceil(axis_blank(&wanted->h) / pixels), totals);

    for (int direction = -1; direction <= 1; direction += 2) {
        for (int total = (int)start; bounds_hold(totals, total); total += direction) {
            double cost = TOTAL_WEIGHT * change(total, start);
            if (cost >= least)
                break;
            struct mode trial = {.h = fit_axis(region, FIGURE_H_ACTIVE, wanted->h, active, total)};
            if (!complete_mode(region, wanted, &trial))
                continue;
            cost += TOTAL_WEIGHT *
                        change(axis_total(&trial.v), trial.v.active + axis_blank(&wanted->v)) +
                    change((double)trial.pixel_clock_hz, (double)wanted->pixel_clock_hz);
            if (cost < least) {
                least = cost;
                *mode = trial;
            }
        }
    }
    return isfinite(least);
}
