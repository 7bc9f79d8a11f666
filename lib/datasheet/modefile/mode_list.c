#include "datasheet/modefile/mode_list.h"

#include "util/text/ascii.h"

static bool is_modetest_index(const char *text)
{
    return ascii_is_digit(text[1]) && strstr(text, " flags:");
}

void split_line(const char *source, struct line *line)
{
    size_t length = strcspn(source, "\n"), kept = MIN(length, LINE_SIZE - 1);
    line->rest = source + length + (source[length] == '\n');
    memcpy(line->text, source, kept);
    line->text[kept] = '\0';
    line->count = 0;
    for (char *next = line->text; *(next += strspn(next, " \t\\`")) && line->count < MOST_WORDS;) {
        /* At the start of a line, it may be root's prompt. */
        if (*next == '#' &&
            (line->count || !(skip_prefix(next, "# xrandr") || is_modetest_index(next))))
            break;
        bool quoted = *next == '"' || *next == '\'';
        const char *ends = !quoted ? " \t\\`\"" : *next == '"' ? "\"" : "'";
        line->quoted[line->count] = quoted;
        line->words[line->count++] = next += quoted;
        next += strcspn(next, ends);
        if (*next)
            *next++ = '\0';
    }
    line->words[line->count] = "";
    line->quoted[line->count] = false;
}

bool word_is(const char *word, const char *keyword)
{
    const char *rest = skip_prefix(word, keyword);
    return rest && (!*rest || strcmp(rest, ":") == 0);
}

size_t find_word(const struct line *line, const char *keyword)
{
    size_t i = 0;
    while (i < line->count && !word_is(line->words[i], keyword))
        i++;
    return i;
}

bool is_number(const char *word)
{
    return ascii_is_digit(*word) && !word[strspn(word, "0123456789.,;")];
}

size_t count_numbers(const struct line *line, size_t first)
{
    size_t count = 0;
    for (size_t i = first; i < line->count; i++)
        count += is_number(line->words[i]);
    return count;
}

/* The name that xorg.conf's PreferredMode gives, or "". */
static struct token_text preferred_name(const char *text)
{
    struct token_text name = {""};
    if (!strcasestr(text, "preferredmode"))
        return name;
    for (struct line line = {.rest = text}; *line.rest && !*name.text;) {
        split_line(line.rest, &line);
        if (line.count == 3 && word_is(line.words[1], "preferredmode"))
            string_append(name.text, NAME_SIZE, "%s", line.words[2]);
    }
    return name;
}

static const char *reason_for(int rank)
{
    if (rank & RANK_ADJUSTED)
        return rank & RANK_BUILT_IN ? "the built-in panel's adjusted mode" : "the adjusted mode";
    if (rank & (RANK_CURRENT | RANK_PREFERRED))
        return rank & RANK_CURRENT ? "the current one" : "the preferred one";
    return rank ? "the built-in panel's first" : NULL;
}

static bool read_any_form(struct line *line, bool may_be_bare, struct candidate *mode)
{
    *mode->name = *mode->modeline = '\0';
    mode->rank = 0;
    mode->refusal = mode->remark = NULL;
    if (!line->count)
        return false;
    /* An output that is off has a mode of zeros. */
    if (read_kernel_line(line, mode) || read_modetest_line(line, mode))
        return !skip_prefix(mode->modeline, "0khz 0 ");
    return read_xrandr_block(line, mode) || read_fbset_block(line, mode) ||
           read_uboot_line(line, mode) || read_mode_section(line, mode) ||
           read_modeline(line, may_be_bare, mode);
}

bool lists_modes(const char *text, bool may_be_bare)
{
    struct candidate found;
    for (struct line line = {.rest = text}; *line.rest;) {
        split_line(line.rest, &line);
        if (read_any_form(&line, may_be_bare, &found))
            return true;
    }
    return false;
}

static int rank_of_place(const struct output_tracker *tracker)
{
    if (tracker->output == OUTPUT_OTHER)
        return tracker->adjusted ? RANK_CURRENT : 0;
    return (tracker->adjusted ? RANK_ADJUSTED : 0) |
           (tracker->output == OUTPUT_BUILT_IN ? RANK_BUILT_IN : 0);
}

static int take(const struct mode_file *file, const struct candidate *chosen, size_t line,
                struct described_mode *mode)
{
    *mode = (struct described_mode){.line = line};
    if (chosen->refusal)
        return file_fail(file, line, "%s", chosen->refusal);
    if (modeline_parse(chosen->modeline, &mode->mode, file->error) < 0)
        return file_locate(file, line);
    if (chosen->remark)
        notes_add(file->notes, "%s:%zu: %s", file->origin, line, chosen->remark);
    return 1;
}

int modefile_read_x11(const struct mode_file *file, const char *text, struct described_mode *mode)
{
    struct selection selection = {0};
    struct candidate chosen = {0}, found;
    struct token_text preferred = preferred_name(text);
    struct output_tracker tracker;
    tracker_start(&tracker, text);
    /* Beside modes that are marked as such, a row of numbers is something else. */
    bool may_be_bare = !strstr(text, "h: width") && !strcasestr(text, "modeline \"") &&
                       !strstr(text, " flags:") && !strstr(text, "crtc[");
    size_t number = 1;
    for (struct line line; *text;) {
        split_line(text, &line);
        tracker_follow(&tracker, text, &line);
        if (read_any_form(&line, may_be_bare, &found)) {
            if (*found.name && strcmp(found.name, preferred.text) == 0)
                found.rank |= RANK_PREFERRED;
            found.rank |= rank_of_place(&tracker);
            tracker.adjusted = false;
            selection_offer(&selection, file, 0, number, found.rank, reason_for(found.rank));
            if (selection.number == selection.count)
                chosen = found;
        }
        for (; text < line.rest; text++)
            number += *text == '\n';
    }
    int result = selection_finish(&selection, file);
    return result <= 0 ? result : take(file, &chosen, selection.line, mode);
}
