#include "waveform/write/wave.h"

#include <endian.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/files.h"
#include "support/jobs.h"
#include "util/buffer.h"

static panelsim_error error;

static const struct wave_signal signals[] = {
    {"top.pins.clk", 1},   {"top.pins.d0", 1},   {"top.count", 4},
    {"top.pins.word", 64}, {"top.pinsel.de", 1},
};

static struct wave *open_sample(const char *path)
{
    struct wave *wave = wave_open(path, signals, COUNT_OF(signals), 2, "a\n$end b", &error);
    assert_non_null(wave);
    return wave;
}

static const char *write_sample(const char *name)
{
    const char *path = scratch_path(name);
    struct wave *wave = open_sample(path);
    wave_set(wave, -5, 2, 0);
    wave_set_pins(wave, (struct wave_step[]){{10, 0}, {20, 0xfc}, {30, 3}, {25, 1}}, 4);
    wave_set(wave, 40, 2, 0x10);
    wave_set(wave, 35, 3, 0x8000000000000003);
    wave_set_unknown(wave, 999999, 1, 'x');
    wave_set_unknown(wave, 999999, 4, 'x');
    wave_set_pins(wave, (struct wave_step[]){{1000000, 1}, {1000007, 0}}, 2);
    wave_set(wave, 1000007, 1, 1);
    wave_set_pins(wave, (struct wave_step[]){{1999999, 2}, {2000001, 3}}, 2);
    wave_set_unknown(wave, 2000001, 2, 'z');
    wave_set(wave, 2000002, 2, 0);
    assert_int_equal(wave_close(wave, INT64_MAX, &error), 0);
    return path;
}

#define WORD "1000000000000000000000000000000000000000000000000000000000000011"

static const char sample_vcd[] = "$version panelsim $end\n"
                                 "$comment a $ end b $end\n"
                                 "$timescale 1ps $end\n"
                                 "$scope module top $end\n"
                                 "$scope module pins $end\n"
                                 "$var wire 1 ! clk $end\n"
                                 "$var wire 1 \" d0 $end\n"
                                 "$var wire 64 $ word [63:0] $end\n"
                                 "$upscope $end\n"
                                 "$var wire 4 # count [3:0] $end\n"
                                 "$scope module pinsel $end\n"
                                 "$var wire 1 % de $end\n"
                                 "$upscope $end\n"
                                 "$upscope $end\n"
                                 "$enddefinitions $end\n"
                                 "#0\n$dumpvars\nx!\nx\"\nbx #\nbx $\nx%\n$end\nb0000 #\n"
                                 "#10\n0!\n0\"\n"
                                 "#30\n1!\n1\"\n0\"\n"
                                 "#40\nb" WORD " $\n"
                                 "#999999\nx\"\n"
                                 "#1000000\n0\"\n"
                                 "#1000007\n0!\n1\"\n"
                                 "#2000001\n1!\nbz #\n"
                                 "#2000002\nb0000 #\n"
                                 "#9223372036854775807\n";

TEST(vcd_is_this_text)
{
    assert_string_equal(read_whole(write_sample("a.vcd"), NULL), sample_vcd);
    size_t size;
    char *text = read_gzip(write_sample("a.vcd.gz"), &size);
    assert_string_equal(text, sample_vcd);
    free(text);
}

TEST(an_early_end_repeats_no_timestamp)
{
    struct wave *wave = open_sample(scratch_path("early.vcd"));
    wave_set(wave, 50, 0, 1);
    assert_int_equal(wave_close(wave, 40, &error), 0);
    assert_string_equal(strstr(read_whole(scratch_path("early.vcd"), NULL), "#50"), "#50\n1!\n");
}

static uint32_t next_random(uint32_t *value)
{
    return (*value = *value * 1664525 + 1013904223) >> 8;
}

static void assert_pins_match_printf(size_t pins)
{
    enum { STEPS = 30000 };
    static struct wave_step steps[STEPS];
    struct wave_signal names[WAVE_MAX_PINS];
    for (size_t i = 0; i < pins; i++)
        names[i] = (struct wave_signal){format("p%zu", i), 1};
    struct buffer expected = {0};
    uint32_t seed = 1;
    int64_t time = 1, stamped = 0;
    for (size_t i = 0; i < STEPS; i++) {
        time += i % 1000 == 999 ? time : next_random(&seed) % 4 * 1021;
        steps[i] = (struct wave_step){time, next_random(&seed) >> 8};
        for (size_t pin = 0; pin < pins; pin++) {
            if (i && !((steps[i].levels ^ steps[i - 1].levels) >> pin & 1))
                continue;
            if (stamped != time)
                buffer_printf(&expected, "#%" PRId64 "\n", stamped = time);
            buffer_printf(&expected, "%u%c\n", steps[i].levels >> pin & 1, (int)('!' + pin));
        }
    }
    buffer_printf(&expected, "#%" PRId64 "\n", time + 1);

    const char *path = scratch_path("pins.vcd");
    struct wave *wave = wave_open(path, names, pins, pins, NULL, &error);
    for (size_t done = 0, count = 0; done < STEPS; done += count++)
        wave_set_pins(wave, steps + done, MIN(count, STEPS - done));
    assert_int_equal(wave_close(wave, time + 1, &error), 0);
    assert_string_equal(strstr(read_whole(path, NULL), "\n$end\n") + 6, expected.text);
    buffer_free(&expected);
}

