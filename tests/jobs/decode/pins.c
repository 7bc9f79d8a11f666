/* Naming the pins, and finding them. */
#include "support/captures.h"

#define TINY "mode='25 32 36 40 48 8 9 10 12 +hsync -vsync' pattern=noise frames=2 "
#define WIRE(code, name) "$var wire 1 " #code " " name " $end\n"
#define SCOPE(name, contents) "$scope module " name " $end\n" contents "$upscope $end\n"
#define BYSTANDERS                                                                                 \
    WIRE(0, "pixel_clk") WIRE(1, "bit_clk") WIRE(2, "rst") "$var reg 8 3 red [7:0] $end\n"
#define THREE_PAIRS WIRE(f, "ck") WIRE(a, "d [0]") WIRE(b, "d [1]") WIRE(c, "d [2]")

static void assert_found(const char *source, const char *declarations, const char *pins)
{
    const char *settings = format(TINY "%s", source);
    const panelsim_report *report = decode_with(source_vcd(settings, declarations), "");
    assert_contains(notes_of(report), format("pins found: --pins %s\n", pins));
    assert_string_equal(crcs_of(report), crcs_of(run_with("%s", settings)));
    assert_clean(report);
}

TEST(finds_the_link_among_clocks_resets_buses_and_aliases)
{
    assert_found("mapping=jeida-18",
                 SCOPE("tb", SCOPE("dut", THREE_PAIRS BYSTANDERS) BYSTANDERS THREE_PAIRS),
                 "odd.clk=tb.ck,odd.d0=tb.d[0],odd.d1=tb.d[1],odd.d2=tb.d[2]");
}

TEST(takes_the_positive_side_of_each_pair)
{
    assert_found("mapping=jeida-18",
                 WIRE(F, "TXCLKN") WIRE(f, "TXCLKP") WIRE(A, "TXN0") WIRE(a, "TXP0") WIRE(B, "TXN1")
                     WIRE(b, "TXP1") WIRE(C, "TXN2") WIRE(c, "TXP2"),
                 "odd.clk=TXCLKP,odd.d0=TXP0,odd.d1=TXP1,odd.d2=TXP2");
}

TEST(takes_the_true_side_of_true_and_complement)
{
    assert_found("mapping=jeida-18",
                 WIRE(F, "u/ck_c") WIRE(f, "u/ck_t") WIRE(A, "u/d_c [0]") WIRE(a, "u/d_t [0]")
                     WIRE(B, "u/d_c [1]") WIRE(b, "u/d_t [1]") WIRE(C, "u/d_c [2]")
                         WIRE(c, "u/d_t [2]"),
                 "odd.clk=u/ck_t,odd.d0=u/d_t[0],odd.d1=u/d_t[1],odd.d2=u/d_t[2]");
    assert_found("lanes=1", WIRE(M, "lane0_c") WIRE(m, "lane0_t"), "lane0=lane0_t");
    assert_found("mapping=jeida-18", WIRE(f, "ck") WIRE(a, "tx_a") WIRE(b, "tx_b") WIRE(c, "tx_c"),
                 "odd.clk=ck,odd.d0=tx_a,odd.d1=tx_b,odd.d2=tx_c");
}

TEST(finds_a_square_clock_but_not_in_place_of_a_dead_one)
{
    const char *pairs = WIRE(1, "bit_clk") WIRE(a, "d0") WIRE(b, "d1") WIRE(c, "d2");
    const char *settings = TINY "mapping=jeida-18", *clock = WIRE(0, "clk");
    assert_contains(notes_of(decode_with(source_vcd(settings, format("%s%s", pairs, clock)), "")),
                    "--pins odd.clk=clk,odd.d0=d0,odd.d1=d1,odd.d2=d2\n");
    const char *path = source_vcd(settings, format("%s%s" WIRE(4, "lvds_clk"), pairs, clock));
    assert_contains(decode_refusal(path, ""), "cannot tell which signals are the link");
}

TEST(keeps_looking_for_a_link_that_starts_late)
{
    /* 2,200,000 changes of sixteen bits come first. */
    source_vcd(TINY "mapping=jeida-18", THREE_PAIRS "$var reg 16 5 busy $end\n");
    const char *late = "awk '{ print } /enddefinitions/ { for (i = 0; i < 1100000; i++) "
                       "print \"b1111111111111111 5 b0 5\" }' source.vcd";
    struct outcome outcome = shell("%s | simulate decode - --dump none", late);
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.out, "odd.clk=ck");
}

