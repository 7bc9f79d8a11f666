/* Mistakes in an eDP stream and in LVDS's DE, made by spoiling what a sound source sends. */
#include <stdlib.h>

#include "protocol/code_8b10b.h"
#include "protocol/lvds_word.h"
#include "protocol/scrambler.h"
#include "support/captures.h"
#include "support/causes.h"

enum { HEIGHT = 32, LEAD_IN = 32 /* symbols of training that are kept */, MOST_SYMBOLS = 1 << 18 };

static struct stream {
    unsigned lanes;
    size_t length;
    uint16_t symbols[EDP_MAX_LANES][MOST_SYMBOLS]; /* descrambled */
    const panelsim_report *sound;

    /* How each lane is sent. */
    struct scrambler key;
    unsigned bare_lanes, reversed_lanes, inverted_lanes, noisy_lanes, dying_lanes;
    size_t dead_symbols;
} stream;

#define EACH_LANE_COUNT for (unsigned lanes = 1; lanes <= EDP_MAX_LANES; lanes *= 2)

static void apply_key(unsigned lane)
{
    for (size_t i = 0, position = SIZE_MAX; i < stream.length; i++) {
        uint16_t *symbol = &stream.symbols[lane][i];
        if (position != SIZE_MAX)
            scrambler_apply(&stream.key, position++, symbol, 1);
        position = *symbol == SYMBOL_SR ? 0 : position;
    }
}

static void record(unsigned lanes, const char *settings)
{
    uint16_t symbols[1 << EDP_SYMBOL_BITS] = {0};
    const char *path = scratch_path("sound.sym");
    memset(&stream, 0, sizeof stream);
    stream.lanes = lanes;
    stream.sound = run_with(SMALL_MODE " lanes=%u pattern=noise frames=2 symbols=%s %s", lanes,
                            path, settings);
    code_table_invert(symbols);
    scrambler_fill(&stream.key, SEED_NORMAL);
    char *at = strchr(strrchr(read_whole(path, NULL), '#'), '\n');
    for (bool trained = false; at[1]; stream.length += trained || stream.length < LEAD_IN) {
        assert_true(stream.length < MOST_SYMBOLS);
        for (unsigned lane = 0; lane < lanes; lane++)
            stream.symbols[lane][stream.length] = symbols[strtoul(at, &at, 16)];
        trained |= stream.symbols[0][stream.length] == SYMBOL_SR;
    }
    for (unsigned lane = 0; lane < lanes; lane++)
        apply_key(lane);
}

static unsigned spoil_code(unsigned code, unsigned lane, size_t at)
{
    static uint32_t noise = 1;
    unsigned reversed = 0;
    for (unsigned bit = 0; bit < EDP_SYMBOL_BITS; bit++)
        reversed |= (code >> bit & 1) << (EDP_SYMBOL_BITS - 1 - bit);
    if (stream.noisy_lanes >> lane & 1)
        return (noise = noise * 1664525 + 1013904223) >> 22;
    if (stream.dying_lanes >> lane & 1 && at > stream.length - stream.dead_symbols)
        return 0;
    return (stream.reversed_lanes >> lane & 1 ? reversed : code) ^
           (stream.inverted_lanes >> lane & 1 ? 0x3ff : 0);
}

static const panelsim_report *decode_stream(const char *settings)
{
    struct code_table table;
    struct buffer text = {0};
    unsigned positive[EDP_MAX_LANES] = {0};
    code_table_fill(&table);
    for (unsigned lane = 0; lane < stream.lanes; lane++)
        if (!(stream.bare_lanes >> lane & 1))
            apply_key(lane);
    buffer_puts(&text, "# 1.62 Gbit/s per lane\n");
    for (size_t i = 0; i < stream.length; i++)
        for (unsigned lane = 0; lane < stream.lanes; lane++)
            buffer_printf(
                &text, "%03x%c",
                spoil_code(code_encode(&table, stream.symbols[lane][i], &positive[lane]), lane, i),
                lane + 1 < stream.lanes ? ' ' : '\n');
    const char *path = scratch_bytes("spoiled.sym", text.text, text.length);
    buffer_free(&text);
    return decode_with(path, format("trace=none out=%s %s", scratch_path("out"), settings));
}

static void assert_cause(const panelsim_report *report, const char *ids, const char *words)
{
    if (strcmp(causes_of(report), ids) != 0)
        fail_msg("'%s' was wanted:\n%s", ids, text_of(report, PANELSIM_TEXT));
    assert_contains(cause_message(report, 0), words);
}

