/* The default test card. */
#pragma once

#include "video/picture/brush.h"

/* All that stays the same from frame to frame. */
void card_paint(struct brush *brush, const void *unused);

/* Adds the frame number to a row of that. */
void card_paint_frame_number(struct brush *brush, uint32_t frame);
