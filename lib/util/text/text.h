/* The one place that reads files which people type or paste. The caller frees every result. */
#pragma once

#include "util/base.h"

/* The bytes of a file, a pipe or "-", with a NUL after them. At most LIMIT_TEXT_BYTES. */
uint8_t *file_read(const char *path, size_t *size, panelsim_error *error);

/* What messages call the file. */
const char *file_origin(const char *path);

/* Bytes in any common encoding as UTF-8 with LF line ends. `origin` names them in errors. */
char *text_decode(const uint8_t *bytes, size_t size, const char *origin, panelsim_error *error);

/* For bytes that may be binary: those give 0 with `*result` NULL and the cause in the error. */
int text_try_decode(const uint8_t *bytes, size_t size, const char *origin, char **result,
                    panelsim_error *error);
