/* Splits text at separators, without changing it. */
#pragma once

#include "util/base.h"

/* Copies the part of `*text` before the next separator, and moves past it; NULL after the last
 * part. False at the end. */
bool next_part(const char **text, const char *separators, char *part, size_t size);
