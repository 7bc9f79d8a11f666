/* The eDP source's building blocks against literal vectors. */
#include "support/support.h"

#include "protocol/code_8b10b.h"
#include "protocol/edp_layout.h"
#include "protocol/msa.h"
#include "protocol/scrambler.h"
#include "video/picture/pixel.h"

TEST(symbols_have_their_published_codes)
{
    const struct {
        unsigned symbol, negative, positive;
    } vectors[] = {
        {0x1bc, 0x17c, 0x283}, {0x1fb, 0x05b, 0x3a4}, {0x1fe, 0x05e, 0x3a1}, {0x1f7, 0x057, 0x3a8},
        {0x15c, 0x2bc, 0x143}, {0x1fd, 0x05d, 0x3a2}, {0x11c, 0x0bc, 0x343}, {0x17c, 0x33c, 0x0c3},
        {0x13c, 0x27c, 0x183}, {0x04a, 0x2aa, 0x2aa}, {0x0cb, 0x18b, 0x18b}, {0x07e, 0x31e, 0x0e1},
        {0x000, 0x0b9, 0x346}, {0x0ff, 0x235, 0x1ca}, {0x0f1, 0x3b1, 0x231}, {0x0eb, 0x1cb, 0x04b},
        {0x007, 0x347, 0x0b8},
    };
    struct code_table table;
    code_table_fill(&table);
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        unsigned negative = 0, positive = 1;
        assert_int_equal(code_encode(&table, vectors[i].symbol, &negative), vectors[i].negative);
        assert_int_equal(code_encode(&table, vectors[i].symbol, &positive), vectors[i].positive);
    }
}

TEST(data_codes_keep_the_line_balanced_and_hold_no_comma)
{
    struct code_table table;
    code_table_fill(&table);
    for (unsigned pair = 0; pair < 0x20000; pair++) {
        unsigned start = pair >> 16, positive = start;
        unsigned bits = code_encode(&table, pair & 0xff, &positive);
        bits |= code_encode(&table, pair >> 8 & 0xff, &positive) << 10;
        assert_int_equal(__builtin_popcount(bits), 10 + (int)positive - (int)start);
        for (unsigned at = 0; at <= 13; at++)
            assert_true((bits >> at & 0x7f) != 0x7c && (bits >> at & 0x7f) != 0x03);
    }
}

TEST(scrambler_gives_the_published_key)
{
    const uint8_t normal[] = {0xff, 0x17, 0xc0, 0x14, 0xb2, 0xe7, 0x02, 0x82, 0x72, 0x6e, 0x28,
                              0xa6, 0xbe, 0x6d, 0xbf, 0x8d, 0xbe, 0x40, 0xa7, 0xe6, 0x2c, 0xd3,
                              0xe2, 0xb2, 0x07, 0x02, 0x77, 0x2a, 0xcd, 0x34, 0xbe, 0xe0};
    const uint8_t assr[] = {0xff, 0x97, 0xc0, 0x88, 0x12, 0x65, 0xc9, 0x94,
                            0xba, 0xbb, 0xab, 0x2a, 0x01, 0x14, 0x61, 0x2f};
    static struct scrambler scrambler;
    scrambler_fill(&scrambler, SEED_ASSR);
    assert_memory_equal(scrambler.key, assr, sizeof assr);
    scrambler_fill(&scrambler, SEED_NORMAL);
    assert_memory_equal(scrambler.key, normal, sizeof normal);

    uint16_t symbols[] = {0x00, SYMBOL_FS, 0x0f};
    scrambler_apply(&scrambler, SCRAMBLER_PERIOD, symbols, 3);
    assert_memory_equal(symbols, ((uint16_t[]){0xff, SYMBOL_FS, 0xcf}), sizeof symbols);
}

TEST(pixels_pack_most_significant_bit_first)
{
    uint8_t bytes[32];
    pixel_t pixels[8] = {0};
    const unsigned six[4][3] = {
        {0x3f, 0x00, 0x2a}, {0x01, 0x20, 0x15}, {0x33, 0x0c, 0x3e}, {0x07, 0x38, 0x21}};
    for (size_t i = 0; i < 4; i++)
        pixels[2 * i] = pixel_from_rgb10(six[i][0] << 4, six[i][1] << 4, six[i][2] << 4);
    edp_pack_lane(pixels, 4, 2, 6, bytes);
    assert_memory_equal(bytes, "\xfc\x0a\x81\x81\x5c\xcc\xf8\x7e\x21", 9);

    pixels[0] = pixel_from_rgb10(0x2a5, 0x133, 0x3c6);
    pixels[1] = pixel_from_rgb10(0x001, 0x200, 0x3ff);
    pixels[2] = pixels[3] = pixel_from_rgb10(0, 0, 0x155);
    edp_pack_lane(pixels, 2, 1, 8, bytes);
    assert_memory_equal(bytes, "\xa9\x4c\xf1\x00\x80\xff", 6);
    edp_pack_lane(pixels, 4, 1, 10, bytes);
    assert_memory_equal(bytes, "\xa9\x53\x3f\x18\x01\x80\x3f\xf0\x00\x00\x55\x40\x00\x01\x55", 15);
}

