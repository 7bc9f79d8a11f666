/* Whole captures: our own traces, other people's designs, and the command. */
#include <sys/stat.h>

#include "support/captures.h"

#define SMALL_RUN "simulate --mode '25 64 72 88 160 32 34 36 40' --frames 2 "

static const char *crcs_in(const json_t *frames, const char *key)
{
    const char *crcs = "";
    for (size_t i = 0; i < json_array_size(frames); i++) {
        const json_t *frame = json_array_get(frames, i);
        crcs = format("%s%s%s", crcs, i ? " " : "",
                      json_string_value(key ? json_object_get(frame, key) : frame));
    }
    return crcs;
}

static const char *crcs_printed(struct outcome outcome)
{
    assert_string_equal(outcome.err, "");
    assert_int_equal(outcome.status, 0);
    return crcs_in(json_object_get(parse_json(outcome.out), "frames"), "crc32");
}

TEST(decodes_its_own_traces_from_files_and_pipes)
{
    static const char *const links[] = {"channels=2 mapping=jeida-24", "mapping=jeida-30",
                                        "lanes=2 bpc=6"};
    static const char *const endings[] = {"vcd", "vcd.gz", "fst"};
    for (size_t i = 0; i < COUNT_OF(links) * COUNT_OF(endings); i++) {
        const char *path = scratch_path(format("own.%s", endings[i % COUNT_OF(endings)]));
        const char *crcs = crcs_of(run_with(SMALL_MODE " %s frames=2 trace=full trace-file=%s",
                                            links[i / COUNT_OF(endings)], path));
        const panelsim_report *report = decode_with(path, "");
        assert_clean(report);
        assert_int_equal(frame_count(report), 2);
        assert_string_equal(crcs_of(report), crcs);
        assert_measured(report, "h_total", 160);
        assert_null(strstr(notes_of(report), "assumed"));
        assert_string_equal(crcs_printed(shell("cat %s | simulate decode - --json", path)), crcs);
    }
}

TEST(frames_limits_what_is_judged_and_is_the_least_that_must_come)
{
    const char *path = scratch_path("three.vcd");
    run_with(SMALL_MODE " trace=full trace-file=%s fault=short-line@2:5", path);
    assert_failures(decode_with(path, ""), "raster");
    assert_clean(decode_with(path, "frames=2"));
    assert_int_equal(frame_count(decode_with(path, "frames=2")), 2);
    assert_contains(check_of(decode_with(path, "frames=4"), "frames")->message, "only 3 of 4");
}

TEST(searches_a_pipe_and_then_decodes_it_from_its_start)
{
    const char *crcs =
        crcs_printed(shell(SMALL_RUN "--v-blank 1000 --trace full --out long --json"));
    const char *foreign =
        "(printf '\\357\\273\\277'; sed 's/panelsim/tb/; s/$/\\r/' long/trace.vcd)";
    assert_string_equal(crcs_printed(shell("%s | simulate decode - --json", foreign)), crcs);
    assert_string_equal(crcs_printed(shell("%s | gzip -1 | simulate decode - --json", foreign)),
                        crcs);
    assert_true(file_exists(scratch_path("out/generic/frame-0001.png")));
}

TEST(compares_the_picture_and_keeps_the_capture)
{
    assert_int_equal(shell(SMALL_RUN
                           "--pattern red --out red && " SMALL_RUN
                           "--pattern bars --trace full --out bars && cp bars/trace.vcd kept")
                         .status,
                     0);
    struct outcome outcome = shell("simulate decode kept --expect red/frame-0000.png");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.out, "fail  picture");
    outcome = shell("simulate decode bars/trace.vcd --out bars --expect bars/frame-0000.png && "
                    "cmp kept bars/trace.vcd");
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.out, "no trace is written, since it would replace the capture");
    assert_contains(shell("simulate decode kept --trace-file kept").err,
                    "kept: --trace-file would replace the capture");
}

TEST(refuses_what_it_cannot_decode)
{
    const char *path = scratch_path("own.vcd");
    run_with(SMALL_MODE " trace-file=%s", path);
    assert_contains(decode_refusal(path, ""), "own.vcd: this is a summary trace");
    run_with(SMALL_MODE " frames=1 trace=full trace-file=%s", path);
    assert_string_equal(decode_refusal(path, "panel=b156hak01"),
                        "own.vcd: the capture is of LVDS, but b156hak01 takes eDP");
    assert_contains(
        notes_of(decode_with(path, "panel=b156hw03")),
        "warning: the capture has 1 channel of 4 data pairs, and the panel reads 2 of 3");
    assert_string_equal(decode_refusal(scratch_path("none"), ""),
                        "none: No such file or directory");
    assert_string_equal(decode_refusal(scratch_path("."), ""), ".: Is a directory");
    assert_string_equal(decode_refusal(scratch_text("t", ""), ""), "t: it is empty");
    assert_string_equal(decode_refusal(scratch_text("t", "<html>"), ""),
                        "t: this is not a VCD, FST or .sym file");
    assert_contains(shell("simulate decode").err, "'decode' needs a CAPTURE");
}

