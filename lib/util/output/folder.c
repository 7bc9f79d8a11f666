#include "util/output/outfile.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* 0 or an errno value. */
static int make_one(const char *path)
{
    if (!mkdir(path, 0777))
        return 0;
    int failure = errno;
    struct stat status;
    if (stat(path, &status))
        return failure;
    return S_ISDIR(status.st_mode) ? 0 : ENOTDIR;
}

int folder_make(const char *path, panelsim_error *error)
{
    char *part = strdup(path);
    if (!part)
        return error_memory(error);
    int failure = 0;
    for (size_t end = 0; part[end] && !failure; end++) {
        if (end == 0 || part[end] != '/')
            continue;
        part[end] = '\0';
        failure = make_one(part);
        part[end] = '/';
    }
    free(part);
    if (!failure)
        failure = make_one(path);
    if (failure)
        return error_set(error, "%s: cannot make the folder: %s", path, strerror(failure));
    if (faccessat(AT_FDCWD, path, W_OK | X_OK, AT_EACCESS))
        return error_set(error, "%s: cannot write in the folder: %s", path, strerror(errno));
    return 0;
}
