/* Inputs past a limit, and inputs whose shape invites quadratic work. Nothing is timed: with such
 * work, these would take hours. */
#include "support/jobs.h"

#include <zlib.h>

#include "util/buffer.h"

#define HEADER "00 ff ff ff ff ff ff 00 "
#define MODELINE "25 64 72 88 160 32 34 36 40"

/* Runs the command on the output of `input`, in 1 GiB unless a sanitizer cannot start in that. */
static struct outcome fed(const char *input, const char *arguments)
{
    const char *limit =
        "(ulimit -v 1048576; simulate panels) >/dev/null 2>&1 && ulimit -v 1048576;";
    return shell("repeat() { yes \"$2\" | head -n \"$1\" | tr -d '\\n'; }; { %s; } 2>/dev/null | "
                 "(%s simulate %s)",
                 input, limit, arguments);
}

static void assert_refused(const char *input, const char *arguments, const char *message)
{
    struct outcome outcome = fed(input, arguments);
    assert_contains(outcome.err, message);
    assert_int_equal(outcome.status, 2);
}

TEST(endless_text_is_refused_wherever_text_is_read)
{
    const char *const readers[] = {"check --mode", "check --panel", "edid"};
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        assert_refused("yes", format("%s -", readers[i]), "limit of 16 MiB");
        assert_refused(":", format("%s /dev/zero", readers[i]), "limit of 16 MiB");
        assert_refused("echo " MODELINE " | gzip", format("%s -", readers[i]),
                       strcmp(readers[i], "edid") == 0 ? "binary data" : "a compressed file");
    }
}

TEST(endless_text_in_a_ppm_is_refused)
{
    const char *run = "--mode '" MODELINE "' --image /dev/stdin";
    assert_refused("echo P6; yes ''", run, "the text of the width is longer than the limit of 16");
    assert_refused("printf 'P6 1 #'; cat /dev/zero", run, "the height is longer than the limit");
    assert_refused("echo P3 1 1 9; yes 0 | tr -d '\\n'", run, "a sample is longer than the limit");
    assert_refused("echo P6 60000 60000 255; cat /dev/zero", run, "over the limit of 8192x8192");
}

TEST(sizes_past_the_limits_are_refused)
{
    assert_refused(":", "--mode '25 8193 8200 8210 8220 32 34 36 40'", "8192");
    assert_refused(":", "--mode '25 64 72 88 160 8193 8200 8210 8220'", "8192");
    assert_refused(":", "--mode '25 64 72 88 65536 32 34 36 40'", "65535");
    assert_refused(":", "--mode '" MODELINE "' --v-blank 65535", "limit of 65535");
    assert_refused("echo '$var wire 99999999999 ! a $end'", "decode -", "2147483647");
    assert_refused("yes 0 | tr -d '\\n' | gzip -1", "decode -", "limit of 1 MiB");
}

TEST(the_largest_and_slowest_mode_is_checked_by_arithmetic)
{
    struct outcome outcome = fed(":", "check --json --pixel-clock 1kHz --mode "
                                      "'25 8192 8200 8210 65535 8192 8200 8210 65535'");
    assert_int_equal(outcome.status, 0);
    assert_near(json_at(json_object_get(parse_json(outcome.out), "measured"), "v_total"), 65535, 0);
}

TEST(an_edid_search_looks_only_so_far)
{
    const char *cut = "the EDID stops after 8 bytes";
    assert_refused("repeat 500000 'x '; echo 00; yes ' ' | head -n 500000", "edid -", "no EDID");
    assert_refused("repeat 2000000 'x '; repeat 1000 '" HEADER "x '", "edid -", cut);
    assert_refused("repeat 1000 '" HEADER "x '; yes ' ' | head -n 2000000", "edid -", cut);
}

TEST(long_names_cost_nothing_when_they_are_repeated)
{
    assert_refused("echo 'f { target = <&{'; repeat 500000 a/; echo '}>;';"
                   "repeat 90000 '__overlay__ {};'; echo hactive = 1",
                   "check --mode -", "the timing has no clock-frequency");
    assert_refused("printf 'd { native-mode = <&{'; repeat 500000 a/; echo '}>;';"
                   "repeat 90000 't { hactive = <1>; };'",
                   "check --mode -", "the timing has no clock-frequency");
    assert_refused("printf '#define F('; repeat 2000000 a; printf ') '; repeat 2000000 a; echo;"
                   "repeat 300000 'F(;)'; echo hactive = 1",
                   "check --mode -", "the timing has no clock-frequency");
}

