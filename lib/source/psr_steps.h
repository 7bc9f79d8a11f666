/* The trainer's steps for panel self refresh. Both runs of them end with TRAINING_DONE. */
#pragma once

#include "source/trainer_state.h"

/* Once the link is trained: reads what the panel offers, and enables it. */
void psr_steps_enable(struct trainer *trainer);

/* Once the stored frame is out: waits for the panel to show it, rests, and wakes the link. */
void psr_steps_rest(struct trainer *trainer);
