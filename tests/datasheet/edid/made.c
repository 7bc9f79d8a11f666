/* The EDID that is made for a panel that has none. */
#include "support/bench.h"

#include "datasheet/edid/compose.h"
#include "jobs/settings/made_edid.h"

static struct datasheet sheet;
static struct notes notes;

static void make_for(const char *settings)
{
    panelsim_error error;
    struct plan *plan = plan_new(make_settings("%s", settings), PLAN_PANEL, &error);
    assert_non_null(plan);
    sheet = plan->sheet;
    notes.count = 0;
    give_made_edid(plan, &sheet, &notes);
    plan_free(plan);
}

static const char *timing_text(size_t index)
{
    struct edid edid;
    struct notes faults = {0};
    assert_int_equal(edid_parse(sheet.edid, sheet.edid_size, &edid, &faults, NULL), 0);
    assert_int_equal(faults.count, 0);
    assert_int_equal(edid.timing_count, sheet.edid_size / EDID_BLOCK_SIZE);
    const struct edid_timing *timing = &edid.timings[index];
    const struct edid_axis *h = &timing->h, *v = &timing->v;
    return format("%g %u %u %u %u%c %u %u %u %u%c", (double)timing->pixel_clock_hz / 1e6, h->active,
                  h->front, h->sync, h->blank, h->sync_positive ? '+' : '-', v->active, v->front,
                  v->sync, v->blank, v->sync_positive ? '+' : '-');
}

/* The timings are the clock, then active, front porch, sync and blanking of each axis. */
static const struct {
    const char *settings, *note, *base, *displayid;
} cases[] = {
    {"link=edp bpc=6 mode='141 1920 2028 2076 2104 1080 1090 1100 1116 +hsync -vsync'",
     "made from the mode: 1920x1080 at 141 MHz", "141 1920 108 48 184+ 1080 10 10 36-", NULL},
    {"link=lvds", "for want of a usable mode", "25.18 640 16 96 160- 480 10 2 45-", NULL},
    {"mode='655.35 4095 5118 6141 8190 4095 4158 4221 8190 -hsync +vsync'", "4095x4095",
     "655.35 4095 1023 1023 4095- 4095 63 63 4095+", NULL},
    {"mode='25 64 64 64 96 32 32 33 34 +hsync +vsync'", "so it has 1, 1 and 30 pixels",
     "25 64 1 1 32+ 32 1 1 3+", NULL},
    {"mode='0.5 1 2 3 4 1 2 3 4 +hsync +vsync'", "base block has 1x1 in 4x4 at 10 MHz",
     "10 1 1 1 3+ 1 1 1 3+", "0.5 1 1 1 3+ 1 1 1 3+"},
    {"mode='150 1920 1968 2000 2080 1080 1180 1185 1200 +hsync -vsync'", "DisplayID",
     "150 1920 48 32 160+ 1080 63 5 120-", "150 1920 48 32 160+ 1080 100 5 120-"},
    {"link=edp bpc=10 mode='1100 3840 3888 3920 4000 2160 2163 2168 2222 +hsync -vsync'",
     "at 655.35 MHz", "655.35 3840 48 32 160+ 2160 3 5 62-", "1100 3840 48 32 160+ 2160 3 5 62-"},
    {"link=edp mode='2400 8192 8240 8272 20000 8192 8195 8200 8300 -hsync +vsync'",
     "base block has 2048x2048", "150 2048 48 32 4095- 2048 3 5 108+",
     "2400 8192 48 32 11808- 8192 3 5 108+"},
};

TEST(it_holds_the_mode_or_says_what_it_holds_instead)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_for(cases[i].settings);
        assert_contains(notes.text[0], "no EDID of its own");
        assert_contains(notes.text[notes.count - 1], cases[i].note);
        assert_string_equal(timing_text(0), cases[i].base);
        assert_int_equal(sheet.edid_size, cases[i].displayid ? 256 : 128);
        if (cases[i].displayid)
            assert_string_equal(timing_text(1), cases[i].displayid);
    }
}

static const char *conforming_text(void)
{
    struct outcome outcome =
        shell("edid-decode --check %s", scratch_bytes("made.bin", sheet.edid, sheet.edid_size));
    assert_contains(outcome.out, "EDID conformity: PASS");
    return outcome.out;
}

TEST(edid_decode_accepts_it)
{
    need_program("edid-decode");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_for(cases[i].settings);
        conforming_text();
        sheet.width_mm = 344.16;
        sheet.height_mm = 193.59;
        struct mode mode;
        assert_ok(edid_mode(sheet.edid, sheet.edid_size, "", cases[i].displayid ? "2" : "1", 1,
                            &mode, NULL, &error));
        edid_compose(&sheet, &mode, NULL);
        assert_contains(conforming_text(), "344 mm x 194 mm");
    }
    make_for(cases[0].settings);
    assert_contains(conforming_text(), "Bits per primary color channel: 6");
    assert_contains(conforming_text(), "DisplayPort interface");
}

TEST(a_table_comes_before_the_mode_and_a_real_edid_before_both)
{
    make_for(format("panel=%s " SMALL_MODE, source_path("examples/common/tiny.ini")));
    assert_contains(notes.text[0], "made from its table: 64x32 at 25 MHz");
    assert_string_equal(timing_text(0), "25 64 8 8 32- 32 2 2 8-");
    make_for("mode='25 64'");
    assert_contains(notes.text[0], "the setting mode is not used: ");
    make_for("panel=b156hak01 " SMALL_MODE);
    assert_int_equal(notes.count, 0);
    assert_false(sheet.edid_made);
}

TEST(it_is_not_passed_off_as_the_panels_own)
{
    const char *panel = source_path("examples/common/tiny.ini");
    panelsim_error error;
    make_for(format("panel=%s", panel));
    assert_int_equal(datasheet_mode(&sheet, "edid", &(struct mode){0}, NULL, &error), -1);
    assert_contains(error.message, "has no EDID");
    struct outcome exported = shell("simulate --panel %s --as panel", panel);
    assert_contains(exported.out, "[timing]");
    assert_null(strstr(exported.out, "[edid]"));
    assert_null(strstr(text_of(run_with("link=edp frames=1 " SMALL_MODE), PANELSIM_TEXT), "EDID"));
}

TEST(an_attached_panel_serves_it_on_aux)
{
    const struct aux_style style = {.half_bit_ps = 500000, .zeros = 26};
    panelsim_panel *panel = open_panel("link=edp " SMALL_MODE " out=%s", scratch_path("aux"));
    int64_t time_ps = send_aux(panel, 1000000000, style, "40 00 50 00 36");
    time_ps = send_aux(panel, time_ps + 400000000, style, "10 00 50 03");
    set_pin(panel, time_ps + 400000000, PANELSIM_PIN_AUX, PANELSIM_Z);
    assert_contains(text_of(finish_panel(panel), PANELSIM_TEXT), "so one was made from the mode");
    /* 2500 times 10 kHz, 64 pixels and 96 of blanking. */
    assert_contains(read_whole(scratch_path("aux/aux.log"), NULL), "c4 09 40 60");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_holds_the_mode_or_says_what_it_holds_instead),
        cmocka_unit_test(edid_decode_accepts_it),
        cmocka_unit_test(a_table_comes_before_the_mode_and_a_real_edid_before_both),
        cmocka_unit_test(it_is_not_passed_off_as_the_panels_own),
        cmocka_unit_test(an_attached_panel_serves_it_on_aux),
    };
    return cmocka_run_group_tests_name("datasheet-edid-made", tests, NULL, NULL);
}
