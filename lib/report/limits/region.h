/* The modes that a panel's table and a link allow. */
#pragma once

#include "datasheet/datasheet.h"

/* Modelines give the clock to this. */
enum { CLOCK_STEP_HZ = 1000 };

/* Both ends belong to it. */
struct bounds {
    double min, max;
};

/* The clock is the whole pixel rate in Hz; the other figures are in the table's own units. */
struct region {
    struct bounds figures[FIGURE_SETUP];
    unsigned pixels_per_clock;
    struct link link;
    unsigned rate_mask; /* on eDP, the rates that may carry a mode; 0 to disregard the link */
};

/* All that can be simulated on the link, whatever the table says. */
void region_unlimited(struct region *region, const struct link *link, unsigned rate_mask);

/* Narrows the region to the table. */
void region_limit(struct region *region, const struct datasheet *sheet);

/* One row of the table in the region's units, and infinite where it is open. */
struct bounds region_row(const struct region *region, const struct datasheet *sheet,
                         enum figure figure);

/* Whether a mode can set the figure exactly. The others are quotients. */
bool region_is_whole(enum figure figure);

/* The least change of a figure that counts, at this value. */
double region_step(enum figure figure, double value);

/* The totals that all rows of an axis allow together. */
struct bounds region_totals(const struct region *region, enum figure first, double active);

/* The clock at which pixels alone fill an eDP link; infinite on LVDS. */
double region_full_link_hz(const struct region *region);

/* Finds the mode that differs least from `wanted`, and would rather move the clock than a total.
 * False if the region is empty. */
bool region_nearest(const struct region *region, const struct mode *wanted, struct mode *mode);

static inline struct bounds bounds_intersect(struct bounds a, struct bounds b)
{
    return (struct bounds){fmax(a.min, b.min), fmin(a.max, b.max)};
}

static inline bool bounds_hold(struct bounds bounds, double value)
{
    return value >= bounds.min && value <= bounds.max;
}
