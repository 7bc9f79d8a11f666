#include "video/link.h"

#include <stdio.h>

#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "util/text/decimal.h"

const unsigned edp_rates_mbps[EDP_RATE_COUNT] = {1620, 2160, 2430, 2700, 3240, 4320, 5400, 8100};

static const char *const rate_names[EDP_RATE_COUNT] = {
    "RBR", "2.16 Gbit/s", "2.43 Gbit/s", "HBR", "3.24 Gbit/s", "4.32 Gbit/s", "HBR2", "HBR3",
};

static const char *const mapping_names[MAPPING_COUNT] = {
    "jeida-18", "jeida-24", "vesa-24", "jeida-30", "vesa-30",
};

const char *mapping_name(enum lvds_mapping mapping)
{
    return mapping_names[mapping];
}

unsigned mapping_bpc(enum lvds_mapping mapping)
{
    static const unsigned bpc[MAPPING_COUNT] = {6, 8, 8, 10, 10};
    return bpc[mapping];
}

unsigned mapping_pairs(enum lvds_mapping mapping)
{
    return mapping_bpc(mapping) / 2;
}

bool mapping_is_vesa(enum lvds_mapping mapping)
{
    return mapping == MAPPING_VESA_24 || mapping == MAPPING_VESA_30;
}

const char *edp_rate_name(unsigned rate_mbps)
{
    for (size_t i = 0; i < EDP_RATE_COUNT; i++)
        if (edp_rates_mbps[i] == rate_mbps)
            return rate_names[i];
    return NULL;
}

unsigned link_pixels_per_clock(const struct link *link)
{
    return link->kind == LINK_LVDS && link->channels == 2 ? 2 : 1;
}

int link_parse_kind(const char *text, enum link_kind *kind, panelsim_error *error)
{
    static const char *const names[] = {[LINK_LVDS] = "lvds", [LINK_EDP] = "edp"};
    int index = choice_parse("link", text, names, COUNT_OF(names), error);
    if (index < 0)
        return -1;
    *kind = (enum link_kind)index;
    return 0;
}

int link_parse_mapping(const char *text, enum lvds_mapping *mapping, panelsim_error *error)
{
    int index = choice_parse("mapping", text, mapping_names, MAPPING_COUNT, error);
    if (index < 0)
        return -1;
    *mapping = (enum lvds_mapping)index;
    return 0;
}

/* The Mbit/s of a code of DPCD 001 or 100, as "0x0a" or "0Ah"; 0 for other text. */
static unsigned coded_rate_mbps(const char *text)
{
    enum { MBPS_PER_CODE = 270 };
    const char *prefixed = skip_prefix(text, "0x"), *digits = prefixed ? prefixed : text;
    unsigned code = 0;
    for (size_t i = 0; i < 2 && ascii_hex_value(*digits) >= 0; i++)
        code = 16 * code + (unsigned)ascii_hex_value(*digits++);
    const char *rest = prefixed ? digits : skip_prefix(digits, "h");
    return rest && !*rest ? code * MBPS_PER_CODE : 0;
}

/* The Mbit/s in "2.7", "2.7 Gbit/s", "2700Mbps" or Linux's "270000", which is the symbol clock in
 * kHz; 0 for other text. */
static double numeric_rate_mbps(const char *text)
{
    static const char *const units[] = {"",     "g",    "gbps",   "gb/s", "gbit/s",
                                        "mbps", "mb/s", "mbit/s", "khz"};
    struct decimal number;
    if (decimal_scan(&text, &number, NULL) < 0)
        return 0;
    int unit = choice_find(skip_spaces(text), units, COUNT_OF(units));
    if (unit < 0)
        return 0;
    if (units[unit][0] == 'k' || (!units[unit][0] && decimal_value(number, 0) >= 1e5))
        return decimal_value(number, -2);
    return decimal_value(number, units[unit][0] == 'm' ? 0 : 3);
}

int link_parse_rate(const char *text, unsigned *rate_mbps, panelsim_error *error)
{
    int named = choice_find(text, rate_names, EDP_RATE_COUNT);
    double mbps = named < 0 ? coded_rate_mbps(text) : edp_rates_mbps[named];
    if (mbps == 0)
        mbps = numeric_rate_mbps(text);
    for (size_t i = 0; i < EDP_RATE_COUNT; i++) {
        if (edp_rates_mbps[i] == mbps) {
            *rate_mbps = edp_rates_mbps[i];
            return 0;
        }
    }
    return error_set(error,
                     "unknown link rate '%.*s'; choose from rbr, hbr, hbr2, hbr3, or in Gbit/s "
                     "1.62, 2.16, 2.43, 2.7, 3.24, 4.32, 5.4, 8.1; or give kHz as Linux does "
                     "(270000), or a DPCD code (0x0a)",
                     EXCERPT(text));
}

enum lvds_mapping mapping_of_depth(unsigned bpc, bool vesa)
{
    if (bpc == 6)
        return MAPPING_JEIDA_18;
    if (bpc == 8)
        return vesa ? MAPPING_VESA_24 : MAPPING_JEIDA_24;
    return vesa ? MAPPING_VESA_30 : MAPPING_JEIDA_30;
}

unsigned edp_rates_up_to(unsigned rate_mbps)
{
    unsigned mask = 0;
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++) {
        unsigned rate = edp_rates_mbps[i];
        bool named = rate == 1620 || rate % 2700 == 0;
        mask |= (unsigned)(rate == rate_mbps || (named && rate < rate_mbps)) << i;
    }
    return mask;
}

void link_describe(const struct link *link, char *text, size_t size)
{
    if (link->kind == LINK_LVDS) {
        snprintf(text, size, "LVDS, %u channel%s, %s", link->channels,
                 link->channels == 1 ? "" : "s", mapping_name(link->mapping));
        return;
    }
    const char *rate = edp_rate_name(link->rate_mbps);
    snprintf(text, size, "eDP, %u lane%s%s%s, %u bpp", link->lanes, link->lanes == 1 ? "" : "s",
             rate ? ", " : "", rate ? rate : "", 3 * link->bpc);
}
