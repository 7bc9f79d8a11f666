/* Follows the source through AUX and link training, to say how far it got. */
#pragma once

#include "panel/aux_line.h"
#include "video/link.h"

/* A pattern goes by its number. */
enum { PATTERN_NONE, PATTERN_TPS1, PATTERN_TPS2, PATTERN_TPS3, PATTERN_TPS4, PATTERN_COUNT };

/* What the source has set in the DPCD. */
struct link_request {
    unsigned rate_mbps, lanes, pattern;
    bool asleep, trained;
};

/* What is arriving on the main link. */
struct lane_activity {
    double rate_mbps;
    uint8_t width;     /* the lanes that the input has */
    uint8_t moving;    /* a bit for each lane */
    uint16_t patterns; /* see lane_pattern() */
};

/* The time for which register 102 named one pattern. */
struct training_step {
    unsigned pattern; /* PATTERN_NONE if the step was not reached */
    int64_t length_ps;
    int64_t carried_ps[PATTERN_COUNT]; /* by any lane in use; the first is for no pattern */
    unsigned reads;                    /* of the lanes' status */
    unsigned failed_reads; /* in a row, at one drive, while the right pattern was arriving */
    bool over;
};

/* One try at one rate and lane count. */
struct training_attempt {
    unsigned rate_mbps, lanes;
    struct lane_activity carried; /* the latest under a pattern or video */
    struct training_step recovery, equalisation;
    uint8_t drive[EDP_MAX_LANES]; /* registers 103 to 106, while a pattern was set */
    uint8_t status[2], adjust[2]; /* 202 and 203, 206 and 207, as last read */
    bool status_read, adjust_read, trained;
};

enum aux_outcome {
    OUTCOME_TAKEN,
    OUTCOME_DEFER,
    OUTCOME_NACK,
    OUTCOME_BEFORE_HPD,
    OUTCOME_INVERTED
};

struct aux_try {
    enum aux_outcome outcome;
    struct aux_message request;
    unsigned tries; /* of this request, in a row */
};

/* Registers 100 to 106, and 115. */
enum { TRAINING_REGISTERS = 8 };

/* Starts as {0}. */
struct bring_up {
    int64_t now_ps;
    int64_t advanced_ps, active_ps; /* the latest step forward, and the latest request */
    int64_t hpd_rose_ps;
    bool hpd_known, hpd_up;
    bool hpd_glitched; /* it was high before the panel was ready */

    uint64_t taken;                                 /* requests */
    uint64_t unheard;                               /* requests since the last that was heard */
    bool retries;                                   /* the source has repeated a refused request */
    struct aux_try last;                            /* the latest request */
    struct aux_try lost_writes[TRAINING_REGISTERS]; /* OUTCOME_TAKEN once it is made good */
    struct aux_burst noise;                         /* the longest that held no message */

    struct link_request set;
    struct lane_activity lanes;
    uint8_t drive[EDP_MAX_LANES];
    struct training_attempt attempt; /* the latest: a source may recover from any other */
};

/* Comes before each of the others. */
void bring_up_advance(struct bring_up *bring_up, int64_t time_ps);

void bring_up_hpd(struct bring_up *bring_up, bool up);
void bring_up_set(struct bring_up *bring_up, struct link_request set);
void bring_up_lanes(struct bring_up *bring_up, struct lane_activity lanes);
void bring_up_frame(struct bring_up *bring_up);

/* `reply` is NULL if none was seen. */
void bring_up_request(struct bring_up *bring_up, const struct aux_message *request,
                      enum aux_outcome outcome, const struct aux_message *reply);

/* Whether the lanes' status, as last read, is what the step aims at. */
bool step_shows_success(const struct training_attempt *attempt, const struct training_step *step);

/* Whether the source has had its chance to get the step right. */
bool step_was_tried(const struct training_step *step);

/* The first step that was tried and never had its pattern on the lanes, or NULL. `*carried` is
 * what they had for longest. */
const struct training_step *step_without_pattern(const struct training_attempt *attempt,
                                                 unsigned *carried);

/* In words: "HBR", or "1.89 Gbit/s" for a rate with no name. */
struct phrase {
    char text[240];
};
struct phrase rate_phrase(unsigned rate_mbps);

/* How far an untrained source got. Empty if it is trained, or never used AUX. */
struct phrase bring_up_progress(const struct bring_up *bring_up);
