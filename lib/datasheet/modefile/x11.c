/* Finds modes in X's settings, logs and tools. Each form is rewritten as a plain modeline. */
#include "datasheet/modefile/reading.h"

#include <stdlib.h>

#include "util/text/ascii.h"

enum {
    LINE_SIZE = 512,
    MOST_WORDS = 48,
    MODELINE_NUMBERS = 9,
    KERNEL_NUMBERS = 12,
    MOST_LINES = 12
};
enum { RANK_PREFERRED = 1, RANK_CURRENT = 2, RANK_BUILT_IN = 4 };

/* The words of a line, with no comment and no quotes. */
struct line {
    char text[LINE_SIZE];
    const char *words[MOST_WORDS + 1]; /* "" after the last */
    bool quoted[MOST_WORDS + 1];
    size_t count;
    const char *rest; /* the lines after it */
};

struct candidate {
    char name[NAME_SIZE], modeline[LINE_SIZE];
    int rank;
};

static void split_line(const char *source, struct line *line)
{
    size_t length = strcspn(source, "\n"), kept = MIN(length, LINE_SIZE - 1);
    line->rest = source + length + (source[length] == '\n');
    memcpy(line->text, source, kept);
    line->text[kept] = '\0';
    line->count = 0;
    for (char *next = line->text; *(next += strspn(next, " \t\\`")) && line->count < MOST_WORDS;) {
        /* At the start of a line, it may be root's prompt. */
        if (*next == '#' && (line->count || !skip_prefix(next, "# xrandr")))
            break;
        bool quoted = *next == '"' || *next == '\'';
        const char *ends = !quoted ? " \t\\`\"" : *next == '"' ? "\"" : "'";
        line->quoted[line->count] = quoted;
        line->words[line->count++] = next += quoted;
        next += strcspn(next, ends);
        if (*next)
            *next++ = '\0';
    }
    line->words[line->count] = "";
    line->quoted[line->count] = false;
}

static bool word_is(const char *word, const char *keyword)
{
    const char *rest = skip_prefix(word, keyword);
    return rest && (!*rest || strcmp(rest, ":") == 0);
}

static size_t find_word(const struct line *line, const char *keyword)
{
    size_t i = 0;
    while (i < line->count && !word_is(line->words[i], keyword))
        i++;
    return i;
}

static bool is_number(const char *word)
{
    return ascii_is_digit(*word) && !word[strspn(word, "0123456789.,;")];
}

static bool is_flag(const char *word)
{
    return ((*word == '+' || *word == '-') && strcasestr(word, "sync")) ||
           word_is(word, "interlace") || word_is(word, "doublescan");
}

static size_t count_numbers(const struct line *line, size_t first)
{
    size_t count = 0;
    for (size_t i = first; i < line->count; i++)
        count += is_number(line->words[i]);
    return count;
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

/* `"1920x1080": 60 148500 1920 2008 2052 2200 1080 1084 1089 1125 0x48 0x5` */
static bool read_kernel_line(const struct line *line, struct candidate *mode)
{
    static const char *const flags[] = {"+hsync", "-hsync",    "+vsync",
                                        "-vsync", "Interlace", "DoubleScan"};
    enum { TYPE_PREFERRED = 0x8 };
    if (line->count < KERNEL_NUMBERS)
        return false;
    const char *const *words = line->words + line->count - KERNEL_NUMBERS;
    if (!skip_prefix(words[10], "0x") || !skip_prefix(words[11], "0x") ||
        count_numbers(line, line->count - KERNEL_NUMBERS) != KERNEL_NUMBERS - 2)
        return false;
    string_append(mode->modeline, LINE_SIZE, "%skHz", words[1]);
    for (size_t i = 2; i < 10; i++)
        string_append(mode->modeline, LINE_SIZE, " %s", words[i]);
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (strtoul(words[11], NULL, 16) >> i & 1)
            string_append(mode->modeline, LINE_SIZE, " %s", flags[i]);
    mode->rank = strtoul(words[10], NULL, 16) & TYPE_PREFERRED ? RANK_PREFERRED : 0;
    return true;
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

static bool read_modeline(struct line *line, bool may_be_bare, struct candidate *mode)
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
static bool read_xrandr_block(struct line *line, struct candidate *mode)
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
static bool read_mode_section(struct line *line, struct candidate *mode)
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

static bool is_built_in_output(const char *name)
{
    return skip_prefix(name, "edp") || skip_prefix(name, "lvds") || skip_prefix(name, "dsi");
}

/* The name that xorg.conf's PreferredMode gives, or "". */
static struct token_text preferred_name(const char *text)
{
    struct token_text name = {""};
    if (!strcasestr(text, "preferredmode"))
        return name;
    for (struct line line = {.rest = text}; *line.rest && !*name.text;) {
        split_line(line.rest, &line);
        if (line.count == 3 && word_is(line.words[1], "preferredmode"))
            string_append(name.text, NAME_SIZE, "%s", line.words[2]);
    }
    return name;
}

static const char *reason_for(int rank)
{
    if (rank & (RANK_CURRENT | RANK_PREFERRED))
        return rank & RANK_CURRENT ? "the current one" : "the preferred one";
    return rank ? "the built-in panel's first" : NULL;
}

int modefile_read_x11(const struct mode_file *file, const char *text, struct described_mode *mode)
{
    struct selection selection = {0};
    struct candidate chosen = {0};
    struct token_text preferred = preferred_name(text);
    /* Beside modes that are marked as such, a row of numbers is something else. */
    bool may_be_bare = !strstr(text, "h: width") && !strcasestr(text, "modeline \"");
    bool built_in = false;
    size_t number = 1;
    for (struct line line; *text;) {
        if (*text == '\n') {
            text++;
            number++;
            continue;
        }
        struct candidate found;
        *found.name = *found.modeline = '\0';
        found.rank = 0;
        split_line(text, &line);
        if (line.count > 1 && strstr(line.words[1], "connected"))
            built_in = is_built_in_output(line.words[0]);
        if (line.count &&
            (read_xrandr_block(&line, &found) || read_kernel_line(&line, &found) ||
             read_mode_section(&line, &found) || read_modeline(&line, may_be_bare, &found))) {
            if (*found.name && strcmp(found.name, preferred.text) == 0)
                found.rank |= RANK_PREFERRED;
            found.rank |= built_in ? RANK_BUILT_IN : 0;
            selection_offer(&selection, file, 0, number, found.rank, reason_for(found.rank));
            if (selection.number == selection.count)
                chosen = found;
        }
        for (; text < line.rest; text++)
            number += *text == '\n';
    }
    int result = selection_finish(&selection, file);
    if (result <= 0)
        return result;
    *mode = (struct described_mode){.line = selection.line};
    if (modeline_parse(chosen.modeline, &mode->mode, file->error) < 0)
        return file_locate(file, selection.line);
    return 1;
}
