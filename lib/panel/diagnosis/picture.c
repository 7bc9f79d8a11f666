#include "panel/diagnosis/picture.h"

#include <stdlib.h>
#include <string.h>

/* So many flat frames are no longer a picture that has yet to come. */
enum { LASTING_FRAMES = 8 };

/* Whether the link itself was sound, so that the pixels are the ones that the source sent. */
static bool pixels_can_be_trusted(const struct results *results)
{
    return !results_failed(results, CHECK_RASTER) && !results_failed(results, CHECK_FRAMING) &&
           !results_failed(results, CHECK_SYMBOL_ERRORS);
}

static bool is_mostly_wrong(const struct wrong_frame *frame)
{
    size_t size = (size_t)frame->width * frame->lines;
    pixel_t mask = pixel_mask(frame->compared_bpc);
    return 2 * pixels_count_different(frame->got, frame->meant, size, mask) > size;
}

/* How many frames, back from the last that is summarised, were meant `late` frames before. */
static int64_t count_late(const struct results *results, const struct wrong_frames *frames,
                          int64_t late)
{
    int64_t first = (int64_t)frames->first_index, end = first + (int64_t)frames->summary_count;
    int64_t count = 0;
    for (int64_t index = end - 1; index >= MAX(first, late); index--, count++) {
        int64_t meant = index - late;
        if (results->frames[index].view.crc32 !=
            (meant < first ? results->frames[meant].view.crc32
                           : frames->summaries[meant - first].meant_crc32))
            break;
    }
    return count;
}

/* Until the late picture comes, the frames may hold anything. */
static void find_lateness(struct picture_study *study, const struct results *results,
                          const struct wrong_frames *frames)
{
    int64_t count = (int64_t)frames->summary_count, first = (int64_t)frames->first_index;
    int64_t right = count_late(results, frames, 0), wrong = count - right;
    if (right > 0) {
        /* A still picture is late only at its start. */
        bool blank = (int64_t)study->blank_frames >= wrong;
        if (first == 0 && (blank || (!study->fit.count && is_mostly_wrong(&frames->kept[0])))) {
            study->frames_late = (int)wrong;
            study->lateness_is_certain = blank;
        }
        return;
    }
    for (int64_t late = 1; late < MIN(first + count, SUMMARISED_FRAMES); late++) {
        int64_t matches = count_late(results, frames, late);
        if (matches > 0 && matches >= count - late) {
            study->frames_late = (int)late;
            study->lateness_is_certain = matches > 1 || (int64_t)study->blank_frames == late;
            return;
        }
    }
}

/* Blank frames may put off a picture that has a mistake of its own. */
static int fit_after_blanks(struct picture_study *study, const struct picture *picture,
                            panelsim_error *error)
{
    struct scene scene = study->scene;
    struct wrong_frame *frame = &scene.frame;
    uint32_t late = (uint32_t)study->blank_frames;
    if (!study->fit.count && picture && frame->number >= late &&
        picture_width(picture) == frame->width && picture_height(picture) == frame->height) {
        frame->meant = allocate((size_t)frame->width * frame->height, sizeof(pixel_t), error);
        if (!frame->meant)
            return -1;
        for (uint32_t y = 0; y < frame->height; y++)
            picture_row(picture, frame->number - late, y, frame->meant + (size_t)y * frame->width);
        int result = picture_fit_search(&scene, &study->fit, error);
        free(frame->meant);
        if (result < 0)
            return -1;
    }
    study->frames_late = study->fit.count ? (int)late : 0;
    study->lateness_is_certain = true;
    return 0;
}

int picture_study(struct picture_study *study, const struct evidence *evidence,
                  const struct wrong_frames *frames, panelsim_error *error)
{
    const struct link *link = &evidence->link;
    const struct wrong_frame *first = &frames->kept[0], *later = &frames->kept[1];
    const struct port *port = &evidence->results->port;
    unsigned ways = link->kind == LINK_LVDS ? link->channels : link->lanes;
    *study = (struct picture_study){
        .scene = {*first, link->kind, port->pixels ? port->pixels : MAX(ways, 1), port->bpc}};
    if (first->lines == 0 || !pixels_can_be_trusted(evidence->results))
        return 0;
    while (study->blank_frames < frames->summary_count &&
           frames->summaries[study->blank_frames].blank)
        study->blank_frames++;
    bool starts_blank = first->flat && study->blank_frames < frames->summary_count;

    if (!starts_blank && picture_fit_search(&study->scene, &study->fit, error) < 0)
        return -1;
    find_lateness(study, evidence->results, frames);
    if (study->frames_late)
        study->fit.count = 0;
    if (picture_mistakes(study) || later->lines == 0)
        return 0;

    study->scene.frame = *later;
    if (evidence_may_go_on(evidence) < 0 ||
        picture_fit_search(&study->scene, &study->fit, error) < 0)
        return -1;
    if (starts_blank && first->index == 0 && fit_after_blanks(study, evidence->picture, error) < 0)
        return -1;
    if (study->fit.count == 0)
        study->scene.frame = *first;
    return 0;
}

