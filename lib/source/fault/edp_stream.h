/* The faults that change the symbols of an eDP stream before they are scrambled. */
#pragma once

#include "protocol/msa.h"
#include "source/fault/injector.h"

void corrupt_msa(const struct injector *injector, struct msa *msa);

/* Spreads `count` bytes evenly over `symbols`, in transfer units of `size`. False if the whole
 * units have no room for the stuffing. */
bool write_resized_units(size_t size, const uint8_t *bytes, size_t count, uint16_t *at,
                         size_t symbols);
