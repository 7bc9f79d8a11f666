#include "datasheet/modefile/sample.h"

#include <sys/stat.h>

#include "datasheet/modefile/tokens.h"

#define REST                                                                                       \
    ".hdisplay = 8, .hsync_start = 10, .hsync_end = 12, .htotal = 16,"                             \
    ".vdisplay = 4, .vsync_start = 5, .vsync_end = 6, .vtotal = 8"
#define MODE(clock) "m = { .clock = " clock ", " REST " };\n"
#define EITHER(condition) condition "\n" MODE("1000") "#else\n" MODE("2000") "#endif\n"

static void check_cases(const char *const (*cases)[2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_contains(mode_of(cases[i][0]), cases[i][1]);
}

TEST(types_and_casts_are_those_of_c)
{
    static const char *const cases[][2] = {
        {MODE("~0u >> 22"), "1023000 Hz"},
        {MODE("~0ul >> 54"), "1023000 Hz"},
        {MODE("1000 + (-1 < 0u) + 2 * (-1 < 0) + 4 * (-1L < 0u)"), "1006000 Hz"},
        {MODE("1000 + (u8)0x101 + (s16)0xfffd"), "998000 Hz"},
        {MODE("1000 + (0 && 1 / 0) + (1 || 1 / 0) + (1 ? 2 : 1 / 0)"), "1003000 Hz"},
        {MODE("1 / 0 && 0"), "division by zero"},
        {MODE("2200 * 1125 * 6000 / 100000"), "a signed number overflows"},
        {MODE("1 << 32"), "wider than its type"},
        {"#define J(a, b) a ## b\n#define K_1 12\n#define L(a, b) J(a, b)\n" MODE(
             "L(J(K_, 1), 34)"),
         "1234000 Hz"},
    };
    check_cases(cases, COUNT_OF(cases));
}

TEST(conditions_are_whole_or_refused)
{
    static const char *const cases[][2] = {
        {EITHER("#if ~0u >> 40"), "1000000 Hz"},
        {"\n#if 1\n" MODE("1000"), "my mode:2: #if has no #endif"},
        {MODE("1000") "#endif\n", "my mode:2: #endif has no #if"},
        {EITHER("#if 1\n#else"), "my mode:4: #else comes after #else"},
        {EITHER("#if 1 2"), "expected the end of the line"},
        {EITHER("#if"), "the condition is empty"},
        {EITHER("#if 1.5"), "'1.5' is not a number"},
        {EITHER("#if (int)1"), "expected the end of the line"},
        {EITHER("#if 1\n#error no good"), "my mode:2: #error no good"},
    };
    check_cases(cases, COUNT_OF(cases));
}

TEST(an_unknown_name_is_refused_only_if_it_may_matter)
{
#define ABSENT "#include <absent.h>\n"
    static const char *const cases[][2] = {
        {EITHER("#if FAST"), "2000000 Hz"},
        {ABSENT EITHER("#if FAST > 3"), "my mode:2: the result depends on 'FAST'"},
        {ABSENT EITHER("#ifndef FAST"), "my mode:1: the included absent.h was not found; --linux"},
        {EITHER("#if IS_ENABLED(CONFIG_FAST)"), "depends on 'IS_ENABLED'"},
        {ABSENT EITHER("#if FAST && 0"), "2000000 Hz"},
        {ABSENT EITHER("#if 1 || defined FAST"), "1000000 Hz"},
        {ABSENT "#ifdef CONFIG_PM\nint f(void) { return 0; }\n#endif\n" MODE("1000"), "1000000 Hz"},
        {ABSENT "#ifndef GUARD\n#define GUARD\n" MODE("1000") "#endif\n", "1000000 Hz"},
        {ABSENT "#ifndef K\n#define K 1000\n#endif\n" MODE("K"), "depends on 'K'"},
        {ABSENT "#ifdef A\n#ifdef B\n" MODE("2000") "#endif\n#endif\n" MODE("1000"), "depends on"},
        {ABSENT MODE("K"), "the included absent.h was not found"},
        {"#include \"absent.dtsi\"\n/ { };", "my mode:1: the included absent.dtsi was not found"},
    };
    check_cases(cases, COUNT_OF(cases));
    assert_string_equal(mode_of("#include \"absent.dtsi\"\n" DTS_WXGA), WXGA);
    assert_contains(planned_notes(), "absent.dtsi was not found");
}

TEST(includes_are_followed_and_errors_name_their_lines)
{
    assert_int_equal(mkdir(scratch_path("include"), 0700), 0);
    scratch_text("include/clock.h",
                 "#pragma once\n#ifdef CLOCK\n#error twice\n#endif\n#define CLOCK 71000000");
    scratch_text("include/timing.dtsi",
                 "#include <clock.h>\n#include \"clock.h\"\nt { clock-frequency = <CLOCK>;" DTS_REST
                 "};");
    const char *board = scratch_text("board.dts", "/include/ \"include/timing.dtsi\"\n");
    assert_string_equal(plan_text("mode", board, format("linux=%s", scratch_path("."))), WXGA);
    scratch_text("bad.h", "\n\n#if 1\n");
    assert_contains(mode_of("#include \"bad.h\"\n#endif\n"), "bad.h:3: #if has no #endif");
    scratch_text("good.h", "\n\n\n\n");
    assert_contains(mode_of("#include \"good.h\"\n" MODE("K")), "my mode:2: .clock: 'K'");
}

TEST(includes_are_bounded)
{
    assert_contains(mode_of("#include \"my mode\"\n"), "includes nest past the limit of 32");
    assert_int_equal(mkfifo(scratch_path("pipe"), 0600), 0);
    assert_contains(mode_of("#include \"pipe\"\n"), "pipe: is not a regular file");
    const char *text = "#include \"leaf.h\"\n";
    for (int i = 0; i < 10; i++)
        text = format("%s%s", text, text);
    scratch_text("leaf.h", "\n");
    assert_contains(mode_of(text), "past the limit of 1000 included files");
    scratch_text("leaf.h", format("%*s", 1 << 20, ""));
    assert_contains(mode_of(text), "past the limit of 16 MiB");
}

static unsigned draw(size_t count)
{
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)((seed >> 33) % count);
}

/* NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it. */
static const char *draw_expression(int depth)
{
    static const char *const leaves[] = {
        "0",  "1",   "2",   "7",    "31",         "0u",         "3u",
        "5L", "010", "'a'", "NAME", "0x80000000", "4294967295", "0xffffffffffffffff"};
    static const char *const signs[] = {"||", "&&", "|",  "^",  "&", "==", "!=", "<", ">",
                                        "<=", ">=", "<<", ">>", "+", "-",  "*",  "/", "%"};
    unsigned form = draw(8);
    if (!depth || !form)
        return leaves[draw(COUNT_OF(leaves))];
    const char *a = draw_expression(depth - 1), *b = draw_expression(depth - 1);
    if (form == 1)
        return format("%c (%s)", "+-~!"[draw(4)], a);
    if (form == 2)
        return format("(%s ? %s : %s)", a, b, draw_expression(depth - 1));
    return format(form < 6 ? "(%s %s %s)" : "%s %s %s", a, signs[draw(COUNT_OF(signs))], b);
}

/* 1, 0 or -1. */
static int own_answer(const char *text)
{
    struct lexer lexer = {text, 1, true};
    struct tokens tokens = {0};
    for (struct token token; lexer_next(&lexer, &token, NULL) == 0 && token.kind != TOKEN_END;)
        assert_int_equal(tokens_add(&tokens, token, NULL), 0);
    const struct token *unknown;
    int answer = condition_read(tokens.items, &unknown, NULL);
    free(tokens.items);
    return answer;
}

TEST(drawn_conditions_agree_with_cpp)
{
    enum { COUNT = 4000 };
    FILE *out = fopen(scratch_path("drawn.c"), "w");
    assert_non_null(out);
    int answered = 0;
    for (int i = 0; i < COUNT; i++) {
        /* Whether it is zero, its sign, and one of its bits. */
        const char *text = draw_expression(3);
        text = i % 3 == 0   ? text
               : i % 3 == 1 ? format("(%s) < 0", text)
                            : format("(%s) >> %u & 1", text, draw(64));
        int answer = own_answer(text);
        if (answer >= 0)
            fprintf(out, "#if %s\n%s#else\n%s#endif\n", text, answer ? "" : "#error\n",
                    answer ? "#error\n" : "");
        answered += answer >= 0;
    }
    assert_int_equal(fclose(out), 0);
    print_message("%d of %d are answered\n", answered, COUNT);
    assert_true(answered > COUNT * 3 / 4);
    /* NOLINTNEXTLINE(cert-env33-c) */
    assert_int_equal(system(format("cpp -w -P '%s' >/dev/null", scratch_path("drawn.c"))), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(types_and_casts_are_those_of_c),
        cmocka_unit_test(conditions_are_whole_or_refused),
        cmocka_unit_test(an_unknown_name_is_refused_only_if_it_may_matter),
        cmocka_unit_test(includes_are_followed_and_errors_name_their_lines),
        cmocka_unit_test(includes_are_bounded),
        cmocka_unit_test(drawn_conditions_agree_with_cpp),
    };
    return cmocka_run_group_tests_name("datasheet-modefile-preprocess", tests, NULL, NULL);
}
