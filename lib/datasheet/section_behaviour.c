/* [behaviour]: how an eDP panel acts within what its datasheet allows, or outside it. */
#include "datasheet/section.h"
#include "util/text/quantity.h"

enum key {
    HPD_DELAY,
    BLACK_DELAY,
    PICTURE_DELAY,
    BLANK_DELAY,
    DEFERS,
    NEEDED_SWING,
    FAILING_RATE,
    FAILING_LANES,
    HPD_GLITCH,
    SELF_TEST_PIN
};

static const char *const keys[] = {"hpd_delay",  "black_delay",  "picture_delay", "blank_delay",
                                   "defers",     "needed_swing", "failing_rate",  "failing_lanes",
                                   "hpd_glitch", "self_test_pin"};

static int read_key(struct reader *reader, size_t key, char *value)
{
    struct behaviour *behaviour = &reader->sheet->behaviour;
    int64_t *const delays[] = {&behaviour->hpd_delay_ps, &behaviour->black_delay_ps,
                               &behaviour->picture_delay_ps, &behaviour->blank_delay_ps};
    unsigned rate_mbps = 0;
    if (reader->sheet->link.kind != LINK_EDP)
        return error_set(reader->error, "only an eDP panel has this");
    switch (key) {
    case DEFERS:
        return parse_integer(value, 0, MOST_DEFERS, &behaviour->defers, reader->error);
    case NEEDED_SWING:
        return parse_integer(value, 0, MOST_SWING, &behaviour->needed_swing, reader->error);
    case FAILING_RATE:
        if (link_parse_rate(value, &rate_mbps, reader->error) < 0)
            return -1;
        behaviour->failing_rate_mbps = rate_mbps;
        return 0;
    case FAILING_LANES:
        return parse_failing_lanes(value, &behaviour->failing_lanes, reader->error);
    case HPD_GLITCH:
        return parse_hpd_glitch(value, &behaviour->hpd_glitch_ps, reader->error);
    case SELF_TEST_PIN:
        return parse_boolean(value, &behaviour->self_test_pin, reader->error);
    default:
        return parse_panel_delay(value, key == HPD_DELAY, delays[key], reader->error);
    }
}

const struct section behaviour_section = {
    .name = "behaviour",
    .keys = keys,
    .key_count = COUNT_OF(keys),
    .read = read_key,
};
