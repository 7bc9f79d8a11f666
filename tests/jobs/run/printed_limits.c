/* Periods, skews and spread spectrum in a panel's table: in runs, in `check` and in a sweep. */
#include "jobs/sweep/small_panels.h"

#define LVDS(channels) "type = lvds\nchannels = " #channels "\nmapping = vesa-24\n"
#define EDP "type = edp\nlanes = 1\nbpc = 8\nrates = rbr\n"
#define TYPICAL "pixel_clock = - / 25 / -\nh_total = - / 120 / -\nv_total = - / 26 / -\n"
#define PERIODS                                                                                    \
    "pixel_clock = 32 / 40 / 50 ns\nh_total = 4.5 / 4.8 / 5 us\n"                                  \
    "v_total = 0.11 / 0.1248 / 0.14 ms\nv_sync_back = 6 / 7 / 8\n"

static const char *panel(const char *link, const char *rows)
{
    return scratch_text("my.ini",
                        format("[panel]\nformat = 1\n[link]\n%s" SMALL_SIZE "%s", link, rows));
}

static const panelsim_report *run(const char *path, const char *options)
{
    return run_with("panel=%s %s", path, options);
}

static const panelsim_report *check(const char *path, const char *options)
{
    panelsim_error error;
    return keep_report(panelsim_check_mode(make_settings("panel=%s %s", path, options), &error),
                       &error);
}

static void assert_check(const panelsim_report *report, const char *id, panelsim_status status,
                         double value, double tolerance)
{
    assert_int_equal(check_of(report, id)->status, status);
    assert_near(check_of(report, id)->measured, value, tolerance);
}

TEST(periods_are_judged_as_times)
{
    const char *links[] = {LVDS(1), EDP};
    for (size_t i = 0; i < 2 * COUNT_OF(links); i++) {
        const char *path = panel(links[i / 2], PERIODS);
        const panelsim_report *(*job)(const char *, const char *) = i % 2 ? run : check;
        const panelsim_report *report = job(path, "");
        assert_clean(report);
        assert_check(report, "clock_period", PANELSIM_PASS, 40, 0.01);
        assert_check(report, "line_period", PANELSIM_PASS, 4.8, 0.001);
        assert_check(report, "frame_period", PANELSIM_PASS, 0.1248, 1e-5);
        assert_check(report, "v_sync_back", PANELSIM_PASS, 7, 0);
        assert_clean(job(path, "pixel-clock=24MHz"));
        assert_failures(job(path, "pixel-clock=23.9MHz"), "line_period");
        assert_failures(job(path, "mode='32 64 72 80 150 16 19 21 26'"),
                        "pixel_clock clock_period");
        assert_failures(job(path, "mode='25 64 72 80 120 16 23 25 30'"), "frame_rate frame_period");
        assert_failures(job(path, "mode='25 64 72 80 120 16 17 19 26'"), "v_sync_back");
    }
}

TEST(the_proposal_and_the_sweep_keep_to_them)
{
    const char *path = panel(LVDS(2), PERIODS);
    struct outcome outcome =
        shell("simulate check --panel %s --mode '40 128 144 160 240 16 17 19 26'", path);
    assert_contains(outcome.out, "6 us is above the maximum of 5");
    assert_contains(outcome.out, "--mode '48 128 144 160 240 16 18 20 26");
    outcome = shell("simulate sweep --panel %s", path);
    assert_int_equal(outcome.status, 0);
    const char *ids[] = {"v_sync_back", "clock_period", "line_period", "frame_period"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        assert_contains(outcome.out, format("%s past max", ids[i]));
        assert_null(strstr(outcome.out, format("no mode can show %s", ids[i])));
    }
}

TEST(the_skew_margin_has_two_sides)
{
    const char *path = panel(LVDS(1), TYPICAL "rskm = -300 / - / 400 ps\n");
    assert_check(run(path, "fault=skew=d1:400ps"), "rskm", PANELSIM_PASS, 400, 0);
    assert_check(run(path, "fault=skew=d1:405ps"), "rskm", PANELSIM_FAIL, 405, 1);
    assert_check(run(path, "fault=skew=d1:-350ps"), "rskm", PANELSIM_FAIL, -350, 1);
    assert_check(run(path, "fault=skew=clk:350ps"), "rskm", PANELSIM_FAIL, -350, 1);
    assert_int_equal(check_of(run(path, ""), "rskm")->basis, PANELSIM_ASSUMED);
}

TEST(skew_between_channels_has_the_panels_limit)
{
    const char *path = panel(LVDS(2), TYPICAL "channel_skew = +/-0.5 ns\n");
    assert_check(run(path, "fault=skew=even.clk:450ps"), "channel_skew", PANELSIM_PASS, 450, 1);
    assert_check(run(path, "fault=skew=even.clk:-550ps"), "channel_skew", PANELSIM_FAIL, -550, 1);
}

