#include "support/support.h"

#include "util/text/choice.h"
#include "video/link.h"

static const char *const names[] = {"h_total", "v_total", "pixel_clock"};

TEST(case_and_dashes_do_not_matter)
{
    assert_int_equal(choice_find("V-Total", names, 3), 1);
    assert_int_equal(choice_find("v_tota", names, 3), -1);
    assert_int_equal(choice_find("", names, 3), -1);
}

TEST(only_a_near_name_is_suggested)
{
    assert_string_equal(choice_nearest("v_totla", names, 3), "v_total");
    assert_string_equal(choice_nearest("PixelClk", names, 3), "pixel_clock");
    assert_null(choice_nearest("weight", names, 3));
    assert_null(choice_nearest(format("%0500d", 1), names, 3));
}

TEST(an_unknown_word_gets_the_list)
{
    panelsim_error error;
    assert_int_equal(choice_parse("key", "htotal", names, 3, &error), -1);
    assert_string_equal(error.message, "unknown key 'htotal' (did you mean 'h_total'?); choose "
                                       "from h_total, v_total, pixel_clock");
}

TEST(link_rates_go_by_name_or_number)
{
    static const struct {
        const char *text;
        unsigned mbps;
    } cases[] = {{"rbr", 1620},  {"HBR", 2700},      {"hbr2", 5400},        {"Hbr3", 8100},
                 {"2.16", 2160}, {"2.43Gbps", 2430}, {"3.24 Gbit/s", 3240}, {"4320 Mb/s", 4320},
                 {"2.70", 2700}, {"2.5", 0},         {"2.7 GHz", 0},        {"", 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        unsigned mbps = 0;
        assert_int_equal(link_parse_rate(cases[i].text, &mbps, NULL), cases[i].mbps ? 0 : -1);
        assert_int_equal(mbps, cases[i].mbps);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(case_and_dashes_do_not_matter),
        cmocka_unit_test(only_a_near_name_is_suggested),
        cmocka_unit_test(an_unknown_word_gets_the_list),
        cmocka_unit_test(link_rates_go_by_name_or_number),
    };
    return cmocka_run_group_tests_name("util-choice", tests, NULL, NULL);
}
