/* The power sequence: the source's cycle on each panel, and a sequencer played by the test. */
#include "support/bench.h"

#include "datasheet/datasheet.h"
#include "util/arithmetic.h"
#include "util/text/ascii.h"

static const char *const panels[] = {"b156hak01", "b156hw03", "b141ew03", "bt156gw01", "b150pg01"};

TEST(a_power_cycle_passes_on_every_panel)
{
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        const panelsim_report *report = run_with("panel=%s power-cycle frames=1", panels[i]);
        assert_clean(report);
        assert_int_equal(check_of(report, "inputs_while_off")->status, PANELSIM_PASS);
        assert_int_equal(check_of(report, i < 4 ? "sequence.t1" : "sequence.rise")->status,
                         i < 4 ? PANELSIM_PASS : PANELSIM_SKIP);
    }
}

TEST(the_files_hold_the_datasheets_limits)
{
    const char *const expected[] = {
        "T1 0.5:10 T2 0:200 T3 0:200 T4 nan:nan T5 nan:nan T6 nan:nan T7 0:50 T8 0:nan T9 0:nan "
        "T10 0:500 T11 nan:10 "
        "T12 500:nan T13? 0.5:10 T14? 10:nan T15? 10:nan T16? 10:nan T17? 10:nan T18? 0.5:10 "
        "touch_reset 1:nan touch_enable 20:nan ",
        "T1 0.5:10 T2 0:50 T3 200:nan T4 200:nan T5 0:50 T6 0:10 T7 500:nan T8? 10:nan T9? 10:180 "
        "T10? 10:180 T11? 10:nan T12? 0.5:10 ",
        "T1 0.5:10 T2 0:50 T3 0:50 T4 400:nan T5 200:nan T6 200:nan T7 0:10 ",
        "T1 0.5:10 T2 0:50 T3 200:nan T4 200:nan T5 0:50 T6 0:10 T7 400:nan ",
    };
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        static struct datasheet sheet;
        assert_ok(datasheet_open(panels[i], &sheet, NULL, &error));
        const char *text = "";
        for (const struct rule *rule = sheet.sequence.rules;
             rule < sheet.sequence.rules + sheet.sequence.rule_count; rule++)
            text = format("%s%s%s %g:%g ", text, rule->symbol, rule->inferred ? "?" : "",
                          rule->limit.min, rule->limit.max);
        assert_string_equal(text, expected[i]);
    }
}

/* The panel's own link and sequence, on a raster that is quick to simulate. */
static const char *shrunk(const char *name)
{
    const char *text = panelsim_builtin_file(name, NULL), *timing = strstr(text, "[timing]");
    const char *small =
        "[timing]\npixel_clock = - / 4 / - MHz\nh_active = 8\nh_total = - / 200 / -\n"
        "v_active = 30\nv_total = - / 40 / -\n";
    return scratch_text("shrunk.ini", format("%.*s%s%s", (int)(timing - text), text, small,
                                             strstr(text, "[sequence]")));
}

static void try_limit(const char *path, const struct rule *rule, double limit_ms,
                      double outwards_ms)
{
    char *id = format("sequence.%s", rule->symbol);
    for (char *at = id; *at; at++)
        *at = ascii_lower(*at);
    const char *inside =
        format("panel=%s frames=1 delay=%s=%.3fms", path, rule->symbol, limit_ms - outwards_ms);
    const char *outside =
        format("panel=%s frames=1 delay=%s=%.3fms", path, rule->symbol, limit_ms + outwards_ms);
    const panelsim_report *report = run_with("%s", inside);
    assert_clean(report);
    assert_near(check_of(report, id)->measured, limit_ms - outwards_ms, 0.0021);

    bool unsendable = rule->from / 4 == rule->to / 4 || rule->to >= EVENT_HPD_UP;
    if (limit_ms + outwards_ms < 0 && unsendable) {
        assert_contains(run_refusal(outside), "cannot be negative");
        return;
    }
    report = run_with("%s", outside);
    assert_failures(report, rule->inferred ? "" : id);
    assert_warnings(report, rule->inferred ? id : "");
}

