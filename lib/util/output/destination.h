/* Where an output's bytes go: a draft that later takes the target's place, or a pipe or device.
 * Every function gives 0 or an errno value. */
#pragma once

#include <limits.h>

#include "util/base.h"

struct destination {
    int fd;
    bool in_place;
    char target[PATH_MAX]; /* with symbolic links followed */
    char draft[PATH_MAX];  /* empty while the draft has no name */
};

int destination_open(struct destination *destination, const char *path);

/* A file that has no name and never gets one, in the folder for temporary files. */
int destination_open_scratch(struct destination *destination);

/* A negative offset continues after the last write. */
int destination_write(const struct destination *destination, int64_t offset, const void *bytes,
                      size_t size);
int destination_publish(struct destination *destination);

/* Removes whatever has not been published. It follows every open, even a failed one. */
void destination_close(struct destination *destination);
