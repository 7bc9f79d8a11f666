/* What the trainer's steps share. A step makes one AUX request, or sets a wait, and names the step
 * that follows. trainer.c runs them; discovery.c and training.c hold most of them. */
#pragma once

#include "source/aux_backlight.h"
#include "source/aux_master.h"
#include "source/edid_check.h"
#include "source/edp_encoder.h"
#include "source/psr_packets.h"

enum training { TRAINING_UNDER_WAY, TRAINING_DONE, TRAINING_FAILED };

struct trainer;
typedef void trainer_step(struct trainer *trainer);

struct trainer {
    const struct source_config *config;
    struct findings *findings;
    struct aux_master aux;
    struct psr_packets *psr;

    /* Its decisions, which the source reads. */
    enum training training;
    struct link link;
    enum edp_signal signal;

    trainer_step *step; /* runs once AUX is idle and `resume_ps` has come; NULL at rest */
    int64_t now_ps, resume_ps, started_ps, pattern_started_ps;
    bool hpd, reading_edid;
    bool hpd_fell;    /* since it was last waited for */
    bool discovering; /* nothing of the link has been set since then */
    int64_t hpd_changed_ps;
    int64_t hpd_was_low_ps; /* the length of the last low pulse, until that is dealt with */

    uint8_t capabilities[DPCD_CAPABILITY_BYTES];
    unsigned rate_mask; /* bit n: the panel offers edp_rates_mbps[n] */
    struct edid_copy edid;
    uint8_t drive[EDP_MAX_LANES]; /* TRAINING_LANEn_SET: swing and pre-emphasis */
    unsigned tries, rounds;

    /* What failed first, if the source has had to fall back; `failed_phase` is NULL if not. */
    const char *failed_phase;
    struct link failed_link;
    bool avoids_tps4;

    struct aux_backlight backlight; /* the sequencer fills it */

    /* For reading the frame CRC: the first frame that it covers, and the one being sent. */
    uint32_t first_frame, frame;
    bool wants_crc;
};

/* Native AUX requests. `next` runs after the reply, whose data is in `aux.data`. */
void trainer_read(struct trainer *trainer, uint32_t address, size_t size, trainer_step *next);
void trainer_write(struct trainer *trainer, uint32_t address, const uint8_t *data, size_t size,
                   trainer_step *next);

/* Both turn the link off at once, and drop the request in progress. */
void trainer_stop(struct trainer *trainer);
void trainer_give_up(struct trainer *trainer);
