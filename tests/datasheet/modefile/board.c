/* Whole device trees: the link's properties, the graph, blobs, and panels that are only named. */
#include "datasheet/modefile/sample.h"

#include "report/report.h"
#include "support/jobs.h"

#define TIMING "panel-timing {\n" DTS_WXGA "};\n"
#define PANEL(more) "panel {\n" more TIMING "};\n"
#define PORTS(first, second)                                                                       \
    "ports { port@0 { reg = <0>; dual-lvds-" first "-pixels; };"                                   \
    "port@1 { reg = <1>; dual-lvds-" second "-pixels; }; };"
#define GRAPH(panel, encoder, endpoint)                                                            \
    "/dts-v1/; / { panel {" panel TIMING                                                           \
    "port { in: endpoint { remote-endpoint = <&out>; }; }; };"                                     \
    "chip {" encoder "port { out: endpoint { remote-endpoint = <&in>;" endpoint "}; }; }; };"

static const char *link_of(const char *text)
{
    assert_string_equal(mode_of(text), WXGA);
    return link_text(&planned.link);
}

static const char *compiled(const char *text)
{
    need_program("dtc");
    const char *blob = scratch_path("board.dtb");
    assert_int_equal(shell("dtc -q -@ -o '%s' '%s'", blob, scratch_text("b.dts", text)).status, 0);
    return blob;
}

static panelsim_status verdict(const char *options, const char *text, enum check_id id)
{
    panelsim_settings *settings = panelsim_settings_new(NULL);
    assert_int_equal(panelsim_settings_parse(settings, options, NULL), 0);
    assert_int_equal(panelsim_settings_set(settings, "mode", scratch_text("p.dts", text), NULL), 0);
    panelsim_report *report = panelsim_check_mode(settings, NULL);
    assert_non_null(report);
    panelsim_status status = results_check(&report->results, id)->view.status;
    panelsim_report_free(report);
    panelsim_settings_free(settings);
    return status;
}

