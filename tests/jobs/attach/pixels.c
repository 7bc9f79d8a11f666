/* Pixel ports: a timing generator into a panel, and the source as one. */
#include "support/bench.h"

#include <math.h>

/* 8x6 in 40x10. HS is low from pixel 12 to 20, and VS high in line 7. At 2 MHz, it is 5 kHz. */
enum { WIDTH = 8, HEIGHT = 6, TOTAL = 40, LINES = 10 };

#define TABLE(clock, active, total)                                                                \
    "[timing]\npixel_clock = " clock " MHz\nh_active = " active "\nh_total = " total               \
    "\nv_active = 6\nv_total = 9 / 10 / 11\n"
#define ONE_CHANNEL                                                                                \
    "[link]\ntype = lvds\nchannels = 1\nmapping = vesa-24\n" TABLE("1.9 / 2 / 2.1", "8",           \
                                                                   "39 / 40 / 44")
#define TWO_CHANNELS                                                                               \
    "[link]\ntype = lvds\nchannels = 2\nmapping = vesa-24\n" TABLE("0.9 / 1 / 1.1", "4",           \
                                                                   "19 / 20 / 22")
#define SYNCED                                                                                     \
    "[link]\ntype = lvds\nchannels = 1\nmapping = vesa-24\nuses_syncs = yes\n" TABLE(              \
        "1.9 / 2 / 2.1", "8", "39 / 40 / 44") "h_sync = 4 / 8 / 12\n"
#define EDP                                                                                        \
    "[link]\ntype = edp\nlanes = 2\nrates = hbr\nbpc = 8\n" TABLE("1.9 / 2 / 2.1", "8",            \
                                                                  "39 / 40 / 44")

struct design {
    const char *sheet, *options;
    unsigned pixels, bpc, total, late; /* 0 for the usual */
    double hz;
    uint16_t always, inverted;
    bool reversed, powered;
    uint16_t unknown; /* at this place of frame 1 */
    unsigned x, y;
    unsigned hangs_at;   /* line of the run */
    unsigned last_total; /* of the last line of the vertical blanking */
};

static uint8_t sample(unsigned x, unsigned y, unsigned colour)
{
    return (uint8_t)((x * 8 + y + 1) * (x * 29 + y * 53 + colour * 71 + 11) >> 1);
}

static uint64_t pixel(unsigned x, unsigned y, unsigned bpc)
{
    uint64_t value = 0;
    for (unsigned colour = 0; colour < 3; colour++)
        value = value << bpc | (unsigned)sample(x, y, colour) << 2 >> (10 - bpc);
    return x < WIDTH ? value : 0;
}

static void send_line(panelsim_panel *panel, const struct design *design, unsigned line)
{
    unsigned y = line % LINES, pixels = design->pixels;
    unsigned total = y == LINES - 1 && design->last_total ? design->last_total : design->total;
    for (unsigned x = 0; x < total; x += pixels) {
        uint16_t controls = (x < WIDTH && y < HEIGHT && line < design->hangs_at ? PANELSIM_DE : 0) |
                            (x >= 12 && x < 20 ? 0 : PANELSIM_HS) | (y == 7 ? PANELSIM_VS : 0);
        controls = (controls ^ design->inverted) | design->always;
        if (line == 2 * LINES + design->y && x == design->x)
            controls |= design->unknown;
        uint64_t rgb[4];
        for (unsigned i = 0; i < pixels; i++)
            rgb[design->reversed ? pixels - 1 - i : i] =
                pixel(x + i - design->late, y, design->bpc);
        panelsim_error error;
        int64_t start_ps = line == HEIGHT && x == 0 ? 1000000 : PANELSIM_FOLLOW_ON;
        if (panelsim_panel_feed_pixels(panel, start_ps, design->hz / pixels, pixels, design->bpc,
                                       &controls, rgb, 1, &error) < 0)
            fail_msg("%s", error.message);
    }
}

