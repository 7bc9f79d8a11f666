/* What is doubted where a table is silent, and that arithmetic and a run tell the same. */
#include <string.h>

#include "datasheet/datasheet.h"
#include "support/causes.h"

#define POSITIONS "64 72 88 160 32 34 36 40"

static const panelsim_report *checked(const char *options)
{
    panelsim_error error;
    return keep_report(panelsim_check_mode(make_settings("%s", options), &error), &error);
}

static const char *panel_with(unsigned channels, const char *clock)
{
    return format("panel='%s'",
                  scratch_text("p.ini", format("[panel]\nformat = 1\n[link]\ntype = lvds\n"
                                               "channels = %u\nmapping = vesa-24\n[timing]\n"
                                               "pixel_clock = %s MHz\nh_active = %u\n"
                                               "h_total = - / %u / -\nv_active = 32\n"
                                               "v_total = - / 40 / -\n",
                                               channels, clock, 64 / channels, 160 / channels)));
}

static void both_warn_of(const char *options, const char *ids)
{
    assert_warnings(checked(options), ids);
    assert_warnings(run_with("%s", options), ids);
}

TEST(a_lone_typical_clock_allows_five_per_cent)
{
    const char *panel = panel_with(1, "- / 40 / -");
    both_warn_of(format("%s pixel-clock=42MHz", panel), "");
    both_warn_of(format("%s pixel-clock=38MHz", panel), "");
    both_warn_of(format("%s pixel-clock=42.1MHz", panel), "pixel_clock");
    both_warn_of(format("%s pixel-clock=37.9MHz", panel), "pixel_clock");
    assert_contains(text_of(checked(format("%s pixel-clock=50MHz strict", panel)), PANELSIM_TEXT),
                    "--mode '40 ");
    both_warn_of(format("%s pixel-clock=50MHz", panel_with(1, "- / 40 / 50")), "");
}

TEST(a_channel_with_no_maximum_takes_112_mhz)
{
    both_warn_of("mode='112 " POSITIONS "'", "");
    both_warn_of("mode='113 " POSITIONS "'", "pixel_clock");
    both_warn_of("mode='224 " POSITIONS "' channels=2", "");
    both_warn_of("mode='226 " POSITIONS "' channels=2", "pixel_clock");
    both_warn_of(panel_with(1, "- / 120 / 135"), "");
}

TEST(the_built_in_panels_do_not_doubt_their_own_clocks)
{
    static const char *const modes[] = {"typ", "edid:1", "edid:2"};
    for (size_t i = 0; builtin_panel_name(i); i++) {
        struct datasheet sheet;
        struct mode mode;
        assert_int_equal(datasheet_open(builtin_panel_name(i), &sheet, NULL, NULL), 0);
        for (size_t j = 0; j < COUNT_OF(modes); j++)
            if (datasheet_mode(&sheet, modes[j], &mode, NULL, NULL) == 0)
                assert_warnings(checked(format("panel=%s mode=%s", sheet.name, modes[j])), "");
    }
}

static void both_tell(const char *options, const char *cause, const char *heading)
{
    const panelsim_report *reports[] = {checked(options), run_with("%s", options)};
    for (size_t i = 0; i < COUNT_OF(reports); i++) {
        assert_string_equal(causes_of(reports[i]), cause);
        assert_contains(text_of(reports[i], PANELSIM_TEXT), heading);
    }
}

TEST(arithmetic_and_a_run_give_one_cause_and_heading)
{
    static const char heading[] = "\n64x32 in 160x40 at 40 MHz";
    const char *panel = panel_with(2, "18 / 20 / 22");
    /* Each line's blanking is then longer than the panel's whole line. */
    both_tell(format("%s channels=1", panel), "channel-count", heading);

    both_tell(format("%s mapping=jeida-24", panel), "mapping", heading);
    both_tell(format("%s mode='20 32 40 48 80 32 34 36 40'", panel), "per-link",
              "\n32x32 in 80x40");
    assert_contains(run_refusal(format("%s mode='20 32 40 48 81 32 34 36 40'", panel)), "per-link");
    both_tell(format("%s channels=2", panel_with(1, "36 / 40 / 44")), "channel-count", heading);
    const char *tree = scratch_text(
        "b.dts", "panel { data-mapping = \"vesa-24\"; data-mirror; panel-timing {\n"
                 "clock-frequency = <40000000>; hactive = <64>; hfront-porch = <8>;\n"
                 "hsync-len = <16>; hback-porch = <72>; vactive = <32>; vfront-porch = <2>;\n"
                 "vsync-len = <2>; vback-porch = <4>; }; };\n");
    /* Mirrored words carry no DE, so the run has no true size to show. */
    both_tell(format("%s mode='%s'", panel_with(1, "36 / 40 / 44"), tree), "mirror", " at 40 MHz");
}

TEST(advice_on_bandwidth_has_more_lanes)
{
    assert_contains(
        check_of(checked("panel=b156hak01 lanes=1 link-rate=rbr"), "bandwidth")->message,
        "with more lanes, it fits 2 at RBR");
    assert_contains(check_of(checked("panel=b156hak01 pixel-clock=300MHz"), "bandwidth")->message,
                    "it fits 4 at HBR, but the panel has 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lone_typical_clock_allows_five_per_cent),
        cmocka_unit_test(a_channel_with_no_maximum_takes_112_mhz),
        cmocka_unit_test(the_built_in_panels_do_not_doubt_their_own_clocks),
        cmocka_unit_test(arithmetic_and_a_run_give_one_cause_and_heading),
        cmocka_unit_test(advice_on_bandwidth_has_more_lanes),
    };
    return cmocka_run_group_tests_name("datasheet-no-limits", tests, NULL, NULL);
}
