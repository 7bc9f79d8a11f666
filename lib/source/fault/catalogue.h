/* What each fault is called, where it applies, and how its argument is read. */
#pragma once

#include "source/fault/fault.h"

enum { ON_LVDS = 1 << LINK_LVDS, ON_EDP = 1 << LINK_EDP, ON_BOTH = ON_LVDS | ON_EDP };

/* A permanent fault stays from its start on. A transient one happens once. */
enum fault_span { PERMANENT, TRANSIENT };

/* `text` is NULL for the default. */
typedef int fault_reader(const struct fault_target *target, const char *text, struct fault *fault,
                         panelsim_error *error);

struct fault_type {
    const char *name, *argument;
    unsigned links;
    enum fault_span span;
    fault_reader *read; /* NULL if there is nothing to read or check */
    const char *help;
};

extern const struct fault_type fault_types[FAULT_KIND_COUNT];

/* The kind with this name or alias, or -1. */
int fault_kind_parse(const char *name, panelsim_error *error);

/* In pin_arguments.c */
fault_reader read_both_channels, read_two_pins, read_one_pin, read_skew;

/* In arguments.c */
fault_reader read_mapping, read_channel_count, read_slot_offset, read_pixels, read_line_to_drop,
    read_clock_offset, read_spread, read_jitter, read_loss, read_error_rate, read_seed,
    read_reset_count, read_msa_field, read_mvid, read_unit_size;

/* In pixel_arguments.c */
fault_reader read_shift, read_frames_late, read_flip, read_colour_order, read_colour_delay,
    read_alignment, read_stuck_bit, read_plain_colour, read_several_ways, read_channel_delay,
    read_channel_copy;

/* Sets the fault's amount, to `usual` if `text` is NULL. */
int read_integer(const char *text, int64_t usual, int64_t min, int64_t max, struct fault *fault,
                 panelsim_error *error);

/* A pair or lane that the source drives. */
int read_pin(const struct fault_target *target, const char *text, unsigned *pin,
             panelsim_error *error);

/* The length of a bit on the wire, with the format faults so far. */
double fault_bit_ps(const struct fault_target *target);
