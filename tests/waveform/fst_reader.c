/* FST as GTKWave's vcd2fst writes it, whole and damaged. */
#include "waveform/read/fst.h"

#include "support/captures.h"
#include "support/jobs.h"
#include "waveform/write/wave.h"

enum { TICKS = 3000 };

#define NAMES "tb.clk tb.d[9] copy late"

static const char *const packings[] = {"-4", "-F", "-Z"};

/* `late` shares its code with `inner`. `twin` and `copy` change as `clk` does, so they share its
 * chain. `d` repeats itself after 4000 ticks, which is a far match for FastLZ. */
static void write_vcd(int fillers, int from, int to)
{
    struct buffer vcd = {0};
    buffer_puts(&vcd, "$timescale 1ns $end\n$scope module tb $end\n$var real 64 r volts $end\n"
                      "$var string 0 s state $end\n$var reg 1 a clk $end\n"
                      "$var wire 10 b d [9:0] $end\n$var reg 1 t twin $end\n"
                      "$var reg 1 c copy $end\n");
    for (int i = 0; i < fillers; i++)
        buffer_printf(&vcd, "$var reg 1 f%d idle%0400d $end\n", i, i);
    buffer_puts(&vcd, "$var reg 1 d inner $end\n$var wire 1 d late $end\n$upscope $end\n"
                      "$enddefinitions $end\n");
    for (int tick = from; tick < to; tick++) {
        uint32_t noise = (uint32_t)(tick % 4000 * (tick % 4000)) * 2654435761u >> 22;
        char digits[11] = "z00000000x";
        for (int bit = 0; tick % 7 != 6 && bit < 10; bit++)
            digits[bit] = (char)('0' + (noise >> bit & 1));
        int level = tick % 2;
        buffer_printf(&vcd, "#%d\n%da\n%dt\n%dc\nb%s b\n", 3 * tick, level, level, level, digits);
        if (tick == 0)
            buffer_puts(&vcd, "ud\nr3.3 r\nsidle s\n");
        if (tick == 15)
            buffer_puts(&vcd, "hd\n");
    }
    scratch_text("t.vcd", vcd.text);
    buffer_free(&vcd);
}

static const char *convert(const char *options)
{
    need_program("vcd2fst");
    assert_int_equal(shell("vcd2fst %s t.vcd t.fst", options).status, 0);
    return scratch_path("t.fst");
}

static const char *write_both(const char *options, int fillers, int ticks)
{
    write_vcd(fillers, 0, ticks);
    return convert(options);
}

/* FST has no value before the first time but x, and no order within one time. */
static void assert_like_vcd(const char *path)
{
    for (char *rest = format(NAMES), *name; (name = strsep(&rest, " "));) {
        const char *changes = changes_in(path, name);
        const char *expected = changes_in(scratch_path("t.vcd"), name);
        assert_contains(expected, "000:a1");
        assert_string_equal(changes + (strcmp(name, "late") != 0 ? strlen("0:ax ") : 0), expected);
    }
}

/* The first block of this type, with its prefix. */
static struct cursor find_block(const char *path, enum fst_block_type type)
{
    size_t size;
    const uint8_t *at = (uint8_t *)read_whole(path, &size), *end = at + size;
    for (;;) {
        assert_true(at < end);
        const uint8_t *next = at + 1 + cursor_u64(&(struct cursor){at + 1, end, false});
        if (*at == type)
            return (struct cursor){at, next, false};
        at = next;
    }
}

/* The letter of the packing, and for FastLZ the level of the first chain that is packed. */
static const char *packing_of(const char *path)
{
    struct cursor block = find_block(path, FST_BLOCK_CHANGES_SIGNED_INDEX);
    block.at += FST_BLOCK_PREFIX + 24;
    cursor_varint(&block);
    uint64_t first_values = cursor_varint(&block);
    cursor_varint(&block);
    block.at += first_values;
    cursor_varint(&block);
    int letter = cursor_byte(&block);
    if (letter != FST_FASTLZ)
        return format("%c", letter);
    block.at += 10 + 7; /* the stored chains of `volts` and `state` */
    cursor_varint(&block);
    return format("F%d", (cursor_byte(&block) >> 5) + 1);
}

