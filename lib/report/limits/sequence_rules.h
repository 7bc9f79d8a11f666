/* Holds the events of a run against the panel's power sequence. */
#pragma once

#include "report/results.h"

/* Sorts the report's events by time. It adds checks only if some pin of the sequence was seen. */
void sequence_rules_check(struct results *results, int64_t end_ps);
