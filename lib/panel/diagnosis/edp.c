/* eDP's wiring and scrambler: each lane is studied alone, and their order is then tried out. */
#include <stdlib.h>

#include "panel/diagnosis/edp_lane_study.h"
#include "panel/diagnosis/trial.h"

#define LANE(lane) (describe_pin(&results->sheet, PANELSIM_PIN_LANE0 + (lane)).text)

enum { MOST_SKEW_SYMBOLS = 15 };

struct mending {
    const struct evidence *evidence;
    struct lane_study lanes[EDP_MAX_LANES];
    unsigned arrives_on[EDP_MAX_LANES]; /* for each of the source's lanes */
    bool assr;
};

static void mend_words(const void *user, unsigned lane, size_t first, size_t count, uint64_t *words)
{
    const struct mending *mending = user;
    unsigned row = mending->arrives_on[lane];
    const uint64_t *received =
        recorder_row(mending->evidence->recorder, mending->evidence->excerpt, row);
    for (size_t i = 0; i < count; i++)
        words[i] = received[first + i] ^ (mending->lanes[row].inverted ? EDP_WORD_MASK : 0);
}

static int try_mending(const struct mending *mending, bool show, panelsim_error *error)
{
    const struct evidence *evidence = mending->evidence;
    struct trial trial = {evidence->link, evidence->excerpt->length, mend_words, mending};
    trial.link.assr = mending->assr;
    return trial_run(evidence, &trial, show, error);
}

/* Order 0 is the straight one. False if `order` uses a lane twice. */
static bool set_order(struct mending *mending, unsigned order)
{
    unsigned lanes = mending->evidence->link.lanes, used = 0;
    for (unsigned lane = 0; lane < lanes; lane++, order >>= lanes / 2) {
        mending->arrives_on[lane] = (lane + order) & (lanes - 1);
        used |= 1u << mending->arrives_on[lane];
    }
    return used == (1u << lanes) - 1;
}

/* The standard delays each lane by two symbols more than the one before. */
static bool skew_agrees(const struct mending *mending)
{
    for (unsigned lane = 1; lane < mending->evidence->link.lanes; lane++) {
        int64_t bits = mending->lanes[mending->arrives_on[lane]].first_comma -
                       mending->lanes[mending->arrives_on[lane - 1]].first_comma;
        if (bits <= EDP_SYMBOL_BITS || bits >= 3 * EDP_SYMBOL_BITS)
            return false;
    }
    return true;
}

/* Each lane has its own part of the MSA, so only one order makes sense of it. Without video, the
 * skew has to tell. Gives the trial's result. */
static int find_order(struct mending *mending, panelsim_error *error)
{
    unsigned lanes = mending->evidence->link.lanes, orders = lanes == 4 ? 256 : lanes * lanes;
    set_order(mending, 0);
    int straight = try_mending(mending, false, error);
    if (straight < 0 || straight == TRIAL_SOUND || skew_agrees(mending))
        return straight;
    for (unsigned guess = 1; guess < 2 * orders; guess++) {
        bool by_skew = guess < orders;
        if (!set_order(mending, by_skew ? guess : guess - orders) ||
            skew_agrees(mending) != by_skew)
            continue;
        int result =
            by_skew || straight == TRIAL_FAILED ? try_mending(mending, false, error) : TRIAL_FAILED;
        if (result < 0 || result == TRIAL_SOUND || (by_skew && result == TRIAL_NO_VIDEO))
            return result;
    }
    set_order(mending, 0);
    return straight;
}

static void tell_order(struct results *results, const struct mending *mending)
{
    for (unsigned lane = 0; lane < mending->evidence->link.lanes; lane++) {
        unsigned row = mending->arrives_on[lane];
        if (mending->arrives_on[row] != lane)
            results_diagnose(results, CAUSE_SWAP_LANES, "%s gets what belongs on %s: move it there",
                             LANE(row), LANE(lane));
        else if (row > lane)
            results_diagnose(results, CAUSE_SWAP_LANES, "%s and %s are crossed: exchange them",
                             LANE(lane), LANE(row));
    }
}

