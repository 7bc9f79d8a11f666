/* An eDP transmitter written here, symbol by symbol, with one flaw at a time. It shares nothing
 * with the source but the coding of packets, which has vectors of its own. It sends 16x6 pixels of
 * 24 bits on two lanes, at eight symbols a pixel. `wide` makes its lines six times as long. */
#include "support/bench.h"

#include "protocol/packet.h"

enum { BS = 0x1bc, BE = 0x1fb, FS = 0x1fe, FE = 0x1f7, SS = 0x15c, SE = 0x1fd, SR = 0x11c };
enum { LINE_SYMBOLS = 320, MOST_SYMBOLS = 1 << 18, BF = 0x17c, WIDE = 6 };

struct flaws {
    int line; /* counted over the run from the first active one; 0 for none */
    int total_change, unit_size, skew, sr_interval, frames, idle_symbols, width, slot;
    int msa_byte, msa_change; /* lane 0's bytes, then lane 1's */
    double ppm;
    bool no_be, stray_fe, lane_differs, vbid_differs, bad_code, short_msa, no_first_msa,
        no_later_msa, no_msa;
    bool packets, no_idle, no_sr, dirty_padding, mvid_differs, burst;
    bool wrong_pixel, short_line, long_units, hangs;

    int more_lines; /* after `line`, that have its flaw too */
    int vbid_flip, mvid_change, stall;
    int opening[4], flawed_opening[4]; /* what follows BS, where BS stands for SR too */
    bool alternates, wide, flawed_msa, idle_msa, empty_packet, last_mvid_differs;
    bool format_in_vsc;     /* and MISC0 has another depth */
    int vsc_db16, vsc_db17; /* a VSC goes with each MSA unless DB17 is 0 */
    int packet_symbols;     /* of one that is all zeros */
    int async_mvid;         /* against an Nvid of 32768, for which 4096 is right */
};

static uint16_t lanes[2][MOST_SYMBOLS];
static size_t length;
static int starts;

static void put(int lane0, int lane1)
{
    assert_true(length < MOST_SYMBOLS);
    lanes[0][length] = (uint16_t)lane0;
    lanes[1][length++] = (uint16_t)lane1;
}

static void pad_to(size_t end)
{
    while (length < end)
        put(0, 0);
}

static void put_header(const struct flaws *flaws, int vbid, bool flawed)
{
    int start =
        !flaws->no_sr && starts++ % (flaws->sr_interval ? flaws->sr_interval : 512) == 0 ? SR : BS;
    put(start, start);
    const int *opening =
        flawed && flaws->flawed_opening[0] ? flaws->flawed_opening : flaws->opening;
    for (; *opening; opening++)
        put(*opening == BS ? start : *opening, *opening == BS ? start : *opening);
    vbid ^= flawed ? flaws->vbid_flip : 0;
    int mvid =
        ((flaws->async_mvid ? flaws->async_mvid : 1) + (flawed ? flaws->mvid_change : 0)) & 0xff;
    for (int copy = 0; copy < 2; copy++) {
        put(vbid, flawed && flaws->vbid_differs && copy ? vbid ^ 1 : vbid);
        put(flawed && flaws->mvid_differs ? 7 : mvid,
            flawed && flaws->last_mvid_differs && copy ? 7 : mvid);
        put(0, 0);
    }
}

static int scale_of(const struct flaws *flaws)
{
    return flaws->wide ? WIDE : 1;
}

static void put_msa(const struct flaws *flaws, bool flawed)
{
    uint8_t bytes[36] = {0, 0, 1, 0, 40, 0, 10, 0, 4, 0, 0, 1, 0, 16, 0, 6,    0, 0,
                         0, 0, 1, 0, 20, 0, 3,  0, 1, 0, 0, 1, 0, 0,  8, 0x21, 0, 0};
    bytes[4] = (uint8_t)(40 * scale_of(flaws));
    bytes[13] = (uint8_t)(flaws->width ? flaws->width : 16 * scale_of(flaws));
    if (flaws->async_mvid) {
        for (int group = 0; group < 36; group += 9) {
            bytes[group + 1] = (uint8_t)(flaws->async_mvid >> 8);
            bytes[group + 2] = (uint8_t)flaws->async_mvid;
        }
        memcpy(bytes + 31, (uint8_t[]){0x80, 0, 0x20}, 3);
    }
    if (flaws->format_in_vsc)
        memcpy(bytes + 33, (uint8_t[]){0x01, 0x40}, 2);
    if (flawed || !flaws->line)
        bytes[flaws->msa_byte] = (uint8_t)(bytes[flaws->msa_byte] + flaws->msa_change);
    put(SS, SS);
    put(SS, SS);
    for (int i = 0; i < (flaws->short_msa ? 17 : 18); i++)
        put(bytes[i], bytes[18 + i]);
    put(SE, SE);
}

