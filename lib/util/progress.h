/* How a long piece of work tells its caller how far it is, and learns that it should stop. */
#pragma once

#include "util/base.h"

struct progress {
    panelsim_progress_fn *callback; /* may be NULL */
    void *user;
};

/* False once the caller asks for a stop. */
static inline bool progress_report(const struct progress *progress, double fraction)
{
    return !progress->callback || progress->callback(fraction, progress->user);
}
