/* What the faults do to words and pins, and how they are asked for. */
#include "support/bench.h"

#include "source/fault/wiring.h"

#define LVDS SMALL_MODE " channels=2"
#define EDP SMALL_MODE " lanes=4"
#define ODD UINT64_C(0x630000430155)
#define EVEN UINT64_C(0x630000487f02)

static struct block block;

static void assert_words(struct fault fault, bool even_de, uint64_t odd, uint64_t even)
{
    block = (struct block){.kind = LINK_LVDS, .width = 2, .clocks = 1};
    block_row(&block, 0)[0] = ODD;
    block_row(&block, 1)[0] = EVEN;
    wiring_apply(&fault, even_de, &(struct wiring_state){0}, &block);
    assert_int_equal(block_row(&block, 0)[0], odd);
    assert_int_equal(block_row(&block, 1)[0], even);
}

TEST(lvds_words_change_as_each_fault_says)
{
    assert_words((struct fault){.kind = FAULT_INVERT_DE}, true, 0x630000030155, 0x630000087f02);
    assert_words((struct fault){.kind = FAULT_INVERT_DE}, false, 0x630000030155, EVEN);
    assert_words((struct fault){.kind = FAULT_MIRROR}, true, 0x630000614055, 0x630000097f20);
    assert_words((struct fault){.kind = FAULT_SWAP_CHANNELS}, true, EVEN, ODD);
    assert_words((struct fault){.kind = FAULT_SWAP_PAIRS, .pins = {0, 2}}, true, 0x630000550143,
                 EVEN);
    assert_words((struct fault){.kind = FAULT_SWAP_PAIRS, .pins = {5, 6}}, true, 0x020000430155,
                 0x630000487f63);
    assert_words((struct fault){.kind = FAULT_INVERT_PAIR, .pins = {11}}, true, ODD,
                 0x1c0000487f02);
    assert_words((struct fault){.kind = FAULT_OPEN_PAIR, .pins = {1}}, true, 0x630000437f55, EVEN);
    assert_words((struct fault){.kind = FAULT_SLOT_OFFSET, .amount = 1}, true, 0x63000021002a,
                 0x630000243f01);
    assert_int_equal(block_row(&block, 0)[1], 0x404040);
    assert_words((struct fault){.kind = FAULT_SLOT_OFFSET, .amount = -1}, true, 0x630000010001,
                 0x630000010100);
}

TEST(bits_flip_at_the_rate_asked_for)
{
    block = (struct block){.kind = LINK_EDP, .width = 4, .clocks = BLOCK_CLOCKS};
    wiring_apply(&(struct fault){.kind = FAULT_BIT_ERRORS, .ratio = 0.01}, false,
                 &(struct wiring_state){0}, &block);
    for (unsigned lane = 0; lane < 4; lane++) {
        int flipped = 0;
        for (size_t i = 0; i < BLOCK_CLOCKS; i++)
            flipped += __builtin_popcountll(block_row(&block, lane)[i]);
        assert_near(flipped, 819, 100);
    }
}

static uint64_t hash_of_pins(const char *settings)
{
    panelsim_source *source = open_source("%s frames=1", settings);
    uint64_t hash = 0;
    int64_t last_ps = 0;
    for (panelsim_change change; panelsim_source_next_change(source, &change, NULL) == 1;) {
        assert_true(change.time_ps >= last_ps);
        last_ps = change.time_ps;
        hash = 1000003 * hash + (uint64_t)(change.time_ps * 128 + change.pin * 4 + change.level);
    }
    panelsim_source_free(source);
    return hash;
}

