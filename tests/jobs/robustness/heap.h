/* Replaces malloc() and its kin for the whole program, the C++ runtime and all libraries too. */
#pragma once

#include <stdbool.h>

/* Makes one allocation of this thread fail: the nth from now, counting from 1. */
void heap_fail_at(long nth);

/* Lets all succeed again, and says whether that one was reached. */
bool heap_restore(void);

/* Blocks that are allocated. Always 0 under AddressSanitizer, which looks for leaks itself. */
long heap_blocks(void);
