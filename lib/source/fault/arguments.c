/* The arguments of the faults that take a figure, and the illegal figures that are the defaults. */
#include "protocol/block.h"
#include "protocol/edp_layout.h"
#include "protocol/scrambler.h"
#include "source/fault/catalogue.h"
#include "util/arithmetic.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/decimal.h"
#include "util/text/parts.h"
#include "util/text/quantity.h"

enum { DEFAULT_PIXELS = 8, DEFAULT_UNIT = 24, ERRORS_IN_A_FRAME = 20, LARGEST_MVID = 0xffffff };

#define LARGEST_OFFSET 0.5
#define DEFAULT_SPREAD_HZ 30e3

double fault_bit_ps(const struct fault_target *target)
{
    const struct link *link = &target->faults->sent;
    if (link->kind == LINK_EDP)
        return 1e6 / link->rate_mbps;
    return (double)PS_PER_S * link->channels / LVDS_WORD_BITS / (double)target->mode.pixel_clock_hz;
}

int read_integer(const char *text, int64_t usual, int64_t min, int64_t max, struct fault *fault,
                 panelsim_error *error)
{
    fault->amount = usual;
    return text ? parse_integer(text, min, max, &fault->amount, error) : 0;
}

/* "2%" or "500ppm". A bare number counts `bare`. */
static int read_ratio(const char *text, double bare, double *ratio, panelsim_error *error)
{
    static const char *const units[] = {"", "%", "ppm"};
    const double scales[] = {bare, 1e-2, 1e-6};
    const char *unit = text;
    struct decimal number;
    if (decimal_scan(&unit, &number, error) < 0)
        return -1;
    int index = choice_find(skip_spaces(unit), units, COUNT_OF(units));
    if (index < 0)
        return error_set(error, "'%s' is in neither %% nor ppm", text);
    *ratio = decimal_value(number, 0) * scales[index];
    return 0;
}

int read_mapping(const struct fault_target *target, const char *text, struct fault *fault,
                 panelsim_error *error)
{
    enum lvds_mapping own = target->link.mapping;
    enum lvds_mapping other = own == MAPPING_VESA_24   ? MAPPING_JEIDA_24
                              : own == MAPPING_VESA_30 ? MAPPING_JEIDA_30
                                                       : MAPPING_VESA_24;
    if (text && link_parse_mapping(text, &other, error) < 0)
        return -1;
    fault->amount = other;
    return other == own ? error_set(error, "%s is the link's own mapping", mapping_name(own)) : 0;
}

int read_channel_count(const struct fault_target *target, const char *text, struct fault *fault,
                       panelsim_error *error)
{
    const struct axis *h = &target->mode.h;
    if (read_integer(text, 3 - target->link.channels, 1, LVDS_MAX_CHANNELS, fault, error) < 0)
        return -1;
    if (fault->amount == target->link.channels)
        return error_set(error, "that is the link's own number of channels");
    if (h->active % 2 || axis_total(h) % 2)
        return error_set(error, "two channels cannot share %u pixels in a line of %u", h->active,
                         axis_total(h));
    return 0;
}

int read_slot_offset(const struct fault_target *target, const char *text, struct fault *fault,
                     panelsim_error *error)
{
    (void)target;
    if (read_integer(text, 1, 1 - LVDS_WORD_BITS, LVDS_WORD_BITS - 1, fault, error) < 0)
        return -1;
    return fault->amount == 0 ? error_set(error, "an offset of 0 is no fault") : 0;
}

int read_pixels(const struct fault_target *target, const char *text, struct fault *fault,
                panelsim_error *error)
{
    const struct link *link = &target->link;
    int64_t step =
        link->kind == LINK_EDP ? link->lanes : MAX(link->channels, target->faults->sent.channels);
    int64_t width = target->mode.h.active;
    int64_t room = fault->kind == FAULT_LONG_LINE    ? LIMIT_ACTIVE - width
                   : fault->kind == FAULT_SHORT_LINE ? width - 1
                                                     : width / 2 - 1;
    room -= room % step;
    if (room <= 0)
        return error_set(error, "a line of %lld pixels has no room for it", (long long)width);
    int64_t usual = fault->kind == FAULT_DE_GLITCH ? 1 : MIN(DEFAULT_PIXELS, room);
    if (read_integer(text, usual, 1, room, fault, error) < 0)
        return -1;
    fault->amount = (fault->amount + step - 1) / step * step;
    return 0;
}

int read_line_to_drop(const struct fault_target *target, const char *text, struct fault *fault,
                      panelsim_error *error)
{
    (void)text;
    (void)fault;
    return target->mode.v.active > 1 ? 0 : error_set(error, "the frame has only one line");
}

/* An offset that takes the pixel clock past the nearer of the panel's limits. */
static double illegal_lvds_offset(const struct fault_target *target)
{
    const struct limit *limit = &target->clock_mhz;
    double mhz = (double)target->mode.pixel_clock_hz / 1e6 / target->link.channels;
    double up = 1.03 * limit->max / mhz - 1, down = 0.97 * limit->min / mhz - 1;
    double offset = isnan(down) || up < -down ? up : down;
    return isnan(offset) ? 0.1 : fmax(-LARGEST_OFFSET, fmin(offset, LARGEST_OFFSET));
}

int read_clock_offset(const struct fault_target *target, const char *text, struct fault *fault,
                      panelsim_error *error)
{
    fault->ratio = target->link.kind == LINK_EDP ? 2000e-6 : illegal_lvds_offset(target);
    if (text && read_ratio(text, 1e-6, &fault->ratio, error) < 0)
        return -1;
    return fabs(fault->ratio) <= LARGEST_OFFSET ? 0
                                                : error_set(error, "the limits are -50 and 50 %%");
}

