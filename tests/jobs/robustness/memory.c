/* Each allocation of a job fails in turn. The job must then end in an error that says so, or give
 * just what it gives otherwise; and it must leak nothing and leave only whole files. */
#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include "../sim/dpi/panelsim_dpi.h"
#include "jobs/robustness/heap.h"
#include "jobs/sweep/small_panels.h"
#include "support/edid_samples.h"
#include "waveform/write/wave.h"

#define TINY "mode='25 16 20 24 48 4 5 6 8' frames=1 threads=1 "

enum { MOST_FILES = 16 };

struct job {
    panelsim_report *(*run)(const panelsim_settings *settings, panelsim_error *error);
    const char *settings;
    const char *capture, *edid; /* in place of `run` */
    int form;                   /* a panelsim_format, or for `edid` a panelsim_form */
};

struct files {
    size_t count;
    uLong sums[MOST_FILES]; /* of name and content */
};

/* Empties the output folder. */
static struct files take_files(void)
{
    struct files files = {0};
    DIR *folder = opendir("out");
    assert_non_null(folder);
    for (const struct dirent *entry; (entry = readdir(folder));) {
        int fd = openat(dirfd(folder), entry->d_name, O_RDONLY);
        uLong sum = crc32(0, (const Bytef *)entry->d_name, (uInt)strlen(entry->d_name));
        Bytef bytes[16384];
        for (ssize_t size; (size = read(fd, bytes, sizeof bytes)) > 0;)
            sum = crc32(sum, bytes, (uInt)size);
        close(fd);
        assert_in_range(files.count, 0, MOST_FILES - 1);
        if (unlinkat(dirfd(folder), entry->d_name, 0) == 0)
            files.sums[files.count++] = sum;
    }
    closedir(folder);
    return files;
}

static bool are_among(const struct files *some, const struct files *all)
{
    size_t found = 0;
    for (size_t i = 0; i < some->count; i++)
        for (size_t j = 0; j < all->count; j++)
            found += some->sums[i] == all->sums[j];
    return found == some->count;
}

/* Leaks would make the free descriptors begin later, or have a gap. */
static int free_descriptor_sum(void)
{
    int fds[16], sum = 0;
    for (size_t i = 0; i < COUNT_OF(fds); i++)
        sum += fds[i] = open("/dev/null", O_RDONLY);
    for (size_t i = 0; i < COUNT_OF(fds); i++)
        close(fds[i]);
    return sum;
}

typedef char *attempt_fn(const void *user, panelsim_error *error);

/* Gives the text of an attempt that has all the memory it wants. */
static const char *fail_each_allocation(attempt_fn *attempt, const void *user)
{
    panelsim_error error = {""};
    char *text = attempt(user, &error);
    assert_string_equal(text ? "" : error.message, "");
    const char *expected = format("%s", text);
    free(text);
    const struct files all = take_files();
    int descriptors = free_descriptor_sum(), errors = 0;

    for (long nth = 1, reached = true; reached; nth++) {
        long blocks = heap_blocks();
        error.message[0] = '\0';
        heap_fail_at(nth);
        text = attempt(user, &error);
        reached = heap_restore();
        const struct files left = take_files();
        bool sound = text ? strcmp(text, expected) == 0 && left.count == all.count
                          : strstr(error.message, "memory") != NULL;
        errors += !text;
        free(text);
        blocks = heap_blocks() - blocks;
        if (!sound || blocks || !are_among(&left, &all) || free_descriptor_sum() != descriptors)
            assert_string_equal(format("allocation %ld: '%s', %ld blocks lost, %s result, %s files",
                                       nth, error.message, blocks, sound ? "right" : "wrong",
                                       are_among(&left, &all) ? "right" : "wrong"),
                                "no harm");
    }
    assert_true(errors > 0);
    return expected;
}

static char *do_job(const void *user, panelsim_error *error)
{
    const struct job *job = user;
    panelsim_settings *settings = panelsim_settings_new(error);
    panelsim_report *report = NULL;
    char *text = NULL;
    if (settings && panelsim_settings_parse(settings, job->settings, error) == 0) {
        if (job->edid)
            text = panelsim_export(settings, job->edid, (panelsim_form)job->form, NULL, error);
        else
            report = job->run ? job->run(settings, error)
                              : panelsim_decode(settings, job->capture, error);
    }
    if (report)
        text = panelsim_report_format(report, (panelsim_format)job->form, error);
    panelsim_report_free(report);
    panelsim_settings_free(settings);
    return text;
}

#define assert_survives(part, ...)                                                                 \
    assert_contains(fail_each_allocation(do_job, &(struct job){__VA_ARGS__}), part)

static void enter_scratch(void)
{
    assert_int_equal(shell("mkdir -p out").status, 0);
    assert_int_equal(chdir(scratch_path("")), 0);
}

TEST(an_lvds_run_with_every_file)
{
    enter_scratch();
    assert_survives("\nPASS", .run = panelsim_run,
                    .settings = TINY
                    "out=out junit=out/j.xml trace-file=out/t.vcd.gz trace-window=0ns:9ns");
}

TEST(an_edp_run_with_training)
{
    enter_scratch();
    assert_survives("\nPASS", .run = panelsim_run, .settings = TINY "lanes=1 symbols=out/s.sym.gz");
}

TEST(the_bit_engine_a_second_thread_and_an_image)
{
    enter_scratch();
    run_with(TINY "out=first");
    assert_survives("\nPASS", .run = panelsim_run,
                    .settings = TINY "engine=bit threads=2 image=first/frame-0000.png");
}

TEST(a_power_cycle)
{
    enter_scratch();
    assert_survives("sequence", .run = panelsim_run,
                    .settings = TINY "panel=b141ew03 power-cycle mode='0.1 16 20 24 48 4 5 6 8'");
}

