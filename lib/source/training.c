#include "source/training.h"

#include <string.h>

#include "protocol/edp_layout.h"
#include "util/arithmetic.h"

enum {
    LANE_RECOVERED = 0x1,
    LANE_TRAINED = 0x7,
    DRIVE_MAX_SWING = 0x04,
    DRIVE_MAX_EMPHASIS = 0x20,
    SELECT_TPS4 = 0x07, /* in 102, with the scrambler left on */
    MOST_LEVEL = 3,     /* of swing and pre-emphasis together */
    MOST_TRIES = 5,
    MOST_ROUNDS = 20, /* against a sink whose requests never settle */
};

static bool all_lanes(const struct trainer *trainer, const uint8_t *status, unsigned bits)
{
    for (unsigned lane = 0; lane < trainer->link.lanes; lane++)
        if ((status[lane / 2] >> 4 * (lane % 2) & bits) != bits)
            return false;
    return true;
}

bool training_holds(const struct trainer *trainer, const uint8_t status[3])
{
    return all_lanes(trainer, status, LANE_TRAINED) && status[2] & 1;
}

/* Sets the drive from ADJUST_REQUEST. Returns whether lane 0's swing stays as it was. */
static bool follow_requests(struct trainer *trainer, const uint8_t requests[2])
{
    unsigned swing_before = trainer->drive[0] & 3;
    for (unsigned lane = 0; lane < trainer->link.lanes; lane++) {
        unsigned request = requests[lane / 2] >> 4 * (lane % 2);
        unsigned swing = request & 3, emphasis = MIN(request >> 2 & 3, MOST_LEVEL - swing);
        trainer->drive[lane] =
            (uint8_t)(swing | emphasis << 3 | (swing == MOST_LEVEL ? DRIVE_MAX_SWING : 0) |
                      (swing + emphasis == MOST_LEVEL ? DRIVE_MAX_EMPHASIS : 0));
    }
    return (trainer->drive[0] & 3) == swing_before;
}

/* If some lanes recover their clock, the others have a fault, which fewer lanes would only hide. */
static bool may_drop_lanes(const struct trainer *trainer)
{
    const uint8_t *status = trainer->aux.data;
    return trainer->link.lanes > 1 && !((status[0] | status[1]) & 0x11);
}

/* The next to try that carries the mode: a lower rate, or half the lanes from the fastest down. */
static bool find_fallback(const struct trainer *trainer, struct link *link)
{
    const struct mode fastest = refresh_fastest(&trainer->config->refresh, &trainer->config->mode);
    for (*link = trainer->link; link->lanes > 0; link->lanes /= 2) {
        for (unsigned i = EDP_RATE_COUNT; i-- > 0;) {
            link->rate_mbps = edp_rates_mbps[i];
            bool is_less =
                link->lanes < trainer->link.lanes || link->rate_mbps < trainer->link.rate_mbps;
            if (trainer->rate_mask >> i & 1 && is_less && edp_fits(&fastest, link))
                return true;
        }
        if (!may_drop_lanes(trainer))
            break;
    }
    return false;
}

static void fall_back(struct trainer *trainer, const char *phase)
{
    if (!trainer->failed_phase) {
        trainer->failed_phase = phase;
        trainer->failed_link = trainer->link;
    }
    struct link next;
    if (trainer->signal == SIGNAL_TPS4) {
        /* Some panels offer it and cannot train on it. */
        trainer->avoids_tps4 = true;
    } else if (find_fallback(trainer, &next)) {
        trainer->link = next;
    } else {
        findings_add(
            trainer->findings, CHECK_TRAINING, PANELSIM_FAIL, trainer->now_ps,
            "%s failed at %s (lane status %02x %02x), and no lower rate carries the mode%s", phase,
            edp_rate_name(trainer->link.rate_mbps), trainer->aux.data[0], trainer->aux.data[1],
            may_drop_lanes(trainer) ? ", nor do fewer lanes" : "");
        trainer_write(trainer, DPCD_PATTERN, &(uint8_t){0}, 1, trainer_give_up);
        return;
    }
    trainer->signal = SIGNAL_OFF;
    trainer_write(trainer, DPCD_PATTERN, &(uint8_t){0}, 1, training_begin);
}

