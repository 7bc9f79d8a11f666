#include "support/edid_samples.h"

#define ODD_MODE "--mode '33.333333 64 66 70 70 32 32 35 41 -hsync +vsync'"

static const char *printed(const char *arguments)
{
    struct outcome outcome = shell("simulate %s", arguments);
    if (outcome.status)
        fail_msg("%s: %s", arguments, outcome.err);
    return outcome.out;
}

TEST(a_mode_is_printed_and_nothing_is_simulated)
{
    assert_string_equal(
        printed(ODD_MODE " --as modeline"),
        "Modeline \"64x32_11614.4\" 33.333333 64 66 70 70 32 32 35 41 -hsync +vsync\n");
    assert_string_equal(
        printed("edid b156hak01 --as modeline"),
        "Modeline \"1920x1080_60.06\" 141 1920 2028 2076 2100 1080 1090 1100 1118 -hsync -vsync\n");
    assert_false(file_exists(scratch_path("out")));
}

TEST(warnings_go_to_standard_error)
{
    struct outcome outcome = shell("simulate edid b150pg01 --as modeline");
    assert_contains(outcome.err, "note: the EDID's checksum");
    assert_null(strstr(outcome.out, "checksum"));
}

TEST(exports_read_back_to_the_same_mode)
{
    static const char *const runs[] = {
        ODD_MODE,
        ODD_MODE " --channels 2",
        ODD_MODE " --link-rate 2.43",
        "--panel b141ew03",
        "--panel b150pg01 --mode edid",
        "--panel b156hak01 --mode edid:2",
        "--panel b156hw03 --h-blank 100",
        "--panel bt156gw01",
        "edid sample.bin --mode edid:3",
    };
    struct sample sample = sample_extended();
    sample_file("sample.bin", &sample);
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        const char *modeline = printed(format("%s --as modeline", runs[i]));
        assert_string_equal(printed(format("--mode '%s' --as modeline", modeline)), modeline);
        scratch_text("node.dts", printed(format("%s --as dts", runs[i])));
        assert_string_equal(printed("--mode node.dts --as modeline"), modeline);
        scratch_text("panel.ini", printed(format("%s --as panel", runs[i])));
        assert_string_equal(printed("--panel panel.ini --as modeline"), modeline);
    }
}

TEST(an_output_is_chosen_for_a_panel_and_for_a_mode)
{
    struct sample own = sample_base(), monitor = own;
    monitor.bytes[56] = 80;
    sample_seal(&monitor);
    scratch_text("two.txt", format("DP-2 connected\n%s\neDP-1 connected\n%s\n",
                                   sample_hex(&monitor), sample_hex(&own)));
    static const char *const uses[] = {"edid", "--panel", "--mode"};
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        assert_contains(printed(format("%s two.txt --as modeline", uses[i])), "64x32");
        assert_contains(printed(format("%s two.txt --edid-output DP-2 --as modeline", uses[i])),
                        "80x32");
    }
}

TEST(a_panel_file_keeps_the_tables_limits)
{
    scratch_text("kept.ini", printed("--panel b156hak01 --as panel"));
    const char *again = printed("--panel kept.ini --as panel");
    assert_contains(again, "pixel_clock = - / 141 / <149.1 MHz\n");
    assert_contains(again, "h_total     = 2000 / 2104 / 2320 pixels\n");
}

TEST(the_device_tree_compiles)
{
    need_program("dtc");
    scratch_text("tree.dts",
                 format("/dts-v1/;\n/ { panel {\n%s}; };\n", printed(ODD_MODE " --as dts")));
    struct outcome outcome = shell("dtc -O dts tree.dts");
    assert_string_equal(outcome.err, "");
    assert_contains(outcome.out, "clock-frequency = <0x1fca055>;");
    assert_contains(outcome.out, "vback-porch = <0x06>;");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mode_is_printed_and_nothing_is_simulated),
        cmocka_unit_test(warnings_go_to_standard_error),
        cmocka_unit_test(exports_read_back_to_the_same_mode),
        cmocka_unit_test(an_output_is_chosen_for_a_panel_and_for_a_mode),
        cmocka_unit_test(a_panel_file_keeps_the_tables_limits),
        cmocka_unit_test(the_device_tree_compiles),
    };
    return cmocka_run_group_tests_name("datasheet-edid-export", tests, NULL, NULL);
}
