/* DE that follows the horizontal timing alone, and so pulses through the vertical blanking. */
#include "panel/diagnosis/lvds_streams.h"
#include "panel/diagnosis/trial.h"
#include "util/arithmetic.h"

enum { MOST_LINES = 1 << 16 };

/* The last lines of the excerpt that are all alike and evenly spaced. */
struct line_run {
    struct lvds_streams streams;
    size_t length;
    size_t start, width, period; /* in words */
    size_t lines, frame_lines;   /* the second is by VS, or 0 */
    size_t height, top;          /* of the picture, and a line with which it begins */
};

/* A word as the channel's clock frames it. */
static uint64_t word_at(const struct line_run *run, unsigned channel, size_t index)
{
    size_t bit = LVDS_WORD_BITS * index +
                 (size_t)(LVDS_WORD_BITS * STREAM_MARGIN + run->streams.clocks[channel].boundary);
    const uint64_t *words = run->streams.rows[channel] + bit / LVDS_WORD_BITS;
    return lvds_delay(words[0], words[1], LVDS_WORD_BITS - bit % LVDS_WORD_BITS);
}

static void find_run(struct line_run *run)
{
    size_t rise = 0, vs_rise = 0, vs_period = 0;
    for (size_t i = 1; i < run->length && run->lines < MOST_LINES; i++) {
        uint64_t before = word_at(run, 0, i - 1), word = word_at(run, 0, i);
        uint64_t rising = word & ~before, falling = ~word & before;
        if (rising & LVDS_VS) {
            vs_period = vs_rise ? i - vs_rise : 0;
            vs_rise = i;
        }
        rise = rising & LVDS_DE ? i : rise;
        if (!(falling & LVDS_DE) || rise == 0)
            continue;
        if (run->lines == 1)
            run->period = rise - run->start;
        if (run->lines > 0 && i - rise == run->width &&
            rise == run->start + run->lines * run->period) {
            run->lines++;
        } else if (i + CLOCK_SAMPLES * LVDS_WORD_BITS < run->length) {
            run->start = rise;
            run->width = i - rise;
            run->lines = 1;
        }
    }
    if (run->lines > 1 && vs_period % run->period == 0)
        run->frame_lines = vs_period / run->period;
}

static bool is_plain(const struct line_run *run, size_t line)
{
    size_t start = run->start + line * run->period;
    uint64_t moved = 0;
    for (size_t i = 1; i < run->width; i++)
        moved |= word_at(run, 0, start + i) ^ word_at(run, 0, start);
    return !(moved & ~(LVDS_HS | LVDS_VS));
}

/* The picture begins after as many plain lines as the blanking has. */
static bool find_top(struct line_run *run)
{
    size_t blanking = run->frame_lines - run->height;
    for (size_t line = 0, plain = 0; line + run->height < run->lines; line++) {
        if (is_plain(run, line)) {
            plain++;
        } else if (plain == blanking) {
            run->top = line;
            return true;
        } else {
            plain = 0;
        }
    }
    return false;
}

static void gate_words(const void *user, unsigned channel, size_t first, size_t count,
                       uint64_t *words)
{
    const struct line_run *run = user;

    size_t top = run->start + run->top * run->period, frame = run->frame_lines * run->period;
    for (size_t at = first; at < first + count; at++) {
        bool active = at >= top && (at - top) % frame < run->height * run->period;
        *words++ = word_at(run, channel, at) & ~(active ? 0 : LVDS_DE);
    }
}

int diagnose_lvds_blanking(const struct evidence *evidence, panelsim_error *error)
{
    struct results *results = evidence->results;
    struct line_run run = {.height = evidence_meant_height(evidence)};
    if (results->frame_count > 0 || evidence->excerpt->length <= 2 * STREAM_MARGIN)
        return 0;
    lvds_streams_open(&run.streams, evidence);
    run.length = run.streams.length - 2 * STREAM_MARGIN;
    find_run(&run);

    /* On a link that is wired wrongly, HS may stand where DE belongs. It has another width. */
    size_t width = evidence_meant_width(evidence);
    bool by_vs = run.frame_lines > MAX(run.height, 1) && run.lines > run.frame_lines;
    bool by_count = run.height > 0 && 2 * run.lines > 3 * run.height;
    if ((width && run.width * evidence->link.channels != width) || !(by_vs || by_count))
        return 0;

    static const char advice[] = "make DE the AND of the horizontal and the vertical active time";
    size_t first = results->diagnosis_count;
    if (by_vs && run.height)
        results_diagnose(results, CAUSE_NO_BLANKING,
                         "DE pulses in all %zu lines from one VS to the next, so also in the %zu "
                         "of the vertical blanking: %s",
                         run.frame_lines, run.frame_lines - run.height, advice);
    else
        results_diagnose(results, CAUSE_NO_BLANKING,
                         "DE pulses in %zu lines on end, with no vertical blanking: %s", run.lines,
                         advice);
    if (!width || !by_vs)
        results_doubt(results, first, DOUBT_PROBABLY);
    if (!by_vs || !run.height || !find_top(&run))
        return 1;
    const struct trial trial = {
        .link = evidence->link, .length = run.length, .mend = gate_words, .user = &run};
    return trial_run(evidence, &trial, true, error) < 0 ? -1 : 1;
}
