/* [connector]: the numbers of each signal's pins, which diagnoses quote. */
#include <string.h>

#include "datasheet/section.h"
#include "util/text/quantity.h"

static int read_key(struct reader *reader, size_t key, char *value)
{
    size_t wanted = key <= PANELSIM_PIN_AUX ? 2 : 1, count = 0;
    char *rest;
    for (char *word = strtok_r(value, ",/ \t", &rest); word;
         word = strtok_r(NULL, ",/ \t", &rest)) {
        int64_t number;
        if (parse_integer(word, 1, UINT8_MAX, &number, reader->error) < 0)
            return -1;
        if (count < wanted)
            reader->sheet->connector[key][count] = (uint8_t)number;
        count++;
    }
    if (count != wanted)
        return error_set(reader->error,
                         wanted == 2 ? "a pair has two pins, the negative one first, as in '8, 9'"
                                     : "this signal has one pin");
    return 0;
}

const struct section connector_section = {
    .name = "connector",
    .keys = pin_names,
    .key_count = PIN_COUNT,
    .read = read_key,
};
