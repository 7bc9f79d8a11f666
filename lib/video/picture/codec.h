/* What image.c shares with the code for each file format. */
#pragma once

#include <stdio.h>

#include "video/picture/image.h"

enum { MAGIC_SIZE = 2, SAMPLE16_MAX = 0xffff };

static inline pixel_t pixel_from_rgb16(unsigned r, unsigned g, unsigned b)
{
    return pixel_from_rgb10(r >> 6, g >> 6, b >> 6);
}

int image_check_size(uint32_t width, uint32_t height, panelsim_error *error);

/* Checks the size first. */
int image_allocate(struct image *image, uint32_t width, uint32_t height, panelsim_error *error);

/* Why a read came up short. */
const char *image_read_failure(FILE *file);

/* These go on after the magic bytes. The caller frees the pixels, after a failure too. */
int decode_png(FILE *file, const char *path, struct image *image, panelsim_error *error);
int decode_ppm(FILE *file, const char *path, bool plain, struct image *image,
               panelsim_error *error);

/* Where an encoder's bytes go. Whatever is behind it remembers its own failures. */
struct byte_sink {
    void (*write)(void *target, const void *bytes, size_t size);
    void *target;
};

int encode_png(const uint8_t *rgb, uint32_t width, uint32_t height, struct byte_sink sink,
               panelsim_error *error);
void encode_ppm(const uint8_t *rgb, uint32_t width, uint32_t height, struct byte_sink sink);
