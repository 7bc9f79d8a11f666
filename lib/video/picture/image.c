#include "video/picture/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "util/output/outfile.h"
#include "video/picture/codec.h"

int image_check_size(uint32_t width, uint32_t height, panelsim_error *error)
{
    if (width > LIMIT_ACTIVE || height > LIMIT_ACTIVE)
        return error_set(error, "a picture of %ux%u is over the limit of %dx%d", width, height,
                         LIMIT_ACTIVE, LIMIT_ACTIVE);
    if (!width || !height)
        return error_set(error, "a picture of %ux%u has no pixels", width, height);
    return 0;
}

int image_allocate(struct image *image, uint32_t width, uint32_t height, panelsim_error *error)
{
    if (image_check_size(width, height, error))
        return -1;
    *image =
        (struct image){width, height, allocate((size_t)width * height, sizeof(pixel_t), error)};
    return image->pixels ? 0 : -1;
}

const char *image_read_failure(FILE *file)
{
    return ferror(file) ? strerror(errno) : "the image is truncated";
}

static int decode(FILE *file, const char *path, struct image *image, panelsim_error *error)
{
    char magic[MAGIC_SIZE + 1] = "";
    size_t size = fread(magic, 1, MAGIC_SIZE, file);
    if (ferror(file))
        return error_set(error, "%s: %s", path, strerror(errno));
    if (!size)
        return error_set(error, "%s: the file is empty", path);
    if (!strcmp(magic, "\x89P"))
        return decode_png(file, path, image, error);
    if (!strcmp(magic, "P3") || !strcmp(magic, "P6"))
        return decode_ppm(file, path, magic[1] == '3', image, error);
    return error_set(error, "%s: not a PNG or PPM (P3, P6) image", path);
}

int image_read(const char *path, struct image *image, panelsim_error *error)
{
    *image = (struct image){0};
    FILE *file = fopen(path, "rbe");
    if (!file)
        return error_set(error, "%s: %s", path, strerror(errno));
    int status = decode(file, path, image, error);
    fclose(file);
    if (status) {
        free(image->pixels);
        *image = (struct image){0};
    }
    return status;
}

static int encode(enum image_format format, const uint8_t *rgb, uint32_t width, uint32_t height,
                  struct byte_sink sink, panelsim_error *error)
{
    if (image_check_size(width, height, error))
        return -1;
    if (format == IMAGE_PNG)
        return encode_png(rgb, width, height, sink, error);
    encode_ppm(rgb, width, height, sink);
    return 0;
}

static void write_to_buffer(void *buffer, const void *bytes, size_t size)
{
    buffer_add(buffer, bytes, size);
}

int image_encode(enum image_format format, const uint8_t *rgb, uint32_t width, uint32_t height,
                 struct buffer *bytes, panelsim_error *error)
{
    if (encode(format, rgb, width, height, (struct byte_sink){write_to_buffer, bytes}, error))
        return -1;
    return bytes->failed ? error_memory(error) : 0;
}

static void write_to_file(void *file, const void *bytes, size_t size)
{
    outfile_write(file, bytes, size);
}

int image_write(const char *path, enum image_format format, const uint8_t *rgb, uint32_t width,
                uint32_t height, panelsim_error *error)
{
    struct outfile *file = outfile_open(path, error);
    if (!file)
        return -1;
    if (!encode(format, rgb, width, height, (struct byte_sink){write_to_file, file}, error))
        return outfile_commit(file, error);
    outfile_discard(file);
    return error_prefix(error, "%s", path);
}
