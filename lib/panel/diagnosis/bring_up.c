/* What stopped an eDP source on its way to video. Only its latest attempt is judged. */
#include "panel/diagnosis/bring_up.h"

#include "panel/parts.h"
#include "report/limits/link_fit.h"
#include "util/arithmetic.h"
#include "util/number.h"

#define MS(time_ps) NUMBER((double)(time_ps) / PS_PER_MS, 3)

/* A source that is silent for longer has stopped asking. */
#define SILENCE_PS PS_PER_MS

/* The longest wait between two steps of a sound bring-up: more than a frame, or than training. */
#define LONGEST_STEP_PS (20 * PS_PER_MS)

/* The standard's counts, after which a source may give up. */
enum { MOST_READS = 5, FEWEST_RETRIES = 7 };

#define TELL(certain, ...) ((certain) ? results_diagnose : results_suspect)(results, __VA_ARGS__)

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static bool is_silent(const struct bring_up *bring_up)
{
    return bring_up->now_ps - bring_up->active_ps > SILENCE_PS;
}

static bool applies(const struct results *results)
{
    return results->received.kind == LINK_EDP &&
           (results_failed(results, CHECK_FRAMES) || results_failed(results, CHECK_TRAINING) ||
            results_failed(results, CHECK_LANES) || results_failed(results, CHECK_MSA));
}

static void tell_refusal(struct results *results, const struct bring_up *bring_up,
                         const struct aux_try *try, bool certain)
{
    struct phrase request = {""};
    aux_describe(&try->request, request.text, sizeof request.text);
    const char *reply = try->outcome == OUTCOME_DEFER ? "DEFER" : "NACK";
    if (try->outcome == OUTCOME_INVERTED)
        results_diagnose(results, CAUSE_AUX_POLARITY,
                         "AUX is inverted, so the panel does not hear \"%s\" at %s ms: its SYNC is "
                         "low and then high. Exchange AUX's two wires, or invert it in the source",
                         request.text, MS(try->request.time_ps));
    else if (try->outcome == OUTCOME_BEFORE_HPD && bring_up->hpd_glitched)
        TELL(certain, CAUSE_AUX_BEFORE_HPD,
             "the source sent \"%s\" at %s ms, when HPD had only glitched: this panel's HPD is "
             "high for a while after power, so wait that out before trusting it",
             request.text, MS(try->request.time_ps));
    else if (try->outcome == OUTCOME_BEFORE_HPD && bring_up->hpd_rose_ps > try->request.time_ps)
        TELL(certain, CAUSE_AUX_BEFORE_HPD,
             "the source sent \"%s\" %s ms before HPD rose, and not again: wait for HPD before "
             "using AUX",
             request.text, MS(bring_up->hpd_rose_ps - try->request.time_ps));
    else if (try->outcome == OUTCOME_BEFORE_HPD)
        TELL(certain, CAUSE_AUX_BEFORE_HPD,
             "the source sent \"%s\" at %s ms, while HPD was low: wait for HPD before using AUX",
             request.text, MS(try->request.time_ps));
    else if (try->tries > FEWEST_RETRIES)
        TELL(certain, CAUSE_AUX_RETRY,
             "\"%s\" got %s %u times, and the source then gave up: this panel needs more tries",
             request.text, reply, try->tries);
    else
        TELL(certain, CAUSE_AUX_RETRY,
             "\"%s\" got %s at %s ms, and the source left it after %u tr%s: %s", request.text,
             reply, MS(try->request.time_ps), try->tries, try->tries == 1 ? "y" : "ies",
             try->outcome == OUTCOME_DEFER
                 ? "send a deferred request again, at least 7 times"
                 : "check its address, and go on without it if the panel has nothing there");
}

/* A request that never arrived explains whatever is wrong with the registers. */
static bool tell_lost_request(struct results *results, const struct bring_up *bring_up)
{
    const struct aux_try *lost = bring_up->unheard ? &bring_up->last : NULL;
    for (size_t i = 0; !lost && i < TRAINING_REGISTERS; i++) {
        const struct aux_try *try = &bring_up->lost_writes[i];
        if (try->outcome != OUTCOME_TAKEN && try->request.time_ps != bring_up->last.request.time_ps)
            lost = try;
    }
    if (lost)
        tell_refusal(results, bring_up, lost,
                     !bring_up->unheard || !bring_up->retries || is_silent(bring_up));
    return lost != NULL;
}

/* The source's last request was refused. It may have stopped for another reason. */
static bool tell_last_refusal(struct results *results, const struct bring_up *bring_up)
{
    const struct aux_try *last = &bring_up->last;
    bool gave_up = is_silent(bring_up) || results_failed(results, CHECK_AUX);
    if (last->outcome == OUTCOME_TAKEN || (bring_up->retries && !gave_up))
        return false;
    tell_refusal(results, bring_up, last, gave_up && last->outcome == OUTCOME_DEFER);
    return true;
}

