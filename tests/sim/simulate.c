/* The command: what it prints, the files that it leaves and its exit status. */
#include "support/bench.h"

#define SMALL "--mode '25 64 72 88 160 32 34 36 40'"

TEST(the_main_job_passes_and_leaves_its_files)
{
    struct outcome run = shell("simulate --panel B156HAK01 --frames 3");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "1920x1080 in 2104x1116 at 141 MHz, 60.049 Hz");
    assert_contains(run.out, "\nPASS");
    assert_null(strchr(run.out, '\033'));
    const char *const names[] = {"frame-0000.png", "frame-0002.png", "report.json", "trace.gtkw"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_true(file_exists(scratch_path(format("out/b156hak01/%s", names[i]))));
    assert_false(file_exists(scratch_path("out/b156hak01/frame-0003.png")));
    size_t size;
    read_whole(scratch_path("out/b156hak01/trace.vcd"), &size);
    assert_in_range(size, 100000, 30000000);
}

TEST(json_is_alone_on_standard_output_and_has_the_promised_keys)
{
    struct outcome run =
        shell("simulate --panel b156hw03 --v-blank 7 --frames=1 --json --out json");
    assert_int_equal(run.status, 1);
    assert_string_equal(run.out, read_whole(scratch_path("json/report.json"), NULL));
    const char *verdict, *panel, *crc, *file;
    int version, index, clock_hz, h_total;
    json_t *checks, *diagnoses;
    assert_int_equal(
        json_unpack(parse_json(run.out), "{s:i s:s s:s s:{s:i s:i} s:o s:[{s:i s:s s:s}] s:o}",
                    "format", &version, "verdict", &verdict, "panel", &panel, "measured",
                    "pixel_clock_hz", &clock_hz, "h_total", &h_total, "checks", &checks, "frames",
                    "index", &index, "crc32", &crc, "file", &file, "diagnoses", &diagnoses),
        0);
    assert_string_equal(format("%d %s %s %d %d %d %zu %s", version, verdict, panel, clock_hz,
                               h_total, index, strlen(crc), file),
                        "1 fail b156hw03 140000000 2144 0 8 frame-0000.png");
    char *row = json_dumps(json_array_get(checks, 3), JSON_COMPACT);
    assert_string_equal(
        row, "{\"id\":\"h_total\",\"status\":\"pass\",\"measured\":1072,\"min\":990,\"typ\":1072,"
             "\"max\":null,\"unit\":\"clocks\",\"margin\":82,\"basis\":\"measured\"}");
    free(row);
}

TEST(junit_counts_failures_and_keeps_text_as_text)
{
    shell("simulate panels b141ew03 | sed 's/^name = .*/name = a\\&b/' >mine.ini");
    struct outcome run =
        shell("simulate --panel mine.ini --frames 1 --h-blank 21 --junit checks.xml");
    assert_int_equal(run.status, 1);
    const char *xml = read_whole(scratch_path("checks.xml"), NULL);
    assert_contains(xml, "failures=\"2\"");
    assert_contains(xml, "classname=\"a&#38;b\" name=\"h_total\"><failure message=\"1301 clocks is "
                         "below the minimum of 1302\"");
}

/* A job that passes with the warning `id`, and fails for it under --strict. */
static void assert_strict_fails(const char *job, const char *id)
{
    assert_int_equal(shell("simulate %s --out lax", job).status, 0);
    struct outcome run = shell("simulate %s --strict --out strict --junit strict.xml", job);
    assert_int_equal(run.status, 1);
    assert_contains(run.out, "\nFAIL");
    assert_contains(run.out, id);
    assert_contains(read_whole(scratch_path("strict/report.json"), NULL), "\"verdict\": \"fail\"");
    assert_contains(read_whole(scratch_path("strict/report.html"), NULL), "FAIL</b>");
    const char *xml = strstr(read_whole(scratch_path("strict.xml"), NULL), "<failure");
    assert_non_null(xml);
    assert_contains(xml, id);
}

static const char *scratch_six_bit_panel(void)
{
    scratch_text("six.ini", "[panel]\nformat = 1\nname = six\n"
                            "[link]\ntype = edp\nlanes = 1\nbpc = 6\nrates = rbr\n"
                            "[timing]\nh_active = 64\nv_active = 32\n");
    return scratch_path("six.ini");
}

TEST(strict_makes_a_warning_fail_every_job)
{
    scratch_six_bit_panel();
    const char *why = "no warning is allowed: depth";
    assert_strict_fails("--panel six.ini " SMALL " --bpc 8 --frames 1 --symbols six.sym", why);
    assert_strict_fails("decode six.sym --panel six.ini", why);
    assert_strict_fails("check --panel six.ini " SMALL " --bpc 8", why);
    assert_strict_fails("sweep --panel six.ini " SMALL " --bpc 8 --v-blank 8:9:1",
                        "expected to pass, but failed depth strict");
    assert_int_equal(shell("simulate --panel six.ini " SMALL " --strict").status, 0);
    assert_int_equal(
        shell("simulate sweep --panel six.ini " SMALL " --v-blank 8:9:1 --strict").status, 0);
}