TEST(the_fast_path_equals_plain_printing)
{
    for (size_t pins = 1; pins <= WAVE_MAX_PINS; pins++)
        assert_pins_match_printf(pins);
}

static void assert_refused(const char *path, unsigned width, size_t pins, const char *cause)
{
    const struct wave_signal pair[] = {{"a.b", 1}, {path, width}};
    assert_null(wave_open("/dev/null", pair, 2, pins, NULL, &error));
    assert_string_equal(error.message, format("/dev/null: %s", cause));
}

TEST(bad_signals_are_refused)
{
    assert_refused("a.b", 1, 0, "signal 'a.b' is declared twice");
    assert_refused("a b", 1, 0, "'a b' is not a valid signal name");
    assert_refused("a..c", 1, 0, "'a..c' is not a valid signal name");
    assert_refused("$end", 1, 0, "'$end' is not a valid signal name");
    assert_refused("c", 65, 0, "signal 'c' cannot be 65 bits wide");
    assert_refused("c", 2, 2, "signal 'c' cannot be 2 bits wide");
    assert_refused("c", 1, 3, "3 pins are more than the limit of 2");
    assert_null(wave_open("/dev/null", signals, 0, 0, NULL, &error));
    assert_contains(error.message, "1 to 90 signals, not 0");
}

/* Each signal's changes as GTKWave reads them, a line a signal. FST keeps no other order. */
static const char changes_by_signal[] =
    "awk '/^#/ { time = substr($0, 2) } /^[01xz]/ { $0 = substr($0, 1, 1) \" \" substr($0, 2) }"
    "/^[01xzb]/ { seen[$2] = seen[$2] \" \" time \"=\" $1 }"
    "END { for (id in seen) print id seen[id] }' | LC_ALL=C sort";

#define X16 "xxxxxxxxxxxxxxxx"

TEST(gtkwave_reads_our_fst)
{
    need_program("fst2vcd");
    const char *folder = new_folder("fst");
    write_sample("fst/a.fst");
    const char *text = shell("fst2vcd -e fst/a.fst | tr -s '\\n\\t' ' '").out;
    assert_contains(text, "$date $end $version panelsim $end $timescale 1ps $end "
                          "$comment a $ end b $end $scope module top $end $scope module pins $end "
                          "$var wire 1 ! clk $end $var wire 1 \" d0 $end "
                          "$var wire 64 # word [63:0] $end $upscope $end "
                          "$var wire 4 $ count [3:0] $end $scope module pinsel $end "
                          "$var wire 1 % de $end $upscope $end $upscope $end $enddefinitions");
    assert_string_equal(strrchr(text, '#'), "#9223372036854775807 ");
    assert_string_equal(shell("fst2vcd fst/a.fst | %s", changes_by_signal).out,
                        "! 0=x 10=0 30=1 1000007=0 2000001=1\n"
                        "\" 0=x 10=0 30=1 30=0 999999=x 1000000=0 1000007=1\n"
                        "# 0=b" X16 X16 X16 X16 " 40=b" WORD "\n"
                        "$ 0=bxxxx 0=b0000 2000001=bzzzz 2000002=b0000\n"
                        "% 0=x\n");
    assert_string_equal(listing(folder), "a.fst ");
}

TEST(fst_is_the_same_bytes_through_a_pipe)
{
    assert_int_equal(mkfifo(scratch_path("pipe.fst"), 0600), 0);
    int reader = open(scratch_path("pipe.fst"), O_RDONLY | O_NONBLOCK);
    write_sample("pipe.fst");
    size_t size;
    const char *expected = read_whole(write_sample("file.fst"), &size);
    char bytes[4096];
    assert_int_equal(read(reader, bytes, sizeof bytes), size);
    assert_memory_equal(bytes, expected, size);
    close(reader);
}

enum { LONG_RUN = 300000 };

static uint64_t word_at(uint64_t time)
{
    return time * 0x9e3779b97f4a7c15u;
}

