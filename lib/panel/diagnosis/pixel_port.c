/* The one mistake of a pixel port that leaves no frame to study: DE that is low for the pixels. */
#include "panel/diagnosis/trial.h"

enum { FEWEST_LINES = 4 };

static void invert_de(const void *user, unsigned channel, size_t first, size_t count,
                      uint64_t *words)
{
    const struct evidence *evidence = user;
    const uint64_t *row = recorder_row(evidence->recorder, evidence->excerpt, channel) + first;
    for (size_t i = 0; i < count; i++)
        words[i] = row[i] ^ LVDS_DE;
}

int diagnose_pixel_port(const struct evidence *evidence, panelsim_error *error)
{
    const uint64_t *words = recorder_row(evidence->recorder, evidence->excerpt, 0);
    size_t width = evidence_meant_width(evidence), edges = 0, start = 0;
    size_t lines[2] = {0}; /* for which DE was low, and high, for just that width */
    for (size_t i = 1; i < evidence->excerpt->length; i++) {
        if (!((words[i] ^ words[i - 1]) & LVDS_DE))
            continue;
        lines[!(words[i] & LVDS_DE)] += i - start == width;
        edges++;
        start = i;
    }
    if (lines[0] < FEWEST_LINES || 4 * lines[0] < edges || lines[1] > 0)
        return 0;
    results_diagnose(evidence->results, CAUSE_INVERT_DE,
                     "DE is inverted: make it high during the pixels and low in the blanking");
    const struct trial trial = {.link = evidence->link,
                                .length = evidence->excerpt->length,
                                .mend = invert_de,
                                .user = evidence};
    return trial_run(evidence, &trial, true, error) < 0 ? -1 : 1;
}
