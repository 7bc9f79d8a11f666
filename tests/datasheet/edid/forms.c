#include "support/edid_samples.h"

#include "datasheet/edid/extract.h"

static struct notes notes;

/* The bytes in hex, "none", or the error. */
static const char *extract(const char *text, const char *output)
{
    uint8_t bytes[EDID_MAX_SIZE];
    struct sample found;
    panelsim_error error;
    notes.count = 0;
    int result = edid_extract((const uint8_t *)text, strlen(text), "paste", output, bytes,
                              &found.size, &notes, &error);
    if (result <= 0)
        return result ? format("%s", error.message) : "none";
    assert_true(found.size <= sizeof found.bytes);
    memcpy(found.bytes, bytes, found.size);
    return sample_hex(&found);
}

static const char *dumped(const char *tool, struct sample *sample)
{
    struct outcome outcome = shell("< %s %s", sample_file("dumped.bin", sample), tool);
    assert_int_equal(outcome.status, 0);
    return outcome.out;
}

TEST(dumps_by_od_and_base64_read_in_every_layout)
{
    static const char *const tools[] = {
        "od",          "od -v -b",          "od -Ax -tx1z",    "od -Ad -tx2",
        "od -tx4",     "od -Ax -tx8",       "od -v -An -tx1",  "od -Ad -tu1",
        "od -w8 -tx1", "od -Ax -w24 -tx1z", "od -v -An -tx1z", "od -Ax -tx8 --endian=big",
        "base64",      "base64 -w0",
    };
    struct sample samples[] = {sample_base(), sample_extended()};
    for (size_t i = 0; i < 2 * COUNT_OF(tools); i++) {
        const char *text =
            format("$ %s\n%s$ exit\n", tools[i / 2], dumped(tools[i / 2], &samples[i % 2]));
        assert_string_equal(format("%s %s", tools[i / 2], extract(text, NULL)),
                            format("%s %s", tools[i / 2], sample_hex(&samples[i % 2])));
        assert_int_equal(notes.count, 0);
    }
}

TEST(margins_and_columns_of_text_are_not_bytes)
{
    static const struct {
        size_t width;
        const char *margin, *byte, *end;
    } layouts[] = {
        {16, "[ %u.25] (II) intel(0): \t", "%02X", "\r\n"},
        {16, "Dec 10 12:00:01 host kernel: [00] BAD ", " %02x", "\n"},
        {12, "  /* %02x */", " 0x%x,", " // 00 ff\n"},
        {25, "  ", "%02x,", "\\\n"},
        {128, "<BLOCK%u>", "%02X", "</BLOCK>\n"},
        {384, "\"edid\": \"", "\\x%02x", "\"\n"},
        {384, "EDID : {", "%u, ", "}\n"},
        {1, "", "%u", "\n"},
        {16, "> ", "%02X-", "\n\n"},
        {16, "0x%04x | ", "%02x ", "\nan unrelated line\n"},
    };
    struct sample sample = sample_extended();
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        const char *rows = sample_rows(&sample, layouts[i].width, layouts[i].margin,
                                       layouts[i].byte, layouts[i].end);
        assert_string_equal(
            format("%zu %s", i, extract(format("See 00 ff:\n%sbad face\n", rows), NULL)),
            format("%zu %s", i, sample_hex(&sample)));
    }
}

TEST(a_text_column_may_look_like_hex)
{
    struct sample sample = sample_extended();
    char *rows = format("%s", sample_rows(&sample, 16, "%02x:", " %02x", "    ab cd\n"));
    *strstr(rows, "ab cd") = '.';
    assert_string_equal(extract(rows, NULL), sample_hex(&sample));
}

TEST(the_laptops_own_output_is_preferred)
{
    struct sample monitor = sample_extended(), own = sample_base();
    own.bytes[10] = 7;
    sample_seal(&own);
    const char *text = format("HDMI-1 connected\n\tEDID:\n%s\tBrightness: 10\nDP-1 disconnected\n"
                              "eDP-1 connected\n\tEDID:\n%s",
                              sample_rows(&monitor, 16, "\t\t", "%02x", "\n"),
                              sample_rows(&own, 16, "\t\t", "%02x", "\n"));
    assert_string_equal(extract(format("%s%s", text, text), NULL), sample_hex(&own));
    assert_contains(notes.text[0], "using EDID 2 (eDP-1) of the file's 2");
    assert_string_equal(extract(text, "hdmi-1"), sample_hex(&monitor));
    assert_string_equal(extract(text, "1"), sample_hex(&monitor));
    assert_contains(extract(text, "DP-1"), "the file has 1 (HDMI-1), 2 (eDP-1)");
}

TEST(a_damaged_paste_is_refused_or_noted)
{
    struct sample sample = sample_extended();
    assert_string_equal(extract(dumped("od -v -Ax -tx1 | head -5", &sample), NULL),
                        "paste:5: the EDID stops after 80 bytes, and needs at least 128");
    assert_contains(extract(dumped("od -v -Ax -tx1 | sed 4d", &sample), NULL), "rows are missing");
    assert_contains(extract(dumped("od -v -An -tx1 | sed 4d", &sample), NULL), "lost or added");
    assert_contains(extract(dumped("od -An -tx1 -w8", &sample), NULL), "'*' has no offset");
    assert_int_equal(strlen(extract(dumped("od -v -An -tx1 | head -10", &sample), NULL)), 256);
    assert_contains(notes.text[0], "part of a block, 32 of 128");
    assert_string_equal(extract("00 ff ff ff 00\n148.5 1920 2008", NULL), "none");
}

TEST(what_lies_past_the_end_of_the_memory_is_dropped)
{
    struct sample sample = sample_base(), longer = sample;
    longer.size = 384;
    memcpy(longer.bytes + 128, sample.bytes, 128);
    memset(longer.bytes + 256, 0xff, 128);
    assert_string_equal(extract(sample_rows(&longer, 16, "%02x:", " %02x", "\n"), NULL),
                        sample_hex(&sample));
    assert_contains(notes.text[0], "256 surplus bytes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dumps_by_od_and_base64_read_in_every_layout),
        cmocka_unit_test(margins_and_columns_of_text_are_not_bytes),
        cmocka_unit_test(a_text_column_may_look_like_hex),
        cmocka_unit_test(the_laptops_own_output_is_preferred),
        cmocka_unit_test(a_damaged_paste_is_refused_or_noted),
        cmocka_unit_test(what_lies_past_the_end_of_the_memory_is_dropped),
    };
    return cmocka_run_group_tests_name("datasheet-edid-forms", tests, NULL, NULL);
}
