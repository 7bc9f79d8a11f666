#include "jobs/settings/settings.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>

#include "jobs/settings/opened_panel.h"
#include "jobs/settings/values.h"
#include "util/buffer.h"
#include "util/text/choice.h"
#include "util/text/quantity.h"

/* Each value of a LIST adds a line to its text. */
enum kind { TEXT, LIST, INTEGER, SWITCH, CHOICE, NUMBER_CHOICE, SPECIAL };

struct option {
    const char *name;
    enum kind kind;
    size_t offset;
    int64_t initial, min, max;
    const char *choices[5];
    int (*parse)(const char *text, int64_t *field, panelsim_error *error);
};

#define AT(field) offsetof(panelsim_settings, field)

static const struct option options[] = {
    {"panel", TEXT, .offset = AT(panel)},
    {"edid-output", TEXT, .offset = AT(edid_output)},
    {"linux", TEXT, .offset = AT(linux_tree)},
    {"frames", INTEGER, AT(frames), 3, .min = 1, .max = 1000000},
    {"mode", TEXT, .offset = AT(mode)},
    {"pixel-clock", SPECIAL, AT(pixel_clock_hz), UNSET, .parse = parse_clock_range},
    {"frame-rate", SPECIAL, AT(frame_microhertz), UNSET, .parse = parse_frame_rate},
    {"h-blank", SPECIAL, AT(h_blank), UNSET, .parse = parse_blank_range},
    {"v-blank", SPECIAL, AT(v_blank), UNSET, .parse = parse_blank_range},
    {"second-mode", TEXT, .offset = AT(second_mode)},
    {"stretch-to", TEXT, .offset = AT(stretch_to)},
    {"switch-every", INTEGER, AT(switch_every), UNSET, .min = 1, .max = 1000000},
    {"variable-refresh", SWITCH, AT(variable_refresh), .initial = UNSET},
    {"link", CHOICE, AT(link), UNSET, .choices = {"lvds", "edp"}},
    {"mapping", SPECIAL, AT(mapping), UNSET, .parse = parse_mapping},
    {"channels", NUMBER_CHOICE, AT(channels), UNSET, .choices = {"1", "2"}},
    {"even-controls", SWITCH, AT(even_controls), .initial = UNSET},
    {"lanes", NUMBER_CHOICE, AT(lanes), UNSET, .choices = {"1", "2", "4"}},
    {"bpc", NUMBER_CHOICE, AT(bpc), UNSET, .choices = {"6", "8", "10"}},
    {"link-rate", SPECIAL, AT(rate_mbps), UNSET, .parse = parse_rate},
    {"framing", CHOICE, AT(framing), UNSET, .choices = {"default", "enhanced"}},
    {"assr", SWITCH, AT(assr), .initial = UNSET},
    {"skip-training", SWITCH, AT(skip_training), .initial = UNSET},
    {"read-crc", SWITCH, .offset = AT(read_crc)},
    {"psr", SPECIAL, AT(psr_ps), UNSET, .parse = parse_psr_time},
    {"psr-frame", INTEGER, AT(psr_frame), UNSET, .min = 1, .max = 1000000},
    {"psr-link", CHOICE, AT(psr_link), UNSET, .choices = {"train", "patterns", "untrained", "on"}},
    {"self-test", SWITCH, .offset = AT(self_test)},
    {"hpd-delay", SPECIAL, AT(hpd_delay_ps), UNSET, .parse = parse_hpd_delay},
    {"hpd-glitch", SPECIAL, AT(hpd_glitch_ps), UNSET, .parse = parse_hpd_glitch},
    {"defers", INTEGER, AT(defers), UNSET, .max = MOST_DEFERS},
    {"needed-swing", INTEGER, AT(needed_swing), UNSET, .max = MOST_SWING},
    {"failing-rate", SPECIAL, AT(failing_rate_mbps), UNSET, .parse = parse_rate},
    {"failing-lanes", SPECIAL, AT(failing_lanes), UNSET, .parse = parse_failing_lanes},
    {"power-cycle", SWITCH, .offset = AT(power_cycle)},
    {"delay", LIST, .offset = AT(delays)},
    {"pwm-frequency", SPECIAL, AT(pwm_millihertz), UNSET, .parse = parse_pwm_frequency},
    {"pwm-duty", SPECIAL, AT(pwm_duty_ppm), UNSET, .parse = parse_pwm_duty},
    {"fault", LIST, .offset = AT(faults)},
    {"pattern", TEXT, .offset = AT(pattern)},
    {"image", TEXT, .offset = AT(image)},
    {"expect", TEXT, .offset = AT(expect)},
    {"pins", TEXT, .offset = AT(pins)},
    {"engine", CHOICE, AT(engine), .choices = {"word", "bit"}},
    {"word-offset", INTEGER, AT(word_offset), UNSET, .max = 39},
    {"threads", INTEGER, AT(threads), UNSET, .min = 1, .max = 1024},
    {"jobs", INTEGER, AT(jobs), UNSET, .min = 1, .max = 1024},
    {"shard", SPECIAL, AT(shard), UNSET, .parse = parse_shard},
    {"seed", INTEGER, AT(seed), 1, .max = INT64_MAX},
    {"strict", SWITCH, .offset = AT(strict)},
    {"out", TEXT, .offset = AT(out)},
    {"out-parent", TEXT, .offset = AT(out_parent)},
    {"dump", CHOICE, AT(dump), DUMP_PNG, .choices = {"png", "ppm", "none"}},
    {"trace", CHOICE, AT(trace), TRACE_SUMMARY, .choices = {"summary", "full", "none"}},
    {"trace-window", SPECIAL, AT(window_ps), UNSET, .parse = parse_window},
    {"trace-file", TEXT, .offset = AT(trace_file)},
    {"symbols", TEXT, .offset = AT(symbols)},
    {"junit", TEXT, .offset = AT(junit)},
};

