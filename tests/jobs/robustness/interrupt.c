/* Ctrl-C and SIGTERM. A job is signalled once it is seen to be where the test wants it, and cannot
 * end before that. */
#include <signal.h>

#include "support/jobs.h"

#define SMALL "--mode '25 64 72 88 160 32 34 36 40'"

/* It catches SIGTERM, and waits for something. */
#define IS_WAITING                                                                                 \
    "grep -q '^SigCgt.*[4-7c-f]...$' /proc/$job/status && grep -q '^State:.S' /proc/$job/status"

static struct outcome interrupt(const char *command, const char *feed, const char *condition,
                                const char *signal)
{
    struct outcome run =
        shell("rm -rf out input; mkfifo input; simulate %s --out out <input & job=$!;"
              "exec 3>input; %s >&3;"
              "until %s; do grep -q '^State:.[^Z]' /proc/$job/status || exit 9; sleep 0.01; done;"
              "kill -%s $job; wait $job",
              command, feed, condition, signal);
    assert_int_equal(run.status, 2);
    return run;
}

static void assert_incomplete(struct outcome run)
{
    assert_string_equal(run.err, "simulate: interrupted\n");
    assert_contains(run.out, "INCOMPLETE");
    assert_contains(read_whole(scratch_path("out/report.json"), NULL),
                    "\"verdict\": \"incomplete\"");
    assert_string_equal(shell("find out -name '.*'").out, "");
}

/* GTKWave's tools read it without complaint. */
static void assert_valid_trace(const char *name)
{
    const char *to_fst = strstr(name, ".fst") ? "cp out/$name t.fst"
                                              : "gzip -dcf out/$name >t.vcd && vcd2fst t.vcd t.fst";
    struct outcome run = shell("name=%s; rm -f t.fst; %s && fst2vcd t.fst >back.vcd", name, to_fst);
    assert_int_equal(run.status, 0);
    assert_string_equal(run.err, "");
    assert_in_range(strtol(shell("grep -c '^#' back.vcd").out, NULL, 10), 1000, INT32_MAX);
}

TEST(a_run_leaves_a_valid_trace_in_each_format)
{
    need_program("vcd2fst");
    static const char *const names[] = {"t.vcd", "t.vcd.gz", "t.fst"};
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        const char *name = names[i / 2];
        assert_incomplete(interrupt(
            format(SMALL " --link %s --frames 1000000 --trace-file out/%s --junit out/j.xml",
                   i % 2 ? "edp" : "lvds", name),
            "true", "test -e out/frame-0000.png", i % 2 ? "INT" : "TERM"));
        assert_valid_trace(name);
        assert_contains(read_whole(scratch_path("out/j.xml"), NULL), "errors=\"1\"");
    }
}

TEST(a_decode_that_waits_for_more_keeps_what_came)
{
    need_program("vcd2fst");
    shell("simulate " SMALL " --trace full --trace-file capture.vcd");
    assert_incomplete(interrupt("decode - --trace-file out/t.fst", "cat capture.vcd",
                                "test -e out/frame-0000.png", "INT"));
    assert_valid_trace("t.fst");
    assert_incomplete(interrupt("decode -", "true", IS_WAITING, "TERM"));
}

TEST(a_sweep_says_that_points_are_missing)
{
    /* Each point is a frame of 8192x8192. */
    assert_incomplete(interrupt("sweep --mode '100 8192 8200 8208 8400 8192 8194 8196 8200' "
                                "--panel b156hw03 --pattern bars --h-blank 200:2000:2 --jobs 2",
                                "true", "test -e out", "INT"));
}

TEST(the_wait_for_a_panel_or_mode_on_standard_input_ends)
{
    static const char *const commands[] = {"--panel -", "--mode -", "check --panel -",
                                           "sweep --panel -"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_contains(interrupt(commands[i], "echo '# more to come'", IS_WAITING, "INT").err,
                        "standard input: Interrupted");
        assert_false(file_exists(scratch_path("out")));
    }
}

TEST(a_job_that_is_stuck_on_a_pipe_yields_to_repeated_signals)
{
    struct outcome run = shell("mkfifo unread; exec 3<>unread; simulate " SMALL
                               " --trace full --trace-file unread --threads 1 &"
                               "job=$!; until " IS_WAITING "; do sleep 0.01; done;"
                               "while grep -qs '^State:.[^Z]' /proc/$job/status; do kill $job; "
                               "sleep 0.1; done; wait $job");
    assert_int_equal(run.status, 128 + SIGTERM);
}

/* The symbols are the last file to appear before the diagnosis. */
static bool stop_in_diagnosis(double fraction, void *user)
{
    (void)fraction;
    int *calls_left = user;
    return !file_exists(scratch_path("d/lanes.sym")) || (*calls_left)-- > 0;
}

TEST(a_diagnosis_can_be_stopped_early_or_late)
{
    panelsim_settings *settings =
        make_settings(SMALL_MODE " lanes=2 frames=1 fault=swap-lanes out=%s symbols=%s",
                      scratch_path("d"), scratch_path("d/lanes.sym"));
    int steps = 0, calls_left;
    panelsim_settings_on_progress(settings, stop_in_diagnosis, &calls_left);
    for (;; steps = 4 * steps + 1) {
        shell("rm -rf d");
        calls_left = steps;
        panelsim_error error;
        const panelsim_report *report = keep_report(panelsim_run(settings, &error), &error);
        if (calls_left >= 0) {
            assert_string_equal(panelsim_report_diagnosis(report, 0)->id, "swap-lanes");
            break;
        }
        assert_null(panelsim_report_diagnosis(report, 0));
        assert_contains(read_whole(scratch_path("d/report.json"), NULL), "\"incomplete\": true");
        assert_true(file_exists(scratch_path("d/trace.vcd")));
    }
    assert_in_range(steps, 2, 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_leaves_a_valid_trace_in_each_format),
        cmocka_unit_test(a_decode_that_waits_for_more_keeps_what_came),
        cmocka_unit_test(a_sweep_says_that_points_are_missing),
        cmocka_unit_test(the_wait_for_a_panel_or_mode_on_standard_input_ends),
        cmocka_unit_test(a_job_that_is_stuck_on_a_pipe_yields_to_repeated_signals),
        cmocka_unit_test(a_diagnosis_can_be_stopped_early_or_late),
    };
    return cmocka_run_group_tests_name("jobs-robustness-interrupt", tests, NULL, NULL);
}
