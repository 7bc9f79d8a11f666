/* Secondary-data packets at both ends, against literal vectors. The stream that carries them to the
 * panel is written here, and shares nothing with the source. */
#include "support/bench.h"

#include "panel/receiver/receiver.h"
#include "protocol/code_8b10b.h"
#include "protocol/packet.h"
#include "protocol/scrambler.h"

/* A packet, and what each lane carries of it. The rest is zeros. */
struct vector {
    struct packet packet;
    unsigned lanes;
    uint8_t bytes[4][PACKET_CODED_BYTES];
};

#define PSR_ENTRY                                                                                  \
    {                                                                                              \
        {0x00, 0x07, 0x02, 0x08},                                                                  \
        {                                                                                          \
            0x00, 0x07, 0x94, 0xb3, 0x13, 0x5b, 0xc0, 0x24                                         \
        }                                                                                          \
    }
#define TWICE(...) __VA_ARGS__, __VA_ARGS__
#define STAMP_WORDS TWICE(0x00, 0x13, 0x6b, 0x00, 0x69), TWICE(0x00, 0x80, 0x00, 0x00, 0x7f)

static const struct vector vectors[] = {
    {PSR_ENTRY,
     1,
     {{0x70, 0x60, 0x00, 0x01, 0x82, 0xde, 0x00, 0xc5, 0x30, 0xb7, 0x04, 0x43, 0xcd, 0x01, 0x05,
       0x9c, 0xb2, 0xfa}}},
    {PSR_ENTRY,
     2,
     {{0x00, 0x10, 0x02, 0x5e, 0x10, 0x57, 0xc4, 0x23, 0xad},
      {0x07, 0x06, 0x08, 0xcd, 0x03, 0x0b, 0x90, 0xb4, 0xfc}}},
    {PSR_ENTRY,
     4,
     {{0x00, 0x10, 0x10, 0x57, 0xc4, 0x23, 0xad},
      {0x07, 0x06, 0x03, 0x0b, 0x90, 0xb4, 0xfc},
      {0x02, 0x5e},
      {0x08, 0xcd}}},
    {{{0x00, 0x01, 0x17, 0x44},
      {TWICE(TWICE(0x00, 0x13, 0x6b, 0x00)), TWICE(TWICE(0x00, 0x80, 0x00, 0x00))}},
     2,
     {{0x00, 0x60, 0x47, 0x35, STAMP_WORDS}, {0x01, 0x07, 0x14, 0x33, STAMP_WORDS}}},
};

TEST(parity_has_its_published_values)
{
    assert_int_equal(packet_parity((uint8_t[]){0xef, 0xcd, 0xab, 0x89}, 4), 0x22);
    assert_int_equal(packet_parity((uint8_t[]){0x89, 0x23, 0x71, 0x45}, 4), 0xf8);
    assert_int_equal(packet_parity((uint8_t[]){0x67, 0x95, 0x18, 0x23}, 4), 0x27);
    assert_int_equal(packet_parity((uint8_t[]){0x07}, 1), 0x16);
    assert_int_equal(packet_parity((uint8_t[]){0x02}, 1), 0xce);
    assert_int_equal(packet_parity((uint8_t[]){0x08}, 1), 0x5d);
}

TEST(the_source_lays_out_the_vectors)
{
    for (const struct vector *vector = vectors; vector < vectors + COUNT_OF(vectors); vector++) {
        for (unsigned lane = 0; lane < vector->lanes; lane++) {
            uint8_t bytes[PACKET_CODED_BYTES];
            packet_lane_bytes(&vector->packet, vector->lanes, lane, bytes);
            assert_memory_equal(bytes, vector->bytes[lane], PACKET_CODED_BYTES / vector->lanes);
        }
    }
    const struct packet made = vsc_psr_packet(7, 0x24c05b13b394);
    assert_memory_equal(&made, &vectors[0].packet, sizeof made);
    assert_int_equal(vsc_read(&vectors[0].packet).crc, 0x24c05b13b394);
}

enum { MOST_SYMBOLS = 4096 };

static uint16_t stream[4][MOST_SYMBOLS];
static size_t length;

static void put(unsigned symbol, size_t count)
{
    for (; count > 0; count--, length++)
        for (unsigned lane = 0; lane < 4; lane++)
            stream[lane][length] = (uint16_t)symbol;
}

static void put_packet(const struct vector *vector, size_t symbols)
{
    put(SYMBOL_SS, 1);
    for (size_t i = 0; i < symbols; i++, length++)
        for (unsigned lane = 0; lane < vector->lanes; lane++)
            stream[lane][length] = vector->bytes[lane][i];
}

/* The idle pattern, up to the last of its short periods. */
static void begin_stream(unsigned lanes)
{
    length = 0;
    for (int period = 0; period < 12; period++) {
        put(period == 10 ? SYMBOL_SR : SYMBOL_BS, 1);
        for (unsigned copy = 0; copy < 4 / lanes; copy++) {
            put(VBID_NO_VIDEO | VBID_VERTICAL_BLANK, 1);
            put(0, 2);
        }
        put(0, 63 - 12 / lanes);
    }
}

