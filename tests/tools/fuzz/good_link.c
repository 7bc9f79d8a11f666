#include "tools/fuzz/good_link.h"

#include <string.h>

#include "protocol/scrambler.h"

/* Training and idle patterns are nearly all that eDP sends, so only their ends are kept. */
enum {
    TRAINING_KEPT = 512,
    IDLE_KEPT = 256,
    IDLE_CUT = (EDP_IDLE_PATTERNS + 1) * EDP_IDLE_PERIOD - 2 * IDLE_KEPT,
};

static void record_lvds(panelsim_source *source, struct good_link *link)
{
    for (uint64_t words[2] = {0}; panelsim_source_pull_lvds(source, words, words + 1, 1, NULL) == 1;
         link->count++) {
        REQUIRE(link->count < COUNT_OF(link->words));
        for (size_t i = 0; i < WORD_PARTS; i++)
            link->words[link->count][i] =
                (uint8_t)(words[i / CHANNEL_PARTS] >> i % CHANNEL_PARTS * 8);
    }
}

static bool pull_row(panelsim_source *source, uint16_t *row)
{
    return panelsim_source_pull_edp(source, PANELSIM_BYTES, row, 1, NULL) == 1;
}

/* Scrambles the rows from `cut` on as if the idle symbols before them had never been sent. */
static void close_cut(struct good_link *link, size_t cut)
{
    static struct scrambler scrambler;
    scrambler_fill(&scrambler, SEED_NORMAL);
    for (unsigned lane = 0; lane < link->width; lane++) {
        size_t start = cut;
        while (link->words[start - 1][lane] != SYMBOL_SR)
            start--;
        for (size_t i = cut; i < link->count && link->words[i][lane] != SYMBOL_SR; i++) {
            scrambler_apply(&scrambler, i - start + IDLE_CUT, &link->words[i][lane], 1);
            scrambler_apply(&scrambler, i - start, &link->words[i][lane], 1);
        }
    }
}

static void record_edp(panelsim_source *source, struct good_link *link)
{
    uint16_t training[TRAINING_KEPT][WORD_PARTS] = {{0}};
    size_t rows = 0;
    do
        REQUIRE(pull_row(source, training[rows % TRAINING_KEPT]));
    while (training[rows++ % TRAINING_KEPT][0] != SYMBOL_SR);
    for (; link->count < TRAINING_KEPT; link->count++)
        memcpy(link->words[link->count], training[rows++ % TRAINING_KEPT], sizeof training[0]);

    size_t cut = TRAINING_KEPT + IDLE_KEPT;
    for (size_t skipped = 0; pull_row(source, link->words[link->count]);) {
        if (link->count != cut || skipped++ == IDLE_CUT)
            link->count++;
        REQUIRE(link->count < COUNT_OF(link->words));
    }
    close_cut(link, cut);
}

const struct good_link *good_link_of(const panelsim_settings *settings, unsigned index)
{
    static struct good_link links[TINY_PANELS];
    struct good_link *link = &links[index];
    if (link->count)
        return link;
    panelsim_source *source = panelsim_source_new(settings, NULL);
    REQUIRE(source);
    link->edp = index >= FIRST_TINY_EDP;
    link->width = (unsigned)panelsim_source_figure(source, link->edp ? "lanes" : "channels");
    link->word_hz = panelsim_source_figure(source, "word_rate_hz");
    (link->edp ? record_edp : record_lvds)(source, link);
    panelsim_source_free(source);
    return link;
}
