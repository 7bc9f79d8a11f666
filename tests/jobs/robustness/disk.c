/* Every command and output file, on a full disk, in a folder that cannot be made, and into a pipe
 * that nobody reads. */
#include <sys/stat.h>
#include <unistd.h>

#include "jobs/sweep/small_panels.h"
#include "support/edid_samples.h"

#define TINY "--mode '25 16 20 24 48 4 5 6 8' --frames 1"

static const char *const jobs[] = {
    TINY " --lanes 1 --symbols out/lanes.sym",
    "--mode '25 64 72 88 160 32 34 36 40' --frames 1 --fault invert-pair --dump ppm"
    " --trace-file out/trace.fst",
    "decode capture.vcd --trace-file out/trace.vcd.gz",
    "check --panel small0.ini",
    "sweep --panel small0.ini --h-blank 56:57",
};

static void make_inputs(void)
{
    struct sample sample = sample_base();
    sample_file("edid.bin", &sample);
    small_panel(SMALL_DE);
    assert_int_equal(shell("simulate " TINY " --trace full --trace-file capture.vcd").status, 0);
}

static struct outcome run_job(const char *preparation, const char *job)
{
    /* The pipe keeps a limit on the size of files away from the message. */
    return shell("rm -rf out && mkdir out && "
                 "{ (%s; exec simulate %s --out out --junit out/junit.xml 2>&1 >/dev/null);"
                 "  echo \"status $?\"; } | cat",
                 preparation, job);
}

/* Runs a job with no trouble, and gives the names of its files, which are then in "whole". */
static char *run_whole(const char *job)
{
    assert_in_range(strlen(run_job("true", job).out), 0, strlen("status 0\n"));
    return format("%s", shell("rm -rf whole && mv out whole && ls -A whole").out);
}

static void assert_only_whole_files(void)
{
    assert_string_equal(shell("find out -type f -printf '%%f\\n' | while read -r name; do"
                              "  cmp out/$name whole/$name 2>&1; done")
                            .out,
                        "");
}

TEST(each_file_may_be_the_one_that_finds_no_room)
{
    make_inputs();
    size_t files = 0;
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        char *names = run_whole(jobs[i]);
        for (const char *name; (name = strsep(&names, "\n"))[0]; files++) {
            /* A frame of an earlier run is removed, and so would this link be. */
            if (strncmp(name, "frame-", 6) != 0 && strncmp(name, "mended.", 7) != 0) {
                assert_contains(
                    run_job(format("ln -s /dev/full out/%s", name), jobs[i]).out,
                    format("%s: cannot write: No space left on device\nstatus 2", name));
                assert_only_whole_files();
            }
            struct stat whole;
            assert_int_equal(stat(scratch_path(format("whole/%s", name)), &whole), 0);
            const char *limit = format("ulimit -f %lld", ((long long)whole.st_size - 1) / 512);
            const char *said = run_job(limit, jobs[i]).out;
            assert_contains(said, ": cannot write: ");
            assert_contains(said, "\nstatus 2");
            assert_false(file_exists(scratch_path(format("out/%s", name))));
            assert_only_whole_files();
        }
    }
    assert_int_equal(files, 27);
}

TEST(a_path_through_a_file_is_refused_and_named)
{
    make_inputs();
    static const char *const options[] = {"--out", "--junit", "--trace-file", "--symbols"};
    const size_t option_counts[COUNT_OF(jobs)] = {4, 3, 3, 2, 2};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        run_whole(jobs[i]);
        for (size_t option = 0; option < option_counts[i]; option++) {
            struct outcome run = shell("mkdir -p out; simulate %s --out out %s edid.bin/a.vcd",
                                       jobs[i], options[option]);
            assert_int_equal(run.status, 2);
            assert_string_equal(run.out, "");
            assert_contains(run.err, "edid.bin/a.vcd: cannot");
            assert_contains(run.err, "Not a directory");
            assert_string_equal(shell("find out -name '.*'").out, "");
        }
    }
}

/* A descriptor, which commands inherit, of a pipe whose reader has gone. */
static int open_dead_pipe(void)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    return ends[1];
}

static void assert_trouble(const char *command, const char *message)
{
    struct outcome run = shell("mkdir -p out; simulate %s", command);
    assert_string_equal(run.err, format("simulate: %s\n", message));
    assert_int_equal(run.status, 2);
}

TEST(standard_output_may_be_full_closed_or_unread)
{
    make_inputs();
    static const char *const commands[] = {
        TINY,
        (TINY " --json"),
        "decode capture.vcd",
        "check --panel small0.ini",
        "sweep --panel small0.ini --h-blank 56:57",
        "edid edid.bin",
        "edid edid.bin --json",
        "edid edid.bin --as dts",
        "panels",
        "panels b156hak01",
        "--help",
        "--version",
    };
    int dead = open_dead_pipe();
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_trouble(format("%s >/dev/full", commands[i]),
                       "standard output: No space left on device");
        assert_trouble(format("%s >&%d", commands[i], dead), "standard output: Broken pipe");
        assert_trouble(format("%s >&-", commands[i]), "standard output: Bad file descriptor");
    }
    close(dead);
}

TEST(an_output_may_be_a_pipe_that_nobody_reads)
{
    int dead = open_dead_pipe();
    static const char *const outputs[][2] = {{"junit", "p.xml"},
                                             {"symbols", "p.sym"},
                                             {"trace-file", "p.vcd"},
                                             {"trace-file", "p.vcd.gz"},
                                             {"trace-file", "p.fst"}};
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        const char *name = outputs[i][1];
        assert_int_equal(symlink(format("/dev/fd/%d", dead), scratch_path(name)), 0);
        assert_trouble(format(TINY " --lanes 1 --%s %s", outputs[i][0], name),
                       format("%s: cannot write: Broken pipe", name));
    }
    close(dead);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_file_may_be_the_one_that_finds_no_room),
        cmocka_unit_test(a_path_through_a_file_is_refused_and_named),
        cmocka_unit_test(standard_output_may_be_full_closed_or_unread),
        cmocka_unit_test(an_output_may_be_a_pipe_that_nobody_reads),
    };
    return cmocka_run_group_tests_name("jobs-robustness-disk", tests, NULL, NULL);
}
