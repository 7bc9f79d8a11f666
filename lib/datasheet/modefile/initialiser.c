/* Designated initialisers of drm_display_mode, display_timing, videomode and fb_videomode. They are
 * known by their members, since a paste may lack the declaration. */
#include "datasheet/modefile/reading.h"

#include "util/number.h"
#include "util/text/choice.h"

/* Three runs in the order of enum timing_field, then the rest. */
enum member {
    MEMBER_TIMING = 0,
    MEMBER_DRM = FIELD_COUNT,
    MEMBER_FB = 2 * FIELD_COUNT,
    MEMBER_FLAGS = 3 * FIELD_COUNT,
    MEMBER_SYNC,
    MEMBER_VMODE,
    MEMBER_VSCAN,
    MEMBER_WIDTH_MM,
    MEMBER_HEIGHT_MM,
    MEMBER_SIZE_ONLY,
    MEMBER_COUNT
};

static const char *const member_names[MEMBER_COUNT] = {
    "pixelclock",   "hactive",   "hfront_porch", "hsync_len",   "hback_porch", "vactive",
    "vfront_porch", "vsync_len", "vback_porch",  "clock",       "hdisplay",    "hsync_start",
    "hsync_end",    "htotal",    "vdisplay",     "vsync_start", "vsync_end",   "vtotal",
    "pixclock",     "xres",      "right_margin", "hsync_len",   "left_margin", "yres",
    "lower_margin", "vsync_len", "upper_margin", "flags",       "sync",        "vmode",
    "vscan",        "width_mm",  "height_mm",    "size_only",
};

enum { MIN_COLUMN, TYP_COLUMN, MAX_COLUMN, COLUMNS };

struct member_value {
    double columns[COLUMNS];
    unsigned given; /* a bit for each column */
    uint32_t line;
    size_t line_in_file;
};

/* The member that `.name` at this token sets, or -1. In `mode.clock = 1`, the dot is an operator.
 */
static int designated(const struct token *token, const struct token *start)
{
    if (!token_is(token, ".") || token[1].kind != TOKEN_WORD || !token_among(token + 2, "=.") ||
        (token > start && !token->spaced && !token_among(token - 1, "{,")))
        return -1;
    return choice_find(TOKEN_TEXT(token + 1), member_names, MEMBER_COUNT);
}

/* One figure, for the column that `.min`, `.typ` or `.max` names, or else for `*column`. */
static int read_column(const struct token **next, int *column, struct member_value *value,
                       panelsim_error *error)
{
    static const char *const names[COLUMNS] = {"min", "typ", "max"};
    if (token_is(*next, ".")) {
        *column = choice_parse("member", TOKEN_TEXT(*next + 1), names, COLUMNS, error);
        if (*column < 0)
            return -1;
        *next += 2;
    }
    *next += token_is(*next, "=");
    if (*column == COLUMNS)
        return error_set(error, "expected one figure, or three for min, typ and max");
    if (value->given >> *column & 1)
        return error_set(error, "given twice: here and on line %zu", value->line_in_file);
    value->given |= 1U << *column;
    if (expression_read(next, &value->columns[*column], error) < 0)
        return -1;
    if ((*next)->kind != TOKEN_END && !token_among(*next, ",};"))
        return error_set(error, "expected ',' before '%s'", TOKEN_TEXT(*next));
    return 0;
}

static int read_member(const struct token *next, struct member_value *value, panelsim_error *error)
{
    int column = TYP_COLUMN;
    if (!token_is(next, "=") || !token_is(next + 1, "{"))
        return read_column(&next, &column, value, error);
    for (next += 2, column = MIN_COLUMN; !token_is(next, "}"); column++) {
        if (read_column(&next, &column, value, error) < 0)
            return -1;
        next += token_is(next, ",");
    }
    return 0;
}

static int locate_error(const struct mode_file *file, size_t member, uint32_t line)
{
    error_add_context(file->error, ".%s", member_names[member]);
    return file_locate(file, line);
}

static int read_members(const struct mode_file *file, const struct token *start,
                        struct member_value *values)
{
    int depth = 0;
    for (const struct token *token = start; token->kind != TOKEN_END && depth >= 0; token++) {
        depth += token_is(token, "{") - token_is(token, "}");
        int member = depth ? -1 : designated(token, start);
        if (member < 0)
            continue;
        /* The size is only for show, so one that cannot be read stops nothing. */
        bool needed = member != MEMBER_WIDTH_MM && member != MEMBER_HEIGHT_MM;
        if (read_member(token + 2, &values[member], needed ? file->error : NULL) < 0 && needed)
            return locate_error(file, (size_t)member, token->line);
        values[member].line = token->line;
        values[member].line_in_file = file_line(file, token->line);
    }
    return 0;
}

