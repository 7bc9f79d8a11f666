/* A job's results, with what else its text, JSON, JUnit and HTML forms show. */
#pragma once

#include "report/gallery.h"
#include "report/results.h"
#include "report/sweep.h"
#include "video/modeline_figures.h"

/* The nearest mode that passes. */
struct proposal {
    bool sought, found;
    struct mode mode;
    char link[96];
    char options[224]; /* in place of all that chose the mode and the link */
};

/* What the job saved, for the forms to refer to. */
struct report_files {
    char *folder;             /* NULL if there is none */
    const char *frame_ending; /* ".png", or NULL if frames are not saved */
    const char *mended;       /* the name of the mended picture, or NULL */
};

struct panelsim_report {
    struct results results;
    struct gallery gallery;
    struct proposal proposal;
    struct sweep *sweep; /* NULL for any other job */
    struct report_files files;
};

panelsim_report *report_new(const struct datasheet *sheet, panelsim_error *error);

struct frame_name {
    char text[32];
};

struct frame_name frame_name(uint32_t index, const char *ending);

/* "pass", "fail" or "incomplete" */
const char *report_verdict(const panelsim_report *report);

/* A figure of the timing table, in whole pixels or lines or in the whole pixel rate's MHz. If no
 * frame arrived, it is what the figure's check saw. NAN if it is not known. */
double report_figure(const panelsim_report *report, enum figure figure);
