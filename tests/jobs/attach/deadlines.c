/* How video may start and end, on words that are written here or cut from the source's. */
#include "support/bench.h"

enum { WIDTH = 16, HEIGHT = 6, LINE = 40, FRAME = 10 * LINE, LEAD_IN = 4 * LINE, CLOCK_PS = 20000 };
enum { THIRD_FRAME = LEAD_IN + 2 * FRAME, IN_BLANKING = THIRD_FRAME + 7 * LINE };

enum { EDP_LINE = 320 };

#define LVDS_LINK "type = lvds\nmapping = jeida-18\nchannels = 1"
#define EDP_MODE "mode='20.25 16 20 24 40 12 13 14 16' lanes=1 link-rate=rbr pattern=noise"

static panelsim_panel *open_lvds(void)
{
    return open_panel("panel=%s", tiny_panel(LVDS_LINK, ""));
}

static void send_level(panelsim_panel *panel, bool de, int clocks)
{
    const uint64_t word = UINT64_C(0x63) << 40 | (uint64_t)de << 22;
    for (int i = 0; i < clocks; i++)
        assert_ok(
            panelsim_panel_feed_lvds(panel, PANELSIM_FOLLOW_ON, 50e6, &word, NULL, 1, &error));
}

/* A vertical blanking, and then frames. */
static panelsim_panel *send_raster(panelsim_panel *panel, int clocks)
{
    for (int at = FRAME - LEAD_IN; at < FRAME - LEAD_IN + clocks; at++)
        send_level(panel, at % LINE < WIDTH && at % FRAME < HEIGHT * LINE, 1);
    return panel;
}

static const panelsim_report *hold_de(int from, bool de, int clocks)
{
    panelsim_panel *panel = send_raster(open_lvds(), from);
    send_level(panel, de, clocks);
    return finish_panel(panel);
}

static const panelsim_report *finish_late(panelsim_panel *panel)
{
    set_pin(panel, 1000000000, PANELSIM_PIN_NONE, PANELSIM_Z);
    return finish_panel(panel);
}

static void assert_overdue(const panelsim_report *report, const char *what, const char *doing,
                           const char *cause)
{
    assert_failures(report, "link_stable");
    assert_contains(check_of(report, "link_stable")->message, what);
    assert_contains(check_of(report, "link_stable")->message, doing);
    assert_string_equal(panelsim_report_diagnosis(report, 0)->id, cause);
}

TEST(de_that_stops_fails_once_a_line_or_frame_is_overdue)
{
    assert_clean(hold_de(THIRD_FRAME + 3 * LINE, false, 8));
    assert_overdue(hold_de(THIRD_FRAME + 3 * LINE, false, LINE), "line 3 of frame 2 was due",
                   "DE does not change", "video-stops");
    /* The table allows two lines more. */
    assert_clean(hold_de(THIRD_FRAME, false, 2 * LINE));
    assert_overdue(hold_de(THIRD_FRAME, false, 3 * LINE), "the frame after frame 1 was due",
                   "DE does not change", "video-stops");
}

TEST(a_panel_with_no_table_waits_for_four_frames)
{
    for (int frames = 3; frames <= 4; frames++) {
        panelsim_panel *panel = open_panel("channels=1 mapping=jeida-18");
        send_level(send_raster(panel, THIRD_FRAME), false, frames * FRAME);
        assert_failures(finish_panel(panel), frames == 3 ? "" : "link_stable");
    }
}

static void count_failure(const panelsim_check *check, void *count)
{
    *(int *)count += check->status == PANELSIM_FAIL;
}

TEST(a_bench_is_told_before_its_end)
{
    int failures = 0;
    panelsim_settings *settings = make_settings("panel=%s", tiny_panel(LVDS_LINK, ""));
    panelsim_settings_on_finding(settings, count_failure, &failures);
    panelsim_panel *panel = send_raster(panelsim_panel_new(settings, NULL), THIRD_FRAME);
    assert_int_equal(failures, 0);
    send_level(panel, false, 3 * FRAME);
    assert_int_equal(failures, 1);
    finish_panel(panel);
}

TEST(a_link_may_stop_in_a_blanking_or_in_a_frames_first_four_lines)
{
    assert_clean(finish_late(send_raster(open_lvds(), IN_BLANKING)));
    const panelsim_report *early = finish_late(send_raster(open_lvds(), THIRD_FRAME + 4 * LINE));
    assert_failures(early, "");
    assert_warnings(early, "link_stable");
    assert_overdue(finish_late(send_raster(open_lvds(), THIRD_FRAME + 5 * LINE)),
                   "line 5 of frame 2", "the link has stopped", "link-loss");
}

TEST(a_power_down_excuses_a_blanking_but_not_half_a_frame)
{
    const int ends[] = {IN_BLANKING, THIRD_FRAME + 3 * LINE};
    for (int i = 0; i < 2; i++) {
        panelsim_panel *panel = open_lvds();
        set_pin(panel, 0, PANELSIM_PIN_VDD, PANELSIM_HIGH);
        send_level(send_raster(panel, ends[i]), false, 5 * FRAME);
        set_pin(panel, (int64_t)(ends[i] + 5 * FRAME) * CLOCK_PS, PANELSIM_PIN_VDD, PANELSIM_LOW);
        assert_failures(finish_late(panel), i == 0 ? "" : "link_stable");
    }
}

