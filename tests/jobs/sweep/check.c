/* What `simulate check` prints and leaves. */
#include "jobs/sweep/small_panels.h"

TEST(it_shows_both_units_and_writes_nothing)
{
    struct outcome check = shell("simulate check --panel b156hw03");
    assert_int_equal(check.status, 0);
    assert_contains(
        check.out,
        "whole pixels         140     1920       48      100       76      224     2144\n");
    assert_contains(
        check.out,
        "per channel           70      960       24       50       38      112     1072\n");
    assert_null(strstr(check.out, "nearest"));
    assert_false(file_exists(scratch_path("out")));
}

TEST(its_proposal_can_be_pasted)
{
    struct outcome check = shell("simulate check --panel b150pg01 --mode edid");
    const char *options = "--mode '106.542 1400 1448 1560 1640 1050 1051 1054 1065 -hsync -vsync'";
    assert_int_equal(check.status, 1);
    assert_contains(check.out, format("\n  %s\n", options));
    assert_int_equal(shell("simulate check --panel b150pg01 %s", options).status, 0);
}

TEST(frames_go_only_with_the_report_that_lists_them)
{
    const char *panel = small_panel(SMALL_DE);
    assert_int_equal(shell("simulate --panel %s --out kept", panel).status, 0);
    assert_int_equal(shell("simulate check --panel %s --junit kept/c.xml", panel).status, 0);
    assert_true(file_exists(scratch_path("kept/c.xml")));
    assert_true(file_exists(scratch_path("kept/frame-0000.png")));
    assert_int_equal(shell("simulate check --panel %s --out kept", panel).status, 0);
    assert_false(file_exists(scratch_path("kept/frame-0000.png")));
    assert_contains(read_whole(scratch_path("kept/report.json"), NULL), "nothing was simulated");
}

TEST(a_device_tree_that_mirrors_the_bits_fails_as_in_a_run)
{
    const char *tree = scratch_text(
        "mirror.dts", "panel { data-mapping = \"jeida-24\"; data-mirror; panel-timing {\n"
                      "clock-frequency = <25000000>; hactive = <64>; vactive = <16>;\n"
                      "hfront-porch = <8>; hsync-len = <8>; hback-porch = <40>;\n"
                      "vfront-porch = <2>; vsync-len = <2>; vback-porch = <6>; }; };\n");
    const char *options = format("--panel %s --mode %s --out mirror", small_panel(SMALL_DE), tree);
    struct outcome check = shell("simulate check %s", options);
    assert_int_equal(check.status, 1);
    assert_contains(check.out, "the order of the bits");
    assert_null(strstr(check.out, "times"));
    assert_int_equal(shell("simulate %s", options).status, 1);
}

TEST(a_lack_of_bandwidth_is_one_failure)
{
    const panelsim_report *report = run_with("panel=b156hak01 lanes=1");
    assert_failures(report, "bandwidth");
    assert_near(check_of(report, "bandwidth")->measured, 117.5, 1e-9);
    assert_null(strstr(text_of(report, PANELSIM_TEXT), "times"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_shows_both_units_and_writes_nothing),
        cmocka_unit_test(its_proposal_can_be_pasted),
        cmocka_unit_test(frames_go_only_with_the_report_that_lists_them),
        cmocka_unit_test(a_device_tree_that_mirrors_the_bits_fails_as_in_a_run),
        cmocka_unit_test(a_lack_of_bandwidth_is_one_failure),
    };
    return cmocka_run_group_tests_name("jobs-sweep-check", tests, NULL, NULL);
}
