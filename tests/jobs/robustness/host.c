/* The library as a guest of a program with its own locale, signals and small stacks. */
#include <dirent.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "jobs/sweep/small_panels.h"

#define FIGURES SMALL_MODE " frames=1 pixel-clock=25.125MHz panel=b141ew03"

TEST(no_decimal_point_of_a_locale_reaches_a_report)
{
    need_program("localedef");
    scratch_text("map", "<code_set_name> OURS\n<escape_char> /\n<mb_cur_min> 1\n<mb_cur_max> 2\n"
                        "CHARMAP\n<U002C> /x2c\n<U066B> /xd9/xab\nEND CHARMAP\n");
    setenv("LOCPATH", scratch_path(""), 1);
    const panelsim_report *plain = run_with(FIGURES);
    static const char *const points[][2] = {{"U002C", "0,5"}, {"U066B", "0\u066b5"}};
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        scratch_text("source", format("LC_NUMERIC\ndecimal_point \"<%s>\"\nthousands_sep \"\"\n"
                                      "grouping -1\nEND LC_NUMERIC\n",
                                      points[i][0]));
        shell("localedef -c -f ./map -i ./source ./%s", points[i][0]);
        for (panelsim_format kind = PANELSIM_TEXT; kind <= PANELSIM_HTML; kind++) {
            assert_non_null(setlocale(LC_NUMERIC, points[i][0]));
            const char *half = format("%.1f", 0.5), *text = text_of(run_with(FIGURES), kind);
            setlocale(LC_NUMERIC, "C");
            assert_string_equal(half, points[i][1]);
            assert_string_equal(text, text_of(plain, kind));
        }
    }
}

struct census {
    int threads, listening;
};

/* Counts the other threads, and those of them to which SIGINT could go. */
static bool count_threads(double fraction, void *user)
{
    (void)fraction;
    struct census *census = user;
    DIR *tasks = opendir("/proc/self/task");
    for (const struct dirent *task; tasks && (task = readdir(tasks));) {
        long id = strtol(task->d_name, NULL, 10);
        FILE *status =
            id && id != getpid() ? fopen(format("/proc/self/task/%ld/status", id), "r") : NULL;
        char text[4096] = "";
        const char *mask =
            status && fread(text, 1, sizeof text - 1, status) ? strstr(text, "SigBlk:") : NULL;
        /* A thread that is ending shows no signals at all. */
        if (mask && !strstr(text, "Threads:\t0")) {
            census->threads++;
            census->listening +=
                !(strtoull(mask + strlen("SigBlk:"), NULL, 16) >> (SIGINT - 1) & 1);
        }
        if (status)
            fclose(status);
    }
    if (tasks)
        closedir(tasks);
    return census->threads < 50;
}

TEST(the_threads_of_a_sweep_leave_signals_to_the_host)
{
    struct census census = {0};
    panelsim_settings *settings =
        make_settings("panel=%s h-blank=56:5000 jobs=3", small_panel(SMALL_DE));
    panelsim_settings_on_progress(settings, count_threads, &census);
    panelsim_error error;
    keep_report(panelsim_sweep(settings, &error), &error);
    assert_true(census.threads > 0);
    assert_int_equal(census.listening, 0);
}

static void *run_job(void *settings)
{
    return panelsim_run(settings, NULL);
}

/* A SystemC thread has 256 KiB, and may finish a panel. */
TEST(a_diagnosed_run_fits_in_the_stack_of_a_systemc_thread)
{
    static const char *const faults[] = {"invert-pair", "swap-lanes lanes=2"};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        pthread_attr_t attributes;
        pthread_t thread;
        void *report;
        pthread_attr_init(&attributes);
        assert_int_equal(pthread_attr_setstacksize(&attributes, 256 << 10), 0);
        panelsim_settings *settings =
            make_settings(SMALL_MODE " frames=1 fault=%s out=%s trace-file=%s", faults[i],
                          scratch_path("out"), scratch_path("t.fst"));
        assert_int_equal(pthread_create(&thread, &attributes, run_job, settings), 0);
        pthread_join(thread, &report);
        pthread_attr_destroy(&attributes);
        assert_non_null(panelsim_report_diagnosis(keep_report(report, &(panelsim_error){""}), 0));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_decimal_point_of_a_locale_reaches_a_report),
        cmocka_unit_test(the_threads_of_a_sweep_leave_signals_to_the_host),
        cmocka_unit_test(a_diagnosed_run_fits_in_the_stack_of_a_systemc_thread),
    };
    return cmocka_run_group_tests_name("jobs-robustness-host", tests, NULL, NULL);
}
