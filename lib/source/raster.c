#include "source/raster.h"

#include <string.h>

#include "source/fault/pixels.h"
#include "util/arithmetic.h"

void raster_init(struct raster *raster, const struct mode *mode, const struct picture *picture,
                 const struct faults *faults)
{
    raster->faults = faults;
    raster->mode = *mode;
    raster->picture = picture;
}

void raster_restart(struct raster *raster, uint32_t lead_in)
{
    raster->first_frame +=
        (uint32_t)divide_up((uint64_t)MAX(raster->line, 0), axis_total(&raster->mode.v));
    raster->lead_in = lead_in;
    raster->stretched = 0;
    raster->line = -(int64_t)lead_in;
}

/* The line that comes next, as faults count them. */
static int64_t line_of_run(const struct raster *raster)
{
    return (int64_t)raster->first_frame * axis_total(&raster->mode.v) + raster->line;
}

/* The amount of the fault on the line that comes next; -1 if it has none. */
static int64_t fault_ahead(const struct raster *raster, enum fault_kind kind)
{
    if (!(raster->faults->kinds & FAULT_BIT(kind)) || raster->line < 0)
        return -1;
    const struct fault *fault = faults_on_line(raster->faults, kind, line_of_run(raster));
    return fault ? fault->amount : -1;
}

static void fill_row(struct raster *raster, struct raster_line *line)
{
    const struct faults *faults = raster->faults;
    uint32_t kept = MIN(line->h.active, raster->mode.h.active);
    if (!line->active) {
        line->active = faults_begun_by(faults, FAULT_NO_BLANKING, line_of_run(raster)) != NULL;
        kept = 0;
    } else if (faults->kinds & PIXEL_FAULTS) {
        spoilt_row(faults, line_of_run(raster), raster->picture, line->frame, line->y, raster->row);
    } else {
        picture_row(raster->picture, line->frame, line->y, raster->row);
    }
    if (line->active)
        memset(raster->row + kept, 0, (line->h.active - kept + RASTER_PADDING) * sizeof(pixel_t));
}

static uint64_t slowed_hz(uint64_t hz)
{
    return hz - hz / 3;
}

struct mode raster_slowest(const struct raster *raster)
{
    struct mode slowest = refresh_slowest(&raster->refresh, &raster->mode);
    if (faults_find(raster->faults, FAULT_CLOCK_SWITCH))
        slowest.pixel_clock_hz = slowed_hz(slowest.pixel_clock_hz);
    return slowest;
}

/* A blanking has the clock and the MSA of the frame after it. */
static void time_line(struct raster *raster, struct raster_line *line)
{
    uint32_t frame = line->frame - raster->first_frame + (raster->line >= 0 && !line->active);
    const struct mode timed = refresh_mode(&raster->refresh, &raster->mode, frame);
    raster->slowed =
        line->active && (raster->slowed || fault_ahead(raster, FAULT_CLOCK_SWITCH) >= 0);
    line->pixel_clock_hz = raster->slowed ? slowed_hz(timed.pixel_clock_hz) : timed.pixel_clock_hz;
    line->declared_front = raster->refresh.stretches ? raster->mode.v.front : timed.v.front;
}

/* A longer front porch repeats the first blank line. */
static void advance(struct raster *raster, const struct raster_line *line)
{
    const struct mode *mode = &raster->mode;
    if (raster->line >= 0 && line->y == mode->v.active &&
        mode->v.front + raster->stretched++ <
            refresh_mode(&raster->refresh, mode, line->frame - raster->first_frame).v.front)
        return;
    raster->stretched = 0;
    raster->line++;
}

void raster_next(struct raster *raster, struct raster_line *line)
{
    const struct axis *v = &raster->mode.v;
    while (fault_ahead(raster, FAULT_DROP_LINE) >= 0)
        raster->line++;
    int64_t number = raster->line, total = axis_total(v);
    int64_t y = number < 0 ? total + number : number % total;
    int64_t sync_start = v->active + v->front;

    *line = (struct raster_line){
        .frame = raster->first_frame + (uint32_t)(number < 0 ? 0 : number / total),
        .y = (uint32_t)y,
        .active = number >= 0 && y < v->active,
        .vsync = y >= sync_start && y < sync_start + v->sync,
        .opens_blanking = number < 0 ? number == -(int64_t)raster->lead_in
                                     : y == v->active && raster->stretched == 0,
        .h = raster->mode.h,
        .pixels = raster->row,
        .de_gap = (uint32_t)MAX(0, fault_ahead(raster, FAULT_DE_GLITCH)),
        .unit_size = (uint32_t)MAX(0, fault_ahead(raster, FAULT_BAD_TU)),
        .lacks_be = fault_ahead(raster, FAULT_MISSING_BE) >= 0,
    };
    line->h.active += (uint32_t)MAX(0, fault_ahead(raster, FAULT_LONG_LINE));
    line->h.active -= (uint32_t)MAX(0, fault_ahead(raster, FAULT_SHORT_LINE));
    time_line(raster, line);
    fill_row(raster, line);
    advance(raster, line);
}
