/* What the faults of the picture do to literal pixels, and how they are asked for. */
#include "support/bench.h"

#include "source/raster.h"

enum { WIDTH = 8, HEIGHT = 3 };

static const struct link single = {LINK_LVDS, 8, MAPPING_VESA_24, .channels = 1};
static const struct link dual = {LINK_LVDS, 8, MAPPING_VESA_24, .channels = 2};
static const struct link shallow = {LINK_LVDS, 6, MAPPING_JEIDA_18, .channels = 1};
static const struct link deep = {LINK_EDP, 10, .lanes = 4};

static struct faults faults;
static struct raster raster;

/* Starts a picture whose first pixel is 11 81 c1. Each column adds 01 01 01, each line 10 10 00. */
static struct picture *start(const struct link *link, const char *text)
{
    uint8_t rgb[HEIGHT][WIDTH][3];
    for (unsigned y = 0; y < HEIGHT; y++)
        for (unsigned x = 0; x < WIDTH; x++) {
            rgb[y][x][0] = (uint8_t)(0x11 + 0x10 * y + x);
            rgb[y][x][1] = (uint8_t)(0x81 + 0x10 * y + x);
            rgb[y][x][2] = (uint8_t)(0xc1 + x);
        }
    struct picture *picture = picture_from_rgb8(&rgb[0][0][0], WIDTH, HEIGHT, NULL);
    struct fault_target target = {.link = *link,
                                  .mode = {1000000, {WIDTH, 2, 2, 2}, {HEIGHT, 1, 1, 0}},
                                  .frames = 3,
                                  .faults = &faults};
    panelsim_error error;
    if (faults_choose(&target, text, &error) < 0)
        fail_msg("%s", error.message);
    raster = (struct raster){0};
    raster_init(&raster, &target.mode, picture, &faults);
    return picture;
}

/* The red of each pixel of the first line. */
static const char *reds(const struct link *link, const char *text)
{
    struct picture *picture = start(link, text);
    struct raster_line line;
    raster_next(&raster, &line);
    const char *result = "";
    for (unsigned x = 0; x < WIDTH; x++)
        result = format("%s %02x", result, pixel_sample10(line.pixels[x], 0) >> 2);
    picture_free(picture);
    return result + 1;
}

/* The red of the first pixel of each line of three frames, with a dash for a line without DE. */
static const char *first_column(const char *text)
{
    struct picture *picture = start(&single, text);
    const char *result = "";
    for (unsigned y = 0; y < 3 * (HEIGHT + 2); y++) {
        struct raster_line line;
        raster_next(&raster, &line);
        result = format("%s %s", result,
                        line.active ? format("%02x", pixel_sample10(line.pixels[0], 0) >> 2) : "-");
    }
    picture_free(picture);
    return result + 1;
}

/* The third pixel of the first line, which is meant as 13 83 c3, at the depth that is sent. */
static const char *third_pixel(const struct link *link, const char *text)
{
    struct picture *picture = start(link, text);
    struct raster_line line;
    raster_next(&raster, &line);
    unsigned spare = 10 - faults.sent.bpc;
    picture_free(picture);
    return format("%02x %02x %02x", pixel_sample10(line.pixels[2], 0) >> spare,
                  pixel_sample10(line.pixels[2], 1) >> spare,
                  pixel_sample10(line.pixels[2], 2) >> spare);
}

TEST(pixels_move_along_the_line)
{
    assert_string_equal(reds(&single, NULL), "11 12 13 14 15 16 17 18");
    assert_string_equal(reds(&single, "pixel-shift"), "00 11 12 13 14 15 16 17");
    assert_string_equal(reds(&dual, "pixel-shift=-3"), "14 15 16 17 18 00 00 00");
    assert_string_equal(reds(&single, "flip"), "18 17 16 15 14 13 12 11");
    assert_string_equal(reds(&single, "flip=vertical"), "31 32 33 34 35 36 37 38");
    assert_string_equal(reds(&single, "flip=both"), "38 37 36 35 34 33 32 31");
    assert_string_equal(reds(&single, "colour-delay=red:2"), "00 00 11 12 13 14 15 16");
    assert_string_equal(reds(&single, "pixel-shift\nflip"), "00 18 17 16 15 14 13 12");
}

TEST(channels_and_lanes_get_the_wrong_pixels)
{
    assert_string_equal(reds(&dual, "channel-delay"), "11 00 13 12 15 14 17 16");
    assert_string_equal(reds(&dual, "channel-delay=odd:-2"), "15 12 17 14 00 16 00 18");
    assert_string_equal(reds(&deep, "channel-delay=lane2"), "11 12 00 14 15 16 13 18");
    assert_string_equal(reds(&deep, "channel-delay=-1"), "11 12 13 18 15 16 17 00");
    assert_string_equal(reds(&dual, "channel-copy"), "11 11 13 13 15 15 17 17");
    assert_string_equal(reds(&dual, "channel-copy=even,odd"), "12 12 14 14 16 16 18 18");
    assert_string_equal(reds(&deep, "channel-copy=3,1"), "11 14 13 14 15 18 17 18");
    assert_string_equal(reds(&dual, "split-halves"), "11 15 12 16 13 17 14 18");
    assert_string_equal(reds(&deep, "split-halves"), "11 13 15 17 12 14 16 18");
    assert_string_equal(reds(&single, "split-halves\nchannel-count"), "11 15 12 16 13 17 14 18");
}

