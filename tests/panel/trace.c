/* Traces, read back by a reader of their own. */
#include "support/jobs.h"

struct change {
    int64_t time_ps;
    const char *value;
};

struct signal {
    struct change *changes;
    size_t count;
};

/* `index` tells apart signals of one name, such as the two channels' clocks. */
static struct signal read_signal(const char *path, const char *name, int index)
{
    char *text = read_whole(path, NULL), id[8] = "", word[64];
    size_t lines = 0;
    for (const char *at = text; (at = strchr(at, '\n')); at++)
        lines++;
    static struct change *changes;
    changes = realloc(changes, (lines + 1) * sizeof *changes);
    struct signal signal = {changes, 0};
    int64_t time_ps = 0;
    for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n")) {
        char code[8], *space = strchr(line, ' ');
        if (line[0] == '$') {
            if (sscanf(line, "$var wire %*d %7s %63s", code, word) == 2 &&
                strcmp(word, name) == 0 && index-- == 0)
                memcpy(id, code, sizeof id);
        } else if (line[0] == '#') {
            time_ps = strtoll(line + 1, NULL, 10);
        } else if (strcmp(space ? space + 1 : line + 1, id) == 0) {
            *(space ? space : line + 1) = '\0';
            signal.changes[signal.count++] = (struct change){time_ps, space ? line + 1 : line};
        }
    }
    assert_true(id[0]);
    return signal;
}

static const char *value_at(const char *path, const char *name, int64_t time_ps)
{
    struct signal signal = read_signal(path, name, 0);
    const char *value = "";
    for (size_t i = 0; i < signal.count && signal.changes[i].time_ps <= time_ps; i++)
        value = signal.changes[i].value;
    return value;
}

static const char *text_at(const char *path, const char *name, int64_t time_ps)
{
    uint64_t value = strtoull(value_at(path, name, time_ps), NULL, 2);
    const char *text = "";
    for (; value; value >>= 8)
        text = format("%c%s", (char)value, text);
    return text;
}

TEST(a_full_trace_has_every_clock_edge_at_its_exact_time)
{
    const char *path = scratch_path("full.vcd");
    run_with("mode='141 64 72 88 160 32 34 36 40' trace=full trace-file=%s", path);
    struct signal clock = read_signal(path, "clk", 0);
    int64_t rises = 0;
    for (size_t i = 0; i < clock.count; i++) {
        if (clock.changes[i].time_ps > 0 && clock.changes[i].value[0] == '1')
            assert_near((double)clock.changes[i].time_ps,
                        (double)(7 * rises++ + 5) * 1e6 / (7 * 141), 0.5001);
    }
    assert_in_range(rises, 3 * 160 * 40, 4 * 160 * 40);
}

TEST(outputs_lie_under_the_bits_that_carried_them)
{
    const char *path = scratch_path("red.vcd");
    const panelsim_report *report =
        run_with(SMALL_MODE " mapping=jeida-18 pattern=red trace-file=%s", path);
    int64_t start_ps = panelsim_report_frame(report, 0)->time_ps;
    assert_int_equal(start_ps, INT64_C(8) * 160 * 40000);
    assert_string_equal(value_at(path, "de", start_ps - 1), "0");
    assert_string_equal(value_at(path, "de", start_ps), "1");
    assert_string_equal(value_at(path, "d2", start_ps), "1");
    assert_string_equal(value_at(path, "de", start_ps + 64 * 40000 - 1), "1");
    assert_string_equal(value_at(path, "hs", start_ps + 72 * 40000), "1");
    assert_int_equal(strtol(value_at(path, "odd_pixel", start_ps), NULL, 2), 0xff0000);
    assert_int_equal(strtol(value_at(path, "line", start_ps + 5 * 160 * 40000), NULL, 2), 5);
}

TEST(a_summary_has_x_outside_its_windows_and_de_throughout)
{
    const char *path = scratch_path("summary.vcd");
    const panelsim_report *report =
        run_with(SMALL_MODE " frames=5 trace-file=%s trace-window=1ms:1.001ms", path);
    int64_t late_ps = panelsim_report_frame(report, 3)->time_ps;
    assert_string_equal(value_at(path, "clk", late_ps), "x");
    assert_int_equal(value_at(path, "odd_pixel", late_ps)[0], 'x');
    assert_string_equal(value_at(path, "de", late_ps), "1");
    assert_int_equal(strtol(value_at(path, "frame", late_ps), NULL, 2), 3);
    assert_string_equal(value_at(path, "clk", 1000000000), "1");
}

TEST(a_failure_opens_a_window)
{
    const char *path = scratch_path("failure.vcd");
    const panelsim_report *report =
        run_with("panel=b141ew03 v-blank=7 frames=2 trace-file=%s", path);
    int64_t time_ps = check_of(report, "v_total")->time_ps;
    assert_string_equal(value_at(path, "clk", time_ps), "1");
    assert_string_equal(text_at(path, "failure", time_ps - 1), "none");
    assert_contains(text_at(path, "failure", time_ps), "v_");
}

