/* A driver's waits from a device tree or C: what a source does, or what a panel asks for. */
#pragma once

#include "jobs/settings/plan.h"
#include "report/results.h"

/* Gives a panel that came from a driver its waits as rules that only warn. */
void driver_delays_to_rules(struct plan *plan);

/* Lengthens the source's intervals to keep those rules. */
void driver_delays_keep_rules(struct plan *plan);

/* Sets the source's intervals from the mode's file, but for those that "delay" has set. */
void driver_delays_follow(struct plan *plan, const struct driver_delays *delays);

/* Holds the intervals that were stated to the panel's rules, by arithmetic. */
void driver_delays_check(const struct plan *plan, struct results *results);
