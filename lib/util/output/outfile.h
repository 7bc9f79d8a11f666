/* Output files that appear whole or not at all. A pipe or a device is written in place. */
#pragma once

#include "util/base.h"

struct outfile;

/* A name that ends in ".gz" is compressed. */
struct outfile *outfile_open(const char *path, panelsim_error *error);

/* Buffered. The first failure is kept, and later writes are dropped. */
void outfile_write(struct outfile *file, const void *bytes, size_t size);

/* For formats that go back to patch what they wrote: these files take outfile_write_at() in place
 * of outfile_write(), and are never compressed. A pipe or a device gets its bytes on commit. */
struct outfile *outfile_open_seekable(const char *path, panelsim_error *error);
void outfile_write_at(struct outfile *file, int64_t offset, const void *bytes, size_t size);

/* -1 with the error set once a write has failed. */
int outfile_status(const struct outfile *file, panelsim_error *error);

/* Both free `file`. Discarding NULL does nothing. */
int outfile_commit(struct outfile *file, panelsim_error *error);
void outfile_discard(struct outfile *file);

/* Open, write and commit. */
int outfile_save(const char *path, const void *bytes, size_t size, panelsim_error *error);

/* Makes a folder with its parents, and checks that it can be written. */
int folder_make(const char *path, panelsim_error *error);

/* Whether `path` has this ending, in any letter case. `ending` is in lower case. */
bool path_ends_with(const char *path, const char *ending);