static const panelsim_report *generate(struct design design)
{
    design.pixels = design.pixels ? design.pixels : 1;
    design.bpc = design.bpc ? design.bpc : 8;
    design.total = design.total ? design.total : TOTAL;
    design.hz = design.hz > 0 ? design.hz : 2e6;
    unsigned end = design.hangs_at ? 12 * LINES : 4 * LINES + 1;
    design.hangs_at = design.hangs_at ? design.hangs_at : end;
    panelsim_panel *panel =
        open_panel("panel=%s %s",
                   scratch_text("p.ini", format("[panel]\nformat = 1\nname = tiny\n%s",
                                                design.sheet ? design.sheet : ONE_CHANNEL)),
                   design.options ? design.options : "");
    uint8_t meant[HEIGHT * WIDTH * 3];
    for (unsigned i = 0; i < sizeof meant; i++)
        meant[i] = sample(i / 3 % WIDTH, i / 3 / WIDTH, i % 3);
    assert_int_equal(panelsim_panel_expect(panel, meant, WIDTH, HEIGHT, NULL), 0);
    if (design.powered)
        set_pin(panel, 0, PANELSIM_PIN_VDD, PANELSIM_LOW);
    for (unsigned line = HEIGHT; line < end; line++)
        send_line(panel, &design, line);
    return finish_panel(panel);
}

#define GENERATE(...) generate((struct design){__VA_ARGS__})

static void assert_cause(const panelsim_report *report, const char *id, const char *part)
{
    const panelsim_diagnosis *cause = panelsim_report_diagnosis(report, 0);
    assert_non_null(cause);
    assert_string_equal(cause->id, id);
    assert_contains(cause->message, part);
}

TEST(any_port_is_held_to_any_table)
{
    const char *const sheets[] = {ONE_CHANNEL, TWO_CHANNELS, EDP, SYNCED};
    for (size_t i = 0; i < COUNT_OF(sheets); i++) {
        for (unsigned pixels = 1; pixels <= 4; pixels *= 2) {
            const panelsim_report *report =
                GENERATE(sheets[i], .pixels = pixels, .bpc = 6 + (i + pixels) % 5);
            assert_clean(report);
            assert_int_equal(frame_count(report), 3);
            assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
            assert_near(check_of(report, "h_total")->measured, i == 1 ? 20 : 40, 0);
            assert_near(check_of(report, "pixel_clock")->measured, i == 1 ? 1 : 2, 0);
            assert_measured(report, "h_front", 4);
            assert_measured(report, "h_sync", 8);
            assert_measured(report, "v_sync", 1);
            assert_measured(report, "frame_rate_hz", 5000);
        }
        assert_failures(GENERATE(sheets[i], .pixels = 4, .total = 48), "h_total");
        assert_failures(GENERATE(sheets[i], .pixels = 2, .hz = 2.4e6), "pixel_clock");
    }
    assert_failures(GENERATE(TWO_CHANNELS, .total = 41), "raster");
}

TEST(the_report_says_what_the_port_is_and_cannot_show)
{
    const panelsim_report *report = GENERATE(EDP, .pixels = 2, .bpc = 10);
    const char *text = text_of(report, PANELSIM_TEXT);
    assert_contains(text, "pixel port, 2 pixels a clock, 30 bpp (in place of eDP, 2 lanes");
    assert_contains(text, "does not show the eDP link");
    assert_contains(text, "top 8 of the port's 10 bits");
    assert_string_equal(ids_with(report, PANELSIM_PASS),
                        "pixel_clock h_active h_total v_active v_total picture raster pin_levels "
                        "link_stable frames");
    assert_true(isnan(panelsim_report_measured(report, "setup_ps")));
}

TEST(mistakes_are_named_in_the_terms_of_the_port)
{
    assert_cause(GENERATE(TWO_CHANNELS, .late = 1), "pixel-shift", "1 clock behind DE");
    assert_cause(GENERATE(EDP, .pixels = 2, .late = 2), "pixel-shift", "1 clock behind DE");
    assert_cause(GENERATE(.pixels = 4, .late = 1), "pixel-shift", "1 pixel behind DE");
    assert_cause(GENERATE(.pixels = 2, .reversed = true), "pixel-order", "place 0 carries place 1");
    assert_cause(GENERATE(EDP, .inverted = PANELSIM_DE), "invert-de", "DE is inverted");
    const panelsim_report *report = GENERATE(EDP, .hangs_at = 3 * LINES + 2);
    assert_failures(report, "link_stable");
    assert_cause(report, "video-stops", "timing generator");
}

