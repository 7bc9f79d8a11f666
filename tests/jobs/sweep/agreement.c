/* `check` against real runs. */
#include "jobs/sweep/points.h"
#include "jobs/sweep/small_panels.h"
#include "util/arithmetic.h"

static const char *sorted_failures(const panelsim_report *report)
{
    char text[256];
    list_failures(report, text, sizeof text);
    return format("%s", text);
}

static size_t disagreements, passes;

/* Gives the options that `check` proposes, as settings; NULL if it passes. */
static const char *compare(const char *panel, const char *options)
{
    panelsim_error error;
    const panelsim_settings *settings = make_settings("panel=%s frames=1 %s", panel, options);
    panelsim_report *check = panelsim_check_mode(settings, &error);
    panelsim_report *run = check ? panelsim_run(settings, &error) : NULL;
    if (!run)
        fail_msg("%s: %s", options, error.message);
    bool passed = panelsim_report_passed(check);
    if (passed != panelsim_report_passed(run) ||
        strcmp(sorted_failures(check), sorted_failures(run)) != 0) {
        print_error("%s %s\n  check: %s\n  run: %s\n", panel, options, sorted_failures(check),
                    sorted_failures(run));
        disagreements++;
    }
    passes += passed;
    const json_t *proposal = json_object_get(parse_json(text_of(check, PANELSIM_JSON)), "proposal");
    const char *proposed = json_string_value(json_object_get(proposal, "options"));
    assert_true(passed == !proposed);
    panelsim_report_free(check);
    panelsim_report_free(run);
    if (!proposed)
        return NULL;
    char *text = format("%s", proposed);
    for (char *at = text; (at = strstr(at, "--"));) {
        at[0] = at[1] = ' ';
        at[2 + strcspn(at + 2, " ")] = '=';
    }
    return text;
}

static void compare_with_proposal(const char *panel, const char *options)
{
    const char *proposed = compare(panel, options);
    if (proposed)
        assert_null(compare(panel, proposed));
}

/* Mostly between the limits; else on one, next to one, or anywhere from 0 up. */
static int near_limits(uint64_t *seed, int min, int max)
{
    uint64_t kind = random_next(seed) % 16;
    int any = (int)(random_next(seed) % 1000000);
    if (kind < 6)
        return (kind % 2 ? min : max) + any % 3 - 1;
    return kind == 6 ? any % (max + min) : min + any % (max - min + 1);
}

static const char *random_axis(uint64_t *seed, int active, int scale, const int limits[6])
{
    int total = near_limits(seed, limits[0], limits[1]);
    int start = active + near_limits(seed, limits[2], limits[3]);
    int end = start + near_limits(seed, limits[4], limits[5]);
    total = MAX(total, active);
    return format("%d %d %d %d", active * scale, MIN(start, total) * scale, MIN(end, total) * scale,
                  total * scale);
}

static const char *random_mode(uint64_t *seed, size_t panel)
{
    int scale = panel == SMALL_DUAL_SYNCS ? 2 : 1;
    bool narrow = panel == SMALL_NARROW_EDP;
    int width = random_next(seed) % 16 ? 64 : near_limits(seed, 63, 65);
    int height = random_next(seed) % 16 ? 16 : near_limits(seed, 15, 17);
    const char *h = random_axis(seed, MAX(width, 1), scale,
                                (int[]){narrow ? 66 : 100, narrow ? 90 : 150, 2, 30, 1, 20});
    const char *v = random_axis(seed, MAX(height, 1), 1, (int[]){narrow ? 17 : 22, 32, 1, 6, 1, 4});
    int khz = near_limits(seed, 20000, narrow ? 43200 : 30000);
    khz = MAX(khz, 5000) * scale;
    uint64_t signs = random_next(seed);
    return format("mode='%d.%03d %s %s %chsync %cvsync' seed=%d", khz / 1000, khz % 1000, h, v,
                  "+-"[signs & 1], "+-"[signs >> 1 & 1], (int)(signs >> 40));
}

TEST(check_and_run_agree_on_500_random_modes_and_pass_each_proposal)
{
    uint64_t seed = 6;
    size_t failures = 0;
    disagreements = 0;
    for (size_t i = 0; i < 500; i++) {
        const char *panel = small_panel(i % SMALL_PANEL_COUNT);
        const char *proposed = compare(panel, random_mode(&seed, i % SMALL_PANEL_COUNT));
        failures += proposed != NULL;
        if (proposed)
            assert_null(compare(panel, proposed));
    }
    assert_int_equal(disagreements, 0);
    assert_in_range(failures, 150, 400);
}

TEST(they_agree_on_and_next_to_the_frame_rate_limits)
{
    static const char *const clocks[] = {"20999", "21000", "21001", "26399", "26400", "26401"};
    disagreements = passes = 0;
    for (size_t i = 0; i < COUNT_OF(clocks); i++) {
        const char *options = format("pixel-clock=%skHz %s", clocks[i],
                                     i < 3 ? "v-blank=12 h-blank=61" : "v-blank=8 h-blank=36");
        compare(small_panel(SMALL_DE), options);
        compare(small_panel(SMALL_EDP), options);
    }
    assert_int_equal(disagreements, 0);
    assert_int_equal(passes, 8);
}

TEST(they_agree_on_a_link_that_is_not_the_panels)
{
    static const char *const lvds[] = {"mapping=jeida-18", "mapping=jeida-24", "mapping=vesa-24",
                                       "mapping=jeida-30", "mapping=vesa-30",  "channels=1",
                                       "channels=2",       "even-controls=no", "link=edp"};
    static const char *const edp[] = {"lanes=1",  "lanes=4",          "bpc=6",
                                      "bpc=10",   "link-rate=hbr",    "link-rate=hbr2",
                                      "assr",     "framing=enhanced", "framing=default",
                                      "link=lvds"};
    disagreements = 0;
    for (size_t i = 0; i < 2 * COUNT_OF(lvds); i++)
        compare_with_proposal(small_panel(SMALL_DE + i % 2), lvds[i / 2]);
    for (size_t i = 0; i < 2 * COUNT_OF(edp); i++)
        compare_with_proposal(small_panel(SMALL_EDP + i % 2), edp[i / 2]);
    assert_int_equal(disagreements, 0);
}

TEST(they_agree_on_the_built_in_panels)
{
    disagreements = 0;
    compare_with_proposal("b141ew03", "pixel-clock=80.001MHz");
    compare_with_proposal("b150pg01", "mode=edid");
    compare_with_proposal("b156hak01", "pixel-clock=149.1MHz");
    compare_with_proposal("b156hw03", "h-blank=58");
    compare_with_proposal("bt156gw01", "v-blank=133");
    assert_int_equal(disagreements, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_and_run_agree_on_500_random_modes_and_pass_each_proposal),
        cmocka_unit_test(they_agree_on_and_next_to_the_frame_rate_limits),
        cmocka_unit_test(they_agree_on_a_link_that_is_not_the_panels),
        cmocka_unit_test(they_agree_on_the_built_in_panels),
    };
    return cmocka_run_group_tests_name("jobs-sweep-agreement", tests, NULL, NULL);
}
