/* A dictionary of macros, labels and nodes, which stays quick however many a file has. */
#pragma once

#include "util/base.h"

/* Starts as {0}. Names in different scopes are different. */
struct names {
    void *root;
    size_t count;
};

/* The value, or 0. */
size_t names_get(const struct names *names, size_t scope, const char *name);
int names_set(struct names *names, size_t scope, const char *name, size_t value,
              panelsim_error *error);
/* A copy of `name` that lasts as long as the dictionary, or NULL. */
const char *names_keep(struct names *names, const char *name, panelsim_error *error);
void names_free(struct names *names);
