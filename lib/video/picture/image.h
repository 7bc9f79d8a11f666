/* Image files. */
#pragma once

#include "util/buffer.h"
#include "video/picture/pixel.h"

enum image_format { IMAGE_PNG, IMAGE_PPM };

struct image {
    uint32_t width, height;
    pixel_t *pixels; /* the caller frees them */
};

/* PNG or PPM of any kind, told apart by content. Up to ten bits a colour are kept. */
int image_read(const char *path, struct image *image, panelsim_error *error);

/* Appends the file's bytes for rows of 8-bit R, G, B. */
int image_encode(enum image_format format, const uint8_t *rgb, uint32_t width, uint32_t height,
                 struct buffer *bytes, panelsim_error *error);

/* The same to a file, which appears whole or not at all. */
int image_write(const char *path, enum image_format format, const uint8_t *rgb, uint32_t width,
                uint32_t height, panelsim_error *error);
