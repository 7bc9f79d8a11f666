/* What Linux's panel_desc says beside its modes, and panel-edp.c's delays for an EDID. */
#include "datasheet/modefile/reading.h"

#include "util/text/ascii.h"

static const char *const delay_names[DRIVER_DELAY_COUNT] = {
    [DRIVER_PREPARE] = "prepare",
    [DRIVER_ENABLE] = "enable",
    [DRIVER_DISABLE] = "disable",
    [DRIVER_UNPREPARE] = "unprepare",
    [DRIVER_HPD_RELIABLE] = "hpd_reliable",
    [DRIVER_HPD_ABSENT] = "hpd_absent",
    [DRIVER_PREPARE_TO_ENABLE] = "prepare_to_enable",
    [DRIVER_POWER_TO_ENABLE] = "powered_on_to_enable",
};

/* The token after the next `.name` among the members that `token` is at, or NULL. */
static const struct token *find_designator(const struct token *token, const char *name)
{
    for (int depth = 0; token->kind != TOKEN_END && depth >= 0; token++) {
        depth += token_is(token, "{") - token_is(token, "}");
        if (!depth && token_is(token, ".") && token_is(token + 1, name) &&
            token_among(token + 2, "=."))
            return token + 2;
    }
    return NULL;
}

/* The value of `.name`, or NULL. With `outer`, that of `.outer.name` or `.outer = { .name }`. */
static const struct token *find_value(const struct token *next, const char *outer, const char *name)
{
    while (outer && (next = find_designator(next, outer)) && !token_is(next + 1, name)) {
        if (token_is(next + 1, "{")) {
            next += 2;
            break;
        }
    }
    next = next ? find_designator(next, name) : NULL;
    return next ? next + 1 : NULL;
}

static bool ends_value(const struct token *token)
{
    return token->kind == TOKEN_END || token_among(token, ",};");
}

static bool read_figure(const struct token *value, double most, double *figure)
{
    double read;
    if (!value || expression_read(&value, &read, NULL) < 0 || !ends_value(value) || read < 0 ||
        read > most)
        return false;
    *figure = read;
    return true;
}

static void add_not_understood(struct described_mode *mode, const char *member,
                               const struct token *value)
{
    string_append(mode->not_understood, sizeof mode->not_understood, "%s.%s = %s",
                  mode->not_understood[0] ? ", " : "", member, TOKEN_TEXT(value));
}

static void read_delays(const struct token *start, const char *outer, struct described_mode *mode)
{
    enum { MOST_MS = 60000 };
    for (enum driver_delay i = 0; i < DRIVER_DELAY_COUNT; i++) {
        const struct token *value = find_value(start, outer, delay_names[i]);
        /* Its name while panel-simple.c had the eDP panels. */
        if (!value && i == DRIVER_HPD_ABSENT)
            value = find_value(start, outer, "hpd_absent_delay");
        if (read_figure(value, MOST_MS, &mode->delays.ms[i]))
            mode->delays.given |= 1U << i;
        else if (value)
            add_not_understood(mode, delay_names[i], value);
    }
}

/* Of these flags, the edges of a parallel clock mean nothing on a serial link. */
static void read_bus_flags(const struct token *value, struct described_mode *mode)
{
    for (; value && !ends_value(value); value++) {
        mode->link.de_low |= token_is(value, "DRM_BUS_FLAG_DE_LOW");
        mode->link.mirrored |= token_is(value, "DRM_BUS_FLAG_DATA_LSB_TO_MSB");
        if (!token_among(value, "|()") && !token_is(value, "0") &&
            !skip_prefix(TOKEN_TEXT(value), "drm_bus_flag_"))
            add_not_understood(mode, "bus_flags", value);
    }
}

