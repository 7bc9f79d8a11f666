/* Link training between the source and the panel, whole. */
#include "support/captures.h"

#include "util/arithmetic.h"

#define SMALL_EDP SMALL_MODE " pattern=noise lanes=2"

static const char *log_of(const char *folder)
{
    return read_whole(scratch_path(format("%s/aux.log", folder)), NULL);
}

TEST(every_edp_run_trains_and_leaves_a_log)
{
    const panelsim_report *report =
        run_with("panel=b156hak01 frames=1 dump=none out=%s", scratch_path("plain"));
    assert_clean(report);
    assert_contains(check_of(report, "edid")->message, "128 bytes read over AUX");
    assert_contains(check_of(report, "training")->message, "trained at RBR");
    assert_contains(log_of("plain"), "write 00100 LINK_BW_SET = 06 82");
    assert_contains(log_of("plain"), "-> ACK 11 00 00 00 00 00\n");
    assert_contains(log_of("plain"), "-> ACK 77 00 01 00 00 00\n");

    report = run_with("panel=b156hak01 frames=1 skip-training assr");
    assert_clean(report);
    assert_int_equal(check_of(report, "training")->status, PANELSIM_SKIP);
}

TEST(mode_edid_reads_over_ddc)
{
    const panelsim_report *report = run_with("panel=b141ew03 mode=edid:2 frames=1");
    assert_clean(report);
    assert_contains(check_of(report, "edid")->message, "128 bytes read over DDC");
    assert_null(panelsim_report_find_check(run_with("panel=b141ew03 frames=1"), "edid"));
}

TEST(an_edid_of_four_blocks_is_read_whole_on_both_buses)
{
    const char *hex = "[edid]\nhex =";
    const uint8_t timing[] = {0x88, 0x13, 16, 24, 0, 6, 4, 0, 4, 4, 0x11, 0, 0, 0, 0, 0, 0, 0x1e};
    for (size_t i = 0; i < 512; i++)
        hex = format("%s %02x%s", hex,
                     i == 0 || i == 7    ? 0
                     : i < 7             ? 0xff
                     : i >= 54 && i < 72 ? timing[i - 54]
                     : i == 126          ? 3
                     : i < 128           ? 0
                                         : (unsigned)(i * 7 + i / 256) & 0xff,
                     i % 16 == 15 ? "\n " : "");
    const char *const links[] = {"type = lvds\nchannels = 1\nmapping = jeida-18",
                                 "type = edp\nlanes = 4\nbpc = 6\nrates = hbr"};
    for (size_t i = 0; i < 2; i++)
        assert_contains(
            check_of(run_with("panel=%s mode=edid", tiny_panel(links[i], hex)), "edid")->message,
            "512 bytes read");
}

TEST(the_source_follows_adjust_requests_and_bears_defers)
{
    const panelsim_report *report =
        run_with(SMALL_EDP " needed-swing=3 defers=7 out=%s", scratch_path("awkward"));
    assert_clean(report);
    assert_contains(check_of(report, "training")->message, "swing level 3");
    assert_contains(log_of("awkward"), "-> DEFER");
    assert_contains(log_of("awkward"), "TRAINING_PATTERN_SET = 21 27 27");
    assert_contains(check_of(run_with(SMALL_EDP " defers=32"), "aux")->message,
                    "deferred 32 times");
}

TEST(training_falls_back_from_hbr_to_rbr)
{
    const panelsim_report *report =
        run_with("panel=b156hak01 link-rate=hbr failing-rate=hbr frames=1");
    assert_failures(report, "");
    assert_warnings(report, "training");
    assert_contains(check_of(report, "training")->message,
                    "clock recovery failed at HBR, and the source fell back to RBR");
    assert_measured(report, "link_rate_gbps", 1.62);

    report = run_with("panel=b156hak01 pixel-clock=148MHz failing-rate=hbr");
    assert_failures(report, "training frames");
    assert_contains(check_of(report, "training")->message, "no lower rate carries the mode");
}