TEST(an_input_may_be_cut_anywhere_in_a_last_line)
{
    for (int x = 0; x < LINE; x += 4)
        assert_clean(hold_de(THIRD_FRAME + 5 * LINE + x, false, 0));
}

TEST(pulses_before_the_first_frame_do_not_fail)
{
    const int widths[] = {1, 3, 12, 90};
    for (int i = 0; i < 4; i++) {
        panelsim_panel *panel = open_lvds();
        send_level(panel, false, FRAME);
        for (int pulse = 0; pulse < (widths[i] < 8 ? 5 : 1); pulse++) {
            send_level(panel, true, widths[i]);
            send_level(panel, false, 6);
        }
        const panelsim_report *report = finish_panel(send_raster(panel, IN_BLANKING));
        assert_failures(report, "");
        assert_int_equal(frame_count(report), 3);
    }
}

/* The source's two frames, less so many lines at the end, and then so many lines of TPS1. */
static panelsim_panel *send_edp(size_t lines, size_t training)
{
    static uint16_t symbols[1 << 19];
    panelsim_source *source = open_source(EDP_MODE " frames=2");
    int64_t count = panelsim_source_pull_edp(source, PANELSIM_BYTES, symbols, 1 << 18, NULL);
    panelsim_source_free(source);
    assert_in_range(count, 1, (1 << 18) - 1);
    size_t length = (size_t)count - lines * EDP_LINE;
    for (size_t i = 0; i < training * EDP_LINE; i++)
        symbols[length++] = 0x4a;
    panelsim_panel *panel = open_panel("lanes=1");
    assert_ok(panelsim_panel_feed_edp(panel, 0, 162e6, PANELSIM_BYTES, symbols, 1, length, &error));
    return panel;
}

static const panelsim_report *finish_edp_late(size_t lines)
{
    panelsim_panel *panel = send_edp(lines, 0);
    set_pin(panel, 10000000000, PANELSIM_PIN_NONE, PANELSIM_Z);
    return finish_panel(panel);
}

TEST(edp_may_fall_silent_only_between_frames)
{
    assert_failures(finish_edp_late(0), "");
    assert_clean(finish_edp_late(4));
    assert_overdue(finish_edp_late(10), "of frame 1 was due", "the link has stopped", "link-loss");
    assert_clean(finish_panel(send_edp(10, 0)));
}

TEST(edp_may_not_fall_back_to_training)
{
    assert_contains(check_of(finish_panel(send_edp(10, 20)), "link_stable")->message,
                    "a training pattern");
    assert_contains(ids_with(finish_panel(send_edp(4, 100)), PANELSIM_FAIL), "link_stable");
}

TEST(the_source_ends_early_in_a_frame)
{
    static uint64_t words[1 << 15];
    panelsim_source *source =
        open_source("mode='25 64 72 80 96 100 102 104 108' channels=1 frames=2");
    int64_t count = panelsim_source_pull_lvds(source, words, NULL, 1 << 15, NULL);
    panelsim_source_free(source);
    assert_in_range(count, 96 * (8 + 2 * 108 + 2), 96 * (8 + 2 * 108 + 4));
}

TEST(a_bench_may_run_on_after_the_source_has_ended)
{
    const char *const links[] = {"mode='25 64 72 80 96 32 34 36 40' channels=1", EDP_MODE,
                                 EDP_MODE " skip-training=no"};
    for (size_t i = 0; i < 3; i++) {
        panelsim_source *source = open_source("%s frames=2", links[i]);
        panelsim_panel *panel = open_panel("%s", links[i]);
        panelsim_change change, answer;
        int64_t now_ps = 0;
        while (panelsim_source_next_change(source, &change, NULL) == 1) {
            set_pin(panel, now_ps = change.time_ps, change.pin, change.level);
            while (panelsim_panel_next_change(panel, now_ps, &answer, NULL) == 1)
                assert_ok(panelsim_source_set_pin(source, answer.time_ps, answer.pin, answer.level,
                                                  &error));
        }
        panelsim_source_free(source);
        set_pin(panel, now_ps + 1000000000, PANELSIM_PIN_NONE, PANELSIM_Z);
        const panelsim_report *report = finish_panel(panel);
        assert_failures(report, "");
        assert_warnings(report, "link_stable");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(de_that_stops_fails_once_a_line_or_frame_is_overdue),
        cmocka_unit_test(a_panel_with_no_table_waits_for_four_frames),
        cmocka_unit_test(a_bench_is_told_before_its_end),
        cmocka_unit_test(a_link_may_stop_in_a_blanking_or_in_a_frames_first_four_lines),
        cmocka_unit_test(a_power_down_excuses_a_blanking_but_not_half_a_frame),
        cmocka_unit_test(an_input_may_be_cut_anywhere_in_a_last_line),
        cmocka_unit_test(pulses_before_the_first_frame_do_not_fail),
        cmocka_unit_test(edp_may_fall_silent_only_between_frames),
        cmocka_unit_test(edp_may_not_fall_back_to_training),
        cmocka_unit_test(the_source_ends_early_in_a_frame),
        cmocka_unit_test(a_bench_may_run_on_after_the_source_has_ended),
    };
    return cmocka_run_group_tests_name("jobs-attach-deadlines", tests, NULL, NULL);
}
