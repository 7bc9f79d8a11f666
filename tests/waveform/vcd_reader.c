/* The dialects of VCD, and its errors. */
#include "support/captures.h"

#define PS "$timescale 1ps $end "
#define BODY " $enddefinitions $end\n"
#define ONE_WIRE PS "$var wire 1 ! w $end" BODY
#define CUT(line) " | warning: the capture is cut off in line " #line "; all before that is decoded"

#define assert_changes(text, names, changes)                                                       \
    assert_string_equal(changes_in(scratch_text("t.vcd", text), names), changes)
#define assert_refused(text, message)                                                              \
    assert_string_equal(changes_in(scratch_text("t.vcd", text), "w"), message)

TEST(reads_several_changes_on_a_line_after_the_line_that_sigrok_adds)
{
    assert_changes("META samplerate: 1000\n$timescale 1 ms $end\n$scope module libsigrok $end\n"
                   "$var wire 1 ! D0 $end\n$var wire 1 # D1 $end\n$upscope $end" BODY
                   "#0 1! 0#\n#2 0! 1#\n#3\n",
                   "D0 libsigrok.D1", "0:a1 0:b0 2000000000:a0 2000000000:b1");
}

TEST(rounds_any_timescale_to_picoseconds)
{
    static const char *const cases[][3] = {
        {"1 fs", "1499", "1"},
        {"1fs", "1500", "2"},
        {"\n100\nfs\n", "26", "3"},
        {"10ns", "7", "70000"},
        {"250 ps", "3", "750"},
        {"1 us", "12345678", "12345678000000"},
        {"100 s", "2", "200000000000000"},
        {"1ps", "1234567890123456", "1234567890123456"},
        {"1fs", "12345678901234567890", "12345678901234568"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_changes(format("$timescale %s $end $var reg 1 ! w $end" BODY "#%s 1!\n", cases[i][0],
                              cases[i][1]),
                       "w", format("%s:a1", cases[i][2]));
    assert_changes("$var reg 1 ! w $end" BODY "#1 1!\n", "w",
                   "1000:a1 | warning: the capture has no $timescale; 1 ns is assumed");
}

TEST(reads_what_migen_writes)
{
    assert_changes(
        "$var wire 1 ! clk $end\n$var wire 2 \" d $end\n$dumpvars\n0!\nb10 \"\n$end\n"
        "#0\n#3.0\n1!\n#6.5\n0!\nb01 \"\n",
        "clk d[1]",
        "0:a0 0:b1 3000:a1 6500:a0 6500:b0 | warning: the capture has no $timescale; 1 ns "
        "is assumed");
    assert_changes(PS "$var wire 1 ! w $end #2 1!\n", "w", "2:a1");
}

TEST(takes_slashes_and_bars_between_the_parts_of_a_path)
{
    const char *text = PS "$scope module tb $end $var wire 1 ! u_tx/ck $end "
                          "$var wire 2 # top|tx:inst|d [1:0] $end $upscope $end" BODY "1! b10 #\n";
    static const char *const names[] = {"ck",   "u_tx/ck",      "/tb/u_tx/ck",         "tb.u_tx.ck",
                                        "d[1]", "tx:inst|d[1]", "|tb|top|tx:inst|d[1]"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_changes(text, names[i], "0:a1");
    assert_contains(changes_in(scratch_text("t.vcd", text), "tx/ck"), "there is no one-bit signal");
}

TEST(extends_short_vectors_to_the_left)
{
    assert_changes(PS "$var wire 4 ! d [3:0] $end" BODY
                      "#0 b1000 ! #1 b1 ! #2 bx0 ! #3 Bz ! #4 1!\n",
                   "d[3]", "0:a1 1:a0 2:ax 3:az 4:a0");
}

TEST(finds_bits_in_every_kind_of_range)
{
    const char *text =
        PS "$var wire 4 ! up [0:3] $end $var wire 4 ! high[11:8] $end $var wire 4 ! bare $end "
           "$var wire 4 ! low [1:-2] $end $var wire 4 ! \\mem[2] [3:0] $end "
           "$var wire 4 ! word[5] $end" BODY "b1000 !\n";
    static const char *const ones[] = {"up[0]",  "high[11]",  "bare[3]",
                                       "low[1]", "mem[2][3]", "word[5][3]"};
    static const char *const zeros[] = {"up[3]", "high[8]", "bare[0]", "low[-2]", "mem[2][0]"};
    for (size_t i = 0; i < COUNT_OF(ones); i++)
        assert_changes(text, ones[i], "0:a1");
    for (size_t i = 0; i < COUNT_OF(zeros); i++)
        assert_changes(text, zeros[i], "0:a0");
    assert_changes(text, "high[7]",
                   "there is no one-bit signal 'high[7]'; the nearest: high[11:8]");
}

TEST(reads_split_vectors_aliases_escapes_and_repeated_scopes)
{
    const char *text =
        PS "$scope module tb $end $var wire 1 ! d [0] $end $upscope $end "
           "$scope module tb $end $var wire 1 long d [1] $end "
           "$scope module \\u.0 $end $var wire 1 ! \\a+b $end $var wire 1 $$ q $end "
           "$upscope $end $var wire 1 ab q $end $upscope $end" BODY "1! 0long #1 1$$ 0ab\n";
    assert_changes(text, "tb.d[0] d[1] u.0.q TB.Q", "0:a1 0:b0 1:c1 1:d0");
    assert_changes(text, "tb.\\u.0.\\a+b", "0:a1");
    assert_changes(text, "q", "'q' could be tb.u.0.q or tb.q");
}

TEST(tells_thousands_of_long_codes_apart)
{
    struct buffer text = {0};
    for (int i = 0; i < 5000; i++)
        buffer_printf(&text, "$var wire 1 c%d s%d $end\n", i, i);
    buffer_puts(&text, PS BODY);
    for (int i = 0; i < 5000; i++)
        buffer_printf(&text, "#%d 1c%d\n", i, i);
    assert_changes(text.text, "s7 s123 s4999", "7:a1 123:b1 4999:c1");
    buffer_free(&text);
}

TEST(reads_the_levels_of_vhdl_and_skips_reals_and_strings)
{
    assert_changes(PS "$var reg 1 ! w $end $var real 64 r v $end $var string 1 s state $end" BODY
                      "#0 U! r1.5e-3 r sIDLE s #1 H! #2 W! #3 L! #4 -! #5 Z! s s #6 h!\n",
                   "w", "0:ax 1:a1 2:ax 3:a0 4:ax 5:az 6:a1");
}

TEST(reads_dump_commands_and_comments_anywhere)
{
    assert_changes(
        "$comment $var #1 $end " ONE_WIRE
        "$dumpvars 1! $end #1 $comment 0! #0 $end #2 $dumpoff x! $end "
        "#3 $dumpon 0! $end #4 $dumpall 0! $end",
        "w", "0:a1 2:ax 3:a0 | the capture has a $dumpoff; to the panel, the link stops there");
}

TEST(reads_values_and_comments_across_buffers)
{
    struct buffer text = {0};
    buffer_puts(&text, PS "$var wire 3 ! d $end" BODY "$comment");
    for (int i = 0; i < 100000; i++)
        buffer_puts(&text, " 1!");
    buffer_puts(&text, " $end\r\n");
    for (int i = 0; i < 200000; i++)
        buffer_printf(&text, "#%d\r\nb%d0%d    !\r\n", i, i >= 199999, i % 2);
    assert_changes(text.text, "d[2]", "0:a0 199999:a1");
    buffer_puts(&text, "#5\r\n");
    assert_changes(text.text, "d[2]", "t.vcd:400003: time goes back from #199999 to #5");
    buffer_free(&text);
}

TEST(ignores_a_word_that_is_cut_off)
{
    assert_changes(ONE_WIRE "#10\n1!\n#2", "w", "10:a1" CUT(4));
    assert_changes(ONE_WIRE "#10\n1!\n0!", "w", "10:a1" CUT(4));
    assert_changes(ONE_WIRE "#10\n1!\nb0 ", "w", "10:a1" CUT(4));
    assert_changes(ONE_WIRE "#10\n1!\n$comment a\n", "w", "10:a1" CUT(5));
}

TEST(reads_gzip_in_several_members_or_cut_off)
{
    scratch_text("head", ONE_WIRE "#1 1!\n#");
    assert_int_equal(
        shell("(gzip <head; echo '2 0!' | gzip) >two.gz && head -c -4 two.gz >cut.gz &&"
              "(cat cut.gz; echo four) >bad.gz")
            .status,
        0);
    assert_string_equal(changes_in(scratch_path("two.gz"), "w"), "1:a1 2:a0");
    assert_string_equal(changes_in(scratch_path("cut.gz"), "w"), "1:a1 2:a0" CUT(4));
    assert_string_equal(changes_in(scratch_path("bad.gz"), "w"),
                        "bad.gz:3: the gzip data is damaged: incorrect length check");
}

TEST(names_the_line_and_cause_of_an_error_in_the_body)
{
    assert_refused(ONE_WIRE "#5\n#4\n", "t.vcd:3: time goes back from #5 to #4");
    assert_refused(ONE_WIRE "#1.5x\n", "t.vcd:2: '#1.5x' is not a time");
    assert_refused(ONE_WIRE "#.5\n", "t.vcd:2: '#.5' is not a time");
    assert_refused("$var wire 1 ! w $end #1.5 #1.25\n",
                   "t.vcd:1: '#1.25' is before the time that precedes it");
    assert_refused(ONE_WIRE "#\n", "t.vcd:2: '#' is not a time");
    assert_refused(ONE_WIRE "\n1?\n", "t.vcd:3: '?' is not the code of any $var");
    assert_refused(ONE_WIRE "1\n#5\n", "t.vcd:2: '1' has no identifier code");
    assert_refused(ONE_WIRE "b2 !\n", "t.vcd:2: 'b2' is not a binary value");
    assert_refused(ONE_WIRE "oops\n", "t.vcd:2: 'oops' is not a time or a value change");
    assert_refused(ONE_WIRE "\xff\n",
                   "t.vcd:2: a word with the byte 0xff is not a time or a value change");
    assert_refused(ONE_WIRE "$var\n", "t.vcd:2: '$var' cannot come after $enddefinitions");
    const char *late = "t.vcd:2: the time is past the limit of 53 days (5 hours in femtoseconds)";
    assert_refused(ONE_WIRE "#18446744073709551617\n", late);
    assert_refused("$timescale 100 s $end $var reg 1 ! w $end" BODY "#46117\n", late);
}

TEST(names_the_line_and_cause_of_an_error_in_the_header)
{
    assert_refused(PS "\n$var wire 1 ! w", "t.vcd:2: the file ends in its header, before "
                                           "$enddefinitions");
    assert_refused(PS "\n#0\n", "t.vcd:2: '#0' is not a declaration or $enddefinitions");
    assert_refused("$var wire 1 ! $end\n",
                   "t.vcd:1: $var needs a type, a width, a code, a name and $end");
    assert_refused("$timescale 1 as $end\n",
                   "t.vcd:1: '1 as' is not a timescale such as 1ps or 10 ns");
    assert_refused("$timescale 1000 s $end\n",
                   "t.vcd:1: the timescale is not between 1 fs and 100 s");
    assert_contains(changes_in(scratch_text("t.vcd", "$var wire -1 ! w $end\n"), "w"),
                    "t.vcd:1: the width of 'w': ");
}

TEST(refuses_endless_input_at_each_limit)
{
    static const char *const cases[][2] = {
        {"echo '$comment'; yes 'a long comment, which has no end'", "limit of 64 MiB"},
        {"yes '$var reg 1 ! w $end'", "more signals than the limit of 1048576"},
        {"yes '$scope module m $end'", "path is longer than the limit of 4096 bytes"},
        {"printf '$'; yes | tr -d '\\n'", "a word or row is longer than the limit of 1 MiB"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome outcome = shell("(%s) | simulate decode -", cases[i][0]);
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_several_changes_on_a_line_after_the_line_that_sigrok_adds),
        cmocka_unit_test(rounds_any_timescale_to_picoseconds),
        cmocka_unit_test(reads_what_migen_writes),
        cmocka_unit_test(takes_slashes_and_bars_between_the_parts_of_a_path),
        cmocka_unit_test(extends_short_vectors_to_the_left),
        cmocka_unit_test(finds_bits_in_every_kind_of_range),
        cmocka_unit_test(reads_split_vectors_aliases_escapes_and_repeated_scopes),
        cmocka_unit_test(tells_thousands_of_long_codes_apart),
        cmocka_unit_test(reads_the_levels_of_vhdl_and_skips_reals_and_strings),
        cmocka_unit_test(reads_dump_commands_and_comments_anywhere),
        cmocka_unit_test(reads_values_and_comments_across_buffers),
        cmocka_unit_test(ignores_a_word_that_is_cut_off),
        cmocka_unit_test(reads_gzip_in_several_members_or_cut_off),
        cmocka_unit_test(names_the_line_and_cause_of_an_error_in_the_body),
        cmocka_unit_test(names_the_line_and_cause_of_an_error_in_the_header),
        cmocka_unit_test(refuses_endless_input_at_each_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
