/* Damages sound streams in every place, and holds each verdict to the rules.
 *
 * exhaust.test [ONE_IN [PATTERN [SEED]]] tries one case in so many, of the tests whose names match,
 * such as 'hold-edp1-*'. It prints each wrong case, and the counts. */
#include <fnmatch.h>
#include <malloc.h>

#include "protocol/pins.h"
#include "tools/exhaust/exceptions.h"
#include "util/arithmetic.h"

enum { SAMPLE_ONE_IN = 41, MOST_EXCEPTIONS = 16, SYMBOL_VARIANTS = 9 };
enum { MOST_NOISE_SYMBOLS = 600 };

/* Noise takes the place of TPS1, and leaves a wrong clock and a wrong lock to recover from. */
static const struct training brief_training = {20, 100},
                             noisy_training = {MOST_NOISE_SYMBOLS + 200, 200};

static const struct specimen specimens[] = {
    {"lvds1", "type = lvds\nchannels = 1\nmapping = jeida-18",
     .link = {.kind = LINK_LVDS, .channels = 1, .mapping = MAPPING_JEIDA_18, .bpc = 6},
     .h = {9, 2, 2, 4}, .v = {3, 1, 1, 1}, .mvid = 1, .nvid = 1},
    {"lvds2", "type = lvds\nchannels = 2\nmapping = vesa-24",
     .link = {.kind = LINK_LVDS, .channels = 2, .mapping = MAPPING_VESA_24, .bpc = 8},
     .uses_syncs = true, .h = {12, 4, 6, 8}, .v = {3, 1, 2, 1}, .mvid = 2, .nvid = 1},
    {"edp1", "type = edp\nlanes = 1\nbpc = 6\nrates = rbr",
     .link = {.kind = LINK_EDP, .lanes = 1, .bpc = 6}, .uses_syncs = true, .h = {12, 1, 1, 1},
     .v = {3, 1, 1, 1}, .mvid = 1, .nvid = 4},
    {"edp4", "type = edp\nlanes = 4\nbpc = 8\nrates = rbr\nenhanced_framing = yes",
     .link = {.kind = LINK_EDP, .lanes = 4, .bpc = 8, .enhanced_framing = true}, .uses_syncs = true,
     .h = {34, 3, 4, 6}, .v = {2, 1, 1, 1}, .mvid = 1, .nvid = 1},
};

static const char *const family_names[FAMILY_COUNT] = {"cut",   "join", "noise", "hold",
                                                       "float", "flip", "change"};
static const char *const way_names[WAY_COUNT] = {"pins", "words", "capture"};
static const char *const status_names[] = {"skips", "passes", "warns", "fails"};

struct series {
    const char *name;
    const struct specimen *specimen;
    enum family family;
    enum way way;
    size_t cases, excepted, wrong;
};

static uint64_t one_in = SAMPLE_ONE_IN, seed = 1;
static size_t exception_counts[MOST_EXCEPTIONS];
static struct stream sound, damaged;

/* The same for a case whichever others are tried. */
static uint64_t draw(const struct damage *damage, uint64_t purpose)
{
    uint64_t state = seed << 40 ^ purpose << 36 ^ (uint64_t)damage->family << 32 ^
                     damage->clock << 12 ^ damage->pin << 8 ^ damage->variant << 4 ^ damage->way;
    return random_next(&state);
}

/* The worst check, but for one that is set aside; NULL if none warns or fails. */
static const panelsim_check *worst_check(const panelsim_report *report, const char *but)
{
    const panelsim_check *worst = NULL, *check;
    for (size_t i = 0; (check = panelsim_report_check(report, i)); i++)
        if (check->status > (worst ? worst->status : PANELSIM_PASS) && strcmp(check->id, but) != 0)
            worst = check;
    return worst;
}

static void tell_wrong(struct series *series, const struct damage *damage, const char *what,
                       const panelsim_check *check)
{
    series->wrong++;
    printf("%s: clock %zu", series->name, damage->clock);
    if (damage->family >= HOLD_PIN)
        printf(", %s", pin_names[damage->pin + (is_edp(&sound) ? PANELSIM_PIN_LANE0 : 0)]);
    if (damage->family == HOLD_PIN)
        printf(" at %c", "01zx"[damage->variant]);
    if (damage->family == FLIP_BIT)
        printf(", bit %u", damage->variant);
    if (damage->family == CHANGE_SYMBOL)
        printf(", role %u, %03x for %03x", sound.roles[damage->pin][damage->clock], damage->symbol,
               sound.symbols[damage->pin][damage->clock]);
    printf(": %s", what);
    if (check)
        printf(" (%s: %s)", check->id, check->message);
    putchar('\n');
}

