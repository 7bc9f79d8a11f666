/* A backlight that is set over AUX: by the source in a power cycle, and by the test. */
#include "support/bench.h"

#include "util/arithmetic.h"

#define ALL_BY_AUX "700 = 03 85 26\n724 = 0b 0b 0b\n"

static const char *panel_with(const char *registers)
{
    return tiny_panel("type = edp\nbpc = 6",
                      format("[dpcd]\n000 = 12 06 01 41\n%s[backlight]\n"
                             "pwm_frequency = 200 / 200 / 2000 Hz\npwm_duty = 5 / - / 100 %%\n"
                             "[sequence]\nT1 = video_start -> backlight_on: 4 / - / - ms\n"
                             "T2 = pwm_start -> backlight_on: 2 / - / - ms\n"
                             "T3 = backlight_off -> pwm_stop: 2 / - / - ms\n"
                             "T4 = backlight_off -> video_end: 1 / - / - ms\n"
                             "[behaviour]\nhpd_delay = 1 ms\nblack_delay = 1 ms\n",
                             registers));
}

static const panelsim_report *cycle(const char *registers, const char *options)
{
    return run_with("panel=%s pixel-clock=20MHz power-cycle frames=1 dump=none out=%s %s",
                    panel_with(registers), scratch_path("out"), options);
}

/* Each of `writes` is a register's low byte and its data. A comma waits 0.3 ms, and a dot 5 ms. */
static const panelsim_report *play(const char *registers, const char *writes, int pin)
{
    panelsim_panel *panel = open_panel("panel=%s", panel_with(registers));
    int64_t time_ps = 2 * PS_PER_MS;
    for (int i = 0; pin >= 0 && i < 3; i++)
        set_pin(panel, i * PS_PER_US, pin, i % 2);
    for (size_t length; (length = strcspn(writes, ",.")) > 0; writes += length + 1) {
        send_aux(
            panel, time_ps, (struct aux_style){PS_PER_US / 2, 26, false},
            format("80 07 %.2s %02zx%.*s", writes, length / 3 - 1, (int)length - 2, writes + 2));
        time_ps += writes[length] == ',' ? 300 * PS_PER_US : 5 * PS_PER_MS;
    }
    set_pin(panel, time_ps, PANELSIM_PIN_SELF_TEST, PANELSIM_LOW);
    return finish_panel(panel);
}

static void assert_status(const panelsim_report *report, const char *id, panelsim_status status)
{
    assert_int_equal(check_of(report, id)->status, status);
}

TEST(the_source_uses_aux_where_the_panel_offers_it)
{
    const panelsim_report *report = cycle(ALL_BY_AUX, "");
    assert_clean(report);
    const char *const ids[] = {"backlight",   "pwm_duty",    "sequence.t1",
                               "sequence.t2", "sequence.t3", "sequence.t4"};
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        assert_status(report, ids[i], PANELSIM_PASS);
    /* The nearer divider, 66, would be under the panel's limit. */
    assert_near(check_of(report, "pwm_frequency")->measured, 202.82, 0.01);
    assert_contains(read_whole(scratch_path("out/aux.log"), NULL), " = 04 00");

    const char *const others[] = {"700 = 03 83 26\n724 = 0b 04 0c\n", "700 = 03 87 01\n",
                                  "700 = 03 83 02\n", "700 = 03 87 ff\n"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        report = cycle(others[i], "pwm-duty=20%");
        assert_clean(report);
        assert_near(check_of(report, "pwm_duty")->measured, 20, 0.2);
        assert_status(report, "sequence.t3", PANELSIM_PASS);
    }
}