static void assert_mended(const char *ids, const char *words)
{
    const panelsim_report *report = decode_stream("");
    assert_cause(report, ids, words);
    assert_null(strstr(cause_message(report, 0), "probably"));
    assert_int_equal(crc_of_image(scratch_path("out/mended.png")),
                     panelsim_report_frame(stream.sound, 0)->crc32);
}

/* Sets and clears bits of each VB-ID that comes after `first` to `last` lines of a frame. One in
 * the blanking comes after all of them. */
static void edit_flags(unsigned first, unsigned last, unsigned cleared, unsigned turned)
{
    for (unsigned lane = 0; lane < stream.lanes; lane++) {
        uint16_t *symbols = stream.symbols[lane];
        unsigned lines = HEIGHT;
        for (size_t i = 0; i + 12 < stream.length; i++) {
            lines = symbols[i] == SYMBOL_BE ? lines % HEIGHT + 1 : lines;
            if ((symbols[i] != SYMBOL_BS && symbols[i] != SYMBOL_SR) ||
                symbols[i + 1] & (SYMBOL_CONTROL | VBID_NO_VIDEO) || lines < first || lines > last)
                continue;
            for (size_t copy = 1; copy < 12 / stream.lanes; copy += 3)
                symbols[i + copy] = (uint16_t)((symbols[i + copy] & ~cleared) ^ turned);
        }
    }
}

/* An MSA is four groups of nine bytes, which are dealt out to the lanes. */
static void edit_msa(unsigned group, unsigned offset, unsigned bytes, uint32_t value)
{
    uint16_t *symbols = stream.symbols[group % stream.lanes];
    size_t field = 2 + group / stream.lanes * 9 + offset;
    for (size_t i = 0; i + field + bytes < stream.length; i++)
        if (symbols[i] == SYMBOL_SS && symbols[i + 1] == SYMBOL_SS)
            for (unsigned byte = 0; byte < bytes; byte++)
                symbols[i + field + byte] = value >> 8 * (bytes - 1 - byte) & 0xff;
}

TEST(a_stream_that_is_only_coded_again_passes)
{
    EACH_LANE_COUNT
    {
        record(lanes, "");
        assert_true(panelsim_report_passed(decode_stream("")));
    }
}

TEST(lanes_that_are_unscrambled_or_sent_bit_9_first_are_named_and_mended)
{
    EACH_LANE_COUNT
    {
        record(lanes, "");
        stream.bare_lanes = 0xf;
        assert_mended("scrambler-off", lanes == 1 ? "lane 0" : "every lane");
        record(lanes, "framing=default");
        stream.reversed_lanes = 0xf;
        assert_mended("code-order", "bit 9 first");
    }
    record(4, "");
    stream.reversed_lanes = 0x6;
    stream.bare_lanes = 0x8;
    assert_mended("code-order scrambler-off", "lanes 1, 2");
}

TEST(wrong_flags_are_named_with_their_figure_and_mended)
{
    static const struct {
        unsigned first, last, cleared, turned;
        const char *words;
    } cases[] = {
        {1, HEIGHT, VBID_VERTICAL_BLANK, 0, "is never set"},
        {1, HEIGHT, 0, VBID_VERTICAL_BLANK, "is inverted"},
        {1, HEIGHT - 1, 0, VBID_VERTICAL_BLANK, "is always set"},
        {HEIGHT - 1, HEIGHT - 1, 0, VBID_VERTICAL_BLANK, "is set 1 line early"},
        {HEIGHT - 3, HEIGHT - 1, 0, VBID_VERTICAL_BLANK, "is set 3 lines early"},
        {1, 2, 0, VBID_VERTICAL_BLANK, "is cleared 2 lines late"},
        {9, 9, 0, VBID_VERTICAL_BLANK, "is set between 2 of"},
        {1, HEIGHT, 0, VBID_NO_VIDEO, "(bit 3) is set before all"},
        {9, 9, 0, VBID_NO_VIDEO, "(bit 3) is set before 2 of"},
        {1, HEIGHT, 0, VBID_INTERLACED, "interlace flag"},
    };
    EACH_LANE_COUNT
    {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            record(lanes, "");
            edit_flags(cases[i].first, cases[i].last, cases[i].cleared, cases[i].turned);
            assert_mended("vbid", cases[i].words);
        }
    }
}

