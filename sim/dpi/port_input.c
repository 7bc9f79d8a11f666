#include "port_input.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "port_words.h"

enum {
    PAUSE_PERIODS = 4, /* a longer wait for an edge is a pause, not a slower clock */
    FEWEST_TIMED = 64, /* fewer clocks may show their edges' rounding more than their rate */
};

#define LONGEST_PERIOD_PS INT64_C(1000000000)

/* How far, in periods, an edge may be from where one even rate would put it. */
#define MOST_DRIFT 0.25

struct port_input {
    struct port_words words;
    int64_t edges_ps[PORT_BATCH_CLOCKS + 1];
    size_t count;

    /* Since the clock last started; 0 until they are known. */
    int64_t period_ps;    /* between the last two edges */
    double fed_period_ps; /* of the last words that were fed */
};

struct port_input *port_input_new(const struct dpi_port *port, panelsim_panel *panel,
                                  panelsim_error *error)
{
    struct port_input *input = calloc(1, sizeof *input);
    if (!input) {
        port_error(error, DPI_NO_MEMORY);
        return NULL;
    }
    input->words.port = *port;
    input->words.panel = panel;
    return input;
}

static double mean_period_ps(const int64_t *edges_ps, size_t count)
{
    return (double)(edges_ps[count] - edges_ps[0]) / (double)count;
}

/* The edge at which the rate changes most, or `count` if one rate fits all the words. */
static size_t find_bend(const int64_t *edges_ps, size_t count)
{
    double period_ps = mean_period_ps(edges_ps, count), worst_ps = MOST_DRIFT * period_ps;
    size_t bend = count;
    for (size_t i = 1; i < count; i++) {
        double drift_ps = fabs((double)(edges_ps[i] - edges_ps[0]) - (double)i * period_ps);
        if (drift_ps > worst_ps) {
            worst_ps = drift_ps;
            bend = i;
        }
    }
    return bend;
}

static int feed_evenly(struct port_input *input, size_t first, size_t count, panelsim_error *error)
{
    double period_ps = mean_period_ps(&input->edges_ps[first], count);
    double slip_ps = fabs(period_ps - input->fed_period_ps) * (double)count;
    if (count >= FEWEST_TIMED || slip_ps > MOST_DRIFT * period_ps / input->words.port.samples)
        input->fed_period_ps = period_ps;
    return port_words_feed(&input->words, first, count, input->edges_ps[first],
                           input->fed_period_ps, error);
}

static void keep_last_word(struct port_input *input)
{
    input->words.clocks[0] = input->words.clocks[input->count - 1];
    input->edges_ps[0] = input->edges_ps[input->count - 1];
    input->count = 1;
}

/* All but the last, whose length only the next edge shows. */
static int feed_ended_words(struct port_input *input, panelsim_error *error)
{
    if (input->count < 2)
        return 0;
    for (size_t first = 0, count; first < input->count - 1; first += count) {
        count = input->count - 1 - first;
        for (size_t bend; (bend = find_bend(&input->edges_ps[first], count)) < count;)
            count = bend;
        if (feed_evenly(input, first, count, error) < 0)
            return -1;
    }
    keep_last_word(input);
    return 0;
}

/* An edge on its own has no rate, so its word is dropped. */
static int feed_all_words(struct port_input *input, panelsim_error *error)
{
    if (feed_ended_words(input, error) < 0)
        return -1;
    input->count = 0;
    if (input->period_ps == 0)
        return 0;
    double period_ps = fmin(input->fed_period_ps, (1 + MOST_DRIFT) * (double)input->period_ps);
    return port_words_feed(&input->words, 0, 1, input->edges_ps[0], period_ps, error);
}

static int notice_pause(struct port_input *input, int64_t time_ps, panelsim_error *error)
{
    int64_t period_ps = input->period_ps;
    int64_t patience_ps = period_ps ? PAUSE_PERIODS * period_ps : LONGEST_PERIOD_PS;
    if (input->count == 0 || time_ps - input->edges_ps[input->count - 1] <= patience_ps)
        return 0;
    if (feed_all_words(input, error) < 0)
        return -1;
    input->period_ps = 0;
    input->fed_period_ps = 0;
    return period_ps ? port_words_stop(&input->words, input->edges_ps[0] + 5 * period_ps / 2,
                                       (double)period_ps, error)
                     : 0;
}

/* Until a second period bears it out, the first may be a wait for the clock to start. */
static bool has_one_period(const struct port_input *input)
{
    return input->count == 2 && input->fed_period_ps == 0;
}

int port_input_clock(struct port_input *input, int64_t time_ps, const uint32_t *aval,
                     const uint32_t *bval, panelsim_error *error)
{
    if (notice_pause(input, time_ps, error) < 0)
        return -1;
    if (input->count > 0) {
        int64_t period_ps = time_ps - input->edges_ps[input->count - 1];
        if (period_ps < 0 || (period_ps == 0 && input->period_ps))
            return port_error(error, "the clock rises at %lld ps, having risen at %lld ps",
                              (long long)time_ps, (long long)(time_ps - period_ps));
        if (has_one_period(input) && input->period_ps > PAUSE_PERIODS * period_ps)
            keep_last_word(input);
        input->count -= period_ps == 0;
        input->period_ps = period_ps;
    }
    struct port_clock *clock = &input->words.clocks[input->count];
    memcpy(clock->aval, aval, sizeof clock->aval);
    memcpy(clock->bval, bval, sizeof clock->bval);
    input->edges_ps[input->count++] = time_ps;
    return input->count > PORT_BATCH_CLOCKS ? feed_ended_words(input, error) : 0;
}

int port_input_catch_up(struct port_input *input, int64_t time_ps, panelsim_error *error)
{
    if (notice_pause(input, time_ps, error) < 0)
        return -1;
    return has_one_period(input) ? 0 : feed_ended_words(input, error);
}

int port_input_finish(struct port_input *input, panelsim_error *error)
{
    return input->count > 0 ? feed_all_words(input, error) : 0;
}
