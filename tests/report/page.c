/* What the page says, and that it stands alone. */
#include <unistd.h>

#include "report/report.h"
#include "support/pages.h"

static const char *page_of(const char *arguments, int status)
{
    struct outcome run = shell("simulate --dump none --trace none --out page %s", arguments);
    assert_string_equal(run.err, "");
    assert_int_equal(run.status, status);
    return read_whole(scratch_path("page/report.html"), NULL);
}

static const char *hostile_page(void)
{
    scratch_text("hostile.ini", "[panel]\nformat = 1\nname = <img src=x>\"'&\n"
                                "part = </title><script>document.title=1</script>\n"
                                "[link]\ntype = lvds\nchannels = 1\nmapping = jeida-18\n"
                                "[timing]\nh_active = 64\nv_active = 32\n");
    return page_of("--panel hostile.ini --mode '25 64 72 88 160 32 34 36 40' --mapping vesa-24", 1);
}

TEST(a_pass_on_edp_shows_its_raster_link_and_training)
{
    const char *page = page_of("--panel b156hak01 --frames 1", 0);
    assert_string_equal(sections_of(page), "pictures checks raster link training");
    assert_contains(page, "<b>✓ PASS</b> b156hak01");
    assert_contains(page, "1920x1080 in 2104x1116 at 141 MHz");
    assert_contains(page, "Frame 0 is as it was meant.");
    assert_contains(page, "aria-label=\"min 2000, typ 2104, max 2320\"");
    assert_contains(page, "x=\"60\" y=\"31\">min 2000<");
    assert_contains(page, "x=\"280\" y=\"31\">max 2320<");
    assert_contains(page, ">front porch 108<");
    assert_contains(page, "Pixels need 97.9 % of the link<");
    assert_contains(page, "clock at ");
    assert_contains(page, " → trained at ");
    assert_int_equal(count_of(page, "<image"), 3);
    assert_int_equal(count_of(page, "class=\"stroke warn\""), 0);
}

TEST(a_value_past_its_limit_is_drawn_outside_the_band)
{
    const char *page = page_of("--panel b156hw03 --v-blank 7 --frames 1", 1);
    assert_string_equal(sections_of(page), "diagnosis findings pictures checks raster link");
    assert_contains(page, "<b>✗ FAIL</b>");
    assert_contains(page, "✗ fail</span><b>v_blank</b><p>7 lines is below the minimum of 8");
    assert_contains(page, "<td>Blanking</td><td>224</td><td><span class=\"badge fail\">");
    assert_contains(page, "<td>490 Mbit/s</td>");
    assert_contains(page, ">setup 1020 ps<");
    const char *bar = strstr(page, "aria-label=\"min 8, typ 50, max -\"");
    assert_non_null(bar);
    assert_contains(format("%.*s", (int)(strstr(bar, "</svg>") - bar), bar),
                    "<g class=\"fail\"><circle class=\"solid\" cx=\"57.4\"");
    assert_contains(bar, "<rect class=\"tint pass\" x=\"60\"");
}

TEST(a_finding_has_its_place_in_forms_that_can_be_pasted)
{
    const char *page = page_of("--panel b156hw03 --mapping vesa-24 --frames 1", 1);
    assert_contains(page, "frame 0, line 1, at 0.781471 ms");
    assert_contains(page, ">781471428 ps<");
    assert_contains(page, ">--trace-window 751us:811us<");
    assert_contains(page, "is pixel 62 of line 1.");
}

TEST(a_mode_that_cannot_be_sent_still_has_its_figures)
{
    const char *page = page_of("--panel b156hak01 --lanes 1 --link-rate rbr", 1);
    assert_string_equal(sections_of(page), "findings proposal checks raster link notes");
    assert_contains(page, "195.8 % of the link: they do not fit");
    assert_contains(page, ">active 1920x1080<");
}

TEST(a_power_cycle_shows_each_rule_and_both_trainings)
{
    const char *page = page_of("--panel b156hak01 --power-cycle --delay T12=100ms --frames 1", 1);
    assert_string_equal(sections_of(page),
                        "findings pictures checks raster link sequence training");
    assert_contains(page, ">T12 = 100 ms: fail, min 500<");
    assert_contains(page, ">T3 = 20 ms, min 0, max 200<");
    assert_contains(page, ">Backlight<");
    assert_int_equal(count_of(page, "AUX transactions from"), 2);
}