static void put_vsc(const struct flaws *flaws)
{
    const struct packet vsc = {{0, 7, 5, 0x13},
                               {[16] = (uint8_t)flaws->vsc_db16, (uint8_t)flaws->vsc_db17}};
    uint8_t bytes[2][24];
    packet_lane_bytes(&vsc, 2, 0, bytes[0]);
    packet_lane_bytes(&vsc, 2, 1, bytes[1]);
    put(SS, SS);
    for (int i = 0; i < 24; i++)
        put(bytes[0][i], bytes[1][i]);
    put(SE, SE);
}

static int sample(int x, int y, int component)
{
    return (x * 13 + y * 5 + component) & 0xff;
}

static void put_pixels(const struct flaws *flaws, int y, bool flawed)
{
    put(flawed && flaws->no_be ? 0 : BE, flawed && flaws->no_be ? 0 : BE);
    for (int unit = 0; flawed && unit < flaws->stall; unit++) {
        put(FS, FS);
        pad_to(length + 30);
        put(FE, FE);
    }
    int whole = 24 * scale_of(flaws);
    int bytes = flawed && flaws->short_line ? 21 : whole, unit_bytes = flaws->long_units ? 18 : 6;
    for (int byte = 0; byte < bytes; byte++) {
        int x = byte / 3 * 2;
        bool padding = flaws->width == x + 1 && !flaws->dirty_padding;
        put(sample(x, y, byte % 3) ^ (flawed && flaws->wrong_pixel && byte == 3),
            padding ? 0 : sample(x + 1, y, byte % 3));
        if ((byte + 1) % unit_bytes == 0 && byte < whole - 1 && !flaws->burst) {
            put(FS, flawed && flaws->lane_differs ? 0 : FS);
            int size = flawed && flaws->unit_size && byte == 5 ? flaws->unit_size : 32;
            pad_to(length + (size_t)((flaws->long_units ? 96 : size) - unit_bytes - 2));
            put(FE, FE);
        }
    }
}

static void put_line(const struct flaws *flaws, int line)
{
    bool flawed = flaws->line && line >= flaws->line && line <= flaws->line + flaws->more_lines;
    int y = (line + 10) % 10;
    size_t start = length;
    put_header(flaws, y == 0 || y >= 6, flawed);
    if ((flawed && flaws->flawed_msa) ||
        (y == 6 && !flaws->no_msa && !(line < 0 ? flaws->no_first_msa : flaws->no_later_msa)))
        put_msa(flaws, flawed);
    if (flawed && flaws->empty_packet) {
        put(SS, SS);
        put(SE, SE);
    }
    if (flaws->vsc_db17 && y == 6)
        put_vsc(flaws);
    if (flaws->packets) {
        put(SS, SS);
        pad_to(length + (size_t)(flaws->packet_symbols ? flaws->packet_symbols : 24));
        put(SE, SE);
    }
    if (flawed && flaws->stray_fe)
        put(FE, FE);
    pad_to(start + 200);
    if (y < 6)
        put_pixels(flaws, y, flawed);
    /* Lines end in their last pixel, so the rest of the line goes before BE. */
    int change = !flawed                         ? 0
                 : flaws->alternates && line % 2 ? -flaws->total_change
                                                 : flaws->total_change;
    size_t end = start + (size_t)(LINE_SYMBOLS * scale_of(flaws) + change);
    size_t tail = length - start - 200;
    for (int lane = 0; lane < 2; lane++) {
        memmove(lanes[lane] + end - tail, lanes[lane] + start + 200, tail * sizeof(uint16_t));
        memset(lanes[lane] + start + 200, 0, (end - tail - start - 200) * sizeof(uint16_t));
    }
    length = end;
}