static bool holds_text(const struct option *option)
{
    return option->kind == TEXT || option->kind == LIST;
}

static char **text_field(panelsim_settings *settings, const struct option *option)
{
    return (char **)((char *)settings + option->offset);
}

static int64_t *number_field(panelsim_settings *settings, const struct option *option)
{
    return (int64_t *)((char *)settings + option->offset);
}

panelsim_settings *panelsim_settings_new(panelsim_error *error)
{
    panelsim_settings *settings = allocate(1, sizeof *settings, error);
    for (size_t i = 0; settings && i < COUNT_OF(options); i++)
        if (!holds_text(&options[i]))
            *number_field(settings, &options[i]) = options[i].initial;
    return settings;
}

void panelsim_settings_free(panelsim_settings *settings)
{
    for (size_t i = 0; settings && i < COUNT_OF(options); i++)
        if (holds_text(&options[i]))
            free(*text_field(settings, &options[i]));
    if (settings)
        free(settings->opened);
    free(settings);
}

panelsim_settings *settings_copy(const panelsim_settings *settings, panelsim_error *error)
{
    panelsim_settings *copy = allocate(1, sizeof *copy, error);
    if (!copy)
        return NULL;
    *copy = *settings;
    copy->opened = settings->opened ? allocate(1, sizeof *copy->opened, error) : NULL;
    if (copy->opened)
        *copy->opened = *settings->opened;
    bool whole = copy->opened || !settings->opened;
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        char **text = text_field(copy, &options[i]);
        if (holds_text(&options[i]) && *text) {
            *text = strdup(*text);
            whole = whole && *text;
        }
    }
    if (whole)
        return copy;
    panelsim_settings_free(copy);
    (void)error_memory(error);
    return NULL;
}

int settings_open_panel(panelsim_settings *settings, bool need_edid, panelsim_error *error)
{
    if (settings->opened)
        return 0;
    struct opened_panel *opened = allocate(1, sizeof *opened, error);
    const struct panel_request request = {settings->panel, settings->edid_output, need_edid,
                                          settings->linux_tree};
    if (!opened || datasheet_load(&request, &opened->sheet, &opened->notes, error) < 0) {
        free(opened);
        return -1;
    }
    settings->opened = opened;
    return 0;
}

