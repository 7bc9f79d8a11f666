/* Jansson values with this project's conventions. All of them accept and pass on NULL, which is
 * how Jansson says that memory ran out. */
#pragma once

#include <jansson.h>

#include "util/buffer.h"
#include "video/modeline_figures.h"

/* A whole number where it is one, and null for NAN. */
json_t *json_figure(double value);

/* A string from text that may hold anything; null for NULL. */
json_t *json_text(const char *text);

/* These take over `value`, and give back the container, or NULL after freeing it. */
json_t *json_with(json_t *object, const char *key, json_t *value);
json_t *json_with_item(json_t *array, json_t *value);

/* Adds a mode's modeline and main figures to the object, in the same way. */
json_t *json_with_mode(json_t *object, const struct mode *mode);

/* Writes the value and frees it. */
void json_write(json_t *value, struct buffer *out);