/* A frame may be whole once its last pixel has come, and must be a line later. */
static void judge_cut(struct series *series, const struct damage *damage, const struct input *input,
                      const panelsim_report *report)
{
    size_t most = 0, fewest = 0, frames = frame_count(report);
    for (const struct frame_marks *frame = sound.frames; frame < sound.frames + STREAM_FRAMES;
         frame++) {
        most += input->first_clock <= frame->start &&
                frame->end <= input->end_clock + (input->more_bits > 0);
        fewest += input->first_clock <= frame->needs &&
                  frame->end + sound.line_clocks <= input->end_clock;
    }
    const panelsim_check *worst = worst_check(report, frames == 0 ? "frames" : "");
    if (worst && worst->status == PANELSIM_FAIL)
        tell_wrong(series, damage, "fails", worst);
    else if (frames < fewest || frames > most)
        tell_wrong(series, damage, frames < fewest ? "a frame is lost" : "a frame is made up",
                   worst);
    else if (frames == 0 && panelsim_report_passed(report))
        tell_wrong(series, damage, "passes with no frame", worst);
}

static void judge_fault(struct series *series, const struct damage *damage,
                        const panelsim_report *report)
{
    const panelsim_check *worst = worst_check(report, "");
    panelsim_status verdict = worst ? worst->status : PANELSIM_PASS;
    if (verdict == PANELSIM_FAIL)
        return;
    const struct exception *exception = exception_for(damage, verdict);
    if (!exception) {
        tell_wrong(series, damage, status_names[verdict], worst);
        return;
    }
    series->excepted++;
    exception_counts[exception - exception_at(0)]++;
}

/* A byte has each bit flipped, and then becomes a control symbol. A control symbol becomes each of
 * the others, and a byte. */
static unsigned other_symbol(const struct damage *damage)
{
    static const uint16_t controls[SYMBOL_VARIANTS] = {SYMBOL_BS, SYMBOL_BE, SYMBOL_FS,
                                                       SYMBOL_FE, SYMBOL_SS, SYMBOL_SE,
                                                       SYMBOL_SR, SYMBOL_BF, SYMBOL_CP};
    unsigned symbol = sound.symbols[damage->pin][damage->clock];
    if (symbol & SYMBOL_CONTROL)
        return controls[damage->variant] != symbol ? controls[damage->variant]
                                                   : draw(damage, 1) & 0xff;
    return damage->variant < 8 ? symbol ^ 1u << damage->variant
                               : controls[draw(damage, 1) % SYMBOL_VARIANTS];
}

static struct input whole_input(const struct stream *stream)
{
    return (struct input){stream, .end_clock = stream->clocks};
}

static void put_noise_first(const struct damage *damage)
{
    uint64_t state = draw(damage, 1);
    damaged = sound;
    for (size_t clock = 0; clock < damage->clock; clock++)
        for (unsigned lane = 0; sound.pins >> lane; lane++)
            damaged.bits[clock][lane] = random_next(&state) & 0x3ff;
}

static struct input inflict(struct damage *damage)
{
    struct input input = whole_input(&sound);
    switch (damage->family) {
    case CUT_END:
        input.end_clock = damage->clock;
        input.more_bits = damage->way == BY_WORDS ? 0 : draw(damage, 1) % sound.clock_bits;
        return input;
    case CUT_START:
        input.first_clock = damage->clock;
        return input;
    case NOISE_FIRST:
        put_noise_first(damage);
        return whole_input(&damaged);
    case FLOAT_PIN:
        input.held_from = damage->clock;
        input.held_until = damage->clock + 1;
        input.held_pin = damage->pin;
        input.held_level = PANELSIM_X;
        break;
    case HOLD_PIN:
        input.held_from = damage->clock;
        input.held_until = SIZE_MAX;
        input.held_pin = damage->pin;
        input.held_level = (panelsim_level)damage->variant;
        return input;
    case FLIP_BIT:
        damaged = sound;
        input.stream = &damaged;
        damaged.bits[damage->clock][damage->pin] ^= 1u << damage->variant;
        break;
    default:
        damaged = sound;
        input.stream = &damaged;
        damage->symbol = other_symbol(damage);
        damaged.symbols[damage->pin][damage->clock] = (uint16_t)damage->symbol;
        stream_encode(&damaged, damage->pin);
    }
    input.end_clock = sound.frames[2].end + sound.line_clocks;
    return input;
}

struct extent {
    size_t first_clock, end_clock;
    uint32_t pins;
    unsigned variants;
};

/* Holds leave two frames for a deadline to pass. Flips cover the second frame and its blanking. */
static struct extent extent_of(const struct series *series)
{
    const struct frame_marks *frames = sound.frames;
    switch (series->family) {
    case CUT_END:
        return (struct extent){1, sound.clocks, 1, 1};
    case CUT_START:
        return (struct extent){0, frames[1].end, 1, 1};
    case NOISE_FIRST:
        return (struct extent){1, MOST_NOISE_SYMBOLS + 1, 1, 1};
    case FLOAT_PIN:
        return (struct extent){frames[0].end, frames[1].end, sound.pins, 1};
    case HOLD_PIN:
        return (struct extent){0, frames[2].start, sound.pins, series->way == BY_WORDS ? 2 : 4};
    case FLIP_BIT:
        return (struct extent){frames[0].end, frames[1].end, sound.pins, sound.clock_bits};
    default:
        return (struct extent){frames[0].end, frames[1].end, sound.pins, SYMBOL_VARIANTS};
    }
}

