#include "datasheet/section.h"

int reader_require(struct reader *reader, const struct section *section, size_t key,
                   const char *example)
{
    if (reader->key_lines[key])
        return 0;
    return error_set(reader->error, "[%s] needs a line such as '%s = %s'", section->name,
                     section->keys[key], example);
}