TEST(sorts_two_channels_by_their_names)
{
    assert_found("mapping=jeida-18 channels=2",
                 WIRE(l, "clk_b") WIRE(f, "clk_a") WIRE(a, "q0_a") WIRE(g, "q0_b") WIRE(b, "q1_a")
                     WIRE(h, "q1_b") WIRE(c, "q2_a") WIRE(i, "q2_b"),
                 "odd.clk=clk_a,odd.d0=q0_a,odd.d1=q1_a,odd.d2=q2_a,"
                 "even.clk=clk_b,even.d0=q0_b,even.d1=q1_b,even.d2=q2_b");
    assert_found("mapping=jeida-18 channels=2",
                 WIRE(f, "clk") SCOPE("even", WIRE(g, "d0") WIRE(h, "d1") WIRE(i, "d2"))
                     SCOPE("odd", WIRE(a, "d0") WIRE(b, "d1") WIRE(c, "d2")),
                 "odd.clk=clk,odd.d0=odd.d0,odd.d1=odd.d1,odd.d2=odd.d2,"
                 "even.d0=even.d0,even.d1=even.d1,even.d2=even.d2");
}

TEST(does_not_overlook_an_even_channel_that_is_stuck)
{
    const char *settings = TINY "mapping=jeida-18 channels=2";
    const char *odd = WIRE(f, "clk_a") WIRE(a, "q0_a") WIRE(b, "q1_a") WIRE(c, "q2_a");
    const char *even = WIRE(g, "q0_b") WIRE(h, "q1_b") WIRE(i, "q2_b");
    /* Stuck low, never given a level, and inverted. */
    static const char *const clocks[] = {WIRE(4, "clk_b"), WIRE(9, "clk_b"), WIRE(L, "clk_b")};
    for (size_t i = 0; i < COUNT_OF(clocks); i++) {
        const panelsim_report *report =
            decode_with(source_vcd(settings, format("%s%s%s", odd, even, clocks[i])), "");
        assert_contains(notes_of(report), "even.clk=clk_b");
        assert_contains(ids_with(report, PANELSIM_FAIL), "even_channel");
    }
    const char *dead = WIRE(l, "clk_b") WIRE(4, "q0_b") WIRE(4, "q1_b") WIRE(4, "q2_b");
    assert_warnings(decode_with(source_vcd(settings, format("%s%s", odd, dead)), ""),
                    "even_channel");
}

TEST(finds_the_link_on_a_logic_analyser_with_spare_channels)
{
    assert_found("mapping=vesa-24",
                 WIRE(a, "D0") WIRE(b, "D1") WIRE(c, "D2") WIRE(f, "D3") WIRE(d, "D4") WIRE(4, "D5")
                     WIRE(4, "D6") WIRE(4, "D7"),
                 "odd.clk=D3,odd.d0=D0,odd.d1=D1,odd.d2=D2,odd.d3=D4");
}

TEST(finds_edp_lanes)
{
    assert_found("lanes=2", WIRE(2, "rst") WIRE(m, "tx [0]") WIRE(n, "tx [1]"),
                 "lane0=tx[0],lane1=tx[1]");
}

TEST(keeps_a_quiet_pair_and_says_which_mapping_it_assumes)
{
    const char *path = source_vcd(TINY "mapping=jeida-18", THREE_PAIRS WIRE(4, "d [3]"));
    assert_string_equal(
        notes_of(decode_with(path, "")),
        "pins found: --pins odd.clk=ck,odd.d0=d[0],odd.d1=d[1],odd.d2=d[2],odd.d3=d[3]\n"
        "vesa-24 is assumed for 4 data pairs; if the colours are wrong, give --mapping jeida-24 or "
        "a --panel\n");
    assert_string_equal(
        notes_of(decode_with(path, "mapping=jeida-24 pins=clk=ck,d0=d[0],d1=d[1],d2=d[2],d3=d[3]")),
        "");
}

