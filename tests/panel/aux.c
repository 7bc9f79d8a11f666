/* The panel's AUX channel, driven by hand. */
#include "support/bench.h"

#include "datasheet/datasheet.h"
#include "protocol/code_8b10b.h"
#include "protocol/scrambler.h"
#include "util/arithmetic.h"

static panelsim_panel *panel;
static int64_t now_ps;
static int64_t half_bit_ps, listen_ps = 400 * PS_PER_US;
static int zeros;

static void start(const char *settings)
{
    panelsim_panel_free(panel);
    panel = open_panel("%s", settings);
    now_ps = 10 * PS_PER_US;
    half_bit_ps = 500000;
    zeros = 26;
}

/* Samples the panel's line in the middle of each half-bit until `end_ps`, and reads that as bytes.
 */
static const char *listen(int64_t end_ps)
{
    char halves[1024] = "";
    int64_t start_ps = -1;
    char level = 'z';
    for (panelsim_change change; panelsim_panel_next_change(panel, end_ps, &change, NULL) == 1;) {
        if (change.pin != PANELSIM_PIN_AUX)
            continue;
        start_ps = start_ps < 0 ? change.time_ps : start_ps;
        assert_int_equal((change.time_ps - start_ps) % 500000, 0);
        while ((int64_t)strlen(halves) * 500000 < change.time_ps - start_ps)
            string_append(halves, sizeof halves, "%c", level);
        level = "01zx"[change.level];
    }
    if (start_ps < 0)
        return "silence";
    assert_in_range(start_ps - now_ps, 0, 300 * PS_PER_US);
    assert_int_equal(level, 'z');

    size_t length = strlen(halves), at = 0;
    while (strncmp(halves + at, "01", 2) == 0)
        at += 2;
    assert_in_range(at / 2, 26, 32);
    assert_memory_equal(halves + at, "11110000", 8);
    assert_string_equal(halves + length - 8, "11110000");
    const char *text = "";
    for (at += 8; at < length - 8;) {
        unsigned byte = 0;
        for (int bit = 0; bit < 8; bit++, at += 2) {
            assert_int_not_equal(halves[at], halves[at + 1]);
            byte = byte << 1 | (halves[at] == '1');
        }
        text = format("%s%s%02x", text, text[0] ? " " : "", byte);
    }
    return text;
}

static const char *ask(const char *request)
{
    now_ps = send_aux(panel, now_ps, (struct aux_style){half_bit_ps, zeros, false}, request);
    const char *reply = listen(now_ps + listen_ps);
    now_ps += listen_ps;
    return reply;
}

TEST(requests_are_understood_at_any_legal_speed_and_with_a_short_preamble)
{
    start("panel=b156hak01");
    for (half_bit_ps = 400000; half_bit_ps <= 600000; half_bit_ps += 12500) {
        zeros = half_bit_ps % 25000 ? 32 : 5;
        assert_string_equal(ask("90 00 00 0f"),
                            "00 11 0a 82 41 00 00 01 00 02 00 00 00 00 09 00 00");
        assert_string_equal(ask("40 00 50 00 08"), "00");
        assert_string_equal(ask("10 00 50 01"), "00 06 af");
    }
}

TEST(registers_hold_what_is_written_and_refuse_the_rest)
{
    start("panel=b156hak01");
    assert_string_equal(ask("80 01 00 04 0a 82 21 01 02"), "00");
    assert_string_equal(ask("90 01 00 04"), "00 0a 82 21 01 02");
    assert_string_equal(ask("90 02 00 07"), "00 01 00 00 00 00 00 21 00");
    assert_string_equal(ask("80 00 00 00 14"), "10 00");
    assert_string_equal(ask("80 01 ff 01 00 00"), "10 01");
    assert_string_equal(ask("91 23 45 01"), "00 00 00");
    assert_string_equal(ask("50 00 37 00"), "40");
    assert_string_equal(ask("80 06 00 00 02"), "00");
    assert_string_equal(ask("90 06 00 00"), "00 02");
    start("lanes=4");
    assert_string_equal(ask("90 00 00 02"), "00 14 1e c4");
    assert_string_equal(ask("90 00 10 03"), "00 a4 1f 30 2a");
}

