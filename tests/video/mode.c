#include "support/support.h"

#include "video/mode.h"

#define TIMING "1920 1968 2000 2104 1080 1083 1089 1116"

static const char *axis_text(struct axis axis)
{
    return format("%u %u %u %u %c", axis.active, axis.front, axis.sync, axis.back,
                  axis.sync_positive ? '+' : '-');
}

static const char *with_blank(uint32_t blank, uint32_t step)
{
    struct axis axis = {100, 10, 20, 30, false};
    axis_set_blank(&axis, blank, step);
    return axis_text(axis);
}

TEST(the_back_porch_gives_first)
{
    assert_string_equal(with_blank(70, 1), "100 10 20 40 -");
    assert_string_equal(with_blank(40, 1), "100 10 20 10 -");
    assert_string_equal(with_blank(26, 2), "100 4 20 2 -");
    assert_string_equal(with_blank(8, 2), "100 2 4 2 -");
    assert_string_equal(with_blank(2, 2), "100 0 2 0 -");
    assert_string_equal(with_blank(0, 1), "100 0 0 0 -");
}

static const char *verdict(uint64_t hz, uint32_t active, uint32_t back)
{
    panelsim_error error;
    struct mode mode = {hz, {.active = 1}, {.active = active, .back = back}};
    return mode_validate(&mode, &error) < 0 ? format("%s", error.message) : "valid";
}

TEST(limits_are_inclusive_and_named)
{
    assert_string_equal(verdict(1000, 1, 0), "valid");
    assert_string_equal(verdict(10000000000, 8192, 57343), "valid");
    assert_contains(verdict(999, 1, 0), "1 kHz to 10 GHz");
    assert_contains(verdict(10000000001, 1, 0), "1 kHz to 10 GHz");
    assert_contains(verdict(1000, 0, 0), "1 to 8192");
    assert_contains(verdict(1000, 8193, 0), "1 to 8192");
    assert_contains(verdict(1000, 8192, 57344), "limit of 65535");
    assert_contains(verdict(1000, 2, UINT32_MAX), "limit of 65535");
}

TEST(modelines_in_every_form)
{
    static const char *const forms[] = {
        "141 " TIMING " +hsync",
        "Modeline \"full HD\" 141.00 " TIMING " +HSync -VSync",
        "MODELINE 1920x1080_60.00\t141.0 " TIMING " -VSYNC +HSYNC",
        "native 141MHz " TIMING " +hsync",
        "'1080' 141 " TIMING " +hsync",
        "# 1920x1080 60.05 Hz\nModeline \"a\" 141 " TIMING " +hsync\n",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct mode mode;
        assert_int_equal(modeline_parse(forms[i], &mode, NULL), 0);
        assert_int_equal(mode.pixel_clock_hz, 141000000);
        assert_string_equal(axis_text(mode.h), "1920 48 32 104 +");
        assert_string_equal(axis_text(mode.v), "1080 3 6 27 -");
        assert_near(mode_frame_rate_hz(&mode), 60.049, 0.0005);
    }
}

TEST(bad_modelines_get_the_cause)
{
    static const char *const cases[][2] = {
        {"141 " TIMING " interlace", "Interlace is not supported"},
        {"141 " TIMING " +hsync DOUBLESCAN", "DoubleScan is not supported"},
        {"141 " TIMING " +hsync -hsync", "both +hsync and -hsync"},
        {"141 " TIMING " +vsnyc", "did you mean '+vsync'"},
        {"141 " TIMING " 5", "found 10"},
        {"1920x1080 " TIMING, "found 8"},
        {"", "found 0"},
        {"\"open 141 " TIMING, "closing quote"},
        {"141,5 " TIMING, "ambiguous"},
        {"141000 " TIMING, "10 GHz"},
        {"Modeline 141 " TIMING "\nModeline 141 " TIMING, "more text than one mode"},
        {"141 1920 48 32 104 1080 3 6 27", "sync start (48) is less than the active size (1920)"},
        {"141 8193 8194 8195 8196 1 2 3 4", "from 1 to 8192"},
        {"141 1 2 3 4 1 2 3 65536", "from 1 to 65535"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct mode mode;
        panelsim_error error;
        assert_int_equal(modeline_parse(cases[i][0], &mode, &error), -1);
        assert_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_back_porch_gives_first),
        cmocka_unit_test(limits_are_inclusive_and_named),
        cmocka_unit_test(modelines_in_every_form),
        cmocka_unit_test(bad_modelines_get_the_cause),
    };
    return cmocka_run_group_tests_name("video-mode", tests, NULL, NULL);
}
