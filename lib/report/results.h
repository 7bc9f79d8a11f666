/* What a job found: checks, figures, frames, events and diagnoses. */
#pragma once

#include "datasheet/datasheet.h"
#include "report/cause_table.h"
#include "report/check_table.h"
#include "report/link_history.h"
#include "report/port.h"

/* Where something happened; -1 for a part that does not apply. */
struct place {
    int64_t frame, line, time_ps;
};

#define NOWHERE ((struct place){-1, -1, -1})

struct check {
    panelsim_check view; /* what the C API hands out */
    const struct check_type *type;
    struct limit limit;
    panelsim_status severity; /* of going past the limit */
    double lowest, highest;   /* of all that was measured or derived */
    bool has_derived;         /* see check_derive() */
    uint64_t findings;        /* how often it warned or failed */
    char id[48], message[480];
    char subject[80]; /* what is measured, where the id does not say */
};

/* What a failed check was like, where its id alone does not tell a diagnosis enough. */
enum symptom {
    SYMPTOM_DE_BOUNCE,
    SYMPTOM_LINK_GONE,
    SYMPTOM_VIDEO_GONE,
    SYMPTOM_NO_BE,
    SYMPTOM_SR_OVERDUE,
    SYMPTOM_VSC_FORMAT,
    SYMPTOM_BAD_ORDER
};

struct diagnosis {
    panelsim_diagnosis view;
    const struct cause_type *type;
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

struct frame_record {
    panelsim_frame view;
    int64_t period_ps; /* to the start of the next; -1 if that did not follow */
};

/* Where a rule of the power sequence had the least margin. */
struct rule_span {
    const struct check *check; /* NULL if it was not measured */
    int64_t from_ps, to_ps;
};

enum {
    RESULTS_MAX_CHECKS = CHECK_COUNT + MAX_RULES,
    RESULTS_MAX_MEASUREMENTS = 64,
    RESULTS_MAX_EVENTS = 8192,
    RESULTS_MAX_DIAGNOSES = 16
};

/* Starts as {0}, with `sheet` set. */
struct results {
    struct datasheet sheet;

    struct port port;
    struct link received; /* port_link(), once there is a panel */

    /* The link in words. */
    char link[96];        /* as eDP video showed it, or else as the settings have it */
    char panel_link[96];  /* as the panel takes it */
    char source_link[96]; /* as the source was asked for it; empty if the source is the user's */

    bool incomplete;
    bool aux_alone;  /* a recording has no main link, so no video could be seen */
    bool worked_out; /* by arithmetic, with no simulation */
    struct notes notes;

    panelsim_basis bases[CHECK_COUNT];

    struct check checks[RESULTS_MAX_CHECKS]; /* in the order in which they were first made */
    size_t check_count;
    struct check *by_id[CHECK_COUNT]; /* NULL for one that has not been made */
    struct measurement measurements[RESULTS_MAX_MEASUREMENTS];
    size_t measurement_count;

    struct diagnosis diagnoses[RESULTS_MAX_DIAGNOSES]; /* the best first */
    size_t diagnosis_count;
    unsigned symptoms; /* a bit for each */
    struct {
        uint32_t count, most_clocks;
    } period_steps; /* from one LVDS line to the next, within a frame */

    struct timed_event events[RESULTS_MAX_EVENTS];
    size_t event_count;
    bool events_lost;
    uint32_t observed; /* a bit for each pair of events that could have been seen */
    struct rule_span rule_spans[MAX_RULES];
    struct link_history history;

    struct frame_record *frames;
    size_t frame_count, frame_capacity;

