/* The trainer's steps for clock recovery and equalisation. */
#pragma once

#include "source/trainer_state.h"

/* Trains at the rate of `trainer->link`, and then at lower ones if that fails. */
void training_begin(struct trainer *trainer);

/* Whether DPCD 202 to 204 say that every lane is trained, and that the lanes are aligned. */
bool training_holds(const struct trainer *trainer, const uint8_t status[3]);
