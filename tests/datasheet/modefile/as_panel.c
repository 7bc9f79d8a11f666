#include "datasheet/modefile/sample.h"

#define FHD(front)                                                                                 \
    "panel-timing { clock-frequency = <120000000 140000000 170000000>; hactive = <1920>;\n"        \
    "hfront-porch = <21 " front " 200>; hsync-len = <20 40 60>; hback-porch = <20 84 101>;\n"      \
    "vactive = <1080>; vfront-porch = <2 10 30>; vsync-len = <5>; vback-porch = <1 35 40>; };\n"
#define DUAL "data-mapping = \"jeida-18\"; ports { port@0 { dual-lvds-odd-pixels; }; };\n"

static const char *panel_of(const char *text, const char *options)
{
    return plan_text("panel", scratch_text("my panel.dts", text), options);
}

static const char *row(enum figure figure)
{
    const struct limit *limit = &planned.sheet.limits[figure];
    return format("%g %g %g", limit->min, limit->typ, limit->max);
}

TEST(triples_are_a_table_in_link_clocks)
{
    assert_string_equal(panel_of(DUAL FHD("100"), ""),
                        "140000000 Hz, 1920 100 40 84 -, 1080 10 5 35 -");
    assert_string_equal(planned.sheet.name, "my panel");
    assert_string_equal(link_text(&planned.sheet.link), "LVDS, 2 channels, jeida-18");
    assert_string_equal(row(FIGURE_PIXEL_CLOCK), "60 70 85");
    assert_string_equal(row(FIGURE_H_ACTIVE), "960 960 960");
    assert_string_equal(row(FIGURE_H_SYNC), "10 20 30");
    assert_string_equal(row(FIGURE_H_TOTAL), "991 1072 1140");
    assert_string_equal(row(FIGURE_V_SYNC), "5 5 5");
    assert_string_equal(row(FIGURE_V_TOTAL), "1088 1130 1155");
}

TEST(odd_porches_are_rounded_with_a_note)
{
    assert_contains(panel_of(DUAL FHD("101"), ""), "1920 100 40 86 -");
    assert_contains(planned_notes(), "101, 40 and 84 pixels are rounded to 100, 40 and 86");
}

TEST(odd_limits_stay_exact_and_hold_the_typical_mode)
{
    assert_contains(
        panel_of(DUAL "a { clock-frequency = <50000000>; hactive = <64>; vactive = <16>;"
                      "hfront-porch = <39 39 77>; hsync-len = <9 21 21>; hback-porch = <30 40 51>;"
                      "vfront-porch = <2>; vsync-len = <2>; vback-porch = <6>; };",
                 ""),
        "64 40 20 40 -");
    assert_string_equal(row(FIGURE_H_FRONT), "19.5 20 38.5");
    assert_string_equal(row(FIGURE_H_SYNC), "4.5 10 10.5");
}

TEST(options_replace_assumptions_but_not_statements)
{
    panel_of(FHD("100"), "");
    assert_string_equal(link_text(&planned.sheet.link), "LVDS, 2 channels, vesa-24");
    assert_contains(planned_notes(), "two LVDS channels are assumed");
    assert_contains(planned_notes(), "vesa-24 is assumed");
    panel_of(FHD("100"), "channels=1 bpc=6");
    assert_string_equal(link_text(&planned.sheet.link), "LVDS, 1 channel, jeida-18");
    assert_string_equal(row(FIGURE_PIXEL_CLOCK), "120 140 170");
    panel_of(FHD("100"), "lanes=2");
    assert_int_equal(planned.sheet.link.kind, LINK_EDP);
    assert_string_equal(row(FIGURE_H_TOTAL), "1981 2144 2281");
    panel_of(DUAL FHD("100"), "mapping=vesa-24");
    assert_int_equal(planned.sheet.link.mapping, MAPPING_JEIDA_18);
    assert_int_equal(planned.link.mapping, MAPPING_VESA_24);
}

TEST(without_triples_only_the_size_is_limited)
{
    assert_string_equal(panel_of(DTS_WXGA, ""), WXGA);
    assert_string_equal(row(FIGURE_PIXEL_CLOCK), "nan 71 nan");
    assert_contains(planned_notes(), "only the active size is checked");
}

TEST(a_number_picks_the_timing)
{
    const char *path = scratch_text("two.dts", "a {" FHD("100") "}; b {" DTS_WXGA "};");
    assert_string_equal(plan_text("panel", format("%s:2", path), ""), WXGA);
    path = scratch_text("p.ini", builtin_panel_text("b141ew03", NULL));
    assert_contains(plan_text("panel", format("%s:2", path), ""), "only from a device tree or C");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triples_are_a_table_in_link_clocks),
        cmocka_unit_test(odd_porches_are_rounded_with_a_note),
        cmocka_unit_test(odd_limits_stay_exact_and_hold_the_typical_mode),
        cmocka_unit_test(options_replace_assumptions_but_not_statements),
        cmocka_unit_test(without_triples_only_the_size_is_limited),
        cmocka_unit_test(a_number_picks_the_timing),
    };
    return cmocka_run_group_tests_name("datasheet-modefile-as_panel", tests, NULL, NULL);
}