static void read_kind(const struct token *start, struct described_mode *mode)
{
    const unsigned edp_delays = 1U << DRIVER_HPD_RELIABLE | 1U << DRIVER_HPD_ABSENT |
                                1U << DRIVER_PREPARE_TO_ENABLE | 1U << DRIVER_POWER_TO_ENABLE;
    struct stated_link *link = &mode->link;
    const struct token *connector = find_value(start, NULL, "connector_type");
    const struct token *format = find_value(start, NULL, "bus_format");
    link->has_mapping = format && linux_bus_format(format, &link->mapping);
    if (connector) {
        link->lvds = token_is(connector, "DRM_MODE_CONNECTOR_LVDS");
        link->edp = token_is(connector, "DRM_MODE_CONNECTOR_eDP");
        if (!link->lvds && !link->edp)
            add_not_understood(mode, "connector_type", connector);
    } else {
        link->edp = !link->has_mapping && (link->edp || mode->delays.given & edp_delays);
    }
    /* An eDP panel's format is the parallel one before its bridge; any other needs one of LVDS. */
    if (format && link->edp == link->has_mapping)
        add_not_understood(mode, "bus_format", format);
    link->has_mapping &= !link->edp;
}

static void read_depth(const struct mode_file *file, const struct token *value,
                       struct described_mode *mode)
{
    struct stated_link *link = &mode->link;
    double bpc = 0;
    if (!read_figure(value, 10, &bpc) || (bpc != 6 && bpc != 8 && bpc != 10))
        add_not_understood(mode, "bpc", value);
    else if (!link->has_mapping || bpc == mapping_bpc(link->mapping))
        link->bpc = (unsigned)bpc;
    else {
        mode->contradicts_itself = true;
        notes_add(file->notes,
                  "%s: .bpc = %u contradicts .bus_format, which is %s; the format is taken",
                  FILE_PLACE(file, value->line), (unsigned)bpc, mapping_name(link->mapping));
    }
}

void panel_desc_read(const struct mode_file *file, const struct token *start,
                     struct described_mode *mode)
{
    enum { MOST_MM = 100000 };
    read_delays(start, "delay", mode);
    read_kind(start, mode);
    read_bus_flags(find_value(start, NULL, "bus_flags"), mode);
    const struct token *value = find_value(start, NULL, "bpc");
    if (value)
        read_depth(file, value, mode);
    /* U-Boot's, on i.MX: the format of the bus inside the chip, and not of the link. */
    value = find_value(start, NULL, "pixfmt");
    if (value)
        add_not_understood(mode, "pixfmt", value);
    read_figure(find_value(start, "size", "width"), MOST_MM, &mode->width_mm);
    read_figure(find_value(start, "size", "height"), MOST_MM, &mode->height_mm);
}

/* The members of the variable that `name` names, or NULL. */
static const struct token *find_variable(const struct token *token, const struct token *name)
{
    struct token_text text = tokens_join(name, name + 1);
    for (; token->kind != TOKEN_END; token++)
        if (token_is(token, text.text) && token_is(token + 1, "=") && token_is(token + 2, "{"))
            return token + 3;
    return NULL;
}

int edid_delays_read(const struct mode_file *file, const struct tokens *tokens, uint32_t id,
                     struct described_mode *mode)
{
    for (const struct token *token = tokens->items; token->kind != TOKEN_END; token++) {
        double listed;
        if (!token_is(token, "panel_id") || !token_is(token + 1, "=") ||
            !read_figure(token + 2, UINT32_MAX, &listed) || listed != id)
            continue;
        /* Later kernels have the id one level further in, under `.ident`. */
        const struct token *next = token;
        while (next->kind != TOKEN_END && !(token_is(next, "delay") && token_is(next + 1, "=")))
            next++;
        const struct token *start = next->kind != TOKEN_END && token_is(next + 2, "&")
                                        ? find_variable(tokens->items, next + 3)
                                        : NULL;
        if (!start)
            return file_fail(file, token->line, "the delays of this entry are not in the file");
        read_delays(start, token_is(next + 4, ".") ? "delay" : NULL, mode);
        notes_add(file->notes, "%s: the delays for the EDID's id are those of %s",
                  FILE_PLACE(file, token->line), TOKEN_TEXT(next + 3));
        return 1;
    }
    return 0;
}
