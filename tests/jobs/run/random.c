/* Properties that hold for any legal mode, link and picture, on seeded cases down to 1x2 pixels. */
#include <zlib.h>

#include "support/jobs.h"
#include "util/arithmetic.h"

enum { MOST_WIDTH = 2 * 70, MOST_HEIGHT = 12 };

struct span {
    unsigned active, front, sync, back, positive;
};

struct trial {
    struct span h, v;
    unsigned khz, bpc, frames;
    bool edp;
    uint32_t crc32;
    const char *settings;
};

static unsigned between(uint64_t *state, unsigned least, unsigned most)
{
    return least + (unsigned)(random_next(state) % (most - least + 1));
}

/* Half the time it is one of the four least, since that is where the corners are. */
static unsigned often_small(uint64_t *state, unsigned least, unsigned most)
{
    return between(state, least, between(state, 0, 1) ? MIN(least + 3, most) : most);
}

static unsigned total(const struct span *span)
{
    return span->active + span->front + span->sync + span->back;
}

static struct span random_span(uint64_t *state, unsigned active, unsigned most_part, unsigned step)
{
    struct span span = {.active = step * active};
    span.front = step * often_small(state, 1, most_part);
    span.sync = step * often_small(state, 1, most_part);
    span.back = step * often_small(state, 1, most_part);
    span.positive = between(state, 0, 1);
    return span;
}

static const char *span_text(const struct span *span)
{
    return format("%u %u %u %u", span->active, span->active + span->front,
                  span->active + span->front + span->sync, total(span));
}

static const char *random_lvds(uint64_t *state, struct trial *trial)
{
    static const char *const mappings[] = {"jeida-18", "jeida-24", "vesa-24", "jeida-30",
                                           "vesa-30"};
    unsigned mapping = between(state, 0, 4), channels = between(state, 1, 2);
    trial->bpc = 6 + (mapping + 1) / 2 * 2;
    trial->khz = channels * between(state, 10000, 110000);
    trial->h = random_span(state, often_small(state, 1, MOST_WIDTH / 2), 20, channels);
    return format("mapping=%s channels=%u word-offset=%u", mappings[mapping], channels,
                  between(state, 0, 6));
}

static const char *random_edp(uint64_t *state, struct trial *trial)
{
    static const unsigned rates_mbps[] = {1620, 2160, 2430, 2700, 3240, 4320, 5400, 8100};
    unsigned lanes = 1u << between(state, 0, 2), mbps = rates_mbps[between(state, 0, 7)];
    trial->bpc = 6 + 2 * between(state, 0, 2);
    unsigned full_khz = mbps * 800 * lanes / (3 * trial->bpc);
    trial->khz = between(state, full_khz / 10, full_khz);
    trial->h = random_span(state, often_small(state, 1, MOST_WIDTH), 20, 1);
    /* Room for the header and the MSA. */
    trial->h.back += 1 + (16 + 48 / lanes) * trial->khz / (100 * mbps);
    unsigned options = between(state, 0, 3);
    return format("lanes=%u bpc=%u link-rate=%g framing=%s assr=%u word-offset=%u", lanes,
                  trial->bpc, mbps / 1e3, options & 1 ? "enhanced" : "default", options >> 1,
                  between(state, 0, 39));
}

/* The CRC is worked out here from the promised rule, with none of the library's picture code. */
static const char *random_picture(uint64_t *state, struct trial *trial)
{
    uint8_t file[32 + 3 * MOST_WIDTH * MOST_HEIGHT];
    size_t size =
        (size_t)snprintf((char *)file, 32, "P6 %u %u 255\n", trial->h.active, trial->v.active);
    trial->crc32 = 0;
    for (unsigned i = 0; i < 3 * trial->h.active * trial->v.active; i++) {
        uint8_t sent = (uint8_t)random_next(state);
        uint8_t shown = trial->bpc == 6 ? (uint8_t)((sent & 0xfc) | sent >> 6) : sent;
        file[size++] = sent;
        trial->crc32 = (uint32_t)crc32(trial->crc32, &shown, 1);
    }
    return scratch_bytes("random.ppm", file, size);
}

