#include "datasheet/file_kind.h"

#include "datasheet/modefile/mode_list.h"
#include "util/text/ascii.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

enum { MODELINE_NUMBERS = 9 };

static enum file_kind kind_by_magic(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *magic;
        enum file_kind kind;
    } magics[] = {
        {"\x89PNG", FILE_IMAGE},    {"\xff\xd8\xff", FILE_IMAGE}, {"GIF8", FILE_IMAGE},
        {"P6\n", FILE_IMAGE},       {"P6 ", FILE_IMAGE},          {"P3\n", FILE_IMAGE},
        {"%PDF-", FILE_PDF},        {"PK\x03\x04", FILE_ARCHIVE}, {"\x1f\x8b", FILE_ARCHIVE},
        {"\3757zXZ", FILE_ARCHIVE},
    };
    for (size_t i = 0; i < COUNT_OF(magics); i++) {
        size_t length = strlen(magics[i].magic);
        if (size >= length && memcmp(bytes, magics[i].magic, length) == 0)
            return magics[i].kind;
    }
    return FILE_BINARY;
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

static bool starts_with_name(const char *line, const char *const *names, size_t count, char after)
{
    for (size_t i = 0; i < count; i++) {
        const char *rest = skip_prefix(line, names[i]);
        if (rest && *skip_blanks(rest) == after)
            return true;
    }
    return false;
}

static bool is_main_section(const char *line)
{
    static const char *const names[] = {"panel", "link", "timing"};
    return *line == '[' && starts_with_name(skip_blanks(line + 1), names, COUNT_OF(names), ']');
}

static bool is_panel_part(const char *line)
{
    static const char *const sections[] = {"edid", "dpcd", "sequence", "behaviour", "connector"};
    static const char *const keys[] = {"format", "pixel_clock", "h_active", "h_total"};
    return *line == '[' ? starts_with_name(skip_blanks(line + 1), sections, COUNT_OF(sections), ']')
                        : starts_with_name(line, keys, COUNT_OF(keys), '=');
}

/* Eight bytes in a row, or an address and a value, with nothing before them. */
static bool is_register_row(const char *line)
{
    size_t bytes = 0, words = 0;
    bool addressed = false;
    for (;; words++) {
        const char *digits = skip_prefix(line, "0x") ? line + 2 : line;
        size_t length = strspn(digits, HEX_DIGITS);
        if (!length || ascii_is_letter(digits[length]) || digits[length] == '.')
            break;
        addressed |= words == 0 && (digits[length] == ':' || digits != line);
        bytes += length == 2;
        line = digits + length + strspn(digits + length, " \t:,=");
    }
    return (bytes >= 8 && bytes + 1 >= words &&
            (addressed || words > 10 || (bytes == words && words != MODELINE_NUMBERS))) ||
           (addressed && words >= 2 && (!*line || *line == '\n'));
}

/* `[    1.234567]`, or a date as syslog has it. */
static bool is_log_line(const char *line)
{
    if (*line == '[')
        return ascii_is_digit(*skip_blanks(line + 1)) || skip_prefix(line, "[drm");
    return memmem(line, strcspn(line, "\n"), " kernel: ", strlen(" kernel: ")) != NULL;
}

static bool is_setting(const char *line)
{
    const char *rest = line + strcspn(line, " \t=\n");
    return rest > line && *skip_blanks(rest) == '=';
}

static bool any_line(const char *text, bool (*test)(const char *line))
{
    for (; *(text = skip_spaces(text)); text += strcspn(text, "\n"))
        if (test(text))
            return true;
    return false;
}

static enum file_kind kind_of_text(const char *text)
{
    if (is_blank(text))
        return FILE_EMPTY;
    if (any_line(text, is_main_section))
        return FILE_PANEL;
    if (strstr(text, "$enddefinitions"))
        return FILE_CAPTURE;
    /* A row of bytes may look like a bare modeline. */
    bool registers = any_line(text, is_register_row);
    if (lists_modes(text, !registers))
        return FILE_MODES;
    if (strstr(text, "lcd_dclk_freq") || strstr(text, "[lcd0_para]"))
        return FILE_FEX;
    if (registers)
        return FILE_REGISTERS;
    if (any_line(text, is_log_line) || strstr(text, "crtc["))
        return FILE_LOG;
    if (strstr(text, "};") || strstr(text, "#include"))
        return FILE_CODE;
    if (any_line(text, is_panel_part))
        return FILE_PANEL_PART;
    if (strstr(text, " connected primary") || strstr(text, "+0+0") || strstr(text, "*+") ||
        skip_prefix(text, "screen 0:"))
        return FILE_XRANDR;
    return any_line(text, is_setting) ? FILE_SETTINGS : FILE_TEXT;
}

enum file_kind file_kind_of(const uint8_t *bytes, size_t size, const char *text)
{
    enum file_kind kind = kind_by_magic(bytes, size);
    return kind == FILE_BINARY && text ? kind_of_text(text) : kind;
}

int file_kind_refuse(enum file_kind kind, const char *origin, bool as_panel, panelsim_error *error)
{
    static const char *const looks[FILE_TEXT + 1][2] = {
        [FILE_MODES] = {"a list of modes, which states no limits", "give it with --mode"},
        [FILE_IMAGE] = {"an image", "a picture to send goes with --image"},
        [FILE_PDF] =
            {"a PDF",
             "copy its timing table into a panel file; 'panels b141ew03' prints one to start from"},
        [FILE_ARCHIVE] = {"a compressed file", "unpack it first"},
        [FILE_CAPTURE] = {"a capture of signals", "give it to 'decode'"},
        [FILE_FEX] = {"Allwinner's lcd settings, as in a .fex, which are not read",
                      "write a modeline from them, in which lcd_hbp and lcd_vbp include the sync"},
        [FILE_XRANDR] = {"plain xrandr output, which has no timings",
                         "give that of 'xrandr --verbose'"},
        [FILE_REGISTERS] = {"a dump of registers, and no EDID",
                            "give the device tree, or the mode that the driver was set to"},
        [FILE_LOG] = {"a log, with no mode or EDID in it",
                      "boot with drm.debug=0x4, or give /sys/kernel/debug/dri/0/state while the "
                      "panel is on"},
        [FILE_CODE] = {"a device tree or C with no timing",
                       "give the file that has the panel-timing or display-timings node, or a "
                       "drm_display_mode or display_timing with named members"},
        [FILE_SETTINGS] = {"another program's settings"},
        [FILE_TEXT] = {"plain text"},
    };
    const char *usable =
        as_panel ? "give a panel file, which starts with [panel], an EDID, a device tree or C"
                 : "give a modeline, the output of 'xrandr --verbose', modetest or fbset, a "
                   "kernel log, a device tree, C, an EDID or a panel file";
    if (kind == FILE_BINARY) {
        if (error)
            string_append(error->message, sizeof error->message, "; %s", usable);
        return -1;
    }
    if (kind == FILE_EMPTY)
        return error_set(error, "%s: is empty: %s", origin, usable);
    const char *const *look = looks[looks[kind][0] ? kind : FILE_TEXT];
    return error_set(error, "%s: no %s found: it looks like %s: %s", origin,
                     as_panel ? "panel" : "mode", look[0], look[1] ? look[1] : usable);
}