static void scramble(uint16_t *symbols, size_t count)
{
    unsigned state = 0x1234;
    for (size_t i = 0; i < count; i++) {
        for (unsigned bit = 0; bit < 8; bit++) {
            unsigned out = state >> 15 & 1;
            state = (state << 1 ^ out * 0x39) & 0xffff;
            symbols[i] ^= symbols[i] & PANELSIM_K ? 0 : out << bit;
        }
        state = symbols[i] == SR ? 0xffff : state;
    }
}

static const panelsim_report *transmit(struct flaws flaws)
{
    static const uint16_t tps2[10] = {BS, 0xcb, BS, 0xcb, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a, 0x4a};
    length = 0;
    starts = 0;
    for (int i = 0; i < 600; i++)
        put(i < 200 ? 0x4a : tps2[i % 10], i < 200 ? 0x4a : tps2[i % 10]);
    pad_to(length + (size_t)flaws.idle_symbols);
    if (!flaws.no_idle) {
        put_header(&flaws, 9, false);
        for (int i = 0; flaws.idle_msa && i < 21; i++) {
            int symbol = i < 2 ? SS : i < 20 ? 0 : SE;
            put(symbol, symbol);
        }
        pad_to(length + 200);
    }
    for (int line = -4; line < 10 * (flaws.frames ? flaws.frames : 3) + 2; line++)
        put_line(&flaws, line);
    pad_to(length + (flaws.hangs ? 3 * LINE_SYMBOLS : 0));
    scramble(lanes[0] + 600, length - 600);
    scramble(lanes[1] + 600, length - 600);

    panelsim_panel *panel = open_panel("lanes=2");
    int width = flaws.width ? flaws.width : 16 * scale_of(&flaws);
    uint8_t expected[16 * WIDE * 6 * 3];
    for (int i = 0; i < width * 6 * 3; i++)
        expected[i] = (uint8_t)sample(i / 3 % width, i / 3 / width, i % 3);
    assert_ok(panelsim_panel_expect(panel, expected, (uint32_t)width, 6, &error));
    size_t skew = 2 + (size_t)flaws.skew;
    for (size_t i = 0; i < length; i++) {
        uint16_t row[] = {lanes[0][i], i < skew ? 0x4a : lanes[1][i - skew]};
        row[1] = flaws.bad_code && i == 5000 + (size_t)flaws.slot ? PANELSIM_K : row[1];
        assert_ok(panelsim_panel_feed_edp(panel, PANELSIM_FOLLOW_ON, 162e6 * (1 + flaws.ppm / 1e6),
                                          PANELSIM_BYTES, row, 2, 1, &error));
    }
    return finish_panel(panel);
}

#define TRANSMIT(...) transmit((struct flaws){__VA_ARGS__})

static void assert_finding(const panelsim_report *report, panelsim_status status, const char *id,
                           const char *part)
{
    assert_int_equal(check_of(report, id)->status, status);
    assert_contains(check_of(report, id)->message, part);
    if (status == PANELSIM_WARN)
        assert_failures(report, "");
}

TEST(a_sound_transmitter_passes_with_its_figures)
{
    const panelsim_report *report = TRANSMIT(.packets = true);
    assert_clean(report);
    assert_int_equal(frame_count(report), 3);
    assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
    const char *const keys[] = {
        "pixel_clock_hz", "h_total", "v_total",       "h_front",           "h_sync",
        "h_back",         "v_front", "transfer_unit", "secondary_packets", "bpc"};
    const double values[] = {20.25e6, 40, 10, 4, 4, 16, 1, 32, 36, 8};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        assert_measured(report, keys[i], values[i]);
    assert_clean(TRANSMIT(.width = 15));
    assert_clean(TRANSMIT(.frames = 60));
}

