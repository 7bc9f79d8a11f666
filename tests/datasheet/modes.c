#include "datasheet/sample.h"

#define BLANKS "h_blank = - 40 -\nv_total = - 1100 -\n"
#define CLOCK "pixel_clock = - 66 -\n"

/* The clock, then active, front, sync, back and polarity of each axis; or the error. */
static const char *mode_text(const char *choice)
{
    struct mode mode;
    if (datasheet_mode(&sheet, choice, &mode, &notes, &error) < 0)
        return error.message;
    const char *text =
        format("%.3f Hz, %.2f MHz", mode_frame_rate_hz(&mode), (double)mode.pixel_clock_hz / 1e6);
    const struct axis *axes[] = {&mode.h, &mode.v};
    for (size_t i = 0; i < COUNT_OF(axes); i++)
        text = format("%s, %u %u %u %u %c", text, axes[i]->active, axes[i]->front, axes[i]->sync,
                      axes[i]->back, axes[i]->sync_positive ? '+' : '-');
    return text;
}

static void open_panel(const char *name)
{
    notes.count = 0;
    assert_int_equal(datasheet_open(name, &sheet, &notes, &error), 0);
}

TEST(built_in_modes_have_the_datasheets_rates)
{
    static const char *const cases[][3] = {
        {"b156hak01", "typ", "60.049 Hz, 141.00 MHz, 1920 108 48 28 -, 1080 10 10 16 -"},
        {"b156hak01", "edid", "60.056 Hz, 141.00 MHz, 1920 108 48 24 -, 1080 10 10 18 -"},
        {"b156hak01", "edid:2", "40.037 Hz, 94.00 MHz, 1920 108 48 24 -, 1080 10 10 18 -"},
        {"b156hw03", "TYP", "57.786 Hz, 140.00 MHz, 1920 48 100 76 +, 1080 3 1 46 -"},
        {"b156hw03", "EDID:1", "60.017 Hz, 140.00 MHz, 1920 48 100 76 +, 1080 3 1 4 -"},
        {"b156hw03", "edid:2", "40.010 Hz, 93.33 MHz, 1920 48 100 76 +, 1080 3 1 4 -"},
        {"b141ew03", "typ", "59.969 Hz, 68.90 MHz, 1280 48 32 48 -, 800 3 6 7 -"},
        {"b141ew03", "edid", "60.002 Hz, 71.11 MHz, 1280 48 32 80 -, 800 3 6 14 -"},
        {"b141ew03", "edid:2", "50.003 Hz, 59.26 MHz, 1280 48 32 80 -, 800 3 6 14 -"},
        {"bt156gw01", "typ", "59.649 Hz, 75.00 MHz, 1366 31 21 142 -, 768 3 4 31 -"},
        {"bt156gw01", "edid", "60.053 Hz, 71.10 MHz, 1366 31 21 75 -, 768 3 4 18 -"},
        {"b150pg01", "typ", "60.020 Hz, 108.00 MHz, 1400 48 112 128 -, 1050 1 3 12 -"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_panel(cases[i][0]);
        assert_string_equal(mode_text(cases[i][1]), cases[i][2]);
        assert_int_equal(notes.count, 0);
    }
}

TEST(a_wrong_checksum_is_noted_when_the_edid_is_used)
{
    open_panel("b150pg01");
    assert_string_equal(mode_text("edid"),
                        "61.834 Hz, 108.00 MHz, 1400 48 112 80 -, 1050 1 3 11 -");
    assert_int_equal(notes.count, 1);
    assert_string_equal(notes.text[0], "the EDID's checksum is 0x00 where its bytes need 0x32");
}

TEST(a_typical_mode_is_made_from_what_the_table_has)
{
    static const char *const cases[][2] = {
        {BLANKS CLOCK, "60.000 Hz, 132.00 MHz, 1920 20 20 40 -, 1080 5 5 10 -"},
        {BLANKS "frame_rate = - 50 -", "50.000 Hz, 110.00 MHz"},
        {BLANKS CLOCK "h_sync = - 7 -\nh_back = - 30 -", "1920 6 14 60 -"},
        {BLANKS CLOCK "h_front = - 4 -\nh_back = - 30 -", "1920 8 12 60 -"},
        {BLANKS CLOCK "h_sync_back = - 35 -", "1920 10 20 50 -"},
        {BLANKS CLOCK "v_front = - - 2\nv_sync = 8 - -", "1080 2 8 10 -"},
        {CLOCK "h_blank = - 0 -\nv_blank = - 2 -", "1920 0 0 0 -, 1080 1 1 0 -"},
        {CLOCK "h_blank = - 4 -\nv_front = - 1 -\nv_sync = - 2 -\nv_back = - 3 -", "1080 1 2 3 -"},
        {BLANKS CLOCK "h_back = 26 - -", "1920 8 20 52 -"},
        {BLANKS CLOCK "h_back = 32 - -", "1920 2 14 64 -"},
        {BLANKS CLOCK "v_back = - - 4", "1080 11 5 4 -"},
        {BLANKS CLOCK "v_front = - 3 -\nv_back = - - 4", "1080 3 13 4 -"},
        {BLANKS, "my has no typical pixel_clock or frame_rate"},
        {CLOCK, "my has no typical h_total or h_blank"},
        {CLOCK "h_total = - 900 -", "less than its h_active"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load(format(SAMPLE "%s", cases[i][0]));
        assert_contains(mode_text("typ"), cases[i][1]);
    }
}

TEST(odd_edid_porches_come_out_even_on_a_dual_link)
{
    open_panel("bt156gw01");
    sheet.link.channels = 2;
    assert_contains(mode_text("typ"), "2732 32 22 334 -");
    sheet.limits[FIGURE_H_TOTAL].typ = 1386;
    assert_contains(mode_text("typ"), "2732 16 22 2 -");
}

TEST(other_choices)
{
    open_panel("bt156gw01");
    assert_contains(mode_text("1 10 11 13 20 5 6 7 10 +vsync"), "10 1 2 7 -, 5 1 1 3 +");
    assert_contains(mode_text("edid:2"), "has 1 detailed timing,");
    assert_contains(mode_text("edid:0"), "counted from 1");
    assert_contains(mode_text("tpy"), "did you mean 'typ'");
    datasheet_generic(&(struct link){.kind = LINK_EDP}, &sheet);
    assert_contains(mode_text("typ"), "give a modeline");
    assert_contains(mode_text("edid"), "has no EDID");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(built_in_modes_have_the_datasheets_rates),
        cmocka_unit_test(a_wrong_checksum_is_noted_when_the_edid_is_used),
        cmocka_unit_test(a_typical_mode_is_made_from_what_the_table_has),
        cmocka_unit_test(odd_edid_porches_come_out_even_on_a_dual_link),
        cmocka_unit_test(other_choices),
    };
    return cmocka_run_group_tests_name("datasheet-modes", tests, NULL, NULL);
}
