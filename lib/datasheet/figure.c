#include "datasheet/figure.h"

#include <math.h>

_Static_assert(FIGURE_H_SYNC_BACK - FIGURE_H_ACTIVE == ROW_SYNC_BACK &&
                   FIGURE_V_SYNC_BACK - FIGURE_V_ACTIVE == ROW_SYNC_BACK,
               "both axes list their rows in the order of enum axis_row");

const char *const figure_ids[FIGURE_COUNT] = {
    [FIGURE_PIXEL_CLOCK] = "pixel_clock",
    [FIGURE_FRAME_RATE] = "frame_rate",
    [FIGURE_H_ACTIVE] = "h_active",
    [FIGURE_H_TOTAL] = "h_total",
    [FIGURE_H_BLANK] = "h_blank",
    [FIGURE_H_FRONT] = "h_front",
    [FIGURE_H_SYNC] = "h_sync",
    [FIGURE_H_BACK] = "h_back",
    [FIGURE_H_SYNC_BACK] = "h_sync_back",
    [FIGURE_V_ACTIVE] = "v_active",
    [FIGURE_V_TOTAL] = "v_total",
    [FIGURE_V_BLANK] = "v_blank",
    [FIGURE_V_FRONT] = "v_front",
    [FIGURE_V_SYNC] = "v_sync",
    [FIGURE_V_BACK] = "v_back",
    [FIGURE_V_SYNC_BACK] = "v_sync_back",
    [FIGURE_CLOCK_PERIOD] = "clock_period",
    [FIGURE_LINE_PERIOD] = "line_period",
    [FIGURE_FRAME_PERIOD] = "frame_period",
    [FIGURE_SETUP] = "setup",
    [FIGURE_HOLD] = "hold",
    [FIGURE_RSKM] = "rskm",
    [FIGURE_CHANNEL_SKEW] = "channel_skew",
    [FIGURE_SPREAD_SPECTRUM] = "spread_spectrum",
    [FIGURE_SPREAD_RATE] = "spread_rate",
};

const char *figure_id(enum figure figure)
{
    return figure_ids[figure];
}

const char *figure_unit(enum figure figure)
{
    static const char *const units[FIGURE_COUNT] = {
        [FIGURE_PIXEL_CLOCK] = "MHz", [FIGURE_FRAME_RATE] = "Hz",
        [FIGURE_CLOCK_PERIOD] = "ns", [FIGURE_LINE_PERIOD] = "us",
        [FIGURE_FRAME_PERIOD] = "ms", [FIGURE_SPREAD_SPECTRUM] = "ppm",
        [FIGURE_SPREAD_RATE] = "kHz",
    };
    if (units[figure])
        return units[figure];
    if (figure_is_horizontal(figure))
        return "clocks";
    return figure_is_vertical(figure) ? "lines" : "ps";
}

static double counted_total(const struct datasheet *sheet, enum figure active)
{
    const struct limit *rows = sheet->limits + active;
    if (!isnan(rows[ROW_TOTAL].typ))
        return rows[ROW_TOTAL].typ;
    if (!isnan(rows[ROW_BLANK].typ))
        return rows[ROW_ACTIVE].typ + rows[ROW_BLANK].typ;
    double sync_back = rows[ROW_SYNC].typ + rows[ROW_BACK].typ;
    if (isnan(sync_back))
        sync_back = rows[ROW_SYNC_BACK].typ;
    return rows[ROW_ACTIVE].typ + rows[ROW_FRONT].typ + sync_back;
}

double typical_total(const struct datasheet *sheet, enum figure active)
{
    double total = counted_total(sheet, active);
    if (!isnan(total))
        return total;
    double mhz = sheet->limits[FIGURE_PIXEL_CLOCK].typ;
    double line_us = sheet->limits[FIGURE_LINE_PERIOD].typ;
    if (active == FIGURE_H_ACTIVE)
        return round(line_us * mhz);
    if (isnan(line_us))
        line_us = counted_total(sheet, FIGURE_H_ACTIVE) / mhz;
    return round(sheet->limits[FIGURE_FRAME_PERIOD].typ * 1e3 / line_us);
}
