#include "jobs/settings/values.h"

#include <string.h>

#include "datasheet/datasheet.h"
#include "jobs/settings/settings.h"
#include "util/arithmetic.h"
#include "util/text/parts.h"
#include "util/text/quantity.h"

enum { MOST_SHARDS = 100000 };

static int parse_pixel_clock(const char *text, int64_t *hz, panelsim_error *error)
{
    double value;
    struct mode mode;
    if (parse_frequency(text, 1, &value, error) < 0)
        return -1;
    if (mode_set_clock(&mode, value, error) < 0)
        return error_prefix(error, "'%s' (a unit goes after the number, as in 141MHz)", text);
    *hz = (int64_t)mode.pixel_clock_hz;
    return 0;
}

static int parse_blank(const char *text, int64_t *count, panelsim_error *error)
{
    return parse_integer(text, 0, LIMIT_TOTAL, count, error);
}

static int parse_range(const char *text, int (*parse)(const char *, int64_t *, panelsim_error *),
                       int64_t *range, panelsim_error *error)
{
    int64_t parts[RANGE_PARTS] = {UNSET, UNSET, UNSET};
    size_t count = 0;
    char part[128];
    for (const char *rest = text; next_part(&rest, ":", part, sizeof part); count++) {
        if (count == RANGE_PARTS || !part[0] || strlen(part) == sizeof part - 1)
            return error_set(error, "'%s' is neither one value nor FROM:TO[:STEP]", text);
        if (parse(part, &parts[count], error) < 0)
            return -1;
    }
    if (count == 1)
        parts[RANGE_STEP] = 0;
    else if (parts[RANGE_TO] < parts[RANGE_FROM] || parts[RANGE_STEP] == 0)
        return error_set(error, "'%s' must go upwards, in steps of more than 0", text);
    memcpy(range, parts, sizeof parts);
    return 0;
}

int parse_clock_range(const char *text, int64_t *hz, panelsim_error *error)
{
    return parse_range(text, parse_pixel_clock, hz, error);
}

int parse_frame_rate(const char *text, int64_t *microhertz, panelsim_error *error)
{
    double hz;
    if (parse_frequency(text, 1, &hz, error) < 0)
        return -1;
    if (hz < 1e-3 || hz > 1e6)
        return error_set(error, "'%s' is past the limits of 0.001 Hz and 1 MHz", text);
    *microhertz = llround(1e6 * hz);
    return 0;
}

int parse_blank_range(const char *text, int64_t *count, panelsim_error *error)
{
    return parse_range(text, parse_blank, count, error);
}

int parse_shard(const char *text, int64_t *shard, panelsim_error *error)
{
    char first[64];
    const char *second = text;
    int64_t index, count;
    next_part(&second, "/", first, sizeof first);
    if (!second || parse_integer(first, 0, MOST_SHARDS, &index, NULL) < 0 ||
        parse_integer(second, 1, MOST_SHARDS, &count, NULL) < 0)
        return error_set(error, "'%s' is not I/N, as in 1/4, with N from 1 to %d", text,
                         MOST_SHARDS);
    if (index == 0 || index > count)
        return error_set(error, "there is no shard %s: they count from 1, so use 1/%d to %d/%d",
                         text, (int)count, (int)count, (int)count);
    shard[0] = index;
    shard[1] = count;
    return 0;
}

int parse_rate(const char *text, int64_t *mbps, panelsim_error *error)
{
    unsigned rate_mbps;
    if (link_parse_rate(text, &rate_mbps, error) < 0)
        return -1;
    *mbps = rate_mbps;
    return 0;
}

int parse_mapping(const char *text, int64_t *mapping, panelsim_error *error)
{
    enum lvds_mapping parsed;
    if (link_parse_mapping(text, &parsed, error) < 0)
        return -1;
    *mapping = parsed;
    return 0;
}

int parse_hpd_delay(const char *text, int64_t *ps, panelsim_error *error)
{
    return parse_panel_delay(text, true, ps, error);
}

int parse_psr_time(const char *text, int64_t *ps, panelsim_error *error)
{
    int64_t time_ps;
    if (parse_panel_delay(text, false, &time_ps, error) < 0)
        return -1;
    if (time_ps < PS_PER_US)
        return error_set(error, "'%s' is less than 1 us", text);
    *ps = time_ps;
    return 0;
}

int parse_pwm_frequency(const char *text, int64_t *millihertz, panelsim_error *error)
{
    double hz;
    if (parse_frequency(text, 1, &hz, error) < 0)
        return -1;
    if (hz < LOWEST_PWM_HZ || hz > HIGHEST_PWM_HZ)
        return error_set(error, "'%s' is past the limits of 20 Hz and 200 kHz", text);
    *millihertz = llround(1e3 * hz);
    return 0;
}

int parse_pwm_duty(const char *text, int64_t *ppm, panelsim_error *error)
{
    char number[64];
    double percent;
    const char *rest = text;
    next_part(&rest, "%", number, sizeof number);
    if (parse_number(rest && *rest ? text : number, &percent, error) < 0)
        return -1;
    if (percent < 0 || percent > 100)
        return error_set(error, "'%s' is not from 0 to 100 %%", text);
    *ppm = llround(1e4 * percent);
    return 0;
}

int parse_window(const char *text, int64_t *ps, panelsim_error *error)
{
    char from[64];
    const char *to = text;
    next_part(&to, ":", from, sizeof from);
    if (!to)
        return error_set(error, "'%s' is not FROM:TO, as in 1ms:1.05ms", text);

    int64_t from_ps = 0, to_ps = INT64_MAX;
    if ((from[0] && strcmp(from, "0") != 0 && parse_duration(from, 0, &from_ps, error) < 0) ||
        (to[0] && parse_duration(to, 0, &to_ps, error) < 0))
        return -1;
    if (from_ps < 0 || to_ps <= from_ps)
        return error_set(error, "'%s' must start at 0 or later, and end after it starts", text);
    ps[0] = from_ps;
    ps[1] = to_ps;
    return 0;
}
