/* Tries a mend: plays the excerpt, mended, to a fresh panel with no table, up to its first frame.
 */
#pragma once

#include "panel/diagnosis/evidence.h"

struct trial {
    struct link link;
    size_t length; /* words of a row */

    /* Fills in `count` mended words of one row, from word `first` on. */
    void (*mend)(const void *user, unsigned row, size_t first, size_t count, uint64_t *words);
    const void *user;
};

enum trial_result { TRIAL_NO_VIDEO, TRIAL_FAILED, TRIAL_SOUND };

/* With `show`, a sound frame becomes the mended picture. Gives a trial_result, or -1. */
int trial_run(const struct evidence *evidence, const struct trial *trial, bool show,
              panelsim_error *error);

/* For a mend that would bring in what never reached the panel: shows the picture that was meant. */
int trial_show_intended(const struct evidence *evidence, uint32_t frame, panelsim_error *error);
