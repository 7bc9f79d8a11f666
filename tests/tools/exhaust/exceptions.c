#include "tools/exhaust/exceptions.h"

#include "protocol/block.h"
#include "protocol/msa.h"

enum { DE_BIT, VS_BIT, HS_BIT }; /* of the control pair, in the wire's order */
enum { RESERVED_PAIR = 3, RESERVED_BIT = 0 };

/* Places among the MSA's bytes, as one lane would carry them. */
enum { MSA_H_SYNC = 7, MSA_V_SYNC = 16, MSA_SPARE = 25, MSA_MISC0 = 33, MSA_MISC1 = 34, MSA_LAST };
enum { MSA_GROUP = 9, MVID_BYTES = 3, SYNC_POLARITY = 0x80, MISC0_DEPTH = 0xe0 };

/* A source may send so much of one more frame, which times the one before. */
enum { PARTING_LINES = 4, PARTING_SYMBOLS = 256 };

static bool flips_lvds(const struct damage *damage)
{
    return damage->family == FLIP_BIT && !is_edp(damage->sound);
}

static bool flips(const struct damage *damage, unsigned pair, unsigned bit)
{
    return flips_lvds(damage) && damage->pin % LVDS_CHANNEL_PINS == pair && damage->variant == bit;
}

static bool flips_sync(const struct damage *damage)
{
    return flips(damage, LVDS_CONTROL_PAIR, VS_BIT) || flips(damage, LVDS_CONTROL_PAIR, HS_BIT);
}

static bool control_bit(const struct damage *damage, size_t clock, unsigned bit)
{
    return damage->sound->bits[clock][LVDS_CONTROL_PAIR] >> bit & 1;
}

static bool carries_nothing(const struct damage *damage)
{
    bool colour = flips_lvds(damage) && damage->pin % LVDS_CHANNEL_PINS != LVDS_CLOCK_PAIR &&
                  !flips_sync(damage) && !flips(damage, LVDS_CONTROL_PAIR, DE_BIT);
    return flips(damage, RESERVED_PAIR, RESERVED_BIT) ||
           (colour && !control_bit(damage, damage->clock, DE_BIT));
}

static bool floats_colour(const struct damage *damage)
{
    unsigned pair = damage->pin % LVDS_CHANNEL_PINS;
    return damage->family == FLOAT_PIN && !is_edp(damage->sound) && pair != LVDS_CLOCK_PAIR &&
           pair != LVDS_CONTROL_PAIR && !control_bit(damage, damage->clock, DE_BIT);
}

static bool is_unread_sync(const struct damage *damage)
{
    return flips_sync(damage) &&
           (!damage->sound->specimen->uses_syncs || damage->pin >= LVDS_CHANNEL_PINS);
}

static bool stops_link_within(const struct damage *damage, size_t clocks_of_next_frame)
{
    const struct frame_marks *frames = damage->sound->frames;
    if (damage->family != HOLD_PIN || damage->way == BY_WORDS || damage->sound->pins != 1)
        return false;
    for (unsigned i = 0; i < STREAM_FRAMES; i++)
        if (damage->clock > frames[i].end &&
            damage->clock <= frames[i + 1].start + clocks_of_next_frame)
            return true;
    return false;
}

/* The receiver takes whole words of four symbols, and so never sees a BE in an unfinished one. */
static bool stops_between_frames(const struct damage *damage)
{
    return stops_link_within(damage, CLOCK_SAMPLES + 1);
}

static bool stops_in_parting_lines(const struct damage *damage)
{
    return stops_link_within(damage, PARTING_LINES * damage->sound->line_clocks + PARTING_SYMBOLS);
}

/* The bits that change in a data symbol of this role, which stays one; else 0. */
static unsigned changed_bits(const struct damage *damage, unsigned role)
{
    const struct stream *sound = damage->sound;
    if (damage->family != CHANGE_SYMBOL || damage->symbol & SYMBOL_CONTROL ||
        sound->roles[damage->pin][damage->clock] != role)
        return 0;
    return damage->symbol ^ sound->symbols[damage->pin][damage->clock];
}

static bool changes_unread_byte(const struct damage *damage)
{
    return changed_bits(damage, ROLE_DUMMY) || changed_bits(damage, ROLE_MAUD) ||
           changed_bits(damage, ROLE_MSA + MSA_SPARE) ||
           changed_bits(damage, ROLE_MSA + MSA_SPARE + 1) ||
           changed_bits(damage, ROLE_MSA + MSA_LAST);
}

static bool changes_hint(const struct damage *damage)
{
    return changed_bits(damage, ROLE_MSA + MSA_H_SYNC) == SYNC_POLARITY ||
           changed_bits(damage, ROLE_MSA + MSA_V_SYNC) == SYNC_POLARITY ||
           changed_bits(damage, ROLE_MSA + MSA_MISC0) & ~(MISC0_DEPTH | MISC0_COLOUR_FORMAT) ||
           changed_bits(damage, ROLE_MSA + MSA_MISC1) & ~MISC1_NOT_RGB;
}

static bool changes_spare_copy(const struct damage *damage)
{
    for (unsigned byte = MSA_GROUP; byte < MSA_BYTES; byte++)
        if (byte % MSA_GROUP < MVID_BYTES && changed_bits(damage, ROLE_MSA + byte))
            return true;
    return changed_bits(damage, ROLE_PADDING) || changed_bits(damage, ROLE_MVID);
}

/* With one SS it is a secondary-data packet, and the panel keeps the MSA that it has. */
static bool loses_one_msa(const struct damage *damage)
{
    return changed_bits(damage, ROLE_CONTROL) &&
           damage->sound->symbols[damage->pin][damage->clock] == SYMBOL_SS;
}

static const struct exception exceptions[] = {
    {carries_nothing, PANELSIM_PASS, "a colour bit outside DE, or the reserved bit"},
    {floats_colour, PANELSIM_PASS, "x outside DE, on a pair that carries only colour"},
    {is_unread_sync, PANELSIM_PASS, "HS or VS that the panel does not read"},
    {stops_between_frames, PANELSIM_PASS, "the only lane stops between two frames"},
    {changes_unread_byte, PANELSIM_PASS, "a dummy byte, Maud, or a spare byte of the MSA"},
    {stops_in_parting_lines, PANELSIM_WARN, "the only lane stops in a frame's first lines"},
    {changes_hint, PANELSIM_WARN,
     "a polarity, or a flag of MISC that leaves the pixels as they are"},
    {loses_one_msa, PANELSIM_WARN, "one MSA turns into a packet"},
    {changes_spare_copy, PANELSIM_WARN, "padding, or a spare copy of Mvid"},
};

const struct exception *exception_at(size_t index)
{
    return index < COUNT_OF(exceptions) ? &exceptions[index] : NULL;
}

const struct exception *exception_for(const struct damage *damage, panelsim_status verdict)
{
    for (size_t i = 0; i < COUNT_OF(exceptions); i++)
        if (verdict >= exceptions[i].mildest && exceptions[i].applies(damage))
            return &exceptions[i];
    return NULL;
}
