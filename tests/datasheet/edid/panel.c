#include "support/edid_samples.h"

#include "jobs/settings/plan.h"

static const char *link_of(struct sample *sample, const char *options)
{
    char link[96];
    panelsim_error error;
    struct plan *plan = plan_new(
        make_settings("panel=%s %s", sample_file("link.bin", sample), options), PLAN_MODE, &error);
    if (!plan)
        return format("%s", error.message);
    link_describe(&plan->sheet.link, link, sizeof link);
    plan_free(plan);
    return format("%s", link);
}

static struct sample with_clock(unsigned mhz, uint8_t input)
{
    struct sample sample = sample_base();
    sample.bytes[20] = input;
    sample.bytes[54] = (uint8_t)(mhz * 100);
    sample.bytes[55] = (uint8_t)(mhz * 100 >> 8);
    return sample;
}

TEST(the_link_carries_the_timing_and_follows_the_options)
{
    static const struct {
        unsigned mhz;
        uint8_t input;
        const char *options, *link;
    } cases[] = {
        {70, 0x80, "", "LVDS, 1 channel, jeida-18"},
        {140, 0xa0, "", "LVDS, 2 channels, vesa-24"},
        {240, 0x80, "", "eDP, 4 lanes, HBR, 24 bpp"},
        {140, 0x95, "", "eDP, 2 lanes, HBR, 18 bpp"},
        {300, 0xe5, "", "eDP, 4 lanes, HBR2, 30 bpp"},
        {140, 0xa5, "lanes=1", "eDP, 1 lane, HBR2, 24 bpp"},
        {140, 0xa5, "link-rate=rbr", "eDP, 4 lanes, RBR, 24 bpp"},
        {100, 0xb5, "lanes=1 link-rate=hbr", "eDP, 1 lane, HBR, 18 bpp"},
        {70, 0xa5, "link=lvds bpc=10", "LVDS, 1 channel, vesa-30"},
        {70, 0xa5, "mapping=jeida-24 channels=2", "LVDS, 2 channels, jeida-24"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct sample sample = with_clock(cases[i].mhz, cases[i].input);
        assert_string_equal(link_of(&sample, cases[i].options), cases[i].link);
    }
    struct sample odd = with_clock(140, 0x80);
    odd.bytes[62] = 9;
    assert_contains(link_of(&odd, ""), "eDP");
    assert_contains(link_of(&odd, "channels=2"), "cannot be split");
}

TEST(every_timing_runs_and_the_edid_is_served)
{
    struct sample sample = sample_extended();
    const char *path = sample_file("served.bin", &sample);
    static const char *const runs[] = {"", "mode=edid:2", "mode=edid:3 lanes=4 link-rate=2.16",
                                       "link=lvds channels=2"};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        const panelsim_report *report = run_with("panel=%s frames=1 %s", path, runs[i]);
        assert_clean(report);
        assert_measured(report, "h_active", i == 1 ? 48 : 64);
        assert_contains(check_of(report, "edid")->message,
                        i == 3 ? "384 bytes read over DDC" : "384 bytes read over AUX");
    }
}

TEST(range_limits_are_checked_but_admit_the_edids_own_timings)
{
    struct sample sample = sample_base();
    memcpy(sample.bytes + 75, "\xfd\0\x28\x3c\x01\x02\x02\x01", 8);
    const char *path = sample_file("ranges.bin", &sample);
    const panelsim_report *report = run_with("panel=%s frames=1", path);
    assert_clean(report);
    assert_contains(text_of(report, PANELSIM_JSON), "outside its own range limits");
    assert_near(check_of(report, "frame_rate")->min, 40, 0);
    assert_failures(run_with("panel=%s frames=1 pixel-clock=26MHz", path),
                    "pixel_clock frame_rate");
}

