#include "datasheet/modefile/sample.h"

#define NUMBERS "71.00 1280 1328 1360 1440 800 803 809 823"
#define VGA "Modeline \"vga\" 25.175 640 656 752 800 480 490 492 525\n"
#define BLOCK(clock, marks)                                                                        \
    "  1280x800 (0x48) " clock "MHz +HSync -VSync" marks "\n"                                      \
    "        h: width  1280 start 1328 end 1360 total 1440 skew    0 clock  49.31KHz\n"            \
    "        v: height  800 start  803 end  809 total  823           clock  59.91Hz\n"

TEST(every_form_gives_the_same_mode)
{
    static const char *const forms[] = {
        NUMBERS " +hsync",
        "\033[01;31m\033[KModeline\033[m \"w\" " NUMBERS " \uff0bhsync",
        "\xef\xbb\xbf" NUMBERS "\r\n  +HSync -VSync\r\n",
        "$ cvt -r 1280 800\n# 1280x800 59.91 Hz (CVT 1.02MA-R) hsync: 49.31 kHz; pclk: 71.00 MHz\n"
        "Modeline \"1280x800R\"   " NUMBERS " +hsync -vsync\n",
        "Section \"Monitor\"\n#" VGA "\tModeLine \"a b\" " NUMBERS
        " \"+HSync\" # mine\nEndSection\n",
        VGA "Modeline \"w\" " NUMBERS " +hsync\nOption \"PreferredMode\" \"w\"\n",
        "Mode \"w\"\n DotClock 71\n HTimings 1280 1328 1360 1440\n VTimings 800 803 809 823\n"
        " Flags \"+HSync\" \"-VSync\"\nEndMode\n",
        "[ 9.1] (II) modeset(0): Printing DDC gathered Modelines:\n" VGA
        "[ 9.1] (II) modeset(0): Modeline \"1280x800\"x59.9   " NUMBERS
        " +hsync -vsync (49.3 kHz eP)\n",
        "xrandr --newmode \"w\" " NUMBERS " +hsync && xrandr --addmode LVDS-1 w\n",
        "xrandr --newmode 1280x800_60.00 71.00 \\\n 1280 1328 1360 1440 \\\n 800 803 809 823 "
        "+hsync;\n",
        "[drm] Modeline \"1280x800\": 60 71000 1280 1328 1360 1440 800 803 809 823 0x48 0x9\n",
        "HDMI-1 connected\n" BLOCK("90.000", " *current") "eDP-1 connected primary\n" BLOCK(
            "60.000", " +preferred") BLOCK("71.000", " *current"),
        "\tCTM: 0 1 0 0 0 0 0 0 1\n1280x800 (0x4c) 71.0MHz +HSync\n"
        "h: width 1280 start 1328 end 1360 total 1440 skew 0 clock\n 49.31KHz\n"
        "v: height 800 start 803 end 809 total 823 clock\n 59.91Hz\n",
        BLOCK("60.000", "") BLOCK("71.000", " +preferred"),
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_string_equal(mode_of(forms[i]), WXGA);
}

TEST(one_of_several_is_noted_or_chosen)
{
    static const char text[] = "Modeline \"w\" " NUMBERS " +hsync\n" VGA;
    assert_string_equal(mode_of(text), WXGA);
    assert_contains(planned_notes(), "my mode:1: mode 1 of 2 is taken, as the first");
    assert_string_equal(numbered_mode_of(text, 2), "25175000 Hz, 640 16 96 48 -, 480 10 2 33 -");
    assert_contains(numbered_mode_of(text, 3), "there is no mode 3: the file holds 2");
}

TEST(errors_name_line_and_cause)
{
    static const char *const cases[][2] = {
        {"\n\nModeline \"i\" " NUMBERS " interlace\n", "my mode:3: modeline: Interlace is not"},
        {BLOCK("71.000", " DoubleScan"), "my mode:1: modeline: DoubleScan is not"},
        {"Modeline \"w\" 71 1280 1328\n", "my mode:1: modeline: expected 9 numbers but found 3"},
        {"eDP-1 connected 1280x800+0+0\n   1280x800  59.91*+\n", "'xrandr --verbose'"},
        {" \n", "my mode: is empty"},
        {"hello\n", "my mode: no mode found"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(mode_of(cases[i][0]), cases[i][1]);
    assert_contains(plan_text("mode", "no such/file", ""), "no such/file: No such file");
}

TEST(a_panel_file_gives_its_typical_mode)
{
    assert_contains(mode_of(builtin_panel_text("b141ew03", NULL)), "68900000 Hz, 1280 ");
}

TEST(an_edid_gives_its_timing)
{
    struct datasheet sheet;
    assert_int_equal(datasheet_open("b156hak01", &sheet, NULL, NULL), 0);
    assert_contains(plan_text("mode", scratch_bytes("edid", sheet.edid, sheet.edid_size), ""),
                    "141000000 Hz, 1920 108 48 ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_mode),
        cmocka_unit_test(one_of_several_is_noted_or_chosen),
        cmocka_unit_test(errors_name_line_and_cause),
        cmocka_unit_test(a_panel_file_gives_its_typical_mode),
        cmocka_unit_test(an_edid_gives_its_timing),
    };
    return cmocka_run_group_tests_name("datasheet-modefile-x11", tests, NULL, NULL);
}
