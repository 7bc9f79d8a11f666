/* Settings from one string, for languages in which a list of calls is awkward. */
#include <stdlib.h>
#include <string.h>

#include "jobs/settings/settings.h"

static const char spaces[] = " \t\r\n";

/* Cuts the next word out of `*rest` and removes its quotes. NULL if a quote is left open. */
static char *take_word(char **rest)
{
    char *word = *rest, *from = word, *to = word;
    char quote = '\0';
    for (; *from && (quote || !strchr(spaces, *from)); from++) {
        if (*from == quote)
            quote = '\0';
        else if (!quote && (*from == '"' || *from == '\''))
            quote = *from;
        else
            *to++ = *from;
    }
    *rest = from + strspn(from, spaces);
    *to = '\0';
    return quote ? NULL : word;
}

int panelsim_settings_parse(panelsim_settings *settings, const char *text, panelsim_error *error)
{
    char *copy = strdup(text);
    if (!copy)
        return error_memory(error);
    int result = 0;
    for (char *rest = copy + strspn(copy, spaces); result == 0 && *rest;) {
        char *name = take_word(&rest);
        if (!name) {
            result = error_set(error, "a quote is not closed in: %s", text);
            break;
        }
        char *value = strchr(name, '=');
        if (value)
            *value++ = '\0';
        result = panelsim_settings_set(settings, name + strspn(name, "-"), value, error);
    }
    free(copy);
    return result;
}
