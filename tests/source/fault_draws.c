/* Mistakes are drawn at random, with their sizes, links and pictures, and the first diagnosis must
 * name them. `fault_draws.test SEED` makes other draws. */
#include "support/bench.h"
#include "support/causes.h"

#include "source/fault/catalogue.h"
#include "util/arithmetic.h"
#include "video/picture/image.h"

enum { DRAWS = 500, MOST_MISSES = DRAWS / 50, PLAIN_DRAWS = 100, WIDEST = 96, TALLEST = 32 };

struct draw {
    struct link link;
    int width, height;
    enum fault_kind kind;
    const char *argument;   /* NULL for none */
    const char *figures[2]; /* what the message must say */
};

static uint64_t seed = 1, dice;

static int between(int least, int most)
{
    return least + (int)(random_next(&dice) % (uint64_t)(most - least + 1));
}

static int other_than(int taken, int count)
{
    return (taken + between(1, count - 1)) % count;
}

/* Either way. Half are by one or two, as a register too many makes them. */
static int draw_delay(int most)
{
    int size = between(1, between(0, 1) ? 2 : most);
    return between(0, 1) ? size : -size;
}

static int ways_of(const struct link *link)
{
    return (int)(link->kind == LINK_EDP ? link->lanes : link->channels);
}

static const char *counted(int count, const char *unit)
{
    return format("%d %s%s", abs(count), unit, abs(count) == 1 ? "" : "s");
}

static void expect(struct draw *draw, const char *argument, const char *figure, const char *other)
{
    draw->argument = argument;
    draw->figures[0] = figure;
    draw->figures[1] = other;
}

/* Something as the fault's argument has it, and as a message does. */
struct name {
    const char *argument, *words;
};

static struct name name_way(const struct link *link, int way)
{
    if (link->kind == LINK_EDP)
        return (struct name){format("lane%d", way), format("lane %d", way)};
    return (struct name){way ? "even" : "odd", way ? "the even channel" : "the odd channel"};
}

static int pin_count(const struct link *link)
{
    return ways_of(link) * (link->kind == LINK_EDP ? 1 : (int)mapping_pairs(link->mapping) + 1);
}

static struct name name_pin(const struct link *link, int pin)
{
    struct name way = name_way(link, pin % ways_of(link));
    if (link->kind == LINK_EDP)
        return way;
    int pair = pin / ways_of(link) - 1;
    return (struct name){format("%s.%s", way.argument, pair < 0 ? "clk" : format("d%d", pair)),
                         format("%s%s", link->channels == 2 ? format("%s's ", way.words) : "",
                                pair < 0 ? "clock pair" : format("pair %d", pair))};
}

static void draw_wiring(struct draw *draw)
{
    int pins = pin_count(&draw->link), first = between(0, pins - 1);
    struct name a = name_pin(&draw->link, first);
    expect(draw, a.argument, a.words, NULL);
    if (draw->kind == FAULT_SWAP_PAIRS || draw->kind == FAULT_SWAP_LANES) {
        struct name b = name_pin(&draw->link, other_than(first, pins));
        expect(draw, format("%s,%s", a.argument, b.argument), a.words, b.words);
    }
}

static void draw_format(struct draw *draw)
{
    if (draw->kind == FAULT_MAPPING) {
        enum lvds_mapping sent = other_than((int)draw->link.mapping, MAPPING_COUNT), seen = sent;
        /* The first four pairs of the one are the other, and such a panel has no fifth. */
        if (sent == MAPPING_JEIDA_30 && draw->link.bpc == 8)
            seen = MAPPING_JEIDA_24;
        expect(draw, mapping_name(sent), format("(%s)", mapping_name(seen)), NULL);
        return;
    }
    /* Words that are 4 bits late are 3 bits early. */
    int late = between(1, 6), nearest = late > 3 ? late - 7 : late;
    expect(draw, format("%d", late),
           format(" %s %s", counted(nearest, "bit"), nearest > 0 ? "late" : "early"), NULL);
}