TEST(a_wrong_field_of_the_msa_is_named_with_both_values_and_mended)
{
    static const struct {
        const char *settings;
        unsigned group, offset, bytes, value;
        const char *words;
    } cases[] = {
        {"bpc=8", 3, 6, 1, 0x01, "says 6 bits a colour, and 8 arrive"},
        {"bpc=6", 3, 6, 1, 0x41, "says 10 bits a colour, and 6 arrive"},
        {"", 2, 3, 2, 56, "gives 56 for the width, and 64 pixels"},
        {"", 2, 5, 2, 31, "gives 31 for the height, and 32 lines"},
        {"", 0, 5, 2, 45, "gives 45 for the vertical total, and 40 lines"},
    };
    EACH_LANE_COUNT
    {
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            record(lanes, cases[i].settings);
            edit_msa(cases[i].group, cases[i].offset, cases[i].bytes, cases[i].value);
            assert_mended("msa-mismatch", cases[i].words);
        }
    }
}

TEST(mvid_and_the_horizontal_total_are_told_apart)
{
    EACH_LANE_COUNT
    {
        record(lanes, "");
        for (unsigned group = 0; group < 4; group++)
            edit_msa(group, 0, 3, (uint32_t)panelsim_report_measured(stream.sound, "nvid"));
        edit_msa(3, 3, 3, (uint32_t)panelsim_report_measured(stream.sound, "mvid"));
        assert_mended("wrong-mvid", "are exchanged");

        record(lanes, "");
        edit_msa(0, 3, 2, 159);
        assert_cause(decode_stream(""), "msa-mismatch", "probably the MSA gives 159 for the horiz");
        assert_cause(run_with(SMALL_MODE " lanes=%u fault=wrong-mvid=5%%", lanes), "wrong-mvid",
                     "probably Mvid is 5 % too high");
    }
}

TEST(noise_is_called_noise_and_a_dead_lane_is_no_bit_error)
{
    EACH_LANE_COUNT
    {
        record(lanes, "");
        stream.noisy_lanes = 1u << (lanes - 1);
        assert_cause(decode_stream(""), "noise", format("noise on lane %u", lanes - 1));

        record(lanes, "");
        for (size_t i = 0; i < SCRAMBLER_PERIOD; i++)
            stream.key.key[i] = (uint8_t)(i * i * 2654435761u >> 13);
        assert_cause(decode_stream(""), "noise", "once descrambled");

        record(lanes, "");
        stream.dying_lanes = 1;
        stream.dead_symbols = 1500;
        assert_cause(decode_stream(""), "link-loss", "for good on lane 0");

        record(lanes, "");
        stream.dying_lanes = 1;
        stream.dead_symbols = 30000;
        assert_cause(decode_stream(""), lanes > 1 ? "open-pair" : "link-loss",
                     lanes > 1 ? "lane 0 stops changing" : "no lane changes");
    }
}

TEST(seed_and_polarity_are_found_where_dummy_symbols_are_not_zeros)
{
    EACH_LANE_COUNT
    {
        record(lanes, "");
        for (unsigned lane = 0; lane < lanes; lane++) {
            bool keeps_zeros = false;
            for (size_t i = 0, since = 0; i < stream.length; i++, since++) {
                uint16_t *symbol = &stream.symbols[lane][i];
                if (*symbol & SYMBOL_CONTROL) {
                    keeps_zeros =
                        *symbol == SYMBOL_BE || *symbol == SYMBOL_FE || *symbol == SYMBOL_SS;
                    since = *symbol == SYMBOL_FS ? SIZE_MAX / 2 : 0;
                } else if (!keeps_zeros && since > 12) {
                    *symbol = i * 2654435761u >> 24 & 0xff;
                }
            }
        }
        scrambler_fill(&stream.key, SEED_ASSR);
        stream.inverted_lanes = 1u << (lanes - 1);
        assert_mended("invert-pair scrambler-seed", format("lane %u is inverted", lanes - 1));
    }
}

TEST(lines_that_are_all_too_short_are_not_blamed_on_the_msa)
{
    EACH_LANE_COUNT
    {
        record(lanes, "");
        edit_msa(2, 3, 2, 72);
        const char *panel = scratch_text(
            "wider.ini",
            format("[panel]\nformat = 1\n[link]\ntype = edp\nlanes = %u\nbpc = 8\nrates = rbr\n"
                   "enhanced_framing = yes\n[timing]\npixel_clock = - / 25 / - MHz\n"
                   "h_active = 72\nh_total = - / 160 / -\nv_active = 32\nv_total = - / 40 / -\n",
                   lanes));
        assert_cause(decode_stream(format("panel=%s", panel)), "short-line",
                     "carries 64 pixels, where 72");
    }
}