TEST(lines_are_padded_to_whole_bytes_on_every_lane)
{
    assert_int_equal(edp_line_bytes(1366, 4, 10), 1283);
    assert_int_equal(edp_line_bytes(1366, 1, 6), 3074);
    assert_int_equal(edp_line_bytes(1366, 2, 6), 1537);
}

static const char *lane_hex(const struct msa *msa, unsigned lanes, unsigned lane)
{
    uint8_t bytes[MSA_BYTES];
    msa_lane_bytes(msa, lanes, lane, bytes);
    const char *text = "";
    for (unsigned i = 0; i < MSA_BYTES / lanes; i++)
        text = format("%s%02x", text, bytes[i]);
    return text;
}

#define GROUP_A                                                                                    \
    "012f68"                                                                                       \
    "0420"                                                                                         \
    "0274"                                                                                         \
    "0080"
#define GROUP_B                                                                                    \
    "012f68"                                                                                       \
    "00d8"                                                                                         \
    "001b"                                                                                         \
    "8004"
#define GROUP_C                                                                                    \
    "012f68"                                                                                       \
    "0320"                                                                                         \
    "0258"                                                                                         \
    "0000"
#define GROUP_D                                                                                    \
    "012f68"                                                                                       \
    "080000"                                                                                       \
    "21"                                                                                           \
    "00"                                                                                           \
    "00"

TEST(msa_is_spread_over_one_two_and_four_lanes)
{
    const struct msa msa = {77672, 524288, {1056, 216, 800, 128, false}, {628, 27, 600, 4, true},
                            0x21,  0};
    assert_string_equal(lane_hex(&msa, 1, 0), GROUP_A GROUP_B GROUP_C GROUP_D);
    assert_string_equal(lane_hex(&msa, 2, 0), GROUP_A GROUP_C);
    assert_string_equal(lane_hex(&msa, 2, 1), GROUP_B GROUP_D);
    assert_string_equal(lane_hex(&msa, 4, 0), GROUP_A);
    assert_string_equal(lane_hex(&msa, 4, 1), GROUP_B);
    assert_string_equal(lane_hex(&msa, 4, 2), GROUP_C);
    assert_string_equal(lane_hex(&msa, 4, 3), GROUP_D);
}

TEST(msa_describes_the_mode)
{
    const struct mode mode = {141000000, {1920, 108, 48, 28, false}, {1080, 10, 10, 16, true}};
    struct msa msa;
    msa_describe(&mode, &(struct link){.bpc = 6, .lanes = 2, .rate_mbps = 1620}, &msa);
    assert_int_equal(msa.mvid * UINT64_C(54), msa.nvid * UINT64_C(47));
    assert_int_equal(msa.h.total, 2104);
    assert_int_equal(msa.h.start, 76);
    assert_int_equal(msa.v.start, 26);
    assert_true(msa.h.sync_negative && !msa.v.sync_negative);
    assert_int_equal(msa.misc0, 0x01);
}

/* Long runs go through vector code, which has its own tables. Every symbol meets every place in it
 * at both disparities, and the runs end anywhere. */
TEST(whole_words_are_coded_as_their_symbols_are)
{
    enum { MOST_WORDS = 19, PLACES = 4 * MOST_WORDS };
    struct code_table table;
    code_table_fill(&table);
    uint16_t existing[COUNT_OF(table.entries)];
    size_t count = 0;
    for (size_t symbol = 0; symbol < COUNT_OF(table.entries); symbol++)
        if (table.entries[symbol])
            existing[count++] = (uint16_t)symbol;
    assert_int_equal(count, 256 + 12);

    for (size_t trial = 0; trial < 2 * count * MOST_WORDS; trial++) {
        size_t length = 1 + trial / 2 / count;
        unsigned positive = trial % 2, expected_positive = positive;
        uint16_t symbols[PLACES];
        uint64_t words[MOST_WORDS + 1] = {0}, expected[MOST_WORDS + 1] = {0};
        for (size_t i = 0; i < 4 * length; i++) {
            symbols[i] = existing[(trial / 2 + i * i) % count];
            expected[i / 4] |= (uint64_t)code_encode(&table, symbols[i], &expected_positive)
                               << 10 * (i % 4);
        }
        code_encode_words(&table, symbols, length, &positive, words);
        assert_memory_equal(words, expected, sizeof words);
        assert_int_equal(positive, expected_positive);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(symbols_have_their_published_codes),
        cmocka_unit_test(data_codes_keep_the_line_balanced_and_hold_no_comma),
        cmocka_unit_test(scrambler_gives_the_published_key),
        cmocka_unit_test(pixels_pack_most_significant_bit_first),
        cmocka_unit_test(lines_are_padded_to_whole_bytes_on_every_lane),
        cmocka_unit_test(msa_is_spread_over_one_two_and_four_lanes),
        cmocka_unit_test(msa_describes_the_mode),
        cmocka_unit_test(whole_words_are_coded_as_their_symbols_are),
    };
    return cmocka_run_group_tests_name("protocol-edp", tests, NULL, NULL);
}
