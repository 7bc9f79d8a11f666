/* The Verilated models behind C functions. The constructors give NULL when memory runs out. */
#pragma once

#include "panel/receiver/ports.h"

#ifdef __cplusplus
extern "C" {
#endif

struct lvds_core;
struct lvds_core *lvds_core_new(unsigned mapping, unsigned channels);
void lvds_core_free(struct lvds_core *core);

/* Four words a clock from each channel. */
void lvds_core_run(struct lvds_core *core, const uint64_t *odd, const uint64_t *even, size_t clocks,
                   struct rx_output *output);

/* The eDP core's halves are models of their own, so that two threads can share a block's work. */
struct edp_link_half;
struct edp_link_half *edp_link_new(unsigned most_lanes);
void edp_link_free(struct edp_link_half *half);

/* With `aligned` it starts out trusting the boundary of the words. */
void edp_link_reset(struct edp_link_half *half, unsigned lanes, bool aligned);
void edp_link_set_scrambling(struct edp_link_half *half, bool assr, unsigned scrambling);

/* One word a clock from each lane. */
void edp_link_run(struct edp_link_half *half, const uint64_t *const lanes[4], size_t clocks,
                  struct rx_seam *seam);

struct edp_stream_half;
struct edp_stream_half *edp_stream_new(unsigned most_lanes);
void edp_stream_free(struct edp_stream_half *half);

/* `depth` holds until an MSA says otherwise. */
void edp_stream_reset(struct edp_stream_half *half, unsigned lanes, unsigned depth);
void edp_stream_set_crc(struct edp_stream_half *half, bool crc);
void edp_stream_run(struct edp_stream_half *half, const struct rx_seam *seam, size_t clocks,
                    struct rx_output *output);

/* Both deserializers take the pins of one bit after another. They write the last word that they
 * completed: odd then even, or lane by lane. */
struct lvds_deserializer;
struct lvds_deserializer *lvds_deserializer_new(void);
void lvds_deserializer_free(struct lvds_deserializer *deserializer);
void lvds_deserializer_run(struct lvds_deserializer *deserializer, const uint32_t *levels,
                           size_t bits, uint64_t words[8]);

struct edp_deserializer;
struct edp_deserializer *edp_deserializer_new(void);
void edp_deserializer_free(struct edp_deserializer *deserializer);
void edp_deserializer_run(struct edp_deserializer *deserializer, const uint32_t *levels,
                          size_t bits, uint64_t words[4]);

#ifdef __cplusplus
}
#endif
