/* Every form of a report says which figures were not measured, and what link the panel took. */
#include "jobs/sweep/small_panels.h"

static const char *basis_of(const json_t *report, const char *key)
{
    const char *basis = json_string_value(json_object_get(json_object_get(report, "basis"), key));
    return basis ? basis : "none";
}

static const panelsim_report *run_small(size_t panel, const char *options)
{
    return run_with("panel=%s frames=2 %s", small_panel(panel), options);
}

TEST(setup_and_hold_of_ideal_edges_are_assumed)
{
    const panelsim_report *report = run_small(SMALL_DUAL_SYNCS, "");
    assert_int_equal(check_of(report, "setup")->basis, PANELSIM_ASSUMED);
    assert_int_equal(check_of(report, "hold")->basis, PANELSIM_ASSUMED);
    assert_int_equal(check_of(report, "h_front")->basis, PANELSIM_MEASURED);
    assert_contains(text_of(report, PANELSIM_TEXT), "  ps (assumed)\n");
    assert_contains(text_of(report, PANELSIM_JUNIT), "\"hold\"><system-out>assumed, not measured");
    assert_contains(text_of(report, PANELSIM_HTML), "Setup and hold are assumed");
    const json_t *json = parse_json(text_of(report, PANELSIM_JSON));
    assert_string_equal(basis_of(json, "hold_ps"), "assumed");
    assert_string_equal(basis_of(json, "pixel_clock_hz"), "measured");
}

TEST(edges_that_are_sampled_are_measured)
{
    const panelsim_report *report = run_small(SMALL_DUAL_SYNCS, "fault=jitter");
    assert_int_equal(check_of(report, "setup")->basis, PANELSIM_MEASURED);
    for (panelsim_format kind = PANELSIM_TEXT; kind <= PANELSIM_HTML; kind++)
        assert_null(strstr(text_of(report, kind), "assumed"));
}

TEST(a_run_that_the_link_cannot_carry_is_worked_out)
{
    const panelsim_report *report = run_small(SMALL_EDP, "lanes=4");
    assert_failures(report, "lanes");
    for (size_t i = 0; panelsim_report_check(report, i); i++)
        assert_int_equal(panelsim_report_check(report, i)->basis, PANELSIM_WORKED_OUT);
    assert_null(strstr(text_of(report, PANELSIM_TEXT), "measured"));
    assert_contains(text_of(report, PANELSIM_TEXT), " worked out      min");
    assert_contains(text_of(report, PANELSIM_JUNIT), "worked out</failure>");
    assert_contains(text_of(report, PANELSIM_HTML), "worked out from the mode, not measured");
    assert_null(strstr(text_of(report, PANELSIM_JSON), ": \"measured\""));
}

TEST(edp_porches_are_declared_and_the_rate_of_symbols_is_given)
{
    const panelsim_report *report =
        run_small(SMALL_EDP, format("symbols=%s", scratch_path("lanes.sym")));
    assert_int_equal(check_of(report, "v_back")->basis, PANELSIM_DECLARED);
    assert_int_equal(check_of(report, "link_rate")->basis, PANELSIM_MEASURED);
    const json_t *json = parse_json(shell("simulate decode lanes.sym --json").out);
    assert_string_equal(basis_of(json, "link_rate_gbps"), "given");
    assert_string_equal(basis_of(json, "frame_rate_hz"), "given");
    assert_string_equal(basis_of(json, "h_sync"), "declared");
    assert_string_equal(basis_of(json, "h_total"), "measured");
    assert_true(json_is_null(json_object_get(json, "source_link")));
}

TEST(the_heading_has_the_panels_link_and_the_sources_where_it_differs)
{
    const panelsim_report *report = run_small(SMALL_DE, "mapping=vesa-24");
    const char *both =
        "LVDS, 1 channel, jeida-24 (the source was asked for LVDS, 1 channel, vesa-24)";
    assert_contains(text_of(report, PANELSIM_TEXT), both);
    assert_contains(text_of(report, PANELSIM_HTML), both);
    assert_contains(text_of(report, PANELSIM_JSON), "\"link\": \"LVDS, 1 channel, vesa-24\"");
    assert_contains(text_of(run_small(SMALL_EDP, "failing-rate=hbr link-rate=hbr"), PANELSIM_TEXT),
                    "RBR, 24 bpp (the source was asked for eDP, 2 lanes, HBR, 24 bpp)");
    assert_null(strstr(text_of(run_small(SMALL_EDP, "lanes=1"), PANELSIM_TEXT), "asked for"));
}

TEST(an_empty_shard_is_no_bare_pass)
{
    struct outcome run = shell("simulate sweep --panel %s --h-blank 56:57 --shard 3/3 --out empty",
                               small_panel(SMALL_DE));
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "\nPASS (nothing was checked)  ");
    assert_null(strstr(run.out, "as expected"));
    assert_contains(shell("cat empty/*.json").out, "\"checked\": false");
    assert_contains(shell("cat empty/*.html").out, "<b>! PASS (nothing was checked)</b>");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(setup_and_hold_of_ideal_edges_are_assumed),
        cmocka_unit_test(edges_that_are_sampled_are_measured),
        cmocka_unit_test(a_run_that_the_link_cannot_carry_is_worked_out),
        cmocka_unit_test(edp_porches_are_declared_and_the_rate_of_symbols_is_given),
        cmocka_unit_test(the_heading_has_the_panels_link_and_the_sources_where_it_differs),
        cmocka_unit_test(an_empty_shard_is_no_bare_pass),
    };
    return cmocka_run_group_tests_name("report-basis", tests, NULL, NULL);
}
