/* For tests of what writers leave on disk. */
#pragma once

#include "support/support.h"

const char *new_folder(const char *name);

/* The names in a folder, hidden ones too, sorted, each followed by a space. */
const char *listing(const char *folder);

/* A scratch symbolic link. */
const char *link_to(const char *name, const char *target);

/* Makes writes past this size fail, as on a full disk. 0 lifts the limit. */
void limit_file_size(size_t size);

/* The content of a gzip file, with a NUL after it. The caller frees it. */
char *read_gzip(const char *path, size_t *size);
