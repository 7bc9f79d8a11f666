/* The Verilated models of a panel's slow pins. The constructors give NULL when memory runs out. */
#pragma once

#include "panel/receiver/ports.h"

#ifdef __cplusplus
extern "C" {
#endif

struct control_config {
    uint8_t capabilities[32];
    unsigned needed_swing, defers;
    uint32_t hpd_us, glitch_us, black_us, picture_us, blank_us;
    bool silent, tps4, wakes_untrained;
    const uint8_t *edid; /* not copied */
    size_t edid_size;
};

/* What the main link tells the DPCD. */
struct control_status {
    struct rx_counters counters;
    uint8_t locked;
    uint16_t patterns;
    bool rate_locked, aligned, video, idle;
};

struct control_inputs {
    bool powered, microsecond, aux, self_test, self_refresh, irq;
    uint8_t register_data;
};

struct register_access {
    uint32_t address;
    bool writes;
    uint8_t data;
};

struct control_outputs {
    bool aux, aux_driving, hpd, ready, trained, aux_busy, timing;
    uint8_t screen;

    uint8_t rate_code, rate_index, lanes, pattern, scrambling;
    bool enhanced, assr, crc_enabled, asleep;

    bool request_valid, request_done, malformed;
    uint8_t request_byte, reply_index, reply_byte;
};

struct edp_control;
struct edp_control *edp_control_new(void);
void edp_control_free(struct edp_control *control);
void edp_control_configure(struct edp_control *control, const struct control_config *config);
void edp_control_set_status(struct edp_control *control, const struct control_status *status);
void edp_control_tick(struct edp_control *control, const struct control_inputs *inputs,
                      struct control_outputs *outputs, struct register_access *access);

struct ddc_target;
struct ddc_target *ddc_target_new(const uint8_t *edid, size_t edid_size);
void ddc_target_free(struct ddc_target *target);

/* Runs until the target has acted on these levels. Returns whether it then pulls SDA low. */
bool ddc_target_settle(struct ddc_target *target, bool scl, bool sda);

#ifdef __cplusplus
}
#endif
