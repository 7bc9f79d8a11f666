#include "datasheet/modefile/sample.h"

#include "report/report.h"

#define SLOW "clock-frequency = <60000000>;\n" DTS_REST
#define PORTS "ports { port@0 { dual-lvds-odd-pixels; }; port@1 { dual-lvds-even-pixels; }; };\n"
#define PANEL(more) "panel {\n" more "panel-timing {\n" DTS_WXGA "};\n};\n"

TEST(every_form_gives_the_same_mode)
{
    static const char *const forms[] = {
        DTS_WXGA,
        "Here's my \"panel:\n...\n" DTS_WXGA "};\n};\n};\nThanks",
        "/dts-v1/;\n#include <a/b.h>\n/ {\n#address-cells = <1>;\n x = [00 1f], \"}\";\n" PANEL(
            "") "};",
        "t { /* hactive = <1>; */ clock-frequency = <0x43b5fc0>; // vactive = <2>;\n" DTS_REST "};",
        "t { clock-frequency = <60000000>, <71000000>, <80000000>;\n" DTS_REST "};",
        "#define MHZ(n) ((n) * 1000000)\n#define F 70 + 1\nclock-frequency = <MHZ(F)>;\n" DTS_REST,
        "clock-frequency = <((1 << 3 > 7 ? 71 : 0) * 1000 * 1000)>\n" DTS_REST,
        "#define B 2\n#if B == 1\n" SLOW "#elif defined(B)\n" DTS_WXGA "#else\n" SLOW "#endif\n",
        "display-timings { native-mode = <&b>; a: t0 {" SLOW "}; b: t1 {" DTS_WXGA "}; };",
        "display-timings { native-mode = <0x2a>; t0 {" SLOW "phandle = <0x29>; }; t1 {" DTS_WXGA
        "phandle = <0x2a>; }; };",
        "a { status = \"disabled\"; t {" SLOW "}; }; b { t {" DTS_WXGA "}; };",
        "/ { l: t {" SLOW "}; };\n&l { clock-frequency = <71000000>; };",
        "/ { p { t {" SLOW "}; }; };\n&{/p/t} { clock-frequency = <71000000>; };",
        "/ { l: t {" SLOW
        "}; f@0 { target = <&l>; __overlay__ { clock-frequency = <71000000>; }; }; };",
        "/ { a {" SLOW "}; b { interlaced;" DTS_WXGA "}; };\n"
        "/ { /delete-node/ a; b { /delete-property/ interlaced; }; };",
        "@@ -1,4 +1,4 @@\n-hactive = <1>;\n+clock-frequency = <71000000>;\n " DTS_H "+" DTS_V
        "+hsync-active = <1>;\n",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_string_equal(mode_of(forms[i]), WXGA);
}

TEST(each_comparison_is_right_below_at_and_above_its_bound)
{
    static const char *const cases[][2] = {{"<", "100"},  {"<=", "110"}, {"==", "010"},
                                           {"!=", "101"}, {">=", "011"}, {">", "001"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int left = 0; left < 3; left++) {
            const char *text =
                format("#if %d %s 1\n" DTS_WXGA "#else\n" SLOW "#endif\n", left, cases[i][0]);
            assert_contains(mode_of(text), cases[i][1][left] == '1' ? WXGA : "60000000 Hz");
        }
    }
}

TEST(two_pastes_of_one_name_stay_apart)
{
    static const char text[] = "panel-timing {" SLOW "};\npanel-timing {" DTS_WXGA "};";
    assert_contains(mode_of(text), "60000000 Hz");
    assert_string_equal(numbered_mode_of(text, 2), WXGA);
}

TEST(errors_name_line_and_cause)
{
    static const char *const cases[][2] = {
        {DTS_WXGA "interlaced;", "my mode:5: interlaced is not supported"},
        {DTS_WXGA "doublescan", "my mode:5: doublescan is not supported"},
        {"\nt {" DTS_REST "};", "my mode:2: the timing has no clock-frequency"},
        {DTS_WXGA "hactive = <1>;", "my mode:5: hactive is given twice: here and on line 2"},
        {"clock-frequency = <CLK>;" DTS_REST, "my mode:1: clock-frequency: 'CLK' is not defined"},
        {"clock-frequency = <1000 2000>;" DTS_REST, "three for min, typ and max"},
        {"clock-frequency = <(1 / 0)>;" DTS_REST, "division by zero"},
        {"clock-frequency = <(-5)>;" DTS_REST, "-5 is negative"},
        {"clock-frequency = <70000 + 1000>;" DTS_REST, "arithmetic needs round brackets"},
        {"clock-frequency = <71.5>;" DTS_REST, "'71.5' is not a whole number"},
        {"clock-frequency = <99999999999999999999999>;" DTS_REST, "past the limit of 2^53"},
        {"clock-frequency = <(1 << 999)>;" DTS_REST, "wider than its type"},
        {DTS_REST "clock-frequency = <", "but the text ends"},
        {DTS_WXGA "/* open", "my mode:5: the comment has no end"},
        {PANEL("data-mapping = \"vesa-25\";\n"), "my mode:2: data-mapping: unknown"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(mode_of(cases[i][0]), cases[i][1]);
}

static const char *repeated(const char *part)
{
    const char *text = part;
    for (int i = 0; i < 10; i++)
        text = format("%s%s", text, text);
    return text;
}

TEST(nesting_and_expansion_are_bounded)
{
    assert_contains(mode_of(format(DTS_REST "clock-frequency = <%s", repeated("("))), "64 levels");
    assert_contains(mode_of(format(DTS_WXGA "%s", repeated("a {"))), "64 levels");
    assert_contains(mode_of(format(DTS_WXGA "%s", repeated("#if 1\n"))), "64 levels");
    assert_contains(
        mode_of(format("#define A\n#define B %s\n#define C %s\n#define D %s\nD " DTS_WXGA,
                       repeated("A "), repeated("B "), repeated("C "))),
        "my mode:5: macros expand past the limit");
    assert_contains(mode_of("#define A A\nclock-frequency = <A>;" DTS_REST), "'A' is not defined");
}

TEST(the_node_sets_a_generic_link_unless_options_do)
{
    const char *path = scratch_text("p.dts", PANEL("data-mapping = \"jeida-24\";" PORTS));
    assert_string_equal(plan_text("mode", path, ""), WXGA);
    assert_string_equal(link_text(&planned.link), "LVDS, 2 channels, jeida-24");
    assert_string_equal(link_text(&planned.sheet.link), "LVDS, 2 channels, jeida-24");
    assert_string_equal(plan_text("mode", path, "mapping=vesa-30 channels=1"), WXGA);
    assert_string_equal(link_text(&planned.sheet.link), "LVDS, 1 channel, vesa-30");

    assert_string_equal(mode_of("ldb { fsl,dual-channel; ch { fsl,data-mapping = \"spwg\";"
                                "fsl,data-width = <18>; d { t {" DTS_WXGA "}; }; }; };"),
                        WXGA);
    assert_string_equal(link_text(&planned.link), "LVDS, 2 channels, jeida-18");
    assert_string_equal(mode_of("/ {" PANEL("") "other {" PORTS "}; };"), WXGA);
    assert_int_equal(planned.link.channels, 1);
}

TEST(with_a_panel_the_node_sets_only_the_source)
{
    const char *path = scratch_text("p.dts", PANEL("data-mapping = \"vesa-24\"; data-mirror;"));
    assert_string_equal(plan_text("mode", path, "panel=b141ew03"), WXGA);
    assert_string_equal(link_text(&planned.link), "LVDS, 1 channel, vesa-24");
    assert_string_equal(link_text(&planned.sheet.link), "LVDS, 1 channel, jeida-18");
    assert_int_equal(planned.faults.kinds, FAULT_BIT(FAULT_MIRROR));
    assert_string_equal(plan_text("mode", path, ""), WXGA);
    assert_int_equal(planned.faults.kinds, 0);
}

TEST(arithmetic_fails_a_mirrored_source)
{
    static const char *const nodes[] = {PANEL(""), PANEL("data-mirror;")};
    for (size_t mirrored = 0; mirrored < COUNT_OF(nodes); mirrored++) {
        panelsim_settings *settings = panelsim_settings_new(NULL);
        assert_int_equal(panelsim_settings_set(settings, "panel", "b141ew03", NULL), 0);
        assert_int_equal(
            panelsim_settings_set(settings, "mode", scratch_text("p.dts", nodes[mirrored]), NULL),
            0);
        panelsim_report *report = panelsim_check_mode(settings, NULL);
        assert_non_null(report);
        assert_int_equal(results_failed(&report->results, CHECK_PICTURE), mirrored);
        panelsim_report_free(report);
        panelsim_settings_free(settings);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_mode),
        cmocka_unit_test(each_comparison_is_right_below_at_and_above_its_bound),
        cmocka_unit_test(two_pastes_of_one_name_stay_apart),
        cmocka_unit_test(errors_name_line_and_cause),
        cmocka_unit_test(nesting_and_expansion_are_bounded),
        cmocka_unit_test(the_node_sets_a_generic_link_unless_options_do),
        cmocka_unit_test(with_a_panel_the_node_sets_only_the_source),
        cmocka_unit_test(arithmetic_fails_a_mirrored_source),
    };
    return cmocka_run_group_tests_name("datasheet-modefile-devicetree", tests, NULL, NULL);
}