TEST(reads_every_packing)
{
    static const struct {
        const char *options, *packing;
        int ticks;
    } cases[] = {{"-4", "4", TICKS},
                 {"-Z", "Z", TICKS},
                 {"-F", "F1", TICKS},
                 {"-F", "F2", 70000},
                 {"-p", "4", TICKS}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path = write_both(cases[i].options, 200, cases[i].ticks);
        assert_string_equal(packing_of(path), cases[i].packing);
        assert_like_vcd(path);
    }
}

/* vcd2fst ends a block only after many megabytes, so the blocks of two files are joined. */
TEST(reads_several_blocks)
{
    for (size_t i = 0; i < COUNT_OF(packings); i++) {
        struct cursor first =
            find_block(write_both(packings[i], 2, TICKS / 2), FST_BLOCK_CHANGES_SIGNED_INDEX);
        write_vcd(2, TICKS / 2, TICKS);
        size_t size;
        const char *second = read_whole(convert(packings[i]), &size);
        struct buffer joined = {0};
        buffer_add(&joined, second, FST_HEADER_SIZE);
        buffer_add(&joined, first.at, (size_t)(first.end - first.at));
        buffer_add(&joined, second + FST_HEADER_SIZE, size - FST_HEADER_SIZE);
        write_vcd(2, 0, TICKS);
        assert_like_vcd(scratch_bytes("joined.fst", joined.text, joined.length));
        buffer_free(&joined);
    }
}

TEST(reads_our_own_blocks)
{
    static const struct wave_signal signals[] = {
        {"tb.a.wide", 64}, {"tb.rare", 1}, {"tb.a.odd", 9}};
    const char *paths[] = {scratch_path("own.vcd"), scratch_path("own.fst")};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct wave *wave = wave_open(paths[i], signals, COUNT_OF(signals), 0, NULL, NULL);
        assert_non_null(wave);
        for (int64_t time_ps = 1; time_ps < 250000; time_ps++) {
            wave_set(wave, time_ps, 0, (uint64_t)time_ps);
            wave_set(wave, time_ps, 1, time_ps > 240000);
            wave_set(wave, time_ps, 2, (uint64_t)time_ps / 100);
        }
        assert_int_equal(wave_close(wave, 0, NULL), 0);
    }
    assert_contains(changes_in(paths[1], "rare"), "1:a0 240001:a1");
    for (char *rest = format("wide[10] rare odd[0] odd[8]"), *name; (name = strsep(&rest, " "));)
        assert_string_equal(strstr(changes_in(paths[1], name), " 1:"),
                            strstr(changes_in(paths[0], name), " 1:"));
}

TEST(reads_a_file_that_is_gzipped_within)
{
    for (size_t i = 0; i < COUNT_OF(packings); i++) {
        const char *path = write_both(format("%s -c", packings[i]), 0, TICKS);
        find_block(path, FST_BLOCK_GZIP_WRAPPER);
        assert_like_vcd(path);
    }
}

TEST(reads_a_hierarchy_that_is_packed_twice)
{
    const char *path = write_both("-4", 11000, 20);
    find_block(path, FST_BLOCK_HIERARCHY_LZ4_TWICE);
    assert_like_vcd(path);
}

/* Both sides are on the heap at their exact sizes, so that a sanitizer sees any step outside. */
static const char *unpack_fastlz(const char *packed, size_t packed_size, size_t size)
{
    uint8_t *in = malloc(packed_size), *out = malloc(size);
    assert_true(in && out);
    memcpy(in, packed, packed_size);
    const char *text = fst_unpack_fastlz(in, packed_size, out, size)
                           ? format("%.*s", (int)size, (char *)out)
                           : "refused";
    free(in);
    free(out);
    return text;
}

#define UNPACK(literal, size) unpack_fastlz(literal, sizeof(literal) - 1, size)

TEST(fastlz_gives_these_bytes)
{
    assert_string_equal(UNPACK("\002abc\x40\002\000!", 8), "abcabca!");
    assert_string_equal(UNPACK("\001a \xe0\xff\000", 266), format("%-266s", "a"));
    assert_string_equal(UNPACK("\041a \xe0\xff\001\000", 267), format("%-267s", "a"));

    /* A run of 9 + 33 * 255 spaces, and then three bytes from 8192 + 236 back. */
#define FULL_11 "\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff"
    assert_string_equal(UNPACK("\043xyz \xe0" FULL_11 FULL_11 FULL_11 "\0\0\x3f\xff\0\xec", 8431),
                        format("%-8428sxyz", "xyz"));
}