TEST(the_msa_is_not_taken_on_trust)
{
    assert_finding(TRANSMIT(.msa_byte = 4, .msa_change = 1), PANELSIM_FAIL, "msa",
                   "41 for the horizontal total");
    assert_finding(TRANSMIT(.msa_byte = 6, .msa_change = 1), PANELSIM_FAIL, "msa",
                   "11 for the vertical total");
    assert_finding(TRANSMIT(.msa_byte = 13, .msa_change = 2), PANELSIM_FAIL, "msa",
                   "18 for the width, and 16");
    assert_finding(TRANSMIT(.msa_byte = 15, .msa_change = -1), PANELSIM_FAIL, "msa",
                   "5 for the height, and 6");
    assert_finding(TRANSMIT(.msa_byte = 32, .msa_change = 1), PANELSIM_FAIL, "msa",
                   "horizontal total");
    assert_finding(TRANSMIT(.msa_byte = 32, .msa_change = -8), PANELSIM_FAIL, "msa", "Nvid is 0");
    assert_finding(TRANSMIT(.msa_byte = 33, .msa_change = 2), PANELSIM_FAIL, "msa",
                   "other than RGB");
    assert_finding(TRANSMIT(.msa_byte = 33, .msa_change = 0x40), PANELSIM_FAIL, "msa",
                   "more than 10 bits");
    assert_finding(TRANSMIT(.short_msa = true), PANELSIM_FAIL, "msa", "18 bytes");
    assert_finding(TRANSMIT(.no_msa = true), PANELSIM_FAIL, "frames", "no MSA");
    assert_measured(TRANSMIT(.msa_byte = 6, .msa_change = 1), "v_total", 10);
}

TEST(broken_framing_fails)
{
    assert_finding(TRANSMIT(.line = 12, .no_be = true), PANELSIM_FAIL, "framing",
                   "does not belong");
    assert_finding(TRANSMIT(.line = 12, .no_be = true, .burst = true), PANELSIM_FAIL, "framing",
                   "2 BS come between");
    assert_finding(TRANSMIT(.line = 12, .stray_fe = true), PANELSIM_FAIL, "framing",
                   "does not belong");
    assert_finding(TRANSMIT(.line = 12, .lane_differs = true), PANELSIM_FAIL, "framing",
                   "same control symbol");
    assert_finding(TRANSMIT(.line = 12, .unit_size = 33), PANELSIM_FAIL, "transfer_unit",
                   "32 to 33");
    assert_finding(TRANSMIT(.line = 12, .total_change = 80), PANELSIM_FAIL, "raster",
                   "400 symbols");
    assert_finding(TRANSMIT(.bad_code = true), PANELSIM_FAIL, "symbol_errors", "lane 1");
    assert_finding(TRANSMIT(.no_sr = true), PANELSIM_FAIL, "frames", "no SR");
}

TEST(units_of_three_times_a_legal_size_fail)
{
    assert_finding(TRANSMIT(.long_units = true), PANELSIM_FAIL, "transfer_unit", "96 symbols");
}

TEST(a_line_that_never_ends_fails)
{
    assert_finding(TRANSMIT(.hangs = true), PANELSIM_FAIL, "link_stable",
                   "line 2 of frame 3 was due");
}

TEST(a_frame_before_the_first_msa_is_checked_like_any_other)
{
    const panelsim_report *wrong = TRANSMIT(.no_first_msa = true, .line = 2, .wrong_pixel = true);
    assert_failures(wrong, "picture");
    assert_contains(check_of(wrong, "picture")->message, "pixel 2 ");
    assert_int_equal(check_of(wrong, "picture")->frame, 0);
    assert_int_equal(check_of(wrong, "picture")->line, 2);
    assert_finding(TRANSMIT(.no_first_msa = true, .line = 2, .short_line = true), PANELSIM_FAIL,
                   "raster", "14 active pixels");
    assert_finding(TRANSMIT(.no_first_msa = true, .width = 15), PANELSIM_WARN, "msa", "left out");
}

TEST(enhanced_framing_fails_on_a_panel_without_it)
{
    const char *panel = tiny_panel("type = edp\nlanes = 2\nrates = rbr\nbpc = 8", "");
    assert_finding(run_with("panel=%s skip-training=yes framing=enhanced", panel), PANELSIM_FAIL,
                   "framing", "does not support");
}

TEST(one_bad_copy_of_vbid_is_outvoted_and_reported)
{
    const panelsim_report *report = TRANSMIT(.line = 12, .vbid_differs = true);
    assert_failures(report, "framing");
    assert_int_equal(frame_count(report), 3);
}

TEST(the_link_rate_has_a_tolerance)
{
    assert_clean(TRANSMIT(.ppm = 295));
    assert_clean(TRANSMIT(.ppm = -5295));
    assert_failures(TRANSMIT(.ppm = 310), "link_rate");
    assert_failures(TRANSMIT(.ppm = -5310), "link_rate");
    assert_finding(TRANSMIT(.ppm = (1e12 / 6170 / 162e6 - 1) * 1e6), PANELSIM_WARN, "link_rate",
                   "above");
}