TEST(too_many_names_are_refused)
{
    assert_refused("echo hactive; seq -f '#define m%g' 200001", "check --mode -",
                   "past the limit of 200000 names");
    assert_refused("echo 'hactive;'; seq -f 'm%g:' 200001; echo 'a { };'", "check --mode -",
                   "past the limit of 200000 names");
}

TEST(an_edid_may_come_a_byte_to_the_line)
{
    const char *bytes =
        "simulate panels b156hak01 | sed -n '/^hex/,$s/hex =//; /^ /p' | tr -s ' ' '\\n'";
    const char *const layouts[] = {"", "| sed G", "| sed 's/.*/0x&,/'", "| sed 's/^/log: /'"};
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        assert_contains(fed(format("%s %s", bytes, layouts[i]), "edid - --as modeline").out,
                        " 1920 2028 2076 2100 1080 1090 1100 1118");
}

static void add_u64(struct buffer *file, uint64_t value)
{
    for (int shift = 56; shift >= 0; shift -= 8)
        buffer_add(file, &(uint8_t){(uint8_t)(value >> shift)}, 1);
}

static void add_block(struct buffer *file, uint8_t type, struct buffer *body)
{
    buffer_add(file, &type, 1);
    add_u64(file, 8 + body->length);
    buffer_add(file, body->text, body->length);
    buffer_free(body);
}

#define ADD(buffer, literal) buffer_add(buffer, literal, sizeof(literal) - 1)

/* Five one-bit signals that share one chain of `chain_size`, which is a varint of five bytes. */
static const char *fst_claiming(const char *chain_size, uint64_t times)
{
    static const char names[] = "\x10\0a\0\1\0\x10\0b\0\1\0\x10\0c\0\1\0\x10\0d\0\1\0\x10\0e\0\1";
    struct buffer file = {0}, body = {0};
    buffer_add(&body, (char[321]){0}, 321);
    add_block(&file, 0, &body);

    buffer_add(&body, (char[24]){0}, 24);
    ADD(&body, "\5\5\5xxxxx\5Z");
    buffer_add(&body, chain_size, 5);
    ADD(&body, "junk\3\0\1\0\1\0\1\0\1");
    add_u64(&body, 9);
    ADD(&body, "junk");
    add_u64(&body, times);
    add_u64(&body, 4);
    add_u64(&body, times);
    add_block(&file, 5, &body);

    uint8_t packed[128];
    uLongf size = sizeof packed;
    assert_int_equal(compress(packed, &size, (const Bytef *)names, sizeof names), Z_OK);
    add_u64(&body, sizeof names);
    buffer_add(&body, packed, size);
    add_block(&file, 4, &body);
    const char *path = scratch_bytes("claim.fst", file.text, file.length);
    buffer_free(&file);
    return format("decode %s", path);
}

TEST(an_fst_block_is_measured_before_it_is_unpacked)
{
    const char *small = "\x81\x80\x80\x80\0", *quarter_gib = "\x80\x80\x80\x80\1";
    assert_refused(":", fst_claiming(small, 4), "damaged in its packed data");
    assert_refused(":", fst_claiming(quarter_gib, 4), "more than the limit of 1 GiB");
    assert_refused(":", fst_claiming(small, 1 << 28), "more than the limit of 1 GiB");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(endless_text_is_refused_wherever_text_is_read),
        cmocka_unit_test(endless_text_in_a_ppm_is_refused),
        cmocka_unit_test(sizes_past_the_limits_are_refused),
        cmocka_unit_test(the_largest_and_slowest_mode_is_checked_by_arithmetic),
        cmocka_unit_test(an_edid_search_looks_only_so_far),
        cmocka_unit_test(long_names_cost_nothing_when_they_are_repeated),
        cmocka_unit_test(too_many_names_are_refused),
        cmocka_unit_test(an_edid_may_come_a_byte_to_the_line),
        cmocka_unit_test(an_fst_block_is_measured_before_it_is_unpacked),
    };
    return cmocka_run_group_tests_name("tools-fuzz-limits", tests, NULL, NULL);
}
