#include "datasheet/modefile/sample.h"

#include <sys/stat.h>

#define MODE(name, clock)                                                                          \
    "static const struct drm_display_mode " name " = { .clock = " clock ", .hdisplay = 8,"         \
    ".hsync_start = 10, .hsync_end = 12, .htotal = 16, .vdisplay = 4, .vsync_start = 5,"           \
    ".vsync_end = 6, .vtotal = 8 };\n"

static const char driver[] = "#include <linux/module.h>\n" MODE("slow", "1000") MODE(
    "fast",
    "2000") "struct panel_desc a = { .bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, .modes = "
            "&fast,\n"
            "  .delay = { .enable = 20, .unprepare = 500 }, .size = { .width = 90, .height = 50 } "
            "};\n"
            "struct panel_desc b = { .modes = &fast, .bpc = 6, .delay.prepare = 1, .delay.disable "
            "= 2,\n"
            "  .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, .bus_flags = DRM_BUS_FLAG_DE_LOW "
            "};\n"
            "struct panel_desc c = { .modes = &slow, .bpc = 6, .delay = { .hpd_absent = 200 } };\n"
            "struct of_device_id ids[] = { { .compatible = \"x,none\" }, { .compatible = \"x,a\", "
            ".data = &a },\n"
            "  { .data = &b, .compatible = \"x,b\" }, { .compatible = \"x,c\", .data = &c }, {} "
            "};\n"
            "struct panel_delay waits = { .enable = 50 };\n"
            "#define ENTRY(id, d) { .panel_id = drm_edid_encode_panel_id('A', 'B', 'C', id), "
            ".delay = d }\n"
            "struct edp_panel_entry list[] = { ENTRY(0x1234, &waits), ENTRY(0x1235, &c.delay) };\n";

static const struct described_mode *const entry = &planned.sheet.described;

static const char *panel_of(const char *text, const char *choice)
{
    return plan_text("panel", format("%s%s", scratch_text("driver.c", text), choice), "");
}

TEST(a_description_is_read_as_a_whole)
{
    assert_contains(panel_of(driver, ":x,a"), "2000000 Hz");
    assert_string_equal(planned.sheet.part, "x,a");
    assert_string_equal(link_text(&planned.link), "LVDS, 1 channel, jeida-18");
    assert_int_equal(entry->delays.given, 1U << DRIVER_ENABLE | 1U << DRIVER_UNPREPARE);
    assert_near(entry->delays.ms[DRIVER_UNPREPARE], 500, 0);
    assert_near(entry->height_mm, 50, 0);

    assert_contains(panel_of(driver, ":b"), "2000000 Hz");
    assert_string_equal(link_text(&planned.link), "LVDS, 1 channel, jeida-24");
    assert_contains(planned_notes(), "driver.c:6: .bpc = 6 contradicts");
    assert_near(entry->delays.ms[DRIVER_DISABLE], 2, 0);
    assert_true(entry->link.de_low);

    assert_contains(panel_of(driver, ":x,c"), "1000000 Hz");
    assert_true(entry->link.edp);
    assert_int_equal(entry->link.bpc, 6);

    assert_contains(panel_of(driver, ":2"), "2000000 Hz");
    assert_contains(planned_notes(), "2 descriptions point to this mode");
    assert_contains(panel_of(driver, ":x"), "no entry is named 'x'");
}

TEST(what_is_not_understood_is_named)
{
    panel_of(
        MODE("m",
             "1000") "d = { .modes = &m, .bus_format = MEDIA_BUS_FMT_RGB888_1X24,"
                     ".connector_type = DRM_MODE_CONNECTOR_DPI, .delay = { .enable = WAIT } };",
        "");
    assert_string_equal(entry->not_understood,
                        ".enable = WAIT, .connector_type = DRM_MODE_CONNECTOR_DPI, .bus_format = "
                        "MEDIA_BUS_FMT_RGB888_1X24");
}

TEST(entries_are_listed)
{
    const char *path = scratch_text("driver.c", driver);
    char *text = panelsim_describe_entries(NULL, path, NULL);
    assert_non_null(text);
    assert_string_equal(
        text, format("  1  x,c c slow  (%s:2)\n  2  x,a a x,b b fast  (%s:3)\n", path, path));
    free(text);
}

TEST(a_kernel_is_searched_by_compatible_string_and_by_id)
{
    static const char *const folders[] = {"drivers", "drivers/gpu", "drivers/gpu/drm",
                                          "drivers/gpu/drm/panel"};
    panelsim_error error;
    const struct mode_file file = {.linux_tree = scratch_path("."), .error = &error};
    struct described_mode mode = {0};
    assert_int_equal(linux_find_panel(&file, "x,c", &mode), -1);
    assert_contains(error.message, "has no drivers/gpu/drm/panel");
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        assert_int_equal(mkdir(scratch_path(folders[i]), 0700), 0);
    scratch_text("drivers/gpu/drm/panel/panel-edp.c", driver);

    uint8_t edid[12] = {[8] = 0x04, 0x43, 0x34, 0x12};
    assert_int_equal(linux_find_delays(&file, edid, &mode), 1);
    assert_near(mode.delays.ms[DRIVER_ENABLE], 50, 0);
    edid[10]++;
    assert_int_equal(linux_find_delays(&file, edid, &mode), 1);
    assert_near(mode.delays.ms[DRIVER_HPD_ABSENT], 200, 0);
    edid[10]++;
    assert_int_equal(linux_find_delays(&file, edid, &mode), 0);

    assert_int_equal(linux_find_panel(&file, "x,none", &mode), 0);
    assert_int_equal(linux_find_panel(&file, "x,other", &mode), 0);
    assert_int_equal(linux_find_panel(&file, "x,c", &mode), 1);
    assert_int_equal(mode.mode.pixel_clock_hz, 1000000);
}

TEST(fb_videomode_has_margins_and_a_period)
{
#define FB                                                                                         \
    ".xres = 640, .yres = 480, .pixclock = KHZ2PICOS(25000), .left_margin = 48,"                   \
    ".right_margin = 16, .upper_margin = 33, .lower_margin = 10, .hsync_len = 96, .vsync_len = 2,"
    assert_string_equal(
        mode_of(FB ".sync = FB_SYNC_VERT_HIGH_ACT, .vmode = FB_VMODE_NONINTERLACED"),
        "25000000 Hz, 640 16 96 48 -, 480 10 2 33 +");
    assert_contains(mode_of(FB ".vmode = FB_VMODE_INTERLACED"), ".vmode: an interlaced mode");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_description_is_read_as_a_whole),
        cmocka_unit_test(what_is_not_understood_is_named),
        cmocka_unit_test(entries_are_listed),
        cmocka_unit_test(a_kernel_is_searched_by_compatible_string_and_by_id),
        cmocka_unit_test(fb_videomode_has_margins_and_a_period),
    };
    return cmocka_run_group_tests_name("datasheet-modefile-tables", tests, NULL, NULL);
}
