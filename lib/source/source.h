/* The source as one stage: it gives the link and the slow pins a slice of time after another, and
 * hears what the panel drives. */
#pragma once

#include "protocol/block.h"
#include "source/config.h"
#include "source/findings.h"

enum { SLICE_CHANGES = 1024 };

struct slice {
    int64_t end_ps;
    struct block block;    /* of no clocks while the main link is off */
    struct link link;      /* as it is being sent */
    uint32_t faults_begun; /* a bit for each of the configured faults */

    panelsim_change changes[SLICE_CHANGES];
    size_t change_count;
    struct findings findings;

    double frames; /* sent by its end, with the part of the one in progress */
    bool listens;  /* the next slice depends on what the panel does during this one */
    bool may_stop; /* there is nothing left to do but send frames */
    bool last;     /* the power cycle is over, or the link cannot be brought up */
};

struct source;

struct source *source_new(const struct source_config *config, panelsim_error *error);
void source_free(struct source *source);

void source_next(struct source *source, struct slice *slice);
void source_hear(struct source *source, const panelsim_change *change);

/* Whether so many frames are out, and enough of the next for a receiver to see that it began. */
bool source_has_sent(const struct source *source, uint64_t frames);
