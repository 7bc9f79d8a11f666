/* The trainer's first steps: it reads the panel's capabilities, wakes it, and reads its EDID. */
#pragma once

#include "source/trainer_state.h"

/* Goes on to training_begin(), unless the panel lacks something that the source needs. */
void discovery_begin(struct trainer *trainer);
