#include "datasheet/modefile/sample.h"

#define POSITIONS "1280 1328 1360 1440 800 803 809 823"
#define KERNEL(khz) "\"1280x800\": 60 " khz " " POSITIONS " 0x48 0x9\n"
#define OWN KERNEL("71000")
#define REQUESTED KERNEL("60000")
#define EXTERNAL KERNEL("90000")
#define FBSET(ps, more)                                                                            \
    "mode \"w\"\n # D: 71 MHz\n geometry 1280 800 1280 1600 32\n timings " ps                      \
    " 80 48 14 3 32 6\n hsync high\n" more "endmode\n"
#define UBOOT "x:1280,y:800,depth:24,pclk_khz:71000,le:80,ri:48,up:14,lo:3,hs:32,vs:6,sync:1,vmode:"

TEST(the_panels_own_mode_is_taken_from_each_form)
{
    static const char *const forms[] = {
        "CONFIG_VIDEO_LCD_MODE=\"" UBOOT "0\"\n",
        "setenv video-mode sunxi:" UBOOT "0\n",
        "30 29 connected HDMI-A-1 0x0 1 29\n"
        "  #0 1280x800 76.00 " POSITIONS " 90000 flags: phsync, nvsync; type: preferred, driver\n"
        "32 31 connected eDP-1 300x190 2 31\n"
        "  #0 1280x800 50.00 " POSITIONS " 60000 flags: phsync, nvsync; type: driver\n"
        "  #1 1280x800 59.91 " POSITIONS " 71000 flags: phsync, nvsync; type: preferred, driver\n",
        "  1280x800 60 " POSITIONS " 71000 flags: phsync, nvsync; type: driver\n",
        "crtc[1]: a\n\tmode: \"\": 0 0 0 0 0 0 0 0 0 0 0x0 0x0\n"
        "crtc[2]: port 1\n\tmode: " EXTERNAL "crtc[3]: port 2\n\tmode: " OWN
        "connector[4]: DP-1\n\tcrtc=port 1\nconnector[5]: eDP-1\n\tcrtc=port 2\n",
        "[CRTC:1:pipe A]:\n\thw: active=yes, adjusted_mode=" EXTERNAL
        "\t[ENCODER:5:DDI B]: connectors:\n\t\t[CONNECTOR:6:HDMI-A-1]\n"
        "[CRTC:2:pipe B]:\n\tuapi: enable=yes, mode=" REQUESTED
        "\thw: active=yes, adjusted_mode=" OWN
        "\t[ENCODER:7:DDI A]: connectors:\n\t\t[CONNECTOR:8:eDP-1]\n",
        "[ 1.0] output_types: HDMI (0x40)\n[ 1.0] adjusted mode: " EXTERNAL
        "[ 1.1] output_types: LVDS (0x10)\n[ 1.1] requested mode:\n[ 1.1] Modeline " REQUESTED
        "[ 1.1] adjusted mode:\n[ 1.1] Modeline " OWN,
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_string_equal(mode_of(forms[i]), WXGA);
}

TEST(fbset_counts_picoseconds)
{
    static const char text[] = FBSET("12500", "") FBSET("20000", " vsync high\n");
    assert_string_equal(mode_of(text), "80000000 Hz, 1280 48 32 80 +, 800 3 6 14 -");
    assert_string_equal(numbered_mode_of(text, 2), "50000000 Hz, 1280 48 32 80 +, 800 3 6 14 +");
}

TEST(an_argument_may_be_pasted_or_a_cvt_name)
{
    static const char *const cases[][2] = {
        {"Modeline " KERNEL("71000"), WXGA},
        {UBOOT "0", WXGA},
        {"1280x800MR@60", WXGA},
        {"video=LVDS-1:1280x800MR-24@60e", WXGA},
        {"1024x768M", "63500000 Hz, 1024 48 104 152 -, 768 3 4 23 +"},
        {"\"w\": 60 71000 " POSITIONS " 0x48 0x1009", "DBLCLK is not supported"},
        {"1280x800@60", "a size alone gives no timing: write 1280x800M@60"},
        {"1280x800M@60i", "Interlace is not supported"},
        {"1280x800M@0", "from 1 to 1000 Hz"},
        {"99999999999x800M", "from 64 to 8192"},
        {"1283x800M", "pixels wide"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(plan_text("mode", cases[i][0], ""), cases[i][1]);
}

TEST(a_mode_that_cannot_be_used_says_why)
{
    static const char *const cases[][2] = {
        {FBSET("0", ""), "my mode:3: the pixel clock is 0"},
        {FBSET("12500", " laced true\n"), "Interlace is not"},
        {"geometry 1280 800 1280 800 32\n", "needs 'timings'"},
        {UBOOT "1", "Interlace is not"},
        {"x:1280,y:800,pclk_khz:71000", "needs a figure for each of"},
        {"1280x800 60 " POSITIONS " flags: phsync; type: driver\n", "prints no pixel clock"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(mode_of(cases[i][0]), cases[i][1]);
}

TEST(another_file_is_refused_by_what_it_looks_like)
{
    static const char *const cases[][2] = {
        {"[lcd0_para]\nlcd_x = 800\n", "as in a .fex"},
        {"00: 10 11 12 13 14 15 16 17\n10 11 12 13 14 15 16 17\n", "a dump of registers"},
        {"0x020e0008: 0x00000401\n", "a dump of registers"},
        {"\x89PNG\r\n\x1a\n", "an image"},
        {"%PDF-1.4\n", "a PDF"},
        {"[    2.5] panel-lvds: probe deferred\n", "a log"},
        {"My modeline gives 60 Hz on 2 panels.\n", "plain text"},
        {"[core]\neditor = ed\n", "another program's settings"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(mode_of(cases[i][0]), cases[i][1]);
        assert_contains(plan_text("panel", scratch_text("p", cases[i][0]), ""), cases[i][1]);
    }
    assert_contains(plan_text("panel", scratch_text("p", "71 " POSITIONS), ""), "with --mode");
}

TEST(the_first_row_of_an_edid_may_lack_the_logs_prefix)
{
    struct datasheet sheet;
    assert_int_equal(datasheet_open("b156hak01", &sheet, NULL, NULL), 0);
    static const char *const starts[] = {"", "00000000:", "raw: 00000000:"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        const char *text = starts[i];
        for (size_t at = 0; at < EDID_BLOCK_SIZE; at++) {
            if (at && at % 16 == 0)
                text = format("%s\n[  3.%06zu] raw: %08zx:", text, at, at);
            text = format("%s %02x", text, sheet.edid[at]);
        }
        assert_contains(mode_of(text), "141000000 Hz, 1920 108 48 ");
    }
}

TEST(a_link_rate_may_be_in_khz_or_a_dpcd_code)
{
    static const struct {
        const char *text;
        unsigned mbps;
    } cases[] = {{"162000", 1620}, {"540000 kHz", 5400}, {"0x0a", 2700}, {"1Eh", 8100},
                 {"0x6", 1620},    {"270001", 0},        {"0x07", 0},    {"10", 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        unsigned mbps = 0;
        assert_int_equal(link_parse_rate(cases[i].text, &mbps, NULL), cases[i].mbps ? 0 : -1);
        assert_int_equal(mbps, cases[i].mbps);
    }
}

TEST(a_part_number_names_a_panel_of_that_revision_alone)
{
    assert_ptr_equal(builtin_panel_text("B156HAK01.0", NULL),
                     builtin_panel_text("b156hak01", NULL));
    assert_ptr_equal(builtin_panel_text("AUO B141EW03 V.B", NULL),
                     builtin_panel_text("b141ew03", NULL));
    assert_null(builtin_panel_text("B156HAK01.1", NULL));
}

TEST(a_frame_rate_sets_the_clock_after_the_blanking)
{
    assert_contains(plan_text("mode", "71 " POSITIONS, "frame-rate=50 v-blank=200"), "72000000 Hz");
    assert_contains(plan_text("mode", "71 " POSITIONS, "frame-rate=50 pixel-clock=1MHz"),
                    "not both");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_panels_own_mode_is_taken_from_each_form),
        cmocka_unit_test(fbset_counts_picoseconds),
        cmocka_unit_test(an_argument_may_be_pasted_or_a_cvt_name),
        cmocka_unit_test(a_mode_that_cannot_be_used_says_why),
        cmocka_unit_test(another_file_is_refused_by_what_it_looks_like),
        cmocka_unit_test(the_first_row_of_an_edid_may_lack_the_logs_prefix),
        cmocka_unit_test(a_link_rate_may_be_in_khz_or_a_dpcd_code),
        cmocka_unit_test(a_part_number_names_a_panel_of_that_revision_alone),
        cmocka_unit_test(a_frame_rate_sets_the_clock_after_the_blanking),
    };
    return cmocka_run_group_tests_name("datasheet-modefile-pastes", tests, NULL, NULL);
}
