/* A report as it is gathered. */
#pragma once

#include "datasheet/datasheet.h"
#include "report/gallery.h"
#include "report/link_history.h"
#include "report/sweep.h"
#include "video/modeline_figures.h"

/* Where something happened; -1 for a part that does not apply. */
struct place {
    int64_t frame, line, time_ps;
};

#define NOWHERE ((struct place){-1, -1, -1})

struct check {
    panelsim_check view;
    struct limit limit;
    panelsim_status severity; /* of going past the limit */
    double lowest, highest;   /* of all that was measured */
    uint64_t findings;        /* how often it warned or failed */
    char id[48], message[480];
    char subject[80]; /* what is measured, where the id does not say */
};

/* What a failed check was like, where its id alone does not tell a diagnosis enough. */
enum symptom {
    SYMPTOM_DE_BOUNCE,
    SYMPTOM_NO_BE,
    SYMPTOM_SR_OVERDUE,
    SYMPTOM_MSA_SIZE,
    SYMPTOM_MSA_RATE
};

struct diagnosis {
    panelsim_diagnosis view;
    char message[640];
};

struct measurement {
    const char *key;
    double value;
};

enum event_kind {
    EVENT_TIMED,
    EVENT_STEPPED, /* a supply crossed both its levels at once, so its ramp is not known */
    EVENT_FOUND    /* the pin's first level: it may have been so for any time */
};

struct timed_event {
    int64_t time_ps;
    enum event event;
    enum event_kind kind;
};

/* Where a rule of the power sequence had the least margin. */
struct rule_span {
    const struct check *check; /* NULL if it was not measured */
    int64_t from_ps, to_ps;
};

/* The nearest mode that passes. */
struct proposal {
    bool sought, found;
    struct mode mode;
    char link[96];
    char options[224]; /* in place of all that chose the mode and the link */
};

enum {
    REPORT_MAX_CHECKS = 128,
    REPORT_MAX_MEASUREMENTS = 48,
    REPORT_MAX_EVENTS = 8192,
    REPORT_MAX_DIAGNOSES = 16
};

struct panelsim_report {
    struct datasheet sheet;
    char link[96];
    bool incomplete;
    bool worked_out; /* by arithmetic, with no simulation */
    struct proposal proposal;
    struct sweep *sweep; /* NULL for any other job */
    struct notes notes;

    struct check checks[REPORT_MAX_CHECKS];
    size_t check_count;
    struct measurement measurements[REPORT_MAX_MEASUREMENTS];
    size_t measurement_count;

    struct diagnosis diagnoses[REPORT_MAX_DIAGNOSES]; /* the best first */
    size_t diagnosis_count;
    unsigned symptoms; /* a bit for each */

    struct timed_event events[REPORT_MAX_EVENTS];
    size_t event_count;
    bool events_lost;
    uint32_t observed; /* a bit for each pair of events that could have been seen */
    struct rule_span rule_spans[MAX_RULES];
    struct link_history history;
    struct gallery gallery;

    panelsim_frame *frames;
    size_t frame_count, frame_capacity;
    const char *frame_ending; /* ".png", or NULL if frames are not saved */
    const char *mended_file;  /* NULL if none was saved */
    char *folder;             /* where the outputs are, or NULL */

    /* Told when a check first warns and when it first fails. */
    void (*listener)(const struct check *check, void *user);
    void *listener_user;
};

panelsim_report *report_new(const struct datasheet *sheet, panelsim_error *error);

/* Finds the check, or adds it as skipped. */
struct check *report_check(panelsim_report *report, const char *id);

/* The same, and gives it a limit. `unit` is a literal. */
struct check *report_limit(panelsim_report *report, const char *id, const struct limit *limit,
                           const char *unit);

/* Holds a value against the check's limit. Within `tolerance` of a limit it counts as on it. */
void check_measure(panelsim_report *report, struct check *check, double value, double tolerance,
                   struct place place);

/* Whether the value is past the limit by more than the tolerance. */
bool limit_broken(const struct limit *limit, double value, double tolerance);

/* Distance to the nearer limit, negative past it; NAN without a limit. */
double limit_margin(const struct limit *limit, double value);

/* Raises the check to `status`. The first message of the highest status is kept, but for a pass,
 * where the latest is. */
void report_flag(panelsim_report *report, const char *id, panelsim_status status,
                 struct place place, const char *pattern, ...) PRINTF_LIKE(5, 6);

/* `id` is a literal. */
void report_diagnose(panelsim_report *report, const char *id, const char *pattern, ...)
    PRINTF_LIKE(3, 4);

bool report_failed(const panelsim_report *report, const char *id);
bool report_has_failure(const panelsim_report *report);

/* `key` is a literal. NAN is ignored. */
void report_measure(panelsim_report *report, const char *key, double value);

void report_event(panelsim_report *report, enum event event, int64_t time_ps, enum event_kind kind);

static inline void report_symptom(panelsim_report *report, enum symptom symptom, bool present)
{
    report->symptoms |= (unsigned)present << symptom;
}

static inline void report_observes(panelsim_report *report, enum event event)
{
    report->observed |= 1u << event / 2;
}

static inline bool report_has_observed(const panelsim_report *report, enum event event)
{
    return report->observed >> event / 2 & 1;
}

int report_add_frame(panelsim_report *report, const panelsim_frame *frame, panelsim_error *error);

/* Puts the picture as it would be once mended, in 8-bit R, G, B, on the report's page. Call it
 * after the last frame. It keeps a small copy, and only if there is an output folder. */
int report_show_mended(panelsim_report *report, const uint8_t *rgb, uint32_t width, uint32_t height,
                       panelsim_error *error);

struct frame_name {
    char text[32];
};

struct frame_name frame_name(uint32_t index, const char *ending);
const char *status_name(panelsim_status status);
const char *report_verdict(const panelsim_report *report);
