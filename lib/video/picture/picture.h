/* What a source sends: any row of any frame on demand, at ten bits a colour. */
#pragma once

#include "util/notes.h"
#include "video/picture/pixel.h"

struct picture;

/* The names of the patterns, the default first; NULL past the last. */
const char *pattern_name(size_t index);

struct picture *picture_from_pattern(const char *name, uint32_t width, uint32_t height,
                                     uint64_t seed, panelsim_error *error);

/* An image of another size is scaled to fit, with a note. A width of 0 keeps the image's size. */
struct picture *picture_from_file(const char *path, uint32_t width, uint32_t height,
                                  struct notes *notes, panelsim_error *error);

struct picture *picture_from_rgb8(const uint8_t *rgb, uint32_t width, uint32_t height,
                                  panelsim_error *error);
void picture_free(struct picture *picture);

uint32_t picture_width(const struct picture *picture);
uint32_t picture_height(const struct picture *picture);

/* A whole frame as it is dumped after a link of this depth. */
void picture_to_rgb8(const struct picture *picture, uint32_t frame, unsigned bpc, uint8_t *rgb);

/* Fills picture_width() pixels. It changes nothing, so threads may share a picture. */
void picture_row(const struct picture *picture, uint32_t frame, uint32_t y, pixel_t *row);
