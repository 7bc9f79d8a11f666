#include "util/text/choice.h"

#include "util/text/ascii.h"

enum { LONGEST_WORD = 48 };

static char fold(char c)
{
    return (char)(c == '_' ? '-' : ascii_lower(c));
}

static bool same_word(const char *a, const char *b)
{
    for (; fold(*a) == fold(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

int choice_find(const char *word, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (same_word(word, names[i]))
            return (int)i;
    return -1;
}

/* The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int best = cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1]));
            best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1]))
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

const char *choice_nearest(const char *word, const char *const *names, size_t count)
{
    const char *nearest = NULL;
    size_t least = SIZE_MAX, word_length = strnlen(word, LONGEST_WORD);
    for (size_t i = 0; i < count; i++) {
        size_t name_length = strnlen(names[i], LONGEST_WORD);
        size_t shorter = MIN(word_length, name_length), longer = MAX(word_length, name_length);
        size_t distance = edit_distance(word, word_length, names[i], name_length);
        bool extends = shorter >= 3 && distance == longer - shorter && 2 * shorter >= longer;
        if ((extends || 3 * distance <= longer) && distance < least) {
            least = distance;
            nearest = names[i];
        }
    }
    return nearest;
}

int choice_parse(const char *what, const char *word, const char *const *names, size_t count,
                 panelsim_error *error)
{
    int index = choice_find(word, names, count);
    if (index >= 0 || !error)
        return index;
    const char *nearest = choice_nearest(word, names, count);
    error_format(error, "unknown %s '%.*s'", what, EXCERPT(word));
    if (nearest)
        string_append(error->message, sizeof error->message, " (did you mean '%s'?)", nearest);
    for (size_t i = 0; i < count; i++)
        string_append(error->message, sizeof error->message, "%s%s", i ? ", " : "; choose from ",
                      names[i]);
    return -1;
}