static void report_fallback(struct trainer *trainer)
{
    const struct link *failed = &trainer->failed_link, *link = &trainer->link;
    char from[24] = "", to[24] = "";
    if (link->lanes != failed->lanes) {
        string_append(from, sizeof from, " on %u lanes", failed->lanes);
        string_append(to, sizeof to, "%u lane%s at ", link->lanes, link->lanes == 1 ? "" : "s");
    }
    findings_add(trainer->findings, CHECK_TRAINING, PANELSIM_WARN, trainer->now_ps,
                 "%s failed%s at %s, and the source fell back to %s%s%s", trainer->failed_phase,
                 from, edp_rate_name(failed->rate_mbps), to, edp_rate_name(link->rate_mbps),
                 trainer->avoids_tps4 ? " without TPS4" : "");
    trainer->failed_phase = NULL;
}

static void finish(struct trainer *trainer)
{
    if (trainer->failed_phase)
        report_fallback(trainer);
    findings_add(trainer->findings, CHECK_TRAINING, PANELSIM_PASS, trainer->now_ps,
                 "trained at %s with swing level %d", edp_rate_name(trainer->link.rate_mbps),
                 trainer->drive[0] & 3);
    trainer->signal = SIGNAL_IDLE;
    trainer->training = TRAINING_DONE;
    trainer->hpd_was_low_ps = 0;
    trainer->hpd_fell = false;
    trainer->tries = 0;
}

static void start_crc(struct trainer *trainer)
{
    trainer_write(trainer, DPCD_TEST_SINK, &(uint8_t){1}, 1, finish);
}

static void end_patterns(struct trainer *trainer)
{
    trainer_write(trainer, DPCD_PATTERN, &(uint8_t){0}, 1, trainer->wants_crc ? start_crc : finish);
}

static void take_status(struct trainer *trainer);

static void read_status(struct trainer *trainer)
{
    trainer_read(trainer, DPCD_LANE_STATUS, 6, take_status);
}

static void wait_for_status(struct trainer *trainer)
{
    /* TRAINING_AUX_RD_INTERVAL counts 4 ms. From DPCD 1.4 it is for equalisation alone. */
    bool recovering = trainer->signal == SIGNAL_TPS1;
    int64_t asked_ms = 4 * MIN(trainer->capabilities[DPCD_STATUS_WAIT] & 0x7f, 4);
    if (recovering && trainer->capabilities[DPCD_REVISION] >= 0x14)
        asked_ms = 0;
    int64_t wait_us = asked_ms ? 1000 * asked_ms : recovering ? 100 : 400;
    trainer->resume_ps = trainer->now_ps + wait_us * PS_PER_US;
    trainer->step = read_status;
}

static void send_pattern(struct trainer *trainer, enum edp_signal signal)
{
    if (signal != trainer->signal)
        trainer->tries = trainer->rounds = 0;
    trainer->signal = signal;
    uint8_t bytes[1 + EDP_MAX_LANES] = {
        (uint8_t)(signal == SIGNAL_TPS4 ? SELECT_TPS4 : PATTERN_UNSCRAMBLED | signal)};
    memcpy(bytes + 1, trainer->drive, sizeof trainer->drive);
    trainer_write(trainer, DPCD_PATTERN, bytes, 1 + trainer->link.lanes, wait_for_status);
}

