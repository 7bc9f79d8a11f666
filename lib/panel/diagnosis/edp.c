/* eDP's wiring and scrambler: each lane is studied alone, and their order is then tried out. */
#include <stdlib.h>

#include "panel/diagnosis/edp_recode.h"
#include "panel/diagnosis/trial.h"
#include "panel/monitor/edp_tally.h"
#include "util/number.h"

#define LANE(lane) (describe_pin(&results->sheet, PANELSIM_PIN_LANE0 + (lane)).text)

enum { MOST_SKEW_SYMBOLS = 15 };

/* Of random code groups, 55 % are illegal. */
static const double NOISY_SHARE = 0.35;

struct mending {
    const struct evidence *evidence;
    struct lane_study lanes[EDP_MAX_LANES];
    unsigned arrives_on[EDP_MAX_LANES]; /* for each of the source's lanes */
    uint64_t *recoded[EDP_MAX_LANES];   /* NULL for a lane that is at most inverted */
    bool assr;
};

static void mend_words(const void *user, unsigned lane, size_t first, size_t count, uint64_t *words)
{
    const struct mending *mending = user;
    unsigned row = mending->arrives_on[lane];
    const uint64_t *received =
        recorder_row(mending->evidence->recorder, mending->evidence->excerpt, row);
    for (size_t i = 0; i < count; i++)
        words[i] = mending->recoded[row]
                       ? mending->recoded[row][first + i]
                       : received[first + i] ^ (mending->lanes[row].inverted ? EDP_WORD_MASK : 0);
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
    /* Frames came, so the lanes were lined up, and first commas far apart are of different lines.
     */
    if (results->frame_count > 0 && !results_failed(results, CHECK_FRAMING))
        return true;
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

static void tell_other_seed(struct results *results, bool assr)
{
    results_diagnose(
        results, CAUSE_SCRAMBLER_SEED,
        "the source scrambles with the seed %s, and the panel is set to %s: %s",
        assr ? "FFFE" : "FFFF", assr ? "FFFF" : "FFFE",
        !assr ? "change the seed, or clear ASSR in DPCD 10A (without AUX, the option assr)"
        : results->sheet.link.assr || !results->sheet.has_table
            ? "change the seed, or set ASSR in DPCD 10A (without AUX, the option assr)"
            : "this panel has no alternate seed, so load FFFF with SR");
}

/* False if no setting of the panel could descramble the lane. */
static bool tell_scrambler(struct results *results, struct mending *mending,
                           const struct lane_study *lane)
{
    if (lane->scrambled && lane->resets == 0 &&
        (mending->evidence->tally->headers == 0 || lane->starts > EDP_SR_INTERVAL)) {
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
        tell_other_seed(results, mending->assr);
    }
    return true;
}

/* Dummy symbols that are not zeros hide the seed and the polarities, so there they are tried out.
 */
static int try_guesses(struct results *results, struct mending *mending, panelsim_error *error)
{
    unsigned lanes = mending->evidence->link.lanes;
    struct mending guessed = *mending;
    set_order(&guessed, 0);
    for (unsigned guess = 1; guess < 2u << lanes; guess++) {
        guessed.assr = mending->assr != (guess & 1);
        for (unsigned lane = 0; lane < lanes; lane++)
            guessed.lanes[lane].inverted = guess >> (lane + 1) & 1;
        int result = try_mending(&guessed, false, error);
        if (result < 0)
            return -1;
        if (result != TRIAL_SOUND)
            continue;
        for (unsigned lane = 0; lane < lanes; lane++)
            if (guessed.lanes[lane].inverted)
                tell_inverted(results, PANELSIM_PIN_LANE0 + lane);
        if (guess & 1)
            tell_other_seed(results, guessed.assr);
        *mending = guessed;
        break;
    }
    return 0;
}

/* False if a lane is dead. */
static bool tell_dead_lanes(struct results *results, const struct mending *mending)
{
    const struct evidence *evidence = mending->evidence;
    unsigned all = (1u << evidence->link.lanes) - 1, dead = 0, ends_dead = 0;
    for (unsigned lane = 0; lane < evidence->link.lanes; lane++) {
        dead |= (unsigned)mending->lanes[lane].dead << lane;
        ends_dead |= (unsigned)mending->lanes[lane].ends_dead << lane;
    }
    /* Lanes that end together may have been turned off. */
    dead |= ends_dead == all ? 0 : ends_dead;
    bool had_video = results->frame_count > 0;
    if (had_video && dead == all) {
        results_suspect(results, CAUSE_LINK_LOSS,
                        "a reset, a PLL that loses lock, or a loose connector: after frame %zu no "
                        "lane changes any more",
                        results->frame_count - 1);
        return false;
    }
    for (unsigned lane = 0; lane < evidence->link.lanes; lane++) {
        if (dead >> lane & 1 && (had_video || !mending->lanes[lane].dead))
            results_diagnose(results, CAUSE_OPEN_PAIR,
                             "%s stops changing while the others run on: look for a loose wire, or "
                             "a driver that is turned off",
                             LANE(lane));
        else if (dead >> lane & 1)
            tell_open(results, PANELSIM_PIN_LANE0 + lane);
    }
    return dead == 0;
}

/* False if a lane is noise. */
static bool tell_coding(struct results *results, const struct mending *mending)
{
    const struct evidence *evidence = mending->evidence;
    unsigned reversed = 0, unscrambled = 0, noisy = 0;
    double illegal = 0;
    for (unsigned lane = 0; lane < evidence->link.lanes; lane++) {
        const struct lane_study *study = &mending->lanes[lane];
        if (study->illegal > NOISY_SHARE && !study->reversed) {
            noisy |= 1u << lane;
            illegal = fmax(illegal, study->illegal);
            continue;
        }
        if (study->inverted)
            tell_inverted(results, PANELSIM_PIN_LANE0 + lane);
        reversed |= (unsigned)study->reversed << lane;
        unscrambled |= (unsigned)study->unscrambled << lane;
    }
    if (noisy)
        results_diagnose(results, CAUSE_NOISE,
                         "there is mostly noise on %s: up to %s %% of the code groups are not "
                         "8b/10b's, at any alignment. Check the bit rate, and that the encoder is "
                         "on and out of reset",
                         describe_lanes(evidence, noisy).text, NUMBER(100 * illegal, 0));
    if (reversed)
        results_diagnose(results, CAUSE_CODE_ORDER,
                         "code groups come bit 9 first on %s: send bit 0 (a) first, or turn the "
                         "serializer's bit order over",
                         describe_lanes(evidence, reversed).text);
    if (unscrambled && !evidence->takes_unscrambled)
        results_diagnose(
            results, CAUSE_SCRAMBLER_OFF,
            "the data is sent unscrambled on %s, so the panel's descrambler makes noise "
            "of it: turn the scrambler on when training ends",
            describe_lanes(evidence, unscrambled).text);
    return !noisy;
}

static int recode_lanes(struct mending *mending, panelsim_error *error)
{
    const struct recoding recoding = {.assr = mending->assr};
    for (unsigned lane = 0; lane < mending->evidence->link.lanes; lane++) {
        const struct lane_study *study = &mending->lanes[lane];
        if (!study->reversed && !study->unscrambled)
            continue;
        mending->recoded[lane] = edp_recode_lane(mending->evidence, lane, study, &recoding, error);
        if (!mending->recoded[lane])
            return -1;
    }
    return 0;
}

static int diagnose_lanes(struct mending *mending, panelsim_error *error)
{
    const struct evidence *evidence = mending->evidence;
    struct results *results = evidence->results;
    size_t before = results->diagnosis_count;
    const struct lane_study *alive = &mending->lanes[0];
    for (unsigned lane = 0; lane < evidence->link.lanes; lane++)
        alive = alive->dead ? &mending->lanes[lane] : alive;

    bool usable = tell_dead_lanes(results, mending);
    if (!tell_coding(results, mending))
        return 1;
    usable = tell_scrambler(results, mending, alive) && usable && tell_skew(results, mending);
    if (results->diagnosis_count == before && alive->seed == SEED_NOT_SEEN &&
        edp_tally_is_noise(evidence->tally) && try_guesses(results, mending, error) < 0)
        return -1;
    if (usable && recode_lanes(mending, error) < 0)
        return -1;
    int result = usable ? find_order(mending, error) : TRIAL_NO_VIDEO;
    if (result < 0)
        return -1;
    if (usable)
        tell_order(results, mending);
    if (results->diagnosis_count == before)
        return 0;
    if ((result == TRIAL_SOUND
             ? try_mending(mending, true, error)
             : trial_show_intended(evidence, evidence->excerpt->frame, error)) < 0)
        return -1;
    return 1;
}

int diagnose_edp(const struct evidence *evidence, panelsim_error *error)
{
    struct mending mending = {.evidence = evidence, .assr = evidence->link.assr};
    int result =
        edp_study_lanes(evidence, mending.lanes, error) < 0 ? -1 : diagnose_lanes(&mending, error);
    for (unsigned lane = 0; lane < EDP_MAX_LANES; lane++)
        free(mending.recoded[lane]);
    return result;
}
