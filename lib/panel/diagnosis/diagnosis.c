#include "panel/diagnosis/diagnosis.h"

#include "panel/diagnosis/bring_up.h"
#include "panel/diagnosis/picture.h"
#include "panel/parts.h"

enum { SHORTEST_EXCERPT = 64 };

static bool link_failed_but_for_picture(const struct results *results)
{
    static const enum check_id ids[] = {CHECK_RASTER,       CHECK_FRAMES,   CHECK_CLOCK_PATTERN,
                                        CHECK_EVEN_CHANNEL, CHECK_SYNCS,    CHECK_H_ACTIVE,
                                        CHECK_V_ACTIVE,     CHECK_TRAINING, CHECK_SYMBOL_ERRORS,
                                        CHECK_FRAMING,      CHECK_MSA};
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (results_failed(results, ids[i]))
            return true;
    return false;
}

/* Whether anything but a figure of the table, or the power sequence, is wrong. */
static bool link_failed(const struct results *results)
{
    return results_failed(results, CHECK_PICTURE) || link_failed_but_for_picture(results);
}

static struct evidence gather(const struct panel *panel, const struct picture_study *pixels)
{
    const struct comparison *comparison = &panel->video.comparison;
    struct evidence evidence = {
        .listener = &panel->config.listener,
        .results = panel->results,
        .recorder = &panel->recorder,
        .link = panel->results->received,
        .picture = comparison->next_picture,
        .bpc = comparison->bpc,
        .pixels = pixels,
    };
    if (evidence.link.kind == LINK_EDP) {
        evidence.link.lanes = panel->edp.link.link.lanes;
        evidence.link.assr = panel->assr;
        evidence.takes_unscrambled = panel->sink.outputs.scrambling == RX_UNSCRAMBLED;
        evidence.tally = &panel->edp.tally;
    }
    return evidence;
}

static int study(struct evidence evidence, const struct excerpt *excerpt, panelsim_error *error)
{
    evidence.excerpt = excerpt;
    evidence.results->diagnosis_count = 0;
    if (excerpt->length < SHORTEST_EXCERPT)
        return 0;
    if (evidence_may_go_on(&evidence) < 0)
        return -1;
    if (evidence.results->port.kind == PORT_PIXELS)
        return diagnose_pixel_port(&evidence, error);
    return evidence.link.kind == LINK_LVDS ? diagnose_lvds(&evidence, error)
                                           : diagnose_edp(&evidence, error);
}

/* A fault that set in on the way shows clearly only in what came after the first failure. */
static int study_excerpts(const struct evidence *evidence, panelsim_error *error)
{
    const struct excerpt *whole = recorder_best(evidence->recorder),
                         *later = &evidence->recorder->after_failure;
    int explained = study(*evidence, whole, error);
    bool in_part = evidence->results->diagnosis_count > 0;
    if (explained != 0 || later->start == whole->start)
        return explained;
    explained = study(*evidence, later, error);
    return explained == 0 && in_part ? study(*evidence, whole, error) : explained;
}

static int study_stream(struct evidence evidence, panelsim_error *error)
{
    evidence.excerpt = recorder_best(evidence.recorder);
    return evidence.link.kind == LINK_LVDS ? diagnose_lvds_blanking(&evidence, error)
                                           : diagnose_edp_stream(&evidence, error);
}

/* Whether frames came whole over eDP, as they do not on lanes that are wired or scrambled wrongly.
 */
static bool lanes_are_sound(const struct evidence *evidence)
{
    return evidence->link.kind == LINK_EDP && !link_failed_but_for_picture(evidence->results);
}

static int study_wires(const struct evidence *evidence, panelsim_error *error)
{
    const struct results *results = evidence->results;
    /* With no blanking in DE, a colour bit that has one would pass for a DE that is out of place.
     */
    int explained = evidence->link.kind == LINK_LVDS ? study_stream(*evidence, error) : 0;
    if (explained < 0 || (explained && results->diagnoses[0].view.certain))
        return explained;
    explained = study_excerpts(evidence, error);
    return explained == 0 && results->diagnosis_count == 0 ? study_stream(*evidence, error)
                                                           : explained;
}

/* The pixels are studied first, since a fit of the wiring must be as simple as theirs to stand. */
static int study_link(const struct panel *panel, struct picture_study *pixels,
                      panelsim_error *error)
{
    const struct evidence evidence = gather(panel, pixels);
    if (picture_study(pixels, &evidence, &panel->video.snapshot.wrong_frames, error) < 0)
        return -1;
    int explained =
        picture_mistakes(pixels) && lanes_are_sound(&evidence) ? 0 : study_wires(&evidence, error);
    if (explained != 0 || picture_mistakes(pixels) == 0)
        return explained;
    evidence.results->diagnosis_count = 0;
    return picture_diagnose(pixels, &evidence, error) < 0 ? -1 : 1;
}

int diagnose_panel(const struct panel *panel, panelsim_error *error)
{
    struct results *results = panel->results;
    if (results->incomplete || !results_has_failure(results) || diagnose_bring_up(panel))
        return 0;
    struct picture_study pixels = {0};
    int explained = link_failed(results) ? study_link(panel, &pixels, error) : 0;
    if (results->incomplete) {
        /* Half a study may have named the wrong cause. */
        results->diagnosis_count = 0;
        return 0;
    }
    if (explained < 0)
        return -1;
    bool in_part = !explained && results->diagnosis_count > 0;
    if (results->diagnosis_count == 0) {
        diagnose_disturbances(results, panel->bit_ps);
        if (results->diagnosis_count == 0)
            diagnose_timing(results);
        diagnose_stalled_bring_up(panel);
    }
    char difference[320] = "";
    picture_describe(&pixels, difference, sizeof difference);
    if (in_part)
        results_diagnose(results, CAUSE_UNEXPLAINED,
                         "with that mended, the colours still fit no known mapping of the picture "
                         "that was meant%s",
                         difference);
    else if (results->diagnosis_count == 0 && link_failed(results) &&
             recorder_best(&panel->recorder)->length)
        results_diagnose(
            results, CAUSE_UNEXPLAINED, "no known %s or timing fault fits what arrived%s",
            results->port.kind == PORT_PIXELS ? "picture" : "wiring, format",
            panel->video.comparison.next_picture
                ? difference
                : "; the picture that was meant (the option expect) would allow more to be tried");
    return 0;
}
