#include "source/aux_backlight.h"

#include <math.h>

#include "protocol/backlight.h"
#include "util/arithmetic.h"

/* Preamble, SYNC, header and STOP, at a bit a microsecond. */
enum { REQUEST_OVERHEAD_US = 26 + 4 + 32 + 4, MOST_DIVIDER = 255 };

/* `write.time_ps` is when the request is to end. Those of one moment keep their order. */
static void add(struct aux_backlight *light, struct backlight_write write)
{
    write.time_ps -= (REQUEST_OVERHEAD_US + 8 * (int64_t)write.size) * PS_PER_US;
    size_t at = light->count++;
    for (; at > 0 && light->writes[at - 1].time_ps <= write.time_ps; at--)
        light->writes[at] = light->writes[at - 1];
    light->writes[at] = write;
}

static bool within(const struct limit *limit, double hz)
{
    return !(hz < limit->min || hz > limit->max);
}

/* The nearest frequency that is as legal as the one asked for; of equals, that with most bits. */
static unsigned choose_divider(const struct source_config *config, unsigned *bits)
{
    const struct backlight_abilities *able = &config->backlight;
    unsigned best = 1;
    double least_cost = INFINITY;
    for (unsigned n = able->most_bits; n >= able->least_bits; n--) {
        for (unsigned divider = 1; divider <= MOST_DIVIDER; divider++) {
            double hz = backlight_pwm_hz(divider, n), cost = fabs(log(hz / config->pwm_hz));
            if (within(&config->pwm_limit, hz) != within(&config->pwm_limit, config->pwm_hz))
                cost += 1;
            if (cost < least_cost) {
                least_cost = cost;
                best = divider;
                *bits = n;
            }
        }
    }
    return best;
}

void aux_backlight_begin(struct aux_backlight *light, const struct source_config *config)
{
    *light = (struct aux_backlight){.bits = config->backlight.most_bits};
    if (!config->level_over_aux)
        return;
    bool divides = config->backlight.frequency_by_aux;
    unsigned divider = divides ? choose_divider(config, &light->bits) : 0;
    uint8_t mode = BACKLIGHT_LEVEL_BY_AUX | (divides ? BACKLIGHT_FREQUENCY_BY_AUX : 0);
    add(light, (struct backlight_write){0, BACKLIGHT_BITS, {(uint8_t)light->bits}, 1});
    if (divides)
        add(light, (struct backlight_write){0, BACKLIGHT_DIVIDER, {(uint8_t)divider}, 1});
    add(light, (struct backlight_write){0, BACKLIGHT_MODE, {mode}, 1});
}

void aux_backlight_level(struct aux_backlight *light, const struct source_config *config,
                         int64_t time_ps, double duty)
{
    bool two = config->backlight.two_level_bytes;
    long level = MAX(lround(duty * backlight_full_level(light->bits, two)), duty > 0);
    add(light, (struct backlight_write){time_ps,
                                        BACKLIGHT_LEVEL,
                                        {(uint8_t)(two ? level >> 8 : level), (uint8_t)level},
                                        two ? 2 : 1});
}

void aux_backlight_enable(struct aux_backlight *light, int64_t time_ps, bool on)
{
    add(light, (struct backlight_write){time_ps, BACKLIGHT_CONTROL, {on ? BACKLIGHT_ON : 0}, 1});
}