TEST(whatever_takes_a_write_reads_it_back_until_power_goes)
{
    const char *const addresses[] = {"01 07", "01 11", "01 70", "01 fe", "03 00", "03 fe", "07 3e"};
    start("panel=b156hak01");
    for (size_t i = 0; i < COUNT_OF(addresses); i++)
        assert_string_equal(ask(format("80 %s 01 a%zu 01", addresses[i], i)), "00");
    for (size_t i = 0; i < COUNT_OF(addresses); i++)
        assert_string_equal(ask(format("90 %s 01", addresses[i])), format("00 a%zu 01", i));
    assert_string_equal(ask("80 02 01 00 ff"), "00");
    assert_string_equal(ask("90 02 01 00"), "00 00");
    set_pin(panel, now_ps, PANELSIM_PIN_VDD, 0);
    set_pin(panel, now_ps + PS_PER_MS, PANELSIM_PIN_VDD, 1);
    now_ps += 22 * PS_PER_MS;
    assert_string_equal(ask("90 03 00 01"), "00 00 00");
}

TEST(made_capabilities_agree_with_the_revisions)
{
    start("panel=b156hak01");
    assert_string_equal(ask("90 07 00 01"), "00 01 80");
    assert_string_equal(ask("90 22 00 00"), "00 00");
    assert_string_equal(ask("90 20 02 00"), "00 00");
    start("lanes=4");
    const char *const capabilities = "00 14 1e c4 c1 00 00 01 00 02 00 00 00 00 09 80";
    assert_string_equal(ask("90 00 00 0e"), capabilities);
    assert_string_equal(ask("90 22 00 0e"), capabilities);
    assert_string_equal(ask("90 07 00 00"), "00 04");
}

TEST(a_deferred_i2c_write_completes_through_each_form_of_status_request)
{
    const char *const forms[] = {"60 00 50", "60 00 50 00", "60 00 50 00 08"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        start("panel=b156hak01 defers=1");
        assert_string_equal(ask("40 00 50 00 08"), "80");
        assert_string_equal(ask(forms[i]), "00");
        assert_string_equal(ask("10 00 50 01"), "80");
        assert_string_equal(ask("10 00 50 01"), "00 06 af");
    }
}

TEST(hpd_glitches_before_the_panel_answers)
{
    start("panel=b156hak01 hpd-glitch=1ms hpd-delay=3ms");
    const char *changes = "";
    for (panelsim_change change;
         panelsim_panel_next_change(panel, 4 * PS_PER_MS, &change, NULL) == 1;)
        changes = format("%s %d@%.1f", changes, change.level, (double)change.time_ps / PS_PER_MS);
    assert_string_equal(changes, " 0@0.0 1@0.0 0@1.0 1@3.0");

    start("panel=b156hak01 hpd-glitch=1ms");
    assert_string_equal(ask("90 00 00 00"), "silence");
    const panelsim_report *report = finish_panel(panel);
    panel = NULL;
    assert_contains(panelsim_report_diagnosis(report, 0)->message, "only glitched");
}

TEST(a_malformed_request_gets_no_reply_and_fails)
{
    const char *const requests[] = {"90 00", "90 00 00", "80 01 00 01 0a", "90 00 00 10",
                                    "b0 00 00 00"};
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        start("panel=b156hak01");
        assert_string_equal(ask(requests[i]), "silence");
        assert_string_equal(ask("90 02 00 00"), "00 01");
        assert_int_equal(check_of(finish_panel(panel), "aux")->status, PANELSIM_FAIL);
        panel = NULL;
    }
}

TEST(an_awkward_panel_defers_and_is_silent_until_it_is_ready)
{
    start("panel=b156hak01 defers=1 hpd-delay=1ms");
    assert_string_equal(ask("90 02 00 00"), "silence");
    now_ps += PS_PER_MS;
    assert_string_equal(ask("90 02 00 00"), "20");
    assert_string_equal(ask("90 02 00 00"), "00 01");
    assert_string_equal(ask("40 00 50"), "80");
}

static const char *edid_hex(const char *name, size_t from, size_t count)
{
    static struct datasheet sheet;
    assert_ok(datasheet_open(name, &sheet, NULL, &error));
    const char *text = "";
    for (size_t i = from; i < from + count; i++)
        text = format("%s %02x", text, sheet.edid[i]);
    return text;
}

