#include "panel/diagnosis/trial.h"

#include <stdlib.h>
#include <string.h>

#include "panel/panel.h"

struct bench {
    struct results results;
    struct block block;
    uint8_t *rgb; /* of the first frame */
    uint32_t width, height;
};

static int keep_frame(void *user, const panelsim_frame *frame, panelsim_error *error)
{
    struct bench *bench = user;
    size_t size = (size_t)3 * frame->width * frame->height;
    if (bench->rgb)
        return 0;
    bench->width = frame->width;
    bench->height = frame->height;
    bench->rgb = allocate(size, 1, error);
    if (!bench->rgb)
        return -1;
    memcpy(bench->rgb, frame->rgb, size);
    return 0;
}

static bool stream_failed(const struct results *results)
{
    return results_failed(results, CHECK_MSA) || results_failed(results, CHECK_FRAMING) ||
           results_failed(results, CHECK_RASTER) || results_failed(results, CHECK_SYMBOL_ERRORS);
}

static int play(const struct evidence *evidence, const struct trial *trial, struct bench *bench,
                struct panel *panel, panelsim_error *error)
{
    struct block *block = &bench->block;
    size_t clock_words = trial->link.kind == LINK_LVDS ? CLOCK_SAMPLES : 1;
    block->kind = trial->link.kind;
    block->width = block->kind == LINK_LVDS ? trial->link.channels : trial->link.lanes;
    block->times = evidence->excerpt->times;
    block->aligned = evidence->excerpt->aligned;
    block->quality = edge_quality_start();
    for (size_t done = 0; !bench->width && !stream_failed(&bench->results);) {
        block->clocks = MIN((trial->length - done) / clock_words, BLOCK_CLOCKS);
        if (block->clocks == 0)
            return panel_link_stops(panel, error);
        for (unsigned row = 0; row < block->width; row++)
            trial->mend(trial->user, row, done, block_row_length(block), block_row(block, row));
        if (evidence_may_go_on(evidence) < 0 || panel_take_block(panel, block, error) < 0)
            return -1;
        done += block_row_length(block);
        block->times.start_ps = block_end_ps(block);
    }
    return 0;
}

static struct panel *make_panel(const struct trial *trial, struct bench *bench,
                                panelsim_error *error)
{
    const struct panel_config config = {
        .assr = trial->link.assr,
        .keeps_no_link = true,
        .listener = {.frame = keep_frame, .user = bench},
    };
    datasheet_generic(&trial->link, &bench->results.sheet);
    return panel_new(&bench->results, &config, error);
}

int trial_run(const struct evidence *evidence, const struct trial *trial, bool show,
              panelsim_error *error)
{
    struct bench *bench = allocate(1, sizeof *bench, error);
    if (!bench)
        return -1;
    struct panel *panel = make_panel(trial, bench, error);
    int result = panel ? play(evidence, trial, bench, panel, error) : -1;
    if (result == 0)
        result = stream_failed(&bench->results) ? TRIAL_FAILED
                 : bench->width                 ? TRIAL_SOUND
                                                : TRIAL_NO_VIDEO;
    if (result == TRIAL_SOUND && show &&
        evidence_show_mended(evidence, bench->rgb, bench->width, bench->height, error) < 0)
        result = -1;
    panel_free(panel);
    results_release(&bench->results);
    free(bench->rgb);
    free(bench);
    return result;
}

int trial_show_intended(const struct evidence *evidence, uint32_t frame, panelsim_error *error)
{
    if (!evidence->picture)
        return 0;
    uint32_t width = picture_width(evidence->picture), height = picture_height(evidence->picture);
    uint8_t *rgb = allocate((size_t)width * height, 3, error);
    if (!rgb)
        return -1;
    picture_to_rgb8(evidence->picture, frame, evidence->link.bpc, rgb);
    int result = evidence_show_mended(evidence, rgb, width, height, error);
    free(rgb);
    return result;
}
