#include "datasheet/sample.h"

#define EDP PANEL TIMING "[link]\ntype = eDP\nlanes = 4\nbpc = 8\n"

static const char *row_text(enum figure figure)
{
    const struct limit *limit = &sheet.limits[figure];
    return format("%s%g %g %s%g", limit->min_excluded ? ">" : "", limit->min, limit->typ,
                  limit->max_excluded ? "<" : "", limit->max);
}

static void assert_refused(const char *text, const char *message)
{
    if (datasheet_parse(text, "my.ini", &sheet, NULL, &error) == 0)
        fail_msg("accepted:\n%s", text);
    assert_contains(error.message, message);
}

TEST(rows_in_every_form)
{
    static const struct {
        enum figure figure;
        const char *row, *expected;
    } cases[] = {
        {FIGURE_H_TOTAL, "990 / 1072 / -", "990 1072 nan"},
        {FIGURE_H_TOTAL, "990/1072/", "990 1072 nan"},
        {FIGURE_H_TOTAL, "990 | 1072 | -- | Tclk", "990 1072 nan"},
        {FIGURE_H_TOTAL, "990\t1072\t1200 ; a comment", "990 1072 1200"},
        {FIGURE_H_TOTAL, "990\t\t1072\t\t1200", "990 1072 1200"},
        {FIGURE_H_TOTAL, "990\t\t1200", "990 nan 1200"},
        {FIGURE_H_TOTAL, "-  1072 - clocks # a comment", "nan 1072 nan"},
        {FIGURE_H_TOTAL, "/ 1072 /", "nan 1072 nan"},
        {FIGURE_H_TOTAL, "\"1981 / 2144 / - PIXELS\"", "990.5 1072 nan"},
        {FIGURE_H_TOTAL, "-", "nan nan nan"},
        {FIGURE_H_SYNC_BACK, "below 515", "nan nan <515"},
        {FIGURE_V_BLANK, "≥ 8 lines", "8 nan nan"},
        {FIGURE_PIXEL_CLOCK, ">50 / 68.9 / <=80", ">50 68.9 80"},
        {FIGURE_PIXEL_CLOCK, "50000 68900 <80000 kHz", "50 68.9 <80"},
        {FIGURE_PIXEL_CLOCK, "50MHz / 68900 kHz / 0.08GHz", "50 68.9 80"},
        {FIGURE_FRAME_RATE, "- / 0.06 / - kHz", "nan 60 nan"},
        {FIGURE_SETUP, "0.5 ns", "500 nan nan"},
        {FIGURE_FRAME_RATE, "60 ± 3 Hz", "57 60 63"},
        {FIGURE_FRAME_RATE, "60+/-0.5", "59.5 60 60.5"},
        {FIGURE_FRAME_RATE, "- / 60Hz±5% / -", "57 60 63"},
        {FIGURE_FRAME_RATE, "(0.06 +- 0.003) kHz", "57 60 63"},
        {FIGURE_PIXEL_CLOCK, "65 MHz ± 500 kHz", "64.5 65 65.5"},
        {FIGURE_PIXEL_CLOCK, "65 ± 100 ppm", "64.9935 65 65.0065"},
        {FIGURE_PIXEL_CLOCK, ">12.5 / 16 / 20 ns", "50 62.5 <80"},
        {FIGURE_H_TOTAL, "1072 ± 1.5 %", "1056 1072 1088"},
        {FIGURE_H_TOTAL, "(990) / (1072) / (-) (clocks)", "990 1072 nan"},
        {FIGURE_H_TOTAL, "（990）\t1072\t[1200]", "990 1072 1200"},
        {FIGURE_LINE_PERIOD, "0.02 ± 0.001 ms", "19 20 21"},
        {FIGURE_RSKM, "±0.4 ns", "-400 nan 400"},
        {FIGURE_RSKM, "400 / 490 / -", "-400 nan 400"},
        {FIGURE_RSKM, "- / - / ±400", "-400 nan 400"},
        {FIGURE_SPREAD_SPECTRUM, "-3 / - / +3 %", "nan nan 30000"},
        {FIGURE_SPREAD_SPECTRUM, "-2 / - / 0", "nan nan 10000"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load(format(SAMPLE "%s = %s\n", figure_id(cases[i].figure), cases[i].row));
        assert_string_equal(row_text(cases[i].figure), cases[i].expected);
        assert_int_equal(notes.count, 0);
    }
}

TEST(a_converted_figure_is_not_rounded)
{
    load(SAMPLE "pixel_clock = - / - / 149100 kHz");
    assert_true(sheet.limits[FIGURE_PIXEL_CLOCK].max == 149.1);
}

TEST(doubtful_lines_are_refused_with_their_number)
{
    static const char *const cases[][2] = {
        {"h_total = 990 / 1,072 / -", "ambiguous"},
        {"pixel_clock = - / 68,9 / -", "ambiguous"},
        {"h_total = 990 / 1.072 / -", "whole number"},
        {"h_total = 990 / 2.000 / -", "whole number"},
        {"h_total = 990 / 1 172 / -", "two figures"},
        {"h_total = 990 1 072", "leading zero"},
        {"h_total = 990 / 1072", "two figures are ambiguous"},
        {"h_total = 990 1072", "two figures are ambiguous"},
        {"h_total = 1072", "one figure is ambiguous"},
        {"h_total = 990-1072-1200", "min / typ / max"},
        {"h_total = 1 / 2 / 3 / 4", "min / typ / max"},
        {"h_total = 990;1072;1200", "at ';1072;1200'"},
        {"h_total = 990 / TBD / 1200", "figure or '-' at 'TBD"},
        {"h_total = - / - / TBD", "'TBD' is not a unit"},
        {"h_total = 990 / 1072 / TBD clocks", "at 'clocks'"},
        {"h_total = 990 clocks / 1072 clocks / 12OO", "'OO' is not a unit"},
        {"h_total = 990 clocks / 1072 clocks / l200", "'l200' is not a unit"},
        {"h_total = <990 / - / -", "'<' with the maximum"},
        {"h_total = -990 / - / -", "negative"},
        {"h_total = - / 2145 / - pixels", "2145 pixels cannot be split"},
        {"h_total = - / 1072 / - lines", "'lines' is not a unit"},
        {"v_total = - / 1130 / - clocks", "'clocks' is not a unit"},
        {"h_blank = - / 14 / - us", "'us' is not a unit"},
        {"pixel_clock = 14 ns / 70 MHz / -", "'MHz' is not a unit"},
        {"line_period = - / 0 / -", "cannot be zero"},
        {"h_total = 990 1072(1)", "footnote"},
        {"h_total = (990 / 1072 / -", "brackets"},
        {"frame_rate = 50 / 60 ± 3 / -", "a tolerance goes with"},
        {"frame_rate = 60 Hz ± 3 ms", "the tolerance is in 'ms'"},
        {"frame_rate = ±3", "negative"},
        {"frame_rate = 60 ± 3 ± 1", "one tolerance"},
        {"rskm = 300 / - / 400", "leaves out zero"},
        {"rskm = - / 400 / -", "no limit"},
        {"setup = 5 MHz", "'MHz' is not a unit"},
        {"pixel_clock = 50 MHz / 60 / 80000 kHz", "several units"},
        {"pixel_clock = - / 70000000 / -", "10 GHz"},
        {"h_total = - / - / 32768", "65536 pixels is past the limit of 65535"},
        {"h_total = 990\t1072\tclocks", "two figures are ambiguous"},
        {"h_total 990 1072 -", "expected 'key = value'"},
        {"  1072 / -", "expected 'key = value'"},
        {"h_totl = -", "did you mean 'h_total'"},
        {"H-Active = 960", "twice: here and on line 8"},
        {"lanes = 2", "belongs under [link]"},
        {"[timings]", "did you mean 'timing'"},
        {"[edid", "expected '[section]'"},
        {"[edid] hex = 00", "expected '[section]'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(format(SAMPLE "%s\n", cases[i][0]), cases[i][1]);
        assert_contains(error.message, "my.ini:10: ");
    }
}

TEST(order_case_indent_and_length_are_free)
{
    load(format(
        "# %0300d\n[TIMING] ; first\n  H_Active: 1920 pixels\n\tv-active =%300s1080\n" LINK PANEL
        "part = \"A=B#1\"\nactive_area = 344.16mm×193.59 mm",
        0, ""));
    assert_string_equal(row_text(FIGURE_H_ACTIVE), "960 960 960");
    assert_string_equal(row_text(FIGURE_V_ACTIVE), "1080 1080 1080");
    assert_string_equal(sheet.part, "A=B#1");
    assert_true(sheet.width_mm == 344.16 && sheet.height_mm == 193.59);
    assert_true(sheet.link.even_controls && sheet.link.bpc == 8);
}

TEST(the_active_size_is_exact_and_limited)
{
    load(PANEL LINK "[timing]\nh_active = - / 4096 / -\nv_active = 8 / 8 / 8");
    assert_string_equal(row_text(FIGURE_H_ACTIVE), "4096 4096 4096");
    assert_refused(PANEL LINK "[timing]\nh_active = 4097", "past the limit of 8192");
    assert_refused(PANEL LINK "[timing]\nh_active = 1 / 2 / 3", "exact");
    assert_refused(PANEL LINK "[timing]\nh_active = 0", "zero");
    assert_refused(PANEL LINK "[timing]\nh_active = 8",
                   "my.ini:7: [timing] needs a line such as 'v_active");
    assert_refused(PANEL LINK, "no [timing] section");
}

TEST(the_format_comes_before_other_faults)
{
    assert_refused("", "my.ini:1: no format is stated");
    assert_refused("[panel]\nname = a\n" LINK TIMING, "'format = 1'");
    assert_refused("[panel]\nnew = 1\nformat = 2\n[future]", "my.ini:3: format 2 is newer");
    assert_refused("[panel]\nformat = one", "write 'format = 1'");
}

TEST(the_name_suits_a_folder)
{
    load(SAMPLE);
    assert_string_equal(sheet.name, "my");
    assert_int_equal(datasheet_parse(SAMPLE, "a/...ini", &sheet, NULL, &error), 0);
    assert_string_equal(sheet.name, "_.");
    assert_refused(PANEL "name = ..\n", "my.ini:3: name: '..' cannot name the output folder");
    assert_refused(PANEL "name = a/b\n", "cannot name the output folder");
    assert_refused(format(PANEL "name = %064d\n", 0), "limit of 63 bytes");
}

TEST(link_settings)
{
    load(EDP "rates = HBR2 / rbr, 2.16 Gbit/s\nassr = yes");
    assert_int_equal(sheet.rate_mask, 0x43);
    assert_int_equal(sheet.link.rate_mbps, 5400);
    assert_true(sheet.link.assr && !sheet.link.enhanced_framing && sheet.link.lanes == 4);
    assert_refused(EDP, "needs a line such as 'rates");
    assert_refused(EDP "rates = rbr, 2.5", "unknown link rate '2.5'");
    assert_refused(EDP "channels = 2", "only an LVDS panel");
    assert_refused(PANEL LINK "bpc = 6\n", "my.ini:7: bpc: vesa-24 carries 8");
    assert_refused(PANEL "[link]\ntype = edp\nlanes = 3", "1, 2 or 4");
}

TEST(a_rule_needs_a_symbol)
{
    assert_refused(SAMPLE "[sequence]\n= vdd_up -> video_start: 0 / - / 50 ms",
                   "my.ini:11: a rule needs a symbol");
}

TEST(edid_bytes)
{
    load(format(SAMPLE "[edid]\nhex =\n 0x00, 0xFF\nffffffffff00\n%0238d5a", 0));
    assert_int_equal(sheet.edid_size, 128);
    assert_int_equal(sheet.edid[127], 0x5a);
    assert_refused(SAMPLE "[edid]\nhex = 00\n  ff f", "my.ini:12: hex: 'f' is not bytes");
    assert_refused(SAMPLE "[edid]\nhex = 00 ff", "my.ini:11: an EDID is whole blocks");
    assert_refused(format(SAMPLE "[edid]\nhex = %0256d", 0), "starts with 00 ff");
    assert_refused(format(SAMPLE "[edid]\nhex = %02050d", 0), "limit of 1024 bytes");
}

TEST(a_spreadsheets_row_is_pasted_whole)
{
    load(SAMPLE "Frame_Rate\t40\t60\t\tHz\nh_total\t= 990\t1072\t-");
    const struct limit *rate = &sheet.limits[FIGURE_FRAME_RATE];
    assert_true(rate->min == 40 && rate->typ == 60 && isnan(rate->max));
    assert_true(sheet.limits[FIGURE_H_TOTAL].min == 990);
}

TEST(a_blank_row_has_no_limit_and_a_note)
{
    load(SAMPLE "h_total =");
    assert_false(limit_exists(&sheet.limits[FIGURE_H_TOTAL]));
    assert_string_equal(notes.text[0], "dir/my.ini:10: h_total is blank, so it has no limit");
    assert_int_equal(datasheet_parse(PANEL LINK "[timing]\nh_active =", "a", &sheet, NULL, &error),
                     -1);
    assert_int_equal(datasheet_parse(PANEL "name =", "a", &sheet, NULL, &error), -1);
    assert_contains(error.message, "a:3: name: the value is missing");
}

TEST(contradictions_are_notes)
{
    static const char *const cases[][2] = {
        {"v_blank = 9 / 8 / -",
         "my.ini:10: v_blank: the typical figure (8) breaks the minimum (9)"},
        {"v_blank = - / 8 / <8", "breaks the maximum (8)"},
        {"v_blank = 9 / - / 8", "the minimum (9) is above the maximum (8)"},
        {"h_total = - / 900 / -", "less than the active size (960)"},
        {"h_total = - / 1072 / -\nh_blank = - / 110 / -", "(1072) is not active + blank (1070)"},
        {"v_blank = - 9 -\nv_front = - 1 -\nv_sync = - 2 -\nv_back = - 3 -",
         "(6) is not the blanking (9)"},
        {"h_sync = - 2 -\nh_back = - 3 -\nh_sync_back = - 6 -", "is not sync + back (5)"},
        {"h_blank = - 40 -\nv_blank = - 20 -\npixel_clock = - 132 -\nframe_rate = - 60 -",
         "(120) is far from the typical figure (60)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load(format(SAMPLE "%s", cases[i][0]));
        assert_int_equal(notes.count, 1);
        assert_contains(notes.text[0], cases[i][1]);
    }
}

TEST(a_connector_has_two_pins_for_a_pair_and_one_for_the_rest)
{
    load(SAMPLE "[connector]\nodd.d1 = 11, 12\naux = 7/6\nhpd = 255");
    assert_memory_equal(sheet.connector[PANELSIM_PIN_ODD_D0 + 1], "\x0b\x0c", 2);
    assert_memory_equal(sheet.connector[PANELSIM_PIN_AUX], "\x07\x06", 2);
    assert_int_equal(sheet.connector[PANELSIM_PIN_HPD][0], 255);

    static const char *const cases[][2] = {
        {"odd.d0 = 8", "a pair has two pins"},
        {"aux = 8, 9, 10", "a pair has two pins"},
        {"hpd = 8, 9", "this signal has one pin"},
        {"odd.d0 = 0, 1", "255"},
        {"hpd = 256", "255"},
        {"odd.d0 = 8, nine", "nine"},
        {"odd.d5 = 8, 9", "odd.d5"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(format(SAMPLE "[connector]\n%s", cases[i][0]), cases[i][1]);
        assert_contains(error.message, "my.ini:11");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_in_every_form),
        cmocka_unit_test(a_converted_figure_is_not_rounded),
        cmocka_unit_test(doubtful_lines_are_refused_with_their_number),
        cmocka_unit_test(order_case_indent_and_length_are_free),
        cmocka_unit_test(the_active_size_is_exact_and_limited),
        cmocka_unit_test(the_format_comes_before_other_faults),
        cmocka_unit_test(the_name_suits_a_folder),
        cmocka_unit_test(link_settings),
        cmocka_unit_test(a_rule_needs_a_symbol),
        cmocka_unit_test(edid_bytes),
        cmocka_unit_test(a_spreadsheets_row_is_pasted_whole),
        cmocka_unit_test(a_blank_row_has_no_limit_and_a_note),
        cmocka_unit_test(contradictions_are_notes),
        cmocka_unit_test(a_connector_has_two_pins_for_a_pair_and_one_for_the_rest),
    };
    return cmocka_run_group_tests_name("datasheet-reader", tests, NULL, NULL);
}
