/* A driver that makes one mistake at a time, on an attached panel with two lanes, RBR and HBR. */
#include "support/bench.h"
#include "support/captures.h"
#include "support/causes.h"

#include "protocol/edp_symbol.h"
#include "util/arithmetic.h"

#define SET_RBR "80 01 00 01 06 02"
#define SET_HBR "80 01 00 01 0a 02"
#define STATUS "90 02 02 05"

enum signal { OFF, TPS1, TPS2, ZEROS, VIDEO };

static panelsim_panel *panel;
static panelsim_source *source;
static int64_t now_ps;
static struct aux_style style;
static enum signal sent;
static unsigned lanes, symbols_per_us, open_lanes;

static void start(const char *settings)
{
    panel = open_panel("panel=%s %s",
                       tiny_panel("type = edp\nlanes = 2\nrates = rbr hbr\nbpc = 8", ""), settings);
    now_ps = 10 * PS_PER_US;
    style = (struct aux_style){500000, 26, false};
    sent = OFF;
    lanes = 2;
    symbols_per_us = 162;
    open_lanes = 0;
}

static uint16_t pattern_symbol(size_t row, unsigned lane)
{
    static const uint16_t tps2[] = {0x17c, 0x18b, 0x283, 0x18b};
    size_t place = (row + 10 - 2 * (size_t)lane) % 10;
    return open_lanes >> lane & 1      ? 0
           : sent == ZEROS             ? 0x0b9 /* D0.0 */
           : sent == TPS2 && place < 4 ? tps2[place]
                                       : 0x2aa;
}

static void wait_us(int microseconds)
{
    for (; microseconds > 0; microseconds -= 10, now_ps += 10 * PS_PER_US) {
        uint16_t codes[4 * 2700];
        size_t rows = 10 * (size_t)symbols_per_us;
        for (size_t i = 0; i < rows * lanes; i++)
            codes[i] = pattern_symbol(i / lanes, i % lanes);
        if (sent == VIDEO)
            assert_int_equal(
                panelsim_source_pull_edp(source, PANELSIM_CODE_GROUPS, codes, rows, NULL), rows);
        if (sent != OFF)
            assert_ok(panelsim_panel_feed_edp(panel, now_ps, symbols_per_us * 1e6,
                                              PANELSIM_CODE_GROUPS, codes, lanes, rows, &error));
    }
}

/* The lanes go on while the request is made and answered. */
static void ask(const char *request)
{
    send_aux(panel, now_ps, style, request);
    wait_us(220);
    for (panelsim_change change; panelsim_panel_next_change(panel, now_ps, &change, NULL) == 1;)
        continue;
}

static void try_pattern(enum signal signal, const char *register_102, int reads)
{
    sent = signal;
    ask(format("80 01 02 00 %s", register_102));
    while (reads-- > 0)
        ask(STATUS);
}

static void train(const char *link)
{
    ask(link);
    try_pattern(TPS1, "21", 1);
    try_pattern(TPS2, "22", 1);
    ask("80 01 02 00 00");
}

/* Takes over from a source that has sent its own patterns, which last for 1 ms. */
static void send_video(int microseconds)
{
    static uint16_t skipped[2 * 160000];
    source = open_source("panel=%s link-rate=rbr framing=default frames=1000",
                         tiny_panel("type = edp\nlanes = 2\nrates = rbr\nbpc = 8", ""));
    assert_int_equal(panelsim_source_pull_edp(source, PANELSIM_CODE_GROUPS, skipped, 160000, NULL),
                     160000);
    sent = VIDEO;
    wait_us(microseconds);
    panelsim_source_free(source);
}

static const panelsim_report *finish(void)
{
    panelsim_error error;
    return keep_report(panelsim_panel_finish(panel, now_ps, &error), &error);
}

static const panelsim_report *expect_of(const panelsim_report *report, const char *id, bool certain,
                                        const char *words)
{
    if (strcmp(causes_of(report), id) != 0 || !strstr(cause_message(report, 0), words) ||
        panelsim_report_diagnosis(report, 0)->certain != certain)
        fail_msg("not %s with '%s':\n%s", id, words, text_of(report, PANELSIM_TEXT));
    return report;
}

static const panelsim_report *expect(const char *id, bool certain, const char *words)
{
    const panelsim_report *report = finish();
    panelsim_panel_free(panel);
    return expect_of(report, id, certain, words);
}

