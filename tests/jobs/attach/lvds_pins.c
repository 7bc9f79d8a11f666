/* A transmitter written here, bit by bit, with one flaw at a time. It shares nothing with the
 * source. */
#include "support/bench.h"

#include <math.h>

#include "support/captures.h"
#include "util/arithmetic.h"

enum { WIDTH = 16, HEIGHT = 6, H_TOTAL = 40, V_TOTAL = 10, FRAMES = 3 };

enum { HS = 1, VS = 2, DE = 4 };

/* Clocks `from` to `to` of lines `first` to `last`, in which these controls are inverted or x. */
struct patch {
    int first, last, from, to, invert, unknown;
    bool onward; /* it goes on from its first clock to the end */
};

struct flaws {
    double mhz, patch_mhz, spread; /* 0 for 50 MHz; the patch's own; the peak of a centre spread */
    double even_clock_jitter_ps, even_high_bits;

    int stuck_even_pairs, stuck_level; /* a bit for each pair */
    const char *link, *timing;         /* in place of the panel's usual lines */
    double grid_ps, jitter_ps, start_ps, skew_ps, even_delay_ps, high_bits;
    int line; /* counted over the run from the first active one; 0 for none */
    int active_change, total_change;
    int start_clocks; /* left out of the first line, which moves all words to other slots */
    double pause_ps;

    double silence_ps; /* between the last change and the end */
    struct patch patch;
    bool floating_even_clock, unknown_clock, no_even_controls, blind;
    bool unknown_pixel, unknown_blanking, clock_glitch, dual, shared_clock, dead_even_clock,
        even_de_late;
    bool extra_hsync, no_vsync, extra_vsync, even_glitch, short_frame, ends_at_flaw;
};

static panelsim_change changes[1 << 18];
static size_t change_count;

static void colour(int x, int y, int rgb[3])
{
    rgb[0] = x * 2 + 1;
    rgb[1] = 63 - y * 7;
    rgb[2] = (x * y) & 63;
}

static void add_change(const struct flaws *flaws, double time_ps, int pin, int level)
{
    static uint64_t state;
    double grid = flaws->grid_ps > 0 ? flaws->grid_ps : 1;
    time_ps += flaws->jitter_ps * (2 * random_fraction(&state) - 1);
    assert_true(change_count < COUNT_OF(changes));
    changes[change_count++] = (panelsim_change){llround(round(time_ps / grid) * grid), pin, level};
}

static void send_word(const struct flaws *flaws, int channel, double time_ps, double bit_ps,
                      const int rgb[3], int controls, bool unknown, bool glitch,
                      int unknown_controls)
{
    static uint64_t state;
    int bits = controls << 18 | rgb[2] << 12 | rgb[1] << 6 | rgb[0];
    int first = channel ? PANELSIM_PIN_EVEN_D0 : PANELSIM_PIN_ODD_D0;
    time_ps += channel ? flaws->even_delay_ps : 0;
    for (int slot = 0; slot < 7; slot++) {
        for (int pair = 0; pair < 3; pair++) {
            int bit = 7 * pair + 6 - slot, level = bits >> bit & 1;
            if ((unknown && pair == 1) || unknown_controls << 18 >> bit & 1)
                level = PANELSIM_X;
            if (channel && flaws->stuck_even_pairs >> pair & 1)
                level = flaws->stuck_level;
            add_change(flaws, time_ps + slot * bit_ps + (pair == 1 ? flaws->skew_ps : 0),
                       first + pair, level);
        }
    }
    if (channel && flaws->floating_even_clock) {
        add_change(flaws, time_ps, first + 5, PANELSIM_Z);
        return;
    }
    if (channel && flaws->shared_clock)
        return;
    double high_bits = glitch ? 2.2 : flaws->high_bits > 0 ? flaws->high_bits : 4;
    if (channel && flaws->even_high_bits > 0)
        high_bits = flaws->even_high_bits;
    if (channel)
        time_ps += flaws->even_clock_jitter_ps * (2 * random_fraction(&state) - 1);
    if (flaws->unknown_clock) {
        add_change(flaws, time_ps + 3 * bit_ps, first + 5, PANELSIM_X);
        add_change(flaws, time_ps + 4 * bit_ps, first + 5, 0);
    }
    add_change(flaws, time_ps + (high_bits - 2) * bit_ps, first + 5, 0);
    add_change(flaws, time_ps + 5 * bit_ps, first + 5, !(channel && flaws->dead_even_clock));
}