static struct phrase rates_below(const struct datasheet *sheet, unsigned limit_mbps)
{
    struct phrase list = {""};
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++)
        if (edp_rates_mbps[i] < limit_mbps && datasheet_has_rate(sheet, edp_rates_mbps[i]))
            string_append(list.text, sizeof list.text, "%s%s", list.text[0] ? ", " : "",
                          edp_rate_name(edp_rates_mbps[i]));
    return list;
}

static bool was_tried(const struct training_attempt *attempt)
{
    return step_was_tried(&attempt->recovery) || step_was_tried(&attempt->equalisation);
}

/* Not for a recording, which may begin after these were written. */
static void tell_unset(struct results *results, const struct training_attempt *attempt)
{
    if (attempt->rate_mbps == 0 && was_tried(attempt))
        results_diagnose(results, CAUSE_TRAINING_RATE,
                         "training began with no rate set: write register 100 before 102");
    if (attempt->lanes == 0 && was_tried(attempt))
        results_diagnose(results, CAUSE_TRAINING_LANES,
                         "training began with no lane count set: write register 101 before 102");
}

static void tell_rate(struct results *results, const struct training_attempt *attempt,
                      bool has_video)
{
    unsigned set_mbps = attempt->rate_mbps;
    double carried_mbps = attempt->carried.rate_mbps;
    if (set_mbps && !datasheet_has_rate(&results->sheet, set_mbps))
        results_diagnose(results, CAUSE_TRAINING_RATE,
                         "the source sets %s Gbit/s, and the panel has only %s: choose the rate "
                         "from register 001, or from the table at 010",
                         NUMBER(set_mbps / 1e3, 2), rates_below(&results->sheet, UINT32_MAX).text);
    else if (set_mbps && attempt->carried.moving && (was_tried(attempt) || has_video) &&
             !sink_rate_fits(carried_mbps, set_mbps))
        results_diagnose(results, CAUSE_TRAINING_RATE,
                         "the DPCD is set to %s Gbit/s, and the lanes run at %s Gbit/s: make "
                         "register 100 and the transmitter's clock agree",
                         NUMBER(set_mbps / 1e3, 2), NUMBER(carried_mbps / 1e3, 2));
}

static bool has_still_lane(const struct training_attempt *attempt)
{
    return ~attempt->carried.moving & ((1u << MIN(attempt->lanes, EDP_MAX_LANES)) - 1);
}

static void tell_other_lanes(struct results *results, const struct training_attempt *attempt,
                             bool certain)
{
    TELL(certain, CAUSE_TRAINING_LANES,
         "register 101 is set to %u lane%s, and the source drives %d: make the two agree",
         attempt->lanes, plural(attempt->lanes), __builtin_popcount(attempt->carried.moving));
}

static bool drives_more_lanes(const struct training_attempt *attempt)
{
    return attempt->lanes && attempt->lanes < EDP_MAX_LANES && !has_still_lane(attempt) &&
           attempt->carried.moving >> attempt->lanes;
}

/* `fed` is for words, which come for so many lanes. On pins, one still lane is an open wire. */
static void tell_lanes(struct results *results, const struct training_attempt *attempt, bool fed)
{
    unsigned set = attempt->lanes, own = results->sheet.link.lanes;
    unsigned moving = was_tried(attempt) ? attempt->carried.moving : 0;
    /* A source may leave a spare lane running. If it shares the stream out, no MSA fits. */
    bool garbled = results->frame_count == 0 &&
                   (results_failed(results, CHECK_MSA) || results_failed(results, CHECK_FRAMING));
    if (set > own || set == 3)
        results_diagnose(results, CAUSE_TRAINING_LANES,
                         "register 101 is set to %u lanes, and the panel has %u: choose 1, 2 or 4, "
                         "up to the count in register 002",
                         set, own);
    else if ((moving && fed && attempt->carried.width < set) ||
             (drives_more_lanes(attempt) && garbled))
        tell_other_lanes(results, attempt, true);
    else if (set == EDP_MAX_LANES && (moving == 0x1 || moving == 0x3))
        tell_other_lanes(results, attempt, false);
}

static void tell_wrong_pattern(struct results *results, const struct training_attempt *attempt)
{
    unsigned carried;
    const struct training_step *step = step_without_pattern(attempt, &carried);
    if (step && carried == PATTERN_TPS4 && step->pattern == PATTERN_TPS3)
        results_diagnose(results, CAUSE_TRAINING_PATTERN,
                         "the lanes carry TPS4, and the panel takes register 102 to announce TPS3: "
                         "TPS4 is 07 there, and only for a panel that has bit 7 of 003 or 2203");
    else if (step && carried != PATTERN_NONE)
        results_diagnose(results, CAUSE_TRAINING_PATTERN,
                         "register 102 announces TPS%u for %s ms, and the lanes carry TPS%u: start "
                         "each pattern, and then write its number",
                         step->pattern, MS(step->length_ps), carried);
}

