#include "util/output/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 100, FD_PATH_SIZE = 32 };

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* The path of `name` as seen from the folder that holds `path`. */
static int path_beside(char result[PATH_MAX], const char *path, const char *name)
{
    int folder = name[0] == '/' ? 0 : (int)(last_part(path) - path);
    if (snprintf(result, PATH_MAX, "%.*s%s", folder, path, name) < PATH_MAX)
        return 0;
    result[0] = '\0';
    return ENAMETOOLONG;
}

static bool is_in_proc(const char *path)
{
    char folder[PATH_MAX];
    struct statfs system;
    return !path_beside(folder, path, ".") && !statfs(folder, &system) &&
           system.f_type == PROC_SUPER_MAGIC;
}

/* Unlike realpath(), this follows a dangling link, and stops at one that stands for a descriptor,
 * as /dev/stdout does: the file behind that must not be replaced. */
static int follow_links(char path[PATH_MAX], bool *is_descriptor)
{
    for (int links = 0; links < MAX_LINKS; links++) {
        char text[PATH_MAX], next[PATH_MAX];
        ssize_t length = readlink(path, text, sizeof text - 1);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT ? 0 : errno;
        *is_descriptor = is_in_proc(path);
        if (*is_descriptor)
            return 0;
        text[length] = '\0';
        if (path_beside(next, path, text))
            return ENAMETOOLONG;
        memcpy(path, next, strlen(next) + 1);
    }
    return ELOOP;
}

/* Sharing a descriptor of this process shares its position, and works for sockets too. */
static int open_descriptor(const char *link)
{
    int own = (int)strtol(last_part(link), NULL, 10);
    struct stat named, held;
    if (!stat(link, &named) && !fstat(own, &held) && named.st_dev == held.st_dev &&
        named.st_ino == held.st_ino)
        return fcntl(own, F_DUPFD_CLOEXEC, 0);
    return open(link, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
}

static const char *descriptor_path(char path[FD_PATH_SIZE], int fd)
{
    snprintf(path, FD_PATH_SIZE, "/proc/self/fd/%d", fd);
    return path;
}

/* Gives the open draft a name that nothing else has, or creates one under such a name. */
static int name_draft(struct destination *destination)
{
    int failure = EEXIST;
    for (int attempt = 0; failure == EEXIST && attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char name[64], self[FD_PATH_SIZE];
        snprintf(name, sizeof name, ".panelsim-%ld-%d.tmp", (long)getpid(), attempt);
        if (path_beside(destination->draft, destination->target, name))
            return ENAMETOOLONG;
        int result;
        if (destination->fd >= 0)
            result = linkat(AT_FDCWD, descriptor_path(self, destination->fd), AT_FDCWD,
                            destination->draft, AT_SYMLINK_FOLLOW);
        else
            result = destination->fd =
                open(destination->draft, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (result >= 0)
            return 0;
        failure = errno;
    }
    destination->draft[0] = '\0';
    return failure;
}

/* A draft without a name leaves nothing behind even when the process is killed. */
static int open_draft(struct destination *destination)
{
    char folder[PATH_MAX], self[FD_PATH_SIZE];
    if (path_beside(folder, destination->target, "."))
        return ENAMETOOLONG;
    destination->fd = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (destination->fd >= 0 && !access(descriptor_path(self, destination->fd), F_OK))
        return 0;
    destination_close(destination);
    return name_draft(destination);
}

int destination_open(struct destination *destination, const char *path)
{
    *destination = (struct destination){.fd = -1};
    if (!path[0])
        return ENOENT;
    bool is_descriptor = false;
    int failure = path_beside(destination->target, "", path);
    if (!failure)
        failure = follow_links(destination->target, &is_descriptor);
    if (failure)
        return failure;

    struct stat status;
    if (is_descriptor)
        destination->fd = open_descriptor(destination->target);
    else if (!stat(path, &status) && !S_ISREG(status.st_mode))
        destination->fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    else
        return open_draft(destination);
    destination->in_place = true;
    return destination->fd < 0 ? errno : 0;
}

int destination_open_scratch(struct destination *destination)
{
    *destination = (struct destination){.fd = -1};
    const char *folder = getenv("TMPDIR");
    char name[PATH_MAX];
    if (snprintf(name, sizeof name, "%s/panelsim-XXXXXX",
                 folder && folder[0] ? folder : P_tmpdir) >= PATH_MAX)
        return ENAMETOOLONG;
    destination->fd = mkostemp(name, O_CLOEXEC);
    return destination->fd < 0 || unlink(name) ? errno : 0;
}

static int write_all(int fd, int64_t offset, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t written = offset < 0 ? write(fd, bytes + done, size - done)
                                     : pwrite(fd, bytes + done, size - done, offset + (off_t)done);
        if (written > 0)
            done += (size_t)written;
        else if (written == 0)
            return ENOSPC;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

int destination_write(const struct destination *destination, int64_t offset, const void *bytes,
                      size_t size)
{
    if (!destination->in_place)
        return write_all(destination->fd, offset, bytes, size);

    /* A closed pipe must not kill the program that links us. SIGPIPE is blocked for the write, and
     * consumed afterwards unless one was already pending. */
    sigset_t sigpipe, mask, pending;
    sigemptyset(&sigpipe);
    sigaddset(&sigpipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &sigpipe, &mask);
    sigpending(&pending);
    int failure = write_all(destination->fd, offset, bytes, size);
    if (failure == EPIPE && !sigismember(&pending, SIGPIPE))
        sigtimedwait(&sigpipe, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return failure;
}

int destination_publish(struct destination *destination)
{
    int failure = destination->in_place || destination->draft[0] ? 0 : name_draft(destination);
    if (close(destination->fd) && !failure)
        failure = errno;
    destination->fd = -1;
    if (failure || destination->in_place)
        return failure;
    if (rename(destination->draft, destination->target))
        return errno;
    destination->draft[0] = '\0';
    return 0;
}

void destination_close(struct destination *destination)
{
    if (destination->fd >= 0)
        close(destination->fd);
    if (destination->draft[0])
        unlink(destination->draft);
    destination->fd = -1;
    destination->draft[0] = '\0';
}