/* False if the lanes are further apart than the receiver can make up. */
static bool tell_skew(struct results *results, const struct mending *mending)
{
    const struct lane_study *lanes = mending->lanes;
    for (unsigned lane = 1; lane < mending->evidence->link.lanes; lane++) {
        int64_t symbols = (lanes[lane].first_comma - lanes[0].first_comma) / EDP_SYMBOL_BITS;
        bool same_comma = lanes[0].first_comma >= 0 && lanes[lane].first_comma >= 0 &&
                          llabs(symbols) < 4 * EDP_TU_MAX;
        if (same_comma && llabs(symbols) > MOST_SKEW_SYMBOLS) {
            results_diagnose(
                results, CAUSE_SKEW,
                "%s is %lld symbols %s lane 0, and the receiver can make up %d: match their delays",
                LANE(lane), llabs(symbols), symbols > 0 ? "behind" : "ahead of", MOST_SKEW_SYMBOLS);
            return false;
        }
    }
    return true;
}

/* False if no setting of the panel could descramble the lane. */
static bool tell_scrambler(struct results *results, struct mending *mending,
                           const struct lane_study *lane)
{
    if (lane->scrambled && lane->resets == 0 &&
        (results->frame_count == 0 || lane->starts > EDP_SR_INTERVAL)) {
        results_diagnose(results, CAUSE_MISSING_SR,
                         "none of %llu BS is sent as SR, so the panel cannot descramble: send SR "
                         "for the first BS and for every %dth, and reset the scrambler with it",
                         (unsigned long long)lane->starts, EDP_SR_INTERVAL);
        return false;
    }
    if (lane->seed == SEED_IS_OTHER) {
        results_diagnose(results, CAUSE_SCRAMBLER_SEED,
                         "after SR the scrambler starts from neither FFFF nor eDP's alternate seed "
                         "FFFE: load %s with SR",
                         mending->assr ? "FFFE" : "FFFF");
        return false;
    }
    if (lane->seed == (mending->assr ? SEED_IS_NORMAL : SEED_IS_ASSR)) {
        mending->assr = !mending->assr;
        results_diagnose(
            results, CAUSE_SCRAMBLER_SEED,
            "the source scrambles with the seed %s, and the panel is set to %s: change "
            "the seed, or %s ASSR in DPCD 10A (without AUX, the option assr)",
            mending->assr ? "FFFE" : "FFFF", mending->assr ? "FFFF" : "FFFE",
            mending->assr ? "set" : "clear");
    }
    return true;
}

int diagnose_edp(const struct evidence *evidence, panelsim_error *error)
{
    struct results *results = evidence->results;
    struct mending mending = {.evidence = evidence, .assr = evidence->link.assr};
    if (edp_study_lanes(evidence, mending.lanes, error) < 0)
        return -1;

    size_t before = results->diagnosis_count;
    bool usable = true;
    const struct lane_study *alive = &mending.lanes[0];
    for (unsigned lane = 0; lane < evidence->link.lanes; lane++) {
        const struct lane_study *study = &mending.lanes[lane];
        if (study->dead)
            tell_open(results, "", PANELSIM_PIN_LANE0 + lane);
        if (study->inverted)
            tell_inverted(results, "", PANELSIM_PIN_LANE0 + lane);
        usable = usable && !study->dead;
        alive = alive->dead ? study : alive;
    }
    usable = tell_scrambler(results, &mending, alive) && usable && tell_skew(results, &mending);
    int result = usable ? find_order(&mending, error) : TRIAL_NO_VIDEO;
    if (result < 0)
        return -1;
    if (usable)
        tell_order(results, &mending);
    if (results->diagnosis_count == before)
        return 0;
    if ((result == TRIAL_SOUND
             ? try_mending(&mending, true, error)
             : trial_show_intended(evidence, evidence->excerpt->frame, error)) < 0)
        return -1;
    return 1;
}
