/* The source's main link, on either kind: it can be turned on and off, and carries video or
 * patterns. */
#pragma once

#include "source/config.h"
#include "source/edp_encoder.h"
#include "source/lvds_encoder.h"

struct main_link {
    const struct source_config *config;
    struct link link;
    struct raster raster;
    struct lvds_encoder lvds;
    struct edp_encoder *edp;

    bool on, video;
    enum edp_signal signal;
    struct cadence cadence;
    uint64_t clocks;  /* since it was turned on */
    uint32_t lead_in; /* blank lines before the first frame */

    struct injector injector;
    double shortest_line_ps;
    double origin_sample; /* the word or symbol at which video starts, or last changed its pace */
    double line_origin;   /* the line of the run that starts there */
    double line_ps, steady_until; /* the pace, and the line at which it changes next */
    struct bit_times ahead;       /* of the next block, where faults change the clock */
    bool lost;                    /* the last block does not arrive */
};

int main_link_init(struct main_link *link, const struct source_config *config,
                   panelsim_error *error);
void main_link_release(struct main_link *link);

/* eDP: changes what the lanes carry, turning them on or off as needed. The rate and lanes
 * of `setting` may change only while they are off. */
void main_link_send(struct main_link *link, enum edp_signal signal, const struct link *setting,
                    int64_t now_ps);

/* From the start of video to its first active line. */
double main_link_lead_in_ps(const struct main_link *link);

/* LVDS is turned on at `start_ps`, which must be now. eDP idles until then, and again from
 * `end_ps`. */
void main_link_start_video(struct main_link *link, int64_t start_ps, int64_t end_ps);
void main_link_turn_off(struct main_link *link);

/* Fills a block that ends soon after `until_ps` at the latest. */
void main_link_fill(struct main_link *link, int64_t until_ps, struct block *block);

/* The frame being sent, counted over the run, with the part of it that is out. */
double main_link_frames(const struct main_link *link);

/* Whether so many frames are out, and enough of the next for a receiver to see that it began. */
bool main_link_has_sent(const struct main_link *link, uint64_t frames);

/* How long the video must still run to stop in a frame's first lines; 0 if it may stop now. */
double main_link_time_to_parting_ps(const struct main_link *link);
