/* What `--mode` names: the typical column, a timing of the panel's EDID, a file or a modeline. */
#include "datasheet/datasheet.h"

#include "datasheet/mode_file.h"
#include "datasheet/typical.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "video/cvt.h"

/* A missing file should be reported as one, even with spaces in its path. */
static bool looks_like_path(const char *choice)
{
    return strchr(choice, '/') && !strpbrk(choice, "\"\n") && !strcasestr(choice, "sync");
}

/* A modeline, or a line that was pasted from the kernel, modetest, fbset or U-Boot. */
static int read_argument(const char *text, struct described_mode *mode, struct notes *notes,
                         panelsim_error *error)
{
    const struct mode_file file = {.origin = "mode", .notes = notes, .error = error};
    bool pasted = strstr(text, " 0x") || strstr(text, " flags:") || strstr(text, "geometry ") ||
                  strstr(text, ",pclk");
    int found = pasted ? modefile_read_x11(&file, text, mode) : 0;
    return found == 0 ? modeline_parse(text, &mode->mode, error) : MIN(found, 0);
}

int datasheet_describe_mode(const struct datasheet *sheet, const char *choice,
                            const char *edid_output, const char *linux_tree,
                            struct described_mode *mode, struct notes *notes, panelsim_error *error)
{
    enum { TYPICAL, EDID };
    static const char *const names[] = {[TYPICAL] = "typ", [EDID] = "edid"};
    uint32_t step = link_pixels_per_clock(&sheet->link);
    int name = choice_find(choice, names, COUNT_OF(names));
    const char *number = name == EDID ? "1" : skip_prefix(choice, "edid:");
    *mode = (struct described_mode){0};
    if (name == TYPICAL)
        return typical_mode(sheet, &mode->mode, notes, error);
    if (number) {
        const struct mode_file file = {.linux_tree = linux_tree, .notes = notes, .error = error};
        if (edid_mode(sheet->edid, datasheet_own_edid_size(sheet), sheet->name, number, step,
                      &mode->mode, notes, error) < 0)
            return -1;
        return linux_find_delays(&file, sheet->edid, mode) < 0 ? -1 : 0;
    }
    if (mode_file_exists(choice) || looks_like_path(choice))
        return mode_file_read(choice, edid_output, linux_tree, step, mode, notes, error);
    if (strpbrk(choice, ASCII_SPACES ","))
        return read_argument(choice, mode, notes, error);
    int cvt = cvt_parse(choice, &mode->mode, error);
    if (cvt != 0)
        return MIN(cvt, 0);
    choice_parse("mode", choice, names, COUNT_OF(names), error);
    if (error)
        string_append(error->message, sizeof error->message,
                      ", edid:N, a CVT name such as 1280x800MR@60, a modeline or a file (no file "
                      "has that name)");
    return -1;
}

int datasheet_mode(const struct datasheet *sheet, const char *choice, struct mode *mode,
                   struct notes *notes, panelsim_error *error)
{
    struct described_mode described;
    if (datasheet_describe_mode(sheet, choice, NULL, NULL, &described, notes, error) < 0)
        return -1;
    *mode = described.mode;
    return 0;
}