static int by_time(const void *a, const void *b)
{
    int64_t left = ((const panelsim_change *)a)->time_ps,
            right = ((const panelsim_change *)b)->time_ps;
    return (left > right) - (left < right);
}

static double send_line(const struct flaws *flaws, int line, double time_ps)
{
    bool flawed = flaws->line && line == flaws->line;
    int y = (line + V_TOTAL) % V_TOTAL, channels = flaws->dual ? 2 : 1;
    int width = WIDTH + (flawed ? flaws->active_change : 0);
    const struct patch *patch = &flaws->patch;
    for (int x = line == HEIGHT - V_TOTAL ? flaws->start_clocks : 0;
         x < H_TOTAL + (flawed ? flaws->total_change : 0); x++) {
        bool patched =
            line >= patch->first && line <= patch->last && x >= patch->from && x <= patch->to;
        patched |= patch->onward && line * H_TOTAL + x >= patch->first * H_TOTAL + patch->from;
        double mhz = patched && flaws->patch_mhz > 0 ? flaws->patch_mhz
                     : flaws->mhz > 0                ? flaws->mhz
                                                     : 50;
        double bit_ps = 1e6 / 7 / mhz / (1 + flaws->spread * sin(2 * M_PI * x / H_TOTAL));
        time_ps += flawed && x == 8 ? flaws->pause_ps : 0;
        for (int channel = 0; channel < channels; channel++) {
            int rgb[3], at = channel && flaws->even_de_late ? x - 1 : x;
            bool de = y < HEIGHT && !(flawed && flaws->short_frame) && at >= 0 && at < width;
            bool hsync = (x >= 20 && x < 26) || (flawed && flaws->extra_hsync && x == 30);
            bool vsync = (y == 7 && !flaws->no_vsync) || (flawed && flaws->extra_vsync);
            colour(x * channels + channel, y, rgb);
            int controls = (de << 2 | vsync << 1 | hsync) ^ (patched ? patch->invert : 0);
            send_word(flaws, channel, time_ps, bit_ps, rgb,
                      channel && flaws->no_even_controls ? 0 : controls,
                      de ? flawed && flaws->unknown_pixel && x == 3 : flaws->unknown_blanking,
                      flawed && (flaws->clock_glitch || (channel && flaws->even_glitch)) && x == 30,
                      patched ? patch->unknown : 0);
        }
        time_ps += 7 * bit_ps;
    }
    return time_ps;
}

static const panelsim_report *transmit(struct flaws flaws)
{
    double time_ps = 50000 + flaws.start_ps;
    change_count = 0;
    for (int line = HEIGHT - V_TOTAL; line < FRAMES * V_TOTAL + 2; line++)
        if (!flaws.ends_at_flaw || line <= flaws.line)
            time_ps = send_line(&flaws, line, time_ps);
    qsort(changes, change_count, sizeof *changes, by_time);

    int width = flaws.dual ? 2 * WIDTH : WIDTH;
    uint8_t expected[2 * WIDTH * HEIGHT * 3];
    for (int i = 0; i < width * HEIGHT * 3; i++) {
        int rgb[3];
        colour(i / 3 % width, i / 3 / width, rgb);
        expected[i] = (uint8_t)(rgb[i % 3] << 2);
    }
    const char *link = format("type = lvds\nmapping = jeida-18\nchannels = %d\n%s",
                              flaws.dual ? 2 : 1, flaws.link ? flaws.link : "uses_syncs = yes");
    panelsim_panel *panel =
        open_panel("panel=%s",
                   tiny_panel(link, flaws.timing ? flaws.timing : "setup = 500 ps\nhold = 500 ps"));
    if (!flaws.blind)
        assert_ok(panelsim_panel_expect(panel, expected, (uint32_t)width, HEIGHT, &error));
    set_pin(panel, 0, PANELSIM_PIN_ODD_CLK, PANELSIM_X);
    for (size_t i = 0; i < change_count; i++)
        set_pin(panel, changes[i].time_ps, changes[i].pin, changes[i].level);
    if (flaws.silence_ps > 0)
        set_pin(panel, llround(time_ps + flaws.silence_ps), PANELSIM_PIN_ODD_D0, PANELSIM_LOW);
    return finish_panel(panel);
}

#define TRANSMIT(...) transmit((struct flaws){__VA_ARGS__})