TEST(every_limit_passes_just_inside_and_fails_alone_just_outside)
{
    for (size_t i = 0; i < 4; i++) {
        static struct datasheet sheet;
        const char *path = shrunk(panels[i]);
        assert_ok(datasheet_open(path, &sheet, NULL, &error));
        for (const struct rule *rule = sheet.sequence.rules;
             rule < sheet.sequence.rules + sheet.sequence.rule_count; rule++) {
            if (!isnan(rule->limit.min))
                try_limit(path, rule, rule->limit.min, -0.01);
            if (!isnan(rule->limit.max))
                try_limit(path, rule, rule->limit.max, 0.01);
        }
    }
}

TEST(symbols_are_each_panels_own_and_a_limit_itself_passes)
{
    assert_failures(run_with("panel=b156hw03 power-cycle delay=T3=199ms"), "sequence.t3");
    assert_failures(run_with("panel=b141ew03 power-cycle delay=t4=399ms"), "sequence.t4");
    assert_failures(run_with("panel=b156hak01 power-cycle delay=T12=499ms"), "sequence.t12");
    assert_clean(
        run_with("panel=%s delay=T3=200ms delay=T4=200ms delay=T2=0 delay=T5=0ms delay=T7=100s",
                 shrunk("b156hw03")));
    assert_contains(run_refusal("panel=b141ew03 delay=T9=1ms"), "unknown symbol 'T9'");
    assert_contains(run_refusal("panel=b141ew03 delay=T1=5"), "delay T1=5: ");
}

TEST(pwm_frequency_and_duty_are_checked)
{
    const char *path = shrunk("bt156gw01");
    assert_clean(run_with("panel=%s pwm-frequency=200 pwm-duty=5%%", path));
    assert_clean(run_with("panel=%s pwm-frequency=2kHz pwm-duty=100", path));
    assert_failures(run_with("panel=%s pwm-frequency=199.9", path), "pwm_frequency");
    assert_failures(run_with("panel=%s pwm-frequency=2001", path), "pwm_frequency");
    assert_failures(run_with("panel=%s pwm-duty=4.9", path), "pwm_duty");
    assert_failures(run_with("panel=%s pwm-duty=0", path), "pwm_duty");
}

struct step {
    double ms;
    int pin, level;
};

/* A step of PANELSIM_PIN_NONE sends `level` milliseconds of video. */
static const panelsim_report *play(const struct step *steps, size_t count)
{
    const char *settings = format("panel=%s frames=1000", shrunk("b141ew03"));
    panelsim_panel *panel = open_panel("%s", settings);
    for (const struct step *step = steps; step < steps + count; step++) {
        int64_t time_ps = (int64_t)(step->ms * PS_PER_MS);
        if (step->pin != PANELSIM_PIN_NONE) {
            set_pin(panel, time_ps, step->pin, step->level);
            continue;
        }
        panelsim_source *source = open_source("%s", settings);
        for (int ms = 0; ms < step->level; ms++) {
            static uint64_t words[4000];
            assert_int_equal(panelsim_source_pull_lvds(source, words, NULL, 4000, NULL), 4000);
            assert_ok(panelsim_panel_feed_lvds(panel, time_ps + ms * PS_PER_MS, 4e6, words, NULL,
                                               4000, &error));
        }
        panelsim_source_free(source);
    }
    return finish_panel(panel);
}

#define PLAY(...) play((struct step[]){__VA_ARGS__}, COUNT_OF(((struct step[]){__VA_ARGS__})))
#define VDD PANELSIM_PIN_VDD
#define LIGHT PANELSIM_PIN_BACKLIGHT
#define VIDEO PANELSIM_PIN_NONE

TEST(a_digital_sequencer_has_its_ramps_skipped_and_the_rest_checked)
{
    const panelsim_report *report = PLAY({0, VDD, 0}, {0, LIGHT, 0}, {1, VDD, 1}, {5, VIDEO, 420},
                                         {206, LIGHT, 1}, {220, LIGHT, 0}, {430, VDD, 0});
    assert_clean(report);
    assert_contains(check_of(report, "sequence.t1")->message, "steps at once");
    assert_near(check_of(report, "sequence.t2")->measured, 4, 0);
    assert_near(check_of(report, "sequence.t5")->measured, 201, 0);
    assert_near(check_of(report, "sequence.t6")->measured, 205, 0);
    assert_near(check_of(report, "sequence.t3")->measured, 5, 0);
}

