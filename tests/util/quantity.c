#include "support/support.h"

#include "util/number.h"
#include "util/text/decimal.h"
#include "util/text/quantity.h"

static panelsim_error error;

static void assert_refused(int result, const char *message)
{
    assert_int_equal(result, -1);
    assert_contains(error.message, message);
}

TEST(numbers_take_the_whole_text)
{
    double value;
    assert_int_equal(parse_number(" -68.9 ", &value, &error), 0);
    assert_true(value == -68.9);
    assert_int_equal(parse_number("1.5E-3", &value, &error), 0);
    assert_true(value == 0.0015);
    assert_refused(parse_number("", &value, &error), "missing");
    assert_refused(parse_number("nan", &value, &error), "'nan' is not a number");
    assert_refused(parse_number("12x", &value, &error), "'12x' is not a number");
    assert_refused(parse_number("1e", &value, &error), "not a number");
    assert_refused(parse_number("1e99999999999", &value, &error), "out of range");
    assert_refused(parse_number("68,9", &value, &error), "comma in '68,9' is ambiguous");
}

TEST(integers_are_exact_and_in_range)
{
    int64_t value;
    assert_int_equal(parse_integer("9223372036854775807", 0, INT64_MAX, &value, &error), 0);
    assert_true(value == INT64_MAX);
    assert_int_equal(parse_integer("-010", -10, 10, &value, &error), 0);
    assert_true(value == -10);
    assert_refused(parse_integer("9223372036854775808", INT64_MIN, INT64_MAX, &value, &error),
                   "whole");
    assert_refused(parse_integer("18446744073709551617", 0, 9, &value, &error), "whole");
    assert_refused(parse_integer("11", 1, 10, &value, &error), "from 1 to 10");
    assert_refused(parse_integer("1.000", 0, 9999, &value, &error), "whole");
}

TEST(booleans)
{
    bool value = false;
    assert_int_equal(parse_boolean("Yes", &value, &error), 0);
    assert_true(value);
    assert_int_equal(parse_boolean("OFF", &value, &error), 0);
    assert_false(value);
    assert_refused(parse_boolean("maybe", &value, &error), "neither yes nor no");
}

TEST(a_frequency_is_the_same_in_every_unit)
{
    static const char *const forms[] = {"68.9MHz", "68900 khz", "0.0689 GHz", "68900000Hz", "68.9"};
    double hz;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_int_equal(parse_frequency(forms[i], 1e6, &hz, &error), 0);
        assert_true(hz == 68900000);
    }
    assert_refused(parse_frequency("141 ms", 1, &hz, &error), "not a frequency");
    assert_refused(parse_frequency("-1Hz", 1, &hz, &error), "negative");
}

TEST(durations_are_exact)
{
    static const struct {
        const char *text;
        int64_t bare_ps, ps;
    } cases[] = {
        {"150ms", 0, 150000000000},
        {"-1.5 us", 0, -1500000},
        {"2 µs", 7, 2000000},
        {"0.5", 1000, 500},
        {"0", 0, 0},
        {"100000.000000000001s", 0, 100000000000000001},
    };
    int64_t ps;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(parse_duration(cases[i].text, cases[i].bare_ps, &ps, &error), 0);
        assert_true(ps == cases[i].ps);
    }
    assert_refused(parse_duration("150", 0, &ps, &error), "needs a unit");
    assert_refused(parse_duration("150 Hz", 1, &ps, &error), "needs a unit");
    assert_refused(parse_duration("0.5ps", 0, &ps, &error), "whole number of picoseconds");
    assert_refused(parse_duration("1e7 s", 0, &ps, &error), "limit of 106 days");
}

TEST(numbers_print_short)
{
    assert_string_equal(NUMBER(57.786, 6), "57.786");
    assert_string_equal(NUMBER(-1072, 6), "-1072");
    assert_string_equal(NUMBER(1.41e14, 6), "141000000000000");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_take_the_whole_text),
        cmocka_unit_test(integers_are_exact_and_in_range),
        cmocka_unit_test(booleans),
        cmocka_unit_test(a_frequency_is_the_same_in_every_unit),
        cmocka_unit_test(durations_are_exact),
        cmocka_unit_test(numbers_print_short),
    };
    return cmocka_run_group_tests_name("util-quantity", tests, NULL, NULL);
}