TEST(a_sound_transmitter_passes_with_its_figures)
{
    const panelsim_report *report = TRANSMIT(0);
    assert_clean(report);
    assert_int_equal(frame_count(report), FRAMES);
    assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
    const char *const keys[] = {"pixel_clock_hz", "h_front", "h_sync", "h_back",
                                "v_front",        "v_sync",  "v_back"};
    const double values[] = {50e6, 4, 6, 14, 1, 1, 2};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        assert_measured(report, keys[i], values[i]);
    assert_near(check_of(report, "setup")->measured, 1429, 1);
}

TEST(the_panel_bears_what_benches_do)
{
    const struct flaws harmless[] = {
        {.grid_ps = 1000},
        {.jitter_ps = 400},
        {.start_ps = 3e12},
        {.high_bits = 3.5},
        {.unknown_blanking = true},
        {.dual = true},
        {.dual = true, .shared_clock = true},
        {.dual = true, .even_delay_ps = 2800},
        {.dual = true, .even_delay_ps = -2800},
        {.dual = true, .even_high_bits = 3.5},
        {.dual = true, .even_clock_jitter_ps = 800},
        {.dual = true, .no_even_controls = true, .link = "even_controls = no", .blind = true},
        {.mhz = 60},
        {.mhz = 60, .jitter_ps = 300},
        {.mhz = 60, .grid_ps = 1000},
        {.mhz = 20, .grid_ps = 1000},
        {.mhz = 58.8, .spread = 0.02},
        {.patch = {-4, -3, 0, 39, .unknown = DE | HS | VS}},
        {.patch = {-4, -3, 0, 39}, .mhz = 59, .patch_mhz = 63},
        {.patch = {0, 99, 0, 39, .unknown = HS | VS}, .link = ""},
    };
    for (size_t i = 0; i < COUNT_OF(harmless); i++) {
        const panelsim_report *report = transmit(harmless[i]);
        assert_clean(report);
        assert_int_equal(frame_count(report), FRAMES);
    }
}

TEST(skew_eats_setup_or_hold)
{
    assert_clean(TRANSMIT(.skew_ps = 928));
    const panelsim_report *late = TRANSMIT(.skew_ps = 940);
    assert_failures(late, "setup");
    assert_near(check_of(late, "setup")->measured, 489, 1);
    assert_failures(TRANSMIT(.skew_ps = -940), "hold");
}

TEST(one_short_line_in_one_frame_fails_and_is_placed)
{
    const panelsim_report *report = TRANSMIT(.line = 13, .active_change = -1);
    assert_failures(report, "h_active picture raster");
    const panelsim_check *check = check_of(report, "h_active");
    assert_near(check->measured, 15, 0);
    assert_int_equal(check->frame, 1);
    assert_int_equal(check->line, 3);
    assert_near((double)check->time_ps, 50000 + 17 * 800000, 2);
}

TEST(a_line_of_another_length_fails_even_within_the_table)
{
    assert_failures(TRANSMIT(.line = 13, .total_change = 1), "raster");
    assert_failures(TRANSMIT(.line = 13, .total_change = -5), "h_total raster");
    assert_failures(TRANSMIT(.line = 18, .total_change = -5), "h_total");
    assert_warnings(TRANSMIT(.line = 18, .total_change = 1), "raster");
}

TEST(a_flaw_in_the_unfinished_last_frame_counts)
{
    assert_contains(ids_with(TRANSMIT(.line = 30, .active_change = 1), PANELSIM_FAIL), "h_active");
}

TEST(de_that_sticks_high_until_the_end_fails)
{
    assert_clean(TRANSMIT(.line = 23, .ends_at_flaw = true));
    assert_clean(TRANSMIT(.line = 23, .ends_at_flaw = true, .total_change = -30));
    assert_failures(TRANSMIT(.line = 23, .ends_at_flaw = true, .active_change = 99), "link_stable");
}

TEST(a_clock_that_stops_for_good_within_a_frame_is_reported)
{
    assert_failures(
        TRANSMIT(.line = 25, .total_change = -30, .ends_at_flaw = true, .silence_ps = 2e6),
        "link_stable");
    assert_warnings(TRANSMIT(.line = 23, .ends_at_flaw = true, .silence_ps = 2e6), "link_stable");
    assert_clean(TRANSMIT(.line = 23, .ends_at_flaw = true, .silence_ps = 2e5));
    assert_clean(TRANSMIT(.line = 28, .ends_at_flaw = true, .silence_ps = 2e6));
}

