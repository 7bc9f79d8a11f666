/* Opens a panel: a built-in one, a panel file, an EDID, or a device tree or C. */
#include "datasheet/datasheet.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "datasheet/builtin/builtin.h"
#include "datasheet/edid/extract.h"
#include "datasheet/mode_file.h"
#include "datasheet/section.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/text.h"

const char *builtin_panel_name(size_t index)
{
    return index < builtin_panel_count ? builtin_panel_names[index] : NULL;
}

/* Compares letters and digits alone, up to the end of the line: labels differ in dots and spaces.
 */
static bool same_part(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " .-_");
        b += strspn(b, " .-_");
        if (!*a || *b == '\n' || !*b)
            return !*a && (*b == '\n' || !*b);
        if (ascii_lower(*a) != ascii_lower(*b))
            return false;
    }
}

/* By its part number, with or without the maker. */
static const char *find_part(const char *name)
{
    static const char key[] = "\npart = ";
    for (size_t i = 0; i < builtin_panel_count; i++) {
        const char *part = strstr(builtin_panel_texts[i], key);
        part = part ? part + strlen(key) : NULL;
        if (part && (same_part(name, part) || same_part(name, part + strcspn(part, " \n"))))
            return builtin_panel_texts[i];
    }
    return NULL;
}

const char *builtin_panel_text(const char *name, panelsim_error *error)
{
    const char *by_part = find_part(name);
    if (by_part && !mode_file_exists(name))
        return by_part;
    int index = choice_parse("panel", name, builtin_panel_names, builtin_panel_count, error);
    return index < 0 ? NULL : builtin_panel_texts[index];
}

static bool names_a_file(const char *text)
{
    return strchr(text, '/') || mode_file_exists(text) || errno != ENOENT;
}

/* Returns 1 if the file holds an EDID, 0 if it does not, or -1. */
static int read_edid(const struct panel_request *request, const struct chosen_file *chosen,
                     struct datasheet *sheet, struct notes *notes, panelsim_error *error)
{
    datasheet_generic(&(struct link){.kind = LINK_EDP}, sheet);
    const char *origin = file_origin(request->name_or_path);
    int found = edid_extract(chosen->bytes, chosen->size, origin, request->edid_output, sheet->edid,
                             &sheet->edid_size, notes, error);
    sheet->from_edid = found > 0;
    if (found == 0 && request->need_edid && !chosen->text) {
        error_format(error, "%s", chosen->not_text.message);
        return error_prefix(error, "no raw EDID, which starts with 00 ff ff ff ff ff ff 00");
    }
    if (found == 0 && request->need_edid)
        return error_set(
            error, "%s: %s", origin,
            chosen->size ? "no EDID found: nothing in it starts with 00 ff ff ff ff ff ff 00"
                         : "no EDID found: it is empty, as for an output with nothing connected");
    return found;
}

static int read_code(const struct mode_file *file, const struct chosen_file *chosen,
                     struct datasheet *sheet)
{
    datasheet_generic(&(struct link){0}, sheet);
    int found = chosen->text
                    ? modefile_read_code(file, chosen->text, &sheet->described)
                    : modefile_read_blob(file, chosen->bytes, chosen->size, &sheet->described);
    if (found > 0)
        string_append(sheet->part, sizeof sheet->part, "%s", sheet->described.name);
    return found > 0 && name_after_file(sheet, file->origin, file->error) < 0 ? -1 : found;
}

static int read_file(const struct panel_request *request, struct buffer *listing,
                     struct datasheet *sheet, struct notes *notes, panelsim_error *error)
{
    struct mode_file file = {.linux_tree = request->linux_tree,
                             .listing = listing,
                             .as_panel = true,
                             .notes = notes,
                             .error = error};
    struct chosen_file chosen;
    int result = chosen_file_read(request->name_or_path, &file, &chosen);
    /* A panel file may hold an EDID too, so its sections are looked for first. */
    bool has_sections = chosen.kind == FILE_PANEL;
    if (result == 0 && !has_sections && !request->need_edid)
        result = read_code(&file, &chosen, sheet);
    if (result == 0 && (file.number || file.name))
        result = error_set(error, "%s: '%s' picks a panel only from a device tree or C",
                           file.origin, request->name_or_path + strlen(chosen.path));
    if (result == 0 && !has_sections)
        result = read_edid(request, &chosen, sheet, notes, error);
    if (result == 0 && chosen.kind == FILE_BINARY)
        error_format(error, "%s", chosen.not_text.message);
    if (result == 0)
        result = has_sections || chosen.kind == FILE_PANEL_PART
                     ? datasheet_parse(chosen.text, file.origin, sheet, notes, error)
                     : file_kind_refuse(chosen.kind, file.origin, true, error);
    chosen_file_release(&chosen);
    return MIN(result, 0);
}

int datasheet_load(const struct panel_request *request, struct datasheet *sheet,
                   struct notes *notes, panelsim_error *error)
{
    const char *name = request->name_or_path;
    const char *builtin = builtin_panel_text(name, error);
    if (!builtin && !names_a_file(name)) {
        if (request->need_edid)
            return error_set(error, "%s: no file or built-in panel has that name", name);
        if (error)
            string_append(error->message, sizeof error->message,
                          ", or give a panel file (no file has that name)");
        return -1;
    }
    if ((builtin ? datasheet_parse(builtin, name, sheet, notes, error)
                 : read_file(request, NULL, sheet, notes, error)) < 0)
        return -1;
    if (request->need_edid && !sheet->edid_size)
        return error_set(error, "%s: this panel file has no [edid] section", name);
    const struct mode_file file = {
        .linux_tree = request->linux_tree, .notes = notes, .error = error};
    return sheet->from_edid && linux_find_delays(&file, sheet->edid, &sheet->described) < 0 ? -1
                                                                                            : 0;
}

char *datasheet_list_entries(const struct panel_request *request, panelsim_error *error)
{
    struct buffer listing = {0};
    struct datasheet sheet;
    /* An entry that cannot be read is still listed. */
    int result = read_file(request, &listing, &sheet, NULL, error);
    if (listing.length || listing.failed)
        return buffer_take(&listing, error);
    if (result == 0)
        error_format(error, "%s: only a device tree or C has entries to list",
                     request->name_or_path);
    return NULL;
}

int datasheet_open(const char *name_or_path, struct datasheet *sheet, struct notes *notes,
                   panelsim_error *error)
{
    return datasheet_load(&(struct panel_request){.name_or_path = name_or_path}, sheet, notes,
                          error);
}
