/* No output depends on the number of threads. */
#include "support/jobs.h"

/* Large enough for the source to run ahead, which it does only with full blocks. */
#define RASTER "--mode '60 640 664 700 800 240 243 247 260' --frames 4 --pattern noise"

static void assert_same_outputs(const char *options, int status)
{
    for (int threads = 1; threads <= 2; threads++)
        assert_int_equal(shell("rm -rf %d && mkdir %d && cd %d && simulate " RASTER
                               " %s --out out --threads %d >stdout",
                               threads, threads, threads, options, threads)
                             .status,
                         status);
    struct outcome difference = shell("test -s 1/out/trace.vcd && diff -r 1 2");
    assert_string_equal(difference.out, "");
    assert_int_equal(difference.status, 0);
}

TEST(sound_links_give_the_same_bytes)
{
    assert_same_outputs("--channels 2", 0);
    assert_same_outputs("--engine bit --trace-window 5ms:5.2ms", 0);
    assert_same_outputs("--lanes 2 --read-crc --symbols link.sym", 0);
    assert_same_outputs("--lanes 4 --power-cycle", 0);
}

TEST(failing_links_give_the_same_bytes)
{
    assert_same_outputs("--channels 2 --fault swap-channels@2:100 --fault short-line", 1);
    assert_same_outputs("--fault link-loss", 1);
    assert_same_outputs("--lanes 2 --fault link-loss --fault bit-errors=1e-6", 1);
}

static bool stop_in_the_second_frame(double fraction, void *user)
{
    (void)user;
    return fraction < 0.015;
}

TEST(a_job_that_is_stopped_leaves_no_work_behind)
{
    panelsim_settings *settings = make_settings("panel=b141ew03 frames=100 threads=2");
    panelsim_settings_on_progress(settings, stop_in_the_second_frame, NULL);
    panelsim_error error;
    const panelsim_report *report = keep_report(panelsim_run(settings, &error), &error);
    assert_false(panelsim_report_passed(report));
    assert_failures(report, "");
    assert_int_equal(frame_count(report), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sound_links_give_the_same_bytes),
        cmocka_unit_test(failing_links_give_the_same_bytes),
        cmocka_unit_test(a_job_that_is_stopped_leaves_no_work_behind),
    };
    return cmocka_run_group_tests_name("jobs-run-threads", tests, NULL, NULL);
}
