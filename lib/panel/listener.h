/* How a panel hands out what it finds as it goes. Any of the functions may be NULL. */
#pragma once

#include "util/progress.h"

struct panel_listener {
    int (*frame)(void *user, const panelsim_frame *frame, panelsim_error *error);
    /* When a check first warns, and when it first fails. */
    void (*finding)(void *user, const panelsim_check *check);
    /* The picture with the diagnosed cause undone, in 8-bit R, G, B. */
    int (*mended)(void *user, const uint8_t *rgb, uint32_t width, uint32_t height,
                  panelsim_error *error);
    void *user;
    struct progress progress; /* asked during a diagnosis */
};
