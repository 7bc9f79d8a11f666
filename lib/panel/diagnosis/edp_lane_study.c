/* Dummy symbols are zeros, so on the wire they are the key stream itself. That obeys a recurrence
 * whatever the seed, and 8b/10b garbles it if the lane is inverted. */
#include "panel/diagnosis/edp_lane_study.h"

#include <stdlib.h>

#include "protocol/code_8b10b.h"
#include "protocol/scrambler.h"

enum { CODE_MASK = 0x3ff, K28_5_NEGATIVE = 0x17c };
enum { CONVINCING_RUN = 8, CONVINCING_SIGNS = 16, MOST_WORDS = 1 << 20 };

struct tables {
    uint16_t symbols[1 << EDP_SYMBOL_BITS];
    struct scrambler scramblers[2]; /* normal and ASSR */
};

struct reading {
    uint64_t signs; /* of the right polarity */
    uint64_t starts, resets, keyed, keyed_after_reset, seed_hits[2];
};

static unsigned code_at(const uint64_t *words, size_t bit)
{
    size_t word = bit / EDP_WORD_BITS, shift = bit % EDP_WORD_BITS;
    uint64_t later =
        shift > EDP_WORD_BITS - EDP_SYMBOL_BITS ? words[word + 1] << (EDP_WORD_BITS - shift) : 0;
    return (words[word] >> shift | later) & CODE_MASK;
}

static int64_t find_comma(const uint64_t *words, size_t bits)
{
    for (size_t bit = 0; bit < bits; bit++) {
        unsigned code = code_at(words, bit);
        if (code == K28_5_NEGATIVE || (code ^ CODE_MASK) == K28_5_NEGATIVE)
            return (int64_t)bit;
    }
    return -1;
}

static bool shows_training(const uint16_t *past, size_t at)
{
    unsigned first = past[(at - 2) % 32], second = past[(at - 1) % 32], third = past[at % 32];
    return first == SYMBOL_BS && ((second == SYMBOL_D11_6 && third == SYMBOL_BS) ||
                                  (second == SYMBOL_BS && third == SYMBOL_D10_2));
}

static struct reading read_lane(const struct tables *tables, const uint64_t *words, size_t first,
                                size_t bits, unsigned flip)
{
    struct reading reading = {0};
    uint16_t past[32] = {0};
    unsigned key_run = 0, seed_runs[2] = {0};
    size_t position = 0;
    for (size_t at = 32, bit = first; bit < bits; at++, bit += EDP_SYMBOL_BITS) {
        unsigned symbol = past[at % 32] = tables->symbols[code_at(words, bit) ^ flip];
        unsigned key = past[(at - 11) % 32] ^ past[(at - 12) % 32] ^ past[(at - 13) % 32] ^
                       past[(at - 16) % 32];
        key_run = symbol == key && symbol != 0 ? key_run + 1 : 0;
        reading.keyed += key_run >= CONVINCING_RUN;
        reading.keyed_after_reset += key_run >= CONVINCING_RUN && reading.resets > 0;
        reading.signs += key_run >= CONVINCING_RUN || shows_training(past, at);
        for (size_t seed = 0; seed < 2 && reading.resets > 0; seed++) {
            bool hit = symbol == tables->scramblers[seed].key[position % SCRAMBLER_PERIOD];
            seed_runs[seed] = hit ? seed_runs[seed] + 1 : 0;
            reading.seed_hits[seed] += seed_runs[seed] >= CONVINCING_RUN;
        }
        reading.starts +=
            symbol == SYMBOL_BS && reading.keyed > 0 && past[(at - 1) % 32] != SYMBOL_BF;
        reading.resets += symbol == SYMBOL_SR;
        position = symbol == SYMBOL_SR ? 0 : position + 1;
    }
    return reading;
}

static enum seed_kind seed_of(const struct reading *reading)
{
    if (reading->keyed_after_reset < CONVINCING_SIGNS)
        return SEED_NOT_SEEN;
    if (MAX(reading->seed_hits[0], reading->seed_hits[1]) < CONVINCING_SIGNS)
        return SEED_IS_OTHER;
    return reading->seed_hits[0] > reading->seed_hits[1] ? SEED_IS_NORMAL : SEED_IS_ASSR;
}

static struct lane_study study_lane(const struct tables *tables, const uint64_t *words,
                                    size_t length)
{
    size_t bits = (length - 1) * EDP_WORD_BITS, busy = 0;
    for (size_t i = 0; i < length; i++)
        busy += words[i] != 0 && words[i] != EDP_WORD_MASK;
    struct lane_study study = {.dead = busy <= 2, .first_comma = find_comma(words, bits)};
    if (study.first_comma < 0)
        return study;

    size_t first = (size_t)study.first_comma % EDP_SYMBOL_BITS;
    struct reading plain = read_lane(tables, words, first, bits, 0);
    struct reading turned = read_lane(tables, words, first, bits, CODE_MASK);
    study.inverted = turned.signs >= CONVINCING_SIGNS && turned.signs > 4 * plain.signs;
    const struct reading *reading = study.inverted ? &turned : &plain;
    study.scrambled = reading->keyed >= CONVINCING_SIGNS;
    study.starts = reading->starts;
    study.resets = reading->resets;
    study.seed = seed_of(reading);
    return study;
}

int edp_study_lanes(const struct evidence *evidence, struct lane_study lanes[EDP_MAX_LANES],
                    panelsim_error *error)
{
    struct tables *tables = allocate(1, sizeof *tables, error);
    if (!tables)
        return -1;
    code_table_invert(tables->symbols);
    scrambler_fill(&tables->scramblers[0], SEED_NORMAL);
    scrambler_fill(&tables->scramblers[1], SEED_ASSR);
    for (unsigned lane = 0; lane < evidence->link.lanes; lane++)
        lanes[lane] = study_lane(tables, recorder_row(evidence->recorder, evidence->excerpt, lane),
                                 MIN(evidence->excerpt->length, MOST_WORDS));
    free(tables);
    return 0;
}