TEST(the_recorded_requests_of_another_transmitter_get_their_replies)
{
    const char *list = read_whole(corpus_path("captures/edanuff_2lane_24bpp_audio.aux.txt"), NULL);
    const char *wave = shell("gzip -dc '%s' | grep -v '^#'",
                             corpus_path("captures/edanuff_2lane_24bpp_audio.auxwave.gz"))
                           .out;
    start(format("panel=b156hak01 out=%s", scratch_path("recorded")));
    const char *replies[32];
    size_t count = 0;
    for (char *next; *wave; wave = next + 3) {
        int64_t time_ps = 1000 * strtoll(wave, &next, 10);
        if (now_ps > 100 * PS_PER_US)
            replies[count++] = listen(time_ps - 1);
        set_pin(panel, time_ps, PANELSIM_PIN_AUX, next[1] == 'z' ? PANELSIM_Z : next[1] - '0');
        now_ps = next[1] == 'z' ? time_ps : 0;
    }
    replies[count++] = listen(now_ps + 400 * PS_PER_US);
    assert_int_equal(count, 24);
    assert_int_equal(check_of(finish_panel(panel), "aux")->status, PANELSIM_PASS);
    panel = NULL;

    /* The log is written from the bytes that the RTL decoded. */
    const char *log = read_whole(scratch_path("recorded/aux.log"), NULL);
    for (size_t i = 0; i < count; i++) {
        list = strstr(list, " req ") + 5;
        unsigned command, high, low, length;
        assert_int_equal(sscanf(list, "%x %x %x %x", &command, &high, &low, &length), 4);
        const char *line = format("%.*s", (int)strcspn(log, "\n"), log);
        log += strlen(line) + 1;
        assert_contains(line, format(command & 0x80 ? "%s %05x " : "%s I2C %02x ",
                                     command & 0x10 ? "read " : "write", high << 8 | low));
        assert_contains(
            line, command & 0x10
                      ? format(", %u byte", length + 1)
                      : format("=%.*s ", (int)(strstr(list, "  reply") - list - 11), list + 11));
        assert_int_equal(strlen(replies[i]), command & 0x10 ? 2 + 3 * (length + 1) : 2);
        assert_memory_equal(replies[i], "00", 2);
        if (command == 0x50)
            assert_string_equal(replies[i] + 2, edid_hex("b156hak01", 16 * (i - 1), 16));
    }
}

/* The main link of a source that knows nothing of AUX: TPS1, TPS2 from 0.5 ms, idle from 1 ms, and
 * video from 1.3 ms. */
static panelsim_source *lanes;
static int64_t lanes_ps;

static void start_lanes(const char *panel_settings, const char *source_settings)
{
    start(panel_settings);
    panelsim_source_free(lanes);
    lanes = open_source(SMALL_MODE " lanes=2 link-rate=rbr frames=1000 %s", source_settings);
}

/* Takes the scrambling off all that follows the first SR. */
static bool unscrambles;

static void send_unscrambled(void)
{
    static struct scrambler scrambler;
    static size_t positions[2];
    static bool synced[2];
    uint16_t symbols[2 * 162];
    if (!scrambler.key[0])
        scrambler_fill(&scrambler, SEED_NORMAL);
    assert_int_equal(panelsim_source_pull_edp(lanes, PANELSIM_BYTES, symbols, 162, NULL), 162);
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        size_t *position = &positions[i % 2];
        if (synced[i % 2] && !(symbols[i] & SYMBOL_CONTROL))
            symbols[i] ^= scrambler.key[*position % SCRAMBLER_PERIOD];
        synced[i % 2] |= symbols[i] == SYMBOL_SR;
        *position = symbols[i] == SYMBOL_SR ? 0 : *position + 1;
    }
    assert_ok(
        panelsim_panel_feed_edp(panel, lanes_ps, 162e6, PANELSIM_BYTES, symbols, 2, 162, &error));
}