TEST(hpd_may_be_late_but_not_too_late_or_absent)
{
    assert_clean(run_with("panel=b156hak01 frames=1 hpd-delay=200ms"));
    assert_failures(run_with("panel=b156hak01 frames=1 hpd-delay=201ms"), "sequence.t3");
    const panelsim_report *report = run_with(SMALL_EDP " hpd-delay=never");
    assert_failures(report, "hpd frames");
    assert_contains(check_of(report, "hpd")->message, "HPD stayed low");
    assert_failures(run_with(SMALL_EDP " hpd-delay=1s skip-training"), "hpd");
}

TEST(the_crc_read_over_aux_equals_the_pictures)
{
    for (int i = 0; i < 9; i++) {
        const panelsim_report *report = run_with(
            "mode='25 61 72 88 160 32 34 36 40' pattern=noise read-crc frames=1 lanes=%d bpc=%d",
            1 << i % 3, 6 + i / 3 * 2);
        assert_clean(report);
        assert_int_equal(check_of(report, "frame_crc")->status, PANELSIM_PASS);
    }
}

TEST(the_self_test_pin_hides_the_video)
{
    assert_warnings(run_with("panel=b156hak01 frames=1 self-test"), "self_test");
    assert_contains(run_refusal("panel=b156hw03 self-test"), "no self-test pin");
}

TEST(a_trace_of_training_decodes_with_its_aux)
{
    const char *trace = scratch_path("trained.vcd");
    const panelsim_report *run = run_with(SMALL_EDP " assr trace=full trace-file=%s", trace);
    panelsim_error error;
    const panelsim_report *report = keep_report(
        panelsim_decode(make_settings("dump=none trace=none out=%s", scratch_path("heard")), trace,
                        &error),
        &error);
    assert_clean(report);
    assert_int_equal(check_of(report, "training")->status, PANELSIM_PASS);
    assert_int_equal(panelsim_report_frame(report, 2)->crc32, panelsim_report_frame(run, 2)->crc32);
    assert_contains(log_of("heard"), "EDP_CONFIGURATION_SET = 01  ");
    assert_contains(log_of("heard"), "-> ACK 77 00 01");
}

/* Joins a source to a panel pin by pin. The lanes are cut from `cut_ps` for `cut_length_ps`. */
static const panelsim_report *join(const char *panel_settings, const char *source_settings,
                                   int64_t cut_ps, int64_t cut_length_ps)
{
    panelsim_source *source = open_source("%s skip-training=no", source_settings);
    panelsim_panel *panel = open_panel("%s", panel_settings);
    panelsim_change change, answer;
    panelsim_error source_error;
    int more;
    while ((more = panelsim_source_next_change(source, &change, &source_error)) == 1) {
        bool cut = change.pin < PANELSIM_PIN_AUX && change.time_ps >= cut_ps &&
                   change.time_ps < cut_ps + cut_length_ps;
        set_pin(panel, change.time_ps, change.pin, cut ? PANELSIM_Z : (int)change.level);
        while (panelsim_panel_next_change(panel, change.time_ps, &answer, NULL) == 1)
            assert_ok(
                panelsim_source_set_pin(source, answer.time_ps, answer.pin, answer.level, &error));
    }
    panelsim_source_free(source);
    if (more < 0)
        assert_string_equal(source_error.message, "");
    return finish_panel(panel);
}

#define ONE_LANE SMALL_MODE " lanes=1 link-rate=rbr"

TEST(a_link_lost_in_mid_frame_is_trained_again)
{
    const panelsim_report *clean = join(ONE_LANE, ONE_LANE, 0, 0);
    assert_clean(clean);
    assert_int_equal(check_of(clean, "training")->status, PANELSIM_PASS);

    int64_t cut_ps = panelsim_report_frame(clean, 1)->time_ps + 100 * PS_PER_US;
    const panelsim_report *report =
        join(format(ONE_LANE " dump=none trace=none out=%s", scratch_path("lost")),
             ONE_LANE " frames=12", cut_ps, 1500 * PS_PER_US);
    assert_failures(report, "link_stable");
    assert_int_equal(check_of(report, "link_stable")->frame, 1);
    const char *after = strstr(log_of("lost"), "HPD falls for an IRQ");
    assert_contains(after, "SINK_COUNT, 6 bytes");
    assert_contains(after, "-> ACK 01 00 00 00 80 00");
    assert_contains(after, "TRAINING_PATTERN_SET = 22");
    assert_true(panelsim_report_frame(report, frame_count(report) - 1)->time_ps >
                cut_ps + 1500 * PS_PER_US);
}

