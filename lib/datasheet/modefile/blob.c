/* A compiled device tree is written out as source, so that one reader serves both. */
#include "datasheet/modefile/reading.h"

#include <libfdt.h>
#include <stdlib.h>

#include "datasheet/modefile/tree.h"
#include "util/buffer.h"
#include "util/text/ascii.h"

enum { PATH_SIZE = 1024, MOST_SOURCE = 16 << 20 };

struct decompiler {
    const void *blob;
    struct names fixups; /* from an overlay's "path:property:offset" to the label's offset */
    struct buffer source;
};

/* Nothing in a name may pass for syntax. */
static void write_name(struct buffer *source, const char *name)
{
    for (size_t i = 0; name[i] && i < NAME_SIZE - 1; i++) {
        bool plain = ascii_is_letter(name[i]) || ascii_is_digit(name[i]) || strchr(",.-@", name[i]);
        buffer_printf(source, "%c", plain ? name[i] : '_');
    }
}

static bool is_string_list(const char *value, int size)
{
    for (int i = 0; i < size; i++)
        if (value[i] ? value[i] < ' ' || value[i] > '~' : !i || !value[i - 1])
            return false;
    return !value[size - 1];
}

/* 0x2e504000 Hz would be ".P@". */
static bool is_numeric(const char *name)
{
    return strcmp(name, "clock-frequency") == 0 || strstr(name, "phandle") ||
           strcmp(name, "remote-endpoint") == 0;
}

static void write_strings(struct buffer *source, const char *value, int size)
{
    buffer_printf(source, " = \"");
    for (int i = 0; i < size - 1; i++)
        if (value[i])
            buffer_printf(source, "%c", strchr("\"\\", value[i]) ? '?' : value[i]);
        else
            buffer_printf(source, "\", \"");
    buffer_printf(source, "\"");
}

static void write_cells(struct decompiler *state, const char *path, const char *name,
                        const fdt32_t *cells, size_t count)
{
    char place[PATH_SIZE + NAME_SIZE] = "";
    string_append(place, sizeof place, "%s:%s:0", path, name);
    size_t fixup = names_get(&state->fixups, 0, place);
    const char *label;
    buffer_printf(&state->source, " = <");
    if (fixup && fdt_getprop_by_offset(state->blob, (int)fixup, &label, NULL)) {
        buffer_printf(&state->source, "&");
        write_name(&state->source, label);
    } else {
        for (size_t i = 0; i < MIN(count, MOST_CELLS); i++)
            buffer_printf(&state->source, " %u", fdt32_ld(cells + i));
    }
    buffer_printf(&state->source, ">");
}

static void write_properties(struct decompiler *state, int node, const char *path)
{
    for (int at = fdt_first_property_offset(state->blob, node); at >= 0;
         at = fdt_next_property_offset(state->blob, at)) {
        const char *name;
        int size;
        const void *value = fdt_getprop_by_offset(state->blob, at, &name, &size);
        if (!value)
            continue;
        write_name(&state->source, name);
        if (size > 0 && !is_numeric(name) && is_string_list(value, size))
            write_strings(&state->source, value, size);
        else if (size > 0 && size % 4 == 0)
            write_cells(state, path, name, value, (size_t)size / 4);
        else if (size > 0)
            buffer_printf(&state->source, " = []");
        buffer_printf(&state->source, ";\n");
    }
}

static int read_fixups(struct decompiler *state, panelsim_error *error)
{
    int node = fdt_subnode_offset(state->blob, 0, "__fixups__");
    for (int at = node < 0 ? node : fdt_first_property_offset(state->blob, node); at >= 0;
         at = fdt_next_property_offset(state->blob, at)) {
        int size;
        const char *places = fdt_getprop_by_offset(state->blob, at, NULL, &size);
        if (!places || size <= 0 || places[size - 1])
            continue;
        for (const char *place = places; place < places + size; place += strlen(place) + 1)
            if (names_set(&state->fixups, 0, place, (size_t)at, error) < 0)
                return -1;
    }
    return 0;
}

static int write_nodes(struct decompiler *state, panelsim_error *error)
{
    char path[PATH_SIZE] = "";
    size_t path_ends[LIMIT_NESTING + 1] = {0};
    int open = 0, depth = 0;
    for (int node = 0; node >= 0 && depth >= 0; node = fdt_next_node(state->blob, node, &depth)) {
        const char *name = fdt_get_name(state->blob, node, NULL);
        if (!name)
            return error_set(error, "the device tree blob is damaged: a node has no name");
        if (depth >= LIMIT_NESTING)
            return error_set(error, "nodes nest past the limit of %d levels", LIMIT_NESTING);
        if (state->source.length > MOST_SOURCE)
            return error_set(error, "the device tree is past the limit of %d MiB as source",
                             MOST_SOURCE >> 20);
        for (; open > depth; open--)
            buffer_printf(&state->source, "};\n");
        if (depth) {
            path[path_ends[depth - 1]] = '\0';
            string_append(path, sizeof path, "/%s", name);
            path_ends[depth] = strlen(path);
            write_name(&state->source, name);
        }
        buffer_printf(&state->source, depth ? " {\n" : "/ {\n");
        open++;
        write_properties(state, node, path);
    }
    return 0;
}

static int decompile(struct decompiler *state, size_t size, panelsim_error *error)
{
    int status =
        size < sizeof(struct fdt_header) ? -FDT_ERR_TRUNCATED : fdt_check_full(state->blob, size);
    if (status == -FDT_ERR_TRUNCATED)
        return error_set(error, "the device tree blob is cut short");
    if (status < 0)
        return error_set(error, "the device tree blob is damaged (%s)", fdt_strerror(status));
    buffer_puts(&state->source, "/dts-v1/;\n");
    if (read_fixups(state, error) < 0 || write_nodes(state, error) < 0)
        return -1;
    return state->source.failed ? error_memory(error) : 0;
}

/* A blob has no lines for a message to name. */
static int tokenise(const char *source, struct tokens *tokens, panelsim_error *error)
{
    struct lexer lexer = {.next = source};
    for (struct token token;;) {
        if (lexer_next(&lexer, &token, error) < 0)
            return -1;
        if (token.kind == TOKEN_END)
            return 0;
        token.line = 0;
        if (tokens_add(tokens, token, error) < 0)
            return -1;
    }
}

int modefile_read_blob(const struct mode_file *file, const uint8_t *bytes, size_t size,
                       struct described_mode *mode)
{
    if (size < sizeof(fdt32_t) || fdt_magic(bytes) != FDT_MAGIC)
        return 0;
    struct decompiler state = {.blob = bytes};
    struct tokens tokens = {0};
    int result;
    if (decompile(&state, size, file->error) < 0 ||
        tokenise(state.source.text, &tokens, file->error) < 0)
        result = error_prefix(file->error, "%s", file->origin);
    else
        result = devicetree_read(file, &tokens, mode);
    free(tokens.items);
    buffer_free(&state.source);
    names_free(&state.fixups);
    return result;
}