/* Sends so many microseconds of it, with `errors` bad code groups on lane 1. */
static void send_lanes(int microseconds, int errors)
{
    lanes_ps = lanes_ps < 0 ? now_ps : lanes_ps;
    for (int i = 0; i < microseconds; i++, lanes_ps += PS_PER_US) {
        if (unscrambles) {
            send_unscrambled();
            continue;
        }
        uint16_t symbols[2 * 162];
        assert_int_equal(panelsim_source_pull_edp(lanes, PANELSIM_CODE_GROUPS, symbols, 162, NULL),
                         162);
        symbols[101] = i < errors ? 0x3ff : symbols[101];
        assert_ok(panelsim_panel_feed_edp(panel, lanes_ps, 162e6, PANELSIM_CODE_GROUPS, symbols, 2,
                                          162, &error));
    }
}

/* The lanes go on while the request is made. */
static const char *ask_beside_lanes(const char *request)
{
    send_lanes(1, 0);
    now_ps = lanes_ps;
    listen_ps = 100 * PS_PER_US;
    const char *reply = ask(request);
    send_lanes((int)((now_ps - lanes_ps) / PS_PER_US) + 1, 0);
    listen_ps = 400 * PS_PER_US;
    return reply;
}

static void train(const char *configuration)
{
    assert_string_equal(ask(configuration), "00");
    lanes_ps = -1;
    send_lanes(100, 0);
    assert_string_equal(ask_beside_lanes("90 02 02 02"), "00 11 00 00");
    send_lanes(150, 0);
    assert_string_equal(ask_beside_lanes("80 01 02 00 22"), "00");
    assert_string_equal(ask_beside_lanes("90 02 02 02"), "00 77 00 01");
}

static const panelsim_report *send_video_and_finish(void)
{
    send_lanes(1500, 0);
    const panelsim_report *report = finish_panel(panel);
    panel = NULL;
    return report;
}

TEST(status_and_error_counters_follow_the_lanes)
{
    start_lanes("lanes=2", "");
    train("80 01 00 02 06 02 21");
    assert_string_equal(ask_beside_lanes("80 01 02 00 80"), "00");
    send_lanes(20, 5);
    assert_string_equal(ask_beside_lanes("90 02 10 03"), "00 00 80 05 80");
    assert_string_equal(ask_beside_lanes("90 02 12 01"), "00 00 80");
    send_lanes(200, 0);
    assert_string_equal(ask_beside_lanes("90 02 05 00"), "00 01");

    /* Choosing another kind of error to count brings in no old ones, and takes none away. */
    assert_string_equal(ask_beside_lanes("80 01 02 00 40"), "00");
    assert_string_equal(ask_beside_lanes("90 02 12 01"), "00 00 80");
    assert_string_equal(ask_beside_lanes("80 01 02 00 00"), "00");
    assert_string_equal(ask_beside_lanes("90 02 12 01"), "00 00 80");
}

TEST(video_that_contradicts_the_dpcd_fails)
{
    start_lanes("lanes=2", "");
    train("80 01 00 02 06 02 21");
    assert_contains(check_of(send_video_and_finish(), "training")->message, "not been ended");

    start_lanes("lanes=2", "framing=enhanced");
    train("80 01 00 02 06 02 21");
    ask_beside_lanes("80 01 02 00 00");
    assert_failures(send_video_and_finish(), "framing");

    start_lanes("lanes=2", "");
    train("80 01 00 02 06 02 21");
    ask_beside_lanes("80 01 02 00 00");
    ask_beside_lanes("80 06 00 00 02");
    assert_contains(check_of(send_video_and_finish(), "training")->message, "asleep");

    start_lanes("lanes=2", "");
    ask("80 01 00 01 0a 02");
    lanes_ps = -1;
    send_lanes(1000, 0);
    assert_contains(check_of(send_video_and_finish(), "training")->message,
                    "1.62 Gbit/s, which the panel is not locked to");
}