TEST(departures_that_a_panel_bears_are_warnings)
{
    assert_finding(TRANSMIT(.skew = -2), PANELSIM_WARN, "lane_skew", "0 symbols behind");
    assert_finding(TRANSMIT(.skew = 13, .idle_symbols = 100), PANELSIM_WARN, "lane_skew",
                   "15 symbols behind");
    assert_finding(TRANSMIT(.no_idle = true), PANELSIM_WARN, "idle_pattern", "no idle pattern");
    assert_finding(TRANSMIT(.idle_symbols = 50000), PANELSIM_WARN, "scrambler", "first SR");
    assert_finding(TRANSMIT(.sr_interval = 511, .frames = 60), PANELSIM_WARN, "scrambler",
                   "after 511");
    assert_finding(TRANSMIT(.sr_interval = 513, .frames = 60), PANELSIM_WARN, "scrambler", "512th");
    assert_finding(TRANSMIT(.no_first_msa = true), PANELSIM_WARN, "msa", "first frame");
    assert_finding(TRANSMIT(.no_later_msa = true), PANELSIM_WARN, "msa", "has no MSA");
    assert_finding(TRANSMIT(.msa_byte = 22, .msa_change = 10), PANELSIM_WARN, "msa",
                   "negative porch");
    assert_finding(TRANSMIT(.line = 12, .mvid_differs = true), PANELSIM_WARN, "msa", "ends in 07");
    assert_finding(TRANSMIT(.width = 15, .dirty_padding = true), PANELSIM_WARN, "padding",
                   "not zero");
}

TEST(a_bad_code_is_found_in_any_slot)
{
    for (int slot = 0; slot < 4; slot++) {
        const panelsim_report *report = TRANSMIT(.bad_code = true, .slot = slot);
        assert_finding(report, PANELSIM_FAIL, "symbol_errors", "does not have");
    }
}

TEST(misc1_may_not_ask_for_luminance_only)
{
    assert_finding(TRANSMIT(.msa_byte = 34, .msa_change = 0x80), PANELSIM_FAIL, "msa",
                   "other than RGB");
}

TEST(misc1_may_leave_the_format_to_a_vsc)
{
    const panelsim_report *report = TRANSMIT(.format_in_vsc = true, .vsc_db17 = 1);
    assert_clean(report);
    assert_measured(report, "bpc", 8);
    assert_measured(report, "vsc_packets", 4);
    assert_clean(TRANSMIT(.vsc_db16 = 0x10, .vsc_db17 = 2));
    assert_finding(TRANSMIT(.format_in_vsc = true, .vsc_db16 = 0x10, .vsc_db17 = 1), PANELSIM_FAIL,
                   "msa", "other than RGB");
    assert_finding(TRANSMIT(.format_in_vsc = true, .vsc_db17 = 3), PANELSIM_FAIL, "msa",
                   "VSC asks for more than 10 bits");
    assert_finding(TRANSMIT(.format_in_vsc = true, .vsc_db17 = 0x81), PANELSIM_WARN, "msa",
                   "limited range");
    assert_finding(TRANSMIT(.msa_byte = 34, .msa_change = 0x40), PANELSIM_FAIL, "msa",
                   "none has given one");
}

TEST(a_packet_is_a_header_and_whole_blocks)
{
    assert_clean(TRANSMIT(.packets = true, .packet_symbols = 14));
    assert_clean(TRANSMIT(.packets = true, .packet_symbols = 84));
    assert_finding(TRANSMIT(.packets = true, .packet_symbols = 23), PANELSIM_WARN, "packets",
                   "has 46 bytes");
    assert_finding(TRANSMIT(.packets = true, .packet_symbols = 3), PANELSIM_WARN, "packets",
                   "ends within its header");
}

