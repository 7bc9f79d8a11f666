/* The CRCs that an eDP sink should give for a frame, worked out from the picture. */
#pragma once

#include "video/picture/picture.h"

/* x^16 + x^15 + x^2 + 1 over one left-justified sample, highest bit first. */
uint16_t crc16_step(uint16_t crc, uint16_t sample);

void frame_crc(const struct picture *picture, uint32_t frame, unsigned bpc, uint16_t crcs[3]);