static const char *panel_with_assr(bool has_assr)
{
    const char *link =
        format("type = edp\nlanes = 2\nrates = rbr\nbpc = 8\nassr = %s", has_assr ? "yes" : "no");
    return format("panel=%s", tiny_panel(link, ""));
}

TEST(assr_without_training_needs_a_panel_that_has_it)
{
    assert_clean(run_with("%s skip-training assr", panel_with_assr(true)));
    assert_clean(run_with("%s skip-training", panel_with_assr(false)));
    assert_false(panelsim_report_passed(run_with("%s skip-training assr", panel_with_assr(false))));
}

static const panelsim_report *attach_without_training(const char *panel_setting, const char *more)
{
    panelsim_source *source = open_source("%s %s pattern=noise", panel_setting, more);
    panelsim_panel *panel = open_panel("%s %s pattern=noise", panel_setting, more);
    uint16_t symbols[2 * 1000];
    for (int64_t rows;
         (rows = panelsim_source_pull_edp(source, PANELSIM_CODE_GROUPS, symbols, 1000, NULL)) > 0;)
        assert_ok(panelsim_panel_feed_edp(panel, PANELSIM_FOLLOW_ON, 162e6, PANELSIM_CODE_GROUPS,
                                          symbols, 2, (size_t)rows, &error));
    panelsim_source_free(source);
    return finish_panel(panel);
}

TEST(an_attached_panel_takes_the_assr_seed_only_if_it_has_assr)
{
    assert_clean(attach_without_training(panel_with_assr(true), "assr"));
    assert_clean(attach_without_training(panel_with_assr(false), ""));
    assert_false(panelsim_report_passed(attach_without_training(panel_with_assr(false), "assr")));
}

TEST(decode_may_be_told_the_assr_seed)
{
    const char *path = scratch_path("assr.sym");
    const panelsim_report *run =
        run_with("%s skip-training assr symbols=%s", panel_with_assr(true), path);
    for (int has_assr = 0; has_assr <= 1; has_assr++) {
        const panelsim_report *report =
            decode_with(path, format("%s assr", panel_with_assr(has_assr)));
        assert_failures(report, "");
        assert_string_equal(ids_with(report, PANELSIM_WARN), has_assr ? "" : "scrambler");
        assert_string_equal(crcs_of(report), crcs_of(run));
    }
    assert_false(
        panelsim_report_passed(decode_with(path, format("%s assr=no", panel_with_assr(true)))));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_edp_run_trains_and_leaves_a_log),
        cmocka_unit_test(mode_edid_reads_over_ddc),
        cmocka_unit_test(an_edid_of_four_blocks_is_read_whole_on_both_buses),
        cmocka_unit_test(the_source_follows_adjust_requests_and_bears_defers),
        cmocka_unit_test(training_falls_back_from_hbr_to_rbr),
        cmocka_unit_test(hpd_may_be_late_but_not_too_late_or_absent),
        cmocka_unit_test(the_crc_read_over_aux_equals_the_pictures),
        cmocka_unit_test(the_self_test_pin_hides_the_video),
        cmocka_unit_test(a_trace_of_training_decodes_with_its_aux),
        cmocka_unit_test(a_link_lost_in_mid_frame_is_trained_again),
        cmocka_unit_test(assr_without_training_needs_a_panel_that_has_it),
        cmocka_unit_test(an_attached_panel_takes_the_assr_seed_only_if_it_has_assr),
        cmocka_unit_test(decode_may_be_told_the_assr_seed),
    };
    return cmocka_run_group_tests_name("panel-training", tests, NULL, NULL);
}
