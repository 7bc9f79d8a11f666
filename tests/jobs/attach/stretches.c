/* Words and symbols with the slow pins beside them, and what a report says of them. */
#include "support/bench.h"

#include "protocol/block.h"

#define EDP SMALL_MODE " pattern=noise lanes=1 link-rate=hbr"

struct seen {
    double rates_hz[4];
    size_t rate_count;
    uint16_t first_symbol;
};

static void answer(panelsim_source *source, panelsim_panel *panel, int64_t time_ps)
{
    for (panelsim_change change; panelsim_panel_next_change(panel, time_ps, &change, NULL) == 1;)
        assert_int_equal(
            panelsim_source_set_pin(source, change.time_ps, change.pin, change.level, NULL), 0);
}

static void pass_symbols(panelsim_source *source, panelsim_panel *panel,
                         const panelsim_stretch *stretch, struct seen *seen)
{
    uint16_t symbols[BLOCK_WORDS + 1];
    assert_int_equal(
        panelsim_source_pull_edp(source, PANELSIM_BYTES, symbols, COUNT_OF(symbols), NULL),
        stretch->words);
    assert_near((double)(stretch->end_ps - stretch->start_ps),
                (double)stretch->words * 1e12 / stretch->word_rate_hz, 1);
    assert_near(panelsim_source_figure(source, "word_rate_hz"), stretch->word_rate_hz, 0);
    if (seen->rate_count == 0)
        seen->first_symbol = symbols[stretch->words - 1];
    if (seen->rate_count == 0 || seen->rates_hz[seen->rate_count - 1] != stretch->word_rate_hz) {
        assert_true(seen->rate_count < COUNT_OF(seen->rates_hz));
        seen->rates_hz[seen->rate_count++] = stretch->word_rate_hz;
    }
    assert_int_equal(panelsim_panel_feed_edp(panel, stretch->start_ps, stretch->word_rate_hz,
                                             PANELSIM_BYTES, symbols, 1, stretch->words, NULL),
                     0);
}

static const panelsim_report *train(const char *settings, const char *source_only,
                                    struct seen *seen)
{
    panelsim_source *source = open_source("%s skip-training=no %s", settings, source_only);
    panelsim_panel *panel = open_panel("%s", settings);
    panelsim_error error = {""};
    int64_t now_ps = 0;
    for (const panelsim_stretch *stretch;
         panelsim_source_next_stretch(source, &stretch, &error) == 1;) {
        assert_int_equal(stretch->start_ps, now_ps);
        if (stretch->words > 0)
            pass_symbols(source, panel, stretch, seen);
        for (const panelsim_change *at = stretch->changes;
             at < stretch->changes + stretch->change_count; at++)
            set_pin(panel, at->time_ps, at->pin, at->level);
        answer(source, panel, now_ps = stretch->end_ps);
    }
    assert_string_equal(error.message, "");
    panelsim_source_free(source);
    return finish_panel(panel);
}

TEST(a_source_trains_a_panel_by_symbols_and_logs_aux)
{
    struct seen seen = {0};
    const panelsim_report *report = train(EDP, format("out=%s", scratch_path("source")), &seen);
    assert_clean(report);
    assert_int_equal(check_of(report, "training")->status, PANELSIM_PASS);
    assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
    assert_int_equal(seen.first_symbol, 0x4a); /* D10.2 */
    assert_near(seen.rates_hz[0], 270e6, 0);
    assert_contains(text_of(report, PANELSIM_TEXT), "symbols do not show the 8b/10b coder, the");
    assert_int_equal(check_of(report, "symbol_errors")->status, PANELSIM_SKIP);

    const char *log = read_whole(scratch_path("source/aux.log"), NULL);
    assert_contains(log, "write 00100 LINK_BW_SET = 0a");
    assert_contains(log, "-> ACK");
}

TEST(the_rate_is_known_as_training_falls_back)
{
    const char *sheet = scratch_text(
        "weak.ini", "[panel]\nformat = 1\nname = weak\n[link]\ntype = edp\nlanes = 1\nrates = rbr "
                    "hbr\nbpc = 8\n"
                    "[timing]\nh_active = 64\nv_active = 32\n[behaviour]\nfailing_rate = hbr\n");
    struct seen seen = {0};
    assert_failures(train(format("panel=%s " EDP, sheet), "", &seen), "");
    assert_int_equal(seen.rate_count, 2);
    assert_near(seen.rates_hz[0], 270e6, 0);
    assert_near(seen.rates_hz[1], 162e6, 0);
}