static enum edp_signal equalising_pattern(const struct trainer *trainer)
{
    const uint8_t *capabilities = trainer->capabilities;
    bool wants_tps4 = trainer->config->prefers_tps4 || trainer->link.rate_mbps > RATE_HBR2_MBPS;
    if (capabilities[0x003] & 0x80 && wants_tps4 && !trainer->avoids_tps4)
        return SIGNAL_TPS4;
    return trainer->link.rate_mbps >= RATE_HBR2_MBPS && capabilities[DPCD_MAX_LANES] & LANES_TPS3
               ? SIGNAL_TPS3
               : SIGNAL_TPS2;
}

/* Has DPCD 202 to 207: the status of the lanes, and from 206 the drive that they ask for. */
static void take_status(struct trainer *trainer)
{
    const uint8_t *status = trainer->aux.data;
    bool recovering = trainer->signal == SIGNAL_TPS1,
         recovered = all_lanes(trainer, status, LANE_RECOVERED);
    if (recovering && recovered) {
        send_pattern(trainer, equalising_pattern(trainer));
    } else if (!recovering && training_holds(trainer, status)) {
        trainer->resume_ps =
            trainer->pattern_started_ps + trainer->config->intervals.ps[INTERVAL_TRAINING];
        trainer->step = end_patterns;
    } else {
        bool at_most = trainer->drive[0] & DRIVE_MAX_SWING;
        trainer->tries =
            follow_requests(trainer, status + 4) || !recovering ? trainer->tries + 1 : 0;
        if (trainer->tries == MOST_TRIES || ++trainer->rounds == MOST_ROUNDS ||
            (recovering ? at_most : !recovered))
            fall_back(trainer, recovering ? "clock recovery" : "equalisation");
        else
            send_pattern(trainer, trainer->signal);
    }
}

static void start_patterns(struct trainer *trainer)
{
    memset(trainer->drive, 0, sizeof trainer->drive);
    trainer->pattern_started_ps = trainer->now_ps;
    trainer->signal = SIGNAL_OFF;
    send_pattern(trainer, SIGNAL_TPS1);
}

static void wait_to_start(struct trainer *trainer)
{
    trainer->resume_ps =
        trainer->hpd_changed_ps + trainer->config->intervals.ps[INTERVAL_BEFORE_TRAINING];
    trainer->step = start_patterns;
}

static void set_scrambler_seed(struct trainer *trainer)
{
    if (trainer->capabilities[DPCD_EDP_CAPABILITIES] & 1)
        trainer_write(trainer, DPCD_EDP_CONFIGURATION, &(uint8_t){trainer->link.assr}, 1,
                      wait_to_start);
    else
        wait_to_start(trainer);
}

/* No down-spread, and 8b/10b. */
static void set_coding(struct trainer *trainer)
{
    uint8_t spread = trainer->config->refresh.variable ? SPREAD_IGNORE_MSA_TIMING : 0;
    trainer_write(trainer, DPCD_SPREAD, (uint8_t[]){spread, 1}, 2, set_scrambler_seed);
}

static void set_rate_index(struct trainer *trainer)
{
    uint8_t index = 0;
    while (index + 1 < EDP_RATE_COUNT &&
           dpcd_table_rate_mbps(trainer->capabilities, index) != trainer->link.rate_mbps)
        index++;
    trainer_write(trainer, DPCD_RATE_INDEX, &index, 1, set_coding);
}

void training_begin(struct trainer *trainer)
{
    const struct link *link = &trainer->link;
    bool by_code =
        rate_has_code(link->rate_mbps) &&
        link->rate_mbps <= trainer->capabilities[DPCD_MAX_RATE] * (unsigned)RATE_CODE_MBPS;
    trainer->discovering = false;
    const uint8_t bytes[] = {
        (uint8_t)(by_code ? link->rate_mbps / RATE_CODE_MBPS : 0),
        (uint8_t)(link->lanes | (link->enhanced_framing ? LANES_ENHANCED : 0))};
    trainer->signal = SIGNAL_OFF;
    trainer_write(trainer, DPCD_RATE, bytes, sizeof bytes, by_code ? set_coding : set_rate_index);
}