TEST(any_line_that_moves_warns_and_then_fails)
{
    for (int line = 12; line <= 18; line += 6) {
        assert_clean(TRANSMIT(.line = line, .total_change = 8));
        assert_finding(TRANSMIT(.line = line, .total_change = 9), PANELSIM_WARN, "raster",
                       "lasts 329 symbols, where the MSA gives 320");
        assert_int_equal(check_of(TRANSMIT(.line = line, .total_change = 32), "raster")->status,
                         PANELSIM_WARN);
        assert_finding(TRANSMIT(.line = line, .total_change = 33), PANELSIM_FAIL, "raster",
                       "353 symbols");
    }
    assert_finding(TRANSMIT(.line = 18, .total_change = -33), PANELSIM_FAIL, "raster",
                   "287 symbols");
}

TEST(jitter_passes_and_drift_does_not)
{
    assert_finding(TRANSMIT(.line = 2, .more_lines = 27, .total_change = 16, .alternates = true),
                   PANELSIM_WARN, "raster", "336 symbols");
    assert_clean(TRANSMIT(.line = 2, .more_lines = 27, .total_change = 8, .alternates = true));
    assert_finding(TRANSMIT(.frames = 6, .line = 40, .more_lines = 20, .total_change = 3),
                   PANELSIM_FAIL, "raster", "323 symbols");
}

TEST(the_flags_of_vbid_are_watched)
{
    assert_finding(TRANSMIT(.line = 12, .vbid_flip = 4), PANELSIM_FAIL, "framing", "interlaced");
    assert_finding(TRANSMIT(.line = 12, .vbid_flip = 2), PANELSIM_WARN, "framing", "second field");
    assert_finding(TRANSMIT(.line = 16, .vbid_flip = 1), PANELSIM_WARN, "framing", "set late");
    assert_finding(TRANSMIT(.line = 18, .vbid_flip = 1), PANELSIM_WARN, "framing", "dropped");
    assert_finding(TRANSMIT(.line = 15, .vbid_flip = 1), PANELSIM_FAIL, "msa", "height, and 5");
    assert_finding(TRANSMIT(.line = 12, .vbid_flip = 8), PANELSIM_FAIL, "framing", "no video");
    assert_finding(TRANSMIT(.line = 18, .vbid_flip = 8), PANELSIM_WARN, "link_stable", "no video");
    const panelsim_report *report = TRANSMIT(.line = 30, .more_lines = 1, .vbid_flip = 8);
    assert_int_equal(check_of(report, "framing")->status, PANELSIM_WARN);
    assert_contains(check_of(report, "framing")->message, "pixels follow");
    assert_clean(TRANSMIT(.line = 10, .vbid_flip = 1));
    assert_clean(TRANSMIT(.line = 12, .vbid_flip = 16));
}

TEST(every_copy_of_mvid_is_watched)
{
    assert_finding(TRANSMIT(.line = 18, .mvid_change = 1), PANELSIM_WARN, "msa", "ends in 02");
    assert_finding(TRANSMIT(.line = 12, .last_mvid_differs = true), PANELSIM_WARN, "msa",
                   "copies of Mvid after BS");
    for (int group = 9; group < 36; group += 9)
        assert_finding(TRANSMIT(.msa_byte = group, .msa_change = 1), PANELSIM_WARN, "msa",
                       "its four copies");
}

TEST(an_asynchronous_mvid_may_move_as_a_spread_spectrum_moves_it)
{
    assert_clean(TRANSMIT(.wide = true, .async_mvid = 4096 + 20, .line = 12, .mvid_change = -21));
    assert_finding(TRANSMIT(.wide = true, .async_mvid = 4096 + 30), PANELSIM_FAIL, "msa",
                   "horizontal total");
    assert_finding(TRANSMIT(.async_mvid = 4096, .line = 12, .mvid_change = -22), PANELSIM_WARN,
                   "msa", "ends in ea");
}

TEST(an_msa_that_is_odd_or_out_of_place_warns)
{
    assert_finding(TRANSMIT(.msa_byte = 33, .msa_change = 8), PANELSIM_WARN, "msa", "limited");
    assert_finding(TRANSMIT(.msa_byte = 34, .msa_change = 1), PANELSIM_WARN, "msa", "interlaced");
    assert_finding(TRANSMIT(.msa_byte = 34, .msa_change = 2), PANELSIM_WARN, "msa", "stereo");
    assert_finding(TRANSMIT(.msa_byte = 8, .msa_change = -4), PANELSIM_WARN, "msa", "no width");
    assert_finding(TRANSMIT(.line = 16, .msa_byte = 22, .msa_change = 1), PANELSIM_WARN, "msa",
                   "horizontal start changes from 20 to 21");
    assert_finding(TRANSMIT(.line = 12, .flawed_msa = true), PANELSIM_WARN, "msa", "outside");
    assert_clean(TRANSMIT(.line = 18, .flawed_msa = true));
    assert_clean(TRANSMIT(.idle_msa = true));
}

