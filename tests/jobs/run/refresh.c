/* Timing that changes from frame to frame, from the source to the report. */
#include "support/jobs.h"

#include "datasheet/edid/edid.h"
#include "panel/monitor/edp_blanking.h"
#include "report/report.h"

/* 6400 pixels a frame: 3906.25 Hz at 25 MHz, where a line lasts 6.4 us. */
#define AT(mhz) "'" #mhz " 64 72 88 160 32 34 36 40 +hsync -vsync'"
#define OFFERS "[dpcd]\n000 = 12 0a 81 01 00 00 01 40\n"
#define RANGE "frame_rate = 2000 / - / 4000 Hz\n"

static const char *panel(const char *rows, const char *more)
{
    static unsigned count;
    return format(
        "panel=%s " SMALL_MODE,
        scratch_text(format("panel%u.ini", count++),
                     format("[panel]\nformat = 1\n[link]\ntype = edp\nlanes = 1\nbpc = 8\n"
                            "rates = rbr, hbr\n[timing]\nh_active = 64\nv_active = 32\n"
                            "pixel_clock = 10 / 25 / 70 MHz\n%s%s",
                            rows, more)));
}

static void assert_periods(const panelsim_report *report, const double *us, size_t count)
{
    const json_t *frames = json_object_get(parse_json(text_of(report, PANELSIM_JSON)), "frames");
    assert_int_equal(json_array_size(frames), count);
    /* A frame is timed by its first BE, whose place in the line moves with the clock. */
    for (size_t i = 0; i < count; i++)
        assert_near(json_at(json_array_get(frames, i), "period_ps") / 1e6, us[i], 3);
}

/* `check` and a run must fail the same checks. */
static const panelsim_report *judge(const char *settings, const char *failures)
{
    panelsim_error error = {""};
    assert_failures(keep_report(panelsim_check_mode(make_settings("%s", settings), &error), &error),
                    failures);
    const panelsim_report *report = run_with("%s", settings);
    assert_failures(report, failures);
    return report;
}

TEST(the_clock_switches_between_frames)
{
    const panelsim_report *report =
        judge(format("%s second-mode=" AT(20) " frames=5", panel(RANGE, "")), "");
    assert_clean(report);
    assert_periods(report, (double[]){256, 268.8, 320, 307.2, 256}, 5);
    assert_contains(text_of(report, PANELSIM_HTML), "Frame periods");
    assert_null(strstr(text_of(run_with("%s", panel(RANGE, "")), PANELSIM_HTML), "Frame periods"));
    assert_clean(run_with("lanes=4 framing=enhanced " SMALL_MODE
                          " second-mode=" AT(24.9) " switch-every=1"));
}

TEST(the_link_is_chosen_for_the_faster_clock)
{
    const char *settings = format("%s second-mode=" AT(60), panel("", ""));
    assert_measured(judge(settings, ""), "link_rate_gbps", 2.7);
    judge(format("%s link-rate=rbr", settings), "bandwidth");
}

TEST(each_clock_is_held_to_the_table)
{
    judge(format("%s second-mode=" AT(9), panel("", "")), "pixel_clock");
    judge(format("%s second-mode=" AT(12), panel(RANGE, "")), "frame_rate");
}

TEST(a_second_mode_may_have_a_longer_front_porch)
{
    const panelsim_report *report = judge(
        format("%s second-mode='25 64 72 88 160 32 44 46 50 +hsync -vsync'", panel(RANGE, "")), "");
    assert_warnings(report, "raster");
    assert_periods(report, (double[]){256, 256, 320}, 3);
}

TEST(a_switch_within_a_frame_fails)
{
    const panelsim_report *report = run_with("%s fault=clock-switch@1:9", panel("", ""));
    assert_int_equal(check_of(report, "raster")->status, PANELSIM_FAIL);
    assert_int_equal(check_of(report, "raster")->frame, 1);
    assert_string_equal(panelsim_report_diagnosis(report, 0)->id, "clock-switch");
    assert_null(panelsim_report_diagnosis(report, 1));
}