TEST(an_argument_has_several_spellings)
{
    const char *const alike[][2] = {
        {LVDS " fault=invert-pair", LVDS " fault=invert-pair=1"},
        {LVDS " fault=open-pair", LVDS " fault=OPEN_PAIR=odd.d0"},
        {LVDS " fault=invert-pair=even.clk", LVDS " fault=invert-pair=even.clock"},
        {LVDS " fault=swap-pairs=0+2", LVDS " fault=swap-pairs=d2:odd.d0"},
        {LVDS " fault=swap-pairs=even.d0,d1", LVDS " fault=swap-pairs=even.d0,even.d1"},
        {LVDS " fault=skew=-300", LVDS " fault=skew=odd.d1:-0.3ns"},
        {LVDS " fault=clock-offset=2%", LVDS " fault=clock-offset=20000ppm"},
        {LVDS " fault=dropped-line", LVDS " fault=drop-line@0:16"},
        {LVDS " fault=mirror fault=open-pair", LVDS " fault=open-pair fault=mirror"},
        {EDP " fault=open-pair", EDP " fault=open-lane=lane3"},
        {EDP " fault=scrambler-seed", EDP " fault=scrambler-seed=0xFFFE"},
    };
    uint64_t clean[] = {hash_of_pins(LVDS), hash_of_pins(EDP)};
    for (size_t i = 0; i < COUNT_OF(alike); i++) {
        uint64_t hash = hash_of_pins(alike[i][0]);
        assert_int_equal(hash, hash_of_pins(alike[i][1]));
        assert_true(hash != clean[0] && hash != clean[1]);
    }
    assert_int_equal(hash_of_pins(LVDS " fault=invert-pair fault=invert-pair"), clean[0]);
    assert_int_equal(hash_of_pins(EDP " fault=scrambler-seed"), hash_of_pins(EDP " assr"));
}

