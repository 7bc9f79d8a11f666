/* The symbols of the eDP main link: a byte, with bit 8 set for a control symbol. */
#pragma once

#include "util/base.h"

enum {
    SYMBOL_CONTROL = 0x100,
    SYMBOL_BS = 0x1bc, /* K28.5 */
    SYMBOL_BE = 0x1fb, /* K27.7 */
    SYMBOL_FS = 0x1fe, /* K30.7 */
    SYMBOL_FE = 0x1f7, /* K23.7 */
    SYMBOL_SS = 0x15c, /* K28.2 */
    SYMBOL_SE = 0x1fd, /* K29.7 */
    SYMBOL_SR = 0x11c, /* K28.0 */
    SYMBOL_BF = 0x17c, /* K28.3 */
    SYMBOL_CP = 0x13c, /* K28.1 */
    SYMBOL_D10_2 = 0x4a,
    SYMBOL_D11_6 = 0xcb,
    SYMBOL_D30_3 = 0x7e,
};

enum {
    VBID_VERTICAL_BLANK = 0x01,
    VBID_FIELD = 0x02,
    VBID_INTERLACED = 0x04,
    VBID_NO_VIDEO = 0x08
};

enum {
    EDP_SYMBOL_BITS = 10,
    EDP_LANE_SKEW = 2,      /* symbols from one lane to the next */
    EDP_SR_INTERVAL = 512,  /* every so many BS is an SR */
    EDP_IDLE_PERIOD = 8192, /* symbols */
    EDP_IDLE_PATTERNS = 5,  /* before video */
    EDP_TU_MIN = 32,
    EDP_TU_MAX = 64,
};