static void write_long_run(struct wave *wave)
{
    for (int64_t time = 1; time <= LONG_RUN; time++)
        wave_set(wave, time, 3, word_at((uint64_t)time));
}

static uint64_t number_at(const char *bytes)
{
    uint64_t number;
    memcpy(&number, bytes, sizeof number);
    return be64toh(number);
}

enum { END_TIME_AT = 17, BLOCK_COUNT_AT = 65, FIRST_BLOCK_AT = 330 };

TEST(a_long_fst_is_packed_block_by_block)
{
    need_program("fst2vcd");
    struct wave *wave = open_sample(scratch_path("long.fst"));
    wave_set(wave, 0, 2, 5);
    wave_set_unknown(wave, 0, 0, 'z');
    write_long_run(wave);
    assert_int_equal(wave_close(wave, LONG_RUN + 9, &error), 0);
    const char *bytes = read_whole(scratch_path("long.fst"), NULL);
    assert_int_equal(number_at(bytes + BLOCK_COUNT_AT), 3);
    assert_int_equal(number_at(bytes + END_TIME_AT), LONG_RUN + 9);

    char *text = strstr(shell("fst2vcd long.fst").out, "\n#1\n");
    assert_non_null(text);
    for (uint64_t time = 1; time <= LONG_RUN; time++) {
        text = strchr(text, '\n');
        assert_int_equal(strtoull(text + strlen("\n#"), &text, 10), time);
        assert_int_equal(strtoull(text + strlen("\nb"), &text, 2), word_at(time));
    }
    assert_string_equal(text, " #\n#300009\n");

    /* A viewer that starts at a later block takes the signals' values from its head. */
    const char *second = bytes + FIRST_BLOCK_AT + 1 + number_at(bytes + FIRST_BLOCK_AT + 1);
    const char *values = second + 36;
    assert_memory_equal(values, "zx", 2);
    assert_int_equal(strtoull(format("%.64s", values + 2), NULL, 2),
                     word_at(number_at(second + 9)));
    assert_memory_equal(values + 66, "0101x", 5);
}

TEST(an_fst_block_ends_even_if_time_stands_still)
{
    struct wave *wave = open_sample(scratch_path("still.fst"));
    for (uint64_t i = 0; i < LONG_RUN; i++)
        wave_set(wave, 7, 3, i);
    assert_int_equal(wave_close(wave, 0, &error), 0);
    assert_int_equal(number_at(read_whole(scratch_path("still.fst"), NULL) + BLOCK_COUNT_AT), 3);
}

static const char *const endings[] = {"vcd", "vcd.gz", "fst"};

TEST(a_full_disk_is_reported_and_leaves_nothing)
{
    static const size_t limits[] = {1, 500000};
    const char *folder = new_folder("full");
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        for (size_t limit = 0; limit < COUNT_OF(limits); limit++) {
            struct wave *wave = open_sample(format("%s/a.%s", folder, endings[i]));
            limit_file_size(limits[limit]);
            write_long_run(wave);
            int early = wave_status(wave, NULL), last = wave_close(wave, 0, &error);
            limit_file_size(0);
            assert_int_equal(early, -1);
            assert_int_equal(last, -1);
            assert_contains(error.message, format("full/a.%s: cannot write: ", endings[i]));
        }
        struct wave *wave = open_sample(link_to(format("device.%s", endings[i]), "/dev/full"));
        assert_int_equal(wave_close(wave, 1, &error), -1);
        assert_contains(error.message, "No space left on device");
    }
    assert_string_equal(listing(folder), "");
}

TEST(discard_leaves_nothing)
{
    const char *folder = new_folder("discard");
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct wave *wave = open_sample(format("%s/a.%s", folder, endings[i]));
        wave_set(wave, 5, 0, 1);
        wave_discard(wave);
    }
    wave_discard(NULL);
    assert_string_equal(listing(folder), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vcd_is_this_text),
        cmocka_unit_test(an_early_end_repeats_no_timestamp),
        cmocka_unit_test(the_fast_path_equals_plain_printing),
        cmocka_unit_test(bad_signals_are_refused),
        cmocka_unit_test(gtkwave_reads_our_fst),
        cmocka_unit_test(fst_is_the_same_bytes_through_a_pipe),
        cmocka_unit_test(a_long_fst_is_packed_block_by_block),
        cmocka_unit_test(an_fst_block_ends_even_if_time_stands_still),
        cmocka_unit_test(a_full_disk_is_reported_and_leaves_nothing),
        cmocka_unit_test(discard_leaves_nothing),
    };
    return cmocka_run_group_tests_name("waveform-wave", tests, NULL, NULL);
}
