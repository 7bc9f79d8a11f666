/* Wiring and format faults are named, alone and in twos. */
#include "support/causes.h"
#include "util/arithmetic.h"
#include "video/picture/image.h"

static const char *const mappings[] = {"jeida-18", "jeida-24", "vesa-24", "jeida-30", "vesa-30"};

/* In the order in which they are told. The last needs two channels. */
static const char *const lvds_faults[] = {
    "channel-count",
    "mapping",
    "mirror",
    "slot-offset",
    "invert-de",
    "swap-channels",
    "invert-pair=odd.d0",
    "swap-pairs=odd.d1,odd.d2",
    "open-pair=even.d1",
};

static const char *id_of(const char *fault)
{
    return format("%.*s", (int)strcspn(fault, "=@"), fault);
}

static bool needs_two_channels(const char *fault)
{
    return strstr(fault, "even") || strstr(fault, "swap-channels");
}

/* VESA's first three pairs carry the low six bits, as an 18-bit link does from bits 5:0. */
static const char *causes_on(const char *mapping, const char *fault)
{
    bool tied = strcmp(mapping, "jeida-18") == 0 && strcmp(fault, "mapping") == 0;
    return tied ? "mapping bit-alignment" : id_of(fault);
}

TEST(each_lvds_fault_is_named_on_every_mapping_and_width)
{
    for (size_t m = 0; m < COUNT_OF(mappings); m++)
        for (unsigned channels = 1; channels <= 2; channels++)
            for (size_t f = 0; f < COUNT_OF(lvds_faults); f++)
                if (channels == 2 || !needs_two_channels(lvds_faults[f]))
                    expect_causes(causes_on(mappings[m], lvds_faults[f]),
                                  SMALL_MODE
                                  " mapping=%s channels=%u pattern=noise seed=%zu fault=%s",
                                  mappings[m], channels, m + f, lvds_faults[f]);
}

TEST(any_two_lvds_faults_are_both_named)
{
    for (size_t a = 0; a < COUNT_OF(lvds_faults); a++) {
        for (size_t b = a + 1; b < COUNT_OF(lvds_faults); b++) {
            /* One channel leaves the other's pairs unused, whatever is wrong with them. */
            if (a == 0 && (strstr(lvds_faults[b], "even") || b > 5))
                continue;
            expect_causes(format("%s %s", id_of(lvds_faults[a]), id_of(lvds_faults[b])),
                          SMALL_MODE " channels=2 pattern=noise fault=%s fault=%s", lvds_faults[a],
                          lvds_faults[b]);
        }
    }
}

TEST(every_pair_and_every_offset_is_told_apart)
{
    static const char *const pins[] = {"d0", "d1", "d2", "d3", "clk"};
    for (size_t i = 0; i < 2 * COUNT_OF(pins); i++) {
        const char *channel = i % 2 ? "even" : "odd", *pin = pins[i / 2];
        const char *name = format("the %s channel's %s", channel,
                                  pin[0] == 'c' ? "clock pair" : format("pair %c", pin[1]));
        for (size_t open = 0; open < 2; open++) {
            const char *id = open ? "open-pair" : "invert-pair";
            assert_contains(
                cause_message(expect_causes(id,
                                            SMALL_MODE " channels=2 pattern=noise fault=%s=%s.%s",
                                            id, channel, pin),
                              0),
                name);
        }
    }
    for (int offset = -3; offset <= 3; offset++)
        if (offset)
            assert_contains(
                cause_message(
                    expect_causes("slot-offset", SMALL_MODE " fault=slot-offset=%d", offset), 0),
                format("%d bit%s %s", abs(offset), abs(offset) > 1 ? "s" : "",
                       offset > 0 ? "late" : "early"));
}

