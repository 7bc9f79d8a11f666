/* Mistakes in the picture are named with their figures, and ranked against faults of the wiring. */
#include "support/causes.h"

#define NOISE SMALL_MODE " pattern=noise"

enum { WIDTH = 64, HEIGHT = 32, SIZE = 3 * WIDTH * HEIGHT };

static bool is_certain(const panelsim_report *report, size_t index)
{
    return panelsim_report_diagnosis(report, index)->certain;
}

/* The fault is the only diagnosis, it is certain, and its message has these words. */
static void expect_named(const char *link, const char *fault, const char *words)
{
    const char *id = format("%.*s", (int)strcspn(fault, "=@ "), fault);
    const panelsim_report *report = expect_causes(id, NOISE " %s fault=%s", link, fault);
    assert_contains(cause_message(report, 0), words);
    assert_true(is_certain(report, 0));
}

TEST(each_mistake_is_named_with_its_figure_on_either_link)
{
    static const char *const links[] = {"mapping=jeida-18", "channels=2 mapping=jeida-24",
                                        "lanes=4 bpc=10 skip-training"};
    static const char *const cases[][2] = {
        {"pixel-shift=1", " behind DE"},
        {"pixel-shift=-50", "are 50 "},
        {"pixel-shift=2@1:9", "are 2 "},
        {"line-shift=3", "3 lines too low"},
        {"line-shift=-1", "1 line too high"},
        {"frame-late=2", "2 frames late"},
        {"flip=horizontal", "left to right"},
        {"flip=vertical", "upside down"},
        {"flip=both", "180 degrees"},
        {"swap-colours=bgr", "red and blue have changed places: set the source to RGB, not BGR"},
        {"swap-colours=gbr", "not GBR"},
        {"colour-delay=blue:-2", "ahead of red and green"},
        {"bit-order", "in reverse order"},
        {"bit-alignment=1", "1 bit too low"},
        {"bit-alignment=-1", "1 bit too high"},
        {"stuck-bit=red3:1", "bit 3 of red is stuck high"},
        {"negative", "of every colour are inverted"},
        {"no-pixels frames=8", "every pixel is (0, 0, 0)"},
        {"no-pixels=white", "every pixel is"},
    };
    for (size_t link = 0; link < COUNT_OF(links); link++)
        for (size_t i = 0; i < COUNT_OF(cases); i++)
            expect_named(links[link], cases[i][0], cases[i][1]);
    expect_named("", "pixel-shift", "pixels are 1 clock behind DE: delay DE, HS and VS by as much");
}

TEST(mistakes_in_sharing_out_the_pixels_are_named)
{
    const char *lanes = "lanes=4 skip-training";
    expect_named("channels=2", "channel-delay=even:1",
                 "the even channel carries its pixels 1 clock late");
    expect_named(lanes, "channel-delay=2:-3", "lane 2 carries its pixels 3 clocks early");
    expect_named("channels=2", "channel-copy", "the even channel carries the odd channel's pixels");
    expect_named(lanes, "channel-copy=3,1", "lane 1 carries lane 3's pixels");
    expect_named("channels=2", "split-halves", "one half");
    expect_named(lanes, "split-halves", "one quarter");
}

TEST(two_mistakes_are_both_named)
{
    expect_causes("pixel-shift swap-colours", NOISE " fault=pixel-shift=3 fault=swap-colours");
    expect_causes("line-shift pixel-shift", NOISE " fault=pixel-shift=3 fault=line-shift");
    expect_causes("swap-colours bit-order", NOISE " fault=bit-order fault=swap-colours");
    expect_causes("frame-late flip", NOISE " fault=frame-late fault=flip");
}

TEST(a_pair_that_is_a_whole_clock_late_is_one_fault)
{
    /* At 25 MHz a clock is 40 ns. Pair 2 takes DE with it, so that the others seem early. */
    expect_named("", "skew=d0:40ns", "pair 0 comes 1 clock (7 bits) late");
    expect_named("", "skew=d2:40ns", "pair 2 comes 1 clock (7 bits) late");
}

