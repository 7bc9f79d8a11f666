/* The writes with which the source sets a backlight over AUX, each due at its time. */
#pragma once

#include "source/config.h"

enum { MOST_BACKLIGHT_WRITES = 8 };

struct backlight_write {
    int64_t time_ps; /* at which the request starts */
    uint32_t address;
    uint8_t data[2];
    size_t size;
};

/* Starts as {0}. The latest write comes first. */
struct aux_backlight {
    struct backlight_write writes[MOST_BACKLIGHT_WRITES];
    size_t count;
    unsigned bits; /* of the panel's PWM generator */
};

/* Starts a power cycle: drops what is left of the last, and at once sets the generator up. */
void aux_backlight_begin(struct aux_backlight *light, const struct source_config *config);

/* The request ends at `time_ps`, unless AUX is busy. */
void aux_backlight_level(struct aux_backlight *light, const struct source_config *config,
                         int64_t time_ps, double duty);
void aux_backlight_enable(struct aux_backlight *light, int64_t time_ps, bool on);

static inline int64_t aux_backlight_due_ps(const struct aux_backlight *light)
{
    return light->count ? light->writes[light->count - 1].time_ps : INT64_MAX;
}

static inline const struct backlight_write *aux_backlight_take(struct aux_backlight *light)
{
    return &light->writes[--light->count];
}
