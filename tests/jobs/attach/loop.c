/* The source on its own into the panel on its own, in each way that the API offers. */
#include "support/bench.h"

#include <pthread.h>
#include <zlib.h>

#include "util/arithmetic.h"

#define LVDS SMALL_MODE " pattern=noise channels=2 mapping=vesa-30"
#define EDP SMALL_MODE " pattern=noise lanes=4 link-rate=hbr3 assr framing=enhanced"

static void assert_same_frames(const panelsim_report *report, const char *settings)
{
    const panelsim_report *run = run_with("%s", settings);
    assert_clean(report);
    assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
    assert_int_equal(frame_count(report), 3);
    for (size_t i = 0; i < 3; i++)
        assert_int_equal(panelsim_report_frame(report, i)->crc32,
                         panelsim_report_frame(run, i)->crc32);
    assert_near(panelsim_report_measured(report, "pixel_clock_hz"), 25e6, 100);
}

/* Uses no assertion, so that threads can call it. */
static void *pass_pins(void *ends)
{
    void **pair = ends;
    panelsim_change change;
    while (panelsim_source_next_change(pair[0], &change, NULL) == 1)
        panelsim_panel_set_pin(pair[1], change.time_ps, change.pin, change.level, NULL);
    panelsim_source_free(pair[0]);
    return NULL;
}

TEST(pins_carry_the_frames_on_several_threads_at_once)
{
    const char *const settings[] = {LVDS, EDP, SMALL_MODE " pattern=card lanes=1",
                                    SMALL_MODE " pattern=bars bpc=6"};
    void *pairs[COUNT_OF(settings)][2];
    pthread_t threads[COUNT_OF(settings)];
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        pairs[i][0] = open_source("%s", settings[i]);
        pairs[i][1] = open_panel("%s", settings[i]);
        assert_int_equal(pthread_create(&threads[i], NULL, pass_pins, pairs[i]), 0);
    }
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        pthread_join(threads[i], NULL);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        assert_same_frames(finish_panel(pairs[i][1]), settings[i]);
}

TEST(serial_edp_bears_jitter_and_a_coarse_timescale)
{
    const char *settings = SMALL_MODE " pattern=noise lanes=1 link-rate=rbr";
    panelsim_source *source = open_source("%s", settings);
    panelsim_panel *panel = open_panel("%s", settings);
    panelsim_change change;
    uint64_t seed = 1;
    while (panelsim_source_next_change(source, &change, NULL) == 1)
        set_pin(panel, (change.time_ps + (int64_t)(random_next(&seed) % 200)) / 100 * 100,
                change.pin, change.level);
    panelsim_source_free(source);
    const panelsim_report *report = finish_panel(panel);
    assert_same_frames(report, settings);
    assert_in_range(panelsim_report_measured(report, "setup_ps"), 100, 200);
}

TEST(lvds_words_carry_the_frames_in_any_portions)
{
    panelsim_source *source = open_source(LVDS);
    panelsim_panel *panel = open_panel(LVDS);
    assert_near(panelsim_source_figure(source, "word_rate_hz"), 12.5e6, 0);
    uint64_t odd[37], even[37];
    int64_t count, sent = 0;
    while ((count = panelsim_source_pull_lvds(source, odd, even, 1 + (size_t)sent % 37, NULL)) >
           0) {
        assert_int_equal(odd[0] & UINT64_C(0xffffff) << 40, PANELSIM_LVDS_CLOCK);
        assert_ok(panelsim_panel_feed_lvds(panel, sent * 80000, 12.5e6, odd, even, (size_t)count,
                                           &error));
        sent += count;
    }
    static uint8_t rgb[64 * 32 * 3];
    panelsim_source_picture(source, 2, rgb);
    panelsim_source_free(source);
    const panelsim_report *report = finish_panel(panel);
    assert_same_frames(report, LVDS);
    assert_int_equal(panelsim_report_frame(report, 2)->crc32, crc32(0, rgb, sizeof rgb));
}

