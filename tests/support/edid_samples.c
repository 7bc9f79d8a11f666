#include "support/edid_samples.h"

#pragma GCC diagnostic ignored "-Wformat-nonliteral"

struct sample sample_base(void)
{
    struct sample sample = {.size = 128};
    memcpy(sample.bytes, "\0\xff\xff\xff\xff\xff\xff\0\x4d\x2d\x34\x12", 12);
    memcpy(sample.bytes + 18, "\x01\x04\xa5\x22\x13", 5);
    memcpy(sample.bytes + 54, "\xc4\x09\x40\x60\0\x20\x08\0\x08\x10\x22\0\x58\xc2\x10\0\0\x1a", 18);
    memcpy(sample.bytes + 111, "\xfc\0Tiny\n        ", 15);
    sample_seal(&sample);
    return sample;
}

struct sample sample_extended(void)
{
    struct sample sample = sample_base();
    sample.size = 384;
    sample.bytes[126] = 2;
    memcpy(sample.bytes + 128, "\x02\x03\x04\0\xd0\x07\x30\x60\0\x18\x08\0\x04\x06\x13", 15);
    sample.bytes[128 + 21] = 0x1c;
    memcpy(sample.bytes + 256,
           "\x70\x20\x17\x02\0\x22\0\x14\x54\xc3\0\x80\x3f\0\x7f\0\x09\0\x13\0\x1f\0\x09\0\x02\x80"
           "\x03",
           27);
    sample_seal(&sample);
    return sample;
}

void sample_seal(struct sample *sample)
{
    for (uint8_t *block = sample->bytes; block < sample->bytes + sample->size; block += 128) {
        block[127] = 0;
        for (size_t i = 0; i < 127; i++)
            block[127] -= block[i];
    }
}

const char *sample_file(const char *name, struct sample *sample)
{
    sample_seal(sample);
    return scratch_bytes(name, sample->bytes, sample->size);
}

const char *sample_rows(const struct sample *sample, size_t width, const char *margin,
                        const char *byte, const char *line_end)
{
    char text[16384] = "";
    for (unsigned i = 0; i < sample->size; i++) {
        if (i % width == 0)
            string_append(text, sizeof text, margin, i);
        string_append(text, sizeof text, byte, sample->bytes[i]);
        if ((i + 1) % width == 0 || i + 1 == sample->size)
            string_append(text, sizeof text, "%s", line_end);
    }
    return format("%s", text);
}

const char *sample_hex(const struct sample *sample)
{
    return sample_rows(sample, sample->size, "", "%02x", "");
}
