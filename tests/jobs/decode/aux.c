/* Captures of AUX alone, with both ends on one wire. */
#include <stdlib.h>

#include "support/captures.h"

#define SET_LINK "80 01 00 01 0a 02,00,"
#define RECOVERY "80 01 02 00 21,00,90 02 02 01,00 11 00,"
#define EQUALISE(status) "80 01 02 00 22,00,90 02 02 01,00 " status " 00,"
#define END "80 01 02 00 00,00"

/* Messages in hex with commas between, 30 us apart. An empty one is a wait of 500 us. */
static const char *aux_vcd(const char *messages)
{
    struct buffer text = {0};
    long ns = 100000;
    buffer_puts(&text, "$timescale 1ns $end $var wire 1 ! D3 $end $enddefinitions $end\n");
    for (char *rest = format("%s", messages), *bytes; (bytes = strsep(&rest, ",")); ns += 30000) {
        if (!*bytes) {
            ns += 500000;
            continue;
        }
        const char *halves = "0101010101010101010101010101010101010101010111110000";
        while (*bytes) {
            long byte = strtol(bytes, &bytes, 16);
            for (int bit = 7; bit >= 0; bit--)
                halves = format("%s%s", halves, byte >> bit & 1 ? "10" : "01");
        }
        for (halves = format("%s11110000z", halves); *halves; halves++, ns += 500)
            buffer_printf(&text, "#%ld %c!\n", ns, *halves);
    }
    buffer_printf(&text, "#%ld\n", ns);
    const char *path = scratch_text("aux.vcd", text.text);
    buffer_free(&text);
    return path;
}

/* Without the times, and with single spaces. */
static const char *log_of(const char *messages)
{
    return shell("simulate decode %s --pins aux=D3 --out a >/dev/null; cut -c15- a/aux.log | tr -s "
                 "' '",
                 aux_vcd(messages))
        .out;
}

TEST(a_reply_is_on_the_line_of_its_request)
{
    assert_string_equal(log_of("90 02 06 01,00 00 00,80 06 00 00 01,20"),
                        "read 00206 ADJUST_REQUEST_LANE0_1, 2 bytes -> ACK 00 00\n"
                        "write 00600 SET_POWER = 01 -> DEFER\n");
    assert_string_equal(log_of("90 02 06 01,00 00 50"),
                        "read 00206 ADJUST_REQUEST_LANE0_1, 2 bytes -> ACK 00 50\n");
}

TEST(a_request_with_no_reply_leaves_the_next_one_alone)
{
    assert_string_equal(log_of("90 02 06 01,,00 00 50,00"),
                        "read 00206 ADJUST_REQUEST_LANE0_1, 2 bytes\n"
                        "write I2C 50 EDID, then STOP -> ACK\n");
    assert_string_equal(log_of("50 00 50 0f,00 00 50 00 80,90 00 00 00,00 11"),
                        "read I2C 50 EDID, 16 bytes\nwrite I2C 50 EDID, then STOP = 80\n"
                        "read 00000 DPCD_REV, 1 byte -> ACK 11\n");
    assert_string_equal(log_of("00 00 00,90 00 00 00"),
                        "a reply to no request: 00 00 00\nread 00000 DPCD_REV, 1 byte\n");
}

TEST(aux_is_found_and_passes_only_for_what_it_shows)
{
    const char *path = aux_vcd(SET_LINK RECOVERY EQUALISE("77") END);
    const panelsim_report *report = decode_with(path, "");
    assert_contains(notes_of(report), "--pins aux=D3\n");
    assert_warnings(report, "frames");
    assert_int_equal(check_of(report, "training")->status, PANELSIM_PASS);
    assert_contains(text_of(report, PANELSIM_TEXT), "PASS (AUX alone: no video was seen)");
    assert_false(panelsim_report_passed(decode_with(path, "strict")));
    assert_contains(decode_refusal(path, "frames=1"), "AUX alone has no video for --frames");
    assert_contains(decode_refusal(path, "panel=b156hw03 pins=aux=D3"), "the capture is of eDP");
}

TEST(training_is_judged_by_the_replies)
{
    assert_failures(decode_with(aux_vcd(SET_LINK RECOVERY EQUALISE("17") END), ""), "training");
    assert_failures(decode_with(aux_vcd("80 01 00 01 0a 02,20," RECOVERY), ""), "training");
    assert_failures(decode_with(aux_vcd("80 01 00 01 1e 02,00"), "panel=b156hak01"), "training");
    assert_int_equal(check_of(decode_with(aux_vcd(SET_LINK RECOVERY), ""), "training")->status,
                     PANELSIM_WARN);
}

TEST(aux_with_no_request_fails_and_a_garbled_one_warns)
{
    assert_failures(decode_with(aux_vcd(""), "pins=aux=D3"), "aux");
    assert_int_equal(check_of(decode_with(aux_vcd(SET_LINK "80 01 00 05 0a"), ""), "aux")->status,
                     PANELSIM_WARN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reply_is_on_the_line_of_its_request),
        cmocka_unit_test(a_request_with_no_reply_leaves_the_next_one_alone),
        cmocka_unit_test(aux_is_found_and_passes_only_for_what_it_shows),
        cmocka_unit_test(training_is_judged_by_the_replies),
        cmocka_unit_test(aux_with_no_request_fails_and_a_garbled_one_warns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