static struct trial random_trial(uint64_t seed)
{
    uint64_t state = seed;
    struct trial trial = {.edp = seed % 2, .frames = between(&state, 1, 3)};
    const char *link = trial.edp ? random_edp(&state, &trial) : random_lvds(&state, &trial);
    trial.v = random_span(&state, often_small(&state, 2, MOST_HEIGHT), 5, 1);
    const char *image = random_picture(&state, &trial);
    trial.settings = format("mode='%.3f %s %s %chsync %cvsync' %s frames=%u engine=%s image=%s",
                            trial.khz / 1e3, span_text(&trial.h), span_text(&trial.v),
                            "-+"[trial.h.positive], "-+"[trial.v.positive], link, trial.frames,
                            between(&state, 0, 3) ? "word" : "bit", image);
    return trial;
}

static void require(bool holds, const char *what, const struct trial *trial,
                    const panelsim_report *report)
{
    if (!holds)
        fail_msg("wrong %s with %s\n%s", what, trial->settings, text_of(report, PANELSIM_TEXT));
}

static void require_span(char axis, const struct span *span, const struct trial *trial,
                         const panelsim_report *report)
{
    static const char *const names[] = {"active", "front",         "sync",
                                        "back",   "sync_positive", "total"};
    const unsigned values[] = {span->active, span->front,    span->sync,
                               span->back,   span->positive, total(span)};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *key = format("%c_%s", axis, names[i]);
        require(panelsim_report_measured(report, key) == values[i], key, trial, report);
    }
}

static void require_as_sent(const struct trial *trial, const panelsim_report *report)
{
    require(panelsim_report_passed(report) && !ids_with(report, PANELSIM_WARN)[0], "verdict", trial,
            report);
    require(frame_count(report) == trial->frames, "number of frames", trial, report);
    for (size_t i = 0; i < trial->frames; i++)
        require(panelsim_report_frame(report, i)->crc32 == trial->crc32, "pixels", trial, report);
    require_span('h', &trial->h, trial, report);
    require_span('v', &trial->v, trial, report);
    /* The shortest frame is some 100 ns, and its ends are known to a picosecond. */
    double ratio = panelsim_report_measured(report, "pixel_clock_hz") / (1e3 * trial->khz);
    require(ratio > 1 - 1e-4 && ratio < 1 + 1e-4, "pixel clock", trial, report);
}

static void require_decoded(const struct trial *trial, const char *option, const char *name)
{
    const char *path = scratch_path(name);
    run_with("%s %s=%s", trial->settings, option, path);
    panelsim_error error;
    require_as_sent(trial,
                    keep_report(panelsim_decode(make_settings("%s", ""), path, &error), &error));
}

TEST(every_pixel_and_figure_arrives_as_it_was_sent)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct trial trial = random_trial(seed);
        require_as_sent(&trial, run_with("%s", trial.settings));
    }
}

TEST(a_runs_symbols_decode_to_the_same_frames)
{
    for (uint64_t seed = 1001; seed < 1033; seed += 2) {
        struct trial trial = random_trial(seed);
        require_decoded(&trial, "symbols", "random.sym");
    }
}

TEST(a_runs_trace_decodes_to_the_same_frames)
{
    static const char *const names[] = {"random.vcd", "random.fst", "random.vcd.gz"};
    for (uint64_t seed = 2004; seed < 2034; seed++) {
        /* Training and idle patterns make an eDP trace long, so only two cases are eDP. */
        struct trial trial = random_trial(2 * seed + (seed < 2006));
        require_decoded(&trial, "trace=full trace-file", names[seed % COUNT_OF(names)]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pixel_and_figure_arrives_as_it_was_sent),
        cmocka_unit_test(a_runs_symbols_decode_to_the_same_frames),
        cmocka_unit_test(a_runs_trace_decodes_to_the_same_frames),
    };
    return cmocka_run_group_tests_name("jobs-run-random", tests, NULL, NULL);
}
