#include "support/causes.h"

#include <stdlib.h>

#include "util/arithmetic.h"
#include "video/picture/image.h"

const char *causes_of(const panelsim_report *report)
{
    const char *ids = "";
    const panelsim_diagnosis *diagnosis;
    for (size_t i = 0; (diagnosis = panelsim_report_diagnosis(report, i)); i++)
        ids = format("%s%s%s", ids, i ? " " : "", diagnosis->id);
    return ids;
}

const char *cause_message(const panelsim_report *report, size_t index)
{
    const panelsim_diagnosis *diagnosis = panelsim_report_diagnosis(report, index);
    assert_non_null(diagnosis);
    return diagnosis->message;
}

const panelsim_report *expect_causes(const char *ids, const char *pattern, ...)
{
    FORMAT_ARGUMENTS(settings, pattern);
    const panelsim_report *report = run_with("%s", settings);
    if (panelsim_report_passed(report) || strcmp(causes_of(report), ids) != 0)
        fail_msg("%s\ngives '%s', not '%s':\n%s", settings, causes_of(report), ids,
                 text_of(report, PANELSIM_TEXT));
    return report;
}

uint32_t crc_of_image(const char *path)
{
    struct image image;
    assert_int_equal(image_read(path, &image, NULL), 0);
    size_t pixels = (size_t)image.width * image.height;
    uint8_t *rgb = malloc(3 * pixels);
    pixels_to_rgb8(image.pixels, pixels, 8, rgb);
    uint32_t crc = crc32_update(0, rgb, 3 * pixels);
    free(rgb);
    free(image.pixels);
    return crc;
}
