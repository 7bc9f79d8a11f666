/* The EDID as it is read over a bus. */
#pragma once

#include "datasheet/edid/edid.h"
#include "source/config.h"
#include "source/findings.h"

/* Starts as {0}. */
struct edid_copy {
    uint8_t bytes[EDID_MAX_SIZE];
    size_t size;
};

/* The base block first, and then as many as it says that there are, or as the panel file holds. */
size_t edid_copy_wanted(const struct edid_copy *copy, const struct expected_edid *expected);

/* Adds a finding. False if the mode is to come from the EDID, and the copy is short or differs. */
bool edid_copy_check(const struct edid_copy *copy, const struct expected_edid *expected,
                     const char *bus, struct findings *findings, int64_t time_ps);
