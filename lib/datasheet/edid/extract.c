#include "datasheet/edid/extract.h"

#include <stdio.h>
#include <stdlib.h>

#include "datasheet/edid/dump.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/quantity.h"
#include "util/text/text.h"

enum { MOST_EDIDS = 32, MOST_DUMPS = 1024, OUTPUT_SIZE = 32, INTERNAL_KINDS = 3 };

static const char *const output_kinds[] = {"edp",  "lvds", "dsi", "displayport", "dp",
                                           "hdmi", "dvi",  "vga", "dfp"};

struct found {
    struct dump dump;
    char output[OUTPUT_SIZE]; /* empty if the text names none */
    size_t last_line;         /* 0 in a raw file */
};

struct listing {
    struct found items[MOST_EDIDS];
    size_t count;
};

static bool is_of_kind(const char *name, size_t kinds)
{
    for (size_t i = 0; i < kinds; i++) {
        const char *rest = skip_prefix(name, output_kinds[i]);
        if (rest && !ascii_is_letter(*rest))
            return true;
    }
    return false;
}

/* "eDP-1", "HDMI-A-2", or whatever xrandr says is connected. */
static void notice_output(const char *line, const char *word, char output[OUTPUT_SIZE])
{
    if (!ascii_is_letter(*word))
        return;
    size_t length = 0;
    while (length < OUTPUT_SIZE - 1 &&
           (ascii_is_letter(word[length]) || ascii_is_digit(word[length]) || word[length] == '-'))
        length++;
    bool announced = word - line >= 7 && skip_prefix(word - 7, "output ");
    bool connected = skip_prefix(word + length, " connected");
    if (is_of_kind(word, COUNT_OF(output_kinds))
            ? announced || connected || ascii_is_digit(word[length - 1])
            : connected && word == line)
        snprintf(output, OUTPUT_SIZE, "%.*s", (int)length, word);
}

/* A log prints the same EDID again and again, and a paste may stop in the middle of one. */
static bool merge_repeat(struct listing *listing, const struct found *found)
{
    for (struct found *old = listing->items; old < listing->items + listing->count; old++) {
        size_t shared = MIN(MIN(old->dump.size, found->dump.size), EDID_MAX_SIZE);
        if (memcmp(old->dump.bytes, found->dump.bytes, shared) != 0 ||
            (old->output[0] && found->output[0] && strcmp(old->output, found->output) != 0))
            continue;
        if (found->dump.size > old->dump.size) {
            old->dump = found->dump;
            old->last_line = found->last_line;
        }
        if (found->output[0])
            memcpy(old->output, found->output, OUTPUT_SIZE);
        return true;
    }
    return false;
}

static int search_text(const char *text, struct listing *listing, panelsim_error *error)
{
    struct found found = {.last_line = 1};
    const char *line = text;
    size_t dumps = 0;
    for (const char *at = dump_next_word(text); *at; at = dump_next_word(at)) {
        const char *end = *at == '\n' ? at + 1 : dump_word_end(at);
        bool is_dump = *at != '\n' && dump_read(line, at, &found.dump);
        if (is_dump)
            end = found.dump.end;
        else
            notice_output(line, at, found.output);
        for (; at < end; at++) {
            found.last_line += *at == '\n';
            line = *at == '\n' ? at + 1 : line;
        }
        if (!is_dump)
            continue;
        bool is_new = !merge_repeat(listing, &found);
        if (++dumps > MOST_DUMPS || (is_new && listing->count == MOST_EDIDS))
            return error_set(error, "past the limit of %d EDIDs in a file, or %d with repeats",
                             MOST_EDIDS, MOST_DUMPS);
        if (is_new)
            listing->items[listing->count++] = found;
        found.output[0] = '\0';
    }
    return 0;
}

static int search(const uint8_t *file, size_t size, struct listing *listing, panelsim_error *error)
{
    if (edid_has_header(file, size)) {
        struct dump *dump = &listing->items[listing->count++].dump;
        memcpy(dump->bytes, file, MIN(size, EDID_MAX_SIZE));
        dump->size = size;
        return 0;
    }
    char *text;
    if (text_try_decode(file, size, "", &text, NULL) < 0)
        return error_memory(error);
    int result = text ? search_text(text, listing, error) : 0;
    free(text);
    return result;
}

static void name_item(const struct listing *listing, size_t index, char *text, size_t size)
{
    const struct found *found = &listing->items[index];
    if (found->output[0])
        string_append(text, size, "%zu (%s)", index + 1, found->output);
    else
        string_append(text, size, "%zu (ending on line %zu)", index + 1, MAX(found->last_line, 1));
}

static int find_wanted(const struct listing *listing, const char *output)
{
    int64_t number;
    if (output && parse_integer(output, 1, (int64_t)listing->count, &number, NULL) == 0)
        return (int)number - 1;
    for (size_t i = 0; i < listing->count; i++) {
        const char *name = listing->items[i].output;
        if (output ? choice_find(output, &name, 1) == 0 : is_of_kind(name, INTERNAL_KINDS))
            return (int)i;
    }
    return output ? -1 : 0;
}

