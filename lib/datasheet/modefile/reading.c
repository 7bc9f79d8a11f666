#include "datasheet/modefile/reading.h"

#include "datasheet/modefile/sources.h"
#include "util/number.h"
#include "util/text/ascii.h"

size_t file_line(const struct mode_file *file, size_t line)
{
    const struct source *source = sources_find(file->sources, line);
    return source ? line - source->first_line + 1 : line;
}

struct file_place file_place(const struct mode_file *file, size_t line)
{
    struct file_place place = {""};
    const struct source *source = sources_find(file->sources, line);
    string_append(place.text, sizeof place.text, line ? "%s:%zu" : "%s",
                  source ? source->path : file->origin, file_line(file, line));
    return place;
}

static bool has_name(const char *names, const char *name)
{
    for (size_t length; *names; names += length + (names[length] == ' ')) {
        length = strcspn(names, " ");
        if (length == strlen(name) && memcmp(names, name, length) == 0)
            return true;
    }
    return false;
}

void selection_offer_named(struct selection *selection, const struct mode_file *file, size_t place,
                           size_t line, int rank, const char *reason, const char *names)
{
    size_t count = ++selection->count;
    if (file->listing)
        buffer_printf(file->listing, "%3zu  %s%s(%s)\n", count, names, *names ? "  " : "",
                      FILE_PLACE(file, line));
    if (file->name && !has_name(names, file->name))
        return;
    if (file->number ? count != file->number : selection->number && rank <= selection->rank)
        return;
    *selection = (struct selection){count, count, place, line, rank, reason, ""};
    names = file->name ? file->name : names;
    string_append(selection->name, sizeof selection->name, "%.*s", (int)strcspn(names, " "), names);
}

void selection_offer(struct selection *selection, const struct mode_file *file, size_t place,
                     size_t line, int rank, const char *reason)
{
    selection_offer_named(selection, file, place, line, rank, reason, "");
}

int selection_finish(const struct selection *selection, const struct mode_file *file)
{
    if (!selection->count)
        return 0;
    if (!selection->number && file->name)
        return error_set(file->error, "%s: no entry is named '%s'; 'panels FILE' lists them",
                         file->origin, file->name);
    if (!selection->number)
        return error_set(file->error,
                         "%s: there is no mode %zu: the file holds %zu, counted from 1",
                         file->origin, file->number, selection->count);
    if (selection->name[0] && (selection->count > 1 || file->name))
        notes_add(file->notes, "%s: the entry is %s", FILE_PLACE(file, selection->line),
                  selection->name);
    if (selection->count > 1 && !file->number && !file->name)
        notes_add(file->notes, "%s: mode %zu of %zu is taken, as %s; FILE:N takes another",
                  FILE_PLACE(file, selection->line), selection->number, selection->count,
                  selection->reason ? selection->reason : "the first");
    return 1;
}

static int check_figure(enum timing_field field, double value, panelsim_error *error)
{
    bool active = field == FIELD_H_ACTIVE || field == FIELD_V_ACTIVE;
    int limit = active ? LIMIT_ACTIVE : LIMIT_TOTAL;
    struct mode scratch;
    if (value < 0)
        return error_set(error, "%s is negative", NUMBER(value, 6));
    if (field == FIELD_CLOCK)
        return value == 0 ? 0 : mode_set_clock(&scratch, value, error);
    if (value > limit)
        return error_set(error, "%s is past the limit of %d", NUMBER(value, 6), limit);
    return 0;
}

int described_set(struct described_mode *mode, enum timing_field field, const double *values,
                  size_t count, panelsim_error *error)
{
    if (count != 1 && count != 3)
        return error_set(error, "expected one figure, or three for min, typ and max");
    for (size_t i = 0; i < count; i++)
        if (check_figure(field, values[i], error) < 0)
            return -1;
    struct limit *range = &mode->ranges[field];
    *range = NO_LIMIT;
    range->typ = values[count / 2];
    if (count == 3) {
        range->min = values[0];
        range->max = values[2];
    }
    return 0;
}

static void take_typical(struct axis *axis, const struct limit *ranges)
{
    uint32_t *lengths[] = {&axis->active, &axis->front, &axis->sync, &axis->back};
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        *lengths[i] = (uint32_t)ranges[i].typ;
}

int described_finish(struct described_mode *mode, panelsim_error *error)
{
    mode->from_code = true;
    take_typical(&mode->mode.h, mode->ranges + FIELD_H_ACTIVE);
    take_typical(&mode->mode.v, mode->ranges + FIELD_V_ACTIVE);
    if (mode_set_clock(&mode->mode, mode->ranges[FIELD_CLOCK].typ, error) < 0)
        return -1;
    return mode_validate(&mode->mode, error);
}
