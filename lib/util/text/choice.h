/* Words out of a fixed list, in any letter case, with '-' and '_' alike. */
#pragma once

#include "util/base.h"

/* The index of `word`, or -1. */
int choice_find(const char *word, const char *const *names, size_t count);

/* The name that `word` is most likely a slip for, or NULL when none is close. */
const char *choice_nearest(const char *word, const char *const *names, size_t count);

/* The index of `word`, or -1 with "unknown WHAT 'word'", the nearest name and the list. */
int choice_parse(const char *what, const char *word, const char *const *names, size_t count,
                 panelsim_error *error);
