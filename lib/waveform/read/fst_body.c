/* The value changes of an FST file. A block holds, in order: its span of time, every variable's
 * value at the start, a chain of changes for each variable, an index of the chains, and a table of
 * times. Only the chains of probed variables are unpacked. */
#include <stdlib.h>

#include "waveform/read/fst.h"

enum { TAIL_SIZE = 24, BATCHES_PER_PROGRESS = 16 };

static void drop_block(struct fst_reader *fst, size_t variable_count)
{
    for (size_t i = 0; fst->chains && i < variable_count; i++) {
        free(fst->chains[i].data);
        fst->chains[i] = (struct fst_chain){0};
    }
    free(fst->times);
    free(fst->due);
    fst->times = NULL;
    fst->due = NULL;
    fst->time_count = fst->times_taken = 0;
}

static void rewind_fst(struct recording *recording)
{
    struct fst_reader *fst = recording->reader;
    drop_block(fst, recording->catalogue.variable_count);
    fst->next_block = fst->file.start;
    fst->tick = 0;
    fst->started = false;
}

static int open_fst(struct recording *recording, panelsim_error *error)
{
    struct fst_reader *fst = recording->reader = allocate(1, sizeof *fst, error);
    if (!fst || fst_read_header(recording, error) < 0)
        return -1;
    fst->next_block = fst->file.start;
    fst->chains = allocate(recording->catalogue.variable_count + 1, sizeof *fst->chains, error);
    return fst->chains ? 0 : -1;
}

static void close_fst(struct recording *recording)
{
    struct fst_reader *fst = recording->reader;
    drop_block(fst, recording->catalogue.variable_count);
    input_close(&fst->unwrapped);
    free(fst->stored_sizes);
    free(fst->chains);
}

static int set_time(struct recording *recording, uint64_t tick, panelsim_error *error)
{
    struct fst_reader *fst = recording->reader;
    if (tick < fst->tick || tick > recording->last_tick)
        return recording_refuse_time(tick, fst->tick, error);
    fst->tick = tick;
    recording->now_ps = recording_time(recording, tick);
    return 0;
}

static bool set_value(struct recording *recording, size_t variable, const void *value)
{
    const struct variable *declared = &recording->catalogue.variables[variable];
    struct bit_change *out =
        probes_set(recording->probes, declared->first_probe, value, declared->width,
                   recording->now_ps, recording->changes + recording->change_count);
    if (out)
        recording->change_count = (size_t)(out - recording->changes);
    return out;
}

static int take_first_values(struct recording *recording, uint64_t offset, uint64_t packed_size,
                             uint64_t size, panelsim_error *error)
{
    const struct fst_reader *fst = recording->reader;
    uint8_t *values = fst_load(fst, offset, packed_size,
                               packed_size == size ? FST_STORED : FST_ZLIB, size, error);
    if (!values)
        return -1;
    bool intact = true;
    for (size_t i = 0, at = 0; intact && i < recording->catalogue.variable_count && at < size;
         i++) {
        intact = fst->stored_sizes[i] <= size - at && set_value(recording, i, values + at);
        at += fst->stored_sizes[i];
    }
    free(values);
    return intact ? 0 : fst_damaged(error, "its first values");
}

/* Where a chain or the table of times is, and what it unpacks to. */
struct part {
    uint64_t offset, packed_size, size;
    bool stored;
};

static struct part find_times(const struct fst_reader *fst, const struct fst_block *block,
                              uint64_t *count)
{
    uint8_t tail[TAIL_SIZE];
    struct cursor cursor = fst_peek(fst, block->end - TAIL_SIZE, tail, sizeof tail);
    uint64_t size = cursor_u64(&cursor), packed_size = cursor_u64(&cursor);
    *count = cursor_u64(&cursor);
    return (struct part){block->end - TAIL_SIZE - packed_size, packed_size, size,
                         packed_size == size};
}

