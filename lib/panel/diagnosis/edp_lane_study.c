/* Dummy symbols are zeros, so on the wire they are the key stream itself. That obeys a recurrence
 * whatever the seed, and 8b/10b garbles it if the lane is inverted. */
#include "panel/diagnosis/edp_lane_study.h"

#include <stdlib.h>

#include "protocol/code_8b10b.h"
#include "protocol/scrambler.h"

enum { CODE_MASK = 0x3ff, K28_5_NEGATIVE = 0x17c };
enum { CONVINCING_RUN = 8, CONVINCING_SIGNS = 16, MOST_WORDS = 1 << 20 };

enum { SAMPLED_WORDS = 4096, DEAD_WORDS = 16, NO_SYMBOL = 0xffff };

/* Training patterns repeat K28.5 sooner than this, and lines do not. */
enum { SHORTEST_LINE = 24, FEWEST_HEADERS = 4, VBID_FLAGS = 0x1f };

struct tables {
    bool legal[1 << EDP_SYMBOL_BITS];
    uint16_t symbols[1 << EDP_SYMBOL_BITS];
    struct scrambler scramblers[2]; /* normal and ASSR */
};

struct reading {
    uint64_t signs; /* of the right polarity */
    uint64_t starts, resets, keyed, keyed_after_reset, seed_hits[2];
    uint64_t headers, bare_headers;
};

static unsigned code_at(const uint64_t *words, size_t bit)
{
    size_t word = bit / EDP_WORD_BITS, shift = bit % EDP_WORD_BITS;
    uint64_t later =
        shift > EDP_WORD_BITS - EDP_SYMBOL_BITS ? words[word + 1] << (EDP_WORD_BITS - shift) : 0;
    return (words[word] >> shift | later) & CODE_MASK;
}

static unsigned reverse_code(unsigned code)
{
    unsigned reversed = 0;
    for (unsigned bit = 0; bit < EDP_SYMBOL_BITS; bit++)
        reversed = reversed << 1 | (code >> bit & 1);
    return reversed;
}

unsigned edp_lane_code(const struct lane_study *study, const uint64_t *words, size_t bit)
{
    unsigned code = code_at(words, bit) ^ (study->inverted ? CODE_MASK : 0);
    return study->reversed ? reverse_code(code) : code;
}

static bool is_still(uint64_t word)
{
    return word == 0 || word == EDP_WORD_MASK;
}

/* The share of illegal code groups at the best `phase`, on words from all over the lane. */
static double count_illegal(const struct tables *tables, const uint64_t *words, size_t length,
                            bool reversed, size_t *phase)
{
    const struct lane_study view = {.reversed = reversed};
    size_t illegal[EDP_SYMBOL_BITS] = {0}, codes = 0;
    for (size_t i = 0; i + 1 < length; i += length / SAMPLED_WORDS + 1) {
        if (is_still(words[i]) || is_still(words[i + 1]))
            continue;
        codes += CLOCK_SAMPLES;
        for (size_t bit = 0; bit < EDP_WORD_BITS; bit++)
            illegal[bit % EDP_SYMBOL_BITS] += !tables->legal[edp_lane_code(&view, words + i, bit)];
    }
    *phase = 0;
    for (size_t bit = 1; bit < EDP_SYMBOL_BITS; bit++)
        *phase = illegal[bit] < illegal[*phase] ? bit : *phase;
    return illegal[*phase] < CONVINCING_SIGNS ? 0 : (double)illegal[*phase] / (double)codes;
}

/* Among reversed code groups a comma may show off their boundaries, so there `phase` gives those.
 */
