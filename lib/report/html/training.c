/* Link training: the panel's state over the AUX transactions, for each burst of them. */
#include <string.h>

#include "report/html/sections.h"
#include "report/html/svg.h"
#include "util/arithmetic.h"
#include "util/number.h"

enum { WIDTH = 1000, LEFT = 110, RIGHT = WIDTH - 30, ROW = 24, BAR = 16, LETTER = 7, TICKS = 10 };
enum { HEIGHT = (AUX_KIND_COUNT + 2) * ROW, MOST_BURSTS = 4 };

/* More than the longest wait that the DPCD can ask for within a training. */
#define BURST_GAP_PS (20 * PS_PER_MS)

struct burst {
    const struct link_history *history;
    const struct aux_exchange *first, *end;
    int64_t from_ps, to_ps;
    struct scale scale; /* in ms */
};

static double ms(int64_t ps)
{
    return (double)ps / PS_PER_MS;
}

static struct burst burst_from(const struct link_history *history, const struct aux_exchange *first)
{
    const struct aux_exchange *last = first;
    while (last + 1 < history->exchanges + history->exchange_count &&
           last[1].from_ps - last->to_ps < BURST_GAP_PS)
        last++;
    return (struct burst){
        .history = history,
        .first = first,
        .end = last + 1,
        .from_ps = first->from_ps,
        .to_ps = last->to_ps,
    };
}

static bool is_within(const struct burst *burst, const struct training_state *state)
{
    return state->time_ps >= burst->from_ps && state->time_ps <= burst->to_ps;
}

static bool has_training(const struct burst *burst)
{
    for (size_t i = 0; i < burst->history->state_count; i++)
        if (burst->history->states[i].training && is_within(burst, &burst->history->states[i]))
            return true;
    return false;
}

static void add_axis(const struct scale *scale, struct buffer *out)
{
    double least = fmax((scale->highest - scale->lowest) / TICKS, 0.001);
    double step = pow(10, floor(log10(least)));
    step *= least > 5 * step ? 10 : least > 2 * step ? 5 : 2;
    svg_text(out, "small end", LEFT - 24, HEIGHT - 6, "ms");
    for (int64_t i = (int64_t)ceil(scale->lowest / step); (double)i * step <= scale->highest; i++) {
        double x = scale_at(scale, (double)i * step);
        svg_line(out, "grid", x, 0, x, HEIGHT - ROW + 4);
        svg_text(out, "small middle", x, HEIGHT - 6, "%s", NUMBER((double)i * step, 3));
    }
}

static void add_states(const struct burst *burst, struct buffer *out)
{
    const struct link_history *history = burst->history;
    svg_text(out, "end", LEFT - 8, BAR, "State");
    for (size_t i = 0; i < history->state_count; i++) {
        const struct training_state *state = &history->states[i];
        double left = scale_at(&burst->scale, ms(state->time_ps));
        double right =
            i + 1 < history->state_count ? scale_at(&burst->scale, ms(state[1].time_ps)) : RIGHT;
        if (right <= left)
            continue;
        svg_rect(out, state->training ? "tint other" : "tint skip", left, 3,
                 fmax(1, right - left - 1), BAR + 2);
        if (right - left > LETTER * (double)strlen(state->name))
            svg_text(out, "middle", (left + right) / 2, BAR, "%s", state->name);
    }
}

static void add_exchanges(const struct burst *burst, struct buffer *out)
{
    static const char *const names[AUX_KIND_COUNT] = {"I2C (EDID)", "DPCD read", "DPCD write"};
    for (size_t kind = 0; kind < AUX_KIND_COUNT; kind++)
        svg_text(out, "end", LEFT - 8, ROW * ((double)kind + 1) + BAR, "%s", names[kind]);
    for (const struct aux_exchange *exchange = burst->first; exchange < burst->end; exchange++) {
        double left = scale_at(&burst->scale, ms(exchange->from_ps));
        double right = scale_at(&burst->scale, ms(exchange->to_ps));
        svg_rect(out, exchange->refused ? "stroke warn" : "solid accent", left,
                 ROW * (exchange->kind + 1) + 4, fmax(1, right - left), BAR);
    }
}

static void add_burst(struct burst *burst, struct buffer *out)
{
    /* With room after the last transaction to name the state that it leaves. */
    double from = ms(burst->from_ps), to = ms(burst->to_ps);
    burst->scale = (struct scale){from, to + (to - from) / 12, LEFT, RIGHT};
    html_element(out, "h3", "", "%td AUX transactions from %s ms to %s ms",
                 burst->end - burst->first, NUMBER(from, 3), NUMBER(to, 3));
    buffer_puts(out, "<div class=\"wide\">");
    svg_open(out, WIDTH, HEIGHT, "Training states and AUX transactions over time");
    add_axis(&burst->scale, out);
    add_states(burst, out);
    add_exchanges(burst, out);
    svg_close(out);
    buffer_puts(out, "</div><p class=\"dim\">");
    const char *joint = "";
    for (size_t i = 0; i < burst->history->state_count; i++) {
        const struct training_state *state = &burst->history->states[i];
        if (!is_within(burst, state))
            continue;
        buffer_printf(out, "%s%s at %s ms", joint, state->name, NUMBER(ms(state->time_ps), 3));
        joint = " → ";
    }
    buffer_puts(out, "</p>\n");
}

void html_training(const panelsim_report *report, struct buffer *out)
{
    const struct link_history *history = &report->results.history;
    if (history->exchange_count == 0)
        return;
    section_open(out, "training", "Link training");
    html_element(out, "p", "dim",
                 "A hollow transaction was answered with NACK or DEFER. aux.log has their bytes.");
    size_t bursts = 0;
    for (const struct aux_exchange *next = history->exchanges;
         next < history->exchanges + history->exchange_count;) {
        struct burst burst = burst_from(history, next);
        if ((bursts == 0 || has_training(&burst)) && bursts++ < MOST_BURSTS)
            add_burst(&burst, out);
        next = burst.end;
    }
    if (bursts > MOST_BURSTS || history->full)
        html_element(out, "p", "dim", "Later transactions and trainings are not drawn.");
    section_close(out);
}
