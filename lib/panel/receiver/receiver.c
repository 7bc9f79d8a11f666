#include "panel/receiver/receiver.h"

#include <assert.h>
#include <rtl_constants.h>
#include <stdlib.h>
#include <string.h>

#include "panel/receiver/bridge.h"
#include "protocol/msa.h"
#include "util/tuning.h"
#include "util/worker.h"

/* More blocks than the longest lag has clocks, so that every output finds the one it came from. */
enum { HISTORY = RTL_DRAIN_CLOCKS, BLOCK_PIXELS = (BLOCK_CLOCKS + 1) * 8 };

static_assert((int)RX_MOST_CLOCKS == BLOCK_CLOCKS, "the bridges have room for a block");

struct past_block {
    int64_t first_bit;
    struct bit_times times;
};

struct job {
    const struct block *block;
    struct rx_output output;
    struct block shifted; /* between the stages of LVDS */
    struct rx_seam seam;  /* and of eDP */
    uint32_t pixels[BLOCK_PIXELS];
    struct rx_event events[BLOCK_CLOCKS];
    struct rx_probes probes;
};

struct receiver {
    struct receiver_config config;
    struct lvds_core *lvds;
    struct edp_link_half *edp_link;
    struct edp_stream_half *edp_stream;
    struct lvds_deserializer *lvds_deserializer;
    struct edp_deserializer *edp_deserializer;

    uint64_t previous[EDP_MAX_LANES]; /* the last word of each channel or lane */

    struct past_block history[HISTORY];
    uint64_t block_count;
    int64_t bit_count;
    int lag_bits;
    unsigned scrambling;
    bool assr, crc, wants_worker;

    /* While it has jobs, the worker owns the models, `previous` and `own.shifted`. */
    struct worker *worker;
    struct job *offers; /* a ring */
    uint64_t offered, collected;
    struct job own;
};

static void deserialize_bits(struct receiver *receiver, const uint32_t *levels, size_t bits,
                             struct clock_words *words)
{
    if (receiver->lvds)
        lvds_deserializer_run(receiver->lvds_deserializer, levels, bits, words->words);
    else
        edp_deserializer_run(receiver->edp_deserializer, levels, bits, words->words);
}

static bool make_models(struct receiver *receiver)
{
    const struct link *link = &receiver->config.link;
    bool by_bit = receiver->config.engine == ENGINE_BIT;
    if (link->kind == LINK_LVDS) {
        receiver->lvds = lvds_core_new(link->mapping, link->channels);
        receiver->lvds_deserializer = by_bit ? lvds_deserializer_new() : NULL;
        return receiver->lvds && (!by_bit || receiver->lvds_deserializer);
    }
    receiver->edp_link = edp_link_new(link->lanes);
    receiver->edp_stream = edp_stream_new(link->lanes);
    receiver->edp_deserializer = by_bit ? edp_deserializer_new() : NULL;
    return receiver->edp_link && receiver->edp_stream && (!by_bit || receiver->edp_deserializer);
}

struct receiver *receiver_new(const struct receiver_config *config, panelsim_error *error)
{
    struct receiver *receiver = allocate(1, sizeof *receiver, error);
    if (!receiver)
        return NULL;
    receiver->config = *config;
    receiver->wants_worker = config->threaded;

    if (!make_models(receiver)) {
        receiver_free(receiver);
        (void)error_memory(error);
        return NULL;
    }
    if (receiver->edp_link)
        receiver_set_link(receiver, &config->link, false);
    if (config->engine == ENGINE_BIT) {
        const uint32_t silence[EDP_WORD_BITS] = {0};
        struct clock_words unused;
        deserialize_bits(receiver, silence, config->phase_bits, &unused);
    }
    return receiver;
}

void receiver_free(struct receiver *receiver)
{
    if (!receiver)
        return;
    worker_free(receiver->worker);
    free(receiver->offers);
    lvds_core_free(receiver->lvds);
    edp_link_free(receiver->edp_link);
    edp_stream_free(receiver->edp_stream);
    lvds_deserializer_free(receiver->lvds_deserializer);
    edp_deserializer_free(receiver->edp_deserializer);
    free(receiver);
}

void receiver_set_link(struct receiver *receiver, const struct link *link, bool aligned)
{
    edp_link_reset(receiver->edp_link, link->lanes, aligned);
    edp_stream_reset(receiver->edp_stream, link->lanes, msa_depth_code(link->bpc));
}

void receiver_set_options(struct receiver *receiver, bool assr, bool crc, unsigned scrambling)
{
    if (assr != receiver->assr || scrambling != receiver->scrambling)
        edp_link_set_scrambling(receiver->edp_link, receiver->assr = assr,
                                receiver->scrambling = scrambling);
    if (crc != receiver->crc)
        edp_stream_set_crc(receiver->edp_stream, receiver->crc = crc);
}

VECTORISED static void shift_row(enum link_kind kind, uint64_t previous,
                                 const uint64_t *restrict words, size_t count, unsigned bits,
                                 uint64_t *restrict shifted)
{
    if (kind == LINK_LVDS) {
        shifted[0] = lvds_delay(previous, words[0], bits);
        for (size_t i = 1; i < count; i++)
            shifted[i] = lvds_delay(words[i - 1], words[i], bits);
    } else {
        shifted[0] = edp_delay(previous, words[0], bits);
        for (size_t i = 1; i < count; i++)
            shifted[i] = edp_delay(words[i - 1], words[i], bits);
    }
}

