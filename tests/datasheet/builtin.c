#include "support/support.h"

#include <math.h>

#include "datasheet/datasheet.h"

static struct datasheet sheet;
static panelsim_error error;

/* Each row that has a limit, as "id min..max". */
static const char *limits_text(void)
{
    const char *text = "";
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        const struct limit *limit = &sheet.limits[figure];
        if (!isnan(limit->min) || !isnan(limit->max))
            text = format("%s%s %s..%s%s ", text, figure_id(figure),
                          isnan(limit->min) ? "" : format("%g", limit->min),
                          limit->max_excluded ? "<" : "",
                          isnan(limit->max) ? "" : format("%g", limit->max));
    }
    return text;
}

TEST(each_panel_has_its_datasheets_link_and_limits)
{
    static const char *const panels[][3] = {
        {"b156hak01", "eDP, 2 lanes, HBR, 18 bpp",
         "pixel_clock ..<149.1 h_active 1920..1920 h_total 2000..2320 h_blank 80..400 "
         "v_active 1080..1080 v_total 1084..3080 v_blank 4..2000 "},
        {"b156hw03", "LVDS, 2 channels, jeida-18",
         "pixel_clock ..85 frame_rate 40.. h_active 960..960 h_total 990.. h_blank 30.. "
         "v_active 1080..1080 v_total 1088.. v_blank 8.. "},
        {"b141ew03", "LVDS, 1 channel, jeida-18",
         "pixel_clock 50..80 frame_rate 50.. h_active 1280..1280 h_total 1302..1700 "
         "h_blank 22..420 v_active 800..800 v_total 808..832 v_blank 8..32 "},
        {"bt156gw01", "LVDS, 1 channel, jeida-18",
         "pixel_clock 65..85 frame_rate 50.. h_active 1366..1366 h_total 1400..1800 "
         "v_active 768..768 v_total 780..900 "},
        {"b150pg01", "LVDS, 2 channels, jeida-18",
         "pixel_clock 51..57 frame_rate 55..61 h_active 700..700 h_total 780..1024 "
         "h_blank 80..324 h_front 4.. h_sync 4.. h_back 4.. h_sync_back ..<515 "
         "v_active 1050..1050 v_total 1060..2048 v_front 1..34 v_sync 1.. v_back 7..63 "
         "setup 500.. hold 500.. "},
    };
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        const char *name = panels[i][0];
        char link[64];
        assert_string_equal(builtin_panel_name(i), name);
        assert_string_equal(
            builtin_panel_text(name, &error),
            read_whole(source_path(format("lib/datasheet/builtin/%s.ini", name)), NULL));
        assert_int_equal(datasheet_open(name, &sheet, NULL, &error), 0);
        assert_string_equal(sheet.name, name);
        link_describe(&sheet.link, link, sizeof link);
        assert_string_equal(link, panels[i][1]);
        assert_string_equal(limits_text(), panels[i][2]);
        assert_int_equal(sheet.uses_syncs, strcmp(name, "b150pg01") == 0);
    }
    assert_null(builtin_panel_name(COUNT_OF(panels)));
}

TEST(a_typical_or_inferred_figure_is_marked_and_limits_nothing)
{
    assert_contains(builtin_panel_text("bt156gw01", NULL), "uses_syncs = no         # inferred");
    assert_contains(builtin_panel_text("b156hak01", NULL), "a typical figure, and no limit");

    assert_int_equal(datasheet_open("b156hak01", &sheet, NULL, &error), 0);
    assert_int_equal(sheet.behaviour.blank_delay_ps, INT64_C(64000000000));
    assert_true(sheet.sequence.rule_count > 0);
    for (size_t i = 0; i < sheet.sequence.rule_count; i++)
        assert_int_not_equal(sheet.sequence.rules[i].to, EVENT_PICTURE_GONE);
}

TEST(each_edid_is_the_datasheets)
{
    for (size_t i = 0; builtin_panel_name(i); i++) {
        const char *name = builtin_panel_name(i);
        char *hex = read_whole(corpus_path(format("edid/datasheet/%s.hex", name)), NULL);
        assert_int_equal(datasheet_open(name, &sheet, NULL, &error), 0);
        assert_int_equal(sheet.edid_size, 128);
        for (size_t byte = 0; byte < 128; byte++)
            assert_int_equal(sheet.edid[byte], strtoul(hex, &hex, 16));
    }
}

TEST(a_name_in_any_case_or_a_file)
{
    assert_int_equal(datasheet_open("B150PG01", &sheet, NULL, &error), 0);
    assert_false(sheet.link.even_controls);
    const char *path =
        scratch_text("own.ini", format("\xef\xbb\xbf%s", builtin_panel_text("b156hak01", NULL)));
    assert_int_equal(datasheet_open(path, &sheet, NULL, &error), 0);
    assert_int_equal(sheet.rate_mask, 0x09);
    assert_true(sheet.link.assr && sheet.link.enhanced_framing);

    assert_int_equal(datasheet_open("b156hw3", &sheet, NULL, &error), -1);
    assert_contains(error.message, "did you mean 'b156hw03'?); choose from b156hak01, b156hw03, ");
    assert_int_equal(datasheet_open(scratch_path("absent.ini"), &sheet, NULL, &error), -1);
    assert_contains(error.message, "absent.ini: No such file");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_panel_has_its_datasheets_link_and_limits),
        cmocka_unit_test(a_typical_or_inferred_figure_is_marked_and_limits_nothing),
        cmocka_unit_test(each_edid_is_the_datasheets),
        cmocka_unit_test(a_name_in_any_case_or_a_file),
    };
    return cmocka_run_group_tests_name("datasheet-builtin", tests, NULL, NULL);
}