static void draw_sharing(struct draw *draw)
{
    int ways = ways_of(&draw->link), way = between(0, ways - 1);
    struct name own = name_way(&draw->link, way);
    if (draw->kind == FAULT_CHANNEL_COPY) {
        struct name from = name_way(&draw->link, other_than(way, ways));
        expect(draw, format("%s,%s", from.argument, own.argument),
               format("%s carries %s's", own.words, from.words), NULL);
        return;
    }
    int size = draw_delay(draw->width / ways / 4);
    expect(draw, format("%s:%d", own.argument, size), format("%s carries", own.words),
           format(" %s %s", counted(size, "clock"), size > 0 ? "late" : "early"));
}

static void draw_shift(struct draw *draw)
{
    static const char *const colours[] = {"red", "green", "blue"};
    bool lines = draw->kind == FAULT_LINE_SHIFT;
    int size = draw_delay((lines ? draw->height : draw->width) / 4);
    const char *unit = draw->link.kind == LINK_LVDS && draw->link.channels == 1 ? "clock" : "pixel";
    const char *figure =
        lines ? format(" %s too %s", counted(size, "line"), size > 0 ? "low" : "high")
              : format(" %s %s", counted(size, unit), size > 0 ? "behind" : "ahead");
    expect(draw, format("%d", size), figure, NULL);
    if (draw->kind == FAULT_COLOUR_DELAY) {
        const char *colour = colours[between(0, 2)];
        expect(draw, format("%s:%d", colour, size), format("%s is%s", colour, figure), NULL);
    }
}

static void draw_stuck_bit(struct draw *draw)
{
    static const char *const colours[] = {"red", "green", "blue"};
    const char *colour = colours[between(0, 2)];
    int bit = between(0, (int)draw->link.bpc - 1), level = between(0, 1);
    expect(draw, format("%s%d:%d", colour, bit, level),
           format("bit %d of %s is stuck %s", bit, colour, level ? "high" : "low"), NULL);
}

static void draw_size(struct draw *draw)
{
    static const char *const orders[] = {"RBG", "GRB", "GBR", "BRG", "BGR"};
    static const struct name flips[] = {
        {"horizontal", "left to right"}, {"vertical", "upside down"}, {"both", "180 degrees"}};
    int size;
    switch (draw->kind) {
    case FAULT_MAPPING:
    case FAULT_SLOT_OFFSET:
        draw_format(draw);
        break;
    case FAULT_SWAP_PAIRS:
    case FAULT_SWAP_LANES:
    case FAULT_INVERT_PAIR:
    case FAULT_OPEN_PAIR:
        draw_wiring(draw);
        break;
    case FAULT_PIXEL_SHIFT:
    case FAULT_LINE_SHIFT:
    case FAULT_COLOUR_DELAY:
        draw_shift(draw);
        break;
    case FAULT_CHANNEL_DELAY:
    case FAULT_CHANNEL_COPY:
        draw_sharing(draw);
        break;
    case FAULT_STUCK_BIT:
        draw_stuck_bit(draw);
        break;
    case FAULT_FRAME_LATE:
        size = between(1, 2);
        expect(draw, format("%d", size), format("comes %s late", counted(size, "frame")), NULL);
        break;
    case FAULT_FLIP:
        size = between(0, 2);
        expect(draw, flips[size].argument, flips[size].words, NULL);
        break;
    case FAULT_SWAP_COLOURS:
        size = between(0, 4);
        expect(draw, orders[size], format("not %s", orders[size]), NULL);
        break;
    case FAULT_BIT_ALIGNMENT:
        size = draw_delay(4);
        expect(draw, format("%d", size),
               format(" %s too %s", counted(size, "bit"), size > 0 ? "low" : "high"), NULL);
        break;
    case FAULT_BIT_ORDER:
        expect(draw, NULL, format(" %u bits", draw->link.bpc), NULL);
        break;
    case FAULT_NO_PIXELS:
        size = between(0, 1) * ((1 << draw->link.bpc) - 1);
        expect(draw, size ? "white" : "black", format("(%d, %d, %d)", size, size, size), NULL);
        break;
    default:
        break;
    }
}

