#include "jobs/decode/pin_feed.h"

#include <stdlib.h>

#include "jobs/attach/attach.h"

/* What a probe does to the levels of a step. A slow pin clears nothing. */
struct effect {
    uint32_t clears, sets[PANELSIM_X + 1];
    panelsim_pin pin;
};

struct feed {
    panelsim_panel *panel;
    struct effect effects[PIN_COUNT + 1];

    /* The last step stays open, since the next batch may have more changes at its time. */
    struct wave_step steps[RECORDING_BATCH + PIN_COUNT + 2];
    size_t last;
    bool first_unsent;
};

static struct effect effect_of(int pin)
{
    if (pin >= FIRST_SLOW_PIN)
        return (struct effect){.pin = pin};
    uint32_t high = 1u << (pin >= PANELSIM_PIN_LANE0 ? pin - PANELSIM_PIN_LANE0 : pin);
    uint32_t unknown = high << STEP_UNKNOWN;
    return (struct effect){high | unknown, {0, high, unknown, unknown}, pin};
}

/* Sends the steps before `time_ps`. The last is kept as step 0, sent or not. */
static int flush(struct feed *feed, int64_t time_ps, panelsim_error *error)
{
    struct wave_step open = feed->steps[feed->last];
    bool closed = open.time_ps < time_ps;
    size_t first = feed->first_unsent ? 0 : 1, end = feed->last + closed;
    if (end > first && attach_steps(feed->panel, feed->steps + first, end - first, error) < 0)
        return -1;
    feed->steps[0] = open;
    feed->last = 0;
    feed->first_unsent = !closed;
    return 0;
}

/* Takes changes up to the first of a slow pin, and returns how many. */
static size_t gather(struct feed *feed, const struct bit_change *changes, size_t count)
{
    struct wave_step step = feed->steps[feed->last];
    size_t last = feed->last, i = 0;
    for (; i < count && feed->effects[changes[i].probe].clears; i++) {
        const struct effect *effect = &feed->effects[changes[i].probe];
        last += changes[i].time_ps != step.time_ps;
        step.time_ps = changes[i].time_ps;
        step.levels = (step.levels & ~effect->clears) | effect->sets[changes[i].level];
        feed->steps[last] = step;
    }
    feed->last = last;
    return i;
}

static int take_batch(struct feed *feed, const struct recording *recording, panelsim_error *error)
{
    const struct bit_change *at = recording->changes, *end = at + recording->change_count;
    for (; (at += gather(feed, at, (size_t)(end - at))) < end; at++)
        if (flush(feed, at->time_ps, error) < 0 ||
            panelsim_panel_set_pin(feed->panel, at->time_ps, feed->effects[at->probe].pin,
                                   (panelsim_level)at->level, error) < 0)
            return -1;
    return flush(feed, recording->now_ps, error);
}

int pin_feed(struct recording *recording, const struct pin_map *map, panelsim_panel *panel,
             panelsim_error *error)
{
    struct feed *feed = allocate(1, sizeof *feed, error);
    if (!feed)
        return -1;
    feed->panel = panel;
    feed->steps[0] = (struct wave_step){-1, STEP_UNDRIVEN};
    if (map->bits[PANELSIM_PIN_EVEN_CLK].signal)
        feed->steps[0].levels |= STEP_HAS_EVEN_CLOCK;
    struct bit bits[PIN_COUNT];
    size_t count = 0;
    for (int pin = 0; pin < PIN_COUNT; pin++) {
        if (map->bits[pin].signal) {
            bits[count++] = map->bits[pin];
            feed->effects[count] = effect_of(pin);
        }
    }
    int more = recording_probe(recording, bits, count, error) < 0 ? -1 : 1;
    while (more > 0)
        if ((more = recording_read(recording, error)) >= 0 &&
            take_batch(feed, recording, error) < 0)
            more = -1;
    int result = more < 0 ? -1 : flush(feed, INT64_MAX, error);
    free(feed);
    return result;
}
