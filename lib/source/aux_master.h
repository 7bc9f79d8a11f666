/* The source's end of the AUX channel: one request at a time, repeated on DEFER and on silence. */
#pragma once

#include "protocol/dpcd.h"
#include "protocol/schedule.h"
#include "source/config.h"

enum aux_state { AUX_IDLE, AUX_BUSY, AUX_FAILED };

enum { AUX_MOST_EDGES = 512 };

/* Starts as {0}, but for `pins` and `listener`. */
struct aux_master {
    struct schedule *pins;
    struct aux_listener listener;
    enum aux_state state;
    const char *failure;

    uint8_t request[AUX_MOST_BYTES];
    size_t request_size;
    unsigned defers, silences;
    int64_t started_ps;
    int64_t sent_ps, retry_ps; /* when the request ends; when it goes again, or 0 */

    int64_t edges[AUX_MOST_EDGES]; /* of the reply, the first one rising */
    size_t edge_count;

    uint8_t data[AUX_MOST_DATA]; /* of the last reply */
    size_t data_size;
};

/* `data` is NULL for a read. A size of 0 sends only the address. */
void aux_master_send(struct aux_master *master, int64_t now_ps, unsigned command, uint32_t address,
                     const uint8_t *data, size_t size);
void aux_master_hear(struct aux_master *master, int64_t time_ps, panelsim_level level);
enum aux_state aux_master_poll(struct aux_master *master, int64_t now_ps);
