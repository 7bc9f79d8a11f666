/* The target for options and faults, which also runs what they ask for. */
#include <stdlib.h>
#include <string.h>

#include "jobs/settings/plan.h"
#include "tools/fuzz/targets.h"

enum { MOST_PIXELS = 1 << 14 };

/* An input must not choose the files that are read or written. */
static void forget_paths(panelsim_settings *settings)
{
    char **paths[] = {&settings->panel,      &settings->image,      &settings->expect,
                      &settings->out,        &settings->out_parent, &settings->junit,
                      &settings->trace_file, &settings->symbols};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        free(*paths[i]);
        *paths[i] = NULL;
    }
    if (settings->mode && (strchr(settings->mode, '/') || settings->mode[0] == '-'))
        set_option(settings, "mode", "typ");
}

/* A refusal is quick too. */
static bool is_quick(const panelsim_settings *settings)
{
    struct plan *plan = plan_new(settings, PLAN_MODE, NULL);
    bool quick = !plan || axis_total(&plan->mode.h) <= MOST_PIXELS / axis_total(&plan->mode.v);
    plan_free(plan);
    return quick;
}

void fuzz_settings(struct attempt *attempt, const uint8_t *bytes, size_t size)
{
    if (size == 0)
        return;
    panelsim_settings *settings = attempt_settings(attempt, "frames=2");
    char *text = strndup((const char *)bytes + 1, size - 1);
    REQUIRE(text);
    if (panelsim_settings_parse(settings, text, &attempt->error) < 0) {
        attempt_refused(attempt);
    } else {
        forget_paths(settings);
        set_option(settings, "threads", "1");
        set_tiny_panel(attempt, settings, bytes[0]);
        attempt_report(attempt, panelsim_check_mode(settings, &attempt->error));
        if (is_quick(settings))
            attempt_report(attempt, panelsim_run(settings, &attempt->error));
    }
    free(text);
    panelsim_settings_free(settings);
}
