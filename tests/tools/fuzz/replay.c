/* The fuzz targets without the fuzzer: their seeds, and the inputs that once broke something. */
#include "support/jobs.h"

#include <glob.h>
#include <sys/stat.h>

#include "tools/fuzz/targets.h"

#define STEP(action, detail, amount) (action), (detail), (amount)&0xff, (amount) >> 8

/* "pass", the failed checks, or the refusal. */
static const char *replay(fuzz_target *target, const void *bytes, size_t size)
{
    struct attempt attempt = {.folder = scratch_path("attempt")};
    (void)mkdir(attempt.folder, 0700);
    target(&attempt, bytes, size);
    if (attempt.ending == ENDS_IN_PASS)
        return "pass";
    return format("%s",
                  attempt.ending == ENDS_IN_FAILURE ? attempt.failures : attempt.error.message);
}

#define REPLAY(target, text) replay(target, text, sizeof(text) - 1)
#define REPLAY_PINS(...)                                                                           \
    replay(fuzz_pins, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static void assert_seeds(fuzz_target *target, const char *pattern, const char *expected)
{
    glob_t found;
    assert_int_equal(glob(scratch_path(format("seeds/%s", pattern)), 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        size_t size;
        const char *path = found.gl_pathv[i], *bytes = read_whole(path, &size);
        assert_contains(format("%s: %s", path, replay(target, bytes, size)), expected);
    }
    globfree(&found);
}

/* A seed that is refused at once would leave the code behind it unfuzzed. */
TEST(the_seeds_reach_a_verdict)
{
    assert_string_equal(
        shell("%s \"$(command -v simulate)\" seeds", source_path("tests/tools/fuzz/seeds")).err,
        "");
    /* Every one must keep the targets' promises, or the fuzzer stops before it starts. */
    assert_seeds(fuzz_capture, "[vf][cs][dt]/*", "");
    assert_seeds(fuzz_settings, "settings/*", "");
    assert_seeds(fuzz_pins, "pins/*", "");
    assert_seeds(fuzz_capture, "vcd/[adfl]*", ": pass");
    assert_seeds(fuzz_capture, "fst/[cdflz]*", ": pass");
    assert_seeds(fuzz_capture, "*/edp.*", ": frames ");
    assert_seeds(fuzz_capture, "sym/*", ": frames ");
    assert_seeds(fuzz_edid, "edid/*", ": pass");
    assert_seeds(fuzz_mode, "mode/*", ": pass");
    assert_seeds(fuzz_panel, "panel/*", ": pass");
    assert_seeds(fuzz_image, "image/*", ": pass");
    assert_seeds(fuzz_pins, "pins/good-*", ": pass");
    assert_seeds(fuzz_settings, "settings/0", "picture");
}

TEST(damage_on_the_pins_is_seen)
{
    assert_string_equal(REPLAY_PINS(0, 0, STEP(DO_FINISH, 0, 0)), "frames ");
    assert_contains(REPLAY_PINS(0, 0, STEP(DO_INVERT, 0, 0x7f)), "picture ");
    assert_contains(REPLAY_PINS(1, FEED_BY_PINS, STEP(DO_RATE, 0, 128)), "pixel_clock ");
    assert_contains(REPLAY_PINS(3, 0, STEP(DO_PASS, 0, 2000), STEP(DO_GARBLE, 1, 50)),
                    "symbol_errors ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_seeds_reach_a_verdict),
        cmocka_unit_test(damage_on_the_pins_is_seen),
    };
    return cmocka_run_group_tests_name("tools-fuzz-replay", tests, NULL, NULL);
}