TEST(edp_symbols_have_names)
{
    const char *path = scratch_path("edp.vcd");
    const panelsim_report *report =
        run_with(SMALL_MODE " lanes=2 link-rate=rbr trace-file=%s", path);
    int64_t start_ps = panelsim_report_frame(report, 0)->time_ps;
    assert_string_equal(text_at(path, "symbol0", start_ps), "BE");
    assert_string_equal(text_at(path, "symbol1", start_ps + 7000), "RGB");
    assert_string_equal(text_at(path, "state", start_ps), "video");

    char code[11] = "";
    for (int bit = 0; bit < 10; bit++)
        code[bit] = value_at(path, "lane0", start_ps + 617 * bit + 300)[0];
    assert_true(strcmp(code, "1101101000") == 0 || strcmp(code, "0010010111") == 0);
}

static int64_t sum_of_rises(const char *path)
{
    struct signal data = read_signal(path, "d1", 0);
    int64_t sum = 0;
    for (size_t i = 0; i < data.count; i++)
        sum += data.changes[i].value[0] == '1' ? data.changes[i].time_ps : 0;
    return sum;
}

TEST(all_three_formats_hold_the_same_trace)
{
    need_program("fst2vcd");
    const char *const endings[] = {"vcd", "vcd.gz", "fst"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        run_with(SMALL_MODE " trace-file=%s.%s", scratch_path("same"), endings[i]);
    assert_int_equal(
        shell("gzip -dc same.vcd.gz | cmp - same.vcd && fst2vcd same.fst >back.vcd").status, 0);
    int64_t sum = sum_of_rises(scratch_path("same.vcd"));
    assert_true(sum > 0);
    assert_int_equal(sum_of_rises(scratch_path("back.vcd")), sum);
}

#define SMALL_RUN "simulate --mode '25 64 72 88 160 32 34 36 40' --frames 1"

/* Starts GTKWave in / on each layout in turn, and gives the trace that it opened, a line each. */
static const char *opened_by_gtkwave(const char *layouts)
{
    scratch_text("ask.tcl", "if {[gtkwave::getTotalNumTraces] > 10} {\n"
                            "    puts \"opened [file normalize [gtkwave::getDumpFileName]]\"\n"
                            "}\n"
                            "gtkwave::/File/Quit\n");
    scratch_text("open.sh",
                 "here=$(pwd -P); cd /\n"
                 "for folder; do\n"
                 "    timeout 120 gtkwave -S \"$here/ask.tcl\" \"$here/$folder/trace.gtkw\"\n"
                 "done | sed -n \"s|^opened $here/||p\"\n");
    return shell("xvfb-run -a sh open.sh %s </dev/null", layouts).out;
}

TEST(gtkwave_opens_the_layout_from_anywhere_and_after_a_move)
{
    need_program("gtkwave");
    need_program("xvfb-run");
    const char *runs = "mkdir -p both inner/sub && " SMALL_RUN " --out plain && " //
        SMALL_RUN " --out ./inner/ --trace-file 'inner/sub/a \"b\" {$c}.fst' && " //
        SMALL_RUN " --out apart --trace-file stays.fst && "                       //
        SMALL_RUN " --out both/out --trace-file both/t.vcd";
    assert_int_equal(shell("%s && mkdir to && mv plain inner apart both to", runs).status, 0);
    assert_string_equal(opened_by_gtkwave("to/plain to/inner to/apart to/both/out"),
                        "to/plain/trace.vcd\nto/inner/sub/a \"b\" {$c}.fst\nstays.fst\n"
                        "to/both/t.vcd\n");
}

static const char *layout_head(const char *options)
{
    return shell(SMALL_RUN " --out head %s >/dev/null && sed '/timestart/,$d' head/trace.gtkw",
                 options)
        .out;
}

TEST(a_layout_names_a_trace_in_its_folder_without_a_path)
{
    assert_string_equal(layout_head(""), "[dumpfile] \"trace.vcd\"\n[savefile] \"trace.gtkw\"\n");
    assert_string_equal(layout_head("--trace-file \"$PWD/head/t.fst\""),
                        "[dumpfile] \"t.fst\"\n[savefile] \"trace.gtkw\"\n");
}

TEST(a_line_end_in_a_name_adds_no_line_to_the_layout)
{
    assert_string_equal(layout_head("--trace-file 'head/a\nb.fst'"), "");
    assert_true(file_exists(scratch_path("head/a\nb.fst")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_trace_has_every_clock_edge_at_its_exact_time),
        cmocka_unit_test(outputs_lie_under_the_bits_that_carried_them),
        cmocka_unit_test(a_summary_has_x_outside_its_windows_and_de_throughout),
        cmocka_unit_test(a_failure_opens_a_window),
        cmocka_unit_test(edp_symbols_have_names),
        cmocka_unit_test(all_three_formats_hold_the_same_trace),
        cmocka_unit_test(gtkwave_opens_the_layout_from_anywhere_and_after_a_move),
        cmocka_unit_test(a_layout_names_a_trace_in_its_folder_without_a_path),
        cmocka_unit_test(a_line_end_in_a_name_adds_no_line_to_the_layout),
    };
    return cmocka_run_group_tests_name("panel-trace", tests, NULL, NULL);
}
