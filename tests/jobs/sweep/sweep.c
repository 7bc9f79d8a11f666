/* The sweep, through the library and the command. */
#include <pthread.h>

#include "jobs/sweep/small_panels.h"
#include "report/report.h"

static const panelsim_report *sweep_with(const panelsim_settings *settings)
{
    panelsim_error error;
    return keep_report(panelsim_sweep(settings, &error), &error);
}

static const struct sweep_point *point_named(const panelsim_report *report, const char *name)
{
    for (size_t i = 0; i < report->sweep->count; i++)
        if (strcmp(report->sweep->points[i].name, name) == 0)
            return &report->sweep->points[i];
    fail_msg("no point '%s' in\n%s", name, text_of(report, PANELSIM_TEXT));
    return NULL;
}

static const char *summary(const panelsim_report *report, const char *name)
{
    const struct sweep_point *point = point_named(report, name);
    return format("%llu %ux%u %s", (unsigned long long)point->mode.pixel_clock_hz,
                  axis_total(&point->mode.h), axis_total(&point->mode.v),
                  point->passed ? "pass" : point->failures);
}

TEST(corners_follow_from_limits_that_interact)
{
    const panelsim_report *report = sweep_with(make_settings("panel=%s", small_panel(SMALL_DE)));
    assert_clean(report);
    assert_string_equal(summary(report, "corner: clock min, h min, v min"), "20000000 100x22 pass");
    assert_string_equal(summary(report, "corner: h min, v min, rate max"), "24200000 100x22 pass");
    assert_string_equal(summary(report, "corner: h max, v max, rate min"), "28800000 150x32 pass");
    assert_string_equal(summary(report, "pixel_clock past max"), "30001000 120x26 pixel_clock");
    assert_string_equal(summary(report, "h_total past max"), "25000000 151x26 h_blank h_total");
    assert_string_equal(summary(report, "v_total past min"), "25000000 120x21 v_total");
}

TEST(porches_edges_and_bandwidth_are_broken_too)
{
    const panelsim_report *dual = sweep_with(make_settings("panel=%s", small_panel(1)));
    const panelsim_report *edp = sweep_with(make_settings("panel=%s", small_panel(SMALL_EDP)));
    const panelsim_report *open = sweep_with(make_settings("panel=%s", small_panel(3)));
    assert_clean(dual);
    assert_clean(edp);
    assert_clean(open);
    assert_string_equal(summary(dual, "setup past min"), "57189000 240x26 setup");
    assert_string_equal(summary(dual, "h_front past min"), "50000000 240x26 h_front");
    assert_string_equal(summary(edp, "pixel_clock past max"), "30000000 120x26 pixel_clock");
    assert_string_equal(summary(open, "bandwidth past max"), "43201000 120x26 bandwidth");
    assert_contains(text_of(open, PANELSIM_TEXT), "twice the base mode's stands in: 240 clocks");
}

TEST(a_built_in_panel_passes)
{
    assert_clean(sweep_with(make_settings("panel=bt156gw01")));
}

TEST(a_point_that_surprises_fails_the_sweep_in_every_format)
{
    const panelsim_report *report = sweep_with(make_settings(
        "panel=%s pixel-clock=25MHz:31MHz:6MHz fault=swap-pairs=0,1", small_panel(0)));
    assert_failures(report, "sweep");
    assert_contains(text_of(report, PANELSIM_TEXT), "expected to pass, but failed picture");
    assert_contains(text_of(report, PANELSIM_JUNIT), "tests=\"2\" failures=\"2\"");
    assert_contains(text_of(report, PANELSIM_JSON), "\"as_expected\": false");
    assert_contains(text_of(report, PANELSIM_HTML), "class=\"ring\"");
}

TEST(a_table_that_allows_nothing_fails_and_has_no_proposal)
{
    const char *panel = scratch_text(
        "none.ini",
        "[panel]\nformat = 1\n[link]\ntype = lvds\nchannels = 1\nmapping = vesa-24\n" SMALL_SIZE
            SMALL_TOTALS "pixel_clock = 1 / 2 / 3 MHz\n");
    const panelsim_report *report = sweep_with(make_settings("panel=%s", panel));
    assert_failures(report, "sweep");
    assert_null(strstr(text_of(report, PANELSIM_TEXT), "as expected"));
    struct outcome check = shell("simulate check --panel %s", panel);
    assert_int_equal(check.status, 1);
    assert_contains(check.out, "nearest legal mode  none");
    assert_contains(shell("simulate check --panel %s --json", panel).out, "\"proposal\": null");
}

TEST(ranges_make_a_grid_that_ends_on_their_ends)
{
    const panelsim_report *report = sweep_with(make_settings(
        "panel=%s pixel-clock=19MHz:26MHz:3MHz h-blank=35:36 v-blank=10", small_panel(0)));
    assert_clean(report);
    assert_contains(text_of(report, PANELSIM_TEXT), "8 points: 3 pass, 5 fail, all as expected");
    assert_string_equal(summary(report, "26 MHz, h-blank 36"), "26000000 100x26 pass");
    assert_string_equal(summary(report, "19 MHz, h-blank 36"), "19000000 100x26 pixel_clock");
    report =
        sweep_with(make_settings(SMALL_MODE " lanes=1 link-rate=rbr pixel-clock=10MHz:110MHz"));
    assert_contains(text_of(report, PANELSIM_TEXT), "11 points: 5 pass, 6 fail, all as expected");
}