bool settings_want_edp(const panelsim_settings *settings)
{
    return settings->lanes != UNSET || settings->rate_mbps != UNSET || settings->framing != UNSET ||
           settings->assr == true;
}

bool settings_want_lvds(const panelsim_settings *settings)
{
    return settings->mapping != UNSET || settings->channels != UNSET ||
           settings->even_controls != UNSET;
}

static int set_text(char **field, bool append, const char *text, panelsim_error *error)
{
    struct buffer joined = {0};
    if (append && *field)
        buffer_printf(&joined, "%s\n", *field);
    buffer_puts(&joined, text);
    char *copy = buffer_take(&joined, error);
    if (!copy)
        return -1;
    free(*field);
    *field = copy;
    return 0;
}

static int set_choice(const struct option *option, const char *text, int64_t *field,
                      panelsim_error *error)
{
    size_t count = 0;
    while (option->choices[count])
        count++;
    int index = choice_parse("value", text, option->choices, count, error);
    if (index < 0)
        return -1;
    *field = option->kind == CHOICE ? index : strtol(option->choices[index], NULL, 10);
    return 0;
}

static int set_option(panelsim_settings *settings, const struct option *option, const char *text,
                      panelsim_error *error)
{
    if (option->kind == SWITCH) {
        bool on = true;
        if (text && parse_boolean(text, &on, error) < 0)
            return -1;
        *number_field(settings, option) = on;
        return 0;
    }
    if (!text || !text[0])
        return error_set(error, "a value is needed");
    switch (option->kind) {
    case TEXT:
    case LIST:
        return set_text(text_field(settings, option), option->kind == LIST, text, error);
    case INTEGER:
        return parse_integer(text, option->min, option->max, number_field(settings, option), error);
    case SPECIAL:
        return option->parse(text, number_field(settings, option), error);
    default:
        return set_choice(option, text, number_field(settings, option), error);
    }
}

int panelsim_settings_set(panelsim_settings *settings, const char *name, const char *value,
                          panelsim_error *error)
{
    const char *names[COUNT_OF(options)];
    for (size_t i = 0; i < COUNT_OF(options); i++)
        names[i] = options[i].name;
    int index = choice_find(name, names, COUNT_OF(names));
    if (index < 0) {
        const char *nearest = choice_nearest(name, names, COUNT_OF(names));
        if (nearest)
            return error_set(error, "unknown option '%s'; did you mean '%s'?", name, nearest);
        return error_set(error, "unknown option '%s'", name);
    }
    if (set_option(settings, &options[index], value, error) < 0)
        return error_prefix(error, "%s", options[index].name);
    settings->frames_given |= options[index].offset == AT(frames);
    if (options[index].offset == AT(panel) || options[index].offset == AT(edid_output) ||
        options[index].offset == AT(linux_tree)) {
        free(settings->opened);
        settings->opened = NULL;
    }
    return 0;
}

void panelsim_settings_on_frame(panelsim_settings *settings, panelsim_frame_fn *callback,
                                void *user)
{
    settings->on_frame = callback;
    settings->frame_user = user;
}

void panelsim_settings_on_finding(panelsim_settings *settings, panelsim_finding_fn *callback,
                                  void *user)
{
    settings->on_finding = callback;
    settings->finding_user = user;
}

void panelsim_settings_on_progress(panelsim_settings *settings, panelsim_progress_fn *callback,
                                   void *user)
{
    settings->progress = (struct progress){callback, user};
}

bool settings_have_range(const panelsim_settings *settings)
{
    return range_is_given(settings->pixel_clock_hz) || range_is_given(settings->h_blank) ||
           range_is_given(settings->v_blank);
}

size_t cores_to_use(int64_t setting)
{
    cpu_set_t cores;
    if (setting != UNSET)
        return (size_t)setting;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}
