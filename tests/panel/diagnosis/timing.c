/* Slips in the timing figures, and faults that come and go. */
#include "support/causes.h"

TEST(dual_channel_slips_are_named_with_the_right_figure)
{
    static const char *const cases[][3] = {
        {"clock-halved", "pixel-clock=54MHz", "set the pixel clock to 108 MHz"},
        {"clock-doubled", "pixel-clock=216MHz", "must be 54 MHz"},
        {"blanking-halved", "h-blank=144", "set it to 288 pixels"},
        {"blanking-doubled", "h-blank=576", "set it to 288 pixels"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(
            cause_message(expect_causes(cases[i][0], "panel=b150pg01 frames=1 %s", cases[i][1]), 0),
            cases[i][2]);
}

TEST(a_total_that_is_one_out_is_named_and_one_that_is_two_out_is_not)
{
    assert_contains(
        cause_message(expect_causes("off-by-one", "panel=b156hw03 frames=1 v-blank=7"), 0),
        "v_total is 1087 lines, one short of 1088");
    expect_causes("", "panel=b156hw03 frames=1 v-blank=6");
    expect_causes("", "panel=b150pg01 frames=1 mode=edid");
}

TEST(passing_faults_are_named)
{
    static const char *const lvds[] = {"short-line", "long-line", "drop-line", "de-glitch",
                                       "link-loss"};
    static const char *const edp[] = {"bit-errors", "msa-mismatch", "wrong-mvid",
                                      "bad-tu",     "missing-be",   "short-line",
                                      "long-line",  "drop-line",    "link-loss"};
    for (size_t i = 0; i < COUNT_OF(lvds); i++)
        expect_causes(lvds[i], "panel=b141ew03 fault=%s", lvds[i]);
    for (size_t i = 0; i < COUNT_OF(edp); i++)
        expect_causes(edp[i], "panel=b156hak01 fault=%s", edp[i]);
}

TEST(stripes_are_not_taken_for_de_when_a_capture_ends_soon_after_a_fault)
{
    static const char *const patterns[] = {"ramp", "bars"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        shell("simulate --mode '50 256 260 264 320 60 61 63 66' --pattern %s --frames 2 "
              "--fault short-line@1:30 --trace full --trace-file whole.vcd",
              patterns[i]);
        struct outcome cut =
            shell("head -n $(($(wc -l <whole.vcd) * 8 / 10)) whole.vcd | simulate decode - --json");
        const json_t *causes = json_object_get(parse_json(cut.out), "diagnoses");
        assert_int_equal(json_array_size(causes), 1);
        assert_string_equal(json_string_value(json_object_get(json_array_get(causes, 0), "id")),
                            "short-line");
    }
}

TEST(skew_is_named_by_the_margin_or_by_the_bits_that_it_moves)
{
    expect_causes("skew", "panel=b150pg01 frames=1 fault=skew=odd.d1:900ps");
    expect_causes("jitter", SMALL_MODE " pattern=noise fault=jitter");
    expect_causes("skew", SMALL_MODE " lanes=2 fault=skew");
    static const char *const pairs[] = {"d0", "d2"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_contains(
            cause_message(
                expect_causes("skew", SMALL_MODE " pattern=noise fault=skew=%s:5ns", pairs[i]), 0),
            format("pair %c", pairs[i][1]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dual_channel_slips_are_named_with_the_right_figure),
        cmocka_unit_test(a_total_that_is_one_out_is_named_and_one_that_is_two_out_is_not),
        cmocka_unit_test(passing_faults_are_named),
        cmocka_unit_test(stripes_are_not_taken_for_de_when_a_capture_ends_soon_after_a_fault),
        cmocka_unit_test(skew_is_named_by_the_margin_or_by_the_bits_that_it_moves),
    };
    return cmocka_run_group_tests_name("panel-diagnosis-timing", tests, NULL, NULL);
}
