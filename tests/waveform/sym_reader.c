/* Files of eDP symbols. */
#include "support/captures.h"

#define assert_refused(text, message)                                                              \
    assert_string_equal(decode_refusal(scratch_text("t.sym", text), ""), message)

static const panelsim_report *write_symbols(const char *link)
{
    return run_with(SMALL_MODE " %s symbols=%s", link, scratch_path("own.sym"));
}

static const panelsim_report *decode_through(const char *filter, const char *settings)
{
    assert_int_equal(shell("(%s) <own.sym >edited", filter).status, 0);
    return decode_with(scratch_path("edited"), settings);
}

#define UNSEEN "symbols do not show the serializer or the edges, so none of that is checked\n"

TEST(decodes_the_symbols_of_a_run)
{
    static const char *const links[] = {"lanes=1 bpc=6 assr", "lanes=2 link-rate=hbr2",
                                        "lanes=4 bpc=10 framing=enhanced"};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        const panelsim_report *run = write_symbols(links[i]), *report = decode_through("cat", "");
        assert_clean(report);
        assert_int_equal(frame_count(report), 3);
        assert_string_equal(crcs_of(report), crcs_of(run));
        assert_near(panelsim_report_measured(report, "pixel_clock_hz"), 25e6, 1e3);
        assert_string_equal(notes_of(report), UNSEEN);
    }
}

TEST(takes_the_text_as_editors_save_it)
{
    static const char *const filters[] = {
        "gzip",       "sed 's/$/\\r/'", "tr '\\n' '\\r'", "printf '\\357\\273\\277'; cat",
        "tr a-f A-F", "tr ' ' '\\t'",   "sed G",          "sed 's/.*/ & # note/'",
        "head -c -1",
    };
    const char *crcs = crcs_of(write_symbols("lanes=2"));
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        const panelsim_report *report = decode_through(filters[i], "");
        assert_string_equal(crcs_of(report), crcs);
        assert_string_equal(notes_of(report), UNSEEN);
    }
}

TEST(takes_the_rate_from_the_option_then_the_comment_and_else_assumes_it)
{
    write_symbols("lanes=2 link-rate=rbr");
    assert_near(panelsim_report_measured(decode_through("cat", "link-rate=3.24"), "pixel_clock_hz"),
                50e6, 2e3);
    const panelsim_report *report = decode_through("grep -v '#'", "");
    assert_near(panelsim_report_measured(report, "pixel_clock_hz"), 25e6 * 2.7 / 1.62, 2e3);
    assert_contains(notes_of(report), "does not give its link rate, so HBR is assumed");
    assert_contains(notes_of(decode_through("sed s/1.62/1.5/", "")),
                    "warning: '1.5 Gbit/s' in a comment is not an eDP link rate");
}

TEST(warns_of_a_row_that_is_cut_off)
{
    static const char *const rests[] = {"2aa 2a", "2aa ", "2aa", "2"};
    for (size_t i = 0; i < COUNT_OF(rests); i++)
        assert_string_equal(
            notes_of(decode_with(scratch_text("t.sym", format("2aa 2aa\n%s", rests[i])),
                                 "link-rate=hbr")),
            "warning: the capture is cut off in line 2; all before that is decoded\n" UNSEEN);
}

TEST(names_the_line_and_cause_of_an_error)
{
    assert_refused("2aa 2aa\r\n\r\n2aa\r\n",
                   "t.sym:3: the row has 1 column, and those before it have 2");
    assert_refused("#\n2aa 2aa 2aa\n",
                   "t.sym:2: the row has 3 columns, and eDP has 1, 2 or 4 lanes");
    assert_refused("2aa\n400\n", "t.sym:2: '400' is over 3ff, the last code group of ten bits");
    assert_refused("2aa\n2ag\n", "t.sym:2: '2ag' is not a code group of three hexadecimal digits");
    assert_refused(
        "2aa\n\x01\n",
        "t.sym:2: a word with the byte 0x01 is not a code group of three hexadecimal digits");
    assert_refused("# nothing\n", "t.sym:2: there is no row of code groups");
    assert_string_equal(decode_refusal(scratch_text("t.sym", "2aa\n"), "pins=lane0=x"),
                        "t.sym: a .sym file has columns, not signals for --pins to name");
    assert_string_equal(decode_refusal(scratch_path("t.sym"), "panel=b156hw03"),
                        "t.sym: the capture is of eDP, but b156hw03 takes LVDS");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decodes_the_symbols_of_a_run),
        cmocka_unit_test(takes_the_text_as_editors_save_it),
        cmocka_unit_test(takes_the_rate_from_the_option_then_the_comment_and_else_assumes_it),
        cmocka_unit_test(warns_of_a_row_that_is_cut_off),
        cmocka_unit_test(names_the_line_and_cause_of_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
