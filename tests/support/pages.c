#include "support/pages.h"

const char *sections_of(const char *page)
{
    static const char opening[] = "<section id=\"";
    const char *ids = "";
    while ((page = strstr(page, opening))) {
        page += strlen(opening);
        ids = format("%s%s%.*s", ids, ids[0] ? " " : "", (int)strcspn(page, "\""), page);
    }
    return ids;
}

size_t count_of(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

struct image image_of(const char *page, size_t index)
{
    static const char opening[] = "data:image/png;base64,";
    for (size_t i = 0; i <= index; i++) {
        page = strstr(page, opening);
        assert_non_null(page);
        page += strlen(opening);
    }
    scratch_bytes("image.txt", page, strcspn(page, "\""));
    assert_int_equal(shell("base64 -d image.txt >image.png").status, 0);
    struct image image;
    assert_ok(image_read(scratch_path("image.png"), &image, &error));
    return image;
}
