/* Each target takes any bytes at all. */
#pragma once

#include "tools/fuzz/harness.h"

typedef void fuzz_target(struct attempt *attempt, const uint8_t *bytes, size_t size);

/* VCD, FST and .sym are told apart by content, so only their seeds differ. */
fuzz_target fuzz_capture;
fuzz_target fuzz_edid, fuzz_mode, fuzz_panel, fuzz_image;

/* A byte whose value picks a tiny panel, then text for panelsim_settings_parse. */
fuzz_target fuzz_settings;

/* A byte that picks a tiny panel, a byte of FEED_ flags, then steps of four bytes: an action, a
 * detail, and an amount with its low byte first. The rest of three good frames follows them. */
fuzz_target fuzz_pins;

enum { FEED_BY_PINS = 1, FEED_BIT_ENGINE = 2, FEED_WITH_FILES = 4 };

enum action {
    DO_PASS,    /* `amount` of the source's words go through */
    DO_DROP,    /* or are lost */
    DO_GARBLE,  /* or are made random, from the seed `detail` */
    DO_HOLD,    /* the last word is repeated */
    DO_REPLACE, /* pair or lane `detail` of the next word is `amount` */
    DO_INVERT,  /* from now on, the wire of pair or lane `detail` is XORed with `amount` */
    DO_WAIT,    /* for `amount` << `detail` ps */
    DO_RATE,    /* the link runs at 256 / `amount` of its speed */
    DO_SET_PIN, /* pin `detail` goes to level `amount` */
    DO_AUX,     /* a request of the next `detail` bytes, with `amount` ns added to a half bit */
    DO_DDC,     /* the byte `detail`; bits of `amount` ask for a start, a stop and an ACK */
    DO_EXPECT,  /* a black picture, `detail` wide and `amount` high */
    DO_FINISH,  /* with no more from the source */
    ACTION_COUNT
};
