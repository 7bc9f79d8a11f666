/* Taking a report's page apart. */
#pragma once

#include "support/bench.h"
#include "video/picture/image.h"

/* The ids of the sections, with spaces between. */
const char *sections_of(const char *page);
size_t count_of(const char *text, const char *part);

/* The PNG that comes `index`th on the page, from 0. The caller frees the pixels. */
struct image image_of(const char *page, size_t index);
