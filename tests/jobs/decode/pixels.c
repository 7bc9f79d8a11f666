/* Parallel pixels, as simulators and the logic analysers of FPGAs record them. */
#include <math.h>

#include "support/captures.h"

#define HEAD                                                                                       \
    "$timescale 1ps $end $var wire 1 e vid_de $end $var wire 1 h vid_hs $end $var wire 1 v "       \
    "vid_vs $end "
#define CLOCK "$var wire 1 k clk $end "
#define RGB(width) "$var wire " #width " p vid_rgb $end "
#define COLOURS(width)                                                                             \
    "$var wire " #width " r vid_r $end $var wire " #width " g vid_g $end $var wire " #width        \
    " b vid_b $end "

enum { WIDTH = 32, HEIGHT = 8, H_TOTAL = 64, V_TOTAL = 12 };

struct style {
    int pixels;
    long period; /* of the clock, in ticks */
    bool clocked;
    int late;       /* clocks by which the colours follow DE */
    long x_at, gap; /* the clock with an unknown pixel, and ticks for which the clock stops */
};

static unsigned colour(int x, int y, int which)
{
    return (unsigned)(x * (7 + 6 * which) + y * 29 + 90 * which) & 255;
}

static const char *expectation(void)
{
    struct buffer text = {0};
    buffer_printf(&text, "P3 %d %d 255\n", WIDTH, HEIGHT);
    for (int i = 0; i < 3 * WIDTH * HEIGHT; i++)
        buffer_printf(&text, "%u\n", colour(i / 3 % WIDTH, i / 3 / WIDTH, i % 3));
    const char *setting = format("expect=%s", scratch_text("meant.ppm", text.text));
    buffer_free(&text);
    return setting;
}

static void add_bus(struct buffer *text, const char *header, char code, int x, int y, int pixels)
{
    int first = code == 'g' ? 1 : code == 'b' ? 2 : 0, last = code == 'p' ? 2 : first;
    if (!strstr(header, (char[]){' ', code, ' ', '\0'}))
        return;
    buffer_puts(text, "b");
    for (int pixel = pixels - 1; pixel >= 0; pixel--)
        for (int which = first; which <= last; which++)
            for (int bit = 7; bit >= 0; bit--)
                buffer_puts(text, colour(x + pixel, y, which) >> bit & 1 ? "1" : "0");
    buffer_printf(text, " %c\n", code);
}

/* Registers change in the time step of the edge. Codes A to X are the single bits of a pixel. */
static const char *pixel_vcd(const char *header, struct style style)
{
    struct buffer text = {0};
    buffer_printf(&text, "%s $enddefinitions $end\n", header);
    for (int clock = 0; clock < 31 * H_TOTAL / style.pixels; clock++) {
        int x = clock * style.pixels % H_TOTAL, y = (clock * style.pixels / H_TOTAL + 8) % V_TOTAL;
        long tick = clock * style.period + (clock > 1100 ? style.gap : 0);
        buffer_printf(&text, "#%ld\n%de\n%dh\n%dv\n", tick, x < WIDTH && y < HEIGHT, x / 8 == 5,
                      y == 9);
        for (const char *code = "prgb"; *code; code++)
            add_bus(&text, header, *code, x - style.late, y, style.pixels);
        for (int bit = 0; bit < 24 && strstr(header, " A "); bit++)
            buffer_printf(&text, "%u%c\n", colour(x, y, bit / 8) >> bit % 8 & 1, 'A' + bit);
        if (style.x_at && clock == style.x_at)
            buffer_puts(&text, "bx p\n");
        if (style.clocked)
            buffer_printf(&text, "1k\n#%ld\n0k\n", tick + style.period / 2);
    }
    const char *path = scratch_text("pixels.vcd", text.text);
    buffer_free(&text);
    return path;
}

static const struct style simulated = {.pixels = 1, .period = 40000, .clocked = true};

static const panelsim_report *assert_right(const char *path, const char *settings,
                                           panelsim_basis basis)
{
    const panelsim_report *report = decode_with(path, format("%s %s", expectation(), settings));
    assert_true(panelsim_report_passed(report));
    assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
    assert_int_equal(frame_count(report), 2);
    assert_measured(report, "h_total", H_TOTAL);
    assert_true(fabs(check_of(report, "pixel_clock")->measured - 25) < 1e-3);
    assert_int_equal(check_of(report, "pixel_clock")->basis, basis);
    return report;
}

TEST(finds_one_two_or_four_pixels_a_clock)
{
    static const char *const buses[] = {RGB(24),     COLOURS(8), RGB(48),
                                        COLOURS(16), RGB(96),    COLOURS(32)};
    for (int i = 0; i < 6; i++) {
        const struct style style = {
            .pixels = 1 << i / 2, .period = 40000 << i / 2, .clocked = true};
        const char *path = pixel_vcd(format(HEAD CLOCK "%s", buses[i]), style);
        assert_contains(notes_of(assert_right(path, "", PANELSIM_MEASURED)),
                        format("--pins pclk=clk,de=vid_de,hs=vid_hs,vs=vid_vs,%s\n",
                               i % 2 ? "r=vid_r,g=vid_g,b=vid_b" : "rgb=vid_rgb"));
    }
}