static uint8_t *load_part(const struct fst_reader *fst, struct part part, int packing,
                          panelsim_error *error)
{
    return fst_load(fst, part.offset, part.packed_size, part.stored ? FST_STORED : packing,
                    part.size, error);
}

static int load_times(struct fst_reader *fst, struct part part, uint64_t count,
                      panelsim_error *error)
{
    fst->times = load_part(fst, part, FST_ZLIB, error);
    if (!fst->times || !(fst->due = allocate(count + 1, sizeof *fst->due, error)))
        return -1;
    fst->time_cursor = (struct cursor){fst->times, fst->times + part.size, false};
    fst->time_sum = 0;
    fst->time_count = count;
    return 0;
}

/* One entry of the index: a chain some way after the last, an alias, or variables with no chain. */
struct index_entry {
    uint64_t distance, alias, idle;
};

static struct index_entry next_entry(struct cursor *cursor, uint8_t type, uint64_t *last_alias)
{
    const uint8_t *start = cursor->at;
    uint64_t number = cursor_varint(cursor);
    if (number == 0 && type != FST_BLOCK_CHANGES_SIGNED_INDEX)
        return (struct index_entry){.alias = cursor_varint(cursor)};
    if (number % 2 == 0)
        return (struct index_entry){.idle = number / 2};
    if (type != FST_BLOCK_CHANGES_SIGNED_INDEX)
        return (struct index_entry){.distance = number / 2};

    /* Here the number has a sign: negative for an alias, and zero for the same alias again. */
    unsigned bits = MIN(7 * (unsigned)(cursor->at - start), 63);
    if (cursor->at[-1] & 0x40)
        *last_alias = ((UINT64_C(1) << bits) - number + 1) / 2;
    else if (number > 1)
        return (struct index_entry){.distance = number / 2};
    return (struct index_entry){.alias = *last_alias};
}

/* Gives each chain its place between `start` and `end`. Until the last pass, an alias has no
 * offset and keeps the number of its original in `head`. */
static bool place_chains(struct fst_chain *chains, size_t count, struct cursor *index, uint8_t type,
                         uint64_t start, uint64_t end)
{
    struct fst_chain *previous = NULL;
    uint64_t offset = start, last_alias = 0;
    for (size_t i = 0; index->at < index->end && !index->overrun;) {
        struct index_entry entry = next_entry(index, type, &last_alias);
        if (MAX(entry.idle, 1) > count - i || entry.alias > i || entry.distance > end - offset)
            return false;
        if (entry.distance) {
            if (previous)
                previous->size = entry.distance;
            previous = &chains[i];
            previous->offset = offset += entry.distance;
            previous->size = end - offset;
        }
        chains[i].head = entry.alias;
        i += MAX(entry.idle, 1);
    }
    for (size_t i = 0; i < count; i++) {
        if (chains[i].head) {
            chains[i].offset = chains[chains[i].head - 1].offset;
            chains[i].size = chains[chains[i].head - 1].size;
        }
    }
    return !index->overrun;
}

static int load_index(struct recording *recording, uint8_t type, uint64_t start, uint64_t end,
                      panelsim_error *error)
{
    struct fst_reader *fst = recording->reader;
    uint8_t tail[8];
    struct cursor cursor = fst_peek(fst, end - sizeof tail, tail, sizeof tail);
    uint64_t size = cursor_u64(&cursor);
    if (end < start + sizeof tail || size > end - sizeof tail - start)
        return fst_damaged(error, "an index");
    uint64_t offset = end - sizeof tail - size;
    uint8_t *index = fst_load(fst, offset, size, FST_STORED, size, error);
    if (!index)
        return -1;
    cursor = (struct cursor){index, index + size, false};
    bool intact = place_chains(fst->chains, recording->catalogue.variable_count, &cursor, type,
                               start, offset);
    free(index);
    return intact ? 0 : fst_damaged(error, "an index");
}