static void tell_no_handshake(struct results *results, const struct sink *sink)
{
    const struct training_attempt *attempt = &sink->bring_up.attempt;
    if (!sink->config.silent && attempt->lanes && attempt->rate_mbps &&
        !attempt->recovery.pattern && !attempt->equalisation.pattern &&
        sink_registers_need_handshake(&sink->registers))
        results_diagnose(results, CAUSE_TRAINING_PATTERN,
                         "register 102 announces no pattern, and this panel cannot train without "
                         "that: bit 6 of register 003 is clear");
}

/* The panel then takes the scrambler's noise for data, which nothing else would explain. */
static bool tell_descrambler_off(struct results *results, const struct panel *panel)
{
    const struct edp_link_monitor *link = &panel->edp.link;
    if (results->received.kind != LINK_EDP || panel->sink.outputs.scrambling != RX_UNSCRAMBLED ||
        !link->ever_synced || link->latest.began_unscrambled ||
        !edp_tally_is_noise(&panel->edp.tally))
        return false;
    results_diagnose(results, CAUSE_SCRAMBLER_OFF,
                     "bit 5 of register 102 is still set, so the panel does not descramble, and "
                     "the lanes are scrambled: end training by writing 00 to 102");
    return true;
}

/* The swing and pre-emphasis of a lane, laid out as in register 206. */
static unsigned drive_of(const struct training_attempt *attempt, unsigned lane)
{
    return (attempt->drive[lane] & 3u) | (attempt->drive[lane] >> 1 & 0xcu);
}

/* Our own panel knows what it asks for. A recorded one has only its replies to show it. */
static unsigned drive_asked(const struct sink *sink, unsigned lane)
{
    const struct training_attempt *attempt = &sink->bring_up.attempt;
    unsigned drive = drive_of(attempt, lane), shift = 4 * (lane % 2);
    unsigned done = attempt->equalisation.reads ? 0x7 : 0x1;
    if (!sink->config.silent)
        return drive + ((drive & 3) < sink->config.needed_swing);
    return attempt->adjust_read && (attempt->status[lane / 2] >> shift & done) != done
               ? attempt->adjust[lane / 2] >> shift & 0xfu
               : drive;
}

static void tell_swing(struct results *results, const struct sink *sink)
{
    const struct training_attempt *attempt = &sink->bring_up.attempt;
    const struct training_step *step =
        attempt->equalisation.reads ? &attempt->equalisation : &attempt->recovery;
    if (!step->over && step->failed_reads < 2 && !(step->reads && is_silent(&sink->bring_up)))
        return;
    for (unsigned lane = 0; lane < MIN(attempt->lanes, EDP_MAX_LANES); lane++) {
        unsigned drive = drive_of(attempt, lane), asked = drive_asked(sink, lane);
        unsigned shift = (drive & 3) == (asked & 3) ? 2 : 0;
        if (asked == drive)
            continue;
        results_diagnose(results, CAUSE_TRAINING_SWING,
                         "the panel asks for %s level %u on lane %u, and the source stays at level "
                         "%u: copy registers 206 and 207 to 103 to 106 until 202 shows success",
                         shift ? "pre-emphasis" : "swing", asked >> shift & 3, lane,
                         drive >> shift & 3);
        return;
    }
}

static bool tell_no_fallback(struct results *results, const struct bring_up *bring_up,
                             const struct training_step *step)
{
    const struct training_attempt *attempt = &bring_up->attempt;
    const struct phrase lower = rates_below(&results->sheet, attempt->rate_mbps);
    bool recovery = step == &attempt->recovery;
    if (step->failed_reads == 0 ||
        (!step->over && step->failed_reads < MOST_READS && !is_silent(bring_up)))
        return false;
    if (attempt->lanes && attempt->lanes == results->sheet.behaviour.failing_lanes) {
        results_diagnose(results, CAUSE_TRAINING_LANES,
                         "clock recovery fails on %u lane%s, with the right pattern arriving, and "
                         "the source does not fall back: train again with another lane count, and "
                         "a mode that fits",
                         attempt->lanes, plural(attempt->lanes));
        return true;
    }
    TELL(recovery, CAUSE_TRAINING_RATE,
         "%s fails at %s Gbit/s in %u status read%s, with the right pattern on the lanes, and %s%s",
         recovery ? "clock recovery" : "equalisation", NUMBER(attempt->rate_mbps / 1e3, 2),
         step->failed_reads, plural(step->failed_reads),
         lower.text[0] ? "the source does not fall back: train again, with a mode that fits, at "
                       : "the panel has no lower rate",
         lower.text);
    return true;
}

