#include "panel/aux_line.h"

#include <math.h>

#include "util/arithmetic.h"

#define SHORTEST_HALF_PS (PS_PER_US * 3 / 10)
#define LONGEST_HALF_PS (PS_PER_US * 7 / 10)
#define LONGEST_RUN_PS (5 * LONGEST_HALF_PS)
#define QUIET_PS (50 * PS_PER_US)

/* SYNC and STOP are both a mark of four high half-bits, and then one of four low. */
enum { FEWEST_PREAMBLE_HALVES = 6, MARK_HALVES = 4, BYTE_HALVES = 16 };

static void hunt(struct aux_line *line)
{
    line->state = AUX_LINE_PREAMBLE;
    line->preamble_ps = 0;
    line->preamble_halves = line->data_halves = 0;
}

/* A bit is its first half. False if the message is longer than any can be. */
static bool add_halves(struct aux_line *line, bool level, int64_t halves)
{
    for (; halves > 0; halves--, line->data_halves++) {
        size_t index = line->data_halves / BYTE_HALVES;
        if (index == sizeof line->burst.message.bytes)
            return false;
        uint8_t *byte = &line->burst.message.bytes[index];
        if (line->data_halves % 2 == 0)
            *byte = (uint8_t)(*byte << 1 | level);
    }
    return true;
}

/* Takes the level that has just ended. Returns true if it completes a message. */
static bool take_run(struct aux_line *line, int64_t run_ps)
{
    if (line->state == AUX_LINE_PREAMBLE && run_ps >= SHORTEST_HALF_PS &&
        run_ps <= LONGEST_HALF_PS) {
        line->preamble_ps += run_ps;
        line->preamble_halves++;
        return false;
    }
    int64_t halves =
        line->preamble_halves < FEWEST_PREAMBLE_HALVES || run_ps > LONGEST_RUN_PS
            ? 0
            : llround((double)run_ps * (double)line->preamble_halves / (double)line->preamble_ps);
    bool mark = halves == MARK_HALVES || halves == MARK_HALVES + 1;
    bool level = line->high != line->burst.inverted, sound;
    if (line->state == AUX_LINE_PREAMBLE) {
        line->burst.inverted = !line->high;
        line->state = AUX_LINE_SYNC;
        sound = mark;
    } else if (line->state == AUX_LINE_SYNC) {
        line->state = AUX_LINE_DATA;
        sound = mark && add_halves(line, level, halves - MARK_HALVES);
    } else if (mark && level) {
        line->state = AUX_LINE_STOP;
        sound = add_halves(line, level, halves - MARK_HALVES) && line->data_halves > 0 &&
                line->data_halves % BYTE_HALVES == 0;
    } else {
        sound = (halves == 1 || halves == 2) && add_halves(line, level, halves);
    }
    if (!sound)
        hunt(line);
    return line->state == AUX_LINE_STOP;
}

static bool end_burst(struct aux_line *line, bool framed, struct aux_burst *ended)
{
    *ended = line->burst;
    ended->framed = framed;
    ended->message.size = framed ? line->data_halves / BYTE_HALVES : 0;
    line->burst = (struct aux_burst){0};
    return true;
}

bool aux_line_wait(struct aux_line *line, int64_t time_ps, struct aux_burst *ended)
{
    return line->burst.edges > 0 && time_ps - line->changed_ps > QUIET_PS &&
           end_burst(line, false, ended);
}

bool aux_line_set(struct aux_line *line, int64_t time_ps, bool high, struct aux_burst *ended)
{
    if (high == line->high)
        return false;
    struct aux_burst *burst = &line->burst;
    int64_t run_ps = time_ps - line->changed_ps;
    bool ends = aux_line_wait(line, time_ps, ended);
    if (burst->edges > 0) {
        burst->shortest_ps = burst->edges++ == 1 ? run_ps : MIN(burst->shortest_ps, run_ps);
        ends = take_run(line, run_ps) && end_burst(line, true, ended);
    } else {
        /* An inverted STOP ends high, and so has one more edge. */
        burst->edges = line->state != AUX_LINE_STOP || high || run_ps > LONGEST_RUN_PS;
        burst->message.time_ps = time_ps;
        hunt(line);
    }
    line->high = high;
    line->changed_ps = time_ps;
    return ends;
}