/* Puts a variable on the list of the time of its next change, which counts from time `from`. */
static inline bool schedule(struct fst_reader *fst, uint32_t variable, size_t from)
{
    struct fst_chain *chain = &fst->chains[variable];
    if (chain->cursor.at == chain->cursor.end)
        return true;
    uint64_t head = chain->head = cursor_varint(&chain->cursor);
    uint64_t wait = head >> (fst->stored_sizes[variable] > 1 ? 1 : head & 1 ? 4 : 2);
    if (chain->cursor.overrun || wait >= fst->time_count - from)
        return false;
    chain->next = fst->due[from + wait];
    fst->due[from + wait] = variable + 1;
    return true;
}

static struct part find_chain(const struct fst_reader *fst, uint32_t variable)
{
    const struct fst_chain *chain = &fst->chains[variable];
    uint8_t head[10];
    struct cursor cursor = fst_peek(fst, chain->offset, head, sizeof head);
    uint64_t size = cursor_varint(&cursor), skipped = (uint64_t)(cursor.at - head);
    uint64_t packed_size = chain->size - skipped;
    return (struct part){chain->offset + skipped, packed_size, size ? size : packed_size, !size};
}

static bool is_wanted(const struct recording *recording, uint32_t variable)
{
    const struct fst_reader *fst = recording->reader;
    return recording->catalogue.variables[variable].first_probe && fst->chains[variable].size;
}

/* Many variables may share one chain, and each gets its own unpacked copy. So the size of the file
 * does not bound the memory that a block needs. */
static int check_memory(const struct recording *recording, struct part times, uint64_t time_count,
                        panelsim_error *error)
{
    const struct fst_reader *fst = recording->reader;
    double bytes = (double)times.size + (double)time_count * sizeof *fst->due;
    for (uint32_t i = 0; i < recording->catalogue.variable_count; i++)
        if (is_wanted(recording, i))
            bytes += (double)find_chain(fst, i).size;
    if (bytes <= LIMIT_FST_BYTES)
        return 0;
    return error_set(error, "an FST block unpacks to more than the limit of 1 GiB; if the file is "
                            "not damaged, name the link's signals with --pins");
}

static int load_chain(struct fst_reader *fst, uint32_t variable, int packing, panelsim_error *error)
{
    struct fst_chain *chain = &fst->chains[variable];
    struct part part = find_chain(fst, variable);
    if (!(chain->data = load_part(fst, part, packing, error)))
        return -1;
    chain->cursor = (struct cursor){chain->data, chain->data + part.size, false};
    return schedule(fst, variable, 0) ? 0 : fst_damaged(error, "a signal's changes");
}

static int load_block(struct recording *recording, const struct fst_block *block,
                      panelsim_error *error)
{
    struct fst_reader *fst = recording->reader;
    const struct catalogue *catalogue = &recording->catalogue;
    uint8_t head[64];
    struct cursor cursor = fst_peek(fst, block->start, head, sizeof head);
    uint64_t first_tick = cursor_u64(&cursor);
    cursor_u64(&cursor); /* the last tick */
    cursor_u64(&cursor); /* the memory that it needs */
    uint64_t size = cursor_varint(&cursor), packed_size = cursor_varint(&cursor);
    cursor_varint(&cursor); /* the number of values */
    uint64_t values = block->start + (uint64_t)(cursor.at - head);
    if (cursor.overrun || values > block->end || packed_size > block->end - values)
        return fst_damaged(error, "the head of a block");
    if (!fst->started && (set_time(recording, first_tick, error) < 0 ||
                          take_first_values(recording, values, packed_size, size, error) < 0))
        return -1;
    fst->started = true;

    cursor = fst_peek(fst, values + packed_size, head, sizeof head);
    cursor_varint(&cursor); /* the number of chains */
    uint64_t chains = values + packed_size + (uint64_t)(cursor.at - head), time_count;
    int packing = cursor_byte(&cursor);
    struct part times = find_times(fst, block, &time_count);
    if (time_count > times.size || times.offset > block->end)
        return fst_damaged(error, "a table of times");
    if (load_index(recording, block->type, chains, times.offset, error) < 0 ||
        check_memory(recording, times, time_count, error) < 0 ||
        load_times(fst, times, time_count, error) < 0)
        return -1;
    for (uint32_t i = 0; i < catalogue->variable_count; i++)
        if (is_wanted(recording, i) &&
            load_chain(fst, i, packing == FST_STORED ? FST_ZLIB : packing, error) < 0)
            return -1;
    return 0;
}

