/* Tells a device tree from C, either of which may come as a patch. */
#include "datasheet/modefile/reading.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "datasheet/modefile/sources.h"
#include "util/text/ascii.h"

/* Logs and settings files are not fit for the tokenizer: a path in one may open a comment. */
static bool may_hold_timing(const char *text)
{
    static const char *const words[] = {
        "hactive",         "vactive",   "hdisplay",        "vdisplay",       "panel-timing",
        "display-timings", "DRM_MODE",  "DRM_SIMPLE_MODE", ".pixclock",      ".left_margin",
        "#include",        "/include/", "/dts-v1/",        "compatible = \""};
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

static int read_once(const struct mode_file *file, const char *text, struct described_mode *mode)
{
    struct tokens tokens = {0};
    int result = preprocess(file, linux_definitions, text, &tokens);
    if (result == 0 && tokens.count)
        result = initialiser_read(file, &tokens, mode);
    if (result == 0 && tokens.count)
        result = devicetree_read(file, &tokens, mode);
    free(tokens.items);
    return result;
}

static bool same_figures(const struct described_mode *a, const struct described_mode *b)
{
    const struct stated_link *x = &a->link, *y = &b->link;
    bool same = x->has_mapping == y->has_mapping && x->mapping == y->mapping &&
                x->dual == y->dual && x->mirrored == y->mirrored && x->de_low == y->de_low &&
                x->lvds == y->lvds && x->edp == y->edp && x->bpc == y->bpc &&
                x->lanes == y->lanes && x->single == y->single && x->halves == y->halves &&
                x->crossed == y->crossed && a->mode.h.sync_positive == b->mode.h.sync_positive &&
                a->mode.v.sync_positive == b->mode.v.sync_positive &&
                a->delays.given == b->delays.given &&
                strcmp(a->not_understood, b->not_understood) == 0;
    for (size_t i = 0; i < DRIVER_DELAY_COUNT; i++)
        same &= a->delays.ms[i] == b->delays.ms[i];
    /* fmax turns an absent bound into a figure that can be compared. */
    for (const struct limit *p = a->ranges, *q = b->ranges; p < a->ranges + FIELD_COUNT; p++, q++)
        same &= fmax(p->min, -1) == fmax(q->min, -1) && p->typ == q->typ &&
                fmax(p->max, -1) == fmax(q->max, -1);
    return same;
}

/* Reads again with each doubtful #if the other way, and then with all of them. */
static int settle_doubts(const struct mode_file *file, const char *text, int found,
                         const struct described_mode *mode)
{
    size_t count = file->sources->doubt_count;
    for (size_t i = 0; count && i <= count; i++) {
        struct sources sources = {.reversed = i < count ? 1U << i : ~0U};
        struct mode_file quiet = *file;
        struct described_mode other = {0};
        quiet.sources = &sources;
        quiet.notes = NULL;
        quiet.listing = NULL;
        bool same =
            read_once(&quiet, text, &other) == found && (!found || same_figures(mode, &other));
        sources_free(&sources);
        const struct doubt *doubt = &file->sources->doubts[i % count];
        if (!same)
            return file_fail(
                file, doubt->line,
                "the result depends on '%s', which is not defined: add its #define, or "
                "take the condition out",
                doubt->name.text);
    }
    return found;
}

/* A missing header counts once a name is lacking, and a missing part of a tree always. */
static int mention_missing(const struct mode_file *file, int found)
{
    const struct sources *sources = file->sources;
    bool lacks_name = found < 0 && file->error && strstr(file->error->message, "is not defined");
    if (!sources->missing_line || !(lacks_name || sources_lack_tree(sources)))
        return found;
    char sentence[NOTE_SIZE] = "";
    string_append(sentence, sizeof sentence, "%s: the included %s was not found%s",
                  FILE_PLACE(file, sources->missing_line), sources->missing.text,
                  file->linux_tree ? ", with --linux too"
                                   : "; --linux DIR names a kernel's sources");
    if (found > 0)
        notes_add(file->notes, "%s, so what it says of the panel is not seen", sentence);
    else if (found == 0)
        return error_set(file->error, "%s", sentence);
    else if (file->error)
        string_append(file->error->message, sizeof file->error->message, " (%s)", sentence);
    return found;
}

int modefile_read_code(const struct mode_file *file, const char *text, struct described_mode *mode)
{
    if (!may_hold_timing(text))
        return 0;
    char *copy = strdup(text);
    if (!copy)
        return error_memory(file->error);
    strip_diff(copy);
    struct sources sources = {0};
    struct mode_file own = *file;
    own.sources = &sources;
    int found = read_once(&own, copy, mode);
    if (found >= 0)
        found = settle_doubts(&own, copy, found, mode);
    found = mention_missing(&own, found);
    const struct source *source = found > 0 ? sources_find(&sources, mode->line) : NULL;
    if (source)
        mode->line = source->root_line;
    sources_free(&sources);
    free(copy);
    return found;
}

/* Gives 1 with the text, which the caller frees; 0 if the kernel is too old for the driver; or -1.
 */
static int open_driver(const struct mode_file *file, const char *name, char *path, char **text)
{
    snprintf(path, PATH_MAX, "%s/drivers/gpu/drm/panel/", file->linux_tree);
    if (access(path, F_OK) != 0)
        return error_set(file->error, "linux: %s has no drivers/gpu/drm/panel", file->linux_tree);
    string_append(path, PATH_MAX, "%s", name);
    if (access(path, F_OK) != 0)
        return 0;
    *text = regular_file_read(path, file->error);
    return *text ? 1 : -1;
}

static int find_in_driver(const struct mode_file *file, const char *name, const char *compatible,
                          struct described_mode *mode)
{
    char path[PATH_MAX], word[ENTRY_NAME_SIZE + 2] = "", *text;
    int found = open_driver(file, name, path, &text);
    if (found <= 0)
        return found;
    struct buffer listing = {0};
    const struct mode_file driver = {.origin = path,
                                     .name = compatible,
                                     .listing = &listing,
                                     .notes = file->notes,
                                     .error = file->error};
    string_append(word, sizeof word, "\"%s\"", compatible);
    found = strstr(text, word) ? modefile_read_code(&driver, text, mode) : 0;
    /* "panel-dpi" and "edp-panel" are in the drivers, but have no mode there. */
    word[0] = word[strlen(word) - 1] = ' ';
    if (found < 0 && listing.text && !listing.failed && !strstr(listing.text, word))
        found = 0;
    buffer_free(&listing);
    free(text);
    return found;
}

int linux_find_panel(const struct mode_file *file, const char *compatible,
                     struct described_mode *mode)
{
    if (!file->linux_tree)
        return 0;
    int found = find_in_driver(file, "panel-simple.c", compatible, mode);
    if (found)
        return found;
    found = find_in_driver(file, "panel-edp.c", compatible, mode);
    if (found > 0)
        mode->link.edp = true;
    return found;
}

int linux_find_delays(const struct mode_file *file, const uint8_t *edid,
                      struct described_mode *mode)
{
    char path[PATH_MAX], *text;
    int found = file->linux_tree ? open_driver(file, "panel-edp.c", path, &text) : 0;
    if (found <= 0)
        return found;
    uint32_t id = (uint32_t)edid[8] << 24 | (uint32_t)(edid[9] << 16 | edid[11] << 8 | edid[10]);
    struct sources sources = {0};
    struct tokens tokens = {0};
    const struct mode_file driver = {
        .origin = path, .sources = &sources, .notes = file->notes, .error = file->error};
    found = preprocess(&driver, linux_definitions, text, &tokens);
    if (found == 0 && tokens.count)
        found = edid_delays_read(&driver, &tokens, id, mode);
    if (found == 0)
        notes_add(file->notes, "%s has no delays for the EDID's id", path);
    free(tokens.items);
    sources_free(&sources);
    free(text);
    return found;
}
