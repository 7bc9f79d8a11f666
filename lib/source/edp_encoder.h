/* Turns a raster into the main link of eDP, with the patterns that come before video. */
#pragma once

#include "protocol/block.h"
#include "source/fault/injector.h"
#include "source/psr_packets.h"
#include "source/raster.h"

/* TPS1 to TPS3 have their numbers in DPCD 102. */
enum edp_signal { SIGNAL_OFF, SIGNAL_TPS1, SIGNAL_TPS2, SIGNAL_TPS3, SIGNAL_TPS4, SIGNAL_IDLE };

/* The longest line that the encoder takes. Only a pixel clock far too slow for the link nears it.
 */
enum { EDP_LIMIT_LINE_SYMBOLS = 1 << 22 };

struct edp_encoder;

/* The mode has the slowest clock that a line will have. All must fit the link. */
struct edp_encoder *edp_encoder_new(const struct link *link, const struct mode *mode,
                                    const struct injector *injector, panelsim_error *error);
void edp_encoder_free(struct edp_encoder *encoder);

/* From now on, video carries these packets, and ends where they say. */
void edp_encoder_add_packets(struct edp_encoder *encoder, struct psr_packets *packets);

/* Starts the link anew with TPS1, on its first lanes or fewer, at a rate at which the mode fits. */
void edp_encoder_restart(struct edp_encoder *encoder, unsigned rate_mbps, unsigned lanes);

/* Takes effect once the pattern or line in progress is out. It ends any video. */
void edp_encoder_send(struct edp_encoder *encoder, enum edp_signal signal);

/* Sends the idle pattern until symbol `start` of the link, the raster's lines that begin before
 * symbol `end`, and then the idle pattern again. */
void edp_encoder_send_video(struct edp_encoder *encoder, struct raster *raster, uint64_t start,
                            uint64_t end);

/* Fills the words of `block->clocks` clocks. */
void edp_encoder_fill(struct edp_encoder *encoder, struct block *block);