TEST(assr_is_advised_only_on_a_panel_that_has_it)
{
    static const char *const cases[][2] = {{"yes", "set ASSR"}, {"no", "has no alternate seed"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *link =
            format("type = edp\nlanes = 2\nbpc = 8\nrates = rbr\nassr = %s", cases[i][0]);
        assert_cause(run_with("panel=%s fault=scrambler-seed", tiny_panel(link, "")),
                     "scrambler-seed", cases[i][1]);
    }
}

enum { TINY_WIDTH = 16, TINY_HEIGHT = 6, TINY_LINE = 40, TINY_FRAME = 10, BIT_PS = 2858 };

static pixel_t tiny_pixel(unsigned x, unsigned y)
{
    return x < TINY_WIDTH && y < TINY_HEIGHT ? (x + 17 * y + 1) * 0x9e3779u & pixel_mask(6) : 0;
}

/* Four frames for the tiny panel, whose odd lines last `extra` clocks more. */
static const panelsim_report *decode_lvds(unsigned lines_with_de, unsigned extra)
{
    struct buffer text = {0};
    buffer_puts(&text, "$timescale 1ps $end\n$var wire 1 a d0 $end\n$var wire 1 b d1 $end\n"
                       "$var wire 1 c d2 $end\n$var wire 1 f clk $end\n$enddefinitions $end\n");
    for (unsigned line = TINY_HEIGHT, bit = 0; line < 5 * TINY_FRAME; line++) {
        for (unsigned x = 0, y = line % TINY_FRAME; x < TINY_LINE + y % 2 * extra; x++) {
            uint64_t word, de = x < TINY_WIDTH && y < lines_with_de ? LVDS_DE : 0;
            lvds_map(MAPPING_JEIDA_18, &(pixel_t){tiny_pixel(x, y)}, 1, 1,
                     LVDS_CLOCK | de | (y == 7 ? LVDS_VS : 0), &word);
            for (unsigned slot = 0; slot < LVDS_WORD_BITS; slot++) {
                uint32_t pins = lvds_slot_levels(word, slot);
                buffer_printf(&text, "#%u\n%ua\n%ub\n%uc\n%uf\n", BIT_PS * bit++, pins & 1,
                              pins >> 1 & 1, pins >> 2 & 1, pins >> LVDS_CLOCK_PAIR);
            }
        }
    }
    const char *path = scratch_bytes("tiny.vcd", text.text, text.length);
    buffer_free(&text);
    return decode_with(path,
                       format("pins=clk=clk,d0=d0,d1=d1,d2=d2 trace=none out=%s panel=%s",
                              scratch_path("out"),
                              tiny_panel("type = lvds\nchannels = 1\nmapping = jeida-18", "")));
}

TEST(de_that_is_not_gated_is_named_and_mended)
{
    const panelsim_report *sound = decode_lvds(TINY_HEIGHT, 0);
    assert_true(panelsim_report_passed(sound));
    assert_cause(decode_lvds(TINY_FRAME, 0), "no-blanking", "in the 4 of the vertical blanking");
    assert_int_equal(crc_of_image(scratch_path("out/mended.png")),
                     panelsim_report_frame(sound, 0)->crc32);
}

TEST(lines_that_alternate_are_given_their_true_difference)
{
    assert_cause(decode_lvds(TINY_HEIGHT, 1), "long-line", "by 1 clock");
    assert_cause(decode_lvds(TINY_HEIGHT, 2), "long-line", "by 2 clocks");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stream_that_is_only_coded_again_passes),
        cmocka_unit_test(lanes_that_are_unscrambled_or_sent_bit_9_first_are_named_and_mended),
        cmocka_unit_test(wrong_flags_are_named_with_their_figure_and_mended),
        cmocka_unit_test(a_wrong_field_of_the_msa_is_named_with_both_values_and_mended),
        cmocka_unit_test(mvid_and_the_horizontal_total_are_told_apart),
        cmocka_unit_test(noise_is_called_noise_and_a_dead_lane_is_no_bit_error),
        cmocka_unit_test(seed_and_polarity_are_found_where_dummy_symbols_are_not_zeros),
        cmocka_unit_test(lines_that_are_all_too_short_are_not_blamed_on_the_msa),
        cmocka_unit_test(assr_is_advised_only_on_a_panel_that_has_it),
        cmocka_unit_test(de_that_is_not_gated_is_named_and_mended),
        cmocka_unit_test(lines_that_alternate_are_given_their_true_difference),
    };
    return cmocka_run_group_tests_name("panel-diagnosis-stream", tests, NULL, NULL);
}
