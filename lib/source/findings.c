#include "source/findings.h"

#include <stdarg.h>
#include <stdio.h>

void findings_add(struct findings *findings, enum check_id id, panelsim_status status,
                  int64_t time_ps, const char *pattern, ...)
{
    /* They are collected after every step, and a failure ends the steps, so it may overwrite. */
    findings->count = MIN(findings->count + 1, MOST_FINDINGS);
    struct finding *finding = &findings->items[findings->count - 1];
    *finding = (struct finding){.id = id, .status = status, .time_ps = time_ps};
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(finding->message, sizeof finding->message, pattern, arguments);
    va_end(arguments);
}
