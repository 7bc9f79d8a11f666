/* Reading a report's diagnoses. */
#pragma once

#include "support/jobs.h"

/* The ids, best first, with spaces between. */
const char *causes_of(const panelsim_report *report);
const char *cause_message(const panelsim_report *report, size_t index);

/* Runs the settings, and fails unless the run does and has just these diagnoses. */
const panelsim_report *expect_causes(const char *ids, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Of an image file's pixels, as a frame's is worked out. */
uint32_t crc_of_image(const char *path);