TEST(the_options_of_the_pins_trip_the_same_checks)
{
    const char *const cases[][2] = {{"pwm-frequency=199Hz", "pwm_frequency"},
                                    {"pwm-frequency=2.1kHz", "pwm_frequency"},
                                    {"pwm-duty=4%", "pwm_duty"},
                                    {"delay=T1=3.9ms", "sequence.t1"},
                                    {"delay=T2=-1ms", "sequence.t2"},
                                    {"delay=T3=1.9ms", "sequence.t3"},
                                    {"delay=T4=0.5ms", "sequence.t4"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_failures(cycle(ALL_BY_AUX, cases[i][0]), cases[i][1]);
    assert_status(cycle(ALL_BY_AUX, "pwm-duty=0%"), "pwm_duty", PANELSIM_FAIL);
    assert_clean(cycle(ALL_BY_AUX, "pwm-duty=5% delay=T1=4.1ms"));
}

TEST(a_driver_s_writes_give_frequency_and_duty)
{
    const panelsim_report *report = play(ALL_BY_AUX, "24 0b,28 42,21 0a,22 00 ce,20 01.", -1);
    assert_near(check_of(report, "pwm_frequency")->measured, 199.75, 0.005);
    assert_near(check_of(report, "pwm_duty")->measured, 10.06, 0.005);

    /* From 0100 to 00ff a byte at a time, by way of 0000. */
    report = play(ALL_BY_AUX, "28 20,21 0a,22 01 00,20 01.22 00,23 ff.", -1);
    assert_status(report, "pwm_duty", PANELSIM_PASS);
    report = play(ALL_BY_AUX, "28 20,21 0a,22 01 00,20 01.22 00 10.22 01 00.", -1);
    assert_status(report, "pwm_duty", PANELSIM_FAIL);
}

TEST(what_the_panel_does_not_offer_is_flagged)
{
    const struct {
        const char *registers, *writes;
        int pin;
        panelsim_status status;
        const char *message;
    } cases[] = {
        {"700 = 03 83 26\n", "20 01.", -1, PANELSIM_FAIL, "turns the backlight on in 720"},
        {"700 = 03 85 01\n", "21 02.", -1, PANELSIM_FAIL, "a level by AUX in 721"},
        {"700 = 03 85 01\n", "22 80.", -1, PANELSIM_FAIL, "writes a level"},
        {"700 = 03 85 06\n", "21 0a.", -1, PANELSIM_FAIL, "a frequency by AUX"},
        {ALL_BY_AUX, "21 03.", -1, PANELSIM_FAIL, "the product"},
        {ALL_BY_AUX, "21 06.", -1, PANELSIM_FAIL, "the pin's frequency"},
        {ALL_BY_AUX, "21 0a,22 01 00,20 01.", -1, PANELSIM_FAIL, "no divider"},
        {"", "20 01.", -1, PANELSIM_WARN, "needs 701 and 702"},
        {ALL_BY_AUX, "21 02,22 80 00,20 01.", -1, PANELSIM_WARN, "11 bits reach only 2047"},
        {ALL_BY_AUX, "22 01 00,20 01.", -1, PANELSIM_WARN, "721 never chooses it"},
        {ALL_BY_AUX, "", PANELSIM_PIN_PWM, PANELSIM_WARN, "a level by AUX alone"},
        {ALL_BY_AUX, "", PANELSIM_PIN_BACKLIGHT, PANELSIM_WARN, "an enable by AUX alone"},
        {"700 = 03 87 01\n", "20 01.", PANELSIM_PIN_BACKLIGHT, PANELSIM_WARN, "never while"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const panelsim_report *report = play(cases[i].registers, cases[i].writes, cases[i].pin);
        assert_contains(check_of(report, "backlight")->message, cases[i].message);
        assert_status(report, "backlight", cases[i].status);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_source_uses_aux_where_the_panel_offers_it),
        cmocka_unit_test(the_options_of_the_pins_trip_the_same_checks),
        cmocka_unit_test(a_driver_s_writes_give_frequency_and_duty),
        cmocka_unit_test(what_the_panel_does_not_offer_is_flagged),
    };
    return cmocka_run_group_tests_name("panel-backlight", tests, NULL, NULL);
}