static const char *log_of(const char *folder)
{
    return read_whole(scratch_path(format("%s/aux.log", folder)), NULL);
}

TEST(a_rate_is_held_to_the_panel_and_to_the_lanes)
{
    start("");
    train("80 01 00 01 14 02");
    expect("training-rate", true, "sets 5.4 Gbit/s, and the panel has only RBR, HBR");
    start("");
    ask(SET_HBR);
    try_pattern(TPS1, "21", 2);
    assert_contains(
        check_of(expect("training-rate", true, "set to 2.7 Gbit/s, and the lanes run at 1.62"),
                 "frames")
            ->message,
        "set 2 lanes at HBR and got as far as clock recovery (TPS1); it last read the lane status "
        "00 00");
    start("");
    train("80 01 01 00 02");
    expect("training-rate", true, "no rate set");
}

TEST(a_lane_count_is_held_to_the_panel_and_to_the_lanes)
{
    start("");
    train("80 01 00 01 06 04");
    expect("training-lanes", true, "set to 4 lanes, and the panel has 2");
    start("");
    lanes = 1;
    train(SET_RBR);
    expect("training-lanes", true, "set to 2 lanes, and the source drives 1");
    start("");
    train("80 01 00 01 06 01");
    send_video(1000);
    expect("training-lanes", true, "set to 1 lane, and the source drives 2");
    start("");
    open_lanes = 2;
    train(SET_RBR);
    expect("open-pair", true, "lane 1");
}

TEST(an_adjust_request_must_be_followed)
{
    start("needed-swing=2");
    ask(SET_RBR);
    try_pattern(TPS1, "21", 1);
    ask("80 01 03 01 02 01");
    ask(STATUS);
    ask(STATUS);
    expect("training-swing", true, "swing level 2 on lane 1, and the source stays at level 1");
    start("needed-swing=1");
    train(SET_RBR);
    send_video(1000);
    assert_contains(
        check_of(expect("training-swing", true, "level 1 on lane 0"), "training")->message,
        "as far as equalisation (TPS2)");
}

TEST(the_lanes_must_carry_the_announced_pattern)
{
    start("");
    ask(SET_RBR);
    try_pattern(TPS2, "21", 1);
    try_pattern(TPS2, "22", 1);
    ask("80 01 02 00 00");
    send_video(1000);
    assert_failures(expect("training-pattern", true, "announces TPS1"), "training");
    for (enum signal signal = OFF; signal <= ZEROS; signal += signal == TPS1 ? 2 : 1) {
        start("");
        ask(SET_RBR);
        try_pattern(signal == OFF ? OFF : TPS1, "21", 2);
        try_pattern(signal, "22", 2);
        expect("training-pattern", true,
               signal == OFF    ? "are still"
               : signal == TPS1 ? "carry TPS1"
                                : "carry no training pattern");
    }
}

TEST(a_rate_that_fails_calls_for_a_lower_one)
{
    start("failing-rate=hbr");
    symbols_per_us = 270;
    ask(SET_HBR);
    try_pattern(TPS1, "21", 5);
    expect("training-rate", true, "fails at 2.7 Gbit/s in 5 status reads");
    assert_contains(cause_message(expect_causes("training-rate", "panel=b156hak01 failing-rate=hbr "
                                                                 "pixel-clock=148MHz"),
                                  0),
                    "at RBR");
}

TEST(aux_that_is_not_heard_is_named_and_logged)
{
    for (int64_t half_bit_ps = 400000; half_bit_ps <= 600000; half_bit_ps += 100000) {
        start(format("out=%s", scratch_path("inverted")));
        style = (struct aux_style){half_bit_ps, 16, true};
        ask("90 00 00 0f");
        ask(SET_RBR);
        assert_failures(expect("aux-polarity", true, "write 00100 LINK_BW_SET = 06 02"),
                        "aux frames");
        assert_contains(log_of("inverted"), "inverted, so not heard: 90 00 00 0f\n");
        assert_null(strstr(log_of("inverted"), "no message"));
    }

    start(format("hpd-delay=1ms out=%s", scratch_path("early")));
    ask("90 00 00 0f");
    wait_us(3000);
    expect("aux-before-hpd", true, "0.99");
    assert_contains(log_of("early"), "before HPD, so not heard: 90 00 00 0f\n");

    start("hpd-delay=200us");
    train(SET_RBR);
    send_video(1000);
    assert_failures(expect("aux-before-hpd", true, "LINK_BW_SET"), "training");

    start(format("out=%s", scratch_path("fast")));
    style.half_bit_ps = 125000;
    ask("90 00 00 0f");
    assert_contains(check_of(finish(), "frames")->message, "shortest level lasts 0.125 us");
    panelsim_panel_free(panel);
    assert_contains(log_of("fast"), "no message");
}