static enum fault_kind draw_kind(void)
{
    const fault_set drawn =
        FAULT_RANGE(FAULT_MAPPING, FAULT_OPEN_PAIR) | PIXEL_FAULTS | FAULT_BIT(FAULT_NO_BLANKING);
    for (;;) {
        enum fault_kind kind = (enum fault_kind)between(0, FAULT_KIND_COUNT - 1);
        if (drawn & FAULT_BIT(kind))
            return kind;
    }
}

/* One that the mistake can be made on. */
static const char *draw_link(struct draw *draw)
{
    const fault_set shared = FAULT_BIT(FAULT_SWAP_CHANNELS) | FAULT_BIT(FAULT_SWAP_LANES) |
                             FAULT_RANGE(FAULT_SPLIT_HALVES, FAULT_CHANNEL_COPY);
    struct link *link = &draw->link;
    do {
        link->kind = (enum link_kind)between(LINK_LVDS, LINK_EDP);
        link->mapping = (enum lvds_mapping)between(0, MAPPING_COUNT - 1);
        link->channels = (unsigned)between(1, 2);
        link->lanes = 1u << between(0, 2);
    } while (!(fault_types[draw->kind].links >> link->kind & 1) ||
             (shared & FAULT_BIT(draw->kind) && ways_of(link) == 1));
    if (link->kind == LINK_LVDS) {
        link->bpc = mapping_bpc(link->mapping);
        return format("channels=%u mapping=%s", link->channels, mapping_name(link->mapping));
    }
    link->bpc = 2 * (unsigned)between(3, 5);
    return format("lanes=%u bpc=%u%s", link->lanes, link->bpc,
                  between(0, 1) ? " skip-training" : "");
}

/* Like a photograph or a desktop: slopes of colour with some grain, under a few plain boxes. */
static const char *draw_image(int width, int height)
{
    static uint8_t rgb[TALLEST * WIDEST * 3];
    int grain = between(0, 8);
    for (int colour = 0; colour < 3; colour++) {
        int level = between(80, 160), across = between(-40, 40), down = between(-40, 40);
        for (int at = 0; at < width * height; at++)
            rgb[3 * at + colour] = (uint8_t)(level + across * (at % width) / width +
                                             down * (at / width) / height + between(0, grain));
    }
    for (int boxes = between(1, 6); boxes > 0; boxes--) {
        int left = between(0, width - 1), right = between(left, width - 1);
        int top = between(0, height - 1), bottom = between(top, height - 1);
        int colour = between(0, 0xffffff);
        for (int y = top; y <= bottom; y++)
            for (int at = 3 * (y * width + left); at < 3 * (y * width + right + 1); at++)
                rgb[at] = (uint8_t)(colour >> 8 * (at % 3));
    }
    const char *path = scratch_path("drawn.ppm");
    assert_int_equal(image_write(path, IMAGE_PPM, rgb, (uint32_t)width, (uint32_t)height, NULL), 0);
    return format("image=%s", path);
}

static const char *draw_picture(const struct draw *draw, bool plain)
{
    static const char *const plains[] = {"white", "black", "red", "green", "blue", "grey"};
    static const char *const patterns[] = {"bars", "ramp", "checker", "grid"};
    if (plain)
        return format("pattern=%s", plains[between(0, 5)]);
    switch (between(0, 3)) {
    case 0:
        return "pattern=noise";
    case 1:
        return "pattern=card";
    case 2:
        return format("pattern=%s", patterns[between(0, 3)]);
    default:
        return draw_image(draw->width, draw->height);
    }
}

/* Gives the settings without the mistake. */
static const char *draw_run(struct draw *draw, bool plain)
{
    *draw = (struct draw){.kind = draw_kind()};
    int w = draw->width = 2 * between(16, WIDEST / 2), h = draw->height = between(12, TALLEST);
    const char *link = draw_link(draw), *picture = draw_picture(draw, plain);
    draw_size(draw);
    /* A full link has the fewest symbols to simulate. */
    int mhz = 40 * ways_of(&draw->link);
    return format("mode='%d %d %d %d %d %d %d %d %d' %s %s seed=%d", mhz, w, w + 8, w + 16, w + 96,
                  h, h + 2, h + 4, h + 8, link, picture, between(1, 9999));
}

