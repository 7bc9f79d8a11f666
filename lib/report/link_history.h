/* What happened on AUX and in link training, as far as there is room for it. */
#pragma once

#include "util/base.h"

enum aux_kind { AUX_KIND_I2C, AUX_KIND_READ, AUX_KIND_WRITE, AUX_KIND_COUNT };

enum { HISTORY_MAX_STATES = 64, HISTORY_MAX_EXCHANGES = 1024 };

/* Starts as {0}. Both lists are in order of time. */
struct link_history {
    struct training_state {
        int64_t time_ps;
        const char *name; /* a literal, as in the trace */
        bool training;    /* a training pattern is asked for */
    } states[HISTORY_MAX_STATES];
    struct aux_exchange {
        int64_t from_ps, to_ps;
        enum aux_kind kind;
        bool refused; /* by NACK or DEFER */
    } exchanges[HISTORY_MAX_EXCHANGES];
    size_t state_count, exchange_count;
    bool full;
};

static inline void history_add_state(struct link_history *history, struct training_state state)
{
    if (history->state_count < HISTORY_MAX_STATES)
        history->states[history->state_count++] = state;
    else
        history->full = true;
}

static inline void history_add_exchange(struct link_history *history, struct aux_exchange exchange)
{
    if (history->exchange_count < HISTORY_MAX_EXCHANGES)
        history->exchanges[history->exchange_count++] = exchange;
    else
        history->full = true;
}
