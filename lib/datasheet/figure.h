/* What kind of thing each row of the timing table is. */
#pragma once

#include "datasheet/datasheet.h"

extern const char *const figure_ids[FIGURE_COUNT];

/* Rows of one axis, as offsets from FIGURE_H_ACTIVE or FIGURE_V_ACTIVE. */
enum axis_row { ROW_ACTIVE, ROW_TOTAL, ROW_BLANK, ROW_FRONT, ROW_SYNC, ROW_BACK, ROW_SYNC_BACK };

static inline bool figure_is_horizontal(enum figure figure)
{
    return figure >= FIGURE_H_ACTIVE && figure <= FIGURE_H_SYNC_BACK;
}

static inline bool figure_is_vertical(enum figure figure)
{
    return figure >= FIGURE_V_ACTIVE && figure <= FIGURE_V_SYNC_BACK;
}

static inline bool figure_is_period(enum figure figure)
{
    return figure >= FIGURE_CLOCK_PERIOD && figure <= FIGURE_FRAME_PERIOD;
}

static inline bool figure_is_sync_back(enum figure figure)
{
    return figure == FIGURE_H_SYNC_BACK || figure == FIGURE_V_SYNC_BACK;
}

/* The typical total of the axis that starts at `active`, from whichever rows give it; or NAN. */
double typical_total(const struct datasheet *sheet, enum figure active);
