#include "tools/fuzz/harness.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PROGRESS_CALLS = 1000 };

void broken_promise(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}

struct path attempt_path(const struct attempt *attempt, const char *name)
{
    struct path path = {""};
    string_append(path.text, sizeof path.text, "%s/%s", attempt->folder, name);
    return path;
}

struct path attempt_save(const struct attempt *attempt, const char *name, const void *bytes,
                         size_t size)
{
    struct path path = attempt_path(attempt, name);
    /* A file system may flush a file that is overwritten, which is slow. */
    (void)remove(path.text);
    FILE *file = fopen(path.text, "wb");
    REQUIRE(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
    return path;
}

static bool may_go_on(double fraction, void *user)
{
    struct attempt *attempt = user;
    REQUIRE(!(fraction < 0 || fraction > 1));
    return ++attempt->progress_calls < MOST_PROGRESS_CALLS;
}

panelsim_settings *attempt_settings(struct attempt *attempt, const char *text)
{
    panelsim_settings *settings = panelsim_settings_new(NULL);
    REQUIRE(settings && panelsim_settings_parse(settings, text, NULL) == 0);
    set_option(settings, "threads", "1");
    panelsim_settings_on_progress(settings, may_go_on, attempt);
    return settings;
}

void set_option(panelsim_settings *settings, const char *name, const char *value)
{
    REQUIRE(panelsim_settings_set(settings, name, value, NULL) == 0);
}

void set_tiny_panel(struct attempt *attempt, panelsim_settings *settings, unsigned index)
{
    static const char *const links[TINY_PANELS] = {
        "type = lvds\nchannels = 1\nmapping = jeida-18",
        "type = lvds\nchannels = 2\nmapping = vesa-24",
        "type = lvds\nchannels = 1\nmapping = vesa-30",
        "type = edp\nlanes = 1\nbpc = 8\nrates = rbr",
        "type = edp\nlanes = 2\nbpc = 6\nrates = rbr, hbr\nenhanced_framing = yes\nassr = yes",
        "type = edp\nlanes = 4\nbpc = 10\nrates = rbr, hbr2",
    };
    bool edp = index % TINY_PANELS >= FIRST_TINY_EDP;
    char text[2048] = "";
    string_append(text, sizeof text,
                  "[panel]\nformat = 1\n[link]\n%s\n"
                  "[timing]\nh_active = 16\nv_active = 6\nh_total = 56 / 60 / 64\n"
                  "v_total = 8 / 10 / 12\npixel_clock = 20 / 50 / 60 MHz\n"
                  "[sequence]\nT1 = vdd_rising -> vdd_up: 0 / - / 10 ms\n"
                  "T2 = vdd_up -> video_start: 0 / - / 50 ms\n"
                  "T3 = video_start -> backlight_on: 0 / - / - ms\n"
                  "T4 = vdd_down -> vdd_rising: 1 / - / - ms\n"
                  "[backlight]\npwm_frequency = 200 / 1000 / 10000 Hz\n"
                  "%s"
                  "[edid]\nhex = 00ffffffffffff00%0238d06\n",
                  links[index % TINY_PANELS], edp ? "[behaviour]\nself_test_pin = yes\n" : "", 0);
    set_option(settings, "panel", attempt_save(attempt, "tiny.ini", text, strlen(text)).text);
}

void attempt_refused(struct attempt *attempt)
{
    REQUIRE(attempt->error.message[0]);
    attempt->ending = ENDS_IN_REFUSAL;
}

static void require_json(const char *text)
{
    json_t *value = json_loads(text, 0, NULL);
    REQUIRE(value);
    json_decref(value);
}

void attempt_report(struct attempt *attempt, panelsim_report *report)
{
    if (!report) {
        attempt_refused(attempt);
        return;
    }
    for (panelsim_format format = PANELSIM_TEXT; format <= PANELSIM_HTML; format++) {
        char *text = panelsim_report_format(report, format, NULL);
        REQUIRE(text);
        if (format == PANELSIM_JSON)
            require_json(text);
        free(text);
    }
    attempt->failures[0] = '\0';
    const panelsim_check *check;
    for (size_t i = 0; (check = panelsim_report_check(report, i)); i++)
        if (check->status == PANELSIM_FAIL)
            string_append(attempt->failures, sizeof attempt->failures, "%s ", check->id);
    attempt->ending = panelsim_report_passed(report) ? ENDS_IN_PASS : ENDS_IN_FAILURE;
    REQUIRE(attempt->ending != ENDS_IN_PASS || !attempt->failures[0]);
    panelsim_report_free(report);
}

void attempt_export(struct attempt *attempt, const panelsim_settings *settings, const char *edid,
                    panelsim_form form)
{
    char *notes, *text = panelsim_export(settings, edid, form, &notes, &attempt->error);
    attempt->ending = ENDS_IN_PASS;
    if (!text)
        attempt_refused(attempt);
    else if (form == PANELSIM_FORM_EDID_JSON)
        require_json(text);
    free(text);
    free(notes);
}