bool diagnose_bring_up(const struct panel *panel)
{
    struct results *results = panel->results;
    const struct bring_up *bring_up = &panel->sink.bring_up;
    const struct training_attempt *attempt = &bring_up->attempt;
    bool has_video = panel->edp.any_line;
    if (tell_descrambler_off(results, panel))
        return true;
    if (results_failed(results, CHECK_HPD) && bring_up->unheard)
        return tell_lost_request(results, bring_up);
    if (!applies(results))
        return false;
    bool untrained =
        !attempt->trained && (results->frame_count == 0 || results_failed(results, CHECK_TRAINING));
    if (untrained && tell_lost_request(results, bring_up))
        return true;
    if (!panel->config.listens_only)
        tell_unset(results, attempt);
    tell_rate(results, attempt, has_video);
    tell_lanes(results, attempt, !panel->edp_sampler);
    tell_wrong_pattern(results, attempt);
    if (untrained && has_video)
        tell_no_handshake(results, &panel->sink);
    if (untrained && (results->aux_alone || !has_still_lane(attempt))) {
        tell_swing(results, &panel->sink);
        if (results->diagnosis_count == 0)
            tell_no_fallback(results, bring_up, &attempt->recovery);
    }
    return results->diagnosis_count > 0;
}

static bool tell_missing_pattern(struct results *results, const struct training_attempt *attempt)
{
    unsigned carried;
    const struct training_step *step = step_without_pattern(attempt, &carried);
    if (step)
        TELL(step->over || step->length_ps > SILENCE_PS || step->reads > 1, CAUSE_TRAINING_PATTERN,
             "register 102 announces TPS%u for %s ms, and the lanes %s", step->pattern,
             MS(step->length_ps),
             !attempt->carried.moving ? "are still: turn the transmitter on before writing 102"
             : step->pattern == PATTERN_TPS4
                 ? "carry no training pattern: send SR BS BS SR and 248 scrambled zeros"
                 : "carry no training pattern: send it unscrambled, with its K codes marked");
    return step != NULL;
}

static bool only_frames_failed(const struct results *results)
{
    for (size_t i = 0; i < results->check_count; i++)
        if (results->checks[i].view.status == PANELSIM_FAIL &&
            &results->checks[i] != results_find(results, CHECK_FRAMES))
            return false;
    return results->frame_count == 0;
}

static void tell_cut_short(struct results *results, const struct panel *panel)
{
    const struct bring_up *bring_up = &panel->sink.bring_up;
    const struct training_attempt *attempt = &bring_up->attempt;
    const struct video *video = &panel->video;
    int64_t end_ps = bring_up->now_ps;
    bool running = (panel->edp.link.any_signal && end_ps - panel->link_end_ps < SILENCE_PS) ||
                   (bring_up->last.tries > 0 && !is_silent(bring_up));
    bool in_frame =
        video->started && panel->edp.has_msa && video->line_number < panel->edp.msa.v.active;
    bool gave_up = !attempt->trained && was_tried(attempt) && !bring_up->set.pattern;
    bool on_course = attempt->lanes || bring_up->last.tries > 0
                         ? !gave_up && !bring_up->set.asleep
                         : bring_up->noise.edges <= 1 &&
                               (panel->edp.link.ever_locked || bring_up->lanes.patterns);
    if (!only_frames_failed(results) || !running)
        return;
    if (in_frame)
        results_diagnose(results, CAUSE_CUT_SHORT,
                         "the input ends at %s ms, after %u of the first frame's %u lines: run for "
                         "longer",
                         MS(end_ps), video->line_number + 1, panel->edp.msa.v.active);
    else if (on_course && end_ps - bring_up->advanced_ps < LONGEST_STEP_PS)
        results_suspect(results, CAUSE_CUT_SHORT,
                        "the input ends too soon, at %s ms, with nothing wrong so far: run until a "
                        "whole frame has been sent",
                        MS(end_ps));
}

void diagnose_stalled_bring_up(const struct panel *panel)
{
    struct results *results = panel->results;
    const struct bring_up *bring_up = &panel->sink.bring_up;
    const struct training_attempt *attempt = &bring_up->attempt;
    if (!applies(results) || results->diagnosis_count > 0)
        return;
    bool sees_lanes = !panel->config.listens_only || panel->edp.link.any_signal;
    if (!attempt->trained &&
        (tell_last_refusal(results, bring_up) ||
         (sees_lanes && tell_missing_pattern(results, attempt)) ||
         (!has_still_lane(attempt) && tell_no_fallback(results, bring_up, &attempt->equalisation))))
        return;
    if (drives_more_lanes(attempt) && results->frame_count == 0)
        tell_other_lanes(results, attempt, false);
    else
        tell_cut_short(results, panel);
}