/* The word engine works out the words that the deserializer would give. */
static void deserialize_by_word(struct receiver *receiver, const struct block *block,
                                struct block *shifted)
{
    size_t length = block_row_length(block);
    for (unsigned row = 0; row < block->width; row++) {
        const uint64_t *words = block_row(block, row);
        shift_row(block->kind, receiver->previous[row], words, length, receiver->config.phase_bits,
                  block_row(shifted, row));
        receiver->previous[row] = words[length - 1];
    }
    for (unsigned row = block->width; row < shifted->width; row++)
        memset(block_row(shifted, row), 0,
               BLOCK_CLOCKS * length / block->clocks * sizeof(uint64_t));
    shifted->width = block->width;
}

static void deserialize_by_bit(struct receiver *receiver, const struct block *block,
                               struct block *shifted)
{
    unsigned bits = sample_bits(block->kind);
    for (size_t clock = 0; clock < block->clocks; clock++) {
        struct clock_words words;
        uint32_t levels[EDP_WORD_BITS];
        block_get_clock(block, clock, &words);
        for (unsigned sample = 0; sample < CLOCK_SAMPLES; sample++)
            serialise_sample(block->kind, &words, sample, levels + sample * bits);
        deserialize_bits(receiver, levels, CLOCK_SAMPLES * bits, &words);
        block_set_clock(shifted, clock, &words);
    }
}

/* The deserializer, and eDP's link. */
static void run_front(struct receiver *receiver, struct job *job)
{
    const struct block *block = job->block;
    struct block *shifted = receiver->lvds ? &job->shifted : &receiver->own.shifted;
    shifted->kind = block->kind;
    if (receiver->config.engine == ENGINE_BIT)
        deserialize_by_bit(receiver, block, shifted);
    else
        deserialize_by_word(receiver, block, shifted);
    if (receiver->lvds)
        return;
    const uint64_t *lanes[] = {block_row(shifted, 0), block_row(shifted, 1), block_row(shifted, 2),
                               block_row(shifted, 3)};
    edp_link_run(receiver->edp_link, lanes, block->clocks, &job->seam);
}

/* The LVDS core, or eDP's stream. */
static void run_back(struct receiver *receiver, struct job *job)
{
    job->output = (struct rx_output){.pixels = job->pixels,
                                     .events = job->events,
                                     .probes = receiver->config.probes ? &job->probes : NULL};
    if (receiver->lvds)
        lvds_core_run(receiver->lvds, block_row(&job->shifted, 0), block_row(&job->shifted, 1),
                      job->block->clocks, &job->output);
    else
        edp_stream_run(receiver->edp_stream, &job->seam, job->block->clocks, &job->output);
}

static void do_front(void *user, uint64_t index)
{
    struct receiver *receiver = user;
    run_front(receiver, &receiver->offers[index % RECEIVER_AHEAD]);
}

static void do_back(void *user, uint64_t index)
{
    struct receiver *receiver = user;
    run_back(receiver, &receiver->offers[index % RECEIVER_AHEAD]);
}

void receiver_offer(struct receiver *receiver, const struct block *block)
{
    if (receiver->wants_worker) {
        receiver->wants_worker = false;
        receiver->offers = calloc(RECEIVER_AHEAD, sizeof *receiver->offers);
        receiver->worker = receiver->offers ? worker_new(do_front, do_back, receiver) : NULL;
    }
    if (!receiver->worker)
        return;
    receiver->offers[receiver->offered++ % RECEIVER_AHEAD].block = block;
    worker_submit(receiver->worker);
}

const struct rx_output *receiver_run(struct receiver *receiver, const struct block *block)
{
    receiver->history[receiver->block_count++ % HISTORY] =
        (struct past_block){receiver->bit_count, block->times};
    receiver->bit_count += (int64_t)block_bits(block);

    struct job *job = &receiver->own;
    if (receiver->collected < receiver->offered) {
        job = &receiver->offers[receiver->collected++ % RECEIVER_AHEAD];
        assert(job->block == block);
        worker_wait(receiver->worker, receiver->collected);
    } else {
        job->block = block;
        run_front(receiver, job);
        run_back(receiver, job);
    }
    const struct rx_output *output = &job->output;
    if (output->event_count > 0)
        receiver->lag_bits = output->events[output->event_count - 1].lag_bits;
    return output;
}

int64_t receiver_event_time(const struct receiver *receiver, const struct rx_event *event,
                            unsigned slot)
{
    uint64_t index = receiver->block_count - 1;
    int64_t sample = (int64_t)(event->clock * CLOCK_SAMPLES + slot);
    int64_t bit = receiver->history[index % HISTORY].first_bit +
                  sample * sample_bits(receiver->config.link.kind) - event->lag_bits -
                  receiver->config.phase_bits;
    while (index > 0 && receiver->block_count - index < HISTORY &&
           receiver->history[index % HISTORY].first_bit > bit)
        index--;
    const struct past_block *past = &receiver->history[index % HISTORY];
    return bit_time(&past->times, (double)(bit - past->first_bit));
}

unsigned receiver_drain_clocks(void)
{
    static_assert((int)RTL_DRAIN_CLOCKS <= BLOCK_CLOCKS, "one block drains the receiver");
    return RTL_DRAIN_CLOCKS;
}

int receiver_lag_bits(const struct receiver *receiver)
{
    return receiver->lag_bits + (int)receiver->config.phase_bits;
}
