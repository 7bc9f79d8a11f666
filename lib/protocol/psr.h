/* The DPCD registers of panel self refresh. */
#pragma once

#include "util/arithmetic.h"

enum {
    PSR_SUPPORT = 0x070,
    PSR_CAPABILITIES = 0x071,
    PSR_CONFIGURATION = 0x170,
    PSR_ERRORS = 0x2006,
    PSR_STATUS = 0x2008
};

enum { PSR_EXITS_UNTRAINED = 0x01 };
enum { PSR_ENABLE = 0x01, PSR_LINK_STAYS_ON = 0x02, PSR_CHECK_CRC = 0x04, PSR_STORE_LATER = 0x08 };
enum { PSR_CRC_ERROR = 0x01, PSR_STORE_ERROR = 0x02, PSR_VSC_ERROR = 0x04 };

enum psr_state {
    PSR_INACTIVE = 0,
    PSR_ENTERING = 1, /* active, on the source's timing */
    PSR_SHOWING_STORE = 2,
    PSR_RESYNCHRONISING = 4,
    PSR_BROKEN = 7
};

/* By register 071. The one code that has no meaning is taken as the longest time. */
static inline int64_t psr_setup_ps(uint8_t capabilities)
{
    return (330 - 55 * ((capabilities >> 1 & 7) % 7)) * PS_PER_US;
}
