/* What a source is to send, and what a board's designer would have set up for the panel. */
#pragma once

#include "datasheet/dpcd_image.h"
#include "source/fault/fault.h"
#include "source/intervals.h"
#include "video/limit.h"
#include "video/picture/picture.h"
#include "video/refresh.h"

struct expected_edid {
    const uint8_t *bytes; /* EDID_MAX_SIZE of them, with zeros after `size` */
    size_t size;          /* 0 if the panel has none */
    bool gives_mode;      /* the mode is one of its timings, so video waits until it is read */
};

/* Told of each try of an AUX request. `reply_size` is 0 if no reply could be read. */
struct aux_listener {
    void (*tried)(void *user, int64_t time_ps, const uint8_t *request, size_t request_size,
                  const uint8_t *reply, size_t reply_size);
    void *user;
};

/* What the link does in self refresh: it goes off and wakes in one of three ways, or stays on. */
enum psr_link { PSR_LINK_TRAIN, PSR_LINK_PATTERNS, PSR_LINK_UNTRAINED, PSR_LINK_ON };

struct psr_config {
    int64_t rest_ps; /* 0 if self refresh is not used */
    uint32_t frame;  /* the one to be stored, from 1 */
    enum psr_link link;
};

/* What it points to must outlive the source. */
struct source_config {
    struct link link;
    struct mode mode; /* must fit the link */
    struct refresh refresh;
    const struct picture *picture;
    const struct faults *faults;
    uint64_t seed; /* of the random faults */

    bool handshakes; /* AUX or DDC is used */
    bool read_crc, self_test;
    bool prefers_tps4; /* below HBR3 too, if the panel offers it */
    struct psr_config psr;
    struct expected_edid edid;
    struct aux_listener aux_listener; /* may be {0} */

    bool power_cycle; /* on, off and on again; without it the supplies are not driven */
    int64_t frames;   /* the fewest that are shown each time the power is on */
    struct intervals intervals;
    int64_t black_wait_ps;   /* from VDD to training, for the panel to show black */
    int64_t picture_wait_ps; /* from the start of video, for the panel to show it */
    bool has_touch, has_pwm; /* the board has these pins */
    double pwm_hz, pwm_duty; /* the duty is from 0 to 1 */

    bool level_over_aux, enable_over_aux; /* in place of the backlight's pins */
    struct backlight_abilities backlight;
    struct limit pwm_limit; /* of the frequency, which a divider gives only roughly */

    bool parts_early_in_frame; /* since the receiver's time may run on after the source's end */
};
