/* A panel that takes all its pins at once, and keeps what it has to say for its module to print. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dpi_pins.h"
#include "dpi_settings.h"
#include "port_input.h"

/* How often a panel is asked for its answers while its pins move. */
#define POLL_PS INT64_C(10000000)

/* A panel that waits for frames gives up on a link that moves for so long without bringing one. */
#define PS_PER_MS INT64_C(1000000000)
enum { PATIENCE_MS = 1000 };

struct dpi_panel {
    panelsim_panel *panel;
    struct port_input *input; /* NULL for a serial port */
    panelsim_report *report;
    panelsim_error error;
    struct planes heard, driven;
    int frames, wanted_frames;
    bool has_news, at_rest;
    int64_t changed_ps, next_ms_ps;
    int barren_ms;
    char *waiting_text, *taken_text;
    int waiting_findings; /* the lines that the waiting text begins with */
};

__attribute__((format(printf, 2, 3))) static void fail(struct dpi_panel *self, const char *format,
                                                       ...)
{
    if (self->error.message[0])
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->error.message, sizeof self->error.message, format, arguments);
    va_end(arguments);
}

static void say(struct dpi_panel *self, const char *text)
{
    char *joined;
    self->has_news = true;
    if (asprintf(&joined, "%s%s", self->waiting_text ? self->waiting_text : "", text) < 0) {
        fail(self, DPI_NO_MEMORY);
        return;
    }
    free(self->waiting_text);
    self->waiting_text = joined;
}

static void count_frame(const panelsim_frame *frame, void *user)
{
    struct dpi_panel *self = user;
    (void)frame;
    self->frames++;
    self->barren_ms = 0;
    self->has_news = true;
}

static void tell_finding(const panelsim_check *check, void *user)
{
    char line[sizeof(panelsim_error) + 256];
    snprintf(line, sizeof line, "%s %s: %s\n", check->status == PANELSIM_FAIL ? "FAIL" : "WARN",
             check->id, check->message);
    struct dpi_panel *self = user;
    say(self, line);
    self->waiting_findings++;
}

void *panelsim_dpi_panel_open(const char *port_name, int width, int depth, const char *name,
                              const char *options, const char *overrides, int frames)
{
    struct dpi_panel *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->heard = self->driven = PLANES_UNDRIVEN;
    self->wanted_frames = frames;
    struct dpi_port port;
    if (port_from_parameters(&port, port_name, width, depth, &self->error) < 0)
        return self;
    panelsim_settings *settings = dpi_settings_new(&port, name, options, overrides, &self->error);
    if (frames < 0)
        fail(self, "the number of frames is 0 or more, not %d", frames);
    if (!self->error.message[0]) {
        panelsim_settings_on_frame(settings, count_frame, self);
        panelsim_settings_on_finding(settings, tell_finding, self);
        panelsim_error error;
        self->panel = panelsim_panel_new(settings, &error);
        if (!self->panel)
            fail(self, "%s", error.message);
        else if (port.kind != DPI_SERIAL)
            self->input = port_input_new(&port, self->panel, &self->error);
    }
    panelsim_settings_free(settings);
    return self;
}

void *panelsim_dpi_panel_new(const char *link, const char *name, const char *options, int frames)
{
    return panelsim_dpi_panel_open(link, 0, 0, name, options, "", frames);
}

void panelsim_dpi_panel_free(void *handle)
{
    struct dpi_panel *self = handle;
    if (!self)
        return;
    panelsim_panel_free(self->panel);
    panelsim_report_free(self->report);
    free(self->input);
    free(self->waiting_text);
    free(self->taken_text);
    free(self);
}

const char *panelsim_dpi_panel_error(void *handle)
{
    const struct dpi_panel *self = handle;
    return self ? self->error.message : DPI_NO_MEMORY;
}

static void count_busy_ms(struct dpi_panel *self, int64_t time_ps)
{
    self->next_ms_ps = (time_ps / PS_PER_MS + 1) * PS_PER_MS;
    if (self->frames >= self->wanted_frames || ++self->barren_ms <= PATIENCE_MS)
        return;
    fail(self, "the link ran for %d ms without a whole frame", PATIENCE_MS);
    panelsim_dpi_panel_finish(self, time_ps);
}

static bool is_running(const struct dpi_panel *self)
{
    return self->panel && !self->error.message[0];
}

/* Words must not reach the panel after the slow pins that followed them. */
static void catch_up(struct dpi_panel *self, int64_t time_ps)
{
    panelsim_error error;
    if (self->input && is_running(self) && port_input_catch_up(self->input, time_ps, &error) < 0)
        fail(self, "%s", error.message);
}

static void note_change(struct dpi_panel *self, int64_t time_ps, bool slow)
{
    self->has_news |= slow || self->at_rest;
    self->at_rest = false;
    self->changed_ps = time_ps;
    if (time_ps >= self->next_ms_ps && !slow)
        count_busy_ms(self, time_ps);
}

