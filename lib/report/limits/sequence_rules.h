/* Holds the events of a run against the panel's power sequence. */
#pragma once

#include "report/results.h"

/* The check of one rule, with its subject and severity. */
struct check *sequence_rules_add(struct results *results, const struct rule *rule);

/* Sorts the report's events by time. It adds checks only if some pin of the sequence was seen. */
void sequence_rules_check(struct results *results, int64_t end_ps);
