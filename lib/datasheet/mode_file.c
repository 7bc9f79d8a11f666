#include "datasheet/mode_file.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "datasheet/edid/extract.h"
#include "datasheet/typical.h"
#include "util/number.h"
#include "util/text/ascii.h"
#include "util/text/quantity.h"
#include "util/text/text.h"

static bool path_exists(const char *text, size_t length)
{
    char path[PATH_MAX] = "";
    string_append(path, sizeof path, "%.*s", (int)length, text);
    return strcmp(path, "-") == 0 || access(path, F_OK) == 0;
}

/* The length of FILE. Sets `file->number` or `file->name`. */
static size_t split_file_choice(const char *choice, struct mode_file *file)
{
    const char *colon = strrchr(choice, ':');
    int64_t value;
    if (!colon || path_exists(choice, strlen(choice)))
        return strlen(choice);
    if (parse_integer(colon + 1, 1, INT_MAX, &value, NULL) == 0)
        file->number = (size_t)value;
    else if (colon[1] && path_exists(choice, (size_t)(colon - choice)))
        file->name = colon + 1;
    else
        return strlen(choice);
    return (size_t)(colon - choice);
}

bool mode_file_exists(const char *choice)
{
    return path_exists(choice, split_file_choice(choice, &(struct mode_file){0}));
}

int chosen_file_read(const char *choice, struct mode_file *file, struct chosen_file *chosen)
{
    *chosen = (struct chosen_file){.path = strndup(choice, split_file_choice(choice, file))};
    if (!chosen->path)
        return error_memory(file->error);
    file->origin = file_origin(chosen->path);
    size_t size = 0;
    chosen->bytes = file_read(chosen->path, &size, file->error);
    chosen->size = size;
    if (!chosen->bytes)
        return -1;
    if (text_try_decode(chosen->bytes, chosen->size, file->origin, &chosen->text,
                        &chosen->not_text) < 0)
        return error_memory(file->error);
    chosen->kind = file_kind_of(chosen->bytes, chosen->size, chosen->text);
    return 0;
}

void chosen_file_release(struct chosen_file *chosen)
{
    free(chosen->text);
    free(chosen->bytes);
    free(chosen->path);
}

static int read_panel_file(const struct mode_file *file, const char *text, struct mode *mode)
{
    struct datasheet sheet;
    if (file->number > 1)
        return error_set(file->error, "%s: there is no mode %zu: a panel file has one, its typical",
                         file->origin, file->number);
    if (datasheet_parse(text, file->origin, &sheet, file->notes, file->error) < 0 ||
        typical_mode(&sheet, mode, file->notes, file->error) < 0)
        return -1;
    return 1;
}

/* The forms that win over an EDID in the same text. `xrandr --verbose` prints both, and only its
 * list of modes says which one is in use. */
static int read_before_edid(const struct mode_file *file, enum file_kind kind, const char *text,
                            struct described_mode *mode)
{
    if (kind == FILE_PANEL)
        return read_panel_file(file, text, &mode->mode);
    if (!file->edid_output && strstr(text, "h: width"))
        return modefile_read_x11(file, text, mode);
    return modefile_read_code(file, text, mode);
}

static int read_edid(const struct mode_file *file, const uint8_t *bytes, size_t size, uint32_t step,
                     struct described_mode *mode)
{
    uint8_t edid[EDID_MAX_SIZE];
    size_t edid_size;
    int found = edid_extract(bytes, size, file->origin, file->edid_output, edid, &edid_size,
                             file->notes, file->error);
    if (found <= 0)
        return found;
    if (edid_mode(edid, edid_size, file->origin, NUMBER((double)MAX(file->number, 1), 0), step,
                  &mode->mode, file->notes, file->error) < 0 ||
        linux_find_delays(file, edid, mode) < 0)
        return -1;
    return 1;
}

static int read_chosen(const struct mode_file *file, const struct chosen_file *chosen,
                       uint32_t step, struct described_mode *mode)
{
    const char *text = chosen->text;
    enum file_kind kind = chosen->kind;
    int found = text ? read_before_edid(file, kind, text, mode)
                     : modefile_read_blob(file, chosen->bytes, chosen->size, mode);
    if (found == 0)
        found = read_edid(file, chosen->bytes, chosen->size, step, mode);
    if (found == 0 && kind == FILE_MODES)
        found = modefile_read_x11(file, text, mode);
    if (found == 0 && kind == FILE_PANEL_PART)
        found = read_panel_file(file, text, &mode->mode);
    if (found == 0 && kind == FILE_BINARY)
        error_format(file->error, "%s", chosen->not_text.message);
    if (found == 0)
        found = file_kind_refuse(kind, file->origin, false, file->error);
    return MIN(found, 0);
}

int mode_file_read(const char *choice, const char *edid_output, const char *linux_tree,
                   uint32_t step, struct described_mode *mode, struct notes *notes,
                   panelsim_error *error)
{
    struct mode_file file = {
        .edid_output = edid_output, .linux_tree = linux_tree, .notes = notes, .error = error};
    struct chosen_file chosen;
    int result =
        chosen_file_read(choice, &file, &chosen) < 0 ? -1 : read_chosen(&file, &chosen, step, mode);
    if (result == 0 && file.name && !mode->name[0])
        result = error_set(error, "%s: ':%s' picks an entry only from a device tree or C",
                           file.origin, file.name);
    chosen_file_release(&chosen);
    return result;
}
