#include "source/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void findings_add(struct findings *findings, enum check_id id, panelsim_status status,
                  int64_t time_ps, const char *pattern, ...)
{
    /* When it is full the last is overwritten. A failure is never lost so, since none follows it.
     */
    findings->count = MIN(findings->count + 1, MOST_FINDINGS);
    struct finding *finding = &findings->items[findings->count - 1];
    *finding = (struct finding){.id = id, .status = status, .time_ps = time_ps};
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(finding->message, sizeof finding->message, pattern, arguments);
    va_end(arguments);
}

void findings_move(struct findings *from, struct findings *to)
{
    memcpy(to->items, from->items, from->count * sizeof *from->items);
    to->count = from->count;
    from->count = 0;
}

void findings_report(const struct findings *findings, struct results *results)
{
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        results_flag(results, finding->id, finding->status,
                     (struct place){-1, -1, finding->time_ps}, "%s", finding->message);
    }
}

int findings_to_error(const struct findings *findings, panelsim_error *error)
{
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].status == PANELSIM_FAIL)
            return error_set(error, "%s: %s", check_types[findings->items[i].id].id,
                             findings->items[i].message);
    return 0;
}
