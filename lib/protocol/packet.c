#include "protocol/packet.h"

#include <string.h>

enum { WORD_BYTES = 4, WORDS = PACKET_HEADER_BYTES + PACKET_PAYLOAD_BYTES / WORD_BYTES };
enum { PSR_REVISION = 2, PSR_LENGTH = 8, FORMAT_REVISION = 5, FORMAT_LENGTH = 0x13, CRC_BYTES = 6 };

/* In GF(16), by x^4 + x + 1. */
static unsigned doubled(unsigned nibble)
{
    return nibble << 1 ^ (nibble >> 3) * 0x13;
}

/* Reed-Solomon (15,13): the remainder of the nibbles by x^2 + 3x + 2. */
uint8_t packet_parity(const uint8_t *bytes, size_t count)
{
    unsigned first = 0, second = 0;
    for (size_t i = 0; i < 2 * count; i++) {
        unsigned quotient = first ^ (i % 2 ? bytes[i / 2] >> 4 : bytes[i / 2] & 15);
        first = second ^ doubled(quotient) ^ quotient;
        second = doubled(quotient);
    }
    return (uint8_t)(second << 4 | first);
}

/* Returns its length, with the parity. */
static size_t code_word(const struct packet *packet, size_t index, uint8_t word[WORD_BYTES + 1])
{
    bool in_header = index < PACKET_HEADER_BYTES;
    size_t count = in_header ? 1 : WORD_BYTES;
    memcpy(word,
           in_header ? packet->header + index
                     : packet->payload + WORD_BYTES * (index - PACKET_HEADER_BYTES),
           count);
    word[count] = packet_parity(word, count);
    return count + 1;
}

void packet_lane_bytes(const struct packet *packet, unsigned lanes, unsigned lane, uint8_t *bytes)
{
    for (size_t index = lane; index < WORDS; index += MAX(lanes, 2)) {
        uint8_t own[WORD_BYTES + 1] = {0}, partner[WORD_BYTES + 1] = {0};
        size_t length = code_word(packet, index, own);
        code_word(packet, index ^ 1, partner);
        for (size_t i = 0; i < length; i++)
            *bytes++ =
                (uint8_t)((lanes == 1 ? partner[i] << 4 : partner[i] & 0xf0) | (own[i] & 15));
        for (size_t i = 0; lanes == 1 && i < length; i++)
            *bytes++ = (uint8_t)((own[i] & 0xf0) | partner[i] >> 4);
    }
}

struct packet vsc_psr_packet(uint8_t flags, uint64_t crc)
{
    struct packet packet = {{0, PACKET_VSC, PSR_REVISION, PSR_LENGTH}, {0, flags}};
    for (unsigned i = 0; i < CRC_BYTES; i++)
        packet.payload[2 + i] = (uint8_t)(crc >> 8 * i);
    return packet;
}

struct vsc vsc_read(const struct packet *packet)
{
    const uint8_t *payload = packet->payload;
    unsigned revision = packet->header[2] & 0x1f, length = packet->header[3] & 0x1f;
    struct vsc vsc = {
        .flags = revision >= PSR_REVISION ? payload[1] : 0,
        .has_format = revision >= FORMAT_REVISION && length >= FORMAT_LENGTH,
        .colours = payload[16] >> 4,
        .depth_code = payload[17] & 7,
        .limited_range = payload[17] >> 7,
    };
    for (unsigned i = 0; i < CRC_BYTES; i++)
        vsc.crc |= (uint64_t)payload[2 + i] << 8 * i;
    return vsc;
}