TEST(a_plain_picture_leaves_doubt)
{
    const panelsim_report *report = run_with(SMALL_MODE " pattern=white fault=negative");
    assert_contains(causes_of(report), "no-pixels negative");
    assert_false(is_certain(report, 0));
    assert_contains(cause_message(report, 0), "probably ");
    assert_contains(cause_message(report, 1), "or else");
    assert_contains(text_of(report, PANELSIM_JSON), "\"certain\": false");
    assert_false(
        is_certain(expect_causes("line-shift", SMALL_MODE " pattern=bars fault=line-shift"), 0));
    expect_causes("no-pixels frame-late", NOISE " fault=frame-late=3");
    /* A dead pair 0 makes red as black, but not for one frame alone. */
    expect_causes("frame-late", SMALL_MODE " mapping=jeida-18 pattern=red fault=frame-late");
}

/* Sends still noise, and tells the panel that `edit` of it was meant. */
static const panelsim_report *receive(void (*edit)(const uint8_t *sent, uint8_t *meant, int how),
                                      int how)
{
    static uint8_t sent[SIZE], meant[SIZE];
    uint64_t words[160 * 40];
    panelsim_error error;
    const panelsim_settings *settings = make_settings(NOISE " frames=1");
    panelsim_source *source = panelsim_source_new(settings, NULL);
    panelsim_panel *panel = panelsim_panel_new(settings, NULL);
    panelsim_source_picture(source, 0, sent);
    memcpy(meant, sent, SIZE);
    edit(sent, meant, how);
    assert_int_equal(panelsim_panel_expect(panel, meant, WIDTH, HEIGHT, NULL), 0);
    int64_t count, start_ps = 0;
    for (; (count = panelsim_source_pull_lvds(source, words, NULL, COUNT_OF(words), NULL)) > 0;
         start_ps = PANELSIM_FOLLOW_ON)
        assert_int_equal(
            panelsim_panel_feed_lvds(panel, start_ps, 25e6, words, NULL, (size_t)count, NULL), 0);
    const panelsim_report *report =
        keep_report(panelsim_panel_finish(panel, PANELSIM_FOLLOW_ON, &error), &error);
    panelsim_panel_free(panel);
    panelsim_source_free(source);
    return report;
}

/* What is sent is 40 pixels late, in runs of `run` pixels that wrap round. */
static void rotate(const uint8_t *sent, uint8_t *meant, int run)
{
    for (int i = 0; i < SIZE; i++)
        meant[i] = sent[i - i % (3 * run) + (i + 3 * 40) % (3 * run)];
}

/* What is sent is `late` pixels late, after pixels that are not the picture's. */
static void shift_in_junk(const uint8_t *sent, uint8_t *meant, int late)
{
    for (int i = 0; i < SIZE; i++)
        meant[i] = i / 3 % WIDTH + late < WIDTH ? sent[i + 3 * late] : 0;
}

TEST(a_shift_is_found_whatever_fills_the_edge)
{
    assert_contains(cause_message(receive(rotate, WIDTH), 0), "24 clocks ahead of DE");
    assert_contains(cause_message(receive(rotate, WIDTH * HEIGHT), 0), "40 clocks behind DE");
    assert_contains(cause_message(receive(shift_in_junk, 5), 0), "5 clocks behind DE");
}

static void spoil_green(const uint8_t *sent, uint8_t *meant, int bits)
{
    for (int x = 10; x < 13; x++)
        meant[3 * (7 * WIDTH + x) + 1] = (uint8_t)(sent[3 * (7 * WIDTH + x) + 1] ^ bits);
}

TEST(a_difference_that_nothing_fits_is_described)
{
    const panelsim_report *report = receive(spoil_green, 0xe2);
    assert_string_equal(causes_of(report), "unexplained");
    assert_contains(cause_message(report, 0), "in frame 0, 3 pixels of 2048 are wrong, in columns "
                                              "10 to 12 of line 7: bits 7:5, 1 of green");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mistake_is_named_with_its_figure_on_either_link),
        cmocka_unit_test(mistakes_in_sharing_out_the_pixels_are_named),
        cmocka_unit_test(two_mistakes_are_both_named),
        cmocka_unit_test(a_pair_that_is_a_whole_clock_late_is_one_fault),
        cmocka_unit_test(a_plain_picture_leaves_doubt),
        cmocka_unit_test(a_shift_is_found_whatever_fills_the_edge),
        cmocka_unit_test(a_difference_that_nothing_fits_is_described),
    };
    return cmocka_run_group_tests_name("panel-diagnosis-picture", tests, NULL, NULL);
}
