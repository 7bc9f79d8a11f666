/* Lets the source run ahead of the panel during steady video, so that the receiver's RTL can work
 * on another thread. How far it runs does not depend on the threads, so neither does any output. */
#pragma once

#include "panel/panel.h"
#include "source/source.h"

struct lookahead {
    struct source *source;
    struct panel *panel; /* NULL if the blocks do not reach it as they are */
    double last_frame;   /* the source does not run ahead past this */

    uint64_t fetched, offered, taken; /* slices */
    struct slice slices[RECEIVER_AHEAD];
};

void lookahead_init(struct lookahead *lookahead, struct source *source, struct panel *panel,
                    double last_frame);

/* The slice lasts until the next call. With `ending`, no further ones are fetched early. */
const struct slice *lookahead_next(struct lookahead *lookahead, bool ending);

static inline bool lookahead_is_empty(const struct lookahead *lookahead)
{
    return lookahead->taken == lookahead->fetched;
}
