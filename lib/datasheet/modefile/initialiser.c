/* Designated initialisers of drm_display_mode, display_timing and videomode. They are known by
 * their members, since a paste may lack the declaration. */
#include "datasheet/modefile/reading.h"

#include "util/number.h"
#include "util/text/choice.h"

/* Two runs in the order of enum timing_field, then the rest. */
enum member {
    MEMBER_TIMING = 0,
    MEMBER_DRM = FIELD_COUNT,
    MEMBER_FLAGS = 2 * FIELD_COUNT,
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
    "flags",        "vscan",     "width_mm",     "height_mm",   "size_only",
};

enum { MIN_COLUMN, TYP_COLUMN, MAX_COLUMN, COLUMNS };

struct member_value {
    double columns[COLUMNS];
    unsigned given; /* a bit for each column */
    uint32_t line;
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
        return error_set(error, "given twice: here and on line %u", value->line);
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

static int read_mode(const struct mode_file *file, const struct token *start,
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
    uint64_t flags = (uint64_t)(int64_t)values[MEMBER_FLAGS].columns[TYP_COLUMN];
    if (linux_apply_flags(flags, drm, mode, file->error) < 0)
        return locate_error(file, MEMBER_FLAGS, values[MEMBER_FLAGS].line);
    if (values[MEMBER_VSCAN].columns[TYP_COLUMN] > 1) {
        mode_refuse_scan("a doublescan mode", file->error);
        return locate_error(file, MEMBER_VSCAN, values[MEMBER_VSCAN].line);
    }
    for (enum timing_field field = 0; field < FIELD_COUNT; field++) {
        size_t member = (size_t)(drm ? MEMBER_DRM : MEMBER_TIMING) + field;
        if (!values[member].given)
            return file_fail(file, mode->line, "the initialiser has no .%s", member_names[member]);
        if ((drm ? set_drm_field(values + MEMBER_DRM, field, mode, file->error)
                 : set_timing_field(&values[member], field, mode, file->error)) < 0)
            return locate_error(file, member, values[member].line);
    }
    mode->width_mm = values[MEMBER_WIDTH_MM].columns[TYP_COLUMN];
    mode->height_mm = values[MEMBER_HEIGHT_MM].columns[TYP_COLUMN];
    return described_finish(mode, file->error) < 0 ? file_locate(file, mode->line) : 0;
}

/* The variable that the declaration around `token` defines, or NULL. */
static const struct token *declared_name(const struct token *first, const struct token *token)
{
    while (token > first && !token_is(token - 1, ";"))
        token--;
    while (token->kind != TOKEN_END && !token_among(token + 1, "=["))
        token++;
    return token->kind == TOKEN_WORD ? token : NULL;
}

/* The bus format is in the panel_desc that points to the mode. */
static void read_bus_format(const struct tokens *tokens, const struct token *start,
                            struct stated_link *link)
{
    const struct token *name = declared_name(tokens->items, start);
    if (!name)
        return;
    struct token_text text = tokens_join(name, name + 1);
    enum lvds_mapping mapping = MAPPING_COUNT;
    bool named = false;
    for (const struct token *token = start; token->kind != TOKEN_END; token++) {
        named |= token_is(token, text.text);
        linux_bus_format(token, &mapping);
        if (named && mapping != MAPPING_COUNT) {
            link->has_mapping = true;
            link->mapping = mapping;
            return;
        }
        if (token_is(token, ";")) {
            named = false;
            mapping = MAPPING_COUNT;
        }
    }
}

/* The members between a pair of braces, or outside all of them. */
struct group {
    size_t start;
    bool is_mode, preferred;
};

static void offer(struct selection *selection, const struct mode_file *file,
                  const struct tokens *tokens, const struct group *group)
{
    if (group->is_mode)
        selection_offer(selection, file, group->start,
                        tokens->items[group->start ? group->start - 1 : 0].line, group->preferred,
                        group->preferred ? "the first that is preferred" : NULL);
}

int initialiser_read(const struct mode_file *file, const struct tokens *tokens,
                     struct described_mode *mode)
{
    struct selection selection = {0};
    struct group groups[LIMIT_NESTING + 1] = {0}, *group = groups;
    for (size_t i = 0; i < tokens->count; i++) {
        const struct token *token = &tokens->items[i];
        int member = designated(token, tokens->items);
        group->is_mode |=
            member >= 0 && member < MEMBER_FLAGS &&
            (member % FIELD_COUNT == FIELD_H_ACTIVE || member % FIELD_COUNT == FIELD_V_ACTIVE);
        group->preferred |= token_is(token, "DRM_MODE_TYPE_PREFERRED");
        if (token_is(token, "{")) {
            if (group == groups + LIMIT_NESTING)
                return file_fail(file, token->line, "braces nest past the limit of %d levels",
                                 LIMIT_NESTING);
            *++group = (struct group){.start = i + 1};
        } else if (token_is(token, "}")) {
            offer(&selection, file, tokens, group);
            *group = (struct group){.start = i + 1};
            group -= group > groups;
        }
    }
    for (const struct group *open = groups; open <= group; open++)
        offer(&selection, file, tokens, open);
    int found = selection_finish(&selection, file);
    if (found <= 0)
        return found;
    *mode = (struct described_mode){.line = selection.line};
    read_bus_format(tokens, &tokens->items[selection.place], &mode->link);
    return read_mode(file, &tokens->items[selection.place], mode) < 0 ? -1 : 1;
}
