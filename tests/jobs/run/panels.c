/* The built-in panels, whole, against the figures of their datasheets. */
#include "support/jobs.h"

#include <zlib.h>

#include "video/picture/picture.h"

TEST(every_panel_passes_at_its_typical_rate)
{
    const struct {
        const char *name;
        double clock_hz, rate_hz, h_total, v_total;
    } panels[] = {
        {"b156hak01", 141e6, 60.049, 2104, 1116}, {"b156hw03", 140e6, 57.786, 2144, 1130},
        {"b141ew03", 68.9e6, 59.969, 1408, 816},  {"bt156gw01", 75e6, 59.649, 1560, 806},
        {"b150pg01", 108e6, 60.020, 1688, 1066},
    };
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        const panelsim_report *report = run_with("panel=%s frames=2", panels[i].name);
        assert_clean(report);
        assert_int_equal(frame_count(report), 2);
        assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
        assert_measured(report, "pixel_clock_hz", panels[i].clock_hz);
        assert_measured(report, "h_total", panels[i].h_total);
        assert_measured(report, "v_total", panels[i].v_total);
        assert_near(panelsim_report_measured(report, "frame_rate_hz"), panels[i].rate_hz, 0.0005);
    }
}

TEST(frames_hold_the_picture_narrowed_to_six_bits)
{
    const panelsim_report *report = run_with("panel=b141ew03 frames=2 pattern=noise seed=9");
    struct picture *picture = picture_from_pattern("noise", 1280, 800, 9, NULL);
    uLong crc = 0;
    for (uint32_t y = 0; y < 800; y++) {
        pixel_t row[1280];
        picture_row(picture, 1, y, row);
        for (size_t i = 0; i < 3 * 1280; i++) {
            unsigned six = pixel_sample10(row[i / 3], i % 3) >> 4;
            crc = crc32(crc, &(Bytef){(Bytef)(six << 2 | six >> 4)}, 1);
        }
    }
    picture_free(picture);
    assert_int_equal(panelsim_report_frame(report, 1)->crc32, crc);
}

TEST(the_edid_of_b150pg01_is_too_fast_for_it)
{
    const panelsim_report *report = run_with("panel=b150pg01 mode=edid frames=1");
    assert_failures(report, "frame_rate");
    assert_near(check_of(report, "frame_rate")->measured, 61.834, 0.001);
}

TEST(seven_blank_lines_are_too_few_and_eight_are_enough)
{
    assert_failures(run_with("panel=b156hw03 v-blank=7 frames=1"), "v_total v_blank");
    assert_clean(run_with("panel=b156hw03 v-blank=8 frames=1"));
}

TEST(a_mode_that_overfills_the_link_names_the_setting_that_fits)
{
    const panelsim_report *report = run_with("panel=b156hak01 pixel-clock=148MHz link-rate=rbr");
    assert_failures(report, "bandwidth");
    assert_contains(check_of(report, "bandwidth")->message, "102.8 % of 2 lanes at RBR");
    assert_contains(check_of(report, "bandwidth")->message, "2 lanes at HBR");
    assert_int_equal(frame_count(report), 0);
    assert_measured(run_with("panel=b156hak01 pixel-clock=148MHz frames=1"), "link_rate_gbps", 2.7);
}

TEST(a_value_on_a_limit_passes_and_the_next_one_fails)
{
    const char *const cases[][3] = {
        {"panel=b156hw03 pixel-clock=170MHz", "panel=b156hw03 pixel-clock=170000002",
         "pixel_clock"},
        {"panel=bt156gw01 pixel-clock=65MHz", "panel=bt156gw01 pixel-clock=64999999",
         "pixel_clock"},
        {"panel=b141ew03 pixel-clock=57446400", "panel=b141ew03 pixel-clock=57446399",
         "frame_rate"},
        {"panel=b141ew03 h-blank=22", "panel=b141ew03 h-blank=21", "h_total h_blank"},
        {"panel=b141ew03 v-blank=32", "panel=b141ew03 v-blank=33", "v_total v_blank"},
        {"panel=b156hak01 pixel-clock=149.099MHz", "panel=b156hak01 pixel-clock=149.1MHz",
         "pixel_clock"},
        {"panel=b156hak01 h-blank=400", "panel=b156hak01 h-blank=401", "h_total h_blank"},
        {"panel=b156hak01 pixel-clock=144MHz link-rate=rbr",
         "panel=b156hak01 pixel-clock=144000001 link-rate=rbr", "bandwidth"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_clean(run_with("%s frames=1", cases[i][0]));
        assert_failures(run_with("%s frames=1", cases[i][1]), cases[i][2]);
    }
}

TEST(each_sync_limit_of_b150pg01_can_fail)
{
    const char *const cases[][2] = {
        {"1400 1406 1560 1688 1050 1051 1054 1066", "h_front"},
        {"1400 1448 1454 1688 1050 1051 1054 1066", "h_sync"},
        {"1400 1448 1682 1688 1050 1051 1054 1066", "h_back"},
        {"1400 1448 1560 1688 1050 1050 1054 1066", "v_front"},
        {"1400 1448 1560 1688 1050 1051 1060 1066", "v_back"},
        {"1400 1448 1560 1688 1050 1051 1051 1066", "v_sync syncs"},
        {"1398 1448 1560 1688 1050 1051 1054 1066", "h_active"},
        {"1400 1448 1560 1688 1049 1051 1054 1066", "v_active"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_failures(run_with("panel=b150pg01 frames=1 mode='108 %s'", cases[i][0]),
                        cases[i][1]);
    assert_true(strstr(ids_with(run_with("panel=b150pg01 frames=1 h-blank=1100"), PANELSIM_FAIL),
                       "h_sync_back"));
}

TEST(a_link_that_the_panel_lacks_fails)
{
    assert_failures(run_with("panel=b156hak01 lanes=4"), "lanes");
    assert_failures(run_with("panel=b156hak01 link-rate=hbr2"), "link_rate");
    assert_failures(run_with("panel=b156hak01 link=lvds"), "link");
    assert_failures(run_with("panel=b141ew03 mapping=vesa-24 frames=1"), "picture");
    assert_clean(run_with("panel=b141ew03 mapping=jeida-24 frames=1"));
    assert_warnings(run_with("panel=b156hak01 bpc=8 frames=1"), "depth");
    assert_warnings(run_with("panel=b156hw03 even-controls=no frames=1"), "even_channel");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_panel_passes_at_its_typical_rate),
        cmocka_unit_test(frames_hold_the_picture_narrowed_to_six_bits),
        cmocka_unit_test(the_edid_of_b150pg01_is_too_fast_for_it),
        cmocka_unit_test(seven_blank_lines_are_too_few_and_eight_are_enough),
        cmocka_unit_test(a_mode_that_overfills_the_link_names_the_setting_that_fits),
        cmocka_unit_test(a_value_on_a_limit_passes_and_the_next_one_fails),
        cmocka_unit_test(each_sync_limit_of_b150pg01_can_fail),
        cmocka_unit_test(a_link_that_the_panel_lacks_fails),
    };
    return cmocka_run_group_tests_name("jobs-run-panels", tests, NULL, NULL);
}