TEST(the_msa_of_a_frame_that_is_cut_off_is_held_against_its_lines)
{
    assert_finding(TRANSMIT(.line = 26, .msa_byte = 32, .msa_change = 1), PANELSIM_FAIL, "msa",
                   "40 for the horizontal total");
}

TEST(a_blanking_starts_in_one_of_two_ways_and_keeps_to_it)
{
    assert_clean(TRANSMIT(.opening = {BF, BF, BS}));
    assert_finding(TRANSMIT(.line = 12, .flawed_opening = {BF, BF, BS}), PANELSIM_FAIL, "framing",
                   "changes to enhanced");
    const int wrong[][3] = {{BS}, {BF}, {BF, BS}, {BF, BF}, {BF, BF, BF}, {BF, BF, SR}};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_finding(TRANSMIT(.opening = {BF, BF, BS}, .line = 12,
                                .flawed_opening = {wrong[i][0], wrong[i][1], wrong[i][2]}),
                       PANELSIM_FAIL, "framing", "does not belong");
    assert_finding(TRANSMIT(.line = 12, .empty_packet = true), PANELSIM_FAIL, "framing",
                   "does not belong");
}

/* The FIFO starts to drain with 24 pixels due, and a unit brings four at once. */
TEST(the_pixel_fifo_shows_starved_and_bursty_units)
{
    const panelsim_report *report = TRANSMIT(.wide = true);
    assert_clean(report);
    assert_measured(report, "fifo_least_pixels", 24);
    assert_measured(report, "fifo_greatest_pixels", 27);
    assert_clean(TRANSMIT(.wide = true, .line = 12, .stall = 5));
    report = TRANSMIT(.wide = true, .line = 12, .stall = 8);
    assert_finding(report, PANELSIM_WARN, "pixel_rate", "starved");
    assert_measured(report, "fifo_least_pixels", -9);
    assert_finding(TRANSMIT(.wide = true, .burst = true), PANELSIM_WARN, "pixel_rate",
                   "room for 83 pixels");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sound_transmitter_passes_with_its_figures),
        cmocka_unit_test(the_msa_is_not_taken_on_trust),
        cmocka_unit_test(broken_framing_fails),
        cmocka_unit_test(units_of_three_times_a_legal_size_fail),
        cmocka_unit_test(a_line_that_never_ends_fails),
        cmocka_unit_test(a_frame_before_the_first_msa_is_checked_like_any_other),
        cmocka_unit_test(enhanced_framing_fails_on_a_panel_without_it),
        cmocka_unit_test(one_bad_copy_of_vbid_is_outvoted_and_reported),
        cmocka_unit_test(the_link_rate_has_a_tolerance),
        cmocka_unit_test(departures_that_a_panel_bears_are_warnings),
        cmocka_unit_test(a_bad_code_is_found_in_any_slot),
        cmocka_unit_test(misc1_may_not_ask_for_luminance_only),
        cmocka_unit_test(misc1_may_leave_the_format_to_a_vsc),
        cmocka_unit_test(a_packet_is_a_header_and_whole_blocks),
        cmocka_unit_test(any_line_that_moves_warns_and_then_fails),
        cmocka_unit_test(jitter_passes_and_drift_does_not),
        cmocka_unit_test(the_flags_of_vbid_are_watched),
        cmocka_unit_test(every_copy_of_mvid_is_watched),
        cmocka_unit_test(an_asynchronous_mvid_may_move_as_a_spread_spectrum_moves_it),
        cmocka_unit_test(an_msa_that_is_odd_or_out_of_place_warns),
        cmocka_unit_test(the_msa_of_a_frame_that_is_cut_off_is_held_against_its_lines),
        cmocka_unit_test(a_blanking_starts_in_one_of_two_ways_and_keeps_to_it),
        cmocka_unit_test(the_pixel_fifo_shows_starved_and_bursty_units),
    };
    return cmocka_run_group_tests_name("jobs-attach-edp_symbols", tests, NULL, NULL);
}
