/* What the parts of a diagnosis share. */
#pragma once

#include "panel/diagnosis/recorder.h"
#include "panel/listener.h"
#include "report/results.h"
#include "video/picture/picture.h"

struct evidence {
    const struct panel_listener *listener;
    struct results *results;
    const struct recorder *recorder;
    const struct excerpt *excerpt;
    struct link link;                   /* as the receiver was set */
    bool takes_unscrambled;             /* register 102 has turned the descrambler off */
    const struct picture *picture;      /* NULL if it is not known */
    unsigned bpc;                       /* to which the picture is known */
    const struct picture_study *pixels; /* what the pixels alone have shown */
    const struct edp_tally *tally;      /* of the whole run, on eDP */
};

/* Asks the caller. A refusal marks the report as incomplete, and gives -1 to end the study. */
int evidence_may_go_on(const struct evidence *evidence);

/* In pixels and lines, by the picture or else by the panel's table; 0 if neither says. */
uint32_t evidence_meant_width(const struct evidence *evidence);
uint32_t evidence_meant_height(const struct evidence *evidence);

/* Hands out the picture with the cause undone, in 8-bit R, G, B. */
int evidence_show_mended(const struct evidence *evidence, const uint8_t *rgb, uint32_t width,
                         uint32_t height, panelsim_error *error);

/* Each returns 1 if it explains all that is wrong with the picture, 0 if not, and -1 on failure. */
int diagnose_lvds(const struct evidence *evidence, panelsim_error *error);
int diagnose_pixel_port(const struct evidence *evidence, panelsim_error *error);
int diagnose_edp(const struct evidence *evidence, panelsim_error *error);

/* These need only a sound wire, and their excerpt may be empty. */
int diagnose_lvds_blanking(const struct evidence *evidence, panelsim_error *error);
int diagnose_edp_stream(const struct evidence *evidence, panelsim_error *error);

/* Faults that come and go, by the traces that they left in the checks. */
void diagnose_disturbances(struct results *results, double bit_ps);

static inline const char *plural(double count)
{
    return count == 1 ? "" : "s";
}

struct pin_text {
    char text[80];
};

/* "the odd channel's pair 1 (pins 11 and 12)" */
struct pin_text describe_pin(const struct datasheet *sheet, unsigned pin);

/* The sentences that both links use.  */
void tell_inverted(struct results *results, unsigned pin);
void tell_open(struct results *results, unsigned pin);
