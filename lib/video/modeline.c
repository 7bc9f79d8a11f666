#include "video/mode.h"

#include <stdlib.h>

#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/quantity.h"

enum { AXIS_NUMBERS = 4, NUMBERS = 1 + 2 * AXIS_NUMBERS, MOST_WORDS = 24 };

struct words {
    const char *word[MOST_WORDS];
    size_t count;
    bool named;
};

/* Splits in place, leaving out the keyword, a quoted name and the comments that cvt prints. */
static int split_words(char *text, struct words *words, panelsim_error *error)
{
    static const char *const keyword[] = {"modeline"};
    while (*(text += strspn(text, ASCII_SPACES))) {
        if (*text == '#') {
            text += strcspn(text, "\n");
        } else if ((*text == '"' || *text == '\'') && !words->count && !words->named) {
            text = strchr(text + 1, *text);
            if (!text)
                return error_set(error, "the name has no closing quote");
            text++;
            words->named = true;
        } else {
            const char *word = text;
            text += strcspn(text, ASCII_SPACES);
            if (*text)
                *text++ = '\0';
            bool is_keyword = choice_find(word, keyword, 1) == 0;
            if (words->count == MOST_WORDS || (is_keyword && words->count))
                return error_set(error, "there is more text than one mode");
            if (!is_keyword)
                words->word[words->count++] = word;
        }
    }
    return 0;
}

static bool looks_numeric(const char *word)
{
    return ascii_is_digit(word[*word == '-' || *word == '+' || *word == '.']);
}

/* "native", "1920x1080_60.00" and "1080p" are names; "141.00" and "141MHz" are clocks. */
static bool looks_like_name(const char *word)
{
    return !looks_numeric(word) || strpbrk(word, "xXpP_@");
}

static int read_axis(const char *const words[AXIS_NUMBERS], const char *name, struct axis *axis,
                     panelsim_error *error)
{
    static const char *const parts[AXIS_NUMBERS] = {"active size", "sync start", "sync end",
                                                    "total"};
    uint32_t *lengths[AXIS_NUMBERS] = {&axis->active, &axis->front, &axis->sync, &axis->back};
    int64_t previous = 0, position;
    for (size_t i = 0; i < AXIS_NUMBERS; i++) {
        if (parse_integer(words[i], 1, i ? LIMIT_TOTAL : LIMIT_ACTIVE, &position, error) < 0)
            return error_prefix(error, "%s %s", name, parts[i]);
        if (i && position < previous)
            return error_set(error, "the %s %s (%d) is less than the %s (%d)", name, parts[i],
                             (int)position, parts[i - 1], (int)previous);
        *lengths[i] = (uint32_t)(position - previous);
        previous = position;
    }
    return 0;
}

static int read_flags(const char *const *words, size_t count, struct mode *mode,
                      panelsim_error *error)
{
    static const char *const refused[] = {"Interlace", "DoubleScan", "DBLCLK"};
    static const char *const flags[] = {"+hsync", "-hsync", "+vsync", "-vsync"};
    bool given[COUNT_OF(flags)] = {false};
    for (size_t i = 0; i < count; i++) {
        int flag = choice_find(words[i], refused, COUNT_OF(refused));
        if (flag >= 0)
            return mode_refuse_scan(refused[flag], error);
        flag = choice_parse("flag", words[i], flags, COUNT_OF(flags), error);
        if (flag < 0)
            return -1;
        if (given[flag ^ 1])
            return error_set(error, "both %s and %s are given", flags[flag ^ 1], flags[flag]);
        given[flag] = true;
    }
    mode->h.sync_positive = given[0];
    mode->v.sync_positive = given[2];
    return 0;
}

static int read_modeline(char *text, struct mode *mode, panelsim_error *error)
{
    struct words words = {0};
    if (split_words(text, &words, error) < 0)
        return -1;
    size_t first = words.count && !words.named && looks_like_name(words.word[0]), end = first;
    while (end < words.count && looks_numeric(words.word[end]))
        end++;
    if (end - first != NUMBERS)
        return error_set(error,
                         "expected 9 numbers but found %zu: the clock in MHz, then active size, "
                         "sync start, sync end and total, horizontal and vertical",
                         end - first);

    const char *const *numbers = words.word + first;
    double hz;
    if (parse_frequency(numbers[0], 1e6, &hz, error) < 0 || mode_set_clock(mode, hz, error) < 0 ||
        read_axis(numbers + 1, "horizontal", &mode->h, error) < 0 ||
        read_axis(numbers + 1 + AXIS_NUMBERS, "vertical", &mode->v, error) < 0 ||
        read_flags(words.word + end, words.count - end, mode, error) < 0)
        return -1;
    return mode_validate(mode, error);
}

int modeline_parse(const char *text, struct mode *mode, panelsim_error *error)
{
    struct mode parsed = {0};
    char *copy = strdup(text);
    if (!copy)
        return error_memory(error);
    int result = read_modeline(copy, &parsed, error);
    free(copy);
    if (result < 0)
        return error_prefix(error, "modeline");
    *mode = parsed;
    return 0;
}