TEST(writing_the_same_link_again_keeps_it_and_another_loses_it)
{
    start_lanes("lanes=2", "framing=enhanced");
    train("80 01 00 02 06 02 21");
    ask_beside_lanes("80 01 02 00 00");
    ask_beside_lanes("80 01 00 02 06 82 00");
    send_lanes(200, 0);
    assert_string_equal(ask_beside_lanes("90 20 02 01"), "00 01 00");
    assert_string_equal(ask_beside_lanes("90 20 0c 03"), "00 77 00 01 01");
    assert_failures(send_video_and_finish(), "");

    start_lanes("lanes=2", "");
    train("80 01 00 02 06 02 21");
    ask_beside_lanes("80 01 02 00 00");
    ask_beside_lanes("80 01 00 00 0a");
    ask_beside_lanes("80 01 00 00 06");
    assert_failures(send_video_and_finish(), "training");
}

static const char *panel_with_registers(const char *rows)
{
    return format(
        "panel=%s",
        scratch_text("registers.ini", format("[panel]\nformat = 1\n[link]\ntype = edp\nbpc = 8\n"
                                             "[timing]\nh_active = 64\nv_active = 32\n[dpcd]\n%s\n",
                                             rows)));
}

static const panelsim_report *train_without_handshake(const char *settings)
{
    start_lanes(settings, "");
    ask("80 01 00 01 06 02");
    lanes_ps = -1;
    send_lanes(1000, 0);
    return send_video_and_finish();
}

TEST(training_needs_no_handshake_where_the_panel_says_so)
{
    assert_int_equal(check_of(train_without_handshake("lanes=2"), "training")->status,
                     PANELSIM_PASS);
    const panelsim_report *report =
        train_without_handshake(panel_with_registers("000 = 11 0a 82 01"));
    assert_int_equal(check_of(report, "training")->status, PANELSIM_FAIL);
    assert_contains(panelsim_report_diagnosis(report, 0)->message, "bit 6 of register 003");
}

TEST(the_scrambler_bit_is_obeyed)
{
    start_lanes("lanes=2", "");
    train("80 01 00 02 06 02 21");
    ask_beside_lanes("80 01 02 00 20");
    const panelsim_report *report = send_video_and_finish();
    assert_false(panelsim_report_passed(report));
    assert_contains(panelsim_report_diagnosis(report, 0)->message, "bit 5 of register 102");

    /* The idle pattern starts before 102 says that it is not scrambled. */
    unscrambles = true;
    start_lanes("lanes=2", "");
    train("80 01 00 02 06 02 21");
    send_lanes(250, 0);
    ask_beside_lanes("80 01 02 00 20");
    report = send_video_and_finish();
    unscrambles = false;
    assert_failures(report, "");
}

TEST(status_follows_the_announced_pattern)
{
    start_lanes("lanes=2", "");
    ask("80 01 00 02 06 02 21");
    lanes_ps = -1;
    send_lanes(520, 0);
    assert_string_equal(ask_beside_lanes("90 02 02 02"), "00 11 00 00");
    ask_beside_lanes("80 01 02 00 23");
    assert_string_equal(ask_beside_lanes("90 02 02 02"), "00 11 00 00");
}

TEST(a_failing_lane_count_recovers_no_clock)
{
    start_lanes("lanes=2 failing-lanes=2", "");
    ask("80 01 00 02 06 02 21");
    lanes_ps = -1;
    assert_string_equal(ask_beside_lanes("90 02 02 00"), "00 00");
    ask_beside_lanes("80 01 02 00 00");
    assert_string_equal(panelsim_report_diagnosis(finish_panel(panel), 0)->id, "training-lanes");
    panel = NULL;
}

/* The lanes' status after 40 periods of TPS4 on one lane, whose first code groups are `first`. */
static const char *status_under_tps4(const char *rows, unsigned seed, const uint16_t first[8])
{
    enum { PERIOD = 252, HEADER = 4 };
    static struct scrambler scrambler;
    static struct code_table table;
    uint16_t codes[PERIOD] = {SYMBOL_SR, SYMBOL_BS, SYMBOL_BS, SYMBOL_SR};
    uint16_t symbols[PERIOD];
    scrambler_fill(&scrambler, seed);
    scrambler_apply(&scrambler, 0, codes + HEADER, PERIOD - HEADER);
    code_table_fill(&table);
    memcpy(symbols, codes, sizeof symbols);

    start(panel_with_registers(rows));
    ask("80 01 00 02 06 01 07");
    unsigned positive = 0;
    for (int period = 0; period < 40; period++) {
        for (size_t i = 0; i < PERIOD; i++)
            codes[i] = (uint16_t)code_encode(&table, symbols[i], &positive);
        if (period == 0 && first)
            assert_memory_equal(codes, first, 8 * sizeof *first);
        assert_ok(panelsim_panel_feed_edp(panel, period ? PANELSIM_FOLLOW_ON : now_ps, 162e6,
                                          PANELSIM_CODE_GROUPS, codes, 1, PERIOD, &error));
    }
    now_ps += 63 * PS_PER_US;
    return ask("90 02 02 03");
}