TEST(messages_give_the_connector_pins_and_the_mappings)
{
    assert_string_equal(
        cause_message(
            expect_causes("invert-pair", "panel=b156hw03 frames=1 fault=invert-pair=odd.d1"), 0),
        "the odd channel's pair 1 (pins 11 and 12) is inverted: exchange its two wires");
    assert_contains(
        cause_message(expect_causes("invert-pair", "panel=b156hak01 fault=invert-pair=lane1"), 0),
        "lane 1 (pins 3 and 4)");
    assert_contains(
        cause_message(
            expect_causes("mapping", SMALL_MODE " mapping=vesa-24 fault=mapping=jeida-24"), 0),
        "the data is JEIDA with 24 bits (jeida-24) where the panel wants VESA with 24");
}

TEST(where_two_causes_fit_both_are_given)
{
    const panelsim_report *report =
        expect_causes("mapping open-pair bit-alignment",
                      SMALL_MODE " mapping=jeida-24 pattern=noise fault=mapping=jeida-18");
    assert_contains(cause_message(report, 1), "or else");
    assert_false(panelsim_report_diagnosis(report, 0)->certain);
    expect_causes("slot-offset skew", SMALL_MODE " pattern=black fault=slot-offset");
}

TEST(a_clock_is_found_on_the_other_channel)
{
    static const char *const cases[][2] = {
        {"even.clk,odd.d0", "the odd channel's pair 0 and the even channel's clock pair"},
        {"even.clk,odd.d2", "the odd channel's pair 2 and the even channel's clock pair"},
        {"odd.clk,even.d1", "the even channel's pair 1 and the odd channel's clock pair"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(
            cause_message(expect_causes("swap-pairs", SMALL_MODE " channels=2 fault=swap-pairs=%s",
                                        cases[i][0]),
                          0),
            cases[i][1]);
}

TEST(a_fit_takes_in_every_pair)
{
    expect_causes("stuck-bit", SMALL_MODE " mapping=jeida-24 pattern=noise fault=stuck-bit=red1");
    expect_causes("swap-pairs stuck-bit",
                  SMALL_MODE " mapping=vesa-30 pattern=checker fault=swap-pairs=0,4");
}

TEST(a_fault_that_sets_in_later_is_named)
{
    expect_causes("invert-pair", SMALL_MODE " frames=6 fault=invert-pair@3:10");
    expect_causes("swap-pairs", "panel=b141ew03 fault=swap-pairs@0:400");
}

TEST(each_edp_wiring_fault_is_named_with_and_without_training)
{
    static const char *const cases[][2] = {
        {"invert-pair", "fault=invert-pair=lane0"},
        {"invert-pair", "fault=invert-pair=lane1"},
        {"open-pair", "fault=open-pair=lane1"},
        {"swap-lanes", "fault=swap-lanes=0,1"},
        {"invert-pair swap-lanes", "fault=swap-lanes=0,1 fault=invert-pair=lane1"},
        {"scrambler-seed", "fault=scrambler-seed"},
        {"scrambler-seed", "fault=scrambler-seed assr"},
        {"scrambler-seed", "fault=scrambler-seed=1234"},
        {"scrambler-seed swap-lanes", "fault=scrambler-seed fault=swap-lanes=0,1"},
        {"missing-sr", "fault=missing-sr"},
    };
    for (size_t i = 0; i < 4 * COUNT_OF(cases); i++)
        expect_causes(cases[i / 4][0], SMALL_MODE " lanes=%d skip-training=%s %s", i % 2 ? 2 : 4,
                      i / 2 % 2 ? "yes" : "no", cases[i / 4][1]);
    expect_causes("invert-pair", SMALL_MODE " lanes=1 fault=invert-pair");
    assert_contains(
        cause_message(expect_causes("swap-lanes", SMALL_MODE " lanes=4 fault=swap-lanes=1,3"), 0),
        "lane 1 and lane 3");
}

TEST(the_mended_picture_is_the_one_that_was_sent_and_does_not_outlive_the_fault)
{
    static const char *const cases[][2] = {
        {"channels=2", "fault=mirror fault=swap-channels fault=invert-pair=even.clk"},
        {"channels=1", "fault=open-pair"},
        {"channels=2", "fault=split-halves fault=bit-order"},
        {"channels=1", "fault=swap-colours=gbr fault=bit-alignment=-1"},
        {"lanes=2 skip-training", "fault=pixel-shift=-3 fault=negative"},
        {"lanes=2 skip-training", "fault=swap-lanes fault=invert-pair"},
    };
    const char *folder = scratch_path("mended"), *file = scratch_path("mended/mended.png");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *link =
            format(SMALL_MODE " pattern=noise trace=none out=%s %s", folder, cases[i][0]);
        run_with("%s %s", link, cases[i][1]);
        uint32_t mended = crc_of_image(file);
        assert_int_equal(mended, panelsim_report_frame(run_with("%s", link), 0)->crc32);
        assert_false(file_exists(file));
    }
}

TEST(random_legal_runs_get_no_diagnosis)
{
    for (uint64_t seed = 1; seed <= 60; seed++) {
        uint64_t dice = seed, bits = random_next(&dice);
        unsigned width = 2 * (8 + (unsigned)(bits % 60)), height = 4 + (unsigned)(bits >> 8) % 30;
        const char *link = bits >> 16 & 1
                               ? format("lanes=%u bpc=%u", 1u << (bits >> 20) % 3,
                                        6 + 2 * (unsigned)((bits >> 24) % 3))
                               : format("channels=%u mapping=%s", 1 + (unsigned)(bits >> 20 & 1),
                                        mappings[(bits >> 24) % 5]);
        const panelsim_report *report =
            run_with("mode='25 %u %u %u %u %u %u %u %u' %s seed=%u", width, width + 8, width + 16,
                     width + 96, height, height + 2, height + 4, height + 8, link, (unsigned)seed);
        assert_clean(report);
        assert_string_equal(causes_of(report), "");
    }
}

TEST(a_colour_bit_with_a_few_split_lines_is_not_taken_for_de)
{
    static uint8_t rgb[28][58][3];
    memset(rgb, 0xff, sizeof rgb);
    memset(rgb[9][20], 0x13, 3 * 4);
    const char *path = scratch_path("split.ppm");
    assert_int_equal(image_write(path, IMAGE_PPM, &rgb[0][0][0], 58, 28, NULL), 0);
    const panelsim_report *report = run_with(
        "mode='40 58 66 74 154 28 30 32 36' mapping=vesa-30 image=%s fault=mapping=jeida-18", path);
    const panelsim_diagnosis *first = panelsim_report_diagnosis(report, 0);
    assert_non_null(first);
    assert_string_equal(first->id, "mapping");
}

TEST(an_open_pair_under_a_plain_screen_is_not_surely_a_crossing)
{
    for (size_t i = 0; i < 2 * COUNT_OF(mappings); i++) {
        const panelsim_report *report =
            run_with(SMALL_MODE " channels=%zu mapping=%s pattern=white fault=open-pair=d2",
                     1 + i % 2, mappings[i / 2]);
        const panelsim_diagnosis *first = panelsim_report_diagnosis(report, 0);
        assert_non_null(first);
        assert_true(!first->certain || strcmp(first->id, "open-pair") == 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_lvds_fault_is_named_on_every_mapping_and_width),
        cmocka_unit_test(any_two_lvds_faults_are_both_named),
        cmocka_unit_test(every_pair_and_every_offset_is_told_apart),
        cmocka_unit_test(messages_give_the_connector_pins_and_the_mappings),
        cmocka_unit_test(where_two_causes_fit_both_are_given),
        cmocka_unit_test(a_clock_is_found_on_the_other_channel),
        cmocka_unit_test(a_fit_takes_in_every_pair),
        cmocka_unit_test(a_fault_that_sets_in_later_is_named),
        cmocka_unit_test(each_edp_wiring_fault_is_named_with_and_without_training),
        cmocka_unit_test(
            the_mended_picture_is_the_one_that_was_sent_and_does_not_outlive_the_fault),
        cmocka_unit_test(random_legal_runs_get_no_diagnosis),
        cmocka_unit_test(a_colour_bit_with_a_few_split_lines_is_not_taken_for_de),
        cmocka_unit_test(an_open_pair_under_a_plain_screen_is_not_surely_a_crossing),
    };
    return cmocka_run_group_tests_name("panel-diagnosis-wiring", tests, NULL, NULL);
}
