#include "datasheet/modefile/sample.h"

#define DRM_REST                                                                                   \
    ".hdisplay = 1280, .hsync_start = 1280 + 48, .hsync_end = 1280 + 48 + 32, .htotal = 1440,\n"   \
    ".vdisplay = 800, .vsync_start = 803, .vsync_end = 809, .vtotal = 800 + 3 + 6 + 14,\n"
#define DRM_WXGA                                                                                   \
    ".clock = 71000,\n" DRM_REST ".flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC,\n"
#define TIMING_REST                                                                                \
    ".hactive = { 1280, 1280, 1280 }, .hfront_porch = { 8, 48, 60 }, .hsync_len = { 2, 32, 40, "   \
    "},\n"                                                                                         \
    ".hback_porch = { .min = 8, .max = 90, .typ = 80 }, .vactive.typ = 800, .vfront_porch = 3,\n"  \
    ".vsync_len = 6, .vback_porch = 14, .flags = DISPLAY_FLAGS_HSYNC_HIGH | "                      \
    "DISPLAY_FLAGS_DE_HIGH\n"

TEST(every_form_gives_the_same_mode)
{
    static const char *const forms[] = {
        DRM_WXGA,
        "static const struct drm_display_mode m = {\n" DRM_WXGA ".width_mm = W };\n"
        "int f(void) { if (m.hdisplay == '{') m.hdisplay = 1; }",
        "{ .clock = (u32)(71.0 * 1000), " DRM_REST ".flags = 0x9 }",
        "struct drm_display_mode m[] = { { .clock = 1000, " DRM_REST "}, [1] = {" DRM_WXGA
        ".type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED } };",
        "{ DRM_MODE(\"1280x800\", DRM_MODE_TYPE_DRIVER, 71000, 1280, 1328,\n 1360, 1440, 0, 800, "
        "803, "
        "809, 823, 0, DRM_MODE_FLAG_PHSYNC) },",
        "struct display_timing t = { .pixelclock = { 60000000, 71000000UL, 80000000 "
        "},\n" TIMING_REST "};",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_string_equal(mode_of(forms[i]), WXGA);
}

TEST(arithmetic_is_that_of_c)
{
    assert_contains(mode_of(".clock = (1280 + 160) * 823 * 60 / 1000," DRM_REST), "71107000 Hz");
    assert_contains(mode_of("#define T 1000 + 7\n.clock = T * 2 - 7 / 2 + 010 % 5," DRM_REST),
                    "1014000 Hz");
}

TEST(the_bus_format_is_that_of_the_modes_own_panel)
{
    assert_string_equal(mode_of("struct drm_display_mode m = {" DRM_WXGA "};\n"
                                "struct panel_desc a = { .modes = &n, .bus_format = "
                                "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA };\n"
                                "struct panel_desc b = { .modes = &m, .bus_format = "
                                "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG };"),
                        WXGA);
    assert_string_equal(link_text(&planned.link), "LVDS, 1 channel, jeida-18");
}

TEST(errors_name_line_and_cause)
{
    static const char *const cases[][2] = {
        {DRM_REST ".flags = DRM_MODE_FLAG_INTERLACE",
         "my mode:3: .flags: an interlaced mode is not"},
        {DRM_REST ".vscan = 2", "my mode:3: .vscan: a doublescan mode is not"},
        {TIMING_REST "| DISPLAY_FLAGS_DOUBLESCAN", ".flags: a doublescan mode is not"},
        {DRM_REST ".flags = 3", "both polarities"},
        {DRM_REST, "my mode:1: the initialiser has no .clock"},
        {DRM_WXGA ".clock = 1", "my mode:5: .clock: given twice: here and on line 1"},
        {".clock = 71000 " DRM_REST, ".clock: expected ',' before '.'"},
        {".clock = 9, .hdisplay = 8, .hsync_start = 7",
         ".hsync_start: 7 is less than .hdisplay (8)"},
        {".clock = 9, .hdisplay = 9000", ".hdisplay: 9000 is past the limit of 8192"},
        {".pixelclock = { 1000, 2000 }," TIMING_REST, "expected { min, typ, max }"},
        {"{ DRM_SIMPLE_MODE(320, 240, 58, 43) }", "'cvt -r 320 240'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(mode_of(cases[i][0]), cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_mode),
        cmocka_unit_test(arithmetic_is_that_of_c),
        cmocka_unit_test(the_bus_format_is_that_of_the_modes_own_panel),
        cmocka_unit_test(errors_name_line_and_cause),
    };
    return cmocka_run_group_tests_name("datasheet-modefile-initialiser", tests, NULL, NULL);
}