static void try_case(struct series *series, struct delivery *delivery, struct damage damage)
{
    if (draw(&damage, 0) % one_in != 0)
        return;
    /* Legal symbols are alike however they come, so the slow ways try one change of each. */
    const struct damage place = {.clock = damage.clock, .pin = damage.pin, .way = damage.way};
    if (damage.family == CHANGE_SYMBOL && damage.way != BY_WORDS &&
        damage.variant != draw(&place, 2) % SYMBOL_VARIANTS)
        return;
    const struct input input = inflict(&damage);
    panelsim_report *report = deliver(delivery, &input);
    series->cases++;
    if (damage.family < HOLD_PIN)
        judge_cut(series, &damage, &input, report);
    else
        judge_fault(series, &damage, report);
    panelsim_report_free(report);
}

static void run_series(void **state)
{
    struct series *series = *state;
    struct delivery delivery;
    /* One lane that is held stops the link, which is judged by how far into a frame that is. */
    static struct specimen specimen;
    specimen = *series->specimen;
    if (series->family == HOLD_PIN && specimen.link.lanes == 1)
        specimen.v.active = MOST_LINES;
    stream_make(&sound, &specimen, series->family == NOISE_FIRST ? noisy_training : brief_training,
                seed);
    delivery_open(&delivery, &sound, series->way);

    /* A failure proves nothing unless the sound stream has none. */
    const struct input whole = whole_input(&sound);
    const panelsim_report *report = keep_report(deliver(&delivery, &whole), NULL);
    assert_clean(report);
    assert_int_equal(frame_count(report), STREAM_FRAMES);

    delivery.stops_at_failure = true;
    const struct extent extent = extent_of(series);
    struct damage damage = {&sound, series->family, series->way, .clock = extent.first_clock};
    for (; damage.clock < extent.end_clock; damage.clock++)
        for (damage.pin = 0; extent.pins >> damage.pin; damage.pin++)
            for (damage.variant = 0; damage.variant < extent.variants; damage.variant++)
                if (extent.pins >> damage.pin & 1)
                    try_case(series, &delivery, damage);
    delivery_close(&delivery);
    assert_int_equal(series->wrong, 0);
}

static bool makes_sense(const struct series *series)
{
    if (series->family == NOISE_FIRST || series->family == CHANGE_SYMBOL)
        return series->specimen->link.kind == LINK_EDP;
    return series->family != FLOAT_PIN || series->way != BY_WORDS;
}

static void print_counts(const struct series *all_series, size_t count)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        struct series sum = {0};
        for (const struct series *series = all_series; series < all_series + count; series++) {
            if (series->family != family)
                continue;
            sum.cases += series->cases;
            sum.excepted += series->excepted;
            sum.wrong += series->wrong;
        }
        printf("%-6s %7zu cases, %6zu excepted, %zu wrong\n", family_names[family], sum.cases,
               sum.excepted, sum.wrong);
    }
    for (size_t i = 0; exception_at(i); i++)
        printf("%7zu %s\n", exception_counts[i], exception_at(i)->reason);
}

int main(int argc, char **argv)
{
    one_in = argc > 1 ? strtoull(argv[1], NULL, 10) : one_in;
    const char *pattern = argc > 2 ? argv[2] : "*";
    seed = argc > 3 ? strtoull(argv[3], NULL, 10) : seed;

#ifdef M_TRIM_THRESHOLD
    /* Each panel would else fetch its megabytes from the system afresh. */
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
#endif

    static struct series all_series[COUNT_OF(specimens) * FAMILY_COUNT * WAY_COUNT];
    struct CMUnitTest tests[COUNT_OF(all_series)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(all_series); i++) {
        struct series series = {
            .family = (enum family)(i / WAY_COUNT / COUNT_OF(specimens)),
            .specimen = &specimens[i / WAY_COUNT % COUNT_OF(specimens)],
            .way = (enum way)(i % WAY_COUNT),
        };
        series.name = format("%s-%s-%s", family_names[series.family], series.specimen->name,
                             way_names[series.way]);
        if (fnmatch(pattern, series.name, 0) != 0 || !makes_sense(&series))
            continue;
        all_series[count] = series;
        tests[count] =
            (struct CMUnitTest){series.name, run_series, .initial_state = &all_series[count]};
        count++;
    }
    if (one_in == 0 || count == 0) {
        fprintf(stderr, "usage: %s [ONE_IN [PATTERN [SEED]]], as in 1 'hold-edp1-*' 7\n", argv[0]);
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    int failed = _cmocka_run_group_tests("tools-exhaust", tests, count, NULL, NULL);
    print_counts(all_series, count);
    return failed;
}
