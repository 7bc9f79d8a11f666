/* When an eDP panel shows black, and when the picture. */
#include "support/bench.h"

#include <math.h>

#include "util/arithmetic.h"

static double event_ms(const json_t *report, const char *name)
{
    size_t index;
    const json_t *event;
    json_array_foreach(json_object_get(report, "events"), index, event)
    {
        if (strcmp(json_string_value(json_object_get(event, "event")), name) == 0)
            return json_at(event, "time_ps") / PS_PER_MS;
    }
    return NAN;
}

static void send(panelsim_source *source, panelsim_panel *panel, int64_t start_ps, int microseconds)
{
    for (int i = 0; i < microseconds; i++) {
        uint16_t symbols[2 * 162];
        assert_int_equal(panelsim_source_pull_edp(source, PANELSIM_CODE_GROUPS, symbols, 162, NULL),
                         162);
        assert_ok(panelsim_panel_feed_edp(panel, start_ps + i * PS_PER_US, 162e6,
                                          PANELSIM_CODE_GROUPS, symbols, 2, 162, &error));
    }
}

TEST(b156hak01_shows_black_after_power_on_and_when_the_link_stops)
{
    panelsim_panel *panel = open_panel("panel=b156hak01");
    panelsim_source *source = open_source(SMALL_MODE " lanes=2 link-rate=rbr frames=1000 bpc=6");
    set_pin(panel, 0, PANELSIM_PIN_VDD, 0);
    set_pin(panel, PS_PER_MS, PANELSIM_PIN_VDD, 1);
    send(source, panel, 30 * PS_PER_MS, 15000);
    send(source, panel, 200 * PS_PER_MS, 1);
    panelsim_source_free(source);
    const json_t *report = parse_json(text_of(finish_panel(panel), PANELSIM_JSON));
    assert_near(event_ms(report, "black_shown"), 11, 0.002);
    assert_near(event_ms(report, "picture_shown") - event_ms(report, "video_start"), 10, 0.002);
    assert_near(event_ms(report, "picture_gone"), 45 + 64, 0.002);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(b156hak01_shows_black_after_power_on_and_when_the_link_stops),
    };
    return cmocka_run_group_tests_name("panel-screen", tests, NULL, NULL);
}