TEST(an_unknown_level_in_a_pixel_fails)
{
    assert_contains(check_of(TRANSMIT(.line = 13, .unknown_pixel = true), "pin_levels")->message,
                    "pair 1 of the odd channel");
}

TEST(clock_and_sync_flaws_fail)
{
    assert_failures(TRANSMIT(.line = 13, .clock_glitch = true), "clock_pattern");
    assert_failures(TRANSMIT(.line = 13, .extra_hsync = true), "syncs");
    const panelsim_report *inverted = TRANSMIT(.high_bits = 3);
    assert_failures(inverted, "frames");
    assert_contains(check_of(inverted, "frames")->message, "never read 1100011");
}

TEST(a_clock_that_stops_is_found_and_later_frames_are_shown)
{
    const panelsim_report *within = TRANSMIT(.line = 13, .pause_ps = 1e6);
    assert_failures(within, "link_stable");
    assert_int_equal(frame_count(within), FRAMES - 1);
    assert_failures(TRANSMIT(.line = 17, .pause_ps = 1e6), "link_stable");
    assert_failures(TRANSMIT(.line = 17, .pause_ps = 9.99e9), "link_stable");
    const panelsim_report *between = TRANSMIT(.line = 17, .pause_ps = 10.01e9);
    assert_failures(between, "");
    assert_warnings(between, "link_stable");
    assert_int_equal(frame_count(between), FRAMES);
}

TEST(an_even_channel_out_of_step_fails)
{
    assert_failures(TRANSMIT(.dual = true, .even_de_late = true), "even_channel");
    assert_contains(ids_with(TRANSMIT(.dual = true, .dead_even_clock = true), PANELSIM_FAIL),
                    "even_channel");
}

TEST(a_panel_that_is_given_nothing_fails)
{
    assert_failures(finish_panel(open_panel("panel=b156hw03")), "frames");
    assert_failures(finish_panel(open_panel("panel=b156hak01")), "frames");
}

TEST(one_bad_clock_word_fails_in_any_slot)
{
    for (int slot = 0; slot < 4; slot++)
        assert_failures(TRANSMIT(.line = 13, .clock_glitch = true, .start_clocks = slot),
                        "clock_pattern");
}

TEST(one_bad_clock_word_fails_on_the_even_channel_alone)
{
    const panelsim_report *report = TRANSMIT(.line = 13, .dual = true, .even_glitch = true);
    assert_failures(report, "clock_pattern");
    assert_contains(check_of(report, "clock_pattern")->message, "even channel");
}

TEST(vs_must_pulse_once_in_each_blanking)
{
    assert_failures(TRANSMIT(.no_vsync = true), "syncs");
    assert_failures(TRANSMIT(.line = 19, .extra_vsync = true), "syncs");
    assert_failures(TRANSMIT(.line = 12, .extra_vsync = true), "syncs");
}

TEST(a_frame_that_lacks_its_last_line_fails_three_checks)
{
    const panelsim_report *report = TRANSMIT(.line = 15, .short_frame = true);
    assert_failures(report, "v_active picture raster");
    assert_contains(check_of(report, "raster")->message, "16x5 follows one of 16x6");
}

TEST(setup_fails_a_few_picoseconds_short)
{
    assert_failures(TRANSMIT(.skew_ps = 932), "setup");
}

static void assert_finding(const panelsim_report *report, const char *id, panelsim_status status,
                           const char *words)
{
    assert_contains(check_of(report, id)->message, words);
    assert_int_equal(check_of(report, id)->status, status);
    assert_int_equal(panelsim_report_passed(report), status != PANELSIM_FAIL);
}

TEST(the_clock_keeps_its_limits_in_blanking_and_within_a_line)
{
    const panelsim_report *fast =
        TRANSMIT(.mhz = 59.5, .patch = {17, 17, 0, 39}, .patch_mhz = 60.5);
    assert_failures(fast, "pixel_clock");
    assert_near(check_of(fast, "pixel_clock")->measured, 60.45, 0.05);
    assert_failures(TRANSMIT(.mhz = 20.1, .patch = {17, 17, 0, 39}, .patch_mhz = 19.9),
                    "pixel_clock");
    assert_failures(TRANSMIT(.mhz = 59.5, .patch = {0, 0, 2, 15}, .patch_mhz = 60.5),
                    "pixel_clock");
    assert_failures(TRANSMIT(.mhz = 59.5, .spread = 0.02), "pixel_clock");
}

