#include "panel/monitor/bring_up.h"

#include <string.h>

#include "panel/receiver/ports.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* A source that has not started a pattern by then is not about to. */
#define PATTERN_GRACE_PS PS_PER_MS

enum { DPCD_DRIVE = 0x103, DPCD_ADJUST = 0x206, RECOVERED = 0x1, EQUALISED = 0x7 };

static struct training_step *current_step(struct bring_up *bring_up)
{
    struct training_attempt *attempt = &bring_up->attempt;
    unsigned pattern = bring_up->set.pattern;
    return pattern == PATTERN_NONE   ? NULL
           : pattern == PATTERN_TPS1 ? &attempt->recovery
                                     : &attempt->equalisation;
}

static bool arriving(const struct bring_up *bring_up, unsigned pattern)
{
    for (unsigned lane = 0; lane < MIN(MAX(bring_up->set.lanes, 1), EDP_MAX_LANES); lane++)
        if (lane_pattern(bring_up->lanes.patterns, lane) == pattern)
            return true;
    return false;
}

static void note_lanes(struct bring_up *bring_up)
{
    if (bring_up->lanes.moving)
        bring_up->attempt.carried = bring_up->lanes;
}

void bring_up_advance(struct bring_up *bring_up, int64_t time_ps)
{
    struct training_step *step = current_step(bring_up);
    int64_t passed_ps = time_ps - bring_up->now_ps;
    if (passed_ps <= 0)
        return;
    bring_up->now_ps = time_ps;
    if (!step)
        return;
    unsigned carried = arriving(bring_up, step->pattern) ? step->pattern : PATTERN_COUNT - 1;
    while (carried != PATTERN_NONE && !arriving(bring_up, carried))
        carried--;
    step->carried_ps[carried] += passed_ps;
    step->length_ps += passed_ps;
    note_lanes(bring_up);
}

void bring_up_hpd(struct bring_up *bring_up, bool up)
{
    if (up && !bring_up->hpd_up)
        bring_up->hpd_rose_ps = bring_up->advanced_ps = bring_up->now_ps;
    bring_up->hpd_known = true;
    bring_up->hpd_up = up;
}

void bring_up_set(struct bring_up *bring_up, struct link_request set)
{
    struct training_attempt *attempt = &bring_up->attempt;
    const struct link_request before = bring_up->set;
    bool new_pattern = set.pattern != before.pattern;
    /* Zeros in 100 and 101 only turn the link off. */
    bool new_link = (set.rate_mbps != before.rate_mbps || set.lanes != before.lanes) &&
                    ((set.rate_mbps && set.lanes) || set.pattern);
    bool restarts = new_pattern && set.pattern && (set.pattern == PATTERN_TPS1 || !before.pattern);
    if (new_pattern && before.pattern)
        current_step(bring_up)->over = true;
    bring_up->set = set;
    if (new_link || restarts) {
        *attempt = (struct training_attempt){.rate_mbps = set.rate_mbps, .lanes = set.lanes};
        memcpy(attempt->drive, bring_up->drive, sizeof attempt->drive);
    }
    if (set.pattern && (new_link || new_pattern))
        *current_step(bring_up) = (struct training_step){.pattern = set.pattern};
    if (new_link || new_pattern)
        bring_up->advanced_ps = bring_up->now_ps;
    attempt->trained |= set.trained;
}

void bring_up_lanes(struct bring_up *bring_up, struct lane_activity lanes)
{
    if (lanes.moving && !bring_up->lanes.moving)
        bring_up->advanced_ps = bring_up->now_ps;
    bring_up->lanes = lanes;
}

void bring_up_frame(struct bring_up *bring_up)
{
    note_lanes(bring_up);
}

static void take_write(struct bring_up *bring_up, uint32_t address, uint8_t byte)
{
    struct training_step *step = current_step(bring_up);
    uint32_t lane = address - DPCD_DRIVE;
    if (address - DPCD_RATE < TRAINING_REGISTERS - 1)
        bring_up->lost_writes[address - DPCD_RATE] = bring_up->last;
    else if (address == DPCD_RATE_INDEX)
        bring_up->lost_writes[TRAINING_REGISTERS - 1] = bring_up->last;
    if (lane >= EDP_MAX_LANES || bring_up->last.outcome != OUTCOME_TAKEN)
        return;
    if (step && byte != bring_up->drive[lane])
        step->failed_reads = 0;
    if (step)
        bring_up->attempt.drive[lane] = byte;
    bring_up->drive[lane] = byte;
}

static bool all_lanes_show(const struct training_attempt *attempt, unsigned bits)
{
    for (unsigned lane = 0; lane < MIN(attempt->lanes, EDP_MAX_LANES); lane++)
        if ((attempt->status[lane / 2] >> 4 * (lane % 2) & bits) != bits)
            return false;
    return attempt->status_read && attempt->lanes > 0;
}

static void take_read(struct bring_up *bring_up, uint32_t first, const struct aux_message *reply)
{
    struct training_attempt *attempt = &bring_up->attempt;
    struct training_step *step = current_step(bring_up);
    bool has_status = false;
    for (uint32_t i = 1, address = first; step && i < reply->size; i++, address++) {
        if (address - DPCD_LANE_STATUS < sizeof attempt->status) {
            attempt->status[address - DPCD_LANE_STATUS] = reply->bytes[i];
            has_status = attempt->status_read = true;
        } else if (address - DPCD_ADJUST < sizeof attempt->adjust) {
            attempt->adjust[address - DPCD_ADJUST] = reply->bytes[i];
            attempt->adjust_read = true;
        }
    }
    if (!has_status)
        return;
    step->reads++;
    if (all_lanes_show(attempt, RECOVERED))
        attempt->recovery.failed_reads = 0;
    if (step_shows_success(attempt, step))
        step->failed_reads = 0;
    else if (arriving(bring_up, step->pattern) && !bring_up->set.asleep)
        step->failed_reads++;
}

