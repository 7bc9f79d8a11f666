#include "video/cvt.h"

#include <libxcvt/libxcvt.h>
#include <stdlib.h>

#include "util/text/ascii.h"
#include "util/text/quantity.h"

/* Debian has no static libxcvt, and a static program must still link. */
#pragma weak libxcvt_gen_mode_info

enum { LEAST_SIZE = 64, MOST_HZ = 1000, USUAL_HZ = 60 };

struct request {
    long width, height;
    double hz;
    bool reduced;
};

static long take_number(const char **text)
{
    char *end;
    if (!ascii_is_digit(**text))
        return -1;
    long value = strtol(*text, &end, 10);
    *text = end;
    return value;
}

static bool take_letter(const char **text, char letter)
{
    bool there = **text == letter;
    *text += there;
    return there;
}

/* What follows the size: M[R][-BPP][@HZ], then e or D, which only force the output on. */
static int read_options(const char *text, struct request *request, panelsim_error *error)
{
    if (!take_letter(&text, 'M'))
        return error_set(error,
                         "a size alone gives no timing: write %ldx%ldM@60 for CVT, or %ldx%ldMR@60 "
                         "for its reduced blanking, or give a modeline",
                         request->width, request->height, request->width, request->height);
    request->reduced = take_letter(&text, 'R');
    if (take_letter(&text, '-'))
        take_number(&text);
    if (take_letter(&text, '@')) {
        char rate[32] = "";
        size_t length = strspn(text, "0123456789.");
        string_append(rate, sizeof rate, "%.*s", (int)length, text);
        if (parse_number(rate, &request->hz, NULL) < 0 || request->hz < 1 || request->hz > MOST_HZ)
            return error_set(error, "the rate after @ must be from 1 to %d Hz", MOST_HZ);
        text += length;
    }
    if (*text == 'i')
        return mode_refuse_scan("Interlace", error);
    if (text[strspn(text, "eD")])
        return error_set(error, "'%.*s' is not understood: the form is WxHM[R][@HZ]",
                         EXCERPT(text));
    if (MIN(request->width, request->height) < LEAST_SIZE ||
        MAX(request->width, request->height) > LIMIT_ACTIVE)
        return error_set(error, "width and height must be from %d to %d", LEAST_SIZE, LIMIT_ACTIVE);
    return 0;
}

static int generate(const struct request *request, struct mode *mode, panelsim_error *error)
{
    if (!libxcvt_gen_mode_info)
        return error_set(error, "CVT needs libxcvt, which a statically linked program lacks: give "
                                "the modeline that the command cvt prints");
    struct libxcvt_mode_info *info = libxcvt_gen_mode_info(
        (int)request->width, (int)request->height, (float)request->hz, request->reduced, false);
    if (!info)
        return error_memory(error);
    char text[128] = "";
    string_append(text, sizeof text, "%llukHz %u %d %d %d %u %d %d %d %chsync %cvsync",
                  (unsigned long long)info->dot_clock, info->hdisplay, info->hsync_start,
                  info->hsync_end, info->htotal, info->vdisplay, info->vsync_start, info->vsync_end,
                  info->vtotal, info->mode_flags & LIBXCVT_MODE_FLAG_HSYNC_POSITIVE ? '+' : '-',
                  info->mode_flags & LIBXCVT_MODE_FLAG_VSYNC_POSITIVE ? '+' : '-');
    free(info);
    if (modeline_parse(text, mode, NULL) < 0)
        return error_set(error, "CVT gives no usable timing for this size and rate");
    if (mode->h.active != request->width)
        return error_set(error, "libxcvt makes this mode %u pixels wide: give a modeline",
                         mode->h.active);
    return 0;
}

int cvt_parse(const char *name, struct mode *mode, panelsim_error *error)
{
    struct request request = {.hz = USUAL_HZ};
    const char *text = skip_prefix(name, "video="), *colon = strchr(name, ':');
    text = colon ? colon + 1 : text ? text : name;
    if ((request.width = take_number(&text)) < 0 || !take_letter(&text, 'x') ||
        (request.height = take_number(&text)) < 0)
        return 0;
    if (read_options(text, &request, error) < 0 || generate(&request, mode, error) < 0)
        return error_prefix(error, "mode '%.*s'", EXCERPT(name));
    return 1;
}
