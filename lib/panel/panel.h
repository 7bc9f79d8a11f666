/* The panel: the receiver, and the monitors that judge what it puts out. It is made from its own
 * description, and is then given only pins, time and the picture that was meant. */
#pragma once

#include "panel/listener.h"
#include "panel/receiver/receiver.h"
#include "panel/trace/trace.h"
#include "report/gallery.h"
#include "report/results.h"
#include "video/picture/picture.h"

/* With the datasheet, this is all that a panel knows. What it points to must outlive the panel. */
struct panel_config {
    bool assr;             /* the scrambler's seed, until the source chooses one over AUX */
    bool variable_refresh; /* DPCD 107 bit 7, for a recording or a source that uses no AUX */
    bool listens_only;     /* for a recording, which holds another panel's answers */
    bool keeps_no_link;    /* and so cannot be diagnosed */

    enum engine engine;
    unsigned phase_bits; /* the deserializer's, modulo the length of its words */
    bool threaded;       /* blocks that are offered go through the RTL on another thread */

    /* Each may be NULL. */
    struct trace *trace;
    struct gallery *gallery;
    const char *aux_log_folder;

    struct panel_listener listener;
};

struct panel;

/* The panel is the one of `results->sheet`, and adds all that it finds to `results`. */
struct panel *panel_new(struct results *results, const struct panel_config *config,
                        panelsim_error *error);
void panel_free(struct panel *panel);

/* The picture that frames should show from the next on, known to so many bits a colour. It must
 * last until another has taken its place in panel_picture_in_use(). */
void panel_expect(struct panel *panel, const struct picture *picture, unsigned bpc);
const struct picture *panel_picture_in_use(const struct panel *panel);

/* Which frame of a moving picture is meant from this time on. Without it, they come in order. */
void panel_expect_frame(struct panel *panel, int64_t from_ps, uint32_t number);

/* Fails with fewer than `fewest` frames, and ignores what comes after `most`. */
void panel_want_frames(struct panel *panel, uint64_t fewest, uint64_t most);
bool panel_has_all_frames(const struct panel *panel);

/* The main link. A block that does not follow on from the last one means that the link stopped in
 * between. */
int panel_take_block(struct panel *panel, const struct block *block, panelsim_error *error);
int panel_link_stops(struct panel *panel, panelsim_error *error);

/* Lets the RTL start on a block early, on the terms of receiver_offer(). */
void panel_offer_block(struct panel *panel, const struct block *block);

/* The main link as pin changes, in place of blocks. */
int panel_take_steps(struct panel *panel, const struct wave_step *steps, size_t count,
                     panelsim_error *error);

/* Lets the samplers see that the pins have been still until this time. */
int panel_wait_for_pins(struct panel *panel, int64_t time_ps, panelsim_error *error);

/* The slow pins. Blocks may run ahead of them, but not behind. */
int panel_take_change(struct panel *panel, const panelsim_change *change, panelsim_error *error);
int panel_advance(struct panel *panel, int64_t time_ps, panelsim_error *error);

/* Takes the next change of a pin that the panel drives, if one is due by `time_ps`. */
bool panel_next_change(struct panel *panel, int64_t time_ps, panelsim_change *change);

/* When the panel may next change a pin by itself; INT64_MAX if it is at rest. */
int64_t panel_due_ps(const struct panel *panel);

/* Completes the checks. `*end_ps` moves on if the link ran past it. */
int panel_conclude(struct panel *panel, int64_t *end_ps, panelsim_error *error);