static int choose(const struct listing *listing, const char *output, struct notes *notes,
                  panelsim_error *error)
{
    char all[NOTE_SIZE] = "", chosen[NOTE_SIZE] = "";
    for (size_t i = 0; i < listing->count; i++) {
        string_append(all, sizeof all, "%s", i ? ", " : "");
        name_item(listing, i, all, sizeof all);
    }
    int index = find_wanted(listing, output);
    if (index < 0)
        return error_set(error, "no EDID is of output '%.*s'; the file has %s", EXCERPT(output),
                         all);
    name_item(listing, (size_t)index, chosen, sizeof chosen);
    if (listing->count > 1)
        notes_add(notes, "using EDID %s of the file's %zu; --edid-output chooses among %s", chosen,
                  listing->count, all);
    return index;
}

/* A read past the end of an EDID EEPROM gives a constant byte, or wraps round to its start. */
static bool is_filler(const uint8_t *bytes, size_t at)
{
    for (size_t earlier = 0; earlier < at; earlier += EDID_BLOCK_SIZE)
        if (memcmp(bytes + earlier, bytes + at, EDID_BLOCK_SIZE) == 0)
            return true;
    return memcmp(bytes + at, bytes + at + 1, EDID_BLOCK_SIZE - 1) == 0;
}

static size_t without_filler(const uint8_t *bytes, size_t size, struct notes *notes)
{
    size_t kept = size;
    while (kept > edid_declared_size(bytes) && is_filler(bytes, kept - EDID_BLOCK_SIZE))
        kept -= EDID_BLOCK_SIZE;
    if (kept < size)
        notes_add(notes, "%zu surplus bytes after the EDID are blank or repeat it, and are ignored",
                  size - kept);
    return kept;
}

static bool checksums_are_right(const struct dump *dump)
{
    size_t size = MIN(dump->size, EDID_MAX_SIZE);
    for (size_t at = 0; at + EDID_BLOCK_SIZE <= size; at += EDID_BLOCK_SIZE)
        if (!edid_checksum_is_right(dump->bytes + at) && !is_filler(dump->bytes, at))
            return false;
    return true;
}

/* Returns the size of the blocks that can be trusted. */
static int whole_blocks(const struct dump *dump, struct notes *notes, panelsim_error *error)
{
    size_t spare = dump->size % EDID_BLOCK_SIZE;
    if (dump->size < EDID_BLOCK_SIZE)
        return error_set(error, "the EDID stops after %zu bytes, and needs at least %d%s%s",
                         dump->size, EDID_BLOCK_SIZE, dump->damage ? ": " : "",
                         dump->damage ? dump->damage : "");
    if (spare && !checksums_are_right(dump))
        return error_set(error,
                         "the EDID has %zu bytes, which is not whole blocks, and a wrong checksum: "
                         "bytes were lost or added in copying it",
                         dump->size);
    if (dump->damage)
        notes_add(notes, "the EDID is read only as far as byte %zu: %s", dump->size, dump->damage);
    if (dump->size > EDID_MAX_SIZE)
        notes_add(notes, "of the EDID's %zu bytes, those past the limit of %d are ignored",
                  dump->size, EDID_MAX_SIZE);
    else if (spare)
        notes_add(notes, "the EDID ends in part of a block, %zu of %d bytes, which is ignored",
                  spare, EDID_BLOCK_SIZE);
    return (int)MIN(dump->size - spare, EDID_MAX_SIZE);
}

static int copy_found(const struct found *found, const char *origin, uint8_t bytes[EDID_MAX_SIZE],
                      size_t *size, struct notes *notes, panelsim_error *error)
{
    int whole = whole_blocks(&found->dump, notes, error);
    if (whole < 0)
        return found->last_line ? error_prefix(error, "%s:%zu", origin, found->last_line)
                                : error_prefix(error, "%s", origin);
    *size = without_filler(found->dump.bytes, (size_t)whole, notes);
    memcpy(bytes, found->dump.bytes, *size);
    return 1;
}

int edid_extract(const uint8_t *file, size_t file_size, const char *origin, const char *output,
                 uint8_t bytes[EDID_MAX_SIZE], size_t *size, struct notes *notes,
                 panelsim_error *error)
{
    struct listing *listing = allocate(1, sizeof *listing, error);
    if (!listing)
        return -1;
    int result = search(file, file_size, listing, error);
    if (result == 0 && listing->count)
        result = choose(listing, output, notes, error);
    if (result < 0)
        error_add_context(error, "%s", origin);
    else if (listing->count)
        result = copy_found(&listing->items[result], origin, bytes, size, notes, error);
    free(listing);
    return result;
}
