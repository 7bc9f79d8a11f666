/* Finds the fewest mistakes that turn the frame that was meant into the one that arrived. */
#pragma once

#include "panel/diagnosis/picture_mistake.h"

enum { MOST_STORIES = 5 };

struct picture_fit {
    struct story stories[MOST_STORIES]; /* each fits every bit, and none is simpler than another */
    size_t count;
    bool thin; /* they rest on little, fit with other figures too, or the search was not finished */
};

int picture_fit_search(const struct scene *scene, struct picture_fit *fit, panelsim_error *error);
