/* What the source learns while it brings the link up, on its way to the report. */
#pragma once

#include "report/results.h"

enum { MOST_FINDINGS = 8 };

/* Starts as {0}. */
struct findings {
    struct finding {
        enum check_id id;
        panelsim_status status;
        int64_t time_ps;
        char message[240];
    } items[MOST_FINDINGS];
    size_t count;
};

void findings_add(struct findings *findings, enum check_id id, panelsim_status status,
                  int64_t time_ps, const char *pattern, ...) PRINTF_LIKE(5, 6);

/* Leaves `from` empty. What `to` held is dropped. */
void findings_move(struct findings *from, struct findings *to);

void findings_report(const struct findings *findings, struct results *results);

/* For a source that has no report: the first failure as an error, or 0 if there is none. */
int findings_to_error(const struct findings *findings, panelsim_error *error);