TEST(strict_makes_a_warning_fail_an_attached_panel)
{
    const char *link = format("panel=%s " SMALL_MODE " frames=1", scratch_six_bit_panel());
    panelsim_source *source = open_source("%s bpc=8", link);
    panelsim_panel *panel = open_panel("%s strict", link);
    for (panelsim_change change; panelsim_source_next_change(source, &change, NULL) == 1;)
        set_pin(panel, change.time_ps, change.pin, change.level);
    panelsim_source_free(source);
    const panelsim_report *report = finish_panel(panel);
    assert_warnings(report, "depth");
    assert_failures(report, "strict");
    assert_false(panelsim_report_passed(report));
}

TEST(stale_frames_go_and_other_files_stay)
{
    shell("simulate " SMALL
          " --frames 4 --out again && cd again && touch notes.txt frame-best.png");
    assert_int_equal(shell("simulate " SMALL " --frames 1 --dump ppm --out again").status, 0);
    assert_string_equal(shell("ls again | grep -e frame -e notes").out,
                        "frame-0000.ppm\nframe-best.png\nnotes.txt\n");
}

TEST(an_image_comes_back_as_it_went_in)
{
    shell("simulate " SMALL " --pattern noise --dump ppm --frames 1 --out first");
    assert_int_equal(shell("simulate " SMALL
                           " --link edp --image first/frame-0000.ppm --dump ppm --out second"
                           " && cmp first/frame-0000.ppm second/frame-0002.ppm")
                         .status,
                     0);
}

TEST(the_same_seed_gives_the_same_bytes)
{
    for (int i = 0; i < 3; i++)
        shell("simulate " SMALL " --link edp --pattern noise --seed %d --threads %d --out seed%d "
              "--symbols seed%d/lanes.sym",
              i / 2, i + 1, i, i);
    assert_int_equal(shell("diff -r seed0 seed1").status, 0);
    assert_int_equal(shell("cmp seed0/frame-0000.png seed2/frame-0000.png").status, 1);
}

TEST(symbols_start_with_training_and_lanes_are_skewed)
{
    assert_int_equal(shell("simulate " SMALL " --lanes 2 --symbols lanes.sym").status, 0);
    assert_string_equal(shell("grep -v '^#' lanes.sym | uniq | head -n 7").out,
                        "2aa 2aa\n17c 2aa\n18b 2aa\n283 17c\n18b 18b\n2aa 283\n2aa 18b\n");
    assert_contains(shell("grep -m 1 -A 2 -e '^0bc' -e '^343' lanes.sym | tail -n 1").out, " 0bc");
}

TEST(bad_usage_gives_status_2_and_one_clear_line)
{
    const char *const cases[][2] = {
        {"--panel b156hak10", "did you mean 'b156hak01'"},
        {"--panel b156hw03 --farmes 2", "did you mean 'frames'"},
        {"--panel b156hw03 --frames", "--frames needs a value"},
        {"--panel b156hw03 --frames 0", "frames: "},
        {"--panel b156hw03 --pixel-clock 141", "141MHz"},
        {"--panel b156hw03 --trace-window 2ms:1ms", "end after it starts"},
        {"--panel b156hw03 --image missing.png", "missing.png"},
        {"--panel b156hw03 --out /dev/null/x", "/dev/null"},
        {"b156hw03", "--panel"},
        {"panels --frames 2", "does not apply"},
        {"check --panel b156hw03 --trace full", "--trace does not apply"},
        {"check --panel b156hw03 --trace none --dump none --engine bit", "--engine does not apply"},
        {"check --panel b156hw03 --dump none --json --junit /dev/stdout", "share standard output"},
        {"panels nothing", "unknown panel"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome run = shell("simulate %s", cases[i][0]);
        assert_int_equal(run.status, 2);
        assert_string_equal(run.out, "");
        assert_contains(run.err, cases[i][1]);
    }
}

TEST(errors_call_standard_input_by_that_name)
{
    assert_contains(shell("printf 'a\\001' | simulate edid -").err,
                    " standard input:1: binary data");
    assert_contains(shell("printf 'a\\001' | simulate --panel -").err,
                    " standard input:1: binary data");
    assert_contains(shell("printf '[panel]\\nx' | simulate --panel -").err, " standard input:2: ");
}

TEST(panels_are_listed)
{
    struct outcome run = shell("simulate panels");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "bt156gw01   InnoLux");
    assert_contains(shell("simulate --help").out, "--trace-window FROM:TO");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_main_job_passes_and_leaves_its_files),
        cmocka_unit_test(json_is_alone_on_standard_output_and_has_the_promised_keys),
        cmocka_unit_test(junit_counts_failures_and_keeps_text_as_text),
        cmocka_unit_test(strict_makes_a_warning_fail_every_job),
        cmocka_unit_test(strict_makes_a_warning_fail_an_attached_panel),
        cmocka_unit_test(stale_frames_go_and_other_files_stay),
        cmocka_unit_test(an_image_comes_back_as_it_went_in),
        cmocka_unit_test(the_same_seed_gives_the_same_bytes),
        cmocka_unit_test(symbols_start_with_training_and_lanes_are_skewed),
        cmocka_unit_test(bad_usage_gives_status_2_and_one_clear_line),
        cmocka_unit_test(errors_call_standard_input_by_that_name),
        cmocka_unit_test(panels_are_listed),
    };
    return cmocka_run_group_tests_name("sim-simulate", tests, NULL, NULL);
}