TEST(tps4_equalises_with_either_seed_on_a_panel_that_offers_it)
{
    const uint16_t normal[] = {0x0bc, 0x17c, 0x283, 0x0bc, 0x235, 0x097, 0x1b9, 0x0b4};
    const uint16_t assr[] = {0x0bc, 0x17c, 0x283, 0x0bc, 0x235, 0x117, 0x1b9, 0x2d8};
    const char *const offers = "000 = 14 0a 82 c1";
    const char *const extended = "000 = 14 0a 82 41\n00e = 80\n2200 = 14 0a 82 c1";
    assert_string_equal(status_under_tps4(offers, SEED_NORMAL, normal), "00 07 00 01 00");
    assert_string_equal(status_under_tps4(extended, SEED_ASSR, assr), "00 07 00 01 00");
    assert_string_equal(status_under_tps4("000 = 14 0a 82 41", SEED_NORMAL, normal),
                        "00 01 00 00 00");
    assert_string_equal(status_under_tps4(offers, 0x1234, NULL), "00 00 00 00 00");
}

TEST(the_log_names_registers_and_leaves_no_gap_for_an_unknown_one)
{
    start(format("lanes=4 out=%s", scratch_path("named")));
    const char *const requests[] = {"90 22 00 0f", "90 22 01 00", "90 20 0c 03", "91 23 45 01",
                                    "50 00 37 00"};
    for (size_t i = 0; i < COUNT_OF(requests); i++)
        ask(requests[i]);
    finish_panel(panel);
    panel = NULL;
    const char *log = read_whole(scratch_path("named/aux.log"), NULL);
    assert_contains(log, "read  02200 EXTENDED_DPCD_REV, 16 bytes");
    assert_contains(log, "read  02201 EXTENDED_MAX_LINK_RATE, 1 byte");
    assert_contains(log, "read  0200c LANE0_1_STATUS_ESI, 4 bytes");
    assert_contains(log, "read  12345, 2 bytes");
    assert_contains(log, "read  I2C 37, 1 byte");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(requests_are_understood_at_any_legal_speed_and_with_a_short_preamble),
        cmocka_unit_test(registers_hold_what_is_written_and_refuse_the_rest),
        cmocka_unit_test(whatever_takes_a_write_reads_it_back_until_power_goes),
        cmocka_unit_test(made_capabilities_agree_with_the_revisions),
        cmocka_unit_test(a_deferred_i2c_write_completes_through_each_form_of_status_request),
        cmocka_unit_test(hpd_glitches_before_the_panel_answers),
        cmocka_unit_test(a_malformed_request_gets_no_reply_and_fails),
        cmocka_unit_test(an_awkward_panel_defers_and_is_silent_until_it_is_ready),
        cmocka_unit_test(the_recorded_requests_of_another_transmitter_get_their_replies),
        cmocka_unit_test(status_and_error_counters_follow_the_lanes),
        cmocka_unit_test(video_that_contradicts_the_dpcd_fails),
        cmocka_unit_test(writing_the_same_link_again_keeps_it_and_another_loses_it),
        cmocka_unit_test(training_needs_no_handshake_where_the_panel_says_so),
        cmocka_unit_test(the_scrambler_bit_is_obeyed),
        cmocka_unit_test(status_follows_the_announced_pattern),
        cmocka_unit_test(a_failing_lane_count_recovers_no_clock),
        cmocka_unit_test(tps4_equalises_with_either_seed_on_a_panel_that_offers_it),
        cmocka_unit_test(the_log_names_registers_and_leaves_no_gap_for_an_unknown_one),
    };
    return cmocka_run_group_tests_name("panel-aux", tests, NULL, NULL);
}
