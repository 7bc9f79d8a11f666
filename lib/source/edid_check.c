#include "source/edid_check.h"

#include <string.h>

size_t edid_copy_wanted(const struct edid_copy *copy, const struct expected_edid *expected)
{
    if (copy->size < EDID_BLOCK_SIZE)
        return EDID_BLOCK_SIZE;
    return MIN(edid_declared_size(copy->bytes), MAX(expected->size, EDID_BLOCK_SIZE));
}

bool edid_copy_check(const struct edid_copy *copy, const struct expected_edid *expected,
                     const char *bus, struct findings *findings, int64_t time_ps)
{
    size_t wanted = edid_copy_wanted(copy, expected);
    bool same = memcmp(copy->bytes, expected->bytes, copy->size) == 0;
    if (same && copy->size >= wanted) {
        findings_add(findings, CHECK_EDID, PANELSIM_PASS, time_ps,
                     "%zu bytes read over %s are the panel file's", copy->size, bus);
        return true;
    }
    panelsim_status status = expected->gives_mode ? PANELSIM_FAIL : PANELSIM_WARN;
    if (copy->size == 0)
        findings_add(findings, CHECK_EDID, status, time_ps, "nothing answers at address 50 on %s",
                     bus);
    else if (same)
        findings_add(findings, CHECK_EDID, status, time_ps,
                     "only %zu of %zu bytes could be read over %s", copy->size, wanted, bus);
    else
        findings_add(findings, CHECK_EDID, status, time_ps,
                     "the bytes read over %s are not the panel file's", bus);
    return !expected->gives_mode;
}
