/* Unpacks FastLZ. Each step starts with a byte whose top three bits are 0 for a run of literals,
 * or else give the length of a match. In the first byte they give the level, less one. */
#include <string.h>

#include "waveform/read/fst.h"

enum { LOW_BITS = 0x1f, LONG_MATCH = 7, FAR_MATCH = 0x1fff };

static uint64_t match_length(struct cursor *in, uint8_t head, bool level_2)
{
    uint64_t length = head >> 5;
    for (bool more = length == LONG_MATCH; more;) {
        uint8_t extra = cursor_byte(in);
        length += extra;
        more = level_2 && extra == UINT8_MAX;
    }
    return length + 2;
}

static size_t match_distance(struct cursor *in, uint8_t head, bool level_2)
{
    size_t distance = (size_t)(head & LOW_BITS) << 8 | cursor_byte(in);
    if (level_2 && distance == FAR_MATCH) {
        distance += (size_t)cursor_byte(in) << 8;
        distance += cursor_byte(in);
    }
    return distance + 1;
}

bool fst_unpack_fastlz(const uint8_t *packed, size_t packed_size, uint8_t *bytes, size_t size)
{
    if (!packed_size || packed[0] >> 5 > 1)
        return false;
    bool level_2 = packed[0] >> 5;
    struct cursor in = {packed, packed + packed_size, false};
    size_t done = 0;
    while (in.at < in.end) {
        uint8_t head = cursor_byte(&in);
        if (done == 0 || head <= LOW_BITS) {
            size_t count = (size_t)(head & LOW_BITS) + 1;
            if (count > (size_t)(in.end - in.at) || count > size - done)
                return false;
            memcpy(bytes + done, in.at, count);
            in.at += count;
            done += count;
            continue;
        }
        uint64_t length = match_length(&in, head, level_2);
        size_t distance = match_distance(&in, head, level_2);
        if (in.overrun || distance > done || length > size - done)
            return false;
        for (; length; length--, done++) /* a match may overlap what it writes */
            bytes[done] = bytes[done - distance];
    }
    return done == size;
}
