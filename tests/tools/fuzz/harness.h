/* What the fuzz targets share. A broken promise aborts, under libFuzzer and in the tests alike. */
#pragma once

#include "util/base.h"

enum ending { ENDS_IN_PASS, ENDS_IN_FAILURE, ENDS_IN_REFUSAL };

/* One input's way through a target. Starts as {0} but for `folder`. */
struct attempt {
    const char *folder; /* the only place where a target may write */
    enum ending ending; /* of its last job */
    panelsim_error error;
    char failures[512]; /* the ids of the failed checks, each followed by a space */
    unsigned progress_calls;
};

#define REQUIRE(condition) ((condition) ? (void)0 : broken_promise(#condition, __FILE__, __LINE__))
_Noreturn void broken_promise(const char *condition, const char *file, int line);

struct path {
    char text[4096];
};

struct path attempt_path(const struct attempt *attempt, const char *name);
struct path attempt_save(const struct attempt *attempt, const char *name, const void *bytes,
                         size_t size);

/* Settings for one thread, which stop a job that is merely long. */
panelsim_settings *attempt_settings(struct attempt *attempt, const char *text);
void set_option(panelsim_settings *settings, const char *name, const char *value);

/* Gives the settings a panel of 16x6 pixels with power rules and an EDID. */
enum { TINY_PANELS = 6, FIRST_TINY_EDP = 3 };
void set_tiny_panel(struct attempt *attempt, panelsim_settings *settings, unsigned index);

/* These record how a job ended, and free its result. NULL is a refusal. */
void attempt_refused(struct attempt *attempt);
void attempt_report(struct attempt *attempt, panelsim_report *report);
void attempt_export(struct attempt *attempt, const panelsim_settings *settings, const char *edid,
                    panelsim_form form);