static int64_t find_comma(const struct lane_study *study, const uint64_t *words, size_t phase,
                          size_t bits)
{
    size_t step = study->reversed ? EDP_SYMBOL_BITS : 1;
    for (size_t bit = phase % step; bit < bits; bit += step) {
        unsigned code = edp_lane_code(study, words, bit);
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

static bool starts_tps4(const uint16_t *past, size_t at)
{
    return past[(at - 3) % 32] == SYMBOL_SR && past[(at - 2) % 32] == SYMBOL_BS &&
           past[(at - 1) % 32] == SYMBOL_BS && past[at % 32] == SYMBOL_SR;
}

static struct reading read_lane(const struct tables *tables, const uint64_t *words,
                                const struct lane_study *view, size_t bits)
{
    size_t first = (size_t)view->first_comma % EDP_SYMBOL_BITS, last_start = 0;
    bool header_due = false, in_tps4 = false;
    struct reading reading = {0};
    uint16_t past[32] = {0};
    unsigned key_run = 0, seed_runs[2] = {0};
    size_t position = 0;
    for (size_t at = 32, bit = first; bit < bits; at++, bit += EDP_SYMBOL_BITS) {
        unsigned symbol = past[at % 32] = tables->symbols[edp_lane_code(view, words, bit)];
        unsigned key = past[(at - 11) % 32] ^ past[(at - 12) % 32] ^ past[(at - 13) % 32] ^
                       past[(at - 16) % 32];
        key_run = symbol == key && symbol != 0 ? key_run + 1 : 0;
        reading.signs += key_run >= CONVINCING_RUN || shows_training(past, at);
        /* TPS4 has its own SR and scrambling, which say nothing of the stream's. */
        in_tps4 = starts_tps4(past, at) || (in_tps4 && !(symbol & SYMBOL_CONTROL));
        if (in_tps4) {
            reading = (struct reading){.signs = reading.signs};
            header_due = false;
            continue;
        }
        reading.keyed += key_run >= CONVINCING_RUN;
        reading.keyed_after_reset += key_run >= CONVINCING_RUN && reading.resets > 0;
        for (size_t seed = 0; seed < 2 && reading.resets > 0; seed++) {
            bool hit = symbol == tables->scramblers[seed].key[position % SCRAMBLER_PERIOD];
            seed_runs[seed] = hit ? seed_runs[seed] + 1 : 0;
            reading.seed_hits[seed] += seed_runs[seed] >= CONVINCING_RUN;
        }
        reading.starts +=
            symbol == SYMBOL_BS && reading.keyed > 0 && past[(at - 1) % 32] != SYMBOL_BF;
        if (symbol == SYMBOL_BS || symbol == SYMBOL_SR) {
            header_due |= at - last_start > SHORTEST_LINE;
            last_start = at;
        } else if (header_due && !(symbol & SYMBOL_CONTROL)) {
            header_due = false;
            reading.headers++;
            reading.bare_headers += symbol <= VBID_FLAGS;
        }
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
    size_t bits = (length - 1) * EDP_WORD_BITS, busy = 0, phase;
    for (size_t i = 0; i < length; i++)
        busy += !is_still(words[i]);
    struct lane_study study = {.dead = busy <= 2,
                               .illegal = count_illegal(tables, words, length, false, &phase)};
    if (study.illegal > 0)
        study.reversed = count_illegal(tables, words, length, true, &phase) < study.illegal / 16;
    study.first_comma = find_comma(&study, words, phase, bits);
    if (study.first_comma < 0)
        return study;

    struct reading plain = read_lane(tables, words, &study, bits);
    study.inverted = true;
    struct reading turned = read_lane(tables, words, &study, bits);
    study.inverted = turned.signs >= CONVINCING_SIGNS && turned.signs > 4 * plain.signs;
    const struct reading *reading = study.inverted ? &turned : &plain;
    study.scrambled = reading->keyed >= CONVINCING_SIGNS;
    study.unscrambled = !study.scrambled && reading->headers >= FEWEST_HEADERS &&
                        5 * reading->bare_headers >= 4 * reading->headers;
    study.starts = reading->starts;
    study.resets = reading->resets;
    study.seed = seed_of(reading);
    return study;
}

struct pin_text describe_lanes(const struct evidence *evidence, unsigned lanes)
{
    struct pin_text name = {""};
    bool several = lanes & (lanes - 1);
    if (several && lanes == (1u << evidence->link.lanes) - 1)
        return (struct pin_text){"every lane"};
    for (unsigned lane = 0; lane < evidence->link.lanes; lane++)
        if (lanes >> lane & 1)
            string_append(name.text, sizeof name.text, "%s%u",
                          name.text[0] ? ", "
                          : several    ? "lanes "
                                       : "lane ",
                          lane);
    return name;
}

static bool ends_dead(const uint64_t *words, size_t length)
{
    size_t still = 0;
    while (still < MIN(length, DEAD_WORDS) && is_still(words[length - 1 - still]))
        still++;
    return still == DEAD_WORDS;
}

static void fill_tables(struct tables *tables)
{
    for (size_t code = 0; code < COUNT_OF(tables->symbols); code++)
        tables->symbols[code] = NO_SYMBOL;
    code_table_invert(tables->symbols);
    for (size_t code = 0; code < COUNT_OF(tables->symbols); code++) {
        tables->legal[code] = tables->symbols[code] != NO_SYMBOL;
        tables->symbols[code] = tables->legal[code] ? tables->symbols[code] : 0;
    }
    scrambler_fill(&tables->scramblers[0], SEED_NORMAL);
    scrambler_fill(&tables->scramblers[1], SEED_ASSR);
}

int edp_study_lanes(const struct evidence *evidence, struct lane_study lanes[EDP_MAX_LANES],
                    panelsim_error *error)
{
    struct tables *tables = allocate(1, sizeof *tables, error);
    if (!tables)
        return -1;
    fill_tables(tables);
    for (unsigned lane = 0; lane < evidence->link.lanes; lane++) {
        const uint64_t *words = recorder_row(evidence->recorder, evidence->excerpt, lane);
        lanes[lane] = study_lane(tables, words, MIN(evidence->excerpt->length, MOST_WORDS));
        lanes[lane].ends_dead = ends_dead(words, evidence->excerpt->length);
    }
    free(tables);
    return 0;
}
