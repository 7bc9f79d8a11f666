/* Holds the events of a run against the panel's power sequence. */
#pragma once

#include "report/report.h"

/* Sorts the report's events by time. It adds checks only if some pin of the sequence was seen. */
void sequence_rules_check(panelsim_report *report, int64_t end_ps);
