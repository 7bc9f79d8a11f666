/* Finds a parallel pixel port by the names of its signals. */
#pragma once

#include "jobs/decode/candidates.h"

/* In the form of --pins. */
struct port_choices {
    struct buffer pins[CANDIDATES_KEPT];
    size_t count;
};

/* `choices` starts as {0}, and gets the best ports, if there are several that are equally good. */
int pixel_search(const struct catalogue *catalogue, const struct named_bit *named_bits,
                 size_t count, struct port_choices *choices, panelsim_error *error);
void port_choices_free(struct port_choices *choices);
