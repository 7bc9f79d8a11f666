#include "util/output/outfile.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/files.h"

static panelsim_error error;
static uint8_t large[300000];

static void fill_large(void)
{
    uint32_t value = 1;
    for (size_t i = 0; i < sizeof large; i++)
        large[i] = (uint8_t)((value = value * 1664525 + 1013904223) >> 24);
}

static struct outfile *open_with(const char *path, const char *text)
{
    struct outfile *file = outfile_open(path, &error);
    assert_non_null(file);
    outfile_write(file, text, strlen(text));
    return file;
}

TEST(old_content_stays_until_commit)
{
    const char *folder = new_folder("commit"), *path = scratch_text("commit/a", "old");
    struct outfile *file = open_with(path, "new");
    outfile_write(file, large, sizeof large);
    assert_string_equal(read_whole(path, NULL), "old");
    assert_int_equal(outfile_commit(file, &error), 0);
    assert_memory_equal(read_whole(path, NULL), "new", 3);
    assert_string_equal(listing(folder), "a ");
}

TEST(discard_leaves_nothing)
{
    const char *folder = new_folder("discard");
    outfile_discard(open_with(format("%s/a", folder), "text"));
    outfile_discard(NULL);
    assert_string_equal(listing(folder), "");
}

static const char *save_in_parts(const char *name, size_t first, size_t second)
{
    const char *path = scratch_path(name);
    struct outfile *file = open_with(path, "");
    outfile_write(file, large, first);
    outfile_write(file, large + first, second);
    outfile_write(file, large + first + second, sizeof large - first - second);
    assert_int_equal(outfile_commit(file, &error), 0);
    return path;
}

TEST(small_and_large_writes_keep_their_order)
{
    size_t size;
    fill_large();
    const char *bytes = read_whole(save_in_parts("parts", 5, 250000), &size);
    assert_int_equal(size, sizeof large);
    assert_memory_equal(bytes, large, size);
}

TEST(gzip_depends_on_the_content_alone)
{
    size_t size, other_size;
    fill_large();
    const char *path = save_in_parts("one.gz", 5, 250000), *bytes = read_whole(path, &size);
    const char *other = read_whole(save_in_parts("two.GZ", 60000, 60000), &other_size);
    assert_memory_equal(bytes, "\x1f\x8b\x08\0\0\0\0\0", 8);
    assert_int_equal(size, other_size);
    assert_memory_equal(bytes, other, size);
    char *content = read_gzip(path, &size);
    assert_int_equal(size, sizeof large);
    assert_memory_equal(content, large, size);
    free(content);
}