TEST(each_spelling_sets_the_link)
{
    static const char *const cases[][2] = {
        {PANEL("bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA>;"), "1 channel, jeida-24"},
        {PANEL("bus-format = <0x1010>;"), "1 channel, jeida-18"},
        {PANEL("bus-format = <0x1026>;"), "1 channel, vesa-30"},
        {PANEL("bus-format = <0x1027>;"), "1 channel, jeida-30"},
        {PANEL("rockchip,data-mapping = \"jeida\"; rockchip,data-width = <24>;"
               "rockchip,output = \"duallvds\";"),
         "2 channels, jeida-24"},
        {"&ldb { split-mode; lvds-channel@0 { fsl,data-width = <18>;" TIMING "}; };",
         "2 channels, jeida-18"},
        {GRAPH("", "", "data-mapping = \"jeida-24\";"), "1 channel, jeida-24"},
        {GRAPH("data-width = <30>;", "fsl,data-mapping = \"jeida\";", ""), "1 channel, jeida-30"},
        {"/ { p: " PANEL("") "lvds { fsl,panel = <&p>; fsl,data-width = <18>; }; };", "jeida-18"},
        {PANEL("compatible = \"edp-panel\"; bpc = <6>;"), "18 bpp"},
        {GRAPH("", "compatible = \"ti,sn65dsi86\";", "data-lanes = <1 0>;"), "eDP, 2 lanes"},
        {"dp { aux-bus {" PANEL("") "}; };", "eDP"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(link_of(cases[i][0]), cases[i][1]);
        assert_string_equal(planned.doubts, "");
    }
    const char *one = scratch_text("p.dts", PANEL("rockchip,output = \"lvds\";"));
    assert_string_equal(plan_text("mode", one, "panel=b156hw03"), WXGA);
    assert_int_equal(planned.link.channels, 1);
}

TEST(the_wrong_kind_of_link_fails)
{
    static const char edp[] = PANEL("no-hpd;"), lvds[] = PANEL("data-mapping = \"jeida-18\";");
    assert_int_equal(verdict("panel=b141ew03", edp, CHECK_LINK), PANELSIM_FAIL);
    assert_int_equal(verdict("panel=b156hak01", lvds, CHECK_LINK), PANELSIM_FAIL);
    assert_int_not_equal(verdict("panel=b156hak01 link=edp", lvds, CHECK_LINK), PANELSIM_FAIL);
    assert_int_not_equal(verdict("panel=b156hak01", edp, CHECK_LINK), PANELSIM_FAIL);
}

TEST(crossed_ports_and_halves_become_faults)
{
    static const struct {
        const char *text;
        uint64_t faults;
    } cases[] = {
        {PANEL(PORTS("odd", "even")), 0},
        {PANEL(PORTS("even", "odd")), FAULT_BIT(FAULT_SWAP_CHANNELS)},
        {PANEL(PORTS("left", "right")), FAULT_BIT(FAULT_SPLIT_HALVES)},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path = scratch_text("p.dts", cases[i].text);
        assert_string_equal(plan_text("mode", path, "panel=b156hw03"), WXGA);
        assert_int_equal(planned.faults.kinds, cases[i].faults);
        assert_string_equal(plan_text("mode", path, ""), WXGA);
        assert_int_equal(planned.faults.kinds, 0);
        assert_int_equal(verdict("panel=b156hw03", cases[i].text, CHECK_PICTURE) == PANELSIM_FAIL,
                         cases[i].faults != 0);
    }
}

TEST(what_is_not_understood_warns_by_name)
{
    static const char *const cases[][2] = {
        {PANEL("acme,lvds-order = <1>; lvds-supply = <1>;"), "acme,lvds-order may"},
        {PANEL("bus-format = <0x2008>;"), "bus-format may"},
        {GRAPH("", "acme,swap-pairs;", ""), "acme,swap-pairs may"},
        {PANEL("") "&ldb { fsl,data-width = <24>; };", "fsl,data-width may"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        link_of(cases[i][0]);
        assert_contains(planned.doubts, cases[i][1]);
        assert_int_equal(verdict("", cases[i][0], CHECK_LINK), PANELSIM_WARN);
    }
}

TEST(where_the_ends_differ_each_keeps_its_own)
{
    static const char text[] = GRAPH("data-mapping = \"jeida-24\";",
                                     "fsl,data-mapping = \"spwg\"; fsl,data-width = <24>;", "");
    assert_contains(link_of(text), "vesa-24");
    assert_contains(planned_notes(),
                    "the panel's data-mapping and the encoder's fsl,data-mapping differ");
    assert_contains(planned.doubts, "contradicts itself");
    assert_string_equal(plan_text("panel", scratch_text("p.dts", text), ""), WXGA);
    assert_contains(link_text(&planned.sheet.link), "jeida-24");
}

TEST(delays_are_read)
{
    const char *path = scratch_text("p.dts", PANEL("enable-delay-ms = <35>; init-delay-ms = <1>;"));
    assert_string_equal(plan_text("panel", path, ""), WXGA);
    assert_int_equal(planned.sheet.described.delays.given, 1u << DRIVER_ENABLE);
    assert_int_equal(planned.sheet.described.delays.ms[DRIVER_ENABLE], 35);
    assert_contains(planned_notes(), "init-delay-ms is not among");
}

TEST(a_blob_reads_as_its_source)
{
    static const char *const trees[] = {
        GRAPH("", "fsl,data-mapping = \"jeida\"; fsl,data-width = <24>; split-mode;", ""),
        "/dts-v1/; /plugin/; &ldb { split-mode; }; &ldb { lvds-channel@0 { data-mapping = "
        "\"jeida-24\"; display-timings { native-mode = <&b>; a { clock-frequency = "
        "<1000000>;" DTS_REST "}; b: b {" DTS_WXGA "}; }; }; };",
    };
    for (size_t i = 0; i < COUNT_OF(trees); i++) {
        assert_string_equal(link_of(trees[i]), "LVDS, 2 channels, jeida-24");
        assert_string_equal(plan_text("panel", compiled(trees[i]), ""), WXGA);
        assert_string_equal(link_text(&planned.link), "LVDS, 2 channels, jeida-24");
    }
}

TEST(a_bad_blob_is_refused)
{
    assert_contains(plan_text("mode", compiled("/dts-v1/; / { a { }; };"), ""), "has no panel");
    assert_contains(mode_of("/dts-v1/; / { a { }; };"), "has no panel");
    const char *blob = compiled("/dts-v1/; / { t { hactive = <1>; }; };");
    assert_contains(plan_text("mode", blob, ""), "board.dtb: the timing has no clock-frequency");
    shell("printf '\\377' | dd of='%s' bs=1 seek=59 conv=notrunc", blob);
    assert_contains(plan_text("mode", blob, ""), "is damaged");
    shell("truncate -s 60 '%s'", blob);
    assert_contains(plan_text("mode", blob, ""), "is cut short");
}

TEST(a_name_picks_a_panel)
{
    const char *path = scratch_text(
        "p.dts", "/ { a { compatible = \"acme,slow\"; t { clock-frequency = <60000000>;" DTS_REST
                 "}; }; b { compatible = \"acme,fast\", \"panel-lvds\";" TIMING "};"
                 "lcd { compatible = \"acme,bare\"; }; };");
    assert_contains(plan_text("mode", path, ""), "60000000 Hz");
    assert_string_equal(plan_text("mode", format("%s:acme,fast", path), ""), WXGA);
    assert_string_equal(plan_text("mode", format("%s:b", path), ""), WXGA);
    const char *refusal = plan_text("mode", format("%s:lcd", path), "");
    assert_contains(refusal, "acme,bare");
    assert_contains(refusal, "--linux DIR");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_spelling_sets_the_link),
        cmocka_unit_test(the_wrong_kind_of_link_fails),
        cmocka_unit_test(crossed_ports_and_halves_become_faults),
        cmocka_unit_test(what_is_not_understood_warns_by_name),
        cmocka_unit_test(where_the_ends_differ_each_keeps_its_own),
        cmocka_unit_test(delays_are_read),
        cmocka_unit_test(a_blob_reads_as_its_source),
        cmocka_unit_test(a_bad_blob_is_refused),
        cmocka_unit_test(a_name_picks_a_panel),
    };
    return cmocka_run_group_tests_name("datasheet-modefile-board", tests, NULL, NULL);
}
