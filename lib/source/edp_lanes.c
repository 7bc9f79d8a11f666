#include "source/edp_lanes.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SKEW = EDP_LANE_SKEW * (EDP_MAX_LANES - 1) };

int edp_lanes_init(struct edp_lanes *lanes, unsigned count, size_t longest, panelsim_error *error)
{
    lanes->count = lanes->width = count;
    size_t capacity = longest + CLOCK_SAMPLES + MOST_SKEW;
    lanes->symbols[0] = allocate(count * capacity, sizeof(uint16_t), error);
    if (!lanes->symbols[0])
        return -1;
    for (unsigned lane = 1; lane < count; lane++)
        lanes->symbols[lane] = lanes->symbols[0] + lane * capacity;
    code_table_fill(&lanes->codes);
    return 0;
}

void edp_lanes_release(struct edp_lanes *lanes)
{
    free(lanes->symbols[0]);
}

void edp_lanes_restart(struct edp_lanes *lanes, unsigned count)
{
    lanes->count = count;
    lanes->head = lanes->tail = 0;
    lanes->appended = 0;
    for (unsigned lane = 0; lane < lanes->count; lane++) {
        lanes->positive[lane] = 0;
        for (unsigned i = 0; i < EDP_LANE_SKEW * lane; i++)
            lanes->symbols[lane][i] = SYMBOL_D10_2;
    }
}

void edp_lanes_append(struct edp_lanes *lanes, size_t count, uint16_t *places[EDP_MAX_LANES])
{
    size_t waiting = lanes->tail - lanes->head;
    for (unsigned lane = 0; lane < lanes->count; lane++) {
        uint16_t *symbols = lanes->symbols[lane];
        size_t kept = waiting + EDP_LANE_SKEW * lane;
        memmove(symbols, symbols + lanes->head, kept * sizeof *symbols);
        places[lane] = symbols + kept;
    }
    lanes->head = 0;
    lanes->tail = waiting + count;
    lanes->appended += count;
}

void edp_lanes_take(struct edp_lanes *lanes, struct block *block, size_t first, size_t clocks)
{
    for (unsigned lane = 0; lane < lanes->count; lane++)
        code_encode_words(&lanes->codes, lanes->symbols[lane] + lanes->head, clocks,
                          &lanes->positive[lane], block_row(block, lane) + first);
    for (unsigned lane = lanes->count; lane < lanes->width; lane++)
        memset(block_row(block, lane) + first, 0, clocks * sizeof(uint64_t));
    lanes->head += clocks * CLOCK_SAMPLES;
}
