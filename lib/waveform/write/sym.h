/* Writes the lanes of an eDP run as a .sym file. */
#pragma once

#include "protocol/block.h"
#include "util/output/outfile.h"

/* Comments say what a recording of symbols cannot: the rate and the scrambler seed. */
void symbol_file_describe(struct outfile *file, const struct link *link);
int symbol_file_add(struct outfile *file, const struct block *block, panelsim_error *error);