static bool count_down(double fraction, void *user)
{
    (void)fraction;
    return --*(int *)user > 0;
}

static const panelsim_report *decode_until(const char *path, int calls)
{
    panelsim_error error;
    panelsim_settings *settings = make_settings("%s", "");
    panelsim_settings_on_progress(settings, count_down, &calls);
    const panelsim_report *report = keep_report(panelsim_decode(settings, path, &error), &error);
    assert_int_equal(calls, 0);
    assert_false(panelsim_report_passed(report));
    assert_contains(text_of(report, PANELSIM_JSON), "incomplete");
    assert_null(strstr(notes_of(report), "cut off"));
    return report;
}

TEST(stops_when_asked_even_on_a_silent_pipe)
{
    static const char *const names[] = {"own.vcd", "own.fst"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        run_with(SMALL_MODE " frames=9 trace=full trace-file=%s", scratch_path(names[i]));
        assert_in_range(frame_count(decode_until(scratch_path(names[i]), 8)), 1, 8);
    }
    assert_int_equal(mkfifo(scratch_path("fifo"), 0600), 0);
    assert_int_equal(frame_count(decode_until(scratch_path("fifo"), 2)), 0);
}

static const panelsim_report *decode_corpus(const char *name, const char *ending, json_t **facts)
{
    *facts = parse_json(read_whole(corpus_path(format("captures/%s.json", name)), NULL));
    const panelsim_report *report =
        decode_with(corpus_path(format("captures/%s.%s", name, ending)), "");
    const char *pins = json_string_value(json_object_get(*facts, "pins"));
    if (pins)
        assert_contains(notes_of(report), format("--pins %s\n", pins));
    return report;
}

TEST(decodes_the_lvds_designs_of_the_corpus)
{
    static const char *const names[] = {"intel-dual-vesa24", "racerxdl-jeida18-lock-b"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        json_t *facts;
        const panelsim_report *report = decode_corpus(names[i], "vcd.gz", &facts);
        const json_t *measured = json_object_get(facts, "measured");
        const json_t *h = json_object_get(measured, "h_pixels");
        const json_t *v = json_object_get(measured, "v_lines");
        assert_failures(report, "");
        assert_string_equal(crcs_of(report), crcs_in(json_object_get(facts, "frame_crc32"), NULL));
        assert_near(panelsim_report_measured(report, "pixel_clock_hz"),
                    json_at(facts, "pixel_clock_hz"), 2);
        assert_measured(report, "h_active", json_at(h, "active"));
        assert_measured(report, "h_total", json_at(h, "total"));
        assert_measured(report, "h_sync", json_at(h, "sync"));
        assert_measured(report, "h_front", json_at(h, "front_porch"));
        assert_measured(report, "v_active", json_at(v, "active"));
        assert_measured(report, "v_total", json_at(v, "total"));
        assert_measured(report, "v_sync", json_at(v, "sync"));
    }
}

TEST(fails_the_faulty_design_of_the_corpus)
{
    json_t *facts;
    const panelsim_report *report = decode_corpus("f32c-nonstandard18", "vcd.gz", &facts);
    assert_false(panelsim_report_passed(report));
    assert_contains(ids_with(report, PANELSIM_FAIL), "raster");
}

TEST(decodes_the_edp_designs_of_the_corpus)
{
    static const char *const names[] = {"edanuff_2lane_24bpp_audio", "hamsternz_1lane_24bpp"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        json_t *facts;
        const panelsim_report *report = decode_corpus(names[i], "sym.gz", &facts);
        const json_t *msa = json_object_get(facts, "msa");
        assert_failures(report, "");
        assert_string_equal(crcs_of(report), crcs_in(json_object_get(facts, "frame_crc32"), NULL));
        assert_near(panelsim_report_measured(report, "pixel_clock_hz"),
                    1e6 * json_at(facts, "pixel_clock_mhz"), 1e3);
        if (i == 0) {
            assert_measured(report, "secondary_packets", 89);
            assert_string_equal(check_of(report, "packets")->message,
                                "all are sound: 4 time stamp, 81 audio, 4 InfoFrame");
        }
        assert_measured(report, "h_active", json_at(msa, "hwidth"));
        assert_measured(report, "h_total", json_at(msa, "htotal"));
        assert_measured(report, "v_active", json_at(msa, "vheight"));
        assert_measured(report, "v_total", json_at(msa, "vtotal"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decodes_its_own_traces_from_files_and_pipes),
        cmocka_unit_test(frames_limits_what_is_judged_and_is_the_least_that_must_come),
        cmocka_unit_test(searches_a_pipe_and_then_decodes_it_from_its_start),
        cmocka_unit_test(compares_the_picture_and_keeps_the_capture),
        cmocka_unit_test(refuses_what_it_cannot_decode),
        cmocka_unit_test(stops_when_asked_even_on_a_silent_pipe),
        cmocka_unit_test(decodes_the_lvds_designs_of_the_corpus),
        cmocka_unit_test(fails_the_faulty_design_of_the_corpus),
        cmocka_unit_test(decodes_the_edp_designs_of_the_corpus),
    };
    return cmocka_run_group_tests_name("jobs-decode-decode", tests, NULL, NULL);
}