TEST(syncs_that_are_not_connected_are_not_checked)
{
    const uint16_t neither = PANELSIM_NO_HS | PANELSIM_NO_VS;
    assert_clean(GENERATE(.always = neither));
    const panelsim_report *report = GENERATE(SYNCED, .always = neither);
    assert_failures(report, "");
    assert_warnings(report, "syncs");
    assert_int_equal(check_of(report, "h_sync")->status, PANELSIM_SKIP);
    assert_failures(GENERATE(SYNCED, .always = PANELSIM_HS), "h_sync syncs");
}

TEST(x_fails_where_it_matters)
{
    const panelsim_report *report = GENERATE(.unknown = PANELSIM_X_RGB, .x = 0, .y = 3);
    assert_failures(report, "pin_levels");
    assert_int_equal(check_of(report, "pin_levels")->frame, 1);
    assert_int_equal(check_of(report, "pin_levels")->line, 3);
    assert_failures(GENERATE(.unknown = PANELSIM_X_DE, .x = 30, .y = 8), "pin_levels");
    assert_failures(GENERATE(SYNCED, .unknown = PANELSIM_X_VS, .x = 30), "pin_levels");
    assert_clean(GENERATE(.unknown = PANELSIM_X_VS, .x = 30));
    assert_clean(GENERATE(.unknown = PANELSIM_X_RGB, .x = WIDTH));
    assert_contains(check_of(GENERATE(.always = PANELSIM_X_DE), "frames")->message,
                    "DE was x or z");
}

TEST(a_supply_that_was_set_before_the_first_pixel_counts)
{
    assert_int_equal(check_of(GENERATE(.powered = true), "inputs_while_off")->status,
                     PANELSIM_FAIL);
}

TEST(the_trace_has_the_port_and_no_link)
{
    assert_clean(GENERATE(EDP, format("out=%s", scratch_path("traced")), .pixels = 2,
                          .always = PANELSIM_NO_VS));
    const char *trace = read_whole(scratch_path("traced/trace.vcd"), NULL);
    assert_contains(trace, "$scope module port");
    assert_contains(trace, " rgb1");
    assert_contains(trace, "b000001010010100101001100 "); /* the first pixel, 05 29 4c */
    assert_null(strstr(trace, "lane"));
    assert_null(strstr(trace, "odd"));
}

TEST(the_source_sends_literal_clocks)
{
    static const char image[] = "P6 4 2 255\n\xfc\x00\x00\x00\x84\x00\x00\x00\x04\x10\x20\x30"
                                "second line.";
    panelsim_source *source =
        open_source("mode='1 4 6 10 40 2 3 4 5 -hsync +vsync' lanes=1 image=%s",
                    scratch_bytes("four.ppm", image, sizeof image - 1));
    uint16_t controls[66];
    uint64_t rgb[2 * 66];
    assert_int_equal(panelsim_source_pull_pixels(source, 2, 6, controls, rgb, 66, NULL), 66);
    assert_memory_equal(controls + 60, ((uint16_t[]){3, 3, 2, 0, 0, 2}), 6 * sizeof *controls);
    assert_memory_equal(rgb + 120, ((uint64_t[]){0770000, 0004100, 0000001, 0041014}),
                        4 * sizeof *rgb);
    assert_int_equal(controls[20], PANELSIM_HS | PANELSIM_VS);
    panelsim_source_free(source);
}

static const panelsim_report *loop(const char *settings, const char *faults, unsigned pixels,
                                   unsigned bpc)
{
    panelsim_source *source = open_source("%s %s", settings, faults);
    panelsim_panel *panel = open_panel("%s", settings);
    uint16_t controls[3001];
    static uint64_t rgb[4 * COUNT_OF(controls)];
    for (int64_t count; (count = panelsim_source_pull_pixels(source, pixels, bpc, controls, rgb,
                                                             COUNT_OF(controls), NULL)) > 0;)
        assert_int_equal(panelsim_panel_feed_pixels(panel, PANELSIM_FOLLOW_ON, 25e6 / pixels,
                                                    pixels, bpc, controls, rgb, (size_t)count,
                                                    NULL),
                         0);
    panelsim_source_free(source);
    return finish_panel(panel);
}

