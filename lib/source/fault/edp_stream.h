/* The faults that change the symbols of an eDP stream before they are scrambled. */
#pragma once

#include "protocol/msa.h"
#include "source/fault/injector.h"

void spoil_msa(const struct injector *injector, struct msa *msa);

/* Lays `count` bytes out over `symbols` in transfer units of `size`. False if they do not go. */
bool write_odd_units(size_t size, const uint8_t *bytes, size_t count, uint16_t *at, size_t symbols);