static uint64_t hash_of_words(const char *settings, const struct link *link)
{
    panelsim_source *source = open_source("%s", settings);
    uint64_t hash = 0, odd = 0, even = 0;
    uint16_t row[EDP_MAX_LANES] = {0};
    while ((link->kind == LINK_EDP
                ? panelsim_source_pull_edp(source, PANELSIM_BYTES, row, 1, NULL)
                : panelsim_source_pull_lvds(source, &odd, &even, 1, NULL)) == 1) {
        if (link->kind == LINK_EDP)
            memcpy(&odd, row, sizeof row);
        hash = 1000003 * (1000003 * hash + odd) + even;
    }
    panelsim_source_free(source);
    assert_int_not_equal(hash, 0);
    return hash;
}

/* A run may pass only if the picture hid the mistake. */
static void assert_unchanged(const struct draw *draw, const char *sound, const char *spoilt,
                             const panelsim_report *report)
{
    const panelsim_report *meant = run_with("%s", sound);
    bool same = frame_count(report) == frame_count(meant);
    for (size_t i = 0; same && i < frame_count(meant); i++)
        same = panelsim_report_frame(report, i)->crc32 == panelsim_report_frame(meant, i)->crc32;
    /* A frame's CRC leaves out the lowest two bits of ten. */
    if (same && PIXEL_FAULTS & FAULT_BIT(draw->kind))
        same = hash_of_words(sound, &draw->link) == hash_of_words(spoilt, &draw->link);
    if (!same || causes_of(report)[0])
        fail_msg("%s passes with a changed picture, or with a cause", spoilt);
}

static bool is_right(const struct draw *draw, const panelsim_diagnosis *first)
{
    if (!first || strcmp(first->id, fault_types[draw->kind].name) != 0)
        return false;
    for (size_t i = 0; i < COUNT_OF(draw->figures); i++)
        if (draw->figures[i] && !strstr(first->message, draw->figures[i]))
            return false;
    return true;
}

/* Gives how many first diagnoses were not right, and fails if one of them was certain. */
static int count_misses(int draws, bool plain)
{
    int misses = 0, certain = 0, hidden = 0;
    dice = 2 * seed + plain;
    for (int done = 0; done < draws;) {
        struct draw draw;
        const char *sound = draw_run(&draw, plain);
        const char *spoilt = format("%s fault=%s%s%s", sound, fault_types[draw.kind].name,
                                    draw.argument ? "=" : "", draw.argument ? draw.argument : "");
        const panelsim_report *report = run_with("%s", spoilt);
        if (panelsim_report_passed(report)) {
            assert_unchanged(&draw, sound, spoilt, report);
            assert_true(++hidden < 2 * draws);
            continue;
        }
        done++;
        const panelsim_diagnosis *first = panelsim_report_diagnosis(report, 0);
        if (is_right(&draw, first))
            continue;
        misses++;
        certain += first && first->certain;
        if (!plain || (first && first->certain))
            printf("%s: %s\n    [%s] %s\n", first && first->certain ? "WRONG" : "missed", spoilt,
                   causes_of(report), first ? first->message : "");
    }
    printf("seed %llu: %d of %d right, %d wrong and certain, %d drawn again\n",
           (unsigned long long)seed, draws - misses, draws, certain, hidden);
    assert_int_equal(certain, 0);
    return misses;
}

TEST(the_first_diagnosis_names_the_mistake_and_its_figure)
{
    assert_in_range(count_misses(DRAWS, false), 0, MOST_MISSES);
}

/* Many mistakes look alike on a screen of one colour, so no share is asked for. */
TEST(a_plain_screen_gets_no_wrong_cause_as_certain)
{
    count_misses(PLAIN_DRAWS, true);
}

int main(int count, char **arguments)
{
    if (count > 1)
        seed = strtoull(arguments[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_diagnosis_names_the_mistake_and_its_figure),
        cmocka_unit_test(a_plain_screen_gets_no_wrong_cause_as_certain),
    };
    return cmocka_run_group_tests_name("source-fault_draws", tests, NULL, NULL);
}