    /* Told when a check first warns and when it first fails. */
    void (*listener)(const struct check *check, void *user);
    void *listener_user;
};

void results_release(struct results *results);

/* Forgets all that a panel has found: every field from `bases` on. */
void results_restart(struct results *results);

/* Finds the check, or adds it as skipped. */
struct check *results_check(struct results *results, enum check_id id);

/* The same, and gives it a limit and its unit. */
struct check *results_limit(struct results *results, enum check_id id, const struct limit *limit);

/* Adds the check `sequence.SYMBOL` of one of the panel's rules. */
struct check *results_add_rule(struct results *results, const struct rule *rule);

/* NULL if the check has not been made. */
static inline const struct check *results_find(const struct results *results, enum check_id id)
{
    return results->by_id[id];
}

/* Says where the check's figure comes from, whether or not the check has been made yet. */
void results_set_basis(struct results *results, enum check_id id, panelsim_basis basis);

/* Marks a job that simulates nothing, and so all of its figures. */
void results_set_worked_out(struct results *results);

/* The basis of a figure of results_measure(): that of the check whose id begins its key. */
panelsim_basis results_basis_of(const struct results *results, const char *key);

/* Holds a value against the check's limit. Within `tolerance` of a limit it counts as on it. */
void check_measure(struct results *results, struct check *check, double value, double tolerance,
                   struct place place);

/* Judges a figure that a run could only work out, as `how` says. It is shown, with that basis, only
 * if it breaks the limit and no measured one does. */
void check_derive(struct results *results, struct check *check, double value, const char *how,
                  struct place place);

/* Whether the value is past the limit by more than the tolerance. */
bool limit_broken(const struct limit *limit, double value, double tolerance);

/* Distance to the nearer limit, negative past it; NAN without a limit. */
double limit_margin(const struct limit *limit, double value);

/* Raises the check to `status`. The first message of the highest status is kept, but for a pass,
 * where the latest is. */
void results_flag(struct results *results, enum check_id id, panelsim_status status,
                  struct place place, const char *pattern, ...) PRINTF_LIKE(5, 6);

void check_flag(struct results *results, struct check *check, panelsim_status status,
                struct place place, const char *pattern, ...) PRINTF_LIKE(5, 6);

/* Names a cause that the evidence proves. */
void results_diagnose(struct results *results, enum cause_id id, const char *pattern, ...)
    PRINTF_LIKE(3, 4);

/* Names one that is only likely. Its message gets "probably " before it. */
void results_suspect(struct results *results, enum cause_id id, const char *pattern, ...)
    PRINTF_LIKE(3, 4);

enum doubt { DOUBT_PROBABLY, DOUBT_OR_ELSE /* a rival of those before it */ };

/* Makes the diagnoses from index `first` on uncertain, and their messages say so. */
void results_doubt(struct results *results, size_t first, enum doubt doubt);

bool results_failed(const struct results *results, enum check_id id);
bool results_has_failure(const struct results *results);

/* Fails the check `strict` if warnings are all that is wrong. Comes after every other check. */
void results_refuse_warnings(struct results *results);

/* False if there is no check, or every one was skipped. */
bool results_checked_anything(const struct results *results);

/* `key` is a literal. NAN is ignored. */
void results_measure(struct results *results, const char *key, double value);
/* NAN if there is none. */
double results_measured(const struct results *results, const char *key);

void results_event(struct results *results, enum event event, int64_t time_ps,
                   enum event_kind kind);

/* The receiver's words in a clock of the panel's table: two where a pixel port stands for two
 * channels. */
static inline double results_words_per_clock(const struct results *results)
{
    return results->port.kind == PORT_PIXELS ? link_pixels_per_clock(&results->sheet.link) : 1;
}

static inline void results_symptom(struct results *results, enum symptom symptom, bool present)
{
    results->symptoms |= (unsigned)present << symptom;
}

static inline bool results_shows(const struct results *results, enum symptom symptom)
{
    return results->symptoms >> symptom & 1;
}

/* Notes that the signal of this event is watched, so that its absence means something. */
static inline void results_observes(struct results *results, enum event event)
{
    results->observed |= 1u << event / 2;
}

static inline bool results_has_observed(const struct results *results, enum event event)
{
    return results->observed >> event / 2 & 1;
}

int results_add_frame(struct results *results, const panelsim_frame *frame, int64_t period_ps,
                      panelsim_error *error);

const char *status_name(panelsim_status status);