static int next_block(struct recording *recording, panelsim_error *error)
{
    struct fst_reader *fst = recording->reader;
    drop_block(fst, recording->catalogue.variable_count);
    while (fst->next_block < fst->file.end) {
        struct fst_block block;
        if (fst_block_at(fst, fst->next_block, &block, error) < 0)
            return -1;
        fst->next_block = block.end;
        fst->block_size = block.end - block.start;
        if (block.type == FST_BLOCK_CHANGES || block.type == FST_BLOCK_CHANGES_ALIASED ||
            block.type == FST_BLOCK_CHANGES_SIGNED_INDEX)
            return load_block(recording, &block, error) < 0 ? -1 : 1;
    }
    return 0;
}

static bool take_change(struct recording *recording, uint32_t variable, struct fst_chain *chain)
{
    const struct variable *declared = &recording->catalogue.variables[variable];
    bool in_characters = chain->head & 1;
    if (declared->width == 1)
        return set_value(recording, variable,
                         in_characters ? &"xzhuwl-?"[chain->head >> 1 & 7]
                                       : &"01"[chain->head >> 1 & 1]);

    const uint8_t *value = chain->cursor.at;
    size_t size = in_characters ? declared->width : (declared->width + 7) / 8;
    if (size > (size_t)(chain->cursor.end - value))
        return false;
    chain->cursor.at += size;
    if (in_characters)
        return set_value(recording, variable, value);
    struct bit_change *out = recording->changes + recording->change_count;
    struct probe *probes = recording->probes;
    for (uint32_t probe = declared->first_probe; probe; probe = probes[probe].next) {
        uint32_t from_left = declared->width - 1 - probes[probe].position;
        out = probe_set(probes, probe, value[from_left / 8] >> (7 - from_left % 8) & 1,
                        recording->now_ps, out);
    }
    recording->change_count = (size_t)(out - recording->changes);
    return true;
}

static int read_fst(struct recording *recording, panelsim_error *error)
{
    struct fst_reader *fst = recording->reader;
    struct input *input = recording->input;
    if (fst->batches++ % BATCHES_PER_PROGRESS == 0 && !input->stopped) {
        uint64_t left = fst->time_count - fst->times_taken;
        double unread = left ? (double)fst->block_size * (double)left / (double)fst->time_count : 0;
        input->stopped = !progress_report(input->progress, ((double)fst->next_block - unread) /
                                                               (double)fst->file.end);
    }
    if (input->stopped)
        return 0;

    while (recording->change_count < RECORDING_BATCH) {
        uint32_t *due = fst->times_taken ? &fst->due[fst->times_taken - 1] : NULL;
        if (due && *due) {
            uint32_t variable = *due - 1;
            *due = fst->chains[variable].next;
            if (!take_change(recording, variable, &fst->chains[variable]) ||
                !schedule(fst, variable, fst->times_taken - 1))
                return fst_damaged(error, "a signal's changes");
        } else if (fst->times_taken < fst->time_count) {
            fst->times_taken++;
            fst->time_sum += cursor_varint(&fst->time_cursor);
            if (fst->time_cursor.overrun)
                return fst_damaged(error, "a table of times");
            if (set_time(recording, fst->time_sum, error) < 0)
                return -1;
        } else {
            return next_block(recording, error);
        }
    }
    return 1;
}

const struct recording_format fst_format = {open_fst, read_fst, NULL, rewind_fst, close_fst};