TEST(a_loop_gives_the_frames_of_a_run)
{
    const char *settings = SMALL_MODE " pattern=noise lanes=2 bpc=10";
    for (unsigned pixels = 1; pixels <= 4; pixels *= 2) {
        const panelsim_report *report = loop(settings, "", pixels, pixels == 2 ? 8 : 10);
        assert_clean(report);
        assert_int_equal(frame_count(report), 3);
        assert_int_equal(panelsim_report_frame(report, 2)->crc32,
                         panelsim_report_frame(run_with("%s", settings), 2)->crc32);
    }
    assert_cause(loop(settings, "fault=swap-colours", 2, 8), "swap-colours", "RGB");
    assert_cause(loop(SMALL_MODE " pattern=noise", "fault=no-blanking", 1, 8), "no-blanking",
                 "vertical");
}

static const char *source_refusal(const char *settings, unsigned pixels)
{
    panelsim_source *source = open_source("%s", settings);
    panelsim_error error;
    assert_int_equal(panelsim_source_pull_pixels(source, pixels, 8, NULL, NULL, 0, &error), -1);
    panelsim_source_free(source);
    return format("%s", error.message);
}

TEST(misuse_is_refused)
{
    assert_contains(source_refusal(SMALL_MODE, 3), "1, 2 or 4");
    assert_contains(source_refusal(SMALL_MODE " fault=mirror", 1), "is of the link");
    assert_contains(source_refusal(SMALL_MODE " lanes=1 skip-training=no", 1), "no training");
    assert_contains(source_refusal("panel=bt156gw01", 4), "no whole clocks");

    panelsim_panel *panel = open_panel(SMALL_MODE);
    panelsim_error error;
    const uint16_t controls = 0;
    const uint64_t rgb[2] = {1 << 24};
    assert_int_equal(panelsim_panel_feed_pixels(panel, 0, 1e6, 1, 11, &controls, rgb, 1, &error),
                     -1);
    assert_contains(error.message, "6 to 10");
    assert_int_equal(panelsim_panel_feed_pixels(panel, 0, 1e6, 1, 8, &controls, rgb, 1, &error),
                     -1);
    assert_contains(error.message, "more than a pixel's 24 bits");
    assert_int_equal(panelsim_panel_feed_pixels(panel, 0, 1e6, 2, 8, &controls, rgb, 1, &error),
                     -1);
    assert_contains(error.message, "cannot change");
    assert_int_equal(panelsim_panel_feed_lvds(panel, 0, 1e6, rgb, NULL, 1, &error), -1);
    assert_contains(error.message, "by words or by pixels");
    assert_contains(check_of(finish_panel(panel), "frames")->message, "clock never ran");
}

TEST(what_is_left_of_the_vertical_blanking_is_not_shown_as_measured)
{
    const struct {
        unsigned total, last_total;
        panelsim_status status;
        double shown;
        panelsim_basis basis;
    } cases[] = {
        {42, 39, PANELSIM_PASS, 42, PANELSIM_MEASURED},
        {40, 30, PANELSIM_FAIL, 30, PANELSIM_WORKED_OUT},
        {36, 28, PANELSIM_FAIL, 36, PANELSIM_MEASURED},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const panelsim_report *report =
            GENERATE(.total = cases[i].total, .last_total = cases[i].last_total);
        const panelsim_check *total = check_of(report, "h_total");
        assert_int_equal(total->status, cases[i].status);
        assert_near(total->measured, cases[i].shown, 0);
        assert_int_equal(total->basis, cases[i].basis);
        assert_int_equal(strstr(total->message, "worked out") != NULL,
                         cases[i].basis == PANELSIM_WORKED_OUT);
        assert_near(check_of(report, "h_blank")->measured, cases[i].total - WIDTH, 0);
        assert_contains(check_of(report, "raster")->message, "not a whole number of lines");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_port_is_held_to_any_table),
        cmocka_unit_test(the_report_says_what_the_port_is_and_cannot_show),
        cmocka_unit_test(mistakes_are_named_in_the_terms_of_the_port),
        cmocka_unit_test(syncs_that_are_not_connected_are_not_checked),
        cmocka_unit_test(x_fails_where_it_matters),
        cmocka_unit_test(a_supply_that_was_set_before_the_first_pixel_counts),
        cmocka_unit_test(the_trace_has_the_port_and_no_link),
        cmocka_unit_test(the_source_sends_literal_clocks),
        cmocka_unit_test(a_loop_gives_the_frames_of_a_run),
        cmocka_unit_test(misuse_is_refused),
        cmocka_unit_test(what_is_left_of_the_vertical_blanking_is_not_shown_as_measured),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
