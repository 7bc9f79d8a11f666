/* CVT modes, by the names that they have on Linux's command line. */
#pragma once

#include "video/mode.h"

/* Reads `1920x1200M@60` or `1920x1080MR@60`. Gives 1, 0 for text that is no size, or -1. */
int cvt_parse(const char *name, struct mode *mode, panelsim_error *error);