TEST(things_in_the_wrong_order_fail)
{
    assert_failures(PLAY({0, VDD, 0}, {0, LIGHT, 0}, {1, VDD, 1}, {2, LIGHT, 1}, {5, VIDEO, 10}),
                    "sequence.t5");
    assert_failures(PLAY({0, VDD, 0}, {0, LIGHT, 0}, {1, VDD, 1}, {5, VIDEO, 210}, {206, LIGHT, 1},
                         {230, VDD, 0}),
                    "inputs_while_off sequence.t6");
    assert_failures(PLAY({0, VDD, 0}, {1, VIDEO, 10}, {3, VDD, 1}), "inputs_while_off sequence.t2");
    assert_failures(PLAY({0, VDD, 0}, {1, VDD, 1}, {5, VIDEO, 10}, {80, LIGHT, 0}), "sequence.t3");
    assert_contains(
        check_of(PLAY({0, VDD, 0}, {1, PANELSIM_PIN_PWM, 1}, {2, VDD, 1}, {5, VIDEO, 10}),
                 "inputs_while_off")
            ->message,
        "pwm is driven");
    assert_contains(
        check_of(PLAY({0, VDD, 0}, {1, PANELSIM_PIN_ODD_D0, 1}, {2, VDD, 1}), "inputs_while_off")
            ->message,
        "main link");
    assert_contains(
        check_of(PLAY({0, VDD, 0}, {1, VDD, 1}, {60, LIGHT, 0}), "sequence.t2")->message,
        "video_start does not come in time");
}

TEST(a_recorded_power_cycle_is_checked_like_a_live_one)
{
    const char *path = shrunk("bt156gw01"), *trace = scratch_path("cycle.fst");
    panelsim_error error;
    run_with("panel=%s pixel-clock=400kHz delay=T3=150ms trace=full trace-file=%s", path, trace);
    const panelsim_report *report =
        keep_report(panelsim_decode(make_settings("panel=%s", path), trace, &error), &error);
    assert_failures(report, "sequence.t3");
    assert_near(check_of(report, "sequence.t1")->measured, 2, 0);
    assert_near(check_of(report, "pwm_frequency")->measured, 1000, 0);
}

TEST(bad_rules_name_their_line)
{
    const char *const cases[][2] = {
        {"T1 = vdd_upp -> video_start: 0 / - / 5",
         "tiny.ini:14: T1: unknown event 'vdd_upp' (did you mean 'vdd_up'"},
        {"T1 = vdd_up -> video_start: 5 ms", "ambiguous"},
        {"T1 = vdd_up -> video_start: 0 / - / 5 Hz", "not a unit"},
        {"T1 = 0.5 / - / 10", "EVENT -> EVENT"},
        {"T1 = vdd_up -> pwm_start: 0/-/5\nt1 = vdd_up -> pwm_start: 0/-/5", "twice"},
        {"inputs_whle_off = low", "did you mean"},
        {"[behaviour]\ndefers = 2", "only an eDP panel"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(run_refusal(format(
                            "panel=%s", tiny_panel("type = lvds\nchannels = 1\nmapping = jeida-18",
                                                   format("[sequence]\n%s", cases[i][0])))),
                        cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_power_cycle_passes_on_every_panel),
        cmocka_unit_test(the_files_hold_the_datasheets_limits),
        cmocka_unit_test(every_limit_passes_just_inside_and_fails_alone_just_outside),
        cmocka_unit_test(symbols_are_each_panels_own_and_a_limit_itself_passes),
        cmocka_unit_test(pwm_frequency_and_duty_are_checked),
        cmocka_unit_test(a_digital_sequencer_has_its_ramps_skipped_and_the_rest_checked),
        cmocka_unit_test(things_in_the_wrong_order_fail),
        cmocka_unit_test(a_recorded_power_cycle_is_checked_like_a_live_one),
        cmocka_unit_test(bad_rules_name_their_line),
    };
    return cmocka_run_group_tests_name("panel-sequence", tests, NULL, NULL);
}
