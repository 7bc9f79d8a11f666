/* A driver's delays, as the source's power sequence and as a panel's rules. */
#include "jobs/sweep/small_panels.h"

#define RULES                                                                                      \
    SMALL_SIZE "[sequence]\nT2 = vdd_up -> video_start: 2 / - / 6 ms\n"                            \
               "T4 = vdd_down -> vdd_rising: 8 / - / - ms\n"                                       \
               "T5 = video_start -> backlight_on: 4 / - / - ms\n"                                  \
               "T6 = backlight_off -> video_end: 3 / - / - ms\n"                                   \
               "T8 = vdd_up -> backlight_on: 7 / - / - ms\n"

static const char *driver(const char *name, const char *delays)
{
    return scratch_text(
        name,
        format("static const struct drm_display_mode tiny_mode = { .clock = 2500,\n"
               ".hdisplay = 64, .hsync_start = 72, .hsync_end = 80, .htotal = 120,\n"
               ".vdisplay = 16, .vsync_start = 18, .vsync_end = 20, .vtotal = 26 };\n"
               "static const struct panel_desc tiny = { .modes = &tiny_mode, .num_modes = 1,\n"
               ".delay = { %s } };\n",
               delays));
}

static const char *panel(const char *link, const char *rest)
{
    return scratch_text("my.ini", format("[panel]\nformat = 1\n[link]\n%s%s", link, rest));
}

static const char *lvds_panel(void)
{
    return panel("type = lvds\nchannels = 1\nmapping = vesa-24\n", RULES);
}

static const panelsim_report *check(const char *path, const char *delays)
{
    panelsim_error error;
    const panelsim_settings *settings =
        make_settings("panel=%s mode=%s", path, driver("source.c", delays));
    return keep_report(panelsim_check_mode(settings, &error), &error);
}

TEST(check_and_a_run_agree)
{
    static const char *const cases[][2] = {
        {".prepare = 3, .enable = 4, .disable = 3, .unprepare = 8", ""},
        {".prepare = 7, .enable = 4", "sequence.t2"},
        {".prepare = 2, .enable = 4", "sequence.t8"},
        {".prepare = 5, .enable = 3", "sequence.t5"},
        {".disable = 2, .unprepare = 7", "sequence.t4 sequence.t6"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const panelsim_report *report = check(lvds_panel(), cases[i][0]);
        assert_failures(report, cases[i][1]);
        assert_null(strstr(text_of(report, PANELSIM_TEXT), "--mode '"));
        assert_null(strstr(text_of(report, PANELSIM_TEXT), "safe waits"));
        assert_failures(run_with("panel=%s mode=%s power-cycle=yes", lvds_panel(),
                                 driver("source.c", cases[i][0])),
                        cases[i][1]);
    }
    assert_int_equal(check_of(check(lvds_panel(), ".enable = 4"), "sequence.t4")->status,
                     PANELSIM_SKIP);
}

TEST(an_explicit_delay_wins)
{
    const char *source = driver("source.c", ".prepare = 3, .enable = 1");
    const panelsim_report *report = run_with("panel=%s mode=%s delay=T5=5ms", lvds_panel(), source);
    assert_clean(report);
    assert_near(check_of(report, "sequence.t8")->measured, 8, 0.01);
}

TEST(a_panels_delays_only_warn)
{
    const char *path =
        driver("panel.c",
               ".prepare = 3, .enable = 4, .disable = 2, .unprepare = 5, .prepare_to_enable = 40");
    assert_clean(run_with("panel=%s power-cycle=yes", path));
    const panelsim_report *report = run_with("panel=%s delay=unprepare=1ms", path);
    assert_true(panelsim_report_passed(report));
    assert_warnings(report, "sequence.unprepare");
    path = scratch_text("written.ini", shell("simulate --panel %s --as panel", path).out);
    assert_warnings(check(path, ".disable = 1"), "sequence.disable");
}

TEST(waits_for_hpd_are_held_to_an_edp_panel)
{
    const char *path = panel("type = edp\nlanes = 1\nbpc = 8\nrates = rbr\n",
                             SMALL_SIZE "[sequence]\nT3 = vdd_up -> hpd_up: - / - / 25 ms\n"
                                        "TA = vdd_up -> training_start: - / - / 28 ms\n");
    assert_clean(check(path, ".hpd_absent = 25"));
    assert_warnings(check(path, ".hpd_absent = 24"), "sequence.t3");
    assert_failures(check(path, ".hpd_reliable = 30"), "sequence.ta");
    assert_failures(run_with("panel=%s mode=%s power-cycle=yes", path,
                             driver("source.c", ".hpd_reliable = 30")),
                    "sequence.ta");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_and_a_run_agree),
        cmocka_unit_test(an_explicit_delay_wins),
        cmocka_unit_test(a_panels_delays_only_warn),
        cmocka_unit_test(waits_for_hpd_are_held_to_an_edp_panel),
    };
    return cmocka_run_group_tests_name("jobs-run-driver_delays", tests, NULL, NULL);
}
