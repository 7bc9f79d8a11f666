/* One code group of a sound stream is replaced, and the panel has to notice. */
#include "protocol/code_8b10b.h"
#include "support/bench.h"

#define LINK "mode='40 8 10 12 20 2 3 4 5' lanes=1 link-rate=rbr frames=2"

enum { MOST_ROWS = 1 << 18, CODES = 1 << EDP_SYMBOL_BITS, NO_SYMBOL = 0xffff };

static uint16_t stream[MOST_ROWS], symbols[CODES];
static size_t length;

/* Returns a place within the last frame. */
static size_t record(void)
{
    panelsim_source *source = open_source(LINK);
    length = 0;
    for (int64_t rows = 1; rows > 0; length += (size_t)rows) {
        assert_true(length + 1024 <= MOST_ROWS);
        rows = panelsim_source_pull_edp(source, PANELSIM_CODE_GROUPS, stream + length, 1024, NULL);
        assert_true(rows >= 0);
    }
    panelsim_source_free(source);
    memset(symbols, 0xff, sizeof symbols);
    code_table_invert(symbols);
    return length - 400;
}

static const panelsim_report *send_with(size_t at, unsigned code)
{
    uint16_t sound = stream[at];
    stream[at] = (uint16_t)code;
    panelsim_panel *panel = open_panel("lanes=1");
    assert_ok(
        panelsim_panel_feed_edp(panel, 0, 162e6, PANELSIM_CODE_GROUPS, stream, 1, length, &error));
    stream[at] = sound;
    return finish_panel(panel);
}

/* These are the nearest to legal: each half is sound, but D.x.7 has the wrong one of its forms. */
TEST(a_group_with_the_wrong_form_of_seven_is_no_code)
{
    size_t at = record(), tried = 0;
    assert_clean(send_with(at, stream[at]));
    for (unsigned code = 0; code < CODES; code++) {
        /* fghj is 0111 or 1000 in one form, and 1110 or 0001 in the other. */
        unsigned other = symbols[code ^ 9 << 6];
        if (symbols[code] != NO_SYMBOL || other > 0xff || other >> 5 != 7)
            continue;
        const panelsim_report *report = send_with(at + tried++ % 4, code);
        assert_contains(check_of(report, "symbol_errors")->message, "8b/10b does not have");
        assert_false(panelsim_report_passed(report));
    }
    assert_true(tried >= 32);
}

TEST(the_right_byte_in_the_wrong_disparity_fails_in_any_slot)
{
    struct code_table table;
    code_table_fill(&table);
    size_t start = record();
    for (size_t slot = 0; slot < 4; slot++) {
        size_t at = start + slot - 4;
        unsigned other;
        do {
            at += 4;
            assert_true(at < length);
            uint32_t entry = table.entries[symbols[stream[at]]];
            other = (entry ^ entry >> 16 ^ stream[at]) % CODES;
        } while (other == stream[at]);
        const panelsim_report *report = send_with(at, other);
        assert_failures(report, "symbol_errors");
        assert_contains(check_of(report, "symbol_errors")->message, "wrong disparity");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_group_with_the_wrong_form_of_seven_is_no_code),
        cmocka_unit_test(the_right_byte_in_the_wrong_disparity_fails_in_any_slot),
    };
    return cmocka_run_group_tests_name("jobs-attach-edp_codes", tests, NULL, NULL);
}
