/* The eDP source's link policy: waits for HPD, reads capabilities and EDID, trains, falls back in
 * rate and lanes, and answers IRQs. It decides what the main link should carry; the source then
 * sends that.
 */
#pragma once

#include "source/trainer_state.h"

void trainer_init(struct trainer *trainer, const struct source_config *config,
                  struct schedule *pins, struct findings *findings);

/* Begins with a panel that has just been powered, not before `start_ps`. */
void trainer_start(struct trainer *trainer, int64_t start_ps);
void trainer_hear(struct trainer *trainer, const panelsim_change *change);

/* Video starts with this frame, which is the first that the panel's CRC can cover. */
void trainer_start_video(struct trainer *trainer, uint32_t frame);

/* `frame` is the one being sent. Returns when to run next; INT64_MAX if only HPD can wake it. */
int64_t trainer_run(struct trainer *trainer, int64_t now_ps, uint32_t frame);

/* When the next write to the backlight can go; INT64_MAX if there is none. */
int64_t trainer_backlight_due_ps(const struct trainer *trainer);

/* Puts the panel to sleep, then turns the link off. */
void trainer_sleep(struct trainer *trainer);