void bring_up_request(struct bring_up *bring_up, const struct aux_message *request,
                      enum aux_outcome outcome, const struct aux_message *reply)
{
    const struct aux_try *last = &bring_up->last;
    unsigned command = request->bytes[0] >> 4;
    uint32_t address = aux_address(request);
    bool same = last->request.size == request->size &&
                memcmp(last->request.bytes, request->bytes, request->size) == 0;
    bool asks_status = (command & ~AUX_I2C_MORE) == AUX_I2C_STATUS;
    bool repeats = last->outcome != OUTCOME_TAKEN && (same || asks_status);
    bring_up->retries |= repeats;
    bring_up->last = (struct aux_try){outcome, *request, repeats ? last->tries + 1 : 1};
    bring_up->unheard = outcome >= OUTCOME_BEFORE_HPD ? bring_up->unheard + 1 : 0;
    bring_up->taken += outcome == OUTCOME_TAKEN;
    bring_up->active_ps = bring_up->now_ps;
    if (outcome == OUTCOME_TAKEN && !(command & AUX_NATIVE_WRITE))
        bring_up->advanced_ps = bring_up->now_ps; /* an EDID takes its time */
    for (size_t i = 4; command == AUX_NATIVE_WRITE && i < request->size; i++)
        take_write(bring_up, address++, request->bytes[i]);
    if (command == AUX_NATIVE_READ && outcome == OUTCOME_TAKEN && reply)
        take_read(bring_up, address, reply);
}

bool step_shows_success(const struct training_attempt *attempt, const struct training_step *step)
{
    return all_lanes_show(attempt, step->pattern == PATTERN_TPS1 ? RECOVERED : EQUALISED);
}

bool step_was_tried(const struct training_step *step)
{
    return step->over || step->reads > 0 || step->length_ps > PATTERN_GRACE_PS;
}

const struct training_step *step_without_pattern(const struct training_attempt *attempt,
                                                 unsigned *carried)
{
    const struct training_step *const steps[] = {&attempt->recovery, &attempt->equalisation};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        const struct training_step *step = steps[i];
        if (!step_was_tried(step) || step->length_ps == 0 || step->carried_ps[step->pattern] > 0)
            continue;
        *carried = PATTERN_NONE;
        for (unsigned pattern = PATTERN_TPS1; pattern < PATTERN_COUNT; pattern++)
            *carried = step->carried_ps[pattern] > step->carried_ps[*carried] ? pattern : *carried;
        return step;
    }
    return NULL;
}

#define SAY(...) string_append(phrase.text, sizeof phrase.text, __VA_ARGS__)

struct phrase rate_phrase(unsigned rate_mbps)
{
    struct phrase phrase = {""};
    if (edp_rate_name(rate_mbps))
        SAY("%s", edp_rate_name(rate_mbps));
    else
        SAY("%s Gbit/s", NUMBER(rate_mbps / 1e3, 2));
    return phrase;
}

static struct phrase training_progress(const struct bring_up *bring_up)
{
    const struct training_attempt *attempt = &bring_up->attempt;
    const struct training_step *step =
        attempt->equalisation.pattern ? &attempt->equalisation : &attempt->recovery;
    struct phrase phrase = {""};
    if (attempt->lanes && attempt->rate_mbps)
        SAY("the source set %u lane%s at %s", attempt->lanes, attempt->lanes == 1 ? "" : "s",
            rate_phrase(attempt->rate_mbps).text);
    else
        SAY("the source set no %s", attempt->lanes ? "rate" : "lane count");
    if (!step->pattern) {
        SAY(", but no pattern in register 102");
        return phrase;
    }
    SAY(" and got as far as %s (TPS%u)",
        step->pattern == PATTERN_TPS1 ? "clock recovery" : "equalisation", step->pattern);
    if (attempt->status_read)
        SAY("; it last read the lane status %02x %02x (%s)", attempt->status[0], attempt->status[1],
            all_lanes_show(attempt, EQUALISED)   ? "equalised"
            : all_lanes_show(attempt, RECOVERED) ? "clock recovered, not equalised"
                                                 : "clock not recovered");
    if (step->over)
        SAY(", and then cleared register 102");
    return phrase;
}

struct phrase bring_up_progress(const struct bring_up *bring_up)
{
    const struct training_attempt *attempt = &bring_up->attempt;
    struct phrase phrase = {""};
    if (attempt->trained)
        return phrase;
    if (attempt->lanes || attempt->recovery.pattern || attempt->equalisation.pattern)
        phrase = training_progress(bring_up);
    else if (bring_up->taken > 0)
        SAY("the source got through %llu AUX request%s, and did not set up the link in registers "
            "100 and 101",
            (unsigned long long)bring_up->taken, bring_up->taken == 1 ? "" : "s");
    else if (bring_up->last.tries > 0)
        SAY("the source used AUX, but none of its requests was %s",
            bring_up->unheard ? "heard" : "taken");
    else if (bring_up->noise.edges > 1)
        SAY("AUX moved, but held no message: its shortest level lasts %s us, and a half-bit is 0.4 "
            "to 0.6 us",
            NUMBER((double)bring_up->noise.shortest_ps / PS_PER_US, 3));
    if (phrase.text[0] && bring_up->set.asleep)
        SAY("; register 600 has the panel asleep");
    return phrase;
}
