#include "support/support.h"

#include "datasheet/edid/edid.h"

static struct edid edid;

TEST(a_negative_back_porch_is_mended_keeping_the_total)
{
    struct edid_timing timing = {
        69500000, {1366, 71, 48, 32, false}, {768, 38, 3, 4, false}, .interlaced = false};
    struct notes notes = {0};
    struct mode mode;
    panelsim_error error;
    assert_int_equal(edid_timing_mode(&timing, 1, &mode, &notes, &error), 0);
    assert_string_equal(format("%u %u %u", mode.h.front, mode.h.sync, mode.h.back), "38 32 1");
    assert_int_equal(mode.v.back, 31);
    assert_int_equal(notes.count, 1);
    assert_contains(notes.text[0], "horizontal back porch is -9");

    timing.interlaced = true;
    assert_int_equal(edid_timing_mode(&timing, 1, &mode, &notes, &error), -1);
    assert_contains(error.message, "interlaced");
}

TEST(polarity_depends_on_the_kind_of_sync)
{
    static const uint8_t cases[][3] = {{0x1e, 1, 1}, {0x1c, 0, 1}, {0x16, 1, 0}, {0x0e, 0, 0}};
    uint8_t bytes[128] = {0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0, [73] = 0x10, 64, [77] = 32};
    memset(bytes + 54, 1, 18);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        bytes[89] = cases[i][0];
        assert_int_equal(edid_parse(bytes, sizeof bytes, &edid, NULL, NULL), 0);
        assert_int_equal(edid.timing_count, 1);
        assert_int_equal(edid.timings[0].h.sync_positive, cases[i][1]);
        assert_int_equal(edid.timings[0].v.sync_positive, cases[i][2]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_negative_back_porch_is_mended_keeping_the_total),
        cmocka_unit_test(polarity_depends_on_the_kind_of_sync),
    };
    return cmocka_run_group_tests_name("datasheet-edid-builtin", tests, NULL, NULL);
}
