/* Modes in X's settings, logs and tools. */
#include "datasheet/modefile/mode_list.h"

#include "util/text/ascii.h"

enum { MODELINE_NUMBERS = 9, MOST_LINES = 12 };

static bool is_flag(const char *word)
{
    return ((*word == '+' || *word == '-') && strcasestr(word, "sync")) ||
           word_is(word, "interlace") || word_is(word, "doublescan");
}

/* Stops at what a log or a shell puts after a modeline. */
static void add_words(struct candidate *mode, const struct line *line, size_t first)
{
    for (size_t i = first; i < line->count; i++) {
        const char *word = line->words[i];
        int length = (int)strcspn(word, "(;&|>");
        if (skip_prefix(word, "--"))
            break;
        string_append(mode->modeline, LINE_SIZE, " %.*s", length, word);
        if (word[length])
            break;
    }
}

/* Mail and shells wrap a long modeline. */
static void add_wrapped_lines(struct candidate *mode, struct line *line, size_t numbers)
{
    for (struct line next; *line->rest; line->rest = next.rest) {
        split_line(line->rest, &next);
        if (!is_flag(next.words[0]) && (numbers >= MODELINE_NUMBERS || !is_number(next.words[0])))
            break;
        numbers += count_numbers(&next, 0);
        add_words(mode, &next, 0);
    }
}

/* A sentence may have the word "modeline", or nine numbers, but has other words among them. */
static bool is_prose(const struct line *line, size_t keyword, size_t first, size_t numbers)
{
    if (line->quoted[keyword + 1] || first == line->count)
        return false;
    size_t run = 1;
    while (is_number(line->words[first + run]))
        run++;
    bool ends = first + run == line->count;
    return !ascii_is_digit(*line->words[first]) || (run < MIN(numbers, 4)) || (!ends && run < 3);
}

bool read_modeline(struct line *line, bool may_be_bare, struct candidate *mode)
{
    if (line->count < 2)
        return false;
    size_t keyword = MIN(find_word(line, "modeline"), find_word(line, "--newmode"));
    bool bare = keyword == line->count;
    if (bare && !may_be_bare)
        return false;
    size_t first = bare ? 0 : keyword + 1;
    if (line->quoted[first] || (first < line->count && !ascii_is_digit(*line->words[first])) ||
        strpbrk(line->words[first], "xXpP_@"))
        string_append(mode->name, NAME_SIZE, "%s", line->words[first++]);
    /* An X log has the refresh rate here. */
    first += line->words[first][0] == 'x' && is_number(line->words[first] + 1);

    size_t numbers = count_numbers(line, first);
    if (bare ? numbers < MODELINE_NUMBERS - 1 || numbers > MODELINE_NUMBERS + 1 ||
                   !ascii_is_digit(*line->words[first]) || strchr(line->words[first], ':')
             : !numbers && !(line->quoted[keyword + 1] && first == line->count))
        return false;
    if (is_prose(line, bare ? 0 : keyword, first, numbers))
        return false;
    add_words(mode, line, first);
    const char *last = line->words[line->count - 1];
    mode->rank = strchr(last, ')') && strchr(last, 'P') ? RANK_PREFERRED : 0;
    add_wrapped_lines(mode, line, numbers);
    return true;
}

static void add_after(struct candidate *mode, const struct line *line, const char *keyword)
{
    size_t place = MIN(find_word(line, keyword) + 1, line->count);
    string_append(mode->modeline, LINE_SIZE, " %s", line->words[place]);
}

/* A heading with the clock and flags, then a line each for `h:` and `v:`. */
bool read_xrandr_block(struct line *line, struct candidate *mode)
{
    size_t clock = 0;
    while (clock < line->count && !strstr(line->words[clock], "MHz"))
        clock++;
    if (clock == line->count || !skip_prefix(skip_spaces(line->rest), "h:"))
        return false;
    clock -= clock && !ascii_is_digit(*line->words[clock]);
    string_append(mode->modeline, LINE_SIZE, "%s", line->words[clock]);
    for (size_t axis = 0; axis < 2; axis++) {
        struct line next;
        split_line(skip_spaces(line->rest), &next);
        /* Mail may have wrapped the end of the line before. */
        if (axis && !word_is(next.words[0], "v"))
            split_line(skip_spaces(next.rest), &next);
        add_after(mode, &next, axis ? "height" : "width");
        add_after(mode, &next, "start");
        add_after(mode, &next, "end");
        add_after(mode, &next, "total");
        line->rest = next.rest;
    }
    for (size_t i = clock; i < line->count; i++)
        if (is_flag(line->words[i]))
            string_append(mode->modeline, LINE_SIZE, " %s", line->words[i]);
    mode->rank = (find_word(line, "*current") < line->count ? RANK_CURRENT : 0) |
                 (find_word(line, "+preferred") < line->count ? RANK_PREFERRED : 0);
    return true;
}

/* xorg.conf's long form, from `Mode "name"` to `EndMode`. */
bool read_mode_section(struct line *line, struct candidate *mode)
{
    static const char *const keys[] = {"dotclock", "htimings", "vtimings", "flags"};
    if (!word_is(line->words[0], "mode") || line->count != 2 || !line->quoted[1])
        return false;
    string_append(mode->name, NAME_SIZE, "%s", line->words[1]);
    for (size_t key = 0; key < COUNT_OF(keys); key++) {
        struct line next = {.rest = line->rest};
        for (size_t i = 0; i < MOST_LINES; i++) {
            split_line(next.rest, &next);
            if (word_is(next.words[0], "endmode") || word_is(next.words[0], "mode"))
                break;
            if (word_is(next.words[0], keys[key]))
                add_words(mode, &next, 1);
        }
    }
    return *mode->modeline;
}