static int take_news(struct dpi_panel *self)
{
    bool had_news = self->has_news;
    self->has_news = false;
    return had_news || self->error.message[0];
}

int panelsim_dpi_panel_clock(void *handle, long long time_ps, const uint32_t *aval,
                             const uint32_t *bval)
{
    struct dpi_panel *self = handle;
    panelsim_error error;
    if (!is_running(self))
        return take_news(self);
    if (!self->input)
        fail(self, "a serial port has no words");
    else if (port_input_clock(self->input, time_ps, aval, bval, &error) < 0)
        fail(self, "%s", error.message);
    else
        note_change(self, time_ps, false);
    return take_news(self);
}

int panelsim_dpi_panel_step(void *handle, long long time_ps, long long aval, long long bval)
{
    struct dpi_panel *self = handle;
    uint64_t absent = self->input ? (UINT64_C(1) << PANELSIM_PIN_AUX) - 1 : 0;
    const struct planes pins = {(uint64_t)aval & ~absent, (uint64_t)bval | absent};
    panelsim_change change;
    while (is_running(self) && planes_follow(&self->heard, pins, &change)) {
        panelsim_error error;
        catch_up(self, time_ps);
        if (panelsim_panel_set_pin(self->panel, time_ps, change.pin, change.level, &error) < 0)
            fail(self, "%s", error.message);
        note_change(self, time_ps, change.pin >= PANELSIM_PIN_AUX);
    }
    return take_news(self);
}

long long panelsim_dpi_panel_answer(void *handle, long long time_ps, long long *aval,
                                    long long *bval)
{
    struct dpi_panel *self = handle;
    panelsim_change change;
    panelsim_error error;
    int result = -1;
    catch_up(self, time_ps);
    while (self->panel &&
           (result = panelsim_panel_next_change(self->panel, time_ps, &change, &error)) == 1)
        planes_apply(&self->driven, &change);
    if (self->panel && result < 0)
        fail(self, "%s", error.message);
    *aval = (long long)self->driven.aval;
    *bval = (long long)self->driven.bval;
    if (result < 0)
        return -1;

    int64_t poll_ps = (time_ps / POLL_PS + 1) * POLL_PS;
    self->at_rest = time_ps - self->changed_ps > 2 * POLL_PS;
    if (!self->at_rest && poll_ps < change.time_ps)
        return poll_ps;
    return change.time_ps == INT64_MAX ? -1
           : change.time_ps > time_ps  ? change.time_ps
                                       : time_ps + 1;
}

int panelsim_dpi_panel_frames(void *handle)
{
    const struct dpi_panel *self = handle;
    return self->frames;
}

const char *panelsim_dpi_panel_text(void *handle)
{
    struct dpi_panel *self = handle;
    free(self->taken_text);
    self->taken_text = self->waiting_text;
    self->waiting_text = NULL;
    self->waiting_findings = 0;
    return self->taken_text ? self->taken_text : "";
}

const char *panelsim_dpi_panel_named_text(void *handle, const char *name)
{
    struct dpi_panel *self = handle;
    char *text = self->waiting_text;
    bool had_news = self->has_news;
    self->waiting_text = NULL;
    /* The report follows the findings, and is named once. */
    for (char *rest = text; rest && *rest;) {
        const char *start = strsep(&rest, self->waiting_findings-- > 0 ? "\n" : "");
        say(self, name);
        say(self, ": ");
        say(self, start);
        say(self, rest ? "\n" : "");
    }
    free(text);
    self->has_news = had_news;
    return panelsim_dpi_panel_text(self);
}

void panelsim_dpi_panel_finish(void *handle, long long time_ps)
{
    struct dpi_panel *self = handle;
    if (!self->panel)
        return;
    panelsim_error error;
    if (self->input && port_input_finish(self->input, &error) < 0)
        fail(self, "%s", error.message);
    self->report = panelsim_panel_finish(self->panel, time_ps, &error);
    panelsim_panel_free(self->panel);
    self->panel = NULL;

    char *text = self->report ? panelsim_report_format(self->report, PANELSIM_TEXT, &error) : NULL;
    if (!text) {
        fail(self, "%s", error.message);
        return;
    }
    say(self, text);
    free(text);
    if (self->wanted_frames > 0 && self->frames >= self->wanted_frames)
        say(self,
            "The frames that FRAMES asks for have arrived, and nothing after them is judged.\n");
    if (!panelsim_report_passed(self->report))
        fail(self, "the link failed the panel's checks");
    if (self->frames < self->wanted_frames)
        fail(self, "only %d of %d frames arrived", self->frames, self->wanted_frames);
}

const panelsim_report *panelsim_dpi_panel_report(void *handle)
{
    const struct dpi_panel *self = handle;
    return self->report;
}