TEST(permissions_follow_the_umask)
{
    mode_t before = umask(027);
    assert_int_equal(outfile_save(scratch_path("mode"), "x", 1, &error), 0);
    umask(before);
    struct stat status;
    assert_int_equal(stat(scratch_path("mode"), &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
}

TEST(a_link_stays_and_its_target_is_replaced)
{
    const char *folder = new_folder("links");
    link_to("links/near", "target");
    const char *far = link_to("far", "links/near");
    assert_int_equal(outfile_save(far, "dangling", 8, &error), 0);
    assert_int_equal(outfile_save(far, "again", 5, &error), 0);
    assert_string_equal(read_whole(scratch_path("links/target"), NULL), "again");
    assert_string_equal(listing(folder), "near target ");
}

static void assert_refused(const char *path, const char *cause)
{
    assert_int_equal(outfile_save(path, "x", 1, &error), -1);
    assert_string_equal(error.message, format("%s: cannot write: %s", path, cause));
}

TEST(errors_name_the_path_and_the_cause)
{
    assert_refused(scratch_path("missing/a"), "No such file or directory");
    assert_refused("", "No such file or directory");
    assert_refused(new_folder("folder"), "Is a directory");
    assert_refused(link_to("loop", "loop"), "Too many levels of symbolic links");
    assert_refused("/dev/full", "No space left on device");
}

TEST(a_failed_write_is_kept_and_spares_the_old_file)
{
    const char *folder = new_folder("full"), *path = scratch_text("full/a", "old");
    struct outfile *file = open_with(path, "");
    limit_file_size(1000);
    outfile_write(file, large, sizeof large);
    limit_file_size(0);
    assert_int_equal(outfile_status(file, NULL), -1);
    outfile_write(file, large, sizeof large);
    assert_int_equal(outfile_commit(file, &error), -1);
    assert_contains(error.message, "full/a: cannot write: File too large");
    assert_string_equal(read_whole(path, NULL), "old");
    assert_string_equal(listing(folder), "a ");
}

TEST(a_failed_rename_leaves_no_draft)
{
    const char *folder = new_folder("taken");
    struct outfile *file = open_with(scratch_path("taken/a"), "text");
    new_folder("taken/a");
    assert_int_equal(outfile_commit(file, &error), -1);
    assert_string_equal(listing(folder), "a ");
}

static int open_fifo(const char *path)
{
    assert_int_equal(mkfifo(path, 0600), 0);
    return open(path, O_RDONLY | O_NONBLOCK);
}

TEST(a_fifo_is_written_in_place_even_out_of_order)
{
    const char *path = scratch_path("fifo");
    int reader = open_fifo(path);
    assert_int_equal(outfile_save(path, "one ", 4, &error), 0);
    struct outfile *file = outfile_open_seekable(path, &error);
    assert_non_null(file);
    outfile_write_at(file, 0, "??o", 3);
    outfile_write_at(file, 0, "tw", 2);
    assert_int_equal(outfile_commit(file, &error), 0);
    char text[16] = "";
    assert_int_equal(read(reader, text, sizeof text), 7);
    assert_string_equal(text, "one two");
    close(reader);
}

TEST(a_closed_pipe_is_an_error_and_no_signal)
{
    signal(SIGPIPE, SIG_DFL);
    int reader = open_fifo(scratch_path("closed"));
    struct outfile *file = open_with(scratch_path("closed"), "text");
    close(reader);
    assert_int_equal(outfile_commit(file, &error), -1);
    assert_contains(error.message, "Broken pipe");
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    assert_false(sigismember(&blocked, SIGPIPE));
}

TEST(a_redirected_descriptor_is_continued)
{
    const char *path = scratch_text("log", "");
    int fd = open(path, O_WRONLY);
    assert_int_equal(write(fd, "1", 1), 1);
    assert_int_equal(outfile_save(link_to("out", format("/proc/self/fd/%d", fd)), "2", 1, &error),
                     0);
    assert_int_equal(write(fd, "3", 1), 1);
    close(fd);
    assert_string_equal(read_whole(path, NULL), "123");
}

TEST(folders_are_made_with_their_parents)
{
    assert_int_equal(folder_make(scratch_path("a//b/c/"), &error), 0);
    assert_int_equal(folder_make(scratch_path("a/b"), &error), 0);
    assert_string_equal(listing(scratch_path("a/b")), "c ");
    assert_int_equal(folder_make(scratch_text("plain", ""), &error), -1);
    assert_contains(error.message, "plain: cannot make the folder: Not a directory");
    assert_int_equal(folder_make("", &error), -1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(old_content_stays_until_commit),
        cmocka_unit_test(discard_leaves_nothing),
        cmocka_unit_test(small_and_large_writes_keep_their_order),
        cmocka_unit_test(gzip_depends_on_the_content_alone),
        cmocka_unit_test(permissions_follow_the_umask),
        cmocka_unit_test(a_link_stays_and_its_target_is_replaced),
        cmocka_unit_test(errors_name_the_path_and_the_cause),
        cmocka_unit_test(a_failed_write_is_kept_and_spares_the_old_file),
        cmocka_unit_test(a_failed_rename_leaves_no_draft),
        cmocka_unit_test(a_fifo_is_written_in_place_even_out_of_order),
        cmocka_unit_test(a_closed_pipe_is_an_error_and_no_signal),
        cmocka_unit_test(a_redirected_descriptor_is_continued),
        cmocka_unit_test(folders_are_made_with_their_parents),
    };
    return cmocka_run_group_tests_name("util-outfile", tests, NULL, NULL);
}
