/* What the receiver RTL puts out, copied from its ports. The C++ bridge fills these in. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "protocol/packet.h"

/* A line that has just ended. Figures count LVDS words or eDP symbols. */
struct rx_line {
    bool valid, first, last, cut, broken;
    uint32_t active, total;
    uint32_t frame_lines, frame_total;
};

struct rx_sync {
    bool idle_high, under_de;
    uint8_t edges;
    uint32_t lead, trail;
};

/* The extremes of all the pulses after a line's last pixel. A gap runs from start to start. */
struct rx_pulses {
    uint32_t narrowest, widest, shortest_gap, longest_gap;
};

struct rx_lvds {
    uint8_t locked, bad_clock; /* a bit for each channel */
    bool even_has_de, even_de_differs;
    struct rx_sync hs, vs;
    struct rx_pulses hs_pulses;
};

/* What the DPCD reads from the main link, besides its state. */
struct rx_counters {
    uint64_t code_errors, disparity_errors; /* 16 bits for each lane */
    uint64_t crc, crc_count;
};

/* What register 102 makes of the descrambler, as in the RTL's package. */
enum { RX_SCRAMBLED, RX_UNSCRAMBLED, RX_SCRAMBLED_OR_NOT };

enum { RX_PATTERN_BITS = 3 };

/* The number of a lane's training pattern, or 0. */
static inline unsigned lane_pattern(unsigned patterns, unsigned lane)
{
    return patterns >> RX_PATTERN_BITS * lane & ((1u << RX_PATTERN_BITS) - 1);
}

/* A secondary-data packet that has just ended. The rest is filled in only if it is valid. */
struct rx_packet {
    bool valid, bad_header, bad_payload;
    uint16_t symbols; /* on each lane */
    struct packet packet;
};

struct rx_edp {
    struct rx_counters counters;
    uint8_t locked;                      /* a bit for each lane */
    uint8_t training;                    /* likewise: a training pattern is arriving */
    uint16_t patterns;                   /* see lane_pattern() */
    uint16_t delays;                     /* four bits for each lane */
    uint16_t bad_codes, bad_disparities; /* three bits for each lane */
    bool began_unscrambled;
    bool aligned, synced, enhanced, packet;
    bool lanes_differ, bad_order, vbid_differs, bad_msa;

    bool vbid_valid, vbid_reset;
    uint8_t vbid, vbid_mvid;
    bool vbid_mvid_differs;
    uint32_t vbid_time; /* by a count of symbols that wraps */

    bool msa_valid, msa_mvid_differs;
    uint32_t mvid, nvid;
    uint64_t msa_h, msa_v;
    uint16_t misc;

    struct rx_packet ended;

    uint8_t depth;
    uint32_t line_bytes;
    uint16_t tu_min, tu_max;

    /* The extremes of the line's pixels that had come, less those due since BE at the MSA's rate.
     */
    float least_lead, greatest_lead;
};

/* A clock in which something other than pixels came out. */
struct rx_event {
    size_t clock;    /* within the block */
    size_t pixels;   /* those of the block that came before the line that starts here */
    uint8_t started; /* a bit for the slot in which a line starts */
    int lag_bits;    /* how long ago the bits behind this clock's outputs went in */
    struct rx_line line;
    union {
        struct rx_lvds lvds;
        struct rx_edp edp;
    };
};

/* The state of the eDP link from a clock on. */
struct rx_link_state {
    size_t clock;
    uint64_t code_errors, disparity_errors;
    uint16_t patterns, delays, bad_codes, bad_disparities;
    uint8_t locked, training, offset;
    bool aligned, synced, began_unscrambled;
    bool event;
};

enum { RX_MOST_CLOCKS = 2048, RX_ROWS = 4 };

/* What the eDP core's first half hands to its second, over a block. */
struct rx_seam {
    uint64_t symbols[RX_MOST_CLOCKS * RX_ROWS]; /* clock by clock, for each lane of the model */
    uint8_t valid[RX_MOST_CLOCKS];
    struct rx_link_state states[RX_MOST_CLOCKS + 1]; /* the last one's clock is past the block */
};

/* The small outputs of one clock. The masks have a bit for each slot. */
struct rx_controls {
    uint8_t de, hs, vs;
    uint8_t pixel_count; /* LVDS: for each slot. eDP: for each lane */
    uint8_t pixel_slots, msa_slots;
    bool synced;
};

/* The outputs of every clock of a block, for a trace. A row is a slot on LVDS, with the odd and the
 * even pixel. On eDP it is a lane, with its first and second pixel. */
struct rx_probes {
    unsigned pixel_rows, symbol_rows; /* that are filled in */
    struct rx_controls controls[RX_MOST_CLOCKS];
    uint32_t pixels[RX_ROWS][RX_MOST_CLOCKS][2];
    uint64_t symbols[RX_ROWS][RX_MOST_CLOCKS];
};

/* Each array has room for the most that a block can give. */
struct rx_output {
    uint32_t *pixels;
    size_t pixel_count;
    struct rx_event *events;
    size_t event_count;
    struct rx_probes *probes; /* NULL unless they are wanted */
};