TEST(fastlz_refuses_what_leaves_its_bounds)
{
    assert_string_equal(UNPACK("\002ab", 3), "refused");              /* literals are cut */
    assert_string_equal(UNPACK("\002abc", 2), "refused");             /* too many literals */
    assert_string_equal(UNPACK("\002abc", 4), "refused");             /* too few */
    assert_string_equal(UNPACK("\002abc\x20", 6), "refused");         /* a match is cut */
    assert_string_equal(UNPACK("\002abc\x20\003", 6), "refused");     /* before the start */
    assert_string_equal(UNPACK("\002abc\x20\002", 5), "refused");     /* past the end */
    assert_string_equal(UNPACK("\042abc\xe0\xff", 267), "refused");   /* a length is cut */
    assert_string_equal(UNPACK("\042abc\x3f\xff\000", 6), "refused"); /* a distance is cut */
    assert_string_equal(UNPACK("\102abc", 3), "refused");             /* level 3 */
}

TEST(says_that_a_file_is_cut_off)
{
    size_t size;
    const char *bytes = read_whole(write_both("-4", 0, TICKS), &size);
    assert_contains(decode_refusal(scratch_bytes("cut.fst", bytes, size - 20), ""),
                    "cut.fst: the FST file is cut off");
    assert_string_equal(decode_refusal(scratch_bytes("cut.fst", bytes, 330), ""),
                        "cut.fst: the FST file has no names of signals; was it closed?");
}

TEST(survives_damage_to_any_byte)
{
    for (size_t packing = 0; packing < COUNT_OF(packings); packing++) {
        size_t size, refused = 0;
        char *bytes = read_whole(write_both(packings[packing], 2, 100), &size);
        for (size_t i = 330; i < size; i++) {
            char original = bytes[i];
            bytes[i] = (char)(original ^ (i % 3 ? 0xff : 0x10));
            const char *result = changes_in(scratch_bytes("bad.fst", bytes, size), NAMES);
            refused += strstr(result, "bad.fst: ") == result;
            bytes[i] = original;
        }
        assert_in_range(refused, (size - 330) / 4, size - 330);
    }
}

TEST(refuses_more_times_than_their_table_holds)
{
    size_t size;
    char *bytes = read_whole(write_both("-4", 2, 100), &size);
    /* The first block follows the header, and ends with its count of times. */
    uint64_t length;
    memcpy(&length, bytes + 331, sizeof length);
    bytes[331 + be64toh(length) - 8] = 0x20;
    assert_contains(changes_in(scratch_bytes("bad.fst", bytes, size), NAMES), "a table of times");
}

TEST(refuses_a_value_that_is_no_level)
{
    shell("printf '%%s\\n' '$timescale 1ps $end' '$var wire 2 ! v $end' '$enddefinitions $end' "
          "'#0' 'b00 !' '#5' 'bxz !' '#9' >odd.vcd");
    need_program("vcd2fst");
    assert_int_equal(shell("vcd2fst odd.vcd odd.fst").status, 0);
    size_t size;
    char *bytes = read_whole(scratch_path("odd.fst"), &size),
         *value = memmem(bytes + 330, size - 330, "xz", 2);
    assert_non_null(value);
    value[1] = 'q';
    assert_contains(changes_in(scratch_bytes("odd.fst", bytes, size), "v[0]"), "odd.fst: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_every_packing),
        cmocka_unit_test(reads_several_blocks),
        cmocka_unit_test(reads_our_own_blocks),
        cmocka_unit_test(fastlz_gives_these_bytes),
        cmocka_unit_test(fastlz_refuses_what_leaves_its_bounds),
        cmocka_unit_test(reads_a_file_that_is_gzipped_within),
        cmocka_unit_test(reads_a_hierarchy_that_is_packed_twice),
        cmocka_unit_test(says_that_a_file_is_cut_off),
        cmocka_unit_test(survives_damage_to_any_byte),
        cmocka_unit_test(refuses_more_times_than_their_table_holds),
        cmocka_unit_test(refuses_a_value_that_is_no_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
