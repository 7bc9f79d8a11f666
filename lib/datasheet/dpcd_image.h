/* The registers that an eDP panel comes with, and the abilities that they state. A plain value. */
#pragma once

#include "protocol/dpcd.h"

enum { DPCD_IMAGE_MOST = 2048, DPCD_ADDRESSES = 0x100000, DPCD_BASE_BYTES = 16 };

/* Only those that are not zero, in order of address. {0} is an empty image. */
struct dpcd_image {
    size_t count;
    struct dpcd_register {
        uint32_t address;
        uint8_t value;
    } registers[DPCD_IMAGE_MOST];
};

uint8_t dpcd_image_read(const struct dpcd_image *image, uint32_t address);

/* False if the image is full. */
bool dpcd_image_write(struct dpcd_image *image, uint32_t address, uint8_t value);

/* Configuration and status: what a source writes or the panel works out, and an image leaves out.
 */
bool dpcd_is_state(uint32_t address);

/* One of 000 to 01F as a driver takes it: from 2200 on, where the panel has that copy. */
uint8_t dpcd_capability(const struct dpcd_image *image, uint32_t address);

/* As a mask of edp_rates_mbps: those of the rate table, or with none, all up to MAX_LINK_RATE. */
unsigned dpcd_offered_rates(const uint8_t capabilities[DPCD_CAPABILITY_BYTES]);

unsigned dpcd_rate_mask(const struct dpcd_image *image);
unsigned dpcd_lanes(const struct dpcd_image *image);
bool dpcd_has_extended_capabilities(const struct dpcd_image *image);
bool dpcd_has_enhanced_framing(const struct dpcd_image *image);
bool dpcd_has_assr(const struct dpcd_image *image);
bool dpcd_has_tps4(const struct dpcd_image *image);
bool dpcd_has_variable_refresh(const struct dpcd_image *image);
bool dpcd_has_dsc(const struct dpcd_image *image);
bool dpcd_has_psr(const struct dpcd_image *image);
bool dpcd_psr_exits_untrained(const struct dpcd_image *image);

/* The one code that has no meaning is taken as the longest time. */
int64_t dpcd_psr_setup_ps(const struct dpcd_image *image);

struct backlight_abilities {
    bool enable_by_pin, enable_by_aux;
    bool level_by_pin, level_by_aux, level_by_product, two_level_bytes;
    bool frequency_from_pin, frequency_by_aux;
    unsigned least_bits, most_bits; /* of the PWM generator; those of the level if not stated */
};

struct backlight_abilities dpcd_backlight(const struct dpcd_image *image);
