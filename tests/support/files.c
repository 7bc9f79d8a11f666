#include "support/files.h"

#include <dirent.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "util/buffer.h"

const char *new_folder(const char *name)
{
    const char *path = scratch_path(name);
    assert_int_equal(mkdir(path, 0777), 0);
    return path;
}

const char *listing(const char *folder)
{
    struct dirent **entries;
    const char *names = "";
    int count = scandir(folder, &entries, NULL, alphasort);
    assert_true(count >= 0);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            names = format("%s%s ", names, name);
        free(entries[i]);
    }
    free(entries);
    return names;
}

const char *link_to(const char *name, const char *target)
{
    const char *path = scratch_path(name);
    assert_int_equal(symlink(target, path), 0);
    return path;
}

void limit_file_size(size_t size)
{
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = size ? size : limit.rlim_max;
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &limit), 0);
}

char *read_gzip(const char *path, size_t *size)
{
    gzFile file = gzopen(path, "rb");
    assert_non_null(file);
    assert_false(gzdirect(file));
    struct buffer content = {0};
    char part[4096];
    for (int length; (length = gzread(file, part, sizeof part)) > 0;)
        buffer_add(&content, part, (size_t)length);
    assert_int_equal(gzclose(file), Z_OK);
    *size = content.length;
    return buffer_take(&content, NULL);
}
