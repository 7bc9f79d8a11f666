/* The panel files of this folder, which `embed` compiles into the library. */
#pragma once

#include <stddef.h>

extern const size_t builtin_panel_count;
extern const char *const builtin_panel_names[];
extern const char *const builtin_panel_texts[];
