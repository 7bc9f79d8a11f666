/* The tables of checks and causes, against the docs and the datasheet's figures. */
#include "datasheet/figure.h"
#include "report/cause_table.h"
#include "report/check_table.h"
#include "support/jobs.h"

/* The rows of the page's table of ids, without its heading. */
static const char *documented_rows(const char *page)
{
    const char *heading = "| Id | Unit | Meaning |\n|---|---|---|\n";
    const char *start = strstr(read_whole(source_path(page), NULL), heading);
    assert_non_null(start);
    start += strlen(heading);
    const char *end = start;
    while (*end == '|')
        end += strcspn(end, "\n") + (strchr(end, '\n') != NULL);
    return format("%.*s", (int)(end - start), start);
}

/* Gives the rows after the first, which has to be this one. */
static const char *expect_row(const char *rows, const char *id, const char *unit,
                              const char *meaning)
{
    const char *row = format("| `%s` | %s%s| %s |\n", id, unit, unit[0] ? " " : "", meaning);
    assert_string_equal(format("%.*s\n", (int)strcspn(rows, "\n"), rows), row);
    return rows + strlen(row);
}

TEST(the_docs_list_every_check_and_no_other)
{
    const char *rows = documented_rows("docs/checks.md");
    for (const struct check_type *type = check_types; type < check_types + CHECK_COUNT; type++)
        rows = expect_row(rows, type->id, type->unit, type->meaning);
    assert_string_equal(rows, "");
}

TEST(the_docs_list_every_cause_and_no_other)
{
    const char *rows = documented_rows("docs/symptoms.md");
    for (const struct cause_type *type = cause_types; type < cause_types + CAUSE_COUNT; type++)
        rows = expect_row(rows, type->id, type->unit, type->meaning);
    assert_string_equal(rows, "");
}

TEST(a_figure_and_its_check_have_one_id_and_one_unit)
{
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        assert_string_equal(check_types[figure_check(figure)].id, figure_id(figure));
        assert_string_equal(check_types[figure_check(figure)].unit, figure_unit(figure));
    }
}

TEST(the_page_has_meanings_as_tooltips)
{
    const char *page = text_of(run_with(SMALL_MODE " frames=1 fault=mirror"), PANELSIM_HTML);
    assert_contains(page, "title=\"The seven bits of each word are sent in reverse\"");
    assert_contains(page, "title=\"Frames a second (Hz)\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_docs_list_every_check_and_no_other),
        cmocka_unit_test(the_docs_list_every_cause_and_no_other),
        cmocka_unit_test(a_figure_and_its_check_have_one_id_and_one_unit),
        cmocka_unit_test(the_page_has_meanings_as_tooltips),
    };
    return cmocka_run_group_tests_name("report-tables", tests, NULL, NULL);
}