TEST(a_source_with_no_answer_fails_and_logs_its_tries)
{
    panelsim_source *source = open_source(EDP " skip-training=no out=%s", scratch_path("alone"));
    panelsim_source_set_pin(source, 0, PANELSIM_PIN_HPD, PANELSIM_HIGH, NULL);
    panelsim_error error;
    int result;
    for (const panelsim_stretch *stretch;
         (result = panelsim_source_next_stretch(source, &stretch, &error)) == 1;)
        assert_int_equal(stretch->words, 0);
    assert_int_equal(result, -1);
    assert_contains(error.message, "did not reply");
    assert_contains(read_whole(scratch_path("alone/aux.log"), NULL), "no reply");
    panelsim_source_free(source);
}

TEST(lvds_words_go_through_a_power_cycle)
{
    const char *settings =
        "panel=b141ew03 mode='0.5 64 72 88 160 32 34 36 40' power-cycle frames=1";
    panelsim_source *source = open_source("%s", settings);
    size_t starts = 0, power_ups = 0, before = 0;
    for (const panelsim_stretch *stretch; panelsim_source_next_stretch(source, &stretch, NULL) == 1;
         before = stretch->words) {
        uint64_t word = 0;
        assert_int_equal(panelsim_source_pull_lvds(source, &word, NULL, 1, NULL),
                         stretch->words > 0);
        assert_int_equal(word >> 40, stretch->words ? 0x63 : 0);
        assert_near(stretch->word_rate_hz, stretch->words ? 0.5e6 : 0, 0);
        starts += stretch->words && !before;
        for (size_t i = 0; i < stretch->change_count; i++)
            power_ups += stretch->changes[i].pin == PANELSIM_PIN_VDD &&
                         stretch->changes[i].level == PANELSIM_HIGH;
    }
    assert_int_equal(starts, 2);
    assert_int_equal(power_ups, 2);
    panelsim_source_free(source);
}

TEST(stretches_carry_the_faults_of_rate_but_not_of_edges)
{
    const panelsim_stretch *stretch;
    panelsim_error error;
    panelsim_source *source = open_source(SMALL_MODE " fault=clock-offset=1%%");
    double rate_hz = 0;
    while (panelsim_source_next_stretch(source, &stretch, NULL) == 1)
        rate_hz = stretch->words ? stretch->word_rate_hz : rate_hz;
    assert_near(rate_hz, 25.25e6, 1);
    panelsim_source_free(source);

    source = open_source(SMALL_MODE " fault=jitter");
    assert_int_equal(panelsim_source_next_stretch(source, &stretch, &error), -1);
    assert_contains(error.message, "jitter moves edges");
    panelsim_source_free(source);
}

TEST(words_pass_no_check_of_edges_or_of_the_serializer)
{
    const char *settings = "panel=b150pg01 " SMALL_MODE;
    panelsim_source *source = open_source("%s", settings);
    panelsim_panel *panel = open_panel("%s", settings);
    uint64_t words[1000];
    for (int64_t count;
         (count = panelsim_source_pull_lvds(source, words, NULL, COUNT_OF(words), NULL)) > 0;)
        assert_int_equal(panelsim_panel_feed_lvds(panel, PANELSIM_FOLLOW_ON, 25e6, words, NULL,
                                                  (size_t)count, NULL),
                         0);
    panelsim_source_free(source);
    const panelsim_report *report = finish_panel(panel);
    assert_contains(text_of(report, PANELSIM_TEXT),
                    "words do not show the serializer or the edges");
    assert_int_equal(check_of(report, "clock_pattern")->status, PANELSIM_SKIP);
    assert_null(strstr(ids_with(report, PANELSIM_PASS), "setup"));
}

TEST(an_unknown_coding_is_refused)
{
    panelsim_source *source = open_source(EDP);
    panelsim_panel *panel = open_panel(EDP);
    panelsim_error error;
    uint16_t symbol = 0;
    assert_int_equal(panelsim_source_pull_edp(source, (panelsim_coding)2, &symbol, 1, &error), -1);
    assert_contains(error.message, "unknown coding 2");
    assert_int_equal(
        panelsim_panel_feed_edp(panel, 0, 270e6, (panelsim_coding)7, &symbol, 1, 1, &error), -1);
    assert_contains(error.message, "unknown coding 7");
    panelsim_source_free(source);
    panelsim_panel_free(panel);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_source_trains_a_panel_by_symbols_and_logs_aux),
        cmocka_unit_test(the_rate_is_known_as_training_falls_back),
        cmocka_unit_test(a_source_with_no_answer_fails_and_logs_its_tries),
        cmocka_unit_test(lvds_words_go_through_a_power_cycle),
        cmocka_unit_test(stretches_carry_the_faults_of_rate_but_not_of_edges),
        cmocka_unit_test(words_pass_no_check_of_edges_or_of_the_serializer),
        cmocka_unit_test(an_unknown_coding_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
