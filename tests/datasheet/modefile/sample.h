/* A file's text, taken through the settings as a user's would be. */
#pragma once

#include "jobs/settings/plan.h"
#include "support/support.h"

#define WXGA "71000000 Hz, 1280 48 32 80 +, 800 3 6 14 -"
#define DTS_H "hactive = <1280>; hfront-porch = <48>; hsync-len = <32>; hback-porch = <80>;\n"
#define DTS_V "vactive = <800>; vfront-porch = <3>; vsync-len = <6>; vback-porch = <14>;\n"
#define DTS_REST DTS_H DTS_V "hsync-active = <1>;\n"
#define DTS_WXGA "clock-frequency = <71000000>;\n" DTS_REST

static struct plan planned;

/* The clock, then active, front, sync, back and polarity of each axis; or the error. */
static inline const char *plan_text(const char *name, const char *value, const char *options)
{
    panelsim_error error;
    panelsim_settings *settings = panelsim_settings_new(&error);
    assert_non_null(settings);
    assert_int_equal(panelsim_settings_parse(settings, options, &error), 0);
    assert_int_equal(panelsim_settings_set(settings, name, value, &error), 0);
    struct plan *plan = plan_new(settings, PLAN_MODE, &error);
    panelsim_settings_free(settings);
    if (!plan)
        return format("%s", error.message);
    planned = *plan;
    plan_free(plan);
    const char *text = format("%llu Hz", (unsigned long long)planned.mode.pixel_clock_hz);
    const struct axis *axes[] = {&planned.mode.h, &planned.mode.v};
    for (size_t i = 0; i < COUNT_OF(axes); i++)
        text = format("%s, %u %u %u %u %c", text, axes[i]->active, axes[i]->front, axes[i]->sync,
                      axes[i]->back, axes[i]->sync_positive ? '+' : '-');
    return text;
}

static inline const char *mode_of(const char *text)
{
    return plan_text("mode", scratch_text("my mode", text), "");
}

static inline const char *numbered_mode_of(const char *text, int number)
{
    return plan_text("mode", format("%s:%d", scratch_text("my mode", text), number), "");
}

static inline const char *planned_notes(void)
{
    const char *text = "";
    for (size_t i = 0; i < planned.notes.count; i++)
        text = format("%s%s\n", text, planned.notes.text[i]);
    return text;
}

static inline const char *link_text(const struct link *link)
{
    char text[128];
    link_describe(link, text, sizeof text);
    return format("%s", text);
}