TEST(timelines_say_when_they_leave_something_out)
{
    const struct datasheet sheet = {.name = "busy"};
    panelsim_report *report = report_new(&sheet, NULL);
    assert_non_null(report);
    for (int64_t i = 0; i < 2000; i++) {
        results_event(&report->results, i % 2 ? EVENT_BACKLIGHT_OFF : EVENT_BACKLIGHT_ON, i,
                      EVENT_TIMED);
        history_add_exchange(&report->results.history,
                             (struct aux_exchange){i, i, AUX_KIND_READ, i == 5});
    }
    const char *page = text_of(report, PANELSIM_HTML);
    panelsim_report_free(report);
    assert_contains(page, "Only the first 64 of 2000 events are drawn.");
    assert_contains(page, "1024 AUX transactions");
    assert_contains(page, "Later transactions and trainings are not drawn.");
    assert_int_equal(count_of(page, "class=\"stroke warn\""), 1);
}

TEST(diagnoses_come_first_and_all_text_stays_text)
{
    const struct datasheet sheet = {.name = "<i>", .part = "<i>\xff"};
    panelsim_report *report = report_new(&sheet, NULL);
    assert_non_null(report);
    report->results.incomplete = true;
    results_diagnose(&report->results, CAUSE_MIRROR, "<i> & %s", "%s");
    check_flag(
        &report->results,
        results_add_rule(&report->results, &(struct rule){.symbol = "<i>", .limit = NO_LIMIT}),
        PANELSIM_WARN, NOWHERE, "<i>");
    notes_add(&report->results.notes, "<i>");
    const char *page = text_of(report, PANELSIM_HTML);
    panelsim_report_free(report);
    assert_string_equal(sections_of(page), "diagnosis findings checks notes");
    assert_contains(page, "<b>! INCOMPLETE</b>");
    assert_contains(page, "<b>mirror</b><p>&#60;i&#62; &#38; %s</p>");
    assert_null(strstr(page, "<i>"));
    assert_null(strchr(page, '\xff'));
}

TEST(the_page_refers_to_nothing_outside_itself)
{
    const char *page = hostile_page();
    assert_contains(page, "&#60;img src=x&#62;&#34;&#39;&#38;</h1>");
    const char *const forbidden[] = {"<script", "<img", "<link", "://", "url(", "@import"};
    for (size_t i = 0; i < COUNT_OF(forbidden); i++)
        assert_null(strstr(page, forbidden[i]));
    assert_int_equal(count_of(page, "href="), count_of(page, "href=\"data:image/png;base64,"));
}

TEST(the_same_seed_gives_the_same_page_in_any_folder_and_through_the_api)
{
    const char *job = "panel=b156hw03 mapping=vesa-24 pattern=noise frames=1 dump=none trace=none";
    const panelsim_report *report = run_with("%s out=%s", job, scratch_path("one"));
    run_with("%s out=%s", job, scratch_path("two"));
    size_t size;
    const char *page = read_whole(scratch_path("one/report.html"), &size);
    assert_true(strcmp(page, read_whole(scratch_path("two/report.html"), NULL)) == 0);
    assert_true(strcmp(page, text_of(report, PANELSIM_HTML)) == 0);
    assert_in_range(size, 100000, 1500000);
}

TEST(chromium_loads_the_page_and_finds_no_markup_in_the_panels_name)
{
    need_program("chromium");
    hostile_page();
    struct outcome run =
        shell("HOME=$PWD timeout 120 chromium --headless --disable-gpu --no-first-run "
              "--disable-background-networking --disable-component-update "
              "--disable-sync --user-data-dir=profile %s --dump-dom file://%s",
              geteuid() == 0 ? "--no-sandbox" : "", scratch_path("page/report.html"));
    assert_int_equal(run.status, 0);
    assert_string_equal(sections_of(run.out), "diagnosis findings pictures checks raster link");
    assert_contains(run.out, "<title>&lt;img src=x&gt;\"'&amp;: fail</title>");
    assert_int_equal(count_of(run.out, "</image>"), 8);
    assert_null(strstr(run.out, "<script"));
    assert_null(strstr(run.out, "<img"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pass_on_edp_shows_its_raster_link_and_training),
        cmocka_unit_test(a_value_past_its_limit_is_drawn_outside_the_band),
        cmocka_unit_test(a_finding_has_its_place_in_forms_that_can_be_pasted),
        cmocka_unit_test(a_mode_that_cannot_be_sent_still_has_its_figures),
        cmocka_unit_test(a_power_cycle_shows_each_rule_and_both_trainings),
        cmocka_unit_test(timelines_say_when_they_leave_something_out),
        cmocka_unit_test(diagnoses_come_first_and_all_text_stays_text),
        cmocka_unit_test(the_page_refers_to_nothing_outside_itself),
        cmocka_unit_test(the_same_seed_gives_the_same_page_in_any_folder_and_through_the_api),
        cmocka_unit_test(chromium_loads_the_page_and_finds_no_markup_in_the_panels_name),
    };
    return cmocka_run_group_tests_name("report-page", tests, NULL, NULL);
}
