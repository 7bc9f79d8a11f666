/* The CSS of a page. */
#pragma once

extern const char *const page_stylesheet[]; /* ends with NULL */