int read_spread(const struct fault_target *target, const char *text, struct fault *fault,
                panelsim_error *error)
{
    char depth[64];
    fault->ratio = 0.02;
    fault->hz = DEFAULT_SPREAD_HZ;
    if (next_part(&text, ",:", depth, sizeof depth)) {
        if (read_ratio(depth, 1e-2, &fault->ratio, error) < 0 ||
            (text && parse_frequency(text, 1, &fault->hz, error) < 0))
            return -1;
    } else if (target->link.kind == LINK_LVDS) {
        /* Slow enough for whole lines to be out of limits. */
        double line_hz = (double)target->mode.pixel_clock_hz / axis_total(&target->mode.h);
        fault->ratio = fmin(1.25 * fabs(illegal_lvds_offset(target)), LARGEST_OFFSET);
        fault->hz = fmax(1, fmin(line_hz / 16, DEFAULT_SPREAD_HZ));
    }
    fault->ratio = fabs(fault->ratio);
    if (fault->ratio > LARGEST_OFFSET || fault->hz < 1 || fault->hz > 1e6)
        return error_set(error, "the limits are a depth of 50 %% and a rate of 1 Hz to 1 MHz");
    return 0;
}

int read_jitter(const struct fault_target *target, const char *text, struct fault *fault,
                panelsim_error *error)
{
    int64_t most_ps = llround(4 * fault_bit_ps(target));
    fault->amount = llround(0.6 * fault_bit_ps(target));
    if (text && parse_duration(text, 1, &fault->amount, error) < 0)
        return -1;
    if (fault->amount < 0 || fault->amount > most_ps)
        return error_set(error, "the limits are 0 and four bits, or %lld ps", (long long)most_ps);
    return 0;
}

int read_loss(const struct fault_target *target, const char *text, struct fault *fault,
              panelsim_error *error)
{
    double frame_ps = PS_PER_S / mode_frame_rate_hz(&target->mode);
    fault->amount = llround(fmin(100 * PS_PER_US, frame_ps / 8));
    if (text && parse_duration(text, 0, &fault->amount, error) < 0)
        return -1;
    return fault->amount > 0 && fault->amount <= PS_PER_S
               ? 0
               : error_set(error, "the time must be above 0, and the limit is 1 s");
}

int read_error_rate(const struct fault_target *target, const char *text, struct fault *fault,
                    panelsim_error *error)
{
    double frame_bits =
        1e6 * target->link.rate_mbps * target->link.lanes / mode_frame_rate_hz(&target->mode);
    fault->ratio = fmin(0.5, fmax(1e-6, ERRORS_IN_A_FRAME / frame_bits));
    if (text && read_ratio(text, 1, &fault->ratio, error) < 0)
        return -1;
    return fault->ratio >= 0 && fault->ratio <= 0.5
               ? 0
               : error_set(error, "a rate is from 0 to 0.5, as in 1e-6");
}

int read_seed(const struct fault_target *target, const char *text, struct fault *fault,
              panelsim_error *error)
{
    int64_t own = target->link.assr ? SEED_ASSR : SEED_NORMAL;
    fault->amount = text ? 0 : SEED_ASSR + SEED_NORMAL - own;
    if (!text)
        return 0;
    const char *digits = skip_prefix(text, "0x") ? text + 2 : text;
    size_t count = 0;
    for (; count < 4 && ascii_hex_value(digits[count]) >= 0; count++)
        fault->amount = 16 * fault->amount + ascii_hex_value(digits[count]);
    if (count == 0 || digits[count])
        return error_set(error, "'%s' is not one to four hexadecimal digits", text);
    return fault->amount == own ? error_set(error, "that is the link's own seed") : 0;
}

int read_reset_count(const struct fault_target *target, const char *text, struct fault *fault,
                     panelsim_error *error)
{
    (void)target;
    return read_integer(text, INT64_MAX, 1, INT32_MAX, fault, error);
}

int read_msa_field(const struct fault_target *target, const char *text, struct fault *fault,
                   panelsim_error *error)
{
    static const char *const fields[] = {"h-active", "h-total", "v-active", "v-total"};
    (void)target;
    fault->amount =
        text ? choice_parse("field", text, fields, COUNT_OF(fields), error) : MSA_H_ACTIVE;
    return fault->amount < 0 ? -1 : 0;
}

int read_mvid(const struct fault_target *target, const char *text, struct fault *fault,
              panelsim_error *error)
{
    (void)target;
    if (text && !text[strspn(text, "0123456789")])
        return read_integer(text, 0, 0, LARGEST_MVID, fault, error);
    fault->ratio = 0.05;
    if (text && read_ratio(text, 1e-2, &fault->ratio, error) < 0)
        return -1;
    return fault->ratio != 0 && fabs(fault->ratio) <= 1
               ? 0
               : error_set(error, "the part is from -100 to 100 %%, and not 0");
}

int read_unit_size(const struct fault_target *target, const char *text, struct fault *fault,
                   panelsim_error *error)
{
    const struct link *link = &target->link;
    if (read_integer(text, DEFAULT_UNIT, 2, 4 * EDP_TU_MAX, fault, error) < 0)
        return -1;
    if (fault->amount % EDP_TU_MAX == 0)
        return error_set(error, "that looks the same as the source's own size, %d", EDP_TU_MAX);
    int64_t bytes = edp_line_bytes(target->mode.h.active, link->lanes, link->bpc);
    int64_t symbols = (int64_t)edp_active_symbols(&target->mode, link, target->mode.h.active);
    if (bytes < fault->amount || symbols <= 2 * fault->amount || symbols < bytes + 2)
        return error_set(error, "a line is too short or too full to show its transfer units");
    return 0;
}