TEST(any_number_of_jobs_gives_the_same_bytes)
{
    const panelsim_report *one = sweep_with(make_settings("panel=%s jobs=1", small_panel(1)));
    const panelsim_report *many = sweep_with(make_settings("panel=%s jobs=5", small_panel(1)));
    for (panelsim_format kind = PANELSIM_TEXT; kind <= PANELSIM_HTML; kind++)
        assert_string_equal(text_of(one, kind), text_of(many, kind));
}

struct caller {
    pthread_t thread;
    bool left_thread;
};

static bool stop_early(double fraction, void *user)
{
    struct caller *caller = user;
    caller->left_thread |= !pthread_equal(caller->thread, pthread_self());
    return fraction == 0;
}

TEST(progress_stays_on_the_callers_thread_and_can_stop_it)
{
    struct caller caller = {.thread = pthread_self()};
    panelsim_settings *settings = make_settings(SMALL_MODE " h-blank=10:5000:1 jobs=3");
    panelsim_settings_on_progress(settings, stop_early, &caller);
    const panelsim_report *report = sweep_with(settings);
    assert_false(caller.left_thread);
    assert_false(panelsim_report_passed(report));
    assert_contains(text_of(report, PANELSIM_JSON), "\"verdict\": \"incomplete\"");
    assert_contains(text_of(report, PANELSIM_JUNIT), "<skipped message=\"not run\"/>");
}

static const json_t *points_in(const char *name)
{
    return json_object_get(parse_json(read_whole(scratch_path(name), NULL)), "points");
}

TEST(shards_under_gnu_parallel_add_up_to_the_whole)
{
    need_program("parallel");
    const char *command = format("simulate sweep --panel %s --jobs 1 --out s", small_panel(1));
    assert_int_equal(shell("%s", command).status, 0);
    assert_int_equal(shell("PARALLEL_HOME=$PWD parallel %s --shard {}/3 ::: 1 2 3", command).status,
                     0);
    const json_t *whole = points_in("s/report.json");
    size_t count = 0;
    for (size_t shard = 0; shard < 3; shard++) {
        const json_t *part = points_in(format("s/report-%zu-of-3.json", shard + 1));
        for (size_t i = 0; i < json_array_size(part); i++, count++)
            assert_true(json_equal(json_array_get(part, i), json_array_get(whole, shard + 3 * i)));
    }
    assert_int_equal(count, json_array_size(whole));
    assert_true(count > 40);
}

TEST(bad_requests_are_refused_with_the_reason)
{
    static const char *const cases[][2] = {
        {"sweep --shard 0/4", "they count from 1, so use 1/4 to 4/4"},
        {"sweep --shard 5/4", "there is no shard 5/4"},
        {"sweep --shard 2", "is not I/N"},
        {"sweep --pixel-clock 70MHz:141MHz:1kHz", "71001 points, and the limit is 10000"},
        {"sweep --h-blank 100:80", "must go upwards"},
        {"sweep --h-blank 80:100:0", "must go upwards"},
        {"sweep --h-blank 80:", "FROM:TO[:STEP]"},
        {"sweep --h-blank 80:100:5", "h-blank 85: the mode cannot be split"},
        {"check --v-blank 8:10", "is for 'sweep'"},
        {"run --jobs 2", "does not apply"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome run = shell("simulate --panel b156hw03 %s", cases[i][0]);
        assert_int_equal(run.status, 2);
        assert_contains(run.err, cases[i][1]);
    }
    assert_contains(shell("simulate sweep --" SMALL_MODE).err, "no table to sweep");
}

TEST(a_point_lists_failures_only_if_it_has_some)
{
    const panelsim_report *report = sweep_with(make_settings(
        "panel=%s pixel-clock=19MHz:25MHz:6MHz h-blank=36 v-blank=10", small_panel(0)));
    assert_contains(text_of(report, PANELSIM_TEXT), "  fail: pixel_clock\n");
    assert_contains(text_of(report, PANELSIM_TEXT), "  pass\n");
}

TEST(each_tick_of_the_chart_has_its_grid_line)
{
    const panelsim_report *report = sweep_with(
        make_settings("panel=%s pixel-clock=19MHz:25MHz:6MHz h-blank=30:40:10", small_panel(0)));
    size_t upright = 0, level = 0;
    for (const char *at = text_of(report, PANELSIM_HTML); (at = strstr(at, "<path class=\"grid\""));
         at++) {
        bool same_x = strtod(strchr(at, 'M') + 1, NULL) == strtod(strchr(at, 'L') + 1, NULL);
        ++*(same_x ? &upright : &level);
    }
    assert_in_range(upright, 2, 12);
    assert_in_range(level, 2, 12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(corners_follow_from_limits_that_interact),
        cmocka_unit_test(porches_edges_and_bandwidth_are_broken_too),
        cmocka_unit_test(a_built_in_panel_passes),
        cmocka_unit_test(a_point_that_surprises_fails_the_sweep_in_every_format),
        cmocka_unit_test(a_table_that_allows_nothing_fails_and_has_no_proposal),
        cmocka_unit_test(ranges_make_a_grid_that_ends_on_their_ends),
        cmocka_unit_test(any_number_of_jobs_gives_the_same_bytes),
        cmocka_unit_test(progress_stays_on_the_callers_thread_and_can_stop_it),
        cmocka_unit_test(shards_under_gnu_parallel_add_up_to_the_whole),
        cmocka_unit_test(bad_requests_are_refused_with_the_reason),
        cmocka_unit_test(a_point_lists_failures_only_if_it_has_some),
        cmocka_unit_test(each_tick_of_the_chart_has_its_grid_line),
    };
    return cmocka_run_group_tests_name("jobs-sweep-sweep", tests, NULL, NULL);
}