TEST(takes_single_bits_and_parts_of_a_vector)
{
    const char *header = HEAD CLOCK "$var wire 24 p probe [31:8] $end ";
    for (int bit = 0; bit < 24; bit++)
        header = format("%s$var wire 1 %c top|%s%d%s $end ", header, 'A' + bit,
                        bit < 8    ? "red["
                        : bit < 16 ? "green"
                                   : "blue_",
                        bit % 8, bit < 8 ? "]" : "");
    const char *path = pixel_vcd(header, simulated);
    assert_right(path, "pins=pclk=clk,de=vid_de,r=red,g=green,b=blue", PANELSIM_MEASURED);
    assert_right(path, "pins=pclk=clk,de=vid_de,rgb=probe[15:8],rgb=probe[31:16]",
                 PANELSIM_MEASURED);
}

TEST(a_capture_with_one_sample_a_clock_is_given_its_rate)
{
    for (long period = 1; period <= 2; period++) {
        const char *path = pixel_vcd(HEAD RGB(24), (struct style){.pixels = 1, .period = period});
        assert_right(path, "pixel-clock=25MHz", PANELSIM_GIVEN);
        assert_contains(decode_refusal(path, ""), "has no pixel clock; give --pixel-clock");
    }
    assert_int_equal(shell("gzip <pixels.vcd | simulate decode - --pixel-clock 25MHz").status, 0);
    const char *path =
        pixel_vcd(HEAD CLOCK RGB(24), (struct style){.pixels = 1, .period = 1000, .clocked = true});
    assert_right(path, "pixel-clock=25MHz", PANELSIM_GIVEN);
    assert_contains(notes_of(decode_with(path, "panel=b141ew03")),
                    "no real time base, so the panel's typical 68.9 MHz is assumed");
}

TEST(late_pixels_unknown_ones_and_a_clock_that_stops_fail)
{
    struct style late = simulated, unknown = simulated, stopping = simulated;
    late.late = 1;
    unknown.x_at = 5 * H_TOTAL + 3;
    stopping.gap = 4000000;
    assert_failures(decode_with(pixel_vcd(HEAD CLOCK RGB(24), late), expectation()), "picture");
    assert_failures(decode_with(pixel_vcd(HEAD CLOCK RGB(24), unknown), ""), "pin_levels");
    assert_false(panelsim_report_passed(decode_with(pixel_vcd(HEAD CLOCK RGB(24), stopping), "")));
}

TEST(does_not_guess_between_ports_or_pass_them_for_a_broken_link)
{
    const char *path =
        pixel_vcd(HEAD CLOCK "$var wire 24 p rgb_in $end $var wire 24 q rgb_out $end", simulated);
    assert_contains(decode_refusal(path, ""), "more than one set of signals could be the link");
    path = pixel_vcd(HEAD CLOCK RGB(24) "$var wire 8 g lvds_tx $end", simulated);
    assert_contains(decode_refusal(path, ""), "leave the link unchecked:\n  --pins pclk=clk,");
}

TEST(refuses_a_wrong_port)
{
    static const char *const cases[][2] = {
        {"pclk=clk,rgb=vid_rgb", "de is missing"},
        {"de=vid_de", "rgb is missing"},
        {"de=vid_de,de=clk", "de is given twice"},
        {"de=vid_de,r=vid_rgb[7:0]", "g is missing"},
        {"de=vid_de,rgb=vid_rgb[15:0]", "rgb has 16 bits, which is not 1, 2 or 4 pixels"},
        {"de=vid_de,rgb=vid_rgb[29:0]", "rgb: 'vid_rgb[29:0]' has no bit 24"},
        {"de=vid_de,rgb=vid_rbg",
         "rgb: there is no vector or numbered bits 'vid_rbg'; the nearest"},
        {"de=vid_de,rgb=vid_rgb,lane0=clk", "give parallel pixels or the pins of a link, not both"},
        {"pclk=vid_vs,de=vid_de,rgb=vid_rgb", "pclk never runs steadily"},
    };
    const char *path = pixel_vcd(HEAD CLOCK RGB(24), simulated);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(decode_refusal(path, format("pins=%s", cases[i][0])), cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_one_two_or_four_pixels_a_clock),
        cmocka_unit_test(takes_single_bits_and_parts_of_a_vector),
        cmocka_unit_test(a_capture_with_one_sample_a_clock_is_given_its_rate),
        cmocka_unit_test(late_pixels_unknown_ones_and_a_clock_that_stops_fail),
        cmocka_unit_test(does_not_guess_between_ports_or_pass_them_for_a_broken_link),
        cmocka_unit_test(refuses_a_wrong_port),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