unsigned picture_mistakes(const struct picture_study *study)
{
    return (study->frames_late > 0) + (study->fit.count ? study->fit.stories[0].count : 0);
}

bool picture_beats(const struct picture_study *study, size_t faults)
{
    /* Bad wiring does not mend itself once the blank frames are over. */
    unsigned mistakes = picture_mistakes(study);
    return mistakes && (mistakes < faults || (study->frames_late && study->lateness_is_certain));
}

static void tell_story(const struct picture_study *study, const struct story *story,
                       struct results *results)
{
    for (unsigned step = 0; step < story->count; step++)
        picture_tell_mistake(&study->scene, &story->mistakes[step], results);
}

static void tell_lateness(struct results *results, int frames)
{
    results_diagnose(results, CAUSE_FRAME_LATE,
                     "the picture comes %d frame%s late: look for a frame buffer that is shown "
                     "before it is filled, or start the video once the first frame is ready",
                     frames, frames == 1 ? "" : "s");
}

/* A short run of black frames may have ended before a late picture came. */
static void tell_picture_may_come(const struct picture_study *study, struct results *results)
{
    const struct wrong_frame *frame = &study->scene.frame;
    if (study->blank_frames == results->frame_count && study->blank_frames < LASTING_FRAMES &&
        wrong_frame_is_black(frame))
        results_diagnose(results, CAUSE_FRAME_LATE,
                         "the picture has yet to come after %zu black frame%s: run %d to tell",
                         study->blank_frames, study->blank_frames == 1 ? "" : "s", LASTING_FRAMES);
}

static bool is_named(const struct results *results, size_t count, enum cause_id cause)
{
    for (size_t i = 0; i < count; i++)
        if (results->diagnoses[i].type == &cause_types[cause])
            return true;
    return false;
}

void picture_tell_rivals(const struct picture_study *study, struct results *results)
{
    size_t named = results->diagnosis_count;
    for (size_t i = 0; i < study->fit.count; i++) {
        const struct story *story = &study->fit.stories[i];
        if (!is_named(results, named, story->mistakes[0].cause) ||
            !is_named(results, named, story->mistakes[story->count - 1].cause))
            tell_story(study, story, results);
    }
    if (study->frames_late)
        tell_lateness(results, study->frames_late);
    tell_picture_may_come(study, results);
    results_doubt(results, named, DOUBT_OR_ELSE);
}

/* What never arrived is taken from the picture that was meant. */
static int show_mended(const struct picture_study *study, const struct evidence *evidence,
                       panelsim_error *error)
{
    const struct wrong_frame *frame = &study->scene.frame;
    size_t size = (size_t)frame->width * frame->height;
    pixel_t *pixels = allocate(size, sizeof *pixels + 3, error);
    if (!pixels)
        return -1;
    uint8_t *rgb = (uint8_t *)(pixels + size);
    memcpy(pixels, frame->meant, size * sizeof *pixels);
    if (study->fit.count)
        story_undo(&study->fit.stories[0], &study->scene, pixels);
    pixels_to_rgb8(pixels, size, frame->bpc, rgb);
    int result = evidence_show_mended(evidence, rgb, frame->width, frame->height, error);
    free(pixels);
    return result;
}

int picture_diagnose(const struct picture_study *study, const struct evidence *evidence,
                     panelsim_error *error)
{
    struct results *results = evidence->results;
    const struct picture_fit *fit = &study->fit;
    if (study->frames_late) {
        tell_lateness(results, study->frames_late);
        if (!study->lateness_is_certain)
            results_doubt(results, 0, DOUBT_PROBABLY);
    }
    size_t first = results->diagnosis_count;
    if (fit->count)
        tell_story(study, &fit->stories[0], results);
    size_t rivals = results->diagnosis_count;
    for (size_t i = 1; i < fit->count; i++)
        tell_story(study, &fit->stories[i], results);
    tell_picture_may_come(study, results);
    results_doubt(results, rivals, DOUBT_OR_ELSE);
    if (fit->thin || results->diagnosis_count > rivals)
        results_doubt(results, first, DOUBT_PROBABLY);
    return show_mended(study, evidence, error);
}
