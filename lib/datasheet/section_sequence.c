/* [sequence] and [backlight]. A rule reads: T3 = video_start -> backlight_on: 200 / - / - ms */
#include <stdio.h>

#include "datasheet/row.h"
#include "datasheet/section.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/quantity.h"

/* Gives the power of ten from a cell's unit to the row's own; false for a unit of another kind. */
typedef bool unit_reader(const char *unit, int *shift);

static bool milliseconds(const char *unit, int *shift)
{
    int exponent = 9;
    bool known = !*unit || duration_unit(unit, &exponent);
    *shift = exponent - 9;
    return known;
}

static bool hertz(const char *unit, int *shift)
{
    return !*unit || frequency_unit(unit, shift);
}

static bool percent(const char *unit, int *shift)
{
    *shift = 0;
    return !*unit || strcmp(unit, "%") == 0;
}

static int read_limit(struct reader *reader, const char *text, unit_reader *read_unit,
                      const char *units, struct limit *limit)
{
    double *columns[COLUMN_COUNT] = {&limit->min, &limit->typ, &limit->max};
    struct row row;
    if (row_parse(text, read_unit == percent, &row, reader->error) < 0)
        return -1;
    if (row.lone)
        return error_set(
            reader->error,
            "one figure is ambiguous: write 'min / typ / max', with '-' where there is no figure");
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        int shift = 0;
        if (!read_unit(row.cells[i].unit, &shift))
            return error_set(reader->error, "'%s' is not a unit of this row: use %s",
                             row.cells[i].unit, units);
        *columns[i] = row.cells[i].given ? decimal_value(row.cells[i].number, shift) : NAN;
        if (fabs(*columns[i]) > 1e6)
            return error_set(reader->error, "a figure is past the limit of a million");
    }
    limit->min_excluded = row.cells[COLUMN_MIN].excluded;
    limit->max_excluded = row.cells[COLUMN_MAX].excluded;
    if (limit->min > limit->max || limit->min > limit->typ || limit->typ > limit->max)
        notes_add(reader->notes,
                  "%s:%zu: the row contradicts itself: min, typ and max are out of order",
                  reader->origin, reader->line);
    return 0;
}

static int read_event(char *name, enum event *event, panelsim_error *error)
{
    int index = choice_parse("event", trim(name), event_names, EVENT_COUNT, error);
    *event = (enum event)MAX(index, 0);
    return index < 0 ? -1 : 0;
}

static int read_rule(struct reader *reader, const char *symbol, char *value)
{
    static const char symbol_characters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    static const char *const inferred[] = {"inferred"};
    struct sequence *sequence = &reader->sheet->sequence;
    struct rule *rule = &sequence->rules[sequence->rule_count];
    char *arrow = strstr(value, "->"), *colon = arrow ? strchr(arrow, ':') : NULL;
    if (!colon)
        return error_set(reader->error, "a rule reads 'EVENT -> EVENT: min / typ / max ms'");
    if (sequence->rule_count == MAX_RULES)
        return error_set(reader->error, "the limit is %d rules", MAX_RULES);
    if (!*symbol)
        return error_set(reader->error, "a rule needs a symbol before its '=', such as T3");
    if (strlen(symbol) >= sizeof rule->symbol || symbol[strspn(symbol, symbol_characters)])
        return error_set(reader->error, "a symbol is up to %zu letters, digits and '_'",
                         sizeof rule->symbol - 1);
    snprintf(rule->symbol, sizeof rule->symbol, "%s", symbol);

    char *comma = strrchr(colon, ',');
    rule->inferred = comma && choice_find(trim(comma + 1), inferred, 1) == 0;
    if (rule->inferred)
        *comma = '\0';
    *arrow = *colon = '\0';
    if (read_event(value, &rule->from, reader->error) < 0 ||
        read_event(arrow + 2, &rule->to, reader->error) < 0 ||
        read_limit(reader, colon + 1, milliseconds, "us, ms or s", &rule->limit) < 0)
        return -1;
    if (rule->from == rule->to)
        return error_set(reader->error, "a rule needs two different events");
    sequence->rule_count++;
    return 0;
}

static const char *const sequence_keys[] = {"inputs_while_off"};

static int read_sequence_key(struct reader *reader, size_t key, char *value)
{
    static const char *const choices[] = {"low", "any"};
    (void)key;
    int choice = choice_parse("value", value, choices, COUNT_OF(choices), reader->error);
    reader->sheet->sequence.bears_inputs_while_off = choice == 1;
    return choice < 0 ? -1 : 0;
}

const struct section sequence_section = {
    .name = "sequence",
    .keys = sequence_keys,
    .key_count = COUNT_OF(sequence_keys),
    .read = read_sequence_key,
    .read_other = read_rule,
};

static const char *const backlight_keys[] = {"pwm_frequency", "pwm_duty"};

static int read_backlight_key(struct reader *reader, size_t key, char *value)
{
    struct sequence *sequence = &reader->sheet->sequence;
    sequence->has_pwm = true;
    if (key == 0)
        return read_limit(reader, value, hertz, "Hz or kHz", &sequence->pwm_frequency);
    return read_limit(reader, value, percent, "%", &sequence->pwm_duty);
}

const struct section backlight_section = {
    .name = "backlight",
    .keys = backlight_keys,
    .key_count = COUNT_OF(backlight_keys),
    .read = read_backlight_key,
};
