#include "panel/diagnosis/edp_recode.h"

#include <stdlib.h>
#include <string.h>

#include "panel/diagnosis/trial.h"
#include "protocol/code_8b10b.h"
#include "protocol/scrambler.h"

enum { HEADER_BYTES = 12, HEADER_COPY_BYTES = 3 };

struct coder {
    uint16_t symbols[1 << EDP_SYMBOL_BITS];
    struct code_table codes;
    struct scrambler scrambler;
};

static size_t find_symbol(const uint16_t *symbols, size_t from, size_t count, unsigned symbol)
{
    while (from < count && symbols[from] != symbol)
        from++;
    return from;
}

/* Scrambles or descrambles, from the first SR on. */
static void apply_key(const struct scrambler *scrambler, uint16_t *symbols, size_t count)
{
    for (size_t at = find_symbol(symbols, 0, count, SYMBOL_SR), next; at < count; at = next) {
        next = find_symbol(symbols, at + 1, count, SYMBOL_SR);
        scrambler_apply(scrambler, 0, symbols + at + 1, next - at - 1);
    }
}

static void mend_flags(uint16_t *symbols, size_t count, size_t header_bytes)
{
    uint16_t *header = NULL;
    bool line_before = false, line = false;
    for (size_t at = 0; at + header_bytes < count; at++) {
        line |= symbols[at] == SYMBOL_BE;
        if ((symbols[at] != SYMBOL_BS && symbols[at] != SYMBOL_SR) ||
            symbols[at + 1] & SYMBOL_CONTROL)
            continue;
        for (size_t i = 0; header && i < header_bytes; i += HEADER_COPY_BYTES)
            header[i] = line_before && line ? 0 : VBID_VERTICAL_BLANK;
        header = symbols + at + 1;
        line_before = line;
        line = false;
    }
}

static void mend_msa(uint16_t *symbols, size_t count, const struct msa *msa, unsigned lanes,
                     unsigned lane)
{
    uint8_t bytes[MSA_BYTES];
    size_t length = MSA_BYTES / lanes;
    msa_lane_bytes(msa, lanes, lane, bytes);
    for (size_t at = 2; at + length < count; at++)
        if (symbols[at - 2] == SYMBOL_SS && symbols[at - 1] == SYMBOL_SS)
            for (size_t i = 0; i < length; i++)
                symbols[at + i] = bytes[i];
}

static void recode(struct coder *coder, uint16_t *symbols, const struct evidence *evidence,
                   unsigned lane, const struct lane_study *study, const struct recoding *recoding)
{
    const uint64_t *words = recorder_row(evidence->recorder, evidence->excerpt, lane);
    size_t count = evidence->excerpt->length * CLOCK_SAMPLES;
    size_t phase = study->first_comma < 0 ? 0 : (size_t)study->first_comma % EDP_SYMBOL_BITS;
    code_table_invert(coder->symbols);
    code_table_fill(&coder->codes);
    scrambler_fill(&coder->scrambler, recoding->assr ? SEED_ASSR : SEED_NORMAL);

    /* The last code group may reach past the excerpt. */
    for (size_t i = 0; i + 1 < count; i++)
        symbols[i] = coder->symbols[edp_lane_code(study, words, phase + i * EDP_SYMBOL_BITS)];
    if (!study->unscrambled)
        apply_key(&coder->scrambler, symbols, count);
    size_t first = find_symbol(symbols, 0, count, SYMBOL_SR);
    if (recoding->flags)
        mend_flags(symbols + first, count - first, HEADER_BYTES / evidence->link.lanes);
    if (recoding->msa)
        mend_msa(symbols + first, count - first, recoding->msa, evidence->link.lanes, lane);
    apply_key(&coder->scrambler, symbols, count);
}

uint64_t *edp_recode_lane(const struct evidence *evidence, unsigned lane,
                          const struct lane_study *study, const struct recoding *recoding,
                          panelsim_error *error)
{
    size_t length = evidence->excerpt->length;
    struct coder *coder = allocate(1, sizeof *coder, error);
    uint16_t *symbols = coder ? allocate(length * CLOCK_SAMPLES, sizeof *symbols, error) : NULL;
    uint64_t *words = symbols ? allocate(length, sizeof *words, error) : NULL;
    if (words) {
        unsigned positive = 0;
        recode(coder, symbols, evidence, lane, study, recoding);
        for (size_t i = 0; i < length * CLOCK_SAMPLES; i++)
            words[i / CLOCK_SAMPLES] |= (uint64_t)code_encode(&coder->codes, symbols[i], &positive)
                                        << i % CLOCK_SAMPLES * EDP_SYMBOL_BITS;
    }
    free(symbols);
    free(coder);
    return words;
}

static void copy_words(const void *user, unsigned lane, size_t first, size_t count, uint64_t *words)
{
    uint64_t *const *rows = user;
    memcpy(words, rows[lane] + first, count * sizeof *words);
}

int edp_try_recoding(const struct evidence *evidence, const struct recoding *recoding,
                     panelsim_error *error)
{
    struct lane_study studies[EDP_MAX_LANES];
    uint64_t *rows[EDP_MAX_LANES] = {NULL};
    if (evidence->excerpt->length == 0)
        return TRIAL_NO_VIDEO;
    int result = edp_study_lanes(evidence, studies, error);
    for (unsigned lane = 0; result == 0 && lane < evidence->link.lanes; lane++) {
        rows[lane] = edp_recode_lane(evidence, lane, &studies[lane], recoding, error);
        result = rows[lane] ? 0 : -1;
    }
    const struct trial trial = {.link = evidence->link,
                                .length = evidence->excerpt->length,
                                .mend = copy_words,
                                .user = rows};
    if (result == 0)
        result = trial_run(evidence, &trial, true, error);
    for (unsigned lane = 0; lane < EDP_MAX_LANES; lane++)
        free(rows[lane]);
    return result;
}
