/* Each kind of timing and range, field by field. The figures are those that edid-decode prints. */
#include "support/edid_samples.h"

#include "datasheet/edid/identity.h"

/* 3840x2160 with porches and syncs of 48, 32, 80 and 4, 10, 48; the clock's count is 533250. */
#define DISPLAYID_TIMING(flags)                                                                    \
    "\x01\x23\x08" flags "\xff\x0e\x9f\0\x2f\x80\x1f\0\x6f\x08\x3d\0\x03\0\x09\0"

#define WITH_EXTENSION(bytes) with_extension(bytes, sizeof(bytes) - 1)

static struct sample with_extension(const char *bytes, size_t size)
{
    struct sample sample = sample_base();
    sample.size = 256;
    sample.bytes[126] = 1;
    memcpy(sample.bytes + 128, bytes, size);
    return sample;
}

static const char *axis_text(const struct edid_axis *axis)
{
    return format("%u %u %u %d %c", axis->active, axis->front, axis->sync, edid_back_porch(axis),
                  axis->sync_positive ? 'P' : 'N');
}

static const char *last_timing(struct sample sample)
{
    struct edid edid;
    struct notes notes = {0};
    sample_seal(&sample);
    assert_int_equal(edid_parse(sample.bytes, sample.size, &edid, &notes, NULL), 0);
    assert_int_equal(notes.count, 0);
    const struct edid_timing *timing = &edid.timings[edid.timing_count - 1];
    return format("%zu %s: %g MHz, %s, %s%s", edid.timing_count, timing->source,
                  (double)timing->pixel_clock_hz / 1e6, axis_text(&timing->h),
                  axis_text(&timing->v), timing->interlaced ? ", interlaced" : "");
}

TEST(a_detailed_timing_has_high_bits_for_every_figure)
{
    struct sample sample = sample_base();
    memcpy(sample.bytes + 54, "\x02\x3a\x81\x19\x74\x38\x6d\x51\x58\x2c\x45\x6d", 12);
    assert_string_equal(last_timing(sample),
                        "1 base: 148.5 MHz, 1921 344 556 149 P, 1336 52 21 292 N");
}

TEST(type_vii_is_read_within_a_cta_block)
{
    assert_string_equal(last_timing(WITH_EXTENSION(
                            "\x02\x03\x1e\0\xe2\0\x40\xf6\x22\x02" DISPLAYID_TIMING("\x04"))),
                        "2 CTA-861: 533.25 MHz, 3840 48 32 80 P, 2160 4 10 48 N");
}

TEST(type_i_counts_tens_of_kilohertz)
{
    assert_string_equal(
        last_timing(WITH_EXTENSION("\x70\x12\x17\0\0\x03\0\x14" DISPLAYID_TIMING("\x04"))),
        "2 DisplayID: 5332.5 MHz, 3840 48 32 80 P, 2160 4 10 48 N");
}

TEST(an_interlaced_displayid_timing_gives_the_lines_of_a_field)
{
    assert_string_equal(
        last_timing(WITH_EXTENSION("\x70\x20\x17\x02\0\x22\0\x14" DISPLAYID_TIMING("\x14"))),
        "2 DisplayID: 533.25 MHz, 3840 48 32 80 P, 1080 2 5 24 N, interlaced");
}

TEST(displayid_1_gives_range_limits)
{
    struct sample sample = WITH_EXTENSION(
        "\x70\x12\x12\0\0\x09\0\x0f\xcf\x07\0\x5f\xea\0\x1e\xa0\x50\0\x30\x90\x08\0\0");
    struct edid_identity identity;
    edid_identify(sample.bytes, sample.size, &identity, NULL);
    assert_near(identity.ranges.min_frame_hz, 48, 0);
    assert_near(identity.ranges.max_frame_hz, 144, 0);
    assert_near(identity.ranges.max_clock_hz, 600e6, 0);
}

TEST(timings_of_types_ii_and_vi_are_not_dropped_in_silence)
{
    const struct sample samples[] = {WITH_EXTENSION("\x70\x12\x0e\0\0\x04\0\x0b"),
                                     WITH_EXTENSION("\x70\x12\x11\0\0\x13\0\x0e")};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        struct sample sample = samples[i];
        struct edid edid;
        struct notes notes = {0};
        sample_seal(&sample);
        assert_int_equal(edid_parse(sample.bytes, sample.size, &edid, &notes, NULL), 0);
        assert_int_equal(notes.count, 1);
        assert_contains(notes.text[0], "type II or VI are not read");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_detailed_timing_has_high_bits_for_every_figure),
        cmocka_unit_test(type_vii_is_read_within_a_cta_block),
        cmocka_unit_test(type_i_counts_tens_of_kilohertz),
        cmocka_unit_test(an_interlaced_displayid_timing_gives_the_lines_of_a_field),
        cmocka_unit_test(displayid_1_gives_range_limits),
        cmocka_unit_test(timings_of_types_ii_and_vi_are_not_dropped_in_silence),
    };
    return cmocka_run_group_tests_name("datasheet-edid-timings", tests, NULL, NULL);
}