TEST(hs_is_watched_in_the_vertical_blanking)
{
    assert_finding(TRANSMIT(.patch = {18, 18, 20, 25, .invert = HS}), "syncs", PANELSIM_FAIL,
                   "each line");
    assert_finding(TRANSMIT(.patch = {19, 19, 20, 25, .invert = HS}), "syncs", PANELSIM_FAIL,
                   "each line");
    assert_finding(TRANSMIT(.patch = {18, 18, 2, 7, .invert = HS}), "syncs", PANELSIM_FAIL,
                   "each line");
    assert_finding(TRANSMIT(.patch = {18, 18, 25, 25, .invert = HS}), "syncs", PANELSIM_WARN,
                   "5 to 6 clocks");
    assert_failures(
        TRANSMIT(.patch = {18, 18, 25, 25, .invert = HS}, .timing = "h_sync = 6 / 6 / 7"),
        "h_sync");
    assert_failures(
        TRANSMIT(.patch = {18, 18, 26, 27, .invert = HS}, .timing = "h_sync = 6 / 6 / 7"),
        "h_sync");
}

TEST(syncs_stay_still_under_de)
{
    assert_finding(TRANSMIT(.patch = {12, 12, 4, 5, .invert = HS}), "syncs", PANELSIM_FAIL,
                   "HS changes while DE");
    assert_finding(TRANSMIT(.patch = {12, 12, 4, 5, .invert = VS}), "syncs", PANELSIM_FAIL,
                   "VS changes while DE");
    assert_clean(TRANSMIT(.patch = {12, 12, 4, 5, .invert = HS | VS}, .link = ""));
}

TEST(syncs_keep_their_polarity_place_and_width)
{
    assert_clean(TRANSMIT(.link = "uses_syncs = yes\nhsync = positive\nvsync = positive"));
    assert_finding(TRANSMIT(.link = "uses_syncs = yes\nhsync = negative"), "syncs", PANELSIM_WARN,
                   "HS is positive, and the panel file says negative");
    assert_finding(TRANSMIT(.link = "uses_syncs = yes\nvsync = negative"), "syncs", PANELSIM_WARN,
                   "VS is positive");
    assert_finding(TRANSMIT(.patch = {19, 19, 26, 39, .invert = HS, .onward = true}), "syncs",
                   PANELSIM_FAIL, "HS changes its polarity");
    assert_finding(TRANSMIT(.patch = {12, 12, 19, 19, .invert = HS}), "syncs", PANELSIM_WARN,
                   "HS moves");
    const panelsim_report *brief =
        TRANSMIT(.patch = {17, 17, 30, 39, .invert = VS}, .timing = "v_sync = 1 / 1 / 2");
    assert_failures(brief, "v_sync");
    assert_near(check_of(brief, "v_sync")->measured, 0.75, 0);
}

TEST(an_unknown_level_fails_in_whatever_the_panel_reads)
{
    assert_finding(TRANSMIT(.patch = {0, 0, 2, 2, .unknown = HS}), "pin_levels", PANELSIM_FAIL,
                   "HS on pair 2 of the odd");
    assert_finding(TRANSMIT(.patch = {18, 18, 2, 2, .unknown = VS}), "pin_levels", PANELSIM_FAIL,
                   "VS on pair 2");
    assert_finding(TRANSMIT(.patch = {18, 18, 2, 2, .unknown = DE}), "pin_levels", PANELSIM_FAIL,
                   "DE on pair 2");
    assert_finding(TRANSMIT(.unknown_clock = true), "pin_levels", PANELSIM_FAIL,
                   "the clock pair of the odd");
}

TEST(the_odd_clock_stands_in_only_for_one_that_is_not_connected)
{
    assert_contains(notes_of(TRANSMIT(.dual = true, .shared_clock = true)),
                    "no even clock is connected");
    assert_null(strstr(notes_of(TRANSMIT(.dual = true)), "clock"));
    assert_failures(TRANSMIT(.dual = true, .floating_even_clock = true),
                    "picture even_channel pin_levels");
    assert_finding(TRANSMIT(.dual = true, .even_high_bits = 3), "even_channel", PANELSIM_FAIL,
                   "no clock");
}