/* A blanking between an MSA for lines of 1000 symbols and one for 1500, with Mvid's low byte. */
static const panelsim_report *judge_blanking(const uint32_t lines[5], uint8_t mvid)
{
    static struct edp_blanking blanking;
    static struct video video;
    static struct datasheet sheet;
    datasheet_generic(&(struct link){.kind = LINK_EDP, .lanes = 1, .bpc = 8}, &sheet);
    panelsim_report *report = report_new(&sheet, NULL);
    video.results = &report->results;
    timing_checks_start(&video.checks, video.results);
    struct msa after = {.mvid = 0x30, .nvid = 0x120, .h.total = 250, .misc0 = MISC0_SYNCHRONOUS};
    blanking.before = after;
    blanking.before.mvid = 0x48;
    struct edp_timing timing = {0};
    for (size_t i = 0; i < 5; i++) {
        edp_timing_take_line(&timing, &video, &blanking.before, 1000, 3704, NOWHERE);
        blanking.held[blanking.count++] = (struct held_header){NOWHERE, lines[i], mvid, false};
    }
    edp_blanking_settle(&blanking, &timing, &video, &after, 3704);
    for (size_t i = 0; i < 5; i++)
        edp_timing_take_line(&timing, &video, &after, 1500, 3704, NOWHERE);
    edp_timing_stop(&timing, video.results, NOWHERE);
    return keep_report(report, &(panelsim_error){""});
}

TEST(the_clock_may_switch_once_at_any_blank_line)
{
    static const uint32_t sound[][5] = {{1500, 1500, 1500, 1500, 1500},
                                        {1000, 1001, 1499, 1500, 1500},
                                        {1000, 1100, 1500, 1500, 1500},
                                        {1000, 1000, 1000, 1400, 1500},
                                        {1000, 1000, 1000, 1000, 1000}};
    static const uint32_t unsound[][5] = {{1000, 1500, 1500, 1000, 1500},
                                          {1000, 1000, 1700, 1500, 1500},
                                          {1000, 1150, 1350, 1500, 1500}};
    for (size_t i = 0; i < COUNT_OF(sound); i++)
        assert_clean(judge_blanking(sound[i], i % 2 ? 0x30 : 0x48));
    for (size_t i = 0; i < COUNT_OF(unsound); i++)
        assert_failures(judge_blanking(unsound[i], 0x30), "raster");
    assert_warnings(judge_blanking(sound[0], 0x31), "msa");
}

TEST(a_fault_keeps_its_place_and_its_cause_when_the_timing_changes)
{
    const char *const changes[] = {"second-mode=" AT(15), "stretch-to=3000,2000"};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const panelsim_report *report = run_with("%s %s frames=6 fault=invert-pair=lane0@5:20",
                                                 panel(RANGE, OFFERS), changes[i]);
        assert_int_equal(frame_count(report), 5);
        report = run_with("%s %s frames=4 fault=negative", panel(RANGE, OFFERS), changes[i]);
        assert_string_equal(panelsim_report_diagnosis(report, 0)->id, "negative");
        assert_null(panelsim_report_diagnosis(report, 1));
    }
}

TEST(a_power_cycle_ends_its_video_in_a_blanking)
{
    assert_clean(run_with("%s second-mode=" AT(40) " power-cycle", panel("", "")));
    assert_clean(run_with("%s stretch-to=3100,2100 power-cycle", panel(RANGE, OFFERS)));
}

TEST(the_front_porch_stretches_within_the_range)
{
    const char *offers = panel(RANGE, OFFERS);
    const panelsim_report *report = judge(format("%s stretch-to=3125,2000,3906", offers), "");
    assert_clean(report);
    assert_periods(report, (double[]){320, 499.2, 256}, 3);
    assert_clean(run_with("%s stretch-to=3125,2000 skip-training", offers));
    report = judge(format("%s stretch-to=3125,1970", offers), "frame_rate");
    assert_int_equal(check_of(report, "frame_rate")->frame, 1);
    assert_null(panelsim_report_diagnosis(report, 0));
    assert_warnings(judge(format("%s stretch-to=3125", panel("", OFFERS)), ""), "frame_rate");
}

TEST(the_range_may_come_from_the_edid)
{
    /* 64x32 in 160x40 at 0.64 MHz is 100 Hz, and the range limits are 50 to 100 Hz. */
    uint8_t edid[EDID_BLOCK_SIZE] = {0, 255, 255, 255, 255, 255, 255, 0, 4, 33, [18] = 1, 4, 0xa5};
    memcpy(edid + 54, (uint8_t[]){64, 0, 64, 96, 0, 32, 8, 0, 8, 16, 0x22, [17] = 0x1a}, 18);
    memcpy(edid + 72, (uint8_t[]){0, 0, 0, 0xfd, 0, 50, 100, 1, 9, 1, 1}, 11);
    const char *hex = "";
    for (size_t i = 0; i < sizeof edid; i++) {
        hex = format("%s %02x", hex, edid[i]);
        edid[sizeof edid - 1] -= edid[i];
    }
    const char *path = scratch_text(
        "ranged.ini", format("[panel]\nformat = 1\n[link]\ntype = edp\nbpc = 8\n[timing]\n"
                             "h_active = 64\nv_active = 32\n[edid]\nhex =%s\n" OFFERS,
                             hex));
    assert_clean(judge(format("panel=%s mode=edid frames=1 stretch-to=50", path), ""));
    judge(format("panel=%s mode=edid frames=1 stretch-to=48", path), "frame_rate");
}