TEST(json_lists_the_timings_of_every_block)
{
    struct sample sample = sample_extended();
    json_t *root =
        parse_json(shell("simulate edid %s --json", sample_file("json.bin", &sample)).out);
    static const char *const keys[] = {"width", "height", "pixel_clock_khz", "hfront", "hsync",
                                       "hback", "vfront", "vsync",           "vback"};
    char text[256] = "";
    size_t index;
    json_t *timing;
    json_array_foreach(json_object_get(root, "timings"), index, timing)
    {
        for (size_t i = 0; i < COUNT_OF(keys); i++)
            string_append(text, sizeof text, "%g ", json_at(timing, keys[i]));
        string_append(text, sizeof text, "%s%s%d;",
                      json_string_value(json_object_get(timing, "hpol")),
                      json_string_value(json_object_get(timing, "vpol")),
                      json_is_true(json_object_get(timing, "preferred")));
    }
    assert_string_equal(text, "64 32 25000 8 16 72 2 2 4 PN1;48 24 20000 4 6 86 1 3 4 NP0;"
                              "64 32 50005 10 20 98 3 4 3 NP1;");
    assert_near(json_at(root, "bpc"), 8, 0);
    assert_string_equal(json_string_value(json_object_get(root, "name")), "Tiny");
    assert_string_equal(json_string_value(json_object_get(root, "hex")), sample_hex(&sample));
}

TEST(an_untidy_edid_is_read_with_notes)
{
    struct sample sample = sample_extended();
    sample.bytes[114] = 0x9b;
    sample.bytes[263] = 0x7f;
    sample.bytes[126] = 3;
    struct outcome outcome =
        shell("simulate edid %s", scratch_bytes("untidy.bin", sample.bytes, sample.size));
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.out, "T ny");
    assert_contains(outcome.out, "checksum in extension 2");
    assert_contains(outcome.out, "overruns the EDID's DisplayID extension");
    assert_contains(outcome.out, "declares 512 bytes but has 384");
}

TEST(an_interlaced_timing_is_listed_and_refused)
{
    struct sample sample = sample_base();
    sample.bytes[71] |= 0x80;
    assert_contains(shell("simulate edid %s", sample_file("fields.bin", &sample)).out,
                    "64x64 interlaced");
    assert_contains(link_of(&sample, ""), "interlaced");
}

TEST(a_piped_panel_serves_a_decode)
{
    struct sample sample = sample_base();
    struct outcome outcome = shell("simulate edid %s --as panel > tiny.ini && "
                                   "simulate --panel tiny.ini --symbols tiny.sym > run.txt && "
                                   "cat tiny.ini | simulate decode --panel - tiny.sym",
                                   sample_file("piped.bin", &sample));
    assert_string_equal(outcome.err, "");
    assert_int_equal(outcome.status, 0);
}

TEST(bad_usage_is_refused)
{
    static const char *const cases[][2] = {
        {"edid text.txt", "text.txt: no EDID found"},
        {"edid nul.txt", "nul.txt:2: binary data"},
        {"edid absent.bin", "no file or built-in panel"},
        {"edid b156hw03 --as xml", "unknown form 'xml'"},
        {"edid b156hw03 --as dts --json", "not both"},
        {"edid b156hw03 --lanes 2", "does not apply"},
    };
    scratch_bytes("nul.txt", "some text\nand a \0 in it", 23);
    scratch_text("text.txt", "hello\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome outcome = shell("simulate %s", cases[i][0]);
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_link_carries_the_timing_and_follows_the_options),
        cmocka_unit_test(every_timing_runs_and_the_edid_is_served),
        cmocka_unit_test(range_limits_are_checked_but_admit_the_edids_own_timings),
        cmocka_unit_test(json_lists_the_timings_of_every_block),
        cmocka_unit_test(an_untidy_edid_is_read_with_notes),
        cmocka_unit_test(an_interlaced_timing_is_listed_and_refused),
        cmocka_unit_test(a_piped_panel_serves_a_decode),
        cmocka_unit_test(bad_usage_is_refused),
    };
    return cmocka_run_group_tests_name("datasheet-edid-panel", tests, NULL, NULL);
}