TEST(a_refused_request_must_be_repeated)
{
    start("defers=1");
    ask("90 00 00 0f");
    wait_us(2000);
    expect("aux-retry", true, "DPCD_REV, 16 bytes\" got DEFER");
    start("defers=1");
    train(SET_RBR);
    expect("aux-retry", true, "LINK_BW_SET = 06 02\" got DEFER");
    start("");
    ask("80 00 00 00 14");
    wait_us(2000);
    expect("aux-retry", false, "got NACK");
    assert_contains(cause_message(expect_causes("aux-retry", SMALL_MODE " lanes=2 defers=32"), 0),
                    "DEFER 32 times");
}

TEST(a_mistake_that_was_made_good_is_no_cause)
{
    for (int whole = 0; whole <= 1; whole++) {
        start("hpd-delay=200us");
        ask(SET_RBR);
        style.inverted = true;
        ask(SET_RBR);
        style.inverted = false;
        ask("80 00 00 00 14");
        ask("80 01 00 01 14 02");
        try_pattern(TPS2, "21", 5);
        ask("80 01 02 00 00");
        train(SET_RBR);
        if (whole) {
            send_video(1000);
            assert_failures(finish(), "");
            panelsim_panel_free(panel);
        } else {
            expect("cut-short", false, "nothing wrong so far");
        }
    }
}

TEST(a_run_is_cut_short_only_while_it_is_on_its_way)
{
    start("needed-swing=1");
    ask(SET_RBR);
    try_pattern(TPS1, "21", 1);
    expect("cut-short", false, "at 0.67 ms");

    start("");
    train(SET_RBR);
    send_video(100);
    expect("cut-short", false, "at 1.43 ms");

    start("");
    ask("90 00 00 0f");
    wait_us(5000);
    const panelsim_report *report = finish();
    panelsim_panel_free(panel);
    assert_string_equal(causes_of(report), "");
    assert_contains(check_of(report, "frames")->message, "got through 1 AUX request,");
}

static const panelsim_report *record_and_decode(void)
{
    finish();
    panelsim_panel_free(panel);
    return decode_with(scratch_path("failed.vcd"), "");
}

TEST(a_recording_shows_the_same_causes)
{
    const char *traced = format("trace=full trace-file=%s", scratch_path("failed.vcd"));
    start(format("needed-swing=1 %s", traced));
    train(SET_RBR);
    expect_of(record_and_decode(), "training-swing", true, "swing level 1 on lane 0");
    start(format("defers=1 %s", traced));
    train(SET_RBR);
    expect_of(record_and_decode(), "aux-retry", true, "LINK_BW_SET");
    start(format("hpd-delay=5ms %s", traced));
    train(SET_RBR);
    expect_of(record_and_decode(), "aux-before-hpd", true, "while HPD was low");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rate_is_held_to_the_panel_and_to_the_lanes),
        cmocka_unit_test(a_lane_count_is_held_to_the_panel_and_to_the_lanes),
        cmocka_unit_test(an_adjust_request_must_be_followed),
        cmocka_unit_test(the_lanes_must_carry_the_announced_pattern),
        cmocka_unit_test(a_rate_that_fails_calls_for_a_lower_one),
        cmocka_unit_test(aux_that_is_not_heard_is_named_and_logged),
        cmocka_unit_test(a_refused_request_must_be_repeated),
        cmocka_unit_test(a_mistake_that_was_made_good_is_no_cause),
        cmocka_unit_test(a_run_is_cut_short_only_while_it_is_on_its_way),
        cmocka_unit_test(a_recording_shows_the_same_causes),
    };
    return cmocka_run_group_tests_name("panel-diagnosis-bring-up", tests, NULL, NULL);
}