TEST(the_msa_holds_unless_both_ends_agree)
{
    const char *offers = panel(RANGE, OFFERS), *plain = panel(RANGE, "");
    const panelsim_report *report =
        judge(format("%s stretch-to=3125 variable-refresh=no", offers), "msa");
    assert_contains(check_of(report, "msa")->message, "needs 107 bit 7");
    judge(format("%s stretch-to=3125", plain), "msa");
    assert_warnings(judge(format("%s variable-refresh", plain), ""), "msa");
    assert_clean(run_with("%s variable-refresh fault=msa-mismatch=h-total", offers));
    assert_failures(run_with("%s variable-refresh fault=msa-mismatch=v-active", offers), "msa");
}

/* Decodes the first part of a recording, of so many percent. */
static struct outcome decode(const char *sent, unsigned percent, const char *options)
{
    run_with("%s symbols=%s", sent, scratch_path("sent.sym"));
    return shell("head -n $(($(wc -l <sent.sym) * %u / 100)) sent.sym >cut.sym; "
                 "simulate decode cut.sym --%.*s %s",
                 percent, (int)strcspn(sent, " "), sent, options);
}

TEST(a_capture_with_no_aux_needs_to_be_told)
{
    const char *sent = format("%s stretch-to=3125,2000", panel(RANGE, OFFERS));
    assert_contains(decode(sent, 100, "").out, "needs 107 bit 7");
    assert_int_equal(decode(sent, 100, "--variable-refresh yes").status, 0);
}

TEST(the_lowest_rate_is_a_deadline)
{
    const char *sent = format("%s stretch-to=3125,200 frames=2", panel(RANGE, OFFERS));
    assert_contains(decode(sent, 70, "--variable-refresh yes").out,
                    "so its rate is below the minimum of 2000 Hz");
}

TEST(what_cannot_be_sent_is_refused)
{
    static const char *const rows[][2] = {
        {"second-mode=" AT(20), "are for eDP"},
        {"lanes=1 second-mode='25 64 72 88 162 32 34 36 40'", "may differ from the mode only"},
        {"lanes=1 second-mode='25 64 72 88 160 32 33 35 39 +hsync -vsync'", "swap the two"},
        {"lanes=1 stretch-to=5000", "can only grow"},
        {"lanes=1 stretch-to=1", "limit of 65535 lines"},
        {"lanes=1 stretch-to=3000,,2000", "not a list"},
        {"lanes=1 stretch-to=3000 second-mode=typ", "not both"},
        {"lanes=1 switch-every=2", "needs second-mode"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_contains(run_refusal(format(SMALL_MODE " %s", rows[i][0])), rows[i][1]);
}

TEST(only_a_run_says_that_lines_arrived)
{
    const char *settings = format("%s stretch-to=3125 variable-refresh=no", panel(RANGE, OFFERS));
    assert_contains(check_of(run_with("%s", settings), "msa")->message, "and 50 arrived");
    panelsim_error error;
    const panelsim_report *report =
        keep_report(panelsim_check_mode(make_settings("%s", settings), &error), &error);
    assert_contains(check_of(report, "msa")->message, "and 50 would be sent");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_clock_switches_between_frames),
        cmocka_unit_test(the_link_is_chosen_for_the_faster_clock),
        cmocka_unit_test(each_clock_is_held_to_the_table),
        cmocka_unit_test(a_second_mode_may_have_a_longer_front_porch),
        cmocka_unit_test(a_switch_within_a_frame_fails),
        cmocka_unit_test(the_clock_may_switch_once_at_any_blank_line),
        cmocka_unit_test(a_fault_keeps_its_place_and_its_cause_when_the_timing_changes),
        cmocka_unit_test(a_power_cycle_ends_its_video_in_a_blanking),
        cmocka_unit_test(the_front_porch_stretches_within_the_range),
        cmocka_unit_test(the_range_may_come_from_the_edid),
        cmocka_unit_test(the_msa_holds_unless_both_ends_agree),
        cmocka_unit_test(a_capture_with_no_aux_needs_to_be_told),
        cmocka_unit_test(the_lowest_rate_is_a_deadline),
        cmocka_unit_test(what_cannot_be_sent_is_refused),
        cmocka_unit_test(only_a_run_says_that_lines_arrived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
