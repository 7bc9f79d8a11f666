#include "waveform/write/sym.h"

#include <string.h>

#include "util/number.h"

void symbol_file_describe(struct outfile *file, const struct link *link)
{
    char header[256] = "";
    string_append(header, sizeof header,
                  "# panelsim: %s Gbit/s per lane%s\n"
                  "# a row for each symbol clock, lane 0 first; bit 0 is first on the wire\n",
                  NUMBER(link->rate_mbps / 1e3, 2), link->assr ? ", ASSR" : "");
    outfile_write(file, header, strlen(header));
}

int symbol_file_add(struct outfile *file, const struct block *block, panelsim_error *error)
{
    static const char digits[] = "0123456789abcdef";
    for (size_t clock = 0; clock < block->clocks; clock++) {
        char rows[CLOCK_SAMPLES * EDP_MAX_LANES * 4], *at = rows;
        for (unsigned slot = 0; slot < CLOCK_SAMPLES; slot++) {
            for (unsigned lane = 0; lane < block->width; lane++) {
                uint64_t code = block_row(block, lane)[clock] >> EDP_SYMBOL_BITS * slot;
                *at++ = digits[code >> 8 & 3];
                *at++ = digits[code >> 4 & 15];
                *at++ = digits[code & 15];
                *at++ = lane + 1 < block->width ? ' ' : '\n';
            }
        }
        outfile_write(file, rows, (size_t)(at - rows));
    }
    return outfile_status(file, error);
}