TEST(lines_and_frames_move_from_the_place_given)
{
    const char *const cases[][2] = {
        {NULL, "11 21 31 - - 11 21 31 - - 11 21 31 - -"},
        {"line-shift", "00 11 21 - - 00 11 21 - - 00 11 21 - -"},
        {"line-shift=-2@1", "11 21 31 - - 31 00 00 - - 31 00 00 - -"},
        {"line-shift=0@2\nline-shift@0:2", "11 21 21 - - 00 11 21 - - 11 21 31 - -"},
        {"frame-late", "00 00 00 - - 11 21 31 - - 11 21 31 - -"},
        {"frame-late=2", "00 00 00 - - 00 00 00 - - 11 21 31 - -"},
        {"no-blanking@1", "11 21 31 - - 11 21 31 00 00 11 21 31 00 00"},
        {"negative@1:1", "11 21 31 - - 11 de ce - - ee de ce - -"},
        {"pixel-shift=-1\npixel-shift=-2@2", "12 22 32 - - 12 22 32 - - 13 23 33 - -"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(first_column(cases[i][0]), cases[i][1]);
}

TEST(a_late_frame_is_the_one_that_was_meant_before)
{
    const panelsim_report *sound = run_with(SMALL_MODE " pattern=noise");
    const panelsim_report *late = run_with(SMALL_MODE " pattern=noise fault=frame-late");
    assert_int_equal(panelsim_report_frame(late, 2)->crc32, panelsim_report_frame(sound, 1)->crc32);
    assert_int_not_equal(panelsim_report_frame(late, 2)->crc32,
                         panelsim_report_frame(sound, 2)->crc32);
}

TEST(colour_bits_change_at_the_depth_that_is_sent)
{
    const struct {
        const struct link *link;
        const char *faults, *pixel;
    } cases[] = {
        {&single, NULL, "13 83 c3"},
        {&single, "swap-colours", "c3 83 13"},
        {&single, "swap-colours=GBR", "83 c3 13"},
        {&single, "colour-delay", "13 82 c3"},
        {&single, "colour-delay=b:-2\ncolour-delay=red", "12 83 c5"},
        {&single, "bit-order", "c8 c1 c3"},
        {&single, "bit-alignment", "04 20 30"},
        {&single, "bit-alignment=-2", "4c 0c 0c"},
        {&single, "stuck-bit", "13 03 c3"},
        {&single, "stuck-bit=red2:1\nstuck-bit=r0\nstuck-bit=blue.6:0", "16 83 83"},
        {&single, "negative", "ec 7c 3c"},
        {&single, "no-pixels", "00 00 00"},
        {&single, "no-pixels=white", "ff ff ff"},
        {&shallow, NULL, "04 20 30"},
        {&shallow, "bit-order", "08 01 03"},
        {&shallow, "stuck-bit=green0:1", "04 21 30"},
        {&shallow, "bit-alignment=-1", "08 00 20"},
        {&single, "bit-order\nmapping=jeida-18", "08 01 03"},
        {&deep, NULL, "4c 20e 30f"},
        {&deep, "bit-order", "c8 1c1 3c3"},
        {&deep, "negative", "3b3 1f1 f0"},
        {&deep, "colour-delay=2", "4c 206 30f"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(third_pixel(cases[i].link, cases[i].faults), cases[i].pixel);
}

TEST(a_bad_argument_is_refused_with_the_reason)
{
    const char *const cases[][2] = {
        {"fault=pixel-shift=64", "from -63 to 63"},
        {"fault=line-shift=-32", "from -31 to 31"},
        {"fault=frame-late=-1", "from 0 to 1000"},
        {"fault=flip=sideways", "horizontal, vertical"},
        {"fault=swap-colours=rrb", "unknown order"},
        {"fault=colour-delay=grey:1", "red, green or blue"},
        {"fault=bit-alignment=8", "from -7 to 7"},
        {"fault=stuck-bit=3", "red, green or blue"},
        {"mapping=jeida-18 fault=stuck-bit=red6", "from 0 to 5"},
        {"fault=stuck-bit=red6:2", "the level: "},
        {"fault=no-pixels=pink", "black"},
        {"fault=split-halves", "two channels"},
        {"lanes=1 fault=channel-delay", "two lanes"},
        {"channels=2 fault=channel-delay=even:32", "from -31 to 31"},
        {"channels=2 fault=channel-delay=lane1:1", "unknown channel"},
        {"lanes=2 fault=channel-copy=0,2", "no '2'; it has lane0, lane1"},
        {"channels=2 fault=channel-copy=odd", "name two"},
        {"channels=2 fault=channel-copy=odd,odd", "the same"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(run_refusal(format(SMALL_MODE " %s", cases[i][0])), cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixels_move_along_the_line),
        cmocka_unit_test(channels_and_lanes_get_the_wrong_pixels),
        cmocka_unit_test(lines_and_frames_move_from_the_place_given),
        cmocka_unit_test(a_late_frame_is_the_one_that_was_meant_before),
        cmocka_unit_test(colour_bits_change_at_the_depth_that_is_sent),
        cmocka_unit_test(a_bad_argument_is_refused_with_the_reason),
    };
    return cmocka_run_group_tests_name("source-fault_pixels", tests, NULL, NULL);
}
