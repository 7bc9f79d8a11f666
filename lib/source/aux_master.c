#include "source/aux_master.h"

#include <string.h>

#include "util/arithmetic.h"

enum { PREAMBLE_ZEROS = 26, MOST_DEFERRED_TRIES = 32, MOST_SILENT_TRIES = 4 };

#define HALF_BIT_PS (PS_PER_US / 2)
#define REPLY_TIMEOUT_PS (400 * PS_PER_US)
#define MESSAGE_OVER_PS (6 * PS_PER_US)
#define RETRY_PS (100 * PS_PER_US)

struct line {
    struct schedule *pins;
    int64_t time_ps;
    panelsim_level level;
};

static void drive(struct line *line, panelsim_level level, int half_bits)
{
    if (level != line->level)
        schedule_add(line->pins, line->time_ps, PANELSIM_PIN_AUX, level);
    line->level = level;
    line->time_ps += half_bits * HALF_BIT_PS;
}

static void drive_bit(struct line *line, bool bit)
{
    drive(line, bit ? PANELSIM_HIGH : PANELSIM_LOW, 1);
    drive(line, bit ? PANELSIM_LOW : PANELSIM_HIGH, 1);
}

static void drive_delimiter(struct line *line)
{
    drive(line, PANELSIM_HIGH, 4);
    drive(line, PANELSIM_LOW, 4);
}

static void transmit(struct aux_master *master, int64_t now_ps)
{
    struct line line = {master->pins, now_ps, PANELSIM_Z};
    for (int i = 0; i < PREAMBLE_ZEROS; i++)
        drive_bit(&line, false);
    drive_delimiter(&line);
    for (size_t bit = 0; bit < 8 * master->request_size; bit++)
        drive_bit(&line, master->request[bit / 8] >> (7 - bit % 8) & 1);
    drive_delimiter(&line);
    drive(&line, PANELSIM_Z, 0);
    master->started_ps = now_ps;
    master->sent_ps = line.time_ps;
    master->retry_ps = 0;
    master->edge_count = 0;
}

void aux_master_send(struct aux_master *master, int64_t now_ps, unsigned command, uint32_t address,
                     const uint8_t *data, size_t size)
{
    const uint8_t header[] = {(uint8_t)(command << 4 | address >> 16), (uint8_t)(address >> 8),
                              (uint8_t)address, (uint8_t)(size - 1)};
    memcpy(master->request, header, sizeof header);
    if (data)
        memcpy(master->request + sizeof header, data, size);
    master->request_size = size == 0 ? 3 : sizeof header + (data ? size : 0);
    master->state = AUX_BUSY;
    master->defers = master->silences = 0;
    transmit(master, now_ps);
}

void aux_master_hear(struct aux_master *master, int64_t time_ps, panelsim_level level)
{
    bool is_high = master->edge_count % 2;
    if (time_ps >= master->sent_ps && (level == PANELSIM_HIGH) != is_high &&
        master->edge_count < AUX_MOST_EDGES)
        master->edges[master->edge_count++] = time_ps;
}

/* The bytes in a Manchester message, from its edges; 0 if it is broken. Even edges rise. */
static size_t decode_reply(const int64_t *edges, size_t count, uint8_t bytes[AUX_MOST_BYTES])
{
    if (count < 12)
        return 0;
    /* The preamble has an edge every half-bit, and ends at the first long high pulse. */
    int64_t half_ps = MAX(1, (edges[6] - edges[2]) / 4);
    size_t at = 6;
    while (at + 2 < count && edges[at + 1] - edges[at] < 3 * half_ps)
        at += 2;
    if (at + 2 >= count)
        return 0;

    /* The end of SYNC is high a half-bit longer than it is low, unless the first bit is a zero.
     * Then the next edge is in the middle of that bit. Only such edges carry data. */
    int64_t high_ps = edges[at + 1] - edges[at], low_ps = edges[at + 2] - edges[at + 1];
    bool mid_bit = low_ps > high_ps - half_ps / 2;
    size_t bits = 0;
    memset(bytes, 0, AUX_MOST_BYTES);
    for (at += 2; at + 1 < count && bits < 8 * AUX_MOST_BYTES; at++) {
        if (mid_bit) {
            bytes[bits / 8] |= (uint8_t)(at % 2 << (7 - bits % 8));
            bits++;
        }
        int64_t halves = (edges[at + 1] - edges[at] + half_ps / 2) / half_ps;
        if (halves > 2)
            return at % 2 == 0 && bits % 8 == 0 ? bits / 8 : 0;
        if (halves == 0 || (halves == 2 && !mid_bit))
            return 0;
        mid_bit ^= halves == 1;
    }
    return 0;
}

static void retry(struct aux_master *master, int64_t now_ps, unsigned *tries, unsigned most,
                  const char *failure)
{
    master->retry_ps = now_ps + RETRY_PS;
    master->failure = failure;
    if (++*tries == most)
        master->state = AUX_FAILED;
}

static void tell(const struct aux_master *master, const uint8_t *reply, size_t size)
{
    if (master->listener.tried)
        master->listener.tried(master->listener.user, master->started_ps, master->request,
                               master->request_size, reply, size);
}

static void take_reply(struct aux_master *master, int64_t now_ps)
{
    uint8_t reply[AUX_MOST_BYTES];
    size_t size = decode_reply(master->edges, master->edge_count, reply);
    tell(master, reply, size);
    if (size == 0 || size > 1 + AUX_MOST_DATA) {
        retry(master, now_ps, &master->silences, MOST_SILENT_TRIES, "its replies cannot be read");
    } else if (reply[0] == AUX_DEFER || reply[0] == AUX_I2C_DEFER) {
        retry(master, now_ps, &master->defers, MOST_DEFERRED_TRIES,
              "it deferred 32 times in a row");
    } else {
        master->data_size = size - 1;
        memcpy(master->data, reply + 1, size - 1);
        master->failure = "it answered NACK";
        master->state = reply[0] == AUX_ACK ? AUX_IDLE : AUX_FAILED;
    }
}

enum aux_state aux_master_poll(struct aux_master *master, int64_t now_ps)
{
    if (master->state != AUX_BUSY)
        return master->state;
    if (master->retry_ps) {
        if (now_ps >= master->retry_ps)
            transmit(master, now_ps);
    } else if (master->edge_count == 0) {
        if (now_ps >= master->sent_ps + REPLY_TIMEOUT_PS) {
            tell(master, NULL, 0);
            retry(master, now_ps, &master->silences, MOST_SILENT_TRIES,
                  "it did not reply to four tries");
        }
    } else if (now_ps >= master->edges[master->edge_count - 1] + MESSAGE_OVER_PS) {
        take_reply(master, now_ps);
    }
    return master->state;
}