TEST(lists_the_choices_when_there_are_two_links)
{
    const char *path = source_vcd(TINY "mapping=jeida-18 channels=2",
                                  THREE_PAIRS WIRE(g, "q0") WIRE(h, "q1") WIRE(i, "q2"));
    const char *message = decode_refusal(path, "");
    assert_contains(message, "source.vcd: more than one set of signals could be the link");
    assert_contains(message, "\n  --pins odd.clk=ck,odd.d0=d[0],odd.d1=d[1],odd.d2=d[2]");
    assert_contains(message, "\n  --pins odd.clk=ck,odd.d0=q0,odd.d1=q1,odd.d2=q2");

    const panelsim_report *report = decode_with(
        path, "pins='clk=ck, d0=d[0], d1=d[1], odd.d2=d[2], even.d0=q0,even.d1=q1,even.d2=q2'");
    assert_string_equal(crcs_of(report), crcs_of(run_with(TINY "mapping=jeida-18 channels=2")));
}

TEST(lists_what_it_saw_when_there_is_no_link)
{
    assert_string_equal(
        decode_refusal(source_vcd(TINY, BYSTANDERS WIRE(f, "ck") WIRE(a, "x")), ""),
        "source.vcd: cannot tell which signals are the link; name them, as in --pins "
        "clk=tb.ck,d0=tb.d[0],d1=tb.d[1],d2=tb.d[2] or --pins lane0=tb.tx\n  7:1 clocks: ck\n"
        "  other signals that change: pixel_clk, bit_clk, red[7:0], x");
}

TEST(splits_a_long_list_of_pins_over_notes)
{
    const char *scope = format("%090d", 0);
    const char *path = source_vcd(TINY "mapping=jeida-18", format(SCOPE("%s", THREE_PAIRS), scope));
    assert_string_equal(notes_of(decode_with(path, "")),
                        format("pins found: --pins odd.clk=%s.ck,odd.d0=%s.d[0],\n"
                               "pins, continued: odd.d1=%s.d[1],odd.d2=%s.d[2]\n",
                               scope, scope, scope, scope));
}

TEST(refuses_a_wrong_map)
{
    static const char *const cases[][2] = {
        {"clk", "'clk' is not PIN=SIGNAL, as in clk=tb.ck"},
        {"clock=ck", "unknown pin 'clock'"},
        {"clk=ck,odd.clk=ck", "odd.clk is given twice"},
        {"clk=tb.pixel_ck", "odd.clk: there is no one-bit signal 'tb.pixel_ck'; the nearest: "
                            "tb.pixel_clk"},
        {"clk=red", "odd.clk: there is no one-bit signal 'red'; the nearest: tb.red[7:0]"},
        {"d0=d[0],d1=d[1],d2=d[2]", "odd.clk is missing"},
        {"clk=ck,d0=d[0],d2=d[2]", "odd.d1 is missing"},
        {"clk=ck,d0=ck,d1=ck,d2=ck,even.clk=ck", "even.d0 is missing"},
        {"lane0=ck,lane1=ck,lane2=ck", "lane3 is missing"},
        {"lane0=ck,clk=ck", "give LVDS pins or eDP lanes, not both"},
    };
    const char *path = source_vcd(TINY, SCOPE("tb", BYSTANDERS THREE_PAIRS));
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(decode_refusal(path, format("pins=%s", cases[i][0])),
                        format("source.vcd: --pins: %s", cases[i][1]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_link_among_clocks_resets_buses_and_aliases),
        cmocka_unit_test(takes_the_positive_side_of_each_pair),
        cmocka_unit_test(takes_the_true_side_of_true_and_complement),
        cmocka_unit_test(finds_a_square_clock_but_not_in_place_of_a_dead_one),
        cmocka_unit_test(keeps_looking_for_a_link_that_starts_late),
        cmocka_unit_test(sorts_two_channels_by_their_names),
        cmocka_unit_test(finds_the_link_on_a_logic_analyser_with_spare_channels),
        cmocka_unit_test(does_not_overlook_an_even_channel_that_is_stuck),
        cmocka_unit_test(finds_edp_lanes),
        cmocka_unit_test(keeps_a_quiet_pair_and_says_which_mapping_it_assumes),
        cmocka_unit_test(lists_the_choices_when_there_are_two_links),
        cmocka_unit_test(lists_what_it_saw_when_there_is_no_link),
        cmocka_unit_test(splits_a_long_list_of_pins_over_notes),
        cmocka_unit_test(refuses_a_wrong_map),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