TEST(a_spread_spectrum_is_measured_from_words_and_from_pins)
{
    const char *path =
        panel(LVDS(1), TYPICAL "spread_spectrum = +/-2 %\nspread_rate = - / - / 100 kHz\n");
    const char *ways[] = {"frames=4", "frames=4 fault=jitter=20ps"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        const panelsim_report *report = run(path, ways[i]);
        assert_check(report, "spread_spectrum", PANELSIM_PASS, 0, 0);
        assert_int_equal(check_of(report, "spread_rate")->status, PANELSIM_SKIP);
        report = run(path, format("%s fault=spread-spectrum=1.9%%,40kHz", ways[i]));
        assert_check(report, "spread_spectrum", PANELSIM_PASS, 18500, 500);
        assert_check(report, "spread_rate", PANELSIM_PASS, 40, 1);
        report = run(path, format("%s fault=spread-spectrum=2.3%%,110kHz", ways[i]));
        assert_check(report, "spread_spectrum", PANELSIM_FAIL, 22000, 1000);
        assert_check(report, "spread_rate", PANELSIM_FAIL, 110, 1);
    }
    path = panel(EDP, TYPICAL "spread_spectrum = -0.3 / - / 0 %\n");
    assert_check(run(path, "fault=spread-spectrum=0.25%"), "spread_spectrum", PANELSIM_PASS, 2450,
                 100);
    assert_check(run(path, "fault=spread-spectrum=0.4%"), "spread_spectrum", PANELSIM_FAIL, 3900,
                 150);
}

TEST(a_written_panel_file_keeps_the_rows)
{
    const char *path = panel(LVDS(2), PERIODS "rskm = 400\nchannel_skew = -1 / - / 2 ns\n"
                                              "spread_spectrum = 3 %\nspread_rate = <0.2 MHz\n");
    for (int pass = 0; pass < 2; pass++) {
        const char *text = shell("simulate --panel %s --as panel", path).out;
        assert_contains(text,
                        "v_sync_back = 6 / 7 / 8 lines\nclock_period = 32 / 40 / 50 ns\n"
                        "line_period = 4.5 / 4.8 / 5 us\nframe_period = 0.11 / 0.1248 / 0.14 ms\n"
                        "rskm        = -400 / - / 400 ps\nchannel_skew = -1000 / - / 2000 ps\n"
                        "spread_spectrum = - / - / 30000 ppm\nspread_rate = - / - / <200 kHz\n");
        path = scratch_text("again.ini", text);
    }
}

TEST(a_limit_that_no_link_can_break_warns)
{
    static const char *const rows[][4] = {
        {"spread_spectrum", "400", "400 %", "if 400 ppm is meant"},
        {"spread_spectrum", "11", "11 %", "no clock is spread so far"},
        {"spread_rate", "- / - / 200000", "200000 kHz", "if 200000 Hz is meant"},
        {"setup", "0.6", "0.6 ps", "if 0.6 ns is meant"},
        {"hold", "0", "0 ps", "every receiver needs more"},
        {"rskm", "400 ns", "400000 ps", "if 400 ps is meant"},
        {"rskm", "-400 / - / 2860", "2860 ps", "half a bit"},
        {"channel_skew", "20 ns", "20000 ps", "half a clock"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(rows); i++) {
        const char *const *row = rows[i / 2];
        const char *path = panel(LVDS(2), format(TYPICAL "%s = %s\n", row[0], row[1]));
        const panelsim_report *report = (i % 2 ? run : check)(path, "");
        assert_failures(report, "");
        assert_warnings(report, row[0]);
        const char *message = check_of(report, row[0])->message;
        assert_contains(message, format("my.ini:%s: %s is no real limit",
                                        shell("wc -l <%s | tr -d '\\n'", path).out, row[2]));
        assert_contains(message, row[3]);
    }
    assert_failures(run(panel(EDP, TYPICAL "spread_spectrum = 400\n"), "strict"), "strict");
    assert_clean(run(panel(LVDS(2), TYPICAL "spread_spectrum = 10\nspread_rate = - / - / 500\n"
                                            "setup = 10\nrskm = 2850\nchannel_skew = 19 ns\n"),
                     ""));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(periods_are_judged_as_times),
        cmocka_unit_test(the_proposal_and_the_sweep_keep_to_them),
        cmocka_unit_test(the_skew_margin_has_two_sides),
        cmocka_unit_test(skew_between_channels_has_the_panels_limit),
        cmocka_unit_test(a_spread_spectrum_is_measured_from_words_and_from_pins),
        cmocka_unit_test(a_written_panel_file_keeps_the_rows),
        cmocka_unit_test(a_limit_that_no_link_can_break_warns),
    };
    return cmocka_run_group_tests_name("jobs-run-printed_limits", tests, NULL, NULL);
}
