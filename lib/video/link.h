/* The settings of a link, at either end, and their names. */
#pragma once

#include "util/base.h"

enum link_kind { LINK_LVDS, LINK_EDP };

enum lvds_mapping {
    MAPPING_JEIDA_18,
    MAPPING_JEIDA_24,
    MAPPING_VESA_24,
    MAPPING_JEIDA_30,
    MAPPING_VESA_30,
    MAPPING_COUNT
};

enum { LVDS_MAX_CHANNELS = 2, LVDS_MAX_PAIRS = 5, EDP_MAX_LANES = 4, EDP_RATE_COUNT = 8 };

/* The usual clock of one LVDS channel at most, and what the fastest common receivers take. */
enum { LVDS_USUAL_HZ = 90000000, LVDS_MOST_HZ = 112000000 };

struct link {
    enum link_kind kind;
    unsigned bpc; /* on LVDS, always the mapping's */

    enum lvds_mapping mapping;
    unsigned channels;
    bool even_controls; /* the even channel repeats DE, HS and VS */

    unsigned lanes;
    unsigned rate_mbps; /* per lane */
    bool enhanced_framing;
    bool assr;
};

/* Every eDP rate, slowest first. */
extern const unsigned edp_rates_mbps[EDP_RATE_COUNT];

const char *mapping_name(enum lvds_mapping mapping);
unsigned mapping_bpc(enum lvds_mapping mapping);
unsigned mapping_pairs(enum lvds_mapping mapping);
bool mapping_is_vesa(enum lvds_mapping mapping);
enum lvds_mapping mapping_of_depth(unsigned bpc, bool vesa);

/* As a mask of edp_rates_mbps: this rate, and those of RBR to HBR3 that are below it. */
unsigned edp_rates_up_to(unsigned rate_mbps);

/* "RBR" or "2.16 Gbit/s"; NULL for a rate that eDP does not have. */
const char *edp_rate_name(unsigned rate_mbps);

/* Pixels for each clock that the datasheet's horizontal figures count. */
unsigned link_pixels_per_clock(const struct link *link);

/* These take any letter case, and say what is allowed when they fail. */
int link_parse_kind(const char *text, enum link_kind *kind, panelsim_error *error);
int link_parse_mapping(const char *text, enum lvds_mapping *mapping, panelsim_error *error);
int link_parse_rate(const char *text, unsigned *rate_mbps, panelsim_error *error);

/* "LVDS, 2 channels, jeida-18" */
void link_describe(const struct link *link, char *text, size_t size);
