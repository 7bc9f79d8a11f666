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

struct edp_core_config {
    unsigned lanes;
    unsigned depth; /* until an MSA says otherwise */
    bool aligned;
};

struct edp_core;
struct edp_core *edp_core_new(unsigned most_lanes);
void edp_core_free(struct edp_core *core);

/* Resets the core as well. */
void edp_core_configure(struct edp_core *core, const struct edp_core_config *config);

void edp_core_set_options(struct edp_core *core, bool assr, bool crc, unsigned scrambling);

/* One word a clock from each lane. */
void edp_core_run(struct edp_core *core, const uint64_t *const lanes[4], size_t clocks,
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
