/* Mistakes in the picture itself, found from the pixels that arrived on either link. */
#pragma once

#include "panel/diagnosis/evidence.h"
#include "panel/diagnosis/picture_fit.h"

struct picture_study {
    struct scene scene; /* has no lines if no wrong frame was kept */
    struct picture_fit fit;
    int frames_late;
    bool lateness_is_certain;
    size_t blank_frames; /* with which the wrong ones begin */
};

int picture_study(struct picture_study *study, const struct evidence *evidence,
                  const struct wrong_frames *frames, panelsim_error *error);

/* How many mistakes it takes to explain every bit; 0 if none do. */
unsigned picture_mistakes(const struct picture_study *study);

/* Whether they are a better story than so many faults of the wiring that fit as exactly. */
bool picture_beats(const struct picture_study *study, size_t faults);

/* Names them, and mends the picture. */
int picture_diagnose(const struct picture_study *study, const struct evidence *evidence,
                     panelsim_error *error);

/* Adds, as rivals, the stories that name a cause which the diagnoses so far do not. */
void picture_tell_rivals(const struct picture_study *study, struct results *results);

/* Appends which bits, colours, columns and lines are wrong, if a wrong frame was kept. */
void picture_describe(const struct picture_study *study, char *text, size_t size);

/* One mistake in words. */
void picture_tell_mistake(const struct scene *scene, const struct mistake *mistake,
                          struct results *results);
