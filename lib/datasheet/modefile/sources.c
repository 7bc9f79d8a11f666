#include "datasheet/modefile/sources.h"

#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/text/ascii.h"
#include "util/text/text.h"

enum { MOST_INCLUDES = 1000 };

uint32_t count_lines(const char *text)
{
    uint32_t lines = 1;
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

char *regular_file_read(const char *path, panelsim_error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (!exists || !S_ISREG(status.st_mode)) {
        error_format(error, "%s: %s", path, exists ? "is not a regular file" : strerror(errno));
        return NULL;
    }
    /* Files under /proc have no size, and reading one may block. */
    if (!status.st_size)
        return allocate(1, 1, error);
    size_t size;
    uint8_t *bytes = file_read(path, &size, error);
    char *text = bytes ? text_decode(bytes, size, path, error) : NULL;
    free(bytes);
    return text;
}

struct source *sources_find(const struct sources *sources, size_t line)
{
    for (size_t i = sources ? sources->count : 0; i--;)
        if (line >= sources->items[i].first_line)
            return &sources->items[i];
    return NULL;
}

bool sources_lack_tree(const struct sources *sources)
{
    return strstr(sources->missing.text, ".dts");
}

static bool exists_beside(const char *other, const char *name, char *path)
{
    const char *slash = *name == '/' ? NULL : strrchr(other, '/');
    snprintf(path, PATH_MAX, "%.*s%s", slash ? (int)(slash + 1 - other) : 0, other, name);
    return strcmp(path, "-") != 0 && access(path, F_OK) == 0;
}

/* A board that is kept outside the kernel names its chip's file as if it lay beside it. */
static bool exists_among_boards(const char *tree, const char *name, char *path)
{
    if (strpbrk(name, "*?[") || !strstr(name, ".dts"))
        return false;
    bool found = false;
    for (int deep = 0; deep < 2 && !found; deep++) {
        glob_t matches = {0};
        snprintf(path, PATH_MAX, "%s/arch/*/boot/dts/%s%s", tree, deep ? "*/" : "", name);
        found = glob(path, 0, NULL, &matches) == 0 && matches.gl_pathc == 1;
        if (found)
            snprintf(path, PATH_MAX, "%s", matches.gl_pathv[0]);
        globfree(&matches);
    }
    return found;
}

static bool exists_in_kernel(const char *tree, const char *name, char *path)
{
    /* These need a configured kernel. What tables take from them is in linux_definitions. */
    static const char *const left_out[] = {"linux/", "asm/", "drm/", "video/"};
    static const char *const folders[] = {"scripts/dtc/include-prefixes", "include"};
    for (size_t i = 0; i < COUNT_OF(left_out); i++)
        if (skip_prefix(name, left_out[i]))
            return false;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        snprintf(path, PATH_MAX, "%s/%s/%s", tree, folders[i], name);
        if (access(path, F_OK) == 0)
            return true;
    }
    return exists_among_boards(tree, name, path);
}

static bool same_file(const char *path, const char *other)
{
    struct stat a, b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static int add_source(struct sources *sources, const char *path, uint32_t root_line,
                      panelsim_error *error)
{
    if (sources->count == MOST_INCLUDES)
        return error_set(error, "past the limit of %d included files", MOST_INCLUDES);
    struct source *items =
        array_reserve(sources->items, &sources->capacity, sources->count + 1, sizeof *items);
    if (!items)
        return error_memory(error);
    sources->items = items;
    char *text = regular_file_read(path, error), *copy = text ? strdup(path) : NULL;
    if (!copy) {
        int result = text ? error_memory(error) : -1;
        free(text);
        return result;
    }
    items[sources->count++] = (struct source){copy, text, sources->lines + 1, root_line, false};
    sources->lines += count_lines(text);
    sources->bytes += strlen(text);
    if (sources->bytes > LIMIT_TEXT_BYTES)
        return error_set(error, "the included files are past the limit of %d MiB",
                         LIMIT_TEXT_BYTES >> 20);
    return 1;
}

int sources_include(const struct mode_file *file, const char *name, bool quoted, uint32_t line,
                    size_t *index)
{
    struct sources *sources = file->sources;
    const struct source *parent = sources_find(sources, line);
    char path[PATH_MAX];
    if (!(quoted && exists_beside(parent ? parent->path : file->origin, name, path)) &&
        !(file->linux_tree && exists_in_kernel(file->linux_tree, name, path))) {
        if (!sources->missing_line || (strstr(name, ".dts") && !sources_lack_tree(sources))) {
            snprintf(sources->missing.text, NAME_SIZE, "%.*s", utf8_fit(name, NAME_SIZE - 1), name);
            sources->missing_line = line;
        }
        return 0;
    }
    for (size_t i = 0; i < sources->count; i++)
        if (sources->items[i].once && same_file(sources->items[i].path, path))
            return 0;
    *index = sources->count;
    return add_source(sources, path, parent ? parent->root_line : line, file->error);
}

void sources_free(struct sources *sources)
{
    for (size_t i = 0; i < sources->count; i++) {
        free(sources->items[i].path);
        free(sources->items[i].text);
    }
    free(sources->items);
    names_free(&sources->words);
}