TEST(a_few_fast_lines_fail_though_the_frame_is_in_range)
{
    panelsim_source *source = open_source("panel=b141ew03 frames=1");
    panelsim_panel *panel = open_panel("panel=b141ew03");
    uint64_t words[3000];
    int64_t count;
    for (int i = 0; (count = panelsim_source_pull_lvds(source, words, NULL, 3000, NULL)) > 0; i++)
        assert_ok(panelsim_panel_feed_lvds(panel, PANELSIM_FOLLOW_ON, i == 100 ? 81e6 : 70e6, words,
                                           NULL, (size_t)count, &error));
    panelsim_source_free(source);
    const panelsim_report *report = finish_panel(panel);
    assert_failures(report, "pixel_clock");
    assert_near(check_of(report, "pixel_clock")->measured, 81, 0.001);
}

TEST(edp_symbols_carry_the_frames_in_both_codings)
{
    for (panelsim_coding coding = PANELSIM_CODE_GROUPS; coding <= PANELSIM_BYTES; coding++) {
        panelsim_source *source = open_source(EDP);
        panelsim_panel *panel = open_panel(EDP);
        uint16_t symbols[4 * 1001];
        for (int64_t rows;
             (rows = panelsim_source_pull_edp(source, coding, symbols, 1001, NULL)) > 0;)
            assert_ok(panelsim_panel_feed_edp(panel, PANELSIM_FOLLOW_ON, 810e6, coding, symbols, 4,
                                              (size_t)rows, &error));
        panelsim_source_free(source);
        assert_same_frames(finish_panel(panel), EDP);
    }
}

static void note_frame(const panelsim_frame *frame, void *log)
{
    assert_int_equal(frame->crc32, crc32(0, frame->rgb, frame->width * frame->height * 3));
    string_append(log, 200, "frame %u; ", frame->index);
}

static void note_finding(const panelsim_check *check, void *log)
{
    string_append(log, 200, "%s %g; ", check->id, check->measured);
}

TEST(callbacks_tell_of_frames_and_once_of_each_finding)
{
    char log[200] = "";
    panelsim_error error;
    panelsim_settings *settings = make_settings("panel=b141ew03 h-blank=21 frames=2");
    panelsim_settings_on_frame(settings, note_frame, log);
    panelsim_settings_on_finding(settings, note_finding, log);
    keep_report(panelsim_run(settings, &error), &error);
    assert_string_equal(log, "h_total 1301; h_blank 21; frame 0; frame 1; ");
}

TEST(misuse_is_an_error_with_its_cause)
{
    panelsim_error error;
    panelsim_panel *panel = open_panel("panel=b141ew03");
    const uint64_t word = 0;
    set_pin(panel, 100, PANELSIM_PIN_ODD_CLK, 1);
    assert_int_equal(panelsim_panel_set_pin(panel, 99, PANELSIM_PIN_ODD_CLK, 0, &error), -1);
    assert_contains(error.message, "time goes back");
    assert_int_equal(panelsim_panel_set_pin(panel, 100, 99, 0, &error), -1);
    assert_int_equal(panelsim_panel_feed_lvds(panel, 200, 70e6, &word, NULL, 1, &error), -1);
    assert_contains(error.message, "not by both");
    assert_int_equal(panelsim_panel_feed_edp(panel, 200, 162e6, PANELSIM_BYTES, NULL, 1, 0, &error),
                     -1);
    assert_contains(error.message, "does not take eDP");
    panelsim_report_free(panelsim_panel_finish(panel, 200, &error));
    assert_null(panelsim_panel_finish(panel, 300, &error));
    panelsim_panel_free(panel);

    panel = open_panel("panel=b141ew03");
    assert_int_equal(panelsim_panel_feed_lvds(panel, 0, 0, &word, NULL, 1, &error), -1);
    assert_contains(error.message, "0 Hz");
    panelsim_panel_free(panel);
    assert_null(panelsim_source_new(make_settings("panel=b156hak01 lanes=1"), &error));
    assert_contains(error.message, "117.5 %");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pins_carry_the_frames_on_several_threads_at_once),
        cmocka_unit_test(serial_edp_bears_jitter_and_a_coarse_timescale),
        cmocka_unit_test(lvds_words_carry_the_frames_in_any_portions),
        cmocka_unit_test(a_few_fast_lines_fail_though_the_frame_is_in_range),
        cmocka_unit_test(edp_symbols_carry_the_frames_in_both_codings),
        cmocka_unit_test(callbacks_tell_of_frames_and_once_of_each_finding),
        cmocka_unit_test(misuse_is_an_error_with_its_cause),
    };
    return cmocka_run_group_tests_name("jobs-attach-loop", tests, NULL, NULL);
}
