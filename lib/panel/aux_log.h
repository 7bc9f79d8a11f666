/* aux.log: every AUX transaction on a line, with the names of its registers. */
#pragma once

#include "protocol/dpcd.h"
#include "util/output/outfile.h"

struct aux_message {
    uint8_t bytes[AUX_MOST_BYTES + 4];
    size_t size;
    int64_t time_ps;
};

static inline uint32_t aux_address(const struct aux_message *request)
{
    return (request->bytes[0] & 15u) << 16 | request->bytes[1] << 8 | request->bytes[2];
}

/* Appends a request in the words of the log: "write 00100 LINK_BW_SET = 06 82". */
void aux_describe(const struct aux_message *request, char *text, size_t size);

/* Starts as {0}, but for `folder`. The file is made with its first line; without a folder, never.
 */
struct aux_log {
    const char *folder;
    struct outfile *file;
    bool failed;
    panelsim_error error;
};

/* `reply` is NULL if the panel gave none. */
void aux_log_transaction(struct aux_log *log, const struct aux_message *request,
                         const struct aux_message *reply);

/* Some other event. `message` may be NULL. */
void aux_log_remark(struct aux_log *log, int64_t time_ps, const char *remark,
                    const struct aux_message *message);

int aux_log_close(struct aux_log *log, panelsim_error *error);
