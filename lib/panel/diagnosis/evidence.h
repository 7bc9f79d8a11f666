/* What the parts of a diagnosis share. */
#pragma once

#include "panel/diagnosis/recorder.h"
#include "report/report.h"
#include "video/picture/picture.h"

struct evidence {
    const panelsim_settings *settings;
    panelsim_report *report;
    const struct recorder *recorder;
    const struct excerpt *excerpt;
    struct link link;              /* as the receiver was set */
    const struct picture *picture; /* NULL if it is not known */
    unsigned bpc;                  /* to which the picture is known */
};

/* Asks the caller. A refusal marks the report as incomplete, and gives -1 to end the study. */
int evidence_may_go_on(const struct evidence *evidence);

/* Each returns 1 if it explains all that is wrong with the picture, 0 if not, and -1 on failure. */
int diagnose_lvds(const struct evidence *evidence, panelsim_error *error);
int diagnose_edp(const struct evidence *evidence, panelsim_error *error);

/* Faults that come and go, by the traces that they left in the checks. */
void diagnose_disturbances(panelsim_report *report, double bit_ps);

struct pin_text {
    char text[80];
};

/* "the odd channel's pair 1 (pins 11 and 12)" */
struct pin_text describe_pin(const struct datasheet *sheet, unsigned pin);

/* The sentences that both links use. `lead` goes before them. */
void tell_inverted(panelsim_report *report, const char *lead, unsigned pin);
void tell_open(panelsim_report *report, const char *lead, unsigned pin);
