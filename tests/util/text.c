#include "support/support.h"

#include <unistd.h>

#include "util/text/text.h"

static panelsim_error error;

#define DECODE(bytes) text_decode((const uint8_t *)(bytes), sizeof(bytes) - 1, "in", &error)

static void assert_text(char *text, const char *expected)
{
    assert_non_null(text);
    assert_string_equal(text, expected);
    free(text);
}

static void assert_refused(void *result, const char *message)
{
    bool refused = !result;
    free(result);
    assert_true(refused);
    assert_contains(error.message, message);
}

TEST(every_encoding_gives_utf8)
{
    assert_text(DECODE("5 \xc2\xb5s"), "5 µs");
    assert_text(DECODE("\xef\xbb\xbfz \xc2\xb5s"), "z µs");
    assert_text(DECODE("\xff\xfez\0 \0\xb5\0s\0"), "z µs");
    assert_text(DECODE("\xfe\xff\0z\0 \0\xb5\0s"), "z µs");
    assert_text(DECODE("z\0 \0\xb5\0s\0"), "z µs");
    assert_text(DECODE("\0z\0 \0\xb5\0s"), "z µs");
    assert_text(DECODE("\x80 \xb5s"), "€ µs");
    assert_text(DECODE("\xff\xfe\x3d\xd8\xbb\xdc"), "\U0001f4bb");
    assert_text(DECODE(""), "");
}

TEST(broken_characters_still_give_valid_utf8)
{
    assert_text(DECODE("\xff\xfe\x3d\xd8z\0"), "\ufffdz");
    assert_text(DECODE("\xc0\xaf"), "À¯");
    assert_text(DECODE("\xed\xb0\x80"), "í°€");
    assert_text(DECODE("\x81z\xe2"), "\ufffdzâ");
    assert_text(DECODE("\xc3\xbc \xeb \xc3\xa4"), "ü ë ä");
}

TEST(line_ends_and_typography_are_made_plain)
{
    assert_text(DECODE("a\r\nb\rc\n\nd\x1a"), "a\nb\nc\n\nd");
    assert_text(DECODE("\u2212 \u2013\u00a0\u2014\u202f\u201cx\u201d\u200b"), "- - - \"x\"");
    assert_text(DECODE("\x96\xa0z"), "- z");
    assert_text(DECODE("\U0001f469\u200d\U0001f4bb"), "\U0001f469\u200d\U0001f4bb");
}

TEST(binary_input_is_refused)
{
    assert_refused(DECODE("\x89PNG\r\n\x1a\n\0"), "in:2: binary data");
    assert_refused(DECODE("\0\xff\xff\xff\xff\xff\xff\0"), "in:1: binary data");
    assert_refused(DECODE("\0\0\0\0"), "in:1: binary data");
    assert_refused(DECODE("\xff\xfez\0z"), "middle of a character");
}

TEST(a_file_is_read_up_to_the_limit)
{
    size_t size = 0;
    const char *path = scratch_text("large", "x");
    assert_int_equal(truncate(path, 16777216), 0);
    free(file_read(path, &size, &error));
    assert_int_equal(size, 16777216);
    assert_int_equal(truncate(path, 16777217), 0);
    assert_refused(file_read(path, &size, &error), "large: larger than the limit of 16 MiB");
    assert_refused(file_read("/dev/zero", &size, &error), "limit of 16 MiB");
}

TEST(an_unreadable_file_is_named_with_the_cause)
{
    size_t size;
    assert_refused(file_read(source_path("lib"), &size, &error), "lib: is a directory");
    assert_refused(file_read(scratch_path("absent"), &size, &error), "absent: No such file");
}

TEST(a_dash_is_standard_input)
{
    assert_non_null(freopen(scratch_text("piped", "a\r\n"), "r", stdin));
    size_t size;
    assert_text((char *)file_read("-", &size, &error), "a\r\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_utf8),
        cmocka_unit_test(broken_characters_still_give_valid_utf8),
        cmocka_unit_test(line_ends_and_typography_are_made_plain),
        cmocka_unit_test(binary_input_is_refused),
        cmocka_unit_test(a_file_is_read_up_to_the_limit),
        cmocka_unit_test(an_unreadable_file_is_named_with_the_cause),
        cmocka_unit_test(a_dash_is_standard_input),
    };
    return cmocka_run_group_tests_name("util-text", tests, NULL, NULL);
}
