/* The CRC that the source expects of a frame. */
#include "source/frame_crc.h"

#include "support/support.h"

TEST(the_frame_crc_has_its_check_value)
{
    uint16_t crc = 0;
    for (unsigned sample = 0x31; sample <= 0x39; sample++)
        crc = crc16_step(crc, (uint16_t)(sample << 8));
    assert_int_equal(crc, 0xdc8b);
}

TEST(the_frame_crc_of_a_captured_picture_is_the_recorded_one)
{
    struct picture *picture =
        picture_from_file(corpus_path("captures/hamsternz_1lane_24bpp.png"), 0, 0, NULL, NULL);
    uint16_t crcs[3];
    frame_crc(picture, 0, 8, crcs);
    picture_free(picture);
    assert_memory_equal(crcs, ((uint16_t[]){0xd310, 0x5ec8, 0x4121}), sizeof crcs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_frame_crc_has_its_check_value),
        cmocka_unit_test(the_frame_crc_of_a_captured_picture_is_the_recorded_one),
    };
    return cmocka_run_group_tests_name("source-frame_crc", tests, NULL, NULL);
}