/* drm_display_mode counts kilohertz, and positions where the others have lengths. */
static int set_drm_field(const struct member_value *values, enum timing_field field,
                         struct described_mode *mode, panelsim_error *error)
{
    double figure = values[field].columns[TYP_COLUMN];
    if (field == FIELD_CLOCK) {
        figure *= 1000;
    } else if (field != FIELD_H_ACTIVE && field != FIELD_V_ACTIVE) {
        double before = values[field - 1].columns[TYP_COLUMN];
        if (figure < before)
            return error_set(error, "%s is less than .%s (%s)", NUMBER(figure, 0),
                             member_names[MEMBER_DRM + field - 1], NUMBER(before, 0));
        figure -= before;
    }
    return described_set(mode, field, &figure, 1, error);
}

static int set_timing_field(const struct member_value *value, enum timing_field field,
                            struct described_mode *mode, panelsim_error *error)
{
    if (value->given == 1U << TYP_COLUMN)
        return described_set(mode, field, &value->columns[TYP_COLUMN], 1, error);
    if (value->given != (1U << COLUMNS) - 1)
        return error_set(error, "expected { min, typ, max }");
    return described_set(mode, field, value->columns, COLUMNS, error);
}

/* fb_videomode has the clock's period in picoseconds. */
static int set_fb_field(const struct member_value *value, enum timing_field field,
                        struct described_mode *mode, panelsim_error *error)
{
    double figure = value->columns[TYP_COLUMN];
    if (field == FIELD_CLOCK && figure > 0)
        figure = round(1e12 / figure);
    return described_set(mode, field, &figure, 1, error);
}

static uint64_t bits_of(const struct member_value *value)
{
    return (uint64_t)(int64_t)value->columns[TYP_COLUMN];
}

int initialiser_read_mode(const struct mode_file *file, const struct token *start,
                          struct described_mode *mode)
{
    struct member_value values[MEMBER_COUNT] = {0};
    if (read_members(file, start, values) < 0)
        return -1;
    if (values[MEMBER_SIZE_ONLY].given)
        return file_fail(file, mode->line,
                         "DRM_SIMPLE_MODE and DRM_MODE_INIT give a size but no blanking, which a "
                         "link needs: make a modeline with 'cvt -r %s %s'",
                         NUMBER(values[MEMBER_DRM + FIELD_H_ACTIVE].columns[TYP_COLUMN], 0),
                         NUMBER(values[MEMBER_DRM + FIELD_V_ACTIVE].columns[TYP_COLUMN], 0));
    bool drm =
        values[MEMBER_DRM + FIELD_H_ACTIVE].given || values[MEMBER_DRM + FIELD_V_ACTIVE].given;
    bool fb =
        !drm && (values[MEMBER_FB + FIELD_CLOCK].given || values[MEMBER_FB + FIELD_H_BACK].given);
    size_t flags_member = fb ? MEMBER_VMODE : MEMBER_FLAGS;
    uint64_t flags = bits_of(&values[flags_member]);
    if (linux_apply_flags(fb ? linux_fb_flags(bits_of(&values[MEMBER_SYNC]), flags) : flags, drm,
                          mode, file->error) < 0)
        return locate_error(file, flags_member, values[flags_member].line);
    if (values[MEMBER_VSCAN].columns[TYP_COLUMN] > 1) {
        mode_refuse_scan("a doublescan mode", file->error);
        return locate_error(file, MEMBER_VSCAN, values[MEMBER_VSCAN].line);
    }
    for (enum timing_field field = 0; field < FIELD_COUNT; field++) {
        /* fb_videomode shares two names with display_timing. */
        bool own = fb && field != FIELD_H_SYNC && field != FIELD_V_SYNC;
        size_t member = (size_t)(drm ? MEMBER_DRM : own ? MEMBER_FB : MEMBER_TIMING) + field;
        if (!values[member].given)
            return file_fail(file, mode->line, "the initialiser has no .%s", member_names[member]);
        if ((drm  ? set_drm_field(values + MEMBER_DRM, field, mode, file->error)
             : fb ? set_fb_field(&values[member], field, mode, file->error)
                  : set_timing_field(&values[member], field, mode, file->error)) < 0)
            return locate_error(file, member, values[member].line);
    }
    mode->width_mm = values[MEMBER_WIDTH_MM].columns[TYP_COLUMN];
    mode->height_mm = values[MEMBER_HEIGHT_MM].columns[TYP_COLUMN];
    return described_finish(mode, file->error) < 0 ? file_locate(file, mode->line) : 0;
}

bool initialiser_marks_mode(const struct token *token, const struct token *start)
{
    int member = designated(token, start), field = member % FIELD_COUNT;
    /* Much else has an .xres. */
    if (member >= MEMBER_FB)
        return member == MEMBER_FB + FIELD_CLOCK || member == MEMBER_FB + FIELD_H_BACK;
    return field == FIELD_H_ACTIVE || field == FIELD_V_ACTIVE;
}