TEST(diagnosed_runs)
{
    enter_scratch();
    assert_survives("is inverted", .run = panelsim_run,
                    .settings =
                        TINY "mode='25 32 36 40 48 16 17 18 20' pattern=noise fault=invert-pair");
    assert_survives("swap-lanes", .run = panelsim_run,
                    .settings = TINY
                    "pixel-clock=100MHz lanes=2 link-rate=rbr skip-training fault=swap-lanes");
}

TEST(decoding_each_format)
{
    enter_scratch();
    run_with(TINY "trace=full trace-file=t.vcd.gz");
    run_with(TINY "trace=full trace-file=t.fst");
    run_with(TINY "lanes=1 skip-training symbols=t.sym");
    assert_survives("\nPASS", .settings = "", .capture = "t.vcd.gz");
    assert_survives("\nPASS", .settings = "", .capture = "t.fst");
    assert_survives("\nPASS", .settings = "", .capture = "t.sym");
    assert_int_equal(
        shell("zcat t.vcd.gz | sed 's/module panelsim/module tb/' | gzip >tb.gz").status, 0);
    assert_survives("\nPASS", .settings = "", .capture = "tb.gz");
}

TEST(an_edid_in_each_form)
{
    enter_scratch();
    struct sample sample = sample_extended();
    sample_seal(&sample);
    const char *path = scratch_text("edid.txt", sample_hex(&sample));
    for (int form = PANELSIM_FORM_PANEL; form <= PANELSIM_FORM_EDID_JSON; form++)
        assert_survives("64", .settings = "", .edid = path, .form = form);
}

TEST(checks_of_modes_in_files)
{
    enter_scratch();
    shell("simulate panels b156hak01 >p.ini && simulate --panel p.ini --as dts >m.dts");
    scratch_text("m.c",
                 "#define W 1920\nstruct drm_display_mode m = {.clock = 141000, "
                 ".hdisplay = W, .hsync_start = W + 8, .hsync_end = W + 16, .htotal = 2104,"
                 ".vdisplay = 1080, .vsync_start = 1090, .vsync_end = 1100, .vtotal = 1116};");
    assert_survives("\nPASS", .run = panelsim_check_mode, .settings = "panel=p.ini mode=m.dts");
    assert_survives("\nPASS", .run = panelsim_check_mode, .settings = "panel=m.c mode=m.c");
    assert_survives("\nFAIL", .run = panelsim_check_mode, .settings = "panel=b141ew03 h-blank=21");
}

TEST(a_sweep)
{
    enter_scratch();
    const char *panel = small_panel(SMALL_DE);
    assert_survives("\"verdict\": \"pass\"", .run = panelsim_sweep,
                    .settings = format("panel=%s shard=1/12 jobs=1", panel), .form = PANELSIM_JSON);
    assert_survives("<html", .run = panelsim_sweep,
                    .settings = format("panel=%s h-blank=56:57 jobs=1", panel),
                    .form = PANELSIM_HTML);
}

static char *join_modules(const void *user, panelsim_error *error)
{
    void *source = panelsim_dpi_source_new("lvds", "", user);
    void *panel = panelsim_dpi_panel_new("lvds", "", user, 1);
    bool made = !panelsim_dpi_source_error(source)[0] && !panelsim_dpi_panel_error(panel)[0];
    for (long long now = made ? 0 : -1, next, aval, bval; now >= 0; now = next) {
        next = panelsim_dpi_source_step(source, now, &aval, &bval);
        panelsim_dpi_panel_step(panel, now, aval, bval);
        if (next < 0)
            panelsim_dpi_panel_finish(panel, now);
    }
    error_format(error, "%s%s", panelsim_dpi_source_error(source), panelsim_dpi_panel_error(panel));
    char *text = error->message[0] ? NULL : strdup(panelsim_dpi_panel_text(panel));
    if (!text && !error->message[0])
        (void)error_memory(error);
    panelsim_dpi_panel_free(panel);
    panelsim_dpi_source_free(source);
    return text;
}

TEST(the_modules_for_benches)
{
    enter_scratch();
    assert_contains(fail_each_allocation(join_modules, TINY "pattern=bars"), "\nPASS");
}

/* Wide values fill the first block soon. */
static char *write_fst_blocks(const void *user, panelsim_error *error)
{
    static const struct wave_signal signals[] = {{"top.a", 64}};
    struct wave *wave = wave_open(user, signals, 1, 0, "a comment", error);
    for (int64_t time_ps = 0; wave && time_ps < 125000; time_ps++)
        wave_set(wave, time_ps, 0, time_ps & 1);
    if (!wave || wave_close(wave, 0, error) < 0)
        return NULL;
    return allocate(1, 1, error);
}

TEST(an_fst_trace_of_two_blocks)
{
    enter_scratch();
    fail_each_allocation(write_fst_blocks, "out/t.fst");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_lvds_run_with_every_file),
        cmocka_unit_test(an_edp_run_with_training),
        cmocka_unit_test(the_bit_engine_a_second_thread_and_an_image),
        cmocka_unit_test(a_power_cycle),
        cmocka_unit_test(diagnosed_runs),
        cmocka_unit_test(decoding_each_format),
        cmocka_unit_test(an_edid_in_each_form),
        cmocka_unit_test(checks_of_modes_in_files),
        cmocka_unit_test(a_sweep),
        cmocka_unit_test(the_modules_for_benches),
        cmocka_unit_test(an_fst_trace_of_two_blocks),
    };
    return cmocka_run_group_tests_name("jobs-robustness-memory", tests, NULL, NULL);
}
