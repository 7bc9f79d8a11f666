/* Tells a device tree from C, either of which may come as a patch. */
#include "datasheet/modefile/reading.h"

#include <limits.h>
#include <stdlib.h>

#include "util/text/ascii.h"
#include "util/text/text.h"

/* Logs and settings files are not fit for the tokenizer: a path in one may open a comment. */
static bool mentions_timing(const char *text)
{
    static const char *const words[] = {
        "hactive",         "vactive",  "hdisplay",        "vdisplay", "panel-timing",
        "display-timings", "DRM_MODE", "DRM_SIMPLE_MODE", "/dts-v1/", "compatible = \""};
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

int linux_find_panel(const struct mode_file *file, const char *compatible,
                     struct described_mode *mode)
{
    static const char *const drivers[] = {"panel-simple.c", "panel-edp.c"};
    int found = 0;
    for (size_t i = 0; file->linux_tree && !found && i < COUNT_OF(drivers); i++) {
        char path[PATH_MAX] = "", quoted[ENTRY_NAME_SIZE + 2] = "";
        string_append(path, sizeof path, "%s/drivers/gpu/drm/panel/%s", file->linux_tree,
                      drivers[i]);
        string_append(quoted, sizeof quoted, "\"%s\"", compatible);
        size_t size;
        char *text = (char *)file_read(path, &size, file->error);
        const struct mode_file driver = {
            .origin = path, .name = compatible, .notes = file->notes, .error = file->error};
        found = !text ? -1 : strstr(text, quoted) ? modefile_read_code(&driver, text, mode) : 0;
        free(text);
    }
    return found;
}
