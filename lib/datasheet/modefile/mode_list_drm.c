/* Modes as Linux's DRM and modetest print them, and which output each belongs to. */
#include "datasheet/modefile/mode_list.h"

#include <stdlib.h>

#include "util/text/ascii.h"

enum { KERNEL_NUMBERS = 12, MODETEST_NUMBERS = 10 };

/* `"1920x1080": 60 148500 1920 2008 2052 2200 1080 1084 1089 1125 0x48 0x5` */
bool read_kernel_line(const struct line *line, struct candidate *mode)
{
    static const char *const flags[] = {"+hsync", "-hsync",    "+vsync",
                                        "-vsync", "Interlace", "DoubleScan"};
    enum { TYPE_PREFERRED = 0x8, FLAG_DBLCLK = 0x1000 };
    if (line->count < KERNEL_NUMBERS)
        return false;
    const char *const *words = line->words + line->count - KERNEL_NUMBERS;
    if (!skip_prefix(words[10], "0x") || !skip_prefix(words[11], "0x") ||
        count_numbers(line, line->count - KERNEL_NUMBERS) != KERNEL_NUMBERS - 2)
        return false;
    string_append(mode->modeline, LINE_SIZE, "%skHz", words[1]);
    for (size_t i = 2; i < 10; i++)
        string_append(mode->modeline, LINE_SIZE, " %s", words[i]);
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (strtoul(words[11], NULL, 16) >> i & 1)
            string_append(mode->modeline, LINE_SIZE, " %s", flags[i]);
    if (strtoul(words[11], NULL, 16) & FLAG_DBLCLK)
        string_append(mode->modeline, LINE_SIZE, " DBLCLK");
    mode->rank = strtoul(words[10], NULL, 16) & TYPE_PREFERRED ? RANK_PREFERRED : 0;
    return true;
}

/* `#0 1280x800 59.97 1280 1328 1360 1408 800 803 806 816 68900 flags: nhsync; type: preferred` */
bool read_modetest_line(const struct line *line, struct candidate *mode)
{
    static const char *const flags[][2] = {{"phsync", "+hsync"},
                                           {"pvsync", "+vsync"},
                                           {"interlace", "Interlace"},
                                           {"dblscan", "DoubleScan"},
                                           {"dblclk", "DBLCLK"}};
    size_t end = find_word(line, "flags"), numbers = 0;
    while (numbers < end && end < line->count && is_number(line->words[end - numbers - 1]))
        numbers++;
    if (numbers < MODETEST_NUMBERS - 1)
        return false;
    string_append(mode->modeline, LINE_SIZE, "%skHz", line->words[end - 1]);
    for (size_t i = end - 9; i < end - 1; i++)
        string_append(mode->modeline, LINE_SIZE, " %s", line->words[i]);
    if (numbers < MODETEST_NUMBERS)
        mode->refusal = "this modetest prints no pixel clock: give a newer one's output, or "
                        "/sys/kernel/debug/dri/0/state";
    for (size_t i = end + 1; i < line->count; i++) {
        for (size_t flag = 0; flag < COUNT_OF(flags); flag++)
            if (skip_prefix(line->words[i], flags[flag][0]))
                string_append(mode->modeline, LINE_SIZE, " %s", flags[flag][1]);
        if (skip_prefix(line->words[i], "preferred"))
            mode->rank = RANK_PREFERRED;
    }
    return true;
}

static bool is_built_in(const char *output)
{
    return skip_prefix(output, "edp") || skip_prefix(output, "lvds") || skip_prefix(output, "dsi");
}

static void copy_line(const char *source, char text[LINE_SIZE])
{
    size_t length = MIN(strcspn(source, "\n"), LINE_SIZE - 1);
    memcpy(text, source, length);
    text[length] = '\0';
}

/* The name in a log's `[CRTC:51:pipe A]` or the state file's `crtc[51]: pipe A`, or "". */
static struct token_text object_name(const char *text, const char *in_log, const char *in_state)
{
    struct token_text name = {""};
    const char *at = strstr(text, in_log);
    at = at ? at + strlen(in_log) : skip_prefix(skip_spaces(text), in_state);
    if (at && (at = strchr(at, ':'))) {
        at = skip_spaces(at + 1);
        string_append(name.text, NAME_SIZE, "%.*s", (int)strcspn(at, "]"), at);
        trim(name.text);
    }
    return name;
}

static struct token_text crtc_name(const char *text)
{
    return object_name(text, "[CRTC:", "crtc[");
}

static struct token_text connector_name(const char *text)
{
    return object_name(text, "[CONNECTOR:", "connector[");
}

/* A connector names its CRTC on its own line in a log, and on the next in the state file. In
 * i915_display_info it is listed under it. The last two come after the modes. */
void tracker_start(struct output_tracker *tracker, const char *text)
{
    *tracker = (struct output_tracker){0};
    struct token_text crtc = {""};
    bool in_panel = false, under_crtc = false;
    for (char line[LINE_SIZE]; *(text = skip_spaces(text)); text += strcspn(text, "\n")) {
        copy_line(text, line);
        struct token_text named = crtc_name(line), connector = connector_name(line);
        const char *assigned = skip_prefix(trim(line), "crtc="), *found = NULL;
        if (*named.text)
            crtc = named;
        if (is_built_in(connector.text) && (*named.text || under_crtc))
            found = crtc.text;
        else if (in_panel && assigned && *assigned != '(')
            found = assigned;
        if (found) {
            string_append(tracker->panel_crtc, NAME_SIZE, "%s", found);
            return;
        }
        in_panel = is_built_in(connector.text);
        under_crtc = strstr(line, "]: connectors:") != NULL;
    }
}

/* As xrandr, modetest, X's log and i915's log announce one; or NULL. */
static const char *announced_output(const struct line *line)
{
    if (line->count > 1 && strstr(line->words[1], "connected"))
        return line->words[0];
    if (line->count > 3 && is_number(line->words[0]) && strstr(line->words[2], "connected"))
        return line->words[3];
    for (size_t i = 1; i < line->count; i++)
        if (word_is(line->words[i - 1], "output_types") ||
            (i > 1 && word_is(line->words[i - 2], "for") && word_is(line->words[i - 1], "output")))
            return line->words[i];
    return NULL;
}

void tracker_follow(struct output_tracker *tracker, const char *source, const struct line *line)
{
    if (!line->count)
        return;
    char text[LINE_SIZE];
    copy_line(source, text);
    struct token_text crtc = crtc_name(text), connector = connector_name(text);
    const char *output = *connector.text ? connector.text : announced_output(line);
    if (output)
        tracker->output = is_built_in(output) ? OUTPUT_BUILT_IN : OUTPUT_OTHER;
    else if (*crtc.text && *tracker->panel_crtc)
        tracker->output =
            strcmp(crtc.text, tracker->panel_crtc) == 0 ? OUTPUT_BUILT_IN : OUTPUT_OTHER;
    else if (*crtc.text || word_is(line->words[0], "crtcs"))
        tracker->output = OUTPUT_UNKNOWN;

    /* Older kernels put the mode on the line after these words. */
    if (strcasestr(text, "adjusted mode") || strstr(text, "adjusted_mode"))
        tracker->adjusted = true;
    else if (!strstr(text, "Modeline "))
        tracker->adjusted = false;
}