TEST(a_dead_even_channel_is_found_without_a_picture)
{
    for (int level = 0; level < 2; level++) {
        struct flaws flaws = {
            .dual = true, .blind = true, .stuck_even_pairs = 7, .stuck_level = level};
        assert_finding(transmit(flaws), "even_channel", PANELSIM_FAIL, "dead or stuck");
        flaws.link = "even_controls = no";
        assert_finding(transmit(flaws), "even_channel", PANELSIM_WARN, "may be dead");
    }
    assert_finding(TRANSMIT(.dual = true, .blind = true, .stuck_even_pairs = 4), "even_channel",
                   PANELSIM_FAIL, "pair 2 of");
    assert_finding(TRANSMIT(.dual = true, .blind = true, .no_even_controls = true), "even_channel",
                   PANELSIM_WARN, "carries no DE");
}

TEST(an_even_clock_that_is_skewed_or_jitters_warns)
{
    static const double delays_ps[] = {2900, 4300, -7000};
    for (size_t i = 0; i < COUNT_OF(delays_ps); i++) {
        const panelsim_report *report = TRANSMIT(.dual = true, .even_delay_ps = delays_ps[i]);
        assert_failures(report, "");
        assert_warnings(report, "even_channel");
        assert_near(panelsim_report_measured(report, "channel_skew_ps"), delays_ps[i], 1);
    }
    assert_finding(TRANSMIT(.dual = true, .even_clock_jitter_ps = 1000), "clock_pattern",
                   PANELSIM_WARN, "the even channel's clock jitters");
}

TEST(a_margin_near_zero_warns_where_the_panel_states_none)
{
    assert_clean(TRANSMIT(.skew_ps = 1135, .timing = ""));
    assert_finding(TRANSMIT(.skew_ps = 1150, .timing = ""), "setup", PANELSIM_WARN, "ps before it");
    assert_finding(TRANSMIT(.skew_ps = -1150, .timing = ""), "hold", PANELSIM_WARN, "ps after it");
    assert_clean(TRANSMIT(.skew_ps = 1150, .timing = "setup = 100 ps"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sound_transmitter_passes_with_its_figures),
        cmocka_unit_test(the_panel_bears_what_benches_do),
        cmocka_unit_test(skew_eats_setup_or_hold),
        cmocka_unit_test(one_short_line_in_one_frame_fails_and_is_placed),
        cmocka_unit_test(a_line_of_another_length_fails_even_within_the_table),
        cmocka_unit_test(a_flaw_in_the_unfinished_last_frame_counts),
        cmocka_unit_test(de_that_sticks_high_until_the_end_fails),
        cmocka_unit_test(a_clock_that_stops_for_good_within_a_frame_is_reported),
        cmocka_unit_test(an_unknown_level_in_a_pixel_fails),
        cmocka_unit_test(clock_and_sync_flaws_fail),
        cmocka_unit_test(a_clock_that_stops_is_found_and_later_frames_are_shown),
        cmocka_unit_test(an_even_channel_out_of_step_fails),
        cmocka_unit_test(a_panel_that_is_given_nothing_fails),
        cmocka_unit_test(one_bad_clock_word_fails_in_any_slot),
        cmocka_unit_test(one_bad_clock_word_fails_on_the_even_channel_alone),
        cmocka_unit_test(vs_must_pulse_once_in_each_blanking),
        cmocka_unit_test(a_frame_that_lacks_its_last_line_fails_three_checks),
        cmocka_unit_test(setup_fails_a_few_picoseconds_short),
        cmocka_unit_test(the_clock_keeps_its_limits_in_blanking_and_within_a_line),
        cmocka_unit_test(hs_is_watched_in_the_vertical_blanking),
        cmocka_unit_test(syncs_stay_still_under_de),
        cmocka_unit_test(syncs_keep_their_polarity_place_and_width),
        cmocka_unit_test(an_unknown_level_fails_in_whatever_the_panel_reads),
        cmocka_unit_test(the_odd_clock_stands_in_only_for_one_that_is_not_connected),
        cmocka_unit_test(a_dead_even_channel_is_found_without_a_picture),
        cmocka_unit_test(an_even_clock_that_is_skewed_or_jitters_warns),
        cmocka_unit_test(a_margin_near_zero_warns_where_the_panel_states_none),
    };
    return cmocka_run_group_tests_name("jobs-attach-lvds_pins", tests, NULL, NULL);
}