static void end_stream(unsigned lanes)
{
    static struct scrambler scrambler;
    const size_t reset = 10 * 64 + 1;
    put(0, 200 - length % 4);
    scrambler_fill(&scrambler, SEED_NORMAL);
    for (unsigned lane = 0; lane < lanes; lane++)
        scrambler_apply(&scrambler, 0, stream[lane] + reset, length - reset);
}

/* Gives the number of packets that the RTL brings out. */
static size_t receive(unsigned lanes, struct rx_packet packets[2])
{
    static struct block block;
    static struct code_table codes;
    end_stream(lanes);
    code_table_fill(&codes);
    block = (struct block){.kind = LINK_EDP, .width = lanes, .clocks = length / 4};
    block.times.bit_ps = 400;
    for (unsigned lane = 0; lane < lanes; lane++) {
        unsigned positive = 0;
        for (size_t i = 0; i < length; i++)
            block_row(&block, lane)[i / 4] |=
                (uint64_t)code_encode(&codes, stream[lane][i], &positive) << 10 * (i % 4);
    }
    panelsim_error error;
    const struct receiver_config config = {.link = {.kind = LINK_EDP, .lanes = lanes, .bpc = 8}};
    struct receiver *receiver = receiver_new(&config, &error);
    assert_non_null(receiver);
    const struct rx_output *output = receiver_run(receiver, &block);
    size_t count = 0;
    for (size_t i = 0; i < output->event_count; i++)
        if (output->events[i].edp.ended.valid)
            packets[count++ % 2] = output->events[i].edp.ended;
    receiver_free(receiver);
    return count;
}

TEST(the_receiver_reads_the_vectors_in_any_slot_and_back_to_back)
{
    for (const struct vector *vector = vectors; vector < vectors + COUNT_OF(vectors); vector++) {
        for (size_t slot = 0, symbols = PACKET_CODED_BYTES / vector->lanes; slot < 4; slot++) {
            struct rx_packet packets[2] = {0};
            begin_stream(vector->lanes);
            put(0, slot);
            put_packet(vector, symbols);
            put_packet(vector, symbols);
            put(SYMBOL_SE, 1);
            assert_int_equal(receive(vector->lanes, packets), 2);
            for (size_t i = 0; i < 2; i++) {
                assert_memory_equal(&packets[i].packet, &vector->packet, sizeof vector->packet);
                assert_int_equal(packets[i].symbols, symbols);
                assert_false(packets[i].bad_header || packets[i].bad_payload);
            }
        }
    }
}

TEST(the_receiver_finds_any_one_wrong_nibble_and_then_reads_on)
{
    for (const struct vector *vector = vectors; vector < vectors + 3; vector++) {
        for (unsigned nibble = 0; nibble < 2 * PACKET_CODED_BYTES; nibble++) {
            struct rx_packet packets[2] = {0};
            struct vector bad = *vector;
            unsigned byte = nibble / 2, lanes = vector->lanes;
            bad.bytes[byte % lanes][byte / lanes] ^=
                (uint8_t)((1 + nibble % 15) << 4 * (nibble % 2));
            begin_stream(lanes);
            put_packet(&bad, PACKET_CODED_BYTES / lanes);
            put_packet(vector, PACKET_CODED_BYTES / lanes);
            put(SYMBOL_SE, 1);
            assert_int_equal(receive(lanes, packets), 2);
            assert_int_equal(packets[0].bad_header, byte < PACKET_CODED_HEADER_BYTES);
            assert_int_equal(packets[0].bad_payload, byte >= PACKET_CODED_HEADER_BYTES);
            assert_false(packets[1].bad_header || packets[1].bad_payload);
        }
    }
}

/* Both leave the sum of the nibbles as it was. */
TEST(the_receiver_finds_two_nibbles_that_are_wrong_alike)
{
    struct rx_packet packets[2] = {0};
    struct vector bad = vectors[1];
    bad.bytes[0][4] ^= 3;
    bad.bytes[0][6] ^= 3;
    begin_stream(2);
    put_packet(&bad, 24);
    put(SYMBOL_SE, 1);
    assert_int_equal(receive(2, packets), 1);
    assert_true(packets[0].bad_payload);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parity_has_its_published_values),
        cmocka_unit_test(the_source_lays_out_the_vectors),
        cmocka_unit_test(the_receiver_reads_the_vectors_in_any_slot_and_back_to_back),
        cmocka_unit_test(the_receiver_finds_any_one_wrong_nibble_and_then_reads_on),
        cmocka_unit_test(the_receiver_finds_two_nibbles_that_are_wrong_alike),
    };
    return cmocka_run_group_tests_name("panel-packets", tests, NULL, NULL);
}
