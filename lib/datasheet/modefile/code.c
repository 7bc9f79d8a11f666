/* Tells a device tree from C, either of which may come as a patch. */
#include "datasheet/modefile/reading.h"

#include <stdlib.h>

#include "util/text/ascii.h"

/* Logs and settings files are not fit for the tokenizer: a path in one may open a comment. */
static bool mentions_timing(const char *text)
{
    static const char *const words[] = {"hactive",  "vactive",        "hdisplay",
                                        "vdisplay", "panel-timing",   "display-timings",
                                        "DRM_MODE", "DRM_SIMPLE_MODE"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strstr(text, words[i]))
            return true;
    return false;
}

/* Turns a unified diff into the new text: blanks its headers, markers and removed lines, so that
 * line numbers in messages still match the file. */
static void strip_diff(char *text)
{
    if (*skip_spaces(text) != '+' && !skip_prefix(text, "@@ -") && !strstr(text, "\n@@ -"))
        return;
    while (*text) {
        size_t length = strcspn(text, "\n");
        bool kept = strchr("+ \t", *text) && !skip_prefix(text, "+++ ");
        memset(text, ' ', kept ? 1 : length);
        text += length + (text[length] == '\n');
    }
}

int modefile_read_code(const struct mode_file *file, const char *text, struct described_mode *mode)
{
    if (!mentions_timing(text))
        return 0;
    char *copy = strdup(text);
    if (!copy)
        return error_memory(file->error);
    strip_diff(copy);
    struct tokens tokens = {0};
    int result = preprocess(file, linux_definitions, copy, &tokens);
    if (result == 0 && tokens.count)
        result = initialiser_read(file, &tokens, mode);
    if (result == 0 && tokens.count)
        result = devicetree_read(file, &tokens, mode);
    free(tokens.items);
    free(copy);
    return result;
}