TEST(of_two_of_a_kind_the_one_that_started_last_applies)
{
    const char *const cases[][3] = {
        {LVDS, "mapping=jeida-24@0:4", "mapping=jeida-30@0:20"},
        {LVDS, "mapping=jeida-30@0:4", "mapping=jeida-18@0:20"},
        {LVDS, "slot-offset=1@0:4", "slot-offset=2@0:20"},
        {LVDS, "clock-offset=1%", "clock-offset=2%@0:20"},
        {LVDS, "spread-spectrum=1%", "spread-spectrum=2%@0:20"},
        {LVDS, "jitter=100", "jitter=200@0:20"},
        {LVDS, "skew=d0:100", "skew=d0:200@0:20"},
        {EDP, "bit-errors=1e-3", "bit-errors=0@0:20"},
        {EDP, "scrambler-seed=1234", "scrambler-seed=4321@0:20"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *link = cases[i][0], *early = cases[i][1], *late = cases[i][2];
        uint64_t hash = hash_of_pins(format("%s fault=%s fault=%s", link, late, early));
        assert_int_equal(hash, hash_of_pins(format("%s fault=%s fault=%s", link, early, late)));
        assert_int_not_equal(hash, hash_of_pins(format("%s fault=%s", link, early)));
        assert_int_not_equal(hash, hash_of_pins(format("%s fault=%s", link, late)));
    }
}

TEST(figures_replace_each_other_and_do_not_add_up)
{
    assert_int_equal(hash_of_pins(LVDS " fault=slot-offset=1 fault=slot-offset=2"),
                     hash_of_pins(LVDS " fault=slot-offset=2"));
    assert_int_equal(hash_of_pins(EDP " fault=bit-errors=1e-3 fault=bit-errors=0"),
                     hash_of_pins(EDP " fault=bit-errors=0"));
    assert_int_not_equal(hash_of_pins(LVDS " fault=skew=d0:100 fault=skew=d1:200"),
                         hash_of_pins(LVDS " fault=skew=d1:200"));
}

/* The lead-in has the first SR, and the next is due 512 lines later. */
TEST(a_later_missing_sr_counts_afresh)
{
    const char *tall = "mode='25 64 72 88 160 600 602 604 608' lanes=1";
    assert_int_equal(hash_of_pins(format("%s fault=missing-sr=1@0:4 fault=missing-sr=1", tall)),
                     hash_of_pins(format("%s fault=missing-sr=9@0:4 fault=missing-sr=1", tall)));
}

TEST(a_source_on_its_own_sends_faults_by_pins)
{
    const char *const cases[][2] = {
        {"skew=d0:1ns", ""}, {"link-loss", "link_stable"}, {"swap-channels", "picture"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        panelsim_source *source = open_source(LVDS " pattern=grid fault=%s", cases[i][0]);
        panelsim_panel *panel = open_panel(LVDS " pattern=grid");
        for (panelsim_change change; panelsim_source_next_change(source, &change, NULL) == 1;)
            set_pin(panel, change.time_ps, change.pin, change.level);
        panelsim_source_free(source);
        const panelsim_report *report = finish_panel(panel);
        assert_failures(report, cases[i][1]);
        assert_near(panelsim_report_measured(report, "setup_ps"), i == 0 ? 4714 : 5714, 1);
    }
}

TEST(words_carry_wiring_faults_but_not_those_of_timing)
{
    uint64_t word;
    panelsim_error error;
    panelsim_source *source = open_source(LVDS " fault=invert-pair=clk fault=channel-count");
    assert_near(panelsim_source_figure(source, "word_rate_hz"), 25e6, 0);
    assert_int_equal(panelsim_source_pull_lvds(source, &word, NULL, 1, &error), 1);
    assert_int_equal(word >> 40, 0x1c);
    panelsim_source_free(source);

    source = open_source(LVDS " fault=jitter");
    assert_int_equal(panelsim_source_pull_lvds(source, &word, NULL, 1, &error), -1);
    assert_contains(error.message, "jitter changes timing");
    panelsim_source_free(source);

    uint16_t row[4];
    source = open_source(EDP " fault=open-pair");
    assert_int_equal(panelsim_source_pull_edp(source, PANELSIM_BYTES, row, 1, &error), -1);
    assert_int_equal(panelsim_source_pull_edp(source, PANELSIM_CODE_GROUPS, row, 1, &error), 1);
    assert_int_equal(row[3], 0x3ff);
    panelsim_source_free(source);
}

TEST(a_bad_fault_is_refused_with_the_reason)
{
    const char *const cases[][2] = {
        {LVDS " fault=swap-chanels", "did you mean 'swap-channels'"},
        {LVDS " fault=mirror=1", "takes no argument"},
        {LVDS " fault=mirror@3", "only 3 are sent"},
        {LVDS " fault=mirror@x", "the frame: "},
        {LVDS " fault=drop-line@1:32", "from 0 to 31"},
        {LVDS " fault=mapping=vesa-24", "own mapping"},
        {LVDS " fault=channel-count=2", "own number"},
        {LVDS " fault=slot-offset=7", "from -6 to 6"},
        {LVDS " fault=slot-offset=0", "no fault"},
        {LVDS " fault=open-pair=d4", "no 'd4'; it has odd.d0, odd.d1, odd.d2, odd.d3, odd.clk"},
        {LVDS " fault=swap-pairs=1", "name two"},
        {LVDS " fault=swap-pairs=1,d1", "the same"},
        {LVDS " fault=short-line=64", "from 1 to 62"},
        {LVDS " fault=clock-offset=51%", "limits"},
        {LVDS " fault=clock-offset=3MHz", "neither % nor ppm"},
        {LVDS " fault=ssc=1%,2MHz", "limits"},
        {LVDS " fault=jitter=-1", "limits"},
        {LVDS " fault=skew=d0:1ms", "1000 bits"},
        {LVDS " fault=link-loss=2s", "1 s"},
        {SMALL_MODE " fault=swap-channels", "two channels"},
        {SMALL_MODE " lanes=1 fault=swap-lanes", "two lanes"},
        {EDP " fault=bit-errors=2", "0 to 0.5"},
        {EDP " fault=scrambler-seed=ffff", "own seed"},
        {EDP " fault=scrambler-seed=12345", "hexadecimal"},
        {EDP " fault=msa-mismatch=depth", "h-total"},
        {EDP " fault=wrong-mvid=0%", "not 0"},
        {EDP " fault=bad-tu=64", "own size"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(run_refusal(cases[i][0]), cases[i][1]);
}

TEST(the_command_lists_and_injects_faults)
{
    struct outcome outcome = shell("simulate --fault list");
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.out, "\nskew[=PIN:PS] ");
    assert_int_equal(shell("simulate --" SMALL_MODE " --fault mapping").status, 1);
    assert_int_equal(shell("simulate --" SMALL_MODE " --fault missing-be").status, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lvds_words_change_as_each_fault_says),
        cmocka_unit_test(bits_flip_at_the_rate_asked_for),
        cmocka_unit_test(an_argument_has_several_spellings),
        cmocka_unit_test(of_two_of_a_kind_the_one_that_started_last_applies),
        cmocka_unit_test(figures_replace_each_other_and_do_not_add_up),
        cmocka_unit_test(a_later_missing_sr_counts_afresh),
        cmocka_unit_test(a_source_on_its_own_sends_faults_by_pins),
        cmocka_unit_test(words_carry_wiring_faults_but_not_those_of_timing),
        cmocka_unit_test(a_bad_fault_is_refused_with_the_reason),
        cmocka_unit_test(the_command_lists_and_injects_faults),
    };
    return cmocka_run_group_tests_name("source-fault_wire", tests, NULL, NULL);
}
